// Access paths to the data that a function is given, and their widening.
import type ts from "#typescript";
import {
  ANY,
  AWAITED,
  ELEMENT,
  isFailure,
  isIndex,
  isInternal,
  RETURNED,
  THROWN,
  TOO_MANY,
} from "../../program/syntax/keys.js";
import { frameKey, type Unit } from "../../program/syntax/units.js";
import { weakly } from "../../support/memo.js";
import { LIMITS } from "./limits.js";

/** Where data comes from that a function did not create. */
export type Root =
  | { readonly kind: "parameter"; readonly index: number }
  /** Every argument from `index` on. */
  | { readonly kind: "rest"; readonly index: number }
  | { readonly kind: "this" }
  /** The variables of a function around this one; the first key names the variable. */
  | { readonly kind: "frame"; readonly owner: Unit }
  /** A module-level or static variable; its one key is `CONTENT`. */
  | { readonly kind: "global"; readonly declaration: ts.Node };

export function identityOf(root: Root): unknown {
  switch (root.kind) {
    case "parameter":
      return root.index;
    case "rest":
      return -1 - root.index;
    case "this":
      return root.kind;
    case "frame":
      return frameKey(root.owner);
    case "global":
      return root.declaration;
  }
}

export const CONTENT = "\0content";
/** The key of a step that takes any of its `keys`, once or more. */
const BELOW = "\0below";

/** A path from a root: whatever stood there when the function was called. */
export class Input {
  readonly kind = "input";
  /** Steps from the parameter or variable. */
  readonly depth: number;
  /** Stands for one object, so that a write replaces what was there. */
  readonly isSingle: boolean;
  /** Its keys are lost: it may be anything below its parent. */
  readonly isTooDeep: boolean;
  /** It leads through what a call gave or threw. */
  readonly followsCall: boolean;
  /** An expression that reads this member, by which the checker can tell what it is. */
  access: ts.Node | undefined = undefined;
  /** Reached only by way of a copy, so its type may have no such member. */
  isGuessed = false;
  // No `#` fields, since `relocate` must reach the nodes in these paths.
  private children: Map<string, Input> | undefined = undefined;
  private widest: Input | undefined = undefined;
  private loops: Set<Input> | undefined = undefined;
  #steps: readonly Input[] | undefined = undefined;
  #paths = 0;
  #inheritedPaths = 0;

  constructor(
    readonly root: Root,
    readonly parent: Input | undefined = undefined,
    readonly key: string = "",
    readonly keys: readonly string[] | undefined = undefined,
  ) {
    const holdsVariables = root.kind === "frame" || root.kind === "global";
    this.depth = parent ? parent.depth + 1 : holdsVariables ? -1 : 0;
    this.isTooDeep = keys?.[0] === TOO_MANY;
    this.followsCall = !!parent?.followsCall || key === RETURNED || key === THROWN || !!keys?.includes(RETURNED);
    const isExactStep = key !== ELEMENT && key !== ANY && key !== BELOW && key !== RETURNED;
    this.isSingle = parent ? parent.isSingle && isExactStep : root.kind !== "rest";
  }

  /** @assumePure made once. The steps from the root, this one last. */
  get steps(): readonly Input[] {
    return (this.#steps ??= this.parent ? [...this.parent.steps, this] : []);
  }

  /** Some step stands for any number of steps. */
  get isWidened(): boolean {
    return this.steps.some(({ keys }) => keys !== undefined);
  }

  /** @assumePure the children are only remembered */
  child(key: string, isInherited = false): Input {
    const child = this.#step(key, isInherited);
    child.isGuessed = false;
    return child;
  }

  /** @assumePure the children are only remembered. The member as a copy of this object has it. */
  guess(key: string, isInherited: boolean): Input {
    const isNew = !this.children?.has(key);
    const child = this.#step(key, isInherited);
    if (isNew && child.parent === this && child.key === key) child.isGuessed = true;
    return child;
  }

  /** @assumePure any expression that reads the member will do */
  noteAccess(access: ts.Node): void {
    this.access ??= access;
  }

  #step(key: string, isInherited: boolean): Input {
    if (this.isTooDeep && !isFailure(key)) return this;
    const known = this.children?.get(key);
    if (known) return known;
    if (key === AWAITED && this.key === AWAITED) return this;
    if (this.depth < 0 || isFailure(key)) return this.#add(key);
    const child = this.#folded([key], isInherited, key !== RETURNED) ?? this.#add(key);
    (this.children ??= new Map()).set(key, child);
    return child;
  }

  /** @assumePure the children are only remembered */
  below(keys: readonly string[]): Input {
    if (keys.length === 1 && keys[0] === TOO_MANY) return this.#anchor().#tooDeep();
    const name = loopName(keys);
    const known = this.children?.get(name);
    if (known) return known;
    const below = this.#folded(keys, true) ?? this.#loopWithinLimit(keys);
    (this.children ??= new Map()).set(name, below);
    return below;
  }

  /** @assumePure made once. Any path from the same start that takes the keys of this one, in any order. */
  looped(): Input {
    const anchor = this.#anchor();
    return anchor === this || isFailure(this.key) ? this : anchor.#loopWithinLimit(this.#keysBelow(anchor));
  }

