// Generates small programs that alias, copy, store and change their arguments. Every value is a `Box`, so any
// expression fits any place and each program runs.
import fc from "fast-check";

export const PRELUDE = `
  export interface Box { n: number; next: Box; items: Box[] }
  export function make(): Box { const box = { n: 0, items: [] } as unknown as Box; box.next = box; box.items.push(box); return box; }
  export class Holder {
    constructor(public box: Box) {}
    get(): Box { return this.box; }
    put(box: Box): this { this.box = box; return this; }
    touch(): void { this.box.n++; }
  }
  export const apply = (f: (box: Box) => Box, box: Box): Box => f(box);
  export const both = (f: (box: Box) => Box, g: (box: Box) => Box) => (box: Box): Box => g(f(box));
  export const world = { calls: 0 };
  export class Follower extends Holder {
    override get(): Box { return this.box.next; }
    override touch(): void { super.get().next.n++; }
    get first(): Box { return this.box.items[0]; }
    set first(box: Box) { this.box.items[0] = box; }
    readonly advance = (): Box => (this.box = this.box.next);
    static of(box: Box): Holder { return new Follower(box); }
  }
  export class Pair {
    constructor(private readonly left: Box, private readonly right: Box) {}
    *[Symbol.iterator](): Generator<Box> { yield this.left; yield this.right; }
  }
  export function* each(boxes: Iterable<Box>): Generator<Box> { for (const box of boxes) yield box; }
  export function* touching(boxes: Iterable<Box>): Generator<Box> { for (const box of boxes) { box.n++; yield box; } }
  export function steps(box: Box): Iterable<Box> {
    let left = 2;
    return { [Symbol.iterator]: () => ({ next: () => ({ done: left-- <= 0, value: (box = box.next) }) }) };
  }
  export const cell = (box: Box) => [(): Box => box, (next: Box): void => { box = next; }] as const;
  export function store(first: Box) {
    const state = { box: first };
    return { get: (): Box => state.box, set(box: Box): void { state.box = box; }, touch: (): void => { state.box.n++; } };
  }
  export const touch = (box: Box): void => { box.n++; };
`;

/** What the test supplies as it runs a program, and the analysis cannot see. */
const AMBIENT = "declare function unseen(value: unknown): void;";

/** Ways in which a module keeps `g` under a second name, each with an expression for it and a change through it. */
const WIRINGS = [
  ["const h = new Holder(g);", "h.get()", "h.touch();"],
  ["const h = Follower.of(g);", "h.box", "h.touch();"],
  ["const h = new Follower(g), move = h.advance;", "h.first", "move();"],
  ["const h = [k, g];", "h[1]", "for (const e of h) e.n++;"],
  ["const h: Box[] = []; h.push(g);", "h[0]", "h.forEach(touch);"],
  ["const h: Box[] = []; function keep(box: Box) { h.push(box); } keep(g);", "h[0]", "h[0].next.n++;"],
  ['const h = new Map([g].map((e) => ["k", e] as const));', 'h.get("k")!', "h.forEach((e) => e.n++);"],
  ["const h = { ...g, items: [k] };", "h", "h.next.n++;"],
  ["const { next: h, items: [item] } = g;", "h", "item.n++;"],
  ["let h = g;", "h", "h = k;"],
  ["let h = k; function choose() { h = g; }", "h", "choose();"],
  ["const [h, put] = cell(g);", "h()", "put(k);"],
  ["const h = store(g);", "h.get()", "h.touch();"],
  ["const { get: h, set: put } = store(k);", "h()", "put(g);"],
  ["const h = store(k), put = h.set;", "h.get()", "put(g);"],
  ["const h = touch.bind(null, g);", "g.next", "h();"],
  ["const h = each([g, k, g, k]);", "([...h][0] ?? k)", "for (const e of h) { e.n++; break; }"],
  ["class H { static box = g; }", "H.box", "H.box.n++;"],
  ["class H { private box = g; get() { return this.box; } }", "new H().get()", "new H().get().n++;"],
  ["const h = () => g;", "h()", "h().items[0].n++;"],
  ["setTimeout(touch.bind(null, g));", "g.next", "k.n++;"],
  ["const h = store(k); setTimeout(h.touch);", "h.get()", "g.n++;"],
  ["function watch(box: Box) { setTimeout(() => box.n++); } watch(g);", "g.next", "k.n++;"],
  ["unseen({ list: [g] });", "g.next", "k.n++;"],
  ["const h = { g }; function leak(all: object) { unseen(all); } leak(h);", "h.g", "k.n++;"],
].map(([declarations, view, change]) => ({ declarations, view, change }));

