import ts from "#typescript";
import type { Analysis } from "../../program/analysis.js";
import { Types } from "../../program/resolve/types.js";
import { contains, withWrappers } from "../../program/syntax/nodes.js";
import { siblingsOf } from "../../program/syntax/statements.js";
import { isConst, variableOf } from "../../program/syntax/variables.js";
import type { TextEdit } from "../text-edit.js";

/** `text = text.trim()`, where the call starts from a variable that can take its value. */
export function assignBack(analysis: Analysis, call: ts.CallExpression): { name: string; edit: TextEdit } | undefined {
  const types = analysis.get(Types);
  const value = types.of(call);
  if (!ts.isExpressionStatement(call.parent) || !value) return undefined;
  const target = [startOfChain(call), call.arguments.at(0)].find((node) => {
    const declaration = variableOf(node)?.declaration;
    if (!declaration || isConst(declaration) || !(ts.isVariableDeclaration(declaration) || ts.isParameter(declaration)))
      return false;
    return types.isAssignable(value, types.of(declaration.name));
  });
  const start = call.getStart();
  return target && { name: target.getText(), edit: { range: [start, start], text: `${target.getText()} = ` } };
}

/** Takes the statement away, where nothing in it does anything and no comment would go with it. */
export function removeStatement(call: ts.CallExpression): TextEdit | undefined {
  const statement = withWrappers(call).parent;
  if (!ts.isExpressionStatement(statement) || separatesNeighbours(statement)) return undefined;
  const acts = contains(
    call,
    (node) => node !== call && mayAct(node),
    (node) => !ts.isFunctionLike(node),
  );
  if (acts || !("statements" in statement.parent) || /\/[/*]/.test(statement.getText())) return undefined;
  const { text } = statement.getSourceFile();
  const leading = /\r?\n[ \t]*$/.exec(text.slice(statement.pos, statement.getStart()))?.[0] ?? "";
  const isAlone = /^[ \t]*(\r?\n|$)/.test(text.slice(statement.end, statement.end + 200));
  return { range: [statement.getStart() - (isAlone ? leading.length : 0), statement.end], text: "" };
}

function mayAct(node: ts.Node): boolean {
  const isOperation =
    ts.isBinaryExpression(node) || ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node);
  const waits = ts.isAwaitExpression(node) || ts.isYieldExpression(node);
  return isOperation || waits || ts.isCallLikeExpression(node) || ts.isSpreadElement(node);
}

/** Where semicolons are left out, the next statement could read as the rest of the one before. */
function separatesNeighbours(statement: ts.Statement): boolean {
  const statements = siblingsOf(statement);
  const next = statements[statements.indexOf(statement) + 1];
  return (
    next !== undefined &&
    statement.getSourceFile().text[statement.pos - 1] !== ";" &&
    /^[[(`+\-/<]/.test(next.getText())
  );
}

function startOfChain(node: ts.Expression): ts.Expression | undefined {
  if (!ts.isCallExpression(node)) return node;
  return ts.isPropertyAccessExpression(node.expression) ? startOfChain(node.expression.expression) : undefined;
}
