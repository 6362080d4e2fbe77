import ts from "#typescript";
import { callbackImpuritiesOf, type CallbackImpurity, type CallbackRole } from "../../effects/queries/index.js";
import type { Analysis } from "../../program/analysis.js";
import { KnownFunctions } from "../../program/resolve/known-functions.js";
import { walk } from "../../program/syntax/nodes.js";
import { isAssumedPure } from "../../program/syntax/tags.js";
import { unitAround, type Unit } from "../../program/syntax/units.js";
import { isTypeSyntax } from "../../program/syntax/variables.js";
import { addToGroup } from "../../support/memo.js";

const FORBIDDEN: Readonly<Record<CallbackRole, readonly string[]>> = {
  pipeline: ["writes-state"],
  comparator: ["writes-state", "time", "random"],
  memoized: ["writes-state", "time", "random", "io", "log", "reads-state"],
};

export function impureCallbacksIn(analysis: Analysis, file: ts.SourceFile): CallbackImpurity[] {
  const known = analysis.get(KnownFunctions);
  const callsByUnit = new Map<Unit, ts.CallExpression[]>();
  walk(file, (node) => {
    if (ts.isCallExpression(node) && known.mayTakeCallback(node)) addToGroup(callsByUnit, unitAround(node), node);
    return !isTypeSyntax(node);
  });
  const byNode = new Map<ts.Node, CallbackImpurity>();
  for (const [unit, calls] of callsByUnit) {
    if (isAssumedPure(unit)) continue;
    for (const found of callbackImpuritiesOf(analysis, unit, calls, FORBIDDEN)) byNode.set(found.node, found);
  }
  return [...byNode.values()];
}
