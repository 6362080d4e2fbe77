// Real projects, edited again and again at random. What is kept across edits must give what a new start gives.
import path from "node:path";
import { expect, it } from "vitest";
import { RULES_BY_PRESET } from "../../src/configs.js";
import { findingsOfProgram } from "../support/facts.js";
import { messagesOfProgram } from "../support/lint.js";
import { createProgram, editProgram } from "../support/program.js";
import { damaged, sourcesIn } from "./support/damage.js";
import { CHECKOUT } from "./support/install.js";
import { randomFrom } from "./support/mangle.js";

const SEED = Number(process.env.SEED ?? 1);
const ROUNDS = Number(process.env.ROUNDS ?? 1);
const OPTIONS = { module: "preserve", types: [] };

// The autofix rules keep nothing of their own, and are slow.
const RULES = Object.entries(RULES_BY_PRESET.recommended).filter(([name]) => !name.startsWith("purity/prefer-"));
const allFoundIn = (program) => [
  ...messagesOfProgram(program, Object.fromEntries(RULES)),
  ...findingsOfProgram(program),
];

it.each([
  ["tests/example/src", 30],
  ["node_modules/immer/src", 4],
  ["node_modules/rxjs/src/internal", 2],
  ["node_modules/zod/src/v3", 2],
])("%s", { timeout: ROUNDS * 1_500_000 }, async (folder, edits) => {
  const originals = sourcesIn(path.join(CHECKOUT, folder));
  // A file is edited as often as it is long.
  const names = Object.keys(originals).flatMap((name) => Array(Math.ceil(originals[name].length / 2000)).fill(name));
  const random = randomFrom(SEED);
  const files = { ...originals };
  let program = createProgram(files, OPTIONS);
  expect(allFoundIn(program)).not.toEqual([]);
  for (let edit = 0; edit < edits * ROUNDS; edit++) {
    const name = names[random(names.length)];
    files[name] = random(4) === 0 ? `\n${files[name]}` : damaged(originals[name], random, 1);
    program = editProgram(program, files);
    expect(allFoundIn(program), `edit ${edit}, of ${name}`).toEqual(allFoundIn(createProgram(files, OPTIONS)));
    // Lets the test runner hear from its worker.
    await new Promise(setImmediate);
  }
});
