// The types of lodash-es and of the per-method modules point back at those of lodash.
import { asChainLinks, curried } from "../calling-styles.js";
import { compose, flow } from "../composition.js";
import { type Condition, mayBeNamed, withoutCallback } from "../conditions.js";
import { type Entry, IO, type Library, type Members, type Model, PURE } from "../library.js";
import { IDENTITY, kept, MEMOIZES, MUTATES_AND_RETURNS_FIRST, NEW_ARRAY, RANDOM, TIME } from "../models.js";
import * as op from "./operations.js";
import { step } from "./operations.js";

const OF_ONE_VALUE =
  "camelCase capitalize ceil deburr escape escapeRegExp floor isArguments isArray isArrayBuffer isArrayLike " +
  "isArrayLikeObject isBoolean isBuffer isDate isElement isEmpty isError isFinite isFunction isInteger isLength " +
  "isMap isNaN isNative isNil isNull isNumber isObject isObjectLike isPlainObject isRegExp isSafeInteger isSet " +
  "isString isSymbol isTypedArray isUndefined isWeakMap isWeakSet kebabCase lowerCase lowerFirst mean noop round " +
  "size snakeCase startCase stubFalse stubObject stubString stubTrue sum toFinite toInteger toLength toLower " +
  "toNumber toSafeInteger toUpper trim trimEnd trimStart unescape upperCase upperFirst cloneDeep invert";
const OF_TWO_VALUES =
  "add divide endsWith eq gt gte has hasIn includes indexOf isEqual isMatch lastIndexOf lt lte multiply pad padEnd " +
  "padStart parseInt repeat sortedIndex sortedIndexOf sortedLastIndex sortedLastIndexOf startsWith subtract truncate";
const LISTS_OF_PRIMITIVES = "functions functionsIn keys keysIn stubArray toPath words";

const TESTS = "every some findIndex findLastIndex findKey findLastKey sumBy meanBy";
const FINDS = "find findLast maxBy minBy";
const FILTERS = "filter reject dropWhile dropRightWhile takeWhile takeRightWhile uniqBy sortedUniqBy";
const LOOPS = "forEach forEachRight each eachRight forIn forInRight forOwn forOwnRight";

/** In place of the callback there may be the path of a property, which is then what is picked. */
const picking = (parameters: string, body: string): Entry => ({
  ...step(`(${parameters}) => ${body}`),
  cases: [{ when: withoutCallback, model: `(${parameters}) => ${body.replace(op.VISIT, "$& || deep(xs[key])")}` }],
});

