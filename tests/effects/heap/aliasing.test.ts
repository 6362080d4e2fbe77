import { test } from "vitest";
import { expectFacts } from "../../support/facts.js";

const TYPES = "interface Node { n: number; next?: Node; tags: string[]; kids: Node[] }\n";

test("a copy is new on top and shared underneath", () => {
  expectFacts(`${TYPES}
    export function top(a: Node) { const c = { ...a }; c.n = 1; return c; } //=> pure
    export function under(a: Node) { const c = { ...a }; c.tags.push(""); } //=> impure: mutation(a)
    export function replaced(a: Node) { const c = { ...a, tags: [...a.tags] }; c.tags.push(""); } //=> pure
    export function overridden(a: Node) { const c = { tags: [""], ...(a as object) }; c.tags.push(""); } //=> impure: mutation(a)
    export function later(a: Node) { const c = { ...a }; c.tags = []; c.tags.push(""); } //=> pure
    export function sometimes(a: Node) { const c = { ...a }; if (a.n) c.tags = []; c.tags.push(""); } //=> impure: mutation(a)
    export function rest(a: Node) { const { n, ...c } = a; c.kids.pop(); return n; } //=> impure: mutation(a)
    export function assigned(a: Node) { Object.assign({}, a, { tags: [""] }).tags.pop(); } //=> pure
    export function extra(a: Node) { const c: any = { ...a }; c.more ??= []; c.more[0] = 1; } //=> pure
    export function cloned(a: Node) { structuredClone(a).kids[0].n++; } //=> pure
  `);
});

test("assignments are followed in order, through branches and loops", () => {
  expectFacts(`${TYPES}
    export function first(xs: number[]) { xs = [...xs]; xs.pop(); } //=> pure
    export function after(xs: number[]) { xs.pop(); xs = [...xs]; } //=> impure: mutation(xs)
    export function second(a: Node) { let x: Node[] = []; for (let i = 0; i < 2; i++) { x.pop(); x = a.kids; } } //=> impure: mutation(a)
    export function each(xs: Node[]) { for (const x of xs) { const c = { ...x }; c.tags = []; c.tags.push(""); } } //=> pure
    export function rows(xs: Node[]) { const cs = xs.map((x) => ({ ...x })); for (const c of cs) { c.tags = []; c.tags.push(""); } } //=> pure
    export function other(xs: Node[]) { const cs = xs.map((x) => ({ ...x })); cs[0].tags = []; cs[1].tags.push(""); } //=> impure: mutation(xs)
    export function keyed(m: Record<string, Node>, k: string) { const c = { ...m }; c[k] = { ...c[k] }; c[k].n++; } //=> pure
    export function onWrite(a: Node) { let c = a; for (const t of a.tags) { if (c === a) c = { ...a }; c.n += t.length; } } //=> pure
    export function caught(xs: number[]) { let y = xs; try { JSON.parse(xs.join()); y = []; } catch { y.pop(); } } //=> impure: mutation(xs)
    export function final(xs: number[]) { let y: number[] = []; try { y = xs; return; } finally { y.pop(); } } //=> impure: mutation(xs)
    export function cases(xs: number[], k: number) { let y = xs; switch (k) { case 0: y = []; break; default: y = [1]; } y.pop(); } //=> pure
    export function labelled(a: Node) { let y: Node[] = []; out: for (;;) { for (;;) { y = a.kids; break out; } } y.pop(); } //=> impure: mutation(a)
    export function walk(a: Node) { let at = a; while (at.next) at = at.next; at.n = 0; } //=> impure: mutation(a)
  `);
});

test("containers hold what is put in them", () => {
  expectFacts(`${TYPES}
    export function tuple(a: Node) { const [own] = [{ n: 0 }, a]; own.n++; } //=> pure
    export function turned(a: Node) { const pair = [{ n: 0 }, a]; pair.reverse(); pair[0].n++; } //=> impure: mutation(a)
    export function value(a: Node) { new Map([["k", a]]).get("k")!.n++; } //=> impure: mutation(a)
    export function key(a: Node) { const m = new Map<Node, number[]>(); m.set(a, []); m.get(a)!.push(1); } //=> pure
    export function entries(m: Record<string, Node>) { for (const [, v] of Object.entries(m)) v.n++; } //=> impure: mutation(m)
    export function groups(xs: Node[]) { const g: Record<number, Node[]> = {}; for (const x of xs) (g[x.n] ??= []).push(x); } //=> pure
    export async function promised(a: Node) { (await Promise.resolve(a)).n++; } //=> impure: mutation(a)
    export async function resolved(a: Node) { (await new Promise<Node>((done) => done(a))).n++; } //=> impure: mutation(a)
    function* all(a: Node) { yield* a.kids; }
    export function yielded(a: Node) { for (const kid of all(a)) kid.n++; } //=> impure: mutation(a)
  `);
});

