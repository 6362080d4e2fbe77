import { describe, expect, it } from "vitest";
import { checkCases, messagesOf, suggested } from "../support/cases.js";
import { expectReports } from "../support/lint.js";

const RULE = "no-unused-pure-call";

checkCases(RULE, {
  "a reducer's builder keeps the cases that it is given": `
    import { createAction, createSlice, type ActionReducerMapBuilder } from "@reduxjs/toolkit";
    const cleared = createAction("cleared");
    function addCases(builder: ActionReducerMapBuilder<number>) { builder.addDefaultCase((state) => state); }
    export const slice = createSlice({
      name: "count",
      initialState: 0,
      reducers: {},
      extraReducers: (builder) => { builder.addCase(cleared, () => 0); addCases(builder); },
    });`,
  "built-ins that return a new value": `
    export function f(text: string, list: number[], day: Date, map: Map<string, number>, box: object, maybe?: string) {
      text.replaceAll("a", "b"); // report
      text.trim().toLowerCase(); // report
      text.split(","); // report
      list.slice(1); // report
      list.filter((n) => n > 0); // report
      list.map((n) => n * 2); // report
      list.includes(1); // report
      list.reduce((sum, n) => sum + n, 0); // report
      [...list].sort(); // report
      list.slice().reverse(); // report
      Math.max(...list); // report
      day.getTime(); // report
      map.get(text); // report
      Object.assign({}, box); // report
      Object.keys(box); // report
      f.bind(undefined); // report
      maybe?.trim(); // report
      (text.trim() as string); // report
      maybe!.trim()!; // report
      parseInt(text); // report
    }`,
  "every place where a statement drops a value": `
    export function f(text: string, flag: boolean, maybe?: string) {
      if (flag) text.trim(); // report
      maybe && maybe.trim(); // report
      flag ? text.trim() : console.log(); // report
      text.trim(), console.log(); // report
      for (let i = 0; i < 1; text.trim()) i++; // report
      [text].forEach((each) => { each.trim(); }); // report
      text.trim() && console.log();
      void text.trim();
      return () => { text.trim(); }; // report
    }
    "top".trim(); // report
    export class A { static { "a".trim(); } } // report`,
  "calls that do something": `
    declare function opaque(): number;
    const GLOBAL = /a/g;
    let count = 0;
    const next = () => ++count;
    class Builder { parts: string[] = []; add() { this.parts.push(""); return this; } }
    export function f(list: number[], box: object, run: () => number, anything: any, steps: Iterator<number>, text: string) {
      const own = [1];
      own.push(1);
      list.pop();
      list.map(run);
      list.some((n) => own.push(n));
      list.map(() => { count++; });
      Object.freeze(box);
      Object.freeze(own);
      Object.assign(box, {});
      const builder = new Builder();
      builder.add().add();
      next();
      opaque();
      run();
      anything.trim();
      steps.next();
      const walk = list.values();
      walk.next();
      GLOBAL.test(text);
      const local = /a/g;
      local.exec(text);
      document.body.getBoundingClientRect();
      return [own, builder, walk, local];
    }`,
  "calls that are there to throw": `
    import { z } from "zod";
    function positive(n: number) { if (n < 0) throw new RangeError(); return n; }
    const checked = (n: number) => positive(n) + 1;
    function assertText(value: unknown): asserts value is string {}
    const exhaustive = (value: never) => value;
    /** @pure @throws */
    declare function validate(n: number): number;
    export function f(text: string, list: number[], value: unknown, day: Date) {
      checked(1);
      list.map(positive);
      list.every((n) => positive(n));
      assertText(value);
      validate(1);
      BigInt(text);
      decodeURIComponent(text);
      RegExp(text);
      z.string().parse(value);
      try { JSON.stringify(value); } catch { return false; }
      try { const timeZone = text.trim(); Intl.DateTimeFormat("en", { timeZone }); return true; } catch { return false; }
      try { day.toISOString(); return true; } catch { return false; }
    }
    export function g(kind: "a" | "b") {
      if (kind !== "a" && kind !== "b") exhaustive(kind);
    }`,
  "calls that return nothing": `
    const noop = () => {};
    const nothing = (): undefined => undefined;
    async function idle() {}
    class Base { hook(): void {} }
    export async function f(list: number[], base: Base) {
      noop();
      nothing();
      await idle();
      base.hook();
      list.forEach((n) => n * 2);
      await Promise.resolve();
      await Promise.all([idle(), idle()]);
    }`,
  "the project's own functions": `
    class Money {
      constructor(readonly cents: number) {}
      plus(cents: number) { return new Money(this.cents + cents); }
      double() { this.plus(this.cents); } // report
    }
    interface Shape { grow(): Shape }
    export class Fixed implements Shape { grow() { return new Fixed(); } }
    export class InPlace implements Shape { size = 1; grow() { this.size++; return this; } }
    const sorted = (list: number[]) => { const copy = [...list]; copy.sort(); return copy; };
    const double = async (n: number) => n * 2;
    const cache = new Map<number, number>();
    /** @assumePure remembers */
    const warm = (n: number) => cache.set(n, n).size;
    /** @pure */
    declare function vouched(): number;
    export async function f(money: Money, shape: Shape, list: number[]) {
      money.plus(1); // report
      shape.grow();
      sorted(list); // report
      await double(1); // report
      warm(1);
      vouched();
    }`,
  promises: `
    export async function f(later: Promise<number>, all: Promise<number>[]) {
      await Promise.all(all);
      await Promise.allSettled(all);
      await Promise.race([later]);
      later.catch(() => 0);
      later.catch(String);
      await later.then((n) => n + 1);
      await settle(later);
      await ready();
    }
    const started = Promise.resolve(1);
    const ready = () => started;
    async function settle(later: Promise<number>) { return await later; }`,
  generators: `
    function* steps() { console.log(); yield 1; }
    async function* pages() { yield await fetch("/"); }
    class Saga { *run(): Generator<number, void> { yield 1; } }
    export async function* f(saga: Saga) {
      steps(); // report
      await pages(); // report
      saga.run(); // report
      yield* steps();
      steps().next();
      Array.from(steps());
    }`,
  libraries: `
    import _ from "lodash";
    import { List, Map } from "immutable";
    import { addDays } from "date-fns";
    import { produce } from "immer";
    import { Decimal } from "decimal.js";
    export function f(list: List<number>, map: Map<string, number>, day: Date, price: Decimal, rows: number[], state: { n: number }) {
      list.push(1); // report
      map.set("a", 1); // report
      addDays(day, 1); // report
      price.plus(1); // report
      _.sortBy(rows); // report
      _.omit(state, "n"); // report
      produce(state, (draft) => { draft.n++; }); // report
      _.pull(rows, 1);
      _.forEach(rows, (n) => console.log(n));
      return list.withMutations((draft) => { draft.push(1); });
    }`,
});

