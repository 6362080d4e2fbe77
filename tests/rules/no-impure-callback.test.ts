import { expect, it } from "vitest";
import { checkCases, messagesOf, reportedText } from "../support/cases.js";

const RULE = "no-impure-callback";

checkCases(RULE, {
  "every pipeline method": `
    export function f(list: readonly number[], own: number[], bytes: Uint8Array, maybe?: number[]) {
      let n = 0;
      list.map(() => n++); // report
      list.filter(() => n++); // report
      list.find(() => n++); // report
      list.findIndex(() => n++); // report
      list.findLast(() => n++); // report
      list.some(() => n++); // report
      list.every(() => n++); // report
      list.reduce(() => n++, 0); // report
      list.reduceRight(() => n++, 0); // report
      list.flatMap(() => n++); // report
      own.sort(() => n++); // report
      list.toSorted(() => n++); // report
      bytes.map(() => n++); // report
      maybe?.map(function () { return n++; }); // report
      list.map(async () => { await 0; n++; }); // report
      list.forEach(() => n++);
      own.sort((a, b) => a - b);
    }
    let loaded = 0;
    [1].map(() => loaded++); // report`,
  "what lies outside a callback": `
    type Row = { n: number; tags: string[] };
    const cache = new Map<number, Row>();
    export class Table {
      count = 0;
      bump() { return this.count++; }
      run(rows: Row[]) {
        const seen = new Set<number>();
        rows.filter((row) => !seen.has(row.n) && seen.add(row.n)); // report
        rows.map((row) => cache.set(row.n, row)); // report
        rows.map(() => this.count++); // report
        rows.map(() => this.bump()); // report
        rows.map((row) => row.tags.sort()); // report
        rows.map((row) => Object.assign(row, { n: 1 })); // report
        rows.map((row) => delete (row as Partial<Row>).n); // report
        rows.filter((_row, index, all) => all.splice(index, 1)); // report
        [{ n: 1 }].map((row) => row.n++); // report
        rows.map((row) => { row.tags.forEach(() => seen.clear()); }); // report
      }
      later(rows: Row[]) { let n = 0; return () => rows.map(() => n++); } // report
    }`,
  "what belongs to the callback": `
    type Row = { n: number; tags: string[] };
    class Builder { parts: string[] = []; add(part: string) { this.parts.push(part); return this; } }
    declare function opaque(row: Row): number;
    export function f(rows: Row[], given: (row: Row) => number) {
      let clicks = 0;
      rows.map((row) => { const copy = { ...row }; copy.n++; return copy; });
      rows.map((row) => { let total = 0; row.tags.forEach((tag) => { total += tag.length; }); return total; });
      rows.map((row) => [...row.tags].sort());
      rows.map(({ n }, index) => { n++; index++; return n + index; });
      rows.map((row) => new Builder().add(row.tags[0]));
      rows.map(() => ({ onClick: () => clicks++ }));
      rows.map(() => clicks + Math.random() + Date.now());
      rows.map((row) => { console.log(row); return fetch("/"); });
      rows.map(opaque);
      rows.map(given);
    }`,
  accumulators: `
    type Row = { kind: string; n: number };
    const add = (all: number[], row: Row) => { all.push(row.n); return all; };
    const SHARED: number[] = [];
    export function f(rows: Row[], given: number[]) {
      rows.reduce<Record<string, Row[]>>((groups, row) => { (groups[row.kind] ??= []).push(row); return groups; }, {});
      rows.reduce((map, row) => map.set(row.kind, row), new Map<string, Row>());
      rows.reduce((sum, row) => { sum.all.push(row); sum.n++; return sum; }, { all: [] as Row[], n: 0 });
      rows.reduce(add, []);
      rows.reduce(add, [...given]);
      const seed: number[] = [];
      rows.reduce(add, seed);
      rows.reduce(add, given); // report
      rows.reduce(add, SHARED); // report
      rows.reduce((sum, row) => { sum.n += row.n; return sum; }); // report
      rows.reduce((sum, row) => { row.n = sum; return sum; }, 0); // report
    }`,
  comparators: `
    const coin = () => Math.random() - 0.5;
    const age = (at: number) => Date.now() - at;
    export function f(list: number[], names: string[]) {
      list.sort(coin); // report
      list.toSorted((a, b) => age(a) - age(b)); // report
      const now = Date.now();
      list.sort((a, b) => Math.abs(now - a) - Math.abs(now - b));
      list.sort((a, b) => new Date(a).getTime() - new Date(b).getTime());
      list.map((n) => ({ n, key: Math.random() })).sort((a, b) => a.key - b.key);
      names.sort(new Intl.Collator().compare);
    }`,
  "memoized functions": `
    import _ from "lodash";
    import { memoize } from "es-toolkit";
    import { useCallback, useMemo } from "react";
    let rate = 1;
    export const setRate = (next: number) => { rate = next; };
    const load = (id: string) => fetch(id);
    _.memoize(load); // report
    _.memoize((n: number) => n * rate); // report
    _.memoize((n: number) => console.log(n)); // report
    _.memoize((list: number[]) => list.sort()); // report
    _.memoize((list: number[]) => [...list].sort());
    _.memoize((n: number) => () => console.log(n));
    memoize((n: number) => n * Math.random()); // report
    _.debounce(() => console.log());
    export const fib: (n: number) => number = _.memoize((n: number) => (n < 2 ? n : fib(n - 1) + fib(n - 2)));
    export function useRows(rows: number[]) {
      useMemo(() => rows.sort(), [rows]); // report
      useMemo(() => rows.toSorted(), [rows]);
      useCallback(() => console.log(rows), [rows]);
    }`,
  "libraries and namesakes": `
    import _ from "lodash";
    class Router { map(visit: () => void) { visit(); } }
    export function f(list: number[], router: Router) {
      let n = 0;
      _.map(list, () => n++); // report
      _.filter(list, () => n++); // report
      _.forEach(list, () => n++);
      router.map(() => n++);
    }`,
});

