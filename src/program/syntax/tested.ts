// Where the outcome of a test still says something of the value that was tested.
import ts from "#typescript";
import { weakly } from "../../support/memo.js";
import { contains, encloses, findAll, isAccess, isCall, isFunction, withWrappers } from "./nodes.js";
import { endsAbruptly } from "./statements.js";
import { unitAround } from "./units.js";
import { calledName, isShortCircuit } from "./values.js";
import {
  isAssignmentTarget,
  isReassigned,
  isReference,
  isWritten,
  referencesTo,
  variableOf,
  type Variable,
} from "./variables.js";

const STORES = new Set(["push", "unshift", "add", "set"]);

/** The variables that a test names, and that hold afterwards what it saw. */
export const variablesTestedBy = weakly((test: ts.Expression): readonly Variable[] => {
  const names = findAll([test], isReference).filter((name) => !isAccess(name.parent));
  const named = new Set(names.flatMap((name) => variableOf(name) ?? []));
  return [...named].filter(
    (variable) => !assignmentsTo(variable).some((use) => encloses(test, use) || unitAround(use) !== variable.owner),
  );
});

const assignmentsTo = weakly((variable: Variable): readonly ts.Node[] =>
  isReassigned(variable) ? referencesTo(variable).filter(isAssignmentTarget) : [],
);

/** Whether the value of an expression is returned or stored. */
export function isKept(expression: ts.Node): boolean {
  const node = withWrappers(expression);
  const { parent } = node;
  if (ts.isConditionalExpression(parent)) return node !== parent.condition;
  if (ts.isBinaryExpression(parent)) {
    const { kind } = parent.operatorToken;
    return node === parent.right && (kind === ts.SyntaxKind.EqualsToken || (isShortCircuit(kind) && isKept(parent)));
  }
  if (ts.isCallExpression(parent)) return node !== parent.expression && STORES.has(calledName(parent) ?? "");
  return ts.isReturnStatement(parent) || ts.isPropertyAssignment(parent) || ts.isArrayLiteralExpression(parent);
}

/** Whether `use` may have another value than it had in `test`, which comes before it on every way. */
export function mayChangeBetween(test: ts.Expression, use: ts.Expression): boolean {
  const variable = variableOf(use);
  if (variable && !isReassigned(variable)) return false;
  const acts = (node: ts.Node): boolean => isCall(node) || ts.isAwaitExpression(node) || isWritten(node);
  const isBypassed = (node: ts.Node): boolean =>
    ts.isIfStatement(node.parent) && node === node.parent.thenStatement && endsAbruptly(node, true);
  for (let node: ts.Node = use; !encloses(node, test); node = node.parent) {
    if (isFunction(node) || ts.isIterationStatement(node, false)) return true;
    const { parent } = node;
    const isPlainStep = ts.isIfStatement(parent) || ts.isConditionalExpression(parent) || ts.isCaseBlock(parent);
    // The target of an assignment is written only after its value has been read.
    if (isPlainStep || (ts.isBinaryExpression(parent) && isAssignmentTarget(parent.left))) continue;
    const current = node;
    const passes = (sibling: ts.Node): boolean =>
      sibling.pos >= test.end && sibling.end <= current.pos && contains(sibling, acts, (inner) => !isBypassed(inner));
    if (parent.forEachChild(passes)) return true;
  }
  return variable !== undefined && assignmentsTo(variable).some((target) => encloses(test, target));
}
