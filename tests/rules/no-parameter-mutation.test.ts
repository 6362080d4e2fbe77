import { describe, expect, it } from "vitest";
import { checkCases, messagesOf, reportedText, suggested } from "../support/cases.js";
import { expectReports, lint } from "../support/lint.js";

const RULE = "no-parameter-mutation";

describe("writes", () => {
  checkCases(RULE, {
    "every kind of assignment": `
      interface Box { n: number; tag?: string; list: number[]; rest: object; inner?: { n: number } }
      export function all(box: Box, key: "n", source: Box, table: Record<string, number>) {
        box.n = 1; // report
        box[key] **= 2; // report
        --box.n; // report
        box.tag ??= "x"; // report
        box.tag ||= "x"; // report
        box.list.length = 0; // report
        delete box.inner?.["n" as never]; // report
        (box.n)++; // report
        (box.n as number) = 1; // report
        box.inner!.n = 1; // report
        (box satisfies Box).n = 1; // report
        (<any>box).other = 1; // report
        ({ n: box.n } = source); // report
        ({ n: box.n = 1 } = source); // report
        ({ ...box.rest } = source); // report
        [, ...box.list] = source.list; // report
        for (box.tag in table) break; // report
        for ([box.n] of [[1]]) break; // report
      }`,
    "reads that look like writes": `
      export function reads(box: { key: string; n: number; list: number[] }, flag: boolean) {
        const table: Record<string, number> = {};
        let n: number;
        table[box.key] = 1;
        table[box.key]++;
        delete table[box.key];
        ({ n = box.n } = { n: undefined });
        [table[box.key]] = box.list;
        (flag ? table : {} as typeof table)[box.key] = box.n;
        for (table[box.key] of box.list) n = -box.n;
        for (const key in box) table[key] = +box.n;
        return n;
      }`,
    "parameters of every kind of function": `
      type Box = { n: number };
      export class Shelf {
        #box: Box = { n: 0 };
        constructor(box: Box, private readonly kept: Box) {
          box.n = 1; // report
          kept.n = 1; // report
        }
        set box(box: Box) { box.n = 1; } // report
        static clear(box: Box) { box.n = 0; } // report
        field = (box: Box) => { box.n = 0; }; // report
        copyTo(other: Shelf) { other.#box = this.#box; } // report
        own() { this.#box.n++; this.kept.n++; }
      }
      export const literal = { clear(box: Box) { box.n = 0; } }; // report
      export async function later(box: Box) { await 0; box.n = 0; } // report
      export function* lazily(box: Box) { yield box.n++; } // report
      export const curried = (box: Box) => (n: number) => { box.n = n; }; // report
      export const second = (n: number) => (box: Box) => { box.n = n; }; // report
      export function defaulted(list: number[] = []) { list.push(1); } // report
      export function aliasedDefault(box: Box, other = box) { other.n = 1; } // report
      export function inDefault(list: number[], last = list.pop()) { return last; } // report
      export function viaArguments(_box: Box) { arguments[0].n = 1; } // report
      export function onThis(this: Box) { this.n = 1; }
      export function decorate(fn: { (): void; label?: string }) { fn.label = "x"; } // report
      export function generic<T extends Box>(box: T) { box.n = 1; } // report
      export function untyped(box: any) { box.n = 1; } // report
      export function narrowed(value: unknown) { if (Array.isArray(value)) value.pop(); } // report
      export function either(value: string | string[]) { if (typeof value !== "string") value.sort(); } // report
      export default function (box: Box) { box.n = 1; } // report`,
    "shadowed names": `
      export function shadows(list: number[], error: { seen: boolean }) {
        { const list: number[] = []; list.push(1); }
        for (const list of [[1], [2]]) list.pop();
        try { JSON.parse(""); } catch (error: any) { error.seen = true; }
        [[1]].forEach((list) => list.pop());
        return list.length + +error.seen;
      }`,
  });
});

