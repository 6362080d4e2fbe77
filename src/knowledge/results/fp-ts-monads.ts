// `Either`, `Option`, and the lazy types of fp-ts. A lazy value is a plain function, so nothing runs until it is called.
import { type Library, type Members, type Model, PURE } from "../library.js";
import { IDENTITY } from "../models.js";
import { arrow, awaited, Combinators, constants, dual, operation, type Operations } from "./combinators.js";
import { eq, liftedInstances, liftedOrd, monoid, show } from "./fp-ts-instances.js";

/** What stands between a value and its outcome. */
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
const READER_IO: Carrier = { head: "(env) => () => ", settle: (value) => `${value}(env)()` };
const READER_TASK: Carrier = { head: "(env) => async () => ", settle: (value) => awaited(`${value}(env)()`) };

/** How an outcome holds its value and its error. */
interface Outcome {
  readonly valueOf: (outcome: string) => string;
  readonly errorOf: (outcome: string) => string;
  readonly of: (value: string, error?: string) => string;
}

const PLAIN: Outcome = { valueOf: (outcome) => outcome, errorOf: () => "0", of: (value) => `(${value})` };
const OPTION: Outcome = { ...PLAIN, valueOf: (outcome) => `${outcome}.value`, of: (value) => `({ value: ${value} })` };
const EITHER: Outcome = {
  valueOf: (outcome) => `${outcome}.right`,
  errorOf: (outcome) => `${outcome}.left`,
  of: (value, error = "0") => `({ right: ${value}, left: ${error} })`,
};

type Monad = Carrier & Outcome;

const MONADS = {
  Identity: { ...NOW, ...PLAIN },
  Option: { ...NOW, ...OPTION },
  Either: { ...NOW, ...EITHER },
  IO: { ...IO, ...PLAIN },
  IOOption: { ...IO, ...OPTION },
  IOEither: { ...IO, ...EITHER },
  Task: { ...TASK, ...PLAIN },
  TaskOption: { ...TASK, ...OPTION },
  TaskEither: { ...TASK, ...EITHER },
  Reader: { ...READER, ...PLAIN },
  ReaderEither: { ...READER, ...EITHER },
  ReaderIO: { ...READER_IO, ...PLAIN },
  ReaderTask: { ...READER_TASK, ...PLAIN },
  ReaderTaskEither: { ...READER_TASK, ...EITHER },
} satisfies Record<string, Monad>;

type Name = keyof typeof MONADS;

const over =
  ({ head, settle }: Carrier) =>
  (parameters: readonly string[], gives: string): Model =>
    arrow(["source", ...parameters], `${head}{ const self = ${settle("source")}; return ${gives}; }`);

/** Every combinator can be curried; those that also take their data first tell that by the number of arguments. */
const pipeable = (carrier: Carrier, operations: Operations): Members => dual(operations, over(carrier));

const widened = (names: string): string => names.replace(/\S+/g, "$& $&W");

/** The outcome of `self` followed by that of `next`, which is of the kind `inner`. */
const followedBy = (it: Monad, inner: Monad, next: string, gives: (value: string) => string): string =>
  it.of(gives(inner.valueOf(inner.settle(next))), `${it.errorOf("self")} || ${inner.errorOf(inner.settle(next))}`);

const applicative = (it: Monad, more = ""): string =>
  `{ map: ${over(it)(["f"], it.of(`f(${it.valueOf("self")})`, `${it.errorOf("self")}${more}`))} }`;