test("summaries carry results and stores to callers", () => {
  expectFacts(`${TYPES}
    const pick = (a: Node, _b: Node) => a;
    const copy = (a: Node) => ({ ...a, tags: [...a.tags] });
    function put(box: { item?: Node }, item: Node) { box.item = item; }
    function own(box: Node) { box.tags = []; }
    function through(a: { item?: Node }, b: { item?: Node }, item: Node) { a.item = item; b.item!.n++; }
    export function picked(a: Node, b: Node) { pick(a, b).n++; } //=> impure: mutation(a)
    export function copied(a: Node) { copy(a).tags.pop(); } //=> pure
    export function shared(a: Node) { copy(a).kids.pop(); } //=> impure: mutation(a)
    export function stored(a: Node) { const box: { item?: Node } = {}; put(box, a); box.item!.n++; } //=> impure: mutation(a)
    export function owned(a: Node) { const c = { ...a }; own(c); c.tags.pop(); } //=> pure
    export function aliased(a: Node) { const box = {}; through(box, box, a); } //=> impure: mutation(a)
    function visit(a: Node) { a.n++; a.kids.forEach(visit); if (a.next) visit(a.next); }
    export function grafted(a: Node) { visit({ n: 0, tags: [], kids: [{ n: 0, tags: [], kids: [a] }] }); } //=> impure: mutation(a)
    export function beside(a: Node) { visit({ n: 0, tags: a.tags, kids: [] }); } //=> pure
  `);
});

test("the keys of nested maps are not changed along with their values", () => {
  expectFacts(`
    interface User { tags: string[] }
    type Index = { byDay: Map<User, Map<User, Map<User, string[]>>> };
    function note(index: Index, user: User) { index.byDay.get(user)!.get(user)!.get(user)!.push(""); }
    export function own(user: User) { note({ byDay: new Map([[user, new Map([[user, new Map([[user, []]])]])]]) }, user); } //=> pure
    export function shared(user: User) { note({ byDay: new Map([[user, new Map([[user, new Map([[user, user.tags]])]])]]) }, user); } //=> impure: mutation(user)
  `);
});

test("a key that is one of a few literals reaches only those properties", () => {
  expectFacts(`
    interface Range { from?: Date; to?: Date; notes: string[] }
    function put(range: Range, key: "from" | "to", day: Date) { range[key] = day; }
    export function noted(day: Date) { const range: Range = { notes: [] }; put(range, "to", day); range.notes.push(""); } //=> pure
    export function moved(day: Date) { const range: Range = { notes: [] }; put(range, "to", day); range.to!.setDate(1); } //=> impure: mutation(day)
  `);
});

test("a value that a typeof test shows to be no object shares nothing", () => {
  expectFacts(`
    interface Cart { items: number[] }
    const isObject = (value: unknown): value is object => typeof value === "object" && value !== null;
    function clone<T>(value: T): T {
      if (!isObject(value)) return value;
      return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, clone(part)])) as T;
    }
    function wrong<T>(value: T): T { return typeof value === "object" ? value : ({ ...value }); }
    function listOf(value: string | string[]) { return typeof value === "string" ? [value] : [...value]; }
    function run(task: { go(): void } | (() => void)) { if (typeof task !== "object") task(); }
    export function copied(cart: Cart) { clone(cart).items.pop(); } //=> unknown
    export function shared(cart: Cart) { wrong(cart).items.pop(); } //=> impure: mutation(cart)
    export function listed(value: string | string[]) { listOf(value).pop(); } //=> pure
    export function called() { run(() => console.log()); } //=> impure: log
  `);
});

test("an index that is kept in a numeric field reaches elements only", () => {
  expectFacts(`
    type Row = { seen: boolean };
    export class Cursor {
      #at = 0;
      name = "header";
      markNext(header: Row) { //=> pure
        const rows = Object.assign([{ seen: false }], { header });
        rows[this.#at].seen = true;
      }
      markNamed(header: Row) { //=> impure: mutation(header)
        const rows: Record<string, Row> = { header };
        rows[this.name].seen = true;
      }
    }
  `);
});

