import type { Value } from "../model/values.js";

// A persistent array, so that a branch costs what it changes and not what the function holds.
type Leaf = readonly (Value | undefined)[];
type Branch = readonly Leaf[];

/** What each slot holds at one point of a function. */
export type State = readonly Branch[];

const WIDTH = 16;
const EMPTY_LEAF: Leaf = Array.from({ length: WIDTH }, () => undefined);
const EMPTY_BRANCH: Branch = Array.from({ length: WIDTH }, () => EMPTY_LEAF);

export const EMPTY_STATE: State = [EMPTY_BRANCH];

function branchIn(state: State, high: number): Branch {
  return high < state.length ? state[high] : EMPTY_BRANCH;
}

export function slotIn(state: State, slot: number): Value | undefined {
  return branchIn(state, slot >> 8)[(slot >> 4) & 15][slot & 15];
}

/** A state that is being written. The parts that it copied last are changed in place until the state is handed out. */
export class Draft {
  #state: State;
  #root: Branch[] | undefined = undefined;
  #branch: Leaf[] | undefined = undefined;
  #leaf: (Value | undefined)[] | undefined = undefined;

  constructor(state: State) {
    this.#state = state;
  }

  /** @assumePure it only stops writing in place */
  get state(): State {
    this.#root = this.#branch = this.#leaf = undefined;
    return this.#state;
  }

  set state(state: State) {
    this.#root = this.#branch = this.#leaf = undefined;
    this.#state = state;
  }

  get(slot: number): Value | undefined {
    return slotIn(this.#state, slot);
  }

  set(slot: number, value: Value | undefined): void {
    const high = slot >> 8;
    const middle = (slot >> 4) & 15;
    const branch = branchIn(this.#state, high);
    const leaf = branch[middle];
    if (leaf[slot & 15] === value) return;
    if (leaf !== this.#leaf) {
      if (branch !== this.#branch) {
        const root = (this.#state = this.#root ??= this.#state.slice());
        while (root.length < high) root.push(EMPTY_BRANCH);
        root[high] = this.#branch = branch.slice();
      }
      (this.#branch as Leaf[])[middle] = this.#leaf = leaf.slice();
    }
    (this.#leaf as (Value | undefined)[])[slot & 15] = value;
  }
}

export function differingSlots(a: State, b: State): number[] {
  const slots: number[] = [];
  const height = a === b ? 0 : Math.max(a.length, b.length);
  for (let high = 0; high < height; high++) {
    const branchA = branchIn(a, high);
    const branchB = branchIn(b, high);
    for (let middle = 0; branchA !== branchB && middle < WIDTH; middle++) {
      const leafA = branchA[middle];
      const leafB = branchB[middle];
      for (let low = 0; leafA !== leafB && low < WIDTH; low++) {
        if (leafA[low] !== leafB[low]) slots.push((high << 8) | (middle << 4) | low);
      }
    }
  }
  return slots;
}
