// LOOPS=10000 SEED=2 npx vitest run tests/checks/loops/equivalence.test.ts
import fc from "fast-check";
import ts from "typescript";
import { expect, it } from "vitest";
import { fixAll } from "../../support/lint.js";
import { createProgram } from "../../support/program.js";
import { createInput, inputs, loops, PRELUDE } from "./grammar.js";

const LOOPS = Number(process.env.LOOPS ?? 300);
const SEED = Number(process.env.SEED ?? 1);
const BATCH = 100;
const INPUTS_FOR_EACH = 20;
const compilerOptions = { lib: ["es2023"], types: [] };

const SEPARATOR = "\nexport {};\n";
const join = (functions) => [PRELUDE, ...functions].join(SEPARATOR);
const split = (text) => text.split(SEPARATOR).slice(1);

/** The compiler's first complaint about each function. */
function errorsOf(functions) {
  const text = join(functions);
  const program = createProgram(text, compilerOptions);
  const file = program.getSourceFile(program.getRootFileNames()[0]);
  const errors = functions.map(() => undefined);
  for (const { start, messageText } of [
    ...program.getSyntacticDiagnostics(file),
    ...program.getSemanticDiagnostics(file),
  ]) {
    errors[split(text.slice(0, start)).length - 1] ??= ts.flattenDiagnosticMessageText(messageText, " ");
  }
  return errors;
}

function* batches() {
  let pending = [];
  for (let round = 0; ; round++) {
    const drawn = fc.sample(loops, { seed: SEED * 100_000 + round, numRuns: BATCH, unbiased: true });
    const named = drawn.map((text, position) => text.replace("NAME", `f${round}_${position}`));
    const errors = errorsOf(named);
    pending = [...pending, ...named.filter((_, position) => !errors[position])];
    if (pending.length >= BATCH) yield pending.splice(0, BATCH);
  }
}

function load(functions) {
  const exports = {};
  const { outputText } = ts.transpileModule(join(functions), {
    compilerOptions: { target: "es2023", module: "commonjs" },
  });
  new Function("exports", outputText)(exports);
  return exports;
}

/** Holes, `-0` and the kind of an array all show in this text. A function shows as what it returns. */
function describe(value) {
  if (typeof value === "function") return `() => ${attempt(value)}`;
  if (typeof value !== "object" || value === null) return Object.is(value, -0) ? "-0" : `${typeof value} ${value}`;
  const entries = value instanceof Set || value instanceof Map ? [...value.entries()] : Object.entries(value);
  return `${value.constructor?.name}(${value.length ?? ""}) {${entries.map(([key, item]) => `${key}: ${describe(item)}`)}}`;
}

function attempt(action) {
  try {
    return describe(action());
  } catch (error) {
    return `throws ${error.name}`;
  }
}

/** What a call returns or throws, its effects in order, and what it leaves of its input. */
async function observe(module, name, data) {
  const input = createInput(data);
  module.trace.length = 0;
  // Resets `RegExp.$1` and its kin.
  /(0)/.test("0");
  let outcome;
  try {
    const result = module[name](input);
    if (result instanceof Promise) input.poke(0);
    outcome = await result;
    for (let step; result?.next && !step?.done; input.poke(0)) module.trace.push((step = await result.next()));
  } catch (error) {
    // The engine's own messages quote the source.
    outcome = `throws ${error.constructor === Error ? error.message : error.name}`;
  }
  return describe({ outcome, trace: [...module.trace], input: { ...input, poke: undefined } });
}

const commentsOf = (text) => (text.match(/\/\/ .*|\/\*.*?\*\//g) ?? []).sort().join();

it(
  "keeps the types, comments, results, errors and order of effects of generated loops",
  { timeout: LOOPS * 600 },
  async () => {
    const faults = [];
    let [tried, rewritten] = [0, 0];
    for (const before of batches()) {
      const after = split(fixAll("prefer-declarative-loops", join(before), { compilerOptions }));
      const errors = errorsOf(after);
      const [original, fixed] = [load(before), load(after)];
      const samples = fc.sample(inputs, { seed: SEED + tried, numRuns: INPUTS_FOR_EACH, unbiased: true });
      for (const [position, text] of before.entries()) {
        if (after[position] === text) continue;
        rewritten++;
        const name = /f\d+_\d+/.exec(text)[0];
        let fault =
          errors[position] ?? (commentsOf(text) === commentsOf(after[position]) ? undefined : "comments differ");
        for (const data of fault ? [] : samples) {
          const [expected, actual] = [await observe(original, name, data), await observe(fixed, name, data)];
          if (expected !== actual) fault ??= `behaves differently on ${fc.stringify(data)}`;
        }
        if (fault) faults.push(`${text}\nbecame\n${after[position]}\n${fault}`);
      }
      tried += before.length;
      if (tried >= LOOPS) break;
    }
    if (process.env.LOOPS) console.log(`${tried} loops, ${rewritten} rewritten, ${faults.length} faults`);
    expect(faults.slice(0, 10).join("\n\n")).toBe("");
    expect(rewritten).toBeGreaterThan(tried / 5);
  },
);
