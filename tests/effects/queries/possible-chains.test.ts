// Ways to a write that data flow alone would find, and that types, tests or literal arguments rule out.
import { describe, expect, it } from "vitest";
import { checkCases, messagesOf } from "../../support/cases.js";
import { expectFacts } from "../../support/facts.js";

const RULE = "no-parameter-mutation";

const SHAPES = `
  interface Circle { kind: "circle"; r: number; notes: string[] }
  interface Text { kind: "text"; r: number; notes: string[]; measured?: boolean }
  type Shape = Circle | Text;
  const isText = (shape: Shape): shape is Text => shape.kind === "text";`;

describe("a branch that the argument rules out", () => {
  checkCases(RULE, {
    "by its type, in each form of test": `${SHAPES}
      /** @mutates s */ function byGuard(s: Shape) { if (isText(s)) s.measured = true; }
      /** @mutates s */ function byExit(s: Shape) { if (s.kind !== "text") return; const { notes } = s; notes.pop(); }
      /** @mutates s */ function bySwitch(s: Shape) { switch (s.kind) { case "circle": break; case "text": s.r = 0; } }
      /** @mutates s */ function inClosure(s: Shape) { if (isText(s)) [1].forEach(() => s.notes.pop()); }
      /** @mutates s */ function generic<T extends Shape>(s: T) { if (isText(s)) s.r++; }
      /** @mutates s */ function relay(s: Shape) { byGuard(s); }
      export function circle(c: Circle) { byGuard(c); byExit(c); bySwitch(c); inClosure(c); generic(c); relay(c); }
      export function text(t: Text, s: Shape) {
        byGuard(t); // report
        byExit(t); // report
        bySwitch(s); // report
        inClosure(t); // report
        generic(t); // report
        relay(s); // report
        if (!isText(s)) relay(s);
      }`,
    "by a generic guard": `${SHAPES}
      const isLabel = <T extends Shape>(s: T | null): s is T & Text => s?.kind === "text";
      /** @mutates s */ function measure(s: Shape) { if (isLabel(s)) s.measured = true; }
      export function circle(c: Circle) { measure(c); }
      export function text(t: Text) { measure(t); } // report`,
    "by its class, its members or its being an array": `
      class Cat { lives = 9 }
      class Dog { tricks = 0 }
      /** @mutates pet */ function train(pet: Cat | Dog) { if (pet instanceof Dog) pet.tricks++; }
      /** @mutates x */ function bump(x: { a: number } | { b: number }) { if ("b" in x) x.b++; }
      /** @mutates x */ function trim(x: { n: number } | number[]) { if (Array.isArray(x)) x.pop(); }
      export function none(cat: Cat, a: { a: number }, one: { n: number }) { train(cat); bump(a); trim(one); }
      export function each(dog: Dog, b: { b: number }, list: number[]) {
        train(dog); // report
        bump(b); // report
        trim(list); // report
      }`,
    "where a helper returns its argument only for one type": `${SHAPES}
      const toList = <T>(x: T | T[]): T[] => (Array.isArray(x) ? x : [x]);
      const toSet = (x: Set<number> | number[]) => (x instanceof Set ? x : new Set(x));
      const toText = (s: Shape): Text => (isText(s) ? s : { kind: "text", r: 0, notes: [] });
      export function fresh(c: Circle, ids: number[]) { toList(c).pop(); toSet(ids).add(1); toText(c).measured = true; }
      export function shared(cs: Circle[], ids: Set<number>, t: Text) {
        toList(cs).pop(); // report
        toSet(ids).add(1); // report
        toText(t).measured = true; // report
      }`,
    "by a literal flag or mode": `
      /** @mutates list */
      function sorted(list: number[], inPlace = false) { return (inPlace ? list : [...list]).sort(); }
      /** @mutates list */
      function run(list: number[], mode: "peek" | "take") { switch (mode) { case "peek": return list[0]; default: return list.shift(); } }
      /** @mutates list */
      function relay(list: number[], mode: "peek" | "take") { return run(list, mode); }
      export function reads(list: number[]) { return [sorted(list), sorted(list, false), run(list, "peek"), relay(list, "peek")]; }
      export function writes(list: number[], flag: boolean) {
        sorted(list, true); // report
        sorted(list, flag); // report
        relay(list, "take"); // report
      }`,
    "but a generic base class is no other class": `
      class Base<T> { last?: T; keep(value: T) { this.last = value; } }
      class Names extends Base<string> { size = 0 }
      export function fill(names: Names) { names.keep("a"); } // report`,
    "but a cast does not hide a write": `
      interface Point { x: number }
      export function casts(p: Point, list: readonly Point[]) {
        (p as any).extra = 1; // report
        (p as unknown as Record<string, Point>).k = p; // report
        const loose = p as unknown as Record<string, unknown>;
        loose.y = 1; // report
        (list as Point[]).pop(); // report
      }`,
    "but an index or an added key is written deep in a tree too": `
      interface Tree { size: number; children: Tree[] }
      /** @mutates tree */ function graft(tree: Tree) { for (const each of tree.children) each.children[0] = { size: 0, children: [] }; }
      /** @mutates tree */ function mark(tree: Tree) { for (const each of tree.children) (each as any).isSeen = true; }
      export function deep(tree: Tree) {
        graft(tree.children[0]); // report
        mark(tree.children[0]); // report
      }`,
  });

  it("leaves the longer way, where the shortest is ruled out", () => {
    const messages = messagesOf(
      RULE,
      `${SHAPES}
      /** @mutates s */ function grow(s: Shape) { s.r++; }
      /** @mutates s */ function touch(s: Shape) { if (isText(s)) s.measured = true; else grow(s); }
      export function circle(c: Circle) { touch(c); }`,
    );
    expect(messages).toEqual(["`c` is mutated by touch → grow (main.ts:6): s.r++"]);
  });

  it("counts for verdicts and exceptions too", () => {
    expectFacts(`${SHAPES}
      function measure(s: Shape) { if (isText(s)) { s.measured = true; if (s.r < 0) throw new Error(s.kind); } return s.r; }
      export const ofCircle = (c: Circle) => measure(c); //=> pure
      export const ofText = (t: Text) => measure(t); //=> impure: mutation(t); throws`);
  });
});

