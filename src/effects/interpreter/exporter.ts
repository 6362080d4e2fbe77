import ts from "#typescript";
import { ANY } from "../../program/syntax/keys.js";
import { isFunction } from "../../program/syntax/nodes.js";
import { isDispatch, type Unit } from "../../program/syntax/units.js";
import { capturedKeys } from "../../program/syntax/variables.js";
import { remember } from "../../support/memo.js";
import { isNote } from "../heap/heap.js";
import type { Store } from "../heap/store.js";
import { LIMITS } from "../model/limits.js";
import {
  ALL_NEW,
  isCertain,
  isGlobal,
  isLive,
  NOTHING,
  ONLY_ABSENT,
  present,
  TOO_MANY_RESULTS,
  union,
  type Fresh,
  type Holder,
  type Ref,
  type Value,
} from "../model/values.js";
import type { Recorder } from "./recorder.js";
import type { SummaryBuilder } from "./summary-builder.js";

/** Copies into the summary what callers can reach, as it stands at an exit or at a call of an input. */
export class Exporter {
  readonly #isConstant: boolean;
  /** The variables that the closures taken so far use; a frame's others stay behind. */
  readonly #captured = new Set(["this"]);
  readonly #capturers = new Set<Unit>();
  readonly #inertness = new Map<Fresh, boolean>();
  /** The objects of the value being taken, each with whether it is new to the summary. */
  #pending = new Map<Fresh, boolean>();
  #mostObjects = 0;

  constructor(
    private readonly summary: SummaryBuilder,
    private readonly store: Store,
    private readonly recorder: Recorder,
  ) {
    this.#isConstant = !isFunction(summary.unit) && !ts.isClassLike(summary.unit) && !isDispatch(summary.unit);
  }

  /** Gives the value as the summary may hold it. */
  take(value: Value, isResult = false): Value {
    if (!value.some((ref) => ref.kind === "fresh")) return value;
    const forResult = this.#isConstant ? LIMITS.objectsInModuleConstant : this.summary.budget.objects;
    this.#mostObjects = isResult || this.summary.isModel ? forResult : this.summary.budget.objectsBesideResult;
    this.#pending = new Map();
    const taken = this.#admit(value);
    const known = this.#captured.size;
    this.#pending.forEach((isFirst, object) => this.#takeSlots(object, isFirst));
    // A closure that came up late may use more of a frame that was taken before it.
    return this.#captured.size > known ? this.take(value, isResult) : taken;
  }

  /** What was stored in the inputs. After a throw, a slot left alone says nothing of how the function returns. */
  takeStores(isThrow: boolean, isFirstExit: boolean): void {
    const { summary } = this;
    for (const holder of this.store.inputs) {
      if (isGlobal(holder)) continue;
      for (const key of this.store.keysOf(holder)) {
        if (isNote(key)) continue;
        const stored = this.store.get(holder, key);
        const known = summary.contents.get(holder)?.get(key);
        if (!known && present(stored).length === 0 && (isThrow || !isCertain(stored))) continue;
        if (!known && (holder.isTooDeep || summary.storeCount >= summary.budget.stores)) {
          summary.isOverBudget ||= !holder.isTooDeep;
          if (!this.isInert(present(stored))) this.recorder.loseStore(holder);
          continue;
        }
        if (!known) summary.storeCount++;
        summary.storesInFrames ||= holder.root.kind === "frame";
        // What a callback leaves in the variables around it is often all the result that it has.
        const value = this.take(isThrow ? present(stored) : (stored ?? ONLY_ABSENT), holder.depth < 0);
        const start = known ?? (isFirstExit && !isThrow ? NOTHING : ONLY_ABSENT);
        this.#slotsOf(holder).set(key, summary.grow(known, union(start, value)));
      }
    }
  }

  isInert(value: Value): boolean {
    return value.every((ref) => ref.kind === "fresh" && this.#isInert(ref));
  }

  #admit(value: Value): Value {
    let admitted: Ref[] | undefined;
    for (let index = 0; index < value.length; index++) {
      const ref = value[index];
      const kept = ref.kind === "fresh" ? this.#admitObject(ref) : ref;
      if (kept !== ref) admitted ??= value.slice(0, index);
      if (admitted && !admitted.includes(kept)) admitted.push(kept);
    }
    return admitted ?? value;
  }

  #admitObject(object: Fresh): Fresh {
    const { summary } = this;
    if (object.traits.limit || this.#pending.has(object)) return object;
    const isFirst = !summary.contents.has(object);
    if (isFirst && summary.objectCount >= this.#mostObjects) {
      summary.isOverBudget = true;
      return this.#isInert(object) ? summary.objectAt(summary.unit, "inert", ALL_NEW).inner : TOO_MANY_RESULTS;
    }
    if (isFirst) summary.objectCount++;
    this.#pending.set(object, isFirst);
    this.#slotsOf(object);
    const code = object.traits.code ?? object.traits.instanceOf;
    if (code && !this.#capturers.has(code)) {
      this.#capturers.add(code);
      for (const key of capturedKeys(code)) this.#captured.add(key);
    }
    return object;
  }

  #takeSlots(object: Fresh, isFirst: boolean): void {
    const slots = this.#slotsOf(object);
    const inner = object.knownInner;
    if (inner && inner !== object && this.store.has(inner)) {
      slots.set(ANY, this.summary.grow(slots.get(ANY), this.#admit([inner])));
    }
    const isFrame = object.traits.frameOf !== undefined;
    for (const key of this.store.keysOf(object)) {
      if (isFrame ? !this.#captured.has(key) : isNote(key)) continue;
      const stored = this.store.get(object, key);
      const known = slots.get(key);
      if (!stored && !known) continue;
      const value = this.#admit(stored ?? ONLY_ABSENT);
      slots.set(key, this.summary.grow(known, known || isFirst || isFrame ? value : union(ONLY_ABSENT, value)));
    }
  }

  /** Whether nothing in it, at any depth, is shared or runs code. */
  #isInert(object: Fresh): boolean {
    if (this.#inertness.get(object) === false) return false;
    const reached = new Set<Ref>([object]);
    for (const ref of reached) {
      const isKnownLive = ref.kind !== "fresh" || isLive(ref) || this.#inertness.get(ref) === false;
      if (isKnownLive || reached.size > LIMITS.objectsInModuleConstant) {
        this.#inertness.set(object, false);
        return false;
      }
      for (const key of this.store.keysOf(ref)) {
        if (!isNote(key)) for (const next of present(this.store.get(ref, key))) reached.add(next);
      }
    }
    return true;
  }

  #slotsOf(holder: Holder): Map<string, Value> {
    return remember(this.summary.contents, holder, () => new Map());
  }
}
