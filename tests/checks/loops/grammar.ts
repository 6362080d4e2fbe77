// Loops near and over the edge of what can be rewritten, and inputs that tell a wrong rewrite from a right one.
import fc from "fast-check";

export const PRELUDE = `
type Shape = { kind: "circle"; radius: number } | { kind: "square"; side: number };
interface Item { id: number; name?: string; tags: string[] }
type Reply = { ok: true; body: number } | { ok: false; body: string };
interface Input {
  numbers: number[]; words: string[]; maybes: (number | undefined)[]; mixed: (string | number | null)[];
  items: Item[]; shapes: Shape[]; rows: number[][]; pairs: [string, number][]; bytes: Uint8Array; text: string;
  set: Set<number>; map: Map<string, number>; like: ArrayLike<number>; live: Iterable<number>; loose: any[];
  replies: Reply[]; absent: Item;
  wanted: number; word: string; option?: string; poke(n: number): number;
}
export const trace: unknown[] = [];
function note(n: number): number { trace.push(n); return n + trace.length; }
function check(n: number, label: string): number { if (n % 3 === 2) throw new Error(label + n); return n; }
let tallied = 0;
function tally(): number { return ++tallied * 0; }
function twice(n: number, extra = 0): number { return n * 2 + extra; }
function isText(value: unknown): value is string { return typeof value === "string"; }
function isPresent<T>(value: T | null | undefined): value is T { return value != null; }
function isCircle(shape: Shape): shape is Extract<Shape, { kind: "circle" }> { return shape.kind === "circle"; }
function isNamed(item: Item): item is Item & { name: string } { return item.name !== undefined; }
function* counted(ns: number[]): Generator<number> { try { for (const n of ns) yield note(n); } finally { note(-1); } }
`;

const pick = (...choices) => fc.constantFrom(...choices);
const mostly = (usual, ...rare) => fc.oneof({ weight: 4, arbitrary: pick(...usual) }, pick(...rare));

// `$` is the element. `number` makes a number of it; a guard is a test and a number that needs the test's narrowing.
const ELEMENTS = {
  number: {
    type: "number",
    number: "$",
    same: "wanted",
    guards: [
      ["$ > 1", "$"],
      ["$", "1 / $"],
    ],
  },
  string: { type: "string", number: "$.length", same: "word", guards: [['$ !== ""', "parseInt($)"]] },
  maybe: {
    type: "number | undefined",
    number: "($ ?? 7)",
    same: "undefined",
    guards: [
      ["$ !== undefined", "$ + 1"],
      ["$ != null", "$"],
      ["isPresent($)", "$ + 1"],
      ["$", "$ * 2"],
      ["$ !== undefined && $ > 0", "$"],
    ],
  },
  mixed: {
    type: "string | number | null",
    number: "Number($)",
    same: "wanted",
    guards: [
      ['typeof $ === "string"', "$.length"],
      ['typeof $ === "number"', "$"],
      ["isText($)", "$.length"],
      ["!isText($)", "($ ?? 0) * 2"],
      ["$ !== null", "$.toString().length"],
    ],
  },
  item: {
    type: "Item",
    number: "$.id",
    same: "input.items[0]",
    pattern: ["{ id, tags, name = word }", "(id + tags.length + name.length)"],
    guards: [
      ["$.name", "$.name.length"],
      ["isNamed($)", "$.name.length"],
      ["$.tags.length > 0", "$.tags[0].length"],
    ],
  },
  shape: {
    type: "Shape",
    number: "$.kind.length",
    same: "input.shapes[0]",
    guards: [
      ['$.kind === "circle"', "$.radius"],
      ['"side" in $', "$.side"],
      ["isCircle($)", "$.radius"],
      ['$.kind !== "circle"', "$.side"],
    ],
  },
  reply: {
    type: "Reply",
    number: "Number($.body)",
    same: "input.replies[0]",
    pattern: ["{ ok, body }", "Number(body)"],
    guards: [
      ["$.ok", "$.body * 2"],
      ["ok", "body * 2"],
    ],
  },
  row: { type: "number[]", number: "$.length", same: "input.numbers", many: "$", guards: [["$.length > 0", "$[0]"]] },
  pair: {
    type: "[string, number]",
    number: "$[1]",
    same: "input.pairs[0]",
    pattern: ["[key, size]", "(key.length + size)"],
    guards: [["$[0]", "$[1]"]],
  },
  unknown: {
    type: "unknown",
    number: "Number($)",
    same: "wanted",
    guards: [
      ['typeof $ === "string"', "$.length"],
      ["isText($)", "$.length"],
      ["$ instanceof Array", "$.length"],
      ["Array.isArray($)", "$.length"],
    ],
  },
  any: { type: "any", number: "$", same: "wanted", guards: [['typeof $ === "string"', "$.length"]] },
};

