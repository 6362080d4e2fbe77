// Very large shapes, through the real CLI in a 2 GB heap. How their time grows is for `npm run bench -- --parts shapes`.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { SHAPES } from "../bench/generated.mjs";

const CHECKOUT = path.resolve(import.meta.dirname, "../..");

/** The messages of `enforce-pure` under `functionalCore`, with every other rule running too. */
function messagesFor(files) {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "purity-size-")));
  onTestFinished(() => fs.rmSync(root, { recursive: true }));
  const project = {
    ...files,
    "tsconfig.json": JSON.stringify({ compilerOptions: { strict: true, target: "es2022", types: [] } }),
    "eslint.config.mjs": `import purity from "${pathToFileURL(path.join(CHECKOUT, "dist/index.js"))}";
      export default [purity.configs.functionalCore, { languageOptions: { parserOptions: { projectService: true } } }];`,
  };
  for (const [name, text] of Object.entries(project)) fs.writeFileSync(path.join(root, name), text);
  const eslint = path.join(CHECKOUT, "node_modules/eslint/bin/eslint.js");
  const args = ["--max-old-space-size=2048", eslint, "--format", "json", "--output-file", "out.json", "main.ts"];
  const { status, stderr } = spawnSync(process.execPath, args, { cwd: root, encoding: "utf8" });
  expect({ status, stderr }).toEqual({ status: 1, stderr: "" });
  const [{ messages }] = JSON.parse(fs.readFileSync(path.join(root, "out.json"), "utf8"));
  return messages.filter(({ ruleId }) => ruleId === "purity/enforce-pure").map(({ message }) => message);
}

test("a chain of 10,000 calls", () => {
  const messages = messagesFor(SHAPES.chain(10_000));
  expect(messages).toHaveLength(10_001);
  expect(messages[0]).toContain("`xs` is mutated by f1 → f2 → f3 → … → f10000 (main.ts:10001): xs.push(…)");
});

test("a cycle of 10,000 functions gets its true verdict and a short message", () => {
  const messages = messagesFor(SHAPES.cycle(10_000));
  expect(messages.filter((message) => message.endsWith("Date.now()"))).toHaveLength(10_002);
  expect(Math.max(...messages.map(({ length }) => length))).toBeLessThan(160);
});

test.each([
  ["a function of 5,000 statements", SHAPES.statements(5000)],
  ["loops nested 30 deep", SHAPES.loops(30)],
])("%s", (_, files) => {
  expect(messagesFor(files)).toEqual([expect.stringContaining("`given` is mutated here")]);
});

test("a diamond of calls 40 layers deep", () => {
  const messages = messagesFor(SHAPES.diamond(40));
  expect(messages[0]).toContain("`xs` is mutated by f1 → f2 → f3 → … → f40");
  expect(messages.filter((message) => message.includes("unknown"))).toEqual([]);
});

test("recursive types", () => {
  const keys = Array.from({ length: 40 }, (_, index) => `k${index}`);
  const messages = messagesFor({
    "main.ts": `
      type Deep<T> = { value: T; next: Deep<T[]> };
      interface Tree { seen: boolean; ${keys.map((key) => `${key}?: Tree;`).join(" ")} }
      export function dig<T>(deep: Deep<T>): void { dig(deep.next); deep.next.next.value.pop(); }
      export function mark(tree?: Tree): void { if (!tree) return; tree.seen = true; ${keys.map((key) => `mark(tree.${key});`).join(" ")} }
    `,
  });
  expect(messages.filter((message) => message.includes("is mutated"))).toHaveLength(43);
});

test("past a limit the verdict is unknown, and the message names the limit", () => {
  const steps = Array.from({ length: 200 }, (_, index) => `() => ${index}`).join(", ");
  const messages = messagesFor({ "main.ts": `export const pick = (n: number): number => [${steps}][n]();` });
  expect(messages).toEqual([expect.stringMatching(/unknown: the limit on objects in one value is reached/)]);
});
