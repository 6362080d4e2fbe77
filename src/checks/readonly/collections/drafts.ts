import ts from "#typescript";
import { DRAFT_PACKAGES, ELEMENT_STORES } from "../../../knowledge/readonly.js";
import { Service } from "../../../program/analysis.js";
import { isLibraryFile } from "../../../program/modules/own-files.js";
import { packageOf } from "../../../program/resolve/provenance.js";
import { indexOf } from "../../../program/syntax/file-index.js";
import { reachable } from "../../../support/reachable.js";
import type { Property } from "../members.js";
import { MemberSearch } from "../program/member-search.js";
import { Shapes } from "../shapes.js";

/** A draft's type has mutable collections at every depth, so an object that is put into one must have them too. */
export class Drafts extends Service {
  readonly #areInUse = this.analysis.program
    .getSourceFiles()
    .some((file) => DRAFT_PACKAGES.has(packageOf(this.analysis.program, file) ?? ""));
  readonly #received = new MemberSearch(this.analysis, (file) => this.#receivedIn(file));

  mayReceive(property: Property): boolean {
    return this.#areInUse && this.#received.finds(property);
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
