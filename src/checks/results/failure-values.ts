import { isTypeFlagSet, unionConstituents } from "#ts-api-utils";
import ts from "#typescript";
import type { FailureMaker } from "../../knowledge/results/families.js";
import type { Analysis } from "../../program/analysis.js";
import { Types } from "../../program/resolve/types.js";
import { hasModifier, isFunction, isJavaScript } from "../../program/syntax/nodes.js";
import { unitAround } from "../../program/syntax/units.js";
import { isClassInstance } from "./hand-written.js";
import { ResultFunctions, type Promised } from "./result-functions.js";

/** How to write a failure that holds a thrown value. */
export type FailureValue = {
  /** Whether it needs `Promise.resolve` around it. */
  readonly needsPromise: boolean;
} & ({ readonly maker: FailureMaker; readonly declaredIn: ts.SourceFile } | Spelling);

export type { FailureMaker };

/** The failure that the function around a `throw` could return instead, where its return type has room for it. */
export function failureInsteadOf(analysis: Analysis, statement: ts.ThrowStatement): FailureValue | undefined {
  const fn = unitAround(statement);
  if (!isFunction(fn) || ts.findAncestor(statement, ts.isClassStaticBlockDeclaration)) return undefined;
  const types = analysis.get(Types);
  const promised = analysis.get(ResultFunctions).promisedBy(fn);
  const thrown = types.of(statement.expression);
  if (!promised || !thrown || !takesAnyFailure(types, promised)) return undefined;
  const { known, failures, isInPromise } = promised.result;
  const needsPromise = isInPromise && !hasModifier(fn, ts.SyntaxKind.AsyncKeyword);
  const fits = (type: ts.Type | undefined): boolean => !!types.isAssignable(thrown, type);

  const member = known.find(({ kind, error }) => kind.failure && !kind.isSuccess && fits(error));
  if (member?.kind.failure && member.file) {
    const family = known.filter(({ kind }) => kind.name === member.kind.name);
    const takesBothHalves =
      family.every(({ error }) => !error || fits(error)) && family.some(({ kind }) => !kind.isFailure);
    if (!member.kind.failure.givesHalf && !takesBothHalves) return undefined;
    return { maker: member.kind.failure, declaredIn: member.file, needsPromise };
  }
  const written = failures.map((failure) => spell(types, failure, fits, statement)).find(Boolean);
  return written && { ...written, needsPromise };
}

/** A type parameter, a brand or a subclass of `Promise` asks for more than a plain failure has. */
function takesAnyFailure(types: Types, { type, result }: Promised): boolean {
  const settled = result.isInPromise ? types.ask((checker) => checker.getAwaitedType(type)) : type;
  const isPromise = (part: ts.Type): boolean => /^Promise(Like)?$/.test(part.getSymbol()?.name ?? "");
  const demanding = ts.TypeFlags.Instantiable | (result.known.length > 0 ? ts.TypeFlags.Intersection : 0);
  return (
    settled !== undefined &&
    (!result.isInPromise || unionConstituents(type).some(isPromise)) &&
    !unionConstituents(settled).some((part) => isTypeFlagSet(part, demanding))
  );
}

/** Whether the thrown value may be put where this type is wanted. */
type Fits = (type: ts.Type | undefined) => boolean;

interface Spelling {
  readonly before: string;
  readonly after: string;
}

/** A hand-written failure that is made of tags and one place for the error. */
function spell(types: Types, failure: ts.Type, fits: Fits, site: ts.Node): Spelling | undefined {
  if (isClassInstance(failure)) return spellInstance(types, failure, fits, site);
  const required = types.requiredProperties(failure);
  if (!required.every(({ name }) => /^[a-z_$][\w$]*$/i.test(name))) return undefined;
  const fields = required.map((property) => ({ property, tag: literalOf(types, types.ofSymbol(property), site) }));
  const [place, ...others] = fields.filter(({ tag }) => tag === undefined);
  if (!place || others.length > 0 || !fits(types.ofSymbol(place.property))) return undefined;
  const tags = fields.flatMap(({ property, tag }) => (tag === undefined ? [] : `${property.name}: ${tag}`));
  // An inferred return type would widen the tags.
  const keepsTags = (unitAround(site) as ts.SignatureDeclaration).type || isJavaScript(site);
  const suffix = keepsTags ? "" : " as const";
  const widens = (tag: string): string => (/: (null|undefined)$/.test(tag) ? tag : tag + suffix);
  return { before: `{ ${[...tags.map(widens), `${place.property.name}: `].join(", ")}`, after: " }" };
}

/** `new Failure(e)`, where the class is in scope and its constructor only stores its one argument. */
function spellInstance(types: Types, failure: ts.Type, fits: Fits, site: ts.Node): Spelling | undefined {
  const { symbol } = failure;
  const declaration = symbol.valueDeclaration;
  if (!declaration || !ts.isClassDeclaration(declaration) || !isValueInScope(types, symbol, site)) return undefined;
  const [constructor, ...overloads] = declaration.members.filter(ts.isConstructorDeclaration);
  if (!constructor || overloads.length > 0 || constructor.parameters.length !== 1) return undefined;
  const isClosed =
    hasModifier(declaration, ts.SyntaxKind.AbstractKeyword) ||
    ts.getCombinedModifierFlags(constructor) & ts.ModifierFlags.NonPublicAccessibilityModifier;
  const [parameter] = constructor.parameters;
  if (isClosed || !ts.isParameterPropertyDeclaration(parameter, constructor)) return undefined;
  const stored = types.property(failure, parameter.name.text);
  return stored && fits(types.ofSymbol(stored)) ? { before: `new ${symbol.name}(`, after: ")" } : undefined;
}

function literalOf(types: Types, type: ts.Type | undefined, site: ts.Node): string | undefined {
  if (!type || type.isUnion() || !isTypeFlagSet(type, ts.TypeFlags.Unit)) return undefined;
  if (isTypeFlagSet(type, ts.TypeFlags.EnumLike)) {
    const member = type.symbol.valueDeclaration;
    if (!member || !ts.isEnumMember(member) || !ts.isIdentifier(member.name)) return undefined;
    const owner = types.symbolAt(member.parent.name);
    return owner && isValueInScope(types, owner, site) ? `${owner.name}.${member.name.text}` : undefined;
  }
  if (type.isStringLiteral()) return JSON.stringify(type.value);
  return isTypeFlagSet(type, ts.TypeFlags.UniqueESSymbol)
    ? undefined
    : types.ask((checker) => checker.typeToString(type));
}

function isValueInScope(types: Types, symbol: ts.Symbol, site: ts.Node): boolean {
  const local = types.ask((checker) => checker.resolveName(symbol.name, site, ts.SymbolFlags.Value, false));
  const declaration = local?.declarations?.[0] as ts.NamedDeclaration | undefined;
  if (!declaration?.name || ts.isTypeOnlyImportOrExportDeclaration(declaration)) return false;
  return types.symbolAt(declaration.name) === symbol;
}
