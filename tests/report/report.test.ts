import { describe, expect, test } from "vitest";
import { lint } from "../support/lint.js";
import { expectAgreement } from "./agreement.js";
import { compilerOptions, configWith, createProject } from "./project.js";

const SHOP = {
  "src/core/cart.ts": `import { now } from "../clock";
import { slug } from "slugs";
export class Cart {
  lines: string[] = [];
  add(line: string) { this.lines.push(line); }
}
export function restock(cart: Cart, text: string) {
  cart.add(JSON.parse(text));
  return now();
}
export const label = (name: string) => slug(name);
export const labels = (names: string[]) => names.map(label);
`,
  "src/clock.ts": `export const now = () => Date.now();
export const add = (a: number, b: number) => a + b;
`,
};

const chainOf = (report, { step }) => {
  const chain = [];
  for (let at = step; at !== undefined; at = report.steps[at].next) chain.push(report.steps[at].function);
  return chain;
};

describe("the summary", () => {
  test("counts verdicts by folder, and ranks effects and unresolved calls", async () => {
    expect(await createProject(SHOP).text()).toMatchInlineSnapshot(`
      "7 functions in 2 files

      Folder       Pure   Impure  Unknown   % pure
      src             1        1        0      50%
      src/core        1        2        2      20%
      Total           2        3        2      28%

      Effects that spread to the most functions
           2  time      Date.now()  in now (src/clock.ts:1)
           2  mutation  this.lines.push(…)  in Cart.add (src/core/cart.ts:5)

      Unresolved calls that leave the most functions unknown
           2  slug  in label (src/core/cart.ts:11); the only cause for 2
              pureFunctions: [{ from: "package", package: "slugs", name: "slug" }]

      Add an entry to settings.purity in the ESLint config: as shown if the function is pure, under impureFunctions if not.
      "
    `);
  });

  test("--top shortens the lists and says what is left", async () => {
    const text = await createProject(SHOP).text("--top", "1");
    expect(text).toContain("and 1 more");
    expect(text).not.toContain("this.lines.push");
  });

  test("paths narrow what is listed, not what is analysed", async () => {
    const report = await createProject(SHOP).json("src/core");
    expect(report.folders).toEqual([{ path: "src/core", pure: 1, impure: 2, unknown: 2 }]);
    expect(report.effects).toContainEqual(expect.objectContaining({ file: "src/clock.ts", functions: 1 }));
  });

  test("an effect is counted for callers whose shortest chain ends elsewhere", async () => {
    const { effects } = await createProject({
      "a.ts": `const deep = () => Date.now();
        const both = () => new Date().getTime() + deep();
        export const outer = () => both();`,
    }).json();
    expect(effects.map(({ code, functions }) => `${code} ${functions}`)).toEqual(["Date.now() 3", "new Date() 2"]);
  });

  test("an unresolved call counts unknown functions only, and those that it alone spoils", async () => {
    const { unresolved } = await createProject({
      "a.ts": `import { x, y } from "missing";
        export const one = () => x();
        export const two = () => [one(), y()];
        export const impure = () => [x(), Math.random()];`,
    }).json();
    expect(unresolved).toMatchObject([
      { name: "x", functions: 2, only: 1 },
      { name: "y", functions: 1, only: 0 },
    ]);
  });

  test("the lines of one function are ranked as one", async () => {
    const text = await createProject({
      "a.ts": `import { make } from "missing"; let a = 0, b = 0;
        export function bump() { a++;
          b = a; }
        export function fill() { const made: number[] = make();
          made.push(1);
          made.pop(); }
        export const both = () => bump();`,
    }).text();
    expect(text.match(/^.*-state.*$/gm)).toEqual(["     2  writes-state  a++  in bump (a.ts:2) and 1 other line"]);
    expect(text.match(/tag it @assumePure/g)).toHaveLength(1);
  });

  test("a project with no functions is no error", async () => {
    expect(await createProject({ "a.ts": "export const a = 1;" }).text()).toBe("0 functions in 1 file\n");
  });
});