describe("aliases and copies", () => {
  checkCases(RULE, {
    "ways to the caller's objects": `
      type Row = { n: number; tags: string[] };
      export async function ways(rows: Row[], byId: Map<string, Row>, table: Record<string, Row>, set: Set<Row>, later: Promise<Row>) {
        rows.at(-1)!.n = 1; // report
        rows.findLast(Boolean)!.n = 1; // report
        rows.slice(1)[0].n = 1; // report
        rows.toSorted()[0].n = 1; // report
        rows.with(0, { n: 0, tags: [] })[1].n = 1; // report
        ([] as Row[]).concat(rows)[0].n = 1; // report
        [rows].flat()[0].n = 1; // report
        rows.flatMap((row) => [row])[0].n = 1; // report
        rows.map((row) => row.tags)[0].pop(); // report
        rows.map((row) => ({ row }))[0].row.n = 1; // report
        rows.map((row) => ({ ...row }))[0].tags.pop(); // report
        Array.from(set)[0].n = 1; // report
        Array.from(set, (row) => row.tags)[0].pop(); // report
        new Map(byId).get("a")!.n = 1; // report
        byId.get("a")?.tags.push("x"); // report
        byId.values().next().value!.n = 1; // report
        byId.forEach((row) => row.n++); // report
        for (const [, row] of byId) row.n++; // report
        for (const [, row] of rows.entries()) row.n++; // report
        for (const row of new Set(rows)) row.n++; // report
        for (const row of Object.values(table)) row.n++; // report
        for (const [, row] of Object.entries(table)) row.n++; // report
        for (const key in table) table[key].n++; // report
        Object.fromEntries(byId).a.n = 1; // report
        Object.assign({}, table).a.n = 1; // report
        Reflect.get(table, "a").n = 1; // report
        (await later).n = 1; // report
        (await Promise.all([later]))[0].n = 1; // report
        (await Promise.resolve(rows)).pop(); // report
        void later.then((row) => { row.n = 1; }); // report
        new WeakRef(rows).deref()?.pop(); // report
        (rows.length, rows).pop(); // report
        (rows.length ? rows : []).pop(); // report
        (rows && rows).pop(); // report
      }`,
    "copies that are safe to change": `
      type Row = { n: number; tags: string[] };
      export function copies(rows: Row[], byId: Map<string, Row>, table: Record<string, Row>, set: Set<Row>, text: string, day: Date, url: URL) {
        rows.concat().sort();
        rows.flat().reverse();
        rows.map((row) => row).pop();
        rows.map((row) => ({ ...row }))[0].n = 1;
        rows.map((row) => ({ ...row })).forEach((row) => { row.n = 1; });
        rows.map((row) => ({ ...row, tags: [...row.tags] }))[0].tags.pop();
        rows.flatMap((row) => row.tags).sort();
        rows.toReversed().shift();
        Array.from(set).sort();
        Array.of(rows).pop();
        new Array(3).fill(rows).pop();
        [...byId.values()].sort();
        new Map(byId).delete("a");
        new Set(set).clear();
        Object.keys(table).sort();
        Object.values(table).sort();
        Object.entries(table).sort().forEach((entry) => { entry[0] = "x"; });
        for (const entry of byId) entry[0] = "x";
        Object.create(rows[0]).n = 1;
        JSON.parse(JSON.stringify(rows))[0].tags.pop();
        text.split("").reverse();
        text.match(/x/g)?.shift();
        new Date(day.getTime()).setHours(0);
        new URL(url).searchParams.set("a", "b");
        new URLSearchParams(url.searchParams).sort();
        url.searchParams.getAll("a").sort();
        (rows?.slice() ?? []).sort();
        (rows.length ? [...rows] : []).sort();
      }`,
    "rest patterns copy one level": `
      type Row = { id: number; n: number; tags: string[] };
      export function omit({ id, ...rest }: Row, [first, ...others]: Row[]) {
        rest.n = id;
        rest.tags.pop(); // report
        others.push(first);
        others[0].n = 1; // report
      }
      export function defaults({ tags = [] }: Partial<Row>) { tags.push("x"); } // report`,
    "a slot that was replaced": `
      type Row = { tags: string[]; meta: { seen: boolean; notes: string[] } };
      export function replace(row: Row) {
        const copy = { ...row };
        copy.tags = [...copy.tags];
        copy.tags.push("x");
        copy.meta = { ...copy.meta };
        copy.meta.seen = true;
        copy.meta.notes.pop(); // report
      }
      export function order(row: Partial<Row>) {
        ({ tags: [] as string[], ...row }).tags.pop(); // report
        ({ ...row, tags: [] as string[] }).tags.pop();
      }
      export function apart(row: Row) {
        const pair = { given: row.tags, made: [] as string[] };
        pair.made.push("x");
        const [given, made] = [row.tags, [] as string[]];
        made.push("x");
        given.push("x"); // report
      }
      export function byIndex(rows: Row[], index: number) {
        const next = [...rows];
        next[index] = { ...next[index] };
        next[index].tags = [];
        return next;
      }
      export function byKey(table: Record<string, { n: number }>, id: string) {
        const next = { ...table };
        next[id] = { ...table[id] };
        next[id].n++;
        return next;
      }
      export function grid(cells: number[][]) {
        cells.map((row) => [...row])[0][0] = 1;
        [...cells][0][0] = 1; // report
      }`,
    "grouping the caller's objects": `
      type Row = { kind: string; n: number };
      export function inRecord(rows: Row[]) {
        const groups: Record<string, Row[]> = {};
        for (const row of rows) (groups[row.kind] ??= []).push(row);
        Object.values(groups).forEach((group) => group.sort());
        groups.a[0].n = 1; // report
      }
      export function inMap(rows: Row[]) {
        const groups = new Map<string, Row[]>();
        for (const row of rows) {
          if (!groups.has(row.kind)) groups.set(row.kind, []);
          groups.get(row.kind)!.push(row);
        }
        return groups;
      }
      export function keyedByThem(rows: Row[]) {
        const counts = new Map<Row, { n: number }>(rows.map((row) => [row, { n: 0 }]));
        counts.get(rows[0])!.n++;
        for (const count of counts.values()) count.n++;
        for (const row of counts.keys()) row.n++; // report
      }
      export function mergeDuplicates(rows: Row[]) {
        const merged: Row[] = [];
        for (const row of rows) {
          const known = merged.find(({ kind }) => kind === row.kind);
          if (known) known.n += row.n; // report
          else merged.push(row);
        }
      }
      export function tree(rows: { id: string; parent: string }[]) {
        type Node = { id: string; children: Node[] };
        const nodes = new Map<string, Node>();
        for (const row of rows) nodes.set(row.id, { ...row, children: [] });
        for (const row of rows) nodes.get(row.parent)?.children.push(nodes.get(row.id)!);
      }`,
    "control flow": `
      type Link = { n: number; next?: Link };
      export function bothBranches(list: number[], flag: boolean) {
        if (flag) list = [...list]; else list = [];
        list.pop();
      }
      export function earlyReturn(list: number[], flag: boolean) {
        let own = list;
        if (flag) return own;
        own = own.slice();
        own.pop();
      }
      export function tooLate(list: number[]) {
        const alias = list;
        list = [...list];
        alias.pop(); // report
      }
      export function swapped(list: number[]) {
        let a = list, b: number[] = [];
        [a, b] = [b, a];
        a.pop();
        b.pop(); // report
      }
      export function fallsThrough(list: number[], n: number) {
        let own: number[] = [];
        switch (n) {
          case 0: own = list;
          case 1: own.pop(); break; // report
          default: own.pop();
        }
      }
      export function caught(list: number[], text: string) {
        try { list = JSON.parse(text); } catch { /* keeps the given one */ }
        list.pop(); // report
      }
      export function orEmpty(list?: number[]) { list ??= []; list.pop(); } // report
      export function onlyWhenMissing(list?: number[]) {
        if (!list) { list = []; list.push(1); }
        return list;
      }
      export function walk(head: Link | undefined) { for (let link = head; link; link = link.next) link.n = 0; } // report
      export function stack(root: Link) {
        const pending = [root];
        while (pending.length > 0) {
          const link = pending.pop()!;
          link.n = 0; // report
          if (link.next) pending.push(link.next);
        }
      }
      export function closureAfterCopy(list: number[]) {
        list = [...list];
        [1, 2].forEach((n) => list.push(n));
        return () => list.pop();
      }
      export function setInClosure(rows: Link[]) {
        let best: Link = { n: 0 };
        rows.forEach((row) => { best = row; });
        best.n++; // report
      }`,
    "return values": `
      const identity = <T>(value: T) => value;
      const asList = <T>(value: T | T[]) => (Array.isArray(value) ? value : [value]);
      const cloned = <T>(list: T[]) => [...list];
      const firstOf = <T>(a: T, _b: T) => a;
      function* each<T>(list: T[]) { yield* list; }
      class Bag {
        constructor(private readonly list: number[]) {}
        get view() { return this.list; }
        get copy() { return [...this.list]; }
        add(n: number) { this.list.push(n); }
      }
      export function returned(list: number[], rows: { n: number }[], bag: Bag) {
        identity(list).pop(); // report
        asList(list).pop(); // report
        cloned(list).pop();
        firstOf([1], list).pop();
        firstOf(list, [1]).pop(); // report
        for (const row of each(rows)) row.n++; // report
        bag.view.pop(); // report
        bag.copy.pop();
        new Bag(list).add(1); // report
        new Bag([...list]).add(1);
        (() => list)().pop(); // report
      }`,
  });
});

