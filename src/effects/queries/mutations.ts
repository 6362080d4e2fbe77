import type ts from "#typescript";
import { Service } from "../../program/analysis.js";
import type { Unit } from "../../program/syntax/units.js";
import { remember } from "../../support/memo.js";
import type { Cause } from "../model/causes.js";
import { CONTENT, type Input } from "../model/inputs.js";
import type { Writes } from "../model/summary.js";
import { Inspections } from "../solver/inspections.js";
import { Summaries } from "../solver/summaries.js";
import { AccessPath } from "./access-path.js";
import { findingsIn, type Finding } from "./findings.js";
import { StateWriters } from "./state-writers.js";

/** All the ways in which one function changes what is at one path. */
export interface Mutation {
  readonly path: AccessPath;
  /** A shared variable is given another value, rather than its value being changed. */
  readonly isReassignment: boolean;
  findings(): Finding[];
  /** Whether it is made by a closure that the function hands on without calling it. */
  isByClosure(): boolean;
  /** What it comes to in a caller: none where that made the data itself, and `undefined` where nobody can tell. */
  inCaller(caller: Unit): Mutation[] | undefined;
}

/** Says who changes what. It gives the same object for a mutation each time, so that checks can keep sets of them. */
export class Mutations extends Service {
  readonly #known = new Map<Cause, Mutation>();

  /** Left out is what a function-typed parameter returns, which may be new: each caller knows. */
  ofParameters(unit: Unit): Mutation[] {
    const ofClosures = this.analysis.get(Inspections).ofClosuresIn(unit) ?? [];
    return [this.analysis.get(Summaries).effectSetsOf(unit), ofClosures]
      .flat()
      .flatMap(({ mutations }) => [...mutations])
      .flatMap(([{ root, followsCall }, writes]) => ("index" in root && !followsCall ? this.#of(writes) : []));
  }

  /** Those of a module-level or static variable that are made after the modules have loaded. */
  ofVariable(declaration: ts.Node): Mutation[] {
    const writes = this.analysis.get(StateWriters).directWrites(declaration);
    return writes.flatMap((write) => (write.isAtLoad ? [] : this.#of(write)));
  }

  #of({ cause, keys }: Writes): Mutation {
    const { analysis } = this;
    const [unit, input] = [cause.unit, cause.input as Input];
    return remember(this.#known, cause, () => ({
      path: new AccessPath(analysis, unit, input),
      isReassignment: keys.has(CONTENT),
      findings: () => findingsIn(analysis, unit, cause.edges),
      isByClosure: () => analysis.get(Inspections).ofClosuresIn(unit)?.mutations.get(input)?.cause === cause,
      inCaller: (caller) => this.#inCaller(cause, caller),
    }));
  }

  #inCaller(cause: Cause, caller: Unit): Mutation[] | undefined {
    const ofClosures = cause.input?.root.kind === "frame" && this.analysis.get(Inspections).ofClosuresIn(caller);
    const effectSets = [this.analysis.get(Summaries).of(caller).effectSets, ofClosures || []].flat();
    const leadsHere = (other: Cause | undefined): boolean => !!other?.edges.some(({ next }) => next === cause);
    if (effectSets.some(({ facts }) => leadsHere(facts.get("unknown")))) return undefined;
    const all = effectSets.flatMap(({ mutations }) => [...mutations.values()]);
    return all.flatMap((writes) => (leadsHere(writes.cause) ? this.#of(writes) : []));
  }
}
