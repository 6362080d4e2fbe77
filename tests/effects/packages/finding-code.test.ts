// Where the code behind a declaration is found, and what happens where it cannot be read.
import fs from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { installed, project, utility } from "../../support/packages.js";

const DECLARED = "export declare function add(list: number[]): void;";
const PUSHES = "export function add(list) { list.push(1); }";
const TYPED = "export function add(list: number[]): void { list.push(1); }";
const IDLES = "export function add(list) {}";
const use = (name, facts = "impure: mutation(list)") =>
  `import { add } from "${name}";\nexport const f = (list: number[]) => add(list); //=> ${facts}\n`;
const mapOf = (sources) =>
  JSON.stringify({ version: 3, sources: Object.keys(sources), sourcesContent: Object.values(sources) });

describe("shipped TypeScript is preferred", () => {
  it.each([
    ["by a declaration map", { "dist/index.d.ts.map": '{ "sources": ["../src/index.ts"] }', "src/index.ts": TYPED }],
    ["in a source map", { "dist/index.js.map": mapOf({ "../src/index.ts": TYPED }) }],
    [
      "in the maps of several scripts",
      {
        "dist/index.js.map": mapOf({
          "../src/index.ts": 'import { put } from "./put.js";\nexport function add(list: number[]) { put(list); }',
        }),
        "dist/put.js.map": mapOf({ "../src/put.ts": "export const put = (list: number[]) => list.push(1);" }),
      },
    ],
    [
      "in the map of a bundle",
      { "dist/index.js.map": mapOf({ "../src/add.ts": TYPED, "../src/other.ts": "export const other = 1;" }) },
    ],
  ])("%s", (_, files) => {
    const built = { "dist/index.d.ts": DECLARED, "dist/index.js": IDLES, ...files };
    project(installed("lib", built, { main: "dist/index.js" })).expectFacts(use("lib"));
  });

  it("but not where its map is damaged", () => {
    project(installed("lib", { "index.d.ts": DECLARED, "index.js": PUSHES, "index.js.map": "{ sour" })).expectFacts(
      use("lib"),
    );
  });
});

describe("shipped JavaScript", () => {
  const BODY = "function add(list) { list.push(1); }";
  const INNER = { "add.js": `${BODY}\nexports.add = add;` };

  it.each([
    ["a minified ES module", { "index.js": "function a(e){e.push(1)}export{a as add};" }],
    ["exports that are assigned", { "index.js": `exports.other = exports.add = void 0;\n${BODY}\nexports.add = add;` }],
    [
      "an object of exports",
      { "index.js": `var add = function (list) { list.push(1); };\nmodule.exports = { add: add };` },
    ],
    ["a module that is passed on", { "index.js": 'module.exports = require("./add");', ...INNER }],
    ["an export that is passed on", { "index.js": 'exports.add = require("./add").add;', ...INNER }],
    ["a compiled `export *`", { "index.js": 'exports.v = 1;\n__exportStar(require("./add"), exports);', ...INNER }],
    [
      "a getter for an export",
      {
        "index.js":
          'var a = require("./add");\nObject.defineProperty(exports, "add", { enumerable: true, get: function () { return a.add; } });',
        ...INNER,
      },
    ],
    [
      "a default import by a helper",
      {
        "index.js":
          'var put = __importDefault(require("./put"));\nexports.add = function (list) { (0, put.default)(list); };',
        "put.js": `${BODY}\nmodule.exports = add;`,
      },
    ],
    [
      "a table of exports",
      {
        "index.js": `var all = {};\n__export(all, {\n  add: () => add\n});\nmodule.exports = __toCommonJS(all);\n${BODY}`,
      },
    ],
    [
      "a UMD factory",
      {
        "index.js": `(function (root, factory) {\n  if (typeof define === "function") define(factory); else module.exports = factory();\n})(this, function () {\n${BODY}\nreturn { add: add };\n});`,
      },
    ],
    ["a borrowed method", { "index.js": "export function add(list) { Array.prototype.push.apply(list, [1]); }" }],
  ])("is read from %s", (_, files) => {
    project(installed("lib", { "index.d.ts": DECLARED, ...files })).expectFacts(use("lib"));
  });

  it("is found for declarations that stand apart from it", () => {
    const exports = { ".": { types: "./types/index.d.ts", import: "./esm/main.js" } };
    const files = { "types/index.d.ts": 'export * from "./add";', "types/add.d.ts": DECLARED, "esm/main.js": PUSHES };
    project(installed("lib", files, { exports })).expectFacts(use("lib"));
    project({
      ...installed("@types/lib", { "index.d.ts": DECLARED }),
      ...installed("lib", { "index.js": PUSHES }),
    }).expectFacts(use("lib"));
  });

  it("is followed into its own dependencies", () => {
    const outer = utility(
      "lib",
      DECLARED,
      'import { add as put } from "inner";\nexport function add(list) { put(list); }',
    );
    project({ ...outer, ...installed("inner", { "index.js": PUSHES }) }).expectFacts(use("lib"));
  });

  it("gives classes, old and new, and the members of a default export", () => {
    const declared = `export declare class Stack { push(item: object): void; peek(): object; static of(list: number[]): Stack }
export declare class Old { fill(list: number[]): number }
declare const tools: { first(list: number[]): number; drop(list: number[]): number };
export default tools;`;
    const code = `export class Stack {
  items = [];
  push(item) { this.items.push(item); }
  peek() { return this.items.at(-1); }
  static of(list) { list.reverse(); return new Stack(); }
}
export function Old() {}
Old.prototype.fill = function (list) { return list.push(0); };
export default { first: (list) => list[0], drop(list) { return list.shift(); } };`;
    project(utility("lib", declared, code)).expectFacts(`import tools, { Old, Stack } from "lib";
export const a = (stack: Stack) => stack.push({}); //=> impure: mutation(stack)
export const b = (stack: Stack) => stack.peek(); //=> pure
export const c = () => new Stack().push({}); //=> pure
export const d = (list: number[]) => Stack.of(list); //=> impure: mutation(list)
export const e = (old: Old, list: number[]) => old.fill(list); //=> impure: mutation(list)
export const f = (list: number[]) => tools.first(list); //=> pure
export const g = (list: number[]) => tools.drop(list); //=> impure: mutation(list)
class Mine extends Stack {}
export const h = (mine: Mine) => mine.peek(); //=> unknown
`);
  });

  it("gives a class that CommonJS passes on in an object", () => {
    const files = {
      "index.d.ts": "export declare class Adder { add(list: number[]): void }",
      "index.js": 'const Adder = require("./adder");\nmodule.exports = { Adder: Adder };',
      "adder.js": "class Adder { add(list) { list.push(1); } }\nmodule.exports = Adder;",
    };
    project(installed("lib", files)).expectFacts(
      'import { Adder } from "lib";\nexport const f = (list: number[]) => new Adder().add(list); //=> impure: mutation(list)',
    );
  });

  it("is never run", () => {
    const { root, expectFacts } = project(
      utility(
        "lib",
        DECLARED,
        `require("fs").writeFileSync(__dirname + "/ran", "");\nexports.add = (list) => list.push(1);`,
      ),
    );
    expectFacts(use("lib"));
    expect(fs.existsSync(path.join(root, "node_modules/lib/ran"))).toBe(false);
  });
});

