// A changed type must reach its users by every form of import and export, and should reach no others.
import { describe, expect, it } from "vitest";
import { analysisOf } from "../../../src/effects/queries/index.js";
import { Summaries } from "../../../src/effects/solver/summaries.js";
import { parseSettings } from "../../../src/program/settings.js";
import { indexOf } from "../../../src/program/syntax/file-index.js";
import { edited } from "../../support/edits.js";
import { findingsOfProgram } from "../../support/facts.js";
import { compileErrors, createProgram, editProgram, ROOT } from "../../support/program.js";

const OPTIONS = { lib: ["es2023"], types: [], module: "preserve", checkJs: true };

const BOXES = `export class Quiet { quiet = true; open(): void {} }
export class Loud { loud = true; open(): void { Math.random(); } }`;
const SOURCE = 'import { Loud, Quiet } from "./boxes.js";\n';
const NAMED = `${SOURCE}export const box = new Quiet();\nexport const other = new Loud();`;

/** Only the type of the parameter changes, so nothing but the spread of types can drop the summary. */
const userOf = (value) => `export function main(given: typeof ${value}): void { given.open(); }`;

function programsAround(files, options = OPTIONS) {
  const name = Object.keys(files).find((each) => each.startsWith("source."));
  const before = { "boxes.ts": BOXES, ...files };
  const after = edited(before, [name, "new Quiet", "new Loud"]);
  expect(compileErrors(after, options)).toEqual([]);
  const first = createProgram(before, options);
  return [first, () => editProgram(first, after)];
}

function expectToReachMain(files, options) {
  const inMain = (program) => findingsOfProgram(program).filter((finding) => finding.startsWith("main."));
  const [first, edit] = programsAround(files, options);
  expect(inMain(first)).toEqual([]);
  expect(inMain(edit())).toEqual([expect.stringContaining("random")]);
}

/** Each offers `box` again. */
const RELAYS = [
  'export * from "./source";',
  'export { box } from "./source";',
  'import { box as own } from "./source"; export { own as box };',
  'import * as all from "./source"; export const { box } = all;',
  'import * as all from "./source"; export import box = all.box;',
  'import all = require("./source"); export const box = all.box;',
  'export declare const box: typeof import("./source").box;',
];

const IMPORTS = [
  ['import { box } from "./relay";', "box"],
  ['import type { box as renamed } from "./relay";', "renamed"],
  ['import * as all from "./relay";', "all.box"],
  ['import * as all from "./relay"; const own = all.box;', "own"],
  ['import * as all from "./relay"; const own = all["box"];', "own"],
  ['const { box } = await import("./relay");', "box"],
];

describe("a changed type reaches a function", () => {
  it.each(RELAYS.flatMap((relay) => IMPORTS.map((each) => [relay, ...each])))("by %s and %s", (relay, line, value) => {
    expectToReachMain({ "source.ts": NAMED, "relay.ts": relay, "main.ts": `${line}\n${userOf(value)}` });
  });

  it.each([
    ['export * as all from "./source";', "all.box"],
    ['import * as all from "./source"; export { all };', "all.box"],
    ['export { box as all } from "./source";', "all"],
  ])("under another name, by %s", (relay, value) => {
    const main = `import { all } from "./relay";\n${userOf(value)}`;
    expectToReachMain({ "source.ts": NAMED, "relay.ts": relay, "main.ts": main });
  });

  it.each([
    ["export default new Quiet();", 'import box from "./source";', "box"],
    ["export default new Quiet();", 'import { default as box } from "./source";', "box"],
    ["export default new Quiet();", 'import * as all from "./source";', "all.default"],
    ["const own = new Quiet(); export { own as default };", 'import box from "./source";', "box"],
    ["export default function make() { return new Quiet(); }", 'import f from "./source"; const box = f();', "box"],
    ["export = { box: new Quiet() };", 'import all from "./source";', "all.box"],
    ["export function all() {} all.box = new Quiet();", 'import { all } from "./source";', "all.box"],
  ])("from %s by %s", (source, line, value) => {
    expectToReachMain({ "source.ts": SOURCE + source, "main.ts": `${line}\n${userOf(value)}` });
  });

  it("by the default import of a module that compiles to CommonJS", () => {
    const main = `import all from "./source.cjs";\n${userOf("all.box")}`;
    expectToReachMain({ "source.cts": NAMED, "main.mts": main }, { ...OPTIONS, module: "nodenext" });
  });

  it.each([
    ['import { box } from "./source";', "typeof box", "export"],
    ['/** @import { box } from "./source" */', "typeof box", "export"],
    ["", 'typeof import("./source").box', "export"],
    ["module.exports = { main };", 'typeof import("./source").box', ""],
    ["", 'typeof import("./source").box', ""],
  ])("in JavaScript, after `%s`, as %s", (line, type, keyword) => {
    const main = `${line}\n/** @typedef {${type}} Box */
      /** @param {Box} given */\n${keyword} function main(given) { given.open(); }`;
    expectToReachMain({ "source.ts": NAMED, "main.js": main });
  });
});

describe("a function keeps its summary", () => {
  const USES_OTHER = `import { box, other } from "./source";\n${userOf("other")}`;

  it.each([
    ["where it uses another name of the same import", { "main.ts": USES_OTHER }],
    [
      "where it uses another member of a namespace, behind a barrel",
      { "relay.ts": RELAYS[0], "main.ts": `import * as all from "./relay";\n${userOf("all.other")}` },
    ],
    [
      "where a global type uses another export",
      {
        "main.ts": USES_OTHER,
        "globals.ts": 'import { other } from "./source"; declare global { type A = typeof other }',
      },
    ],
    ["beside a script", { "main.ts": USES_OTHER, "script.js": "const port = 80;" }],
    [
      "beside a CommonJS file that imports a type in a comment",
      { "main.ts": USES_OTHER, "config.js": '/** @type {import("./boxes").Quiet[]} */\nmodule.exports = [];' },
    ],
  ])("%s", (_, files) => {
    const summaryIn = (program) => {
      const [main] = indexOf(program.getSourceFile(`${ROOT}/main.ts`)).units;
      return analysisOf(program, parseSettings(undefined)).get(Summaries).of(main);
    };
    const [first, edit] = programsAround({ "source.ts": NAMED, ...files });
    const before = summaryIn(first);
    expect(summaryIn(edit())).toBe(before);
  });
});
