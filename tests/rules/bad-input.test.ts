import { Linter } from "eslint";
import { describe, expect, it } from "vitest";
import purity from "../../src/index.js";
import { expectReports, lint } from "../support/lint.js";

const RULES = Object.keys(purity.rules);

describe.each(RULES)("%s", (rule) => {
  const rules = { [`purity/${rule}`]: "error" };

  it.each([
    ["typescript-eslint's parser", "a.ts", { ...purity.configs.recommended, rules }],
    ["ESLint's own parser", "a.js", { plugins: { purity }, rules }],
  ])("names the line of config to add under %s with no type information", (_, name, config) => {
    expect(() => new Linter().verify("", config, name)).toThrow(
      /needs type information for a\.[jt]s\..*languageOptions: { parserOptions: { projectService: true } }/,
    );
  });

  it("names an option that it does not have", () => {
    expect(() => lint(rule, "", { options: { alowNames: [] } })).toThrow(new RegExp(`${rule}[^]*alowNames`));
  });
});

it.each([
  ["enforce-pure", { check: "everything" }, /"everything"/],
  ["enforce-pure", { allow: ["logging"] }, /"logging"/],
  ["no-parameter-mutation", { allowConfined: "yes" }, /"yes" should be boolean/],
  ["no-parameter-mutation", { allowNames: ["draft("] }, /"draft\(" in allowNames is not a regular expression/],
  ["no-parameter-mutation", { allowTypes: [{ from: "npm", name: "Koa" }] }, /allowTypes.*\[0\]\.from must be/],
  [
    "no-throw-in-result",
    { allowThrown: [{ from: "package", name: "Fatal" }] },
    /allowThrown.*\[0\]\.package must be a string/,
  ],
  ["prefer-declarative-loops", { ignore: ["forEach"] }, /"forEach"/],
  ["prefer-readonly-properties", { allowNames: ["*"] }, /"\*" in allowNames/],
  ["prefer-readonly-collections", { exported: true }, /true should be/],
])("%s names what is wrong with %j", (rule, options, error) => {
  expect(() => lint(rule, "", { options })).toThrow(error);
});

it.each([
  [["log"], "settings.purity must be an object"],
  [{ pureFunction: [] }, "settings.purity.pureFunction is not a setting; the settings are pureFunctions"],
  [{ pureFunctions: "log" }, "settings.purity.pureFunctions must be an array"],
  [{ impureFunctions: ["log", 1] }, "settings.purity.impureFunctions[1] must be a name or an object"],
  [{ resultTypes: [{ name: "Outcome" }] }, "settings.purity.resultTypes[0].from must be"],
  [{ resultTypes: [{ from: "file" }] }, "settings.purity.resultTypes[0].name must be"],
  [{ throwingFunctions: [{ from: "package", name: "a" }] }, "settings.purity.throwingFunctions[0].package must be"],
  [{ throwingFunctions: [{ from: "lib", name: "a", path: "b" }] }, "throwingFunctions[0].path is not allowed"],
  [{ throwingFunctions: [{ from: "file", name: "a", path: 1 }] }, "throwingFunctions[0].path must be a string"],
])("names what is wrong with the settings %j", (settings, error) => {
  expect(() => lint("enforce-pure", "", { settings })).toThrow(error);
});

describe("code that does not compile", () => {
  const broken = {
    "main.ts": `
      import missing, { absent, type Gone } from "./nowhere.js";
      import * as uninstalled from "no-such-package";
      import { notExported, loop, half } from "./other.js";
      export * from "./nowhere.js";
      export { loop as again };

      type Circle = Circle;
      interface Own extends Own, Gone { list: Gone[]; map: Map }
      class Egg extends Hen { size = this.size; constructor(private a: Gone[], private a: number) { super(); } }
      class Hen extends Egg implements Gone { override lay(): Circle { return super.lay(); } get x() {} }
      const itself = itself(), first = second, second = first;
      function twice(list: number[]) { list = "text"; return list.nope(); }
      function twice(list: Circle) { for (let i = 0; i < list.length; i++) undeclared.push(list[i]); }

      /** @pure @mutates */
      export function use(value: any, gone: Gone, own: Own): Gone<number, string> {
        missing(); absent(value); uninstalled.a.b(gone); notExported(own); loop(); half(own); itself(); first();
        new Egg().lay(); new missing(); new 5(); 5(); null.a; this.b; value\`c\`; twice();
        const [a, ...{ b }] = 7, { c: [d] } = undefined;
        for (const item of 5) for (const key in item) value[key]();
        [...value].map().sort(1, 2, 3).reduce();
        (function* () {})().next.call();
        throw undeclared;
      }
      /** @pure */
      export async function* stray() { await using a = missing; yield* absent; break; continue nowhere; }`,
    "other.ts": 'export { again as loop } from "./main.js";',
  };
  const options = { "enforce-pure": { check: "all" } };

  it.each(RULES)("does not crash %s", (rule) => {
    expect(() => lint(rule, broken, { options: options[rule] })).not.toThrow();
  });

  it("is not blamed for what an unresolved import or an `any` may do, nor called pure", () => {
    const source = `
      import { absent } from "./nowhere.js";
      /** @pure */
      export function use(list: number[], value: any) {
        absent(list); // report
        value.run(list); // report
      }`;
    for (const { message } of expectReports("enforce-pure", source)) expect(message).toContain("purity is unknown");
    const unmarked = source.replaceAll(" // report", "");
    expect(lint("no-parameter-mutation", unmarked)).toEqual([]);
    expect(lint("no-unused-pure-call", unmarked)).toEqual([]);
  });

  it("still has its faults found", () => {
    expectReports(
      "no-parameter-mutation",
      `export function use(list: number[], value: any, gone: Gone) {
        const count: string = undeclared(1);
        list.push("text"); // report
        value.count = count; // report
        delete gone.key; // report
      }`,
    );
  });
});