describe("a function that is only said to be pure", () => {
  it("may throw, where it has no body to tell", () => {
    const source = `
      /** @pure */
      declare function positive(n: number): number;
      declare function listed(n: number): number;
      interface Unseen { /** @pure */ check(n: number): number }
      interface Seen { /** @pure */ twice(n: number): number }
      export class Doubler implements Seen { twice(n: number) { return n * 2; } }
      const wrapped = (n: number) => positive(n) + 1;
      export function run(n: number, unseen: Unseen, seen: Seen) {
        positive(n);
        listed(n);
        unseen.check(n);
        wrapped(n);
        [n].map(positive);
        seen.twice(n); // report
        Math.abs(positive(n)); // report
      }`;
    expectReports(RULE, source, { settings: { pureFunctions: ["listed"] } });
  });

  it("is judged by its body, where it has one", () => {
    const source = `
      function slug(text: string) { console.log(text); return text.trim(); }
      function parse(text: string) { return text.trim(); }
      slug("a"); // report
      parse("a");`;
    expectReports(RULE, source, { settings: { pureFunctions: ["slug", "parse"], throwingFunctions: ["parse"] } });
  });
});

it("leaves an override that calls its base as a matter of course", () => {
  expectReports(
    RULE,
    `class Base {
      count = 0;
      start() { return true; }
      reset() { return this; }
      step() { return ++this.count; }
      run() { return this.hook(); }
      hook() { return 0; }
      static made = 0;
      static make() { return ++this.made; }
      allows(n: number) { return n > this.count; }
    }
    export class Sub extends Base {
      constructor() { super(); super.step(); }
      start() { super.start(); return false; }
      reset() { super.reset(); this.count = 0; return this; }
      step() { super.step(); return 1; }
      run() { super.run(); return 1; }
      hook() { return ++this.count; }
      static make() { super.make(); return 1; }
      later = () => { super.step(); };
      allows(n: number) {
        super.allows(n); // report
        return n < 9;
      }
    }
    export class Stack extends Array<number> {
      push(n: number) { super.push(n); return 1; }
    }
    export class Table extends Map<string, number> {
      set(key: string, n: number) { super.set(key, n); return this; }
    }`,
  );
});

