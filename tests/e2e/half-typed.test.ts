// Real files, damaged the way that typing damages them. Whatever still parses must not crash a rule.
import path from "node:path";
import * as parser from "@typescript-eslint/parser";
import { Linter } from "eslint";
import { expect, it } from "vitest";
import purity from "../../src/index.js";
import { createProgram, ROOT } from "../support/program.js";
import { damaged, sourcesIn } from "./support/damage.js";
import { CHECKOUT } from "./support/install.js";
import { randomFrom } from "./support/mangle.js";

const SEED = Number(process.env.SEED ?? 1);
const ROUNDS = Number(process.env.ROUNDS ?? 1);

/** A folder of sources, a pattern for the files to damage, and how many times to damage them. */
const SOURCES = [
  ["tests/e2e/fixtures/stock", /./, 60],
  ["tests/example/src", /./, 20],
  ["node_modules/immer/src", /./, 6],
  ["node_modules/rxjs/src/internal", /^(\w+\.ts|ajax|scheduler|testing|util)/, 2],
  ["node_modules/zod/src/v3", /^(\w+\.ts|helpers)/, 2],
];

it.each(SOURCES)("%s", async (folder, pattern, rounds) => {
  const originals = sourcesIn(path.join(CHECKOUT, folder));
  const names = Object.keys(originals).filter((name) => pattern.test(name));
  const crashes = [];
  let linted = 0;
  for (let round = 0; round < rounds * ROUNDS; round++) {
    const random = randomFrom(SEED * 100_000 + round);
    const files = {
      ...originals,
      ...Object.fromEntries(names.map((name) => [name, damaged(originals[name], random)])),
    };
    const program = createProgram(files, { module: "preserve", types: [] });
    const config = [
      purity.configs.functionalCore,
      { languageOptions: { parser, parserOptions: { programs: [program] } } },
    ];
    for (const name of names) {
      try {
        const messages = new Linter({ cwd: ROOT }).verify(files[name], config, path.join(ROOT, name));
        if (!messages.some(({ fatal }) => fatal)) linted++;
      } catch (error) {
        crashes.push(`round ${round}: ${error.stack.split("\n").slice(0, 8).join("\n")}`);
      }
    }
    // Lets the test runner hear from its worker.
    await new Promise(setImmediate);
  }
  expect(crashes).toEqual([]);
  expect(linted).toBeGreaterThan((names.length * rounds * ROUNDS) / 2);
});
