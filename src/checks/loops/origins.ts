// Where an array may come from, as far as code in sight tells.
import ts from "#typescript";
import { Service, type Analysis } from "../../program/analysis.js";
import { References } from "../../program/resolve/references.js";
import { memberKey } from "../../program/syntax/keys.js";
import {
  findAll,
  initializerOf,
  isAccess,
  isCall,
  isCallee,
  isFunction,
  unwrap,
  withWrappers,
} from "../../program/syntax/nodes.js";
import { holderOf, parametersOf } from "../../program/syntax/units.js";
import { assignedTo, returnedExpressions } from "../../program/syntax/values.js";
import { fixedUnit, identifiersIn, referencesTo, variableOf } from "../../program/syntax/variables.js";
import { groupBy, remember, weakly } from "../../support/memo.js";
import { arrayConstructorArguments } from "./accumulator.js";
import { declarationsNamedBy } from "./references.js";

const KEEPS_HOLES: ReadonlySet<string> = new Set(["concat", "map", "reverse", "slice", "sort", "splice"]);

/** A helper with thousands of callers is not followed to all of them. */
const MOST_SOURCES = 300;

/** An expression and all that it may have its value from, nearest first, each without its casts. `ends` stops the search. */
export function sourcesOf(
  analysis: Analysis,
  array: ts.Expression,
  ends?: (source: ts.Expression) => boolean,
): ts.Expression[] {
  const sources = new Set([unwrap(array)]);
  for (const source of sources) {
    if (sources.size > MOST_SOURCES) break;
    for (const origin of ends?.(source) ? [] : originsOf(analysis, source)) sources.add(unwrap(origin));
  }
  return [...sources];
}

/** The uses of a variable, or the accesses in its file to a property of that name. */
export function namesakesOf(node: ts.Expression): readonly ts.Node[] {
  const variable = variableOf(node);
  if (variable) return referencesTo(variable);
  if (!ts.isPropertyAccessExpression(node)) return [];
  const names = identifiersIn(node.getSourceFile()).get(node.name.text) ?? [];
  return names.flatMap((name) =>
    ts.isPropertyAccessExpression(name.parent) && name.parent.name === name ? [name.parent] : [],
  );
}

/** The expressions whose value, or a copy with the same holes, `node` may be. */
export function originsOf(analysis: Analysis, node: ts.Expression): readonly ts.Expression[] {
  return analysis.get(Origins).of(node);
}

class Origins extends Service {
  readonly #known = new Map<ts.Node, readonly ts.Expression[]>();

  /** All the uses of a variable have the same. */
  of(node: ts.Expression): readonly ts.Expression[] {
    return remember(this.#known, variableOf(node)?.declaration ?? node, () => findOrigins(this.analysis, node));
  }
}

function findOrigins(analysis: Analysis, node: ts.Expression): readonly ts.Expression[] {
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
    const parent = declaration.parent?.parent;
    if (parent && ts.isForOfStatement(parent)) return rowsOf(analysis, parent.expression);
    if (ts.isParameter(declaration)) return argumentsFor(analysis, declaration);
    if (ts.isBindingElement(declaration) || ts.isPropertySignature(declaration))
      return propertiesFor(analysis, declaration);
    const initializer = initializerOf(declaration);
    return initializer ? [initializer] : returnedBy(declaration);
  });
  return [...declared, ...namesakesOf(node).flatMap(assignedTo)];
}

function argumentsFor(analysis: Analysis, parameter: ts.ParameterDeclaration): ts.Expression[] {
  if (parameter.dotDotDotToken) return [];
  const { parent, initializer } = parameter;
  const position = parametersOf(parent).indexOf(parameter);
  const callee = holderOf(ts.isConstructorDeclaration(parent) ? parent.parent : parent);
  const uses = ts.isExpression(callee) ? [] : analysis.get(References).to(callee);
  const passed = uses.filter(isCallee).flatMap((use) => {
    const call = withWrappers(use).parent;
    return (isCall(call) && call.arguments?.[position]) || [];
  });
  return initializer ? [initializer, ...passed] : passed;
}

/** What the literals in its file, or those that its function is called with, hold under that name. */
function propertiesFor(analysis: Analysis, declaration: ts.BindingElement | ts.PropertySignature): ts.Expression[] {
  const key = memberKey((ts.isBindingElement(declaration) && declaration.propertyName) || declaration.name);
  const parameter = ts.findAncestor(declaration, ts.isParameter);
  const code = parameter ? argumentsFor(analysis, parameter) : [declaration.getSourceFile()];
  return code.flatMap((root) => propertiesIn(root).get(key) ?? []).flatMap((property) => initializerOf(property) ?? []);
}

const propertiesIn = weakly((code: ts.Node) =>
  groupBy(findAll([code], ts.isObjectLiteralElementLike), ({ name }) => memberKey(name)),
);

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
