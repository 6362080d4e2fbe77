import ts from "#typescript";
import type { Analysis } from "../../program/analysis.js";
import { findAll, initializerOf, isAccess, isFunction, unwrap, withWrappers } from "../../program/syntax/nodes.js";
import { assignedTo, returnedExpressions } from "../../program/syntax/values.js";
import {
  fixedUnit,
  identifiersIn,
  isAssignmentTarget,
  referencesTo,
  variableOf,
} from "../../program/syntax/variables.js";
import { arrayConstructorArguments, isEmptyArray } from "./accumulator.js";
import { declarationsNamedBy } from "./references.js";

const KEEPS_HOLES: ReadonlySet<string> = new Set(["concat", "map", "reverse", "slice", "sort", "splice"]);

/** Whether code in sight may leave holes in an array, which a loop visits and most array methods skip. */
export function mayHaveHoles(analysis: Analysis, array: ts.Expression): boolean {
  const sources = new Set([unwrap(array)]);
  for (const source of sources) {
    if (makesHoles(analysis, source)) return true;
    for (const origin of originsOf(analysis, source)) sources.add(unwrap(origin));
  }
  return false;
}

function makesHoles(analysis: Analysis, node: ts.Expression): boolean {
  if (ts.isArrayLiteralExpression(node)) return node.elements.some(ts.isOmittedExpression);
  if (arrayConstructorArguments(node)?.length === 1) return true;
  const mentions = namesakesOf(node);
  const members = mentions.map((mention) => withWrappers(mention).parent).filter(isAccess);
  const startsEmpty = (): boolean =>
    originsOf(analysis, node).some((origin) => isEmptyArray(origin) || ts.isArrayLiteralExpression(origin));
  return members.some((member) => {
    if (ts.isDeleteExpression(member.parent)) return true;
    if (!isAssignmentTarget(member)) return false;
    if (ts.isElementAccessExpression(member)) return startsEmpty();
    return member.name.text === "length" && initializerOf(member)?.getText() !== "0";
  });
}

/** The uses of a variable, or the accesses in its file to a property of that name. */
function namesakesOf(node: ts.Expression): readonly ts.Node[] {
  const variable = variableOf(node);
  if (variable) return referencesTo(variable);
  if (!ts.isPropertyAccessExpression(node)) return [];
  const names = identifiersIn(node.getSourceFile()).get(node.name.text) ?? [];
  return names.flatMap((name) =>
    ts.isPropertyAccessExpression(name.parent) && name.parent.name === name ? [name.parent] : [],
  );
}

/** The expressions whose value, or a copy with the same holes, `node` may be. */
function originsOf(analysis: Analysis, node: ts.Expression): readonly ts.Expression[] {
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
  if (ts.isBinaryExpression(node)) return [node.left, node.right];
  if (ts.isAwaitExpression(node)) return [node.expression];
  if (ts.isArrayLiteralExpression(node)) return [];
  if (ts.isElementAccessExpression(node)) return rowsOf(analysis, node.expression);
  if (ts.isCallExpression(node)) {
    const callee = unwrap(node.expression);
    if (ts.isPropertyAccessExpression(callee) && KEEPS_HOLES.has(callee.name.text)) {
      return callee.name.text === "concat" ? [callee.expression, ...node.arguments] : [callee.expression];
    }
    return declarationsNamedBy(analysis, callee).flatMap((declaration) => returnedBy(fixedUnit(declaration)));
  }
  const declared = declarationsNamedBy(analysis, node).flatMap((declaration) => {
    const { parent } = declaration.parent;
    if (parent && ts.isForOfStatement(parent)) return rowsOf(analysis, parent.expression);
    const initializer = ts.isParameter(declaration) ? declaration.initializer : initializerOf(declaration);
    return initializer ? [initializer] : returnedBy(declaration);
  });
  return [...declared, ...namesakesOf(node).flatMap(assignedTo)];
}

/** What the rows of a grid may be made by: any array that the code which makes or fills the grid makes. */
function rowsOf(analysis: Analysis, grid: ts.Expression): ts.Expression[] {
  const node = unwrap(grid);
  const made = declarationsNamedBy(analysis, node).flatMap((declaration) => initializerOf(declaration) ?? []);
  const filled = namesakesOf(node).flatMap((mention) => {
    const { parent } = mention;
    if (!isAccess(parent)) return assignedTo(mention);
    return ts.isCallExpression(parent.parent) ? [...parent.parent.arguments] : assignedTo(parent);
  });
  return findAll([node, ...made, ...filled], (part): part is ts.Expression => {
    const isArray = ts.isArrayLiteralExpression(part) || (ts.isExpression(part) && !!arrayConstructorArguments(part));
    return isArray && !isAccess(withWrappers(part).parent);
  });
}

function returnedBy(unit: ts.Node | undefined): readonly ts.Expression[] {
  return unit && isFunction(unit) ? returnedExpressions(unit.body) : [];
}
