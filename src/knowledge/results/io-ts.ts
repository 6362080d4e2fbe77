// A codec is modelled as the functions that using it runs. Those of a container are those of its parts.
import { type Library, type Model, PURE } from "../library.js";
import { NEW_ARRAY, OPAQUE } from "../models.js";
import { constants } from "./combinators.js";

// Decoding gives its input, a copy of it or a mix of both, so the result is unknown.
const PLAIN = `{ validate: ${OPAQUE}, decode: ${OPAQUE}, encode: ${OPAQUE}, is: () => 0 }`;

/** The functions of `parts`, and `added` among those that test a value. */
function codec(parts: readonly string[], added?: string): string {
  const all = (member: string): string => parts.map((part) => `${part}.${member}`).join(" || ");
  const tests = (member: string): string => (added ? `${all(member)} || (${added})` : all(member));
  return `({ validate: ${tests("validate")}, decode: ${tests("validate")}, encode: ${all("encode")}, is: ${tests("is")} })`;
}

const OF_ONE: Model = `(part) => ${codec(["part"])}`;
const OF_TWO: Model = `(a, b) => ${codec(["a", "b"])}`;
const TESTS = "(input) => (f(input), unknown())";

export const IO_TS: Library = {
  packages: ["io-ts"],
  functions: {
    Type: {
      new: "(name, is, validate, encode) => ({ is, validate, decode: validate, encode })",
      decode: "function (input) { return this.validate(input); }",
      pipe: `function (next) { return ${codec(["this", "next"])}; }`,
      "asDecoder asEncoder": "function () { return this; }",
    },
    PathReporter: { "failure success": NEW_ARRAY },
    lib: {
      ...constants({
        "string number bigint boolean unknown nullType undefinedType voidType Int UnknownArray UnknownRecord": PLAIN,
      }),
      "literal keyof": `() => (${PLAIN})`,
      "type partial strict": `(parts) => ({ props: parts, ...${codec(["parts[key]"])} })`,
      "union intersection tuple": `(parts) => ${codec(["parts[i]"])}`,
      "array readonlyArray readonly exact": OF_ONE,
      record: OF_TWO,
      "brand refinement": `(part, f) => ${codec(["part"], TESTS)}`,
      recursion: `(name, f) => ({ validate: (input) => f().validate(input), decode: (input) => f().validate(input),
        encode: (value) => f().encode(value), is: (input) => f().is(input) })`,
      identity: "(value) => value",
      success: "(value) => ({ right: value })",
      failure: "(value, context) => ({ left: array({ value, context }) })",
      failures: "(errors) => ({ left: errors })",
    },
  },
};

export const IO_TS_TYPES: Library = {
  packages: ["io-ts-types"],
  functions: {
    "*": {
      ...constants({
        ["BigIntFromString BooleanFromNumber BooleanFromString DateFromISOString DateFromNumber DateFromUnixTime " +
        "IntFromString JsonFromString Json NonEmptyString NumberFromString UUID date regexp"]: PLAIN,
      }),
      "option optionFromNullable nonEmptyArray readonlyNonEmptyArray withFallback fromNullable": OF_ONE,
      either: OF_TWO,
      "setFromArray readonlySetFromArray": `(part, O) => ${codec(["part"], "(input) => (O.compare(input[i], input[i]), unknown())")}`,
      "withValidate withMessage": `(part, f) => ${codec(["part"], TESTS)}`,
    },
  },
};

export const IO_TS_REPORTERS: Library = {
  packages: ["io-ts-reporters"],
  functions: { "*": { "formatValidationErrors reporter": NEW_ARRAY, formatValidationError: PURE } },
};
