// Models that many libraries share.
import { CALLEE_CACHE } from "./lenders.js";
import type { Model } from "./library.js";

export const LOG: Model = "() => log()";
export const TIME: Model = "() => time()";
export const RANDOM: Model = "() => random()";

/** Runs code that cannot be seen. */
export const UNKNOWN: Model = "() => unknown()()";
/** Has no effect, but nothing is known of what it returns. */
export const OPAQUE: Model = "() => unknown()";
/** Gives state that a framework owns. */
export const HOLDS_STATE: Model = "() => { io(); return unknown(); }";
/** Sets up a framework's object, in a chain of calls. */
export const CONFIGURES: Model = "function () { io(); return this; }";
/** A model's expression for data that a framework keeps and only lends: `value`, or else an unknown one. */
export const lentBy = (name: string, value?: string): string =>
  `borrowed("framework", "${name}"${value ? `, ${value}` : ""})`;
export const lendsState = (name: string): Model => `() => { io(); return ${lentBy(name)}; }`;
/** A model's expression for a value that a memoizer keeps for later calls. */
export const kept = (value: string): string => `borrowed("cache", "${CALLEE_CACHE}", ${value})`;
export const MEMOIZES: Model = `(f) => (...args) => ${kept("f(...args)")}`;
/** Pure, but throws on bad data. */
export const PARSES: Model = "() => { fail(); return fresh(); }";
/** Checks a condition. */
export const THROWS_UNLESS: Model = "() => { fail(); }";

export const IDENTITY: Model = "(x) => x";
export const NEW_ARRAY: Model = "() => array(0)";
export const RETURNS_THIS: Model = "function () { return this; }";
export const MUTATES_THIS: Model = "function () { mutate(this); }";
export const MUTATES_AND_RETURNS_THIS: Model = "function () { mutate(this); return this; }";
export const MUTATES_FIRST: Model = "(x) => { mutate(x); }";
export const MUTATES_AND_RETURNS_FIRST: Model = "(x) => { mutate(x); return x; }";
