// What reading, writing and copying a property does to the points-to sets in the store.
import ts from "#typescript";
import {
  ANY,
  AWAITED,
  COPIED,
  DRAFTED,
  ELEMENT,
  isFailure,
  isIndex,
  isInternal,
  keysMayMatch,
  REJECTED,
  TOO_MANY,
} from "../../program/syntax/keys.js";
import type { Input } from "../model/inputs.js";
import { LIMITS } from "../model/limits.js";
import {
  FULL,
  isCertain,
  isGlobal,
  isHolder,
  isSingle,
  NOTHING,
  ONLY_ABSENT,
  present,
  TOO_MANY_PATHS,
  union,
  unionOf,
  withinLimits,
  type Fresh,
  type Holder,
  type Ref,
  type Value,
} from "../model/values.js";
import type { Shortcuts } from "./shortcuts.js";
import type { Store } from "./store.js";

/** On a new object: the inputs that it was stored in. Once that has happened on every way, it is part of them. */
export const HELD_BY = "\0#heldBy";
/** On an input: its elements may have changed places. */
const SHUFFLED = "\0#shuffled";

/** Slots that describe the run so far, and mean nothing to a caller. */
export function isNote(key: string): boolean {
  return key.startsWith("\0#");
}

function isData(key: string): boolean {
  return key === ELEMENT || key === ANY || !isInternal(key);
}

export class Heap {
  /** For a run that is watched to see where data goes, in which no store may be left out. */
  onWrite: ((targets: Value, key: string, value: Value) => void) | undefined = undefined;

  constructor(
    private readonly store: Store,
    private readonly shortcuts: Shortcuts,
    /** Whether the type of an input has named members only. */
    private readonly isRecord: (input: Input) => boolean,
  ) {}

