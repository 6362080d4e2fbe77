import { test } from "vitest";
import { expectFacts } from "../../support/facts.js";

test("a higher-order function is as pure as what it is given", () => {
  expectFacts(`
    const apply = (f: (n: number) => number, n: number) => f(n); //=> pure
    const compose = <A, B, C>(f: (a: A) => B, g: (b: B) => C) => (a: A) => g(f(a));
    const pipe = <T>(x: T, ...steps: ((x: T) => T)[]) => steps.reduce((value, step) => step(value), x); //=> pure
    const wrap = <A extends unknown[]>(f: (...args: A) => void) => (...args: A) => f(...args);
    const add = (a: number) => (b: number) => a + b;
    const noisy = (n: number) => n + Math.random();
    const copy = (xs: number[]) => [...xs];
    const sort = (xs: number[]) => xs.sort();
    const append = (to: number[], from: number[]) => { to.push(...from); };
    export const a = () => apply(add(1), 2); //=> pure
    export const b = () => apply(noisy, 2); //=> impure: random
    export const c = (xs: number[]) => compose(copy, sort)(xs); //=> pure
    export const d = (xs: number[]) => compose(sort, copy)(xs); //=> impure: mutation(xs)
    export const e = () => pipe(1, add(1), noisy); //=> impure: random
    export const f = (xs: number[]) => wrap(append)([], xs); //=> pure
    export const g = (xs: number[]) => wrap(append)(xs, []); //=> impure: mutation(xs)
    export const h = (xs: number[]) => append.bind(null, xs)([]); //=> impure: mutation(xs)
    export const i = (xs: number[]) => append.call(null, [], xs); //=> pure
    export const j = (xs: number[]) => xs.map(Math.abs).map(String); //=> pure
    export const k = (xs: number[]) => xs.forEach(console.log); //=> impure: log
    export const l = (text: string, by: string) => text.replace("a", by.trim()); //=> pure
  `);
});

test("creating a closure has no effect, and calling it has", () => {
  expectFacts(`
    function counter() { let n = 0; return { up: () => ++n, read: () => n }; } //=> pure
    const shared = counter();
    export const local = () => counter().up(); //=> pure
    export const bump = () => shared.up(); //=> impure: writes-state(shared), reads-state(shared)
    export const peek = () => shared.read(); //=> impure: reads-state(shared)
    export const plan = (xs: number[]) => () => xs.pop(); //=> pure
    export const run = (xs: number[]) => plan(xs)(); //=> impure: mutation(xs)
    export function rebound(xs: number[]) { let y: number[] = []; const set = () => { y = xs; }; set(); y.pop(); } //=> impure: mutation(xs)
    export function handed(xs: number[], each: (f: () => void) => void) { let y: number[] = []; each(() => { y = xs; }); y.pop(); } //=> impure: mutation(xs)
  `);
});

test("a method call reaches every implementation, and an object of a known class only its own", () => {
  expectFacts(`
    interface Clock { now(): number }
    interface Unbuilt { run(): void }
    interface Deps { stamp: () => number }
    export const system: Clock = { now: () => Date.now() };
    export const deps: Deps = { stamp() { return Date.now(); } };
    class Shape { area() { return 1; } }
    class Square extends Shape {}
    export class Blob extends Shape { override area() { return super.area() + Math.random(); } }
    export const a = (clock: Clock) => clock.now(); //=> impure: time
    export const b = (job: Unbuilt) => job.run(); //=> unknown
    export const c = (shape: Shape) => shape.area(); //=> impure: random
    export const d = () => new Shape().area(); //=> pure
    export const e = (square: Square) => square.area(); //=> pure
    export const f = (given: Deps) => given.stamp(); //=> impure: time
    export const g = () => f({ stamp: () => 0 }); //=> pure
    export const h = (x: any) => x.run(); //=> unknown
  `);
});