function monad(it: Monad): Members {
  const { head, settle } = it;
  const [value, error] = [it.valueOf("self"), it.errorOf("self")];
  const traverse = (item: string): string =>
    `(items) => ${head}{ const self = ${settle(item)}; return ${it.of(`array(${value})`, error)}; }`;
  const keeping = (next: string): string => followedBy(it, it, next, (run) => `(${run}, ${value})`);
  const adding = (added: string): string => `{ ...${value}, [key]: ${added} }`;
  return {
    of: `(value) => ${head}${it.of("value")}`,
    ...(head && { Do: `${head}${it.of("{}")}` }),
    ...constants({
      "Functor Apply ApplyPar ApplySeq Applicative ApplicativePar ApplicativeSeq Monad": applicative(it),
    }),
    "sequenceArray sequenceSeqArray": traverse("items[i]"),
    "traverseArray traverseSeqArray": `(f) => ${traverse("f(items[i])")}`,
    ["traverseArrayWithIndex traverseSeqArrayWithIndex traverseReadonlyArrayWithIndex traverseReadonlyArrayWithIndexSeq " +
    "traverseReadonlyNonEmptyArrayWithIndex traverseReadonlyNonEmptyArrayWithIndexSeq"]:
      `(f) => ${traverse("f(0, items[i])")}`,
    ...pipeable(it, {
      map: operation("f", it.of(`f(${value})`, error)),
      as: operation("value", it.of("value", error)),
      asUnit: operation("", it.of("0", error)),
      flap: operation("value", it.of(`${value}(value)`, error)),
      [`flatMap ${widened("chain")}`]: operation("f", `${settle(`f(${value})`)} || ${it.of("0", error)}`),
      [`tap ${widened("chainFirst")}`]: operation("f", keeping(`f(${value})`)),
      [widened("flatten")]: operation("", `${settle(value)} || ${it.of("0", error)}`),
      [widened("ap")]: operation(
        "other",
        followedBy(it, it, "other", (run) => `${value}(${run})`),
      ),
      [widened("apFirst")]: operation("other", keeping("other")),
      [widened("apSecond")]: operation("other", followedBy(it, it, "other", String)),
      bindTo: operation("name", it.of(`{ [key]: ${value} }`, error)),
      let_: operation("name f", it.of(adding(`f(${value})`), error)),
      [widened("bind")]: operation("name f", followedBy(it, it, `f(${value})`, adding)),
      [widened("apS")]: operation("name other", followedBy(it, it, "other", adding)),
    }),
  };
}

/** Takes in the values of a simpler kind. */
function lifts(it: Monad, name: Name): Members {
  const inner = MONADS[name];
  const lifted = `${it.head}{ const self = ${inner.settle("source")}; return ${it.of(inner.valueOf("self"), inner.errorOf("self"))}; }`;
  const value = it.valueOf("self");
  const suffixed = (names: string): string => (/^(IO|Task)$/.test(name) ? names : widened(names));
  const tap = operation(
    "f",
    followedBy(it, inner, `f(${value})`, (run) => `(${run}, ${value})`),
  );
  return {
    [`from${name}`]: `(source) => ${lifted}`,
    [`from${name}K`]: `(f) => (...args) => { const source = f(...args); return ${it.head ? lifted : `(() => ${lifted})()`}; }`,
    ...(!name.endsWith("Either") && {
      [`right${name}`]: `(source) => ${lifted}`,
      [`left${name}`]: `(source) => ${it.head}${it.of("0", inner.settle("source"))}`,
    }),
    ...pipeable(it, {
      [`flatMap${name} ${suffixed(`chain${name}K`)}`]: operation("f", followedBy(it, inner, `f(${value})`, String)),
      ...(name !== "IOEither" && { [`tap${name} ${suffixed(`chainFirst${name}K`)}`]: tap }),
    }),
  };
}

/** What `Either`, `Option` and their lazy forms have in common. A `None` holds nothing. */
function fallible(it: Monad): Members {
  const { head, settle } = it;
  const [value, error] = [it.valueOf("self"), it.errorOf("self")];
  const attempt = (call: string): string =>
    `${head}{ try { return ${it.of(`${head.includes("async") ? "await " : ""}${call}`)}; }
      catch (error) { return ${it.of("0", "onError(error)")}; } }`;
  return {
    ...monad(it),
    "right some": `(value) => ${head}${it.of("value")}`,
    "left throwError": `(error) => ${head}${it.of("0", "error")}`,
    fromPredicate: `(f, onError) => (value) => { f(value); const self = ${it.of("value", "onError(value)")}; return ${head}self; }`,
    tryCatch: `(f, onError) => ${attempt("f()")}`,
    tryCatchK: `(f, onError) => (...args) => ${attempt("f(...args)")}`,
    ...pipeable(it, {
      [widened("orElse alt")]: operation("f", `${settle(`f(${error})`)} || ${it.of(value)}`),
      [widened("match")]: operation("onError f", `onError(${error}) || f(${value})`),
      [widened("fold matchE")]: operation("onError f", `${settle(`onError(${error})`)} || ${settle(`f(${value})`)}`),
      [widened("getOrElse")]: operation("f", `${settle(`f(${error})`)} || ${value}`),
      "toUnion toNullable toUndefined": operation("", `${value} || ${error}`),
    }),
  };
}

