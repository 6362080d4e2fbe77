// Effect's collections. A `Chunk` and a `HashSet` are modelled as arrays, and a `HashMap` as a `Map`.
import type { Condition } from "../conditions.js";
import { type Library, type Members, type Model, PURE } from "../library.js";
import { IDENTITY, NEW_ARRAY } from "../models.js";
import { arrow, dual, folding, operation, type Operations } from "./combinators.js";

/** The operations may speak of `item`, any element of `self`. */
const overItems = (operations: Operations): Members =>
  dual(operations, (parameters, gives) =>
    arrow(
      ["self", ...parameters],
      `{ const item = each(self); ${gives.startsWith("{") ? gives : `return ${gives};`} }`,
    ),
  );

/** Where version 3 gives or takes an `Option` or an `Either`, version 4 often has a `Result`. */
const accepted = (outcome: string): string => `${outcome}.value || ${outcome}.right || ${outcome}.success`;
const refused = (outcome: string): string => `${outcome}.left || ${outcome}.failure`;
/** A predicate, or a function that may give something else to keep. */
const picked = (item: string): string => `${item} || ${accepted(`f(${item}, 0)`)}`;
/** Version 4 gives an `Option` of what version 3 gives. */
const maybeOptional = (value: string): string => `${value} || { value: ${value} }`;

const COPY = "array(item)";
const HALVES = `[${COPY} || self, ${COPY} || self]`;
const OTHER = "other[i]";

const withEquivalence = (gives: string): Model =>
  `(f) => (a, b) => { const both = (self, other) => (f(self[i], other[i]), ${gives}); return both(a, b) || ((self) => both(self, a)); }`;

const LISTS: Members = {
  "empty range allocate": NEW_ARRAY,
  ["isArray isChunk isHashSet isEmpty isNonEmpty length size isEmptyArray isEmptyReadonlyArray isNonEmptyArray " +
  "isNonEmptyReadonlyArray isArrayEmpty isArrayNonEmpty isReadonlyArrayEmpty isReadonlyArrayNonEmpty"]: PURE,
  make: "(...items) => array(items[i])",
  "of fromNullable fromNullishOr": "(item) => array(item)",
  ensure: "(self) => array(self) || self",
  fromOption: "(self) => array(self.value)",
  fromRecord: "(self) => array([0, self[key]])",
  "unsafeFromArray unsafeFromNonEmptyArray fromArrayUnsafe fromNonEmptyArrayUnsafe toReadonlyArray": IDENTITY,
  unfold: `(seed, f) => ${folding("seed", "f(acc).value[1]", "array(f(acc).value[0])")}`,
  sortBy: "(...orders) => (self) => { const item = each(self); orders[i](item, item); return array(item); }",
  "getEquivalence makeEquivalence getOrder makeOrder": "(f) => (a, b) => { f(a[i], b[i]); }",
  containsWith: "(f) => (a, b) => (f(a[i], b), (self) => { f(self[i], a); })",
  "intersectionWith differenceWith": withEquivalence("array(self[i])"),
  ...dual({
    makeBy: operation("f", "array(f(0))"),
    replicate: operation("count", "array(self)"),
    match: operation("cases", "cases.onEmpty() || cases.onNonEmpty(self)"),
    matchLeft: operation("cases", "cases.onEmpty() || cases.onNonEmpty(self[i], array(self[i]))"),
    matchRight: operation("cases", "cases.onEmpty() || cases.onNonEmpty(array(self[i]), self[i])"),
  }),
  ...overItems({
    fromIterable: operation("", `${COPY} || self`),
    "copy reverse dedupe dedupeAdjacent tailNonEmpty initNonEmpty toArray toValues": operation("", COPY),
    values: operation("", "iterator(item)"),
    "take takeRight drop dropRight rotate remove": operation("count", COPY),
    "contains has join isSubset": operation("value", "0"),
    "head last": operation("", "({ value: item })"),
    "headNonEmpty lastNonEmpty": operation("", "item"),
    "tail init": operation("", `({ value: ${COPY} })`),
    get: operation("index", "({ value: item })"),
    "unsafeGet getUnsafe": operation("index", "(fail(), item)"),
    "unsafeHead unsafeLast headUnsafe lastUnsafe": operation("", "(fail(), item)"),
    unprepend: operation("", `[item, ${COPY}]`),
    unappend: operation("", `[${COPY}, item]`),
    "append prepend intersperse add toggle setNonEmptyHead setNonEmptyLast setHeadNonEmpty setLastNonEmpty": operation(
      "value",
      "array(item || value)",
    ),
    "appendAll prependAll": operation("other", "array(item || each(other))"),
    union: operation("other", `array(item || ${OTHER}) || self || other`),
    unionWith: operation(
      "other f",
      `(f(item || ${OTHER}, item || ${OTHER}), array(item || ${OTHER}) || self || other)`,
    ),
    "intersection difference": operation("other", COPY),
    pad: operation("count value", "array(item || value)"),
    "insertAt replaceOption": operation("index value", "({ value: array(item || value) })"),
    replace: operation("index value", maybeOptional("array(item || value)")),
    modify: operation("index f", maybeOptional("array(item || f(item))")),
    modifyOption: operation("index f", "({ value: array(item || f(item)) })"),
    map: operation("f", "array(f(item, 0))"),
    flatMap: operation("f", "array(f(item, 0)[i])"),
    flatten: operation("", "array(item[i])"),
    "flatMapNullable flatMapNullishOr": operation("f", "array(f(item))"),
    "filter takeWhile dropWhile": operation("f", `(f(item, 0), ${COPY})`),
    "filterMap filterMapWhile": operation("f", `array(${accepted("f(item, 0)")})`),
    "getSomes getRights getSuccesses compact": operation("", `array(${accepted("item")})`),
    "getLefts getFailures": operation("", `array(${refused("item")})`),
    "partition partitionMap": operation("f", `array(array(${picked("item")} || ${refused("f(item, 0)")}))`),
    separate: operation("", "array(array(item[key]))"),
    "span splitWhere": operation("f", `(f(item, 0), [${COPY}, ${COPY}])`),
    splitAt: operation("count", HALVES),
    "chunksOf split window": operation("count", `array(${COPY})`),
    "some every forEach countBy": operation("f", "(f(item, 0), 0)"),
    "findFirstIndex findLastIndex": operation("f", "(f(item, 0), fresh())"),
    "findFirst findLast": operation("f", `({ value: ${picked("item")} })`),
    "sort dedupeWith dedupeAdjacentWith": operation("f", `(f(item, item), ${COPY})`),
    sortWith: operation("f order", `(order(f(item), f(item)), ${COPY})`),
    "min max": operation("f", "(f(item, item), item)"),
    group: operation("", `array(${COPY})`),
    groupWith: operation("f", `(f(item, item), array(${COPY}))`),
    groupBy: operation("f", `(f(item), { [key]: ${COPY} })`),
    "zip cartesian": operation("other", "array([item, each(other)])"),
    "zipWith cartesianWith": operation("other f", "array(f(item, each(other)))"),
    unzip: operation("", "[array(item[0]), array(item[1])]"),
    "reduce reduceRight": operation("seed f", folding("seed", "f(acc, item, 0)")),
    "scan scanRight": operation("seed f", folding("seed", "f(acc, item)", "array(acc)")),
    mapAccum: operation("seed f", folding("seed", "f(acc, item, 0)[0]", "[acc, array(f(acc, item, 0)[1])]")),
  }),
};

