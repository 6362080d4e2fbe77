import { expect, test } from "vitest";
import { lookUp } from "../../../src/program/resolve/known-functions.js";
import { claimsOf, probe, sorted } from "../../knowledge/probe.js";
import { pinned, testPackages } from "./support/index.js";

const JS_YAML = `
  import { dump, load, loadAll } from "js-yaml";
  export const read = (text: string) => load(text); //> "a: ["
  export const readFile = (text: string) => load(text, { filename: "a.yaml" }); //> "a: ["
  export const collect = (text: string, all: unknown[]) => loadAll(text, (each) => all.push(each)); //> "a", [] //> "[", []
  export const write = (value: object) => dump(value, { indent: 4 }); //> { a: 1 }
  export const writeAnything = (value: unknown) => dump(value); //> () => {} //! missed throws`;

const VERSIONS = {
  ...pinned("nanoid", "uuid"),
  "class-variance-authority": "0.7.1",
  chalk: "5.6.2",
  classnames: "2.5.1",
  clsx: "2.1.1",
  "js-yaml": "5.6.1",
  slugify: "1.6.9",
  "tailwind-merge": "3.7.3",
  "tiny-invariant": "1.3.3",
  validator: "13.15.35",
  yaml: "2.9.1",
};

const project = testPackages({
  install: { ...VERSIONS, "@types/validator": "13.15.11" },
  names: Object.fromEntries(Object.keys(VERSIONS).map((name) => [name, []])),
  compilerOptions: { module: "preserve" },
  examples: {
    "classes.ts": `
      import { cva, cx } from "class-variance-authority";
      import classNames from "classnames";
      import clsx from "clsx";
      import { twJoin, twMerge } from "tailwind-merge";
      const button = cva("a", { variants: { size: { small: "b" } } });
      export const join = (flags: { a: boolean }) => [clsx(flags), classNames(flags), cx(flags)]; //> { a: true }
      export const merge = (names: string[]) => twMerge(twJoin(names), "p-1"); //> ["p-2"]
      export const variant = (props: { size: "small" }) => button(props); //> { size: "small" }`,
    "colours.ts": `
      import chalk from "chalk";
      export const warning = (text: string) => chalk.bold.red(text, chalk(1)); //> "a"
      export const tinted = (colour: string) => chalk.hex(colour).underline("a"); //> "#f00"`,
    "checks.ts": `
      import slugify from "slugify";
      import invariant from "tiny-invariant";
      import validator from "validator";
      import isURL from "validator/lib/isURL.js";
      export const slug = (text: string, options: { lower: boolean }) => slugify(text, options); //> "A b", { lower: true }
      export const positive = (count: number) => { invariant(count > 0, () => "none"); }; //> 0
      export const isAddress = (text: string) => validator.isEmail(text, { require_tld: false }); //> "a@b"
      export const withRules = (text: string, rules: {}) => validator.isEmail(text, rules); //> "a@b", {}
      export const isLink = (text: string, rules: {}) => isURL(text, rules); //> "a.b", {}
      export const isAhead = (text: string) => validator.isAfter(text, {}); //> "2020-06-15"
      export const isLater = (text: string, other: string) => validator.isAfter(text, other); //> "2020", "2019"
      export const fits = (text: string, pattern: string) => validator.matches(text, pattern); //> "a", "("
      export const fitsLiteral = (text: string) => validator.matches(text, /a/); //> "a"`,
    "yamls.ts": `
      import YAML, { parse, stringify } from "yaml";
      export const read = (text: string) => YAML.parse(text); //> "a: ["
      export const merged = (text: string) => parse(text, { merge: true }); //> "a: ["
      export const revived = (text: string) => parse(text, () => Math.random()); //> "a" //> "a: ["
      export const write = (value: object) => stringify(value, { indent: 4 }); //> { a: 1 }
      export const replaced = (value: object) => stringify(value, () => Date.now()); //> { a: 1 }`,
    "js-yamls.ts": JS_YAML,
    "identifiers.ts": `
      import { customAlphabet, nanoid } from "nanoid";
      import * as uuid from "uuid";
      const code = customAlphabet("abcdef", 20);
      export const short = () => nanoid();
      export const custom = () => code();
      export const long = () => uuid.v4();
      export const fill = (bytes: Uint8Array) => uuid.v7({}, bytes); //> new Uint8Array(16)
      export const read = (text: string) => uuid.parse(text); //> "x"
      export const reordered = (text: string) => uuid.v1ToV6(text); //> "x"
      export const named = (name: string) => uuid.v5(name, uuid.v5.URL); //> "a"
      export const within = (namespace: string) => uuid.v5("a", namespace); //> "x" //! missed throws`,
  },
});

test("exactly the functions of validator that are listed so change their options", () => {
  const validator = project.require("validator");
  const names = Object.keys(validator).filter((name) => typeof validator[name] === "function");
  const listed = names.flatMap((name) => {
    const entry = lookUp("validator", ["*"], name)?.get("");
    return entry ? { name, changes: claimsOf(entry).changes } : [];
  });
  const seen = listed.map(({ name }) => {
    const calls = [...probe(validator[name], () => undefined, [() => "a@b.c", () => ({ eui: 48 })], [2, 3])];
    return { name, changes: sorted(calls.flatMap(({ changed }) => changed)) };
  });
  expect(listed.length).toBeGreaterThan(95);
  expect(seen).toEqual(listed);
});
