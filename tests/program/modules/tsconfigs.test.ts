import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import ts from "typescript";
import { expect, it, onTestFinished } from "vitest";
import { tsconfigsAround, tsconfigsInWorkspace } from "../../../src/program/modules/tsconfigs.js";
import { writeFiles } from "../../support/files.js";

function project(files) {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "purity-tsconfigs-")));
  onTestFinished(() => fs.rmSync(root, { recursive: true }));
  writeFiles(root, files);
  const programAt = (config) => ts.createProgram([], { configFilePath: path.join(root, config), types: [] });
  const names = (configs) => configs.map((config) => path.relative(root, config.path)).sort();
  return { root, programAt, names };
}

it("finds the tsconfigs beside, above and below a program's own, and those that they reference", () => {
  const { programAt, names } = project({
    "tsconfig.json": {},
    "repo/package.json": { workspaces: ["packages/*"] },
    "repo/tsconfig.json": { files: [], references: [{ path: "packages/listed" }, { path: "missing" }] },
    "repo/packages/listed/package.json": {},
    "repo/packages/listed/tsconfig.json": {},
    "repo/packages/other/package.json": {},
    "repo/packages/other/tsconfig.json": {},
    "repo/packages/own/package.json": {},
    "repo/packages/own/src/tsconfig.json": {},
    "repo/packages/own/src/tsconfig.build.json": "{ broken",
    "repo/packages/own/test/tsconfig.json": { extends: "./gone.json" },
    "repo/packages/own/node_modules/dependency/tsconfig.json": {},
  });
  const program = programAt("repo/packages/own/src/tsconfig.json");
  const around = [
    "repo/packages/listed/tsconfig.json",
    "repo/packages/own/src/tsconfig.build.json",
    "repo/packages/own/test/tsconfig.json",
    "repo/tsconfig.json",
  ];
  expect(names(tsconfigsAround(program))).toEqual(around);
  expect(names(tsconfigsInWorkspace(program))).toEqual([...around, "repo/packages/other/tsconfig.json"].sort());
});

it("keeps the options until a file that they come from changes, and lists the files anew for each program", () => {
  const { root, programAt } = project({
    "package.json": {},
    "tsconfig.json": {},
    "tsconfig.build.json": { extends: "./base.json", include: ["src"] },
    "base.json": { compilerOptions: { target: "es2017" } },
    "src/a.ts": "",
  });
  const build = () => tsconfigsAround(programAt("tsconfig.json"))[0];
  const first = build();
  expect(first.fileNames).toHaveLength(1);
  writeFiles(root, { "src/b.ts": "" });
  expect(build().options).toBe(first.options);
  expect(build().fileNames).toHaveLength(2);
  writeFiles(root, { "base.json": { compilerOptions: { target: "esnext", strict: true } } });
  expect(build().options.target).toBe(ts.ScriptTarget.ESNext);
});
