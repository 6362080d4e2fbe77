// Checks the analysis without any rule. A line that starts a function may end in `//=> facts`, such as
// `//=> impure: mutation(cart), io; throws`.
import { expect } from "vitest";
import { analysisOf, describeChain, escapesOf, verdictOf } from "../../src/effects/queries/index.js";
import { parseSettings } from "../../src/program/settings.js";
import { indexOf } from "../../src/program/syntax/file-index.js";
import { asFiles, createProgram, ROOT } from "./program.js";

const MARKER = / \/\/=> .*$/;

export function analyze(source, { settings, compilerOptions } = {}) {
  return analysisOf(createProgram(source, compilerOptions), parseSettings(settings));
}

function factsOf(analysis, unit) {
  const { verdict, effects, impurities } = verdictOf(analysis, unit);
  const describe = (effect) => {
    const subjects = new Set(impurities.filter((found) => found.effect === effect).map(({ subject }) => subject));
    return subjects.has(undefined) ? effect : `${effect}(${[...subjects].sort().join(" ")})`;
  };
  const throws = escapesOf(analysis.for("verdicts"), unit).length > 0 ? "; throws" : "";
  return `${verdict === "impure" ? `impure: ${effects.map(describe).join(", ")}` : verdict}${throws}`;
}

/** Every finding on every function, with its chain. One that leads into a file's earlier text says so. */
export function findingsOfProgram(program) {
  const analysis = analysisOf(program, parseSettings(undefined));
  const isCurrent = (node) => program.getSourceFile(node.getSourceFile().fileName) === node.getSourceFile();
  return program.getRootFileNames().flatMap((name) =>
    indexOf(program.getSourceFile(name)).units.flatMap((unit) =>
      [...verdictOf(analysis, unit).impurities, ...escapesOf(analysis, unit)].map(
        ({ effect = "throws", node, chain }) => {
          const age = [chain.source, ...[...chain.steps()].map(({ site }) => site)].every(isCurrent) ? "" : " (stale)";
          return `${name.slice(ROOT.length + 1)}:${unit.pos}:${node.pos} ${effect} ${describeChain(chain, ROOT)}${age}`;
        },
      ),
    ),
  );
}

/** The text of a file, with the facts that the analysis gives in place of those that it states. */
export function markedWithFacts(analysis, fileName, text) {
  const file = analysis.program.getSourceFile(fileName);
  const lines = text.split("\n").map((line, index) => {
    if (!MARKER.test(line)) return line;
    const unit = indexOf(file).units.find((node) => file.getLineAndCharacterOfPosition(node.getStart()).line === index);
    return line.replace(MARKER, () => ` //=> ${unit ? factsOf(analysis, unit) : "no function starts here"}`);
  });
  return lines.join("\n");
}

export function expectFacts(source, setup = {}) {
  const analysis = analyze(source, setup);
  const actual = Object.entries(asFiles(source)).map(([name, text]) => [
    name,
    markedWithFacts(analysis, `${ROOT}/${name}`, text),
  ]);
  expect(Object.fromEntries(actual)).toEqual(asFiles(source));
}
