import { type Case, type Library, type Members, type Model, PURE } from "../library.js";
import {
  IDENTITY,
  MUTATES_AND_RETURNS_FIRST,
  MUTATES_FIRST,
  NEW_ARRAY,
  OPAQUE,
  PARSES,
  RETURNS_THIS,
  UNKNOWN,
} from "../models.js";

export const ERRORS = "Error EvalError RangeError ReferenceError SyntaxError TypeError URIError";
export const NEW_ERROR: Model = "(message, options) => ({ cause: options.cause })";
export const NEW_AGGREGATE_ERROR: Model =
  "(errors, message, options) => ({ errors: array(each(errors)), cause: options.cause })";
export const NEW_SUPPRESSED_ERROR: Model = "(error, suppressed) => ({ error, suppressed })";

/** A replacer is there to deal with such values. */
const MEETS_BIGINT: Case = {
  when: (call) => !call.argument(1).mayBePresent() && call.argument(0).mayHold("bigint"),
  model: PARSES,
  native: "to-json",
};

const REFLECTION: Members = {
  getPrototypeOf: OPAQUE,
  getOwnPropertyDescriptor: "(o) => ({ value: o[key], get: unknown(), set: unknown() })",
  isExtensible: PURE,
};

export const OBJECTS: Library["functions"] = {
  Object: {
    new: IDENTITY,
    "hasOwnProperty isPrototypeOf propertyIsEnumerable": PURE,
    "toString toLocaleString": "function () { text(this); }",
    valueOf: RETURNS_THIS,
  },
  ObjectConstructor: {
    ...REFLECTION,
    "is hasOwn isFrozen isSealed": PURE,
    "keys getOwnPropertyNames getOwnPropertySymbols": NEW_ARRAY,
    values: "(o) => array(o[key])",
    entries: "(o) => array([0, o[key]])",
    getOwnPropertyDescriptors: "(o) => ({ [key]: { value: o[key], get: unknown(), set: unknown() } })",
    fromEntries: "(entries) => ({ [key]: each(entries)[1] })",
    groupBy: {
      model: "(items, f) => { const item = each(items); f(item, 0); return { [key]: array(item) }; }",
      callback: "pipeline",
    },
    create: "(prototype, descriptors) => ({ ...prototype, [key]: descriptors[key].value })",
    assign: { model: "(o, ...sources) => { o[key] = sources[i][key]; return o; }", native: "assign" },
    defineProperty: "(o, name, descriptor) => { o[key] = descriptor.value; return o; }",
    defineProperties: "(o, descriptors) => { o[key] = descriptors[key].value; return o; }",
    "freeze seal preventExtensions setPrototypeOf": MUTATES_AND_RETURNS_FIRST,
  },
  Reflect: {
    ...REFLECTION,
    has: PURE,
    ownKeys: NEW_ARRAY,
    get: "(o) => o[key]",
    set: "(o, name, value) => { o[key] = value; }",
    "set/4": "(o, name, value, receiver) => { receiver[key] = value; }",
    defineProperty: "(o, name, descriptor) => { o[key] = descriptor.value; }",
    "deleteProperty preventExtensions setPrototypeOf": MUTATES_FIRST,
    apply: "(f, self, args) => f.call(self, ...args)",
    construct: "(Class, args) => new Class(...args)",
  },
  Proxy: { new: OPAQUE },
  ProxyConstructor: { revocable: OPAQUE },
  // The program supplies these; the platform only declares them.
  ProxyHandler: {
    ["apply construct defineProperty deleteProperty get getOwnPropertyDescriptor getPrototypeOf has isExtensible " +
    "ownKeys preventExtensions set setPrototypeOf"]: UNKNOWN,
  },
  "PropertyDescriptor TypedPropertyDescriptor": { "get set": UNKNOWN },
  ["ClassDecoratorContext ClassMethodDecoratorContext ClassGetterDecoratorContext ClassSetterDecoratorContext " +
  "ClassAccessorDecoratorContext ClassFieldDecoratorContext ClassAccessorDecoratorTarget ClassAccessorDecoratorResult"]:
    { has: PURE, "get set init addInitializer": UNKNOWN },

  JSON: {
    "parse/1": { model: "() => { fail(); return fresh(); }", accepts: (json: string) => JSON.parse(json) },
    parse: "(json, f) => { fail(); const value = fresh(); return f(0, value) || value; }",
    "stringify/1": { model: PURE, native: "to-json", cases: [MEETS_BIGINT] },
    stringify: { model: "(value, f) => { f(0, value || deep(value)); }", native: "to-json", cases: [MEETS_BIGINT] },
  },

  [ERRORS]: { new: NEW_ERROR },
  AggregateError: { new: NEW_AGGREGATE_ERROR },
  SuppressedError: { new: NEW_SUPPRESSED_ERROR },
  ErrorConstructor: { isError: PURE },
};