const ARRAYS = [
  ["number", "input.numbers"],
  ["number", "input.numbers"],
  ["number", "[...input.numbers]"],
  ["string", "input.words"],
  ["maybe", "input.maybes"],
  ["mixed", "input.mixed"],
  ["item", "input.items"],
  ["shape", "input.shapes"],
  ["reply", "input.replies"],
  ["row", "input.rows"],
  ["pair", "input.pairs"],
  ["any", "input.loose"],
  ["unknown", "[...input.mixed, ...input.rows].map((value): unknown => value)"],
];
const OTHERS = [
  ["number", "input.bytes"],
  ["number", "(wanted ? input.bytes : input.numbers)"],
  ["mixed", "(wanted ? input.words : input.numbers)"],
  ["string", "input.text"],
  ["number", "input.set"],
  ["pair", "input.map"],
  ["number", "input.map.values()"],
  ["number", "input.like"],
  ["number", "(input.like as number[])"],
  ["number", "(input.set as unknown as number[])"],
  ["number", "input.live"],
  ["number", "counted(input.numbers)"],
  ["maybe", "new Array<number | undefined>(3)"],
  ["maybe", "[1, , 2]"],
  ["maybe", "new Array<number>(2).concat(input.numbers)"],
];

// `#` is a number made of the element, `@` the index, `XS` the collection.
const number = mostly(
  ["#", "# * 2", "# + 0.1 + wanted", "twice(#)", "# - @", "Math.max(#, 1)", "# > 1 ? # : -1", "# + XS.length"],
  "note(#)",
  "note(#)",
  'check(#, "a")',
  'check(# + 1, "b")',
  "input.poke(#)",
  "input.poke(1) + #",
  "grow() + #",
  "# + shrink()",
  "overwrite() + #",
  "rebind() + #",
  "# + count++",
  "bump() + #",
  "(input.words.length < 6 ? input.words.push(word) : 0) + #",
  "# + tally()",
  "# + count",
  "(await #)",
  "(yield #, 1)",
  "# + peek()",
  "# + input.option.length",
  "# + narrowed.length",
  "# + settled.length",
  "(note(1), #)",
  "# /* inline */ + 1",
  "[1, 2].map((n) => n + #)[1]",
  "defer(() => #)",
  "`a\n    ${#}`.length",
  "# + evolving.length",
  "# + RegExp.$1.length",
  "Number(RegExp.lastMatch)",
);
const test = mostly(
  [
    "N > 1",
    "N <= 2",
    "N % 2 === 0",
    "!(N > 0)",
    "GUARD",
    "GUARD",
    "!(GUARD)",
    "$ === SAME",
    "SAME !== $",
    "N !== 1 && # !== 2",
    "N === 1 || # > 2",
  ],
  "N",
  "$ == SAME",
  "$ === input.absent.id",
  "/([1-3]+)/.test(String(#))",
  "(N || undefined) ?? wanted",
);

