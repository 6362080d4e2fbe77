// Index loops that read better as they are.
import ts from "#typescript";
import { contains, unwrap } from "../../program/syntax/nodes.js";
import { calledName } from "../../program/syntax/values.js";
import { usesIndex, type Iteration } from "./iteration.js";

const READS_BY_INDEX: ReadonlySet<string | undefined> = new Set([
  "at",
  "charAt",
  "charCodeAt",
  "codePointAt",
  "get",
  "item",
]);

/** Whether the index walks a second collection in step. `a[i] * b[i]` would become the lopsided `x * b[i]`. */
export function walksInStep(iteration: Iteration, skipped?: ts.Node): boolean {
  const positionIn = (node: ts.Node): ts.Node | undefined => {
    if (ts.isElementAccessExpression(node)) return node.expression === skipped ? undefined : node.argumentExpression;
    return ts.isCallExpression(node) && READS_BY_INDEX.has(calledName(node)) ? node.arguments[0] : undefined;
  };
  const isLookup = (node: ts.Node): boolean => {
    const position = positionIn(node);
    return position !== undefined && usesIndex(iteration, [position]);
  };
  return ts.isForStatement(iteration.loop) && iteration.statements.some((statement) => contains(statement, isLookup));
}

/** Whether the body has a name for the element that the head cannot take over, and which would then copy a made-up one. */
export function renamesElement({ statements, reads, opening }: Iteration): boolean {
  const isRead = (value: ts.Expression | undefined): boolean =>
    value !== undefined && reads.some((read) => unwrap(read) === unwrap(value));
  const names = (statement: ts.Statement): boolean => {
    if (ts.isVariableStatement(statement))
      return statement.declarationList.declarations.some(
        ({ name, initializer }) => ts.isIdentifier(name) && isRead(initializer),
      );
    const value = ts.isExpressionStatement(statement) && statement === statements[0] ? statement.expression : undefined;
    return (
      !!value &&
      ts.isBinaryExpression(value) &&
      value.operatorToken.kind === ts.SyntaxKind.EqualsToken &&
      ts.isIdentifier(value.left) &&
      isRead(value.right)
    );
  };
  return !opening && statements.some(names);
}
