import { describe, expect, it } from "vitest";
import { checkCases, messagesOf, reportedText } from "../support/cases.js";
import { expectReports, lint } from "../support/lint.js";

const RULE = "enforce-pure";

/** Unknown calls are let through, so that each report is of a proven effect. */
const PROVEN = { options: { unknownCalls: "allow" } };

describe("effects", () => {
  checkCases(
    RULE,
    {
      "of the platform": `
        import * as fs from "node:fs/promises";
        import os from "node:os";
        import { randomBytes } from "node:crypto";
        const { random } = Math;
        const now = Date.now;
        const say = console.log.bind(console);
        const { env } = process;
        /** @pure */
        export function platform(node: HTMLElement, list: number[]) {
          Date(); // report
          new Date; // report
          performance.now(); // report
          process.hrtime.bigint(); // report
          new Intl.DateTimeFormat("en").format(); // report
          random(); // report
          now(); // report
          say("x"); // report
          Math["random"](); // report
          globalThis.Math.random(); // report
          Math.random.call(undefined); // report
          list.map(Math.random); // report
          list.forEach(console.log); // report
          randomBytes(1); // report
          crypto.randomUUID(); // report
          void fs.readFile("x"); // report
          os.hostname(); // report
          process.cwd(); // report
          process.argv[2]; // report
          env.HOME; // report
          process.exitCode = 1; // report
          setTimeout(() => {}); // report
          localStorage.getItem("x"); // report
          window.innerWidth; // report
          location.href; // report
          navigator.language; // report
          node.hidden = true; // report
          node.focus(); // report
          new WebSocket("x"); // report
          void import("node:fs"); // report
          (globalThis as any).flag = 1; // report
        }`,
      "on shared state": `
        let count = 0;
        const cache = new Map<string, number>();
        const config = { retries: 1, name: "x", nested: { on: true } };
        const queue: number[] = [];
        export class Ids { static next = 0; static prefix = "id"; }
        export namespace Stats { export let hits = 0; }
        export function change() { config.retries++; config.nested.on = false; queue.push(1); Ids.next++; Stats.hits++; }
        function tally() { tally.calls++; }
        tally.calls = 0;
        /** @pure */
        export function state(key: string) {
          count++; // report
          [count] = [1]; // report
          cache.set(key, 1); // report
          cache.size; // report
          config.retries; // report
          config.name;
          const { retries } = config; // report
          const { name } = config;
          ({ ...config }); // report
          JSON.stringify(config); // report
          config.nested.on; // report
          queue.length; // report
          for (const n of queue) void n; // report
          Ids.next; // report
          Ids.prefix;
          Stats.hits; // report
          tally(); // report
          return [retries, name];
        }`,
      "on state that another file changes": {
        "state.ts": `export let mode = "a"; export let fixed = 1; export const flags = { on: false }; export function setMode() { mode = "b"; }`,
        "other.ts": `import * as state from "./state.js"; export const enable = () => { state.flags.on = true; };`,
        "main.ts": `
          import { mode as current, fixed, flags } from "./state.js";
          /** @pure */
          export const read = () => [
            current, // report
            fixed,
            flags.on, // report
          ];`,
      },
      "on captured variables and this": `
        export function counter() {
          let n = 0;
          const step = 1;
          /** @pure */
          const next = () => n++; // report
          /** @pure */
          const peek = () => n; // report
          /** @pure */
          const size = () => step;
          return { next, peek, size };
        }
        export class Meter {
          #total = 0;
          #cached?: number;
          /** @pure */
          constructor(start: number, log: string[]) {
            this.#total = start;
            this.#reset();
            log.push("made"); // report
          }
          #reset() { this.#total = 0; }
          /** @pure */
          get total() { return this.#total; }
          /** @pure */
          get lazy() { return (this.#cached ??= 1); } // report
          /** @pure */
          clear = () => this.#reset(); // report
          /** @pure */
          plus(n: number) { const next = new Meter(0, []); next.#total = this.#total + n; return next; }
        }`,
      "of regular expressions": `
        const STICKY = /a/y;
        const BUILT = new RegExp("a", "gi");
        const PATTERNS = { word: /a/g };
        class Lexer { static readonly WORD = /a/g; readonly own = /a/g;
          /** @pure */
          scan(text: string) { return this.own.exec(text); } // report
        }
        /** @pure */
        export function patterns(text: string) {
          STICKY.exec(text); // report
          BUILT.test(text); // report
          PATTERNS.word.test(text); // report
          Lexer.WORD.test(text); // report
        }`,
      "of hidden calls": `
        const tick = () => Date.now();
        class Money { valueOf() { return tick(); } }
        class Prim { [Symbol.toPrimitive]() { return tick(); } }
        class Json { toJSON() { return tick(); } }
        class Text { toString() { return String(tick()); } }
        class Lazy { get value() { return tick(); } set value(_n: number) { console.log(); } }
        class Feed { *[Symbol.iterator]() { yield tick(); } async *[Symbol.asyncIterator]() { yield tick(); } }
        class Base { constructor() { console.log(); } run() { return tick(); } }
        class Derived extends Base { /** @pure */ again() { return super.run(); } } // report
        class Lock { [Symbol.dispose]() { console.log(); } }
        const withDefault = ({ at = tick() }: { at?: number }) => at;
        const since = (at = tick()) => at;
        /** @pure */
        export async function hidden(money: Money, prim: Prim, json: Json, text: Text, lazy: Lazy, feed: Feed) {
          +money; // report
          money > new Money(); // report
          Number(money); // report
          \`\${prim}\`; // report
          JSON.stringify(json); // report
          JSON.stringify({ json }); // report
          "" + text; // report
          String(text); // report
          [text].join(); // report
          const { value } = lazy; // report
          lazy["value"]; // report
          new Lazy().value = value; // report
          [...feed]; // report
          const [first] = feed; // report
          Array.from(feed); // report
          Math.max(...feed); // report
          for (const n of feed) void n; // report
          for await (const n of feed) void n; // report
          new Derived(); // report
          using lock = new Lock(); // report
          withDefault({}); // report
          since(undefined); // report
          (class { static at = tick(); }); // report
          ({ [tick()]: first, lock }); // report
        }
        /** @pure */
        export function ownDefault(at = tick()) { return at; } // report`,
      "of functions that are passed around": `
        const roll = (n: number) => n * Math.random();
        const half = (n: number) => n / 2;
        const pipe = (...steps: ((n: number) => number)[]) => (n: number) => steps.reduce((value, step) => step(value), n);
        const byName = { roll, half };
        const apply = ({ step }: { step: (n: number) => number }) => step(1);
        const withFallback = (step = roll) => step(1);
        async function load() { await fetch("/"); }
        function* rolls() { yield roll(1); }
        /** @pure */
        export function passed(flag: boolean, name: "roll" | "half", list: number[]) {
          pipe(half, roll)(1); // report
          (flag ? roll : half)(1); // report
          byName[name](1); // report
          byName.roll(1); // report
          apply({ step: roll }); // report
          withFallback(); // report
          roll.bind(undefined, 1)(); // report
          roll.apply(undefined, [1]); // report
          Array.from(list, roll); // report
          list.toSorted(roll); // report
          "a".replace(/a/, () => String(roll(1))); // report
          new Promise(() => roll(1)); // report
          void Promise.resolve(1).then(roll); // report
          void load(); // report
          rolls(); // report
          (function () { console.log(); })(); // report
          const inner = () => console.log(); // report
          inner();
        }`,
      "of every implementation": `
        interface Clock { now(): number; zone: () => string }
        export const system: Clock = { now: () => Date.now(), zone() { return process.env.TZ!; } };
        abstract class Shape { abstract area(): number; describe() { return this.area(); } get sides() { return 0; } }
        export class Cloud extends Shape { area() { return Math.random(); } override get sides() { return Math.random(); } }
        /** @pure */
        export function dispatch(clock: Clock, shape: Shape) {
          clock.now(); // report
          clock.zone(); // report
          shape.describe(); // report
          shape.sides; // report
        }`,
    },
    { ...PROVEN, compilerOptions: { lib: ["esnext", "dom"] } },
  );
});

