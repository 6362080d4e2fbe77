import type { TypeOrValueSpecifier } from "@typescript-eslint/type-utils";
import ts from "#typescript";
import type { AccessPath } from "../../effects/queries/index.js";
import type { Analysis } from "../../program/analysis.js";
import { KnownFunctions } from "../../program/resolve/known-functions.js";
import { isNamedBy } from "../../program/resolve/type-names.js";
import { Types } from "../../program/resolve/types.js";
import { memberKey } from "../../program/syntax/keys.js";
import { isAccess, unwrap } from "../../program/syntax/nodes.js";
import { parameterAt, type Unit } from "../../program/syntax/units.js";

/** Tells objects that exist to be changed, and what is reached through them, from data. */
export class Handles {
  readonly #types: Types;

  constructor(
    private readonly analysis: Analysis,
    private readonly allowed: readonly TypeOrValueSpecifier[],
  ) {
    this.#types = analysis.get(Types);
  }

  isOnPath({ prefixes, index, unit }: AccessPath): boolean {
    const passesHandle = prefixes.some(({ types }) => this.#isAny(types ?? []));
    return passesHandle || (index !== undefined && this.#isGivenAsHandle(unit, index));
  }

  /** A cast or a narrowing shows only where the write is spelled. */
  isSpelledIn(write: ts.Node): boolean {
    const holderIn = (node: ts.Expression | undefined): ts.Expression | undefined => {
      const inner = node && unwrap(node);
      return inner && isAccess(inner) ? inner.expression : undefined;
    };
    for (let holder = holderIn(targetOf(write)); holder; holder = holderIn(holder)) {
      if (this.#isAny(this.#types.alternatives(this.#types.of(holder)))) return true;
    }
    return false;
  }

  /** A reducer may declare its parameter as the plain state, and still be handed a draft. */
  #isGivenAsHandle(unit: Unit, index: number): boolean {
    if (this.#isAnnotated(parameterAt(unit, index)) || (index === 0 && this.#isInOption(unit))) return true;
    if (this.#overloadsTaking(unit).some((callback) => this.#isAnnotated(parameterAt(callback, index)))) return true;
    const types = this.#types;
    const isMethod = ts.isMethodDeclaration(unit) && ts.isObjectLiteralExpression(unit.parent);
    const property = isMethod
      ? types.property(types.expectedAt(unit.parent as ts.Expression), unit.name.getText())
      : undefined;
    const expected = ts.isExpression(unit) ? types.expectedAt(unit) : property && types.ofSymbol(property);
    return types.callSignatures(expected).some((signature) => {
      const parameter = signature.getParameters().at(index);
      if (!parameter) return false;
      if (index === 0 && this.#isHandleTaker(signature)) return true;
      return (
        this.#isAny(types.alternatives(types.ofSymbol(parameter))) || this.#isAnnotated(parameter.valueDeclaration)
      );
    });
  }

  #isHandleTaker({ declaration }: ts.Signature): boolean {
    const alias = declaration?.parent;
    if (!alias || !ts.isTypeAliasDeclaration(alias)) return false;
    return this.analysis.get(KnownFunctions).isHandle(this.#types.symbolAt(alias.name));
  }

  /** The function types that a callee's overloads have in the place of a callback, as the curried `produce` does. */
  #overloadsTaking(callback: Unit): ts.Node[] {
    const { parent } = callback;
    if (!ts.isCallExpression(parent) || parent.arguments[0] !== callback) return [];
    return this.#types.callSignatures(this.#types.of(parent.expression)).flatMap(({ declaration, typeParameters }) => {
      const type = typeParameters && declaration && parameterAt(declaration, 0)?.type;
      return type && ts.isFunctionTypeNode(type) ? [type] : [];
    });
  }

  #isInOption(unit: Unit): boolean {
    let option: ts.Node = unit;
    while (ts.isObjectLiteralExpression(option.parent) || ts.isPropertyAssignment(option.parent)) {
      const call = option.parent.parent;
      if (ts.isCallExpression(call) && ts.isPropertyAssignment(option)) {
        const name = this.analysis.get(KnownFunctions).entryAt(call)?.givesHandlesTo;
        return name !== undefined && name === memberKey(option.name);
      }
      option = option.parent;
    }
    return false;
  }

  /** The draft of an array or a `Map` has the type of a plain one, so only its annotation tells. */
  #isAnnotated(parameter: ts.Node | undefined): boolean {
    const annotation = parameter && ts.isParameter(parameter) ? parameter.type : undefined;
    if (!annotation || !ts.isTypeReferenceNode(annotation)) return false;
    return this.analysis.get(KnownFunctions).isHandle(this.#types.symbolAt(annotation.typeName));
  }

  #isAny(alternatives: readonly ts.Type[]): boolean {
    const known = this.analysis.get(KnownFunctions);
    return alternatives
      .flatMap((type) => this.#types.ancestry(type))
      .some((type) => known.isHandle(type.aliasSymbol) || known.isHandle(type.getSymbol()) || this.#isAllowed(type));
  }

  #isAllowed(type: ts.Type): boolean {
    return this.allowed.length > 0 && isNamedBy(type, this.allowed, this.analysis.program);
  }
}

function targetOf(write: ts.Node): ts.Expression | undefined {
  if (ts.isBinaryExpression(write)) return write.left;
  if (ts.isPrefixUnaryExpression(write) || ts.isPostfixUnaryExpression(write)) return write.operand;
  if (ts.isDeleteExpression(write) || ts.isCallExpression(write)) return write.expression;
  return isAccess(write) ? write : undefined;
}