describe("the setting that is suggested", () => {
  const files = {
    "node_modules/store/package.json": { name: "store", types: "index.d.ts" },
    "node_modules/store/index.d.ts": `export declare class Box { constructor(); get(): number }
      export declare function hash(text: string): number;
      export declare function sql(parts: TemplateStringsArray): string;
      export declare function weigh(n: number): number;
      export declare const tools: { trim(text: string): string };
      export default function main(): number;`,
    "src/globals.d.ts": "declare function native(): number;",
    "src/a.ts": `import main, { Box, hash as digest, sql, tools, weigh } from "store";
      import * as gone from "gone";
      import { lost } from "./lost";
      interface Port { send(): number }
      export const method = (box: Box) => box.get();
      export const construction = () => new Box();
      export const renamed = () => digest("");
      export const tag = () => sql\`\`;
      export const handedOn = (xs: number[]) => xs.map(weigh);
      export const member = () => tools.trim("");
      export const byDefault = () => main();
      export const namespace = () => gone.away();
      export const relative = () => lost();
      export const ambient = () => native();
      export const signature = (port: Port) => port.send();`,
  };

  test("resolves each kind of call once it is in the ESLint config", async () => {
    const project = createProject(files);
    const { unresolved, totals } = await project.json();
    expect(totals).toEqual({ pure: 0, impure: 0, unknown: 11 });
    expect(unresolved).toHaveLength(11);
    const settings = unresolved.map(({ setting }) => setting);
    expect(settings).toMatchInlineSnapshot(`
      [
        {
          "from": "package",
          "name": "Box.get",
          "package": "store",
        },
        {
          "from": "package",
          "name": "Box",
          "package": "store",
        },
        {
          "from": "package",
          "name": "hash",
          "package": "store",
        },
        {
          "from": "package",
          "name": "sql",
          "package": "store",
        },
        {
          "from": "package",
          "name": "weigh",
          "package": "store",
        },
        {
          "from": "package",
          "name": "tools.trim",
          "package": "store",
        },
        {
          "from": "package",
          "name": "main",
          "package": "store",
        },
        {
          "from": "package",
          "name": "gone.away",
          "package": "gone",
        },
        {
          "from": "file",
          "name": "lost",
          "path": "src/a.ts",
        },
        {
          "from": "file",
          "name": "native",
          "path": "src/globals.d.ts",
        },
        {
          "from": "file",
          "name": "Port.send",
          "path": "src/a.ts",
        },
      ]
    `);
    for (const [list, verdict] of [
      ["pureFunctions", "pure"],
      ["impureFunctions", "impure"],
    ]) {
      project.write({ [`${list}.mjs`]: configWith({ settings: { purity: { [list]: settings } } }) });
      const verdicts = Object.entries(await project.verdicts("--config", `${list}.mjs`));
      expect(verdicts.filter(([, found]) => found !== verdict)).toEqual([]);
    }
  });

  test("is left out for a method of an `any`", async () => {
    const { unresolved } = await createProject({ "a.ts": "export const go = (x: any) => x.list.run();" }).json();
    expect(unresolved.map(({ reason, setting }) => [reason, setting])).toEqual([["untraced", undefined]]);
  });

  test("is left out where no setting can name the cause", async () => {
    const { unresolved } = await createProject({
      "a.ts": `import { make } from "missing";
        export function fill() { const made: number[] = make();
          made.push(1); }`,
    }).json();
    expect(unresolved).toMatchObject([{ name: "make" }, { reason: "untraced", name: "made.push(…)" }]);
    expect(unresolved[1].setting).toBeUndefined();
    expect(unresolved[1].advice).toContain("if `fill` is pure, tag it @assumePure");
  });
});