  /** Whether this is a loop that stands for the path, among others. */
  covers(path: Input): boolean {
    const { keys, parent } = this;
    if (!keys || parent !== path.#anchor() || path === parent) return false;
    return this.isTooDeep || path.isReachedFrom(parent, keys);
  }

  /** Whether none or more steps along `keys` lead from `start` to this path. */
  isReachedFrom(start: Input, keys: readonly string[]): boolean {
    if (this === start) return true;
    if (!this.parent || this.root !== start.root) return false;
    const isAlong = this.keys ? this.keys.every((key) => keys.includes(key)) : keys.includes(keptKey(this.key));
    return isAlong && this.parent.isReachedFrom(start, keys);
  }

  #keysBelow({ depth }: Input): string[] {
    return this.steps.flatMap((step) => (step.depth > depth ? (step.keys ?? [step.key]) : []));
  }

  /** @assumePure made once. The last resort of widening: anything below the parameter, the variable or the result of a call. */
  widened(): Input {
    const anchor = this.#anchor();
    return anchor === this || isFailure(this.key) ? this : anchor.#tooDeep();
  }

  #anchor(): Input {
    const isAnchor = this.depth <= 0 || this.isTooDeep || this.key === RETURNED || this.keys?.includes(RETURNED);
    return isAnchor || !this.parent ? this : this.parent.#anchor();
  }

  #tooDeep(): Input {
    return this.isTooDeep ? this : (this.widest ??= new Input(this.root, this, BELOW, [TOO_MANY]));
  }

  /** Keeps paths finite: a key that comes round again, or a path too long, becomes a loop over its keys. */
  #folded(keys: readonly string[], isInherited: boolean, isOneStep = false): Input | undefined {
    if (this.isTooDeep) return this;
    if (this.depth === 0) return undefined;
    const repeated = this.#firstRepeat(keys);
    const start =
      repeated ??
      (this.depth >= (this.#isCaptured ? LIMITS.capturedPathLength : LIMITS.pathLength)
        ? this.#ancestorAt(3)
        : undefined);
    const top = this.#ancestorAt(0);
    if (++top.#paths > LIMITS.paths || (isInherited && ++top.#inheritedPaths > LIMITS.inheritedPaths)) {
      const anchor = this.#anchor();
      const all = [...this.#keysBelow(anchor), ...keys];
      if (!keys.includes(RETURNED)) return anchor.#loopWithinLimit(all);
    }
    if (!start?.parent) return undefined;
    const passed = this.steps.filter(({ depth }) => depth >= start.depth).flatMap((step) => step.keys ?? [step.key]);
    if (!isOneStep || this.followsCall) return start.parent.#loop([...passed, ...keys]);
    // The last step stays exact, which tells the object that is changed from those on the way to it.
    const loop = start.parent.#loop(passed);
    return loop.isTooDeep ? loop : (loop.children?.get(keys[0]) ?? loop.#add(keys[0]));
  }

  get #isCaptured(): boolean {
    return this.root.kind === "frame" && this.steps[0]?.key !== "this";
  }

  #firstRepeat(keys: readonly string[]): Input | undefined {
    const steps = this.steps.filter(({ depth }) => depth > 0);
    for (const key of keys.map(loopKey)) {
      const loop = steps.find((step) => step.keys?.some((other) => loopKey(other) === key));
      const same = steps.filter((step) => loopKey(step.key) === key);
      // Tables of rows, maps of pairs and curried functions repeat a step without being recursive.
      const allowed = (isInternal(key) ? 3 : 1) + (this.#isCaptured ? 2 : 0);
      const start = loop ?? (same.length >= allowed ? same[0] : undefined);
      if (start) return start;
    }
    return undefined;
  }

  #loopWithinLimit(keys: readonly string[]): Input {
    const loop = this.#loop(keys);
    const loops = (this.loops ??= new Set());
    if (loops.size < LIMITS.loopsOfKeys) loops.add(loop);
    return loops.has(loop) || loop.followsCall !== this.followsCall ? loop : this.#tooDeep();
  }

  #loop(given: readonly string[]): Input {
    if (this.isTooDeep) return this;
    const distinct = [...new Set(given.map(keptKey))].sort();
    const isLost = distinct.filter((key) => !isIndex(key)).length > LIMITS.pathKeys || distinct.includes(TOO_MANY);
    if (isLost && !distinct.includes(RETURNED)) return this.#tooDeep();
    const keys = isLost ? [TOO_MANY, RETURNED] : distinct;
    return this.children?.get(loopName(keys)) ?? this.#add(BELOW, keys);
  }

  #add(key: string, keys?: readonly string[]): Input {
    const child = new Input(this.root, this, key, keys);
    (this.children ??= new Map()).set(keys ? loopName(keys) : key, child);
    return child;
  }

  #ancestorAt(depth: number): Input {
    return this.depth > depth && this.parent ? this.parent.#ancestorAt(depth) : this;
  }
}

const loopName = weakly((keys: readonly string[]): string => `${BELOW}${keys.join()}`);

function loopKey(key: string): string {
  return isIndex(key) ? ELEMENT : key;
}

/** The two places of a pair stay apart, so that the values of a map are not taken for its keys. */
function keptKey(key: string): string {
  return key === "0" || key === "1" ? key : loopKey(key);
}
