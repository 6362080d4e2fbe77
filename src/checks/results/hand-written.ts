import { isObjectType, isSymbolFlagSet, isTypeFlagSet, unionConstituents } from "#ts-api-utils";
import ts from "#typescript";
import {
  AMBIGUOUS_WORDS,
  ERROR_PROPERTIES,
  FAILURE_FLAGS,
  FAILURE_TAGS,
  SUCCESS_FLAGS,
  SUCCESS_TAGS,
  TAG_PROPERTIES,
  THIRD_STATE_FLAGS,
} from "../../knowledge/results/vocabulary.js";
import type { Checker } from "../../program/checker.js";

export const NULLISH = ts.TypeFlags.Null | ts.TypeFlags.Undefined | ts.TypeFlags.Void;

type Side = "success" | "failure";

/** What a member of a union says of itself: one side, some other state, or nothing. */
type Reading = Side | "other" | undefined;

/** The members of a union that are failures, if it is a choice between success and failure and nothing else. */
export function failuresOfUnion(checker: Checker, members: readonly ts.Type[]): readonly ts.Type[] | undefined {
  if (members.length < 2 || !members.every(isObjectLike)) return undefined;
  const names = checker.getPropertiesOfType(members[0]).map(({ name }) => name);
  if (names.some((name) => THIRD_STATE_FLAGS.has(name))) return undefined;
  const isFlagged = names.some((name) => SUCCESS_FLAGS.has(name));
  const readings = [
    ...names.filter((name) => mayDiscriminate(checker, members[0], name)).map((name) => readTag(checker, name)),
    (member: ts.Type) => (isClassInstance(member) ? sideOfWord(member.symbol.name) : undefined),
    ...names.filter((name) => ERROR_PROPERTIES.has(name)).map((name) => readError(checker, name, isFlagged)),
  ].map((read) => members.map(read));
  const split = readings.filter((sides) => sides.includes("success") && sides.includes("failure"));
  if (split.some((sides) => sides.includes("other"))) return undefined;
  const sides = split.find((candidate) => !candidate.includes(undefined));
  return sides && members.filter((_, index) => sides[index] === "failure");
}

/** Whether one class or interface stands for both outcomes, as with `isOk()` and `isErr()`. */
export function isTwoWayObject(checker: Checker, type: ts.Type): boolean {
  if (!isObjectLike(type)) return false;
  const names = checker.getPropertiesOfType(type).map(({ name }) => name);
  const success = names.filter((name) => SUCCESS_FLAGS.has(name) && !AMBIGUOUS_WORDS.has(name));
  const hasMakers = isClassInstance(type) && hasStaticMakers(type.symbol);
  if ((success.length === 0 && !hasMakers) || names.some((name) => THIRD_STATE_FLAGS.has(name))) return false;
  const isTest = (name: string): boolean => isBooleanMember(checker, type, name);
  if (hasMakers) return success.some(isTest) || names.some((name) => ERROR_PROPERTIES.has(name));
  // A logger's `success(text)` and `error(text)` are not tests.
  const failure = names.filter((name) => FAILURE_FLAGS.has(name) && name.startsWith("is"));
  return success.some(isTest) && failure.some(isTest);
}

/** Whether an object with a property of this name and this text for its value could be half of a Result. */
export function mayMarkResult(name: string, text: string | undefined): boolean {
  if (SUCCESS_FLAGS.has(name) || FAILURE_FLAGS.has(name) || ERROR_PROPERTIES.has(name)) return true;
  return text !== undefined && isOutcomeWord(text);
}

export function isOutcomeWord(word: string): boolean {
  return sideOfWord(word) !== "other";
}

function isObjectLike(type: ts.Type): boolean {
  return isObjectType(type) || (type.isIntersection() && type.types.every(isObjectType));
}

export function isClassInstance(type: ts.Type): boolean {
  const symbol = type.getSymbol();
  return symbol !== undefined && isSymbolFlagSet(symbol, ts.SymbolFlags.Class);
}

function hasStaticMakers(symbol: ts.Symbol): boolean {
  const sides = (symbol.declarations ?? [])
    .filter(ts.isClassLike)
    .flatMap(({ members }) => members.filter(ts.isMethodDeclaration))
    .filter((method) => ts.getCombinedModifierFlags(method) & ts.ModifierFlags.Static)
    .map(({ name }) => (ts.isIdentifier(name) ? sideOfWord(name.text) : undefined));
  return sides.includes("success") && sides.includes("failure");
}

function typeOfMember(checker: Checker, type: ts.Type, name: string): ts.Type | undefined {
  const property = checker.getPropertyOfType(type, name);
  return property && checker.getTypeOfSymbol(property);
}

function isBooleanMember(checker: Checker, type: ts.Type, name: string): boolean {
  const member = typeOfMember(checker, type, name);
  if (!member) return false;
  const [signature] = checker.getSignaturesOfType(member, ts.SignatureKind.Call);
  if (signature && signature.parameters.length > 0) return false;
  return isTypeFlagSet(signature ? checker.getReturnTypeOfSignature(signature) : member, ts.TypeFlags.BooleanLike);
}

function mayDiscriminate(checker: Checker, type: ts.Type, name: string): boolean {
  const property = checker.getPropertyOfType(type, name);
  if (!property || isSymbolFlagSet(property, ts.SymbolFlags.Method)) return false;
  return unionConstituents(checker.getTypeOfSymbol(property)).every((part) =>
    isTypeFlagSet(part, ts.TypeFlags.Literal),
  );
}

function readTag(checker: Checker, name: string): (member: ts.Type) => Reading {
  return (member) => {
    const tag = typeOfMember(checker, member, name);
    if (!tag) return undefined;
    const isEnumMember = isTypeFlagSet(tag, ts.TypeFlags.EnumLiteral) && !tag.isUnion();
    const word = isEnumMember ? tag.symbol.name : tag.isStringLiteral() ? tag.value : undefined;
    if (word !== undefined) {
      return AMBIGUOUS_WORDS.has(word.toLowerCase()) && !TAG_PROPERTIES.has(name) ? "other" : sideOfWord(word);
    }
    if (!isTypeFlagSet(tag, ts.TypeFlags.BooleanLiteral)) return undefined;
    const isTrue = checker.typeToString(tag) === "true";
    if (SUCCESS_FLAGS.has(name)) return isTrue ? "success" : "failure";
    if (FAILURE_FLAGS.has(name)) return isTrue ? "failure" : "success";
    return undefined;
  };
}

/** Reads `{ data, error: null } | { data: null, error }`. */
function readError(checker: Checker, name: string, isFlagged: boolean): (member: ts.Type) => Reading {
  return (member) => {
    const error = typeOfMember(checker, member, name);
    if (!error) return undefined;
    const parts = unionConstituents(error);
    if (!parts.some((part) => isTypeFlagSet(part, NULLISH))) return "failure";
    if (!parts.every((part) => isTypeFlagSet(part, NULLISH))) return undefined;
    // TypeScript pads any two object literals with each other's keys, which is no sign that a Result was meant.
    const isPadding = isTypeFlagSet(error, ts.TypeFlags.Undefined) && isLiteralObject(member);
    return isPadding && !isFlagged ? undefined : "success";
  };
}

function isLiteralObject(type: ts.Type): boolean {
  return type.getSymbol()?.declarations?.some(ts.isObjectLiteralExpression) ?? false;
}

function sideOfWord(word: string): Side | "other" {
  const lower = word.toLowerCase();
  if (SUCCESS_TAGS.has(lower)) return "success";
  return FAILURE_TAGS.has(lower) ? "failure" : "other";
}
