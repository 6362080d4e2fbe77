// No function of Ramda changes its arguments. Some give their input back where an index or a key is not in it.
import { curried } from "../calling-styles.js";
import { compose, flow } from "../composition.js";
import { type Library, type Members, PURE } from "../library.js";
import { IDENTITY, kept, NEW_ARRAY } from "../models.js";
import * as op from "./operations.js";
import { comparing, step } from "./operations.js";

/** For the functions that give an array for an array and an object for an object. */
const likeInput = (member: string): string => `array(${member}) || { [key]: ${member} }`;

const COLLECTIONS: Members = {
  "head last": "(xs) => xs[i]",
  nth: "(index, xs) => xs[i]",
  "init tail reverse uniq dropRepeats values valuesIn": `(xs) => ${op.SOME_ITEMS}`,
  "drop dropLast take takeLast without": `(a, xs) => ${op.SOME_ITEMS}`,
  "slice remove": `(a, b, xs) => ${op.SOME_ITEMS}`,
  move: `(from, to, xs) => ${op.SOME_ITEMS} || xs`,
  swap: `(a, b, xs) => ${likeInput("xs[key]")}`,
  "aperture splitAt splitEvery": `(size, xs) => ${op.GROUPS}`,
  unnest: `(xs) => ${op.FLATTEN}`,
  flatten: `(xs) => ${op.FLATTEN_DEEP}`,
  transpose: `(xs) => ${op.TRANSPOSE}`,
  "append prepend intersperse": "(item, xs) => array(xs[i] || item)",
  insert: "(index, item, xs) => array(xs[i] || item)",
  update: "(index, item, xs) => array(xs[i] || item) || xs",
  insertAll: `(index, ys, xs) => ${op.ITEMS_OF_BOTH}`,
  difference: `(xs, ys) => ${op.SOME_ITEMS}`,
  "concat intersection symmetricDifference union": `(xs, ys) => ${op.ITEMS_OF_BOTH}`,
  "zip xprod": `(xs, ys) => ${op.PAIRS_OF_BOTH}`,
  pair: "(a, b) => [a, b]",
  repeat: "(item, count) => array(item)",
  pluck: `(name, xs) => ${likeInput("xs[key][key]")}`,
  project: "(names, xs) => array({ ...xs[i] })",
  join: "(separator, xs) => { text(xs[i]); }",

  "all any none count findIndex findLastIndex": step(`(f, xs) => ${op.TEST}`),
  "find findLast": step(`(f, xs) => ${op.FIND}`),
  "forEach forEachObjIndexed": `(f, xs) => ${op.FOR_EACH}`,
  map: step(`(f, xs) => { const item = f(xs[key]); return ${likeInput("item")}; }`),
  "filter reject": step(`(f, xs) => { f(xs[key]); return ${likeInput("xs[key]")}; }`),
  "dropWhile dropLastWhile takeWhile takeLastWhile uniqBy dropRepeatsBy sortBy": step(`(f, xs) => ${op.FILTER}`),
  "partition splitWhen splitWhenever collectBy": step(`(f, xs) => ${op.PARTITION}`),
  chain: step(`(f, xs) => ${op.FLAT_MAP}`),
  countBy: step(`(f, xs) => ${op.COUNT_BY}`),
  groupBy: step(`(f, xs) => ${op.GROUP_BY}`),
  indexBy: step(`(f, xs) => ${op.KEY_BY}`),
  groupWith: `(f, xs) => { f(xs[i], xs[i]); return ${op.GROUPS}; }`,
  "sort uniqWith dropRepeatsWith": comparing(`(f, xs) => ${op.SORT_WITH}`),
  sortWith: `(fs, xs) => { fs[i](xs[i], xs[i]); return ${op.SOME_ITEMS}; }`,
  adjust: "(index, f, xs) => array(xs[i] || f(xs[i])) || xs",
  "differenceWith innerJoin": `(f, xs, ys) => ${op.SOME_ITEMS_BY}`,
  "symmetricDifferenceWith unionWith": `(f, xs, ys) => ${op.ITEMS_OF_BOTH_BY}`,
  zipWith: `(f, xs, ys) => ${op.ZIP_WITH}`,
  reduce: step(`(f, seed, xs) => ${op.REDUCE}`),
  reduceRight: step("(f, seed, xs) => { let acc = seed; while (0) acc = f(xs[i], acc); return acc; }"),
  reduceWhile: "(test, f, seed, xs) => { let acc = seed; while (test(acc, xs[i])) acc = f(acc, xs[i]); return acc; }",
  scan: step(`(f, seed, xs) => ${op.SCAN}`),
  times: "(f, count) => array(f(0))",
};