describe("the ESLint config", () => {
  const source = (name) => `import { x } from "missing"; export const ${name} = () => x();`;

  test("gives each file its own settings, and leaves out the files that it ignores", async () => {
    const project = createProject({
      "eslint.config.mjs": configWith(
        { ignores: ["generated"] },
        { files: ["core/**/*.ts"], settings: { purity: { pureFunctions: ["x"] } } },
      ),
      "core/a.ts": source("trusted"),
      "shell/b.ts": source("unmatched"),
      "generated/c.ts": source("ignored"),
    });
    expect(await project.verdicts()).toEqual({ trusted: "pure", unmatched: "unknown" });
    expect(await project.text()).toContain("2 functions in 2 files, leaving out 1 file that ESLint ignores");
    expect((await project.run(["generated"])).stderr).toContain("ignores every source file in generated");
  });
});

describe("projects", () => {
  const composite = { ...compilerOptions, composite: true, outDir: "dist" };

  test("a tsconfig that only lists references gives each file once, from sources that are not built", async () => {
    const project = createProject({
      "tsconfig.json": { files: [], references: [{ path: "app" }, { path: "lib/tsconfig.json" }] },
      "lib/tsconfig.json": { compilerOptions: composite },
      "lib/dice.ts": "export const roll = () => Math.random();",
      "app/tsconfig.json": { compilerOptions: composite, references: [{ path: "../lib" }] },
      "app/game.ts": `import { roll } from "../lib/dice"; export const play = () => roll();`,
    });
    const { functions, effects, files } = await project.json();
    expect(functions.map(({ name, verdict }) => `${name} ${verdict}`)).toEqual(["play impure", "roll impure"]);
    expect({ files, effects }).toMatchObject({ files: 2, effects: [{ file: "lib/dice.ts", functions: 2 }] });
    expect(await project.verdicts("app")).toEqual({ play: "impure" });
    expect(await project.verdicts("--project", "lib")).toEqual({ roll: "impure" });
  });

  test("files that are only imported count, and the tsconfig is found from a folder below it", async () => {
    const project = createProject({ ...SHOP, "tsconfig.json": { compilerOptions, files: ["src/core/cart.ts"] } });
    const { stdout } = await project.run(["--format", "json"], { folder: "src" });
    expect(JSON.parse(stdout).folders.map(({ path }) => path)).toEqual([".", "core"]);
  });
});

describe("--explain", () => {
  test("prints the verdict, what is mutated and thrown, and each step", async () => {
    expect(await createProject(SHOP).text("--explain", "restock")).toMatchInlineSnapshot(`
      "restock (src/core/cart.ts:7) is impure: mutation, time
      Mutates: cart
      Throws: yes

      mutation: cart
          restock (src/core/cart.ts:8): cart.add(JSON.parse(text));
        → Cart.add (src/core/cart.ts:5): add(line: string) { this.lines.push(line); }

      time
          restock (src/core/cart.ts:9): return now();
        → now (src/clock.ts:1): export const now = () => Date.now();

      throws
          restock (src/core/cart.ts:8): cart.add(JSON.parse(text));
      "
    `);
  });

  test("says how to resolve an unknown function", async () => {
    expect(await createProject(SHOP).text("--explain", "labels")).toContain(
      `slug (src/core/cart.ts:11): pureFunctions: [{ from: "package", package: "slugs", name: "slug" }]`,
    );
  });

  test("goes on inside a dependency, where other chains end", async () => {
    const project = createProject({
      "node_modules/lists/package.json": { name: "lists" },
      "node_modules/lists/index.d.ts": "export declare function add(list: number[]): void;",
      "node_modules/lists/index.js": "export function add(list) { put(list); }\nfunction put(to) { to.push(1); }",
      "a.ts":
        'import { add } from "lists";\nconst grow = (ids: number[]) => add(ids);\nexport const f = (ids: number[]) => grow(ids);',
    });
    expect(await project.text("--explain", "f")).toContain(`mutation: ids
    f (a.ts:3): export const f = (ids: number[]) => grow(ids);
  → grow (a.ts:2): const grow = (ids: number[]) => add(ids);
  → add (node_modules/lists/index.js:1): export function add(list) { put(list); }
  → put (node_modules/lists/index.js:2): function put(to) { to.push(1); }
`);
    expect((await project.json()).steps.map(({ file }) => file)).toEqual(["a.ts", "a.ts"]);
  });

  const NAMES = {
    ...SHOP,
    "src/more.ts": `const wrap = <T>(fn: T) => fn;
export const area = wrap((side: number) => side * side);
export function outer(xs: number[]) {
  const inner = () => 1;
  return xs.map((x) => x + inner());
}
export const a = { size: () => 1 }, b = { size: () => 2 };`,
  };

  test.each([
    ["add", "add"],
    ["Cart.add", "Cart.add"],
    ["Cart", "new Cart"],
    ["area", "callback in area"],
    ["inner", "inner"],
    ["src/core/cart.ts:9", "restock"],
    ["./src/core/cart.ts:5", "Cart.add"],
    ["cart.ts:4", "new Cart"],
    ["more.ts:5", "outer"],
    ["more.ts:7:43", "b.size"],
  ])("%s means %s", async (target, name) => {
    expect(Object.keys(await createProject(NAMES).verdicts("--explain", target))).toEqual([name]);
  });

  test.each(["size", "more.ts:7"])("%s is ambiguous, and lists the candidates", async (target) => {
    const { status, stderr } = await createProject(NAMES).run(["--explain", target]);
    expect(status).toBe(2);
    expect(stderr.split("\n").slice(1)).toEqual(["  src/more.ts:7:20  a.size", "  src/more.ts:7:43  b.size", ""]);
  });
});

