import ts from "#typescript";
import { DRAFT_PACKAGES, ELEMENT_STORES } from "../../../knowledge/readonly.js";
import { Service } from "../../../program/analysis.js";
import { ModuleGraph } from "../../../program/modules/module-graph.js";
import { isLibraryFile } from "../../../program/modules/own-files.js";
import { packageOf } from "../../../program/resolve/provenance.js";
import { indexOf } from "../../../program/syntax/file-index.js";
import { remember } from "../../../support/memo.js";
import { reachable } from "../../../support/reachable.js";
import type { Property } from "../members.js";
import { Shapes } from "../shapes.js";

/** A draft's type has mutable collections at every depth, so an object that is put into one must have them too. */
export class Drafts extends Service {
  readonly #areInUse = this.analysis.program
    .getSourceFiles()
    .some((file) => DRAFT_PACKAGES.has(packageOf(this.analysis.program, file) ?? ""));
  readonly #received = new Map<ts.SourceFile, ReadonlySet<ts.Node>>();

  mayReceive(property: Property): boolean {
    if (!this.#areInUse) return false;
    const files = this.analysis.get(ModuleGraph).dependentsOf(property.getSourceFile());
    return files.some((file) => remember(this.#received, file, () => this.#receivedIn(file)).has(property));
  }

  #receivedIn(file: ts.SourceFile): ReadonlySet<ts.Node> {
    const { checker, program } = this.analysis;
    const shapes = this.analysis.get(Shapes);
    const { writtenAccesses, calls } = indexOf(file);
    const stored = ELEMENT_STORES.flatMap((name) => calls.get(name) ?? []).flatMap((call) => call.arguments ?? []);
    const places = [
      ...writtenAccesses.map((access) => checker.getTypeAtLocation(access)),
      ...stored.flatMap((value) => checker.getContextualType(value) ?? []),
    ];
    const parts = reachable(places, (type) =>
      type.isUnionOrIntersection() ? type.types : shapes.typeArgumentsOf(type),
    );
    return shapes.membersWithin([...parts].filter(isDraft), (each) => !isLibraryFile(program, each));
  }
}

function isDraft({ symbol }: ts.Type): boolean {
  const declaration = symbol?.declarations?.[0];
  return (
    !!declaration && ts.isMappedTypeNode(declaration) && declaration.readonlyToken?.kind === ts.SyntaxKind.MinusToken
  );
}
