import ts from "#typescript";
import type { Analysis } from "../../program/analysis.js";
import { Types } from "../../program/resolve/types.js";
import { conditionsAt, partsOf } from "../../program/syntax/conditions.js";
import { withWrappers } from "../../program/syntax/nodes.js";
import { calledName } from "../../program/syntax/values.js";
import { isAny, LoopTypes } from "./loop-types.js";
import { originsOf, sourcesOf } from "./origins.js";
import { isSamePath } from "./references.js";

/** Whether only a cast, or a stay in an `any`, makes an array of it. It may have no methods and no iterator. */
export function mayBeDisguised(analysis: Analysis, array: ts.Expression): boolean {
  const types = analysis.get(LoopTypes);
  const valuesOf = (node: ts.Node): ts.Type[] =>
    analysis
      .get(Types)
      .alternatives(types.of(node))
      .filter(({ flags }) => !(flags & (ts.TypeFlags.VoidLike | ts.TypeFlags.Null | ts.TypeFlags.Never)));
  const isCast = (node: ts.Expression): boolean => {
    const outer = withWrappers(node);
    const isAsserted = ts.findAncestor(node.parent, (wrapper) =>
      wrapper === outer.parent ? "quit" : ts.isAssertionExpression(wrapper),
    );
    if (!isAsserted || isParsedJson(node)) return false;
    const claimed = valuesOf(outer);
    const isAsClaimed = (type: ts.Type): boolean =>
      types.isArray(type) || (types.isTypedArray(type) && claimed.some((other) => types.isTypedArray(other)));
    return (
      claimed.some((type) => isAny(type) || types.isArray(type) || types.isTypedArray(type)) &&
      !valuesOf(node).every(isAsClaimed)
    );
  };
  const isOtherObject = (type: ts.Type): boolean =>
    !types.isArray(type) && (types.hasMember(type, "length") || types.hasMember(type, "@@iterator"));
  const isLaundered = (node: ts.Expression): boolean =>
    isAny(types.of(node)) && originsOf(analysis, node).flatMap(valuesOf).some(isOtherObject);
  return sourcesOf(analysis, array, isTested).some((source) => isCast(source) || isLaundered(source));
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
