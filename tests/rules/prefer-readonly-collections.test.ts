import { describe, expect, it } from "vitest";
import { fixAll, lint } from "../support/lint.js";
import { compileErrors } from "../support/program.js";
import { expectSafeFixes } from "../support/safe-fixes.js";

const RULE = "prefer-readonly-collections";
const options = { exported: "fix" };
const check = (source, setup = {}) => expectSafeFixes(RULE, source, { options, ...setup });

describe("declarations", () => {
  it("spells each readonly type in the style of the original", () => {
    const source = (...types) => `export function f(${types.map((type, index) => `p${index}: ${type}`).join(", ")}) {}`;
    const before = [
      "string[][]",
      "Array</* id */ number>",
      "(Map<string, Set<1>>)",
      "Set<1> | (() => 1)[] | null",
      "[1]",
    ];
    const after = ["readonly string[][]", "ReadonlyArray</* id */ number>", "(ReadonlyMap<string, Set<1>>)"];
    expect(fixAll(RULE, source(...before), { options })).toBe(
      source(...after, "ReadonlySet<1> | readonly (() => 1)[] | null", "[1]"),
    );
  });

  it("leaves alone what it cannot or should not change", () =>
    check({
      "main.ts": `
        declare const marked: any;
        export function rest(...all: number[]) { return all.length; }
        export const sizes = [[1]].map((row: number[]) => row.length);
        export declare function bodiless(xs: number[]): void;
        export interface Port { send(xs: number[]): void }
        export function inline(given: { xs: number[] }) { return given.xs.length; }
        export function overloaded(xs: number[]): void;
        export function overloaded(xs: number[]) {}
        export function either<T>(xs: T | T[]) {}
        export class Page { @marked rows: number[] = []; set size(xs: number[]) {} @marked show(xs: number[]) {} }`,
      "own.ts": "class Map<K, V> { constructor(readonly k: K, readonly v: V) {} }\nexport function f(m: Map<1, 2>) {}",
    }));
});