describe("calls", () => {
  checkCases(RULE, {
    "mutating built-ins": `
      export function builtIns(list: number[], weak: WeakMap<object, number>, view: DataView, bytes: Uint8Array<ArrayBuffer>, buffer: ArrayBuffer, node: Buffer, params: URLSearchParams, headers: Headers, form: FormData, url: URL, box: object, ints: Int32Array) {
        list.copyWithin(0, 1); // report
        list["push"](1); // report
        list?.unshift?.(1); // report
        list.push.apply(list, [1]); // report
        list.push.apply([], list);
        [].slice.call(list).sort();
        Array.prototype.sort.call(list); // report
        list.pop.bind(list)(); // report
        weak.delete(box); // report
        view.setUint8(0, 1); // report
        bytes.set([1]); // report
        new Uint8Array(4).set(bytes);
        new Uint8Array(bytes).fill(0);
        new Uint8Array(buffer).fill(0); // report
        new DataView(bytes.buffer).setUint8(0, 1); // report
        Buffer.from(buffer).fill(0); // report
        node.writeUInt8(1); // report
        node.copy(Buffer.alloc(4));
        Buffer.alloc(4).copy(node); // report
        node.swap16(); // report
        Buffer.concat([node]).fill(0);
        new TextEncoder().encodeInto("x", bytes); // report
        crypto.getRandomValues(bytes); // report
        Atomics.add(ints, 0, 1); // report
        params.append("a", "b"); // report
        headers.set("a", "b"); // report
        form.append("a", "b"); // report
        url.hash = ""; // report
        Object.setPrototypeOf(box, null); // report
        Object.defineProperties(box, {}); // report
        Reflect.deleteProperty(box, "a"); // report
        Object.assign([], list).pop();
      }`,
    "methods, setters and overrides": `
      class Account {
        #cents = 0;
        deposit(cents: number) { this.#book(cents); return this; }
        #book(cents: number) { this.#cents += cents; }
        reset = () => { this.#cents = 0; };
        set cents(cents: number) { this.#cents = cents; }
        clone() { return new Account().deposit(this.#cents); }
        preview() { return this.#cents; }
      }
      interface Sink { take(n: number): void }
      export class Collector implements Sink { all: number[] = []; take(n: number) { this.all.push(n); } }
      interface Opaque { push(n: number): void; set(n: number): void }
      declare function elsewhere(list: number[]): void;
      export function calls(account: Account, sink: Sink, opaque: Opaque, list: number[], anything: any, visit: (list: number[]) => void) {
        account.deposit(1); // report
        account.reset(); // report
        account.cents = 1; // report
        account.clone().deposit(1).deposit(2);
        account.preview();
        sink.take(1); // report
        opaque.push(1);
        opaque.set(1);
        elsewhere(list);
        anything.push(1); // report
        visit(list);
      }`,
    "across files": {
      "lists.ts": `
        export function drop(list: number[]) { list.pop(); } // report
        export function moveInto(target: number[], source: number[]) { target.push(...source); } // report
        export default function clear({ list }: { list: number[] }) { list.length = 0; } // report`,
      "index.ts": `export { default as clear, drop as dropLast } from "./lists.js"; export * as lists from "./lists.js";`,
      "main.ts": `
        import { clear, dropLast, lists } from "./index.js";
        export function callers(list: number[], all: number[][]) {
          dropLast(list); // report
          dropLast([...list]);
          clear({ list }); // report
          lists.moveInto([], list);
          lists.moveInto(...([list, []] as [number[], number[]])); // report
          dropLast.call(undefined, list); // report
          all.forEach(dropLast); // report
          all.map((one) => [...one]).forEach(dropLast);
        }`,
    },
    "callbacks are judged by what they are given": `
      type Row = { n: number };
      declare function setState(update: (previous: Row) => Row): void;
      function tap<T>(value: T, visit: (value: T) => void) { visit(value); return value; }
      const stock: Row[] = [];
      export function callbacks(rows: Row[], names: string[]) {
        setState((previous) => { previous.n++; return previous; }); // report
        setState((previous) => { const next = { ...previous }; next.n++; return next; });
        tap({ n: 0 }, (row) => { row.n++; });
        tap(rows[0], (row) => { row.n++; }); // report
        rows.forEach((_row, index, all) => { all[index] = { n: 0 }; }); // report
        names.slice().forEach((_name, index, all) => { all[index] = ""; });
        names.reduceRight((all, name) => all.add(name), new Set<string>());
        names.reduce((all, name) => all.set(name, 1), new Map<string, number>());
        names.reduce((all, name) => Object.assign(all, { [name]: 1 }), {});
        rows.reduce((all, row) => Object.assign(all, row)); // report
        rows.reduce((sum, row) => { sum.n += row.n; return sum; }, { ...rows[0] });
        rows.reduce((best, row) => { best.n++; return row; }, { n: 0 }); // report
        rows.reduce<[Row[], Row[]]>(([even, odd], row) => { (row.n % 2 ? odd : even).push(row); return [even, odd]; }, [[], []]);
        rows.map((row) => ({ ...row })).reduce((sum, row) => { sum.n += row.n; return sum; });
        Array.from({ length: 2 }, () => ({ n: 0 })).forEach((row) => row.n++);
        stock.forEach((row) => row.n++);
        void Promise.resolve({ n: 0 }).then((row) => { row.n++; });
        void fetch("/").then((response) => response.json()).then((body) => { body.n = 1; });
        setTimeout(() => rows.pop()); // report
        ((row: Row) => { row.n++; })({ n: 0 });
        JSON.parse("{}", (_key, value) => { delete value.secret; return value; });
      }`,
    libraries: `
      import _ from "lodash";
      import fp from "lodash/fp.js";
      import set from "lodash/set.js";
      import { remove, cloneDeep, clone } from "lodash-es";
      import { List } from "immutable";
      import * as R from "ramda";
      import { setHours } from "date-fns";
      type Row = { n: number; inner: { n: number } };
      export function libraries(row: Row, rows: Row[], list: List<number>, day: Date) {
        set(row, "n", 1); // report
        fp.set("n", 1, row);
        remove(rows, { n: 1 }); // report
        _.unset(row, "n"); // report
        _.set({ ...row }, "n", 1);
        _.merge({ ...row }, { inner: { n: 1 } }); // report
        _.assign({ ...row }, { inner: { n: 1 } });
        _.sortBy(rows, "n").reverse();
        _.sortBy(rows, "n")[0].n = 1; // report
        _.forEach(rows, (each) => { each.n = 1; }); // report
        _.get(row, "inner").n = 1; // report
        _.transform(rows, (all: number[], each) => { all.push(each.n); }, []);
        _.reduce(rows, (all: number[], each) => { all.push(each.n); return all; }, []);
        clone(row).n = 1;
        clone(row).inner.n = 1; // report
        cloneDeep(row).inner.n = 1;
        list.push(1).sort();
        list.withMutations((draft) => draft.push(1));
        R.reverse(rows);
        setHours(day, 1).setMinutes(1);
      }`,
  });
});

