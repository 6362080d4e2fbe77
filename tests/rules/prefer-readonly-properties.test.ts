import { describe, expect, it } from "vitest";
import { applyFix, expectReports, fixAll, lint } from "../support/lint.js";
import { expectSafeFixes } from "../support/safe-fixes.js";

const RULE = "prefer-readonly-properties";
const options = { exported: "fix" };
const check = (source, setup = {}) => expectSafeFixes(RULE, source, { options, ...setup });

describe("scope: conventional", () => {
  const setup = { options: { ...options, scope: "conventional" } };

  it("covers private members, and the rest of a type that is mostly readonly", () =>
    check(
      `export class Clock {
        private zone = "utc"; // report fix
        #start = 0; // report fix
        protected label = "";
        shown = true;
        private ticks = 0;
        constructor(private readonly a: number, private readonly b: number, private step: number) {} // report fix
        tick() { return [this.ticks++, this.zone, this.#start, this.label, this.shown, this.a, this.b, this.step]; }
      }
      export interface Half { readonly id: string; name: string }
      export type Most = { readonly id: string; readonly at: number; name: string }; // report fix
      export const names = (half: Half, { name }: Most) => half.name + name;`,
      setup,
    ));

  it("holds injected services to what most of the others in their class are", () => {
    const source = `declare function Service(): (target: unknown) => void;
      declare function inject(name: string): { run(): void };
      @Service() export class Loose {
        private a = inject("a");
        private names: string[] = []; // report fix
        constructor(private b: Date) {}
        use() { return [this.a, this.b, this.names]; }
      }
      @Service() export class Tight {
        private readonly a = inject("a");
        constructor(private readonly b: Date, private c: Date) {} // report fix
        use() { return [this.a, this.b, this.c]; }
      }`;
    expectReports(RULE, source, setup);
  });

  it("only suggests it for a member that nothing reads yet", () => {
    const source = `export class Draft {
      private items: string[] = []; // report
      constructor(private name: string) { this.items = []; } // report
    }`;
    const messages = expectReports(RULE, source, setup);
    expect(messages.map(({ messageId, suggestions }) => [messageId, suggestions.length])).toEqual([
      ["unread", 1],
      ["unread", 1],
    ]);
  });
});

describe("declarations", () => {
  it("reports what nothing writes after construction", () =>
    check(`
      export interface Person {
        name: string; // report fix
        "nick-name"?: string; // report fix
        onGreet: () => void; // report fix
        readonly id: number;
        age: number;
        greet(): string;
        readonly address: { street: string };
      }
      export type Shape =
        | { kind: "dot" } // report fix
        | ({ sides: number } & Person); // report fix
      const tag = Symbol("tag");
      export abstract class Account {
        static currency = "EUR"; // report fix
        #pin = 0; // report fix
        protected abstract owner: string; // report fix
        [tag]: number; // report fix
        accessor label = "";
        balance = 0;
        constructor(private bank: string) { // report fix
          this[tag] = this.#pin;
          this.bank = bank.trim();
        }
        deposit(person: Person) { this.balance += person.age++; }
      }`));

  it("leaves alone what a framework or another language may write", () =>
    check({
      "main.ts": `
        declare const marked: any;
        declare class Legacy { size: number }
        declare global { interface Visit { path: string } }
        export class Form { @marked value = ""; declare model: string }
        @marked export class Page {
          title = "";
          private route = ""; // report fix
        }`,
      "types.d.ts": "export interface Config { port: number }",
      "plain.js": "export class Plain { size = 0 }",
    }));

  it("keeps the type of a field that has no annotation", () => {
    const files = (main) => ({
      "levels.ts": "export enum Level { Low, High }\nexport const START = Level.Low;",
      "main.ts": main,
    });
    const fixed = fixAll(
      RULE,
      files(`
      import * as levels from "./levels.js";
      const LIMIT = 5;
      enum Mode { On, Off }
      const usual = Mode.On;
      export class Poller {
        a = -1; b? = "x"; c = true; d = 1n; e = LIMIT; f = Math.random() ? "a" : null; g = Mode.On; h = usual;
        i = levels.Level.Low; static j = Symbol(); k = "a" as const; l = [1]; m = Date.now(); n = \`\${LIMIT}s\`;
        o = levels.START;
        constructor(public p = 1) {}
      }`),
      { options },
    );
    expect(fixed["main.ts"].match(/readonly [^=]+/g).map((text) => text.slice(9, -1))).toEqual([
      ...["a: number", "b?: string", "c: boolean", "d: bigint", "e: number", "f: null | string", "g: Mode", "h: Mode"],
      ...["i: levels.Level", "j: symbol", "k", "l", "m", "n: string", "p"],
    ]);
  });

  it("keeps comments, tabs and CRLF", () => {
    const source = "export class A {\r\n\tpublic /* a */ size /* b */ = 1\r\n}";
    expect(fixAll(RULE, source, { options })).toBe(
      "export class A {\r\n\tpublic /* a */ readonly size: number /* b */ = 1\r\n}",
    );
  });

  it("survives code that does not compile", () =>
    void expectReports(
      RULE,
      `
      import { Missing, make } from "./missing.js";
      export class Half extends Missing {
        size: Unknown = make(); // report
        [nowhere]: number;
        grow() { this.other = 1; Object.assign(); Reflect.set(this); }
      }
      let loop = loop.next; loop[loop] = 1;
      const a = b, b = a; a.x = 1; a[b] = 2;`,
      { options },
    ));
});

