// The command as it is installed from the tarball.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { createWorkspace } from "../corpus/workspace.mjs";
import { expectAgreement } from "../report/agreement.js";
import { CHECKOUT, createProject, eslintConfig, installWithLibraries, succeed } from "./support/install.js";

const ONLY_ENFORCE_PURE = `
import purity from "eslint-plugin-purity";

export default [{
  ...purity.configs.recommended,
  languageOptions: { ...purity.configs.recommended.languageOptions, parserOptions: { projectService: true } },
  rules: { "purity/enforce-pure": ["error", { check: "all" }] },
}];
`;

function projectLike(origin) {
  const project = createProject({ "eslint.config.mjs": ONLY_ENFORCE_PURE });
  for (const name of ["src", "tsconfig.json"]) {
    fs.cpSync(path.join(origin, name), path.join(project.root, name), { recursive: true });
  }
  return project;
}

function expectAllFormats(project, leastFunctions) {
  const print = (format) => {
    const { status, stdout, stderr } = project.run("purity-report", ["--format", format]);
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
    return stdout;
  };
  const report = JSON.parse(print("json"));
  const { pure, impure, unknown } = report.totals;
  expect(report.version).toBe(1);
  expect(report.functions.length).toBeGreaterThan(leastFunctions);
  expect(Math.min(pure, impure)).toBeGreaterThan(0);
  expect(print("text")).toMatch(new RegExp(`^(Total|src) +${pure} +${impure} +${unknown} `, "m"));
  expect(JSON.parse(/<script id="report"[^>]*>([^<]*)</.exec(print("html"))[1])).toEqual(report);
  expectAgreement(report, project.lint(["--no-inline-config", "src"]));
}

test("gives all three formats for the example shop, and agrees with enforce-pure", () => {
  expectAllFormats(projectLike(path.join(CHECKOUT, "tests/example")), 10);
});

test("gives all three formats for zod, and agrees with enforce-pure", ({ onTestFinished }) => {
  const zod = createWorkspace("zod");
  onTestFinished(zod.remove);
  expectAllFormats(projectLike(zod.root), 1000);
});

test("honours the settings of a config that loads the plugin, and exits with 2 for an unknown name", () => {
  const project = createProject({
    "eslint.config.mjs": eslintConfig({ more: `{ settings: { purity: { impureFunctions: ["track"] } } }` }),
    "a.ts": "declare function track(): void;\nexport const visit = () => track();\n",
  });
  expect(project.run("purity-report", ["--explain", "visit"]).stdout).toContain("visit (a.ts:2) is impure: io");
  expect(project.run("purity-report", ["--explain", "leave"])).toMatchObject({
    status: 2,
    stderr: "purity-report: no function is named leave\n",
  });
});

test("the plugin loads without the command's files", () => {
  const { root } = createProject({});
  const installed = path.join(installWithLibraries(), "node_modules/eslint-plugin-purity");
  const copy = path.join(root, "node_modules/eslint-plugin-purity");
  fs.cpSync(installed, copy, { recursive: true });
  fs.rmSync(path.join(copy, "dist/report"), { recursive: true });
  const script = `import("eslint-plugin-purity").then(({ rules }) => console.log(Object.keys(rules)))`;
  expect(succeed(root, process.execPath, ["--eval", script])).toContain("enforce-pure");
});