const SKIP = "if (!(TEST)) continue;";
const building = fc
  .tuple(
    mostly(
      ["const out: TYPE[] = [];"],
      "const out = [];",
      "let out: TYPE[] = [];",
      "var out: TYPE[] = [];",
      "const out = new Array<TYPE>();",
      "const out = [] as TYPE[];",
      "const out = new Array<TYPE>(XS.length);",
    ),
    pick(
      ["number", "out.push(V);"],
      ["number", "out[@] = V;"],
      ["(ELEMENT)", "if (TEST) out.push($);"],
      ["(ELEMENT)", "out.push($);"],
      ["number", "if (TEST) out.push(V);"],
      ["number", "if (TEST) continue; out.push(V);"],
      ["number", "if (GUARD) out.push(GUARDED);"],
      ["number", "if (!(GUARD)) continue; out.push(GUARDED);"],
      ["number", "if (GUARD) out.push($);"],
      ["number", "out.push(...MANY);"],
      ["number", "if (TEST) out.push(...MANY);"],
      ["number", "out.push(V, N);"],
      ["number", "out = out.concat(MANY);"],
      ["number", "for (const cell of MANY) out.push(cell);"],
      ["number", "for (const cell of MANY) if (cell > 0) out.push(cell + V);"],
      ["[number, number]", "for (const cell of MANY) out.push([cell, V]);"],
      ["number", "if (/([1-3]+)/.test(String(#))) out.push(Number(RegExp.$1));"],
      ["number", "const v = V; out.push(v + 1);"],
      ["number", "const v = V; if (v > 1) out.push(v);"],
      ["number", `${SKIP} const v = V; // why\n out.push(v);`],
      ["number", "if (!out.includes(V)) out.push(V);"],
      ["Shape", 'out.push({ kind: "circle", radius: V });'],
      ["[string, number]", 'if (GUARD) out.push(["k", GUARDED]);'],
      ["number[]", "if (GUARD) out.push([GUARDED]);"],
      ['("a" | "b")', 'out.push(TEST ? "a" : "b");'],
      ["(() => number)", "out.push(() => V);"],
      ["number", "if (TEST) break; out.push(V);"],
      ["number", "if (TEST) out.push(V); else out.push(0);"],
    ),
    mostly(
      ["return out;"],
      "out.push(out[0]); return out;",
      "return [out, out.length];",
      "\n;[count] = [out.length]\nreturn out",
    ),
  )
  .map(([declaration, [type, body], after]) => [
    declaration.replace("TYPE", type),
    body,
    after,
    after === "return out;" ? `${type}[]` : undefined,
  ]);

const searching = pick(
  ["", "if (TEST) return true;", "return false;", "boolean"],
  ["", "if (TEST) return false;", "return true;", "boolean"],
  ["", `${SKIP} return false;`, "return true;"],
  ["", "if (TEST) return $;", "return undefined;", "ELEMENT | undefined"],
  ["", "if (TEST) return $;", "return null;"],
  ["", "if (TEST) return $;", ""],
  ["", "if (TEST) return $;", "return note(5);"],
  ["", "if (GUARD) return $;", "return -1;", "number"],
  ["", "if (TEST) return @;", "return -1;", "number"],
  ["let out = false;", "if (TEST) { out = true; break; }", "return out;", "boolean"],
  ["let out = false;", "if (TEST) out = true;", "return [out];"],
  ["let out = false;", "if (/([1-3]+)/.test(String(#))) out = true;", "return [out, RegExp.$1];"],
  ["", "if ($ === input.absent.id) return true;", "return false;"],
  ["let out = true;", "if (TEST) { out = false; break; }", "return [out];"],
  ["let out = -1;", "if (TEST) { out = @; break; }", "return out;"],
  ["let out: ELEMENT | undefined;", "if (TEST) { out = $; break; }", "return out;"],
  ["let out;", "if (TEST) out = $;", "return out;"],
  ["let out = null;", "if (TEST) { out = $; break; }", "return out;"],
  ["let out: number | undefined;", "if (GUARD) { out = $; break; }", "return out;"],
);

const folding = fc
  .tuple(
    mostly(
      ["let out = 0;", "let out: number = 1;", "let out = wanted;"],
      "var out = 0.1;",
      "let out = note(3);",
      "let out = count;",
      'let out = "";',
      "let out: number | string = 0;",
      "let out = XS.length;",
    ),
    pick(
      "out += V;",
      "out -= V;",
      "out *= V;",
      "out = Math.max(out, V);",
      "out = V - out;",
      "out += $;",
      "const v = V; out ^= v;",
      "out += out + V;",
      "if (TEST) out += V;",
      "out = twice({ out }.out, V);",
    ),
    pick(["return out;", "number"], ["out++; return out;"], ["return [out];"]),
  )
  .map(([declaration, body, after]) => [declaration, body, ...after]);

