// Parameters that are an algorithm's working storage, and not its caller's data: collectors, memos and cursors.
import ts from "#typescript";
import type { AccessPath, Write } from "../../effects/queries/index.js";
import { COLLECTORS, CURSORS, endsInOneOf, MEMOS, POSITIONS, wordsOf } from "../../knowledge/naming.js";
import { conditionsAt } from "../../program/syntax/conditions.js";
import { spellingOf } from "../../program/syntax/names.js";
import {
  contains,
  findAll,
  initializerOf,
  isAccess,
  isArgument,
  isCall,
  unwrap,
  withWrappers,
  type Access,
} from "../../program/syntax/nodes.js";
import { declaredName, holderOf, unitAround, type Unit } from "../../program/syntax/units.js";
import { assignedTo, calledName, isDropped } from "../../program/syntax/values.js";
import { isAssignmentOperator, isReference, referencesTo, variableOf } from "../../program/syntax/variables.js";
import { accessIn, keyOf } from "../../program/syntax/writes.js";

const ADDS = /^(push|add|set|append)$/;
const TAKES = /^(shift|pop)$/;

export function isWorkingStorage(path: AccessPath, { node, chain: { source } }: Write): boolean {
  const names = [path.name, ...path.keys];
  const access = accessIn(source);
  const written = (access && keyOf(access)) ?? "";
  if ([...names, written].some((name) => wordsOf(name).some((word) => MEMOS.has(word)))) return true;
  if (advancesCursor(source, access, names)) return true;
  const parameter = path.parameter;
  const uses = parameter && ts.isParameter(parameter) ? usesOf(parameter) : [];
  const isPassedDown = uses.some((use) => isPassedToItself(use, path.unit));
  const isCollection = path.keys.length === 0 && access !== undefined;
  if (isCollection && (isPassedDown || names.some((name) => endsInOneOf(name, CURSORS))) && isUndone(source, access))
    return true;
  if (endsInOneOf(path.name, COLLECTORS) || (endsInOneOf(path.name, ACCUMULATORS) && isPassedDown)) return true;
  if (!access || !addsEntry(source, access)) return false;
  if (names.some((name) => endsInOneOf(name, COLLECTORS)) && path.keys.length <= 1 && !isReturned(uses)) return true;
  if (!path.isParameter) return false;
  const isOnlyFilled = node === source && uses.length > 0 && uses.every(isFilledOrPassed);
  return isPassedDown || startsEmpty(parameter) || isOnlyFilled || isMemoized(source, access);
}

const ACCUMULATORS: ReadonlySet<string> = new Set(["context", "ctx", "result", "results", "state"]);

function usesOf({ name }: ts.ParameterDeclaration): readonly ts.Identifier[] {
  const variable = variableOf(name);
  return variable ? referencesTo(variable) : [];
}

function addsEntry(write: ts.Node, access: Access): boolean {
  if (ts.isCallExpression(write)) return ADDS.test(keyOf(access) ?? "");
  return keyOf(access) === undefined && !ts.isDeleteExpression(write);
}

/** A stack of ancestors is pushed and popped, and a list of tokens is shifted. */
function isUndone(write: ts.Node, access: Access): boolean {
  return ts.isCallExpression(write) && /^(shift|pop|unshift|push|delete)$/.test(keyOf(access) ?? "");
}

function advancesCursor(write: ts.Node, access: Access | undefined, names: readonly string[]): boolean {
  const key = access && keyOf(access);
  const isNamed = names.some((name) => endsInOneOf(name, CURSORS));
  if (ts.isCallExpression(write)) return key === "next" || (isNamed && TAKES.test(key ?? ""));
  if (!access || ts.isDeleteExpression(write)) return false;
  const isStep = assignedTo(access).length === 0;
  // `next++` as a value hands out numbers, and `text[at.pos]` reads by the field that moves.
  const place = spellingOf(access);
  const isReadBy = (node: ts.Node): boolean =>
    (ts.isElementAccessExpression(node) && contains(node.argumentExpression, (part) => spellingOf(part) === place)) ||
    (ts.isCallExpression(node) && node.arguments.some((argument) => spellingOf(argument) === place));
  const isPosition = endsInOneOf(key, POSITIONS) || /^(next|last)[A-Z]?/.test(key ?? "");
  if (isNamed && (isStep || isPosition)) return true;
  const givesNumber = !ts.isBinaryExpression(write) && !isDropped(write);
  return (
    isStep &&
    isPosition &&
    (givesNumber || /^(pos|position|offset|cursor)$/.test(key ?? "") || contains(unitAround(write), isReadBy))
  );
}

/** Whether a function hands its parameter on, as it is, in a call of itself. */
function isPassedToItself(use: ts.Node, unit: Unit): boolean {
  const { parent } = withWrappers(use);
  return isArgument(use) && ts.isCallExpression(parent) && calledName(parent) === declaredName(holderOf(unit));
}

function isReturned(uses: readonly ts.Node[]): boolean {
  return uses.some((use) => {
    const { parent } = withWrappers(use);
    return ts.isReturnStatement(parent) || ts.isSpreadAssignment(parent);
  });
}

function isFilledOrPassed(use: ts.Node): boolean {
  const { parent } = withWrappers(use);
  if (!isAccess(parent)) return ts.isIfStatement(parent);
  const write = parent.parent;
  const isWrite =
    ts.isCallExpression(write) || (ts.isBinaryExpression(write) && isAssignmentOperator(write.operatorToken.kind));
  return isWrite && accessIn(write) === parent && addsEntry(write, parent) && isDropped(write);
}

function startsEmpty(parameter: ts.Node | undefined): boolean {
  const value = parameter && ts.isParameter(parameter) ? parameter.initializer : undefined;
  return (
    value !== undefined &&
    ts.isNewExpression(value) &&
    !value.arguments?.length &&
    /(Map|Set)$/.test(value.expression.getText())
  );
}

/** An entry is stored where a lookup of its key has just failed. */
function isMemoized(write: ts.Node, access: Access): boolean {
  const holder = spellingOf(access.expression);
  const key = ts.isCallExpression(write)
    ? write.arguments[0]
    : (access as ts.ElementAccessExpression).argumentExpression;
  const text = key && spellingOf(key);
  const lookups = new Set([
    `${holder}.has(${text})`,
    `${holder}.get(${text})`,
    ...(isCall(write) ? [] : [`${holder}[${text}]`]),
  ]);
  const looksUp = (root: ts.Node): boolean => contains(root, (node) => lookups.has(spellingOf(node) ?? ""));
  if (keyOf(access) === "add") return looksUp(unitAround(write));
  const holdsLookup = (name: ts.Node): boolean => {
    const declaration = variableOf(name)?.declaration;
    const value = declaration && initializerOf(declaration);
    return value !== undefined && looksUp(unwrap(value));
  };
  const givesEntry =
    !ts.isElementAccessExpression(access) || !ts.findAncestor(write, (node) => ts.isIterationStatement(node, false));
  return (
    givesEntry &&
    conditionsAt(write).some(({ test }) => looksUp(test) || findAll([test], isReference).some(holdsLookup))
  );
}
