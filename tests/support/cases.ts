import { expect, it } from "vitest";
import { applyFix, expectReports, lint } from "./lint.js";
import { compileErrors } from "./program.js";

/** A test for each case: it compiles, and is reported on exactly the lines that end in `// report`. */
export function checkCases(rule, cases, setup = {}) {
  it.each(Object.entries(cases))("%s", (_name, source) => {
    expect.soft(compileErrors(source, setup.compilerOptions)).toEqual([]);
    expectReports(rule, source, setup);
  });
}

/** `expectReports` for a source that must also compile. */
export function expectCompiledReports(rule, source, setup = {}) {
  expect(compileErrors(source, setup.compilerOptions)).toEqual([]);
  return expectReports(rule, source, setup);
}

export const messagesOf = (rule, source, setup = {}) => lint(rule, source, setup).map(({ message }) => message);

/** The text under each report, for reports of one line. */
export function reportedText(rule, source, setup = {}) {
  const lines = source.split("\n");
  return lint(rule, source, setup).map(({ line, column, endColumn }) =>
    lines[line - 1].slice(column - 1, endColumn - 1),
  );
}

/** The source after each suggestion, or each with that `messageId`. All of them must compile. */
export function suggested(rule, source, { messageId = undefined, ...setup } = {}) {
  const compilerOptions = { types: [], lib: ["es2023"], ...setup.compilerOptions };
  expect(compileErrors(source, compilerOptions), "before any suggestion").toEqual([]);
  const messages = lint(rule, source, { ...setup, compilerOptions });
  expect(messages, "the case must be reported").not.toEqual([]);
  const outputs = messages
    .flatMap(({ suggestions = [] }) => suggestions)
    .filter((suggestion) => messageId === undefined || suggestion.messageId === messageId)
    .map(({ fix }) => applyFix(source, fix));
  for (const output of outputs) expect(compileErrors(output, compilerOptions), output).toEqual([]);
  return outputs;
}
