import { flow, pipe } from "../composition.js";
import { type Library, type Members, type Model, PURE } from "../library.js";
import { IDENTITY, LOG, RANDOM, TIME } from "../models.js";
import { arrow, awaited, Combinators, dual, operation, type Operations, styled } from "./combinators.js";

/** What stands between a value and its outcome. Lazy values are plain functions, so nothing runs until they are called. */
interface Carrier {
  /** Written before a body to make a value of it. */
  readonly head: string;
  /** Runs a value for its outcome. */
  readonly settle: (value: string) => string;
}

const NOW: Carrier = { head: "", settle: (value) => value };
const IO: Carrier = { head: "() => ", settle: (value) => `${value}()` };
const TASK: Carrier = { head: "async () => ", settle: (value) => awaited(`${value}()`) };
const READER: Carrier = { head: "(env) => ", settle: (value) => `${value}(env)` };
const READER_TASK: Carrier = { head: "(env) => async () => ", settle: (value) => awaited(`${value}(env)()`) };

const over =
  ({ head, settle }: Carrier) =>
  (parameters: readonly string[], gives: string): Model =>
    arrow(["source", ...parameters], `${head}{ const self = ${settle("source")}; return ${gives}; }`);

/** Every combinator can be curried; those that also take their data first tell that by the number of arguments. */
const pipeable = (carrier: Carrier, operations: Operations): Members => dual(operations, over(carrier));

const widened = (names: string): string => names.replace(/\S+/g, "$& $&W");

const EITHER = { success: "right", failure: "left" };
// A `None` holds nothing, so its side is a property that no value has.
const OPTION = { success: "value", failure: "none" };

const either = new Combinators(EITHER);
const option = new Combinators(OPTION);

/** What `Either`, `Option` and their lazy forms have in common. */
function twoSided(carrier: Carrier, sides: typeof EITHER): Members {
  const { head, settle } = carrier;
  const it = new Combinators({ ...sides, settle });
  const traverse = (item: string): string =>
    `(items) => ${head}{ const item = ${settle(item)}; return ${it.combining("item")}; }`;
  return {
    "of right some": `(value) => ${head}${it.succeeding("value")}`,
    "left throwError": `(error) => ${head}${it.failing("error")}`,
    fromPredicate: `(f, onError) => (value) => ${head}(f(value), ${it.either("value", "onError(value)")})`,
    "sequenceArray sequenceSeqArray": traverse("items[i]"),
    "traverseArray traverseSeqArray": `(f) => ${traverse("f(items[i])")}`,
    "traverseArrayWithIndex traverseSeqArrayWithIndex": `(f) => ${traverse("f(0, items[i])")}`,
    ...pipeable(carrier, {
      map: it.map,
      as: operation("value", it.either("value", it.error)),
      asUnit: operation("", it.failing(it.error)),
      "mapLeft mapError": it.mapError,
      "bimap mapBoth": it.mapBoth,
      [`flatMap ${widened("chain")}`]: it.chain,
      [`tap ${widened("chainFirst")}`]: it.chainFirst,
      [widened("orElse alt")]: it.recover,
      [`tapError ${widened("orElseFirst")}`]: operation("f", `(${settle(`f(${it.error})`)}, self)`),
      [widened("filterOrElse")]: it.filter,
      filter: it.tap,
      [widened("flatten")]: it.flatten,
      swap: it.swap,
      bindTo: it.bindTo,
      let_: it.let,
      [widened("bind")]: it.bind,
      [widened("apS")]: operation("name other", it.bind.gives.replace(`f(${it.value})`, "other")),
      [`flatMapEither ${widened("chainEitherK")}`]: operation("f", `${it.either(`f(${it.value}).right`, it.error)}`),
      [`tapEither ${widened("chainFirstEitherK")}`]: it.tap,
      [widened("match")]: it.fold,
      [widened("fold matchE")]: operation(
        "onError f",
        `${settle(`onError(${it.error})`)} || ${settle(`f(${it.value})`)}`,
      ),
      [widened("getOrElse")]: operation("f", `${settle(`f(${it.error})`)} || ${it.value}`),
      "toUnion toNullable toUndefined": it.merge,
    }),
  };
}