describe("pure code", () => {
  checkCases(RULE, {
    "built-ins": `
      import { basename } from "node:path";
      import assert from "node:assert";
      import { isDeepStrictEqual, format } from "node:util";
      enum Size { Small, Large }
      const TABLE = new Map([["a", 1]]);
      const LIST = Object.freeze([1, 2]);
      const MONEY = new Intl.NumberFormat("en");
      const WORDS = /\\w+/g;
      const HOME = process.env.HOME;
      let neverChanged = 3;
      const filled: Record<string, number> = {};
      for (const key of ["a", "b"]) filled[key] = 1;
      class Invalid extends Error { constructor(readonly field: string) { super(field); this.name = "Invalid"; } }
      /** @pure */
      export async function builtIns(text: string, day: Date, list: readonly number[], given: RegExp, value: unknown) {
        if (!text) throw new Invalid("text");
        assert(list.length > 0);
        const copy = new Date(day);
        copy.setUTCDate(1);
        const url = new URL(text);
        url.searchParams.set("a", "b");
        const own = /a/g;
        while (own.exec(text));
        return [
          Size[Size.Large], TABLE.get(text), LIST.includes(1), MONEY.format(1), neverChanged, HOME, filled[text],
          text.match(WORDS), [...text.matchAll(WORDS)], text.split(WORDS), text.replaceAll(WORDS, ""), given.test(text),
          Date.UTC(2000, 1), Date.parse(text), new Date(2000, 1), day.toISOString(), new Intl.DateTimeFormat("en").format(day),
          list.map(String).map(Number).filter(Boolean).map(Math.abs), parseInt(text), encodeURIComponent(text), btoa(text),
          JSON.parse(text), JSON.stringify(value), String(value), structuredClone(value), Symbol.for(text), BigInt(1),
          new TextDecoder().decode(new TextEncoder().encode(text)), Buffer.from(text).toString("hex"), basename(text),
          isDeepStrictEqual(list, []), format("%s", text), Object.prototype.hasOwnProperty.call(filled, text),
          await Promise.all(list.map(async (n) => n)), new Promise((resolve) => resolve(1)), String.raw\`a\${text}\`,
          value instanceof Error && value.message, typeof value, url.href, globalThis.Math.PI, new Set(list).size,
        ];
      }`,
    "names that only look impure": `
      const console = { log: (text: string) => text };
      function fetch(id: number) { return id; }
      /** @pure */
      export function lookalikes(Math: { random: number }, process: { env: string }, document: { title: string }) {
        const Date = { now: () => 0 };
        let timer: ReturnType<typeof setTimeout> | typeof window | undefined;
        return [console.log("x"), fetch(1), Math.random, process.env, document.title, Date.now(), timer];
      }`,
    "code that is not run": `
      class Stamp { constructor(readonly at = Date.now()) {} get now() { return Date.now(); } toString() { return Date(); } }
      const since = (at = Date.now()) => at;
      const roll = () => Math.random();
      const ignore = (_run: () => number) => 1;
      const withFallback = (step = roll) => step();
      /** @pure */
      export function idle(stamp: Stamp) {
        const unused = () => console.log();
        class Local { at = Date.now(); }
        return [
          since(1), new Stamp(1), { ...stamp }, stamp === stamp, !stamp, "now" in stamp, Object.keys({ get at() { return roll(); } }),
          roll, roll.bind(undefined), roll.name, ignore(roll), withFallback(() => 1), unused, Local,
          { run() { console.log(); }, get at() { return Date.now(); } },
        ];
      }`,
    "local state": `
      function counter() { let n = 0; return () => ++n; }
      function* upTo(n: number) { for (let i = 0; i < n; i++) yield i; }
      function fill(into: number[]) { into.push(1); }
      class Stack<T> { #items: T[] = []; push(item: T) { this.#items.push(item); } pop() { return this.#items.pop(); } }
      /** @pure */
      export function local(n: number, rows: readonly object[]) {
        const next = counter();
        const memo = new Map<number, number>();
        const fib = (k: number): number => memo.get(k) ?? (memo.set(k, k < 2 ? k : fib(k - 1) + fib(k - 2)), memo.get(k)!);
        const list: number[] = [];
        fill(list);
        const stack = new Stack<object>();
        rows.forEach((row) => stack.push(row));
        const steps = upTo(n);
        steps.next();
        n++;
        return [next(), next(), fib(n), [...steps], stack.pop(), counter()];
      }`,
    "functions that it is given": `
      const half = (n: number) => n / 2;
      const roll = (n: number) => n * Math.random();
      const byName = { half, roll };
      const pipe = (...steps: ((n: number) => number)[]) => (n: number) => steps.reduce((value, step) => step(value), n);
      class Base { size() { return 1; } }
      export class Noisy extends Base { override size() { return Math.random(); } }
      class Quiet extends Base {}
      /** @pure */
      export function given(step: (n: number) => number, list: number[], quiet: Quiet) {
        return [list.map(step), pipe(half, step)(1), byName.half(1), new Base().size(), quiet.size()];
      }`,
  });
});

