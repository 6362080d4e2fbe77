// Applies a summary at a call site: does to the running function what one call of the callee does.
import type ts from "#typescript";
import { ASYNC_ITERATOR, ELEMENT, ITERATOR, TOO_MANY } from "../../../program/syntax/keys.js";
import { argumentAt, edgeOf, type Call, type Terms } from "../../model/call.js";
import { InputTypes } from "../../model/input-types.js";
import type { Input } from "../../model/inputs.js";
import { LIMIT_NAMES } from "../../model/limits.js";
import type { CalleeSummary, DeferredCall, EffectSet } from "../../model/summary.js";
import { isClosure, isFull, NOTHING, union, type Ref, type Value } from "../../model/values.js";
import type { Run } from "../run.js";
import { callablesIn, mayLeaveOut } from "./arguments.js";
import type { Calls } from "./calls.js";
import { undraftedAt } from "./drafts.js";
import { Instantiation } from "./instantiation.js";

/** A callback may be given what it returned before, as the accumulator of `reduce` is. */
const MOST_ROUNDS = 4;

const NONE: ReadonlyMap<never, never> = new Map<never, never>();

export class Application {
  readonly #mapping: Instantiation;
  readonly #isTrusted: boolean;
  #iterated: Set<Input> | undefined = undefined;

  constructor(
    private readonly run: Run,
    private readonly calls: Calls,
    private readonly callee: CalleeSummary,
    private readonly call: Call,
    private readonly terms: Terms,
  ) {
    this.#isTrusted = !!terms.isTrusted && !run.recorder.observer?.distrustsTags;
    this.#mapping = new Instantiation(run, callee, call, terms.frames, terms.result && { result: terms.result });
  }

  apply(): Value {
    const { callee, call, run } = this;
    const mapping = this.#mapping;
    run.spend(4 * (1 + callee.contents.size + callee.effects.mutations.size));
    run.recorder.observer?.applies?.(callee, call, this.terms);
    this.#applyAll();
    if (this.#applyStores(false)) {
      mapping.forgetPaths();
      this.#applyAll();
      this.#applyStores(true);
    }
    if (callee.thrown.size > 0 && !this.terms.cannotFail) {
      run.recorder.raise(mapping.value([...callee.thrown.keys()]), call.site);
    }
    return mapping.value(callee.result);
  }

