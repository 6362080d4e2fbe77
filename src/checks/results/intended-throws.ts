import type { TypeOrValueSpecifier } from "@typescript-eslint/type-utils";
import ts from "#typescript";
import {
  ASSERTION_MODULES,
  PRESENT_TYPES,
  UNWRAPS_FAILURE,
  UNWRAPS_SUCCESS,
} from "../../knowledge/results/vocabulary.js";
import type { Analysis } from "../../program/analysis.js";
import { ambientModuleOf } from "../../program/resolve/provenance.js";
import { isNamedBy } from "../../program/resolve/type-names.js";
import { Types } from "../../program/resolve/types.js";
import { isCall } from "../../program/syntax/nodes.js";
import { unitAround } from "../../program/syntax/units.js";
import { calledName, receiverOf } from "../../program/syntax/values.js";
import { hasGoodInput } from "./good-input.js";
import { statesInvariant } from "./invariant-throws.js";
import { isInNeverBranch } from "./never-branches.js";
import { cannotFail, ResultTypes } from "./result-types.js";

/** Whether a throw, or a call that may throw, is no failure for a Result to hold: it is a bug, fatal on purpose, or ruled out. */
export function isIntended(analysis: Analysis, site: ts.Node, fatal: readonly TypeOrValueSpecifier[]): boolean {
  const types = analysis.get(Types);
  return (
    isAssertion(unitAround(site)) ||
    (ts.isCallExpression(site) && (callsAssertion(types, site) || unwrapsSafely(analysis, site))) ||
    (isCall(site) && hasGoodInput(types, site)) ||
    (fatal.length > 0 && throwsOnly(analysis, site, fatal)) ||
    statesInvariant(types, site) ||
    isInNeverBranch(types, site)
  );
}

function isAssertion(declaration: ts.Node): boolean {
  const type = ts.isFunctionLike(declaration) ? declaration.type : undefined;
  return type !== undefined && ts.isTypePredicateNode(type) && type.assertsModifier !== undefined;
}

function callsAssertion(types: Types, call: ts.CallExpression): boolean {
  return types
    .callSignatures(types.of(call.expression))
    .some(
      ({ declaration }) =>
        declaration && (isAssertion(declaration) || ASSERTION_MODULES.has(ambientModuleOf(declaration) ?? "")),
    );
}

/** An unwrap of what the types already show to be the right half. */
function unwrapsSafely(analysis: Analysis, call: ts.CallExpression): boolean {
  const name = calledName(call) ?? "";
  const wantsSuccess = UNWRAPS_SUCCESS.has(name);
  if (!wantsSuccess && !UNWRAPS_FAILURE.has(name)) return false;
  const types = analysis.get(Types);
  return [receiverOf(call), call.arguments[0]].some((subject) => {
    const type = subject && types.of(subject);
    if (!type) return false;
    const known = analysis.get(ResultTypes).of(type)?.known;
    if (known) return known.length > 0 && known.every(wantsSuccess ? cannotFail : ({ kind }) => kind.isFailure);
    const parts = type.isIntersection() ? type.types : [type];
    return wantsSuccess && parts.some((part) => PRESENT_TYPES.has(part.getSymbol()?.name ?? ""));
  });
}

function throwsOnly(analysis: Analysis, site: ts.Node, fatal: readonly TypeOrValueSpecifier[]): boolean {
  const types = analysis.get(Types);
  const thrown = thrownAt(site);
  const members = types.alternatives(thrown && types.of(thrown));
  const isFatal = (member: ts.Type): boolean =>
    types.ancestry(member).some((type) => isNamedBy(type, fatal, analysis.program));
  return members.length > 0 && members.every(isFatal);
}

/** The `e` of `throw e`, `Promise.reject(e)` and an executor's `reject(e)`. */
function thrownAt(site: ts.Node): ts.Expression | undefined {
  if (ts.isThrowStatement(site)) return site.expression;
  return ts.isCallExpression(site) && site.arguments.length === 1 ? site.arguments[0] : undefined;
}