describe("values of type any", () => {
  checkCases(RULE, {
    "are arrays where they are used as such": `
      export function arrays(order: any) {
        order.lines.push(1); // report
        order.lines.sort((a: number, b: number) => a - b); // report
        order.lines.forEach((line: any) => { line.done = true; }); // report
        order.lines.filter(Boolean).reverse();
        [...order.lines].sort();
      }`,
    "but routers, canvases and query builders are not": `
      export function others(router: any, props: any, ctx: any, query: any) {
        router.push("/");
        props.history.push("/");
        ctx.fill();
        query.sort({ age: 1 });
      }`,
  });
});

describe("the handles of frameworks", () => {
  const BUNDLED = { module: "preserve", moduleResolution: "bundler" };

  it("are known by their package", () => {
    const files = {
      "node_modules/@types/koa/index.d.ts": `export interface BaseContext { status: number }
        export type Context = BaseContext & { state: { user?: string } };`,
      "node_modules/fastify/index.d.ts": `export interface FastifyRequest { headers: Record<string, string> }`,
      "node_modules/vuex/index.d.ts": `export type Mutation<S> = (state: S) => void;
        export function createStore<S>(options: { state: S; mutations: { [key: string]: Mutation<S> }; getters: { [key: string]: (state: S) => void } }): void;`,
      "node_modules/pinia/index.d.ts": `export const store: { $patch(f: (state: { n: number }) => void): void; $subscribe(f: (state: { n: number }) => void): void };`,
      "node_modules/other/index.d.ts": `export interface BaseContext { status: number }`,
      "main.ts": `import type { FastifyRequest } from "fastify";
        import type { Context } from "koa";
        import type { BaseContext } from "other";
        import { store } from "pinia";
        import { createStore } from "vuex";
        export function reply(ctx: Context, request: FastifyRequest) { ctx.state.user = "a"; request.headers.a = "b"; }
        export function namesake(ctx: BaseContext) { ctx.status = 1; } // report
        store.$patch((state) => { state.n++; });
        store.$subscribe((state) => { state.n++; }); // report
        createStore({
          state: { n: 0 },
          mutations: { step(state) { state.n++; } },
          getters: { next(state) { state.n++; } }, // report
        });`,
    };
    expectReports(RULE, files, { compilerOptions: BUNDLED });
  });

  it("are known by their import, where the package's types do not resolve", () => {
    const source = `import type { SharedValue as Shared, Other } from "react-native-reanimated";
      export function slide(x: Shared<number>) { x.value = 1; }
      export function other(x: Other<number>) { x.value = 1; } // report`;
    expectReports(RULE, source, { compilerOptions: BUNDLED });
  });
});

