// Holds the tables of Effect against an installed version. What that version lacks is left out.
import { expect, it } from "vitest";
import { BUILDERS } from "../../src/knowledge/results/effect-builders.js";
import { words } from "./declared-names.js";
import { disagreements, each, untried } from "./agreement.js";

const inputs = {
  x: ["{ n: 1 }"],
  y: ["{ n: 2 }", "{ n: 1 }", "{ n: 0 }"],
  xs: ["[{ n: 2 }, { n: 1 }, { n: 3 }]", "[{ n: 1 }]", "[]", "[{ n: 1 }]"],
  ys: ["[{ n: 1 }, { n: 4 }]", "[{ n: 4 }]", "[{ n: 1 }]", "[]"],
  full: ["[{ n: 2 }, { n: 1 }, { n: 3 }]", "[{ n: 1 }]"],
  pairs: ["[['a', { n: 1 }], ['b', { n: 2 }]]", "[['b', { n: 1 }]]"],
  rec: ["{ a: { n: 1 }, b: { n: 2 } }", "{ b: { n: 1 } }", "{}", "{ a: { n: 1 } }"],
  other: ["{ a: { n: 3 }, c: { n: 2 } }", "{ c: { n: 1 } }", "{ c: { n: 1 } }", "{}"],
  o: ["O.some({ n: 1 })", "O.some({ n: 2 })", "O.none()"],
  tagged: ["{ _tag: 'a', n: 1, held: {} }", "{ _tag: 'b', n: 2, held: {} }"],
  text: ["'a'", "1"],
  flag: ["true", "false"],
};

const callbacks = {
  pass: "(a) => a",
  second: "(a, b) => b",
  make: "() => ({ n: 0 })",
  one: "(a) => a.n === 1",
  yes: "() => true",
  alike: "(a, b) => a.n === b.n",
  order: "(a, b) => (a.n < b.n ? -1 : a.n > b.n ? 1 : 0)",
  name: "() => 'a'",
  some: "(a) => O.some(a)",
  list: "(a) => [a]",
  pair: "(a) => ['a', a]",
};

/** Both ways to call each of the functions: with the data first, and with the data last. */
const both = (names, self, others) => each(names, `M.#(${self}, ${others}); M.#(${others})(${self})`);

