// Small programs, each a type and uses of it that may or may not stand its becoming readonly. Many do not compile as
// drawn, and the test drops those.
import fc from "fast-check";

export const PRELUDE = `
declare const flag: boolean;
declare function make<T>(): T;
declare function same<T>(value: T): T;
declare function either<T>(one: T, other: T): T;
declare function need<T>(value: NoInfer<T>): void;
interface Crate<T> { readonly content: T }
`;

const pick = (...choices) => fc.constantFrom(...choices);
const mostly = (usual, ...rare) =>
  fc.oneof({ weight: 3, arbitrary: pick(usual) }, { weight: 2, arbitrary: pick(...rare) });

// `of` spells it around the type of its elements, and `change` is a call that only a mutable one allows.
const ARRAY = { of: (item) => `${item}[]`, literal: '["a"]', change: "pop()", test: (it) => `Array.isArray(${it})` };
const COLLECTIONS = [
  { ...ARRAY, of: (item) => `Array<${item}>` },
  { of: (item) => `Set<${item}>`, literal: 'new Set(["a"])', change: "clear()", test: (it) => `${it} instanceof Set` },
  {
    of: (item) => `Map<1, ${item}>`,
    literal: "new Map<1, string>()",
    change: "clear()",
    test: (it) => `${it} instanceof Map`,
  },
];

/** Ways to declare `name` with the members `n`, `xs` and, unless it is left out, `kind`. */
const DECLARATIONS = [
  (name, members) => `interface ${name} { ${members.join("; ")} }`,
  (name, members) => `type ${name} = { ${members.join("; ")} };`,
  (name, members) => `type ${name} = { ${members.join("; ")} };`,
  (name, members) => `class ${name} { ${members.map((each) => `${each} = make()`).join("; ")} }`,
  (name, [first, ...rest]) => `type ${name} = { ${first} } & { ${rest.join("; ")} };`,
  (name, [first, ...rest]) =>
    `interface ${name}Base { ${rest.join("; ")} }\ninterface ${name} extends ${name}Base { ${first} }`,
  (name, members) =>
    `type ${name}Of<T> = { ${members.join("; ").replace("string", "T")} };\ntype ${name} = ${name}Of<string>;`,
  (name, members) =>
    `interface ${name}Of<T> { ${members.join("; ").replace("string", "T")} }\ntype ${name} = ${name}Of<string>;`,
  (name, members) =>
    `interface ${name}Whole { ${members.join("; ")}; more: 1 }\ntype ${name} = Omit<${name}Whole, "more">;`,
];

/** A second type, `B`, that is like `A`. */
const RELATIVES = [
  ...DECLARATIONS.map((declare) => (members) => declare("B", members)),
  (members) => `interface B { ${members.map((each) => `readonly ${each}`).join("; ")} }`,
  (members) => `interface B { ${members.join("; ")}; extra: 1 }`,
  (members) => `interface B { ${members.join("; ")}; extra?: 1 }`,
  (members) => `type B = { ${members.at(-1)} };`,
  (members) => `type B = { ${members[0]} };`,
  (members) => `type B = Partial<{ ${members.join("; ")} }>;`,
  (members) => `type B = [{ ${members.join("; ")} }][0];`,
  (_, { literal }) => `const sample = { n: 1, kind: "a" as const, xs: ${literal} };\ntype B = typeof sample;`,
  (_, { literal }) => `const create = () => ({ n: 1, xs: ${literal} });\ntype B = ReturnType<typeof create>;`,
  (_, { of }) => `type B = Record<"xs", ${of("string")}>;`,
  (_, { of }) => `type Keyed<K extends string, V> = { [P in K]: V };\ntype B = Keyed<"xs", ${of("string")}>;`,
  (_, { of }) => `type Holder<V> = { xs: V };\ntype B = Holder<${of("string")}>;`,
  (_, { of }) => `type B = Record<string, number | string | ${of("string")}>;`,
  (_, { of }) => `type Table<V> = { [key: string]: V };\ntype B = Table<number | string | ${of("string")}>;`,
  (_, { of }) => `type B = string | number | ${of("B")} | { [key: string]: B };`,
  () => "interface B extends A { extra: 1 }",
  () => "type B = { -readonly [K in keyof A]: A[K] };",
  () => "type B = { [K in keyof A]-?: A[K] };",
  () => 'type B = Pick<A, "n" | "xs">;',
  () => "type B = Readonly<A>;",
  () => "type B = A;",
];