test("a loop is followed round for as long as a round can hand something to the next", () => {
  expectFacts(`
    type Row = { seen: boolean };
    export function lagging(rows: Row[], mine: Row) { //=> impure: mutation(rows)
      let [last, beforeLast]: Row[] = [{ seen: false }, { seen: false }];
      for (const row of rows) { const held = { row }; beforeLast.seen = mine.seen; beforeLast = last; last = held.row; }
    }
    export function hoisted(rows: Row[]) { //=> impure: mutation(rows)
      for (const row of rows) { var last: Row | undefined; if (last) last.seen = true; last = row; }
    }
    export function captured(rows: Row[]) { //=> impure: mutation(rows)
      let last: Row = { seen: false };
      let mark = () => {};
      for (const row of rows) { const earlier = last; mark = () => { earlier.seen = true; }; last = row; }
      mark();
    }
    export function own(rows: Row[]) { //=> pure
      for (const row of rows) { let copy = { ...row }; copy.seen = true; copy = row; }
    }
  `);
});

test("a path that a callee follows any number of times meets what was stored on the way", () => {
  expectFacts(`
    type Tree = { seen: boolean; items: Tree[] };
    function markDeep(tree: Tree) { tree.items[0].items[0].items[0].seen = true; }
    export function graft(a: Tree, b: Tree) { //=> impure: mutation(a b)
      a.items[0] = b;
      markDeep(a);
    }
  `);
});

test.each([
  "at - 1",
  "at / 2",
  "at ** 2",
  "at >> 1",
  "at >>> 1",
  "at << 1",
  "at & 15",
  "at | 0",
  "at ^ 1",
  "Math.floor(at)",
  "at ? 1 : 2",
])("what is stored at [%s] is an element, which a widened path of named members does not meet", (index) => {
  expectFacts(`
      type Link = { seen: boolean; next: Link; cells: Link[] };
      function markAll(link: Link) { link.cells.length = 0; if (link.next) markAll(link.next); }
      function markBoth(link: Link) { markAll(link); link.next.next.next.seen = true; }
      export function keep(link: any, value: Link, at: number) { //=> impure: mutation(link)
        link.next[${index}] = value;
        markBoth(link);
      }
    `);
});

test("an entry that a literal replaces under a computed key is the new one", () => {
  expectFacts(`
    type Rows = Record<string, { n: number }>;
    function a(rows: Rows, id: string) { const next = { ...rows, [id]: { ...rows[id] } }; next[id].n++; return next; } //=> pure
    function b(state: { rows: Rows }, id: string) { //=> pure
      let next = state;
      next = { ...state, rows: { ...state.rows, [id]: { n: 0 } } };
      next.rows[id].n++;
    }
    function c(rows: Rows, id: string, other: string) { const next = { ...rows, [id]: { n: 0 } }; next[other].n++; } //=> impure: mutation(rows)
    function d(rows: Rows, id: string) { const next = { [id]: { n: 0 }, ...rows }; next[id].n++; } //=> impure: mutation(rows)
    function e(rows: Rows, id: string) { const next = { ...rows, [id]: { n: 0 } }; id += "x"; next[id].n++; } //=> impure: mutation(rows)
  `);
});

test("what is pushed deep into an argument is found there again", () => {
  expectFacts(`
    interface Node { n: number; next: Node; items: Node[] }
    function keep(item: Node, into: Node) { into.next.next.items.push(item); return into.next.next.items[0]; }
    function f(item: Node, into: Node) { keep(item, into).n++; } //=> impure: mutation(into item)
  `);
});

test("a callee gets the elements that a hand-written iterator yields", () => {
  expectFacts(`
    class One { constructor(private readonly only: { n: number }) {} *[Symbol.iterator]() { yield this.only; } }
    const first = <T,>(items: Iterable<T>) => [...items][0];
    function a(item: { n: number }) { Array.from(new One(item))[0].n++; } //=> impure: mutation(item)
    function b(item: { n: number }) { Array.from(new One(item), (each) => each.n++); } //=> impure: mutation(item)
    function c(item: { n: number }) { first(new One(item)).n++; } //=> impure: mutation(item)
    function d(item: { n: number }) { first(new One({ ...item })).n++; } //=> pure
  `);
});

test("a path that a callee read before its own stores keeps that meaning where two of its inputs meet", () => {
  expectFacts(`
    interface Node { n: number; next: Node }
    function f(given: Node) { //=> impure: mutation(given)
      let current = { ...given };
      const ring = { n: 0 } as Node;
      ring.next = ring;
      const step = () => { const old = current.next; ring.next.next = ring; current = ring.next; return [old]; };
      step()[0].n++;
    }
  `);
});
