import * as toolkit from "@reduxjs/toolkit";
import * as dateFns from "date-fns";
import * as esToolkit from "es-toolkit";
import * as compat from "es-toolkit/compat";
import * as esToolkitFp from "es-toolkit/fp";
import * as immer from "immer";
import * as Immutable from "immutable";
import lodash from "lodash";
import fp from "lodash/fp.js";
import * as nanoid from "nanoid";
import * as ramda from "ramda";
import * as remeda from "remeda";
import * as uuid from "uuid";
import { describe, expect, test, vi } from "vitest";
import { lookUp } from "../../src/program/resolve/known-functions.js";
import { LIBRARIES } from "../../src/knowledge/index.js";
import { undeclaredNames, words } from "../support/declared-names.js";
import { createProgram } from "../support/program.js";
import { CALLBACK, claimsOf, probe, sorted } from "./probe.js";

/** The names that the tables of a package list under one owner. */
const listedUnder = (packageName, owner) =>
  sorted(
    LIBRARIES.filter(({ packages }) => packages.includes(packageName))
      .flatMap(({ functions }) => Object.entries(functions))
      .filter(([owners]) => words(owners).includes(owner))
      .flatMap(([, members]) => Object.keys(members).flatMap(words))
      .map((name) => name.split("/")[0]),
  );

