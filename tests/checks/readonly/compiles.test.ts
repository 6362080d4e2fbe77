// PROGRAMS=20000 SEED=2 npx vitest run tests/checks/readonly/compiles.test.ts
import fc from "fast-check";
import { expect, it } from "vitest";
import { applyFixes, lint } from "../../support/lint.js";
import { compileErrors } from "../../support/program.js";
import { PRELUDE, programs } from "./grammar.js";

const PROGRAMS = Number(process.env.PROGRAMS ?? 400);
const SEED = Number(process.env.SEED ?? 1);
const BATCH = 200;
const RULES = ["prefer-readonly-properties", "prefer-readonly-collections"];
const compilerOptions = { lib: ["es2023"], types: [] };

/** Many programs are compiled as one, each in a folder that is named after its position. */
function merge(batch) {
  const files = batch.flatMap((files, at) => Object.entries(files).map(([name, text]) => [`${at}/${name}`, text]));
  return { "prelude.d.ts": PRELUDE, ...Object.fromEntries(files) };
}

function errorsOf(batch) {
  const errors = compileErrors(merge(batch), compilerOptions);
  return batch.map((_, at) => errors.find((error) => error.startsWith(`${at}/`)));
}

function fixesOf(batch) {
  const messages = lint(RULES, merge(batch), { compilerOptions, options: { exported: "fix" } });
  return batch.map((_, at) =>
    messages
      .filter(({ file, fix }) => fix && file.startsWith(`${at}/`))
      .map(({ file, fix }) => ({ file: file.slice(`${at}/`.length), fix })),
  );
}

function* batches() {
  for (let round = 0; ; round++) {
    const drawn = fc.sample(programs, { seed: SEED * 100_000 + round, numRuns: 1.5 * BATCH, unbiased: true });
    const errors = errorsOf(drawn);
    yield drawn.filter((_, at) => !errors[at]).slice(0, BATCH);
  }
}

const show = (files) =>
  Object.entries(files)
    .map(([name, text]) => `// ${name}\n${text}`)
    .join("");

it(
  "leaves generated programs compiling after any one fix, and after each pass of `--fix`",
  { timeout: PROGRAMS * 600 },
  () => {
    const faults = [];
    let [tried, fixCount] = [0, 0];
    const judge = (batch) => {
      const errors = errorsOf(batch);
      faults.push(...batch.flatMap((files, at) => (errors[at] ? [`${show(files)}${errors[at]}`] : [])));
      return batch.filter((_, at) => !errors[at]);
    };
    for (let batch of batches()) {
      tried += batch.length;
      for (let pass = 0; batch.length > 0; pass++) {
        expect(pass, "the fixes settle").toBeLessThan(10);
        const fixes = fixesOf(batch);
        if (pass === 0) fixCount += fixes.flat().length;
        judge(
          batch.flatMap((files, at) => (fixes[at].length > 1 ? fixes[at].map((one) => applyFixes(files, [one])) : [])),
        );
        batch = judge(batch.flatMap((files, at) => (fixes[at].length > 0 ? [applyFixes(files, fixes[at])] : [])));
      }
      if (tried >= PROGRAMS) break;
    }
    if (process.env.PROGRAMS) console.log(`${tried} programs, ${fixCount} fixes, ${faults.length} faults`);
    expect(faults.slice(0, 10).join("\n\n")).toBe("");
    expect(fixCount).toBeGreaterThan(2 * tried);
  },
);