function optional(it: Monad): Members {
  const { head } = it;
  return {
    ...fallible(it),
    ...lifts(it, "Either"),
    ...(head && { none: `${head}({})` }),
    zero: `() => ${head}({})`,
    fromOption: `(self) => ${head}self`,
    fromNullable: `(value) => ${head}({ value })`,
    fromNullableK: `(f) => (...args) => { const value = f(...args); return ${head}({ value }); }`,
    ...pipeable(it, {
      filter: operation("f", "(f(self.value), self)"),
      "chainNullableK flatMapNullable": operation("f", it.of("f(self.value)")),
      "filterMap chainOptionK flatMapOption": operation("f", "f(self.value)"),
    }),
  };
}

const either = new Combinators({ success: "right", failure: "left" });

function erring(it: Monad): Members {
  const { head, settle } = it;
  const orNone = (value: string, given = ""): string => it.of(value, `self.left || onNone(${given})`);
  const fromOption = (option: string): string =>
    `{ const self = ${it.of(`${option}.value`, "onNone()")}; return ${head}self; }`;
  const validation = `(${applicative(it, " || M.concat(self.left, self.left)")})`;
  const onError = (inner: Carrier): string => `(${inner.settle("f(self.left)")}, self)`;
  return {
    ...fallible(it),
    ...lifts(it, "Either"),
    fromOption: `(onNone) => (option) => ${fromOption("option")}`,
    fromOptionK: `(onNone) => (f) => (...args) => ${fromOption("f(...args)")}`,
    fromNullable: `(error) => (value) => ${head}${it.of("value", "error")}`,
    fromNullableK: `(error) => (f) => (...args) => { const value = f(...args); return ${head}${it.of("value", "error")}; }`,
    [widened("chainOptionK")]: `(onNone) => (f) => ${over(it)([], orNone("f(self.right).value"))}`,
    chainNullableK: `(error) => (f) => ${over(it)([], it.of("f(self.right)", "self.left || error"))}`,
    [widened("bracket")]: `(acquire, use, release) => ${head}{ const self = ${settle("acquire")};
      const used = ${settle("use(self.right)")};
      return used || { left: self.left || ${settle("release(self.right, used)")}.left }; }`,
    "getApplicativeValidation getApplicativeIOValidation getApplicativeReaderValidation": `(M) => ${validation}`,
    "getApplicativeTaskValidation getApplicativeReaderTaskValidation": `(F, M) => ${validation}`,
    ...pipeable(it, {
      "mapLeft mapError": either.mapError,
      "bimap mapBoth": either.mapBoth,
      swap: either.swap,
      [widened("filterOrElse")]: either.filter,
      flatMapOption: operation("f onNone", orNone("f(self.right).value", "self.right")),
      flatMapNullable: operation("f onNone", orNone("f(self.right)", "self.right")),
      orLeft: operation("f", it.of("self.right", settle("f(self.left)"))),
      [`tapError ${widened("orElseFirst")}`]: operation(
        "f",
        it.of("self.right", `self.left || ${settle("f(self.left)")}.left`),
      ),
      ...(head && { orElseFirstIOK: operation("f", onError(IO)) }),
      ...(head.includes("async") && { orElseFirstTaskK: operation("f", onError(TASK)) }),
    }),
  };
}

function reading(it: Monad): Members {
  const rest = it.head.slice(READER.head.length);
  return {
    ask: `() => ${it.head}${it.of("env")}`,
    asks: `(f) => (env) => { const value = f(env); return ${rest}${it.of("value")}; }`,
    local: "(f) => (source) => (env) => source(f(env))",
  };
}

/** What only the eager kinds can do, since their value is at hand. */
function eager(it: Monad): Members {
  const value = it.valueOf("self");
  const rewrapped = `(item) => ${it.of("item", it.errorOf("self"))}`;
  return {
    exists: `(f) => (self) => { f(${value}); }`,
    elem: `(E) => (item, both) => (E.equals(item, ${it.valueOf("both")}), (self) => { E.equals(item, ${value}); })`,
    reduce: `(seed, f) => (self) => f(seed, ${value}) || seed`,
    foldMap: `(M) => (f) => (self) => f(${value}) || M.empty`,
    traverse: `(F) => (f) => (self) => F.map(f(${value}), ${rewrapped})`,
    sequence: `(F) => (self) => F.map(${value}, ${rewrapped})`,
  };
}

