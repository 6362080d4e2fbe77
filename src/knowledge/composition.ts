// Function composition, which needs a model for each number of arguments to keep the steps in order.
import type { Members } from "./library.js";

const MOST_STEPS = 12;

const stepNames = (count: number): readonly string[] => Array.from({ length: count }, (_, index) => `f${index}`);

const nest = (steps: readonly string[], input: string): string =>
  steps.reduce((inner, step) => `${step}(${inner})`, input);

/** `names` has spaces between; `extra` is how many arguments are not steps. */
function byArity(names: string, extra: number, modelOf: (steps: readonly string[]) => string): Members {
  const keyOf = (steps: number): string => names.replace(/\S+/g, `$&/${steps + extra}`);
  return Object.fromEntries(
    Array.from({ length: MOST_STEPS }, (_, index) => [keyOf(index + 1), modelOf(stepNames(index + 1))]),
  );
}

/** For a spread or a very long list: any step may get what any step gave. */
const inAnyOrder = (first: string): string => `let value = ${first}; while (0) value = steps[i](value); return value;`;

/** `pipe(value, f, g)` is `g(f(value))`. */
export const pipe = (names: string): Members => ({
  ...byArity(names, 1, (steps) => `(value, ${steps.join(", ")}) => ${nest(steps, "value")}`),
  [names]: `(input, ...steps) => { ${inAnyOrder("input")} }`,
});

/** `value.pipe(f, g)` is `g(f(value))`. */
export const pipeMethod = (names: string): Members => ({
  ...byArity(names, 0, (steps) => `function (${steps.join(", ")}) { return ${nest(steps, "this")}; }`),
  [names]: `function (...steps) { ${inAnyOrder("this")} }`,
});

const ANY_COMPOSITION = `(...steps) => (...args) => { ${inAnyOrder("steps[i](...args)")} }`;

/** `flow(f, g)` is `(...args) => g(f(...args))`. */
export const flow = (names: string): Members => ({
  ...byArity(names, 0, (steps) => `(${steps.join(", ")}) => (...args) => ${nest(steps, "...args")}`),
  [names]: ANY_COMPOSITION,
});

/** `compose(f, g)` is `(...args) => f(g(...args))`. */
export const compose = (names: string): Members => ({
  ...byArity(names, 0, (steps) => `(${steps.join(", ")}) => (...args) => ${nest(steps.toReversed(), "...args")}`),
  [names]: ANY_COMPOSITION,
});
