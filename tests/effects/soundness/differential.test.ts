// Runs generated programs and compares what they did with what the analysis said. PROGRAMS and SEED set a longer run.
import fc from "fast-check";
import { expect, test } from "vitest";
import { analyze } from "../../support/facts.js";
import { ROOT } from "../../support/program.js";
import { missesIn } from "./oracle.js";
import { PRELUDE, program } from "./programs.js";

const PROGRAMS = Number(process.env.PROGRAMS ?? 200);
const SEED = Number(process.env.SEED ?? 1);
const BATCH = 250;

test(
  "nothing called pure shows an effect, and every observed mutation is reported",
  { timeout: PROGRAMS * 1000 },
  () => {
    const sources = fc.sample(program, { seed: SEED, numRuns: PROGRAMS });
    const counts = { pure: 0, impure: 0, unknown: 0, mutated: 0, toldOtherwise: 0, pureReaders: 0, varyingReaders: 0 };
    const wrong = [];
    for (let start = 0; start < PROGRAMS; start += BATCH) {
      const batch = sources.slice(start, start + BATCH);
      const files = {
        "prelude.ts": PRELUDE,
        ...Object.fromEntries(batch.map((source, index) => [`${index}.ts`, source])),
      };
      const analysis = analyze(files, { compilerOptions: { lib: ["es2023", "dom"], types: [] } });
      for (const [index, source] of batch.entries()) {
        const file = analysis.program.getSourceFile(`${ROOT}/${index}.ts`);
        for (const miss of missesIn(analysis, file, counts)) wrong.push(`${miss}:\n${source}`);
      }
    }
    if (process.env.PROGRAMS) console.log(counts, `${wrong.length} wrong`);
    expect(
      wrong
        .toSorted((a, b) => a.length - b.length)
        .slice(0, 8)
        .join("\n"),
    ).toBe("");
    // The comparison means little unless both answers are common.
    expect(counts.pure).toBeGreaterThan(PROGRAMS / 5);
    expect(counts.mutated).toBeGreaterThan(PROGRAMS / 5);
    expect(counts.pureReaders).toBeGreaterThan(PROGRAMS / 20);
    expect(counts.varyingReaders).toBeGreaterThan(PROGRAMS / 20);
  },
);