/** Around a type, and the way back out of a value of it. */
const NESTS = [
  [(type) => `${type}[]`, (it) => `${it}[0]`],
  [(type) => `{ inner: ${type} }`, (it) => `${it}.inner`],
  [(type) => `Crate<${type}>`, (it) => `${it}.content`],
  [(type) => `(() => ${type})`, (it) => `${it}()`],
  [(type) => `[${type}, 1]`, (it) => `${it}[0]`],
  [(type) => `Map<1, ${type}>`, (it) => `${it}.get(1)!`],
  [(type) => `Record<string, ${type}>`, (it) => `${it}.key`],
  [(type) => `(${type} | undefined)`, (it) => `${it}!`],
];

/** Expressions that hand a value on, with its type or with one made from it. */
const ROUTES = [
  (it) => `same(${it})`,
  (it) => `({ ...${it} })`,
  (it) => `({ ...${it}, added: 1 })`,
  (it) => `[${it}][0]`,
  (it) => `Object.assign({}, ${it})`,
  (it) => `Object.freeze(${it})`,
  (it) => `(() => ${it})()`,
  (it) => `((value) => { const { n, ...rest } = value; return rest; })(${it})`,
  (it) => `(flag ? ${it} : make<B>())`,
  (it) => `[make<B>(), ${it}][0]`,
  (it) => `either(${it}, make<B>())`,
  (it) => `either(make<B>(), ${it})`,
];

// Each is given `A` and `B` (nested alike), a value `a` of the first, `out` to leave the nest, and the collection.
const GUARDS = [
  ({ A, B, out }) => `
    declare function is(value: unknown): value is ${B};
    function use(value: ${A} | Date) { return is(value) ? ${out("value")}.n : value.getTime(); }`,
  ({ A, B, out }) => `
    declare function is(value: unknown): value is ${A};
    function use(value: ${B} | Date) { if (is(value)) return ${out("value")}.n; return value.getTime(); }`,
  ({ A, B }) => `
    const is = <T,>(value: unknown, like: T): value is T => value === like;
    function use(value: ${A} | Date) { return is(value, make<${B}>()) || value.getTime(); }`,
  ({ A, B }) => `
    const guards = { is: make<(value: unknown) => value is ${B}>() };
    function use(box: { value: ${A} | Date }) { const isOne = guards.is(box.value); return !guards.is(box.value) && box.value.getTime(); }`,
  ({ A, B, out }) => `
    declare function assertIs(value: unknown): asserts value is ${B};
    function use(value: ${A} | Date) { assertIs(value); need<${A}>(value); ${out("value")}.n = 1; }`,
  ({ A, B }) => `
    declare function is(value: unknown): value is ${B};
    const use = (all: (${A} | Date)[]) => all.filter((value) => !is(value)).map((date) => date.getTime());`,
  ({ A, B }) => `
    declare function is(value: unknown): value is ${B};
    function use<T extends ${A} | Date>(value: T) { switch (true) { case is(value): return 0; default: return value.getTime(); } }`,
  ({ A, B }) => `
    type Tested = (${A} | Date) & { is(): this is ${B} & Pick<Tested, "is"> };
    function use(value: Tested) { return value.is() ? 0 : value.getTime(); }`,
  ({ A, members }) => `
    function is(value: ${A} | Date): value is { ${members.join("; ")} } { return "n" in value; }
    function use(value: ${A} | Date) { while (is(value)) value = make(); return value.getTime(); }`,
  ({ A, out }) => `
    const is = (value: ${A} | Date): value is ${A} => !(value instanceof Date);
    const use = (value: ${A} | Date) => (is(value) ? ${out("value")}.n : value.getTime());`,
  ({ a, out, test }) =>
    `function use(text: string) { const xs = flag ? ${out(a)}.xs : text; return ${test("xs")} ? 0 : xs.trim(); }`,
  ({ A, B }) => `
    declare function is(value: unknown): value is ${B};
    const isWrapped = (value: ${A} | Date) => is(value);
    const use = (value: ${A} | Date) => isWrapped(value) || value.getTime();`,
  ({ A, B }) => `
    declare const Kind: { [Symbol.hasInstance](value: unknown): value is ${B} };
    const use = (value: ${A} | Date) => value instanceof Kind || value.getTime();`,
  ({ A, B }) => `
    class Checker { is(value: unknown): value is ${B} { return flag; } }
    function use(value: ${A} | Date) { const holds = new Checker().is(value); if (!holds) value.getTime(); }`,
  ({ A, B }) => `
    declare function are(all: unknown[]): all is ${B}[];
    const use = (all: ${A}[] | Date[]) => (are(all) ? 0 : all[0].getTime());`,
  ({ A, B }) => `
    declare function is(value: unknown): value is ${B};
    const use = (all: ${A}[] | Date[]) => (all.every(is) ? 0 : all[0].getTime());`,
  () => `
    const is = (value: A | Date): value is (A | Date) & { n: number } => "n" in value;
    const use = (value: A | Date) => is(value) || value.getTime();`,
  ({ of }) => `
    declare function is(value: unknown): value is { xs: ${of("unknown")} };
    function use(value: A | Date) { return is(value) ? 0 : value.getTime(); }`,
  ({ of }) => `
    declare function has<K extends string>(value: unknown, key: K): value is Record<K, ${of("string")}>;
    function use(value: A | Date) { return has(value, "xs") ? 0 : value.getTime(); }`,
];

