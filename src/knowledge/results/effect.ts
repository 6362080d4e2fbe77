// Effect 3 and 4. The first calls its Result `Either`.
import { flow, pipe, pipeMethod } from "../composition.js";
import { withCallback } from "../conditions.js";
import { type Entry, type Library, type Members, type Model, PURE } from "../library.js";
import { IDENTITY, OPAQUE, UNKNOWN } from "../models.js";
import { EFFECT_SERVICES } from "../libraries/effect-platform.js";
import { Combinators, dual, eitherForm, operation, type Operation } from "./combinators.js";
import { BUILDERS } from "./effect-builders.js";
import { COLLECTIONS } from "./effect-collections.js";
import { PARSERS, SCHEMA } from "./effect-schema.js";
import { byPath, VALUES } from "./effect-values.js";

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

/** It is called twice to make a class, whose constructor does nothing. */
const MAKES_CLASS: Model = "() => () => () => {}";

const unlessCallback = (model: Model): Entry => ({ model, cases: [{ when: withCallback, model: UNKNOWN }] });

const builders = (names: string): Members => eitherForm(names, OPAQUE);

export const EFFECT: Library = {
  packages: ["effect"],
  functions: {
    ...Object.fromEntries(Object.entries(BUILDERS).map(([owners, names]) => [owners, builders(names)])),
    // The methods of the service, unlike the functions of its module, may write at once.
    "Console UnsafeConsole": { "*": UNKNOWN },
    [byPath("Console")]: builders("log info warn error debug trace table dir assert count"),
    // Version 4 also takes a function that makes the schedule, and calls that at once.
    "Effect Stream": {
      "repeat retry": unlessCallback(OPAQUE),
      "repeat/fn retry/fn": unlessCallback(`() => ${OPAQUE}`),
    },
    ...COLLECTIONS,
    ...VALUES,
    ...EFFECT_SERVICES,
    Schema: SCHEMA,
    "Schema ParseResult": PARSERS,
    Function: {
      ...pipe("pipe"),
      ...flow("flow"),
      "pipe/1 identity": IDENTITY,
      "constTrue constFalse constNull constUndefined constVoid absurd": PURE,
      constant: "(value) => () => value",
    },
    Pipeable: pipeMethod("pipe"),
    Effect: {
      ...builders(BUILDERS.Effect),
      isEffect: PURE,
      fnUntraced: `() => ${OPAQUE}`,
      fn: {
        model: `() => ${OPAQUE}`,
        cases: [{ when: (call) => !call.argument(0).isFunction(), model: `() => () => ${OPAQUE}` }],
      },
      "Tag Service": MAKES_CLASS,
      runSync: THROWS_FAILURE,
      runPromise: REJECTS_FAILURE,
      runSyncWith: `() => ${THROWS_FAILURE}`,
      runPromiseWith: `() => ${REJECTS_FAILURE}`,
      "runFork runCallback runSyncExit runPromiseExit": UNKNOWN,
      "runForkWith runCallbackWith runSyncExitWith runPromiseExitWith": `() => ${UNKNOWN}`,
    },
    Runtime: {
      "runSync/1": `() => ${THROWS_FAILURE}`,
      "runPromise/1": `() => ${REJECTS_FAILURE}`,
      runSync: THROWS_FAILURE,
      runPromise: REJECTS_FAILURE,
    },
    Context: { "Tag Service/0": MAKES_CLASS, "GenericTag Service/1": PURE },
    Cause: {
      "fail die": "(error) => ({ [key]: error })",
      "pretty isCause isDie isFailure isInterrupted isInterruptedOnly hasDies hasFails hasInterrupts": PURE,
      "squash failureOption findErrorOption": OPAQUE,
    },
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
      fromIterable: "(items) => ({ value: each(items) })",
      firstSomeOf: "(options) => each(options) || {}",
      "getRight getSuccess": "(self) => ({ value: self.right || self.success })",
      "getLeft getFailure": "(self) => ({ value: self.left || self.failure })",
      "liftNullable liftNullishOr": "(f) => (...args) => ({ value: f(...args) })",
      "getEquivalence makeEquivalence getOrder makeOrder": "(f) => (a, b) => { f(a.value, b.value); }",
      liftThrowable: `(f) => (...args) => ${option.catching("f(...args)")}`,
      ...dual({
        match: option.cases("onSome", "onNone"),
        "filter tap": option.tap,
        "flatMapNullable flatMapNullishOr": option.map,
        exists: operation("f", "(f(self.value), 0)"),
        flatten: option.flatten,
        liftPredicate: operation("f", "(f(self), { value: self })"),
        filterMap: operation("f", "({ value: f(self.value).value || f(self.value).success })"),
        zipWith: operation("other f", "({ value: f(self.value, other.value) })"),
        orElseSome: operation("f", "({ value: self.value || f() })"),
        as: operation("value", "({ value })"),
        asVoid: operation("", "({})"),
        contains: operation("value", "0"),
        toArray: operation("", "array(self.value)"),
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
  handles: "MutableRef",
};
