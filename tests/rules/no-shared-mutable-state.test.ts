import { expect, it } from "vitest";
import { checkCases, messagesOf } from "../support/cases.js";

const RULE = "no-shared-mutable-state";

checkCases(RULE, {
  "a default value that a call leaves in place": `
    const used = { tags: [1] }; // report
    const unused = { tags: [1] };
    function drop(options = used) { options.tags.pop(); }
    function trim(options = unused) { options.tags.pop(); }
    export const go = () => [drop(), trim({ tags: [] })];`,
  "every way to change it": `
    let reassigned = 0; // report
    var old = 0; // report
    let lazy: number[] | undefined; // report
    let inPattern = 0; // report
    let { fromPattern } = { fromPattern: 0 }; // report
    const nested = { limits: { max: 1 } }; // report
    const trimmed: Record<string, number> = {}; // report
    const sortedInPlace = [2, 1]; // report
    const assigned = {}; // report
    const aliased: number[] = []; // report
    const passed: number[] = []; // report
    const returned: number[] = []; // report
    const elements = [{ n: 0 }]; // report
    const shallow = { tags: [1] }; // report
    const frozen = Object.freeze({ tags: [1] }); // report
    const day = new Date(0); // report
    const PATTERN = /a/g; // report
    class Counter { n = 0; bump() { this.n++; } }
    const counter = new Counter(); // report
    const store = { n: 0, bump() { this.n++; } }; // report
    const drop = (list: number[]) => list.pop();
    const get = () => returned;
    export function change() {
      reassigned++; old = 1; lazy ??= []; [inPattern] = [1]; fromPattern = 1;
      nested.limits.max = 2; delete trimmed.a; sortedInPlace.sort(); Object.assign(assigned, { a: 1 });
      const alias = aliased; alias.pop(); drop(passed); get().pop();
      elements.forEach((each) => each.n++); ({ ...shallow }).tags.pop(); frozen.tags.pop();
      day.setHours(1); PATTERN.test("a"); counter.bump(); store.bump();
    }`,
  "what is only read, copied or shadowed": `
    let neverChanged = 1;
    const DEFAULTS = { retries: 1, tags: [1] };
    const ORDER = [2, 1];
    const PLAIN = /a/;
    const GLOBAL = /a/g;
    const shadowed: number[] = [];
    const handedOut: number[] = [];
    declare function opaque(list: number[]): void;
    export function read(text: string) {
      const own = { ...DEFAULTS }; own.retries++;
      structuredClone(DEFAULTS).tags.pop();
      Object.assign({}, DEFAULTS, { retries: neverChanged });
      ORDER.slice().sort();
      const shadowed = [1]; shadowed.pop();
      opaque(handedOut);
      return PLAIN.test(text) && text.replace(GLOBAL, "");
    }
    export function factory() { let n = 0; return () => n++; }`,
  "while the module loads": `
    const inLoop = new Map<number, number>();
    for (const n of [1, 2]) inLoop.set(n, n);
    const inCallback: number[] = [];
    [1, 2].forEach((n) => inCallback.push(n));
    const inIife: number[] = [];
    (() => { inIife.push(1); })();
    const inHelper: string[] = [];
    function register(name: string) { inHelper.push(name); }
    register("a");
    ["b"].forEach(register);
    let chosen: string;
    try { chosen = "a"; } catch { chosen = "b"; }
    export class Table { static rows: number[] = []; static { Table.rows.push(1); } }
    const alsoLater: string[] = []; // report
    export function add(name: string) { alsoLater.push(name); }
    add("a");
    let ticks = 0; // report
    setInterval(() => ticks++);
    let loaded = false; // report
    void fetch("/").then(() => { loaded = true; });`,
  "static members and namespaces": `
    export class Registry {
      static #count = 0; // report
      private static instance?: Registry; // report
      static readonly all: Registry[] = []; // report
      static viaThis = 0; // report
      static viaChild = 0; // report
      static accessor level = 0; // report
      static readonly LIMIT = 1;
      own = 0;
      constructor() { Registry.#count++; Registry.all.push(this); this.own++; }
      static get() { return (Registry.instance ??= new Registry()); }
      static bump() { this.viaThis++; Registry.level++; }
    }
    export class Child extends Registry { static run() { Child.viaChild++; } }
    export namespace Stats {
      export let hits = 0; // report
      export const hit = () => hits++;
    }`,
  "from another file": {
    "state.ts": `
      export const named: number[] = []; // report
      export const viaNamespace = { on: false }; // report
      export const untouched: number[] = [];
      export const filledAtLoad: number[] = [];
      export default { n: 0 }; // report`,
    "index.ts": `export { named as renamed, untouched, filledAtLoad } from "./state.js";`,
    "main.ts": `
      import { renamed, untouched, filledAtLoad } from "./index.js";
      import box, * as state from "./state.js";
      filledAtLoad.push(1);
      export function change() { renamed.push(untouched.length); state.viaNamespace.on = true; box.n++; }`,
  },
  "state behind another name": `
    const config = { limits: { max: 1 } };
    const { limits } = config; // report
    export const raise = () => limits.max++;
    function counter() { let n = 0; return () => n++; }
    const nextId = counter(); // report
    export const id = () => nextId();`,
  "caches that are vouched for": `
    const squares = new Map<number, number>();
    /** @assumePure only remembers */
    function square(n: number) { return squares.get(n) ?? squares.set(n, n * n).get(n); }
    export const area = (n: number) => square(n);`,
});

it("names the place of the change", () => {
  const files = {
    "state.ts": `export const users: string[] = [];
      export class Ids { static next = 0; static take() { return Ids.next++; } }
      export const jobs: string[] = [];
      let ticks = 0;
      export const tick = () => ticks++;`,
    "src/main.ts": `import { jobs, users } from "../state.js";
      export function signUp(name: string) { users.push(name); }
      const drop = (list: string[]) => list.pop();
      export const work = () => drop(jobs);`,
  };
  expect(messagesOf(RULE, files)).toEqual([
    "`users` is shared by the whole program, and is mutated in signUp (src/main.ts:2): users.push(…)",
    "`Ids.next` is shared by the whole program, and is reassigned in Ids.take (state.ts:2): Ids.next++",
    "`jobs` is shared by the whole program, and is mutated in work (src/main.ts:4) by drop (src/main.ts:3): list.pop()",
    "`ticks` is shared by the whole program, and is reassigned in tick (state.ts:5): ticks++",
  ]);
});