describe("uses of a parameter", () => {
  it("allows those that only read", () =>
    check(`
      declare function show(xs: readonly unknown[]): void;
      declare function first<T>(xs: Iterable<T>): T;
      export function* reads(xs: number[], ys?: number[]) { // report fix
        const [head, ...tail] = xs, { length } = xs, alias = xs;
        for (const x of ys ?? []) tail.push(x, ...xs, alias[0], head, length, first(xs));
        show(xs); console.log(xs, JSON.stringify({ xs }), new Set(xs), Array.from(xs), [0].concat(xs), \`\${xs}\`);
        if (!ys || ys === xs) xs = xs.filter(Boolean).sort();
        xs.forEach((x, index, all) => all[index]);
        yield* xs;
      }
      export async function gives(xs: number[]): Promise<readonly number[]> { return xs; } // report fix
      export function wraps(xs: number[]): { xs: readonly number[] } { return { xs }; } // report fix
      export function narrows(xs: string | string[]) { return typeof xs === "string" ? xs.trim() : xs.join(); } // report fix
      export function recurs(xs: number[], at: number): number { return at ? recurs(xs, at - 1) : xs[0]; } // report fix
      export const arrow = <T,>(xs: T[], seen: Set<T>) => xs.filter((x) => seen.has(x)); // report fix
      export const all = (jobs: Promise<1>[]) => Promise.all(jobs).then((ones) => ones.pop()); // report fix
      export function pattern([a]: number[]) { return a; } // report fix
      export function nested(xs: { n: number }[][]) { xs[0].pop(); xs[0][0].n++; } // report fix`));

  it("stays silent where the collection is changed", () =>
    check(`
      function wipe(thing: any) { thing.length = 0; }
      export function a(xs: number[]) { xs.length = 0; }
      export function b(xs: number[]) { [xs[0], xs[1]] = [xs[1], xs[0]]; }
      export function c(xs?: number[]) { const alias = xs ?? []; alias.sort(); }
      export function d(xs: number[]) { xs.forEach((x, i, all) => all.pop()); }
      export function e(m: Map<1, 2>) { m.forEach((v, k, all) => all.delete(k)); }
      export function f(xs: number[]) { Object.assign(xs, [1]); }
      export function g(xs: number[]) { wipe(xs); }
      export function h(xs: number[]) { (xs as any).pop(); }
      export function i(xs: number[]) { xs["pop"](); }
      export function j(xs?: number[]) { (xs ??= []).push(1); }
      export function k(xs: number[]) { Array.prototype.push.call(xs, 1); }
      export function l(xs: number[]) { arguments[0].pop(); }
      export function m(xs: number[]) { delete xs[0]; }`));

  it("stays silent where a use would not compile", () =>
    check(`
      declare function same<T>(value: T): T;
      declare function visit(x: number, at: number, all: number[]): void;
      export function a(xs: number[]) { return xs; }
      export function b(xs: number[]) { same(xs).pop(); }
      export function c(xs: number[]) { xs.forEach(visit); }
      export function d(xs: number[]) { const copy: typeof xs = []; copy.push(1); }
      export function e(xs: Set<1> | string) { return xs instanceof Set ? xs.size : xs.length; }
      export function f(xs: number[]) { const box = { xs }; box.xs.pop(); }
      export function g(xs: number[]) { same({ xs }).xs.pop(); }
      export function h(xs: number[]): { k: 1; xs: number[] } | { k: 2; xs: readonly number[] } { return { k: 1, xs }; }
      export function i(xs: number[]) { let later; later = xs; later.pop(); }
      export function j(xs: number[]): number[] { return xs satisfies number[]; }
      export function k(xs: number[], all: number[][]) { all.push(xs); }
      export function l(xs: number[]): Promise<number[]> { return Promise.resolve(xs); }
      export class Held { items; constructor(xs: number[]) { this.items = xs; } }`));

  it("stays silent where the parameter's type guides an argument's", () =>
    check(`
      function count(xs: number[]) { return xs.length; }
      function size(xs: number[]) { return xs.length; } // report fix
      export const n = count([1].reduce((all, x) => { all.push(x); return all; }, new Array()));
      export const m = size([1].map((x) => x + 1).filter((x) => x > 1));`));

  it("stays silent where the function's type is used", () =>
    check({
      "lib.ts": `
        export function a(xs: number[]) {}
        export function b(xs: number[]) {}
        export default function (xs: number[]) {}
        export function d(xs: number[]) {} // report fix
        export class Made { constructor(xs: number[]) {} }
        export class Base { run(xs: number[]) {} }
        export class Faked { run(xs: number[]) {} }
        export class Spied { run(xs: number[]) {} }
        export const api = { run(xs: number[]) {} };
        export const any: Parameters<(typeof api)[keyof typeof api]> = [[]]; any[0].pop();
        export class Picked { run(xs: number[]) {} }`,
      "main.ts": `
        import c, { a as renamed, b, d, Base, Faked, Made, Picked, Spied } from "./lib.js";
        declare function both<T>(one: (x: T) => void, two: (x: T) => void): void;
        export const args: Parameters<typeof renamed> = [[]]; args[0].pop();
        both(b, (xs) => xs.pop());
        let held = c; held = (xs) => void xs.pop();
        [[1]].map(d);
        export const made: ConstructorParameters<typeof Made> = [[]]; made[0].pop();
        export class Sub extends Base { override run(xs: number[]) { xs.pop(); } }
        export const fake: Faked = { run(xs) { xs.pop(); } };
        declare function spyOn<T, K extends keyof T>(it: T, key: K, fake: T[K]): void;
        spyOn(new Spied(), "run", (xs) => xs.pop());
        export const picked: Picked["run"] = (xs) => void xs.pop();`,
    }));

  it("settles on a chain that is longer than ESLint's ten passes", () => {
    const links = Array.from(
      { length: 14 },
      (_, at) => `export function f${at}(xs: number[]): number { return ${at ? `f${at - 1}(xs)` : "xs.length"}; }`,
    );
    const source = links.join("\n");
    expect(lint(RULE, source, { options })).toHaveLength(1);
    const fixed = fixAll(RULE, source, { options });
    expect(fixed).toBe(source.replaceAll("number[]", "readonly number[]"));
    expect(compileErrors(fixed)).toEqual([]);
  });
});

