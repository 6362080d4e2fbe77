// A trial checks only the code that can notice a rewrite. Here the code that does, or that gives a type, lies far from it.
import { describe, expect, it } from "vitest";
import { lint } from "../../support/lint.js";
import { compileErrors } from "../../support/program.js";
import { expectFix, expectSilence, expectSuggestion, INDEXED, PRELUDE, RULE, setupOf } from "./expectations.js";

const GUARD = "(xs: (Error | string)[]) { for (const x of xs) if (!isText(x)) return false; return true; }";

function outcomesOf(source, options) {
  const setup = setupOf(options);
  expect(compileErrors(source, setup.compilerOptions)).toEqual([]);
  return lint(RULE, source, setup).map(({ fix }) => (fix ? "fix" : "suggestion"));
}

describe("a changed result is followed", () => {
  it.each([
    [
      "into a function that states its own",
      `function f${GUARD}\nfunction g(xs: string[]): number { return f(xs) ? 0 : xs.length; }`,
    ],
    [
      "by way of other names",
      `function f${GUARD}\nconst g = f;\nconst h = { g };\nfunction k(xs: string[]): void { if (!h.g(xs)) xs.length; }`,
    ],
    [
      "by way of a type",
      `function f${GUARD}\ntype F = typeof f;\nfunction g(h: F, xs: string[]): void { if (!h(xs)) xs.length; }`,
    ],
    ["into another method", `class A { f${GUARD} g(xs: string[]): void { if (!this.f(xs)) xs.length; } }`],
    [
      "into a sibling closure",
      `function outer(): void { const f = function ${GUARD}; const g = (xs: string[]): void => { if (!f(xs)) xs.length; }; }`,
    ],
    ["into top-level code", `function f${GUARD}\ndeclare const xs: string[];\nif (!f(xs)) xs.length;`],
  ])("%s", (_, code) => expectSilence(code));

  it("out of the file and back", () => {
    const files = {
      "main.ts": `${PRELUDE}import { g } from "./other.js";\nexport function f${GUARD}\nfunction h(xs: string[]): void { if (!g(xs)) xs.length; }`,
      "other.ts": 'import { f } from "./main.js";\nexport const g = f;',
    };
    expect(outcomesOf(files)).toEqual([]);
  });

  it("where it was made of primitives alone", () => {
    const f =
      "function f() { const out = []; for (const s of shapes) out.push(s.kind === 'circle' ? 'o' : 'x'); return out; }";
    expectSuggestion(f, "inferred type");
    expectSilence(`${f}\nfunction g(): void { f().push("other"); }`);
  });

  it("out of a function that is called on the spot", () => {
    const loop = "const out: number[] = []; for (const n of ns) out.push((last = n));";
    expect(
      outcomesOf(
        `${PRELUDE}function f(): void { let last: number | undefined; ((): void => { ${loop} })(); last?.toFixed(); }`,
      ),
    ).not.toContain("fix");
  });
});

describe("an assignment in unchecked code still ends narrowing in a callback", () => {
  const build = "const out: string[] = []; for (const w of words) out.push(name.concat(w)); emit(out);";
  const use = `if (name === undefined) return; ${build}`;

  it("though without one the loop is fixed", () => {
    expect(outcomesOf(`${PRELUDE}function f(name?: string): void { ${use} }`)).toEqual(["fix"]);
  });

  it.each([
    [
      "in another function",
      `let name: string | undefined;\nfunction f(): void { ${use} }\nfunction g(): void { name = undefined; }`,
    ],
    [
      "in another method",
      `let name: string | undefined;\nclass A { f(): void { ${use} } g(): void { [name] = [undefined]; } }`,
    ],
    [
      "in the function around",
      `function outer(name?: string): void { const f = (): void => { ${use} }; if (wanted) { name = undefined; } }`,
    ],
    [
      "after the checker has searched the whole file",
      `let seen: string | undefined;\nfunction outer(name?: string): void { function f(): void { if (seen) emit(() => seen); ${use} } name = undefined; }`,
    ],
    ["by an export", `let name: string | undefined;\nfunction f(): void { ${use} }\nexport { name };`],
  ])("%s", (_, code) => expectSilence(code));
});

describe("unchecked code still gives its types", () => {
  it.each([
    ["a result", "function g() { if (wanted) { const all = maybes; return all; } throw new Error(); }", "g()"],
    ["a method's result", "class A { g() { const all = maybes; return all; } }", "new A().g()"],
    ["what is yielded", "function* g() { for (;;) { yield maybes[0]; } }", "g()"],
    ["a field", "class A { all = maybes; }", "new A().all"],
    ["a field that the constructor sets", "class A { all; constructor() { this.all = maybes; } }", "new A().all"],
    ["a computed member", "class A { *[Symbol.iterator]() { yield maybes[0]; } }", "new A()"],
  ])("%s", (_, declaration, source) => {
    const name = `[...${source}][0]`;
    const narrowed = `function f(): void { const u = { id: ${name} }; if (!u.id) return; const out: string[] = []; for (const w of words) out.push(u.id.toFixed() + w); }`;
    expectSilence(`${declaration}\n${narrowed}`);
  });

  it("the parameter of a callback around the function", () => {
    const loop = "const out: string[] = []; for (const w of words) out.push(u.email.concat(w));";
    expectSilence(`users.forEach((u) => { const f = (): void => { if (!u.email) return; ${loop} }; });`);
  });
});

describe("a name that only the loop used", () => {
  const OPTIONS = { noUnusedLocals: true, noUnusedParameters: true };
  const f = "const f = (xs: number[]): void => { for (let i: Id = 0; i < xs.length; i++) void xs[i]; };";

  it.each([
    ["in the file", `type Id = number;\nexport ${f}`],
    ["in the function around", `export function outer(): unknown { type Id = number; ${f} return f; }`],
    [
      "in a class",
      `export class A { private size = 0; m(xs: number[]): void { for (let i: typeof this.size = 0; i < xs.length; i++) void xs[i]; } }`,
    ],
  ])("is not left unused %s", (_, code) => {
    expect(outcomesOf(code, {})).toEqual(["fix"]);
    expect(outcomesOf(code, OPTIONS)).toEqual([]);
  });

  it("blocks no fix where unchecked code uses it too", () => {
    const code = `type Id = number;\nexport ${f}\nexport function g(id: Id): void { void id; }`;
    expect(outcomesOf(code, OPTIONS)).toEqual(["fix"]);
  });
});

describe("what pruning brings about blocks no fix", () => {
  it.each([
    ["an error that unchecked code expects", "function g(): void {\n// @ts-expect-error\ntext.missing;\n}\n", {}],
    ["a constructor", "class A extends Error { size: number; constructor() { super(); this.size = 1; } }\n", {}],
    ["declaration files", "export const g = () => { let n = 0; n++; return n; };\n", { declaration: true }],
  ])("%s", (_, other, options) => {
    const around = (loop) => `${other}export function f(): void { const g = (): void => { ${loop} }; g(); }`;
    expectFix(around(`${INDEXED} emit(ns[i]);`), around("for (const n of ns) emit(n);"), options);
  });
});
