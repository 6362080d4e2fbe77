// A write below a shallow copy: the copy shows that the original was meant to stay as it is.
import ts from "#typescript";
import type { Write } from "../../effects/queries/index.js";
import { encloses, initializerOf, isAccess, isFunctionLiteral, rootOf, unwrap } from "../../program/syntax/nodes.js";
import { spellingOf } from "../../program/syntax/names.js";
import { assignedTo, calledName, receiverOf, returnedExpressions } from "../../program/syntax/values.js";
import { referencesTo, rootDeclaration, variableOf, type Variable } from "../../program/syntax/variables.js";
import { accessIn } from "../../program/syntax/writes.js";
import { weakly } from "../../support/memo.js";

/** Methods whose result, or whose callback's parameter, is an element of what they are called on. */
const GIVES_ELEMENT = /^(at|find|findLast|forEach|get)$/;
const MOST_STEPS = 12;

/** Whether what an expression changes, or hands to a callee, is reached through a variable that holds a shallow copy. */
export function isBelowShallowCopy({ node, callee }: Write): boolean {
  const given = ts.isCallExpression(node) ? node.arguments.at(callee?.path.index ?? 0) : undefined;
  // A function that is handed a copied list may well be meant to work on its elements.
  if (callee?.path.index !== undefined) return given !== undefined && leadsToCopy(given, MOST_STEPS, false);
  const holder = accessIn(node)?.expression;
  const isOnArgument =
    !callee &&
    (!holder ||
      (rootOf(holder).kind !== ts.SyntaxKind.ThisKeyword && variableOf(rootOf(holder))?.isModuleLevel !== false));
  const start = isOnArgument && given ? given : holder;
  return start !== undefined && leadsToCopy(start, MOST_STEPS, start === holder);
}

/** The same for an expression by itself, where a copied list counts too. */
export function isInShallowCopy(expression: ts.Expression): boolean {
  return leadsToCopy(expression, MOST_STEPS, true);
}

function leadsToCopy(expression: ts.Expression, steps: number, countsLists: boolean): boolean {
  const node = unwrap(expression);
  if (steps === 0) return false;
  const goesOn = (holder: ts.Expression): boolean => leadsToCopy(holder, steps - 1, countsLists || isAccess(node));
  if (isAccess(node)) return goesOn(node.expression);
  if (ts.isCallExpression(node)) return elementsSourceOf(node).some(goesOn);
  const variable = variableOf(node);
  if (!variable) return false;
  const root = rootDeclaration(variable.declaration);
  const assignments = assignmentsTo(variable).filter((use) => precedes(use, node));
  const values = [initializerOf(root) ?? [], assignments.flatMap(assignedTo)].flat();
  const isRest =
    ts.isBindingElement(variable.declaration) && !!variable.declaration.dotDotDotToken && !ts.isParameter(root);
  if (isRest || values.some(copiesObject)) return true;
  if (values.some(copiesCollection)) return countsLists && isCopiedToEdit(variable);
  return [...values, ...collectionsBehind(root)].some(goesOn);
}

const assignmentsTo = weakly((variable: Variable) =>
  referencesTo(variable).filter((use) => assignedTo(use).length > 0),
);

/** An array is also copied in order to be sorted, or to be walked while the original shrinks. */
const isCopiedToEdit = weakly((variable: Variable): boolean => {
  const uses = referencesTo(variable);
  const isEdited = uses.some(({ parent }) => ts.isElementAccessExpression(parent)) || uses.some(isHandedOn);
  const isReordered = uses.some(
    ({ parent }) => ts.isPropertyAccessExpression(parent) && /^(sort|reverse|pop|shift)$/.test(parent.name.text),
  );
  return isEdited && !isReordered;
});

function precedes(use: ts.Node, node: ts.Node): boolean {
  const block = ts.findAncestor(use, ts.isStatement)?.parent;
  return use.end < node.pos && block !== undefined && encloses(block, node);
}

function isHandedOn({ parent }: ts.Node): boolean {
  return (
    ts.isCallExpression(parent) ||
    ts.isReturnStatement(parent) ||
    ts.isShorthandPropertyAssignment(parent) ||
    ts.isPropertyAssignment(parent)
  );
}

function elementsSourceOf(call: ts.CallExpression): ts.Expression[] {
  const receiver = GIVES_ELEMENT.test(calledName(call) ?? "") ? receiverOf(call) : undefined;
  return receiver ? [receiver] : [];
}

/** What a loop's variable or a callback's parameter is an element of. */
function collectionsBehind(declaration: ts.Node): ts.Expression[] {
  if (!ts.isVariableDeclaration(declaration) && !ts.isParameter(declaration)) return [];
  const outer = declaration.parent.parent;
  if (ts.isForOfStatement(outer)) return [outer.expression];
  return ts.isParameter(declaration) && ts.isCallExpression(outer) ? elementsSourceOf(outer) : [];
}

function copiesObject(expression: ts.Expression): boolean {
  const node = unwrap(expression);
  if (ts.isObjectLiteralExpression(node)) return node.properties.some(ts.isSpreadAssignment);
  if (!ts.isCallExpression(node)) return false;
  const [first] = node.arguments;
  const name = calledName(node) ?? "";
  if (name === "map") return !!first && isFunctionLiteral(first) && returnedExpressions(first.body).some(copiesObject);
  return /^(assign|extend|defaults)$/.test(name)
    ? !!first && ts.isObjectLiteralExpression(unwrap(first))
    : /clone|copy/i.test(name) && !/deep|structured/i.test(name);
}

function copiesCollection(expression: ts.Expression): boolean {
  const node = unwrap(expression);
  if (ts.isArrayLiteralExpression(node)) return node.elements.length === 1 && ts.isSpreadElement(node.elements[0]);
  if (ts.isNewExpression(node)) return spellingOf(node.expression) === "Map" && node.arguments?.length === 1;
  if (!ts.isCallExpression(node)) return false;
  return node.arguments.length === 0
    ? /^(slice|concat)$/.test(calledName(node) ?? "")
    : spellingOf(node.expression) === "Array.from";
}
