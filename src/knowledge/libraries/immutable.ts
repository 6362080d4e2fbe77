// A collection holds its values as elements. Its keys are not followed, and a lazy `Seq` is charged at once.
import { type Entry, type Library, type Members, type Model, PURE } from "../library.js";
import { OPAQUE, RETURNS_THIS } from "../models.js";
import { comparing, step } from "./operations.js";

const VISIT = "f(this[i], unknown(), this)";
const FROM_VALUES: Model = "(items) => [each(items)]";
const FROM_ANYTHING: Model = "(source) => [deep(source)]";

/** Gives a changed copy, but changes in place the temporary copy that `withMutations` or `asMutable` makes. */
const changing = (parameters: string, added: string): Entry => ({
  model: `function (${parameters}) { return [this[i] || ${added}]; }`,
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
  join: "function () { text(this[i]); }",
  "get/1 first/0 last/0 peek": "function () { return this[i]; }",
  "get first last": "function (...args) { return this[i] || args[i]; }",
  getIn: "function (path, fallback) { return deep(this) || fallback; }",
  "keyOf lastKeyOf toJS toJSON": OPAQUE,
  toArray: "function () { return array(this[i]); }",
  toObject: "function () { return { [key]: this[i] }; }",
  "[Symbol.iterator] values": "function () { return iterator(this[i]); }",
  keys: "() => iterator(unknown())",
  entries: "function () { return iterator([unknown(), this[i]]); }",
  "keySeq flip flatten fromEntrySeq": "() => [unknown()]",
  entrySeq: "function () { return [[unknown(), this[i]]]; }",

  "delete remove deleteAll removeAll deleteIn removeIn clear pop shift setSize subtract intersect": changing("", "0"),
  ["reverse slice " +
  "rest butLast skip skipLast take takeLast toMap toOrderedMap toSet toOrderedSet toList toStack toSeq toKeyedSeq " +
  "toIndexedSeq toSetSeq cacheResult asMutable"]: "function () { return [this[i]]; }",
  asImmutable: RETURNS_THIS,
  "set insert setIn": changing("place, item", "item"),
  "add push unshift interpose splice": changing("...items", "items[i]"),
  "concat merge union mergeDeep mergeIn mergeDeepIn pushAll unshiftAll interleave": changing(
    "...others",
    "others[i][key]",
  ),
  "mergeWith mergeDeepWith": changing("f, ...others", "f(this[i], others[i][key])"),
  "zip zipAll": "function (...others) { return [[this[i], others[i][i]]]; }",
  zipWith: "function (f, ...others) { return [f(this[i], others[i][i], others[i][i])]; }",
  shuffle: "function (f) { f(); random(); return [this[i]]; }",
  "update/1": "function (f) { return f(this); }",
  "update/2": changing("place, f", "f(this[i])"),
  update: changing("place, fallback, f", "f(this[i] || fallback)"),
  "updateIn/2": changing("path, f", "f(deep(this))"),
  updateIn: changing("path, fallback, f", "f(deep(this) || fallback)"),
  withMutations: "function (f) { const copy = [this[i]]; f(copy); return copy; }",

  forEach: `function (f) { ${VISIT}; }`,
  "every some count findIndex findLastIndex": step(`function (f) { ${VISIT}; }`),
  "find findLast": step(`function (f, self, fallback) { ${VISIT}; return this[i] || fallback; }`),
  "findKey findLastKey findEntry findLastEntry countBy": step(`function (f) { ${VISIT}; return unknown(); }`),
  "filter filterNot skipWhile skipUntil takeWhile takeUntil": step(`function (f) { ${VISIT}; return [this[i]]; }`),
  "partition groupBy": step(`function (f) { ${VISIT}; return [[this[i]]]; }`),
  map: step(`function (f) { return [${VISIT}]; }`),
  flatMap: step(`function (f) { return [${VISIT}[i]]; }`),
  mapKeys: step("function (f) { f(unknown(), this[i], this); return [this[i]]; }"),
  mapEntries: step("function (f) { return [f([unknown(), this[i]], 0, this)[1]]; }"),
  "reduce/1 reduceRight/1": step("function (f) { let acc = this[i]; while (0) acc = f(acc, this[i]); return acc; }"),
  "reduce reduceRight": step("function (f, seed) { let acc = seed; while (0) acc = f(acc, this[i]); return acc; }"),
  sort: comparing("function (f) { f(this[i], this[i]); return [this[i]]; }"),
  sortBy: step(`function (f, g) { const rank = ${VISIT}; g(rank, rank); return [this[i]]; }`),
  "max min": comparing("function (f) { f(this[i], this[i]); return this[i]; }"),
  "maxBy minBy": step(`function (f, g) { const rank = ${VISIT}; g(rank, rank); return this[i]; }`),
};

const KEYED: Members = {
  "[Symbol.iterator]": "function () { return iterator([unknown(), this[i]]); }",
  toArray: "function () { return array([unknown(), this[i]]); }",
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