it("says what is dropped", () => {
  expect(messagesOf(RULE, `function* steps() {}\n"a".padEnd(2);\nsteps();`)).toEqual([
    '`"a".padEnd(…)` changes nothing and only returns a value, which is dropped here.',
    "`steps()` only makes a generator, which is dropped here, so none of its code runs.",
  ]);
});

describe("suggestions", () => {
  const body = (code) =>
    `const twice = (n: number) => n * 2;\nexport function f(text: string, n: number) {\n${code}\n}`;

  it.each([
    ["text.trim().toLowerCase();", "text = text.trim().toLowerCase();"],
    ["twice(n);", "n = twice(n);"],
    ["let list = [1]; list.concat(2);", "let list = [1]; list = list.concat(2);"],
  ])("assign the value of %s", (before, after) => {
    expect(suggested(RULE, body(before), { messageId: "assign" })).toEqual([body(after)]);
  });

  it.each([
    "const list = [1]; list.concat(2);",
    "text.split('');",
    "for (const each of [text]) each.trim();",
    "n > 0 && text.trim();",
    "const other = 'a'; other.indexOf(text); other.charAt(n);",
  ])("assign nothing in %s", (code) => {
    expect(suggested(RULE, body(code), { messageId: "assign" })).toEqual([]);
  });

  it("remove the statement with its line", () => {
    expect(suggested(RULE, body("  n++;\n  text.trim();\n  n++;"), { messageId: "remove" })).toEqual([
      body("  n++;\n  n++;"),
    ]);
  });

  it.each([
    "if (n) text.trim();",
    "text.slice(n++);",
    "text.slice(/* why */ 1);",
    "n++ && text.trim();",
    "n = 1\ntext.trim();\n[n] = [2]",
  ])("remove nothing in %j", (code) => {
    expect(suggested(RULE, body(code), { messageId: "remove" })).toEqual([]);
  });
});

checkCases(RULE, {
  "a value that is returned only to forEach": `import Big from "big.js";
export function a(prices: number[], names: string[], out: string[]) {
  const sum = new Big(0);
  prices.forEach((price) => sum.plus(price)); // report
  names.forEach((name) => { return name.trim(); }); // report
  names.forEach((name) => out.push(name.trim()));
  return names.map((name) => name.trim());
}`,
  "the end of a lodash chain that changes something": `import _ from "lodash";
export function a(rows: { n: number }[]) {
  _.chain(rows).forEach((row) => { row.n++; }).value();
  _.chain(rows).map((row) => row.n).value(); // report
}`,
  "Angular's parameters and headers": `import { HttpHeaders, HttpParams } from "@angular/common/http";
export function a(params: HttpParams) {
  const headers = new HttpHeaders();
  params.append("a", "b"); // report
  headers.set("a", "b"); // report
  return { headers: headers.set("a", "b"), params };
}`,
});