describe("tags", () => {
  checkCases(RULE, {
    "@pure on every kind of function": `
      /** @pure */
      export const arrow = () => Math.random(); // report
      /** @pure */
      export const checked = (() => Math.random()) satisfies () => number; // report
      export const inline = /** @pure */ function () { return Math.random(); }; // report
      export const literal = {
        /** @pure */
        method() { return Math.random(); }, // report
        /** @pure */
        property: () => Math.random(), // report
        other: () => Math.random(),
      };
      /**
       * Says so after its description.
       * @param n a number
       * @pure
       */
      export function overloaded(n: number): number;
      export function overloaded(n: string): number;
      export function overloaded(_n: unknown) { return Math.random(); } // report
      const roll = () => Math.random();
      /** @pure */
      export const alias = roll; // report
      const twice = (run: () => number) => () => run() + run();
      /** @pure */
      export const composed = twice(roll); // report
      /** @pure */
      export const steady = twice(() => 1);
      /** @pure */
      export default () => Math.random(); // report`,
    "comments that are not the tag": `
      // @pure
      export const line = () => Math.random();
      /** Not \`@pure\`; ask team@pure.example or see @purely. */
      export const prose = () => Math.random();
      export const call = /* @__PURE__ */ (() => Math.random())();`,
    "one fault gives one report": `
      /** @pure */
      function inner(list: number[]) { list.pop(); return Math.random(); } // report
      const between = () => inner([]);
      /** @pure */
      export const outer = (list: number[]) => inner(list) + between();
      /** @pure */
      const apply = (run: () => number) => run();
      /** @pure */
      export const stillChecked = () => apply(Math.random); // report`,
    "@pure on a signature": `
      interface Rate { /** @pure */ of(n: number): number; /** @pure */ label: () => string; other(): number }
      interface Special extends Rate {}
      export const literal: Rate = {
        of: () => Math.random(), // report
        label() { return Date(); }, // report
        other: () => Math.random(),
      };
      export class Indirect implements Special {
        of() { return Math.random(); } // report
        label = () => Date(); // report
        other() { return Math.random(); }
      }
      const roll = () => Math.random();
      export const byName: Rate = {
        of: roll, // report
        label: () => "",
        other: roll,
      };
      abstract class Shape { /** @pure */ abstract area(): number; }
      class Square extends Shape { area() { return 1; } }
      export class Cloud extends Square { override area() { return Math.random(); } } // report
      export class Unrelated { of() { return Math.random(); } }
      /** @pure */
      export const use = (rate: Rate, shape: Shape) => rate.of(1) + shape.area();`,
    "@assumePure, @impure and @mutates": `
      let table: number[] | undefined;
      /** @assumePure built once */
      const lookup = (n: number) => (table ??= [1])[n];
      /** @impure */
      declare function beep(): void;
      /** @impure */
      function stub() {}
      interface Port { /** @impure */ send(): void }
      /** @pure */
      declare const vouched: (n: number) => number;
      /** @mutates list */
      declare function shuffle(list: number[]): void;
      /** @pure */
      export function trust(port: Port, list: number[]) {
        lookup(vouched(1));
        beep(); // report
        stub(); // report
        port.send(); // report
        shuffle(list); // report
      }`,
    "bundler hints": `
      let made = 0;
      declare function opaque(): number;
      /*#__NO_SIDE_EFFECTS__*/
      export const arrow = () => made++; // report
      export const inner = /* @__NO_SIDE_EFFECTS__ */ (list: number[]) => list.pop(); // report
      export /* @__NO_SIDE_EFFECTS__ */ function afterExport() { console.log(); } // report
      // @__NO_SIDE_EFFECTS__
      export async function line() { await fetch("/"); } // report
      /*! #__NO_SIDE_EFFECTS__ */
      export const harmless = () => made + Math.random() + Date.now() + opaque();`,
  });
});