  /** `isInherited` says that a callee spelled the path, not this function. */
  read(value: Value, key: string, isInherited = false): Value {
    if (value.length === 1) return this.#readOne(value[0], key, isInherited);
    return unionOf(value, (ref) => this.#readOne(ref, key, isInherited));
  }

  /** What the promises that were made in this run may reject with. */
  rejectionsOf(value: Value): Value {
    const promises = value.filter((ref) => ref.kind === "fresh" && ref.traits.builtIn === "Promise");
    return this.read(promises, REJECTED);
  }

  /** All that one or more steps along `keys` reach. */
  readBelow(value: Value, keys: readonly string[]): Value {
    if (keys[0] === TOO_MANY) return unionOf(value, (ref) => (isHolder(ref) ? this.#anywhereBelow(ref) : NOTHING));
    const reached = new Set<Ref>();
    const pending = new Set(value.filter(isHolder));
    for (const holder of pending) {
      if (reached.size > 2 * LIMITS.objectsInValue) return union(FULL, [...reached]);
      if (holder.kind === "input" && !isFailure(holder.key)) reached.add(holder.below(keys));
      for (const ref of this.#along(holder, keys)) {
        if (!isHolder(ref)) continue;
        reached.add(ref);
        pending.add(ref);
      }
    }
    return withinLimits(NOTHING, [...reached]);
  }

  #along(holder: Holder, keys: readonly string[]): Value {
    if (holder.kind === "input") {
      // What was stored further along may be met too. Doing so for widened paths would soon fill every value.
      const passed = this.store.inputs.filter(
        (input) => input === holder || (input.isSingle && input.isReachedFrom(holder, keys)),
      );
      return unionOf(passed, (input) => unionOf(keys, (key) => this.#stored(input, key)));
    }
    // A path through the values of nested maps does not lead to their keys.
    const steps = holder.traits.isPair && keys.includes("1") ? keys.filter((key) => key !== ELEMENT) : keys;
    return unionOf(steps, (key) => this.#readOne(holder, key, true));
  }

  /** With the keys lost, an input found inside another object may or may not be what the path meant. */
  #anywhereBelow(start: Holder): Value {
    const { store } = this;
    if (start.kind === "input") {
      if (isFailure(start.key)) return NOTHING;
      const isForeign = (ref: Ref): boolean => ref.kind === "input" && ref.root !== start.root;
      const holdsOther = store.keysOf(start).some((key) => isData(key) && store.get(start, key)?.some(isForeign));
      return holdsOther ? [start.below([TOO_MANY]), TOO_MANY_PATHS] : [start.below([TOO_MANY])];
    }
    const reached = new Set([start]);
    for (const object of reached) {
      if (object.traits.limit || reached.size > LIMITS.objectsInValue) return [TOO_MANY_PATHS];
      if (object.traits.rest !== "none") reached.add(object.inner);
      for (const key of store.keysOf(object)) {
        for (const ref of isNote(key) || key === DRAFTED ? NOTHING : present(store.get(object, key))) {
          if (ref.kind === "input") return [TOO_MANY_PATHS];
          if (ref.kind === "fresh") reached.add(ref);
        }
      }
    }
    return [...reached];
  }

  write(targets: Value, key: string, value: Value, mayBeSkipped = false): void {
    const isExact = key !== ELEMENT && key !== ANY;
    const replaces = isExact && !mayBeSkipped && targets.length === 1 && isSingle(targets[0]) && !isGlobal(targets[0]);
    if (!replaces && value.length === 0) return;
    this.shortcuts.noteWrite(targets, key, value);
    this.onWrite?.(targets, key, value);
    for (const target of targets) {
      if (!isHolder(target) || (target.kind === "fresh" && forgetsStores(target))) continue;
      if (replaces) this.store.set(target, key, value);
      else this.#addTo(target, key, value);
      if (target.kind === "input" && target.depth >= 0) this.#noteHolder(value, target);
    }
  }

  /** After a change that may move elements, a position no longer tells which one stands there. */
  shuffle(holder: Holder): void {
    if (holder.kind === "input") this.store.set(holder, SHUFFLED, NOTHING);
    for (const key of this.store.keysOf(holder).filter(isIndex)) {
      const element = this.store.get(holder, key);
      if (!element) continue;
      this.store.add(holder, ELEMENT, present(element));
      this.store.set(holder, key, ONLY_ABSENT);
    }
  }

  /** Copies the properties of `sources` over those of `copy`, as a spread does. */
  spread(copy: Fresh, sources: Value, mayBeSkipped: boolean): void {
    const holders = sources.filter(isHolder);
    const isOnly = holders.length === 1 && !mayBeSkipped && !copy.isMany;
    for (const key of this.#keysToCopy(copy, holders)) {
      const known = this.store.get(copy, key);
      const value = unionOf(holders, (source) => this.#copiedFrom(source, key));
      if (isOnly && isCertain(this.store.get(holders[0], key))) this.store.set(copy, key, value);
      else this.store.set(copy, key, union(known ?? ONLY_ABSENT, value));
    }
    this.#linkCopy(copy, holders);
  }

  /** Copies only where `copy` may have nothing of its own: for a callee's copy, whose later writes came first. */
  spreadBeneath(copy: Fresh, sources: Value): void {
    const holders = sources.filter(isHolder);
    for (const key of this.#keysToCopy(copy, holders)) {
      const known = this.store.get(copy, key);
      if (isCertain(known)) continue;
      const value = unionOf(holders, (source) => this.#copiedFrom(source, key));
      const allHaveIt = holders.length > 0 && holders.every((source) => isCertain(this.store.get(source, key)));
      this.store.set(copy, key, union(allHaveIt ? present(known) : (known ?? ONLY_ABSENT), value));
    }
    this.#linkCopy(copy, holders);
  }

  #keysToCopy(copy: Fresh, sources: readonly Holder[]): Set<string> {
    const keys = new Set<string>();
    for (const holder of [copy, ...sources]) {
      for (const key of this.store.keysOf(holder)) {
        if (isData(key) && !keys.has(key) && this.store.get(holder, key)) keys.add(key);
      }
    }
    return keys;
  }

  #copiedFrom(source: Holder, key: string): Value {
    if (key === ANY || key === ELEMENT) return present(this.store.get(source, key));
    if (source.kind === "fresh") return this.#readOne(source, key, true);
    const isKnown = isCertain(this.store.get(source, key));
    return union(this.#stored(source, key), isKnown ? NOTHING : guessAt(source, key, true));
  }

  #linkCopy(copy: Fresh, sources: readonly Holder[]): void {
    for (const source of sources) {
      const inputs = source.kind === "input" ? [source] : present(this.store.get(source, COPIED));
      if (inputs.length > 0) this.store.add(copy, COPIED, inputs);
      if (source.kind === "fresh" && source.traits.rest !== "none") this.store.add(copy, ANY, [source.inner]);
    }
  }

  #addTo(holder: Holder, key: string, value: Value): void {
    this.store.add(holder, key, value);
    if (key !== ELEMENT && key !== ANY) return;
    for (const other of this.store.keysOf(holder)) {
      const isOverwritten = !isInternal(other) && keysMayMatch(key, other) && this.store.get(holder, other);
      if (isOverwritten) this.store.add(holder, other, value);
    }
  }

  #noteHolder(value: Value, holder: Input): void {
    for (const ref of value) {
      if (ref.kind !== "fresh" || ref.isMany || ref.traits.code) continue;
      this.store.set(ref, HELD_BY, union(present(this.store.get(ref, HELD_BY)), [holder]));
    }
  }

  #readOne(ref: Ref, key: string, isInherited: boolean): Value {
    if (!isHolder(ref) || (ref.kind === "input" && isFailure(ref.key))) return NOTHING;
    if (ref.kind === "fresh" && (key === AWAITED || key === REJECTED)) return this.#settled(ref, key);
    const own = key === ELEMENT || key === ANY ? undefined : this.store.get(ref, key);
    if (isCertain(own)) return own;
    return union(this.#stored(ref, key), this.#original(ref, key, isInherited));
  }

  /** A promise may have been resolved with another. */
  #settled(promise: Fresh, key: string): Value {
    let outcome = NOTHING;
    const pending = new Set<Ref>([promise]);
    for (const ref of pending) {
      if (ref.kind !== "fresh") {
        const isModule = isGlobal(ref) && ref.depth === 0 && ts.isSourceFile(ref.root.declaration);
        if (!isModule) outcome = union(outcome, this.#readOne(ref, key, true));
        else if (key === AWAITED) outcome = union(outcome, [ref]);
      } else if (ref.traits.builtIn !== "Promise") {
        if (key === AWAITED) outcome = union(outcome, [ref]);
      } else {
        if (key === REJECTED) outcome = union(outcome, present(this.store.get(ref, key)));
        for (const inner of present(this.store.get(ref, AWAITED))) pending.add(inner);
      }
    }
    return outcome;
  }

  #stored(holder: Holder, key: string): Value {
    const { store } = this;
    if (!store.has(holder)) return NOTHING;
    if (key === ELEMENT || key === ANY) {
      let all = NOTHING;
      for (const other of store.keysOf(holder)) {
        if (keysMayMatch(key, other)) all = union(all, present(store.get(holder, other)));
      }
      return all;
    }
    const own = present(store.get(holder, key));
    if (isInternal(key)) return own;
    const elements = isIndex(key) ? present(store.get(holder, ELEMENT)) : NOTHING;
    return union(union(own, elements), present(store.get(holder, ANY)));
  }

  /** What a slot holds where this function stored nothing. */
  #original(holder: Holder, key: string, isInherited: boolean): Value {
    if (holder.kind === "input") {
      return [holder.child(isIndex(key) && this.store.get(holder, SHUFFLED) ? ELEMENT : key, isInherited)];
    }
    const { rest } = holder.traits;
    const hasMore = rest === "library" ? !isInternal(key) && !isIndex(key) : rest !== "none";
    const sources = isData(key) ? present(this.store.get(holder, COPIED)) : NOTHING;
    if (sources.length === 0) return hasMore ? [holder.inner] : NOTHING;
    let copied = NOTHING;
    for (const source of sources) {
      // A callee's widened path through a tree looks for elements in its nodes as well as in its lists.
      if (source.kind !== "input" || (key === ELEMENT && isInherited && this.isRecord(source))) continue;
      copied = union(copied, guessAt(source, key, isInherited));
    }
    return hasMore ? union(copied, [holder.inner]) : copied;
  }
}

/** The inside of an unknown or borrowed object is one blur, in which a store would seem to be at every path. */
function forgetsStores(object: Fresh): boolean {
  const { limit, rest, lender } = object.traits;
  return limit !== undefined || ((rest === "unknown" || lender !== undefined) && object.knownInner === object);
}

function guessAt(source: Input, key: string, isInherited: boolean): Value {
  return isFailure(source.key) ? NOTHING : [source.guess(key, isInherited)];
}
