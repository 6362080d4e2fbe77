// The Result libraries offer the same few operations, under their own names and in their own calling styles.
import { CONTROL } from "../ecmascript/control.js";
import type { Members, Model } from "../library.js";

/** An operation on a value called `self`. `gives` is an expression in the notation of models. */
export interface Operation {
  readonly parameters: readonly string[];
  readonly gives: string;
}

/** Operations by name; a key may list several names with spaces between. */
export type Operations = Readonly<Record<string, Operation>>;

export const operation = (parameters: string, gives: string): Operation => ({
  parameters: parameters.split(" ").filter(Boolean),
  gives,
});

export interface Shape {
  /** The properties that hold the two outcomes. */
  readonly success: string;
  readonly failure: string;
  /** How the outcome is had from another value of the same type, where that is a promise or a function. */
  readonly settle?: (value: string) => string;
}

export const awaited = (value: string): string => `(await ${value})`;

/** What can be done with a value of this shape. A model stands for both outcomes at once. */
export class Combinators {
  readonly value: string;
  readonly error: string;
  readonly #shape: Shape;

  constructor(shape: Shape) {
    this.#shape = shape;
    this.value = `self.${shape.success}`;
    this.error = `self.${shape.failure}`;
  }

  succeeding(value: string): string {
    return `({ ${this.#shape.success}: ${value} })`;
  }

  failing(error: string): string {
    return `({ ${this.#shape.failure}: ${error} })`;
  }

  either(value: string, error: string): string {
    return `({ ${this.#shape.success}: ${value}, ${this.#shape.failure}: ${error} })`;
  }

  settled(other: string): string {
    return this.#shape.settle?.(other) ?? other;
  }

  /** A block that gives the outcome of `attempt`, with what it throws passed through `onError`. */
  catching(attempt: string, onError?: string): string {
    const error = onError ? `${onError}(error)` : "error";
    return `{ try { return ${this.succeeding(attempt)}; } catch (error) { return ${this.failing(error)}; } }`;
  }

  /** One outcome for a whole list, of which `item` is any settled member. */
  combining(item: string): string {
    return this.either(`array(${item}.${this.#shape.success})`, `${item}.${this.#shape.failure}`);
  }

  get map(): Operation {
    return operation("f", this.either(`f(${this.value})`, this.error));
  }

  get mapError(): Operation {
    return operation("f", this.either(this.value, `f(${this.error})`));
  }

  get mapBoth(): Operation {
    return operation("onError f", this.either(`f(${this.value})`, `onError(${this.error})`));
  }

  get chain(): Operation {
    return operation("f", `${this.settled(`f(${this.value})`)} || ${this.failing(this.error)}`);
  }

  /** Keeps the value, unless what the callback gives is a failure. */
  get chainFirst(): Operation {
    const next = this.settled(`f(${this.value})`);
    return operation("f", this.either(this.value, `${next}.${this.#shape.failure} || ${this.error}`));
  }

  get recover(): Operation {
    return operation("f", `${this.settled(`f(${this.error})`)} || ${this.succeeding(this.value)}`);
  }

  get tap(): Operation {
    return operation("f", `(f(${this.value}), self)`);
  }

  get tapError(): Operation {
    return operation("f", `(f(${this.error}), self)`);
  }

  get filter(): Operation {
    return operation(
      "f onError",
      `(f(${this.value}), ${this.either(this.value, `onError(${this.value}) || ${this.error}`)})`,
    );
  }

  get and(): Operation {
    return operation("other", `${this.settled("other")} || ${this.failing(this.error)}`);
  }

  get or(): Operation {
    return operation("other", `${this.settled("other")} || ${this.succeeding(this.value)}`);
  }

  get flatten(): Operation {
    return operation("", `${this.settled(this.value)} || ${this.failing(this.error)}`);
  }

  get swap(): Operation {
    return operation("", this.either(this.error, this.value));
  }

