import { COPIED, ELEMENT, isIndex, isInternal, keysMayMatch, RETURNED, THROWN } from "../../../program/syntax/keys.js";
import type { State } from "../../heap/state.js";
import { argumentAt, argumentsFrom, edgeOf, type Call, type Frames } from "../../model/call.js";
import { Cause } from "../../model/causes.js";
import type { Input, Root } from "../../model/inputs.js";
import type { CalleeSummary, Slots } from "../../model/summary.js";
import {
  ABSENT,
  isHolder,
  isLive,
  NOTHING,
  ONLY_ABSENT,
  present,
  union,
  unionOf,
  type Fresh,
  type Ref,
  type Traits,
  type Value,
} from "../../model/values.js";
import type { Run } from "../run.js";
import { mayLeaveOut } from "./arguments.js";
import { withMethods } from "./methods.js";

interface Store {
  readonly holder: Input;
  readonly targets: Value;
  readonly key: string;
  readonly value: Value;
}

/** Translates a callee's summary into the caller's terms, for one call. */
export class Instantiation {
  /** What the calls of inputs have given and thrown so far, by the callee's input. */
  #outcomes: Map<Input, { returned: Value; thrown: Value }> | undefined = undefined;
  /** What iterating the inputs has given, which for a hand-written iterator is not what they hold. */
  #elements: Map<Input, Value> | undefined = undefined;
  // Most calls need none of these tables, and there are very many calls.
  #inputs: Map<Input, Value> | undefined = undefined;
  #objects: Map<Fresh, Fresh> | undefined = undefined;
  #filled: Set<Fresh> | undefined = undefined;
  /** Paths mean what they did at the call, whatever the callee then stores. */
  readonly #before: State;
  #readsAfterStores = false;

  constructor(
    private readonly run: Run,
    private readonly callee: CalleeSummary,
    private readonly call: Call,
    private readonly frames: Frames,
    /** Added to the traits of every object, and to those of the result. */
    private readonly marks?: { readonly all?: Partial<Traits>; readonly result?: Partial<Traits> },
  ) {
    this.#before = run.store.state;
  }

