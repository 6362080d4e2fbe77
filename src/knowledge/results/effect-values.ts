// Effect's modules for primitives, plain objects, orders and matching. Version 4 renamed many of their functions.
import type { Condition } from "../conditions.js";
import { type Library, type Members, type Model, PURE } from "../library.js";
import { IDENTITY, NEW_ARRAY, PARSES } from "../models.js";
import { dual, eitherForm, operation } from "./combinators.js";

/** For a module that shares its name with a type, whose methods must not take its entries. */
export const byPath = (module: string): string => `dist/${module} dist/dts/${module}`;

const PRIMITIVE: Model = "() => 0";

const COMPARISONS =
  "lessThan lessThanOrEqualTo greaterThan greaterThanOrEqualTo " +
  "isLessThan isLessThanOrEqualTo isGreaterThan isGreaterThanOrEqualTo";

/** `Order`, `Equivalence` and `Predicate` are all functions of one or two values. */
const RELATIONS: Members = {
  "make reverse flip not": "(f) => (a, b) => { f(a, b); f(b, a); }",
  "struct Struct getEquivalence getOrder makeEquivalence makeOrder":
    "(parts) => (a, b) => { parts[key](a[key], b[key]); }",
  tuple: "(...parts) => (a, b) => { parts[i](a[i], b[i]); }",
  Tuple: "(parts) => (a, b) => { parts[i](a[i], b[i]); }",
  "array Array_": "(f) => (a, b) => { f(a[i], b[i]); }",
  "combineAll every some": "(parts) => { const f = each(parts); return (a, b) => { f(a, b); }; }",
  ...dual({
    mapInput: operation("f", "((a, b) => { self(f(a), f(b)); })"),
    "combine and or xor nand nor eqv implies compose": operation("other", "((a, b) => { self(a, b); other(a, b); })"),
  }),
};

/** `f(order)` gives a function that may be called data-last, and a closure cannot count its arguments. */
const byOrder = (gives: string, bound = "other"): Model => `(f) => (a, b) => {
  const both = (self, other) => (f(self, ${bound}), ${gives});
  return both(a, b) || ((self) => both(self, a)); }`;
const BOUND = "other.minimum || other.maximum";

const COPIES_FIELDS: Model = "(fields) => ({ ...fields })";

const allFunctions: Condition = (call) =>
  call.arguments.every((argument) => argument.isFunction() || argument.mayBeNamed(/^SafeRefinement$/));

const handling = (handler: string, tests = "0"): string =>
  `(self) => ({ finish: self.finish, run: self.run || ((input) => (${tests}, ${handler}(input))) })`;
const finishing = (gives: string): string => `(self) => self.finish((input) => ${gives})`;

/** A matcher holds its handlers in `run`. Its `finish` applies them to the value, or gives a function that will. */
const MATCH: Members = {
  value: "(input) => ({ run: 0, finish: (run) => run(input) })",
  type: "() => ({ run: 0, finish: (run) => run })",
  withReturnType: `() => ${IDENTITY}`,
  "when not": {
    model: `(pattern, f) => ${handling("f", "pattern(input), pattern[key](input[key])")}`,
    cases: [{ when: allFunctions, model: `(pattern, f) => ${handling("f", "pattern(input)")}` }],
  },
  "whenOr whenAnd": {
    model: `(...given) => ${handling("given[i]", "given[i][key](input[key])")}`,
    cases: [{ when: allFunctions, model: `(...given) => ${handling("given[i]")}` }],
  },
  "tag tagStartsWith": `(...given) => ${handling("given[i]")}`,
  "discriminator discriminatorStartsWith": `() => (...given) => ${handling("given[i]")}`,
  tags: `(cases) => ${handling("cases[key]")}`,
  discriminators: `() => (cases) => ${handling("cases[key]")}`,
  tagsExhaustive: `(cases) => ${finishing("self.run(input) || cases[key](input)")}`,
  discriminatorsExhaustive: `() => (cases) => ${finishing("self.run(input) || cases[key](input)")}`,
  orElse: `(f) => ${finishing("self.run(input) || f(input)")}`,
  // The types rule out the value on which these throw.
  "exhaustive orElseAbsurd": finishing("self.run(input)"),
  option: finishing("({ value: self.run(input) })"),
  either: finishing("({ right: self.run(input), left: input })"),
  result: finishing("({ success: self.run(input), failure: input })"),
  typeTags: "() => (cases) => (input) => cases[key](input)",
  ...dual({ valueTags: operation("cases", "cases[key](self)") }),
  "any bigint boolean date defined nonEmptyString number record string symbol _null _undefined": PRIMITIVE,
  "is instanceOf instanceOfUnsafe": `() => ${PRIMITIVE}`,
};