const CONDITIONS = [
  ['job.state === "idle"', 'job.state === "busy"'],
  ['"idle" !== job.state', 'job.state === "idle"'],
  ['job["state"] === "idle"', 'job.state === "busy"'],
  ["isIdle(job.state)", 'job.state === "busy"'],
  ["job.label", "job.label === undefined && job.label"],
  ["!job.label", "job.label?.length"],
  ["job.label === undefined", "job.label?.length"],
  ['typeof job.label !== "string"', "(() => { const label = job.label; return label?.length; })()"],
  ['job.state === "idle"', '(() => { let state = job.state; state = "busy"; return state; })()'],
  ["job.label !== undefined", "job.label.length"],
];
const NAMED_CONDITIONS = CONDITIONS.flatMap(([test, later]) =>
  [
    `if (holds) return ${later};`,
    `return holds && (${later});`,
    `const also = holds; if (!also) return; return ${later};`,
  ].map(
    (rest) => () => `
      interface Job { state: "idle" | "busy"; label?: string }
      declare function isIdle(state: string): state is "idle";
      function use(job: Job) { const holds = ${test}; ${rest} }`,
  ),
);

const HANDOVERS = [
  ({ a, B }) => `const use: ${B} = ${a};`,
  ({ a, B }) => `const use = ${a} satisfies ${B};`,
  ({ a, B }) => `const use = ${a} as ${B};`,
  ({ a, B }) => `function take(given: ${B}) {}\ntake(${a});`,
  ({ a, B }) => `let use = make<${B}>();\nuse = ${a};`,
  ({ a, B }) => `const use = ${a} === make<${B}>();`,
  ({ A, B }) => `const use: ${A} = make<${B}>();`,
  ({ A, B }) => `const use: (given: ${A}) => void = (given: ${B}) => {};`,
  ({ A, B }) => `const use = make<${A}[]>().map((given: ${B}) => given);`,
  ({ A, B }) => `class Up { get(): ${B} { return make(); } }\nclass Down extends Up { get(): ${A} { return make(); } }`,
  ({ A, B }) => `interface Up { readonly it: ${B} }\ninterface Down extends Up { readonly it: ${A} }`,
  ({ A, B }) =>
    `interface Up { readonly it: ${B} }\ninterface Side { readonly it: ${A} }\ninterface Down extends Up, Side {}`,
  ({ A, B }) => `function use() { var twice: ${A}; var twice: ${B}; }`,
  ({ a, B }) =>
    `declare function take(given: ${B}): Date;\ndeclare function take(given: unknown): 0;\ntake(${a}).getTime();`,
  ({ A, B }) => `function take(given: ${A}): void;\nfunction take(given: ${B}) {}`,
  ({ a, B }) => `function* use(): Iterable<${B}> { yield ${a}; }`,
  ({ A, B }) => `function use(all: ${A}[]) { let each: ${B}; for (each of all); }`,
  ({ A, B }) => `const take = (...all: ${B}[]) => {};\ntake(...make<${A}[]>());`,
];

