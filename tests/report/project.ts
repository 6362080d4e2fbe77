// Runs the command in this process, on a project in a temporary folder.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { expect, onTestFinished } from "vitest";
import { runCommand } from "../../src/report/command.js";
import { writeFiles } from "../support/files.js";

export const compilerOptions = { strict: true, target: "es2022", lib: ["es2022"], module: "preserve", types: [] };

export const configWith = (...objects) => `export default ${JSON.stringify(objects)};`;

/** It has a tsconfig.json unless `files` gives one, or gives `undefined` for it. */
export function createProject(files) {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "purity-report-")));
  onTestFinished(() => fs.rmSync(root, { recursive: true, force: true }));
  const write = (more) => writeFiles(root, more);
  write({ "tsconfig.json": { compilerOptions }, ...files });
  const run = async (args = [], { isTTY = false, env = {}, folder = "." } = {}) => {
    const output = { stdout: "", stderr: "" };
    const stream = (name) => ({ isTTY, write: (text) => (output[name] += text) });
    const cwd = path.join(root, folder);
    const status = await runCommand(args, { cwd, env, stdout: stream("stdout"), stderr: stream("stderr") });
    return { status, ...output };
  };
  const text = async (...args) => {
    const { status, stdout, stderr } = await run(args);
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
    return stdout;
  };
  const json = async (...args) => JSON.parse(await text("--format", "json", ...args));
  const verdicts = async (...args) =>
    Object.fromEntries((await json(...args)).functions.map(({ name, verdict }) => [name, verdict]));
  return { root, write, run, text, json, verdicts };
}
