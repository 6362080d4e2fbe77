import type ts from "#typescript";
import type { Entry } from "../../knowledge/library.js";
import { ANY, ELEMENT, isFailure, TOO_MANY } from "../../program/syntax/keys.js";
import { mayBeSharedState } from "../../program/syntax/shared-state.js";
import type { Unit } from "../../program/syntax/units.js";
import { HELD_BY, type Heap } from "../heap/heap.js";
import type { Store } from "../heap/store.js";
import type { Call, Terms } from "../model/call.js";
import { Cause, edgeAt, type Edge } from "../model/causes.js";
import { CONTENT, type Input } from "../model/inputs.js";
import { LIMIT_NAMES, LIMITS } from "../model/limits.js";
import { needsWriter, type CalleeSummary, type EffectSet, type Fact } from "../model/summary.js";
import { isCertain, isGlobal, isHolder, type Holder, type Ref, type Value } from "../model/values.js";
import { EffectSetBuilder, type SummaryBuilder } from "./summary-builder.js";

/** Hears of all that a run does, also to its own data and inside a `try`, which a summary leaves out. */
export interface Observer {
  /** What a callee that is said to be pure changes all the same is wanted too. */
  readonly distrustsTags?: boolean;
  fact?(fact: Fact, edge: Edge): void;
  mutation?(holder: Holder, key: string, edge: Edge): void;
  /** An exception, or a call of an input. */
  doubt?(kind: "throw" | "call", site: ts.Node): void;
  closure?(code: Unit): void;
  /** The unit returns, yields or throws. */
  exit?(value?: Value): void;
  /** Without a key, anything in the holder may be read. */
  readsCaptured?(holder: Input, key: string | undefined, site: ts.Node): void;
  /** Before a summary is applied. */
  applies?(callee: CalleeSummary, call: Call, terms: Terms): void;
  /** The value goes to code that cannot be seen, or to a function that the caller gave. */
  releases?(value: Value, site: ts.Node, isToCaller?: boolean): void;
  value?(node: ts.Node, value: Value): void;
  /** Before a call of a known function that has a stated use for its callback. */
  takesCallback?(entry: Entry, call: Call): void;
}

/** Writes what a run does into its summary. */
export class Recorder {
  /** Counts all that happens, so that a call during which it stands still did nothing. */
  activity = 0;
  observer: Observer | undefined = undefined;
  readonly #followed = new Set<Input>();
  #effectSet: EffectSetBuilder;
  #thrown = new Map<Ref, ts.Node>();

  constructor(
    private readonly summary: SummaryBuilder,
    private readonly store: Store,
    private readonly heap: Heap,
    private readonly cellOf: (declaration: ts.Node) => Input,
  ) {
    this.#effectSet = summary.effects;
  }

  get uncaught(): ReadonlyMap<Ref, ts.Node> {
    return this.#thrown;
  }

  get isAssuming(): boolean {
    return this.#effectSet === this.summary.assumed;
  }

  into<Result>(effectSet: EffectSetBuilder, action: () => Result): Result {
    const outer = this.#effectSet;
    this.#effectSet = effectSet;
    const result = action();
    this.#effectSet = outer;
    return result;
  }

  /** What `action` does counts for this function's own verdict, but not for its callers. */
  assuming<Result>(action: () => Result): Result {
    return this.into((this.summary.assumed ??= new EffectSetBuilder()), action);
  }

