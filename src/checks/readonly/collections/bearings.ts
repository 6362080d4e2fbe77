// What a mention of a key asks of the properties with that key. It is the same for all of them, so it is found once.
import ts from "#typescript";
import { KEY_SELECTORS } from "../../../knowledge/readonly.js";
import { Service } from "../../../program/analysis.js";
import { nameText } from "../../../program/syntax/names.js";
import { contains, hasModifier, isAccess, isCall, unwrap, type Access } from "../../../program/syntax/nodes.js";
import { isAssignmentTarget, isWritten } from "../../../program/syntax/variables.js";
import { remember } from "../../../support/memo.js";
import { Sieve, type Found } from "../program/sieve.js";
import { isUntyped, Shapes } from "../shapes.js";
import { Destinations, outermostLiteral, typeParametersOf } from "./destinations.js";
import type { Mention } from "./mentions.js";

export type Demand =
  | { readonly kind: "value"; readonly node: Access }
  | { readonly kind: "binding"; readonly node: ts.BindingElement }
  /** The value that a literal gives it. */
  | { readonly kind: "inflow"; readonly node: ts.Expression }
  /** A member of the collection, used where the compiler does not check it. */
  | { readonly kind: "member"; readonly name: string }
  | { readonly kind: "private" }
  | { readonly kind: "mutable" };

/** With no `on`, it bears on every property of the name. */
export type Bearing = Demand & { readonly on?: readonly ts.Node[] };

const MUTABLE: Demand = { kind: "mutable" };
const PRIVATE: Demand = { kind: "private" };

export class Bearings extends Service {
  readonly #checker = this.analysis.checker;
  readonly #bearings = new Map<Mention, readonly Bearing[]>();
  readonly #sieves = new Map<readonly Mention[], Sieve<Mention, ts.Node>>();

  on(property: ts.Node, mention: Mention): readonly Demand[] {
    return this.#of(mention).filter(({ on }) => on?.includes(property) ?? true);
  }