describe("properties", () => {
  it("reports those that are only read, wherever they are made", () =>
    check(`
      export interface Cart {
        lines: string[]; // report fix
        notes?: Set<string>; // report fix
      }
      export type Line = Cart["lines"][number];
      export const add = (cart: Cart, line: Line): Cart => ({ ...cart, lines: [...cart.lines, line] });
      export function count({ lines, notes = new Set() }: Cart) { return lines.length + notes.size; }
      export function probe() { const cart = { lines: ["a"] }; return count(cart); }
      export class Shelf {
        #tags: string[] = []; // report fix
        constructor(private rows: Map<string, number>) {} // report fix
        retag(tag: string) { this.#tags = [...this.#tags, tag]; return this.rows.get(tag); }
      }`));

  it("tells namesakes apart", () =>
    check(`
      export interface Order {
        items: string[]; // report fix
        readonly id: number;
      }
      export interface Queue { items: string[]; readonly limit: number }
      export const next = (queue: Queue, order: Order) => queue.items.pop() ?? order.items[0];`));

  it("stays silent where one is changed through any view", () =>
    check(`
      import { produce } from "immer";
      export interface Bag { a: 1[]; b: 1[]; c: 1[]; d: 1[]; e: 1[]; f: 1[] }
      export function change(bag: Bag, part: Partial<Bag>, key: "e") {
        const { a: renamed } = bag; renamed.pop();
        part.b?.pop();
        (bag as any).c.pop();
        bag[key].pop();
        let f: 1[]; ({ f } = bag);
        return produce(bag, (draft) => { draft.d.pop(); });
      }`));

  const silent = {
    "passed to another type": `
      export interface A { xs: 1[]; readonly id: 1 }
      function drain(it: { xs: 1[] }) { it.xs.pop(); }
      export const run = (a: A) => drain(a);`,
    "passed as its subtype": `
      export interface A { xs: 1[] }
      interface B extends A { id: 1 }
      export const run = (b: B): { xs: 1[]; id: 1 } => b;`,
    "passed in an intersection": `
      export interface A { xs: 1[] }
      export const run = (b: A & { id: 1 }): { xs: 1[]; id: 1 } => b;`,
    "spread into another type": `
      export interface A { xs: 1[] }
      export const run = (a: A): { xs: 1[]; id: 1 } => ({ ...a, id: 1 });`,
    "passed to a part of another type": `
      export interface A { xs: 1[] }
      interface B { xs: 1[]; id: 1 }
      export const run = (a: A) => { const b: Pick<B, "xs"> = a; b.xs.pop(); };`,
    "passed to a library's type": `
      export interface A { files: File[] }
      export const run = (a: A) => navigator.share(a);`,
    "passed to a dictionary": `
      export type A = { xs: 1[] };
      type Json = 1 | Json[] | { [key: string]: Json };
      export const run = (a: A): Json => a;`,
    "passed to a library's dictionary": `
      export type A = { opacity: string[] };
      export const run = (a: A) => document.body.animate(a);`,
    "nested in what a dictionary constrains": `
      export type A = { xs: 1[] };
      type Json = 1 | Json[] | { [key: string]: Json };
      declare function send<T extends Json>(make: () => T): void;
      export const run = (a: A) => send(() => ({ all: [a] }));`,
    "a type argument that a dictionary constrains": `
      export type A = { xs: 1[] };
      interface Table<T extends Record<string, 1[]>> { row: T }
      export type As = Table<A>;`,
    "spread into a dictionary": `
      export interface A { xs: 1[] }
      export const run = (a: A): Record<string, 1[]> => ({ ...a });`,
    "passed to a record of its keys": `
      export interface A { xs: 1[] }
      export const run = (a: A): Record<"xs", 1[]> => a;`,
    "passed to the type of a schema": `
      import { z } from "zod";
      export interface A { id: string; xs: string[] }
      const schema = z.object({ id: z.string(), xs: z.array(z.string()), note: z.string().optional() });
      export const run = (a: A): z.infer<typeof schema> => a;`,
    "what keeps a constant literal mutable": `
      export interface A { xs: 1[] }
      const a = { xs: [1] } as const satisfies A;
      a.xs.pop();`,
    "a #name that the base class has too": `
      class A { #xs: 1[] = []; add() { this.#xs.push(1); } }
      export class B extends A { #xs: 1[] = []; pop(other: B) { other.#xs.pop(); } }`,
    "assigned over a literal": `
      export interface A { xs: number[] }
      let current = { xs: [1] };
      export const run = (a: A) => { current = a; };`,
    "put into a draft as part of its object": `
      import { produce } from "immer";
      export interface A { xs: 1[] }
      export const run = (all: readonly A[], a: A) => produce(all, (draft) => { draft.push(a); });`,
    "assigned into a draft as part of its object": `
      import { produce } from "immer";
      export interface A { xs: 1[] }
      export const run = (state: { a?: A }, a: A) => produce(state, (draft) => { draft.a = a; });`,
    "given to a deeply mutable type": `
      export interface A { xs: 1[] }
      type Deep<T> = { -readonly [K in keyof T]: Deep<T[K]> };
      export const run = (a: A): Deep<A> => a;`,
    "named by an indexed type": `
      export interface A { xs: 1[] }
      export const xs: A["xs"] = []; xs.pop();`,
    "named by typeof": `
      export interface A { xs: 1[] }
      export function run(a: A) { const xs: typeof a.xs = []; xs.pop(); }`,
    "selected by a generic key": `
      export interface A { xs: 1[] }
      const get = <T, K extends keyof T>(it: T, key: K) => it[key];
      export const run = (a: A) => get(a, "xs").pop();`,
    "selected by a key that is not spelled": `
      export interface A { xs: 1[] }
      const get = <T, K extends keyof T>(it: T, key: K) => it[key];
      export const run = (a: A, key: keyof A) => get(a, key).pop();`,
    "selected by a generic alias": `
      export interface A { xs: 1[] }
      type Values<T> = T[keyof T];
      export const xs: Values<A> = []; xs.pop();`,
    "handed to a callback by a mapped type": `
      export interface A { xs: 1[] }
      type Setters<T> = { [K in keyof T]: (value: T[K]) => void };
      export const setters: Setters<A> = { xs: (xs) => xs.pop() };`,
    "listed by Object.values": `
      export type A = { xs: 1[] };
      export const run = (a: A) => Object.values(a).forEach((xs) => xs.pop());`,
    "matched through a generic function": `
      export interface A { xs: 1[] }
      type Item<T> = T extends (infer I)[] ? I : never;
      declare function firsts<T>(it: T): { [K in keyof T]: Item<T[K]> };
      export const run = (a: A) => firsts(a).xs.toFixed();`,
    "a class's type argument that a dictionary constrains": `
      export type A = { xs: 1[] };
      class Table<T extends Record<string, 1[]>> {}
      export const table = new Table<A>();`,
    "the default of such a type parameter": `
      export type A = { xs: 1[] };
      export type Table<T extends Record<string, 1[]> = A> = T[];`,
    "matched by a generic dictionary": `
      export type A = { xs: 1[] };
      type Table<V> = { [key: string]: V };
      type Fits<T> = T extends Table<1[]> ? 1 : 0;
      export const fits: Fits<A> = 1;`,
    "inferred by a type parameter under its name": `
      export interface A { xs: 1[] }
      const get = <V,>(it: { xs: V }) => it.xs;
      export const run = (a: A) => get(a).pop();`,
    "what keeps the argument for a const type parameter mutable": `
      export interface A { xs: 1[] }
      declare function define<const T extends A>(it: T): T;
      define({ xs: [1] }).xs.pop();`,
    "handed to a declaration that is tagged @mutates": `
      export interface A { xs: 1[] }
      /** @mutates it */
      declare function trim(it: unknown): void;
      export const run = (a: A) => trim(a);
      export const cut = (ys: 1[]) => trim(ys);`,
    "beside a method that is tagged @mutates this": `
      export interface A {
        xs: 1[];
        /** @mutates this */
        trim(): void;
      }`,
    "bound in an inline template": `
      export interface A { xs: 1[] }
      export const options = { template: '<app-list [items]="a.xs" />' };`,
    "redeclared below": `
      export class A { xs: 1[] = [] }
      export class B extends A { override xs: 1[] = []; add() { this.xs.push(1); } }`,
    "required mutable above": `
      interface A { xs: 1[] }
      export class B implements A { xs: 1[] = [] }
      export const run = (a: A) => a.xs.pop();`,
    "shared by two bases": `
      interface A { xs: 1[] }
      interface B { xs: 1[] }
      export interface C extends A, B {}`,
  };
  it.each(Object.entries(silent))("stays silent where one is %s", (_, source) => check(source));

  it("is not put off by a dictionary that the object never meets", () =>
    check(`
      export type Post = { tags: string[] }; // report fix
      export const index: Record<string, string[]> = {};
      export const count = (post: Post) => post.tags.length + [post].length;`));

  it("is not put off by a test for arrays that never looks at members", () =>
    check(`
      export interface A { xs: 1[] } // report fix
      type Many<T> = T extends unknown[] ? T : T[];
      export type All = Many<A>;`));

  it("fixes a property first, and then the parameter that fills it", () => {
    const source = "export class A { private xs: 1[]; constructor(xs: 1[]) { this.xs = xs; } }";
    expect(lint(RULE, source, { options })).toHaveLength(1);
    expect(fixAll(RULE, source, { options })).toBe(source.replaceAll("1[]", "readonly 1[]"));
  });

  it("follows props through JSX", () =>
    check({
      "main.tsx": `
        interface ListProps { rows: string[] } // report fix
        interface SortedProps { names: number[] }
        interface PageProps { scores: number[] }
        const List = ({ rows }: ListProps) => <ul>{rows.map((row) => <li>{row}</li>)}{rows}</ul>;
        const Sorted = (props: SortedProps) => <p>{props.names.sort()}</p>;
        export const Page = ({ scores }: PageProps) => <><List rows={["a"]} /><Sorted names={scores} /></>;`,
    }));
});

describe("options", () => {
  const source = `
    export function shown(xs: 1[]) {}
    function local(ys: 1[]) {}
    export class A { constructor(private zs: 1[]) {} private hidden(ws: 1[]) {} }`;
  const repairs = (given) =>
    lint(RULE, source, { options: given }).map(({ fix, suggestions }) => (fix ? "fix" : suggestions.length));

  it("follows `exported` and `allowNames`", () => {
    expect(repairs({ exported: "suggest" })).toEqual([1, "fix", 1, "fix"]);
    expect(repairs({ exported: "ignore" })).toEqual(["fix", "fix"]);
    expect(repairs({ exported: "fix", allowNames: ["^[xyz]"] })).toEqual(["fix"]);
  });
});
