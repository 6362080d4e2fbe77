import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { configWith, createProject } from "./project.js";

const FILES = { "src/a.ts": "export const now = () => Date.now();\n\n" };
const ESCAPE = "\x1b";

test("--help and --version need no project", async () => {
  const project = createProject({ "tsconfig.json": undefined });
  expect(await project.text("--help")).toMatch(/^Usage: purity-report/);
  expect(await project.text("--version")).toBe(`${manifest.version}\n`);
});

test.each([
  ["no tsconfig", { "tsconfig.json": undefined }, [], "no tsconfig.json in or above this folder"],
  ["a missing tsconfig", {}, ["--project", "other.json"], "other.json does not exist"],
  ["broken JSON", { "tsconfig.json": '{\n"include": [' }, [], "tsconfig.json:2: "],
  ["a bad compiler option", { "tsconfig.json": { compilerOptions: { target: "next" } } }, [], "'--target'"],
  ["a missing base", { "tsconfig.json": { extends: "./base.json" } }, [], "base.json"],
  ["a missing reference", { "tsconfig.json": { files: [], references: [{ path: "gone" }] } }, [], "gone does not"],
  ["no inputs", { "tsconfig.json": { include: ["lib"] } }, [], "tsconfig.json includes no source file"],
  ["a missing path", {}, ["lib"], "lib does not exist"],
  ["a path with no sources", { "docs/a.md": "" }, ["docs"], "includes no source file in docs"],
  ["an unknown name", {}, ["--explain", "then"], "no function is named then"],
  ["a line with no function", {}, ["--explain", "src/a.ts:2"], "no function stands at src/a.ts:2"],
  ["an unknown option", {}, ["--fast"], "Unknown option '--fast'; see purity-report --help"],
  ["an option with no value", {}, ["--explain"], "argument missing"],
  ["an unknown format", {}, ["--format", "xml"], 'must be text, json or html, not "xml"'],
  ["a bad count", {}, ["--top", "few"], 'must be a whole number, not "few"'],
  ["an output that is a folder", {}, ["--output", "src"], "src cannot be written"],
  ["a missing ESLint config", {}, ["--config", "lint.js"], "lint.js does not exist"],
  ["a broken ESLint config", { "eslint.config.mjs": 'throw new Error("one\\ntwo");' }, [], "cannot be used: one"],
  ["a bad setting", { "eslint.config.mjs": configWith({ settings: { purity: { pure: [] } } }) }, [], "not a setting"],
])("%s gives one line and status 2", async (_, files, args, message) => {
  const { status, stdout, stderr } = await createProject({ ...FILES, ...files }).run(args);
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr).toMatch(/^purity-report: .*\n$/);
  expect(stderr).toContain(message);
});

test("a terminal gets colour, unless NO_COLOR is set, and progress that is erased", async () => {
  const project = createProject(FILES);
  const { stdout, stderr } = await project.run([], { isTTY: true });
  expect(stdout).toContain(`${ESCAPE}[31m`);
  expect(stderr).toContain("Reading tsconfig.json");
  expect(stderr.endsWith(`\r${ESCAPE}[K`)).toBe(true);
  const plain = await project.text();
  expect(plain).not.toContain(ESCAPE);
  expect((await project.run([], { isTTY: true, env: { NO_COLOR: "1" } })).stdout).toBe(plain);
});

test("--output writes the file without colour", async () => {
  const project = createProject(FILES);
  expect(await project.run(["--output", "out/report.txt"], { isTTY: true })).toMatchObject({ status: 0, stdout: "" });
  expect(fs.readFileSync(path.join(project.root, "out/report.txt"), "utf8")).toBe(await project.text());
});

test("control characters in the source do not reach the terminal", async () => {
  const project = createProject({ "a.ts": `export const api = { "${ESCAPE}[1m": () => Date.now() };` });
  for (const text of [await project.text(), await project.text("--explain", "a.ts:1")]) {
    expect(text).toContain("api.\ufffd[1m");
    expect(text).not.toContain(ESCAPE);
  }
});

test("a very long line is cut around the expression", async () => {
  const padding = "1 + ".repeat(200);
  const { steps } = await createProject({
    "a.ts": `export const f = () => ${padding}Date.now() + ${padding}1;`,
  }).json();
  expect(steps[0].text).toMatch(/^….{1,60}Date\.now\(\).{1,150}…$/);
});