export const VALUES: Library["functions"] = {
  "String Number Boolean Duration": { "Order Equivalence": PRIMITIVE },
  String: {
    ...eitherForm(
      "concat includes startsWith endsWith isEmpty isNonEmpty isString length localeCompare normalize padEnd padStart " +
        "repeat replace replaceAll slice substring takeLeft takeRight trim trimEnd trimStart stripMargin " +
        "toLowerCase toUpperCase toLocaleLowerCase toLocaleUpperCase capitalize uncapitalize camelToSnake kebabToSnake " +
        "pascalToSnake snakeToCamel snakeToKebab snakeToPascal camelCase constantCase kebabCase pascalCase snakeCase",
      PRIMITIVE,
    ),
    ...eitherForm("at charAt charCodeAt codePointAt indexOf lastIndexOf match search", PURE),
    ...eitherForm("split", NEW_ARRAY),
  },
  "Number Duration": eitherForm(`${COMPARISONS} between clamp min max sum subtract divide`, PURE),
  Number: {
    ...eitherForm("isNumber increment decrement multiply multiplyAll sumAll negate parse remainder round sign", PURE),
    ...eitherForm("unsafeDivide", PURE),
    ...eitherForm("divideUnsafe", PARSES),
  },
  Boolean: {
    ...eitherForm("isBoolean not and or xor nand nor eqv implies every some", PRIMITIVE),
    ...dual({ match: operation("cases", "cases.onFalse() || cases.onTrue()") }),
  },
  Duration: {
    ...eitherForm(
      "nanos micros millis seconds minutes hours days weeks toNanos toMillis toSeconds toMinutes toHours toDays toWeeks " +
        "isDuration isFinite isZero equals times divideUnsafe parts format formatIso fromIso decodeUnknown fromInput",
      PURE,
    ),
    // Their argument's type admits only what they accept.
    "decode fromInputUnsafe": PURE,
  },
  [`Order Equivalence Predicate ${byPath("Struct")}`]: RELATIONS,
  "Order Equivalence": {
    "string number boolean bigint String Number Boolean BigInt Date": PRIMITIVE,
    "strict strictEqual": `() => ${PRIMITIVE}`,
  },
  Order: {
    [COMPARISONS]: byOrder("0"),
    "min max": byOrder("self || other"),
    "between isBetween": byOrder("0", BOUND),
    clamp: byOrder(`self || ${BOUND}`, BOUND),
  },
  Predicate: eitherForm(
    "hasProperty isTagged isTupleOf isTupleOfAtLeast isBigInt isBoolean isDate isError isFunction isIterable isMap " +
      "isNull isNotNull isUndefined isNotUndefined isNullable isNotNullable isNullish isNotNullish isNumber isObject " +
      "isRecord isPromise isPromiseLike isRegExp isSet isString isSymbol isTruthy isUint8Array",
    PRIMITIVE,
  ),
  Equal: eitherForm("equals isEqual", PRIMITIVE),
  [byPath("Struct")]: {
    ...eitherForm("pick omit", "(self) => ({ ...self })"),
    ...eitherForm("get", "(self) => self[key]"),
    keys: NEW_ARRAY,
    entries: "(self) => array([0, self[key]])",
    ...dual({
      evolve: operation("steps", "({ ...self, [key]: steps[key](self[key]) })"),
      assign: operation("other", "({ ...self, ...other })"),
    }),
  },
  [byPath("Tuple")]: {
    make: "(...items) => array(items[i])",
    ...dual({
      getFirst: operation("", "self[0]"),
      getSecond: operation("", "self[1]"),
      swap: operation("", "[self[1], self[0]]"),
      "at get": operation("index", "self[i]"),
      appendElement: operation("item", "array(self[i] || item)"),
      map: operation("f", "array(f(self[i]))"),
      mapFirst: operation("f", "[f(self[0]), self[1]]"),
      mapSecond: operation("f", "[self[0], f(self[1])]"),
      mapBoth: operation("cases", "[cases.onFirst(self[0]), cases.onSecond(self[1])]"),
      evolve: operation("steps", "array(self[i] || steps[i](self[i]))"),
    }),
  },
  Data: {
    "TaggedError TaggedClass tagged _case": `() => ${COPIES_FIELDS}`,
    struct: COPIES_FIELDS,
    tuple: "(...items) => array(items[i])",
    array: "(items) => array(items[i])",
    // A function is the one object that a model can make with no members but its own.
    taggedEnum: `() => { const makers = () => {}; makers[key] = ${COPIES_FIELDS}; makers.$is = () => ${PRIMITIVE};
      makers.$match = (a, b) => b[key](a) || ((self) => a[key](self)); return makers; }`,
  },
  "Error Class": { new: COPIES_FIELDS },
  Redacted: { make: "(value) => ({ value })", value: "(self) => self.value", isRedacted: PRIMITIVE },
  Match: MATCH,
};
