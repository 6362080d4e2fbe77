// Makes up arguments for a function from the types of its parameters, as source text.
import ts from "typescript";
import { randomFrom } from "../../support/mangle.js";

const KEYS = ["a", "b", "list", "a.b", "list.0"];
// The strings of one call are mostly of one kind, since a function of two versions throws unless both are.
const TEXTS = [
  KEYS,
  ["1.2.3", "2.0.0-beta.1", "1.10.0"],
  ["1.2.3", "^1.2.0", ">=1 <3"],
  ["", "Hello <b>wide</b> World &amp; café", "one\ntwo\n", "two_words"],
  ["https://example.com/a/b?x=1&y=2#top", "/users/:id", "a=1&b[c]=2"],
  ["../src/index.ts", "**/*.ts", "/src"],
  ["2h", "10kb", "12px", "text/html", "10.0.0.1"],
  ['{"a":[2,1]}', "[2,1]"],
  ["#336699", "red"],
];
// Out of order, nested and with gaps, so that sorting, merging and pruning in place all show.
const RECORDS = [
  "{ b: 2, a: { b: 1 }, list: [3, 1, 2] }",
  "{ a: { c: [2, 1] }, b: undefined, list: [{ a: 1 }] }",
  "{}",
];
const ANYTHING = [...RECORDS, "[3, 1, 2]", "[{ a: 2 }, { a: 1 }]", '"b"', '"a"', "2", "1", "null"];
const BUILT_IN = {
  Date: "new Date(86400000)",
  RegExp: "/a/",
  Error: 'new Error("failed")',
  URL: 'new URL("https://example.com/?b=1&a=2")',
  Uint8Array: "Uint8Array.of(3, 1, 2)",
  Buffer: "Buffer.of(3, 1, 2)",
};
const DEEPEST = 4;

function sampleOf(maker, type, depth) {
  const { checker, random, texts } = maker;
  const pick = (list) => list[random(list.length)];
  const inner = (part) => sampleOf(maker, part, depth + 1);
  const several = (make) => (depth < DEEPEST ? Array.from({ length: pick([0, 2, 3, 3]) }, make) : []);
  const is = (flags) => (type.flags & flags) !== 0;
  const { TypeFlags } = ts;

  if (type.isUnion()) return sampleOf(maker, pick(type.types), depth);
  if (is(TypeFlags.Any | TypeFlags.Unknown | TypeFlags.Never)) return pick(ANYTHING);
  if (type.isStringLiteral() || type.isNumberLiteral()) return JSON.stringify(type.value);
  if (is(TypeFlags.BooleanLiteral | TypeFlags.Null)) return checker.typeToString(type);
  if (is(TypeFlags.VoidLike)) return "undefined";
  if (is(TypeFlags.TemplateLiteral)) {
    return type.texts
      .map((text, index) => JSON.stringify(text) + (type.types[index] ? ` + ${inner(type.types[index])}` : ""))
      .join(" + ");
  }
  if (is(TypeFlags.StringLike)) return JSON.stringify(pick(random(5) === 0 ? KEYS : texts));
  if (is(TypeFlags.NumberLike)) return pick(["0", "1", "2", "3", "0.5", "-1", "40"]);
  if (is(TypeFlags.BigIntLike)) return "2048n";
  if (is(TypeFlags.ESSymbolLike)) return 'Symbol("a")';
  if (is(TypeFlags.Instantiable)) {
    const constraint = checker.getBaseConstraintOfType(type);
    return constraint && constraint !== type ? inner(constraint) : pick(ANYTHING);
  }

  const name = type.symbol?.name ?? "";
  const held = type.objectFlags & ts.ObjectFlags.Reference ? checker.getTypeArguments(type) : [];
  if (Object.hasOwn(BUILT_IN, name)) return BUILT_IN[name];
  if (checker.isTupleType(type)) return `[${held.map(inner)}]`;
  if (/^(Array|ReadonlyArray|ArrayLike|Iterable)$/.test(name)) return `[${several(() => inner(held[0]))}]`;
  if (/^(Readonly)?Set$/.test(name)) return `new Set([${several(() => inner(held[0]))}])`;
  if (/^(Readonly)?Map$/.test(name)) return `new Map([${several(() => `[${inner(held[0])}, ${inner(held[1])}]`)}])`;
  if (/^Promise(Like)?$/.test(name)) return `Promise.resolve(${inner(held[0])})`;
  const [signature] = type.getCallSignatures();
  if (signature) {
    const returned = signature.getReturnType();
    const givesArgument = returned.flags & (TypeFlags.Any | TypeFlags.Unknown) || depth >= DEEPEST;
    return givesArgument ? "(value) => value" : `() => (${inner(returned)})`;
  }

  const properties = checker.getPropertiesOfType(type);
  const indexed = type.getStringIndexType();
  if (properties.length === 0 && !indexed) return pick(RECORDS);
  const entries = [
    ...(indexed ? several((_, index) => [["b", "a", "list"][index], indexed]) : []),
    ...properties
      .filter(({ flags }) => depth < DEEPEST && (!(flags & ts.SymbolFlags.Optional) || random(4) === 0))
      .map((property) => [property.name, checker.getTypeOfSymbol(property)]),
  ];
  return `{ ${entries.map(([key, part]) => `${JSON.stringify(key)}: ${inner(part)}`)} }`;
}

/** Each is an array literal. They are the same in every run. */
export function argumentListsFor(checker, unit, count) {
  const random = randomFrom(20_250_101);
  const required = unit.parameters.filter(({ questionToken }) => !questionToken);
  const lists = Array.from({ length: count }, (_, index) => {
    const maker = { checker, random, texts: TEXTS[index % TEXTS.length] };
    const samples = (random(3) === 0 ? required : unit.parameters).map(
      (parameter) => (parameter.dotDotDotToken ? "..." : "") + sampleOf(maker, checker.getTypeAtLocation(parameter), 0),
    );
    return `[${samples}]`;
  });
  return [...new Set(lists)];
}
