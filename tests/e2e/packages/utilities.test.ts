// Popular packages that have no table, so that all that is said of them comes from reading their code.
import fs from "node:fs";
import path from "node:path";
import ts from "typescript";
import { beforeAll, expect, test } from "vitest";
import { verdictOf } from "../../../src/effects/queries/index.js";
import { LIBRARIES } from "../../../src/knowledge/index.js";
import { analysisOf } from "../../../src/effects/queries/index.js";
import { parseSettings } from "../../../src/program/settings.js";
import { succeed } from "../support/install.js";
import { pinned, testPackages } from "./support/index.js";
import { argumentListsFor } from "./support/samples.js";
import { wrapPackages, wrappersIn } from "./support/wrappers.js";

const PACKAGES = {
  bytes: "3.1.2",
  camelcase: "9.0.0",
  "change-case": "5.4.4",
  cookie: "1.1.1",
  deepmerge: "4.3.1",
  defu: "6.1.7",
  diff: "10.0.1",
  "dot-prop": "10.2.0",
  "escape-string-regexp": "5.0.0",
  "fast-deep-equal": "3.1.3",
  "fast-json-stable-stringify": "2.1.0",
  he: "1.2.0",
  json5: "2.2.3",
  klona: "2.0.6",
  "mime-types": "3.0.2",
  minimatch: "11.0.22",
  minimist: "1.2.8",
  ms: "2.1.3",
  "path-to-regexp": "9.0.1",
  pathe: "2.0.3",
  picomatch: "4.0.7",
  pluralize: "8.0.0",
  "pretty-bytes": "7.2.0",
  qs: "6.17.2",
  "query-string": "9.5.1",
  radash: "12.1.1",
  semver: "7.8.6",
  "strip-ansi": "7.2.0",
  superjson: "2.2.7",
  ufo: "1.6.4",
};

const TYPES = {
  "@types/bytes": "3.1.7",
  "@types/he": "1.2.3",
  "@types/mime-types": "3.0.1",
  "@types/minimist": "1.2.5",
  "@types/ms": "2.1.0",
  "@types/picomatch": "4.0.3",
  "@types/pluralize": "0.0.33",
  "@types/qs": "6.15.1",
  "@types/semver": "7.8.0",
};

const SAMPLES = 90;

const names = Object.keys(PACKAGES);
const project = testPackages({
  install: { ...PACKAGES, ...TYPES, ...pinned("@types/node") },
  compilerOptions: { types: ["node"] },
});
let program;
let functions;

beforeAll(() => {
  program = wrapPackages(project.root, project.program.getCompilerOptions(), names);
  const analysis = analysisOf(program, parseSettings(undefined));
  functions = names
    .flatMap((name) => wrappersIn(program, project.root, name))
    .map((wrapper) => ({ ...wrapper, verdict: verdictOf(analysis, wrapper.unit).verdict }));
});

/** Gives `{ packageName, name, effects, changed, completed }` for each. */
function run(chosen) {
  const list = path.join(project.root, "calls.json");
  const calls = chosen.map(({ packageName, name, unit }) => ({
    packageName,
    name,
    argumentLists: argumentListsFor(program.getTypeChecker(), unit, SAMPLES),
  }));
  fs.writeFileSync(list, JSON.stringify(calls));
  succeed(project.root, process.execPath, [path.join(import.meta.dirname, "support/call-exports.mjs"), list]);
  return JSON.parse(fs.readFileSync(list, "utf8"));
}

const having = (verdict) => functions.filter((each) => each.verdict === verdict);

test("the 30 packages have no table, and each has functions whose wrappers compile", () => {
  expect(names).toHaveLength(30);
  expect(LIBRARIES.flatMap(({ packages }) => packages).filter((name) => names.includes(name))).toEqual([]);
  expect([...new Set(functions.map(({ packageName }) => packageName))]).toEqual(names);
  const errors = program
    .getRootFileNames()
    .flatMap((name) => ts.getPreEmitDiagnostics(program, program.getSourceFile(name)))
    .map(({ file, start }) => file.text.split("\n")[file.getLineAndCharacterOfPosition(start).line]);
  expect(errors).toEqual([]);
});

test.each([
  ["dot-prop", "setProperty", ["mutation"]],
  ["diff", "diffChars", ["time"]],
  ["radash", "shuffle", ["random"]],
  ["radash", "sort", []],
])("running shows the effects of %s's %s", (packageName, name, effects) => {
  const chosen = functions.filter((each) => each.packageName === packageName && each.name === name);
  expect(run(chosen)).toMatchObject([{ effects }]);
});

test("at least 70% of the exported functions get a verdict", () => {
  const [pure, impure, unknown] = ["pure", "impure", "unknown"].map((verdict) => having(verdict).length);
  console.log(`Of ${functions.length} functions, ${pure} are pure, ${impure} impure and ${unknown} unknown.`);
  expect((pure + impure) / functions.length).toBeGreaterThanOrEqual(0.7);
});

test("none that is called pure changes its arguments, reads the clock or draws random values", () => {
  const runs = run(having("pure"));
  const completed = runs.filter((each) => each.completed > 0).length;
  console.log(`Of ${runs.length} pure functions, ${completed} ran to completion at least once.`);
  expect(runs.filter(({ effects }) => effects.length > 0)).toEqual([]);
  expect(completed).toBeGreaterThan(0.9 * runs.length);
});
