// All of the language's own library, as one table.
import { type Library, type Members, PURE } from "../library.js";
import { IDENTITY, PARSES, TIME, UNKNOWN } from "../models.js";
import { ARRAYS, NEW_ARRAY_OF_ARGUMENTS } from "./arrays.js";
import { COLLECTIONS } from "./collections.js";
import { COMPILES_CODE, CONTROL } from "./control.js";
import { INTL } from "./intl.js";
import { ERRORS, NEW_AGGREGATE_ERROR, NEW_ERROR, NEW_SUPPRESSED_ERROR, OBJECTS } from "./objects.js";
import { NEW_REGEXP, PRIMITIVES } from "./primitives.js";

/** The global functions, and the constructors that may be called without `new`. */
const GLOBALS: Members = {
  "parseInt parseFloat isNaN isFinite encodeURI encodeURIComponent escape unescape Boolean Symbol": PURE,
  "String Number": "(value) => { text(value); }",
  decodeURI: { model: PARSES, accepts: decodeURI },
  decodeURIComponent: { model: PARSES, accepts: decodeURIComponent },
  BigInt: { model: PARSES, accepts: BigInt },
  RegExp: NEW_REGEXP,
  Date: TIME,
  Array: NEW_ARRAY_OF_ARGUMENTS,
  Object: IDENTITY,
  [ERRORS]: NEW_ERROR,
  AggregateError: NEW_AGGREGATE_ERROR,
  SuppressedError: NEW_SUPPRESSED_ERROR,
  Function: COMPILES_CODE,
  eval: UNKNOWN,
};

export const ECMASCRIPT: Library = {
  packages: ["lib.es"],
  functions: { ...ARRAYS, ...COLLECTIONS, ...CONTROL, ...INTL, ...OBJECTS, ...PRIMITIVES, global: GLOBALS },
  handles: "PropertyDescriptor TypedPropertyDescriptor",
};
