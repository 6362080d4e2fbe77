// The arrays, records, maps and sets of fp-ts. The readonly modules, and some others, give their argument back where nothing changes.
import type { Condition } from "../conditions.js";
import { type Library, type Members, type Model, PURE } from "../library.js";
import { NEW_ARRAY } from "../models.js";
import { constants, folding } from "./combinators.js";
import { concatAll, eq, liftedInstances, liftedOrd, monoid } from "./fp-ts-instances.js";

type Models = Readonly<Record<string, Model>>;

interface Container {
  /** Any value in `self`, and its key. */
  readonly item: string;
  readonly index: string;
  /** A new container of a value under those keys. */
  readonly of: (value: string) => string;
}

const LIST: Container = { item: "self[i]", index: "0", of: (value) => `array(${value})` };
const RECORD: Container = { item: "self[key]", index: "0", of: (value) => `({ [key]: ${value} })` };
const MAP: Container = { item: "self[i][1]", index: "self[i][0]", of: (value) => `[[self[i][0], ${value}]]` };

/** Writes the entries twice: as they are, and as `…WithIndex`, whose callback takes the key first. */
function indexed({ item, index }: Container, entries: (given: string) => Members): Members {
  const keyed = Object.entries(entries(`${index}, ${item}`));
  return { ...entries(item), ...Object.fromEntries(keyed.map(([names, model]) => [withIndex(names), model])) };
}

const withIndex = (names: string): string => names.replace(/[A-Za-z]+/g, "$&WithIndex");

const halves = ({ of }: Container, left: string, right: string): string =>
  `({ left: ${of(left)}, right: ${of(right)} })`;

const filterable = (it: Container): Members => ({
  ...indexed(it, (given) => ({
    map: `(f) => (self) => ${it.of(`f(${given})`)}`,
    filter: `(f) => (self) => (f(${given}), ${it.of(it.item)})`,
    filterMap: `(f) => (self) => ${it.of(`f(${given}).value`)}`,
    partition: `(f) => (self) => (f(${given}), ${halves(it, it.item, it.item)})`,
    partitionMap: `(f) => (self) => ${halves(it, `f(${given}).left`, `f(${given}).right`)}`,
  })),
  compact: `(self) => ${it.of(`${it.item}.value`)}`,
  separate: `(self) => ${halves(it, `${it.item}.left`, `${it.item}.right`)}`,
});

const traversable = (it: Container): Members => ({
  ...indexed(it, (given) => ({
    traverse: `(F) => (f) => (self) => F.map(f(${given}), (item) => ${it.of("item")})`,
  })),
  sequence: `(F) => (self) => F.map(${it.item}, (item) => ${it.of("item")})`,
});

/** `head` takes what comes before the function's own arguments, and `first` is done with it. */
function foldable({ item, index }: Container, head = "", first = ""): Models {
  const fold = (parameters: string, body: string): string => `${head}${parameters} => (self) => { ${first}${body} }`;
  return {
    reduce: fold("(seed, f)", folding("seed", `f(acc, ${item})`)),
    reduceRight: fold("(seed, f)", folding("seed", `f(${item}, acc)`)),
    reduceWithIndex: fold("(seed, f)", folding("seed", `f(${index}, acc, ${item})`)),
    reduceRightWithIndex: fold("(seed, f)", folding("seed", `f(${index}, ${item}, acc)`)),
    foldMap: fold("(M) => (f)", concatAll("M", "M.empty", `f(${item})`)),
    foldMapWithIndex: fold("(M) => (f)", concatAll("M", "M.empty", `f(${index}, ${item})`)),
  };
}

/** `f(other)(self)` may also be written `f(self, other)`, and a closure cannot count its arguments. */
const eitherWay = (gives: (self: string, other: string) => string): string =>
  `(a, b) => ${gives("a", "b")} || ((self) => ${gives("self", "a")})`;

const setOperations = (orSame: (names: string) => string): Members => ({
  union: `(E) => ${eitherWay((a, b) => `(E.equals(${a}[i], ${b}[i]), array(${a}[i] || ${b}[i])${orSame(`${a} || ${b}`)})`)}`,
  "intersection difference": `(E) => ${eitherWay((a, b) => `(E.equals(${a}[i], ${b}[i]), array(${a}[i]))`)}`,
  elem: "(E) => (item, both) => (E.equals(item, both[i]), (self) => { E.equals(item, self[i]); })",
});

const COPY = "array(self[i])";
const TESTS = "(f) => (self) => { f(self[i]); }";