describe("writes", () => {
  it("counts every form of assignment", () =>
    check(`
      export interface All { a: number; b?: number; c: number; d: number; e: number[]; f: string; g: number; h: object; i?: number; j: number }
      export interface Holder {
        inner: All; // report fix
      }
      export function write({ inner: all }: Holder) {
        all.a **= 2; delete (all.b); [all.c = 1, ...all.e] = [1]; ({ x: all.d, ...all.h } = { x: 1 });
        for (all.f in {}); --all["g"]; all.i! += 1; (all.j as number) = 1;
      }`));

  it("counts writes during construction that the compiler would reject", () =>
    check(`
      export class Base {
        static width: number;
        static { this.width = 8; }
        protected name = ""; private late = 0; private aliased = 0; private other = 0; private gone?: number; private field = 0;
        readonly copy = (this.field = 1);
        constructor(twin: Base) {
          queueMicrotask(() => { this.late = 1; });
          const self = this; self.aliased = 1; twin.other = 1; delete this.gone;
        }
      }
      export class Derived extends Base { constructor(twin: Base) { super(twin); this.name = "d"; } }`));

  it("sees through mapped types, drafts, casts and narrowing", () =>
    check(`
      import { produce } from "immer";
      export interface State {
        a: number; b: number; c: number; d: number; e: number; f: number;
        g: number; // report fix
      }
      export class Cat { lives = 9 }
      type Open<T> = { -readonly [K in keyof T]: T[K] };
      export function write(state: State, part: Pick<Partial<State>, "a">, pet: unknown) {
        part.a = 1;
        (state as Open<State>).b = 1;
        (state as any).c = 1;
        const bag = state as unknown as Record<string, number>;
        bag.d = 1;
        const loose: any = state;
        loose.e = 1;
        if (pet instanceof Cat) pet.lives--;
        return produce(state, (draft) => { draft.f = 1; });
      }`));

  it("follows an object into a variable that a logical assignment fills", () =>
    check(`
      export interface Visit { count: number }
      export interface Order { total: number }
      export interface Stock { units: number } // report fix
      export function reset(visit: Visit, order: Order, key: string) {
        let target: any;
        target ??= visit;
        target ||= order;
        target[key] = 0;
      }`));

  it("tells the members of a narrowed union apart", () =>
    check(`
      export type Job =
        | { readonly kind: "open"; tries: number }
        | { readonly kind: "done"; tries: number }; // report fix
      export function retry(job: Job) { if (job.kind === "open") job.tries++; }`));

  it("follows computed keys", () =>
    check(`
      const mark = Symbol();
      export interface Scores {
        home: number; away: number; [mark]: number;
        venue: string; // report fix
      }
      export interface Flags { dark: boolean; wide: boolean }
      export class Model { private title = ""; set(key: string, value: unknown) { (this as any)[key] = value; } }
      export class Dog { tricks = 0 }
      export function write(scores: Scores, side: "home" | "away", flags: Flags, pet: object, key: keyof Dog) {
        scores[side]++; scores[mark] = 1;
        for (const name of Object.keys(flags) as (keyof Flags)[]) flags[name] = false;
        if (pet instanceof Dog) pet[key] = 1;
      }`));

  it("follows an object into generic and untyped helpers", () =>
    check({
      "helpers.ts": `
        export function set<T, K extends keyof T>(target: T, key: K, value: T[K]) { target[key] = value; }
        export default function patch(target: any, changes: any) { for (const key in changes) target[key] = changes[key]; }
        export function clearAll<T>(items: T[], key: keyof T) { items.forEach((item) => { delete item[key]; }); }
        export class Store<T> {
          constructor(private readonly state: T) {}
          put<K extends keyof T>(key: K, value: T[K]) { this.state[key] = value; }
        }`,
      "main.ts": `
        import update, { set as assign, Store } from "./helpers.js";
        import * as helpers from "./helpers.js";
        export interface User {
          a: string; b: string; c?: string; d: string;
          e: string; // report fix
        }
        export function edit(user: User) {
          assign(user, "a", ""); update(user, { b: "" }); helpers.clearAll([user], "c"); new Store(user).put("d", "");
        }`,
    }));

  it("sees computed writes to a type that is not exported", () =>
    check({
      "helpers.ts": `
        export function set<T, K extends keyof T>(target: T, key: K, value: T[K]) { target[key] = value; }
        export function box<T>(value: T) { return { value }; }
        export interface Base { e: number }
        export function reset(base: Base, key: keyof Base) { base[key] = 0; }`,
      "main.ts": `
        import { box, set, type Base } from "./helpers.js";
        interface Passed { a: number }
        interface Own { b: number }
        interface Inferred { c: number }
        interface Named { d: number }
        class Heir implements Base { e = 0 }
        interface Kept {
          c: number; // report fix
        }
        const inferred: Inferred = { c: 0 };
        export const boxed = box(inferred);
        function make(): Named { return { d: 0 }; }
        export { make };
        export function run(key: "b"): Base {
          const passed: Passed = { a: 0 }, own: Own = { b: 0 }, kept: Kept = { c: 0 };
          set(passed, "a", kept.c);
          own[key]++;
          return new Heir();
        }`,
      "user.ts": `
        import { boxed, make } from "./main.js";
        export function bump(c: "c", d: "d") { boxed.value[c]++; make()[d]++; }`,
    }));

  it("infers the type of a receiver that no annotation gives", () =>
    check(`
      export interface Row { a: number; b: number }
      export interface Cell { c: number }
      declare function partOf<T>(whole: T): Partial<T>;
      export function clear(row: Row, key: keyof Row, cells: Map<string, Cell>, name: keyof Cell) {
        const part = partOf(row);
        part[key] = 0;
        cells.forEach((cell) => { cell[name] = 0; });
      }`));

  it("knows the functions that write their argument", () =>
    check(`
      import { merge, set } from "lodash-es";
      export interface Target {
        a: number; b: number; c: number; d: number;
        e: number; // report fix
      }
      export interface Inner { depth: number }
      export interface Outer { inner: Inner }
      export interface Merged { size: number }
      export class Options {
        retries = 0; // report fix
        constructor(given: Partial<Options>) { Object.assign(this, given); }
      }
      const { assign } = Object;
      export function write(target: Target, part: { readonly b: number }, outer: Outer, merged: Merged) {
        Object.assign(target, { a: 1 }); assign(target, part);
        Object.defineProperty(target, "c", {}); Reflect.set(target, "d", 1);
        set(outer, "inner.depth", 1); merge(merged, { size: 1 });
        return Object.assign({}, target, { e: 1 });
      }`));

  it("counts a write through a compatible type, but not through one that only shares the name", () =>
    check(`
      export interface Invoice { sent: number; readonly id: string }
      export interface Box<T> { sent: T; readonly id: string }
      export interface Base { sent: number }
      export interface Derived extends Base { readonly id: string }
      export interface Other {
        sent: number; // report fix
      }
      export interface Wrong {
        sent: string; // report fix
        readonly id: string;
      }
      export function remind(target: { sent: number; id: string }) { target.sent++; }`));

  it("takes a write to an untyped value for one to any object that can get there", () =>
    check({
      "main.ts": "export interface Near { level: number }\nexport function reset(thing: any) { thing.level = 0; }",
      "apart.ts": "export interface Apart {\n  level: number; // report fix\n}",
    }));

  it("does not count the filling of a new object or a copy", () =>
    check(`
      export interface Point {
        x: number; // report fix
      }
      export function make(from: Point) {
        const copy = { ...from }; copy.x = 1;
        const plain = { x: 0 }; plain.x = 1;
        const bare = Object.create(null); bare.x = 1;
        return [copy, plain, bare];
      }`));

  it("shares writes along extends and implements", () =>
    check(`
      export interface Counter { count: number }
      export class Clicks implements Counter { count = 0; click() { this.count++; } }
      export class Base { size = 0; grow() { this.size++; } }
      export class Big extends Base { override size = 9 }
      export class Alike {
        size = 0; // report fix
        grow() {}
      }`));

  it("follows guards and assertions", () =>
    check(`
      export interface A { a: number }
      export interface B { b: number }
      export class ByteArray { size = 0 }
      declare function mustBeA(value: unknown): asserts value is A;
      declare function isB(value: unknown): value is B;
      export function write(one: object, key: keyof A, two: Record<string, unknown>) {
        mustBeA(one); one[key] = 1;
        if (isB(two)) two.b = 1;
        const bytes = new ByteArray(); bytes.size = 1;
      }`));

  it("tells a #name from that of a base class", () =>
    check(`
      export class Base {
        #size = 0; // report fix
      }
      export class Derived extends Base { #size = 0; grow(other: Derived) { other.#size++; } }`));

  it("sees static members and this under other names", () =>
    check(`
      export class Registry {
        static a = 0; static b = 0; static c = 0; private d = 0; private e = 0; f = 0;
        static g = 0; // report fix
        static reset() { this.a = 0; Registry.b = 0; }
        touch<T extends Registry>(other: T) {
          (this.constructor as typeof Registry).c++;
          other.d++;
          const self = this as this & { extra: 1 }; self.e++;
        }
      }
      export function bump(this: Registry) { this.f++; }
      export class Patched { size = 0; patch(part: Partial<this>) { Object.assign(this, part); } }
      export const Anonymous = class { n = 0; step() { this.n++; } };`));

  it("stays silent where a mapped type renames the property", () =>
    check(`
      export interface Row { title: string }
      type Prefixed<T> = { [K in keyof T as \`row_\${K & string}\`]: T[K] };
      export function clear(row: Prefixed<Row>) { row.row_title = ""; }`));
});

