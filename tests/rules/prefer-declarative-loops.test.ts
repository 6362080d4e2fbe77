import { describe, expect, it } from "vitest";
import {
  expectFix,
  expectSilence,
  expectSuggestion,
  INDEXED,
  PRELUDE,
  RULE,
  setupOf,
} from "../checks/loops/expectations.js";
import { fixAll, lint } from "../support/lint.js";
import { compileErrors } from "../support/program.js";

describe("building an array", () => {
  it.each([
    [`${INDEXED} out.push(ns[i] * 2);`, "ns.map((n) => n * 2)"],
    [`${INDEXED} out[i] = ns[i] + i;`, "ns.map((n, i) => n + i)"],
    [`${INDEXED} out.push(i);`, "ns.map((_, i) => i)"],
    ["for (let i = 0, n = users.length; i < n; ++i) out.push(users[i].age);", "users.map((user) => user.age)"],
    ["for (var i = 0; users.length > i; i += 1) out.push(users[i]!.age);", "users.map((user) => user.age)"],
    ["for (const [i, n] of ns.entries()) out.push(n * i);", "ns.map((n, i) => n * i)"],
    ["for (const word of words) out.push(parseInt(word));", "words.map((word) => parseInt(word))"],
    ["for (const n of ns) out.push(n);", "[...ns]"],
    ["for (const n of wanted ? ns : [1]) out.push(-n);", "(wanted ? ns : [1]).map((n) => -n)"],
    ["for (const n of ns) if (n > 0) out.push(n);", "ns.filter((n) => n > 0)"],
    ["for (const n of ns) { if (n < 0) continue; out.push(n); }", "ns.filter((n) => !(n < 0))"],
    [
      "for (const n of ns) { if (!n || n === 5) continue; if (n > 1 || n < -1) out.push(n); }",
      "ns.filter((n) => n && n !== 5 && (n > 1 || n < -1))",
    ],
    ["for (const u of users) if (u.name) out.push(u.age);", "users.filter((u) => u.name).map((u) => u.age)"],
    [
      "for (const { name, age } of users) if (name) out.push(age);",
      "users.filter(({ name }) => name).map(({ age }) => age)",
    ],
    ['for (const x of things) if (typeof x === "number") out.push(x);', 'things.filter((x) => typeof x === "number")'],
    [
      "for (const f of faults) { if (!(f instanceof Error)) continue; out.push(f.name.length); }",
      "faults.filter((f) => f instanceof Error).map((f) => f.name.length)",
    ],
    ["for (const n of maybes) if (n !== undefined) out.push(n);", "maybes.filter((n) => n !== undefined)"],
    [
      'for (const s of shapes) if (s.kind === "square") out.push(s.side);',
      'shapes.filter((s) => s.kind === "square").map((s) => s.side)',
    ],
    [
      "for (const u of users) if (u.email) out.push(u.email.length);",
      "users.flatMap((u) => (u.email ? [u.email.length] : []))",
    ],
    [`${INDEXED} if (ns[i] > 0) out.push(i);`, "ns.flatMap((n, i) => (n > 0 ? [i] : []))"],
    ["for (const row of rows) out.push(...row);", "rows.flat()"],
    ["for (const row of rows) for (const n of row) out.push(n);", "rows.flat()"],
    [
      "for (const u of users) for (const tag of u.tags) out.push(tag.length);",
      "users.flatMap((u) => u.tags.map((tag) => tag.length))",
    ],
    ["for (const n of ns) out.push(n, -n);", "ns.flatMap((n) => [n, -n])"],
    ["for (const byte of bytes) out.push(byte * 100);", "Array.from(bytes, (byte) => byte * 100)"],
    ["for (let i = 0; i < signal.length; i++) out.push(signal[i] * i);", "Array.from(signal, (value, i) => value * i)"],
    ["for (const c of text) out.push(c.length);", "Array.from(text, (c) => c.length)"],
    ["for (const n of lazy) out.push(emit(n));", "Array.from(lazy, (n) => emit(n))"],
    ["for (const n of map.values()) if (n > 0) out.push(n);", "[...map.values()].filter((n) => n > 0)"],
  ])("%s", (loop, chain) => {
    expectFix(`const out: number[] = [];\n${loop}`, `const out: number[] = ${chain};`);
  });

  it.each([
    ["const out = new Array<number>(ns.length);", "const out: number[] ="],
    ["const out = [] as (number | string)[];", "const out: (number | string)[] ="],
    ["const out = [];", "const out ="],
    ["let out: number[] = [];", "const out: number[] ="],
    ["export const out: number[] = [];", "export const out: number[] ="],
  ])("folds in %s", (declaration, head) => {
    expectFix(`${declaration}\n${INDEXED} out[i] = -ns[i];\nemit(out);`, `${head} ns.map((n) => -n);\nemit(out);`);
  });

  it("keeps `let` for a variable that is assigned again", () => {
    expectFix(
      "let out: number[] = [];\nfor (const n of ns) out.push(-n);\nout = [];",
      "let out: number[] = ns.map((n) => -n);\nout = [];",
    );
  });

  it("fills holes as the loop does", () => {
    const slots =
      "class Lot { slots = new Array<number>(3); }\nconst { length } = ns, lot = new Lot(), copy = lot.slots.slice();\n";
    expectFix(
      `${slots}const out: number[] = [];\nfor (const n of copy) out.push(n ?? length);`,
      `${slots}const out: number[] = Array.from(copy, (n) => n ?? length);`,
    );
  });

  it("takes a filled array to have no holes", () => {
    const zeros = "const zeros = new Array<number>(3).fill(0);\n";
    expectFix(
      `${zeros}const out: number[] = [];\nfor (const n of zeros) out.push(-n);`,
      `${zeros}const out: number[] = zeros.map((n) => -n);`,
    );
  });
});

