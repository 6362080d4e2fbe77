import { describe, expect, test } from "vitest";
import { verdictOf } from "../../../src/effects/queries/index.js";
import { indexOf } from "../../../src/program/syntax/file-index.js";
import { describeImpurity } from "../../../src/rules/support/effect-text.js";
import { analyze, expectFacts } from "../../support/facts.js";
import { ROOT } from "../../support/program.js";

describe("a read of module state sees a change", () => {
  test("through what an initializer puts it in", () => {
    expectFacts(`
      class Tally { private readonly seen = new Set<string>(); add(id: string) { this.seen.add(id); } has(id: string) { return this.seen.has(id); } }
      class Desk { constructor(private readonly tally: Tally) {} serve(id: string) { this.tally.add(id); } knows(id: string) { return this.tally.has(id); } }
      const served = new Tally(), banned = new Tally();
      const front = new Desk(served), back = new Desk(banned);
      export const serve = (id: string) => back.knows(id) || front.serve(id);
      export const wasServed = (id: string) => served.has(id); //=> impure: reads-state(served)
      export const isBanned = (id: string) => banned.has(id); //=> pure

      const lamp = { on: false, watts: 40 }, fan = { on: false };
      const room = { lights: [lamp], fan };
      export const light = () => { for (const each of room.lights) each.on = true; };
      export const isLit = () => lamp.on; //=> impure: reads-state(lamp)
      export const load = () => lamp.watts; //=> pure
      export const blows = () => fan.on; //=> pure

      const SEATS = [{ row: "a", free: true }];
      const byRow = new Map(SEATS.map((seat) => [seat.row, seat]));
      export const book = (row: string) => { byRow.get(row)!.free = false; };
      export const firstIsFree = () => SEATS[0].free; //=> impure: reads-state(SEATS)
      export const capacity = () => SEATS.length; //=> pure
    `);
  });

  test("through a holder that gets it later, also from a helper in another file", () => {
    expectFacts({
      "pool.ts": `
        const pool: { idle: boolean }[] = [];
        export function enlist(worker: { idle: boolean }) { pool.push(worker); }
        export function wake() { for (const worker of pool) worker.idle = false; }
        const log: { idle: boolean }[] = [];
        export function note(worker: { idle: boolean }) { log.push(worker); }
      `,
      "main.ts": `
        import { enlist, note } from "./pool.js";
        const first = { idle: true }, second = { idle: true }, third = { idle: true };
        enlist(first);
        note(second);
        let current: { idle: boolean } | undefined;
        export const choose = () => { current = third; };
        export const occupy = () => { if (current) current.idle = false; };
        export const one = () => first.idle; //=> impure: reads-state(first)
        export const two = () => second.idle; //=> pure
        export const three = () => third.idle; //=> impure: reads-state(third)
      `,
    });
  });

  test("made to what it holds, by that object's own name", () => {
    expectFacts(`
      const north = { open: true }, south = { open: true }, east = { open: true };
      const GATES = { north, south };
      const extra: { open: boolean }[] = [];
      function include(gate: { open: boolean }) { extra.push(gate); }
      include(east);
      export const shut = () => { north.open = east.open = false; };
      export const isNorthOpen = () => GATES.north.open; //=> impure: reads-state(GATES)
      export const isSouthOpen = () => GATES.south.open; //=> pure
      export const isExtraOpen = () => extra[0].open; //=> impure: reads-state(extra)
    `);
  });

  test("by another path to the same object", () => {
    expectFacts(`
      function index() { const all = [{ done: false }]; return { all, first: all[0], other: { done: false } }; }
      const tasks = index();
      export const finish = () => { tasks.first.done = true; };
      export const a = () => tasks.all[0].done; //=> impure: reads-state(tasks)
      export const b = () => tasks.other.done; //=> pure
    `);
  });

  test("below a shallow copy, and not to the copy or to what it replaced", () => {
    expectFacts(`
      const BASE = { size: 1, tags: ["a"], sizes: [1] };
      const current = { ...BASE, sizes: [2] };
      export const edit = () => { current.size++; current.tags.push("b"); current.sizes.push(3); };
      export const size = () => BASE.size + BASE.sizes.length; //=> pure
      export const tags = () => BASE.tags.length; //=> impure: reads-state(BASE)
    `);
  });

  test("through a field of a class that no code in the program makes", () => {
    expectFacts(`
      const sessions = new Map<string, number>(), limits = new Map<string, number>(), visits = { count: 0 };
      export class Service {
        private readonly open = sessions;
        readonly #limits = limits;
        visits?: { count: number };
        begin(id: string) { this.open.set(id, this.#limits.get(id) ?? 0); }
        attach() { this.visits = visits; }
      }
      export const visit = (service: Service) => { service.visits!.count++; };
      export const isOpen = (id: string) => sessions.has(id); //=> impure: reads-state(sessions)
      export const limit = (id: string) => limits.get(id); //=> pure
      export const count = () => visits.count; //=> impure: reads-state(visits)
    `);
  });

  test("by another of a factory's closures, if anyone can call that", () => {
    expectFacts(`
      function cell<T>(value: T) { return [() => value, (next: T) => { value = next; }, (text: string) => text] as const; }
      const [theme, setTheme, echo] = cell("dark");
      export const brighten = () => setTheme("light");
      export const [font, setFont] = cell("serif");
      const [unit] = cell("cm");
      export const a = () => theme(); //=> impure: reads-state(theme)
      export const b = () => font(); //=> impure: reads-state(font)
      export const c = () => unit() + echo("x"); //=> pure

      function store<T>(first: T) { const box = { now: first }; return { get: () => box.now, set(next: T) { box.now = next; } }; }
      const speed = store(1), gain = store(1), pitch = store(1);
      export const setSpeed = speed.set;
      export const getPitch = pitch.get;
      addEventListener("resize", () => [2].forEach(gain.set));
      export const d = () => speed.get(); //=> impure: reads-state(speed)
      export const e = () => gain.get(); //=> impure: reads-state(gain)
      export const f = () => pitch.get(); //=> pure
    `);
  });

  test("by a callback or a bound method that is handed on while the module loads", () => {
    expectFacts(`
      class Clock { ticks = 0; tick() { this.ticks++; } reset = () => { this.ticks = 0; }; show() { return this.ticks; } }
      const a = new Clock(), b = new Clock(), c = new Clock(), d = new Clock(), e = new Clock(), f = new Clock();
      setInterval(a.tick.bind(a), 1000);
      addEventListener("click", b.reset);
      function keepTicking(clock: Clock) { setInterval(() => clock.tick(), 1000); }
      keepTicking(c);
      setInterval(d.show.bind(d), 1000);
      d.tick();
      export const tickE = e.tick.bind(e);
      async function start(clock: Clock) { await fetch("/"); clock.tick(); }
      void start(f);
      export const ofA = () => a.ticks; //=> impure: reads-state(a)
      export const ofB = () => b.ticks; //=> impure: reads-state(b)
      export const ofC = () => c.ticks; //=> impure: reads-state(c)
      export const ofD = () => d.ticks; //=> pure
      export const ofE = () => e.ticks; //=> impure: reads-state(e)
      export const ofF = () => f.ticks; //=> impure: reads-state(f)

      let polls = 0;
      function poll() { polls++; }
      poll();
      addEventListener("focus", poll);
      export const ofPolls = () => polls; //=> impure: reads-state(polls)

      const names = new Set<string>();
      export function fill(set: Set<string>, words: string[]) { words.forEach((word) => set.add(word)); }
      fill(names, ["a"]);
      export const isName = (word: string) => names.has(word); //=> pure
    `);
  });

  test("in a library's live object", () => {
    expectFacts(`
      import { BehaviorSubject } from "rxjs";
      const level = new BehaviorSubject(1), fixed = new BehaviorSubject(1);
      export const raise = () => level.next(2); //=> impure: io
      export const a = () => level.value; //=> impure: reads-state(level)
      export const b = () => level.getValue(); //=> impure: reads-state(level)
      export const c = () => fixed.value; //=> pure
      const wide = matchMedia("(min-width: 40em)");
      export const d = () => wide.matches; //=> unknown
      const home = new URL(location.href);
      export const e = () => home.host; //=> pure
    `);
  });

  test("to a variable that is declared global", () => {
    expectFacts({
      "a.ts": `
        declare global { var tracing: boolean; var injected: number; const BUILD: number; }
        export const isTracing = () => tracing; //=> impure: reads-state(tracing)
        export const a = () => injected; //=> unknown
        export const b = () => BUILD; //=> pure
      `,
      "b.ts": `export const trace = () => { globalThis.tracing = true; };`,
    });
  });
});

