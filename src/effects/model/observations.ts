import type ts from "#typescript";
import type { Unit } from "../../program/syntax/units.js";
import type { Holder } from "./values.js";

/** What a run saw at single call sites and loops. Queries ask for it; it is no part of what the unit does. */
export interface Observations {
  /** The functions that it calls with arguments that it knows, and whether from the event loop. */
  readonly called?: ReadonlyMap<Unit, boolean>;
  /** For each call whose value a statement drops: whether it may do anything. */
  readonly droppedCalls?: ReadonlyMap<ts.Node, boolean>;
  readonly reuses?: ReadonlyMap<ts.Node, SecondIteration>;
}

/** A value that is iterated after an earlier iteration, which matters if it is a one-shot iterator. */
export interface SecondIteration {
  readonly unit: Unit;
  readonly site: ts.Node;
  readonly node: ts.Node | undefined;
  readonly holder: Holder;
  readonly earlier: ts.Node;
  readonly wasDrained: boolean;
  /** The second iteration itself, where the site is a call of a function that makes both. */
  readonly inCallee?: SecondIteration;
}