const GENERICS = [
  ({ A, B }) => `class Slot<T extends ${B}> {}\nconst use = new Slot<${A}>();`,
  ({ A, B }) => `class Slot<T extends ${B}> {}\nclass Use extends Slot<${A}> {}`,
  ({ a, B }) => `class Slot<T extends ${B}> { constructor(given: T) {} }\nconst use = new Slot(${a});`,
  ({ A, B }) => `type Slot<T extends ${B}> = [T];\ntype Use = Slot<${A}>;`,
  ({ A, B }) => `type Slot<T extends ${B} = ${A}> = [T];`,
  ({ A, B }) => `type Slot<T extends ${B}> = [T];\ntype Use<T extends ${A}> = Slot<T>;`,
  ({ A, B }) => `type Slot<U, T extends U> = [T];\ntype Use = Slot<${B}, ${A}>;`,
  ({ A, B }) => `declare function take<T extends ${B}>(): T;\nconst use = take<${A}>;`,
  ({ A, B }) => `declare function take<T extends ${B}>(): T;\ntype Use = typeof take<${A}>;`,
  ({ A, B }) => `declare function take<T extends ${B}>(text: TemplateStringsArray): T;\nconst use = take<${A}>\`\`;`,
  ({ a, B }) => `declare function take<T extends ${B}>(given: T): T;\ntake(${a});`,
  ({ literal, change }) => `
    declare function take<const T extends A>(given: T): T;
    take({ n: 1, kind: "a", xs: ${literal} }).xs.${change};`,
  ({ literal, of }) => `
    class Take<const T extends readonly A[]> { constructor(readonly given: T) {} }
    need<${of("string")}>(new Take([{ n: 1, kind: "a", xs: ${literal} }]).given[0].xs);`,
  ({ literal, change }) => `const use = { n: 1, kind: "a", xs: ${literal} } as const satisfies A;\nuse.xs.${change};`,
  ({ of, change }) => `
    function take<const T>(given: { item: T }[], all: T[]): T { return make(); }
    take([], [{ xs: make<${of("string")}>() }]).xs.${change};`,
  () => `
    function take<const T extends string[]>(all: T[]): T { return make(); }
    need<string[]>(take([["a"]]));`,
  () => `
    function take<const T>(all: T[]): T[] { return [...all]; }
    need<"a"[]>(take(["a"]));`,
  ({ a, out, change }) =>
    `const get = <T, K extends keyof T>(it: T, key: K) => it[key];\nget(${out(a)}, "xs").${change};`,
  ({ a, out, change }) => `const get = <V,>(it: { xs: V }) => it.xs;\nget(${out(a)}).${change};`,
  ({ a, out, change }) => `declare function get<V>(it: Record<"xs", V>): V;\nget(${out(a)}).${change};`,
  ({ a, out, of }) => `declare function get<V>(it: { xs: ${of("V")} }): V;\nget(${out(a)}).trim();`,
  ({ a, out, change }) =>
    `const get = <T extends { xs: unknown }>(it: T): T["xs"] => it.xs;\nget(${out(a)}).${change};`,
  ({ a, out }) => `function bump<T extends { n: number }>(it: T) { it.n++; return it; }\nbump(${out(a)});`,
];

/** The compiler merges the types of a choice where one is a subtype of the other, which `readonly` can undo. */
const CHOICES = [
  ({ a, B, out }) => `const use = flag ? ${a} : make<${B}>();\n${out("use")}.n = 1;`,
  ({ a, B, out }) => `const use = [make<${B}>(), ${a}];\nuse.push(make<${B}>());\n${out("use[0]")}.n++;`,
  ({ a, A, B }) => `function choose() { if (flag) return ${a}; return make<${B}>(); }\nneed<${A}>(choose());`,
  ({ a, B, out, change }) => `const use = make<${B} | undefined>() ?? ${a};\n${out("use")}.xs.${change};`,
  ({ a, B, out }) => `const use = either(${a}, make<${B}>());\n${out("use")}.n = 1;`,
  ({ a, B }) => `let use = flag ? make<${B}>() : ${a};\nuse = make<${B}>();`,
  ({ a, B, out }) => `const use = ${out(`(flag ? make<${B}>() : ${a})`)};\nif ("extra" in use) use.extra;\nelse use.n;`,
  ({ a, B }) => `const use = (flag ? [${a}] : [make<${B}>()]).reduce((count) => count + 1, 0);\nuse.toFixed();`,
  ({ a, B }) => `const use = flag ? new Set([${a}]) : new Set([make<${B}>()]);\nuse.add(make<${B}>());`,
  ({ A, B }) => `declare function first<T>(all: Set<T>): T;\nfirst(flag ? make<Set<${A}>>() : make<Set<${B}>>());`,
  ({ A, B }) => `let use: ${A} | Date = make<${B}>();\nuse.valueOf();\nneed<${B}>(use);`,
];