describe("state that passes out of view", () => {
  test("is not known to be constant, however it gets there", () => {
    expectFacts(`
      declare function unseen(...values: unknown[]): any;
      const a = { n: 1 }, b = { n: 1 }, c = { n: 1 }, d = { n: 1 }, e = { n: 1 }, f = { inner: { n: 1 } }, g = { n: 1 };
      const relay = (value: object) => unseen({ wrapped: [value] });
      const getE = () => e;
      export function leak() { unseen(a); relay(b); unseen().slot = c; unseen(() => d); unseen(getE); unseen({ ...f }); }
      (window as any).g = g;
      export const ofA = () => a.n; //=> unknown
      export const ofB = () => b.n; //=> unknown
      export const ofC = () => c.n; //=> unknown
      export const ofD = () => d.n; //=> unknown
      export const ofE = () => e.n; //=> unknown
      export const ofF = () => f.inner.n; //=> unknown
      export const ofG = () => g.n; //=> unknown
      export const caller = () => ofA() + 1; //=> unknown
    `);
  });

  test("is not known to be constant once listeners, a callback from outside or an exported closure may change it", () => {
    expectFacts(`
      import { Subject } from "rxjs";
      import { computed, ref } from "vue";
      const sent = { n: 1 }, lent = { n: 1 }, fallback = { n: 1 }, changes = new Subject<{ n: number }>();
      export const send = () => changes.next(sent);
      export const visit = (callback: (data: { n: number }) => void) => callback(lent);
      export const bump = (data = fallback) => data.n++;
      export const counter = (() => { let n = 0; return { up: () => n++, now: () => n }; })();
      const count = ref(0), twice = computed(() => count.value * 2);
      export const a = () => sent.n; //=> unknown
      export const b = () => lent.n; //=> unknown
      export const c = () => counter.now(); //=> unknown
      export const d = () => twice.value; //=> unknown
      export const e = () => fallback.n; //=> impure: reads-state(fallback)
    `);
  });

  test("stays constant where only a copy, a primitive, another part or a readonly view goes", () => {
    expectFacts(`
      import { z } from "zod";
      declare function unseen(...values: unknown[]): void;
      /** @pure */
      declare function vouched(value: unknown): void;
      const a = { n: 1, part: { n: 1 } }, b = { n: 1, list: [1] } as const, c: readonly number[] = [1], d = { n: 1 };
      const schema = z.string();
      export function leak() {
        unseen(a.n, a.part, { ...d }, b, c, schema);
        const local = d;
        unseen(() => local.n);
        vouched(d);
        console.log(d);
        void fetch("/", { body: JSON.stringify(d) });
      }
      export const all = () => a.n + b.list[0] + Math.max(...c) + d.n + Number(schema.safeParse("").success); //=> pure
    `);
  });

  test("does not take the texts in a table for the table", () => {
    expectFacts(`
      declare function unseen(value: unknown): void;
      const ALIGN = { left: "l", right: "r" };
      const style = { align: ALIGN.left, margins: { top: 0 } };
      export function edit(key: "margins") { style[key].top++; unseen({ ...style, other: ALIGN.right }); }
      export const isLeft = (align: string) => align === ALIGN.left; //=> pure
    `);
  });

  test("may have its functions called", () => {
    expectFacts(`
      declare function unseen(value: unknown): void;
      function counter() { let n = 0; return { up: () => ++n, now: () => n }; }
      const hits = counter(), tools = { twice: (n: number) => n * 2 };
      unseen([hits, tools]);
      export const a = () => hits.now(); //=> unknown
      export const b = () => tools.twice(1); //=> pure
    `);
  });

  test("is told with the place of the change or the escape", () => {
    const analysis = analyze(`declare function unseen(value: unknown): void;
      const a = { n: 1 }, b = { n: 1 }, both = [a];
      export const read = () => a.n + b.n;
      export const change = () => both[0].n++;
      unseen(b);`);
    const [read] = indexOf(analysis.program.getSourceFile(`${ROOT}/main.ts`)).units;
    expect(verdictOf(analysis, read).impurities.map((found) => describeImpurity(found, ROOT))).toEqual([
      expect.stringMatching(/^`a`, which the program changes \(\w+\.ts:4\), is read here: a\.n$/),
      expect.stringMatching(/^`b`, which code that cannot be seen may change \(\w+\.ts:5\), is read here: b\.n$/),
    ]);
  });
});

