// A fix must compile under each tsconfig that holds its file.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import * as parser from "@typescript-eslint/parser";
import { Linter } from "eslint";
import ts from "typescript";
import { expect, it, onTestFinished } from "vitest";
import purity from "../../../src/index.js";
import { programOf } from "../../../src/report/projects.js";
import { writeFiles } from "../../support/files.js";
import { RULE } from "./expectations.js";

const compilerOptions = { strict: true, target: "es2022", lib: ["es2022"], module: "preserve", types: [] };
const OLDER = { ...compilerOptions, lib: ["es2017"] };

const FLATTEN = `export function all(rows: number[][]): number[] {
  const out: number[] = [];
  for (const row of rows) out.push(...row);
  return out;
}`;

/** The fixes in `lib/src/main.ts`. */
function lintProject(files) {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "purity-loops-")));
  onTestFinished(() => fs.rmSync(root, { recursive: true }));
  writeFiles(root, {
    "package.json": { workspaces: ["*"] },
    "lib/package.json": {},
    "lib/tsconfig.json": { compilerOptions, include: ["src"] },
    "lib/src/main.ts": FLATTEN,
    ...files,
  });
  const configFile = path.join(root, "lib/tsconfig.json");
  const program = programOf({ ...ts.getParsedCommandLineOfConfigFile(configFile, undefined, ts.sys), configFile });
  const stamps = () => program.getSourceFiles().map((file) => [file.path, file.resolvedPath, file.impliedNodeFormat]);
  const before = stamps();
  const config = {
    files: ["**/*.ts"],
    plugins: { purity },
    languageOptions: { parser, parserOptions: { programs: [program] } },
    rules: { [`purity/${RULE}`]: "error" },
  };
  const main = path.join(root, "lib/src/main.ts");
  const messages = new Linter({ cwd: root }).verify(fs.readFileSync(main, "utf8"), config, main);
  expect(stamps(), "the borrowed trees").toEqual(before);
  expect(program.getSemanticDiagnostics(program.getSourceFile(main))).toEqual([]);
  return messages.map(({ fix, message }) => fix?.text ?? message);
}

const IMPORTER = 'import "../lib/src/main.js";';

it.each([
  ["a build beside it", { "lib/tsconfig.build.json": { extends: "./tsconfig.json", compilerOptions: OLDER } }],
  [
    "tests that reach it by import",
    {
      "lib/test/tsconfig.json": { compilerOptions: { ...OLDER, paths: { "@/*": ["../src/*"] } } },
      "lib/test/main.test.ts": 'import "@/index";',
      "lib/src/index.ts": 'export * from "./main.js";',
    },
  ],
  [
    "another package",
    { "app/package.json": {}, "app/tsconfig.json": { compilerOptions: OLDER }, "app/a.ts": IMPORTER },
  ],
])("uses nothing that %s lacks", (_name, files) => expect(lintProject(files)).toEqual([]));

it.each([
  ["does not hold the file", { "app/tsconfig.json": { compilerOptions: OLDER }, "app/a.ts": "" }],
  ["is broken", { "lib/tsconfig.build.json": '{ "extends": "./tsconfig.json", ' }],
  [
    "is only extended",
    {
      "tsconfig.base.json": { compilerOptions: OLDER },
      "lib/tsconfig.json": { extends: "../tsconfig.base.json", compilerOptions, include: ["src"] },
    },
  ],
  [
    "has the file's project built apart",
    { "app/tsconfig.json": { compilerOptions: OLDER, references: [{ path: "../lib" }] }, "app/a.ts": IMPORTER },
  ],
])("is not held back by a tsconfig that %s", (_name, files) => {
  expect(lintProject(files)).toEqual([expect.stringContaining("rows.flat()")]);
});

it("iterates no iterator for an ES5 build", () => {
  const loop = (name, use) =>
    `export function ${name}(xs: number[]) { for (let i = 0; i < xs.length; i++) if (${use}) break; }`;
  const fixes = lintProject({
    "lib/tsconfig.build.json": { extends: "./tsconfig.json", compilerOptions: { target: "es5" } },
    "lib/src/main.ts": `${loop("f", "xs[i] > i")}\n${loop("g", "xs[i]")}`,
  });
  expect(fixes).toEqual([expect.stringContaining("for (const x of xs)")]);
});

it("writes the type that a build with `isolatedDeclarations` needs", () => {
  const fixes = lintProject({
    "lib/tsconfig.build.json": {
      extends: "./tsconfig.json",
      compilerOptions: { declaration: true, isolatedDeclarations: true },
    },
    "lib/src/main.ts": "export let any = false;\nfor (const n of [1, 2]) if (n > 1) any = true;",
  });
  expect(fixes).toEqual(["export let any: boolean = [1, 2].some((n) => n > 1);"]);
});

it("keeps the narrowing that only a stricter tsconfig needs", () => {
  const fixes = lintProject({
    "lib/tsconfig.json": { compilerOptions: { ...compilerOptions, strict: false }, include: ["src"] },
    "lib/tsconfig.strict.json": { compilerOptions, files: ["src/main.ts"] },
    "lib/src/main.ts": `export function f(us: { name?: string }[]): number[] {
      const out: number[] = [];
      for (const u of us) if (u.name) out.push(u.name.length);
      return out;
    }`,
  });
  expect(fixes).toEqual([expect.stringContaining("flatMap")]);
});

it("sees the types of a referenced project that is not built", () => {
  const fixes = lintProject({
    "core/tsconfig.json": { compilerOptions: { ...compilerOptions, composite: true, outDir: "dist" } },
    "core/pair.ts": "export type Pairs = [number, number][];",
    "lib/tsconfig.json": { compilerOptions, include: ["src"], references: [{ path: "../core" }] },
    "lib/src/main.ts": `import type { Pairs } from "../../core/pair.js";
      export function f(ns: number[]) { const out: Pairs = []; for (const a of ns) for (const b of ns) out.push([a, b]); }
      ${FLATTEN}`,
  });
  expect(fixes).toEqual([expect.stringContaining("rows.flat()")]);
});
