// Strings, regular expressions, numbers and dates.
import { failsWhen, isRefused } from "../bad-data.js";
import type { Condition } from "../conditions.js";
import { type Entry, type Library, type Model, PURE } from "../library.js";
import { MUTATES_THIS, NEW_ARRAY, PARSES, RANDOM, TIME } from "../models.js";

const REPLACE: Model = "(pattern, f) => { f(0, 0, 0); }";

const DATE_FIELDS = "Milliseconds Seconds Minutes Hours Date Month FullYear";

export const NEW_REGEXP: Entry = {
  model: PARSES,
  accepts: (pattern: string, flags?: string) => new RegExp(pattern, flags),
};

/** A text is compiled. What has no type is far more often an expression already. */
const badPattern: Condition = (call) => isRefused(call.argument(0), RegExp) && !call.argument(0).isUntyped();

export const PRIMITIVES: Library["functions"] = {
  // A method of a value that is known to be primitive is looked up under `String`, whatever its type.
  "String Number": { "toFixed toExponential toPrecision": PURE },
  "String Number BigInt Boolean Symbol Date": { "toString valueOf [Symbol.toPrimitive]": PURE },
  String: {
    new: "(value) => { text(value); return fresh(); }",
    "replace replaceAll": REPLACE,
    split: NEW_ARRAY,
    "match search": failsWhen(badPattern),
    matchAll: "() => iterator(fresh())",
    "[Symbol.iterator]": "() => iterator(0)",
    ["at charAt charCodeAt codePointAt concat endsWith includes indexOf lastIndexOf isWellFormed normalize padEnd " +
    "padStart repeat slice startsWith substr substring toLowerCase toUpperCase toWellFormed trim trimEnd trimLeft " +
    "trimRight trimStart anchor big blink bold fixed fontcolor fontsize italics link small strike sub sup"]: PURE,
  },
  StringConstructor: { raw: "(parts, ...values) => { text(values[i]); }", "fromCharCode fromCodePoint": PURE },
  RegExp: {
    new: NEW_REGEXP,
    "test exec": { model: PURE, native: "stateful-regexp" },
    compile: "function () { fail(); mutate(this); return this; }",
    "[Symbol.match] [Symbol.search]": PURE,
    "[Symbol.split]": NEW_ARRAY,
    "[Symbol.replace]": REPLACE,
    "[Symbol.matchAll]": "() => iterator(fresh())",
  },
  RegExpConstructor: { escape: PURE },

  "Number Boolean": { new: PURE },
  NumberConstructor: { "isFinite isInteger isNaN isSafeInteger parseFloat parseInt": PURE },
  BigIntConstructor: { "asIntN asUintN": PURE },
  SymbolConstructor: { "for keyFor": PURE },
  Math: {
    random: RANDOM,
    ["abs acos acosh asin asinh atan atan2 atanh cbrt ceil clz32 cos cosh exp expm1 f16round floor fround hypot imul " +
    "log log10 log1p log2 max min pow round sign sin sinh sqrt tan tanh trunc"]: PURE,
  },

  Date: {
    "new/0": TIME,
    [`setTime ${DATE_FIELDS.replace(/\S+/g, "set$& setUTC$&")}`]: MUTATES_THIS,
    [`getTime getTimezoneOffset ${`${DATE_FIELDS} Day`.replace(/\S+/g, "get$& getUTC$&")}`]: PURE,
    "new toDateString toTimeString toUTCString toISOString toJSON toTemporalInstant": PURE,
  },
  DateConstructor: { now: TIME, "parse UTC": PURE },
};