describe("a closure's read of a captured variable", () => {
  test("sees what the other closures change", () => {
    expectFacts(`
      class Bag { items: string[] = []; put(item: string) { this.items.push(item); } }
      export function basket(options: { limit: number; used: number }) {
        const items = new Set<string>(), same = items, kept = ["a"], bag = new Bag(), later: number[] = [];
        let total = 0;
        const peek = () => total;
        const a = (item: string) => items.has(item); //=> impure: reads-state(items)
        const b = () => peek(); //=> impure: reads-state(total)
        const c = () => kept.length + options.limit; //=> pure
        const d = () => options.used; //=> impure: reads-state(options)
        const e = () => bag.items.length; //=> impure: reads-state(bag)
        const f = () => later.length; //=> impure: reads-state(later)
        const add = (item: string) => { same.add(item); total++; options.used++; setTimeout(() => later.push(1)); };
        return { a, b, c, d, e, f, add, put: bag.put.bind(bag) };
      }
    `);
  });

  test("does not see what builds the variable before the closure is used", () => {
    expectFacts(`
      export function lookup(words: string[], strict: boolean) {
        const known = new Set<string>(), queue: string[] = [];
        let mode = "loose", turn = 0;
        const has = (word: string) => known.has(word + mode); //=> pure
        const size = () => queue.length + turn; //=> impure: reads-state(queue turn)
        const learn = (word: string) => known.add(word);
        words.forEach((word) => learn(word));
        if (strict) mode = "strict";
        while (size() < 3) queue.push(String(turn++));
        return has;
      }
    `);
  });

  test("follows it to the module state that it names, and out to the callers", () => {
    expectFacts(`
      const shared = { n: 1 };
      export const bump = () => shared.n++;
      export function make() {
        const alias = shared, open = [1];
        const a = () => alias.n; //=> impure: reads-state(alias)
        const b = () => open.length; //=> unknown
        return { a, b, open };
      }
    `);
  });
});