const acting = pick(
  "note(V);",
  "note(V); note(N);",
  "if (TEST) break; note(V);",
  "if (GUARD) note(GUARDED);",
  "if (TEST) continue outer; note(V);",
  "for (let k = 0; k < 2; k++) note(V);",
  "XS[@] = $; note(V);",
  "note(V); @++;",
  "let held = $; held = SAME; trace.push(held);",
  "if (TEST) trace.push($); else note(V);",
  "switch (N) { case 1: note(V); default: trace.push($); }",
).map((body) => ["", body, "return count;", "number"]);

const head = fc.oneof(
  pick(
    "for (const x of XS)",
    "for (const x of XS)",
    "for (let i = 0; i < XS.length; i++)",
    "for (let i = 0; i < XS.length; i++) const",
  ),
  pick(
    "for (const x of XS)",
    "for (let i = 0; XS.length > i; i += 1)",
    "for (let i = 0, n = XS.length; i < n; ++i)",
    "for (const [i, x] of XS.entries())",
  ),
  pick(
    "for (var i = 0; i < XS.length; i++)",
    "for (var x of XS)",
    "for (let i = 0; i < length; i++)",
    "for (const PATTERN of XS)",
    "for (let i = 1; i < XS.length; i++)",
    "for (let i = 0; i <= XS.length - 1; i++)",
  ),
);

// Declared only where the loop uses them.
const LOCALS = {
  "grow(": "const grow = () => (XS.length < 6 ? XS.push(XS[0]) : 0);",
  "shrink(": "const shrink = () => { if (XS.length > 1) XS.pop(); return 1; };",
  "overwrite(": "const overwrite = () => { XS.reverse(); return 1; };",
  "rebind(": "const rebind = () => { XS = XS.slice(1).concat(XS.slice(0, 1)); return 1; };",
  "bump(": "const bump = () => ++count;",
  "peek(": "function peek(): number { return String(out).length; }",
  "defer(": "const defer = (f: () => number) => trace.push(f);",
  "input.option": "if (input.option === undefined) throw new Error();",
  narrowed: 'let narrowed: string | undefined = word; const reset = () => { narrowed = "r"; };',
  settled: 'let settled = input.option; if (!settled) settled = "s";',
  evolving: "const evolving = []; evolving.push(1);",
};

const parts = fc.record({
  source: mostly(ARRAYS, ...OTHERS),
  holder: mostly(["local"], "path", "field"),
  head,
  form: fc.oneof({ weight: 3, arbitrary: building }, { weight: 2, arbitrary: searching }, folding, acting),
  test,
  value: number,
  operand: number,
  guard: fc.nat(11),
  many: pick("[#, 1]", "input.numbers", "input.set", "input.bytes", "new Array<number>(1)", "[N]"),
  between: mostly([""], "note(9);", "count++;", "// about the loop\n", "input.poke(2);"),
  comment: mostly([""], "// first\n", "/* first */"),
  isAnnotated: fc.boolean(),
  style: mostly(
    [(code) => code],
    (code) => code.replaceAll("\n", "\r\n"),
    (code) => code.replace(/;$/gm, ""),
  ),
});

