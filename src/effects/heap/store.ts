// The points-to set of each variable and property, at the place that the interpreter has reached.
import type { Input } from "../model/inputs.js";
import {
  isFull,
  NOTHING,
  ONLY_ABSENT,
  present,
  union,
  type Fresh,
  type Holder,
  type Ref,
  type Value,
} from "../model/values.js";
import { differingSlots, Draft, EMPTY_STATE, slotIn, type State } from "./state.js";

/** Set in the states in which an object has been made. */
const ALIVE = "\0#alive";

const NO_KEYS: readonly string[] = [];

/** The slots that one holder has in any state. */
interface Layout {
  readonly holder: Holder;
  readonly keys: string[];
  readonly slots: Map<string, number>;
  /** The slot of `ALIVE`, or -1. */
  alive: number;
}

/** The slots of objects and variables, and how their states meet at branches, loops and handlers. */
export class Store {
  /** The inputs that have slots. */
  readonly inputs: Input[] = [];
  readonly #draft = new Draft(EMPTY_STATE);
  readonly #layouts = new Map<Holder, Layout>();
  readonly #layoutsBySlot: Layout[] = [];
  /** Several questions in a row are mostly about one holder. */
  #lastHolder: Holder | undefined = undefined;
  #lastLayout: Layout | undefined = undefined;
  /** For each `try` under way, all that was written in it. */
  readonly #journals: Map<number, Value>[] = [];
  /** For a state in which ways meet, the state of the way that came last. */
  readonly #lastArrivals = new WeakMap<State, State>();

  get state(): State {
    return this.#draft.state;
  }

  set state(state: State) {
    this.#draft.state = state;
  }

  /** The keys that a holder has in any state. */
  keysOf(holder: Holder): readonly string[] {
    return this.#layoutOf(holder)?.keys ?? NO_KEYS;
  }

  has(holder: Holder): boolean {
    return this.#layoutOf(holder) !== undefined;
  }

  get(holder: Holder, key: string): Value | undefined {
    const slot = this.#layoutOf(holder)?.slots.get(key);
    return slot === undefined ? undefined : this.#draft.get(slot);
  }

  set(holder: Holder, key: string, value: Value | undefined): void {
    this.#write(this.#slot(holder, key), value);
  }

  /** Adds to what a slot may hold. */
  add(holder: Holder, key: string, value: Value): void {
    const slot = this.#slot(holder, key);
    this.#write(slot, union(this.#draft.get(slot) ?? ONLY_ABSENT, value));
  }

  isAlive(object: Fresh): boolean {
    const slot = this.#layoutOf(object)?.alive ?? -1;
    return slot >= 0 && this.#draft.get(slot) !== undefined;
  }

  bringToLife(object: Fresh): void {
    this.set(object, ALIVE, NOTHING);
  }

  /**
   * The present state, joined with the other if there is one. That one already covers the way that came last, so only
   * what differs from that way can add to it. Otherwise each `break` of a switch would cost what all before it wrote.
   */
  joinedWith(other: State | undefined): State {
    const { state } = this;
    if (!other) return state;
    const last = this.#lastArrivals.get(other);
    const joined = last ? this.#joinAt(this.#slotsReadDifferently(last, state), other, state) : this.join(other, state);
    this.#lastArrivals.set(joined, state);
    return joined;
  }

  /** Gives `a` itself where `b` adds nothing. */
  join(a: State, b: State): State {
    return a === b ? a : this.#joinAt(differingSlots(a, b), a, b);
  }

  /** Runs `action` as code that may not run. */
  maybe<Result>(action: () => Result): Result {
    const before = this.state;
    const result = action();
    this.state = this.join(before, this.state);
    return result;
  }

  /** Runs one of the actions, not known which. */
  either<Item>(items: readonly Item[], action: (item: Item) => Value): Value {
    if (items.length === 1) return action(items[0]);
    const before = this.state;
    let after: State | undefined;
    let result = NOTHING;
    for (const item of items) {
      this.state = before;
      result = union(result, action(item));
      after = after ? this.join(after, this.state) : this.state;
    }
    this.state = after ?? before;
    return result;
  }

  /** Runs `action` and gives a state that covers every point within it. */
  anywhereIn(action: () => void): State {
    const before = this.state;
    const journal = new Map<number, Value>();
    this.#journals.push(journal);
    action();
    this.#journals.pop();
    const written = new Draft(before);
    journal.forEach((value, slot) => written.set(slot, value));
    return this.join(before, written.state);
  }

