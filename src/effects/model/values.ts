// Abstract values: the set of objects that an expression may point to.
import type ts from "#typescript";
import { isFailure } from "../../program/syntax/keys.js";
import type { Unit } from "../../program/syntax/units.js";
import type { Cause } from "./causes.js";
import type { Input } from "./inputs.js";
import type { Lender } from "./lender.js";
import { LIMIT_NAMES, LIMITS } from "./limits.js";

export interface Traits {
  /**
   * What a member holds that nothing was stored in: nothing (`none`), more new objects (`new`), the same for named
   * members only (`library`), or anything at all (`unknown`).
   */
  readonly rest: "none" | "new" | "library" | "unknown";
  /** The code that calling it runs. */
  readonly code?: Unit;
  readonly instanceOf?: ts.ClassLikeDeclaration;
  /** The ECMAScript interface that has its methods. */
  readonly builtIn?: string;
  readonly iterator?: "stays-open" | "closes";
  /** A key and a value, as a model spells them. */
  readonly isPair?: boolean;
  readonly isStatefulRegExp?: boolean;
  /** Holds the variables of one call of this unit. */
  readonly frameOf?: Unit;
  /** The module-level variable whose initializer made it. */
  readonly sharedBy?: ts.Node;
  readonly lender?: Lender;
  /** It is, or came from, the outside world, which may keep it and what is stored in it. */
  readonly isOfWorld?: boolean;
  /** For a value that a deep copy passed on as it was: the kinds that its tests left possible. */
  readonly leafKinds?: number;
  readonly limit?: string;
}

export const PLAIN: Traits = { rest: "none" };
export const ALL_NEW: Traits = { rest: "new" };
export const OF_WORLD: Traits = { rest: "new", isOfWorld: true };
export const UNKNOWN: Traits = { rest: "unknown" };
export const ARRAY: Traits = { rest: "none", builtIn: "Array" };
export const PROMISE: Traits = { rest: "library", builtIn: "Promise" };

/** The objects that one expression creates, or gets from a callee. */
export class Fresh {
  readonly kind = "fresh";
  /** The object in the function that first made it. */
  readonly origin: Fresh;
  // No `#` fields, since `relocate` must reach the nodes in these objects.
  private knownEarlier: Fresh | undefined = undefined;
  knownInner: Fresh | undefined = undefined;

  constructor(
    readonly traits: Traits,
    /** Stands for several objects at once, so that a write adds to what was there. */
    public isMany = false,
    /** The expression in the running function that makes it. */
    readonly site: ts.Node | undefined = undefined,
    origin?: Fresh,
  ) {
    this.origin = origin ?? this;
  }

  /** @assumePure made once. The objects that the same expression made in earlier rounds of a loop. */
  get earlier(): Fresh {
    if (this.knownEarlier) return this.knownEarlier;
    const earlier = new Fresh(this.traits, true, this.site, this.origin);
    earlier.knownEarlier = earlier;
    if (this.traits.rest !== "none") earlier.knownInner = this.inner;
    return (this.knownEarlier = earlier);
  }

  /** @assumePure made once. All that is inside it and was never stored there. */
  get inner(): Fresh {
    if (this.knownInner) return this.knownInner;
    const { rest, limit, sharedBy, lender, isOfWorld } = this.traits;
    const inner = new Fresh(
      { rest: rest === "unknown" ? rest : "new", limit, sharedBy, lender, isOfWorld },
      true,
      this.site,
    );
    inner.knownInner = inner;
    inner.knownEarlier = inner;
    return (this.knownInner = inner);
  }
}

/** In a slot: on some way here, nothing was stored. */
export const ABSENT = { kind: "absent" } as const;

export type Holder = Input | Fresh;
/** A cause in a value is an exception or a rejection on its way. */
export type Ref = Holder | Cause | typeof ABSENT;
/** What an expression may be. Primitives are left out. */
export type Value = readonly Ref[];

export const NOTHING: Value = [];
export const ONLY_ABSENT: Value = [ABSENT];

const TOO_MANY_OBJECTS = new Fresh({ rest: "unknown", limit: LIMIT_NAMES.objectsInValue }, true);
export const FULL: Value = [TOO_MANY_OBJECTS];
export const TOO_MANY_PATHS = new Fresh({ rest: "unknown", limit: LIMIT_NAMES.paths }, true);
export const TOO_MANY_RESULTS = new Fresh({ rest: "unknown", limit: LIMIT_NAMES.objectsInSummary }, true);