describe("fixes that the compiler would reject", () => {
  it("is withheld for merged declarations and for a second base", () =>
    check(`
      export interface Merged { a: number } // report
      export interface Merged { a: number } // report
      export interface Left { b: number } // report
      interface Middle extends Left {}
      export interface Right { readonly c: number; b: number } // report
      export interface Both extends Middle, Omit<Right, "c"> {}
      export interface Root { d: number } // report fix
      interface One extends Root {}
      interface Two extends Root {}
      export interface Diamond extends One, Two {}`));

  it("is withheld for the type of such a property", () =>
    check(`
      export interface Size { width: number } // report
      interface Sized { readonly size: Size }
      interface Boxed { readonly size: { width: number } }
      export interface Both extends Sized, Boxed {}`));

  it("is withheld for a type that is tested for identity", () =>
    check(`
      type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
      declare function assertSame<A, B>(proof: Same<A, B>): void;
      export interface Tested { id: string } // report
      export interface Free { id: number } // report fix
      assertSame<Tested[], { id: string }[]>(true);`));

  it("is only suggested where a named condition would start to narrow", () =>
    check(`
      export interface Job {
        state: "idle" | "busy"; // report
        label?: string; // report
        owner: { name: string } | undefined; // report
        name?: string; // report fix
        steps: number[]; // report fix
        size: number; // report fix
      }
      declare function isText(value: unknown): value is string;
      export function describe(job: Job) {
        const isIdle = job["state"] === "idle";
        const hasLabel = isText(job.label);
        const owner = job.owner;
        const isNamed = job.name !== undefined;
        const isEmpty = job.steps.length === 0;
        const rounded = Math.round(job.size);
        if (isIdle && isNamed) return job.state === "busy";
        if (!hasLabel) return job.label?.length;
        if (!owner) return job.owner?.name;
        if (isEmpty || rounded) return [job.steps, job.size];
      }`));

  it("is withheld for a type that a guard compares with a look-alike", () =>
    check({
      "types.ts": `
        export interface Note { text: string } // report fix
        export type Reply<T> =
          | { done: true; body: T; note: Note } // report
          | { done: false; cause: string }; // report fix
        export interface Cat { lives: number } // report
        export interface Inner { depth: number } // report
        export interface Dog { tricks: number } // report fix
        export interface Puppy extends Dog { age: number } // report fix
        export interface Unmet { lives: number } // report fix`,
      "main.ts": `
        import type { Cat, Dog, Inner, Note, Puppy, Reply } from "./types.js";
        const isDone = <T,>(reply: Reply<T>): reply is { done: true; body: T; note: Note } => reply.done;
        declare function fits<T>(value: unknown, like: T): value is T;
        declare function isDog(value: unknown): value is Dog;
        declare function isPuppy(value: unknown): value is Puppy;
        export const a = (reply: Reply<1>) => (isDone(reply) ? reply.body : reply.cause);
        export const b = (pet: Cat | Dog) => (fits(pet, { lives: 9 }) ? 0 : pet.tricks);
        export const c = (all: Inner[] | Date) => fits(all, [{ depth: 0 }]) || all.getTime();
        export const d = (pet: Puppy | Cat) => (isDog(pet) ? pet.age : pet.lives);
        export const e = (pet: Dog) => isPuppy(pet) && pet.age;`,
    }));

  it("is withheld where a choice between collections would turn into a union", () =>
    check(`
      export interface Pet { readonly name: string; kind: string } // report fix
      export interface Dog extends Pet { kind: "dog" } // report
      export interface Cat extends Pet { kind: "cat" } // report fix
      export function adopt(dogs: Dog[], cats: Cat[], pets: Pet[], pet: Pet) {
        const some = dogs.length > 0 ? dogs : pets;
        const others: Pet[] = cats.length > 0 ? cats : pets;
        return [some.push(pet), others.push(pet)];
      }`));

  it("keeps the annotation that it relies on from another rule's fix in the same pass", () => {
    const source = "export class Retry { limit: number = 3; wait = 1 as number }";
    const ranges = lint(RULE, source, { options }).map(({ fix }) => source.slice(...fix.range));
    expect(ranges).toEqual(["limit: number = 3", "wait = 1 as number"]);
  });
});