describe("searching", () => {
  it.each([
    ["for (const n of ns) if (n < 0) return true; return false;", "ns.some((n) => n < 0)"],
    ["for (const u of users) if (!u.name) return false; return true;", "users.every((u) => u.name)"],
    ["for (const n of ns) if (n <= 0) return false; return true;", "!ns.some((n) => n <= 0)"],
    ["for (const word of words) if (word === text) return true; return false;", "words.includes(text)"],
    ["for (const word of set) if (word === text) return false; return true;", "!set.has(text)"],
    ["for (const n of ns) if (n === wanted) return true; return false;", "ns.some((n) => n === wanted)"],
    ["for (const n of ns) if (n === 0) return true; return false;", "ns.includes(0)"],
    [`${INDEXED} if (ns[i] === wanted) return i; return -1;`, "ns.indexOf(wanted)"],
    [`${INDEXED} if (ns[i] > 1) return i; return -1;`, "ns.findIndex((n) => n > 1)"],
    ["for (const f of faults) if (f instanceof Error) return f;", "faults.find((f) => f instanceof Error)"],
    ["for (const x of [...things]) if (isText(x)) return x;", "[...things].find((x) => isText(x))"],
    ["for (const u of users) if (u.age > 1) return u;", "users.find((u) => u.age > 1)"],
    ["for (const u of users) if (u.age > 1) return u; return null;", "users.find((u) => u.age > 1) ?? null"],
  ])("%s", (body, chain) => {
    expectFix(`function f() { ${body} }`, `function f() { return ${chain}; }`);
  });

  it.each([
    "function f() { for (const byte of bytes) if (byte) return byte; }",
    "function f() { for (const byte of bytes) { if (!byte) continue; return byte; } }",
    "function f() { for (const n of new Array<number>(2)) if (n !== 1) return n; return null; }",
  ])("has no `find` for %s", (code) => expectSilence(code));

  it.each([
    ["let found = false;", "found = true;", "const found = ns.some((n) => n > 1);"],
    ["let at = -1;", "{ at = i; break; }", "const at = ns.findIndex((n) => n > 1);"],
    [
      "let hit: number | undefined;",
      "{ hit = ns[i]; break; }",
      "const hit: number | undefined = ns.find((n) => n > 1);",
    ],
  ])("turns %s into a constant", (declaration, action, after) => {
    expectFix(`${declaration}\n${INDEXED} if (ns[i] > 1) ${action}`, after);
  });
});

describe("folding", () => {
  it.each([
    ["let total = 0;\nfor (const n of ns) total += n;", "const total = ns.reduce((sum, n) => sum + n, 0);"],
    ["let sum = 0;\nfor (const n of ns) sum += n + 0.1;", "const sum = ns.reduce((total, n) => total + (n + 0.1), 0);"],
    [
      "let top = 0;\nfor (const n of ns) top = Math.max(top, n);",
      "const top = ns.reduce((result, n) => Math.max(result, n), 0);",
    ],
    [
      "let total = 0;\nfor (const n of [1, null]) total += n ?? 0;",
      "const total = [1, null].reduce<number>((sum, n) => sum + (n ?? 0), 0);",
    ],
  ])("%s", (before, after) => {
    expect(
      fixAll(RULE, PRELUDE + before, setupOf())
        .replace(/\s+/g, "")
        .replace(",)", ")"),
    ).toBe((PRELUDE + after).replace(/\s+/g, ""));
    expect(compileErrors(PRELUDE + after)).toEqual([]);
  });
});