const ARRAYS: Members = {
  ...filterable(LIST),
  ...traversable(LIST),
  ...foldable(LIST),
  ...liftedInstances("[i]"),
  ...liftedOrd("[i]"),
  ...constants({ "Functor Apply Applicative Monad": "{ map: (self, f) => array(f(self[i])) }" }),
  "getSemigroup getMonoid": `() => ${monoid("array(a[i] || b[i]) || a || b", "array(0)")}`,
  "isEmpty isNonEmpty size isOutOfBound": PURE,
  "range zero": NEW_ARRAY,
  of: "(item) => array(item)",
  fromOption: "(self) => array(self.value)",
  fromEither: "(self) => array(self.right)",
  fromPredicate: "(f) => (item) => (f(item), array(item))",
  unfold: `(seed, f) => ${folding("seed", "f(acc).value[1]", "array(f(acc).value[0])")}`,
  "copy toArray fromArray": `(self) => ${COPY}`,
  rights: "(self) => array(self[i].right)",
  lefts: "(self) => array(self[i].left)",
  unzip: "(self) => [array(self[i][0]), array(self[i][1])]",
  zipWith: "(self, other, f) => array(f(self[i], other[i]))",
  "zip/1": "(other) => (self) => array([self[i], other[i]])",
  zip: "(self, other) => array([self[i], other[i]])",
  "lookup/1": "() => (self) => ({ value: self[i] })",
  lookup: "(index, self) => ({ value: self[i] })",
  flatten: "(self) => array(self[i][i])",
  "flatMap/1 chain": "(f) => (self) => array(f(self[i], 0)[i])",
  flatMap: "(self, f) => array(f(self[i], 0)[i])",
  chainWithIndex: "(f) => (self) => array(f(0, self[i])[i])",
  "every some exists": TESTS,
  "findIndex findLastIndex": "(f) => (self) => (f(self[i]), fresh())",
  "findFirst findLast": "(f) => (self) => (f(self[i]), { value: self[i] })",
  "findFirstMap findLastMap": "(f) => (self) => f(self[i])",
  "append appendW prepend prependW": "(item) => (self) => array(self[i] || item)",
  insertAt: "(index, item) => (self) => ({ value: array(self[i] || item) })",
  deleteAt: `() => (self) => ({ value: ${COPY} })`,
  scanLeft: `(seed, f) => (self) => ${folding("seed", "f(acc, self[i])", "array(acc)")}`,
  scanRight: `(seed, f) => (self) => ${folding("seed", "f(self[i], acc)", "array(acc)")}`,
  intercalate: `(M) => (middle) => (self) => ${concatAll("M", "M.empty || self[i]", "self[i] || middle")}`,
};

const sameOr =
  (isReadonly: boolean) =>
  (names: string): string =>
    isReadonly ? ` || ${names}` : "";

function reshapers(isReadonly: boolean): Members {
  const orSame = sameOr(isReadonly);
  const kept = `${COPY}${orSame("self")}`;
  const joined = `array(self[i] || other[i])${orSame("self || other")}`;
  return {
    ...setOperations(orSame),
    reverse: `(self) => ${kept}`,
    "takeLeft takeRight dropLeft dropRight rotate": `() => (self) => ${kept}`,
    "takeLeftWhile dropLeftWhile": `(f) => (self) => (f(self[i]), ${kept})`,
    spanLeft: `(f) => (self) => (f(self[i]), { init: ${kept}, rest: ${kept} })`,
    splitAt: `() => (self) => [${kept}, ${kept}]`,
    chunksOf: `() => (self) => array(${kept})`,
    "intersperse prependAll": `(item) => (self) => array(self[i] || item)${orSame("self")}`,
    "concat/1 concatW": `(other) => (self) => ${joined}`,
    concat: `(self, other) => ${joined}`,
    "alt altW": `(f) => (self) => { const other = f(); return ${joined}; }`,
    updateAt: `(index, item) => (self) => ({ value: array(self[i] || item)${orSame("self")} })`,
    modifyAt: `(index, f) => (self) => ({ value: array(self[i] || f(self[i]))${orSame("self")} })`,
    sort: `(O) => (self) => (O.compare(self[i], self[i]), ${kept})`,
    sortBy: `(orders) => (self) => (orders[i].compare(self[i], self[i]), ${kept})`,
    uniq: `(E) => (self) => (E.equals(self[i], self[i]), ${kept})`,
  };
}

const MAYBE_EMPTY: Members = {
  makeBy: "(count, f) => array(f(0))",
  replicate: "(count, item) => array(item)",
  "head last": "(self) => ({ value: self[i] })",
  "tail init": `(self) => ({ value: ${COPY} })`,
  "match matchW": "(onEmpty, f) => (self) => onEmpty() || f(self)",
  "matchLeft matchLeftW foldLeft": `(onEmpty, f) => (self) => onEmpty() || f(self[i], ${COPY})`,
  "matchRight matchRightW foldRight": `(onEmpty, f) => (self) => onEmpty() || f(${COPY}, self[i])`,
};

