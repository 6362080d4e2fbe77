import { describe, expect, it, vi } from "vitest";
import { analysisOf } from "../../../src/effects/queries/index.js";
import { Summaries } from "../../../src/effects/solver/summaries.js";
import { ModuleGraph } from "../../../src/program/modules/module-graph.js";
import { parseSettings } from "../../../src/program/settings.js";
import { indexOf } from "../../../src/program/syntax/file-index.js";
import { edited } from "../../support/edits.js";
import { findingsOfProgram } from "../../support/facts.js";
import { createProgram, editProgram, ROOT } from "../../support/program.js";

const OPTIONS = { lib: ["es2023"], types: [], module: "preserve" };

const SHAPE = "export interface Shape { area(): number }\nexport const areaOf = (shape: Shape) => shape.area();";
const DOT = 'import type { Shape } from "./shape";\nexport class Dot implements Shape { area() { return 0; } }';
const BOXES = `export class Quiet { open(): void {} }
export class Loud { open(): void { Math.random(); } }`;

describe("an edit changes the findings in a file that it leaves alone", () => {
  it.each([
    [
      "in the body of a callee, two calls away",
      {
        "a.ts": "export function a(): number { return 1; }",
        "b.ts": 'import { a } from "./a";\nexport const b = () => a();',
        "main.ts": 'import { b } from "./b";\nexport const main = () => b();',
      },
      ["a.ts", "return 1", "return Math.random()"],
    ],
    [
      "in one function of a cycle",
      {
        "a.ts": 'import { main } from "./main";\nexport function a(n: number): number { return n && main(n); }',
        "main.ts": 'import { a } from "./a";\nexport function main(n: number): number { return a(n - 1); }',
      },
      ["a.ts", "n && ", "Date.now() && "],
    ],
    [
      "in the type of a value, behind a re-export",
      {
        "boxes.ts": BOXES,
        "chosen.ts": 'import { Loud, Quiet } from "./boxes";\nexport type Box = Quiet;',
        "index.ts": 'export * from "./chosen";',
        "main.ts": 'export const main = (box: import("./index").Box) => box.open();',
      },
      ["chosen.ts", "= Quiet", "= Loud"],
    ],
    [
      "in a body from which a type is inferred",
      {
        "boxes.ts": BOXES,
        "make.ts": 'import { Loud, Quiet } from "./boxes";\nexport function make() { return new Quiet(); }',
        "main.ts":
          'import type { make } from "./make";\nexport const main = (box: ReturnType<typeof make>) => box.open();',
      },
      ["make.ts", "new Quiet", "new Loud"],
    ],
    [
      "in a global type",
      {
        "boxes.ts": BOXES,
        "globals.ts": 'import { Loud, Quiet } from "./boxes";\ndeclare global { type Box = Quiet; }',
        "main.ts": "export const main = (box: Box) => box.open();",
      },
      ["globals.ts", "= Quiet", "= Loud"],
    ],
    [
      "in a declaration file",
      {
        "a.d.ts": "/** @pure */\nexport function a(): number;",
        "main.ts": 'import { a } from "./a";\nexport const main = () => a();',
      },
      ["a.d.ts", "@pure", "@impure"],
    ],
    [
      "that adds an implementation inside a function",
      {
        "main.ts": SHAPE,
        "dot.ts": DOT.replace("./shape", "./main"),
        "make.ts": 'import type { Shape } from "./main";\nexport function make(other: Shape): Shape { return other; }',
      },
      ["make.ts", "return other", "return { area: () => Math.random() }"],
    ],
    [
      "that makes a literal in a third file an implementation",
      {
        "main.ts": SHAPE,
        "dot.ts": DOT.replace("./shape", "./main"),
        "kind.ts": 'import type { Shape } from "./main";\nexport type Kind = { area(): number };',
        "cloud.ts": 'import type { Kind } from "./kind";\nexport const cloud: Kind = { area: () => Math.random() };',
      },
      ["kind.ts", "{ area(): number }", "Shape"],
    ],
    [
      "that imports a lookalike beside an interface",
      {
        "main.ts": SHAPE,
        "dot.ts": DOT.replace("./shape", "./main"),
        "cloud.ts": "export class Cloud { area() { return Math.random(); } }",
        "app.ts": 'import "./main";\nexport {};',
      },
      ["app.ts", "export {}", 'import "./cloud"'],
    ],
    [
      "that adds the program's first getter of a name",
      {
        "main.ts": "export interface Sized { size: number }\nexport const main = (item: Sized) => item.size;",
        "make.ts": 'import type { Sized } from "./main";\nexport function make(): Sized { return { size: 1 }; }',
      },
      ["make.ts", "size: 1", "get size() { return Math.random(); }"],
    ],
    [
      "that adds the program's first toString",
      {
        "main.ts": "export interface Named { toString(): string }\nexport const main = (item: Named) => `${item}`;",
        "make.ts": 'import type { Named } from "./main";\nexport function make(): Named { return {}; }',
      },
      ["make.ts", "return {}", "return { toString: () => String(Math.random()) }"],
    ],
    [
      "in the inferred base of a class",
      {
        "main.ts": "export class Base { run(): void {} }\nexport const main = (base: Base) => base.run();",
        "mixin.ts": 'import { Base } from "./main";\nclass Other { run(): void {} }\nexport const pick = () => Other;',
        "loud.ts": 'import { pick } from "./mixin";\nexport class Loud extends pick() { run() { Math.random(); } }',
      },
      ["mixin.ts", "=> Other", "=> Base"],
    ],
    [
      "that gives a sibling class its first subclass",
      {
        "main.ts": `export interface Base { run(): void }
          interface Task extends Base { id: number }
          export class Quiet implements Task { id = 1; run() {} }
          export class Loud implements Base { run() { Math.random(); } }
          export const main = (task: Task) => task.run();`,
        "make.ts": 'import { Loud } from "./main";\nexport function make(): object { return {}; }',
      },
      ["make.ts", "return {}", "return new (class extends Loud { id = 2; })()"],
    ],
    [
      "that starts to change a variable",
      {
        "state.ts": "export let count = 0;\nexport function step(): void {}",
        "main.ts": 'import { count } from "./state";\nexport const main = () => count;',
      },
      ["state.ts", "void {}", "void { count++; }"],
    ],
    [
      "that only moves the lines of a variable and of a method",
      {
        "state.ts": "export const seen: number[] = [];\nexport class Log { add(): void { seen.push(1); } }",
        "main.ts": 'import { Log, seen } from "./state";\nexport const main = (log: Log) => [seen.length, log.add()];',
      },
      ["state.ts", "export", "\n\nexport"],
    ],
  ])("%s", (_, files, edit) => {
    const inMain = (findings) => findings.filter((finding) => finding.startsWith("main.ts"));
    const first = createProgram(files, OPTIONS);
    const before = findingsOfProgram(first);
    const second = editProgram(first, edited(files, edit));
    const after = findingsOfProgram(second);
    expect(inMain(after)).not.toEqual(inMain(before));
    expect(after).toEqual(findingsOfProgram(createProgram(edited(files, edit), OPTIONS)));
    expect(findingsOfProgram(editProgram(second, files))).toEqual(before);
  });
});

