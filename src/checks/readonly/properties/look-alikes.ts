// Assignability ignores `readonly`, but a type guard and a test for identity do not. They matter for two types that pass
// for each other: once they differ in `readonly`, the guard keeps the other one, and the test fails.
import ts from "#typescript";
import { Service } from "../../../program/analysis.js";
import { isLibraryFile, ownFilesOf } from "../../../program/modules/own-files.js";
import { indexOf } from "../../../program/syntax/file-index.js";
import { nameText } from "../../../program/syntax/names.js";
import { contains, isPrivate } from "../../../program/syntax/nodes.js";
import { groupBy } from "../../../support/memo.js";
import { Outsiders } from "../boundary/outsiders.js";
import { namedHolderOf, type Property } from "../members.js";
import { Guards } from "../program/guards.js";
import { MemberSearch } from "../program/member-search.js";
import { Shapes } from "../shapes.js";

type Pair = readonly [ts.Type, ts.Type];

export class LookAlikes extends Service {
  readonly #checker = this.analysis.checker;
  readonly #shapes = this.analysis.get(Shapes);
  readonly #guarded = new MemberSearch(this.analysis, (file) => this.#membersAtStake(this.#guardedPairsIn(file)));
  #redeclared: ReadonlySet<ts.Node> | undefined;
  #predicates: readonly ts.TypePredicateNode[] | undefined;

  /** Whether a call of a guard tests a value of the property's type for a look-alike, or the other way round. */
  meetInGuard(property: Property, key: string): boolean {
    return !isPrivate(property) && (this.#guarded.finds(property) || this.#mayMeetOutside(property, key));
  }

  /**
   * Two declarations that must be identical may spell their types with different, but identical, named types.
   * @assumePure it only builds its table on first use
   */
  mustStayIdentical(property: Property): boolean {
    if (isPrivate(property)) return false;
    this.#redeclared ??= this.#membersAtStake(
      ownFilesOf(this.analysis.program).flatMap((file) =>
        indexOf(file).redeclarables.flatMap((node) => this.#twinsIn(node)),
      ),
    );
    return this.#redeclared.has(property);
  }

  #guardedPairsIn(file: ts.SourceFile): readonly Pair[] {
    return this.analysis
      .get(Guards)
      .callsIn(file)
      .flatMap(({ subject, target }) => {
        const given = this.#shapes.objectsIn(this.#checker.getTypeAtLocation(subject));
        return this.#shapes.objectsIn(target).flatMap((wanted) => given.map((each): Pair => [each, wanted]));
      });
  }

  /** A template or a test may call a guard on any value, so there only the guard's declaration can tell. */
  #mayMeetOutside(property: Property, key: string): boolean {
    const shapes = this.#shapes;
    this.#predicates ??= ownFilesOf(this.analysis.program).flatMap((file) => indexOf(file).typePredicates);
    return this.#predicates.some(({ type, parent }) => {
      const name = nameText(namedHolderOf(parent as ts.SignatureDeclaration)?.name);
      if (!type || name === undefined || !this.analysis.get(Outsiders).mentions(property, name)) return false;
      const isAlike = (target: ts.Type): boolean =>
        shapes.declarationsOf(target, key).some((each) => each !== property) &&
        shapes.wholesOf(property, key).some((own) => shapes.mayPassFor(own, target) && shapes.mayPassFor(target, own));
      return shapes.objectsIn(this.#checker.getTypeFromTypeNode(type)).some(isAlike);
    });
  }

  #twinsIn(node: ts.InterfaceDeclaration | ts.VariableDeclaration): readonly Pair[] {
    const checker = this.#checker;
    const merged = (symbol: ts.Symbol | undefined): readonly Pair[] =>
      pairsOf(annotationsOf(symbol), annotationsOf(symbol), (type) => checker.getTypeFromTypeNode(type));
    const symbol = checker.getSymbolAtLocation(node.name);
    if (ts.isVariableDeclaration(node)) return merged(symbol);
    if ((symbol?.declarations?.length ?? 0) < 2 && (node.heritageClauses?.[0].types.length ?? 0) < 2) return [];
    const type = this.#shapes.instanceTypeOf(node);
    const bases = type.isClassOrInterface() ? checker.getBaseTypes(type) : [];
    return [...this.#shapes.propertiesOf(type)].flatMap(([key, member]) => {
      const inherited = bases.flatMap((base) => this.#shapes.propertiesOf(base).get(key) ?? []);
      const joined = pairsOf(inherited, inherited.flatMap(annotationsOf), (each) => checker.getTypeOfSymbol(each));
      return [...merged(member), ...joined];
    });
  }

  #membersAtStake(pairs: readonly Pair[]): ReadonlySet<ts.Node> {
    const passes = (from: ts.Type, to: ts.Type): boolean => this.#checker.isTypeAssignableTo(from, to);
    const alike = pairs.filter(([one, other]) => one !== other && passes(one, other) && passes(other, one));
    return new Set(alike.flatMap((pair) => this.#membersOf(pair)));
  }

  /** Where a property has one and the same type on both sides, the modifiers inside that make no difference. */
  #membersOf(pair: Pair): readonly ts.Node[] {
    const checker = this.#checker;
    const isOwn = (file: ts.SourceFile): boolean => !isLibraryFile(this.analysis.program, file);
    const properties = pair.flatMap((type) => [...this.#shapes.propertiesOf(type).values()]);
    const declarations = properties.flatMap((each) => each.declarations ?? []);
    const hasMore = (type: ts.Type): boolean =>
      type.isUnion() ||
      checker.getIndexInfosOfType(type).length + checker.getSignaturesOfType(type, ts.SignatureKind.Call).length > 0;
    const isRecord = declarations.every((each) => isOwn(each.getSourceFile())) && !pair.some(hasMore);
    const differing = [...groupBy(properties, ({ name }) => name).values()]
      .map((namesakes) => namesakes.map((each) => checker.getTypeOfSymbol(each)))
      .filter(([one, other]) => one !== other);
    return [...declarations, ...this.#shapes.membersWithin(isRecord ? differing.flat() : pair, isOwn)];
  }
}

function annotationsOf(symbol: ts.Symbol | undefined): readonly ts.TypeNode[] {
  return (symbol?.declarations ?? []).flatMap((each) =>
    ts.isVariableDeclaration(each) || ts.isPropertySignature(each) ? (each.type ?? []) : [],
  );
}

/** Twins that name no type have none of the project's in them, and theirs can be dear: `typeof import("ui")["Table"]`. */
function pairsOf<Twin>(
  twins: readonly Twin[],
  annotations: readonly ts.TypeNode[],
  typeOf: (twin: Twin) => ts.Type,
): readonly Pair[] {
  if (twins.length < 2 || !annotations.some((each) => contains(each, ts.isTypeReferenceNode))) return [];
  const [first, ...others] = twins.map(typeOf);
  return others.map((other) => [first, other]);
}
