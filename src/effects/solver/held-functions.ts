import type ts from "#typescript";
import type { Analysis } from "../../program/analysis.js";
import { Activation } from "../interpreter/activation.js";
import { EffectSetBuilder } from "../interpreter/summary-builder.js";
import { callAt } from "../model/call.js";
import type { EffectSet } from "../model/summary.js";
import { NOTHING } from "../model/values.js";
import { overflows } from "./overflow.js";
import { Summaries } from "./summaries.js";

const ARGUMENTS = [0, 1, 2];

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