/** Gives `a` itself where `b` adds nothing, which is how a fixed point is noticed. */
export function union(a: Value, b: Value): Value {
  if (a === b || b.length === 0) return a;
  if (a.length === 0) return b;
  if (isFull(a)) return withInputsOf(a, b);
  if (isFull(b)) return withInputsOf(b, a);
  if (b.length === 1 && a.includes(b[0])) return a;
  let all: Ref[] | undefined;
  for (const ref of b) if (!a.includes(ref)) (all ??= a.slice()).push(ref);
  if (!all) return a;
  return all.length <= LIMITS.pathsInValue || isWithinLimits(all) ? all : withinLimits(a, all.slice(a.length));
}

function isWithinLimits(value: Value): boolean {
  return countOfInputs(value) <= LIMITS.pathsInValue && !hasTooManyObjects(value);
}

function countOfInputs(value: Value): number {
  let count = 0;
  for (const ref of value) if (ref.kind === "input") count++;
  return count;
}

/** `added` holds nothing that `known` does. */
export function withinLimits(known: Value, added: Value): Value {
  const all = known.slice();
  let paths = countOfInputs(known);
  for (const ref of added) {
    const kept = ref.kind === "input" && paths >= LIMITS.pathsInValue ? ref.widened() : ref;
    // Widening may have given one of the others already.
    if (all.includes(kept, kept === ref ? known.length : 0)) continue;
    all.push(kept);
    if (kept.kind === "input") paths++;
  }
  if (all.length === known.length) return known;
  return paths > LIMITS.rootsInValue || hasTooManyObjects(all) ? withInputsOf(FULL, all) : all;
}

function hasTooManyObjects(value: Value): boolean {
  if (value.length <= LIMITS.objectsInValue) return false;
  let objects = 0;
  let functions = 0;
  for (const ref of value) {
    if (ref.kind === "fresh" && ref.traits.code) functions++;
    else if (ref.kind === "fresh") objects++;
  }
  return objects + functions > LIMITS.functionsInValue || objects > LIMITS.objectsInValue;
}

/** A full value stands for any object, and so stops growing. */
export function isFull(value: Value): boolean {
  return value[0] === TOO_MANY_OBJECTS;
}

/** It still names a few inputs, whose changes are proven, and keeps all that is no object. */
function withInputsOf(full: Value, added: Value): Value {
  let all = full;
  for (const ref of added) {
    if (ref.kind === "fresh") continue;
    const isKept = ref.kind !== "input" || isFailure(ref.key) || (!isGlobal(ref) && all.length <= LIMITS.pathsInValue);
    if (isKept && !all.includes(ref)) all = [...all, ref];
  }
  return all;
}

export function unionOf<Item>(items: readonly Item[], valueOf: (item: Item) => Value): Value {
  return items.reduce<Value>((all, item) => union(all, valueOf(item)), NOTHING);
}

export function isClosure(ref: Ref): ref is Fresh & { readonly traits: { readonly code: Unit } } {
  return ref.kind === "fresh" && ref.traits.code !== undefined;
}

export function isHolder(ref: Ref): ref is Holder {
  return ref.kind === "input" || ref.kind === "fresh";
}

/** Whether it may be shared or run code, so that callers must know of it. */
export function isLive({ traits: { rest, code, instanceOf, sharedBy, lender } }: Fresh): boolean {
  return rest === "unknown" || (code ?? instanceOf ?? sharedBy ?? lender) !== undefined;
}

/** It stands beside a value that is known, such as a memoized function's result, only to say that this is lent. */
export function isLoanMark(ref: Ref): boolean {
  return ref.kind === "fresh" && ref.traits.lender !== undefined && ref.traits.rest !== "unknown";
}

export function isCertain(stored: Value | undefined): stored is Value {
  return stored !== undefined && !stored.includes(ABSENT);
}

export function present(stored: Value | undefined): Value {
  if (!stored) return NOTHING;
  const at = stored.indexOf(ABSENT);
  return at < 0 ? stored : stored.length === 1 ? NOTHING : stored.toSpliced(at, 1);
}

export function isSingle(ref: Ref): ref is Holder {
  return ref.kind === "input" ? ref.isSingle : ref.kind === "fresh" && !ref.isMany;
}

export function isGlobal(ref: Ref): ref is Input & { readonly root: { readonly kind: "global" } } {
  return ref.kind === "input" && ref.root.kind === "global";
}