describe("an index loop run for its effects", () => {
  it.each([
    [`${INDEXED} emit(ns[i]);`, "for (const n of ns) emit(n);"],
    [`${INDEXED} emit(i, ns[i]);`, "for (const [i, n] of ns.entries()) emit(i, n);"],
    [
      `${INDEXED} {\n  const x = ns[i];\n\n  emit(x);\n  emit(x);\n}`,
      "for (const x of ns) {\n  emit(x);\n  emit(x);\n}",
    ],
    [`${INDEXED} { let x = ns[i]; emit(x++); }`, "for (let x of ns) { emit(x++); }"],
    [`top: ${INDEXED} while (ns[i]) continue top;`, "top: for (const n of ns) while (n) continue top;"],
    [`async () => { ${INDEXED} await emit(ns[i]); };`, "async () => { for (const n of ns) await emit(n); };"],
    [
      "(users: User[]) => { for (let i = 0; i < users.length; i++) { users[i].email = text; users[i].age = 1; } };",
      "(users: User[]) => { for (const user of users) { user.email = text; user.age = 1; } };",
    ],
    [
      "for (let i = 0; i < users.length; i++) users[i].age = users[i].tags.length;",
      "for (const user of users) user.age = user.tags.length;",
    ],
    [
      "for (let i = 0; i < users.length; i++) { const { age: years = 1 } = users[i]; emit(years); }",
      "for (const { age: years = 1 } of users) { emit(years); }",
    ],
    ["for (let i = 0; i < bytes.length; i++) emit(bytes[i]);", "for (const byte of bytes) emit(byte);"],
    [
      `const n = 1;\n${INDEXED} emit(ns[i], (item: 1) => item);`,
      "const n = 1;\nfor (const value of ns) emit(value, (item: 1) => item);",
    ],
    [
      "const cases = ns;\nfor (let i = 0; i < cases.length; i++) emit(cases[i]);",
      "const cases = ns;\nfor (const currentCase of cases) emit(currentCase);",
    ],
  ])("%s", (before, after) => expectFix(before, after));

  it("removes a cached length with the last loop that uses it", () => {
    const loop = "for (let i = 0; i < count; i++) if (ns[i] > 0) break;";
    const fixed = "for (const n of ns) if (n > 0) break;";
    expectFix(`const count = ns.length;\n${loop}\n${loop}`, `${fixed}\n${fixed}`);
  });
});

describe("what is left alone", () => {
  it.each([
    "for (const n of ns) emit(n);",
    "for (let i = 1; i < ns.length; i++) emit(ns[i]);",
    `${INDEXED} emit(i);`,
    `${INDEXED} emit(ns[i], ns[i + 1]);`,
    `${INDEXED} ns[i] *= 2;`,
    `${INDEXED} emit(ns[i], i++);`,
    `${INDEXED} if (ns[i]) ns.pop();`,
    `let xs = ns; for (let i = 0; i < xs.length; i++) xs = [xs[i]];`,
    "for (var i = 0; i < ns.length; i++) emit(ns[i]);\nemit(i);",
    "for (var i = 0; i < ns.length; i++) emit(() => ns[i]);",
    "for (let i = 0; i < text.length; i++) emit(text[i]);",
    "declare const like: ArrayLike<number>, loose: any;\nfor (let i = 0; i < like.length; i++) emit(like[i]);\nfor (let i = 0; i < loose.length; i++) emit(loose[i]);",
    "class Stack extends Array<number> {}\nconst s = new Stack();\nfor (let i = 0; i < s.length; i++) emit(s[i]);",
    "const out: number[] = [0]; for (const n of ns) out.push(n);",
    "const out: number[] = []; out.push(0); for (const n of ns) out.push(n);",
    "const out: number[] = []; for (const n of ns) if (!out.includes(n)) out.push(n);",
    "const out: number[] = []; for (const n of ns) out.push(n + size()); function size(): number { return out.length; }",
    "const out: number[] = []; try { for (const n of ns) out.push(emit(n)); } catch {}",
    "const out: number[] = []; for (const n of ns) out.push(ns.push(n));",
    "const out: number[] = []; let sum = 0; for (const n of ns) out.push((sum += n));",
    "const out: string[] = []; for (const word of words) out.push(...word);",
    "async () => { const out: number[] = []; for (const n of ns) out.push(await n); };",
    "async () => { const out: number[] = []; for await (const n of ns) out.push(-n); };",
    "function* f() { let sum = 0; for (const n of ns) sum += (yield n) as number; }",
    "function f(u: User) { if (!u.email) return; const out: string[] = []; for (const w of words) out.push(u.email.concat(w)); }",
    "const seen = []; seen.push(1); const out: number[] = []; for (const n of ns) out.push(n + seen[0]);",
    'const out = []; for (const n of ns) out.push(-n); out.push("end");',
    "function f() { for (const n of lazy) if (n > 1) return true; return false; }",
    "function f() { for (const n of maybes) if (n !== 1) return n; return 0; }",
    "let last; for (const n of ns) if (n > 1) last = n;",
    "let top = 0; for (const n of ns) if (n > top) top = n;",
  ])("%s", (code) => expectSilence(code));

  it("leaves a live DOM collection", () => {
    expectSilence("const all = document.body.children;\nfor (let i = 0; i < all.length; i++) all[i].remove();", {
      lib: ["es2023", "dom"],
    });
  });
});