const NON_EMPTY: Members = {
  makeBy: "(f) => () => array(f(0))",
  replicate: "(item) => () => array(item)",
  "head last extract": "(self) => self[i]",
  "tail init": `(self) => ${COPY}`,
  unprepend: `(self) => [self[i], ${COPY}]`,
  unappend: `(self) => [${COPY}, self[i]]`,
  matchLeft: `(f) => (self) => f(self[i], ${COPY})`,
  matchRight: `(f) => (self) => f(${COPY}, self[i])`,
  filter: `(f) => (self) => (f(self[i]), { value: ${COPY} })`,
  filterWithIndex: `(f) => (self) => (f(0, self[i]), { value: ${COPY} })`,
  "min max": "(O) => (self) => (O.compare(self[i], self[i]), self[i])",
  concatAll: `(M) => (self) => ${concatAll("M", "self[i]", "self[i]")}`,
  foldMap: `(M) => (f) => (self) => ${concatAll("M", "f(self[i])", "f(self[i])")}`,
  foldMapWithIndex: `(M) => (f) => (self) => ${concatAll("M", "f(0, self[i])", "f(0, self[i])")}`,
  group: `(E) => (self) => (E.equals(self[i], self[i]), array(${COPY}))`,
  groupBy: `(f) => (self) => (f(self[i]), { [key]: ${COPY} })`,
  "modifyHead modifyLast": "(f) => (self) => array(self[i] || f(self[i]))",
  "updateHead updateLast": "(item) => (self) => array(self[i] || item)",
};

const MERGED = "({ [key]: self[key] || other[key] || M.concat(self[key], other[key]) })";

const lacksOrder: Condition = (call) => call.arguments.length > 1 || !call.argument(0).option("compare").isFunction();

/** The deprecated forms of a record's folds take no order of the keys. */
const withOrWithoutOrder = (ordered: Models, plain: Models): Members =>
  Object.fromEntries(
    Object.entries(ordered).map(([name, model]) => [
      name,
      { model, cases: [{ when: lacksOrder, model: plain[name] }] },
    ]),
  );

const RECORDS: Members = {
  ...filterable(RECORD),
  ...traversable(RECORD),
  getEq: `(E) => ${eq("E.equals(a[key], b[key])")}`,
  ...withOrWithoutOrder(
    {
      ...foldable(RECORD, "(O) => ", "O.compare(0, 0); "),
      collect: "(O) => (f) => (self) => (O.compare(0, 0), array(f(0, self[key])))",
    },
    { ...foldable(RECORD), collect: "(f) => (self) => array(f(0, self[key]))" },
  ),
  "isEmpty size has": PURE,
  keys: NEW_ARRAY,
  "fromRecord toRecord": "(self) => ({ ...self })",
  "toEntries toArray toReadonlyArray": "(self) => array([0, self[key]])",
  fromEntries: "(entries) => ({ [key]: entries[i][1] })",
  singleton: "(name, value) => ({ [key]: value })",
  "lookup/1": "() => (self) => ({ value: self[key] })",
  lookup: "(name, self) => ({ value: self[key] })",
  "every some": "(f) => (self) => { f(self[key]); }",
  "upsertAt insertAt": "(name, value) => (self) => ({ ...self, [key]: value }) || self",
  updateAt: "(name, value) => (self) => ({ value: { ...self, [key]: value } })",
  modifyAt: "(name, f) => (self) => ({ value: { ...self, [key]: f(self[key]) } })",
  deleteAt: "() => (self) => ({ ...self }) || self",
  filter: "(f) => (self) => (f(self[key]), { ...self } || self)",
  filterWithIndex: "(f) => (self) => (f(0, self[key]), { ...self } || self)",
  pop: "() => (self) => ({ value: [self[key], { ...self }] })",
  union: `(M) => (other) => (self) => ${MERGED}`,
  intersection: "(M) => (other) => (self) => ({ [key]: M.concat(self[key], other[key]) })",
  difference: "(other) => (self) => ({ [key]: self[key] || other[key] })",
  getMonoid: `(M) => ({ concat: (self, other) => ${MERGED} || self || other, empty: {} })`,
};