test("draining an iterator or a stream from outside is an effect", () => {
  expectFacts(`
    function* count() { for (let n = 0; n < 3; n++) yield n; }
    const serials = count();
    const sum = (numbers: Iterable<number>) => [...numbers].length; //=> pure
    export const a = () => { const [first] = serials; return first; }; //=> impure: writes-state(serials), reads-state(serials)
    export const b = (source: Generator<number>) => Array.from(source); //=> impure: mutation(source)
    export const c = (job: { steps: IterableIterator<number> }) => sum(job.steps); //=> impure: mutation(job)
    export const d = (list: number[], table: Map<string, number>) => sum(count()) + sum(list) + sum(table.values()); //=> pure
    export async function e(lines: AsyncGenerator<string>) { for await (const line of lines) return line; } //=> impure: mutation(lines)
    export async function f(input: NodeJS.ReadableStream) { for await (const _ of input); } //=> impure: io; throws
    export const h = (source: Iterator<number>) => [...{ [Symbol.iterator]: () => source }]; //=> impure: mutation(source)
    const hidden: Iterable<number> = count(), listed: Iterable<number> = [1];
    export const i = () => [...hidden]; //=> impure: writes-state(hidden), reads-state(hidden)
    export const j = () => [...listed]; //=> pure
    const dealer = () => { const deck = count(); return () => [...deck]; };
    const deal = dealer();
    export const g = () => deal(); //=> impure: writes-state(deal), reads-state(deal)
  `);
});