function render({
  source: [kind, origin],
  holder,
  head,
  form,
  test,
  value,
  operand,
  guard,
  many,
  between,
  comment,
  isAnnotated,
  style,
}) {
  const element = ELEMENTS[kind];
  const [declaration, body, after, returned] = form;
  const [guardTest, guarded] = element.guards[guard % element.guards.length];
  const [pattern, fromPattern] = (head.includes("PATTERN") && element.pattern) || ["x", element.number];
  const isOpened = head.endsWith("const");
  const hasIndex = /\bi\b/.test(head);
  const opening = isOpened ? "const x = XS[i];" : "";
  const loop = `${body.includes("outer") ? "outer: " : ""}${head.replace(/ const$/, "")} {\n${comment}${opening}\n${body}\n}`;
  const code = [head.includes("< length") ? "const length = XS.length;" : "", declaration, between, loop, after]
    .join("\n")
    .replaceAll("TEST", test)
    .replaceAll("MANY", () => element.many ?? many)
    .replace(/\bV\b/g, () => value)
    .replace(/\bN\b/g, () => `(${operand})`);
  const locals = Object.entries(LOCALS)
    .filter(([name]) => code.includes(name))
    .map(([, text]) => text);
  const isPath = holder === "path" && /^input\.\w+$/.test(origin);
  const setup = isPath
    ? ""
    : holder === "field"
      ? `const box = { values: ${origin} };`
      : `${code.includes("rebind") ? "let" : "const"} values = ${origin};`;
  const [isAsync, isGenerator] = [code.includes("await"), code.includes("yield")];
  const type = isAnnotated && returned && !isAsync && !isGenerator ? `: ${returned}` : "";
  const words = {
    GUARDED: guarded,
    GUARD: guardTest,
    SAME: element.same,
    PATTERN: pattern,
    ELEMENT: element.type,
    "#": fromPattern,
    "@": hasIndex ? "i" : "0",
    $: hasIndex && !isOpened && !head.includes("entries") ? "XS[i]" : "x",
    XS: isPath ? origin : holder === "field" ? "box.values" : "values",
  };
  const text = [
    `export ${isAsync ? "async " : ""}function${isGenerator ? "*" : ""} NAME(input: Input)${type} {`,
    "const { wanted, word } = input; let count = 0;",
    setup,
    ...locals,
    code,
    "}",
  ]
    .filter(Boolean)
    .join("\n");
  const expand = (result, [word, meaning]) => result.split(word === "$" ? /\$(?![{1])/ : word).join(meaning);
  return style(Object.entries(words).reduce(expand, text));
}

/** The text of a function called `NAME`. It need not compile. */
export const loops = parts.map(render);

const small = fc.oneof({ weight: 4, arbitrary: fc.integer({ min: -1, max: 4 }) }, pick(NaN, -0, 0.2, 1e16, 200));
const word = pick("", "a", "10", "bc", "😀x");
const few = (item) => fc.array(item, { maxLength: 4 });

export const inputs = fc.record({
  numbers: few(small),
  words: few(word),
  maybes: few(fc.option(small, { nil: undefined, freq: 3 })),
  mixed: few(fc.oneof(small, word, pick(null))),
  items: few(fc.record({ id: small, name: fc.option(word, { nil: undefined, freq: 3 }), tags: few(word) })),
  shapes: few(
    fc.oneof(fc.record({ kind: pick("circle"), radius: small }), fc.record({ kind: pick("square"), side: small })),
  ),
  replies: few(fc.oneof(fc.record({ ok: pick(true), body: small }), fc.record({ ok: pick(false), body: word }))),
  rows: few(few(small)),
  pairs: few(fc.tuple(word, small)),
  loose: few(fc.oneof(small, word)),
  wanted: fc.oneof(small, pick(NaN)),
  word,
  option: word,
});

/** A fresh `Input`, with holes in `maybes` and nothing at `absent`. Its `poke` changes every collection, and `live` shows the changes as a DOM list would. */
export function createInput(data) {
  const input = structuredClone(data);
  const { numbers, maybes } = input;
  for (const [at, value] of maybes.entries()) if (value === undefined && at % 2 === 0) delete maybes[at];
  const arrays = Object.values(input).filter(Array.isArray);
  let pokes = 0;
  return Object.assign(input, {
    bytes: Uint8Array.from(numbers),
    text: input.words.join(""),
    set: new Set(numbers),
    map: new Map(input.pairs),
    like: { ...numbers, length: numbers.length },
    live: {
      *[Symbol.iterator]() {
        yield* numbers;
      },
    },
    poke(n) {
      if (++pokes > 3) return n;
      for (const array of arrays) if (array.length > 0) array.reverse().push(array[0]);
      input.bytes.reverse();
      input.set.add(100 + pokes);
      input.map.set(`poked${pokes}`, pokes);
      input.words = ["other", ...input.words];
      return n;
    },
  });
}
