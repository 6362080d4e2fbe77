// A schema is modelled as `{ run }`: the callbacks that decoding or encoding with it runs. Encoding is not told apart.
import type { Entry, Members, Model } from "../library.js";
import { constants, dual, operation } from "./combinators.js";

const PLAIN = "({ run: () => {} })";
const of = (...parts: readonly string[]): string => `({ run: ${parts.map((part) => `${part}.run`).join(" || ")} })`;
const calling = (callback: string): string => `{ run: () => { ${callback}(unknown()); } }`;

/** Version 3 takes the parts one by one, and version 4 in an array. */
const OF_MANY: Entry = {
  model: `(...parts) => ${of("parts[i]")}`,
  cases: [{ when: (call) => call.argument(0).option("concat").isFunction(), model: `(parts) => ${of("parts[i]")}` }],
};
const OF_FIELDS = `({ fields, run: fields[key].run })`;

/** The result may be the input, a copy of it or a mix of both. */
const parser = (head: string, first: string): Model =>
  `(schema) => ${head}() => { schema.run(); ${first} return unknown(); }`;
const parsers = (suffixes: string): string =>
  suffixes.replace(/\S+/g, "decode$& decodeUnknown$& encode$& encodeUnknown$&");

const CHECKS =
  "minLength maxLength length pattern startsWith endsWith includes nonEmptyString trimmed lowercased uppercased " +
  "int finite nonNaN positive negative nonNegative nonPositive between multipleOf greaterThan greaterThanOrEqualTo " +
  "lessThan lessThanOrEqualTo minItems maxItems itemsCount validDate";

export const SCHEMA: Members = {
  ...constants({
    ["String String$ Number Number$ Boolean Boolean$ BigInt BigInt$ Date Date$ Any Unknown Never Null Undefined Void " +
    "Int Finite NonEmptyString NonEmptyTrimmedString Trim Trimmed Positive NonNegative NonNegativeInt UUID ULID " +
    "NumberFromString FiniteFromString DateFromString DateFromSelf DateFromNumber DateTimeUtc"]: PLAIN,
  }),
  "Literal Literals Enums Enum instanceOf tag": `() => ${PLAIN}`,
  Struct: `(fields) => ${OF_FIELDS}`,
  TaggedStruct: `(tag, fields) => ${OF_FIELDS}`,
  ["Array$ ArraySchema NonEmptyArray NullOr NullishOr UndefinedOr Option OptionFromNullOr optional optionalKey " +
  "mutable partial required parseJson fromJsonString"]: `(part) => ${of("part")}`,
  "Union Tuple": OF_MANY,
  "Record/1": `(parts) => ${of("parts.key", "parts.value")}`,
  "Record/2": `(keys, values) => ${of("keys", "values")}`,
  suspend: "(f) => ({ run: () => { f().run(); } })",
  [`${CHECKS} brand pick omit annotate annotations`.replace(/\S+/g, "$&/fn")]: `() => (self) => ${of("self")}`,
  "pick omit annotate annotations": `function () { return ${of("this")}; }`,
  "annotations/2": `(self) => ${of("self")}`,
  check: `function (...checks) { return ${of("this", "checks[i]")}; }`,
  filter: `(f) => (self) => ${of("self", `(${calling("f")})`)}`,
  makeFilter: `(f) => (${calling("f")})`,
  ["isMinLength isMaxLength isPattern isNonEmpty isTrimmed isInt isFinite isBetween isMultipleOf isUUID " +
  "isGreaterThan isGreaterThanOrEqualTo isLessThan isLessThanOrEqualTo"]: `() => ${PLAIN}`,
  "check/fn": `(...checks) => (self) => ${of("self", "checks[i]")}`,
  ...dual({
    "extend compose": operation("other", of("self", "other")),
    optionalWith: operation("options", of("self", `(${calling("options.default")})`)),
    transform: operation("other options", of("self", "other", `(${calling("options[key]")})`)),
  }),
};

export const PARSERS: Members = {
  [`${parsers("Sync")} validateSync`]: parser("", "fail();"),
  [parsers("Promise")]: parser("async ", "fail();"),
  [parsers("Option Either Result Exit")]: parser("", ""),
  is: "(schema) => () => { schema.run(); }",
  // These give an Effect, but decode at once for as long as nothing has to wait.
  [`${parsers("Effect")} decodeUnknown encodeUnknown`]: parser("", ""),
};