function moduleOf(
  name: Name,
  kind: (it: Monad) => Members,
  lifted: readonly Name[],
  own: Members = {},
): Library["functions"] {
  const it = MONADS[name];
  const parts = [kind(it), ...lifted.map((inner) => lifts(it, inner)), name.startsWith("Reader") && reading(it), own];
  return { [name]: Object.assign({}, ...parts) as Members };
}

const BOTH_SIDES: Members = {
  "isLeft isRight isBoth": PURE,
  getEq: `(L, R) => ${eq("L.equals(a.left, b.left); R.equals(a.right, b.right)")}`,
  getShow: `(L, R) => ${show("L.show(a.left); R.show(a.right)")}`,
};

const awaitedOrNone = (option: string): string => `({ right: ${awaited(`${option}()`)}.value, left: onNone() })`;

export const MONAD_MODULES: Library["functions"] = {
  ...moduleOf("Identity", monad, []),
  ...moduleOf("Option", optional, [], {
    ...eager(MONADS.Option),
    ...liftedInstances(".value"),
    ...liftedOrd(".value"),
    "isSome isNone": PURE,
    getLeft: "(self) => ({ value: self.left })",
    getRight: "(self) => ({ value: self.right })",
    compact: "(self) => self.value",
    getMonoid: `(M) => ${monoid("({ value: M.concat(a.value, b.value) }) || a || b", "{}")}`,
  }),
  ...moduleOf("Either", erring, [], {
    ...eager(MONADS.Either),
    ...BOTH_SIDES,
    toError: "(error) => error || fresh()",
    "parseJSON stringifyJSON": `(input, onError) => ${EITHER.of("fresh()", "onError(fresh())")}`,
  }),
  ...moduleOf("IO", monad, [], { fromIO: IDENTITY }),
  ...moduleOf("IOOption", optional, ["IO", "IOEither"]),
  ...moduleOf("IOEither", erring, ["IO"]),
  ...moduleOf("Task", monad, ["IO"], {
    fromTask: IDENTITY,
    delay: "() => (source) => async () => { io(); return source(); }",
  }),
  ...moduleOf("TaskOption", optional, ["IO", "Task", "TaskEither"]),
  ...moduleOf("TaskEither", erring, ["IO", "IOEither", "Task"], {
    fromTaskOption: `(onNone) => (source) => async () => ${awaitedOrNone("source")}`,
    [widened("chainTaskOptionK")]:
      `(onNone) => (f) => ${over(TASK)([], `${awaitedOrNone("f(self.right)")} || { left: self.left }`)}`,
    taskify: `(f) => (...args) => async () => { f(...args, () => {}); return ${EITHER.of("unknown()", "unknown()")}; }`,
  }),
  ...moduleOf("Reader", monad, []),
  ...moduleOf("ReaderEither", erring, ["Reader"]),
  ...moduleOf("ReaderIO", monad, ["IO", "Reader"]),
  ...moduleOf("ReaderTask", monad, ["IO", "Task", "Reader", "ReaderIO"]),
  ...moduleOf("ReaderTaskEither", erring, [
    "IO",
    "IOEither",
    "Task",
    "TaskEither",
    "Reader",
    "ReaderEither",
    "ReaderIO",
    "ReaderTask",
  ]),
  "These Separated": dual({ map: either.map, mapLeft: either.mapError, bimap: either.mapBoth }),
  Separated: {
    separated: "(left, right) => ({ left, right })",
    left: "(self) => self.left",
    right: "(self) => self.right",
  },
  These: {
    ...eager(MONADS.Either),
    ...BOTH_SIDES,
    left: "(left) => ({ left })",
    "right of": "(right) => ({ right })",
    both: "(left, right) => ({ left, right })",
    swap: "(self) => ({ left: self.right, right: self.left })",
    "getLeft getLeftOnly": "(self) => ({ value: self.left })",
    "getRight getRightOnly": "(self) => ({ value: self.right })",
    fromOptions: "(left, right) => ({ value: { left: left.value, right: right.value } })",
    [widened("match fold")]:
      "(onLeft, onRight, onBoth) => (self) => onLeft(self.left) || onRight(self.right) || onBoth(self.left, self.right)",
  },
};
