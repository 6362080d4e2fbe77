// Tests knowledge tables against the real packages. A test file calls `testPackages` once, for one installation, one
// program and one child process:
//
//   testPackages({
//     install: { dayjs: "1.11.23", zod3: "npm:zod@3.25.76" },
//     names: { dayjs: [] },
//     examples: {
//       "dayjs.ts": `
//         import dayjs, { type Dayjs } from "dayjs";
//         export const orNow = (day?: Dayjs) => dayjs(day); //> dayjs(0) //> undefined
//         export const show = (day: Dayjs) => day.toISOString(); //> dayjs("x") //! missed throws`,
//     },
//   });
//
// `names` has the packages whose tables must list only what the types declare, each with the exceptions. `imports`
// adds modules that no example imports, and `compilerOptions` such things as `lib` and `types`.
//
// Each exported function of an example is analysed, and run once for each `//>`, which gives its arguments. What the
// analysis says must equal what the runs show together, out of: `mutation(parameter)`, `io`, `log`, `time`, `random`,
// `throws` and `rejects`. `unknown` never shows. A mock in the arguments calls the global `didIo()` to show `io`.
// `//! unseen io` excuses what is said and cannot be shown, and `//! missed throws` a limit of the table.
//
// To run one file, and keep its installation for the next time:
//
//   KEEP_PACKAGES=/some/folder npx vitest run -c tests/e2e/packages/vitest.config.js dates
import { createHash } from "node:crypto";
import fs from "node:fs";
import { createRequire } from "node:module";
import os from "node:os";
import path from "node:path";
import ts from "typescript";
import { afterAll, beforeAll, expect, test } from "vitest";
import { LIBRARIES } from "../../../../src/knowledge/index.js";
import { undeclaredNames } from "../../../support/declared-names.js";
import { writeFiles } from "../../../support/files.js";
import { COMPILER_OPTIONS, succeed } from "../../support/install.js";
import { disagreementsIn, runExamples } from "./examples.js";

export { pinned } from "../../support/install.js";

function installIn(parent, dependencies) {
  const digest = createHash("sha256").update(JSON.stringify(dependencies)).digest("hex");
  const root = path.join(parent, `packages-${digest.slice(0, 12)}`);
  if (!fs.existsSync(path.join(root, "package-lock.json"))) {
    writeFiles(root, { "package.json": { private: true, type: "module", dependencies } });
    succeed(root, "npm", ["install", "--ignore-scripts", "--legacy-peer-deps", "--no-audit", "--no-fund"]);
  }
  return fs.realpathSync(root);
}

function programOf(root, files, compilerOptions) {
  writeFiles(root, files);
  const { options } = ts.convertCompilerOptionsFromJson({ ...COMPILER_OPTIONS, ...compilerOptions }, root);
  const host = { ...ts.createCompilerHost(options, true), getCurrentDirectory: () => root };
  const roots = Object.keys(files).map((name) => path.join(root, name));
  return ts.createProgram(roots, options, host);
}

function compileErrorsIn(program, file) {
  return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
    ({ start, messageText }) =>
      `${file.text.split("\n")[file.getLineAndCharacterOfPosition(start).line].trim()}: ` +
      ts.flattenDiagnosticMessageText(messageText, " "),
  );
}

/** Gives `{ root, program, require }`, which is filled in before the file's first test. */
export function testPackages({ install, names = {}, imports = [], examples = {}, compilerOptions = {} }) {
  const project = {};
  const fileOf = (name) => project.program.getSourceFile(path.join(project.root, name));
  let scratch;
  let runs;

  beforeAll(() => {
    const parent = process.env.KEEP_PACKAGES ?? (scratch = fs.mkdtempSync(path.join(os.tmpdir(), "purity-packages-")));
    const importing = imports.map((name) => `import type {} from "${name}";\n`).join("");
    project.root = installIn(parent, install);
    project.program = programOf(project.root, { ...examples, "imports.ts": importing }, compilerOptions);
    project.require = createRequire(path.join(project.root, "package.json"));
  });
  afterAll(() => scratch && fs.rmSync(scratch, { recursive: true, force: true }));

  test.each(Object.entries(names))("the types of %s declare each name in its tables", (name, excused) => {
    const libraries = LIBRARIES.filter(({ packages }) => packages.includes(name));
    expect(libraries).not.toEqual([]);
    expect(compileErrorsIn(project.program, fileOf("imports.ts"))).toEqual([]);
    expect(libraries.flatMap((library) => undeclaredNames(project.program, library))).toEqual(excused);
  });

  test.each(Object.keys(examples))("the functions of %s do what the analysis says", (name) => {
    expect(compileErrorsIn(project.program, fileOf(name))).toEqual([]);
    runs ??= runExamples(project.root, Object.keys(examples).map(fileOf));
    expect(disagreementsIn(project.program, fileOf(name), runs)).toEqual([]);
  });

  return project;
}