/** The types of call signatures and the other keys that stand for no export. */
const isExportName = (name) => !/^(\*|new|\[.*|LoDashStatic|IProduce\w*|\w*ActionCreator(With\w+)?)$/.test(name);

const MODULES = [
  ["lodash", "lodash", "LoDashStatic", lodash],
  ["lodash/fp", "lodash", "LoDashFp", fp],
  ["es-toolkit", "es-toolkit", "dist/array/", esToolkit],
  ["es-toolkit/compat", "es-toolkit", "dist/compat/", compat],
  ["es-toolkit/fp", "es-toolkit", "dist/fp/array/", esToolkitFp],
  ["ramda", "types-ramda", "*", ramda],
  ["remeda", "remeda", "*", remeda],
  ["immer", "immer", "*", immer],
  ["@reduxjs/toolkit", "@reduxjs/toolkit", "*", toolkit],
  ["immutable", "immutable", "*", Immutable],
  ["date-fns", "date-fns", "*", dateFns],
  ["uuid", "uuid", "*", uuid],
  ["nanoid", "nanoid", "*", nanoid],
];

/** es-toolkit/compat shares the table of lodash, and lacks a few of its functions. */
const ABSENT = { "es-toolkit/compat": ["sortedUniq", "sortedUniqBy", "tap", "thru"] };
/** Names that other versions of the types use. */
const RENAMED = words(
  "Cipheriv Decipheriv zlib.zstdCompress zlib.zstdCompressSync zlib.zstdDecompress zlib.zstdDecompressSync " +
    "util/types.isFloat16Array assert.partialDeepStrictEqual fs.globSync",
);

test.each(MODULES)("each name listed for %s is a function that it exports", (title, packageName, owner, module) => {
  const names = listedUnder(packageName, owner).filter(isExportName);
  expect(names.length).toBeGreaterThan(0);
  expect(names.filter((name) => typeof module[name] !== "function")).toEqual(ABSENT[title] ?? []);
});

describe("each owner, member and handle is declared in the types of", () => {
  const IMPORTS = {
    lodash: ["lodash", "lodash/fp.js"],
    immer: ["immer"],
    "@reduxjs/toolkit": ["@reduxjs/toolkit", "@reduxjs/toolkit/query/react"],
    reselect: ["reselect"],
    immutable: ["immutable"],
    zod: ["zod", "zod/v3", "zod/mini"],
    react: ["react"],
    vue: ["vue"],
    pinia: ["pinia"],
    zustand: ["zustand", "zustand/traditional", "zustand/shallow", "zustand/middleware", "zustand/middleware/immer"],
    jotai: ["jotai", "jotai/utils"],
    "@tanstack/react-query": ["@tanstack/react-query"],
    swr: ["swr", "swr/immutable", "swr/infinite"],
    "@apollo/client": ["@apollo/client", "@apollo/client/react"],
    redux: ["redux", "redux-thunk", "react-redux"],
    "@angular/core": ["@angular/core", "@angular/core/rxjs-interop"],
    "@angular/common": ["@angular/common", "@angular/common/http"],
    "@ngrx/store": ["@ngrx/store"],
    moment: ["moment"],
    memoizee: ["memoizee", "memoize-one"],
    "lru-cache": ["lru-cache"],
    "cache-manager": ["cache-manager"],
    express: ["express"],
    node: [],
    "lib.dom": [],
  };
  const source = Object.values(IMPORTS).flatMap((names) => names.map((name) => `import {} from "${name}";`));
  const program = createProgram(source.join("\n"));

  test.each(Object.keys(IMPORTS))("%s", (packageName) => {
    const library = LIBRARIES.find(({ packages }) => packages.includes(packageName));
    // The web standards share one table, of which Node and the browser each declare most.
    const packages = /^(node|lib\.dom)$/.test(packageName) ? ["node", "undici-types", "lib.dom"] : library.packages;
    expect(undeclaredNames(program, library, packages).filter((name) => !RENAMED.includes(name))).toEqual([]);
  });
});

const POOL = [
  () => [{ a: 2 }, { a: 1 }],
  () => [1, 0],
  () => ({ a: { b: 1 } }),
  () => ({ a() {} }),
  () => "a",
  () => 1,
  CALLBACK,
];

/** How the calls of some functions disagree with their entries. */
function disagreements(functions, variantsOf, makeReceiver, pool) {
  return functions.flatMap(([name, fn]) => {
    const variants = variantsOf(name);
    if (!variants) return [];
    const claims = [...variants.values()].map(claimsOf);
    if (claims.some(({ touchesWorld }) => touchesWorld)) return [];
    const calls = [...probe(fn, makeReceiver, pool, [0, 1, 2, 3])];
    const [listed, seen] = [claims.flatMap(({ changes }) => changes), calls.flatMap(({ changed }) => changed)].map(
      sorted,
    );
    const claimFor = ({ args, result }) =>
      claimsOf(
        variants.get(String(args.length)) ??
          (typeof result === "function" ? variants.get("fn") : undefined) ??
          variants.get(""),
      );
    return [
      String(listed) !== String(seen) && `${name} changes [${seen}], not [${listed}]`,
      calls.some((call) => call.calledBack && !claimFor(call).callsBack) && `${name} calls back`,
      calls.some((call) => call.shares && !claimFor(call).mayShare) && `${name} shares`,
    ].filter(Boolean);
  });
}

/** These hand back an object that is given in place of a number. */
const ARITHMETIC = /^(add|clamp|divide|lerp|multiply|percentile|Range|subtract) shares/;

/** What happens only with arguments that the types forbid or that make no sense. */
const TOLERATED = {
  // Only where the default is to go into a function.
  lodash: ["defaultsDeep changes [0,1], not [0]"],
  "lodash/fp": ["defaultsDeep changes [1], not []", "defaultsDeepAll changes [1], not []"],
  // Only with no key at all.
  remeda: ["prop shares"],
};

/** These do not return where a number is expected and something else is given. */
const NEEDS_NUMBERS = /^(combinations|randomBigInt|randomString)$/;

test.each(MODULES.filter(([title]) => !/redux|uuid|nanoid/.test(title)))(
  "the functions of %s mutate, call back and share their arguments as listed",
  (title, packageName, owner, module) => {
    const functions = Object.entries(module).filter(
      ([name, fn]) => typeof fn === "function" && !NEEDS_NUMBERS.test(name),
    );
    const pool =
      title === "date-fns" ? [() => new Date(2020, 5, 15), () => [new Date(0)], () => 1, () => ({ days: 1 })] : POOL;
    const found = disagreements(
      functions,
      (name) => lookUp(packageName, [owner], name),
      () => undefined,
      pool,
    );
    expect(found.filter((fault) => !ARITHMETIC.test(fault))).toEqual(TOLERATED[title] ?? []);
  },
);

test.each([
  ["List", () => Immutable.List([3, 1, 2])],
  ["Map", () => Immutable.Map({ a: 1 })],
  ["Set", () => Immutable.Set([1, 2])],
  ["Record", () => Immutable.Record({ a: 1 })()],
])("no listed method changes what an Immutable.js %s holds", (owner, make) => {
  const names = listedUnder("immutable", owner).filter((name) => typeof make()[name] === "function");
  const changing = names.filter((name) => {
    const collection = make();
    const calls = [
      ...probe(
        (...args) => collection[name](...args),
        () => undefined,
        POOL,
        [0, 1, 2],
      ),
    ];
    return !collection.equals(make()) || calls.some(({ changed }) => changed.length > 0);
  });
  expect(names.length).toBeGreaterThan(15);
  expect(changing).toEqual([]);
});

test("uuid fills the bytes that it is given", () => {
  const pool = [() => ({}), () => "name", () => uuid.v5.DNS, () => new Uint8Array(16)];
  const functions = ["v1", "v3", "v4", "v5", "v6", "v7"].map((name) => [name, uuid[name]]);
  expect(
    disagreements(
      functions,
      (name) => lookUp("uuid", ["*"], name),
      () => undefined,
      pool,
    ),
  ).toEqual([]);
});

test("exactly the functions of date-fns that are listed as reading the clock depend on it", () => {
  const sample = new Date(2020, 5, 15, 12);
  const DAY = 86_400_000;
  const answersAt = (fn, offset) => {
    vi.setSystemTime(sample.getTime() + offset);
    const calls = [...probe(fn, () => undefined, [() => sample, () => "29/02", () => "dd/MM"], [1, 2])];
    return JSON.stringify(calls.map(({ result }) => result));
  };
  const functions = Object.entries(dateFns).filter(([name, fn]) => typeof fn === "function" && !/Options$/.test(name));
  const seen = functions.filter(([, fn]) => new Set([0, -DAY, DAY, 400 * DAY].map((at) => answersAt(fn, at))).size > 1);
  vi.useRealTimers();
  const listed = functions.filter(([name]) => lookUp("date-fns", ["*"], name).get("").model.includes("time()"));
  expect(listed.map(([name]) => name)).toEqual(seen.map(([name]) => name));
});
