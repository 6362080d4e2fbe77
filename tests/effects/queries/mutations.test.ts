import { describe, expect, it } from "vitest";
import { describeChain, Mutations, pathsOf } from "../../../src/effects/queries/index.js";
import { indexOf } from "../../../src/program/syntax/file-index.js";
import { unitName } from "../../../src/program/syntax/units.js";
import { analyze } from "../../support/facts.js";
import { ROOT } from "../../support/program.js";

const analysis = analyze(`let count = 0;
const seen: string[] = ["start"];
seen.push("loaded");
declare function fetchList(): string[];
interface Sink { /** @mutates into */ fill(into: string[]): void }
function append(list: string[]) { list.push("x"); }
export function passesOn(id: number, post: { tags: string[] }) { append(post.tags); }
export function passesOwn() { append([]); }
export function passesUnknown() { append(fetchList()); }
export const adder = (list: string[]) => () => list.push("x");
export class Filler implements Sink { fill(target: string[]) { target.push("x"); } }
export function note() { count++; seen.push("x"); }
export function pick(a: string[], b: string[]) { append(a.length ? a : b.length ? b : []); }`);
const file = analysis.program.getSourceFile(`${ROOT}/main.ts`);
const unit = (name) => indexOf(file).units.find((candidate) => unitName(candidate) === name);
const mutations = analysis.get(Mutations);
const mutationOf = (name) => mutations.ofParameters(unit(name))[0];

describe("a mutation of a parameter", () => {
  it("has its path, with the types on the way", () => {
    const { name, root, index, prefixes } = mutationOf("passesOn").path;
    expect({ name, root, index }).toEqual({ name: "post", root: "parameter", index: 1 });
    const types = prefixes.map(({ types: [type] }) => analysis.program.getTypeChecker().typeToString(type));
    expect(types).toEqual(["{ tags: string[]; }", "string[]"]);
  });

  it("has a finding for each expression", () => {
    const findings = mutationOf("passesOn").findings();
    expect(findings.map(({ node, chain }) => [node.getText(), describeChain(chain, ROOT)])).toEqual([
      ["append(post.tags)", "by append (main.ts:6): list.push(…)"],
    ]);
  });

  it("is in each caller a mutation, nothing, or past telling", () => {
    const { inCaller } = mutationOf("append");
    expect(inCaller(unit("passesOn"))).toHaveLength(1);
    expect(inCaller(unit("passesOn"))[0]).toBe(mutationOf("passesOn"));
    expect(inCaller(unit("passesOwn"))).toEqual([]);
    expect(inCaller(unit("passesUnknown"))).toBeUndefined();
  });

  it("tells whether a closure that is handed on makes it", () => {
    expect(["adder", "append"].map((name) => mutationOf(name).isByClosure())).toEqual([true, false]);
  });

  it("is declared by a tag on the signature that is implemented", () => {
    expect(["Filler.fill", "append"].map((name) => mutationOf(name).path.isDeclaredMutated)).toEqual([true, false]);
  });
});

it("the mutations of a shared variable leave out those made as the module loads", () => {
  const [count, seen] = file.statements.slice(0, 2).map(({ declarationList }) => {
    const found = mutations.ofVariable(declarationList.declarations[0]);
    return found.map(({ path, isReassignment }) => [unitName(path.unit), isReassignment]);
  });
  expect(count).toEqual([["note", true]]);
  expect(seen).toEqual([["note", false]]);
});

it("the paths of an expression leave out the function's own objects", () => {
  const [argument] = unit("pick").body.statements[0].expression.arguments;
  expect(pathsOf(analysis, argument).map(({ name }) => name)).toEqual(["a", "b"]);
});
