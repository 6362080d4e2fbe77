import ts from "#typescript";
import { weakly } from "../../support/memo.js";
import { contains, isFunction, unwrap } from "./nodes.js";
import { fixedUnit, variableOf, type Variable } from "./variables.js";

const { SyntaxKind } = ts;

/** What a variable is, where it is shown not to be an object. */
export type NonObject = "primitive" | "primitive-or-function";

export interface Guard {
  readonly variable: Variable;
  readonly ifTrue: NonObject | undefined;
  readonly ifFalse: NonObject | undefined;
}

/** What a condition with a `typeof` test tells of the tested variable, also where a helper in the file makes the test. */
export const guardIn = weakly((condition: ts.Expression): Guard | undefined => {
  const variable = testedIn(condition, true);
  return (
    variable && { variable, ifTrue: shownBy(condition, true, variable), ifFalse: shownBy(condition, false, variable) }
  );
});

function testedIn(expression: ts.Expression, entersHelpers: boolean): Variable | undefined {
  const node = unwrap(expression);
  if (ts.isTypeOfExpression(node)) return variableAt(node.expression);
  if (ts.isPrefixUnaryExpression(node)) return testedIn(node.operand, entersHelpers);
  if (ts.isBinaryExpression(node)) return testedIn(node.right, entersHelpers) ?? testedIn(node.left, entersHelpers);
  return entersHelpers && ts.isCallExpression(node) && helperTest(node) ? variableAt(node.arguments[0]) : undefined;
}

function shownBy(expression: ts.Expression, outcome: boolean, variable: Variable): NonObject | undefined {
  const node = unwrap(expression);
  if (ts.isIdentifier(node)) return !outcome && variableAt(node) === variable ? "primitive" : undefined;
  if (ts.isPrefixUnaryExpression(node)) {
    return node.operator === SyntaxKind.ExclamationToken ? shownBy(node.operand, !outcome, variable) : undefined;
  }
  if (ts.isCallExpression(node)) {
    const helper = helperTest(node);
    return helper && variableAt(node.arguments[0]) === variable
      ? shownBy(helper.test, outcome, helper.parameter)
      : undefined;
  }
  if (!ts.isBinaryExpression(node)) return undefined;
  const operator = node.operatorToken.kind;
  if (operator !== SyntaxKind.AmpersandAmpersandToken && operator !== SyntaxKind.BarBarToken) {
    return shownByComparison(node, outcome, variable);
  }
  const [left, right] = [shownBy(node.left, outcome, variable), shownBy(node.right, outcome, variable)];
  const holdsForBoth = outcome === (operator === SyntaxKind.AmpersandAmpersandToken);
  if (holdsForBoth) return left === "primitive" ? left : (right ?? left);
  return left && right && (left === right ? left : "primitive-or-function");
}

function shownByComparison(node: ts.BinaryExpression, outcome: boolean, variable: Variable): NonObject | undefined {
  const operator = node.operatorToken.kind;
  const asksEqual = operator === SyntaxKind.EqualsEqualsEqualsToken || operator === SyntaxKind.EqualsEqualsToken;
  const asksUnequal =
    operator === SyntaxKind.ExclamationEqualsEqualsToken || operator === SyntaxKind.ExclamationEqualsToken;
  if (!asksEqual && !asksUnequal) return undefined;
  const isEqual = asksEqual === outcome;
  const [left, right] = [unwrap(node.left), unwrap(node.right)];
  const isNullish = right.kind === SyntaxKind.NullKeyword || (ts.isIdentifier(right) && right.text === "undefined");
  if (isNullish) return isEqual && variableAt(left) === variable ? "primitive" : undefined;
  if (!ts.isTypeOfExpression(left) || variableAt(left.expression) !== variable || !ts.isStringLiteralLike(right))
    return undefined;
  if (right.text === "object") return isEqual ? undefined : "primitive-or-function";
  return isEqual && right.text !== "function" ? "primitive" : undefined;
}

/** For `isObject(x)`: the one expression that the helper returns, and its parameter. */
function helperTest(
  call: ts.CallExpression,
): { readonly test: ts.Expression; readonly parameter: Variable } | undefined {
  const declaration = call.arguments.length === 1 ? variableAt(call.expression)?.declaration : undefined;
  const code = declaration && fixedUnit(declaration);
  if (!code || !isFunction(code)) return undefined;
  const [only] = ts.isBlock(code.body) ? code.body.statements : [];
  const test = !ts.isBlock(code.body) ? code.body : only && ts.isReturnStatement(only) ? only.expression : undefined;
  const parameter = test && testedIn(test, false);
  return parameter && parameter.declaration === code.parameters[0] && !callsAnything(test)
    ? { test, parameter }
    : undefined;
}

/** Keeps a helper that names itself from being followed for ever. */
function callsAnything(test: ts.Node): boolean {
  return contains(test, (node) => ts.isCallExpression(node) && ts.isIdentifier(node.expression));
}

function variableAt(expression: ts.Expression): Variable | undefined {
  return variableOf(unwrap(expression));
}