  fact(fact: Fact, edge: Edge): void {
    if (!needsWriter(fact) && fact !== "unproven") this.activity++;
    this.observer?.fact?.(fact, edge);
    const { facts } = this.#effectSet;
    let cause = facts.get(fact);
    if (!cause) facts.set(fact, (cause = this.#newCause()));
    cause.add(edge);
  }

  assumption(): void {
    this.activity++;
    if (!this.summary.restsOnAssumption) this.summary.size++;
    this.summary.restsOnAssumption = true;
  }

  limit(site: ts.Node, limit: string): void {
    this.fact("unknown", edgeAt(site, { limit }));
  }

  /** Without a key, anything in the value may be read. */
  readState(value: Value, key: string | undefined, site: ts.Node): void {
    for (const holder of value) {
      if (holder.kind === "input" && holder.root.kind === "frame") this.observer?.readsCaptured?.(holder, key, site);
      if (!isGlobal(holder) || !mayBeSharedState(holder.root.declaration, key === CONTENT)) continue;
      this.fact("reads-state", edgeAt(site, { variable: holder.root.declaration, read: { holder, key } }));
    }
  }

  mutate(targets: Value, key: string, edge: Edge): void {
    for (const target of targets) {
      if (!isHolder(target)) continue;
      this.activity++;
      this.observer?.mutation?.(target, key, edge);
      // A callee's widened path passes through the pairs of a map, but does not turn them round.
      const isPassed = edge.next !== undefined && target.kind === "fresh" && target.traits.isPair;
      if ((key === ELEMENT || key === ANY) && !isPassed) this.heap.shuffle(target);
      if (target.kind === "input") {
        this.#mutateInput(target, key, edge);
        continue;
      }
      const { rest, limit, sharedBy, lender } = target.traits;
      if (lender) this.fact("writes-borrowed", { ...edge, detail: { lender } });
      else if (rest === "unknown") this.fact("unknown", { ...edge, detail: { limit } });
      else if (key === TOO_MANY) this.limit(edge.site, LIMIT_NAMES.stores);
      if (sharedBy) this.#mutateInput(this.cellOf(sharedBy).child(CONTENT).below([TOO_MANY]), ANY, edge);
      // A constructor that hands its object to an input has yet to finish making it.
      const holders = target === this.summary.instance ? undefined : this.store.get(target, HELD_BY);
      if (!isCertain(holders)) continue;
      for (const holder of holders) {
        if (holder.kind === "input") this.#mutateInput(holder, ANY, { ...edge, detail: { isOfPart: true } });
      }
    }
  }

  /**
   * Whether to keep track of what a callee stores in the input. Deep in long-lived objects, as caches are, that would
   * soon make everything seem to hold everything else.
   */
  followsStoresIn(holder: Input): boolean {
    if (holder.depth <= 0 || this.#followed.has(holder) || this.heap.onWrite) return true;
    if (holder.depth > LIMITS.storeDepth || holder.isTooDeep || this.#followed.size >= this.summary.budget.stores)
      return false;
    this.#followed.add(holder);
    return true;
  }

  /** Tells callers that something was stored in the input, though not what: for them its contents are unknown. */
  loseStore(holder: Input): void {
    const { mutations } = this.summary.effects;
    const mutation = mutations.get(holder) ?? mutations.get(loopOver(holder, mutations) ?? holder);
    if (mutation && !mutation.keys.has(TOO_MANY)) this.summary.size++;
    mutation?.keys.add(TOO_MANY);
  }

  /** An exception of this function's own making. */
  fault(site: ts.Node): Value {
    const cause = this.summary.causeAt(site, "fault");
    cause.add(edgeAt(site));
    return [cause];
  }

  raise(faults: Value, site: ts.Node): void {
    for (const fault of faults) {
      if (!isFault(fault)) continue;
      this.activity++;
      this.observer?.doubt?.("throw", site);
      if (!this.#thrown.has(fault)) this.#thrown.set(fault, site);
    }
  }

  /** Gives what `action` throws, which then goes no further. */
  catching(action: () => void): Value {
    const outer = this.#thrown;
    const caught = (this.#thrown = new Map());
    action();
    this.#thrown = outer;
    return [...caught.keys()];
  }

  #mutateInput(path: Input, written: string, edge: Edge): void {
    if (isFailure(path.key)) return;
    const { mutations } = this.#effectSet;
    const { changedPaths } = this.summary.budget;
    const fits = mutations.size < changedPaths || mutations.has(path);
    const input = fits ? path : this.#widen(path);
    // Each call has a result of its own, so widening alone does not bound these.
    if (input.followsCall && mutations.size >= 2 * changedPaths && !mutations.has(input)) {
      return this.limit(edge.site, LIMIT_NAMES.paths);
    }
    let mutation = mutations.get(input);
    if (!mutation) mutations.set(input, (mutation = { cause: this.#newCause(input), keys: new Set() }));
    const { cause, keys } = mutation;
    cause.add(edge);
    const isKept = input.depth < 0 || written === TOO_MANY || keys.has(written);
    const key = isKept || (keys.size < this.summary.budget.changedKeys && !keys.has(ANY)) ? written : ANY;
    if (!keys.has(key)) this.summary.size++;
    keys.add(key);
    if (input.root.kind === "global")
      this.fact("writes-state", { ...edge, detail: { variable: input.root.declaration } });
  }

  /** A loop over the keys of the path still tells a tree's branches from its other members. */
  #widen(path: Input): Input {
    const { mutations } = this.#effectSet;
    const { changedPaths, loopedPaths } = this.summary.budget;
    return loopOver(path, mutations) ?? (mutations.size < changedPaths + loopedPaths ? path.looped() : path.widened());
  }

  #newCause(input?: Input): Cause {
    this.summary.size++;
    return new Cause(this.summary.unit, input);
  }
}

/** The first of the changed paths that stands for this one too. */
function loopOver(path: Input, mutations: EffectSet["mutations"]): Input | undefined {
  return [...mutations.keys()].find((known) => known.covers(path));
}

export function isFault(ref: Ref): boolean {
  return ref.kind === "cause" || (ref.kind === "input" && isFailure(ref.key) && ref.root.kind !== "global");
}
