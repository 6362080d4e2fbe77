import { type Library, type Model, PURE } from "../library.js";
import { MUTATES_THIS } from "../models.js";

const ELEMENTS: Model = "function () { return iterator(this[i]); }";

export const COLLECTIONS: Library["functions"] = {
  "Map ReadonlyMap WeakMap": {
    "new/0": "() => []",
    new: "(entries) => { const entry = each(entries); return [[entry[0], entry[1]]]; }",
    has: PURE,
    get: "function () { return this[i][1]; }",
    forEach: "function (f, self) { f.call(self, this[i][1], this[i][0], this); }",
    "[Symbol.iterator] entries": "function () { return iterator([this[i][0], this[i][1]]); }",
    keys: "function () { return iterator(this[i][0]); }",
    values: "function () { return iterator(this[i][1]); }",
    set: "function (k, v) { this[i] = [k, v]; return this; }",
    getOrInsert: "function (k, v) { this[i] = [k, v]; return this[i][1]; }",
    getOrInsertComputed: "function (k, f) { this[i] = [k, f(k)]; return this[i][1]; }",
    "clear delete": MUTATES_THIS,
  },
  MapConstructor: {
    groupBy: {
      model: "(items, f) => { const item = each(items); return [[f(item, 0), array(item)]]; }",
      callback: "pipeline",
    },
  },

  "Set ReadonlySet WeakSet ReadonlySetLike": {
    "new/0": "() => []",
    new: "(items) => [each(items)]",
    "has isSubsetOf isSupersetOf isDisjointFrom": PURE,
    forEach: "function (f, self) { f.call(self, this[i], this[i], this); }",
    "[Symbol.iterator] keys values": ELEMENTS,
    entries: "function () { return iterator([this[i], this[i]]); }",
    "intersection difference": "function () { return [this[i]]; }",
    "union symmetricDifference": "function (other) { return [this[i] || other[i]]; }",
    add: "function (item) { this[i] = item; return this; }",
    "clear delete": MUTATES_THIS,
  },

  WeakRef: { new: "(target) => [target]", deref: "function () { return this[i]; }" },
  FinalizationRegistry: { new: PURE, "register unregister": MUTATES_THIS },
};
