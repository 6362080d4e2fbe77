// The places where an array is walked from its start to its end.
import ts from "#typescript";
import { spellingOf } from "../../program/syntax/names.js";
import { contains, findAll, initializerOf, nodesOf, unwrap } from "../../program/syntax/nodes.js";
import { statementsOf } from "../../program/syntax/statements.js";
import { calledName, receiverOf } from "../../program/syntax/values.js";
import { variableOf } from "../../program/syntax/variables.js";

const { SyntaxKind } = ts;
const WALKING_METHODS = /^(every|filter|find|findIndex|flatMap|forEach|map|reduce|some)$/;

export interface Walk {
  /** The loop, or the call of a method that takes a callback. */
  readonly node: ts.Node;
  readonly array: ts.Expression;
  /** The name of the position, where there is one. */
  readonly index: string | undefined;
  /** What moves the position on, where the code does that itself. */
  readonly step?: ts.Node;
}

export function forwardWalksIn(file: ts.SourceFile): Walk[] {
  const mayWalk = (node: ts.Node): boolean => ts.isIterationStatement(node, false) || ts.isCallExpression(node);
  return nodesOf(file)
    .filter(mayWalk)
    .flatMap((node) => walkAt(node) ?? []);
}

function walkAt(node: ts.Node): Walk | undefined {
  if (ts.isForStatement(node)) return countingWalk(node, node.condition, node.incrementor);
  if (ts.isWhileStatement(node)) {
    const last = statementsOf(node.statement).at(-1);
    const isLastStep = last && ts.isExpressionStatement(last) && !contains(node, ts.isContinueStatement);
    return isLastStep ? countingWalk(node, node.expression, last.expression) : undefined;
  }
  if (ts.isCallExpression(node)) {
    const [array, [callback], name = ""] = [receiverOf(node), node.arguments, calledName(node)];
    if (!array || !callback || !WALKING_METHODS.test(name)) return undefined;
    const index = ts.isFunctionLike(callback) ? callback.parameters.at(name === "reduce" ? 2 : 1) : undefined;
    return { node, array, index: index?.name.getText() };
  }
  if (!ts.isForOfStatement(node) && !ts.isForInStatement(node)) return undefined;
  const source = unwrap(node.expression);
  const view = ts.isCallExpression(source) && source.arguments.length === 0 ? calledName(source) : undefined;
  const isView = /^(entries|keys|values)$/.test(view ?? "");
  const [first] = findAll([node.initializer], ts.isIdentifier);
  const hasIndex = ts.isForInStatement(node) || (isView && view !== "values");
  const array = (isView && receiverOf(source as ts.CallExpression)) || source;
  return { node, array, index: hasIndex ? first?.text : undefined };
}

/** `for (let i = 0; i < list.length; i++)`, also with the length kept in a variable. */
function countingWalk(
  node: ts.IterationStatement,
  condition?: ts.Expression,
  incrementor?: ts.Expression,
): Walk | undefined {
  const test = condition && unwrap(condition);
  if (!test || !ts.isBinaryExpression(test) || !incrementor) return undefined;
  const index = spellingOf(test.left);
  const isBelow =
    test.operatorToken.kind === SyntaxKind.LessThanToken || test.operatorToken.kind === SyntaxKind.LessThanEqualsToken;
  if (!isBelow || ![`${index}++`, `++${index}`, `${index}+=1`].includes(incrementor.getText().replace(/\s/g, "")))
    return undefined;
  const declaration = variableOf(test.right)?.declaration;
  const bound = (declaration && initializerOf(declaration)) ?? test.right;
  const array = findAll([bound], ts.isPropertyAccessExpression).find(({ name }) => name.text === "length")?.expression;
  // A loop that only counts, and never looks at its position, skips nothing.
  const isUsed = (name: ts.Node): boolean => ts.isIdentifier(name) && name.text === index;
  return array && (bound === test.right || contains(node.statement, isUsed))
    ? { node, array, index, step: incrementor }
    : undefined;
}