/** Lifts from the simpler carriers that a lazy type can run. */
function lifts(carrier: Carrier, it: Combinators, inner: Carrier, name: string): Members {
  const run = inner.settle(`f(${it.value})`);
  return {
    [`from${name} right${name}`]: `(source) => ${carrier.head}${it.succeeding(inner.settle("source"))}`,
    [`left${name}`]: `(source) => ${carrier.head}${it.failing(inner.settle("source"))}`,
    [`from${name}Either`]: `(source) => ${carrier.head}${inner.settle("source")}`,
    ...pipeable(carrier, {
      [`flatMap${name} chain${name}K`]: operation("f", it.either(run, it.error)),
      [`tap${name} chainFirst${name}K`]: operation("f", `(${run}, self)`),
      [`orElseFirst${name}K`]: operation("f", `(${inner.settle(`f(${it.error})`)}, self)`),
    }),
  };
}

function catchers({ head }: Carrier, it: Combinators): Members {
  const wait = head === TASK.head ? "await " : "";
  return {
    tryCatch: `(f, onError) => ${head}${it.catching(`${wait}f()`, "onError")}`,
    tryCatchK: `(f, onError) => (...args) => ${head}${it.catching(`${wait}f(...args)`, "onError")}`,
  };
}

const eitherIn = (carrier: Carrier): Members => ({
  ...twoSided(carrier, EITHER),
  fromEither: `(self) => ${carrier.head}self`,
  fromEitherK: `(f) => (...args) => { const self = f(...args); return ${carrier.head}self; }`,
  fromOption: `(onNone) => (self) => { const error = onNone(); return ${carrier.head}${either.either("self.value", "error")}; }`,
  fromNullable: `(error) => (value) => ${carrier.head}${either.either("value", "error")}`,
});

const optionIn = (carrier: Carrier): Members => ({
  ...twoSided(carrier, OPTION),
  ...catchers(carrier, option),
  fromOption: `(self) => ${carrier.head}self`,
  fromEither: `(self) => ${carrier.head}${option.succeeding("self.right")}`,
  fromNullable: `(value) => ${carrier.head}${option.succeeding("value")}`,
});

/** `IO`, `Task` and the readers, which have one outcome. */
function oneSided(carrier: Carrier): Members {
  const { head, settle } = carrier;
  return {
    of: `(value) => ${head}value`,
    "sequenceArray sequenceSeqArray": `(items) => ${head}array(${settle("items[i]")})`,
    "traverseArray traverseSeqArray": `(f) => (items) => ${head}array(${settle("f(items[i])")})`,
    ...pipeable(carrier, {
      map: operation("f", "f(self)"),
      [`flatMap ${widened("chain")}`]: operation("f", settle("f(self)")),
      [`tap ${widened("chainFirst")}`]: operation("f", `(${settle("f(self)")}, self)`),
      [widened("flatten")]: operation("", settle("self")),
    }),
  };
}

const curried = (operations: Operations): Members =>
  styled(operations, (names, { parameters, gives }) => ({ [names]: arrow(parameters, `(self) => ${gives}`) }));

const ARRAYS: Members = {
  "isEmpty isNonEmpty size": PURE,
  of: "(item) => array(item)",
  "reverse copy": "(self) => array(self[i])",
  flatten: "(self) => array(self[i][i])",
  compact: "(self) => array(self[i].value)",
  rights: "(self) => array(self[i].right)",
  lefts: "(self) => array(self[i].left)",
  ...dual({ flatMap: operation("f", "array(f(self[i], 0)[i])") }),
  ...curried({
    map: operation("f", "array(f(self[i]))"),
    mapWithIndex: operation("f", "array(f(0, self[i]))"),
    chain: operation("f", "array(f(self[i])[i])"),
    "filter takeLeftWhile dropLeftWhile": operation("f", "(f(self[i]), array(self[i]))"),
    filterWithIndex: operation("f", "(f(0, self[i]), array(self[i]))"),
    filterMap: operation("f", "array(f(self[i]).value)"),
    partition: operation("f", "(f(self[i]), { left: array(self[i]), right: array(self[i]) })"),
    "findFirst findLast": operation("f", "(f(self[i]), { value: self[i] })"),
    "findFirstMap findLastMap": operation("f", "f(self[i])"),
    "findIndex findLastIndex every some exists": operation("f", "(f(self[i]), fresh())"),
    "append appendW prepend prependW": operation("item", "array(self[i] || item)"),
    "takeLeft takeRight dropLeft dropRight": operation("count", "array(self[i]) || self"),
  }),
  reduce: "(seed, f) => (self) => { let acc = seed; while (0) acc = f(acc, self[i]); return acc; }",
};

