// Calls a function that the code only holds or returns, to see what a call of it would do.
import type ts from "#typescript";
import type { Analysis } from "../../program/analysis.js";
import { unwrap, type FunctionNode } from "../../program/syntax/nodes.js";
import { isNestedIn, type Unit } from "../../program/syntax/units.js";
import { returnedExpressions } from "../../program/syntax/values.js";
import { contentsOf, isShared } from "../heap/contents.js";
import { Activation } from "../interpreter/activation.js";
import { EffectSetBuilder } from "../interpreter/summary-builder.js";
import { callAt } from "../model/call.js";
import type { Cause } from "../model/causes.js";
import type { EffectSet } from "../model/summary.js";
import { isClosure, NOTHING, type Fresh, type Value } from "../model/values.js";
import { overflows } from "./overflow.js";
import { Summaries } from "./summaries.js";

const ARGUMENTS = [0, 1, 2];
/** A state, an environment, and the task itself. */
const MOST_CALLS = 3;

/** What happens when the function that `value` gives to `holder` is called. */
export function effectsOfCalling(analysis: Analysis, holder: ts.Node, value: ts.Expression): EffectSet {
  const run = analysis.get(Summaries).sideRun(holder);
  const { names, recorder, store, summary } = run;
  const { calls, expressions } = new Activation(run);
  const effectSet = new EffectSetBuilder();
  overflows(() => {
    store.bringToLife(names.frame);
    const functions = expressions.evaluate(value);
    const args = ARGUMENTS.map((index) => [summary.input({ kind: "parameter", index })]);
    recorder.into(effectSet, () => calls.callValue(functions, { ...callAt(value, NOTHING, args), isCallback: true }));
  });
  return effectSet;
}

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

/** The functions and classes written in `fn` that its callers get hold of. */
export function functionsReturnedBy(analysis: Analysis, fn: FunctionNode): Set<Unit> {
  const summaries = analysis.get(Summaries);
  const returned = new Set<Unit>();
  if (!summaries.of(fn).result.some(({ kind }) => kind === "fresh")) return returned;
  const run = summaries.sideRun(fn);
  const ownCode = ({ traits }: Fresh): Unit[] =>
    [traits.code ?? traits.instanceOf ?? []].flat().filter((code) => isNestedIn(code, fn));
  // A combinator such as `flow` keeps the callbacks that it is given in the function that it makes.
  const search = { entersClosures: true, stopsAt: (object: Fresh) => isShared(object) || ownCode(object).length > 0 };
  run.recorder.observer = {
    exit(value = NOTHING) {
      for (const { holder } of contentsOf(run.store, value, search))
        for (const code of holder.kind === "fresh" ? ownCode(holder) : []) returned.add(code);
    },
  };
  overflows(() => new Activation(run).execute());
  return returned;
}