describe("code that is out of sight", () => {
  it("takes a base class with no code to write what it declares", () =>
    check({
      "built.d.ts": `
        export declare class Engine { mode: string; readonly make: string; static count: number }
        export interface Part { code: string }`,
      "main.ts": `
        import { Engine, type Part } from "./built.js";
        export class Diesel extends Engine implements Part {
          override mode = "idle";
          static override count = 0;
          override make = "d"; // report fix
          code = "d1"; // report fix
        }
        export class Marine extends Diesel { override mode = "afloat" }
        export class Stall extends Error {
          override name = "Stall"; // report fix
        }`,
    }));

  it("counts the object of a method that is tagged @mutates this", () =>
    check(`
      export interface Meter {
        reading: number;
        /** @mutates this */
        advance(): void;
      }
      export interface Odometer {
        reading: number;
        unit: string; // report fix
      }
      export interface Gauge {
        level: number; // report fix
        /** @pure */
        read(): number;
      }
      export const drive = (odometer: Odometer & Meter) => odometer.advance();`));

  it("counts what is handed to a declaration that is tagged @mutates", () =>
    check({
      "built.d.ts": `
        /** @mutates task */
        export declare function postpone(reason: object, task: { due: number; log: { count: number } }): void;
        /** @mutates target */
        export declare const fill: <T>(target: T, from: Partial<T>) => void;
        export declare class Pool {
          /** @mutates worker */
          static release(worker: { busy: boolean }): void;
        }`,
      "main.ts": `
        import { fill, Pool, postpone as defer } from "./built.js";
        export interface Log { count: number }
        export interface Task {
          due: number; log: Log;
          title: string; // report fix
        }
        export interface Reason { due: number } // report fix
        export interface Form { name: string }
        export interface Hand { busy: boolean }
        export function run(reason: Reason, task: Task, form: Form, hands: Hand[]) {
          defer(reason, task); fill(form, {}); hands.forEach(Pool.release);
        }`,
    }));

  it("counts the writes of inline templates and host bindings", () =>
    check(`
      declare function Component(meta: object): (target: unknown, context: unknown) => void;
      export interface Row {
        open: boolean; hits: number; note: string; rank: number; seen: boolean;
        title: string; // report fix
      }
      export class Page { page = 1; size = 10 }
      const FOOTER = '<b (click)="row.rank += 1; page = 2" [(value)]="size"></b>';
      @Component({
        template: \`<p (click)="$any(row).open = !row.open; row!['hits'] = 0" [title]="row.title == 'a'">
          <input [(ngModel)]="row.note"> \${FOOTER}</p>\`,
        host: { "(focus)": "row.seen = true" },
      })
      export class List extends Page { row!: Row }`));

  it("only suggests while a file that could matter has an import that does not resolve", () => {
    const files = {
      "types.ts": "export interface Used { a: 1 } // report\nexport class Shut { private beta = 1 } // report fix",
      "user.ts":
        'import { send } from "./generated.js";\nimport type { Used } from "./types.js";\n(it: Used) => send(it);',
      "other.ts": 'import "./a.css";\nimport logo from "./logo.svg";\nexport interface Apart { zeta: 1 } // report fix',
    };
    expect(expectReports(RULE, files, { options })[0].message).toBe(
      '`a` seems never to be written, but the import of "./generated.js" in user.ts does not resolve. Make it `readonly` if that is so.',
    );
  });
});

