import fs from "node:fs";
import { createRequire } from "node:module";
import { describe, expect, it } from "vitest";
import { compileHere, disagreements, each, untried } from "../support/agreement.js";

const require = createRequire(import.meta.url);

/** The specifier of a module, and those of its exports that are not internal. */
function moduleOf(name) {
  const types = fs.readFileSync(require.resolve(`fp-ts/lib/${name}.d.ts`), "utf8");
  const isDeclared = ([key]) => key === "let" || new RegExp(`declare (const|function) ${key}\\b`).test(types);
  return [
    `fp-ts/lib/${name}.js`,
    Object.fromEntries(Object.entries(require(`fp-ts/lib/${name}.js`)).filter(isDeclared)),
  ];
}

const load = (names) => Object.fromEntries(Object.entries(names).map(([alias, name]) => [alias, moduleOf(name)]));

const HELPERS = load({ F: "function", O: "Option", E: "Either", T: "Task", Eq: "Eq", Ord: "Ord", N: "number" });

const inputs = {
  x: ["{ n: 1 }"],
  y: ["{ n: 2 }", "{ n: 1 }", "{ n: 0 }"],
  xs: ["[{ n: 2 }, { n: 1 }, { n: 3 }]", "[{ n: 1 }]", "[]", "[{ n: 1 }]"],
  ys: ["[{ n: 1 }, { n: 4 }]", "[{ n: 4 }]", "[{ n: 1 }]", "[]"],
  full: ["[{ n: 2 }, { n: 1 }, { n: 3 }]", "[{ n: 1 }]"],
  pairs: ["[['a', { n: 1 }], ['b', { n: 2 }]]"],
  rec: ["{ a: { n: 1 }, b: { n: 2 } }", "{ b: { n: 1 } }", "{}", "{ a: { n: 1 } }"],
  other: ["{ a: { n: 3 }, c: { n: 2 } }", "{ c: { n: 1 } }", "{ c: { n: 1 } }", "{}"],
  dict: ["new Map([[{ n: 1 }, { n: 1 }], [{ n: 2 }, { n: 2 }]])", "new Map([[{ n: 3 }, { n: 1 }]])", "new Map()"],
  bag: ["new Set([{ n: 1 }, { n: 2 }])", "new Set([{ n: 3 }])", "new Set()", "new Set([{ n: 1 }])"],
  bag2: ["new Set([{ n: 1 }, { n: 4 }])", "new Set([{ n: 5 }])", "new Set([{ n: 5 }])", "new Set()"],
  o: ["O.some({ n: 1 })", "O.some({ n: 2 })", "{ ...O.none }"],
  e: ["E.right({ n: 1 })", "E.right({ n: 2 })", "E.left({ n: 3 })"],
  flag: ["true", "false"],
};

const callbacks = {
  pass: "(a) => a",
  second: "(a, b) => b",
  third: "(a, b, c) => c",
  make: "() => ({ n: 0 })",
  one: "(a) => a.n === 1",
  secondIsOne: "(a, b) => b.n === 1",
  alike: "(a, b) => a.n === b.n",
  order: "(a, b) => a.n - b.n",
  name: "() => 'a'",
  some: "(a) => O.some(a)",
  someSecond: "(a, b) => O.some(b)",
  sided: "(a) => (a.n === 1 ? E.left(a) : E.right(a))",
  sidedSecond: "(a, b) => (b.n === 1 ? E.left(b) : E.right(b))",
  list: "(a) => [a]",
  listSecond: "(a, b) => [b]",
};

const EQ = "Eq.fromEquals(alike)";
const ORD = "Ord.fromCompare(order)";
const MONOID = "{ concat: second, empty: x }";
const APPLICATIVE = "E.getApplicativeValidation({ concat: (a, b) => b })";

async function expectAgreement(names, text, more = {}) {
  const tested = load(names);
  const setup = { modules: { ...HELPERS, ...load(more.modules ?? {}), ...tested }, inputs, compile: compileHere };
  const { faults, written } = await disagreements({ ...setup, callbacks: { ...callbacks, ...more.callbacks } }, text);
  expect(faults).toEqual([]);
  expect(untried("fp-ts", tested, written, (specifier) => [/(\w+)\.js/.exec(specifier)[1]])).toEqual(
    more.untried ?? [],
  );
}

