// An array-like that is typed as an array has an index and a length, but maybe no methods and no iterator.
import ts from "#typescript";
import type { Analysis } from "../../program/analysis.js";
import { Types } from "../../program/resolve/types.js";
import { conditionsAt, partsOf } from "../../program/syntax/conditions.js";
import { isAccess, withWrappers } from "../../program/syntax/nodes.js";
import { calledName } from "../../program/syntax/values.js";
import { variableOf } from "../../program/syntax/variables.js";
import { isAny, LoopTypes } from "./loop-types.js";
import { originsOf, sourcesOf } from "./origins.js";
import { isSamePath } from "./references.js";

/** Whether only a cast, or a stay in an `any`, makes an array of it. */
export function mayBeDisguised(analysis: Analysis, array: ts.Expression): boolean {
  return sourcesOf(analysis, array, isTested).some(
    (source) => isCastToArray(analysis, source) || isLaundered(analysis, source) || isInCastHolder(analysis, source),
  );
}

function isCastToArray(analysis: Analysis, node: ts.Expression): boolean {
  if (!isAsserted(node) || isParsedJson(node)) return false;
  const types = analysis.get(LoopTypes);
  const claimed = kindsOf(analysis, types.of(withWrappers(node)));
  const claimsTyped = claimed.some((type) => types.isTypedArray(type));
  const isAsClaimed = (type: ts.Type): boolean => types.isArray(type) || (claimsTyped && types.isTypedArray(type));
  const claimsArray = claimsTyped || claimed.some((type) => isAny(type) || types.isArray(type));
  return claimsArray && !kindsOf(analysis, types.of(node)).every(isAsClaimed);
}

function isLaundered(analysis: Analysis, node: ts.Expression): boolean {
  const types = analysis.get(LoopTypes);
  return isAny(types.of(node)) && originsOf(analysis, node).some((origin) => isLookalike(analysis, types.of(origin)));
}

/** A row of `rows as number[][]`, or the `cells` of `row as Row`. */
function isInCastHolder(analysis: Analysis, node: ts.Expression): boolean {
  const loop = variableOf(node)?.declaration.parent.parent;
  const holder = isAccess(node) ? node.expression : loop && ts.isForOfStatement(loop) ? loop.expression : undefined;
  const types = analysis.get(Types);
  return (holder ? sourcesOf(analysis, holder) : []).filter(isAsserted).some((source) => {
    if (!ts.isPropertyAccessExpression(node)) return isLookalike(analysis, types.elementOf(types.of(source)));
    const member = types.property(types.of(source), node.name.text);
    return isLookalike(analysis, member && types.ofSymbol(member));
  });
}

function isLookalike(analysis: Analysis, type: ts.Type | undefined): boolean {
  const types = analysis.get(LoopTypes);
  return kindsOf(analysis, type).some(
    (kind) => !types.isArray(kind) && (types.hasMember(kind, "length") || types.hasMember(kind, "@@iterator")),
  );
}

/** A loop over `null` throws as its rewrite does. */
function kindsOf(analysis: Analysis, type: ts.Type | undefined): ts.Type[] {
  const nothing = ts.TypeFlags.VoidLike | ts.TypeFlags.Null | ts.TypeFlags.Never;
  return analysis
    .get(Types)
    .alternatives(type)
    .filter(({ flags }) => !(flags & nothing));
}

function isAsserted(node: ts.Node): boolean {
  return node !== withWrappers(node) && (ts.isAssertionExpression(node.parent) || isAsserted(node.parent));
}

function isTested(source: ts.Expression): boolean {
  return conditionsAt(source)
    .flatMap(partsOf)
    .some(({ test, outcome }) => {
      const tested = ts.isCallExpression(test) && test.expression.getText() === "Array.isArray" && test.arguments[0];
      return outcome && tested && isSamePath(tested, source);
    });
}

/** JSON has no array-likes to speak of. */
function isParsedJson(node: ts.Expression): boolean {
  const call = ts.isAwaitExpression(node) ? node.expression : node;
  return ts.isCallExpression(call) && (calledName(call) === "json" || call.expression.getText() === "JSON.parse");
}
