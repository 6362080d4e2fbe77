// Arbitrary-precision numbers. None of them changes in place. A `NaN` among the operands counts as a broken invariant.
import type { Argument, Condition } from "../conditions.js";
import { type Entry, IO, type Library, type Members, PURE } from "../library.js";
import { PARSES, RANDOM } from "../models.js";
import { pureUnless } from "../pure-unless.js";

const PLAIN_NUMERAL = /^-?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const ANY_NUMERAL =
  /^[+-]?((\d+(_\d+)*\.?\d*|\.\d+)([eE][+-]?\d+)?|0[xX][\da-fA-F]+|0[oO][0-7]+|0[bB][01]+|Infinity|NaN)$/;

const spells = (numeral: RegExp, operand: Argument): boolean => numeral.test(String(operand.constant() ?? ""));

const reading = (numeral: RegExp): Entry =>
  pureUnless({ fail: (call) => call.arguments.some((operand) => operand.mayBeText() && !spells(numeral, operand)) });

const mayDivideByZero: Condition = (call) =>
  !spells(PLAIN_NUMERAL, call.argument(0)) || Number(call.argument(0).constant()) === 0;

/** For the packages that have no infinity and no `NaN` to give. */
const DIVIDES: Entry = pureUnless({ fail: mayDivideByZero });

const COMMON =
  "new abs eq gt gte lt lte minus plus pow times toExponential toFixed toPrecision toString toNumber valueOf toJSON";
const DIVISIONS = "div dividedBy mod modulo";
const LONG_NAMES =
  "absoluteValue comparedTo decimalPlaces dp isInteger isNegative isPositive isZero negated precision sd";
const OF_DECIMALS =
  "add sub mul neg cmp equals greaterThan greaterThanOrEqualTo lessThan lessThanOrEqualTo exp toDecimalPlaces " +
  "toPower toSignificantDigits";
const ROOTS_AND_LOGARITHMS = "sqrt squareRoot log logarithm ln naturalLogarithm";

const SETTINGS: Members = { "set config": IO, clone: PURE };

export const BIG: Library = {
  packages: ["big.js"],
  functions: {
    "*": {
      [`${COMMON} Big BigConstructor add sub mul neg cmp prec round`]: reading(PLAIN_NUMERAL),
      "div mod": DIVIDES,
      sqrt: PARSES,
    },
  },
};

export const DECIMAL_LIGHT: Library = {
  packages: ["decimal.js-light"],
  functions: {
    "*": {
      ...SETTINGS,
      [`${COMMON} ${LONG_NAMES} ${OF_DECIMALS} exponent isint isneg ispos todp toInteger toint tosd val`]:
        reading(PLAIN_NUMERAL),
      [`${DIVISIONS} idiv dividedToIntegerBy`]: DIVIDES,
      [ROOTS_AND_LOGARITHMS]: PARSES,
    },
  },
};

const ONLY_OF_DECIMAL =
  "Decimal ceil floor round trunc truncated clamp clampedTo cbrt cubeRoot divToInt dividedToIntegerBy isFinite " +
  "isInt isNaN isNeg isPos naturalExponential log2 log10 hypot max min sign sum toBinary toDP toFraction toHex " +
  "toHexadecimal toNearest toOctal toSD sin cos tan sinh cosh tanh asin acos atan atan2 asinh acosh atanh sine " +
  "cosine tangent hyperbolicSine hyperbolicCosine hyperbolicTangent inverseSine inverseCosine inverseTangent " +
  "inverseHyperbolicSine inverseHyperbolicCosine inverseHyperbolicTangent";

export const DECIMAL: Library = {
  packages: ["decimal.js"],
  functions: {
    "*": {
      ...SETTINGS,
      [`${COMMON} ${LONG_NAMES} ${OF_DECIMALS} ${DIVISIONS} ${ROOTS_AND_LOGARITHMS} ${ONLY_OF_DECIMAL}`]:
        reading(ANY_NUMERAL),
      isDecimal: PURE,
      random: RANDOM,
    },
  },
};

const OF_BIGNUMBER =
  `${COMMON} ${LONG_NAMES} ${DIVISIONS} ` +
  "BigNumber idiv dividedToIntegerBy exponentiatedBy integerValue isEqualTo isFinite isGreaterThan " +
  "isGreaterThanOrEqualTo isLessThan isLessThanOrEqualTo isNaN multipliedBy shiftedBy sqrt squareRoot toFormat " +
  "toFraction maximum max minimum min sum";

export const BIGNUMBER: Library = {
  packages: ["bignumber.js"],
  functions: {
    // From version 10, whose types are in this folder, a bad numeral throws. Before that it gave `NaN`.
    "dist/": { [`${OF_BIGNUMBER} toBigInt toObject`]: reading(ANY_NUMERAL), fromFormat: PARSES },
    "*": { ...SETTINGS, [`${OF_BIGNUMBER} isBigNumber`]: PURE, random: RANDOM },
  },
};
