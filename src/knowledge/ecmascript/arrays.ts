import { mayBeNamed } from "../conditions.js";
import { type Case, type Entry, type Library, type Members, type Model, PURE } from "../library.js";
import { MUTATES_AND_RETURNS_THIS, MUTATES_FIRST, MUTATES_THIS, RETURNS_THIS } from "../models.js";

const step = (model: Model): Entry => ({ model, callback: "pipeline" });

const fold = (parameters: string, seed: string): Entry =>
  step(`function (${parameters}) { let acc = ${seed}; while (0) acc = f(acc, this[i], 0, this); return acc; }`);

const SORT = "function (f) { f(this[i], this[i]); mutate(this); return this; }";

/** What arrays and typed arrays do alike. */
const INDEXED: Members = {
  "indexOf lastIndexOf includes": PURE,
  "join toString toLocaleString": "function () { text(this[i]); }",
  at: "function () { return this[i]; }",
  "[Symbol.iterator] values": "function () { return iterator(this[i]); }",
  keys: "() => iterator(0)",
  entries: "function () { return iterator([0, this[i]]); }",
  forEach: "function (f, self) { f.call(self, this[i], 0, this); }",
  "every some findIndex findLastIndex": step("function (f, self) { f.call(self, this[i], 0, this); }"),
  "find findLast": step("function (f, self) { f.call(self, this[i], 0, this); return this[i]; }"),
  "reduce/1 reduceRight/1": fold("f", "this[i]"),
  "reduce reduceRight": fold("f, seed", "seed"),
  copyWithin: MUTATES_AND_RETURNS_THIS,
};

/** An `ArrayBuffer` is viewed, and not copied. */
export const VIEWS_BUFFER: Case = { when: mayBeNamed(0, /ArrayBuffer$/), model: "(buffer) => buffer" };

const TYPED_ARRAYS =
  "Int8Array Uint8Array Uint8ClampedArray Int16Array Uint16Array Int32Array Uint32Array " +
  "Float16Array Float32Array Float64Array BigInt64Array BigUint64Array";

const VIEW_TYPES = "Int8 Uint8 Int16 Uint16 Int32 Uint32 Float16 Float32 Float64 BigInt64 BigUint64";

export const NEW_ARRAY_OF_ARGUMENTS: Model = "(...items) => array(items[i])";

export const ARRAYS: Library["functions"] = {
  "Array ReadonlyArray ConcatArray IArguments": {
    ...INDEXED,
    "slice toReversed": "function () { return array(this[i]); }",
    concat: "function (...items) { return array(this[i] || flat(items[i])); }",
    "flat/0": "function () { return array(flat(this[i])); }",
    flat: "function () { return array(flat(flat(flat(this[i])))); }",
    with: "function (index, item) { return array(this[i] || item); }",
    toSpliced: "function (start, count, ...items) { return array(this[i] || items[i]); }",
    map: step("function (f, self) { return array(f.call(self, this[i], 0, this)); }"),
    flatMap: step("function (f, self) { return array(flat(f.call(self, this[i], 0, this))); }"),
    filter: step("function (f, self) { f.call(self, this[i], 0, this); return array(this[i]); }"),
    toSorted: { model: "function (f) { f(this[i], this[i]); return array(this[i]); }", callback: "comparator" },
  },
  Array: {
    new: NEW_ARRAY_OF_ARGUMENTS,
    "push unshift": "function (...items) { this[i] = items[i]; }",
    "pop shift": "function () { mutate(this); return this[i]; }",
    fill: "function (item) { this[i] = item; return this; }",
    splice: "function (start, count, ...items) { const cut = array(this[i]); this[i] = items[i]; return cut; }",
    reverse: { model: MUTATES_AND_RETURNS_THIS, twin: "toReversed" },
    sort: { model: SORT, callback: "comparator", twin: "toSorted" },
  },
  ArrayConstructor: {
    isArray: PURE,
    of: NEW_ARRAY_OF_ARGUMENTS,
    "from/1": "(items) => array(each(items))",
    from: "(items, f, self) => array(f.call(self, each(items), 0))",
    "fromAsync/1": "async (items) => array(await each(items))",
    fromAsync: "async (items, f, self) => array(await f.call(self, await each(items), 0))",
  },

  [TYPED_ARRAYS]: {
    ...INDEXED,
    "new/0": PURE,
    "new/1": { model: "(source) => { each(source); return fresh(); }", cases: [VIEWS_BUFFER] },
    new: "(buffer) => buffer",
    "slice toReversed with toBase64 toHex": PURE,
    "subarray valueOf": RETURNS_THIS,
    "map filter": step("function (f, self) { f.call(self, 0, 0, this); return fresh(); }"),
    toSorted: { model: "(f) => { f(0, 0); return fresh(); }", callback: "comparator" },
    set: MUTATES_THIS,
    "fill reverse": MUTATES_AND_RETURNS_THIS,
    sort: { model: SORT, callback: "comparator" },
    "setFromBase64 setFromHex": "function () { fail(); mutate(this); return fresh(); }",
  },
  [TYPED_ARRAYS.replace(/\S+/g, "$&Constructor")]: {
    of: PURE,
    from: "(items, f, self) => { const item = each(items); f.call(self, item, 0); return fresh(); }",
    "fromBase64 fromHex": { model: "() => { fail(); return fresh(); }", accepts: () => true },
  },

  "ArrayBuffer SharedArrayBuffer": {
    "new slice": PURE,
    "resize grow": MUTATES_THIS,
    "transfer transferToFixedLength": "function () { mutate(this); return fresh(); }",
  },
  ArrayBufferConstructor: { isView: PURE },
  DataView: {
    new: "(buffer) => buffer",
    [VIEW_TYPES.replace(/\S+/g, "get$&")]: PURE,
    [VIEW_TYPES.replace(/\S+/g, "set$&")]: MUTATES_THIS,
  },
  Atomics: {
    "isLockFree load pause": PURE,
    "add and compareExchange exchange or store sub xor": MUTATES_FIRST,
    "wait waitAsync notify": "() => io()",
  },
};