  /** Those of the mentions that may bear on the property. */
  among(mentions: readonly Mention[], property: ts.Node): Found<Mention> {
    const bearersOf = (mention: Mention): readonly ts.Node[] | undefined => {
      const bearings = this.#of(mention);
      return bearings.every(({ on }) => on) ? bearings.flatMap(({ on }) => on ?? []) : undefined;
    };
    return remember(this.#sieves, mentions, () => new Sieve(this.analysis, mentions, bearersOf)).search(() => [
      property,
    ]);
  }

  #of(mention: Mention): readonly Bearing[] {
    return remember(this.#bearings, mention, () => this.#ofMention(mention));
  }

  #ofMention(name: Mention): readonly Bearing[] {
    const { parent, text: key } = name;
    const access = accessBy(name);
    if (access) return this.#ofAccess(access, key);
    if (ts.isBindingElement(parent) && (parent.propertyName ?? parent.name) === name) {
      if (!ts.isObjectBindingPattern(parent.parent) || parent.dotDotDotToken) return [];
      return [{ kind: "binding", node: parent, on: this.#declaredIn(parent.parent, key) }];
    }
    if ((ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent)) && parent.name === name) {
      if (isAssignmentTarget(parent.parent)) return [MUTABLE];
      return ts.isShorthandPropertyAssignment(parent) ? [] : this.#ofValue(parent.initializer, parent.parent, key);
    }
    if (ts.isJsxAttribute(parent) && parent.name === name) {
      const value =
        parent.initializer && ts.isJsxExpression(parent.initializer) ? parent.initializer.expression : undefined;
      return value ? this.#ofValue(value, parent.parent, key) : [];
    }
    if (ts.isQualifiedName(parent) && parent.right === name)
      return [{ ...MUTABLE, on: this.#declaredIn(parent.left, key) }];
    return ts.isMemberName(name) ? [] : this.#ofString(name);
  }

  #ofAccess(access: Access, key: string): readonly Bearing[] {
    const { expression: receiver, parent } = access;
    const type = this.#checker.getTypeAtLocation(receiver);
    const checked: readonly ts.Node[] = this.analysis.get(Shapes).declarationsOf(type, key);
    const value: Bearing = { kind: "value", node: access, on: checked };
    // Nothing is checked through `any`, but a change made there is a change all the same.
    if (!isAccess(parent) || parent.expression !== access) return [value];
    const member = ts.isPropertyAccessExpression(parent)
      ? ({ kind: "member", name: parent.name.text } as const)
      : undefined;
    const unchecked = isWritten(parent) ? MUTABLE : member;
    if (unchecked && isUntyped(type)) return [unchecked];
    if (!unchecked || unwrap(receiver) === receiver) return [value];
    const cast = this.#declaredIn(unwrap(receiver), key).filter((each) => !checked.includes(each));
    return [value, { ...unchecked, on: cast }];
  }

  #ofValue(value: ts.Expression, literal: ts.Expression, key: string): readonly Bearing[] {
    // Under `as const` or a `const` type parameter, an array stays mutable only while a mutable one is expected.
    const { parent } = outermostLiteral(literal);
    if (contains(value, ts.isArrayLiteralExpression) && this.#infersConstants(parent)) return [MUTABLE];
    const isConstant = ts.isAsExpression(parent) && ts.isConstTypeReference(parent.type);
    if (!isConstant && (ts.isArrayLiteralExpression(value) || ts.isIdentifier(value))) return [];
    const expected = this.#checker.getContextualType(literal);
    const on = expected ? this.analysis.get(Shapes).declarationsOf(expected, key) : [];
    return [isConstant ? { ...MUTABLE, on } : { kind: "inflow", node: value, on }];
  }

  #infersConstants(user: ts.Node): boolean {
    // `define(() => ({ … }))` infers from what its callback returns.
    const fn =
      ts.isReturnStatement(user) || ts.isArrowFunction(user) ? ts.findAncestor(user, ts.isFunctionLike) : undefined;
    const call = fn ? outermostLiteral(fn).parent : user;
    if (!isCall(call) && !ts.isJsxOpeningLikeElement(call)) return false;
    const declaration = this.#checker.getResolvedSignature(call)?.declaration;
    return !!declaration && typeParametersOf(declaration).some((each) => hasModifier(each, ts.SyntaxKind.ConstKeyword));
  }

  /** A string may be a key that takes the property's type elsewhere: `Cart["lines"]`, `Record<"lines", T>`, `get(cart, "lines")`. */
  #ofString(literal: ts.StringLiteralLike): readonly Bearing[] {
    const { parent } = literal;
    if (ts.isLiteralTypeNode(parent)) {
      const user = ts.isUnionTypeNode(parent.parent) ? parent.parent.parent : parent.parent;
      if (ts.isIndexedAccessTypeNode(user)) {
        if (takesElement(user)) return [];
        const isOpen = this.#checker.getTypeAtLocation(user.objectType).flags & ts.TypeFlags.Instantiable;
        return [isOpen ? MUTABLE : { ...MUTABLE, on: this.#declaredIn(user.objectType, literal.text) }];
      }
      const isSelector = ts.isTypeReferenceNode(user) && KEY_SELECTORS.has(nameText(user.typeName) ?? "");
      return isSelector || !(user as Partial<ts.TypeReferenceNode>).typeArguments ? [] : [PRIVATE];
    }
    if (!isCall(parent)) return [];
    const destinations = this.analysis.get(Destinations);
    return !destinations.parameterFor(parent, literal) || destinations.isDeclared(literal) ? [] : [PRIVATE];
  }

  #declaredIn(node: ts.Node, key: string): readonly ts.Node[] {
    return this.analysis.get(Shapes).declarationsOf(this.#checker.getTypeAtLocation(node), key);
  }
}

/** The access that has this name for its key. */
export function accessBy(name: Mention): Access | undefined {
  const { parent } = name;
  if (!isAccess(parent)) return undefined;
  return (ts.isPropertyAccessExpression(parent) ? parent.name === name : !ts.isIdentifier(name)) ? parent : undefined;
}

/** `Cart["lines"][number]` is the same type either way. */
function takesElement({ parent }: ts.IndexedAccessTypeNode): boolean {
  return (
    ts.isIndexedAccessTypeNode(parent) &&
    (parent.indexType.kind === ts.SyntaxKind.NumberKeyword || ts.isLiteralTypeNode(parent.indexType))
  );
}