/** The objects along such a path are copied too. */
const withNestedPath: Condition = (call) => call.arguments.some((path) => /[.[]/.test(String(path.constant())));

const mappers = (parameters: string): Members => ({
  map: picking(parameters, op.MAP),
  flatMap: picking(parameters, op.FLAT_MAP),
  flatMapDeep: picking(parameters, op.FLAT_MAP_DEEP),
  mapValues: picking(parameters, op.MAP_VALUES),
  [TESTS]: step(`(${parameters}) => ${op.TEST}`),
  [FINDS]: step(`(${parameters}) => ${op.FIND}`),
  [FILTERS]: step(`(${parameters}) => ${op.FILTER}`),
  [LOOPS]: `(${parameters}) => ${op.FOR_EACH}`,
  partition: step(`(${parameters}) => ${op.PARTITION}`),
  "countBy invertBy": step(`(${parameters}) => ${op.COUNT_BY}`),
  groupBy: step(`(${parameters}) => ${op.GROUP_BY}`),
  "keyBy mapKeys": step(`(${parameters}) => ${op.KEY_BY}`),
  "pickBy omitBy": step(`(${parameters}) => ${op.PICK_BY}`),
  uniqWith: `(${parameters}) => ${op.SORT_WITH}`,
});

/** These take one argument in lodash/fp as well. */
const UNARY: Members = {
  [OF_ONE_VALUE]: PURE,
  [LISTS_OF_PRIMITIVES]: NEW_ARRAY,
  identity: IDENTITY,
  "head first last max min": "(xs) => xs[i]",
  "compact initial tail uniq sortedUniq toArray values valuesIn": `(xs) => ${op.SOME_ITEMS}`,
  flatten: `(xs) => ${op.FLATTEN}`,
  flattenDeep: `(xs) => ${op.FLATTEN_DEEP}`,
  unzip: `(xs) => ${op.TRANSPOSE}`,
  castArray: "(x) => x || array(x)",
  "clone toPlainObject": `(o) => ${op.COPY}`,
  "toPairs toPairsIn entries entriesIn": `(o) => ${op.ENTRIES}`,
  fromPairs: `(xs) => ${op.FROM_ENTRIES}`,
  sample: `(xs) => ${op.SAMPLE}`,
  shuffle: `(xs) => ${op.SHUFFLE}`,
  uniqueId: RANDOM,
  now: TIME,
  constant: "(x) => () => x",
  negate: `(f) => ${op.NEGATE}`,
  once: `(f) => ${op.CALLS_THROUGH}`,
  unary: "(f) => (x) => f(x)",
  flip: `(f) => ${op.CALLS_IN_ANY_ORDER}`,
  curry: `(f) => ${op.CURRY}`,
  spread: "(f) => (args) => f(...args)",
  attempt: "(f, ...args) => { try { return f(...args); } catch (error) { return error; } }",
};

/** The callback, if any, comes after the lists. */
const ofLists = (result: string): Model =>
  `(xs, ...rest) => { const item = xs[i] || rest[i][i]; rest[i](item, item); return array(${result}); }`;

const MUTATORS: Members = {
  "pull pullAll reverse": MUTATES_AND_RETURNS_FIRST,
  "pullAllBy pullAllWith": `(xs, ys, f) => { ${op.COMPARE_BOTH}; mutate(xs); return xs; }`,
  pullAt: "(xs) => { mutate(xs); return array(xs[i]); }",
  remove: `(xs, f) => { ${op.VISIT}; mutate(xs); return array(xs[i]); }`,
  fill: "(xs, item) => { xs[i] = item; return xs; }",
  "assign assignIn extend": { model: "(o, ...sources) => { o[key] = sources[i][key]; return o; }", native: "assign" },
  defaults: "(o, ...sources) => { o[key] = sources[i][key]; return o; }",
  "assignWith assignInWith extendWith":
    "(o, ...rest) => { o[key] = rest[i](o[key], rest[i][key], 0, o, rest[i]) || rest[i][key]; return o; }",
  "merge defaultsDeep": `(o) => { ${op.MERGE} return o; }`,
  mergeWith: `(o, ...rest) => { rest[i](deep(o), deep(rest[i])); ${op.MERGE} return o; }`,
  "set unset": { model: MUTATES_AND_RETURNS_FIRST, native: "set-path" },
  setWith: { model: "(o, path, value, f) => { f(deep(o), 0, o); mutate(o); return o; }", native: "set-path" },
  update: { model: "(o, path, f) => { f(deep(o)); mutate(o); return o; }", native: "set-path" },
  updateWith: { model: "(o, path, f, g) => { f(deep(o)); g(deep(o)); mutate(o); return o; }", native: "set-path" },
  bindAll: MUTATES_AND_RETURNS_FIRST,
};

/** What can also be a link of a chain. */
const CHAINABLE: Members = {
  ...UNARY,
  ...MUTATORS,
  ...mappers("xs, f"),
  [`${OF_TWO_VALUES} clamp inRange`]: PURE,
  "range rangeRight split": NEW_ARRAY,
  random: RANDOM,
  join: "(xs) => { text(xs[i]); }",
  replace: "(string, pattern, f) => { f(0, 0, 0); }",
  nth: "(xs) => xs[i]",
  "difference drop dropRight intersection slice take takeRight without": `(xs) => ${op.SOME_ITEMS}`,
  chunk: `(xs) => ${op.GROUPS}`,
  flattenDepth: `(xs) => ${op.FLATTEN_DEEP}`,
  flatMapDepth: picking("xs, f", op.FLAT_MAP_DEEP),
  concat: "(xs, ...items) => array(flat(xs) || flat(items[i]))",
  "union xor": "(xs, ...lists) => array(xs[i] || lists[i][i])",
  "differenceBy differenceWith intersectionBy intersectionWith": ofLists("xs[i]"),
  "unionBy unionWith xorBy xorWith": ofLists("item"),
  "zip/2": `(xs, ys) => ${op.PAIRS_OF_BOTH}`,
  zip: "(xs, ...lists) => array(array(xs[i] || lists[i][i]))",
  "zipWith/3": `(xs, ys, f) => ${op.ZIP_WITH}`,
  zipWith: "(xs, ...rest) => array(rest[i](xs[i], rest[0][i], rest[1][i], rest[2][i]))",
  unzipWith: "(xs, f) => array(f(xs[i][i], xs[i][i], xs[i][i]))",
  zipObject: "(names, xs) => ({ [key]: xs[i] })",
  zipObjectDeep: `() => ${op.COPY_WITH_PATH}`,
  "sortBy orderBy": step(`(xs, ...fs) => ${op.SORT_BY_ALL}`),
  "sortedIndexBy sortedLastIndexBy": "(xs, item, f) => { f(xs[i] || item); }",
  sampleSize: `(xs) => ${op.SHUFFLE}`,
  "reduce/2 reduceRight/2": step(`(xs, f) => ${op.REDUCE.replace("seed", "xs[key]")}`),
  "reduce reduceRight": step(`(xs, f, seed) => ${op.REDUCE}`),
  "transform/2": "(xs, f) => { const acc = {}; f(acc, xs[key], 0, xs); return acc; }",
  transform: "(xs, f, acc) => { f(acc, xs[key], 0, xs); return acc; }",
  times: "(count, f) => array(f(0))",

  get: "(o, path, fallback) => deep(o) || fallback",
  at: "(o) => array(deep(o))",
  "pick omit": { model: `(o) => ${op.COPY}`, cases: [{ when: withNestedPath, model: `() => ${op.COPY_WITH_PATH}` }] },
  create: "(prototype, o) => ({ ...prototype, ...o })",
  defaultTo: "(x, fallback) => x || fallback",
  cloneWith: "(o, f) => f(o) || { ...o }",
  cloneDeepWith: "(o, f) => { f(o || deep(o)); return unknown(); }",
  "isEqualWith isMatchWith": "(a, b, f) => { f(a || deep(a), b || deep(b)); }",
  conformsTo: "(o, tests) => { tests[key](o[key]); }",
  tap: "(x, f) => { f(x); return x; }",
  thru: "(x, f) => f(x)",

  "matches matchesProperty": `() => ${PURE}`,
  conforms: "(tests) => (o) => { tests[key](o[key]); }",
  property: "() => (o) => deep(o)",
  propertyOf: "(o) => () => deep(o)",
  nthArg: "() => (...args) => args[i]",
  ary: `(f) => ${op.CALLS_THROUGH}`,
  "rearg rest": `(f) => ${op.CALLS_IN_ANY_ORDER}`,
  "partial/2": "(f, a) => (...args) => f(a, ...args)",
  "partial/3": "(f, a, b) => (...args) => f(a, b, ...args)",
  "partial partialRight": "(f, ...given) => (...args) => { const x = given[i] || args[i]; return f(x, x, x, x); }",
  wrap: "(x, f) => (...args) => f(x, ...args)",
  "after before": `(count, f) => ${op.COUNTS_CALLS}`,
  "debounce throttle": `(f) => ${op.DEBOUNCE}`,
  defer: "(f, ...args) => { later(f, ...args); io(); }",
  delay: "(f, wait, ...args) => { later(f, ...args); io(); }",
  "memoize/1": { model: MEMOIZES, callback: "memoized" },
  memoize: {
    model: `(f, keyOf) => (...args) => { keyOf(...args); return ${kept("f(...args)")}; }`,
    callback: "memoized",
  },
};

const TO_STRING: Model = "(x) => { text(x); }";

const COMBINATORS: Members = {
  ...flow("flow"),
  ...compose("flowRight"),
  "flow/1 flowRight/1":
    "(steps) => (...args) => { let x = flat(steps)(...args); while (0) x = steps[i](x); return x; }",
  cond: "(cases) => (...args) => { cases[i][0](...args); return cases[i][1](...args); }",
  over: "(...fs) => (...args) => array(flat(fs[i])(...args))",
  "overEvery overSome": "(...fs) => (...args) => { flat(fs[i])(...args); }",
};

export const LODASH_FUNCTIONS: Members = { ...CHAINABLE, ...COMBINATORS, toString: TO_STRING };

/** Nothing here changes its arguments, and the data comes last. */
const FP: Members = {
  ...UNARY,
  ...COMBINATORS,
  toString: TO_STRING,
  ...flow("pipe"),
  ...compose("compose"),
  "T F": PURE,
  always: "(x) => () => x",
  complement: `(f) => ${op.NEGATE}`,
  "allPass anyPass": "(fs) => (...args) => { fs[i](...args); }",
  "reverse init": `(xs) => ${op.SOME_ITEMS}`,
  unnest: `(xs) => ${op.FLATTEN}`,
  "assignAll defaultsAll": "(objects) => ({ ...objects[i] })",
  "mergeAll defaultsDeepAll": `() => ${op.COPY_WITH_PATH}`,
  memoize: { model: MEMOIZES, callback: "memoized" },
  ...curried({
    ...mappers("f, xs"),
    "all any": step(`(f, xs) => ${op.TEST}`),
    pluck: picking("f, xs", op.MAP),
    indexBy: step(`(f, xs) => ${op.KEY_BY}`),
    "remove dropLastWhile takeLastWhile": step(`(f, xs) => ${op.FILTER}`),
    [`${OF_TWO_VALUES} contains equals identical matches whereEq trimChars trimCharsEnd trimCharsStart`]: "(a, b) => 0",
    "clamp inRange propEq pathEq padChars padCharsEnd padCharsStart": "(a, b, c) => 0",
    "range rangeRight split": "(a, b) => array(0)",
    random: "(a, b) => random()",
    join: "(separator, xs) => { text(xs[i]); }",
    replace: "(pattern, f, string) => { f(0, 0, 0); }",
    nth: "(index, xs) => xs[i]",
    "drop dropRight dropLast take takeRight takeLast without pull pullAll pullAt": `(a, xs) => ${op.SOME_ITEMS}`,
    slice: `(start, end, xs) => ${op.SOME_ITEMS}`,
    chunk: `(size, xs) => ${op.GROUPS}`,
    difference: `(xs, ys) => ${op.SOME_ITEMS}`,
    "intersection union xor": `(xs, ys) => ${op.ITEMS_OF_BOTH}`,
    concat: "(xs, ys) => array(flat(xs) || flat(ys))",
    "differenceBy differenceWith intersectionBy intersectionWith": `(f, xs, ys) => ${op.SOME_ITEMS_BY}`,
    "unionBy unionWith xorBy xorWith pullAllBy pullAllWith": `(f, xs, ys) => ${op.ITEMS_OF_BOTH_BY}`,
    zip: `(xs, ys) => ${op.PAIRS_OF_BOTH}`,
    zipWith: `(f, xs, ys) => ${op.ZIP_WITH}`,
    "zipObject zipObj": "(names, xs) => ({ [key]: xs[i] })",
    sortBy: step(`(f, xs) => { flat(f)(xs[key]); return ${op.SOME_ITEMS}; }`),
    orderBy: step(`(f, orders, xs) => { flat(f)(xs[key]); return ${op.SOME_ITEMS}; }`),
    sampleSize: `(count, xs) => ${op.SHUFFLE}`,
    reduce: step(`(f, seed, xs) => ${op.REDUCE}`),
    reduceRight: step("(f, seed, xs) => { let acc = seed; while (0) acc = f(xs[key], acc); return acc; }"),
    times: "(f, count) => array(f(0))",
    "get prop path property": "(path, o) => deep(o)",
    "getOr propOr pathOr": "(fallback, path, o) => deep(o) || fallback",
    "at props paths": "(paths, o) => array(deep(o))",
    "pick omit unset dissoc dissocPath": `(paths, o) => ${op.COPY}`,
    "assign assignIn extend defaults": "(a, b) => ({ ...a, ...b })",
    "merge defaultsDeep": `(a, b) => ${op.COPY_WITH_PATH}`,
    "set assoc assocPath": `(path, value, o) => ${op.COPY_WITH_PATH}`,
    update: `(path, f, o) => { f(deep(o)); return ${op.COPY_WITH_PATH}; }`,
    defaultTo: "(fallback, x) => x || fallback",
    tap: "(f, x) => { f(x); return x; }",
    thru: "(f, x) => f(x)",
    "debounce throttle": `(wait, f) => ${op.DEBOUNCE}`,
  }),
};

const LINKS: Members = {
  ...CHAINABLE,
  "chain commit": IDENTITY,
  "push unshift": "(xs, ...items) => { xs[i] = items[i]; return xs; }",
  "pop shift": "(xs) => { mutate(xs); return xs[i]; }",
  splice: "(xs, start, count, ...items) => { xs[i] = items[i]; return array(xs[i]); }",
  sort: op.comparing("(xs, f) => { f(xs[i], xs[i]); mutate(xs); return xs; }"),
};

/** Unlike that of es-toolkit, it also makes a shallow copy of each value in a map or a set. */
const CLONE: Entry = {
  model: `(o) => ${op.COPY}`,
  cases: [
    { when: mayBeNamed(0, /^(Readonly)?Map$/), model: "(map) => [[map[i][0], { ...map[i][1] }]]" },
    { when: mayBeNamed(0, /^(Readonly)?Set$/), model: "(set) => [{ ...set[i] }]" },
  ],
};

export const LODASH: Library = {
  packages: ["lodash"],
  functions: {
    LoDashStatic: { ...LODASH_FUNCTIONS, clone: CLONE, "chain LoDashStatic": "(wrapped) => ({ wrapped })" },
    // Each link is charged at once. In a chain that `_()` starts, some links end it and others do not.
    "LoDashExplicitWrapper CollectionChain FunctionChain ObjectChain PrimitiveChain StringChain StringNullableChain":
      asChainLinks(LINKS, "{ wrapped: result }"),
    "LoDashImplicitWrapper Collection Function Object Primitive String": asChainLinks(
      LINKS,
      "result || { wrapped: result }",
    ),
    "LoDashWrapper LoDashImplicitWrapper LoDashExplicitWrapper": {
      "value valueOf toJSON": "function () { return this.wrapped; }",
    },
    LoDashFp: { ...FP, clone: CLONE },
    "DebouncedFunc DebouncedFuncLeading": { "*": IO },
  },
};