/** The readonly modules give their argument back in more cases than the samples show. */
const loosely = (module, text) =>
  module.startsWith("Readonly")
    ? text.replace(/ *~?(;(?=\s|$)|\n|$)/g, (end) => ` ~${end.replace(/[ ~]/g, "")}`).replace(/(^|[;\n])\s*~/g, "$1")
    : text;

const filtering = (self) => `
  M.map(pass)(${self}); M.mapWithIndex(second)(${self}); M.filter(one)(${self}); M.filterWithIndex(secondIsOne)(${self})
  M.filterMap(some)(${self}); M.filterMapWithIndex(someSecond)(${self}); M.compact(M.map(some)(${self}))
  M.partition(one)(${self}); M.partitionWithIndex(secondIsOne)(${self}); M.separate(M.map(sided)(${self}))
  M.partitionMap(sided)(${self}); M.partitionMapWithIndex(sidedSecond)(${self}); M.isEmpty(${self}); M.size(${self})`;

const folds = (self, first = "") => `
  M.reduce${first}(x, second)(${self}); M.reduceWithIndex${first}(x, third)(${self})
  M.reduceRight${first}(x, pass)(${self}); M.reduceRightWithIndex${first}(x, second)(${self})
  M.foldMap${first}(${MONOID})(pass)(${self}); M.foldMapWithIndex${first}(${MONOID})(second)(${self})`;

const traversals = (self) => `
  M.traverse(${APPLICATIVE})(sided)(${self}); M.traverseWithIndex(${APPLICATIVE})(sidedSecond)(${self})
  M.sequence(${APPLICATIVE})(M.map(E.right)(${self})); M.getEq(${EQ}).equals(${self}, M.map((a) => ({ n: a.n }))(${self}))`;