const variable = fc.constantFrom("a", "b", "x", "x", "y", "y");
const template = (parts, ...holes) => fc.tuple(...holes).map((values) => String.raw({ raw: parts }, ...values));

function grammar(helpers, wiring) {
  return fc.letrec((tie) => {
    const [value, place, statement, block] = ["value", "place", "statement", "block"].map((name) => tie(name));
    const test = fc.constantFrom("flag", "!flag", "x === a", "x !== y", "x.n > 0");
    const helper = helpers.length > 0 ? [template`${fc.constantFrom(...helpers)}(${value}, ${value}, !flag)`] : [];
    const shared = wiring ? [fc.constantFrom("g", "k", wiring.view, wiring.view)] : [];
    return {
      place: fc.oneof(variable, variable, template`${variable}.next`, template`${variable}.items[0]`),
      value: fc.oneof(
        { maxDepth: 2, depthIdentifier: "value" },
        place,
        place,
        place,
        fc.constant("make()"),
        fc.constant("make()"),
        template`({ ...${value} })`,
        template`({ ...${value}, next: ${value} })`,
        template`({ ...${place}, items: [...${place}.items] })`,
        template`({ n: 0, next: ${value}, items: [${value}] })`,
        template`Object.assign(make(), ${value})`,
        template`structuredClone(${value})`,
        template`(${test} ? ${value} : ${value})`,
        template`[${value}, ${value}][${fc.constantFrom("0", "1", "Number(flag)")}]`,
        template`[${value}, ${value}].reverse()[0]`,
        template`${place}.items.map((e) => ${fc.oneof(value, fc.constantFrom("e", "e.next", "({ ...e })"))})[0]`,
        template`${place}.items.slice(0, 2).reduce((acc, e) => ${fc.constantFrom("acc", "e", "({ ...acc, next: e })")}, ${value})`,
        template`new Map([["k", ${value}]]).get("k")!`,
        template`[...new Set([${value}])][0]`,
        template`Object.values({ p: ${value} })[0]`,
        template`new Holder(${value}).get()`,
        template`new Holder(make()).put(${value}).box`,
        template`(() => ${value})()`,
        template`apply((e) => ${fc.oneof(value, fc.constantFrom("e", "e.next"))}, ${value})`,
        template`both((e) => ({ ...e }), (e) => ${fc.constantFrom("e", "e.next")})(${value})`,
        fc.oneof(
          template`cell(${value})[0]()`,
          template`store(${value}).get()`,
          template`apply.bind(null, (e) => e.next)(${value})`,
          template`[() => ${value}, () => ${place}][Number(flag)]()`,
        ),
        fc.oneof(
          template`Follower.of(${value}).get()`,
          template`new Follower(${value}).first`,
          template`new Follower(${value}).advance()`,
          template`(${test} ? new Holder(${place}) : new Follower(${place})).get()`,
        ),
        fc.oneof(
          template`[...each([${value}])][0]`,
          template`[...each(new Pair(${value}, ${place}))][0]`,
          template`(each(${place}.items).next().value as Box)`,
          template`Array.from(new Pair(${value}, ${place}))[1]`,
          template`[...steps(${value})][0]`,
          template`[...touching([${value}])][0]`,
        ),
        ...shared,
        ...shared,
        ...helper,
        ...helper,
        ...helper,
      ),
      block: fc.array(statement, { minLength: 1, maxLength: 2 }).map((lines) => lines.join(" ")),
      statement: fc.oneof(
        { maxDepth: 2, depthIdentifier: "statement" },
        { weight: 6, arbitrary: template`${variable} = ${value};` },
        { weight: 2, arbitrary: template`${fc.constantFrom("x", "y", "x.next", "y.items[0]")}.n++;` },
        { weight: 2, arbitrary: template`${fc.constantFrom("x", "y", "x.next")}.next = ${value};` },
        template`${fc.constantFrom("x", "y")}.items = [${value}];`,
        template`${fc.constantFrom("x", "y")}.items.${fc.constantFrom("push", "unshift")}(${value});`,
        template`${fc.constantFrom("x", "y")}.items[0] = ${value};`,
        template`new Holder(${value}).touch();`,
        template`[x, y] = [y, ${value}];`,
        template`({ next: x, items: [y] } = ${value});`,
        template`if (${test}) { ${block} }`,
        template`if (${test}) { ${block} } else { ${block} }`,
        template`if (${test}) return ${value};`,
        template`for (let i = 0; i < 3; i++) { ${block} }`,
        template`for (let i = 0; i < 3; i++) { ${block} if (${test}) ${fc.constantFrom("break", "continue")}; ${block} }`,
        template`for (const e of ${place}.items.slice(0, 2)) { ${variable} = e; ${block} }`,
        template`${place}.items.slice(0, 2).forEach((e) => { ${variable} = e; ${block} });`,
        template`{ const later = () => { ${block} }; ${block} later(); }`,
        template`try { ${block} if (${test}) throw new Error(); ${block} } catch { ${block} }`,
        template`try { ${block} } finally { ${block} }`,
        template`if (${test}) ${fc.constantFrom("world.calls++", "Math.random()")};`,
        fc.oneof(
          template`{ const [get, put] = cell(${value}); if (${test}) put(${value}); ${variable} = get(); }`,
          template`{ const { get, set, touch } = store(${value}); ${fc.constantFrom("touch();", "")} set(${value}); ${fc.constantFrom("touch();", "x = get();")} }`,
          template`{ const tasks = [touch.bind(null, ${value}), () => { ${block} }]; ${block} for (const task of tasks) task(); }`,
        ),
        fc.oneof(
          template`Follower.of(${value}).touch();`,
          template`new Follower(${value}).first = ${value};`,
          template`{ const held = new Follower(${value}), { advance } = held; advance(); ${variable} = held.box; }`,
          template`{ class Local { box = ${place}; use() { ${block} return this.box; } } ${variable} = new Local().use(); }`,
        ),
        fc.oneof(
          template`for (const e of new Pair(${value}, ${place})) { ${variable} = e; ${block} }`,
          template`for (const e of steps(${value})) ${variable} = e;`,
          template`{ const rest = each([${value}, ${place}]); rest.next(); ${block} [${variable}] = rest; }`,
          template`{ function* local() { yield ${place}; ${block} yield ${place}; } [x, y = x] = [...local()]; }`,
        ),
        ...(wiring ? [{ weight: 3, arbitrary: fc.constant(`{ ${wiring.change} }`) }] : []),
        ...helper.map((call) => template`${call};`),
      ),
    };
  });
}

