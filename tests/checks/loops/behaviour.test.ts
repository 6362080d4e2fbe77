// Rewrites that compile, and yet would not do what the loop did.
import { describe, expect, it } from "vitest";
import { lint } from "../../support/lint.js";
import { expectFix, expectSilence, expectSuggestion, RULE } from "./expectations.js";

describe("an array-like behind a cast", () => {
  const LIKE = "declare const like: ArrayLike<number>;\n";
  const walk = (xs) => `for (let i = 0; i < ${xs}.length; i++) if (${xs}[i]) break;`;

  it.each([
    `const xs = like as number[]; ${walk("xs")}`,
    `const cast = <number[]>(<unknown>like), xs = cast; ${walk("xs")}`,
    `const loose: any = like, xs: number[] = loose; ${walk("xs")}`,
    `function f(value: unknown) { const xs = value as number[]; ${walk("xs")} }`,
    `function f(xs: number[]) { ${walk("xs")} } function g(ys: number[]) { f(ys); } g(like as any);`,
    `function f({ xs }: { xs: number[] }) { ${walk("xs")} } f({ xs: like as number[] });`,
    `const get = () => like as number[], xs = get(); ${walk("xs")}`,
    `class A { constructor(private xs: number[]) {} f() { ${walk("this.xs")} } } new A(like as number[]);`,
    `for (const xs of [like] as number[][]) ${walk("xs")}`,
    `const row = { cells: like }, cast = row as { cells: number[] }; ${walk("cast.cells")}`,
    "const out: number[] = []; for (const n of bytes as unknown as number[]) out.push(-n);",
  ])("%s", (code) => void expectSuggestion(LIKE + code, "cast"));

  it("does not get past `Array.isArray`", () => {
    const frame = (loop) => `${LIKE}function f(xs: number[] | 1) { if (Array.isArray(xs)) ${loop} } f(like as any);`;
    expectFix(frame(walk("xs")), frame("for (const x of xs) if (x) break;"));
  });

  it("is followed into another file", () => {
    const messages = lint(RULE, {
      "walk.ts": `export function f(xs: number[]) { ${walk("xs")} }`,
      "main.ts": `import { f } from "./walk.js"; ${LIKE} f(like as number[]);`,
    });
    expect(messages).toMatchObject([{ message: expect.stringContaining("cast") }]);
  });

  it.each(["words as string[]", "JSON.parse(text) as number[]", "[1, 2] as const"])("is not %s", (value) => {
    expectFix(`const xs = ${value}; ${walk("xs")}`, `const xs = ${value}; for (const x of xs) if (x) break;`);
  });
});

describe("holes that the element type admits", () => {
  it.each([
    "function f() { for (const n of maybes) if (!n) return false; return true; }",
    "function f() { for (const x of things) if (x !== 1) return true; return false; }",
    "let total = 0; for (const n of maybes) total += n ?? 1;",
    "const out: unknown[] = []; for (const n of maybes) if (n !== 0) out.push(n);",
    "const out: unknown[] = []; for (const n of ns) out.push(...maybes);",
    "function f<T>(xs: T[]) { for (const x of xs) if (!x) return true; return false; } f(maybes);",
  ])("are not skipped by an autofix: %s", (code) => void expectSuggestion(code, "holes"));

  it.each([
    [
      "for (let i = 0; i < maybes.length; i++) if (maybes[i] === undefined) return i; return -1;",
      "maybes.findIndex((maybe) => maybe === undefined)",
    ],
    ["for (const n of maybes) if (n === undefined) return true; return false;", "maybes.includes(undefined)"],
    ["for (const n of maybes) if (n && n > 1) return true; return false;", "maybes.some((n) => n && n > 1)"],
    [
      "for (const n of maybes) if (n?.toFixed().length) return true; return false;",
      "maybes.some((n) => n?.toFixed().length)",
    ],
    ["for (const x of things) if (isText(x)) return true; return false;", "things.some((x) => isText(x))"],
    ["for (const n of [1, undefined]) if (!n) return true; return false;", "[1, undefined].some((n) => !n)"],
  ])("make no difference to %s", (body, chain) =>
    expectFix(`function f() { ${body} }`, `function f() { return ${chain}; }`),
  );

  it("are filled by `Array.from`", () => {
    expectFix(
      "const out: number[] = [];\nfor (const n of maybes) out.push(n ?? 0);",
      "const out: number[] = Array.from(maybes, (n) => n ?? 0);",
    );
  });

  it("are seen where a caller makes them", () => {
    expectSilence(
      "function f(xs: number[]) { for (const x of xs) if (!x) return true; return false; } f(new Array<number>(2));",
    );
  });
});

describe("a value that is looked for", () => {
  const search = (wanted) => `for (const w of words) if (w === ${wanted}) return true; return false;`;

  it.each([
    ["function f(u: User) { # }", "u.name", "words.some((w) => w === u.name)"],
    ["class A { u!: User; f() { # } }", "this.u.name", "words.some((w) => w === this.u.name)"],
    ["class A { name = text; f() { # } }", "this.name", "words.includes(this.name)"],
    ['enum E { A = "a" } function f() { # }', "E.A", "words.includes(E.A)"],
  ])("is read early only where that cannot throw: %s", (frame, wanted, chain) => {
    expectFix(frame.replace("#", search(wanted)), frame.replace("#", `return ${chain};`));
  });
});

describe("the last match of a regular expression", () => {
  const keep = (value) => `const out: string[] = []; for (const w of words) if (/(a)/.test(w)) out.push(${value});`;

  it.each([keep("RegExp.$1"), keep('RegExp["$&"]'), `const last = () => RegExp.lastMatch; ${keep("last()")}`])(
    "is not read after all the tests: %s",
    (code) => void expectSuggestion(code, "another order"),
  );

  it("is not left at an earlier element", () => {
    const code =
      "function f() { let any = false; for (const w of words) if (/(a)/.test(w)) any = true; return any && RegExp.$1; }";
    expectSuggestion(code, "first match");
  });
});

describe("recursion", () => {
  const TREE = "interface Tree { kids: Tree[] }\n";
  const sum = (term) => `let all = 1; for (const kid of t.kids) all += ${term}; return all;`;

  it.each([
    `function size(t: Tree): number { ${sum("size(kid)")} }`,
    `function size(t: Tree): number { ${sum("visit(kid)")} } const visit = (t: Tree) => size(t);`,
    "interface Part { size(): number } class Box implements Part { kids: Part[] = []; size(): number { const t = this; " +
      `${sum("kid.size()")} } } class Leaf implements Part { size() { return 1; } }`,
    `class Box { kids: Box[] = []; get size(): number { const t = this; ${sum("kid.size")} } }`,
    `const sizes = { a: size }; function size(t: Tree, kind: "a"): number { ${sum("sizes[kind](kid, kind)")} }`,
    "function has(t: Tree): boolean { for (const kid of t.kids) if (has(kid)) return true; return false; }",
  ])("does not move into a callback: %s", (code) => void expectSuggestion(TREE + code, "stack"));

  it("outside the loop is no obstacle", () => {
    const frame = (code) => `${TREE}function f(t: Tree): number { if (!t) return f(t);\n${code} }`;
    expectFix(frame(sum("kid.kids.length")), frame("return t.kids.reduce((all, kid) => all + kid.kids.length, 1);"));
  });
});
