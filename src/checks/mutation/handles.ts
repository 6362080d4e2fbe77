import type { TypeOrValueSpecifier } from "@typescript-eslint/type-utils";
import ts from "#typescript";
import type { AccessPath } from "../../effects/queries/index.js";
import type { Analysis } from "../../program/analysis.js";
import { moduleSpecifierOf } from "../../program/resolve/declarations.js";
import { KnownFunctions, namesHandle } from "../../program/resolve/known-functions.js";
import { isNamedBy } from "../../program/resolve/type-names.js";
import { Types } from "../../program/resolve/types.js";
import { memberKey } from "../../program/syntax/keys.js";
import { lastName } from "../../program/syntax/names.js";
import { isAccess, rootOf, type Access } from "../../program/syntax/nodes.js";
import { parameterAt, type Unit } from "../../program/syntax/units.js";
import { variableOf } from "../../program/syntax/variables.js";
import { accessIn, chainOf } from "../../program/syntax/writes.js";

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

  /** A cast or a narrowing shows only where the write is spelled. Steps that `isPassed` accepts are not looked at. */
  isSpelledIn(write: ts.Node, isPassed: (step: Access) => boolean = () => false): boolean {
    const isHandle = (holder: ts.Expression): boolean => this.#isAny(this.#types.alternatives(this.#types.of(holder)));
    const access = accessIn(write);
    return (
      access !== undefined &&
      !this.#landsElsewhere(write, access) &&
      chainOf(access)
        .filter(isAccess)
        .some((step) => !isPassed(step) && isHandle(step.expression))
    );
  }

  /** A file's `read` fills its argument, and the only writes that get past Immer's draft are to what it does not draft. */
  #landsElsewhere(write: ts.Node, access: Access): boolean {
    const modelAt = (call: ts.Node | undefined): string | undefined =>
      call && ts.isCallExpression(call) ? this.analysis.get(KnownFunctions).entryAt(call)?.model : undefined;
    const root = variableOf(rootOf(access))?.declaration;
    const isInRecipe =
      root !== undefined && ts.isParameter(root) && !!modelAt(root.parent.parent)?.includes("draftOf(");
    return isInRecipe || modelAt(write)?.includes("this") === false;
  }

  /** A reducer may declare its parameter as the plain state, and still be handed a draft. */
  #isGivenAsHandle(unit: Unit, index: number): boolean {
    if (
      this.#isAnnotated(parameterAt(unit, index)) ||
      (index === 0 && (this.#isInOption(unit) || this.#isInGiver(unit)))
    )
      return true;
    if (this.#overloadsTaking(unit).some((callback) => this.#isAnnotated(parameterAt(callback, index)))) return true;
    const types = this.#types;
    return types.expectedSignaturesOf(unit).some((signature) => {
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

  #isInGiver({ parent }: Unit): boolean {
    const symbol = ts.isCallExpression(parent) ? this.#types.symbolAt(lastName(parent.expression)) : undefined;
    return this.analysis.get(KnownFunctions).givesHandles(symbol);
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
    const known = this.analysis.get(KnownFunctions);
    if (known.isHandle(this.#types.symbolAt(annotation.typeName))) return true;
    // Some packages' types do not resolve under every module setting. The import still says what was meant.
    const imported = variableOf(annotation.typeName)?.declaration;
    if (!imported || !ts.isImportSpecifier(imported)) return false;
    return namesHandle(moduleSpecifierOf(imported) ?? "", (imported.propertyName ?? imported.name).text);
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