describe("summaries outlive an edit", () => {
  const files = {
    "shape.ts": SHAPE,
    "dot.ts": DOT,
    "names.ts":
      "export interface Name { text: string }\nexport function nameOf(text: string): Name { return { text }; }",
    "typed.ts": 'import type { Name } from "./names";\nexport const shout = (name: Name) => name.text.toUpperCase();',
    "calling.ts": 'import { nameOf } from "./names";\nexport const guest = () => nameOf("guest");',
  };
  const summariesIn = (program) =>
    Object.keys(files).map((name) => {
      const [unit] = indexOf(program.getSourceFile(`${ROOT}/${name}`)).units;
      return analysisOf(program, parseSettings(undefined)).get(Summaries).of(unit);
    });

  it.each([
    [
      "in a file that nothing imports",
      ["calling.ts", '"guest"', "String(1)"],
      ["shape.ts", "dot.ts", "names.ts", "typed.ts"],
    ],
    [
      "in a body whose return type is stated",
      ["names.ts", "{ text }", "{ text: text.trim() }"],
      ["shape.ts", "dot.ts", "typed.ts"],
    ],
    ["in the layout", ["names.ts", "export interface", "\n  export  interface"], Object.keys(files)],
    [
      "that adds a helper which is not exported",
      ["names.ts", "{ text }; }", "{ text }; }\nconst blank = () => 0;"],
      Object.keys(files),
    ],
    [
      "in a type, outside the files that import it",
      ["names.ts", "text: string }", "text: any }"],
      ["shape.ts", "dot.ts"],
    ],
    [
      "that adds a namesake which implements nothing",
      ["calling.ts", 'nameOf("guest")', "({ area: () => 1 })"],
      ["shape.ts", "dot.ts", "names.ts", "typed.ts"],
    ],
  ])("%s", (_, edit, kept) => {
    const program = createProgram(files, OPTIONS);
    const before = summariesIn(program);
    const after = summariesIn(editProgram(program, edited(files, edit)));
    expect(Object.keys(files).filter((_, at) => before[at] === after[at])).toEqual(kept);
  });
});

describe("who imports whom", () => {
  const files = {
    "a.ts": "export const a = 1;",
    "b.ts": 'import "./a";\nexport const b = 1;',
    "c.ts": 'import "./b";\nexport const c = 1;',
  };
  function askAfter(edit) {
    const ask = (program) => {
      const analysis = analysisOf(program, parseSettings(undefined));
      const lookUp = vi.spyOn(analysis.checker, "getSymbolAtLocation");
      const [a, b, c] = ["a.ts", "b.ts", "c.ts"].map((name) => program.getSourceFile(`${ROOT}/${name}`));
      const answers = [analysis.get(ModuleGraph).usersOf(a).includes(b), analysis.get(ModuleGraph).sees(c, a)];
      return { answers, isResolvedAgain: lookUp.mock.calls.length > 0 };
    };
    const program = createProgram(files, OPTIONS);
    expect(ask(program)).toEqual({ answers: [true, true], isResolvedAgain: true });
    return ask(editProgram(program, edited(files, edit)));
  }

  it("is kept past an edit to a type", () => {
    expect(askAfter(["b.ts", "= 1", "= true"])).toEqual({ answers: [true, true], isResolvedAgain: false });
  });

  it("is worked out again after an edit to an import", () => {
    expect(askAfter(["b.ts", 'import "./a";', ""])).toEqual({ answers: [false, false], isResolvedAgain: true });
  });
});