describe("short of proof", () => {
  it.each([
    [
      "const grow = () => ns.push(1); const out: number[] = []; for (const n of ns) out.push(n + grow());",
      "may change",
    ],
    ["const turn = () => ns.reverse(); for (let i = 0; i < ns.length; i++) emit(turn(), ns[i]);", "may change"],
    [`${INDEXED} emit(() => ns[i]);`, "may change"],
    [`async () => { ${INDEXED} { await 0; emit(ns[i]); } };`, "may change"],
    [
      "let xs = ns; const swap = () => { xs = []; }; for (let i = 0; i < xs.length; i++) emit(xs[i], swap());",
      "may change",
    ],
    [
      "const o = { get xs() { return [emit()]; } }; for (let i = 0; i < o.xs.length; i++) if (o.xs[i]) break;",
      "may change",
    ],
    [
      "(xs: number[]) => { const next = Math.random; const out: number[] = []; for (const n of xs) if (next() > n) out.push(next()); };",
      "another order",
    ],
    [
      "(xs: number[]) => { const next = Math.random; let any = false; for (const n of xs) if (next() > n) any = true; };",
      "first match",
    ],
    ["let total = wanted + ns.length; ns.pop(); for (const n of ns) total += n;", "another order"],
    ["const out: number[] = []; for (const n of lazy) if (n > 0) out.push(n);", "drains"],
    ["declare const fns: (() => void)[]; for (let i = 0; i < fns.length; i++) fns[i]();", "`this`"],
    ["const out: string[] = []; for (const n of ns) {\n// @ts-expect-error\nout.push(-n); }", "directs a tool"],
  ])("%s", (code, reason) => void expectSuggestion(code, reason));

  it("offers the rewrite as a suggestion", () => {
    const code = "const out: number[] = [];\nfor (const n of lazy) if (n > 0) out.push(n);";
    expect(expectSuggestion(code, "drains")).toBe("const out: number[] = [...lazy].filter((n) => n > 0);");
  });

  it("falls back on `for...of`, which needs less proof", () => {
    const start = "const grow = () => ns.push(1);\nconst out: number[] = [];\n";
    expectFix(`${start}${INDEXED} out.push(ns[i] + grow());`, `${start}for (const n of ns) out.push(n + grow());`);
  });
});

describe("what may be the collection under another name", () => {
  const copying = (from, to) =>
    `<T,>(xs: ${from}[], log: ${to}[], one: ${to}) => { for (let i = 0; i < xs.length; i++) { log.push(one); if (xs[i]) break; } };`;

  it.each([
    ["number", "number"],
    ["number", "unknown"],
    ["T", "string"],
    ["User", "Shape"],
    ["(1 | null)", "(number | string)"],
  ])("an array of %s may be one of %s", (from, to) => void expectSuggestion(copying(from, to), "may change"));

  it("an array of objects is not one of strings", () => {
    const head = "(xs: User[], log: string[]) => {";
    expectFix(
      `${head} for (let i = 0; i < xs.length; i++) { log.push(xs[i].name); log.push(xs[i].tags[0]); } };`,
      `${head} for (const x of xs) { log.push(x.name); log.push(x.tags[0]); } };`,
    );
  });

  it("an imported variable may be assigned by its module", () => {
    const messages = lint(RULE, {
      "store.ts": "export let xs = [1]; export function reset(n: number) { xs = [n]; }",
      "main.ts":
        'import * as store from "./store.js"; for (let i = 0; i < store.xs.length; i++) store.reset(store.xs[i]);',
    });
    expect(messages.map(({ fix, suggestions }) => [fix, suggestions?.length])).toEqual([[undefined, 1]]);
  });
});