const CONDITIONAL_TYPES = [
  ({ A, B }) => `const use: ${A} extends ${B} ? 1 : 0 = 1;`,
  ({ A, B }) => `type Fits<T> = T extends ${B} ? 1 : 0;\nconst use: Fits<${A}> = 1;`,
  ({ A, B }) => `need<Date>(make<Exclude<${A} | Date, ${B}>>());`,
  ({ A, B }) => `need<Extract<${A} | Date, ${B}>>(make<${A}>());`,
  ({ A, B }) => `
    type Same<X, Y> = (<T>() => T extends X ? 1 : 2) extends <T>() => T extends Y ? 1 : 2 ? true : false;
    const use: Same<${A}, ${B}> = true;`,
  ({ of }) => `type Item<T> = T extends { xs: ${of("(infer I)")} } ? I : never;\nconst use: Item<A> = "a";`,
  ({ change }) => `type Part<T> = T extends { xs: infer V } ? V : never;\nmake<Part<A>>().${change};`,
  ({ change }) => `type Part<T> = T extends Record<"xs", infer V> ? V : never;\nmake<Part<A>>().${change};`,
  ({ of }) =>
    `type Keys<T> = { [K in keyof T]-?: T[K] extends ${of("unknown")} ? K : never }[keyof T];\nconst use: Keys<A> = "xs";`,
  ({ of }) => `
    type List = ${of("unknown")};
    type Lists<T> = { [K in keyof T as T[K] extends List ? K : never]: 1 };
    make<Lists<A>>().xs;`,
  ({ of }) =>
    `type Matching<T, V> = { [K in keyof T as T[K] extends V ? K : never]: 1 };\nmake<Matching<A, ${of("string")}>>().xs;`,
  ({ change }) => `type Part<T, K extends keyof T> = T[K];\nmake<Part<A, "xs">>().${change};`,
  ({ change }) => `type Key = "xs";\nmake<A[Key]>().${change};`,
  () => "type Renamed<T> = { [K in keyof T as `_${K & string}`]: T[K] };\nmake<Renamed<A>>()._n = 1;",
  () => `type Flags<T> = { [K in keyof T]: boolean };\nmake<Flags<A>>().xs = true;`,
  () => `declare function flags<T>(it: { [K in keyof T]: T[K] }): T;\nflags(make<A>()).n = 1;`,
];

const PLAIN_USES = [
  ({ a, out }) => `${out(a)}.n = 1;`,
  ({ a, out }) => `const use = ${out(a)};\nuse.n++;`,
  ({ a, out }) => `const key = "n";\n${out(a)}[key] = 1;`,
  ({ a, out, change }) => `${out(a)}.xs.${change};`,
  ({ a, out, change }) => `const { xs } = ${out(a)};\nxs.${change};`,
  ({ a, out, change }) => `const key = "xs";\nconst { [key]: held } = ${out(a)};\nheld.${change};`,
  ({ a, out, of }) => `need<${of("string")}>(${out(a)}.xs);`,
  ({ a, out }) => `const use = [...${out(a)}.xs];`,
  ({ a, out }) => `const use = ${out(a)}.n + 1;`,
  ({ a, out, literal, change }) => `(flag ? ${out(a)}.xs : ${literal}).${change};`,
  ({ a, out, change }) => `for (const each of Object.values(${out(a)})) if (typeof each === "object") each.${change};`,
  ({ a, out }) => `function count(xs: A["xs"]) { return [...xs].length; }\ncount(${out(a)}.xs);`,
];

/** A function `f`, with `xs` for its parameter, is declared in each of these ways and reached by the expression. */
const FUNCTIONS = [
  [(rest) => `function f${rest}`, "f"],
  [(rest) => `const f = function ${rest};`, "f"],
  [(rest) => `class Host { f${rest} }\nconst host = new Host();`, "host.f"],
  [(rest) => `class Host { f = function ${rest}; }\nconst host = new Host();`, "host.f"],
  [(rest) => `class Host { static f${rest} }`, "Host.f"],
  [(rest) => `const host = { f${rest} };`, "host.f"],
];

const BODIES = [
  () => "return [...xs].length;",
  () => "return [...xs].length;",
  () => "return [...xs].length;",
  () => "return xs;",
  () => "return same(xs);",
  ({ change }) => `xs.${change};`,
  ({ change }) => `const held = flag ? xs : undefined; held?.${change};`,
  ({ test }) => `const held = flag ? xs : "a"; return ${test("held")} ? 0 : held.trim();`,
  ({ of }) => `need<Readonly<${of("string")}>>(xs);`,
  () => "need<A>({ ...make<A>(), xs });",
  () => "make<A>().xs = xs;",
];

