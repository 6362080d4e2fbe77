// The places from which the compiler narrows.
import ts from "#typescript";
import { isEquality, withWrappers } from "../../../program/syntax/nodes.js";
import { referencesTo, variableOf } from "../../../program/syntax/variables.js";

const { SyntaxKind } = ts;

export function isTest(node: ts.BinaryExpression): boolean {
  const { kind } = node.operatorToken;
  const isLogical = kind === SyntaxKind.AmpersandAmpersandToken || kind === SyntaxKind.BarBarToken;
  return isLogical || isEquality(node) || kind === SyntaxKind.InstanceOfKeyword || kind === SyntaxKind.InKeyword;
}

/** The compiler looks through this many named conditions. */
const MOST_NAMES = 5;

/** Whether code branches on the value of an expression or asserts it, perhaps by way of a constant. */
export function isTested(expression: ts.Node, names = 0): boolean {
  const node = withWrappers(expression);
  const { parent } = node;
  if (ts.isConditionalExpression(parent)) return parent.condition === node;
  if (ts.isBinaryExpression(parent)) return isTest(parent);
  if (ts.isCallExpression(parent)) return parent.arguments[0] === node && ts.isExpressionStatement(parent.parent);
  if (ts.isVariableDeclaration(parent)) return names < MOST_NAMES && firstTestOf(parent, names + 1) !== undefined;
  return (
    ts.isPrefixUnaryExpression(parent) ||
    ts.isIfStatement(parent) ||
    ts.isCaseClause(parent) ||
    ts.isWhileStatement(parent) ||
    ts.isDoStatement(parent) ||
    ts.isForStatement(parent)
  );
}

export function firstTestOf({ name }: ts.VariableDeclaration, names = 0): ts.Node | undefined {
  const variable = variableOf(name);
  return variable && referencesTo(variable).find((reference) => isTested(reference, names));
}
