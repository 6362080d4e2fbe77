// Strings, regular expressions, numbers, dates and their formatting.
import { type Entry, type Library, type Model, PURE } from "../library.js";
import { MUTATES_THIS, NEW_ARRAY, PARSES, RANDOM, TIME } from "../models.js";

const REPLACE: Model = "(pattern, f) => { f(0, 0, 0); }";

const DATE_FIELDS = "Milliseconds Seconds Minutes Hours Date Month FullYear";

export const NEW_REGEXP: Entry = {
  model: PARSES,
  accepts: (pattern: string, flags?: string) => new RegExp(pattern, flags),
};

export const PRIMITIVES: Library["functions"] = {
  String: {
    new: "(value) => { text(value); return fresh(); }",
    "replace replaceAll": REPLACE,
    split: NEW_ARRAY,
    matchAll: "() => iterator(fresh())",
    "[Symbol.iterator]": "() => iterator(0)",
    "*": PURE,
  },
  StringConstructor: { raw: "(parts, ...values) => { text(values[i]); }", "*": PURE },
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

  "Number NumberConstructor BigInt BigIntConstructor Boolean Symbol SymbolConstructor": { "*": PURE },
  Math: { random: RANDOM, "*": PURE },

  Date: {
    "new/0": TIME,
    [`setTime ${DATE_FIELDS.replace(/\S+/g, "set$& setUTC$&")}`]: MUTATES_THIS,
    "*": PURE,
  },
  DateConstructor: { now: TIME, "parse UTC": PURE },

  Temporal: {
    // The platform that lints may have no Temporal to try a literal on, so it is trusted.
    from: { model: PARSES, accepts: () => true },
    "*": PURE,
  },
  Now: { "*": TIME },

  Intl: { "*": PURE },
  DateTimeFormat: { "format/0 formatToParts/0": TIME },
  Segments: { "[Symbol.iterator]": "() => iterator(fresh())" },
};