describe("a function that is handed to the callers", () => {
  const source = (marks) => `
    import { flow } from "fp-ts/lib/function.js";
    export const load = (base: string) => (path: string) => async () => fetch(base + path);${marks.exported}
    export function service(prefix: string) {
      const unused = () => Math.random();
      const stamp = () => prefix + Date.now();${marks.exported}
      const label = (text: string) => prefix + text;
      return { stamp, label, nested: [{ add(list: string[]) { list.push(prefix); } }] };${marks.exported}
    }
    export const later = async () => () => console.log();${marks.exported}
    export const composed = (n: number) => flow((k: number) => k + n, (k) => k * Math.random());${marks.exported}
    export const mixin = () => class { roll() { return Math.random(); } };${marks.exported}
    const hidden = () => () => Math.random();${marks.all}
    /** @mutates list */
    export const appender = (word: string) => (list: string[]) => list.push(word);
    export function total(list: number[]) { const adder = (sum: { n: number }) => (k: number) => (sum.n += k); list.forEach(adder({ n: 0 })); }
    /** @pure */
    export const tagged = () => () => Math.random();${marks.exported}`;

  it.each([
    ["tagged", { exported: "", all: "" }],
    ["exported", { exported: " // report", all: "" }],
    ["all", { exported: " // report", all: " // report" }],
  ])("is judged by itself at check: %s", (check, marks) => {
    expectReports(RULE, source(marks), { options: { check } });
  });

  it("goes by the call that gives it", () => {
    expect(messagesOf(RULE, "export const clock = () => () => Date.now();", { options: { check: "all" } })).toEqual([
      "`clock(…)` must be pure, but the clock is read here: Date.now()",
    ]);
  });
});

