import type ts from "#typescript";
import type { Analysis } from "../../program/analysis.js";
import { Run } from "../interpreter/run.js";
import { callAt } from "../model/call.js";
import { EffectSet, Summary } from "../model/summary.js";
import { NOTHING } from "../model/values.js";
import { Summaries } from "./summaries.js";

const ARGUMENTS = [0, 1, 2];

/** What a call does of the function that `holder` gets from a name or a call, as in `const f = compose(g, h)`. */
export function effectsOfCalling(analysis: Analysis, holder: ts.Node, value: ts.Expression): EffectSet {
  const summaries = analysis.get(Summaries);
  const summary = new Summary(holder, false);
  const { calls, expressions, names, recorder, store } = new Run(analysis, summary, (callee) => summaries.of(callee));
  const effectSet = new EffectSet();
  try {
    store.bringToLife(names.frame);
    const functions = expressions.evaluate(value);
    const args = ARGUMENTS.map((index) => [summary.input({ kind: "parameter", index })]);
    recorder.into(effectSet, () => calls.callValue(functions, { ...callAt(value, NOTHING, args), isCallback: true }));
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  return effectSet;
}
