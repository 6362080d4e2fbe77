// Parameters that are an algorithm's working storage, and not its caller's data: collectors, memos and cursors.
import ts from "#typescript";
import type { AccessPath, Write } from "../../effects/queries/index.js";
import {
  COLLECTORS,
  CURSORS,
  endsInOneOf,
  MEMOS,
  OUTPUTS,
  POSITIONS,
  THREADED,
  wordsOf,
} from "../../knowledge/naming.js";
import { conditionsAt, withHeldValues } from "../../program/syntax/conditions.js";
import { spellingOf } from "../../program/syntax/names.js";
import { contains, isAccess, isArgument, withWrappers, type Access } from "../../program/syntax/nodes.js";
import { loopAround } from "../../program/syntax/statements.js";
import { declaredName, holderOf, unitAround } from "../../program/syntax/units.js";
import { assignedTo, calledName, isDropped } from "../../program/syntax/values.js";
import { isWritten, referencesTo, variableOf } from "../../program/syntax/variables.js";
import { accessIn, keyOf } from "../../program/syntax/writes.js";
import { weakly } from "../../support/memo.js";

export function isWorkingStorage(path: AccessPath, { chain: { source } }: Write): boolean {
  const access = accessIn(source);
  if (endsInOneOf(path.name, OUTPUTS) || (endsInOneOf(path.name, THREADED) && isPassedDown(path))) return true;
  return access !== undefined && [isCollector, isMemo, isCursor, isStack].some((test) => test(path, source, access));
}

/** It is only there to be added to. */
function isCollector(path: AccessPath, write: ts.Node, access: Access): boolean {
  if (!addsEntry(write, access)) return false;
  if (!path.isParameter)
    return path.keys.length === 1 && endsInOneOf(path.keys[0], COLLECTORS) && !usesOf(path).some(isReturned);
  const uses = usesOf(path);
  const isNamed = endsInOneOf(path.name, COLLECTORS);
  const isExcused = (use: ts.Node): boolean => isNamed && (isArgument(use) || memberUsedOn(use) === "length");
  return isPassedDown(path) || startsEmpty(path.parameter) || (uses.length > 0 && besideFills(uses).every(isExcused));
}

const besideFills = weakly((uses: readonly ts.Identifier[]) => uses.filter((use) => !isFilled(use)));

/** A visited set, or a table in which an entry is stored where a lookup of its key has just failed. */
function isMemo(path: AccessPath, write: ts.Node, access: Access): boolean {
  const isEntry = addsEntry(write, access) || keyOf(access) === "delete";
  if (isEntry && [path.name, ...path.keys].flatMap(wordsOf).some((word) => MEMOS.has(word))) return true;
  if (/^_*cache|Cache$/.test(keyOf(access) ?? "")) return true;
  if (!isEntry || !path.isParameter) return false;
  const isCall = ts.isCallExpression(write);
  const key = isCall ? write.arguments.at(0) : (access as ts.ElementAccessExpression).argumentExpression;
  const [table, text] = [spellingOf(access.expression), key && spellingOf(key)];
  const lookups = isCall ? [`${table}.has(${text})`, `${table}.get(${text})`] : [`${table}[${text}]`];
  const looksUp = (root: ts.Node): boolean => contains(root, (node) => lookups.includes(spellingOf(node) ?? ""));
  if (keyOf(access) === "add") return looksUp(unitAround(write));
  // A loop that fills in each missing key is merging in defaults.
  return (isCall || !loopAround(write)) && conditionsAt(write).some(({ test }) => withHeldValues(test).some(looksUp));
}

/** It is used up as it is read, or hands out the numbers of a series. */
function isCursor(path: AccessPath, write: ts.Node, access: Access): boolean {
  const key = keyOf(access) ?? "";
  const isNamed = [path.name, ...path.keys].some((name) => endsInOneOf(name, CURSORS));
  if (ts.isCallExpression(write)) return key === "next" || (isNamed && /^(shift|pop|unshift|push)$/.test(key));
  if (ts.isDeleteExpression(write)) return false;
  const isStep = assignedTo(access).length === 0;
  const isPosition = endsInOneOf(key, POSITIONS) || /^(next|last)(?![a-z])/.test(key);
  if (isNamed || !isStep || !isPosition) return isNamed && (isStep || isPosition);
  const isHere = (node: ts.Node): boolean => spellingOf(node) === spellingOf(access);
  const readsThere = (node: ts.Node): boolean =>
    (ts.isElementAccessExpression(node) && contains(node.argumentExpression, isHere)) ||
    (ts.isCallExpression(node) && node.arguments.some(isHere));
  const givesNumber = !ts.isBinaryExpression(write) && !isDropped(write);
  return givesNumber || /^(pos|offset|cursor)$/.test(key) || contains(unitAround(write), readsThere);
}

/** A recursive walk pushes each step on its way down, and pops it on its way back. */
function isStack(path: AccessPath, _write: ts.Node, access: Access): boolean {
  return keyOf(access) === "pop" && isPassedDown(path) && usesOf(path).some((use) => memberUsedOn(use) === "push");
}

function addsEntry(write: ts.Node, access: Access): boolean {
  if (ts.isCallExpression(write)) return /^(push|add|set|append)$/.test(keyOf(access) ?? "");
  return keyOf(access) === undefined && !ts.isDeleteExpression(write);
}

function usesOf({ parameter }: AccessPath): readonly ts.Identifier[] {
  const variable = variableOf((parameter as ts.ParameterDeclaration | undefined)?.name);
  return variable ? referencesTo(variable) : [];
}

function memberUsedOn(use: ts.Node): string | undefined {
  const { parent } = withWrappers(use);
  return isAccess(parent) ? keyOf(parent) : undefined;
}

/** Whether the function hands the parameter on, as it is, in a call of itself. */
function isPassedDown(path: AccessPath): boolean {
  const name = declaredName(holderOf(path.unit));
  return name !== undefined && calleesGiven(usesOf(path)).has(name);
}

const calleesGiven = weakly((uses: readonly ts.Identifier[]): ReadonlySet<string | undefined> => {
  const calls = uses.filter(isArgument).map((use) => withWrappers(use).parent);
  return new Set(calls.filter(ts.isCallExpression).map(calledName));
});

function isReturned(use: ts.Node): boolean {
  const { parent } = withWrappers(use);
  return ts.isReturnStatement(parent) || ts.isSpreadAssignment(parent);
}

/** An optional collector is also asked whether it is there. */
function isFilled(use: ts.Node): boolean {
  const { parent } = withWrappers(use);
  if (!isAccess(parent)) return ts.isIfStatement(parent);
  const write = parent.parent;
  return (
    (ts.isCallExpression(write) || isWritten(parent)) &&
    accessIn(write) === parent &&
    addsEntry(write, parent) &&
    isDropped(write)
  );
}

function startsEmpty(parameter: ts.Node | undefined): boolean {
  const value = (parameter as ts.ParameterDeclaration | undefined)?.initializer;
  if (value && ts.isArrayLiteralExpression(value)) return value.elements.length === 0;
  return (
    !!value && ts.isNewExpression(value) && !value.arguments?.length && /(Map|Set)$/.test(value.expression.getText())
  );
}