describe("options", () => {
  const scoped = (marks) => `
    export function declared() { return Math.random(); }${marks.exported}
    function listed() { return Math.random(); }${marks.exported}
    function hidden() { return Math.random(); }${marks.all}
    export { listed };
    export const api = { roll: () => Math.random() };${marks.exported}
    export class Dice {
      at = Date.now();${marks.exported}
      roll() { return Math.random(); }${marks.exported}
      private secret() { return Math.random(); }${marks.all}
    }
    export const plan = () => () => console.log();${marks.exported}
    export function sum(list: number[]) { let n = 0; function add(k: number) { n += k; } list.forEach(add); return n; }
    /** @assumePure only in tests */
    export const excused = () => Math.random();
    console.log(hidden());`;

  it.each([
    ["tagged", { exported: "", all: "" }],
    ["exported", { exported: " // report", all: "" }],
    ["all", { exported: " // report", all: " // report" }],
  ])("check: %s", (check, marks) => {
    expectReports(RULE, scoped(marks), { options: { check } });
  });

  it("tolerates only the effects in allow", () => {
    const source = `
      const traced = () => { console.log(); return Date.now(); };
      /** @pure */
      export function f() {
        console.log();
        console.log(Date.now()); // report
        traced(); // report
      }`;
    expectReports(RULE, source, { options: { allow: ["log"] } });
    expect(lint(RULE, source, { options: { allow: ["log", "time"] } })).toEqual([]);
  });

  it("reports or allows unknown calls", () => {
    const source = `
      import { lost } from "./nowhere.js";
      declare function opaque(): void;
      interface Port { send(): void }
      /** @pure */
      export function f(port: Port, anything: any) {
        opaque(); // report
        lost(); // report
        port.send(); // report
        anything.run(); // report
      }`;
    expect(new Set(expectReports(RULE, source).map(({ messageId }) => messageId))).toEqual(new Set(["unknown"]));
    expect(lint(RULE, source, PROVEN)).toEqual([]);
  });

  it("ignores bundler hints on request", () => {
    const source = "/* @__NO_SIDE_EFFECTS__ */ export function f() { console.log(); }";
    expect(lint(RULE, source, { options: { bundlerHints: false } })).toEqual([]);
  });

  it("follows settings.purity", () => {
    const source = `
      import { nanoid } from "nanoid";
      declare function opaque(): void;
      function stub() {}
      /** @pure */
      export function f() {
        opaque();
        nanoid();
        stub(); // report
      }`;
    const pureFunctions = ["opaque", { from: "package", package: "nanoid", name: "nanoid" }];
    expectReports(RULE, source, { settings: { pureFunctions, impureFunctions: [{ from: "file", name: "stub" }] } });
  });

  it("names a wrong option or setting", () => {
    expect(() => lint(RULE, "export {};", { options: { allow: ["logs"] } })).toThrow(/logs/);
    expect(() => lint(RULE, "export {};", { settings: { pureFunction: [] } })).toThrow(
      /settings\.purity\.pureFunction /,
    );
  });
});

