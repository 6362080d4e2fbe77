import type { TSESLint } from "@typescript-eslint/utils";
import ts from "#typescript";
import type { Analysis } from "../../program/analysis.js";
import { Types } from "../../program/resolve/types.js";
import { walk, withWrappers } from "../../program/syntax/nodes.js";
import { isConst, variableOf } from "../../program/syntax/variables.js";

/** `text = text.trim()`, where the call starts from a variable that can take its value. */
export function assignBack(
  analysis: Analysis,
  call: ts.CallExpression,
): { name: string; edit: TSESLint.RuleFix } | undefined {
  const types = analysis.get(Types);
  const value = types.of(call);
  if (!ts.isExpressionStatement(call.parent) || !value) return undefined;
  const target = [startOfChain(call), call.arguments.at(0)].find((node) => {
    const declaration = node && ts.isIdentifier(node) ? variableOf(node)?.declaration : undefined;
    if (!declaration || isConst(declaration) || !(ts.isVariableDeclaration(declaration) || ts.isParameter(declaration)))
      return false;
    const declared = types.of(declaration.name);
    return declared && types.ask((checker) => checker.isTypeAssignableTo(value, declared));
  });
  const start = call.getStart();
  return target && { name: target.getText(), edit: { range: [start, start], text: `${target.getText()} = ` } };
}

/** Takes the statement away, where nothing in it does anything and no comment would go with it. */
export function removeStatement(call: ts.CallExpression): TSESLint.RuleFix | undefined {
  const statement = withWrappers(call).parent;
  if (!ts.isExpressionStatement(statement) || separatesNeighbours(statement)) return undefined;
  let isInert = "statements" in statement.parent && !/\/[/*]/.test(statement.getText());
  walk(call, (node) => {
    const mayAct =
      ts.isCallLikeExpression(node) ||
      ts.isBinaryExpression(node) ||
      ts.isPrefixUnaryExpression(node) ||
      ts.isPostfixUnaryExpression(node);
    if (
      (mayAct && node !== call) ||
      ts.isAwaitExpression(node) ||
      ts.isYieldExpression(node) ||
      ts.isSpreadElement(node)
    )
      isInert = false;
    return !ts.isFunctionLike(node);
  });
  const { text } = statement.getSourceFile();
  const leading = /\r?\n[ \t]*$/.exec(text.slice(statement.pos, statement.getStart()))?.[0] ?? "";
  const isAlone = /^[ \t]*(\r?\n|$)/.test(text.slice(statement.end, statement.end + 200));
  return isInert
    ? { range: [statement.getStart() - (isAlone ? leading.length : 0), statement.end], text: "" }
    : undefined;
}

/** Where semicolons are left out, the next statement could read as the rest of the one before. */
function separatesNeighbours(statement: ts.Statement): boolean {
  const { statements = [] } = statement.parent as { readonly statements?: readonly ts.Statement[] };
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
