// A package in the same workspace, of which the program holds only the built declarations.
import fs from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { project } from "../../support/packages.js";

const compilerOptions = {
  module: "esnext",
  moduleResolution: "bundler",
  outDir: "dist",
  paths: { "~/*": ["./src/*"] },
};

/** `siblings` has the files of each. None has built JavaScript. */
function workspace(siblings) {
  const files = Object.entries(siblings).flatMap(([name, own]) => {
    const manifest = JSON.stringify({ name, types: "dist/index.d.ts" });
    const all = { "package.json": manifest, "tsconfig.json": JSON.stringify({ compilerOptions }), ...own };
    return Object.entries(all).map(([file, text]) => [`packages/${name}/${file}`, text]);
  });
  const made = project({ ...Object.fromEntries(files), "node_modules/.keep": "" });
  for (const name of Object.keys(siblings))
    fs.symlinkSync(path.join(made.root, "packages", name), path.join(made.root, "node_modules", name), "junction");
  return made;
}

it("is followed through its own `paths` and into a further sibling", () => {
  workspace({
    cart: {
      "dist/index.d.ts": "export declare function add(list: number[]): void;",
      "src/index.ts": 'import { put } from "~/put";\nexport function add(list: number[]): void { put(list); }',
      "src/put.ts": 'import { append } from "lists";\nexport const put = (list: number[]) => append(list, 1);',
    },
    lists: {
      "dist/index.d.ts": "export declare function append(list: number[], item: number): void;",
      "src/index.ts": "export function append(list: number[], item: number): void { list.push(item); }",
    },
  }).expectFacts(
    'import { add } from "cart";\nexport const f = (list: number[]) => add(list); //=> impure: mutation(list)',
  );
});

it("has its throws counted as the project's own are, and its methods' changes", () => {
  const { lint } = workspace({
    bank: {
      "dist/index.d.ts": "export declare class Account { private cents; take(cents: number): number }",
      "src/index.ts": `export class Overdrawn extends Error {}
export class Account {
  private cents = 0;
  take(cents: number): number {
    if (cents > this.cents) throw new Overdrawn("no funds");
    return (this.cents -= cents);
  }
}`,
    },
  });
  const source = `import type { Account } from "bank";
type Result = { ok: true; value: number } | { ok: false; error: string };
export const left = (account: Account): Result => ({ ok: true, value: account.take(5) });`;
  const rulesWith = (options) => ({ "purity/no-throw-in-result": ["error", options] });
  const escape = "3: `left` returns a Result, but lets an exception escape, raised by Account.take (bank)";
  expect(lint(source, { rules: rulesWith({}) })).toEqual([escape]);
  expect(lint(source, { rules: rulesWith({ allowThrown: ["Overdrawn"] }) })).toEqual([]);
  expect(lint(source, { rules: rulesWith({ allowThrown: ["RangeError"] }) })).toEqual([escape]);
  expect(lint(source, { rules: { "purity/no-parameter-mutation": "error" } })).toEqual([
    "3: `account` is mutated by Account.take (bank)",
  ]);
});