const arrays = (self) => `${filtering(self)}; ${folds(self)}; ${traversals(self)}
  ${each("reverse head last tail init copy toArray isNonEmpty", `M.#(${self})`)} M.of(x); M.zero(); M.range(1, 2)
  ${each("takeLeft takeRight dropLeft dropRight rotate splitAt chunksOf lookup deleteAt", `M.#(0)(${self}); M.#(1)(${self}); M.#(5)(${self})`)}
  ${each("takeLeftWhile dropLeftWhile spanLeft every some exists findIndex findLastIndex findFirst findLast", `M.#(one)(${self})`)}
  ${each("append appendW prepend prependW intersperse prependAll updateHead updateLast", `M.#(x)(${self})`)}
  ${each("findFirstMap findLastMap", `M.#(some)(${self})`)} ${each("modifyHead modifyLast", `M.#(make)(${self})`)}
  ${each("insertAt updateAt", `M.#(0, x)(${self})`)} M.modifyAt(0, pass)(${self}); M.lookup(0, ${self}); M.isOutOfBound(0, ${self})
  ${each("concat concatW", `M.#(ys)(${self})`)} ${each("alt altW", `M.#(() => ys)(${self})`)}
  M.zip(${self})(${self}); M.zip(${self}, ${self}); M.zipWith(${self}, ${self}, second); M.unzip(M.zip(${self}, ${self}))
  M.flatMap(list)(${self}); M.flatMap(${self}, list); M.chain(list)(${self}); M.chainWithIndex(listSecond)(${self}); M.flatten([${self}, full])
  M.sort(${ORD})(${self}); M.sortBy([${ORD}])(${self}); M.uniq(${EQ})(${self}); M.getOrd(${ORD}).compare(${self}, full)
  ${each("union intersection difference", `M.#(${EQ})(ys)(${self})`)} M.elem(${EQ})(x)(${self}); M.elem(${EQ})(x, ${self})
  M.scanLeft(x, second)(${self}); M.scanRight(x, pass)(${self}); M.intercalate(${MONOID})(y)(${self}); M.getShow({ show: name }).show(${self})
  ${each("rights lefts", `M.#(M.map(sided)(${self}))`)} M.fromOption(o); M.fromEither(e); M.fromPredicate(one)(x); M.fromArray(${self})
  ${each("getSemigroup getMonoid", `M.#().concat(${self}, ys) ~`)} M.unfold(x, (a) => (one(a) ? O.some([a, { n: 0 }]) : O.none))`;

describe("collections", () => {
  it.each(["Array", "ReadonlyArray"])("%s", (module) =>
    expectAgreement(
      { M: module },
      loosely(
        module,
        `${arrays("xs")}; ${each("union intersection difference", `M.#(${EQ})(xs, ys)`)} M.makeBy(2, make); M.replicate(2, x); ${each("match matchW", "M.#(make, pass)(xs)")}
        ${each("matchLeft matchLeftW foldLeft matchRight matchRightW foldRight", "M.#(make, pass)(xs); M.#(make, second)(xs)")}`,
      ),
    ),
  );

  it.each(["NonEmptyArray", "ReadonlyNonEmptyArray"])("%s", (module) =>
    expectAgreement(
      { M: module },
      loosely(
        module,
        `${arrays("full")}; M.makeBy(make)(2); M.replicate(x)(2); ${each("min max", `M.#(${ORD})(full)`)}
        ${each("extract unprepend unappend fromReadonlyArray fromReadonlyNonEmptyArray", "M.#(full)")}
        ${each("matchLeft matchRight", "M.#(pass)(full); M.#(second)(full)")}
        M.concatAll(${MONOID})(full); M.group(${EQ})(full); M.groupBy(name)(full)`,
      ),
    ),
  );

  it.each(["Record", "ReadonlyRecord"])("%s", (module) =>
    expectAgreement(
      { M: module },
      loosely(
        module,
        `${filtering("rec")}; ${folds("rec")}; ${folds("rec", "(Ord.fromCompare(make))")}; ${traversals("rec")}
        ${each("keys toEntries toArray toReadonlyArray fromRecord toRecord", "M.#(rec)")} M.fromEntries(pairs); M.singleton("a", x)
        ${each("lookup deleteAt pop", 'M.#("a")(rec)')} ${each("lookup has", 'M.#("a", rec)')} ${each("every some", "M.#(one)(rec)")}
        ${each("upsertAt insertAt updateAt", 'M.#("a", x)(rec) ~; M.#("a", rec.a)(rec) ~')} M.modifyAt("a", pass)(rec)
        M.collect(second)(rec); M.collect(Ord.fromCompare(make))(second)(rec);
        ${each("union intersection", "M.#({ concat: second })(other)(rec)")} M.difference(other)(rec)
        M.getMonoid({ concat: second }).concat(rec, other)`,
      ),
    ),
  );

  it.each(["Map", "ReadonlyMap"])("%s", (module) =>
    expectAgreement(
      { M: module },
      loosely(
        module,
        `${filtering("dict")}; ${folds("dict", `(${ORD})`)}; M.singleton(x, y); M.fromMap(dict); M.toMap(dict)
        ${each("keys values toArray toReadonlyArray", `M.#(${ORD})(dict)`)} M.collect(${ORD})(second)(dict)
        ${each("member lookup", `M.#(${EQ})(x, dict)`)} ${each("member lookup deleteAt pop", `M.#(${EQ})(x)(dict)`)}
        ${each("upsertAt insertAt updateAt", `M.#(${EQ})(x, y)(dict) ~`)} M.modifyAt(${EQ})(x, pass)(dict)`,
      ),
    ),
  );

  it.each(["Set", "ReadonlySet"])("%s", (module) =>
    expectAgreement(
      { M: module },
      loosely(
        module,
        `${each("isEmpty size fromSet toSet", "M.#(bag)")} M.singleton(x); ${each("fromArray fromReadonlyArray", `M.#(${EQ})(xs)`)}
        ${each("toArray toReadonlyArray", `M.#(${ORD})(bag)`)} ${each("every some filter partition", "M.#(one)(bag)")}
        M.map(${EQ})(pass)(bag); M.chain(${EQ})((a) => new Set([pass(a)]))(bag); M.filterMap(${EQ})(some)(bag)
        ${each("insert remove elem", `M.#(${EQ})(x)(bag)`)} M.toggle(${EQ})(x)(bag) ~; M.reduce(${ORD})(x, second)(bag)
        ${each("union intersection difference isSubset", `M.#(${EQ})(bag2)(bag); M.#(${EQ})(bag, bag2)`)} M.getEq(${EQ}).equals(bag, bag2)`,
      ),
    ),
  );
});

/** How a value of each kind is run, which also tells how to write one. */
const RUNS = { Reader: "(y)", ReaderIO: "(y)()", ReaderTask: "(y)()", IO: "()", Task: "()", "": "" };
const HEADS = {
  Reader: "() => ",
  ReaderIO: "() => () => ",
  ReaderTask: "() => async () => ",
  IO: "() => ",
  Task: "async () => ",
  "": "",
};
const carrierOf = (kind) => kind.replace(/Either|Option|Identity/, "");
const valueOf = (kind, value) =>
  `${HEADS[carrierOf(kind)]}${kind.endsWith("Either") ? `E.right(${value})` : kind.endsWith("Option") ? `O.some(${value})` : value}`;

const INNER = "Either IO IOEither Task TaskEither Reader ReaderEither ReaderIO ReaderTask".split(" ");

describe("monads", () => {
  it.each([...INNER, "Identity", "Option", "IOOption", "TaskOption", "ReaderTaskEither"])("%s", (module) => {
    const carrier = carrierOf(module);
    const [head, run] = [HEADS[carrier], RUNS[carrier]];
    const isEither = module.endsWith("Either");
    const m = `${head}${isEither ? "e" : module.endsWith("Option") ? "o" : "x"}`;
    const next = `(a) => ${valueOf(module, "pass(a)")}`;
    const effect = `(a) => ${head}pass(a)`;
    const lifts = INNER.map((kind) => {
      const inner = `(a) => ${valueOf(kind, "pass(a)")}`;
      return `${each(`from${kind} right${kind} left${kind}`, `M.#(${valueOf(kind, "pass(x)")})`)} M.from${kind}K(${inner})(x)
        ${each(`flatMap${kind} tap${kind}`, `M.#(${m}, ${inner})`)}
        ${each(`flatMap${kind} chain${kind}K chain${kind}KW tap${kind} chainFirst${kind}K chainFirst${kind}KW orElseFirst${kind}K`, `M.#(${inner})(${m})`)}`;
    });
    const fallible = `${each("right some", "M.#(x)")} ${each("left throwError", "M.#(x)")}
      ${each("orElse orElseW alt altW tapError orElseFirst orElseFirstW", `M.#((a) => ${valueOf(module, "make()")})(${m})`)}`;
    const lazy = `M.of(x); M.zero(); ${lifts.join("\n")}
      ${each("map mapLeft mapError", `M.#(pass)(${m})`)} ${each("asUnit swap toUnion toNullable toUndefined", `M.#(${m})`)} M.as(y)(${m})
      ${each("flatMap chain chainW tap chainFirst chainFirstW", `M.#(${next})(${m})`)} ${each("flatMap tap", `M.#(${m}, ${next})`)}
      ${each("flatten flattenW", `M.#(M.of(${m}))`)} ${each("ap apW", `M.#(${m})(M.of((a) => pass(a)))`)} M.flap(x)(M.of((a) => pass(a)))
      ${each("apFirst apFirstW apSecond apSecondW", `M.#(M.map(pass)(M.of(y)))(${m})`)} M.bindTo("a")(${m})
      ${each("bind bindW", `M.#("a", ${next})(${m})`)} M.let("a", pass)(${m}); ${each("apS apSW", `M.#("a", ${m})(M.Do)`)}
      ${each("sequenceArray sequenceSeqArray", `M.#([${m}])`)} ${each("traverseArray traverseSeqArray", `M.#(${next})(full)`)}
      ${each("traverseArrayWithIndex traverseSeqArrayWithIndex traverseReadonlyArrayWithIndex traverseReadonlyArrayWithIndexSeq traverseReadonlyNonEmptyArrayWithIndex traverseReadonlyNonEmptyArrayWithIndexSeq", `M.#((_, a) => ${valueOf(module, "pass(a)")})(full)`)}
      ${["Reader", "Identity"].includes(module) ? "" : fallible}
      ${each("match matchW", `M.#(make, pass)(${m})`)} ${each("fold foldW matchE matchEW", `M.#(${effect}, ${effect})(${m})`)}
      ${each("getOrElse getOrElseW orLeft", `M.#(${effect})(${m})`)} ${each("bimap mapBoth", `M.#(pass, pass)(${m})`)}
      ${each("filterOrElse filterOrElseW", `M.#(one, pass)(${m})`)} M.filter(one)(${m}); M.filterMap(some)(${m})
      M.tryCatch(${carrier.endsWith("Task") ? "async " : ""}() => JSON.parse(name())${isEither ? ", make" : ""})
      M.tryCatchK(${carrier.endsWith("Task") ? "async " : ""}() => JSON.parse(name())${isEither ? ", make" : ""})()
      ${each("bracket bracketW", `M.#(${m}, ${next}, ${next})`)} M.ask(); M.asks(pass); M.local(pass)(M.ask())
      ${
        isEither
          ? `M.fromPredicate(one, pass)(y); M.fromOption(make)(o); M.fromOptionK(make)(() => o)(); M.fromNullable(y)(x)
            M.fromNullableK(y)(pass)(x); M.chainNullableK(y)(pass)(${m}); ${each("chainOptionK chainOptionKW", `M.#(make)(O.fromPredicate(one))(${m})`)}
            M.flatMapOption(O.fromPredicate(one), pass)(${m}); M.flatMapNullable((a) => (one(a) ? a : null), pass)(${m})
            M.fromTaskOption(make)(async () => o); ${each("chainTaskOptionK chainTaskOptionKW", `M.#(make)((a) => async () => O.fromPredicate(one)(a))(${m})`)}
            M.taskify((a, done) => done(null, make()))(x)
            ${each("getApplicativeValidation getApplicativeIOValidation getApplicativeReaderValidation", `Ap.sequenceT(M.#({ concat: second }))(${m}, ${m})`)}
            ${each("getApplicativeTaskValidation getApplicativeReaderTaskValidation", `Ap.sequenceT(M.#(T.ApplyPar, { concat: second }))(${m}, ${m})`)}`
          : `M.fromPredicate(one)(y); M.fromOption(o); M.fromNullable(x); M.fromNullableK(pass)(x); M.fromEither(e)
            ${each("chainNullableK flatMapNullable", `M.#(pass)(${m})`)} ${each("chainOptionK flatMapOption", `M.#(some)(${m})`)}`
      }`;
    const expressions = lazy.split(/\s*(?:;(?=\s|$)|\n)\s*/).filter(Boolean);
    const eager = `${each("isLeft isRight isSome isNone", `M.#(${m})`)} M.exists(one)(${m}); M.elem(${EQ})(x)(${m}); M.elem(${EQ})(x, ${m})
      M.reduce(y, second)(${m}); M.foldMap({ concat: (a) => a, empty: y })(pass)(${m}); M.traverse(${APPLICATIVE})(sided)(${m})
      M.sequence(${APPLICATIVE})(M.map(sided)(${m})); M.getLeft(e); M.getRight(e); M.compact(M.map(some)(o)); M.toError(x) ~
      M.getEq(${isEither ? `${EQ}, ` : ""}${EQ}).equals(${m}, ${isEither ? "E.bimap((a) => ({ ...a }), (a) => ({ ...a }))(e)" : "O.some(x)"})
      M.getShow(${isEither ? "{ show: name }, " : ""}{ show: name }).show(${m}); M.getOrd(${ORD}).compare(o, O.some(x))
      M.getMonoid({ concat: second }).concat(o, O.some(x)); M.parseJSON("{", make); M.stringifyJSON(1n, make)`;
    return expectAgreement(
      { M: module },
      `${expressions.map((code) => `${code}${run} ~`).join("\n")}
      ${run ? `M.map(pass)(${m}); M.flatMap(${next})(${m}); M.fromPredicate(one${isEither ? ", pass" : ""})(y); M.Do${run} ~; M.none${run} ~` : module === "Identity" ? "" : eager}`,
      { modules: { Ap: "Apply" }, untried: module === "Task" ? ["M.delay"] : [] },
    );
  });

  it("These and Separated", () =>
    expectAgreement(
      { M: "These", S: "Separated" },
      `${each("left right of", "M.#(x)")} ${each("isLeft isRight isBoth swap getLeft getRight getLeftOnly getRightOnly", "M.#(e)")}
      ${each("match matchW fold foldW", "M.#(pass, pass, second)(flag ? e : M.both(x, y)) ~")} M.fromOptions(o, O.some(x))
      ${each("map mapLeft", "M.#(pass)(e); S.#(pass)(S.separated(x, y))")} M.bimap(pass, pass)(e); S.bimap(pass, pass)(S.separated(x, y))
      ${each("left right", "S.#(S.separated(x, y))")} M.exists(one)(e); M.elem(${EQ})(x)(e); M.reduce(x, second)(e)
      M.foldMap({ concat: (a) => a, empty: y })(pass)(e); M.traverse(${APPLICATIVE})(sided)(e); M.sequence(${APPLICATIVE})(M.map(sided)(e))
      M.getEq(${EQ}, ${EQ}).equals(M.both(x, x), M.both(y, y)); M.getShow({ show: name }, { show: name }).show(e)`,
    ));
});

it("instances, primitives and tuples", () =>
  expectAgreement(
    {
      Eq: "Eq",
      Ord: "Ord",
      Sg: "Semigroup",
      Mo: "Monoid",
      P: "Predicate",
      R: "Refinement",
      Sh: "Show",
      Og: "Ordering",
      Ap: "Apply",
      B: "boolean",
      S: "string",
      St: "struct",
      Tu: "Tuple",
      RT: "ReadonlyTuple",
    },
    `Eq.contramap(pass)(${EQ}).equals(x, y); Eq.struct({ a: ${EQ} }).equals({ a: x }, { a: y }); Eq.tuple(${EQ}).equals([x], [y])
    ${each("getSemigroup getMonoid", `Eq.#().concat(${EQ}, ${EQ}).equals(x, y); Ord.#().concat(${ORD}, ${ORD}).compare(x, y)`)}
    Ord.contramap(pass)(${ORD}).compare(x, y); Ord.reverse(${ORD}).equals(x, y); Ord.tuple(${ORD}).compare([x], [y]); Ord.contramap(pass)(${ORD})
    ${each("lt gt leq geq min max", `Ord.#(${ORD})(x, y)`)} Ord.equals(${ORD})(x)(y); ${each("between clamp", `Ord.#(${ORD})(x, x)(y)`)}
    ${each("Sg Mo", `#.min(${ORD}).concat(x, y); #.max(${ORD}).concat(x, y); #.reverse(${MONOID}).concat(x, y)`)}
    ${each("Sg Mo", `#.struct({ a: ${MONOID} }).concat({ a: x }, { a: y }); #.tuple(${MONOID}).concat([x], [y])`)}
    ${each("first() last() constant(x)", "Sg.#.concat(x, y)")} Sg.intercalate(x)(${MONOID}).concat(x, y)
    Sg.concatAll(${MONOID})(y)(xs); Mo.concatAll(${MONOID})(xs); St.getAssignSemigroup().concat(rec, other); St.evolve({ a: pass })({ a: x })
    ${each("P R", "#.not(one)(y); #.and(one)(one)(y); #.or(one)(one)(y)")} P.contramap(pass)(one)(y); R.compose(one)(one)(y)
    R.fromOptionK(some)(x); R.fromEitherK(sided)(x); Sh.struct({ a: { show: name } }).show({ a: x }); Sh.tuple({ show: name }).show([x])
    Og.reverse(1); Og.sign(2); ${each("match matchW", "Og.#(make, make, make)(y.n - 1)")}
    Ap.sequenceS(${APPLICATIVE})({ a: e }); Ap.sequenceT(${APPLICATIVE})(e, e)
    B.isBoolean(x); ${each("match matchW fold foldW", "B.#(make, () => x)(flag)")}
    ${each("isString isEmpty size toUpperCase toLowerCase trim trimLeft trimRight", 'S.#("a")')}
    ${each("replace slice includes startsWith endsWith split", 'S.#("a", "b")("a")')}
    ${each("Tu RT", "#.fst([x, y]); #.extract([x, y]); #.snd([x, y]); #.swap([x, y]); #.bimap(pass, pass)([x, y])")}
    ${each("mapFst map mapSnd mapLeft", "Tu.#(pass)([x, y]); RT.#(pass)([x, y])")}`,
  ));