test("constructors, accessors, default values and protocols are calls", () => {
  expectFacts(`
    class Base { constructor(readonly items: number[]) {} } //=> pure
    class Stack extends Base { size = 0; push = (n: number) => { this.items.push(n); }; }
    class Box { #v = 0; get v() { return this.#v; } set v(n) { console.log(n); this.#v = n; } }
    class Failure extends Error { constructor() { super("x"); this.name = "Failure"; } } //=> pure
    class Dice { [Symbol.iterator]() { return { next: () => ({ done: false, value: Math.random() }) }; } }
    class Watch { toString() { return String(Date.now()); } }
    const since = (start: number, end = Date.now()) => end - start; //=> impure: time
    const stamp = (now = Date.now) => now(); //=> impure: time
    const total = (xs: Iterable<number>) => [...xs].length; //=> pure
    export const a = (xs: number[]) => new Stack(xs).push(1); //=> impure: mutation(xs)
    export const b = (xs: number[]) => xs.forEach(new Stack([]).push); //=> pure
    export const c = (box: Box) => box.v; //=> pure
    export const d = () => { new Box().v = 1; }; //=> impure: log
    export const e = () => since(1, 2) + stamp(() => 0); //=> pure
    export const f = () => stamp(); //=> impure: time
    export const g = () => total(new Dice()); //=> impure: random
    export const h = (watches: Watch[]) => watches.join(); //=> impure: time
    export const i = () => new Failure(); //=> pure
  `);
});

test("state counts where some function changes the part that is read", () => {
  expectFacts({
    "state.ts": `
      export const config = { locale: "en", hits: 0 };
      export const table = new Map<string, number>();
      ["a"].forEach((key) => table.set(key, 1));
      export const steps: Record<string, () => number> = { one: () => 1 };
      export const late: Record<string, () => number> = { one: () => 1 };
      late.two = Date.now;
      const cache = new Set<string>();
      export const getCache = () => cache;
      export const size = () => cache.size; //=> impure: reads-state(cache)
    `,
    "index.ts": `export { config as settings, getCache, late, steps, table } from "./state.js";`,
    "main.ts": `
      import { getCache, late, settings, steps, table } from "./index.js";
      import * as state from "./state.js";
      export const hit = () => { settings.hits = 1; }; //=> impure: writes-state(config)
      export const hits = () => state.config.hits; //=> impure: reads-state(config)
      export const locale = () => settings.locale; //=> pure
      export const look = (key: string) => table.get(key); //=> pure
      export const clear = () => getCache().clear(); //=> impure: writes-state(cache), reads-state(cache)
      export const step = (key: string) => steps[key](); //=> pure
      export const lateStep = (key: string) => late[key](); //=> unknown
    `,
  });
});

test("tags and settings speak for code that cannot be seen", () => {
  const source = `
    import { hash } from "unresolved";
    declare function opaque(): number;
    declare function listed(f?: () => void): number;
    /** @impure */ declare function send(): void;
    /** @pure @throws */ declare function parse(): number;
    /** @mutates list */ declare function fill(n: number, list: number[]): void;
    const body = () => 1;
    export const a = () => opaque(); //=> unknown
    export const b = () => listed() + hash(); //=> pure
    export const c = () => listed(() => console.log()); //=> impure: log
    export const c2 = () => listed(JSON.parse("1")); //=> pure
    export const d = () => send(); //=> impure: io
    export const e = () => parse(); //=> pure; throws
    export const f = (xs: number[]) => fill(1, xs); //=> impure: mutation(xs)
    export const g = () => body(); //=> impure: io; throws
  `;
  const pureFunctions = ["listed", { from: "package", package: "unresolved", name: "hash" }];
  expectFacts(source, {
    settings: { pureFunctions, impureFunctions: ["body"], throwingFunctions: [{ from: "file", name: "body" }] },
  });
});

