// Runs a rule over a project given as strings. `setup` is { options, settings, compilerOptions }.
import path from "node:path";
import * as parser from "@typescript-eslint/parser";
import { Linter } from "eslint";
import { expect } from "vitest";
import purity from "../../src/index.js";
import { asFiles, createProgram, ROOT } from "./program.js";

const MARKER = / \/\/ report( fix)?$/gm;

/** The messages of a rule, or of a list of rules, each with the name of its `file`. */
export function lint(rule, source, { options, settings, compilerOptions } = {}) {
  const rules = [rule].flat().map((name) => [`purity/${name}`, options ? ["error", options] : "error"]);
  return lintProgram(createProgram(source, compilerOptions), Object.fromEntries(rules), settings);
}

/** The same for a program, under the `rules` of a config. */
export function lintProgram(program, rules, settings) {
  const messages = messagesOfProgram(program, rules, settings);
  expect(messages.filter(({ fatal }) => fatal)).toEqual([]);
  return messages;
}

/** The same where a file may fail to parse, which gives it one fatal message. */
export function messagesOfProgram(program, rules, settings) {
  const config = {
    files: ["**/*.{ts,tsx,mts,cts,js,jsx,mjs,cjs}"],
    plugins: { purity },
    languageOptions: { parser, parserOptions: { programs: [program] } },
    settings: settings ? { purity: settings } : {},
    rules,
  };
  const linter = new Linter({ cwd: ROOT });
  return program.getRootFileNames().flatMap((name) => {
    const messages = linter.verify(program.getSourceFile(name).text, config, name);
    return messages.map((message) => ({ ...message, file: path.relative(ROOT, name) }));
  });
}

/** Asserts reports on exactly the lines that end in `// report`, with an autofix on those in `// report fix`. */
export function expectReports(rule, source, setup = {}) {
  const files = Object.entries(asFiles(source));
  const clean = Object.fromEntries(files.map(([name, text]) => [name, text.replace(MARKER, "")]));
  const messages = lint(rule, clean, setup);
  const marked = Object.entries(clean).map(([name, text]) => {
    const lines = text.split("\n").map((line, index) => {
      const found = messages.filter((message) => message.file === name && message.line === index + 1);
      return found.length === 0 ? line : `${line} // report${found.some(({ fix }) => fix) ? " fix" : ""}`;
    });
    return [name, lines.join("\n")];
  });
  expect(Object.fromEntries(marked), messages.map(({ message }) => message).join("\n")).toEqual(asFiles(source));
  return messages;
}

/** Applies one `fix` of a message or a suggestion. */
export const applyFix = (text, { range, text: replacement }) =>
  text.slice(0, range[0]) + replacement + text.slice(range[1]);

/** The files after one pass over some messages, which leaves out a fix that overlaps another. */
export function applyFixes(given, messages) {
  const files = { ...given };
  const untouchedBefore = new Map();
  for (const { file, fix } of messages.toSorted((a, b) => b.fix.range[0] - a.fix.range[0])) {
    if (fix.range[1] >= (untouchedBefore.get(file) ?? Infinity)) continue;
    files[file] = applyFix(files[file], fix);
    untouchedBefore.set(file, fix.range[0]);
  }
  return files;
}

/** The project after `--fix`, in the shape it was given in. Fails if the fixes do not settle in ESLint's ten passes. */
export function fixAll(rule, source, setup = {}) {
  let files = asFiles(source);
  for (let pass = 0; pass <= 10; pass++) {
    const fixable = lint(rule, files, setup).filter(({ fix }) => fix);
    if (fixable.length === 0) return typeof source === "string" ? files["main.ts"] : files;
    files = applyFixes(files, fixable);
  }
  throw new Error("the fixes do not settle");
}
