import type ts from "#typescript";
import type { PackageFunction } from "../../program/readings.js";
import type { Unit } from "../../program/syntax/units.js";
import { DIRECT, type Cause, type Edge } from "./causes.js";
import type { Input } from "./inputs.js";
import { NOTHING, union, unionOf, type Fresh, type Traits, type Value } from "./values.js";

export interface Call {
  /** The expression in the running function that it is charged to. */
  readonly site: ts.Node;
  readonly self: Value;
  readonly args: readonly Value[];
  /** What spread arguments add after `args`. */
  readonly spread: Value | undefined;
  /** The arguments as written, where they are. */
  readonly nodes: readonly ts.Expression[] | undefined;
  readonly isNew: boolean;
  /** For `super(…)`: the object that the constructor is to fill. */
  readonly instance: Fresh | undefined;
  /** Made by a callee, any number of times, and not by the site itself. */
  readonly isCallback: boolean;
  /** Made with arguments of which nothing is known. */
  readonly hasUnknownArguments: boolean;
  readonly isLater: boolean;
  readonly through: readonly Cause[];
  /** How the callee was come by, which tells a dependency's function where no table does. */
  readonly named: Naming | undefined;
  /** The dependency's function, once it has been read. */
  readonly into: PackageFunction | undefined;
}

/** An input, or the member that an access takes from it or from something else. */
export interface Naming {
  readonly holder: Input | undefined;
  readonly member?: { readonly access: ts.Node; readonly key: string };
}

/** Gives the variables of a function around the callee. */
export type Frames = (owner: Unit) => Value;

/** How a summary is to be applied at a call. */
export interface Terms {
  readonly frames: Frames;
  /** Taken to be pure: only the flow of data, its exceptions and the calls of its arguments count. */
  readonly isTrusted?: boolean;
  readonly cannotFail?: boolean;
  readonly result?: Partial<Traits>;
}

export function callAt(site: ts.Node, self: Value, args: readonly Value[], spread?: Value): Call {
  return {
    site,
    self,
    args,
    spread,
    nodes: undefined,
    isNew: false,
    instance: undefined,
    isCallback: false,
    hasUnknownArguments: false,
    isLater: false,
    through: DIRECT,
    named: undefined,
    into: undefined,
  };
}

export function argumentAt(call: Call, index: number): Value {
  return call.args[index] ?? call.spread ?? NOTHING;
}

export function argumentsFrom(call: Pick<Call, "args" | "spread">, index: number): Value {
  return union(
    unionOf(call.args.slice(index), (value) => value),
    call.spread ?? NOTHING,
  );
}

export function edgeOf({ site, through, into }: Call, next?: Cause): Edge {
  return { site, next, through, detail: undefined, into };
}
