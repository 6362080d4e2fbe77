import type ts from "#typescript";
import type { Unit } from "../../program/syntax/units.js";
import type { Cause } from "./causes.js";
import type { Input } from "./inputs.js";
import type { SecondIteration } from "./observations.js";
import type { Fresh, Holder, Ref, Value } from "./values.js";

/**
 * What a call does whatever its arguments. `calls-state` is a call of a function that shared state holds. `unproven`
 * is a call of a dependency, or within one a call that is known by its name alone: no effect, but no ground for a fix.
 */
export type Fact =
  | "writes-state"
  | "writes-borrowed"
  | "reads-state"
  | "io"
  | "log"
  | "time"
  | "random"
  | "unknown"
  | "calls-state"
  | "unproven";

/** Whether the fact holds only if the program changes the state. */
export function needsWriter(fact: Fact): boolean {
  return fact === "reads-state" || fact === "calls-state";
}

/** The writes to one input: where they are made, and to which of its keys. */
export interface Writes {
  readonly cause: Cause;
  readonly keys: ReadonlySet<string>;
}

export interface EffectSet {
  readonly facts: ReadonlyMap<Fact, Cause>;
  readonly mutations: ReadonlyMap<Input, Writes>;
}

/** A call of an input, which each caller makes with what it passed. */
export interface DeferredCall {
  readonly cause: Cause;
  readonly self: Value;
  readonly args: readonly Value[];
  /** What spread arguments add, at any later position. */
  readonly spread: Value | undefined;
  readonly isNew: boolean;
  /** Made only from the event loop, where its exceptions reach no caller. */
  readonly isLater: boolean;
}

/** What is done to a value that runs its own code or uses it up. */
export type Use = "text" | "drain" | "close";

export type Slots = ReadonlyMap<string, Value>;

/** An argument whose value is known; `null` is one that is left out. */
export type Literal = string | number | boolean | null;
export type Literals = ReadonlyMap<number, Literal>;

/** What a function does with a parameter that makes its value matter: tests it, compares it, or looks it up. */
export type Dependence = "truth" | "value" | "key";

/** What a unit does, in terms of its inputs. */
export interface Summary {
  readonly effects: EffectSet;
  /** `effects`, and what counts only for its own verdict, such as those of its parameters' default values. */
  readonly effectSets: readonly EffectSet[];
  readonly result: Value;
  /** It could not say all that it stores or hands out. */
  readonly isOverBudget: boolean;
  /** Exceptions, and the rejections of the promise that it returns, each with the place at which it leaves. */
  readonly thrown: ReadonlyMap<Ref, ts.Node>;
  readonly rejected: ReadonlyMap<Ref, ts.Node> | undefined;
  /** What is in the new objects that callers can reach, and what it leaves in its inputs. */
  readonly contents: ReadonlyMap<Holder, Slots>;
  readonly deferred: ReadonlyMap<Input, DeferredCall> | undefined;
  /** Default values that may be functions, which count only for callers that leave the argument out. */
  readonly fallbacks: ReadonlyMap<number, Value> | undefined;
}

/** What the interpreter needs besides, to apply a summary at a call site. */
export interface CalleeSummary extends Summary {
  readonly unit: Unit;
  /** Describes a function with no source; chains end before it. */
  readonly isModel: boolean;
  /** False while its cycle of calls is being solved. */
  readonly isFinal: boolean;
  readonly dependences: ReadonlyMap<number, Dependence> | undefined;
  /** What the default value of each parameter does. */
  readonly defaults: ReadonlyMap<number, EffectSet> | undefined;
  /** The object under construction. */
  readonly instance: Fresh | undefined;
  readonly uses: ReadonlyMap<Input, ReadonlySet<Use>> | undefined;
  readonly storeCount: number;
  readonly storesInFrames: boolean;
  /** It calls a function that is only assumed to be pure, perhaps to fill a cache. */
  readonly restsOnAssumption: boolean;
  reuseOf(input: Input): SecondIteration | undefined;
}
