// A private cache that a method fills on first use changes nothing that a caller can see.
import ts from "#typescript";
import type { Types } from "../../program/resolve/types.js";
import { conditionsAt } from "../../program/syntax/conditions.js";
import { isPrimitiveLiteral } from "../../program/syntax/annotations.js";
import { spellingOf } from "../../program/syntax/names.js";
import {
  contains,
  findAll,
  hasModifier,
  initializerOf,
  isAccess,
  isFunction,
  isPrivate,
  isWithin,
  unwrap,
  type Access,
} from "../../program/syntax/nodes.js";
import { parametersOf, thisOwner } from "../../program/syntax/units.js";
import { assignedTo, calledName, returnedExpressions } from "../../program/syntax/values.js";
import { isReference, rootDeclaration, variableOf } from "../../program/syntax/variables.js";
import { accessIn, chainOf, keyOf } from "../../program/syntax/writes.js";

/** The `this.field` that a write goes to or through, where code outside the class cannot see that field. */
export function hiddenFieldIn(types: Types, write: ts.Node): Access | undefined {
  const access = accessIn(write);
  const [field, root] = access ? chainOf(access).slice(-2) : [];
  if (root?.kind !== ts.SyntaxKind.ThisKeyword || !isAccess(field)) return undefined;
  const key = keyOf(field) ?? "";
  const declaration = types.memberAt(field, key)?.valueDeclaration;
  const isHidden = declaration && (isPrivate(declaration) || hasModifier(declaration, ts.SyntaxKind.ProtectedKeyword));
  return isHidden || key.startsWith("_") ? field : undefined;
}

export function fillsCache(types: Types, write: ts.Node): boolean {
  const [field, method] = [hiddenFieldIn(types, write), thisOwner(write)];
  if (!field || !isFunction(method)) return false;
  const tests = conditionsAt(write).filter(({ test }) => isWithin(test, method));
  const isFallback = ts.isBinaryExpression(write) && fallsBack(write);
  const tested = new Set([
    ...tests.flatMap(({ test }) => fieldsReadBy(test)),
    ...(isFallback ? [spellingOf(field)] : []),
  ]);
  const uses = findAll([method.body], isAccess).filter((access) => tested.has(spellingOf(access)));
  const givesAnswer = returnedExpressions(method.body).some((value) => !isPrimitiveLiteral(value));
  if (givesAnswer && tested.has(spellingOf(field)) && storesEntry(write, field, method)) return true;
  // What follows the test must settle it, and what is worked out must not depend on the call.
  const isGuarded = (node: ts.Node): boolean =>
    node === field ||
    conditionsAt(node).some((other) =>
      tests.some(({ test, outcome }) => test === other.test && outcome === other.outcome),
    );
  const stored = findAll([method.body], isAccess)
    .filter((access) => access.expression.kind === ts.SyntaxKind.ThisKeyword && isGuarded(access))
    .flatMap(assignedTo);
  const isSettled = uses.some((use) => isGuarded(use) && assignedTo(use).length > 0);
  const isStep = !ts.isCallExpression(write) && assignedTo(accessIn(write) ?? write).length === 0;
  const dependsOnCall = (node: ts.Node): boolean => isParameterOf(method, node) && !givesAnswer;
  const isWorkedOut = (value: ts.Expression): boolean =>
    !isBlank(value) && !isParameterOf(method, unwrap(value)) && !contains(value, dependsOnCall);
  const isEmptied = isStep || (ts.isCallExpression(write) && !ADDS.test(calledName(write) ?? ""));
  const buildsOnItself = assignedTo(field).some(
    (value) => !isFallback && contains(value, (node) => spellingOf(node) === spellingOf(field)),
  );
  return (
    isSettled &&
    !isEmptied &&
    !buildsOnItself &&
    !contains(write, dependsOnCall) &&
    stored.some(isWorkedOut) &&
    (givesAnswer || parametersOf(method).length === 0)
  );
}

const ADDS = /^(set|add|push|sort)$/;

/** `??=`, `||=`, and the same spelled out. */
function fallsBack({ left, operatorToken, right }: ts.BinaryExpression): boolean {
  const { SyntaxKind } = ts;
  if (operatorToken.kind !== SyntaxKind.EqualsToken)
    return (
      operatorToken.kind === SyntaxKind.QuestionQuestionEqualsToken ||
      operatorToken.kind === SyntaxKind.BarBarEqualsToken
    );
  if (!ts.isBinaryExpression(right) || spellingOf(right.left) !== spellingOf(left)) return false;
  return (
    right.operatorToken.kind === SyntaxKind.QuestionQuestionToken || right.operatorToken.kind === SyntaxKind.BarBarToken
  );
}

/** The fields that a test looks at, also by way of `const hit = this.cache.get(key)`. */
function fieldsReadBy(test: ts.Expression): (string | undefined)[] {
  const held = findAll([test], isReference).flatMap((name) => {
    const declaration = variableOf(name)?.declaration;
    return (declaration && initializerOf(declaration)) ?? [];
  });
  return findAll([test, ...held], isAccess)
    .filter(({ expression }) => expression.kind === ts.SyntaxKind.ThisKeyword)
    .map(spellingOf);
}

/** `this.cache.set(key, answer)` or `this.cache[key] = answer`, where the answer is not simply an argument. */
function storesEntry(write: ts.Node, field: Access, method: ts.Node): boolean {
  const access = accessIn(write);
  if (!access || unwrap(access.expression) !== field) return false;
  const isSet = ts.isCallExpression(write) && calledName(write) === "set";
  const value = isSet
    ? write.arguments[1]
    : ts.isElementAccessExpression(access)
      ? assignedTo(access).at(0)
      : undefined;
  if (!value || isBlank(value) || isParameterOf(method, unwrap(value))) return false;
  // A count that goes up is a change, whatever is tested first.
  return (
    !ts.isBinaryExpression(value) ||
    !contains(value, (node) => ts.isNumericLiteral(node) && node.text === "1" && node.parent === value)
  );
}

/** A flag or a reset, which holds no answer. */
function isBlank(value: ts.Expression): boolean {
  return (isPrimitiveLiteral(value) && !ts.isTemplateExpression(value)) || spellingOf(value) === "undefined";
}

function isParameterOf(method: ts.Node, node: ts.Node): boolean {
  const declaration = isReference(node) ? variableOf(node)?.declaration : undefined;
  return declaration !== undefined && rootDeclaration(declaration).parent === method;
}