test("a throw is kept apart from a rejection", () => {
  expectFacts(`
    const fail = () => { throw new Error(); }; //=> pure; throws
    const reject = async () => fail();
    export const a = () => { try { fail(); } catch {} }; //=> pure
    export const b = () => { try { return reject(); } catch {} }; //=> pure; throws
    export const c = async () => { try { await reject(); } catch {} }; //=> pure
    export const d = () => reject().catch(() => 0); //=> pure
    export const e = () => Promise.all([reject()]).then(() => 0); //=> pure; throws
    export const f = () => new Promise((_, no) => no(1)); //=> pure; throws
    export const g = () => new Promise((yes) => yes(1)); //=> pure
    export const h = () => { void reject(); }; //=> pure
    export const i = () => [1].map(fail); //=> pure; throws
    export const j = () => { setTimeout(fail); }; //=> impure: io
    export const k = () => new URL("https://example.com"); //=> pure
  `);
});

test("what a parameter returns or constructs is not the parameter's data", () => {
  expectFacts(`
    interface Box { n: number }
    export function build(Kind: new () => Box) { new Kind().n++; } //=> pure
    export function fill(make: () => Box) { make().n++; } //=> unknown
    export function own() { fill(() => ({ n: 0 })); } //=> pure
    export function given(box: Box) { fill(() => box); } //=> impure: mutation(box)
  `);
});

test("a namesake of another shape does not implement a generic interface", () => {
  expectFacts(`
    interface Table<K> { get(key: K): number }
    interface Hooks<T> { error?: (value: T) => void }
    let reads = 0;
    export class Grid { get(row: string, column: string) { return reads++ + row.length + column.length; } }
    export const outcome = { get error() { return reads++; } };
    export function look<K>(table: Table<K>, key: K) { return table.get(key); } //=> unknown
    export function tell<T>(hooks: Hooks<T>) { return hooks.error; } //=> pure
  `);
});

test("a large cycle of calls keeps its true verdicts", () => {
  const ring = (name, last) =>
    Array.from({ length: 20 }, (_, i) => `function ${name}${i}(xs: number[]): number { return ${name}${i + 1}(xs); }`)
      .concat(`function ${name}20(xs: number[]): number { return xs.length > 9 ? ${name}0(xs) : ${last}; }`)
      .join("\n");
  expectFacts(`
    ${ring("read", "xs[0]")}
    ${ring("write", "xs.push(1)")}
    export const a = (xs: number[]) => read7(xs); //=> pure
    export const b = (xs: number[]) => write7(xs); //=> impure: mutation(xs)
    export const c = (xs: number[]) => write7([...xs]); //=> pure
  `);
});

test("a class that fits one part of an intersection does not implement it", () => {
  expectFacts(`
    type Issue = { code: string } & { path: string[] };
    type Place = { path: string[] };
    export class LazyPath { cached: string[] = []; get path() { this.cached.push(""); return this.cached; } }
    export const ofIssue = (issue: Issue) => issue.path; //=> pure
    export const ofPlace = (place: Place) => place.path; //=> impure: mutation(place)
  `);
});

test("Object.create keeps apart the members that it inherits", () => {
  expectFacts(`
    const shape = { area() { return 1; }, jitter() { return Math.random(); }, tags: [] as string[] };
    export function area() { //=> unknown
      return Object.create(shape).area();
    }
    export function jitter() { //=> impure: random
      return Object.create(shape).jitter();
    }
    export function tag(base: typeof shape) { //=> impure: mutation(base)
      (Object.create(base) as typeof shape).tags.push("new");
    }
    export function shadow(base: typeof shape) { //=> pure
      const own: typeof shape = Object.create(base);
      own.tags = [];
      own.tags.push("new");
    }
    export function described(list: number[]) { //=> impure: mutation(list)
      (Object.create(null, { list: { value: list } }) as { list: number[] }).list.push(1);
    }
  `);
});