/** `version` is 3 or 4. `require` loads from the installation, and `compile` gives a program and its one file. */
export function testEffect({ version, require, compile }) {
  const isOld = version === 3;
  const load = (names) =>
    Object.fromEntries(
      Object.entries(names).map(([alias, name]) => [alias, [`effect/${name}`, require(`effect/${name}`)]]),
    );
  const sided = isOld ? "(a) => (a.n === 1 ? E.left(a) : E.right(a))" : "(a) => (a.n === 1 ? E.fail(a) : E.succeed(a))";
  const kept = isOld ? "some" : "sided";
  const ownersOf = (specifier) => [specifier.replace("effect", "dist"), specifier.replace("effect/", "")];

  const check = (title, names, text, more = {}) =>
    it(title, async () => {
      const tested = load(names);
      const modules = {
        ...load({ F: "Function", O: "Option", E: isOld ? "Either" : "Result", ...more.modules }),
        ...tested,
      };
      const setup = { modules, inputs: { ...inputs, ...more.inputs }, callbacks: { ...callbacks, sided }, compile };
      const { faults, written } = await disagreements(setup, text);
      expect([
        ...faults,
        ...untried("effect", tested, written, ownersOf).filter((name) => !more.untried?.test(name)),
      ]).toEqual([]);
    });

  const lists = (wrap) => {
    const [xs, ys, full] = ["xs", "ys", "full"].map(wrap);
    return `M.empty(); M.make(x, y); M.fromIterable(xs); ${each("isEmpty size isChunk isHashSet toValues values", `M.#(${xs})`)}
      ${both("map", xs, "pass")} ${both("filter some every forEach", xs, "one")} ${both("reduce", xs, "x, second")}
      ${both("flatMap", xs, `(a) => ${wrap("[pass(a)]")}`)} ${both("union intersection difference isSubset", xs, ys)}
      ${both("has add toggle", full, "x")}`;
  };
  const sequences = (wrap) => {
    const [xs, ys, full] = ["xs", "ys", "full"].map(wrap);
    return `${lists(wrap)}; M.of(x); M.range(1, 2); M.makeBy(2, make); M.makeBy(make)(2)
      ${each("reverse dedupe dedupeAdjacent head last tail init isNonEmpty toArray toReadonlyArray", `M.#(${xs})`)}
      ${each("headNonEmpty lastNonEmpty tailNonEmpty initNonEmpty unprepend unappend group", `M.#(${full})`)}
      ${each("unsafeHead unsafeLast headUnsafe lastUnsafe", `M.#(${xs})`)} ${both("unsafeGet getUnsafe", xs, "0")}
      ${["0", "1", "5"].map((count) => both("take takeRight drop dropRight rotate remove get splitAt", xs, count)).join("")}
      ${both("chunksOf split window", xs, "1")} ${both("contains append prepend intersperse", xs, "x")} ${both("appendAll prependAll zip cartesian", xs, ys)}
      M.join(${wrap('["a"]')}, "-"); ${both("insertAt replace replaceOption", xs, "0, x")} ${both("modify modifyOption", xs, "0, pass")}
      ${both("takeWhile dropWhile span splitWhere countBy findFirst findLast findFirstIndex findLastIndex", xs, "one")}
      ${both("filterMap filterMapWhile", xs, kept)} ${both("partition", xs, isOld ? "one" : "sided")} ${both("partitionMap", xs, "sided")}
      ${each("getSomes compact", `M.#(M.map(${xs}, some))`)} ${each("getRights getLefts getSuccesses getFailures separate", `M.#(M.map(${xs}, sided))`)}
      ${both("sort", xs, "order")} ${both("sortWith", xs, "pass, order")} ${both("zipWith cartesianWith", xs, `${ys}, second`)}
      M.unzip(M.zip(${xs}, ${ys})); M.flatten(${wrap(`[${xs}, ${ys}]`)}); ${both("reduceRight scan scanRight", xs, "x, second")}
      ${both("mapAccum", xs, "x, (a, b) => [second(a, b), b]")} M.containsWith(alike)(${xs}, x); M.containsWith(alike)(x)(${xs})
      ${each("intersectionWith differenceWith", `M.#(alike)(${xs}, ${ys}); M.#(alike)(${ys})(${xs})`)}
      ${each("getEquivalence makeEquivalence", `M.#(alike)(${full}, ${wrap("[x]")})`)} ${each("getOrder makeOrder", `M.#(order)(${xs}, ${ys})`)}`;
  };

  check(
    "Array",
    { M: "Array" },
    `${sequences((list) => list)}; M.allocate(1); M.copy(xs); M.ensure(x) ~; M.ensure(xs); M.fromOption(o); M.fromRecord(rec)
    ${each("isArray length isEmptyArray isEmptyReadonlyArray isNonEmptyArray isNonEmptyReadonlyArray isArrayEmpty isArrayNonEmpty isReadonlyArrayEmpty isReadonlyArrayNonEmpty", "M.#(xs)")}
    ${each("fromNullable fromNullishOr", "M.#(x)")} ${both("replicate", "x", "2")} M.sortBy(order)(xs); ${both("pad", "xs", "2, x")}
    M.unfold(x, (a) => (one(a) ? O.some([a, { n: 0 }]) : O.none())); ${both("match", "xs", "{ onEmpty: make, onNonEmpty: pass }")}
    ${both("matchLeft matchRight", "xs", "{ onEmpty: make, onNonEmpty: pass }")} ${both("matchLeft matchRight", "xs", "{ onEmpty: make, onNonEmpty: second }")}
    ${both("setNonEmptyHead setNonEmptyLast setHeadNonEmpty setLastNonEmpty", "full", "x")} ${both("unionWith", "xs", "ys, alike")}
    ${both("flatMapNullable flatMapNullishOr", "xs", "pass")} ${both("dedupeWith dedupeAdjacentWith groupWith", "full", "alike")}
    ${both("min max", "full", "order")} ${both("groupBy", "xs", "name")} ${both("findFirst findLast", "xs", "some")}`,
  );

  check(
    "Chunk",
    { M: "Chunk" },
    `${sequences((list) => `M.fromIterable([...${list}])`)}
    ${each("unsafeFromArray unsafeFromNonEmptyArray fromArrayUnsafe fromNonEmptyArrayUnsafe", "M.toReadonlyArray(M.#(full))")}`,
  );

  check(
    "HashSet",
    { M: "HashSet" },
    `${lists((list) => `M.fromIterable(${list})`)}; M.remove(M.make(x, y), x); M.partition(M.make(x, y), one)
    M.mutate(M.make(x), (draft) => void M.add(draft, make())); M.endMutation(M.beginMutation(M.make(x)))`,
  );

  check(
    "Record",
    { M: "Record" },
    `M.empty(); M.singleton("a", x); M.fromEntries(pairs); M.fromIterableBy(xs, name); ${both("fromIterableWith", "xs", "pair")}
    ${each("isEmptyRecord isEmptyReadonlyRecord size keys values toEntries", "M.#(rec)")} ${both("collect", "rec", "second")}
    ${both("has get remove pop", "rec", '"a"')} ${both("set replace", "rec", '"a", x')} ${both("modify", "rec", '"a", pass')}
    ${both("map", "rec", "pass")} ${both("mapKeys", "rec", "name")} ${both("mapEntries", "rec", "pair")} ${both("filterMap", "rec", kept)}
    ${both("filter some every findFirst", "rec", "one")} ${both("partition", "rec", isOld ? "one" : "sided")} ${both("partitionMap", "rec", "sided")}
    M.getSomes(M.map(rec, some)); ${each("getRights getLefts getSuccesses getFailures", "M.#(M.map(rec, sided))")}
    ${both("reduce", "rec", "x, second")} ${both("union intersection", "rec", "other, second")} ${both("difference isSubrecord", "rec", "other")}`,
  );

  const map = "M.fromIterable(pairs)";
  const mapReaders = `M.empty(); M.make(["a", x]); ${each("isEmpty size isHashMap keys values", `M.#(${map})`)}
    ${both("has get", map, '"a"')} ${both("forEach", map, "one")}`;
  check(
    "HashMap",
    { M: "HashMap" },
    `M.mutate(${map}, (draft) => void M.set(draft, "c", make())); M.endMutation(M.beginMutation(${map}))
    ${mapReaders} ${each("entries keySet toValues toEntries", `M.#(${map})`)} ${both("unsafeGet getUnsafe remove", map, '"a"')}
    ${both("removeMany", map, '["a"]')} ${both("set", map, "x, y")} ${both("modify modifyAt", map, '"a", pass')} ${both("union", map, "M.make([x, y])")}
    ${both("map", map, "pass")} ${both("flatMap", map, '(a) => M.make(["a", pass(a)])')} ${both("filter some every hasBy findFirst", map, "one")}
    ${both("filterMap", map, kept)} M.compact(M.map(${map}, some)); ${both("reduce", map, "x, second")}`,
  );

  check(
    "the mutable types",
    { M: "MutableHashMap", S: "MutableHashSet", R: "MutableRef" },
    `${mapReaders} ${both("set", "dict", '"c", x')} ${both("modify", "dict", '"a", make')} ${both("remove", "dict", '"a"')} M.clear(dict)
    ${both("modifyAt", "dict", '"a", () => O.some(make())')} M.get(M.set(M.empty(), "a", x), "a"); M.get(dict, "a")
    S.empty(); S.make(x); S.fromIterable(xs); S.size(bag); S.has(bag, 1); S.add(bag, x); S.add(x)(bag); S.remove(bag, 1); S.clear(bag)
    R.get(R.make(x)); R.get(cell); ${each("set getAndSet setAndGet", "R.#(cell, x) ~; R.#(x)(cell) ~")} R.compareAndSet(count, 1, 2)
    ${each("update getAndUpdate updateAndGet", "R.#(cell, make) ~; R.#(make)(cell) ~")}
    ${each("increment decrement toggle incrementAndGet decrementAndGet getAndIncrement getAndDecrement", "R.#(count)")}`,
    {
      inputs: {
        dict: ["M.make(['a', { n: 1 }])"],
        bag: ["S.make(1)"],
        cell: ["R.make({ n: 5 })"],
        count: ["R.make(1)"],
      },
    },
  );

  check(
    "Option and the Result",
    { M: "Option", R: isOld ? "Either" : "Result" },
    `M.none(); ${each("some fromNullable fromNullishOr fromUndefinedOr fromNullOr", "M.#(x)")} M.fromIterable(xs); M.firstSomeOf([o])
    ${each("isOption isSome isNone getOrNull getOrUndefined getOrThrow asVoid toArray", "M.#(o)")} M.flatten(M.some(o))
    ${each("getRight getLeft getSuccess getFailure", "M.#(sided(y)); R.#(sided(y))")} ${each("liftNullable liftNullishOr liftThrowable", "M.#(pass)(x)")}
    ${both("map flatMapNullable flatMapNullishOr", "o", "pass")} ${both("flatMap tap", "o", "some")} ${both("filterMap", "o", kept)}
    ${both("filter exists", "o", "one")} ${both("getOrElse orElseSome getOrThrowWith", "o", "make")} ${both("orElse", "o", "() => some(x)")}
    ${both("match", "o", "{ onNone: make, onSome: pass }")} ${both("as contains", "o", "x")} ${both("liftPredicate", "y", "one")}
    ${both("zipWith", "o", "M.some(x), second")} ${both("bind", "o", '"a", some')} ${both("let", "o", '"a", pass')} ${both("bindTo", "o", '"a"')}
    ${each("getEquivalence makeEquivalence", "M.#(alike)(o, M.some(x))")} ${each("getOrder makeOrder", "M.#(order)(o, M.some(x))")}
    ${each("right left succeed fail", "R.#(x)")} ${each("isEither isResult isLeft isRight isSuccess isFailure getOrNull getOrUndefined getOrThrow merge flip", "R.#(sided(y))")}
    ${each("map mapLeft mapError getOrElse getOrThrowWith", "R.#(sided(y), pass); R.#(pass)(sided(y))")} ${each("flatMap orElse", "R.#(sided(y), sided)")}
    ${each("filterOrLeft filterOrFail", "R.#(sided(y), one, pass)")} R.liftPredicate(y, one, pass); R.fromOption(o, make)`,
    { untried: /\.(all|gen|andThen)$|^R\./ },
  );

  const COMPARISONS =
    "lessThan lessThanOrEqualTo greaterThan greaterThanOrEqualTo isLessThan isLessThanOrEqualTo isGreaterThan isGreaterThanOrEqualTo";
  const parts = (relation) => (isOld ? relation : `[${relation}]`);
  check(
    "orders, predicates, structs and tuples",
    { M: "Order", Q: "Equivalence", P: "Predicate", S: "Struct", T: "Tuple", D: "Data", X: "Redacted", L: "Equal" },
    `${each("make reverse flip", "M.#(order)(x, y)")} Q.make(alike)(x, y); P.not(one)(y); ${each("strict strictEqual", "Q.#()(x, y)")}
    ${each("M Q", "#.mapInput(order, pass)(x, y); #.mapInput(pass)(order)(x, y); #.mapInput(order, pass); #.combineAll([order])(x, y)")}
    M.combine(order, order)(x, y); Q.combine(alike)(alike)(x, y); P.mapInput(one, pass)(y); ${each("every some", "P.#([one])(y)")}
    ${each("and or xor nand nor eqv implies compose", "P.#(one, one)(y); P.#(one)(one)(y)")}
    ${each("M.struct M.Struct Q.struct Q.Struct P.struct P.Struct S.getEquivalence S.getOrder S.makeEquivalence S.makeOrder", "#({ a: yes })({ a: x }, { a: y })")}
    ${each("M.tuple M.Tuple Q.tuple Q.Tuple P.tuple P.Tuple", `#(${parts("yes")})([x], [y])`)} ${each("M.array M.Array Q.array Q.Array", "#(order)([x], [y])")}
    ${each(`${COMPARISONS} min max`, "M.#(order)(x, y); M.#(order)(x)(y)")}
    ${each("between isBetween clamp", "M.#(order)(y, { minimum: x, maximum: x }); M.#(order)({ minimum: x, maximum: x })(y)")}
    ${each("string number boolean bigint String Number Boolean BigInt", "M.#(1, 2); Q.#(1, 2)")} ${each("M Q", "#.Date(new Date(0), new Date(1))")}
    ${each("hasProperty isTagged isTupleOf isTupleOfAtLeast", 'P.#(xs, "a"); P.#("a")(xs)')}
    ${each("isBigInt isBoolean isDate isError isFunction isIterable isMap isNull isNotNull isUndefined isNotUndefined isNullable isNotNullable isNullish isNotNullish isNumber isObject isRecord isPromise isPromiseLike isRegExp isSet isString isSymbol isTruthy isUint8Array", "P.#(x)")}
    L.equals(x, y); L.equals(x)(y); L.isEqual(x); ${each("pick omit", `S.#({ a: x, b: y }, ${parts('"a"')}); S.#(${parts('"a"')})(rec)`)} S.get("a")(rec)
    S.keys(rec); S.entries(rec); S.evolve(rec, { a: pass }); S.evolve({ a: pass })(rec); S.assign(rec, other)
    T.make(x, y); ${each("getFirst getSecond swap", "T.#([x, y])")} ${each("at get", "T.#([x, y], 0); T.#(1)([x, y])")} T.appendElement([x], y)
    ${each("map mapFirst mapSecond", "T.#([x, y], pass); T.#(pass)([x, y])")} T.mapBoth([x, y], { onFirst: pass, onSecond: pass }); T.evolve([x, y], [pass])
    D.struct(rec); D.tuple(x, y); D.array(xs); D.case()(rec); D.tagged("a")(rec); D.taggedEnum().A(rec); D.taggedEnum().$is("a")(tagged)
    D.taggedEnum().$match(tagged, { a: one, b: one }); D.taggedEnum().$match({ a: one, b: one })(tagged)
    ${each("TaggedClass TaggedError", 'new (D.#("a"))(rec).a')} X.value(X.make(x)); X.isRedacted(x)`,
  );

  check(
    "strings, numbers and durations",
    { S: "String", M: "Number", B: "Boolean", D: "Duration" },
    `${each("isEmpty isNonEmpty isString length trim trimEnd trimStart stripMargin toLowerCase toUpperCase capitalize uncapitalize camelToSnake kebabToSnake pascalToSnake snakeToCamel snakeToKebab snakeToPascal camelCase constantCase kebabCase pascalCase snakeCase", 'S.#("a b")')}
    ${each("concat includes startsWith endsWith localeCompare indexOf lastIndexOf split", 'S.#("a")("a b")')} ${each("match search", 'S.#(/a/)("a")')}
    ${each("padEnd padStart repeat slice substring takeLeft takeRight at charAt charCodeAt codePointAt", 'S.#(1)("a b")')}
    ${each("replace replaceAll", 'S.#("a", "b")("a")')} ${each("normalize toLocaleLowerCase toLocaleUpperCase", 'S.#()("a")')} S.concat("a", "b"); S.split("a", "")
    ${each("S M B D", "#.Order(1, 2); #.Equivalence(1, 2)").replace(/D\.(\w+)\(1, 2\)/g, "D.$1(D.zero, D.zero)")}
    ${both(`${COMPARISONS} min max sum subtract multiply divide unsafeDivide divideUnsafe remainder round`, "1", "y.n")}
    ${both("between clamp", "1", "{ minimum: 0, maximum: 2 }")} ${each("isNumber increment decrement negate sign", "M.#(1)")} M.parse("x")
    ${each("sumAll multiplyAll", "M.#([1])")} ${each("isBoolean not", "B.#(flag)")} ${each("every some", "B.#([flag])")}
    ${each("and or xor nand nor eqv implies", "B.#(flag, true); B.#(true)(flag)")} B.match(flag, { onTrue: make, onFalse: () => x })
    ${each("micros nanos", "D.#(1n)")} ${each("millis seconds minutes hours days weeks", "D.#(y.n)")} D.fromIso("x")
    ${each("toNanos toMillis toSeconds toMinutes toHours toDays toWeeks isDuration isFinite isZero parts format formatIso", "D.#(D.seconds(1))")}
    ${each(`${COMPARISONS} min max sum subtract equals`, "D.#(D.zero, D.zero); D.#(D.zero)(D.zero)")} ${each("times divide divideUnsafe", "D.#(D.seconds(1), y.n)")}
    ${each("between clamp", "D.#(D.zero, { minimum: D.zero, maximum: D.zero })")} ${each("decode fromInputUnsafe", 'D.#("1 second")')} ${each("decodeUnknown fromInput", "D.#(text)")}`,
  );

  const match = (steps) =>
    `F.pipe(M.value(tagged), ${steps}); F.pipe(M.type(), ${steps})(tagged); void F.pipe(M.type(), ${steps})`;
  check(
    "Match",
    { M: "Match" },
    `${["when(one, held)", "when({ n: (n) => yes() && n === 1 }, held)", "not({ n: 1 }, held)", "whenOr(one, (a) => a.n === 3, held)", "whenAnd({ n: (n) => yes() && n === 1 }, held)", 'tag("a", held)', 'tagStartsWith("a", held)', 'discriminator("_tag")("a", held)', 'discriminatorStartsWith("_tag")("a", held)', "tags({ a: held })", 'discriminators("_tag")({ a: held })'].map((step) => match(`M.${step}, M.orElse(make)`)).join("\n")}
    ${["tagsExhaustive({ a: held, b: make })", 'discriminatorsExhaustive("_tag")({ a: held, b: make })'].map((step) => match(`M.withReturnType(), M.${step}`)).join("\n")}
    ${["exhaustive", "orElseAbsurd", "option", "either", "result"].map((end) => match(`M.when(M.any, held), M.${end}`)).join("\n")}
    M.typeTags()({ a: held, b: make })(tagged); ${both("valueTags", "tagged", "{ a: held, b: make }")}
    ${each("bigint boolean date defined nonEmptyString number record string symbol null undefined is(1) instanceOf(Date) instanceOfUnsafe(Date)", "F.pipe(M.value(x), M.when(M.#, yes), M.orElse(yes))").replaceAll("yes", "() => 1")}`.replaceAll(
      "held",
      "(a) => pass(a).held",
    ),
  );

  const refined = isOld ? "M.Literal('a').pipe(M.filter(yes))" : "M.Literal('a').check(M.makeFilter(yes))";
  const wrapped = (names, value) => each(names, `M.is(M.#(${refined}))(${value})`);
  check(
    "Schema",
    { M: "Schema" },
    `${["Sync", "Promise", "Option", "Either", "Result", "Exit", "Effect", ""].map((kind) => each(kind ? "decode decodeUnknown encode encodeUnknown" : "decodeUnknown encodeUnknown", `${kind === "Promise" ? "" : "void "}M.#${kind}(${refined})(text); M.#${kind}(${refined})`)).join("")}
    M.validateSync(${refined})(text); M.decodeUnknownSync(M.instanceOf(Date))(x); M.is(M.Struct({ a: ${refined} }))({ a: text })
    M.is(M.TaggedStruct("a", { a: ${refined} }))({ _tag: "a", a: text }); ${wrapped("Array NonEmptyArray", "[text]")} ${wrapped("NullOr NullishOr UndefinedOr", "text")}
    ${each("optional optionalKey", `M.is(M.Struct({ a: M.#(${refined}) }))({ a: text })`)} M.is(M.suspend(() => ${refined}))(text)
    M.is(M.Union(${parts(`${refined}, M.Literal(1)`)}))(text); M.is(M.Tuple(${parts(refined)}))([text]); M.is(${refined}.pipe(M.brand("a")))(text)
    ${each("parseJson fromJsonString", `void M.decodeUnknownOption(M.#(${refined}))('"a"')`)}
    ${isOld ? `void M.decodeUnknownOption(M.transform(${refined}, M.Literal("a"), { decode: name, encode: (a) => a }))(text); M.is(${refined}.annotations({}))(text)` : `M.is(${refined}.annotate({}))(text); M.is(${refined}.pipe(M.check(M.isMinLength(1))))(text)`}`,
    { untried: /./ },
  );

  it("builds a description without calling back", () => {
    const Effect = require("effect/Effect");
    const calls = new Set();
    for (const [owners, names] of Object.entries(BUILDERS)) {
      for (const [module, name] of words(owners).flatMap((owner) =>
        words(names).map((word) => [owner, word.replace(/^_|_$/, "")]),
      )) {
        const build = require(`effect/${module}`)[name];
        const spy = () => (calls.add(`${module}.${name}`), Effect.void);
        const self = require(`effect/${module}`).empty ?? require(`effect/${module}`).forever ?? Effect.void;
        for (const args of [[spy], [self, spy], [self, spy, spy], [[1], spy]]) {
          try {
            build(...args);
          } catch {
            // These are not the arguments that it takes.
          }
        }
      }
    }
    expect([...calls]).toEqual([]);
  });
}