function functionNamed(name, helpers, wiring) {
  const { statement, value } = grammar(helpers, wiring);
  const body = fc.array(statement, { minLength: 1, maxLength: 3 }).map((lines) => lines.join("\n  "));
  return template`export function ${fc.constant(name)}(a: Box, b: Box, flag: boolean): Box {
  let x = ${fc.constantFrom("make()", "make()", "a", "{ ...a }")}, y = make();
  ${body}
  return ${value};
}`;
}

export const FUNCTIONS = ["first", "second", "third"];
/** They take nothing and give a number, which only a change of the module's state can alter. */
export const READERS = ["byName", "byHolder"];

function readerNamed(name, start) {
  const way = fc.constantFrom(
    "$.n",
    "$.next.n",
    "$.items[0].n",
    "$.items.length",
    "apply((e) => e.next, $).n",
    "({ ...$ }).n",
  );
  return way.map((text) => `export function ${name}(): number { return ${text.replace("$", start)}; }`);
}

function moduleWith(wiring) {
  const functions = FUNCTIONS.map((name, index) => functionNamed(name, FUNCTIONS.slice(0, index), wiring));
  const state = wiring ? [fc.constant(`const g = make(), k = make();\n${wiring.declarations}`)] : [];
  const readers = wiring ? [readerNamed(READERS[0], "g"), readerNamed(READERS[1], wiring.view)] : [];
  const names = "apply, both, cell, each, Follower, Holder, make, Pair, steps, store, touch, touching, world, type Box";
  return fc
    .tuple(...state, ...functions, ...readers)
    .map((parts) => `import { ${names} } from "./prelude.js";\n${AMBIENT}\n${parts.join("\n")}\n`);
}

export const program = fc.oneof({ weight: 2, arbitrary: moduleWith(undefined) }, fc.oneof(...WIRINGS.map(moduleWith)));
