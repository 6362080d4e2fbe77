// Runs a task or a reader that a function only returns, to see what it throws.
import type ts from "#typescript";
import type { Analysis } from "../../program/analysis.js";
import { unwrap, type FunctionNode } from "../../program/syntax/nodes.js";
import { returnedExpressions } from "../../program/syntax/values.js";
import { Activation } from "../interpreter/activation.js";
import { callAt } from "../model/call.js";
import type { Cause } from "../model/causes.js";
import { isClosure, NOTHING, type Value } from "../model/values.js";
import { overflows } from "./overflow.js";
import { Summaries } from "./summaries.js";

/** A state, an environment, and the task itself. */
const MOST_CALLS = 3;

/** What is thrown when the function that `fn` returns is called and awaited, each with the expression that returns it. */
export function faultsOfRunning(analysis: Analysis, fn: FunctionNode): (readonly [Cause, ts.Node])[] {
  const summaries = analysis.get(Summaries);
  if (!summaries.of(fn).result.some(isClosure)) return [];
  const run = summaries.sideRun(fn);
  const activation = new Activation(run);
  const returned = new Set<ts.Node>(returnedExpressions(fn.body).map(unwrap));
  const faults = new Map<Cause, ts.Node>();

  const force = (lazy: Value, site: ts.Node): void => {
    let value = lazy;
    for (let calls = 0; calls < MOST_CALLS && value.some(isClosure); calls++) {
      value = activation.calls.callValue(value.filter(isClosure), callAt(site, NOTHING, []));
    }
    activation.calls.protocols.await(value, site);
  };
  run.recorder.observer = {
    value(node, value) {
      if (!returned.has(node)) return;
      for (const fault of run.recorder.catching(() => force(value, node))) {
        if (fault.kind === "cause") faults.set(fault, node);
      }
    },
  };
  overflows(() => activation.execute());
  return [...faults];
}
