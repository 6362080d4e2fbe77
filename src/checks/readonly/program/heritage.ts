import ts from "#typescript";
import { Service } from "../../../program/analysis.js";
import type { TypeUse } from "../../../program/syntax/file-index.js";
import { isPrivate, isStatic } from "../../../program/syntax/nodes.js";
import { remember } from "../../../support/memo.js";
import { reachable } from "../../../support/reachable.js";
import { declarationOf, declaringTypeOf, type TypeDeclaration } from "../members.js";
import { isMapped, Shapes } from "../shapes.js";
import { ProjectIndex } from "./project-index.js";

/** A member as `extends` and `implements` pass it on. */
export interface Lineage {
  /** The same member where the types above declare it. */
  readonly above: readonly ts.Node[];
  /** Its redeclarations in the types below. */
  readonly below: readonly ts.Node[];
  /** The types below, which have it too. */
  readonly heirs: readonly ts.Type[];
}

const ALONE: Lineage = { above: [], below: [], heirs: [] };

/** How the project's types are built from each other. */
export class Heritage extends Service {
  readonly #shapes = this.analysis.get(Shapes);
  readonly #builtOn = new Map<ts.Node, readonly TypeDeclaration[]>();
  readonly #bases = new Map<ts.Node, readonly ts.Type[]>();

  lineageOf(member: ts.NamedDeclaration, key: string): Lineage {
    if (isPrivate(member)) return ALONE;
    const inherited = (each: ts.Node): readonly ts.Node[] =>
      this.#basesOf(declaringTypeOf(each)).flatMap((base) => this.#declarationsIn(base, key, isStatic(member)));
    const above = [...reachable<ts.Node>([member], inherited)].slice(1);
    const family = new Set<ts.Node>([member]);
    const heirs: ts.Type[] = [];
    for (const derived of this.#derivedFrom(member)) {
      const type = this.#shapes.instanceTypeOf(derived);
      const declarationsIn = (each: ts.Type): readonly ts.Node[] => this.#declarationsIn(each, key, isStatic(member));
      if (![type, ...this.#basesOf(derived)].flatMap(declarationsIn).some((each) => family.has(each))) continue;
      if (!ts.isTypeAliasDeclaration(derived)) for (const each of declarationsIn(type)) family.add(each);
      if (!isStatic(member)) heirs.push(...this.#shapes.objectsIn(type));
    }
    return { above, below: [...family].slice(1), heirs };
  }

  /** The other declarations that the compiler requires to be identical: merged ones, and those of a second base. */
  twinsOf(member: ts.NamedDeclaration, key: string): readonly ts.Node[] {
    const merged = this.#shapes.declarationsOf(this.#shapes.holderOf(member), key).filter((each) => each !== member);
    if (isPrivate(member) || isStatic(member)) return merged;
    const joined = this.#derivedFrom(member).flatMap((derived) => {
      if (!ts.isInterfaceDeclaration(derived)) return [];
      const type = this.#shapes.instanceTypeOf(derived);
      const bases = type.isClassOrInterface() ? this.analysis.checker.getBaseTypes(type) : [];
      if (bases.length < 2) return [];
      const sharing = bases.filter((base) => this.#shapes.propertiesOf(base).has(key));
      const declarations = sharing.flatMap((base) => this.#shapes.declarationsOf(base, key));
      const isRedeclared = this.#shapes.declarationsOf(type, key).some(({ parent }) => parent === derived);
      if (sharing.length < 2 || isRedeclared || !declarations.includes(member)) return [];
      const differs = sharing.some(isMapped) || declarations.length < sharing.length;
      return differs ? [derived] : declarations.filter((each) => each !== member);
    });
    return [...merged, ...joined];
  }

  /** The declarations that may have the members of this one's owner, nearest first. */
  #derivedFrom(member: ts.Node): readonly TypeDeclaration[] {
    const owner = declaringTypeOf(member);
    const declaration = ts.isObjectLiteralExpression(owner) ? undefined : declarationOf(owner);
    if (!declaration) return [];
    const builtOn = (base: TypeDeclaration): readonly TypeDeclaration[] =>
      remember(this.#builtOn, base, () => {
        const holder = ts.isClassExpression(base) && ts.isVariableDeclaration(base.parent) ? base.parent : base;
        const uses = this.analysis.get(ProjectIndex).typeUsesOf(holder, (use) => !!declarationBuiltWith(use));
        return uses.flatMap((use) => declarationBuiltWith(use) ?? []);
      });
    return [...reachable([declaration], builtOn)].slice(1);
  }

  #basesOf(owner: ts.Node): readonly ts.Type[] {
    return remember(this.#bases, owner, () => {
      const clauses = (owner as Partial<ts.InterfaceDeclaration>).heritageClauses ?? [];
      return clauses.flatMap(({ types }) => types.map((type) => this.analysis.checker.getTypeAtLocation(type)));
    });
  }

  #declarationsIn(instance: ts.Type, key: string, onClass: boolean): readonly ts.Node[] {
    const type = onClass && instance.symbol ? this.analysis.checker.getTypeOfSymbol(instance.symbol) : instance;
    return this.#shapes.declarationsOf(type, key);
  }
}

/** The declaration that takes over the members of the type used here, perhaps through `Omit` or the like. */
function declarationBuiltWith(use: TypeUse): TypeDeclaration | undefined {
  let node = use.parent;
  while (
    ts.isTypeReferenceNode(node) ||
    ts.isExpressionWithTypeArguments(node) ||
    ts.isIntersectionTypeNode(node) ||
    ts.isParenthesizedTypeNode(node)
  ) {
    node = node.parent;
  }
  if (ts.isHeritageClause(node)) return node.parent;
  return ts.isTypeAliasDeclaration(node) ? node : undefined;
}
