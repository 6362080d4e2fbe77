// Cost is counted in questions to the checker, which unlike time is the same on every machine.
import { describe, expect, it } from "vitest";
import { analysisOf } from "../../../src/effects/queries/index.js";
import { awaitedBy, isSlot } from "../../../src/checks/readonly/collections/findings.js";
import { isCandidate, judgeProperty } from "../../../src/checks/readonly/properties/findings.js";
import { parseSettings } from "../../../src/program/settings.js";
import { walk } from "../../../src/program/syntax/nodes.js";
import { createProgram } from "../../support/program.js";

const COUNTED = ["getTypeAtLocation", "getTypeFromTypeNode", "getTypeOfSymbol", "isTypeAssignableTo"];

/** Every module has a `value` that it writes and a `value` that it does not, and all meet in one entry point. */
function project(size) {
  const names = Array.from({ length: size }, (_, index) => `m${index}`);
  const module = (name) => `
    export interface Open { value: number; readonly ${name}Open: 1 }
    export interface Closed { value: number; readonly ${name}Closed: 1 }
    export function step(open: Open) { open.value++; }
    export const sum = [{ n: 1 }].map((item) => item.n).reduce((a, b) => a + b);`;
  return {
    ...Object.fromEntries(names.map((name) => [`${name}.ts`, module(name)])),
    "lone.ts": "export interface Lone { label: string }",
    "main.ts": [...names, "lone"].map((name) => `import "./${name}.js";`).join("\n"),
  };
}

/** The types have the same keys, and differ only in their elements and tags. Every other one is changed. */
function pages(size) {
  const page = (_, i) => `
    export interface Row${i} { readonly id: string; readonly row${i}: 1 }
    export interface Page${i} { readonly kind: "${i}"; items: Row${i}[]; total: number }
    export function use${i}(page: Page${i}) { return ${i % 2 ? "page.items.length" : "page.items.pop() ?? page.total++"}; }
    export class Store${i} { find(ids: string[]) { return ids.length; } }
    export const found${i} = new Store${i}().find([]);`;
  return { "main.ts": Array.from({ length: size }, page).join("") };
}

const asProperty = (analysis, node) => isCandidate(node) && judgeProperty(analysis, node)?.kind === "fixable";
const asCollection = (analysis, node) => isSlot(node) && awaitedBy(analysis, node)?.size === 0;

function judge(files, isLinted, isFixable = asProperty) {
  const program = createProgram(files, { types: [], lib: ["es2023"] });
  const checker = program.getTypeChecker();
  const counts = { questions: 0, fixable: 0 };
  for (const method of COUNTED) {
    const original = checker[method];
    checker[method] = (...given) => (counts.questions++, original(...given));
  }
  const analysis = analysisOf(program, parseSettings());
  for (const name of program.getRootFileNames().filter(isLinted)) {
    walk(program.getSourceFile(name), (node) => {
      if (node.parent && isFixable(analysis, node)) counts.fixable++;
    });
  }
  return counts;
}

describe("the cost of finding writes", () => {
  it("grows linearly with the program, even where all properties share a name", () => {
    const [small, large] = [50, 200].map((size) => judge(project(size), () => true));
    expect([small.fixable, large.fixable]).toEqual([51, 201]);
    expect(large.questions).toBeLessThanOrEqual(4 * small.questions);
  });

  it("grows linearly where the types have the same keys too", () => {
    const [small, large] = [50, 200].map((size) => judge(pages(size), () => true));
    expect([small.fixable, large.fixable]).toEqual([75, 300]);
    expect(large.questions).toBeLessThanOrEqual(4.5 * small.questions);
  });

  it("leaves out the computed writes of files that cannot have the type", () => {
    const withWriters = (size) => {
      const names = Array.from({ length: size }, (_, index) => `w${index}`);
      const writer = `
        import { length } from "./lone.js";
        export function reset(counts: Record<"a" | "b", number>, key: "a" | "b") { counts[key] = length(); }`;
      return {
        ...Object.fromEntries(names.map((name) => [`${name}.ts`, writer])),
        "lone.ts": `
          interface Lone { label: string }
          const lone: Lone = { label: "" };
          export function length(): number { return lone.label.length; }`,
      };
    };
    const [small, large] = [2, 40].map((size) => judge(withWriters(size), (name) => name.endsWith("lone.ts")));
    expect(large).toEqual({ ...small, fixable: 1 });
  });

  it("does not depend on the rest of the program for a file whose names it does not write", () => {
    const [small, large] = [5, 100].map((size) => judge(project(size), (name) => name.endsWith("lone.ts")));
    expect(large).toEqual({ ...small, fixable: 1 });
  });
});

describe("the cost of judging collections", () => {
  it("grows linearly, even where all properties and methods share a name", () => {
    const [small, large] = [50, 200].map((size) => judge(pages(size), () => true, asCollection));
    expect([small.fixable, large.fixable]).toEqual([75, 300]);
    expect(large.questions).toBeLessThanOrEqual(4.5 * small.questions);
  });
});
