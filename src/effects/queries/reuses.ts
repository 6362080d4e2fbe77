import type { Analysis } from "../../program/analysis.js";
import type { Unit } from "../../program/syntax/units.js";
import type { SecondIteration } from "../model/observations.js";
import type { Traits } from "../model/values.js";
import { Summaries } from "../solver/summaries.js";
import { AccessPath } from "./access-path.js";

/** A value that is iterated again, with what is known of it in place of the engine's object. */
export interface Reuse extends Omit<SecondIteration, "holder" | "inCallee"> {
  /** What leaving a loop early does to it, if it was seen being made as an iterator. */
  readonly iterator: Traits["iterator"];
  /** Where it comes from, if the function did not make it. */
  readonly path: AccessPath | undefined;
  readonly inCallee: Reuse | undefined;
}

export function reusesIn(analysis: Analysis, unit: Unit): Reuse[] {
  const describe = ({ holder, inCallee, ...iteration }: SecondIteration): Reuse => ({
    ...iteration,
    iterator: holder.kind === "fresh" ? holder.traits.iterator : undefined,
    path: holder.kind === "input" ? new AccessPath(analysis, iteration.unit, holder) : undefined,
    inCallee: inCallee && describe(inCallee),
  });
  return [...(analysis.get(Summaries).observationsOf(unit).reuses?.values() ?? [])].map(describe);
}
