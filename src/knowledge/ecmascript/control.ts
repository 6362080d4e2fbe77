// Iterators, promises, functions and disposal: the built-ins that run other code.
import { type Entry, IO, type Library, type Model, PURE } from "../library.js";
import { MUTATES_THIS, OPAQUE, RETURNS_THIS, UNKNOWN } from "../models.js";

const step = (model: Model): Entry => ({ model, callback: "pipeline" });

/** Only a call of `reject`, or a throw in the executor, rejects. */
const NEW_PROMISE: Model = `(executor) => {
  const promise = (async () => { executor((result) => resolve(promise, result), () => reject(promise)); })();
  return promise;
}`;

export const COMPILES_CODE: Model = "() => { fail(); return unknown(); }";

export const CONTROL: Library["functions"] = {
  "Iterator Generator": {
    new: PURE,
    next: "function () { mutate(this); return { value: this[i], done: 0 }; }",
    return: "function (value) { mutate(this); return { value, done: 0 }; }",
    throw: "function () { mutate(this); fail(); return { value: this[i], done: 0 }; }",
  },
  "AsyncIterator AsyncGenerator": {
    next: "async function () { mutate(this); return { value: await this[i], done: 0 }; }",
    return: "async function (value) { mutate(this); return { value: await value, done: 0 }; }",
    throw: "async function () { mutate(this); fail(); return { value: await this[i], done: 0 }; }",
  },
  "Iterable AsyncIterable": {
    "[Symbol.iterator] [Symbol.asyncIterator]": "function () { return iterator(each(this)); }",
  },
  ["Generator IterableIterator IteratorObject ArrayIterator MapIterator SetIterator StringIterator " +
  "RegExpStringIterator SegmentIterator AsyncGenerator AsyncIterableIterator AsyncIteratorObject"]: {
    "[Symbol.iterator] [Symbol.asyncIterator]": RETURNS_THIS,
  },
  IteratorObject: {
    map: step("function* (f) { yield f(each(this), 0); }"),
    filter: step("function* (f) { const item = each(this); f(item, 0); yield item; }"),
    flatMap: step("function* (f) { yield each(f(each(this), 0)); }"),
    drop: "function* () { yield each(this); }",
    take: "function* () { for (const item of this) { yield item; break; } }",
    toArray: "function () { return array(each(this)); }",
    forEach: "function (f) { f(each(this), 0); }",
    "some every": step("function (f) { for (const item of this) { f(item, 0); break; } }"),
    find: step("function (f) { for (const item of this) { f(item, 0); return item; } }"),
    "reduce/1": step(
      "function (f) { const item = each(this); let acc = item; while (0) acc = f(acc, item, 0); return acc; }",
    ),
    reduce: step(
      "function (f, seed) { const item = each(this); let acc = seed; while (0) acc = f(acc, item, 0); return acc; }",
    ),
  },
  IteratorConstructor: { from: "(items) => iterator(each(items))" },

  "Promise PromiseLike Awaited": {
    new: NEW_PROMISE,
    "then/1": "async function (f) { return f(await this); }",
    then: "async function (f, g) { let value; try { value = await this; } catch (e) { return g(e); } return f(value); }",
    catch: "async function (f) { try { return await this; } catch (e) { return f(e); } }",
    finally: "async function (f) { try { return await this; } finally { await f(); } }",
  },
  PromiseConstructor: {
    resolve: "async (value) => value",
    reject: "async () => { fail(); }",
    try: "async (f, ...args) => f(...args)",
    all: "async (items) => array(await each(items))",
    "race any": "async (items) => await each(items)",
    allSettled: `async (items) => {
      const item = each(items);
      try { return array({ status: 0, value: await item }); } catch { return array({ status: 0, reason: unknown() }); }
    }`,
    withResolvers: `() => {
      let value;
      const settled = async () => value || unknown();
      return { promise: settled(), resolve: (result) => { value = result; }, reject: () => { value = 0; } };
    }`,
  },
  PromiseWithResolvers: { "resolve reject": IO },

  "Function CallableFunction NewableFunction": {
    call: { model: UNKNOWN, native: "call" },
    apply: { model: UNKNOWN, native: "apply" },
    bind: { model: OPAQUE, native: "bind" },
    "toString [Symbol.hasInstance]": PURE,
  },
  "Function GeneratorFunction AsyncGeneratorFunction": { new: COMPILES_CODE },
  "GeneratorFunctionConstructor AsyncGeneratorFunctionConstructor": {
    "GeneratorFunction AsyncGeneratorFunction": COMPILES_CODE,
  },
  "GeneratorFunction AsyncGeneratorFunction": { "*": UNKNOWN },

  "Disposable AsyncDisposable": { "[Symbol.dispose] [Symbol.asyncDispose]": UNKNOWN },
  // What is handed to a stack is charged at once, since disposing it is the point.
  "DisposableStack AsyncDisposableStack": {
    new: PURE,
    use: "function (resource) { mutate(this); unknown()(); return resource; }",
    adopt: "function (resource, f) { mutate(this); f(resource); return resource; }",
    defer: "function (f) { mutate(this); f(); }",
    move: "function () { mutate(this); return fresh(); }",
    "dispose disposeAsync [Symbol.dispose] [Symbol.asyncDispose]": MUTATES_THIS,
  },
};