describe("messages", () => {
  it("name the effect and its source", () => {
    const source = `let count = 0;
      declare function opaque(): void;
      class Clock { now() { return Date.now(); } }
      const stamp = () => new Clock().now();
      /** @pure */
      export function f(list: number[]) {
        list.pop();
        count++;
        void count;
        void fetch("/");
        console.log();
        stamp();
        Math.random();
        opaque();
      }`;
    expect(messagesOf(RULE, source)).toEqual([
      "`f` is tagged @pure, but `list` is mutated here: list.pop()",
      "`f` is tagged @pure, but the shared state `count` is changed here: count++",
      "`f` is tagged @pure, but `count`, which the program changes (main.ts:8), is read here: count",
      "`f` is tagged @pure, but the outside world is touched here: fetch(…)",
      "`f` is tagged @pure, but the console is written to here: console.log()",
      "`f` is tagged @pure, but the clock is read by stamp → Clock.now (main.ts:3): Date.now()",
      "`f` is tagged @pure, but a random value is drawn here: Math.random()",
      "`f` is tagged @pure, but its purity is unknown: code or data that cannot be resolved is used here: opaque()",
    ]);
  });

  it("say why the function must be pure", () => {
    const source = `interface Rate { /** @pure */ of(): void }
      class Flat implements Rate { of() { console.log(); } }
      export function open() { console.log(); }
      /* @__NO_SIDE_EFFECTS__ */ function hinted() { console.log(); }`;
    expect(messagesOf(RULE, source, { options: { check: "exported" } }).map((text) => text.split(",")[0])).toEqual([
      "`Flat.of` implements a @pure signature",
      "`open` must be pure",
      "`hinted` is marked free of side effects for bundlers",
    ]);
  });

  it("sit on the innermost expression, once", () => {
    const source = `/** @pure */ export function f(list: number[]) {
      return list.map((n) => Math.floor(n * Math.random())).join(process.env.SEPARATOR);
    }`;
    expect(reportedText(RULE, source)).toEqual(["Math.random()", "process"]);
  });
});

describe("state of a module that is loaded by a call", () => {
  const tables = `const seen = new Set(), kept = new Set(), still = new Set();
    /** @pure */
    function count() {
      return [
        seen.size, // report
        kept.size, // report
        still.size,
      ];
    }`;

  it("is changed through require", () => {
    expectReports(RULE, {
      "tables.cjs": `${tables}\nmodule.exports = { seen, renamed: kept, still, count };`,
      "main.cjs": `const { seen, still } = require("./tables.cjs");
        const tables = require("./tables.cjs");
        exports.visit = () => [seen.add(1), tables.renamed.add(1), still.has(1)];`,
    });
  });

  it("is changed through import()", () => {
    expectReports(RULE, {
      "tables.ts": `${tables}\nexport { seen, kept as renamed, still };`,
      "main.ts": `export async function visit() {
        const { seen, still } = await import("./tables.js");
        seen.add(still.size);
        (await import("./tables.js")).renamed.clear();
      }`,
    });
  });
});
