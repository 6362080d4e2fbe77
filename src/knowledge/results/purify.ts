import { type Library, type Members, type Model, PURE } from "../library.js";
import { OPAQUE, UNKNOWN } from "../models.js";
import { Combinators, methods, operation, type Operations } from "./combinators.js";

const either = new Combinators({ success: "right", failure: "left" });
const maybe = new Combinators({ success: "value", failure: "none" });

const common = (it: Combinators, onSuccess: string, onFailure: string): Operations => ({
  map: it.map,
  chain: it.chain,
  join: it.flatten,
  alt: it.or,
  altLazy: it.recover,
  orDefault: it.getOr,
  orDefaultLazy: it.getOrElse,
  reduce: operation("f seed", `f(seed, ${it.value}) || seed`),
  caseOf: operation("cases", `${it.cases(onSuccess, onFailure).gives} || cases._()`),
  unsafeCoerce: it.unwrap,
  "extract extractNullable toJSON": it.merge,
  [`if${onSuccess}`]: it.tap,
  [`if${onFailure}`]: it.tapError,
});

const right: Model = `(value) => ${either.succeeding("value")}`;
const just: Model = `(value) => ${maybe.succeeding("value")}`;

/** Building one runs nothing, and running it turns whatever is thrown into a failure. */
const LAZY: Members = {
  ["map mapLeft bimap chain chainLeft join swap ap alt extend filter void finally " +
  "ifLeft ifRight ifJust ifNothing toMaybeAsync toEitherAsync"]: OPAQUE,
  "run orDefault leftOrDefault": `async ${UNKNOWN}`,
};

const lazyCases = (onSuccess: string, onFailure: string): Model =>
  `async (cases) => { const value = unknown()(); return cases.${onSuccess}(value) || cases.${onFailure}(value) || cases._(); }`;

// The types and their modules have the same names, so the functions stand beside the methods.
export const PURIFY: Library = {
  packages: ["purify-ts"],
  functions: {
    Either: {
      right,
      left: `(error) => ${either.failing("error")}`,
      "isLeft isRight equals": PURE,
      ...methods({
        ...common(either, "Right", "Left"),
        mapLeft: either.mapError,
        bimap: either.mapBoth,
        chainLeft: either.recover,
        swap: either.swap,
        leftOrDefault: operation("fallback", "self.left || fallback"),
        leftOrDefaultLazy: operation("f", "f() || self.left"),
        toMaybe: operation("", maybe.succeeding(either.value)),
        leftToMaybe: operation("", maybe.succeeding(either.error)),
      }),
    },
    EitherTypeRef: {
      of: right,
      encase: `(f) => ${either.catching("f()")}`,
      sequence: `(items) => ${either.combining("items[i]")}`,
      lefts: "(items) => array(items[i].left)",
      rights: "(items) => array(items[i].right)",
      isEither: PURE,
    },
    "Maybe Nothing": {
      just,
      "isJust isNothing equals": PURE,
      ...methods({
        ...common(maybe, "Just", "Nothing"),
        chainNullable: maybe.map,
        filter: maybe.tap,
        mapOrDefault: operation("f fallback", maybe.mapOr.gives),
        toList: operation("", "array(self.value)"),
        toEither: operation("error", either.either(maybe.value, "error")),
      }),
    },
    MaybeTypeRef: {
      "of fromNullable fromFalsy": just,
      "empty zero isMaybe": PURE,
      encase: `(f) => ${maybe.catching("f()")}`,
      sequence: `(items) => ${maybe.combining("items[i]")}`,
      catMaybes: "(items) => array(items[i].value)",
    },
    EitherAsync: { ...LAZY, EitherAsync: OPAQUE, caseOf: lazyCases("Right", "Left") },
    MaybeAsync: { ...LAZY, MaybeAsync: OPAQUE, caseOf: lazyCases("Just", "Nothing") },
    EitherAsyncTypeRef: { "fromPromise liftEither sequence all": OPAQUE },
    MaybeAsyncTypeRef: { "fromPromise liftMaybe": OPAQUE },
    // These end the run by throwing, which is how they make its failure.
    "EitherAsyncHelpers MaybeAsyncHelpers": { "liftEither liftMaybe fromPromise throwE": UNKNOWN },
  },
};
