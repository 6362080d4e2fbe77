import { flow, pipe } from "../composition.js";
import { type Library, PURE } from "../library.js";
import { IDENTITY, LOG, NEW_ARRAY, RANDOM, TIME } from "../models.js";
import { COLLECTIONS } from "./fp-ts-collections.js";
import { monoid, TYPE_CLASSES } from "./fp-ts-instances.js";
import { MONAD_MODULES } from "./fp-ts-monads.js";

// The modules share their models, so a module is given a few names that only its siblings export.
export const FP_TS: Library = {
  packages: ["fp-ts"],
  functions: {
    ...MONAD_MODULES,
    ...COLLECTIONS,
    ...TYPE_CLASSES,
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
    boolean: { isBoolean: PURE, "match matchW fold foldW": "(onFalse, onTrue) => () => onFalse() || onTrue()" },
    number: { isNumber: PURE },
    string: {
      "isString isEmpty size toUpperCase toLowerCase trim trimLeft trimRight": "() => 0",
      "replace slice includes startsWith endsWith": "() => () => 0",
      split: `() => ${NEW_ARRAY}`,
    },
    struct: {
      evolve: "(steps) => (self) => ({ [key]: steps[key](self[key]) })",
      getAssignSemigroup: `() => ${monoid("({ ...a, ...b })")}`,
    },
    "Tuple ReadonlyTuple": {
      "fst extract": "(self) => self[0]",
      snd: "(self) => self[1]",
      swap: "(self) => [self[1], self[0]]",
      "mapFst map": "(f) => (self) => [f(self[0]), self[1]]",
      "mapSnd mapLeft": "(f) => (self) => [self[0], f(self[1])]",
      bimap: "(g, f) => (self) => [f(self[0]), g(self[1])]",
    },
    Json: { "parse stringify": PURE },
    Console: { "log info warn error": `() => ${LOG}` },
    Date: { "now create": TIME },
    Random: {
      "random randomBool": RANDOM,
      "randomInt randomRange": `() => ${RANDOM}`,
      randomElem: "(items) => () => (random(), items[i])",
    },
  },
};
