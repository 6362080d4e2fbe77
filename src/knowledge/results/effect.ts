// Effect 3 and 4. The first calls its Result `Either`.
import { flow, pipe, pipeMethod } from "../composition.js";
import { type Library, type Members, type Model, PURE } from "../library.js";
import { IDENTITY, OPAQUE, UNKNOWN } from "../models.js";
import { Combinators, dual, operation, type Operation } from "./combinators.js";

const result = new Combinators({ success: "success", failure: "failure" });
const either = new Combinators({ success: "right", failure: "left" });
const option = new Combinators({ success: "value", failure: "none" });
const exit = new Combinators({ success: "value", failure: "cause" });

/** What Results and Options have in common. */
const eager = (it: Combinators): Members => ({
  ...dual({
    map: it.map,
    flatMap: it.chain,
    // It also takes a plain value, or a function that gives one.
    andThen: operation("f", `(f(${it.value}), unknown())`),
    orElse: it.recover,
    getOrElse: it.getOrElse,
    "getOrNull getOrUndefined": operation("", it.value),
    getOrThrow: it.unwrap,
    getOrThrowWith: operation("f", `(f(${it.error}), fail(), ${it.value})`),
    bind: it.bind,
    bindTo: it.bindTo,
    let_: it.let,
  }),
  "gen/1": "(body) => (each(body()), unknown())",
  all: OPAQUE,
});

const resultOf = (it: Combinators, onSuccess: string, onFailure: string): Members => ({
  ...eager(it),
  ...dual({
    match: it.cases(onSuccess, onFailure),
    mapBoth: operation("cases", it.either(`cases.${onSuccess}(${it.value})`, `cases.${onFailure}(${it.error})`)),
    merge: it.merge,
    flip: it.swap,
    liftPredicate: operation("f onError", `(f(self), ${it.either("self", "onError(self)")})`),
    fromOption: operation("onNone", it.either("self.value", "onNone()")),
  }),
  // It takes a function, or an object of two.
  try_: `(f) => ${it.catching("f() || f.try()", "f.catch")}`,
});

const fromNullable = (it: Combinators): Operation => operation("onError", it.either("self", "onError(self)"));

const THROWS_FAILURE: Model = "() => { unknown()(); fail(); return unknown(); }";
const REJECTS_FAILURE: Model = `async ${THROWS_FAILURE}`;

const COPIES_FIELDS: Model = "(fields) => ({ ...fields })";

const UPDATES =
  "set getAndSet getAndUpdate getAndUpdateSome setAndGet modify modifySome update updateAndGet updateSome updateSomeAndGet";

export const EFFECT: Library = {
  packages: ["effect"],
  functions: {
    Function: {
      ...pipe("pipe"),
      ...flow("flow"),
      "pipe/1 identity": IDENTITY,
      "constTrue constFalse constNull constUndefined constVoid absurd": PURE,
      constant: "(value) => () => value",
    },
    Pipeable: pipeMethod("pipe"),
    // Building an Effect runs nothing, and the runtime turns what its callbacks throw into a defect.
    Effect: {
      "*": OPAQUE,
      "*/fn": `() => ${OPAQUE}`,
      runSync: THROWS_FAILURE,
      runPromise: REJECTS_FAILURE,
      runSyncWith: `() => ${THROWS_FAILURE}`,
      runPromiseWith: `() => ${REJECTS_FAILURE}`,
      "runFork runCallback runSyncExit runPromiseExit requestUnsafe": UNKNOWN,
      "runForkWith runCallbackWith runSyncExitWith runPromiseExitWith": `() => ${UNKNOWN}`,
      // These call back at once where the outcome is already there.
      ["mapEager mapErrorEager mapBothEager flatMapEager catchEager matchEager matchCauseEager " +
      "matchCauseEffectEager fnUntracedEager"]: UNKNOWN,
    },
    "Layer Schedule": { "*": OPAQUE, "*/fn": `() => ${OPAQUE}` },
    Ref: {
      "make get": OPAQUE,
      [UPDATES]: OPAQUE,
      [UPDATES.replace(/\S+/g, "$&/fn")]: `() => ${OPAQUE}`,
    },
    Runtime: {
      "runSync/1": `() => ${THROWS_FAILURE}`,
      "runPromise/1": `() => ${REJECTS_FAILURE}`,
      runSync: THROWS_FAILURE,
      runPromise: REJECTS_FAILURE,
    },
    // Both are called twice to make a class, whose constructor does nothing.
    Context: { "Tag Service/0": "() => () => () => {}", "GenericTag Service/1": PURE },
    Data: { "TaggedError TaggedClass": `() => ${COPIES_FIELDS}` },
    "Error Class": { new: COPIES_FIELDS },
    Duration: { "nanos micros millis seconds minutes hours days weeks toMillis toSeconds": PURE },
    Result: {
      ...resultOf(result, "onSuccess", "onFailure"),
      succeed: `(value) => ${result.succeeding("value")}`,
      fail: `(error) => ${result.failing("error")}`,
      "isResult isSuccess isFailure": PURE,
      getSuccess: "(self) => ({ value: self.success })",
      getFailure: "(self) => ({ value: self.failure })",
      ...dual({
        mapError: result.mapError,
        tap: result.tap,
        filterOrFail: result.filter,
        fromNullishOr: fromNullable(result),
      }),
    },
    Either: {
      ...resultOf(either, "onRight", "onLeft"),
      right: `(value) => ${either.succeeding("value")}`,
      left: `(error) => ${either.failing("error")}`,
      "isEither isRight isLeft": PURE,
      getRight: "(self) => ({ value: self.right })",
      getLeft: "(self) => ({ value: self.left })",
      ...dual({ mapLeft: either.mapError, filterOrLeft: either.filter, fromNullable: fromNullable(either) }),
    },
    Option: {
      ...eager(option),
      "some fromNullable fromNullishOr fromUndefinedOr fromNullOr": `(value) => ${option.succeeding("value")}`,
      "none isOption isSome isNone": PURE,
      liftThrowable: `(f) => (...args) => ${option.catching("f(...args)")}`,
      ...dual({
        match: option.cases("onSome", "onNone"),
        "filter tap": option.tap,
        "flatMapNullable flatMapNullishOr": option.map,
        exists: operation("f", "(f(self.value), 0)"),
        flatten: option.flatten,
      }),
    },
    Exit: {
      succeed: `(value) => ${exit.succeeding("value")}`,
      "fail die failCause": `(error) => ${exit.failing("{ [key]: error }")}`,
      "isExit isSuccess isFailure": PURE,
      ...dual({ map: exit.map, match: exit.cases("onSuccess", "onFailure") }),
    },
    "Success Failure Left Right Some None": { "[Symbol.iterator]": "function* () { yield this; return this[key]; }" },
  },
};