  /** Do notation: adds what the callback's outcome holds to the record so far. */
  get bind(): Operation {
    const added = `${this.settled(`f(${this.value})`)}.${this.#shape.success}`;
    return operation("name f", this.either(`{ ...${this.value}, [key]: ${added} }`, this.error));
  }

  get let(): Operation {
    return operation("name f", this.either(`{ ...${this.value}, [key]: f(${this.value}) }`, this.error));
  }

  get bindTo(): Operation {
    return operation("name", this.either(`{ [key]: ${this.value} }`, this.error));
  }

  /** Takes the handler of the failure first. */
  get fold(): Operation {
    return operation("onError f", `onError(${this.error}) || f(${this.value})`);
  }

  /** Takes the two handlers in an object. */
  cases(onSuccess: string, onFailure: string): Operation {
    return operation("cases", `cases.${onSuccess}(${this.value}) || cases.${onFailure}(${this.error})`);
  }

  get mapOr(): Operation {
    return operation("fallback f", `f(${this.value}) || fallback`);
  }

  get getOr(): Operation {
    return operation("fallback", `${this.value} || fallback`);
  }

  get getOrElse(): Operation {
    return operation("f", `f(${this.error}) || ${this.value}`);
  }

  get merge(): Operation {
    return operation("", `${this.value} || ${this.error}`);
  }

  get unwrap(): Operation {
    return operation("", `(fail(), ${this.value})`);
  }

  get unwrapError(): Operation {
    return operation("", `(fail(), ${this.error})`);
  }
}

/** Writes each operation in a calling style, which may give it several entries. */
export function styled(operations: Operations, style: (names: string, operation: Operation) => Members): Members {
  return Object.fromEntries(Object.entries(operations).flatMap(([names, each]) => Object.entries(style(names, each))));
}

/** The key for calls of `names` with exactly `count` arguments. */
export const withArity = (names: string, count: number): string => names.replace(/\S+/g, `$&/${count}`);

export const arrow = (parameters: readonly string[], body: string): Model => `(${parameters.join(", ")}) => ${body}`;

/** `result.map(f)` */
export const methods = (operations: Operations): Members =>
  styled(operations, (names, { parameters, gives }) => ({
    [names]: `function (${parameters.join(", ")}) { const self = this; return ${gives}; }`,
  }));

/** `promised.map(f)`, which gives another promise that a throw in `f` rejects. */
export const asyncMethods = (operations: Operations): Members =>
  styled(operations, (names, { parameters, gives }) => ({
    [names]: `async function (${parameters.join(", ")}) { const self = await this; return ${gives}; }`,
  }));

/** `map(f)(result)` and `map(result, f)`. `over` makes the function of `self` and the parameters it is given. */
export const dual = (operations: Operations, over = overOutcome): Members =>
  styled(operations, (names, { parameters, gives }) => ({
    [names]: over(parameters, gives),
    ...(parameters.length > 0 && { [withArity(names, parameters.length)]: arrow(parameters, over([], gives)) }),
  }));

const overOutcome = (parameters: readonly string[], gives: string): Model => arrow(["self", ...parameters], gives);

const PROMISE = CONTROL["Promise PromiseLike Awaited"];

/** A promised Result is modelled as a promise, so its `then` is the platform's. */
export const THEN: Members = { "then/1": PROMISE["then/1"], then: PROMISE.then };

/** Entries for a library's constants, from expressions in the notation of models. */
export const constants = (values: Readonly<Record<string, string>>): Members =>
  Object.fromEntries(
    Object.entries(values).map(([names, value]) => [names.replace(/\S+/g, "$&/value"), `() => (${value})`]),
  );

/** A body that gives what `step` makes of `acc`, any number of times from `seed` on. */
export const folding = (seed: string, step: string, gives = "acc"): string =>
  `{ let acc = ${seed}; while (0) acc = ${step}; return ${gives}; }`;

/** For a model that looks only at the data: where a call's result is a function, that is the data-last form. */
export const eitherForm = (names: string, model: Model): Members => ({
  [names]: model,
  [names.replace(/\S+/g, "$&/fn")]: `() => ${model}`,
});
