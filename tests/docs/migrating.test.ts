import fs from "node:fs";
import * as parser from "@typescript-eslint/parser";
import { Linter } from "eslint";
import functional from "eslint-plugin-functional";
import tseslint from "typescript-eslint";
import { expect, it } from "vitest";
import purity from "../../src/index.js";
import { lint } from "../support/lint.js";

const page = fs.readFileSync(`${import.meta.dirname}/../../rules-docs/migrating.md`, "utf8");
const namesOf = (prefix) => [
  ...new Set([...page.matchAll(new RegExp(`\`${prefix}/([\\w-]+)\``, "g"))].map(([, name]) => name)),
];

it("accounts for each rule of eslint-plugin-functional", () => {
  expect(namesOf("functional").sort()).toEqual(Object.keys(functional.rules).sort());
});

it("recommends only rules that exist", () => {
  expect(Object.keys(purity.rules)).toEqual(expect.arrayContaining(namesOf("purity")));
  expect(Object.keys(tseslint.plugin.rules)).toEqual(expect.arrayContaining(namesOf("@typescript-eslint")));
});

const rows = [...page.matchAll(/^\| `(.+)` \| (reported|silent) \| (reported|silent) \|$/gm)].map((row) =>
  row.slice(1),
);

it.each(rows)("compares rightly with no-param-reassign on %s", (code, theirs, ours) => {
  const source = `export function f(cart: { total: number; lines: number[] }, line: number, patch: object) { ${code}; }`;
  const config = { languageOptions: { parser }, rules: { "no-param-reassign": ["error", { props: true }] } };
  const outcome = (messages) => (messages.length > 0 ? "reported" : "silent");
  expect(outcome(new Linter().verify(source, config))).toBe(theirs);
  expect(outcome(lint("no-parameter-mutation", source))).toBe(ours);
});