const VALUE = "self[key]";
const record = (value: string): string => `({ [key]: ${value} })`;

const RECORDS: Members = {
  "empty isEmptyRecord isEmptyReadonlyRecord size": PURE,
  keys: NEW_ARRAY,
  singleton: `(name, value) => ${record("value")}`,
  fromEntries: `(entries) => ${record("each(entries)[1]")}`,
  ...overItems({
    fromIterableBy: operation("f", `(f(item), ${record("item")})`),
    fromIterableWith: operation("f", record("f(item)[1]")),
  }),
  ...dual({
    values: operation("", `array(${VALUE})`),
    toEntries: operation("", `array([0, ${VALUE}])`),
    collect: operation("f", `array(f(0, ${VALUE}))`),
    "has isSubrecord": operation("name", "0"),
    get: operation("name", `({ value: ${VALUE} })`),
    set: operation("name value", "({ ...self, [key]: value })"),
    remove: operation("name", "({ ...self })"),
    pop: operation("name", `({ value: [${VALUE}, { ...self }] })`),
    replace: operation("name value", maybeOptional(record(`${VALUE} || value`))),
    modify: operation("name f", maybeOptional(record(`${VALUE} || f(${VALUE})`))),
    map: operation("f", record(`f(${VALUE}, 0)`)),
    mapKeys: operation("f", `(f(0, ${VALUE}), ${record(VALUE)})`),
    mapEntries: operation("f", record(`f(${VALUE}, 0)[1]`)),
    filter: operation("f", `(f(${VALUE}, 0), { ...self })`),
    filterMap: operation("f", record(accepted(`f(${VALUE}, 0)`))),
    "getSomes getRights getSuccesses": operation("", record(accepted(VALUE))),
    "getLefts getFailures": operation("", record(refused(VALUE))),
    "partition partitionMap": operation("f", `array(${record(`${picked(VALUE)} || ${refused(`f(${VALUE}, 0)`)}`)})`),
    "some every": operation("f", `(f(${VALUE}, 0), 0)`),
    findFirst: operation("f", `(f(${VALUE}, 0), { value: [0, ${VALUE}] })`),
    reduce: operation("seed f", folding("seed", `f(acc, ${VALUE}, 0)`)),
    union: operation("other f", record(`${VALUE} || other[key] || f(${VALUE}, other[key])`)),
    intersection: operation("other f", record(`f(${VALUE}, other[key])`)),
    difference: operation("other", record(`${VALUE} || other[key]`)),
  }),
};

const [KEY, HELD] = ["self[i][0]", "self[i][1]"];
const map = (value: string, added = "0"): string => `[[${KEY} || ${added}, ${value}]]`;