it("reports a named callback itself, and the expression in an inline one", () => {
  const source = `let n = 0;
    const count = () => n++;
    [1].map(count);
    [1].map((k) => k + count());
    [[1]].map((row) => row.map(() => n++));`;
  expect(reportedText(RULE, source)).toEqual(["count", "count()", "n++"]);
});

it("says what the callback is for and what it does", () => {
  const source = `import _ from "lodash";
    const coin = () => Math.random();
    export function f(rows: { n: number }[]) {
      let seen = 0;
      rows.map((row) => row.n++);
      rows.filter(() => seen++);
      rows.toSorted(coin);
      _.memoize(() => Date.now());
    }`;
  expect(messagesOf(RULE, source)).toEqual([
    "The callback of `map` should only compute a value, but `row` is mutated here: row.n++",
    "The callback of `filter` should only compute a value, but `seen` is mutated here: seen++",
    "The comparator of `toSorted` is called in no set order and must give steady answers, but a random value is drawn by coin (main.ts:2): Math.random()",
    "The function given to `memoize` is not run again for the same input, but the clock is read here: Date.now()",
  ]);
});

it("names the variable that each write changes", () => {
  const source = `export function f(rows: string[]) {
      let before = 0, after = 0;
      return rows.map((row) => { before++; after += 1; return row; });
    }`;
  expect(messagesOf(RULE, source).map((message) => /`(\w+)` is mutated/.exec(message)[1])).toEqual(["before", "after"]);
});

it("reports a call on the window once", () => {
  const source = `import { useMemo } from "react";
    export const useDark = () => useMemo(() => window.matchMedia("(dark)").matches, []);`;
  expect(reportedText(RULE, source)).toEqual(['window.matchMedia("(dark)")']);
});
