import ts from "#typescript";
import { MAPS, WRAPS } from "../../knowledge/results/vocabulary.js";
import type { Analysis } from "../../program/analysis.js";
import { Types } from "../../program/resolve/types.js";
import { lastName } from "../../program/syntax/names.js";
import { isFunctionLiteral } from "../../program/syntax/nodes.js";
import { calledName } from "../../program/syntax/values.js";
import { isHandled } from "./dropped-results.js";
import { isSuccessIgnored, pipeOf } from "./ignored-successes.js";
import { mayFail, ResultTypes, type Result } from "./result-types.js";

export interface NestedResult {
  readonly call: ts.CallExpression;
  /** The name of the function that nests it. */
  readonly nester: ts.Node;
  readonly inner: Result;
  readonly innerType: ts.Type;
  readonly outer: Result;
}

/** The Result that a call such as `map` puts inside another, if nothing after it takes it out. */
export function lostNestedResult(analysis: Analysis, call: ts.Node): NestedResult | undefined {
  if (!ts.isCallExpression(call)) return undefined;
  const name = calledName(call) ?? "";
  const given = MAPS.has(name) ? call.arguments.at(-1) : WRAPS.has(name) ? call.arguments.at(0) : undefined;
  if (!given || !isSuccessIgnored(analysis, call)) return undefined;

  const [types, results] = [analysis.get(Types), analysis.get(ResultTypes)];
  const returnedBy = (node: ts.Node): ts.Type | undefined =>
    types.ask(() => types.callSignatures(types.of(node)).at(0)?.getReturnType());
  const outerType = pipeOf(call) ? returnedBy(call) : types.of(call);
  const outer = outerType && results.of(outerType);
  const innerType = outer && (returnedBy(given) ?? types.of(given));
  const inner = innerType && results.of(innerType);
  if (!outer || !inner) return undefined;
  const isLookedAt = (isFunctionLiteral(given) || WRAPS.has(name)) && isHandled(analysis, given);
  const isLost = inner.timing === "lazy" || (mayFail(inner) && !isLookedAt);
  return isLost ? { call, nester: lastName(call.expression), inner, innerType, outer } : undefined;
}