describe("a lookup by a known key", () => {
  const TABLE = `
    interface Job { tries: number }
    enum Op { Peek = "peek", Retry = "retry" }
    /** @mutates job */ function again(job: Job) { return job.tries++; }
    const table = { peek: (job: Job) => job.tries, retry: again };
    type Key = keyof typeof table;
    const pick = <K extends Key>(key: K) => table[key];
    const relay = (key: Key) => pick(key);
    /** @mutates job */ function run(key: Key, job: Job) { return table[key](job); }
    const PEEK = "peek";`;

  checkCases(RULE, {
    "is charged with that entry alone": `${TABLE}
      export function reads(job: Job) {
        return [pick("peek")(job), relay("peek")(job), run("peek", job), run(PEEK, job), run(Op.Peek, job), table[Op.Peek](job)];
      }
      export function writes(job: Job, key: Key) {
        pick("retry")(job); // report
        relay(key)(job); // report
        run(Op.Retry, job); // report
      }`,
    "does not make a helper look confined": `
      type Lists = Record<string, number[]>;
      function drop(lists: Lists, key: string) { lists[key].pop(); } // report
      export function dropA(lists: Lists) { drop(lists, "a"); } // report`,
    "tells unique symbols apart": `
      const and: unique symbol = Symbol(), or: unique symbol = Symbol();
      const Op: { readonly and: typeof and; readonly or: typeof or } = { and, or };
      export function where(given: object[]) {
        const clause = { [Op.and]: [] as object[], [Op.or]: given };
        clause[Op.and].push({});
        clause[Op.or].push({}); // report
      }`,
  });
});

describe("a new container under a variable key", () => {
  checkCases(RULE, {
    "is not what is put in it": `
      interface Item { group: string; done: boolean; meta: { n: number } }
      export function group(items: Item[]) {
        const by: Record<string, Item[]> = {};
        for (const item of items) { by[item.group] = []; by[item.group].push(item); by[item.group].push(item); }
        const pairs: Record<string, { a?: Item; b?: Item }> = {};
        for (const item of items) { pairs[item.group] = {}; pairs[item.group].a = item; pairs[item.group].b = item; }
        for (const item of items) by[item.group][0].done = true; // report
      }`,
    "however deep a callback builds it": `
      interface Row { y: string; m: string; d: string; info: { n: number } }
      type Years = Record<string, { of: Record<string, { of: Record<string, { info: Row["info"]; rows: Row[]; sum: { n: number } }> }> }>;
      export function nest(all: Row[][]) {
        const years: Years = {};
        all.forEach((rows) => rows.forEach((row) => {
          const { y, m, d } = row;
          years[y] ??= { of: {} };
          years[y].of[m] ??= { of: {} };
          years[y].of[m].of[d] ??= { info: row.info, rows: [], sum: { n: 0 } };
          years[y].of[m].of[d].rows.push(row);
          years[y].of[m].of[d].sum.n++;
          years[y].of[m].of[d].info.n++; // report
        }));
      }`,
    "and is the caller's only once it is surely attached": `
      export function attach(row: { tags?: string[] }, names: string[]) {
        const tags: string[] = [];
        names.forEach((name, at) => {
          tags.push(name);
          if (at === names.length - 1) row.tags = tags; // report
        });
      }
      export function early(row: { tags?: string[] }) {
        const tags: string[] = [];
        row.tags = tags; // report
        tags.push("x"); // report
      }`,
  });
});