  /** What a trusted function stores is a cache, which gives nothing that a new call would not. */
  #applyStores(mayBeSkipped: boolean): boolean {
    return !this.#isTrusted && this.#mapping.applyStores(mayBeSkipped);
  }

  #applyAll(): void {
    const { callee, call, run } = this;
    this.#use(false);
    if (callee.deferred) this.#replayAll(callee.deferred);
    this.#use(true);
    if (this.#isTrusted) return;
    this.#charge(callee.effects);
    for (const [index, effectSet] of callee.defaults ?? NONE) {
      const matters = effectSet.facts.size + effectSet.mutations.size > 0;
      if (matters && mayLeaveOut(run, call, index)) this.#charge(effectSet);
    }
    // Resolved before the stores, so that one which reaches them by another name is noticed.
    if (callee.storeCount === 0) return;
    for (const ref of callee.result) if (ref.kind === "input") this.#mapping.input(ref);
  }

  /** Iterates and converts what the callee does: its arguments before its callbacks run, and their results after. */
  #use(ofResults: boolean): void {
    const { callee, call } = this;
    const { protocols } = this.calls;
    for (const [input, uses] of callee.uses ?? NONE) {
      if (input.followsCall !== ofResults) continue;
      const node = this.#argumentFor(input);
      const value = this.#mapping.input(input);
      if (uses.has("text") && value.length > 0 && (callee.isModel || this.#admitsCallbacks(value.length)))
        protocols.use(value, "text", call.site, node);
      // A callee that may stop early is not known to drain its argument.
      const iteration = uses.has("close") ? "close" : uses.has("drain") ? "drain" : undefined;
      if (iteration && !this.#iterated?.has(input)) this.#iterate(input, value, iteration);
      const reuse = node && callee.reuseOf(input);
      if (reuse && !this.#iterated?.has(input)) protocols.noteReuse(value, call.site, node, reuse);
      if (iteration ?? reuse) (this.#iterated ??= new Set()).add(input);
    }
  }

  #iterate(input: Input, value: Value, how: "drain" | "close"): void {
    const { call, calls, run } = this;
    const elements = calls.protocols.elements(value, how, call.site, this.#argumentFor(input));
    if (run.sources.hasMember(ITERATOR) || run.sources.hasMember(ASYNC_ITERATOR))
      this.#mapping.noteElements(input, elements);
  }

  #charge(effectSet: EffectSet): void {
    const { callee, call, run } = this;
    effectSet.facts.forEach((cause, fact) => run.recorder.fact(fact, edgeOf(call, callee.isModel ? undefined : cause)));
    if (effectSet.mutations.size === 0) return;
    for (const [input, { cause, keys }] of effectSet.mutations) {
      if (input.root.kind === "global") continue;
      const targets = this.#targetsOf(input, keys);
      run.recorder.activity++;
      if (targets.length === 0) continue;
      const edge = edgeOf(call, callee.isModel ? undefined : cause);
      for (const key of keys) run.recorder.mutate(targets, key, edge);
      if (callee.isModel) this.calls.protocols.noteAdvance(targets, call.site);
    }
  }

  #targetsOf(input: Input, keys: ReadonlySet<string>): Value {
    const { analysis, unit } = this.run;
    const targets = union(this.#mapping.input(input), undraftedAt(this.run, this.#mapping, input));
    const isOfElements = keys.has(ELEMENT) && keys.size === (keys.has(TOO_MANY) ? 2 : 1);
    if (!isOfElements || !input.parent?.keys || targets.length < 2) return targets;
    return targets.filter((ref) => ref.kind !== "input" || analysis.get(InputTypes).mayHaveElements(ref, unit));
  }

  #replayAll(deferred: ReadonlyMap<Input, DeferredCall>): void {
    const { store } = this.run;
    const sizes = new Map<Input, number>();
    for (let round = 1; ; round++) {
      this.#applyStores(true);
      const before = store.state;
      const isStale = [...deferred].map(([input, made]) => this.#replay(input, made, sizes)).includes(true);
      if (round === MOST_ROUNDS) return;
      // A callback sees what it stored in an earlier round; only new objects need no second look.
      if (store.changedOldSlots(before)) sizes.clear();
      else if (!isStale) return;
    }
  }

  /** `sizes` tells with how much each call was last made, so that one with nothing new is not made again. */
  #replay(input: Input, made: DeferredCall, sizes: Map<Input, number>): boolean {
    const { callee, call, run } = this;
    const mapping = this.#mapping;
    const functions = callee.isModel ? this.#callable(input) : mapping.input(input);
    if (functions.length === 0) return false;
    const self = mapping.value(made.self);
    const args = made.args.map((value) => mapping.value(value));
    const spread = made.spread && mapping.value(made.spread);
    const size = [functions, self, ...args, spread ?? NOTHING].reduce((sum, value) => sum + this.#sizeOf(value), 0);
    if (sizes.get(input) === size) return false;
    sizes.set(input, size);
    if (!this.#admitsCallbacks(Math.max(1, functions.filter(mayRunCode).length))) return false;
    const replayed: Call = {
      site: call.site,
      self,
      args,
      spread,
      nodes: undefined,
      isNew: made.isNew,
      instance: undefined,
      isCallback: true,
      hasUnknownArguments: callee.isModel && made.args.some((value) => value.some(isUnknown)),
      isLater: call.isLater || made.isLater,
      through: callee.isModel ? call.through : [...call.through, made.cause],
      named: undefined,
      into: undefined,
    };
    let returned = NOTHING;
    const thrown = run.recorder.catching(() => {
      returned = run.store.maybe(() => this.calls.callValue(functions, replayed));
    });
    return mapping.noteOutcome(input, returned, thrown);
  }

  #admitsCallbacks(count: number): boolean {
    const isAdmitted = this.calls.admitsCallbacks(count);
    if (!isAdmitted) this.run.recorder.limit(this.call.site, LIMIT_NAMES.callbacks);
    return isAdmitted;
  }

  /** An object that the callee made may hold what a callback gave, so it is new in each round. */
  #sizeOf(value: Value): number {
    return value.some((ref) => ref.kind === "fresh" && this.#mapping.hasMade(ref))
      ? NaN
      : isFull(value)
        ? -value.length
        : value.length;
  }

  /** A model calls an argument only where it is a function: `replace` takes a string in the same place. */
  #callable(input: Input): Value {
    const { call, run } = this;
    const { root, depth } = input;
    if (depth === 0 && root.kind === "rest" && call.nodes && !call.spread) {
      const later = call.nodes.slice(root.index);
      return later.flatMap((arg, at) => callablesIn(run, argumentAt(call, root.index + at), arg));
    }
    return callablesIn(run, this.#mapping.input(input), this.#argumentFor(input));
  }

  #argumentFor({ root, depth }: Input): ts.Expression | undefined {
    return depth === 0 && root.kind === "parameter" ? this.call.nodes?.[root.index] : undefined;
  }
}

function isUnknown(ref: Ref): boolean {
  return ref.kind === "fresh" && ref.traits.rest === "unknown";
}

function mayRunCode(ref: Ref): boolean {
  return ref.kind === "input" || isClosure(ref);
}
