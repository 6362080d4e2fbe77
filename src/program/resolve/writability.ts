// Whether a type lets those who are given a value change it.
import { isPropertyReadonlyInType } from "#ts-api-utils";
import ts from "#typescript";
import { Service } from "../analysis.js";
import { KnownFunctions } from "./known-functions.js";
import { packageOf } from "./provenance.js";
import { declarationsOf, Types } from "./types.js";

const READONLY_COLLECTION = /^Readonly(Array|Map|Set)$/;
const MUTABLE_BUILT_IN =
  /^(\w*Array|(Weak)?(Map|Set)|Date|\w*Buffer|\w*Iterator|\w*Generator|URL|URLSearchParams|Headers|FormData)$/;
const MOST_TYPES = 200;

export class Writability extends Service {
  readonly #types = this.analysis.get(Types);

  /** An object that exists to be changed, such as a subject or a socket. */
  isHandle(type: ts.Type): boolean {
    const known = this.analysis.get(KnownFunctions);
    return this.#types
      .ancestry(type)
      .some((each) => known.isHandle(each.aliasSymbol) || known.isHandle(each.getSymbol()));
  }

  /** Replacing a method does not count, and neither does what a library keeps in a schema, a codec or a token. */
  mayChange(type: ts.Type, key: string | undefined): boolean {
    if (type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) return true;
    if (this.#isInert(type)) return false;
    if (this.isHandle(type) || MUTABLE_BUILT_IN.test(type.getSymbol()?.name ?? ""))
      return !isReadonly(this.#types, type, "length");
    if (this.isOfLibrary(type) || isReadonly(this.#types, type, key)) return false;
    const members = this.#types.properties(type);
    const meant = members.filter(({ name }) => name === key);
    const isData = (member: ts.Symbol): boolean => {
      const held = this.#types.ofSymbol(member);
      return this.#types.callSignatures(held).length === 0 && !held?.isLiteral();
    };
    const hasIndex = !!this.#types
      .ask((checker) => checker.getIndexInfosOfType(type))
      ?.some(({ isReadonly }) => !isReadonly);
    return (
      hasIndex ||
      (meant.length > 0 ? meant : members).some((member) => isData(member) && !isFixed(this.#types, type, member))
    );
  }

  /** The same for anything in it, at any depth. */
  mayChangeWithin(start: ts.Type): boolean {
    const types = this.#types;
    const reached = new Set([start]);
    for (const type of reached) {
      if (reached.size > MOST_TYPES || this.mayChange(type, undefined)) return true;
      for (const part of this.#partsOf(type)) for (const each of types.alternatives(part)) reached.add(each);
    }
    return false;
  }

  /** A class or an interface of the platform or a package. */
  isOfLibrary(type: ts.Type): boolean {
    const isNominal = ((type.getSymbol()?.flags ?? 0) & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface)) !== 0;
    if (type.isIntersection()) return type.types.some((part) => this.isOfLibrary(part));
    return isNominal && declarationsOf(type).some((node) => packageOf(this.analysis.program, node.getSourceFile()));
  }

  #partsOf(type: ts.Type): readonly (ts.Type | undefined)[] {
    const types = this.#types;
    if (this.#isInert(type)) return [];
    if (READONLY_COLLECTION.test(type.getSymbol()?.name ?? "") || types.ask((checker) => checker.isTupleType(type)))
      return types.ask((checker) => checker.getTypeArguments(type as ts.TypeReference)) ?? [];
    if (this.isOfLibrary(type)) return [];
    const indexed = types.ask((checker) => checker.getIndexInfosOfType(type)) ?? [];
    return [...indexed.map((index) => index.type), ...types.properties(type).map((member) => types.ofSymbol(member))];
  }

  #isInert(type: ts.Type): boolean {
    return this.#types.isPrimitive(type) || this.#types.callSignatures(type).length > 0;
  }
}

/** With no key, all of its properties must be. */
export function isReadonly(types: Types, type: ts.Type, key: string | undefined): boolean {
  const isReadonlyTuple = (type as Partial<ts.TupleTypeReference>).target?.readonly === true;
  if (isReadonlyTuple || READONLY_COLLECTION.test(type.getSymbol()?.name ?? "")) return true;
  const indexes = types.ask((checker) => checker.getIndexInfosOfType(type)) ?? [];
  const members = types.properties(type).filter(({ name }) => key === undefined || name === key);
  if (indexes.length > 0 && (key === undefined || members.length === 0))
    return indexes.every((index) => index.isReadonly);
  return members.length > 0 && members.every((member) => isFixed(types, type, member));
}

function isFixed(types: Types, type: ts.Type, { escapedName }: ts.Symbol): boolean {
  return types.ask((checker) => isPropertyReadonlyInType(type, escapedName, checker as ts.TypeChecker)) ?? false;
}