describe("handles", () => {
  checkCases(RULE, {
    "property descriptors": `
      export function hide<T>(plain: PropertyDescriptor, typed: TypedPropertyDescriptor<T>, own: { enumerable: boolean }) {
        plain.enumerable = typed.enumerable = false;
        own.enumerable = false; // report
      }`,
    "a curried reducer that is only given a new seed": `
      const count = (step: number) => (totals: Map<string, number>, key: string) => totals.set(key, step);
      export const totalsOf = (keys: string[]) => keys.reduce(count(1), new Map<string, number>());`,
  });
  checkCases(RULE, {
    "the DOM": `
      export function dom(input: HTMLInputElement, event: MouseEvent, nodes: NodeListOf<HTMLElement>, list: HTMLElement[], props: { host: HTMLElement; open: boolean }, maybe: SVGElement | null, gl: WebGLRenderingContext, offscreen: OffscreenCanvasRenderingContext2D, style: CSSStyleDeclaration, page: Document, socket: WebSocket, abort: AbortController) {
        input.value = "";
        input.dataset.seen = "1";
        input.classList.add("x");
        Object.assign(input.style, { top: "0" });
        const { style: own } = input;
        own.top = "0";
        event.preventDefault();
        (event.target as HTMLInputElement).value = "";
        nodes.forEach((node) => { node.hidden = true; });
        list.forEach((node) => { node.hidden = true; });
        list[0].hidden = true;
        list.pop(); // report
        props.host.hidden = true;
        props.host = input; // report
        props.open = true; // report
        if (maybe) maybe.id = "x";
        gl.drawingBufferColorSpace = "srgb";
        offscreen.fillStyle = "red";
        style.top = "0";
        page.title = "x";
        socket.onmessage = null;
        abort.abort();
      }
      export function generic<T extends HTMLElement>(node: T) { node.hidden = true; }
      export function mixed(node: HTMLElement & { count?: number }) { node.count = 1; }
      export function narrowed(value: unknown) { if (value instanceof HTMLElement) value.hidden = true; }
      export function destructured({ currentTarget }: { currentTarget: HTMLElement }) { currentTarget.hidden = true; }
      class Widget extends HTMLElement { items: string[] = []; add(item: string) { this.items.push(item); } }
      export function custom(widget: Widget) { widget.add("x"); }
      export function lookup(byId: Map<string, HTMLElement>) { byId.get("a")!.hidden = true; }
      export function clearAll(byId: Map<string, HTMLElement>) { byId.clear(); } // report`,
    "Node and Express": `
      import { EventEmitter } from "node:events";
      import type { IncomingMessage } from "node:http";
      import type { Socket } from "node:net";
      import type { Readable } from "node:stream";
      import type { Express, Request } from "express";
      interface SignedIn extends Request { user?: string }
      class Bus extends EventEmitter { count = 0; }
      export function node(stream: Readable, message: IncomingMessage, socket: Socket, bus: Bus, request: SignedIn, app: Express) {
        stream.push("x");
        stream.unshift("x");
        delete message.headers.cookie;
        socket.allowHalfOpen = true;
        bus.count++;
        request.user = "x";
        request.body.items.push(1);
        (request as any).other = 1;
        app.locals.title = "x";
        app.use((incoming, outgoing) => { incoming.url = "/"; outgoing.locals.n = 1; });
      }
      /** @mutates body */
      function sanitize(body: { name: string }) { body.name = ""; }
      export function handler(request: Request) { sanitize(request.body); }`,
    "React, Vue and drafts": `
      import { produce, type Draft } from "immer";
      import { createReducer, createSlice, createAction } from "@reduxjs/toolkit";
      import { useState, useReducer, type ChangeEvent, type ForwardedRef, type MutableRefObject, type RefObject } from "react";
      import type { Ref, ShallowRef } from "vue";
      type State = { list: number[] };
      export function refs(old: MutableRefObject<number[]>, forwarded: ForwardedRef<number>, props: { inner: RefObject<number>; list: number[] }, count: Ref<number>, shallow: ShallowRef<State>, event: ChangeEvent<HTMLInputElement>) {
        old.current.push(1);
        if (forwarded && typeof forwarded !== "function") forwarded.current = 1;
        props.inner.current = 1;
        props.list.sort(); // report
        count.value++;
        shallow.value.list.pop();
        event.target.value = "";
      }
      export function useList() {
        const [, setState] = useState<State>({ list: [] });
        setState((previous) => { previous.list.pop(); return previous; }); // report
        useReducer((state: State) => { state.list.pop(); return state; }, { list: [] }); // report
      }
      export function recipe(draft: Draft<State>) { draft.list.pop(); }
      export function genericRecipe<T extends State>(draft: Draft<T>) { draft.list.pop(); }
      export const curried = produce((draft: State) => { draft.list.pop(); });
      export const annotated = (state: State) => produce(state, (draft: State) => { draft.list.pop(); });
      export const besideDraft = (state: State) => produce(state, () => { state.list.pop(); }); // report
      const dropLast = (state: State) => { state.list.pop(); };
      export const named = (state: State) => produce(state, dropLast);
      const added = createAction<State>("added");
      export const reducer = createReducer({ list: [] } as State, (builder) => {
        builder.addCase(added, (state, action) => {
          state.list.push(1);
          action.payload.list.sort(); // report
        });
      });
      export const onArray = createReducer([] as number[], (builder) => builder.addCase(added, (state) => { state.pop(); }));
      export function arrayDraft(draft: Draft<number[]>) { draft.pop(); }
      export const slice = createSlice({
        name: "x",
        initialState: { list: [] } as State,
        reducers: { plain: (state: State) => { state.list.pop(); }, prepared: { reducer(state) { state.list.pop(); }, prepare: () => ({ payload: undefined }) } },
        extraReducers: (builder) => { builder.addCase(added, (state) => { state.list.pop(); }); },
      });`,
    "types that only share a handle's name": `
      interface Request { seen: boolean }
      interface Element { seen: boolean }
      type Draft<T> = T & { seen: boolean };
      export function namesakes(request: Request, element: Element, draft: Draft<object>) {
        request.seen = true; // report
        element.seen = true; // report
        draft.seen = true; // report
      }`,
  });
});

