import path from "node:path";
import * as parser from "@typescript-eslint/parser";
import { ESLint } from "eslint";
import ts from "typescript";
import { expect, it, onTestFinished } from "vitest";
import purity from "../../src/index.js";
import { CORPUS, createWorkspace } from "../corpus/workspace.mjs";

/** Without positions, which the fixes shift. */
function compileErrors(root) {
  const { config } = ts.readConfigFile(path.join(root, "tsconfig.json"), ts.sys.readFile);
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  return ts.getPreEmitDiagnostics(ts.createProgram(fileNames, options)).map(({ file, messageText }) => {
    return `${file?.fileName}: ${ts.flattenDiagnosticMessageText(messageText, " ")}`;
  });
}

it.each(CORPUS)("%s compiles as before once its loops are rewritten", async (name) => {
  const { root, files, remove } = createWorkspace(name);
  onTestFinished(remove);
  const before = compileErrors(root);
  const overrideConfig = {
    files: ["**/*.ts"],
    plugins: { purity },
    languageOptions: { parser, parserOptions: { projectService: true, tsconfigRootDir: root } },
    rules: { "purity/prefer-declarative-loops": "error" },
  };
  const eslint = new ESLint({
    cwd: root,
    fix: true,
    allowInlineConfig: false,
    overrideConfigFile: true,
    overrideConfig,
  });
  const results = await eslint.lintFiles(files);
  await ESLint.outputFixes(results);

  expect(results.filter(({ output }) => output).length).toBeGreaterThan(0);
  expect(results.flatMap(({ messages }) => messages).filter(({ fix, fatal }) => fix || fatal)).toEqual([]);
  expect(compileErrors(root)).toEqual(before);
});