test("a member that a namespace's constant names is not taken for its neighbours", () => {
  expectFacts({
    "keys.ts": 'export const text = "~text";\nexport const unique = Symbol("unique");',
    "main.ts": `
      import * as Keys from "./keys.js";
      const shape = { area: () => 1, [Keys.text]: () => Math.random(), [Keys.unique]: () => Date.now() };
      const copy = (): any => ({ ...shape });
      export const area = () => copy().area(); //=> pure
      export const byText = () => copy()["~text"](); //=> impure: random
      export function byName() { //=> impure: time
        const own = { [Keys.unique]: () => Date.now() };
        return own[Keys.unique]();
      }
    `,
  });
});

test("a receiver that inherits a member does not run a sibling's code for it", () => {
  expectFacts(`
    interface Shown { show(): string; readonly label: string; toString(): string }
    interface Span extends Shown { millis: number }
    interface Log extends Shown { lines: string[] }
    export class Seconds implements Span { millis = 1; label = "s"; show() { return "s"; } toString() { return "s"; } }
    export class Journal implements Log {
      lines = [];
      get label() { return String(Math.random()); }
      show() { return String(Date.now()); }
      toString() { return String(Date.now()); }
    }
    export const LogProto: Pick<Log, "show"> = { show(this: Log) { console.log(this.lines); return ""; } };
    export const isJournal = (value: unknown) => value instanceof Journal || new Journal();
    export const a = (span: Span) => span.show(); //=> pure
    export const b = (span: Span) => span.label; //=> pure
    export const c = (span: Span) => \`\${span}\`; //=> pure
    export const d = (log: Log) => log.label; //=> impure: random
    export const e = (either: Span | Log) => either.show(); //=> impure: log, time
    export const f = (shown: Shown) => shown.show(); //=> impure: log, time
    export const g = (branded: Shown & { checked: true }) => branded.show(); //=> impure: log, time
    export const h = (branded: Span & { checked: true }) => branded.show(); //=> pure
  `);
});

test.each([
  ["a subclass", 'import { File } from "./file.js"; export class Both extends File { write() {} }'],
  ["a renamed base", 'import { File as Base } from "./file.js"; export class Both extends Base { write() {} }'],
  ["a namespace's base", 'import * as io from "./file.js"; export class Both extends io.File { write() {} }'],
  ["an alias", 'import { File } from "./file.js"; const base = File; export class Both extends base { write() {} }'],
])("a sibling's method counts where %s may add what its class lacks", (_, both) => {
  expectFacts({
    "file.ts": `
      interface Closeable { close(): void }
      interface Writable extends Closeable { write(): void }
      export class File implements Closeable { close() { console.log("closed"); } }
      export class Sink implements Writable { close() {} write() {} }
      export const end = (sink: Writable) => sink.close(); //=> impure: log`,
    "both.ts": both,
  });
});

test("a class's getter is not taken for a namesake in a bag of options", () => {
  expectFacts(`
    export class Route { get path() { return String(Math.random()); } }
    export const a = (options: { path?: string; depth?: number }) => options.path; //=> pure
    export const b = (placed: { path: string }) => placed.path; //=> impure: random
  `);
});

test("a method that is chosen by a union of names is each of them", () => {
  expectFacts(`
    type Mode = "floor" | "ceil";
    const a = (n: number, mode: Mode) => Math[mode](n); //=> pure
    const b = (n: number, up: boolean) => Math[up ? "ceil" : "floor"](n); //=> pure
    const c = (mode: "abs" | "random") => Math[mode](1); //=> impure: random
    const d = (list: number[], end: "pop" | "shift") => list[end](); //=> impure: mutation(list)
  `);
});

test("a toString that hands its object to a formatter is charged once, and reaches no limit", () => {
  expectFacts(`
    interface Shown { toString(): string }
    function format(value: Shown, isRaw: boolean): string { return isRaw ? String(value) : "?"; }
    export class Plain implements Shown { raw = false; toString(): string { return format(this, this.raw); } }
    export const show = (value: Plain) => \`\${value}\`; //=> pure
  `);
});