describe("the message says why a call is unknown, where the code is", () => {
  const branches = (count) =>
    Array.from(
      { length: count },
      (_, at) => `function f${at}(x) { return f${at + 1}([x, { x }]) || f${at + 1}(x.y); }\n`,
    ).join("");

  it.each([
    ["absent", undefined, "code that cannot be found is called"],
    ["without that export", "export const other = 1;", "code that cannot be found is called"],
    ["broken", "export function add(list) { list.", "code that cannot be parsed is called"],
    ["no text", "\0\u0001\uFFFD".repeat(50), "code that cannot be parsed is called"],
    ["minified", `${"var a=1;".repeat(5000)}${IDLES}`, "minified code is called"],
    ["huge", `${"// a line of a licence\n".repeat(40_000)}${IDLES}`, "the limit on reading a dependency is reached"],
    [
      "too much work",
      `${branches(6000)}export function add(list) { f0(list); }`,
      "the limit on reading a dependency is reached",
    ],
    ["unclear", "export function add(list) { undeclared(list); }", "code that cannot be followed is run"],
  ])("%s", (_, code, reason) => {
    const { lint } = project(installed("lib", { "index.d.ts": DECLARED, ...(code && { "index.js": code }) }));
    expect(lint('import { add } from "lib";\n/** @pure */\nexport const f = () => add([]);')).toEqual([
      `3: \`f\` is tagged @pure, but its purity is unknown: ${reason} by add (lib)`,
    ]);
  });
});

it("a package that talks to the world is `io` where it cannot be followed", () => {
  const declared =
    "export declare function send(text: string): void;\nexport declare function label(text: string): string;\nexport declare function load(path: string): string;";
  const code =
    'const net = require("net"), fs = require("fs");\nfor (const name of ["send", "label", "load"]) exports[name] = make(name);';
  project(utility("client", declared, code)).expectFacts(`import { label, load, send } from "client";
export const a = (text: string) => send(text); //=> impure: io
export const b = (text: string) => label(text); //=> unknown
export const c = (text: string) => load(text); //=> impure: io
`);
});

describe("the code gives way to", () => {
  it("a tag", () => {
    project(utility("lib", `/** @pure */\n${DECLARED}`, PUSHES)).expectFacts(use("lib", "pure"));
  });

  it("a table", () => {
    const files = utility(
      "js-yaml",
      "export declare function load(text: string): unknown;",
      "export const load = () => Date.now();",
    );
    project(files).expectFacts(
      'import { load } from "js-yaml";\nexport const f = (text: string) => load(text); //=> pure; throws',
    );
  });

  it("a setting", () => {
    const { expectFacts } = project(utility("lib", DECLARED, PUSHES));
    expectFacts(use("lib", "pure"), { pureFunctions: ["add"] });
    expectFacts(use("lib", "unknown"), { readDependencies: false });
    expect(() => expectFacts(use("lib"), { readDependencies: "no" })).toThrow("readDependencies must be true or false");
  });
});

it("an answer is dropped when the code changes on the disk, though its declarations do not", () => {
  const { expectFacts, write } = project(utility("lib", DECLARED, PUSHES));
  const source = (facts, more) => `import "./other.js";\n${use("lib", facts)}`.replace("other", more);
  write({ "other.ts": "export {};" });
  expectFacts(source("impure: mutation(list)", "other"));
  write({ "node_modules/lib/index.js": IDLES });
  expectFacts(source("pure", "other"));
});
