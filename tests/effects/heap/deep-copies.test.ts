import { describe, it } from "vitest";
import { checkCases } from "../../support/cases.js";
import { expectFacts } from "../../support/facts.js";
import { expectReports } from "../../support/lint.js";

const RULE = "no-parameter-mutation";
const DOC = `interface Doc { id: string; tags: string[]; meta: { seen: boolean }; due: Date }`;

const CLONES = {
  "a test of the tag": `
    function clone(v: any): any {
      if (v == null || typeof v !== "object") return v;
      const tag = Object.prototype.toString.call(v);
      if (tag === "[object Object]") { const out: any = {}; for (const k in v) out[k] = clone(v[k]); return out; }
      if (Array.isArray(v)) return v.map(clone);
      return v;
    }`,
  "a test of the constructor": `
    function clone<T>(v: T): T {
      if (Array.isArray(v)) return v.map(clone) as T;
      if (v && (v as object).constructor === Object) return Object.fromEntries(Object.entries(v).map(([k, x]) => [k, clone(x)])) as T;
      return v;
    }`,
  "a switch on typeof": `
    function clone(v: any): any {
      switch (typeof v) {
        case "object": { const out: any = Array.isArray(v) ? [] : {}; for (const k of Object.keys(v)) out[k] = clone(v[k]); return out; }
        default: return v;
      }
    }`,
  "dates passed on first": `
    function clone(v: any): any {
      if (v instanceof Date || Object(v) !== v) return v;
      const out: any = Array.isArray(v) ? [] : {};
      for (const k in v) out[k] = clone(v[k]);
      return out;
    }`,
  "a test of each member": `
    function clone(v: any): any {
      const out: any = Array.isArray(v) ? [] : {};
      for (const k in v) out[k] = v[k] && typeof v[k] === "object" ? clone(v[k]) : v[k];
      return out;
    }`,
  "members that are stored and then replaced": `
    const rename = (k: string) => k.trim();
    function clone(v: any): any {
      const out: any = {};
      for (const k in v) {
        out[rename(k)] = v[k];
        if (v[k] === null) continue;
        if (Array.isArray(v[k])) { out[rename(k)] = [...v[k]].map(clone); continue; }
        if (typeof v[k] === "object") out[rename(k)] = clone(v[k]);
      }
      return out;
    }`,
  "a spread whose members are replaced in a loop": `
    function clone(v: any): any {
      const out = { ...v };
      for (const k of Object.keys(out)) if (typeof out[k] === "object" && out[k] !== null) out[k] = clone(out[k]);
      return out;
    }`,
  "the same in a callback": `
    function clone(v: any): any {
      const out = { ...v };
      Object.entries(v).forEach(([k, x]) => { if (x instanceof Object) out[k] = clone(x); });
      return out;
    }`,
};

describe("a hand-written deep copy shares nothing that is plain", () => {
  const use = `${DOC}
    export function edit(doc: Doc, raw: any) {
      const copy: Doc = clone(doc);
      copy.id = "";
      copy.tags.push("x");
      copy.meta.seen = true;
      clone(raw).meta.seen = true;
    }`;
  checkCases(RULE, Object.fromEntries(Object.entries(CLONES).map(([name, clone]) => [name, clone + use])));
});

describe("what a copy does share", () => {
  checkCases(RULE, {
    "the dates that it passes on": `${DOC}${CLONES["a test of the tag"]}
      export function postpone(doc: Doc) {
        const copy: Doc = clone(doc);
        copy.due.setFullYear(2000); // report
      }`,
    "the arrays that it does not enter": `${DOC}
      const isRecord = (v: unknown) => Object.prototype.toString.call(v) === "[object Object]";
      function clone(v: any): any { const out: any = {}; for (const k in v) out[k] = isRecord(v[k]) ? clone(v[k]) : v[k]; return out; }
      export function tag(doc: Doc) {
        const copy: Doc = clone(doc);
        copy.meta.seen = true;
        copy.tags.push("x"); // report
      }`,
    "members that are replaced only sometimes, or too late": `
      export function sometimes(v: any, deep: boolean) {
        const out: any = {};
        for (const k in v) { out[k] = v[k]; if (deep && typeof v[k] === "object") out[k] = {}; }
        out.meta.seen = true; // report
      }
      export function late(v: any) {
        const out: any = {};
        for (const k in v) {
          out[k] = v[k];
          out[k].seen = true; // report
          if (typeof v[k] === "object") out[k] = {};
        }
      }
      export function merge(base: any, extra: any) {
        const out = { ...base };
        for (const k in extra) if (typeof out[k] === "object") out[k] = {};
        out.meta.seen = true; // report
      }`,
    "a field that is filled between its test and its use": `
      export class Lazy {
        list?: number[];
        fill() { this.list = []; }
        get() { if (!this.list) { this.fill(); return this.list; } return undefined; }
      }
      export function take(lazy: { list?: number[] }, load: () => void) {
        let list;
        if (!lazy.list) { load(); list = lazy.list as number[] | undefined; }
        list?.pop(); // report
      }`,
  });

  it("is never called pure for what it cannot tell", () => {
    expectFacts(`${CLONES["a test of the tag"]}
      export const touch = (raw: any) => { clone(raw).x = 1; }; //=> unknown`);
  });
});

describe("a copy that is made unless there is nothing to copy", () => {
  checkCases(RULE, {
    "is no alias": `
      type Box = { n: number };
      export function ways(a: Box | undefined, b: Box | null, c: Box | undefined, holder: { box?: Box }, flag: boolean) {
        const first = a ? { ...a } : a;
        const second = b === null ? b : { ...b };
        if (c) c = { ...c };
        const fourth = holder.box ? { ...holder.box } : holder.box;
        for (const box of [first, second, c, fourth]) if (box) box.n++;
        const last = flag ? structuredClone(a) : a;
        if (last) last.n++; // report
      }`,
    "nor is a tree that is copied node by node and then searched": `
      interface Node { id: string; open: boolean; tags: string[]; children: Node[] }
      const copy = (nodes: Node[]): Node[] => nodes.map((n) => ({ ...n, children: copy(n.children) }));
      function find(nodes: Node[], id: string): Node | undefined {
        for (const node of nodes) { const found = node.id === id ? node : find(node.children, id); if (found) return found; }
      }
      export function open(nodes: Node[], id: string) {
        const node = find(copy(nodes), id)!;
        node.open = true;
        node.children.pop();
        node.tags.pop(); // report
        find(nodes.map((n) => ({ ...n })), id)!.open = true; // report
      }`,
    "nor is a copy of one member of a union": `
      type Node = { k: "file"; id: string } | { k: "folder"; id: string; children: Node[] };
      const copy = (nodes: Node[]): Node[] => nodes.map((n) => (n.k === "folder" ? { ...n, children: copy(n.children) } : { ...n }));
      export function clear(nodes: Node[]) {
        for (const node of copy(nodes)) if (node.k === "folder") node.children.pop();
      }`,
  });

  it("follows a test in another file", () => {
    expectReports(RULE, {
      "is.ts": `export function isBag(v: unknown): boolean { return typeof v === "object" && v !== null; }`,
      "main.ts": `import { isBag } from "./is.js";
        const copy = (v: any) => (isBag(v) ? { ...v } : v);
        export function edit(v: any) {
          copy(v).n = 1;
          copy(v).inner.n = 1; // report
        }`,
    });
  });
});