const FUNCTION_USES = [
  ({ f, literal }) => `${f}(${literal});`,
  ({ f, a, out }) => `${f}(${out(a)}.xs);`,
  ({ f, change }) => `make<Parameters<typeof ${f}>[0]>().${change};`,
  ({ f, change }) => `const use: typeof ${f} = (xs) => { xs.${change}; return make(); };`,
  ({ f, change }) => `either(${f}, (xs) => { xs.${change}; return make(); });`,
  ({ f, of }) => `const use: (xs: ${of("string")}) => unknown = ${f};`,
  ({ f, change }) => `[${f}].push((xs) => { xs.${change}; return make(); });`,
  ({ f, change }) => `declare function given<T>(take: (it: T) => unknown): T;\ngiven(${f}).${change};`,
  ({ f, change }) => `declare function tap<T>(take: (it: T) => void): T;\n${f}(tap((xs) => { xs.${change}; }));`,
  ({ change }) => `declare function given<T>(it: { f(xs: T): unknown }): T;\ngiven(host).${change};`,
  ({ of }) => `const use: typeof host = { f: (xs: ${of("string")}) => make() };`,
  ({ of }) => `const fake = { f: (xs: ${of("string")}) => make<never>() };\nneed<typeof host>(fake);`,
  ({ change }) => `const use: Partial<typeof host> = { f(xs) { xs.${change}; return make(); } };`,
  ({ change }) =>
    `type Given<T> = T extends { f(xs: infer V): unknown } ? V : never;\nmake<Given<typeof host>>().${change};`,
  ({ f, change }) => `${f} = (xs) => { xs.${change}; return make(); };`,
];

const uses = fc.oneof(
  ...[
    GUARDS,
    GUARDS,
    NAMED_CONDITIONS,
    HANDOVERS,
    HANDOVERS,
    GENERICS,
    GENERICS,
    CHOICES,
    CONDITIONAL_TYPES,
    PLAIN_USES,
  ].map((group) => pick(...group)),
);

const DECLARED = /^(?:interface|type|class|const|function) (\w+)/gm;
const exported = (text) => text.replace(DECLARED, "export $&");
const importOf = (text, from) =>
  `import { ${[...text.matchAll(DECLARED)].map(([, name]) => name)} } from "./${from}.js";`;

/** Files by name. `A`, `B` and the use stand in one file, or in files of their own. */
export const programs = fc
  .record({
    collection: mostly(ARRAY, ...COLLECTIONS),
    isTagged: fc.boolean(),
    declare: pick(...DECLARATIONS),
    relate: pick(...RELATIVES),
    nest: mostly([(type) => type, (it) => it], ...NESTS),
    route: mostly((it) => it, ...ROUTES),
    use: uses,
    fn: fc.tuple(pick(...FUNCTIONS), pick(...BODIES), pick(...FUNCTION_USES)),
    isAboutFunction: pick(false, false, false, false, true),
    isSplit: fc.boolean(),
  })
  .map(({ collection, isTagged, declare, relate, nest: [around, out], route, use, fn, isAboutFunction, isSplit }) => {
    const members = ["n: number", ...(isTagged ? ['kind: "a"'] : []), `xs: ${collection.of("string")}`];
    const parts = { ...collection, members, A: around("A"), B: around("B"), a: route(`make<${around("A")}>()`), out };
    const [[spell, f], body, useFunction] = isAboutFunction ? fn : [[]];
    const first = [
      declare("A", members),
      ...(f ? [spell(`(xs: ${collection.of("string")}) { ${body(parts)} }`)] : []),
    ].join("\n");
    const second = relate(members, collection);
    const drawn = (f ? useFunction({ ...parts, f }) : use(parts)).replace(/^ +/gm, "").trim();
    const last = isTagged ? drawn : drawn.replaceAll(' kind: "a",', "");
    if (!isSplit) return { "main.ts": `export {};\n${first}\n${second}\n${last}\n` };
    const imports = [importOf(first, "a"), importOf(second, "b")];
    return {
      "a.ts": `${exported(first)}\n`,
      "b.ts": `${/\bA\b/.test(second) ? `${imports[0]}\n` : ""}${exported(second)}\n`,
      "main.ts": `${imports.join("\n")}\n${last}\n`,
    };
  });
