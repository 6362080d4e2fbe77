import { type Library, type Model, PURE } from "../library.js";
import { asyncMethods, awaited, Combinators, methods, operation, THEN } from "./combinators.js";

const result = new Combinators({ success: "value", failure: "error" });
const promised = new Combinators({ success: "value", failure: "error", settle: awaited });
const { value, error } = result;

const match = operation("f onError", `f(${value}) || onError(${error})`);

/** `andTee` and `orTee` swallow what their callback throws. */
const tee = (side: string): Model => `function (f) { try { f(this.${side}); } catch {} return this; }`;
const asyncTee = (side: string): Model =>
  `async function (f) { const self = await this; try { await f(self.${side}); } catch {} return self; }`;

const fromThrowable: Model = `(f, onError) => (...args) => ${result.catching("f(...args)", "onError")}`;
const fromAsyncThrowable: Model = `(f, onError) => async (...args) => ${result.catching("await f(...args)", "onError")}`;
const fromPromise: Model = `async (promise, onError) => ${result.catching("await promise", "onError")}`;
const fromSafePromise: Model = `async (promise) => ${result.succeeding("await promise")}`;

export const NEVERTHROW: Library = {
  packages: ["neverthrow"],
  functions: {
    "*": {
      ok: `(value) => ${result.succeeding("value")}`,
      err: `(error) => ${result.failing("error")}`,
      okAsync: `async (value) => ${result.succeeding("value")}`,
      errAsync: `async (error) => ${result.failing("error")}`,
      fromThrowable,
      fromAsyncThrowable,
      fromPromise,
      fromSafePromise,
      safeTry: "(body) => each(body()) || unknown()",
    },
    Result: {
      fromThrowable,
      "combine combineWithAllErrors": `(results) => ${result.combining("results[i]")}`,
    },
    Ok: { new: `(value) => ${result.succeeding("value")}` },
    Err: { new: `(error) => ${result.failing("error")}` },
    "Ok Err IResult": {
      "isOk isErr": PURE,
      ...methods({
        map: result.map,
        mapErr: result.mapError,
        "andThen asyncAndThen": result.chain,
        andThrough: result.chainFirst,
        orElse: result.recover,
        match,
        unwrapOr: result.getOr,
        _unsafeUnwrap: result.unwrap,
        _unsafeUnwrapErr: result.unwrapError,
      }),
      // The callback is called at once, and only its promise is waited for.
      asyncMap: `function (f) {
        const self = this, promise = f(${value});
        return (async () => ${result.either("await promise", error)})();
      }`,
      asyncAndThrough: `function (f) {
        const self = this, promise = f(${value});
        return (async () => ${result.either(value, `(await promise).error || ${error}`)})();
      }`,
      andTee: tee("value"),
      orTee: tee("error"),
      "safeUnwrap [Symbol.iterator]": "function* () { yield this; return this.value; }",
    },
    ResultAsync: {
      new: "async (promise) => promise",
      fromThrowable: fromAsyncThrowable,
      fromPromise,
      fromSafePromise,
      "combine combineWithAllErrors": `async (results) => ${result.combining("(await results[i])")}`,
      ...asyncMethods({
        map: operation("f", result.either(`await f(${value})`, error)),
        mapErr: operation("f", result.either(value, `await f(${error})`)),
        andThen: promised.chain,
        andThrough: promised.chainFirst,
        orElse: promised.recover,
        match,
        unwrapOr: result.getOr,
      }),
      andTee: asyncTee("value"),
      orTee: asyncTee("error"),
      ...THEN,
      "safeUnwrap [Symbol.asyncIterator]":
        "async function* () { const self = await this; yield self; return self.value; }",
    },
  },
};