describe("allowConfined", () => {
  checkCases(RULE, {
    "helpers that only get fresh data": `
      type Tree = { n: number; children: Tree[] };
      function collect(tree: Tree, into: number[]) { into.push(tree.n); tree.children.forEach((child) => collect(child, into)); }
      export function flatten(tree: Tree) { const all: number[] = []; collect(tree, all); return all; }
      function visit(tree: Tree, seen = new Set<Tree>()) { seen.add(tree); for (const child of tree.children) visit(child, seen); return seen; }
      export const size = (tree: Tree) => visit(tree).size;
      const advance = (cursor: { at: number }) => cursor.at++;
      const skipTwo = (cursor: { at: number }) => advance(cursor) + advance(cursor);
      export const parse = () => skipTwo({ at: 0 });
      export function local() { const add = (list: number[]) => list.push(1); return add([]); }
      export class Report {
        private addHeader(lines: string[]) { lines.push("#"); }
        #addFooter(lines: string[]) { lines.push("."); }
        private static pad(lines: string[]) { lines.push(""); }
        render() { const lines: string[] = []; this.addHeader(lines); this.#addFooter(lines); Report.pad(lines); return lines; }
      }`,
    "helpers that are not confined": `
      function uncalled(list: number[]) { list.pop(); } // report
      function exportedLater(list: number[]) { list.pop(); } // report
      function handedOut(list: number[]) { list.pop(); } // report
      function inShorthand(list: number[]) { list.pop(); } // report
      function onShared(list: number[]) { list.pop(); } // report
      function onField(list: number[]) { list.pop(); } // report
      function onElements(rows: { n: number }[]) { rows[0].n++; } // report
      function onUnknown(list: number[]) { list.pop(); } // report
      declare function load(): number[];
      const shared = [1];
      export function callers(rows: { n: number }[]) {
        exportedLater([]); handedOut([]); inShorthand([]); onShared(shared); onUnknown(load());
        onElements([...rows]); // report
        return [handedOut, { inShorthand }];
      }
      export class Holder {
        list = [1];
        run() { onField(this.list); this.open([]); }
        protected open(list: number[]) { list.pop(); } // report
      }
      export { exportedLater };`,
    "each parameter by itself": `
      function transfer(from: number[], to: number[]) {
        const last = from.pop(); // report
        to.push(last ?? 0);
      }
      export function take(from: number[]) { transfer(from, []); } // report`,
  });

  checkCases(
    RULE,
    {
      "turned off": `
        function add(list: number[]) { list.push(1); } // report
        export function build(names: string[]) {
          add([]);
          return names.reduce<string[]>((all, name) => { all.push(name); return all; }, []);
        }`,
    },
    { options: { allowConfined: false } },
  );
});

