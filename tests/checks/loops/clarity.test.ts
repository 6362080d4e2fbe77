// Rewrites that would be safe, and no clearer.
import { describe, it } from "vitest";
import { expectFix, expectSilence, INDEXED } from "./expectations.js";

describe.each(
  Object.entries({
    "a copy made in order to search": [
      "function f() { for (const [, n] of map) if (n > 1) return true; return false; }",
      "function f() { for (const key of map.keys()) if (key) return key; }",
      "function f() { for (const c of text) if (c < 'a') return false; return true; }",
    ],
    "effects in a callback": [
      "const age = (u: User) => ++u.age; (us: User[]) => { let all = 0; for (const u of us) all += age(u); };",
      "let all = 0; for (const n of ns) all += emit(n);",
      "const age = (u: User) => ++u.age; (us: User[]) => { for (const u of us) if (age(u) > 9) return true; return false; };",
    ],
    "one of two loops that fill one variable": [
      "let all = 0; for (const n of ns) all += n; for (const u of users) all += u.age;",
      "let all = ns.reduce((a, b) => a + b, 0); for (const u of users) all += u.age;",
      "const out: number[] = []; for (const n of ns) out.push(-n); for (const u of users) out.push(u.age);",
    ],
    "a search as `reduce`": [
      "let ok = true; for (const n of ns) ok = ok && n > 0;",
      "let any = false; for (const n of ns) any = n > 0 || any;",
      "let first = 0; for (const n of ns) first = first || n;",
    ],
    "two collections walked in step": [
      `let dot = 0; ${INDEXED} dot += ns[i] * bytes[i];`,
      `function f() { ${INDEXED} if (ns[i] !== bytes[i]) return false; return true; }`,
      `${INDEXED} { const a = ns[i]; emit(a, text.charCodeAt(i)); }`,
      `${INDEXED} bytes[i + 1] = ns[i];`,
    ],
    "a made-up name beside the loop's own": [
      `${INDEXED} { var price = ns[i]; emit(price); }`,
      `${INDEXED} { const price = ns[i], tax = 1; emit(price, tax); }`,
      `${INDEXED} { const price: unknown = ns[i]; emit(price); }`,
      `let price; ${INDEXED} { price = ns[i]; emit(price); }`,
    ],
    "a clumsy callback": [
      "const out: number[] = []; for (const u of users) { const n = u.tags.length; if (n) out.push(n); }",
      "const out: 1[] = []; for (const n of ns) if (n) out.push(n as 1);",
    ],
    "comments piled above one line": [
      "const out: number[] = [];\nfor (const n of ns) {\n  // Debts only.\n  if (n < 0) {\n    // In cents.\n    out.push(n * 100);\n  }\n}",
    ],
  }),
)("%s", (_kind, cases) => {
  it.each(cases)("%s", (code) => expectSilence(code));
});

it("moves a single comment above the new line", () => {
  expectFix(
    "const out: number[] = [];\nfor (const n of ns) {\n  // In cents.\n  out.push(n * 100);\n}",
    "// In cents.\nconst out: number[] = ns.map((n) => n * 100);",
  );
});

describe("the element's name", () => {
  it.each([
    ["{ const price: number = ns[i]; emit(price); }", "{ emit(price); }"],
    ["{ if (!ns[i]) continue; const price = ns[i]; emit(price); }", "{ if (!price) continue; emit(price); }"],
  ])("is the loop's own in %s", (body, after) => expectFix(`${INDEXED} ${body}`, `for (const price of ns) ${after}`));

  const named = (plural, name, type = "string") => {
    const start = `declare const ${plural}: ${type}[];\n`;
    expectFix(
      `${start}for (let i = 0; i < ${plural}.length; i++) emit(${plural}[i]);`,
      `${start}for (const ${name} of ${plural}) emit(${name});`,
    );
  };

  it.each(
    Object.entries({
      entries: "entry",
      lineItems: "lineItem",
      boxes: "box",
      matches: "match",
      responses: "response",
      testCases: "testCase",
      paths: "path",
      files: "file",
      keys: "key",
      todos: "todo",
      addresses: "address",
      sizes: "size",
    }),
  )("is the singular of %s", (plural, name) => named(plural, name));

  it.each(["series", "timeSeries", "bysetpos", "canvas", "news", "buses", "wolves", "potatoes", "physics", "radius"])(
    "is not guessed from %s",
    (plural) => named(plural, "item"),
  );

  it("stays near the singular where the body has taken that", () => {
    expectFix(
      "for (let i = 0; i < words.length; i++) { const word = words[i].trim(); emit(word); }",
      "for (const currentWord of words) { const word = currentWord.trim(); emit(word); }",
    );
  });

  it("comes from the type where the collection has no plural", () => named("team", "user", "User"));
});