const RECORDS: Members = {
  "isEmpty size has": PURE,
  keys: "() => array(0)",
  "toEntries toArray": "(self) => array([0, self[key]])",
  fromEntries: "(entries) => ({ [key]: entries[i][1] })",
  "lookup/1": "() => (self) => ({ value: self[key] })",
  lookup: "(name, self) => ({ value: self[key] })",
  ...curried({
    map: operation("f", "({ [key]: f(self[key]) })"),
    mapWithIndex: operation("f", "({ [key]: f(0, self[key]) })"),
    filter: operation("f", "(f(self[key]), { ...self })"),
    filterMap: operation("f", "({ [key]: f(self[key]).value })"),
    upsertAt: operation("name value", "({ ...self, [key]: value })"),
    deleteAt: operation("name", "({ ...self })"),
  }),
};

const fromIO = (carrier: Carrier, it: Combinators): Members => lifts(carrier, it, IO, "IO");
const fromTask = (carrier: Carrier, it: Combinators): Members => lifts(carrier, it, TASK, "Task");

// The modules share their models, so a module is given a few names that only its siblings export.
export const FP_TS: Library = {
  packages: ["fp-ts"],
  functions: {
    function: {
      ...pipe("pipe"),
      ...flow("flow"),
      "pipe/1 identity unsafeCoerce": IDENTITY,
      // No call of `absurd` type-checks outside a branch that cannot be reached.
      "constTrue constFalse constNull constUndefined constVoid increment decrement absurd": PURE,
      constant: "(value) => () => value",
      apply: "(value) => (f) => f(value)",
      tuple: "(...items) => array(items[i])",
      tupled: "(f) => (args) => f(...args)",
      untupled: "(f) => (...args) => f(args)",
      not: "(f) => (value) => { f(value); }",
    },
    pipeable: pipe("pipe"),
    Predicate: { not: "(f) => (value) => { f(value); }" },
    Either: {
      ...eitherIn(NOW),
      ...catchers(NOW, either),
      "isLeft isRight": PURE,
      toError: "(error) => error || fresh()",
      exists: "(f) => (self) => { f(self.right); }",
      "parseJSON stringifyJSON": `(input, onError) => ${either.either("fresh()", "onError(fresh())")}`,
    },
    IOEither: { ...eitherIn(IO), ...catchers(IO, either), ...fromIO(IO, either) },
    TaskEither: { ...eitherIn(TASK), ...catchers(TASK, either), ...fromIO(TASK, either), ...fromTask(TASK, either) },
    ReaderEither: eitherIn(READER),
    ReaderTaskEither: { ...eitherIn(READER_TASK), ...fromIO(READER_TASK, either), ...fromTask(READER_TASK, either) },
    Option: {
      ...optionIn(NOW),
      "isSome isNone": PURE,
      exists: "(f) => (self) => { f(self.value); }",
      fromNullableK: "(f) => (...args) => ({ value: f(...args) })",
      ...pipeable(NOW, { chainNullableK: option.map, filterMap: option.chain }),
    },
    IOOption: { ...optionIn(IO), ...fromIO(IO, option) },
    TaskOption: { ...optionIn(TASK), ...fromIO(TASK, option), ...fromTask(TASK, option) },
    IO: oneSided(IO),
    Task: { ...oneSided(TASK), fromIO: "(source) => async () => source()" },
    Reader: oneSided(READER),
    ReaderTask: oneSided(READER_TASK),
    "Array ReadonlyArray NonEmptyArray ReadonlyNonEmptyArray": ARRAYS,
    "Array ReadonlyArray": { "head last": "(self) => ({ value: self[i] })" },
    "NonEmptyArray ReadonlyNonEmptyArray": { "head last": "(self) => self[i]" },
    "Record ReadonlyRecord": RECORDS,
    Json: { "parse stringify": PURE },
    Console: { "log info warn error": `() => ${LOG}` },
    Date: { "now create": TIME },
    Random: { "random randomBool": RANDOM, "randomInt randomRange": `() => ${RANDOM}` },
  },
};
