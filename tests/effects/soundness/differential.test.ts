// Runs generated programs and compares what they did with what the analysis said. PROGRAMS and SEED set a longer run.
import fc from "fast-check";
import ts from "typescript";
import { expect, test } from "vitest";
import { ParameterMutations } from "../../../src/checks/mutation/parameter-mutations.js";
import { verdictOf } from "../../../src/effects/queries/index.js";
import { analyze } from "../../support/facts.js";
import { ROOT } from "../../support/program.js";
import { FUNCTIONS, PRELUDE, program } from "./programs.js";

const PROGRAMS = Number(process.env.PROGRAMS ?? 200);
const SEED = Number(process.env.SEED ?? 1);
const BATCH = 100;

function load(source, prelude, Math) {
  const exports = {};
  const { outputText } = ts.transpileModule(source, { compilerOptions: { module: "commonjs", target: "es2022" } });
  new Function("exports", "require", "Math", outputText)(exports, () => prelude, Math);
  return exports;
}

/** A tree of boxes that ends in loops, and a way to ask whether any part of it has changed. */
function watchedBox() {
  const parts = [];
  const grow = (depth) => {
    const box = { n: 0 };
    box.next = depth > 0 ? grow(depth - 1) : box;
    box.items = depth > 0 ? [grow(depth - 1), grow(depth - 1)] : [box];
    parts.push(box, box.items);
    return box;
  };
  const box = grow(2);
  const before = parts.map((part) => Object.values(part));
  const differs = (part, index) =>
    Object.values(part).length !== before[index].length ||
    Object.values(part).some((value, at) => value !== before[index][at]);
  return { box, isChanged: () => parts.some(differs) };
}

function observe(source, name) {
  const seen = new Set();
  const prelude = load(PRELUDE);
  const functions = load(source, prelude, { random: () => seen.add("random") });
  for (const flag of [false, true]) {
    const [a, b] = [watchedBox(), watchedBox()];
    functions[name](a.box, b.box, flag);
    if (a.isChanged()) seen.add("a");
    if (b.isChanged()) seen.add("b");
  }
  if (prelude.world.calls > 0) seen.add("writes-state");
  return seen;
}

test(
  "nothing called pure shows an effect, and every observed mutation is reported",
  { timeout: PROGRAMS * 1000 },
  () => {
    const sources = fc.sample(program, { seed: SEED, numRuns: PROGRAMS });
    const counts = { pure: 0, impure: 0, unknown: 0, mutated: 0 };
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
        const reports = analysis
          .get(ParameterMutations)
          .allIn(file, { confined: false, types: [], isName: () => false });
        for (const name of FUNCTIONS) {
          const unit = file.statements.find((statement) => statement.name?.text === name);
          const { verdict, effects, impurities } = verdictOf(analysis, unit);
          const seen = observe(source, name);
          const said = new Set([...effects, ...impurities.map(({ subject }) => subject)]);
          const isReported = reports.some((report) => report.unit === unit);
          const missed = [...seen].filter((effect) => !said.has(effect) || (effect.length === 1 && !isReported));
          counts[verdict]++;
          if (seen.has("a") || seen.has("b")) counts.mutated++;
          if (missed.length > 0) wrong.push(`${name} is ${verdict}, and misses ${missed.join(", ")}:\n${source}`);
        }
      }
    }
    if (process.env.PROGRAMS) console.log(counts, `${wrong.length} wrong`);
    expect(
      wrong
        .toSorted((a, b) => a.length - b.length)
        .slice(0, 4)
        .join("\n"),
    ).toBe("");
    // The comparison means little unless both answers are common.
    expect(counts.pure).toBeGreaterThan(PROGRAMS / 5);
    expect(counts.mutated).toBeGreaterThan(PROGRAMS / 5);
  },
);
