import path from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { analysisOf } from "../../src/effects/queries/index.js";
import { KnownFunctions, lookUp } from "../../src/program/resolve/known-functions.js";
import { createProgram } from "../support/program.js";
import { CALLBACK, claimsOf, probe, sorted } from "./probe.js";

/** Functions, methods, signatures, and properties whose type is a function; not the callbacks that those take. */
function callablesIn(node) {
  if (ts.isFunctionLike(node)) {
    const isCallable = !ts.isAccessor(node) && !ts.isIndexSignatureDeclaration(node) && !ts.isTypeNode(node);
    return isCallable ? [node] : [];
  }
  if (ts.isPropertySignature(node) && ts.isFunctionTypeNode(node.type)) return [node];
  if (ts.isTypeAliasDeclaration(node) || ts.isTypeParameterDeclaration(node)) return [];
  return node.getChildren().flatMap(callablesIn);
}

test("every function and method in lib.es*.d.ts has an entry", () => {
  const program = createProgram("", { lib: ["esnext"], types: [] });
  const known = analysisOf(program, {}).get(KnownFunctions);
  const callables = program
    .getSourceFiles()
    .filter(({ fileName }) => /^lib\.(es|decorators)/.test(path.basename(fileName)))
    .flatMap(callablesIn);
  const missing = callables
    .filter(
      (node) =>
        !known.variantsOf(node, ts.isConstructSignatureDeclaration(node) || ts.isConstructorDeclaration(node))?.has(""),
    )
    .map((node) => `${node.parent.name?.text}: ${node.getText().split("(")[0]}`);
  expect(callables.length).toBeGreaterThan(1000);
  expect(sorted(missing)).toEqual([]);
});

const RECEIVERS = {
  Array: () => [3, 1, 2],
  Map: () => new Map([[1, 2]]),
  Set: () => new Set([1, 2]),
  WeakMap: () => new WeakMap([[KEY, 2]]),
  WeakSet: () => new WeakSet([KEY]),
  Date: () => new Date(2020, 5, 15, 12, 30, 30, 500),
  String: () => new String("a b"),
  Number: () => new Number(1.5),
  RegExp: () => /a/,
  Object: () => ({ a: 1 }),
  ArrayBuffer: () => new ArrayBuffer(4, { maxByteLength: 8 }),
  DataView: () => new DataView(new Uint8Array(16).fill(7).buffer),
  Uint8Array: () => Uint8Array.of(3, 1, 2),
  Float64Array: () => Float64Array.of(3, 1, 2),
  BigInt64Array: () => BigInt64Array.of(3n, 1n, 2n),
};
const KEY = Object.freeze({});

const POOL = [
  () => 0,
  () => 1,
  () => 1n,
  () => "a",
  () => [5],
  () => [5n],
  () => KEY,
  () => ({ a: { value: 2 } }),
  CALLBACK,
];
const STATIC_POOL = [...POOL, () => ({ value: 2 }), () => Int32Array.of(0, 1, 6), () => 3];

/** Annex B has more methods than TypeScript declares. */
const UNDECLARED = /^(constructor|__\w+__|[gs]etYear|toGMTString)$/;

function functionsOf(holder) {
  const isShared = Object.getPrototypeOf(holder) === Object.getPrototypeOf(Uint8Array.prototype);
  const source = isShared ? Object.getPrototypeOf(holder) : holder;
  return Object.entries(Object.getOwnPropertyDescriptors(source))
    .filter(([name, { value }]) => typeof value === "function" && !UNDECLARED.test(name))
    .map(([name, { value }]) => [name, value]);
}

function compare(owner, holder, makeReceiver, pool) {
  const [listed, seen] = [{}, {}];
  for (const [name, fn] of functionsOf(holder)) {
    const variants = lookUp("lib.es", [owner, "Object"], name);
    const claims = [...variants.values()].map(claimsOf);
    if (claims.some(({ touchesWorld }) => touchesWorld)) continue;
    const counts = [0, 1, 2, 3, 4].filter(
      (count) => fn === Reflect.set || (count <= Math.max(fn.length, 2) && (count < 4 || owner === "Atomics")),
    );
    const calls = [...probe(fn, makeReceiver, pool, counts)];
    listed[name] = sorted(claims.flatMap(({ changes }) => changes));
    seen[name] = sorted(calls.flatMap(({ changed }) => changed));
    if (calls.some(({ calledBack }) => calledBack))
      expect(
        claims.some(({ callsBack }) => callsBack),
        name,
      ).toBe(true);
  }
  expect(listed).toEqual(seen);
}

test.each(Object.keys(RECEIVERS))("exactly the methods of %s that are listed as mutating do mutate", (owner) => {
  compare(owner, globalThis[owner].prototype, RECEIVERS[owner], POOL);
});

test.each(["Object", "Array", "Reflect", "JSON", "Math", "Atomics", "String", "Number", "Date"])(
  "exactly the functions of %s that are listed as mutating do mutate",
  (name) => {
    const owner = typeof globalThis[name] === "function" ? `${name}Constructor` : name;
    compare(owner, globalThis[name], () => undefined, STATIC_POOL);
  },
);

test.each(["test", "exec"])("RegExp's %s changes a global expression, as its entry says", (name) => {
  const calls = [...probe(RegExp.prototype[name], () => /a/g, [() => "a"], [1])];
  expect(calls.map(({ changed }) => changed)).toEqual([["this"]]);
  expect(lookUp("lib.es", ["RegExp"], name).get("").native).toBe("stateful-regexp");
});
