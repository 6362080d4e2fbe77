import { expect } from "vitest";
import { applyFix, expectReports, fixAll } from "./lint.js";
import { asFiles, compileErrors } from "./program.js";

/** Asserts the marked reports, and that the project compiles before, after each fix alone, and after `--fix`. */
export function expectSafeFixes(rule, source, setup = {}) {
  const compilerOptions = { types: [], lib: ["es2023", "dom"], ...setup.compilerOptions };
  const lean = { ...setup, compilerOptions };
  const files = Object.fromEntries(
    Object.entries(asFiles(source)).map(([name, text]) => [name, text.replace(/ \/\/ report( fix)?$/gm, "")]),
  );
  expect(compileErrors(files, compilerOptions), "before any fix").toEqual([]);
  for (const { file, fix, line } of expectReports(rule, source, lean).filter(({ fix }) => fix)) {
    const fixed = { ...files, [file]: applyFix(files[file], fix) };
    expect(compileErrors(fixed, compilerOptions), `after the fix at ${file}:${line}`).toEqual([]);
  }
  expect(compileErrors(fixAll(rule, files, lean), compilerOptions), "after all fixes").toEqual([]);
}