const READONLY_RECORDS: Members = {
  updateAt: "(name, value) => (self) => ({ value: { ...self, [key]: value } || self })",
  modifyAt: "(name, f) => (self) => ({ value: { ...self, [key]: f(self[key]) } || self })",
  union: `(M) => (other) => (self) => ${MERGED} || self || other`,
  difference: "(other) => (self) => ({ [key]: self[key] || other[key] }) || self || other",
};

const FINDS = "E.equals(name, self[i][0])";
const SORTS = "O.compare(self[i][0], self[i][0])";
const PAIRS = "[[self[i][0], self[i][1]]]";

const MAPS: Members = {
  ...filterable(MAP),
  ...foldable(MAP, "(O) => ", `${SORTS}; `),
  "isEmpty size": PURE,
  singleton: "(name, value) => [[name, value]]",
  "fromMap toMap": `(self) => ${PAIRS}`,
  keys: `(O) => (self) => (${SORTS}, array(self[i][0]))`,
  values: "(O) => (self) => (O.compare(self[i][1], self[i][1]), array(self[i][1]))",
  collect: `(O) => (f) => (self) => (${SORTS}, array(f(self[i][0], self[i][1])))`,
  "toArray toReadonlyArray": `(O) => (self) => (${SORTS}, array([self[i][0], self[i][1]]))`,
  // It gives the Option, or a function that does.
  "member lookup": `(E) => (name, both) => {
    const find = (self) => (${FINDS}, { value: self[i][1] }); find.value = find(both).value; return find; }`,
  "upsertAt insertAt": `(E) => (name, value) => (self) => (${FINDS}, [[self[i][0] || name, self[i][1] || value]] || self)`,
  updateAt: `(E) => (name, value) => (self) => (${FINDS}, { value: ${MAP.of("self[i][1] || value")} || self })`,
  modifyAt: `(E) => (name, f) => (self) => (${FINDS}, { value: ${MAP.of("self[i][1] || f(self[i][1])")} || self })`,
  deleteAt: `(E) => (name) => (self) => (${FINDS}, ${PAIRS} || self)`,
  pop: `(E) => (name) => (self) => (${FINDS}, { value: [self[i][1], ${PAIRS}] })`,
};

const unique = (item: string): string => `(E.equals(${item}, ${item}), [${item}])`;

const SETS: Members = {
  ...setOperations(sameOr(true)),
  "isEmpty size": PURE,
  singleton: "(item) => [item]",
  "fromSet toSet": "(self) => [self[i]]",
  "fromArray fromReadonlyArray": `(E) => (self) => ${unique("self[i]")}`,
  "toArray toReadonlyArray": `(O) => (self) => (O.compare(self[i], self[i]), ${COPY})`,
  "every some": TESTS,
  filter: "(f) => (self) => (f(self[i]), [self[i]])",
  partition: "(f) => (self) => (f(self[i]), { left: [self[i]], right: [self[i]] })",
  map: `(E) => (f) => (self) => ${unique("f(self[i])")}`,
  chain: `(E) => (f) => (self) => ${unique("f(self[i])[i]")}`,
  filterMap: `(E) => (f) => (self) => ${unique("f(self[i]).value")}`,
  "insert toggle": "(E) => (item) => (self) => (E.equals(item, self[i]), [self[i] || item] || self)",
  remove: "(E) => (item) => (self) => (E.equals(item, self[i]), [self[i]])",
  isSubset: "(E) => (other, both) => (E.equals(other[i], both[i]), (self) => { E.equals(self[i], other[i]); })",
  reduce: `(O) => (seed, f) => (self) => { O.compare(self[i], self[i]); ${folding("seed", "f(acc, self[i])")} }`,
  getEq: `(E) => ${eq("E.equals(a[i], b[i])")}`,
};

// Later entries replace earlier ones of the same owner and name.
export const COLLECTIONS: Library["functions"] = {
  "Array ReadonlyArray NonEmptyArray ReadonlyNonEmptyArray": ARRAYS,
  "Array NonEmptyArray": reshapers(false),
  "ReadonlyArray ReadonlyNonEmptyArray": reshapers(true),
  "Array ReadonlyArray": MAYBE_EMPTY,
  "NonEmptyArray ReadonlyNonEmptyArray": NON_EMPTY,
  NonEmptyArray: {
    fromArray: "(self) => ({ value: self })",
    fromReadonlyNonEmptyArray: `(self) => ${COPY}`,
  },
  ReadonlyNonEmptyArray: {
    fromArray: `(self) => ({ value: ${COPY} })`,
    fromReadonlyArray: "(self) => ({ value: self })",
  },
  "Record ReadonlyRecord": RECORDS,
  ReadonlyRecord: READONLY_RECORDS,
  "Map ReadonlyMap": MAPS,
  "Set ReadonlySet": SETS,
};
