// Runs `eslint --fix` on real packages and checks that they still compile, and that `readonly` changed no JavaScript.
// Usage: npm run corpus -- [package…] [--with-tests] [--keep]
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import ts from "typescript";
import purity from "../../dist/index.js";
import { CORPUS, createWorkspace } from "./workspace.mjs";

const CHECKOUT = path.resolve(import.meta.dirname, "../..");
const READONLY_RULES = ["purity/prefer-readonly-properties", "purity/prefer-readonly-collections"];
const LOOP_RULE = "purity/prefer-declarative-loops";

/** The other rules of `strict` only report or suggest, so `--fix` gives the same code without them, and sooner. */
const FIXING_RULES = Object.keys(purity.configs.strict.rules).filter(
  (id) => purity.rules[id.replace("purity/", "")].meta.fixable,
);

/** A collection that is passed from file to file becomes readonly one file at a time, so a run can leave work for the next. */
const MOST_RUNS = 6;

function configure({ root }, ruleIds) {
  const rules = Object.fromEntries(ruleIds.map((id) => [id, purity.configs.strict.rules[id]]));
  const config = `
    import purity from ${JSON.stringify(pathToFileURL(path.join(CHECKOUT, "dist/index.js")))};
    export default [
      { ...purity.configs.strict, ...${JSON.stringify({ rules })} },
      {
        files: ["**/*.ts"],
        linterOptions: { noInlineConfig: true },
        languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
      },
    ];`;
  fs.writeFileSync(path.join(root, "eslint.config.js"), config);
}

function eslint({ root }, ...flags) {
  const bin = path.join(CHECKOUT, "node_modules/eslint/bin/eslint.js");
  const args = ["--max-old-space-size=8192", bin, "--format", "json", ...flags, "src/**/*.ts"];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd: root,
    encoding: "utf8",
    maxBuffer: 2 ** 30,
  });
  if (status !== 0 && status !== 1) throw new Error(`ESLint failed:\n${stderr}`);
  return JSON.parse(stdout);
}

/** Returns how many runs changed a file. Each must leave nothing to fix in the files as it saw them. */
function fixUntilSettled(workspace, afterRun) {
  for (let runs = 0; runs <= MOST_RUNS; runs++) {
    const results = eslint(workspace, "--fix");
    const unsettled = results.find(({ messages }) => messages.some(({ fix, fatal }) => fix || fatal));
    if (unsettled) throw new Error(`${unsettled.filePath} does not settle in ESLint's ten passes`);
    if (results.every(({ output }) => output === undefined)) return runs;
    afterRun();
  }
  throw new Error(`${workspace.name} still changes after ${MOST_RUNS} runs`);
}

function compile({ root, files }, { emits = true } = {}) {
  const { config } = ts.readConfigFile(path.join(root, "tsconfig.json"), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const output = { noEmit: false, outDir: path.join(root, "out"), rootDir: path.join(root, "src") };
  const program = ts.createProgram(files, { ...options, ...output, configFilePath: path.join(root, "tsconfig.json") });
  const errors = ts.getPreEmitDiagnostics(program).map(({ file, start, code, messageText }) => {
    const name = file ? path.relative(root, file.fileName) : "";
    const line = file ? file.getLineAndCharacterOfPosition(start).line + 1 : 0;
    return { kind: `${name} ${code}`, text: `${name}:${line} ${ts.flattenDiagnosticMessageText(messageText, " ")}` };
  });
  const emitted = new Map();
  if (emits) program.emit(undefined, (name, text) => emitted.set(path.relative(root, name), text));
  return { errors, emitted, counts: countSyntax(files.map((name) => program.getSourceFile(name))) };
}

/** Fixes are counted by what they leave in the code, since one pass makes room for the next. */
function countSyntax(sourceFiles) {
  const counts = { properties: 0, collections: 0 };
  const isReadonly = (type) =>
    ts.isUnionTypeNode(type)
      ? type.types.some(isReadonly)
      : /^(?:readonly\s|Readonly(?:Array|Map|Set)<)/.test(type.getText());
  const visit = (node) => {
    if (ts.isPropertyDeclaration(node) || ts.isPropertySignature(node) || ts.isParameter(node)) {
      if (node.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ReadonlyKeyword)) counts.properties++;
      if (node.type && isReadonly(node.type)) counts.collections++;
    }
    node.forEachChild(visit);
  };
  sourceFiles.forEach(visit);
  return counts;
}

/** Lines move and types are reworded, so errors are matched by file and code. */
function newErrors(before, after) {
  const old = before.errors.map(({ kind }) => kind);
  return after.errors
    .filter(({ kind }) => !old.includes(kind) || !old.splice(old.indexOf(kind), 1))
    .map(({ text }) => text);
}

function check(name, { keep, "with-tests": withTests }) {
  console.error(`Checking ${name}…`);
  const [readonly, strict] = [createWorkspace(name, { withTests }), createWorkspace(name, { withTests })];
  try {
    const before = compile(readonly);
    const [errors, changed] = [new Set(), new Set()];
    let after = before;
    configure(readonly, READONLY_RULES);
    const runs = fixUntilSettled(readonly, () => {
      after = compile(readonly);
      for (const error of newErrors(before, after)) errors.add(`readonly rules: ${error}`);
      for (const [file, text] of before.emitted) if (after.emitted.get(file) !== text) changed.add(file);
    });

    configure(strict, [LOOP_RULE]);
    const loopFixes = eslint(strict).flatMap(({ messages }) => messages.filter(({ fix }) => fix)).length;
    configure(strict, FIXING_RULES);
    fixUntilSettled(strict, () =>
      newErrors(before, compile(strict, { emits: false })).forEach((error) => errors.add(`strict: ${error}`)),
    );

    for (const problem of [...errors, ...[...changed].map((file) => `${file} is emitted differently`)])
      console.error(problem);
    if (errors.size + changed.size > 0) process.exitCode = 1;
    return {
      version: readonly.version,
      files: readonly.files.length,
      "property fixes": after.counts.properties - before.counts.properties,
      "collection fixes": after.counts.collections - before.counts.collections,
      "loop fixes": loopFixes,
      runs,
      "new errors": errors.size,
      "changed JS files": changed.size,
    };
  } finally {
    if (keep) console.log(`${name}: readonly rules in ${readonly.root}, strict in ${strict.root}`);
    else [readonly, strict].forEach((workspace) => workspace.remove());
  }
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { keep: { type: "boolean" }, "with-tests": { type: "boolean" } },
});
const rows = (positionals.length > 0 ? positionals : CORPUS).map((name) => [name, check(name, values)]);
console.table(Object.fromEntries(rows));