  value(value: Value): Value {
    if (value.length <= 1) return value.length === 0 ? value : this.#ref(value[0], value);
    return unionOf(value, (ref) => this.#ref(ref, value));
  }

  input(input: Input): Value {
    if (!input.parent && !this.callee.fallbacks) return this.#root(input.root);
    const inputs = (this.#inputs ??= new Map());
    let value = inputs.get(input);
    if (value) return value;
    // A default value may lead back to its own parameter.
    if (!input.parent) inputs.set(input, NOTHING);
    inputs.set(input, (value = this.#resolve(input)));
    return value;
  }

  hasMade(object: Fresh): boolean {
    for (const copy of this.#objects?.values() ?? []) if (copy === object) return true;
    return false;
  }

  /** Says whether the outcome is new, so that what was worked out from it must be worked out again. */
  noteOutcome(input: Input, returned: Value, thrown: Value): boolean {
    const known = this.#outcomes?.get(input) ?? { returned: NOTHING, thrown: NOTHING };
    const outcome = { returned: union(known.returned, returned), thrown: union(known.thrown, thrown) };
    if (outcome.returned === known.returned && outcome.thrown === known.thrown) return false;
    (this.#outcomes ??= new Map()).set(input, outcome);
    const stale = [...(this.#inputs?.keys() ?? [])].filter(({ followsCall }) => followsCall);
    for (const path of stale) this.#inputs?.delete(path);
    if (stale.length > 0) this.#filled?.clear();
    return stale.length > 0;
  }

  noteElements(input: Input, elements: Value): void {
    const held = this.run.heap.read(this.input(input), ELEMENT, true);
    const yielded = elements.filter((ref) => !held.includes(ref));
    if (yielded.length === 0) return;
    (this.#elements ??= new Map()).set(input, yielded);
    this.#inputs?.clear();
  }

  /** Says whether two of the callee's inputs met in one object, so that it may have read what it stored. */
  applyStores(mayBeSkipped: boolean): boolean {
    if (this.callee.storeCount === 0) return false;
    const stores: Store[] = [];
    this.callee.contents.forEach((slots, holder) => {
      if (holder.kind !== "input") return;
      const all = this.input(holder);
      // A `push` is as much the function's own store as an assignment is.
      const isOwn = this.callee.isModel && !this.call.isCallback;
      const targets = isOwn
        ? all
        : all.filter((target) => target.kind !== "input" || this.run.recorder.followsStoresIn(target));
      if (targets.length < all.length && !this.#isInert(slots)) {
        for (const target of all)
          if (target.kind === "input" && !targets.includes(target)) this.run.recorder.loseStore(target);
      }
      if (targets.length === 0) return;
      slots.forEach((value, key) => stores.push({ holder, targets, key, value: this.value(value) }));
    });
    for (const { holder, targets, key, value } of stores) {
      this.run.heap.write(targets, key, present(value), mayBeSkipped || !holder.isSingle || value.includes(ABSENT));
    }
    return stores.some((store) => present(store.value).length > 0 && this.#isReadByAlias(store));
  }

  /** From now on paths also mean what they do in the present state, since the callee may have read them after its stores. */
  forgetPaths(): void {
    this.#readsAfterStores = true;
    this.#inputs?.clear();
    this.#filled?.clear();
  }

  /** Asked in the callee's terms, which spares making the objects. */
  #isInert(slots: Slots): boolean {
    const reached = new Set<Ref>();
    const reach = (value: Value): void => value.forEach((ref) => reached.add(ref));
    slots.forEach(reach);
    for (const ref of reached) {
      if (ref.kind === "input" && !this.run.exporter.isInert(this.input(ref))) return false;
      if (ref.kind !== "fresh") continue;
      if (isLive(ref)) return false;
      this.callee.contents.get(ref)?.forEach(reach);
    }
    return true;
  }

  #isReadByAlias({ holder, targets, key }: Store): boolean {
    for (const { parent, keys, key: step } of this.#inputs?.keys() ?? []) {
      if (!parent || parent === holder) continue;
      const mayMatch = keys ? keys.some((other) => keysMayMatch(key, other)) : keysMayMatch(key, step);
      if (mayMatch && this.input(parent).some((ref) => targets.includes(ref))) return true;
    }
    return false;
  }

  #ref(ref: Ref, among: Value): Value {
    switch (ref.kind) {
      case "absent":
        return ONLY_ABSENT;
      case "input":
        return this.input(ref);
      case "fresh":
        return ref.traits.limit ? [ref] : [this.#object(ref)];
      case "cause":
        return [this.#fault(ref, among)];
    }
  }

  /** The faults that travel together in the callee are one fault in the caller. */
  #fault(fault: Cause, among: Value): Cause {
    const { callee, call } = this;
    const tag = callee.isFinal ? among.find((ref) => ref instanceof Cause) : callee.thrown.has(fault);
    const own = this.run.summary.causeAt(call.site, tag);
    own.add(edgeOf(call, callee.isModel ? undefined : fault));
    return own;
  }

  #resolve(input: Input): Value {
    const { parent, key, keys, access } = input;
    if (!parent) return this.#root(input.root);
    if (key === RETURNED) return this.#outcomes?.get(parent)?.returned ?? NOTHING;
    if (key === THROWN) return this.#outcomes?.get(parent)?.thrown ?? NOTHING;
    const holders = this.input(parent);
    const { store, heap } = this.run;
    if (keys?.includes(RETURNED)) return this.#belowCalls(holders, keys);
    const now = store.state;
    const read = (): Value => (keys ? heap.readBelow(holders, keys) : heap.read(holders, key, true));
    const isOld = now !== this.#before && !input.followsCall && !this.#leadsIntoFallback(input);
    if (isOld) store.state = this.#before;
    const atCall = read();
    store.state = now;
    const held = isOld && this.#readsAfterStores ? union(atCall, read()) : atCall;
    const isElement = this.#elements && (keys ?? [key]).some((step) => step === ELEMENT || isIndex(step));
    const yielded = (isElement && this.#elements?.get(parent)) || NOTHING;
    const value = union(union(held, yielded), keys ? heap.readBelow(yielded, keys) : NOTHING);
    return access && !keys ? withMethods(this.run, value, holders, key, access, this.call.site) : value;
  }

  /** A path that loops through calls covers whatever any of the calls gave. */
  #belowCalls(holders: Value, keys: readonly string[]): Value {
    const returned = unionOf([...(this.#outcomes?.values() ?? [])], (outcome) => outcome.returned);
    return union(returned, this.run.heap.readBelow(union(holders, returned), keys));
  }

  #leadsIntoFallback({ root }: Input): boolean {
    return root.kind === "parameter" && (this.callee.fallbacks?.has(root.index) ?? false);
  }

  #root(root: Root): Value {
    switch (root.kind) {
      case "parameter": {
        const given = argumentAt(this.call, root.index);
        const fallback = this.callee.fallbacks?.get(root.index);
        if (!fallback || !mayLeaveOut(this.run, this.call, root.index)) return given;
        return union(given, this.value(fallback));
      }
      case "rest":
        return argumentsFrom(this.call, root.index);
      case "this":
        return this.call.self;
      case "frame":
        return this.frames(root.owner);
      case "global":
        return [this.run.cellOf(root.declaration)];
    }
  }

  #object(original: Fresh): Fresh {
    const copy = this.#objects?.get(original) ?? this.#create(original);
    if (this.#filled?.has(original)) return copy;
    (this.#filled ??= new Set()).add(original);
    const { store, heap } = this.run;
    const slots = this.callee.contents.get(original);
    const isNew = !store.isAlive(copy);
    const isFilledIn = copy === this.call.instance;
    store.bringToLife(copy);
    if (!isNew && !isFilledIn) {
      for (const key of store.keysOf(copy)) if (!slots?.has(key) && !isInternal(key)) store.add(copy, key, ONLY_ABSENT);
    }
    slots?.forEach((value, key) => {
      if (key === COPIED) return;
      const mapped = this.value(value);
      if (isNew || (isFilledIn && !mapped.includes(ABSENT))) store.set(copy, key, mapped);
      else store.add(copy, key, mapped);
    });
    const sources = slots?.get(COPIED);
    if (sources) heap.spreadBeneath(copy, this.value(sources).filter(isHolder));
    return copy;
  }

  #create(original: Fresh): Fresh {
    const { callee, call, marks, run } = this;
    if (original === callee.instance && call.instance) {
      (this.#objects ??= new Map()).set(original, call.instance);
      return call.instance;
    }
    const extra = marks?.all ?? (marks?.result && callee.result.includes(original) ? marks.result : undefined);
    const marked = extra ? { ...original.traits, ...extra } : original.traits;
    const { lender } = marked;
    const isLentHere = lender && !lender.site && !run.summary.isModel;
    const traits = isLentHere ? { ...marked, lender: { ...lender, site: call.site } } : marked;
    // Within a cycle each pass would hand out new objects for ever, so those of one origin are taken as one.
    const tag = callee.isFinal ? original : original.origin;
    const copy = run.summary.objectAt(call.site, tag, traits, original.origin);
    if (original.isMany || call.isCallback || !callee.isFinal || run.store.isAlive(copy)) copy.isMany = true;
    (this.#objects ??= new Map()).set(original, copy);
    return copy;
  }
}