const OBJECTS: Members = {
  prop: "(name, o) => o[key]",
  propOr: "(fallback, name, o) => o[key] || fallback",
  props: `(names, o) => ${op.VALUES}`,
  path: "(path, o) => deep(o)",
  pathOr: "(fallback, path, o) => deep(o) || fallback",
  paths: "(paths, o) => array(deep(o))",
  "pick pickAll omit dissoc": `(names, o) => ${op.COPY}`,
  renameKeys: "(names, o) => ({ [key]: o[key] })",
  mapKeys: "(f, o) => { f(0); return { [key]: o[key] }; }",
  assoc: "(name, value, o) => ({ ...o }) || { [key]: value }",
  assocPath: `(path, value, o) => ${op.COPY_WITH_PATH}`,
  dissocPath: `(path, o) => ${op.COPY_WITH_PATH} || o`,
  "mergeDeepLeft mergeDeepRight": `(a, b) => ${op.COPY_WITH_PATH}`,
  "modify modifyPath": `(path, f, o) => { f(deep(o)); return ${op.COPY_WITH_PATH} || o; }`,
  mergeRight: "(a, b) => ({ ...a, ...b })",
  mergeLeft: "(a, b) => ({ ...b, ...a })",
  mergeAll: "(objects) => ({ ...objects[i] })",
  mergeWith: "(f, a, b) => ({ [key]: a[key] || b[key] || f(a[key], b[key]) })",
  mergeWithKey: "(f, a, b) => ({ [key]: a[key] || b[key] || f(0, a[key], b[key]) })",
  mergeDeepWith: `(f, a, b) => { f(deep(a), deep(b)); return ${op.COPY_WITH_PATH}; }`,
  evolve: `(fs, o) => { deep(fs)(deep(o)); return ${op.COPY_WITH_PATH}; }`,
  mapObjIndexed: step(`(f, xs) => ${op.MAP_VALUES}`),
  pickBy: step(`(f, xs) => ${op.PICK_BY}`),
  "toPairs toPairsIn": `(o) => ${op.ENTRIES}`,
  fromPairs: `(xs) => ${op.FROM_ENTRIES}`,
  zipObj: "(names, xs) => ({ [key]: xs[i] })",
  objOf: "(name, value) => ({ [key]: value })",
  "where whereAny": "(tests, o) => { tests[key](o[key]); }",
  "propSatisfies pathSatisfies": "(f, path, o) => { f(deep(o)); }",

  "lensProp lensIndex lensPath": `() => ({ read: (o) => deep(o), write: () => ${op.COPY_WITH_PATH} })`,
  lens: "(read, write) => ({ read, write })",
  view: "(lens, o) => lens.read(o)",
  set: "(lens, value, o) => lens.write(value, o)",
  over: "(lens, f, o) => lens.write(f(lens.read(o)), o)",
};

const VALUES: Members = {
  ["F T clone dec inc empty invert invertObj isEmpty isNil isNotEmpty isNotNil length mean median negate not " +
  "product sum toLower toUpper trim type"]: PURE,
  "keys keysIn": NEW_ARRAY,
  toString: "(x) => { text(x); }",
  ["add divide endsWith equals gt gte has hasIn hasPath identical includes indexOf is lastIndexOf lt lte mathMod " +
  "modulo multiply startsWith subtract test whereEq xor"]: "(a, b) => 0",
  "match range split": "(a, b) => array(0)",
  "eqProps pathEq propEq propIs": "(a, b, c) => 0",
  replace: "(pattern, f, string) => { f(0, 0, 0); }",
  "and or max min defaultTo": "(a, b) => a || b",
  clamp: "(a, b, c) => a || b || c",
  "maxBy minBy": "(f, a, b) => { f(a || b); return a || b; }",
  "ascend descend eqBy": "(f, a, b) => { f(a || b); }",
};

const FUNCTIONS: Members = {
  "identity reduced": IDENTITY,
  always: "(x) => () => x",
  tap: "(f, x) => { f(x); return x; }",
  applyTo: "(x, f) => f(x)",
  apply: "(f, args) => f(...args)",
  "when unless": "(test, f, x) => { test(x); return f(x) || x; }",
  until: "(test, f, seed) => { let x = seed; while (test(x)) x = f(x); return x; }",
  ifElse: "(test, f, g) => (...args) => { test(...args); return f(...args) || g(...args); }",
  cond: "(cases) => (...args) => { cases[i][0](...args); return cases[i][1](...args); }",
  "both either": "(f, g) => (...args) => f(...args) || g(...args)",
  "allPass anyPass": "(fs) => (...args) => { fs[i](...args); }",
  "complement comparator": `(f) => ${op.NEGATE}`,
  juxt: "(fs) => (...args) => array(fs[i](...args))",
  converge: "(f, fs) => (...args) => { const x = fs[i](...args); return f(x, x, x, x); }",
  applySpec: `(fs) => (...args) => { deep(fs)(...args); return ${op.COPY_WITH_PATH}; }`,
  "unary binary": `(f) => ${op.CALLS_THROUGH}`,
  nAry: `(count, f) => ${op.CALLS_THROUGH}`,
  curry: `(f) => ${op.CURRY}`,
  curryN: `(count, f) => ${op.CURRY}`,
  "partial partialRight": "(f, given) => (...args) => { const x = given[i] || args[i]; return f(x, x, x, x); }",
  o: "(f, g, x) => f(g(x))",
  flow: "(seed, fs) => { let x = seed; while (0) x = fs[i](x); return x; }",
  once: `(f) => ${op.CALLS_THROUGH}`,
  memoizeWith: `(keyOf, f) => (...args) => { keyOf(...args); return ${kept("f(...args)")}; }`,
  tryCatch: "(f, g) => (...args) => { try { return f(...args); } catch (error) { return g(error, ...args); } }",
  andThen: "(f, promise) => (async () => f(await promise))()",
  otherwise: "(f, promise) => (async () => { try { return await promise; } catch (error) { return f(error); } })()",
};

export const RAMDA: Library = {
  packages: ["ramda", "types-ramda"],
  functions: {
    "*": {
      ...curried({ ...COLLECTIONS, ...OBJECTS, ...VALUES, ...FUNCTIONS }),
      ...flow("pipe"),
      ...compose("compose"),
      call: "(f, ...args) => f(...args)",
    },
  },
};
