import type ts from "#typescript";
import { frameKey, type Unit } from "../../program/syntax/units.js";
import { remember } from "../../support/memo.js";
import { Cause } from "./causes.js";
import { Input, type Root } from "./inputs.js";
import { IN_DETAIL, type Budget } from "./limits.js";
import { Fresh, NOTHING, union, type Holder, type Ref, type Traits, type Value } from "./values.js";

/** What a call does whatever its arguments. `calls-state` is a call of a function that shared state holds. */
export type Fact = "writes-state" | "reads-state" | "io" | "log" | "time" | "random" | "unknown" | "calls-state";

/** Whether the fact holds only if the program changes the state. */
export function needsWriter(fact: Fact): boolean {
  return fact === "reads-state" || fact === "calls-state";
}

export interface Mutation {
  readonly cause: Cause;
  readonly keys: Set<string>;
}

export class EffectSet {
  readonly facts = new Map<Fact, Cause>();
  readonly mutations = new Map<Input, Mutation>();
}

/** A call of an input, which each caller makes with what it passed. */
export interface DeferredCall {
  readonly cause: Cause;
  self: Value;
  readonly args: Value[];
  /** What spread arguments add, at any later position. */
  spread: Value | undefined;
  readonly isNew: boolean;
  /** Made only from the event loop, where its exceptions reach no caller. */
  isLater: boolean;
}

/** What is done to a value that runs its own code or uses it up. */
export type Use = "text" | "drain" | "close";

/** A value that is iterated after an earlier iteration, which matters if it is a one-shot iterator. */
export interface Reuse {
  readonly site: ts.Node;
  readonly node: ts.Node | undefined;
  readonly holder: Holder;
  readonly earlier: ts.Node;
  readonly wasDrained: boolean;
  /** Where the site is a call of a function that iterates its argument twice. */
  readonly inCallee?: { readonly unit: Unit; readonly reuse: Reuse };
}

export type Slots = Map<string, Value>;

/** What a unit does, in terms of its inputs. It only grows, and `size` tells when callers must look again. */
export class Summary {
  size = 0;
  isFinal = false;
  readonly effects = new EffectSet();
  /** What its own verdict must assume of inputs that each caller knows better. */
  assumed: EffectSet | undefined = undefined;
  /** It calls inputs whose code the program may supply, so that `assumed` takes a run of its own. */
  hasAssumptions = false;
  /** What the default value of a parameter does. */
  defaults: Map<number, EffectSet> | undefined = undefined;
  /** Default values that may be functions, which count only for callers that leave the argument out. */
  fallbacks: Map<number, Value> | undefined = undefined;
  result = NOTHING;
  /** The object under construction. */
  instance: Fresh | undefined = undefined;
  /** Exceptions, each with the statement or expression at which it leaves. */
  readonly thrown = new Map<Ref, ts.Node>();
  /** The same for the rejections of the promise that it returns. */
  rejected: Map<Ref, ts.Node> | undefined = undefined;
  /** What is in the new objects that callers can reach, and what it leaves in its inputs. */
  readonly contents = new Map<Holder, Slots>();
  objectCount = 0;
  storeCount = 0;
  /** Something did not fit its budget. */
  isOverBudget = false;
  storesInFrames = false;
  deferred: Map<Input, DeferredCall> | undefined = undefined;
  uses: Map<Input, Set<Use>> | undefined = undefined;
  /** The functions that it calls with arguments that it knows, and whether from the event loop. */
  called: Map<Unit, boolean> | undefined = undefined;
  /** It calls a function that is only assumed to be pure, perhaps to fill a cache. */
  restsOnAssumption = false;
  /** For each call whose value a statement drops: whether it may do anything. */
  droppedCalls: Map<ts.Node, boolean> | undefined = undefined;
  reuses: Map<ts.Node, Reuse> | undefined = undefined;
  readonly #roots = new Map<unknown, Input>();
  readonly #made = new Map<ts.Node, Map<unknown, Fresh | Cause>>();

  constructor(
    readonly unit: Unit,
    /** Describes a function with no source; chains end before it. */
    readonly isModel: boolean,
    readonly budget: Budget = IN_DETAIL,
  ) {}

  /** All that counts towards its own verdict. */
  get effectSets(): EffectSet[] {
    return [this.effects, ...(this.defaults?.values() ?? []), ...(this.assumed ? [this.assumed] : [])];
  }

  input(root: Root): Input {
    const identity = identityOf(root);
    let input = this.#roots.get(identity);
    if (!input) this.#roots.set(identity, (input = new Input(root)));
    return input;
  }

  /** The same site and tag give the same object in every pass, so that passes can agree. */
  objectAt(site: ts.Node, tag: unknown, traits: Traits, origin?: Fresh): Fresh {
    const made = this.#madeAt(site);
    let object = made.get(tag);
    if (!object) made.set(tag, (object = new Fresh(traits, false, site, origin)));
    return object as Fresh;
  }

  causeAt(site: ts.Node, tag: unknown): Cause {
    return remember(this.#madeAt(site), tag, () => new Cause(this.unit)) as Cause;
  }

  /** The union, counted as growth where it adds something. */
  grow(known: Value | undefined, added: Value): Value {
    const all = known ? union(known, added) : added;
    if (all !== known) this.size++;
    return all;
  }

  seal(): void {
    this.isFinal = true;
    this.#roots.clear();
    this.#made.clear();
  }

  #madeAt(site: ts.Node): Map<unknown, Fresh | Cause> {
    let made = this.#made.get(site);
    if (!made) this.#made.set(site, (made = new Map()));
    return made;
  }
}

function identityOf(root: Root): unknown {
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
