// A collection holds its values as elements. Its keys are not followed, and a lazy `Seq` is charged at once.
// They are read as `this[key]`, since by its type the elements of a collection with keys are pairs.
import { type Entry, type Library, type Members, type Model, PURE } from "../library.js";
import { OPAQUE, RETURNS_THIS } from "../models.js";
import { comparing, step } from "./operations.js";

const VISIT = "f(this[key], unknown(), this)";
const FROM_VALUES: Model = "(items) => [each(items)]";
const FROM_ANYTHING: Model = "(source) => [deep(source)]";

/** Gives a changed copy, but changes in place the temporary copy that `withMutations` or `asMutable` makes. */
const changing = (parameters: string, added: string): Entry => ({
  model: `function (${parameters}) { return [this[key] || ${added}]; }`,
  cases: [
    {
      when: (call) => call.startsAtResultOf(["withMutations", "asMutable"]),
      model: `function (${parameters}) { this[i] = ${added}; return this; }`,
    },
  ],
});

const COLLECTION: Members = {
  ["has hasIn includes contains equals hashCode isEmpty isSubset isSuperset indexOf lastIndexOf wasAltered " +
  "count/0"]: PURE,
  join: "function () { text(this[key]); }",
  "get/1 first/0 last/0 peek": "function () { return this[key]; }",
  "get first last": "function (...args) { return this[key] || args[i]; }",
  getIn: "function (path, fallback) { return deep(this) || fallback; }",
  "keyOf lastKeyOf toJS toJSON": OPAQUE,
  toArray: "function () { return array(this[key]); }",
  toObject: "function () { return { [key]: this[key] }; }",
  "[Symbol.iterator] values": "function () { return iterator(this[key]); }",
  keys: "() => iterator(unknown())",
  entries: "function () { return iterator([unknown(), this[key]]); }",
  "keySeq flip flatten fromEntrySeq": "() => [unknown()]",
  entrySeq: "function () { return [[unknown(), this[key]]]; }",

  "delete remove deleteAll removeAll deleteIn removeIn clear pop shift setSize subtract intersect": changing("", "0"),
  ["reverse slice " +
  "rest butLast skip skipLast take takeLast toMap toOrderedMap toSet toOrderedSet toList toStack toSeq toKeyedSeq " +
  "valueSeq toIndexedSeq toSetSeq cacheResult asMutable"]: "function () { return [this[key]]; }",
  asImmutable: RETURNS_THIS,
  "set insert setIn": changing("place, item", "item"),
  "add push unshift interpose splice": changing("...items", "items[i]"),
  "concat merge union mergeDeep mergeIn mergeDeepIn pushAll unshiftAll interleave": changing(
    "...others",
    "others[i][key]",
  ),
  "mergeWith mergeDeepWith": changing("f, ...others", "f(this[key], others[i][key])"),
  "zip zipAll": "function (...others) { return [[this[key], others[i][i]]]; }",
  zipWith: "function (f, ...others) { return [f(this[key], others[i][i], others[i][i])]; }",
  shuffle: "function (f) { f(); random(); return [this[key]]; }",
  "update/1": "function (f) { return f(this); }",
  "update/2": changing("place, f", "f(this[key])"),
  update: changing("place, fallback, f", "f(this[key] || fallback)"),
  "updateIn/2": changing("path, f", "f(deep(this))"),
  updateIn: changing("path, fallback, f", "f(deep(this) || fallback)"),
  withMutations: "function (f) { const copy = [this[key]]; f(copy); return copy; }",

  forEach: `function (f) { ${VISIT}; }`,
  "every some count findIndex findLastIndex": step(`function (f) { ${VISIT}; }`),
  "find findLast": step(`function (f, self, fallback) { ${VISIT}; return this[key] || fallback; }`),
  "findKey findLastKey findEntry findLastEntry countBy": step(`function (f) { ${VISIT}; return unknown(); }`),
  "filter filterNot skipWhile skipUntil takeWhile takeUntil": step(`function (f) { ${VISIT}; return [this[key]]; }`),
  "partition groupBy": step(`function (f) { ${VISIT}; return [[this[key]]]; }`),
  map: step(`function (f) { return [${VISIT}]; }`),
  flatMap: step(`function (f) { return [${VISIT}[i]]; }`),
  mapKeys: step("function (f) { f(unknown(), this[key], this); return [this[key]]; }"),
  mapEntries: step("function (f) { return [f([unknown(), this[key]], 0, this)[1]]; }"),
  "reduce/1 reduceRight/1": step(
    "function (f) { let acc = this[key]; while (0) acc = f(acc, this[key]); return acc; }",
  ),
  "reduce reduceRight": step("function (f, seed) { let acc = seed; while (0) acc = f(acc, this[key]); return acc; }"),
  sort: comparing("function (f) { f(this[key], this[key]); return [this[key]]; }"),
  sortBy: step(`function (f, g) { const rank = ${VISIT}; g(rank, rank); return [this[key]]; }`),
  "max min": comparing("function (f) { f(this[key], this[key]); return this[key]; }"),
  "maxBy minBy": step(`function (f, g) { const rank = ${VISIT}; g(rank, rank); return this[key]; }`),
};

const KEYED: Members = {
  "[Symbol.iterator]": "function () { return iterator([unknown(), this[key]]); }",
  toArray: "function () { return array([unknown(), this[key]]); }",
};

export const IMMUTABLE: Library = {
  packages: ["immutable"],
  functions: {
    "Collection Seq List Map MapOf OrderedMap Set OrderedSet Stack OrderedCollection ValueObject": COLLECTION,
    "List Set OrderedSet Stack Indexed": { of: "(...items) => [items[i]]" },
    Keyed: KEYED,
    // A record's values are its properties.
    Record: {
      "has hasIn equals hashCode wasAltered getDescriptiveName": PURE,
      get: "function (name, fallback) { return this[key] || fallback; }",
      getIn: "function () { return deep(this); }",
      "set setIn": {
        ...changing("place, value", "value"),
        model: "function (place, value) { return { ...this } || { [key]: value }; }",
      },
      "update updateIn": "function (place, f) { return { ...this } || { [key]: f(deep(this)) }; }",
      "merge mergeDeep": "function (...others) { return { ...this, ...others[i] }; }",
      "delete remove clear deleteIn removeIn toObject toJSON asMutable": "function () { return { ...this }; }",
      withMutations: "function (f) { const copy = { ...this }; f(copy); return copy; }",
      "toJS toSeq asImmutable": OPAQUE,
    },
    Factory: { "Factory new": "(values) => ({ ...values })" },
    "*": {
      "List Set OrderedSet Stack": FROM_VALUES,
      "Map OrderedMap Seq Collection fromJS/1": FROM_ANYTHING,
      fromJS: "(source, f) => f(0, [deep(source)])",
      Record: "(defaults) => (values) => ({ ...defaults, ...values })",
      Repeat: "(item) => [item]",
      ["Range is hash has hasIn isImmutable isCollection isKeyed isIndexed isAssociative isOrdered isValueObject " +
      "isSeq isList isMap isOrderedMap isStack isSet isOrderedSet isRecord"]: PURE,
      "get getIn": "(o, path, fallback) => deep(o) || fallback",
      "set setIn remove removeIn merge mergeDeep": "() => ({ [key]: unknown() })",
      "update updateIn": "(o, path, ...rest) => { rest[i](deep(o)); return { [key]: unknown() }; }",
    },
  },
};
