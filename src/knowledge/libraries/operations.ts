// The bodies of models that the utility libraries share; each library puts its own parameter list before them.
// `xs` and `ys` are collections, `o` is an object, `f` is a callback and `fs` is a list of them.
import type { Entry, Model } from "../library.js";

export const step = (model: Model): Entry => ({ model, callback: "pipeline" });
export const comparing = (model: Model): Entry => ({ model, callback: "comparator" });

/** Calls `f` on each member. */
export const VISIT = "f(xs[key], 0, xs)";

export const SOME_ITEMS = "array(xs[key])";
export const GROUPS = "array(array(xs[key]))";
export const ITEMS_OF_BOTH = "array(xs[i] || ys[i])";
export const PAIRS_OF_BOTH = "array([xs[i], ys[i]])";
export const TRANSPOSE = "array(array(xs[i][i]))";
export const FLATTEN = "array(flat(xs[key]))";
export const FLATTEN_DEEP = "array(flat(flat(flat(xs[key]))))";

export const TEST = `{ ${VISIT}; }`;
export const FOR_EACH = `{ ${VISIT}; return xs; }`;
export const FIND = `{ ${VISIT}; return xs[key]; }`;
export const FILTER = `{ ${VISIT}; return ${SOME_ITEMS}; }`;
export const PARTITION = `{ ${VISIT}; return ${GROUPS}; }`;
export const MAP = `array(${VISIT})`;
export const FLAT_MAP = `array(flat(${VISIT}))`;
export const FLAT_MAP_DEEP = `array(flat(flat(flat(${VISIT}))))`;
export const COUNT_BY = `{ ${VISIT}; return fresh(); }`;
export const GROUP_BY = `{ ${VISIT}; return { [key]: ${SOME_ITEMS} }; }`;
export const KEY_BY = `{ ${VISIT}; return { [key]: xs[key] }; }`;
export const PICK_BY = `{ ${VISIT}; return { ...xs }; }`;
export const MAP_VALUES = `({ [key]: ${VISIT} })`;
export const REDUCE = "{ let acc = seed; while (0) acc = f(acc, xs[key], 0, xs); return acc; }";
export const SCAN = "{ let acc = seed; while (0) acc = f(acc, xs[key], 0, xs); return array(acc); }";
export const SORT_WITH = `{ f(xs[i], xs[i]); return ${SOME_ITEMS}; }`;
export const SORT_BY_ALL = `{ flat(fs[i])(xs[key]); return ${SOME_ITEMS}; }`;
export const ZIP_WITH = "array(f(xs[i], ys[i], 0))";

/** Looks at the members of two lists through `f`, which is a key or a comparison. */
export const COMPARE_BOTH = "f(xs[i] || ys[i], xs[i] || ys[i])";
export const SOME_ITEMS_BY = `{ ${COMPARE_BOTH}; return array(xs[i]); }`;
export const ITEMS_OF_BOTH_BY = `{ ${COMPARE_BOTH}; return ${ITEMS_OF_BOTH}; }`;

export const COPY = "({ ...o })";
export const VALUES = "array(o[key])";
export const ENTRIES = "array([0, o[key]])";
export const FROM_ENTRIES = "({ [key]: xs[i][1] })";
/** A copy with `value` somewhere inside: which parts are new and which are shared depends on a path. */
export const COPY_WITH_PATH = "({ [key]: unknown() })";
/**
 * Changes `o` and what is below it. Plain objects and arrays are copied on their way in, so nothing comes to be shared.
 * The levels are spelled out because the types of `o[key]` can show that it is no object, and those of `deep(o)` cannot.
 */
export const MERGE = "mutate(o); mutate(o[key]); mutate(o[key][key]); mutate(o[key][key][key]);";

export const SAMPLE = "{ random(); return xs[key]; }";
export const SHUFFLE = `{ random(); return ${SOME_ITEMS}; }`;

export const CALLS_THROUGH = "(...args) => f(...args)";
export const CALLS_IN_ANY_ORDER = "(...args) => f(args[i], args[i], args[i], args[i])";
export const NEGATE = "(...args) => { f(...args); }";
/** Remembers how often it was called. */
export const COUNTS_CALLS = "{ const calls = {}; return (...args) => { mutate(calls); return f(...args); }; }";
export const DEBOUNCE = "(...args) => { later(f, ...args); io(); return unknown(); }";
/** However the arguments are split among the calls, the result may be the answer or the next function. */
export const CURRY = `(...first) => f(...first) || ((...second) => f(first[0], ...second) ||
  ((...third) => f(first[0], second[0], ...third) || unknown()))`;