describe("other options", () => {
  it("allows parameters by name", () => {
    const source = `
      export function run(ctx: { n: number }, outList: number[], context: { n: number }, { outBox }: { outBox: { n: number } }) {
        const alias = ctx;
        alias.n++;
        outList.pop();
        outBox.n++;
        context.n++; // report
      }`;
    expectReports(RULE, source, { options: { allowNames: ["^ctx$", "^out"] } });
  });

  it("allows types, their subtypes and what is reached through them", () => {
    const source = `
      class Builder { parts: string[] = []; add() { this.parts.push(""); } }
      class Fancy extends Builder {}
      type Context = { user: { name: string } };
      export function run(builder: Fancy, context: Context | undefined, all: Builder[], map: Map<string, number>) {
        builder.add();
        if (context) context.user.name = "";
        all[0].add();
        all.pop(); // report
        map.clear();
      }`;
    const allowTypes = ["Builder", { from: "file", name: "Context" }, { from: "lib", name: "Map" }];
    expectReports(RULE, source, { options: { allowTypes } });
  });

  it.each([
    [{ allowNames: ["("] }, /allowNames/],
    [{ allowTypes: [{ from: "npm", name: "x" }] }, /allowTypes.*from/],
    [{ allowConfinde: true }, /allowConfinde/],
  ])("names what is wrong with %j", (options, problem) => {
    expect(() => lint(RULE, "export {};", { options })).toThrow(problem);
  });
});

describe("@mutates", () => {
  checkCases(RULE, {
    "moves the check to the callers": `
      /** @mutates target */
      export function move(target: number[], source: number[]) {
        target.push(1);
        source.pop(); // report
      }
      /**
       * Swaps the ends.
       * @mutates a - loses its last
       * @mutates b
       */
      export const both = (a: number[], b: number[]) => b.push(a.pop()!);
      /** @mutates list */
      declare function shuffle(list: number[]): void;
      interface Sorter { /** @mutates list */ sort(list: number[]): void }
      export class Quick implements Sorter { sort(items: number[]) { items.sort(); } }
      /** @mutates list */
      export function inPattern({ list }: { list: number[] }) { list.pop(); }
      /** @mutates list */
      export function overloaded(list: number[]): void;
      export function overloaded(list: string[]): void;
      export function overloaded(list: unknown[]) { list.pop(); }
      /** @mutates list */
      export function passesOn(list: number[]) { shuffle(list); }
      export function callers(list: number[], sorter: Sorter) {
        both([], list); // report
        shuffle(list); // report
        shuffle([...list]);
        sorter.sort(list); // report
        overloaded(list); // report
        passesOn(list); // report
      }`,
    "must name a parameter": `
      /** @mutates items */ // report
      export const renamed = (list: number[]) => list.length;
      /** @mutates */ // report
      export function empty() {}
      export interface Sorter {
        /** @mutates items */ // report
        sort(list: number[]): void;
        /** @mutates items */ // report
        shuffle: (list: number[]) => void;
        /** @mutates list */
        reverse: (list: number[]) => void;
      }
      /** Write \`@mutates name\` to declare a change. */
      export function prose() {}
      /** @mutates list.length */
      export function path(list: number[]) { list.length = 0; }`,
  });
});

describe("messages", () => {
  it("say what, by way of which calls, and where", () => {
    const files = {
      "src/cart.ts": `export interface Cart { lines: string[] }
        export function addLine(cart: Cart, line: string) { cart.lines.push(line); }
        /** @mutates cart */
        export function applyCoupon(cart: Cart) { addLine(cart, "coupon"); }`,
      "main.ts": `import { applyCoupon, type Cart } from "./src/cart.js";
        /** @mutates basket */
        export function preview(order: Cart) { applyCoupon({ ...order }); }`,
    };
    expect(messagesOf(RULE, files)).toEqual([
      "`cart` is mutated here: cart.lines.push(…)",
      "`@mutates basket` names no parameter of this function, which has `order`.",
      "`order` is mutated by applyCoupon → addLine (src/cart.ts:2): cart.lines.push(…)",
    ]);
  });

  it("cut the middle of a long chain", () => {
    const steps = [1, 2, 3, 4, 5, 6, 7].map((n) => `function f${n}(list: number[]) { f${n + 1}(list); }`);
    const source = [
      "export function f0(list: number[]) { f1(list); }",
      ...steps,
      "function f8(list: number[]) { list.pop(); }",
    ];
    expect(messagesOf(RULE, source.join("\n"))[0]).toBe(
      "`list` is mutated by f1 → f2 → f3 → … → f8 (main.ts:9): list.pop()",
    );
  });

  it("sit on the innermost expression, once", () => {
    const source = `export function f(rows: { tags: string[] }[]) {
      rows.forEach((row) => console.log(row.tags.sort().join()));
    }`;
    expect(reportedText(RULE, source)).toEqual(["row.tags.sort()"]);
  });
});