describe("options", () => {
  const source = `
    export interface Public { a: number }
    interface Returned { b: number }
    interface Local { c: number }
    export class Shown { private d = 1 }
    export function make(): Returned { const local: Local = { c: 1 }; return { b: local.c }; }`;
  const repairs = (exported) =>
    lint(RULE, source, { options: { exported } }).map(({ fix }) => (fix ? "fix" : "suggest"));

  it("treats what other files can reach as `exported` says", () => {
    expect(repairs("suggest")).toEqual(["suggest", "suggest", "fix", "fix"]);
    expect(repairs("ignore")).toEqual(["fix", "fix"]);
    const [{ suggestions }] = lint(RULE, source, { options: { exported: "suggest" } });
    expect(applyFix(source, suggestions[0].fix)).toContain("{ readonly a: number }");
  });

  it("reports written properties in the mode `always`, with the place and no fix", () => {
    const written = "export interface A { a: number }\nexport const set = (it: A) => (it.a = 1);";
    expect(lint(RULE, written, { options: { mode: "always" } }).map(({ message, fix }) => [message, fix])).toEqual([
      ["`a` is not `readonly`, and is written at main.ts:2.", undefined],
    ]);
  });

  it("skips `allowNames`, and names a pattern that is not one", () => {
    expect(lint(RULE, source, { options: { allowNames: ["^[a-c]$"] } })).toHaveLength(1);
    expect(() => lint(RULE, source, { options: { allowNames: ["("] } })).toThrow('"(" in allowNames');
  });
});
