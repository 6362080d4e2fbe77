import ts from "#typescript";
import { KEY_LISTERS } from "../../../knowledge/readonly.js";
import { dottedName } from "../../../program/syntax/names.js";
import { isAccess, unwrap } from "../../../program/syntax/nodes.js";
import { assignedTo } from "../../../program/syntax/values.js";
import { isConst, referencesTo, rootDeclaration, variableOf } from "../../../program/syntax/variables.js";
import { weakly } from "../../../support/memo.js";
import { reachable } from "../../../support/reachable.js";

/** The key of `for (const key in patch)` or `for (const key of Object.keys(patch))` is one of `patch`'s. */
export function keySource(key: ts.Expression): ["key" | "keys-of", ts.Expression] {
  const name = unwrap(key);
  const declaration = variableOf(name)?.declaration;
  const loop = declaration && rootDeclaration(declaration).parent.parent;
  if (loop && ts.isForInStatement(loop)) return ["keys-of", unwrap(loop.expression)];
  const list = loop && ts.isForOfStatement(loop) ? unwrap(loop.expression) : undefined;
  const isKeys = list && ts.isCallExpression(list) && KEY_LISTERS.has(dottedName(list.expression)) && list.arguments[0];
  return isKeys ? ["keys-of", unwrap(list.arguments[0])] : ["key", name];
}

/** An import or a module's constant, as symbols are. */
export function startsAtModuleLevel(key: ts.Expression): boolean {
  const root = ts.isPropertyAccessExpression(key) ? key.expression : key;
  return ts.isIdentifier(root) && (variableOf(root)?.isModuleLevel ?? true);
}

/** The variable of a loop over the keys or entries of an object. */
export function isEnumeratedKey(key: ts.Expression): boolean {
  const declaration = variableOf(key)?.declaration;
  const loop = declaration && rootDeclaration(declaration).parent.parent;
  if (!loop || !ts.isForOfStatement(loop)) return !!loop && ts.isForInStatement(loop);
  return ts.isCallExpression(loop.expression) && KEY_LISTERS.has(dottedName(loop.expression.expression));
}

/** Whether the object may be, or be part of, an argument or the receiver of the function around it. */
export const mayComeFromCaller = weakly((expression: ts.Expression): boolean => {
  const sources = reachable<ts.Node>([expression], (node) => {
    if (isAccess(node)) return [node.expression];
    if (!ts.isIdentifier(node)) return ts.isExpression(node) ? innerOf(node) : [];
    const variable = variableOf(node);
    if (!variable) return [];
    const root = rootDeclaration(variable.declaration);
    if (!ts.isVariableDeclaration(root)) return [root];
    const loop = root.parent.parent;
    const first = ts.isForOfStatement(loop) ? loop.expression : root.initializer;
    return [...(first ? [first] : []), ...(isConst(root) ? [] : referencesTo(variable).flatMap(assignedTo))];
  });
  return [...sources].some(
    (node) => ts.isParameter(node) || (node.kind === ts.SyntaxKind.ThisKeyword && isInGenericClass(node)),
  );
});

function isInGenericClass(node: ts.Node): boolean {
  return !!ts.findAncestor(node, ts.isClassLike)?.typeParameters;
}

/** The operands that an expression hands on unchanged. */
export function innerOf(node: ts.Expression): readonly ts.Expression[] {
  if (unwrap(node) !== node) return [(node as ts.AsExpression).expression];
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
  if (!ts.isBinaryExpression(node)) return [];
  const { kind } = node.operatorToken;
  return kind === ts.SyntaxKind.QuestionQuestionToken || kind === ts.SyntaxKind.BarBarToken
    ? [node.left, node.right]
    : [];
}

function constantValue(expression: ts.Expression): ts.Expression | undefined {
  const declaration = variableOf(expression)?.declaration;
  return declaration && ts.isVariableDeclaration(declaration) && isConst(declaration)
    ? declaration.initializer
    : undefined;
}

export function namesConstant(expression: ts.Expression): boolean {
  return constantValue(expression) !== undefined;
}

export function isConstantLiteral(expression: ts.Expression): boolean {
  return ts.isObjectLiteralExpression(constantValue(expression) ?? expression);
}

export function isThis(expression: ts.Expression): boolean {
  return expression.kind === ts.SyntaxKind.ThisKeyword;
}
