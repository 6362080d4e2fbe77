import type ts from "#typescript";
import type { Analysis } from "../../../program/analysis.js";
import { ModuleGraph } from "../../../program/modules/module-graph.js";
import { remember } from "../../../support/memo.js";
import { isOfHiddenType } from "./hidden-types.js";

/** Asks a dear question about members once of each file, and only of those that can have the member's type. */
export class MemberSearch {
  readonly #found = new Map<ts.SourceFile, ReadonlySet<ts.Node>>();
  readonly #visible = new Map<ts.SourceFile, readonly ReadonlySet<ts.Node>[]>();

  constructor(
    private readonly analysis: Analysis,
    private readonly membersIn: (file: ts.SourceFile) => Iterable<ts.Node>,
  ) {}

  finds(member: ts.Node): boolean {
    const foundIn = (file: ts.SourceFile): ReadonlySet<ts.Node> =>
      remember(this.#found, file, () => new Set(this.membersIn(file)));
    if (isOfHiddenType(member)) return foundIn(member.getSourceFile()).has(member);
    const tables = remember(this.#visible, member.getSourceFile(), (declaring) =>
      this.analysis
        .get(ModuleGraph)
        .dependentsOf(declaring)
        .map(foundIn)
        .filter(({ size }) => size > 0),
    );
    return tables.some((members) => members.has(member));
  }
}