  /** Whether anything that existed in `start` holds more now. */
  changedOldSlots(start: State): boolean {
    return differingSlots(start, this.state).some((slot) => {
      if (!existsIn(start, this.#layoutsBySlot[slot])) return false;
      const before = present(slotIn(start, slot));
      const now = present(this.#draft.get(slot));
      return now.length > before.length || (isFull(now) && !isFull(before));
    });
  }

  /**
   * Whether another round from `after` can differ from one from `before`. New objects are reached only through old ones
   * that changed, and the `local` variables of `frame` get new values before they are read.
   */
  hasGrown(before: State, after: State, frame: Fresh, local: ReadonlySet<string>): boolean {
    const ignored = new Set([...local].map((key) => this.#layoutOf(frame)?.slots.get(key)));
    return differingSlots(before, after).some(
      (slot) => existsIn(before, this.#layoutsBySlot[slot]) && !ignored.has(slot),
    );
  }

  /** Moves the objects made since `start` among the earlier ones, so that the next round makes single ones again. */
  retireSince(start: State): void {
    const changed = differingSlots(start, this.state);
    const recent = new Set<Ref>();
    for (const slot of changed) {
      const { holder, alive } = this.#layoutsBySlot[slot];
      const isNew = alive === slot && !slotIn(start, slot);
      if (isNew && holder.kind === "fresh" && holder.earlier !== holder) recent.add(holder);
    }
    if (recent.size === 0) return;
    const age = (ref: Ref): Ref => (ref.kind === "fresh" && recent.has(ref) ? ref.earlier : ref);
    for (const slot of changed) {
      const value = this.#draft.get(slot);
      if (value?.some((ref) => recent.has(ref))) this.#write(slot, [...new Set(value.map(age))]);
    }
    for (const object of recent) if (object.kind === "fresh") this.#merge(object, object.earlier);
  }

  #merge(object: Fresh, earlier: Fresh): void {
    const isFirst = !this.isAlive(earlier);
    for (const key of new Set([...this.keysOf(object), ...this.keysOf(earlier)])) {
      const own = this.get(object, key);
      const known = this.get(earlier, key);
      if (!own && !known) continue;
      this.set(earlier, key, isFirst ? own : union(known ?? ONLY_ABSENT, own ?? ONLY_ABSENT));
      this.set(object, key, undefined);
    }
  }

  #joinAt(slots: readonly number[], a: State, b: State): State {
    const joined = new Draft(a);
    for (const slot of slots) {
      const inA = slotIn(a, slot);
      const inB = slotIn(b, slot);
      if (inA !== inB) joined.set(slot, union(inA ?? this.#missing(a, slot), inB ?? this.#missing(b, slot)));
    }
    return joined.state;
  }

  /** What an unset slot means depends on whether its object exists, so all slots of an object that came or went count. */
  #slotsReadDifferently(a: State, b: State): number[] {
    return differingSlots(a, b).flatMap((slot) => {
      const { alive, slots } = this.#layoutsBySlot[slot];
      return slot === alive ? [...slots.values()] : slot;
    });
  }

  /** A slot that is not set in a state is absent there, unless its object does not exist there at all. */
  #missing(state: State, slot: number): Value {
    const layout = this.#layoutsBySlot[slot];
    const { holder } = layout;
    return holder.kind === "input" || (existsIn(state, layout) && !holder.traits.frameOf) ? ONLY_ABSENT : NOTHING;
  }

  #write(slot: number, value: Value | undefined): void {
    this.#draft.set(slot, value);
    if (!value || this.#journals.length === 0) return;
    for (const journal of this.#journals) journal.set(slot, union(journal.get(slot) ?? NOTHING, value));
  }

  #slot(holder: Holder, key: string): number {
    const layout = this.#layoutOf(holder) ?? this.#addLayout(holder);
    const known = layout.slots.get(key);
    if (known !== undefined) return known;
    const slot = this.#layoutsBySlot.push(layout) - 1;
    layout.keys.push(key);
    layout.slots.set(key, slot);
    if (key === ALIVE) layout.alive = slot;
    return slot;
  }

  /** @assumePure the last one is only remembered */
  #layoutOf(holder: Holder): Layout | undefined {
    if (holder === this.#lastHolder) return this.#lastLayout;
    this.#lastHolder = holder;
    return (this.#lastLayout = this.#layouts.get(holder));
  }

  #addLayout(holder: Holder): Layout {
    const layout: Layout = { holder, keys: [], slots: new Map(), alive: -1 };
    this.#layouts.set(holder, layout);
    if (holder.kind === "input") this.inputs.push(holder);
    return (this.#lastLayout = layout);
  }
}

function existsIn(state: State, { alive }: Layout): boolean {
  return alive < 0 || slotIn(state, alive) !== undefined;
}
