import { type Library, type Members, type Model, PURE } from "../library.js";
import {
  arrow,
  asyncMethods,
  awaited,
  Combinators,
  methods,
  operation,
  type Operations,
  styled,
  THEN,
  withArity,
} from "./combinators.js";

const result = new Combinators({ success: "value", failure: "error" });
const task = new Combinators({ success: "value", failure: "error", settle: awaited });
const maybe = new Combinators({ success: "value", failure: "none" });

/** `map(f, result)` and `map(f)(result)`. */
const dataLast = (operations: Operations, isAsync = false): Members =>
  styled(operations, (names, { parameters, gives }) => {
    const over = (before: readonly string[]): Model =>
      isAsync
        ? `async ${arrow([...before, "source"], `{ const self = await source; return ${gives}; }`)}`
        : arrow([...before, "self"], gives);
    return {
      [names]: over(parameters),
      ...(parameters.length > 0 && { [withArity(names, parameters.length)]: arrow(parameters, over([])) }),
      ...(parameters.length > 1 && {
        [withArity(names, 1)]: `(${parameters[0]}) => (${parameters[1]}, given) => {
          const rest = ${over([])};
          return rest(given) || rest;
        }`,
      }),
    };
  });

const chaining = (it: Combinators): Operations => ({
  map: it.map,
  and: it.and,
  andThen: it.chain,
  or: it.or,
  orElse: it.recover,
  inspect: it.tap,
  flatten: it.flatten,
});

const unwrapping = (it: Combinators): Operations => ({
  mapOr: it.mapOr,
  mapOrElse: it.fold,
  unwrapOr: it.getOr,
  unwrapOrElse: it.getOrElse,
});

const RESULT: Operations = {
  ...chaining(result),
  ...unwrapping(result),
  mapErr: result.mapError,
  inspectErr: result.tapError,
  match: result.cases("Ok", "Err"),
};

const MAYBE: Operations = { ...chaining(maybe), ...unwrapping(maybe), match: maybe.cases("Just", "Nothing") };

// A callback that throws leaves the Task pending for good, with a rejection that nobody can handle.
const TASK: Operations = {
  ...chaining(task),
  mapRejected: task.mapError,
  inspectRejected: task.tapError,
  match: task.cases("Resolved", "Rejected"),
  toPromise: operation("", "self"),
};

/** The functions that catch, of which `head` and `wait` make the asynchronous ones. */
const catchers = (head: string, wait: string, tryOr: string, tryOrElse: string): Members => {
  const orValue = `{ try { return ${result.succeeding(`${wait}f()`)}; } catch { return ${result.failing("error")}; } }`;
  const orElse = result.catching(`${wait}f()`, "onError");
  return {
    [tryOr]: `${head}(error, f) => ${orValue}`,
    [withArity(tryOr, 1)]: `(error) => ${head}(f) => ${orValue}`,
    [tryOrElse]: `${head}(onError, f) => ${orElse}`,
    [withArity(tryOrElse, 1)]: `(onError) => ${head}(f) => ${orElse}`,
    safe: `(f, onError) => ${head}(...args) => ${result.catching(`${wait}f(...args)`, "onError")}`,
  };
};

const NEW_TASK: Model = `async (executor) => {
  let value, error;
  executor((resolved) => { value = resolved; }, (reason) => { error = reason; });
  return { value, error };
}`;

// A function that is not found under its class is looked for under its module.
export const TRUE_MYTH: Library = {
  packages: ["true-myth"],
  functions: {
    ResultImpl: {
      ...methods({ ...RESULT, cast: operation("", "self"), toJSON: operation("", "({ ...self })") }),
      equals: PURE,
    },
    result: {
      ok: `(value) => ${result.succeeding("value")}`,
      err: `(error) => ${result.failing("error")}`,
      "isOk isErr isInstance": PURE,
      "all transposeAll": `(results) => ${result.combining("results[i]")}`,
      ...dataLast(RESULT),
      ...catchers("", "", "tryOr", "tryOrElse"),
    },
    "Ok Err": methods({ cast: operation("", "self") }),
    MaybeImpl: { ...methods({ ...MAYBE, get: operation("name", "({ value: self.value[key] })") }), equals: PURE },
    maybe: {
      "of just": `(value) => ${maybe.succeeding("value")}`,
      "nothing isJust isNothing isInstance": PURE,
      safe: "(f) => (...args) => ({ value: f(...args) })",
      ...dataLast(MAYBE),
    },
    TaskImpl: { ...asyncMethods(TASK), ...THEN },
    "Task TaskConstructor": { new: NEW_TASK },
    task: {
      resolve: `async (value) => ${task.succeeding("value")}`,
      reject: `async (error) => ${task.failing("error")}`,
      "fromResult fromUnsafePromise": "async (source) => source",
      fromPromise: `async (promise, onError) => ${task.catching("await promise", "onError")}`,
      safelyTry: `async (f) => ${task.catching("await f()")}`,
      all: `async (tasks) => ${task.combining("(await tasks[i])")}`,
      race: "async (tasks) => tasks[i]",
      timer: "async () => io()",
      ...dataLast(TASK, true),
      ...catchers("async ", "await ", "tryOr safelyTryOr", "tryOrElse safelyTryOrElse"),
    },
  },
};