describe("chains", () => {
  test("are whole at any depth, and share their steps", async () => {
    const calls = Array.from({ length: 500 }, (_, at) => `export function f${at}(): number { return f${at + 1}(); }`);
    const report = await createProject({ "a.ts": `${calls.join("\n")}\nconst f500 = () => Date.now();` }).json();
    expect(chainOf(report, report.functions[0].findings[0])).toEqual(Array.from({ length: 501 }, (_, at) => `f${at}`));
    expect(report.steps).toHaveLength(501);
  });

  test("that pass through one helper keep their own callbacks", async () => {
    const report = await createProject({
      "a.ts": `const apply = (fn: () => number) => fn();
        const now = () => Date.now(), left = () => now(), right = () => now();
        export const first = () => apply(left), second = () => apply(right);`,
    }).json();
    expect(report.functions.slice(-2).map(({ findings }) => chainOf(report, findings[0]))).toEqual([
      ["first", "apply", "left", "now"],
      ["second", "apply", "right", "now"],
    ]);
  });
});

test('verdicts agree with enforce-pure at check: "all"', async () => {
  const files = {
    "a.ts": `import { x } from "missing";
      let count = 0;
      export const next = () => count++;
      export const peek = () => count;
      /** @mutates xs */
      export function grow(xs: number[]) { xs.push(1); }
      export function growMine() { const xs = [0]; grow(xs); return xs; }
      export function growTheirs(xs: number[]) { grow(xs); }
      /** @assumePure a cache */
      export const cached = () => count++;
      /** @pure */
      export const liar = () => Math.random();
      export const believer = () => liar();
      export const mystery = () => [1].map(() => x());
      export class Stamp { at = Date.now(); move = () => { this.at++; }; get age() { return this.at; } }
      [1, 2].forEach((n) => { count += n; });`,
  };
  const report = await createProject(files).json();
  expectAgreement(report, lint("enforce-pure", files, { options: { check: "all" }, compilerOptions }));
  expect(report.totals).toEqual({ pure: 4, impure: 7, unknown: 1 });
  const named = (name) => report.functions.find((entry) => entry.name === name);
  expect(named("grow")).toMatchObject({ verdict: "impure", mutates: ["xs"], findings: [{ declared: true }] });
  expect(named("cached")).toMatchObject({ verdict: "pure", assumed: true });
});