const MAP_READERS: Members = {
  empty: "() => []",
  "isEmpty size isHashMap": PURE,
  make: "(...entries) => [[entries[i][0], entries[i][1]]]",
  fromIterable: "(entries) => { const entry = each(entries); return [[entry[0], entry[1]]]; }",
  ...dual({
    has: operation("name", "0"),
    get: operation("name", `({ value: ${HELD} })`),
    // Version 3 gives arrays for a mutable map.
    keys: operation("", `[${KEY}]`),
    values: operation("", `[${HELD}]`),
    forEach: operation("f", `(f(${HELD}, ${KEY}), 0)`),
  }),
};

const HASH_MAPS: Members = dual({
  entries: operation("", `[[${KEY}, ${HELD}]]`),
  keySet: operation("", `array(${KEY})`),
  toValues: operation("", `array(${HELD})`),
  toEntries: operation("", `array([${KEY}, ${HELD}])`),
  "unsafeGet getUnsafe": operation("name", `(fail(), ${HELD})`),
  set: operation("name value", map(`${HELD} || value`, "name")),
  "remove removeMany": operation("name", map(HELD)),
  modify: operation("name f", map(`${HELD} || f(${HELD})`)),
  modifyAt: operation("name f", map(`${HELD} || f({ value: ${HELD} }).value`, "name")),
  union: operation("other", map(`${HELD} || other[i][1]`, "other[i][0]")),
  map: operation("f", map(`f(${HELD}, ${KEY})`)),
  flatMap: operation("f", `[f(${HELD}, ${KEY})[i]]`),
  filter: operation("f", `(f(${HELD}, ${KEY}), ${map(HELD)})`),
  filterMap: operation("f", map(accepted(`f(${HELD}, ${KEY})`))),
  compact: operation("", map(`${HELD}.value`)),
  "some every hasBy": operation("f", `(f(${HELD}, ${KEY}), 0)`),
  findFirst: operation("f", `(f(${HELD}, ${KEY}), { value: [${KEY}, ${HELD}] })`),
  reduce: operation("seed f", folding("seed", `f(acc, ${HELD}, ${KEY})`)),
});

const EMPTIES = operation("", "(mutate(self), self)");
const REMOVES = operation("name", "(mutate(self), self)");

/** These change in place the temporary copy that `mutate` or `beginMutation` makes. */
function editing(members: Members, names: readonly string[]): Members {
  const when: Condition = (call) => call.takesResultOf(["mutate", "beginMutation"]);
  const cases = [
    { when, model: "(self, a, b) => { b(self[i][1] || { value: self[i][1] }); self[i] = a || [a, b]; return self; }" },
  ];
  const modelOf = (name: string): Model =>
    Object.entries(members).find(([keys]) => keys.split(" ").includes(name))?.[1] as Model;
  return {
    ...Object.fromEntries(names.map((name) => [name, { model: modelOf(name), cases }])),
    ...dual({ mutate: operation("f", "{ const copy = [self[i]]; f(copy); return copy; }") }),
    "beginMutation endMutation": "(self) => [self[i]]",
  };
}

export const COLLECTIONS: Library["functions"] = {
  "Array Chunk HashSet": LISTS,
  // In version 3 the difference is what only the second has.
  Chunk: {
    ...dual({ difference: operation("other", "array(self[i] || other[i])") }),
    differenceWith: withEquivalence("array(self[i] || other[i])"),
  },
  Record: RECORDS,
  "HashMap MutableHashMap": MAP_READERS,
  HashSet: editing(LISTS, ["add", "remove", "toggle"]),
  HashMap: { ...HASH_MAPS, ...editing(HASH_MAPS, ["set", "remove", "removeMany", "modify", "modifyAt"]) },
  MutableHashMap: dual({
    set: operation("name value", "(self[i] = [name, value], self)"),
    modify: operation("name f", `(self[i] = [name, f(${HELD})], self)`),
    modifyAt: operation("name f", `(self[i] = [name, f({ value: ${HELD} }).value], self)`),
    remove: REMOVES,
    clear: EMPTIES,
  }),
  MutableHashSet: {
    empty: "() => []",
    size: PURE,
    make: "(...items) => [items[i]]",
    fromIterable: "(items) => [each(items)]",
    ...dual({
      has: operation("value", "0"),
      add: operation("value", "(self[i] = value, self)"),
      remove: REMOVES,
      clear: EMPTIES,
    }),
  },
  MutableRef: {
    make: "(current) => ({ current })",
    ...dual({
      get: operation("", "self.current"),
      set: operation("value", "(self.current = value, self)"),
      update: operation("f", "(self.current = f(self.current), self)"),
      "getAndSet setAndGet": operation("value", "self.current || (self.current = value)"),
      "getAndUpdate updateAndGet": operation("f", "self.current || (self.current = f(self.current))"),
      compareAndSet: operation("old value", "(self.current = value, 0)"),
      "increment decrement toggle": operation("", "(self.current = 0, self)"),
      "incrementAndGet decrementAndGet getAndIncrement getAndDecrement": operation("", "(self.current = 0)"),
    }),
  },
};