describe("layout", () => {
  it("folds in the `return`, and keeps tabs and CRLF", () => {
    const lines = (...all) => all.join("\r\n");
    const before = lines(
      "export function f(ns: number[]): number[] {",
      "\tconst out: number[] = [];",
      "\tfor (const n of ns) {",
      "\t\tconst half = n / 2; // rounded",
      "\t\tout.push(half);",
      "\t}",
      "\treturn out;",
      "}",
    );
    expect(fixAll(RULE, before)).toBe(
      lines(
        "export function f(ns: number[]): number[] {",
        "\treturn ns.map((n) => {",
        "\t\tconst half = n / 2; // rounded",
        "\t\treturn half;",
        "\t});",
        "}",
      ),
    );
  });

  it("reindents a value, but not the inside of a template", () => {
    expectFix(
      "const out: object[] = [];\nfor (const n of ns) {\n  out.push({\n    n,\n    label: `a\n  b`,\n  });\n}",
      "const out: object[] = ns.map((n) => ({\n  n,\n  label: `a\n  b`,\n}));",
    );
  });

  it("breaks a long chain", () => {
    expectFix(
      "const namesOfAdults: string[] = [];\nfor (const customer of users) {\n  if (customer.age >= 18) namesOfAdults.push(customer.name);\n}",
      "const namesOfAdults: string[] = users\n  .filter((customer) => customer.age >= 18)\n  .map((customer) => customer.name);",
    );
  });

  it("moves a declaration down with its comments", () => {
    expectFix(
      "// In cents.\nconst out: number[] = []; // sorted\nconst rate = 100;\nfor (const n of ns) {\n  out.push(n /* euros */ * rate);\n}",
      "const rate = 100;\n// In cents.\n// sorted\nconst out: number[] = ns.map((n) => n /* euros */ * rate);",
    );
  });

  it("writes a semicolon only where the file does, or the next line needs one", () => {
    const loop = "let total = 0\nfor (const n of ns) {\n  total += n\n}\n";
    expectFix(`${loop}emit(total)`, "const total = ns.reduce((sum, n) => sum + n, 0)\nemit(total)");
    expectFix(`${loop}[total].map(emit)`, "const total = ns.reduce((sum, n) => sum + n, 0);\n[total].map(emit)");
  });

  it("writes no types in JavaScript", () => {
    const before = "export const sum = () => { let all = 0; for (const n of [1, 2]) all += n; return all; };";
    expect(fixAll(RULE, { "main.js": before })["main.js"]).toContain("const all = [1, 2].reduce((");
  });
});

describe("the project's settings", () => {
  it("proposes nothing that `lib` lacks", () => {
    const old = { lib: ["es2015"], target: "es2015", types: ["node"] };
    expectSilence("const out: number[] = []; for (const row of rows) out.push(...row);", old);
    expectFix(
      "function f() { for (const w of words) if (w === text) return true; return false; }",
      "function f() { return words.some((w) => w === text); }",
      old,
    );
  });

  it("does not iterate an iterator for ES5", () => {
    expect(lint(RULE, `${PRELUDE}${INDEXED} emit(i, ns[i]);`, setupOf({ target: "es5" }))).toEqual([]);
  });

  it("drops the `!` that `noUncheckedIndexedAccess` asked for", () => {
    expectFix(`${INDEXED} emit(ns[i]! + 1);`, "for (const n of ns) emit(n + 1);", { noUncheckedIndexedAccess: true });
    expectSilence(`${INDEXED} { let n = ns[i]; n = undefined; }`, {
      noUncheckedIndexedAccess: true,
    });
  });

  it("does not propose an ignored form", () => {
    const sum = `let total = 0;\n${INDEXED} total += ns[i];`;
    expectFix(sum, "let total = 0;\nfor (const n of ns) total += n;", { options: { ignore: ["reduce"] } });
    expectSilence(sum, { options: { ignore: ["reduce", "for-of"] } });
    expectSilence("const out: number[] = []; for (const n of ns) if (n) out.push(-n);", {
      options: { ignore: ["filter"] },
    });
  });

  it("reports at the `for`, and names the replacement", () => {
    expect(lint(RULE, "export const out: number[] = [];\nfor (const n of [1]) if (n) out.push(-n);")).toMatchObject([
      {
        line: 2,
        column: 1,
        endColumn: 4,
        message: "This loop spells out what `filter` and `map` can say in one expression.",
      },
    ]);
  });

  it("survives half-typed code", () => {
    const code =
      "import { xs } from './missing.js';\nconst out = [];\nfor (const x of xs) out.push(x.y);\nfor (let i = 0; i < zs.length; i++) out.push();\nfor (;;) {}";
    expect(lint(RULE, code)).toEqual([]);
  });
});
