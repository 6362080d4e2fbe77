// The effects of a function, where only some ways to an effect count.
import type ts from "#typescript";
import type { Analysis } from "../../program/analysis.js";
import { isWithin } from "../../program/syntax/nodes.js";
import type { Unit } from "../../program/syntax/units.js";
import { remember } from "../../support/memo.js";
import type { Edge } from "../model/causes.js";
import type { EffectSet, Fact } from "../model/summary.js";
import { effectsOfCalling } from "../solver/held-functions.js";
import { Summaries } from "../solver/summaries.js";
import { findingsIn, type Finding } from "./findings.js";
import { Mutations, type MutationPolicy } from "./mutations.js";
import { assignedName } from "./subjects.js";
import { asImpurity, type Effect, type Impurity } from "./verdict.js";
import { Witnesses } from "./witnesses.js";

const FACTS = ["writes-state", "io", "log", "time", "random"] as const satisfies readonly Fact[];

export interface EffectPolicy {
  /** Whether the expression at which an effect begins counts. */
  counts(effect: Effect, source: ts.Node): boolean;
  /** Whether all that happens at an expression on the way is left aside. `variable` is the one that it changes. */
  excuses(effect: Effect, site: ts.Node, variable?: ts.Node): boolean;
  /** Whether what a callee does is left to its own report. */
  endsAt(callee: Unit): boolean;
}

/** One serves many functions, so that no call is searched twice. */
export class ChosenEffects {
  readonly #witnesses = new Map<Effect, Witnesses>();
  readonly #ofWrites: MutationPolicy = {
    isHarmless: (write) => !this.policy.counts("writes-state", write) || this.policy.excuses("writes-state", write),
    endsAt: (callee) => callee.path.index !== undefined && !!this.elsewhere?.endsAt(callee),
  };

  constructor(
    private readonly analysis: Analysis,
    private readonly policy: EffectPolicy,
    /** Tells the callees whose changes to their parameters are reported there. */
    private readonly elsewhere: MutationPolicy | undefined,
  ) {}

  /** Without reads of state, and without changes to the function's own parameters. */
  of(unit: Unit): Impurity[] {
    const { effects } = this.analysis.get(Summaries).of(unit);
    const changes = [...effects.mutations].flatMap(([{ root, followsCall }, { cause }]) => {
      const mutation = this.analysis.get(Mutations).of(cause);
      const { path } = mutation;
      const isOuter = (root.kind === "frame" || root.kind === "this") && !followsCall && path.mayBeObject;
      // Several writes to one object are one fault.
      const writes = isOuter ? mutation.findings(this.#ofWrites) : [];
      return writes
        .slice(0, root.kind === "frame" && path.name === "" ? undefined : 1)
        .map(({ node, chain }): Impurity => {
          return { node, chain, path, effect: "writes-state", subject: path.name || assignedName(chain.source) };
        });
    });
    return [...changes, ...this.#factsIn(unit, effects)];
  }

  /** The same for a function that is passed by name. */
  ofNamed(holder: ts.Node, name: ts.Expression): Impurity[] {
    return this.#factsIn(holder, effectsOfCalling(this.analysis, holder, name));
  }

  /** The calls of functions that come from outside the unit, of which nothing more is known. */
  callsOut(unit: Unit): Finding[] {
    const { deferred, effects } = this.analysis.get(Summaries).of(unit);
    const causes = [...[...(deferred?.values() ?? [])].map(({ cause }) => cause), effects.facts.get("unknown")];
    return findingsIn(
      this.analysis,
      unit,
      causes.flatMap((cause) => cause?.edges ?? []),
    );
  }

  #factsIn(unit: Unit, { facts }: EffectSet): Impurity[] {
    return FACTS.flatMap((fact) => {
      const own = facts.get(fact)?.edges.filter((edge) => this.#passes(fact, edge)) ?? [];
      // A function that is written elsewhere may well be a handler too, so the fault is in the call of it.
      const findings = findingsIn(this.analysis, unit, own, this.#under(fact), isWithin);
      return findings.map((finding) => asImpurity(this.analysis, fact, finding));
    });
  }

  #under(effect: Effect): Witnesses {
    const admits = (edge: Edge): boolean =>
      this.#passes(effect, edge) && (edge.next !== undefined || this.policy.counts(effect, edge.site));
    return remember(this.#witnesses, effect, () => new Witnesses(this.analysis, admits));
  }

  #passes(effect: Effect, { site, next, through, detail, into }: Edge): boolean {
    // The policy cannot look into a dependency, to see that its state is only bookkeeping.
    if (into && effect === "writes-state") return false;
    const sites = [site, ...through.map(({ edges }) => edges[0].site)];
    const isExcused = sites.some((each) => this.policy.excuses(effect, each, detail?.variable));
    if (isExcused || !next) return !isExcused;
    // A change to a module's variable that is passed as an argument goes on as a change to the parameter.
    const isAnswered = next.input !== undefined && this.#ofWrites.endsAt(this.analysis.get(Mutations).of(next));
    return !isAnswered && !this.policy.endsAt(next.unit);
  }
}
