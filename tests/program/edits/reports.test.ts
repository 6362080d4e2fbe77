// The checks keep their findings past edits. What they then report must be what a new start gives.
import { describe, expect, it, vi } from "vitest";
import { RULES_BY_PRESET } from "../../../src/configs.js";
import { edited } from "../../support/edits.js";
import { lintProgram } from "../../support/lint.js";
import { createProgram, editProgram } from "../../support/program.js";

const OPTIONS = { lib: ["es2023"], types: [], module: "preserve" };

const reportsOn = (program) =>
  lintProgram(program, RULES_BY_PRESET.recommended).map(({ file, line, message }) => `${file}:${line} ${message}`);

const RESULT = "export type Result = { ok: true; value: number } | { ok: false; error: string };";

const PROJECTS = {
  "a mutation by a helper": {
    "main.ts": `import { clear } from "./helper";
      export function total(list: number[]): number { clear(list); return list.length; }`,
    "helper.ts": "export function clear(list: number[]): void { list.length = 0; }",
  },
  "a throw by a helper": {
    "main.ts": `import { check } from "./helper"; ${RESULT}
      export function parse(n: number): Result { check(n); return { ok: true, value: n }; }`,
    "helper.ts": 'export function check(n: number): void { if (n < 0) throw new Error("negative"); }',
  },
  "a removal in a walk": {
    "main.ts": `import { drop } from "./helper";
      export function prune(): number[] { const list = [1, 2]; for (const n of list) drop(list, n); return list; }`,
    "helper.ts": "export function drop(list: number[], at: number): void { list.splice(at, 1); }",
  },
  "an object that is stored again": {
    "main.ts": `import { mark } from "./helper";
      export function rows(): object[] {
        const [all, row] = [new Array<object>(), { id: 0 }];
        for (const id of [1, 2]) { mark(row, id); all.push(row); }
        return all;
      }`,
    "helper.ts": "export function mark(row: { id: number }, id: number): void { row.id = id; }",
  },
  "an iterator that a helper drains twice": {
    "main.ts": `import { mean } from "./helper";
      export function average(all: Set<number>): number { return mean(all.values()); }`,
    "helper.ts": "export function mean(ns: Iterable<number>): number { return Math.max(...ns) / [...ns].length; }",
  },
  "a dropped Result": {
    "main.ts": 'import { save } from "./helper";\nexport function run(): void { save(); }',
    "helper.ts": `${RESULT} export function save(): Result { Math.random(); return { ok: false, error: "" }; }`,
  },
};

/** The reports before and after an edit. */
function reportsAround(files, ...edit) {
  const first = createProgram(files, OPTIONS);
  const before = reportsOn(first);
  const second = editProgram(first, edited(files, edit));
  const after = reportsOn(second);
  expect(after).toEqual(reportsOn(createProgram(edited(files, edit), OPTIONS)));
  expect(reportsOn(editProgram(second, files))).toEqual(before);
  return [before, after];
}

describe("a report follows an edit in another file", () => {
  it.each([
    ["a mutation by a helper", "list.length = 0;", ""],
    ["a throw by a helper", 'throw new Error("negative")', "return"],
    ["a throw by a helper", "negative", "unreachable"],
    ["a removal in a walk", "list.splice(at, 1)", "list.at(at)?.toFixed"],
    ["an object that is stored again", "row.id = id;", ""],
    ["an iterator that a helper drains twice", "[...ns].length", "2"],
    ["a dropped Result", "(): Result", "(): unknown"],
  ])("and goes with %s, at `%s`", (project, from, to) => {
    const [before, after] = reportsAround(PROJECTS[project], "helper.ts", from, to);
    expect(before).toEqual([expect.stringMatching(/^main\.ts/)]);
    expect(after).toEqual([]);
  });

  it.each(Object.keys(PROJECTS).slice(0, 5))("and names the new line of %s", (project) => {
    const [before, after] = reportsAround(PROJECTS[project], "helper.ts", "export", "\n\nexport");
    expect(before).toEqual([expect.stringContaining("helper.ts:1")]);
    expect(after).toEqual([before[0].replace("helper.ts:1", "helper.ts:3")]);
  });

  it("where only the search for an earlier function saw what has changed", () => {
    const files = {
      "main.ts": `import { size } from "./helper";
        function wipe(list: number[]): void { size(list); }
        export function first(list: number[]): number { wipe(list); return 1; }
        export function second(list: number[]): number { wipe(list); return 2; }`,
      "helper.ts": `function same<T>(value: T): T { return value; }
        export const size = same((list: number[]): string => list.sort().join());
        const warm = "cold";`,
    };
    const [before, after] = reportsAround(files, "helper.ts", '"cold"', "size([])");
    expect(before.map((report) => report.split(" ")[0])).toEqual(["helper.ts:2"]);
    expect(after.map((report) => report.split(" ")[0])).toEqual(["main.ts:3", "main.ts:4"]);
  });

  it("where a helper gets a caller that lends it data", () => {
    const files = {
      "main.ts": `function total(list: number[]): number { list.push(0); return list.length; }
        export function own(given: number[]): number { return total([...given]); }`,
    };
    const [before, after] = reportsAround(files, "main.ts", "[...given]", "given");
    expect([before.length, after.length]).toEqual([0, 1]);
  });
});

it.each(["a mutation by a helper", "a throw by a helper"])("%s is told again without its types", (project) => {
  const first = createProgram(PROJECTS[project], OPTIONS);
  const before = reportsOn(first);
  const second = editProgram(first, edited(PROJECTS[project], ["main.ts", "import", "  import"]));
  const asked = vi.spyOn(second.getTypeChecker(), "getTypeAtLocation");
  expect(reportsOn(second)).toEqual(before);
  expect(asked.mock.calls.map(([node]) => node.getText())).toEqual([]);
});
