import { describe, expect, it } from "vitest";
import { analysisOf } from "../../../src/effects/queries/index.js";
import { Summaries } from "../../../src/effects/solver/summaries.js";
import { parseSettings } from "../../../src/program/settings.js";
import { indexOf } from "../../../src/program/syntax/file-index.js";
import { unitName } from "../../../src/program/syntax/units.js";
import { edited } from "../../support/edits.js";
import { findingsOfProgram } from "../../support/facts.js";
import { createProgram, editProgram, ROOT } from "../../support/program.js";

const OPTIONS = { lib: ["es2023"], types: [], module: "preserve" };

const BOXES = `export class Quiet { open(): void {} }
export class Loud { loud = true; open(): void { Math.random(); } }
`;

const withMainEdited = (files, edit) => edited(files, ["main.ts", ...edit]);

describe("an edit changes the findings of a function beside it", () => {
  it.each([
    ["that calls it", "function a(): number { return 1; }\nexport const main = () => a();", ["1", "Math.random()"]],
    [
      "that names the type which it infers",
      `${BOXES}function make() { return new Quiet(); }
      type Box = ReturnType<typeof make>;
      export function main(box: Box): void { box.open(); }`,
      ["new Quiet", "new Loud"],
    ],
    [
      "that uses a constant of a union type, which its initializer narrows",
      `class Still { still = true; open(): void {} }
      class Loud { loud = true; open(): void { Math.random(); } }
      declare function run<T>(make: () => T): T;
      type Box = Still | Loud;
      const box: Box = run(() => { return new Still(); });
      export const main = (other: typeof box) => { const both = [box]; return (given: typeof both) => given[0].open(); };`,
      ["new Still", "new Loud"],
    ],
    [
      "whose type comes back through a circle of imports",
      {
        "main.ts": `${BOXES}export type Chosen = Quiet;
          import type { Box } from "./box";
          export function main(box: Box): void { box.open(); }`,
        "box.ts": 'import type { Chosen } from "./main";\nexport type Box = Chosen;',
      },
      ["= Quiet", "= Loud"],
    ],
    [
      "that used a global which is now shadowed",
      "export {};\nexport function main(): number { return Date.now(); }",
      ["export {};", "const Date = { now: () => 1 };"],
    ],
    [
      "that calls another member of its class",
      "export class A { first(): number { return 1; } main(): number { return this.first(); } }",
      ["1", "Math.random()"],
    ],
    [
      "that calls an interface which it now implements",
      `export interface Shape { area(): number }
      export const dot: Shape = { area: () => 0 };
      export function make(other: Shape): Shape { return other; }
      export function main(shape: Shape): number { return shape.area(); }`,
      ["return other", "return { area: () => Math.random() }"],
    ],
    [
      "whose tag has moved to the line before",
      "export const a = 1; /** @impure */ declare function b(): void;\nexport function main(): void { b(); }",
      ["*/ declare", "*/\ndeclare"],
    ],
  ])("%s", (_, source, edit) => {
    const files = typeof source === "string" ? { "main.ts": source } : source;
    const effectsIn = (findings) => findings.map((finding) => finding.split(" ")[1]);
    const first = createProgram(files, OPTIONS);
    const before = findingsOfProgram(first);
    const second = editProgram(first, withMainEdited(files, edit));
    const after = findingsOfProgram(second);
    expect(effectsIn(after)).not.toEqual(effectsIn(before));
    expect(after).toEqual(findingsOfProgram(createProgram(withMainEdited(files, edit), OPTIONS)));
    expect(findingsOfProgram(editProgram(second, files))).toEqual(before);
  });
});

describe("the other functions of an edited file", () => {
  const files = {
    "main.ts": `export function counter(list: number[]): () => number { let count = 0; return () => list.push(count++); }
      export function typed(): number { return 1; }
      export function caller(): number { return typed(); }
      function inferred() { return 2; }
      export function user(): number { return inferred(); }
      export const stated: () => number = () => 3;
      export class Cart { add(items: number[]): void { counter(items)(); } size(): number { return 4; } }`,
  };
  const summariesIn = (program) => {
    const units = indexOf(program.getSourceFile(`${ROOT}/main.ts`)).units;
    const summaries = analysisOf(program, parseSettings(undefined)).get(Summaries);
    return new Map(units.map((unit) => [unitName(unit), summaries.of(unit)]));
  };

  it.each([
    ["a blank line", ["export", "\nexport"], []],
    ["a body whose type is stated", ["1", "10"], ["typed", "caller"]],
    ["a body whose type is inferred", ["2", '"two".length'], ["inferred", "user"]],
    ["the value of an annotated variable", ["3", "30"], ["stated"]],
    ["a method", ["4", "40"], ["new Cart", "Cart.size"]],
  ])("keep their summaries past %s", (_, edit, dropped) => {
    const first = createProgram(files, OPTIONS);
    const before = summariesIn(first);
    const second = editProgram(first, withMainEdited(files, edit));
    expect([...summariesIn(second)].flatMap(([name, summary]) => (summary === before.get(name) ? [] : name))).toEqual(
      dropped,
    );
    expect(findingsOfProgram(second)).toEqual(findingsOfProgram(createProgram(withMainEdited(files, edit), OPTIONS)));
  });

  it("lend their closures to a function that is new", () => {
    const edit = [
      "export function typed",
      "export const next = (xs: number[]) => counter(xs)();\nexport function typed",
    ];
    const first = createProgram(files, OPTIONS);
    findingsOfProgram(first);
    const after = findingsOfProgram(editProgram(first, withMainEdited(files, edit)));
    expect(after.filter((finding) => finding.includes("mutation")).length).toBeGreaterThan(1);
    expect(after).toEqual(findingsOfProgram(createProgram(withMainEdited(files, edit), OPTIONS)));
  });

  it("are right in the earlier program too, when that is asked again", () => {
    const first = createProgram(files, OPTIONS);
    const before = findingsOfProgram(first);
    findingsOfProgram(editProgram(first, withMainEdited(files, ["export", "\n\nexport"])));
    expect(findingsOfProgram(first)).toEqual(before);
  });
});
