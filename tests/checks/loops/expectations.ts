import { expect } from "vitest";
import { applyFix, fixAll, lint } from "../../support/lint.js";
import { compileErrors } from "../../support/program.js";

export const RULE = "prefer-declarative-loops";

export const PRELUDE = `export {};
interface User { name: string; age: number; email?: string; tags: string[] }
type Shape = { kind: "circle"; radius: number } | { kind: "square"; side: number };
declare const ns: number[], words: readonly string[], users: User[], shapes: Shape[], rows: number[][];
declare const maybes: (number | undefined)[], bytes: Uint8Array, set: Set<string>, map: Map<string, number>;
declare const lazy: Iterable<number>, wanted: number, text: string;
declare const things: unknown[], faults: (Error | string)[], signal: number[] | Float64Array;
function isText(value: unknown): value is string { return typeof value === "string"; }
declare function emit(...values: unknown[]): number;
`;

export const setupOf = ({ options, ...compilerOptions } = {}) => ({
  options,
  compilerOptions: { lib: ["es2023"], types: [], ...compilerOptions },
});

export function expectFix(before, after, given) {
  const setup = setupOf(given);
  const fixed = fixAll(RULE, PRELUDE + before, setup);
  expect(fixed.slice(PRELUDE.length)).toBe(after);
  expect(compileErrors({ "before.ts": PRELUDE + before, "after.ts": fixed }, setup.compilerOptions)).toEqual([]);
}

export function expectSilence(code, given) {
  const setup = setupOf(given);
  expect(compileErrors(PRELUDE + code, setup.compilerOptions)).toEqual([]);
  expect(lint(RULE, PRELUDE + code, setup)).toEqual([]);
}

export function expectSuggestion(code, reason, given) {
  const messages = lint(RULE, PRELUDE + code, setupOf(given));
  expect(messages.map(({ message, fix, suggestions }) => [message, fix, suggestions?.length])).toEqual([
    [expect.stringContaining(reason), undefined, 1],
  ]);
  const suggested = applyFix(PRELUDE + code, messages[0].suggestions[0].fix);
  expect(compileErrors({ "before.ts": PRELUDE + code, "after.ts": suggested }, setupOf(given).compilerOptions)).toEqual(
    [],
  );
  return suggested.slice(PRELUDE.length);
}

export const INDEXED = "for (let i = 0; i < ns.length; i++)";
