// Numbers and identifiers.
import { withoutText } from "../conditions.js";
import { IO, type Library, PURE } from "../library.js";
import { PARSES, RANDOM } from "../models.js";

const NUMERAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

function checkNumerals(...values: readonly unknown[]): void {
  if (values.some((value) => typeof value === "string" && !NUMERAL.test(value))) throw new RangeError("Not a numeral");
}

export const DECIMAL: Library = {
  packages: ["decimal.js", "decimal.js-light", "big.js"],
  functions: {
    "*": {
      random: RANDOM,
      "set config": IO,
      isDecimal: PURE,
      "*": { model: PARSES, accepts: checkNumerals, cases: [{ when: withoutText, model: PURE }] },
    },
  },
};

/** Gives NaN for what it cannot read. */
export const BIGNUMBER: Library = {
  packages: ["bignumber.js"],
  functions: { "*": { random: RANDOM, "set config": IO, "*": PURE } },
};

export const UUID: Library = {
  packages: ["uuid"],
  functions: {
    "*": {
      "v1/0 v4/0 v6/0 v7/0 v1/1 v4/1 v6/1 v7/1": RANDOM,
      "v1 v4 v6 v7": "(options, bytes) => { random(); mutate(bytes); return bytes; }",
      "v3/2 v5/2 validate v1ToV6 v6ToV1": PURE,
      "v3 v5": "(name, namespace, bytes) => { mutate(bytes); return bytes; }",
      "parse stringify version": PARSES,
    },
  },
};

export const NANOID: Library = {
  packages: ["nanoid"],
  functions: {
    "*": {
      "nanoid random": RANDOM,
      customAlphabet: `() => ${RANDOM}`,
      customRandom: "(alphabet, size, f) => () => { f(0); }",
    },
  },
};
