import type ts from "#typescript";
import { Service } from "../../program/analysis.js";
import { Memory } from "../../program/edits/memory.js";
import type { Unit } from "../../program/syntax/units.js";
import { groupBy, remember } from "../../support/memo.js";
import type { Cause, Edge } from "../model/causes.js";
import { CONTENT, type Input } from "../model/inputs.js";
import type { EffectSet } from "../model/summary.js";
import type { Lender } from "../model/lender.js";
import { Inspections } from "../solver/inspections.js";
import { Summaries } from "../solver/summaries.js";
import { AccessPath } from "./access-path.js";
import { writesIn, type Finding, type Ways } from "./findings.js";
import { StateWriters } from "./state-writers.js";
import { Witnesses } from "./witnesses.js";

/** Which ways to a write count. Passing the same object again saves searching the same calls again. */
export interface MutationPolicy {
  isHarmless(write: ts.Node): boolean;
  /** Whether what a callee does is left to its own report. */
  endsAt(callee: Mutation): boolean;
}

export interface Write extends Finding {
  /** Where the expression is a call: the same change, as the function that is called sees it. */
  readonly callee: Mutation | undefined;
}

/** All the ways in which one function changes what is at one path. */
export interface Mutation {
  readonly path: AccessPath;
  findings(policy?: MutationPolicy): Write[];
  /** Whether it is made by a closure that the function hands on without calling it. */
  isByClosure(): boolean;
  /** What it comes to in a caller: none where that made the data itself, and `undefined` where nobody can tell. */
  inCaller(caller: Unit): Mutation[] | undefined;
  /** Keeps an answer past edits. It may rest on summaries, and on the code and types along the ways to the change. */
  judged(question: object, decide: () => boolean): boolean;
}

/** Says who changes what. It gives the same object for a mutation each time, so that checks can keep sets of them. */
export class Mutations extends Service {
  readonly #known = new Map<Cause, Mutation>();
  readonly #witnesses = new Map<MutationPolicy, Witnesses>();

  /** Left out is what a function-typed parameter returns, which may be new: each caller knows. */
  ofParameters(unit: Unit): Mutation[] {
    return this.#withClosures(unit, this.analysis.get(Summaries).effectSetsOf(unit))
      .flatMap(({ mutations }) => [...mutations])
      .flatMap(([{ root, followsCall }, writes]) => ("index" in root && !followsCall ? this.of(writes.cause) : []));
  }

  /** Those of any object that the unit did not make, wherever the path to it starts. */
  ofInputs(unit: Unit): Mutation[] {
    return this.#withClosures(unit)
      .flatMap(({ mutations }) => [...mutations])
      .flatMap(([{ depth }, { cause }]) => (depth >= 0 ? this.of(cause) : []));
  }

  /** The changes to what the unit was lent by a call, and not by its own callers. */
  ofLoans(unit: Unit, policy: MutationPolicy): (Write & { readonly lender: Lender })[] {
    const edges = this.#withClosures(unit).flatMap(({ facts }) => facts.get("writes-borrowed")?.edges ?? []);
    return [...groupBy(edges, ({ detail }) => detail?.lender?.site).values()].flatMap((group) => {
      const lender = group[0].detail?.lender;
      return lender ? this.writesAlong({ unit, edges: group }, policy).map((write) => ({ ...write, lender })) : [];
    });
  }

  /** For the engine's other queries: the expressions of a unit that some edges lead to. */
  writesAlong(ways: Ways, policy?: MutationPolicy): Write[] {
    const writes = writesIn(this.analysis, ways, policy && this.#witnessesUnder(policy));
    return writes.map(({ node, chain, callee }) => ({ node, chain, callee: callee && this.of(callee) }));
  }

  #withClosures(unit: Unit, own = this.analysis.get(Summaries).of(unit).effectSets): readonly EffectSet[] {
    const ofClosures = this.analysis.get(Inspections).ofClosuresIn(unit);
    return ofClosures ? [...own, ofClosures] : own;
  }

  /**
   * Those of a module-level or static variable that are made after the modules have loaded. With `uses`, only the
   * functions around those are looked at.
   */
  ofVariable(declaration: ts.Node, uses?: readonly ts.Node[]): (Mutation & { readonly isReassignment: boolean })[] {
    const writers = this.analysis.get(StateWriters);
    const writes = uses ? writers.writesAround(declaration, uses) : writers.directWrites(declaration);
    return writes.flatMap(({ cause, keys, isAtLoad }) =>
      isAtLoad ? [] : { ...this.of(cause), isReassignment: keys.has(CONTENT) },
    );
  }

  /** For the engine's other queries. */
  of(cause: Cause): Mutation {
    const { analysis } = this;
    const [unit, input] = [cause.unit, cause.input as Input];
    return remember(this.#known, cause, () => ({
      path: new AccessPath(analysis, unit, input),
      findings: (policy) => this.writesAlong(cause, policy),
      isByClosure: () => analysis.get(Inspections).ofClosuresIn(unit)?.mutations.get(input)?.cause === cause,
      inCaller: (caller) => this.#inCaller(cause, caller),
      judged: (question, decide) => this.#judged(cause, question, decide),
    }));
  }

  #judged(cause: Cause, question: object, decide: () => boolean): boolean {
    return this.analysis.get(Memory).remember(question, cause, () => {
      // The answer goes when the summary does, which depends on all that the cause leads through.
      this.analysis.get(Summaries).of(cause.unit);
      return { holds: decide() };
    }).holds;
  }

  #witnessesUnder(policy: MutationPolicy): Witnesses {
    const admits = ({ site, next, detail }: Edge): boolean =>
      next ? !policy.endsAt(this.of(next)) : !detail?.isDraining && !policy.isHarmless(site);
    return remember(this.#witnesses, policy, () => new Witnesses(this.analysis, admits));
  }

  #inCaller(cause: Cause, caller: Unit): Mutation[] | undefined {
    const ofClosures = cause.input?.root.kind === "frame" && this.analysis.get(Inspections).ofClosuresIn(caller);
    const effectSets = [this.analysis.get(Summaries).of(caller).effectSets, ofClosures || []].flat();
    const isSame = (next: Cause | undefined): boolean => next === cause || this.#isVariantOf(cause, next);
    const leadsHere = (other: Cause | undefined): boolean => !!other?.edges.some(({ next }) => isSame(next));
    const isForeign = ({ facts }: EffectSet): boolean =>
      leadsHere(facts.get("unknown")) || leadsHere(facts.get("writes-borrowed"));
    if (effectSets.some(isForeign)) return undefined;
    const all = effectSets.flatMap(({ mutations }) => [...mutations.values()]);
    return all.flatMap((writes) => (leadsHere(writes.cause) ? this.of(writes.cause) : []));
  }

  /** A call with literal arguments has causes of its own, which are matched by the parameter that they change. */
  #isVariantOf(cause: Cause, other: Cause | undefined): boolean {
    if (other?.unit !== cause.unit || !other.input || this.of(other).path.name !== this.of(cause).path.name)
      return false;
    const { effectSets } = this.analysis.get(Summaries).of(cause.unit);
    return !effectSets.some(({ mutations }) => mutations.has(other.input as Input));
  }
}
