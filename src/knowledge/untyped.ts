// How a value of type `any` is told for an array, by the names around it.
import { words } from "./words.js";

export const ARRAY_MUTATORS = words("push pop shift unshift splice sort reverse fill copyWithin");

/** Methods that hand an array's elements on, to a callback or in their result. */
export const ARRAY_READERS = words("forEach map flatMap filter find findLast some every reduce slice concat at");

/** Routers, streams, canvases and browser pages have a `push` or a `fill` of their own. */
export const LOOKALIKE_RECEIVER = /(router|history|navigation|navigator|nav|navCtrl|stream|ctx|context|page)$/i;

/** The built-ins whose methods are known by name in code that has no types. */
export const COMMON_BUILT_INS = [Array, String, Map, Set, RegExp, Date, Number, Promise, Function, Object];
