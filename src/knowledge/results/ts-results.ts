import { type Library, type Members, type Model, PURE } from "../library.js";
import { awaited, Combinators, methods, operation, type Operations, type Shape, styled, THEN } from "./combinators.js";

const unwrapping = (it: Combinators): Operations => ({
  map: it.map,
  andThen: it.chain,
  mapOr: it.mapOr,
  mapOrElse: it.fold,
  or: it.or,
  orElse: it.recover,
  "else unwrapOr": it.getOr,
  unwrapOrElse: it.getOrElse,
  "unwrap expect": it.unwrap,
  safeUnwrap: operation("", it.value),
});

/** An `AsyncResult` may be awaited itself, or through its `promise`. */
const promising = (parameters: readonly string[], body: string): Model =>
  `function (${parameters.join(", ")}) { const made = (async () => ${body})(); made.promise = made; return made; }`;

const asyncMethods = (operations: Operations): Members =>
  styled(operations, (names, { parameters, gives }) => ({
    [names]: promising(parameters, `{ const self = await this; return ${gives}; }`),
  }));

/** The fork renamed the properties, and has more methods. */
function tsResults(name: string, shape: Shape): Library {
  const result = new Combinators(shape);
  const option = new Combinators({ ...shape, failure: "none" });
  const promised = new Combinators({ ...shape, settle: awaited });
  const { value, error } = result;
  const succeed = `(value) => ${result.succeeding("value")}`;
  const fail = `(error) => ${result.failing("error")}`;
  const common: Members = {
    "isOk isErr isSome isNone": PURE,
    "toAsyncResult toAsyncOption": promising([], "this"),
    "[Symbol.iterator]": `function () { return iterator(each(this.${shape.success})); }`,
  };
  const toOption = operation("", option.succeeding(value));
  const toResult = operation("error", result.either(value, "error"));
  return {
    packages: [name],
    functions: {
      "*": { "Ok Some": succeed, Err: fail },
      "Ok OkImpl Some SomeImpl": { new: succeed },
      "Err ErrImpl": { new: fail },
      "BaseResult OkImpl ErrImpl": {
        ...common,
        ...methods({
          ...unwrapping(result),
          mapErr: result.mapError,
          "unwrapErr expectErr": result.unwrapError,
          toOption,
        }),
      },
      "BaseOption SomeImpl NoneImpl": { ...common, ...methods({ ...unwrapping(option), toResult }) },
      Result: {
        wrap: `(f) => ${result.catching("f()")}`,
        wrapAsync: `async (f) => ${result.catching("await f()")}`,
        "all any partition": "() => unknown()",
        isResult: PURE,
      },
      Option: { "fromNullable fromOptional fromNullish": succeed, "all any": "() => unknown()", isOption: PURE },
      "AsyncResult AsyncOption": {
        new: promising(["start"], "start"),
        ...THEN,
        ...asyncMethods({
          map: operation("f", result.either(`await f(${value})`, error)),
          mapErr: operation("f", result.either(value, `await f(${error})`)),
          andThen: promised.chain,
          or: promised.or,
          orElse: promised.recover,
          toOption,
          toResult,
        }),
      },
    },
  };
}

export const TS_RESULTS = tsResults("ts-results", { success: "val", failure: "val" });
export const TS_RESULTS_ES = tsResults("ts-results-es", { success: "value", failure: "error" });
