// Once a name has been asked about often, its places are filed, and each property looks only at some of them.
import { describe, expect, it } from "vitest";
import { awaitedBy, isSlot } from "../../../src/checks/readonly/collections/findings.js";
import { isCandidate, judgeProperty } from "../../../src/checks/readonly/properties/findings.js";
import { analysisOf } from "../../../src/effects/queries/index.js";
import { parseSettings } from "../../../src/program/settings.js";
import { findAll } from "../../../src/program/syntax/nodes.js";
import { createProgram } from "../../support/program.js";

const times = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n");

const CROWD = times(
  12,
  (i) => `
    export interface Row${i} { readonly row${i}: 1 }
    export interface Read${i} { items: Row${i}[]; total: number; readonly read${i}: 1 }
    export interface Written${i} { readonly items: readonly Row${i}[]; total: number }
    export function write${i}(page: Written${i}) { page.total++; }
    export class Store${i} { find(ids: string[]) { return ids.length; } }`,
);

/** What is decided about the declarations in `source`, after all those of the crowd. */
function verdicts(source, isAsked, decide) {
  const program = createProgram({ "main.ts": `${CROWD}\n${source}` }, { types: [], lib: ["es2023"] });
  const nodes = findAll([program.getSourceFile(program.getRootFileNames()[0])], isAsked);
  const own = nodes.filter((node) => node.getStart() > CROWD.length);
  const analysis = analysisOf(program, parseSettings());
  for (const node of nodes) decide(analysis, node);
  return own.map((node) => decide(analysis, node));
}

describe("a collection among many namesakes", () => {
  const A =
    "export interface Dog { readonly name: string; readonly barks: 1 }\nexport interface A { items: Dog[]; a: 1 }";
  const isFree = (source) => verdicts(source, isSlot, (analysis, slot) => !!awaitedBy(analysis, slot))[0];

  it("is free where nothing bears on it", () => {
    expect(isFree(`${A}\nexport const size = (a: A) => a.items.length;`)).toBe(true);
    expect(isFree("export class Own { find(ids: string[]) { return ids.length; } }")).toBe(true);
  });

  it.each([
    ["a change", "export const add = (a: A | Read0) => a.items.pop();"],
    ["a change through a pattern", "export const add = ({ items }: A) => items.pop();"],
    ["a change through a cast", "export const add = (a: A) => (a as unknown as { items: 1[] }).items.pop();"],
    ["a change through `any`", "export const add = (a: any) => a.items.pop();"],
    ["a use of its type", `export type Dogs = A["items"];`],
    ["a rival with wider elements", "export interface B { items: { name: string; toString(): string }[] }"],
    ["a rival with a union of elements", "export interface B { items?: (Dog | string)[]; a: 1 }"],
    ["a rival that asks for one method", "export interface B { items: { pop(): unknown } }"],
    ["a generic rival", "export interface B<T> { items: T[] }"],
    ["a part of a rival", "export interface B { items: Dog[]; b: 1 }\nexport type C = Partial<B>;"],
    ["a rival of a copy", "export interface B { items: Dog[]; b: 1 }\nexport const copy = (a: A) => ({ ...a, b: 1 });"],
    ["a dictionary with its key", `export type B = Record<"items", Dog[]>;`],
    ["a schema", "export const schema = { items: { parse() {} }, a: 1 };"],
  ])("is held back by %s", (_, code) => expect(isFree(`${A}\n${code}`)).toBe(false));

  it("is held back by a use of its method's type", () => {
    const own = "export class Own { find(ids: string[]) { return ids.length; } }";
    expect(isFree(`${own}\nexport const { find } = new Own();`)).toBe(false);
    expect(isFree(`${own}\nexport let find = new Own().find;`)).toBe(false);
  });
});

describe("a property among many namesakes", () => {
  const view = (type) => `
    export interface Dog { readonly name: "rex"; readonly barks: 1 }
    export interface View { readonly items: ${type}; total: number }
    export function reset(view: View) { view.total = 0; }`;
  const kindOf = (own, seen) =>
    verdicts(
      `export interface A { readonly items: ${own}; total: number }${view(seen)}`,
      (node) => !!node.parent && isCandidate(node),
      (analysis, property) => judgeProperty(analysis, property).kind,
    )[0];

  it.each([
    ["Dog[]", "{ name: string }[]"],
    ["[Dog]", "Dog[]"],
    ["any[]", "Dog[]"],
    ["Set<Dog>", "Set<{ barks: number }> | undefined"],
    [`"a"`, `"a"`],
    [`"a" | "b"`, "string"],
    ["string", "{ length: number }"],
    ["() => void", "{ name: string }"],
  ])("is written through a view, where it has %s for %s", (own, seen) => expect(kindOf(own, seen)).toBe("written"));

  it("is not written through one that it cannot pass for", () => expect(kindOf(`"a"`, `"b"`)).toBe("fixable"));
});
