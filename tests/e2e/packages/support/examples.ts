// Holds what the analysis says of each exported function against what it does when it is run.
import fs from "node:fs";
import path from "node:path";
import ts from "typescript";
import { analysisOf, escapesOf, verdictOf } from "../../../../src/effects/queries/index.js";
import { Summaries } from "../../../../src/effects/solver/summaries.js";
import { parseSettings } from "../../../../src/program/settings.js";
import { words } from "../../../support/declared-names.js";
import { succeed } from "../../support/install.js";

const SETTINGS = parseSettings(undefined);

function exportedFunctionOf(statement) {
  if (!statement.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword)) return undefined;
  const declaration = statement.declarationList?.declarations[0] ?? statement;
  const unit = declaration.initializer ?? declaration;
  return ts.isFunctionLike(unit) ? { name: declaration.name.text, unit } : undefined;
}

/** The marks of a function stand on its own lines, or on those between it and the next statement. */
function examplesIn(file) {
  return file.statements.flatMap((statement, index) => {
    const found = exportedFunctionOf(statement);
    if (!found) return [];
    const text = file.text.slice(statement.getStart(), file.statements[index + 1]?.getStart());
    const marked = (sign) =>
      [...text.matchAll(new RegExp(`//${sign}(.*?)(?= //[>!]|$)`, "gm"))].map(([, rest]) => rest);
    const samples = marked(">");
    if (samples.length === 0 && found.unit.parameters.length > 0) throw new Error(`${found.name} has no arguments`);
    return {
      ...found,
      samples: samples.length > 0 ? samples : [""],
      unseen: marked("! unseen").flatMap(words),
      missed: marked("! missed").flatMap(words),
    };
  });
}

const scriptOf = (file) => file.fileName.replace(/\.tsx?$/, ".js");

/** By script and function: what the runs showed, and how each of them ended. */
export function runExamples(root, files) {
  for (const file of files) {
    const rows = examplesIn(file).map(
      ({ name, samples }) => `["${name}", ${name}, [${samples.map((args) => `async () => [${args}]`)}]]`,
    );
    const { outputText } = ts.transpileModule(`${file.text}\nexport const SAMPLES = [${rows}];`, {
      fileName: file.fileName,
      compilerOptions: { target: "es2022", module: "esnext", jsx: "react-jsx", experimentalDecorators: true },
    });
    fs.writeFileSync(scriptOf(file), outputText);
  }
  const output = path.join(root, "runs.json");
  succeed(root, process.execPath, [path.join(import.meta.dirname, "watch.mjs"), output, ...files.map(scriptOf)]);
  return JSON.parse(fs.readFileSync(output, "utf8"));
}

function factsOf(analysis, unit) {
  const { thrown, rejected } = analysis.get(Summaries).of(unit);
  const escapes = (faults = []) =>
    [...faults].some(([{ kind }]) => kind === "cause") && escapesOf(analysis, unit).length > 0;
  return new Set([
    ...verdictOf(analysis, unit).impurities.map(({ effect, subject }) =>
      effect === "mutation" ? `mutation(${/^[\w$]*/.exec(subject)[0]})` : effect,
    ),
    ...(escapes(thrown) ? ["throws"] : []),
    ...(escapes(rejected) ? ["rejects"] : []),
  ]);
}

/** The graver effect stands for these, whether they are said or not. */
const COVERS = { io: ["log", "time", "random"], random: ["time"] };

export function disagreementsIn(program, file, runs) {
  const analysis = analysisOf(program, SETTINGS);
  return examplesIn(file).flatMap(({ name, unit, unseen, missed }) => {
    const { shown, endings } = runs[scriptOf(file)][name];
    const said = factsOf(analysis, unit);
    const done = shown.map((fact) =>
      typeof fact === "number" ? `mutation(${(unit.parameters[fact] ?? unit.parameters.at(-1)).name.getText()})` : fact,
    );
    const covered = [...said].flatMap((fact) => COVERS[fact] ?? []);
    const differences = (facts, others) =>
      [...new Set(facts)].filter((fact) => ![...others, ...covered].includes(fact));
    const faults = [
      ["unseen", differences(said, done), unseen],
      ["missed", differences(done, said), missed],
    ].flatMap(([kind, found, excused]) => [
      ...found.filter((fact) => !excused.includes(fact)).map((fact) => `${kind} ${fact}`),
      ...excused.filter((fact) => !found.includes(fact)).map((fact) => `needless "${kind} ${fact}"`),
    ]);
    return faults.length > 0 ? `${name}: ${faults.join(", ")} (${endings.join("; ")})` : [];
  });
}