describe("suggestions", () => {
  const body = (code) => `export function f(xs: number[], maybe?: number[]) { ${code} }`;

  it.each([
    ["return xs.sort((a, b) => a - b);", "return xs.toSorted((a, b) => a - b);"],
    ["return maybe?.reverse()[0];", "return maybe?.toReversed()[0];"],
  ])("use the copying twin in %s", (before, after) => {
    expect(suggested(RULE, body(before), { messageId: "useTwin" })).toEqual([body(after)]);
  });

  it.each([
    ["return xs.sort();", "return [...xs].sort();"],
    ["return (maybe ?? xs).reverse();", "return [...(maybe ?? xs)].reverse();"],
    ["return maybe?.sort();", "return maybe?.slice().sort();"],
    ["const n = 1\nxs.sort().at(n)", "const n = 1\nxs.slice().sort().at(n)"],
  ])("copy first in %j where the lib has no twin", (before, after) => {
    const setup = { messageId: "copyFirst", compilerOptions: { lib: ["es2022"] } };
    expect(suggested(RULE, body(before), setup)).toEqual([body(after)]);
  });

  it.each([
    "xs.sort();",
    "void xs.sort();",
    "maybe && maybe.sort();",
    "xs.length > 1 ? xs.sort() : xs.pop();",
    "[xs].forEach((each) => each.sort());",
    "return xs.splice(0, 1);",
  ])("offer no copy where that would lose the point of %s", (code) => {
    expect(suggested(RULE, body(code), { messageId: "useTwin" })).toEqual([]);
  });

  it.each([
    [
      "export function f(xs: number[]) { xs.pop(); }",
      "/** @mutates xs */\nexport function f(xs: number[]) { xs.pop(); }",
    ],
    [
      "/** Drops one. */\r\nexport const f = (xs: number[]) => xs.pop();",
      "/**\r\n * Drops one.\r\n * @mutates xs\r\n */\r\nexport const f = (xs: number[]) => xs.pop();",
    ],
    [
      "export class A {\n\t/**\n\t * Drops one.\n\t */\n\tf({ xs }: { xs: number[] }) { xs.pop(); }\n}",
      "export class A {\n\t/**\n\t * Drops one.\n\t * @mutates xs\n\t */\n\tf({ xs }: { xs: number[] }) { xs.pop(); }\n}",
    ],
    [
      "export class A {\n  constructor(xs: number[]) { xs.pop(); }\n}",
      "export class A {\n  /** @mutates xs */\n  constructor(xs: number[]) { xs.pop(); }\n}",
    ],
    [
      "export const f = () => (xs: number[]) => xs.pop();",
      "export const f = () => /** @mutates xs */ (xs: number[]) => xs.pop();",
    ],
  ])("add a tag that ends the report in %j", (before, after) => {
    expect(suggested(RULE, before, { messageId: "addTag" })).toEqual([after]);
    expect(lint(RULE, after)).toEqual([]);
  });

  it("add no tag that would name no parameter", () => {
    expect(suggested(RULE, "export function f(_xs: number[]) { arguments[1].n = 1; }")).toEqual([]);
  });
});

it("copes with code that does not compile", () => {
  const source = `
    import { lost } from "./nowhere.js";
    export function f(box: Missing, list: number[], { a, }, ...[]) {
      lost(list).pop();
      box.n = 1; // report
      list.push(missing); // report
    }`;
  expectReports(RULE, source);
});

it("does not take a record for the deep collection that it is stored in", () => {
  const source = `
    interface Entry { day: object }
    class Book {
      byDay = new Map<object, Entry[]>();
      add(entry: Entry) { this.byDay.get(entry.day)?.push(entry); this.byDay.set(entry.day, [entry]); }
    }
    export class Shelf {
      state = { books: new Map<string, Book>() };
      #file(entry: Entry) { this.state.books.set("", new Book()); this.state.books.get("")!.add(entry); }
      fileTwice(entry: Entry) { this.#file(entry); this.#file(entry); }
    }`;
  expectReports(RULE, source);
});

it("does not find what was stored in one part of an unknown object in another", () => {
  const source = `
    interface Line { n: number }
    declare function load(): { added: Line[]; saved: Line[] };
    export function add(line: Line) { const order = load(); order.added.push(line); order.saved[0].n++; }`;
  expectReports(RULE, source);
});

describe("a private helper that hands out a closure", () => {
  const helper = (marker) => `
    function adderFor(list: number[]) {
      return (n: number) => list.push(n);${marker}
    }`;
  checkCases(RULE, {
    "is confined where every caller gives it new data": `${helper("")}
      const relay = (list: number[]) => adderFor(list);
      export const fresh = () => relay([]);
      export const copied = (list: number[]) => adderFor([...list]);`,
    "is reported where a caller passes its own parameter on": `${helper(" // report")}
      export const shared = (list: number[]) => adderFor(list);`,
    "is reported through another helper": `${helper(" // report")}
      const relay = (list: number[]) => adderFor(list);
      export const shared = (cart: { ids: number[] }) => relay(cart.ids);`,
    "is reported where a closure passes a captured parameter": `${helper(" // report")}
      export const shared = (list: number[]) => () => adderFor(list);`,
    "is reported where it is given module-level state": `${helper(" // report")}
      const all: number[] = [];
      export const shared = () => adderFor(all);`,
  });
});

it("takes `@mutates this` to describe a method with no body", () => {
  expectReports("no-parameter-mutation", {
    "built.d.ts": `
      export declare class Basket {
        /** @mutates this */
        put(item: string): void;
        /** @pure */
        size(): number;
      }`,
    "main.ts": `
      import { Basket } from "./built.js";
      interface Queue {
        /** @mutates this, into */
        drain: (into: string[]) => void;
      }
      abstract class Shape {
        /** @mutates this */
        abstract grow(): void;
      }
      export function use(basket: Basket, queue: Queue, shape: Shape, list: string[], make: () => Queue) {
        basket.put("pear"); // report
        queue.drain([]); // report
        make().drain(list); // report
        shape.grow(); // report
        new Basket().put("fig");
        return basket.size();
      }`,
  });
});
