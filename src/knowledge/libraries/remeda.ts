// No function of Remeda changes its arguments.
import { dataFirstOrLast } from "../calling-styles.js";
import { flow, pipe } from "../composition.js";
import { IO, type Library, type Members, PURE } from "../library.js";
import { NEW_ARRAY, RANDOM } from "../models.js";
import * as op from "./operations.js";
import { comparing, step } from "./operations.js";

const DATA_FIRST: Members = {
  ["add capitalize ceil clamp clone divide endsWith floor hasAtLeast hasProp hasSubObject invert isDeepEqual " +
  "isIncludedIn isShallowEqual isStrictEqual length mean median multiply product round sliceString sortedIndex " +
  "sortedLastIndex startsWith subtract sum toCamelCase toKebabCase toLowerCase toSnakeCase toTitleCase " +
  "toUpperCase truncate uncapitalize"]: PURE,
  "keys range split": NEW_ARRAY,
  randomString: RANDOM,
  join: "(xs) => { text(xs[i]); }",
  "first last only": "(xs) => xs[i]",
  "difference drop dropLast intersection reverse swapIndices take takeLast unique values": `(xs) => ${op.SOME_ITEMS}`,
  "chunk splitAt": `(xs) => ${op.GROUPS}`,
  flat: `(xs) => ${op.FLATTEN_DEEP}`,
  concat: `(xs, ys) => ${op.ITEMS_OF_BOTH}`,
  splice: `(xs, start, count, ys) => ${op.ITEMS_OF_BOTH}`,
  zip: `(xs, ys) => ${op.PAIRS_OF_BOTH}`,
  "sample shuffle": `(xs) => ${op.SHUFFLE}`,
  groupByProp: `(xs) => ({ [key]: ${op.SOME_ITEMS} })`,

  "findIndex findLastIndex meanBy sumBy sortedIndexWith": step(`(xs, f) => ${op.TEST}`),
  "find findLast": step(`(xs, f) => ${op.FIND}`),
  "filter dropWhile dropLastWhile takeWhile takeLastWhile uniqueBy": step(`(xs, f) => ${op.FILTER}`),
  "partition splitWhen": step(`(xs, f) => ${op.PARTITION}`),
  "forEach forEachObj": `(xs, f) => ${op.FOR_EACH}`,
  map: step(`(xs, f) => ${op.MAP}`),
  flatMap: step(`(xs, f) => ${op.FLAT_MAP}`),
  countBy: step(`(xs, f) => ${op.COUNT_BY}`),
  groupBy: step(`(xs, f) => ${op.GROUP_BY}`),
  indexBy: step(`(xs, f) => ${op.KEY_BY}`),
  "pickBy omitBy": step(`(xs, f) => ${op.PICK_BY}`),
  "mapValues fromKeys": step(`(xs, f) => ${op.MAP_VALUES}`),
  mapKeys: step("(o, f) => { f(0, o[key], o); return { [key]: o[key] }; }"),
  mapToObj: step(`(xs, f) => ({ [key]: ${op.VISIT}[1] })`),
  pullObject: `(xs, keyOf, f) => { keyOf(xs[i], 0, xs); return ${op.MAP_VALUES}; }`,
  reduce: step(`(xs, f, seed) => ${op.REDUCE}`),
  mapWithFeedback: step(`(xs, f, seed) => ${op.SCAN}`),
  "sort uniqueWith": comparing(`(xs, f) => ${op.SORT_WITH}`),
  sortBy: step(`(xs, ...fs) => ${op.SORT_BY_ALL}`),
  "dropFirstBy takeFirstBy": `(xs, count, ...fs) => ${op.SORT_BY_ALL}`,
  "firstBy nthBy": "(xs, ...fs) => { flat(fs[i])(xs[i]); return xs[i]; }",
  "rankBy sortedIndexBy sortedLastIndexBy": "(xs, item, ...fs) => { flat(fs[i])(xs[i] || item); }",
  "differenceWith intersectionWith": `(xs, ys, f) => ${op.SOME_ITEMS_BY}`,
  zipWith: `(xs, ys, f) => ${op.ZIP_WITH}`,
  times: "(count, f) => array(f(0))",

  "pick omit": `(o) => ${op.COPY}`,
  swapProps: "(o) => ({ [key]: o[key] })",
  "set addProp": "(o, name, value) => ({ ...o }) || { [key]: value }",
  "setPath mergeDeep": `() => ${op.COPY_WITH_PATH}`,
  merge: "(a, b) => ({ ...a, ...b })",
  evolve: `(o, fs) => { deep(fs)(deep(o)); return ${op.COPY_WITH_PATH}; }`,
  entries: `(o) => ${op.ENTRIES}`,
  fromEntries: `(xs) => ${op.FROM_ENTRIES}`,
  objOf: "(value) => ({ [key]: value })",
  "allPass anyPass": "(x, fs) => { fs[i](x); }",
  tap: "(x, f) => { f(x); return x; }",
};

const FUNCTIONS: Members = {
  ...dataFirstOrLast(DATA_FIRST),
  // What these give with the data first may be a function too, so the result does not tell the two forms apart.
  "first/1 last/1 only/1": "(xs) => xs[i]",
  "find/2 findLast/2": step(`(xs, f) => ${op.FIND}`),
  "reduce/3": step(`(xs, f, seed) => ${op.REDUCE}`),
  "prop/1": "() => (o) => o[key]",
  prop: "(o) => deep(o)",
  "pathOr/2": "(path, fallback) => (o) => deep(o) || fallback",
  pathOr: "(o, path, fallback) => deep(o) || fallback",
  "defaultTo/1": "(fallback) => (x) => x || fallback",
  defaultTo: "(x, fallback) => x || fallback",
  "zipWith/1": `(f) => (xs, ys) => ${op.ZIP_WITH}`,

  ["isArray isBigInt isBoolean isDate isDefined isEmpty isEmptyish isError isFunction isNonNull isNonNullish " +
  "isNullish isNumber isObjectType isPlainObject isPromise isString isSymbol isTruthy"]: PURE,
  stringToPath: NEW_ARRAY,
  "randomInteger randomBigInt": RANDOM,
  mergeAll: "(objects) => ({ ...objects[i] })",
  ...pipe("pipe"),
  ...flow("piped"),
  identity: "() => (x) => x",
  constant: "(x) => () => x",
  doNothing: "() => () => {}",
  isNot: `(f) => ${op.NEGATE}`,
  once: `(f) => ${op.CALLS_THROUGH}`,
  "debounce funnel": `(f) => ({ call: ${op.DEBOUNCE}, cancel: () => io(), flush: () => io() })`,
};

export const REMEDA: Library = {
  packages: ["remeda"],
  functions: { "*": FUNCTIONS, "Debouncer Funnel": { "call cancel flush": IO } },
};
