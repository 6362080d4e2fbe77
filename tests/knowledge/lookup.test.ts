// How a declaration finds its entry: by the name of its package, and then by its owners.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import ts from "typescript";
import { afterAll, expect, test } from "vitest";
import { lookUp } from "../../src/program/resolve/known-functions.js";
import { identify, isListed } from "../../src/program/resolve/listed-functions.js";
import { mayDeclareHooks, packageOf, tableOwnersOf } from "../../src/program/resolve/provenance.js";

const root = fs.mkdtempSync(path.join(os.tmpdir(), "purity-lookup-")).replaceAll("\\", "/");
afterAll(() => fs.rmSync(root, { recursive: true }));

const parse = (name, text) => ts.createSourceFile(`${root}/node_modules/${name}`, text, ts.ScriptTarget.Latest, true);

function install(folder, manifest) {
  fs.mkdirSync(`${root}/node_modules/${folder}`, { recursive: true });
  if (manifest) fs.writeFileSync(`${root}/node_modules/${folder}/package.json`, manifest);
  return parse(`${folder}/dist/index.d.ts`, "export function run(): void;");
}

test.each([
  ["zod3", '{ "name": "zod" }', "zod"],
  ["@old/schemas", '{ "name": "zod" }', "zod"],
  ["moment", '{ "name": "dayjs" }', "dayjs"],
  ["@types/lodash4", '{ "name": "@types/lodash" }', "lodash"],
  ["@typescript/lib-dom", '{ "name": "@types/web" }', "lib.dom"],
  [".pnpm/zod@3.25.0/node_modules/zod", '{ "name": "zod" }', "zod"],
  ["@types/react", '{ "name": "types-react" }', "react"],
  ["@types/acme__tools", '{ "name": "@types/acme__tools" }', "@acme/tools"],
  ["immer", undefined, "immer"],
  ["ramda", "{ broken", "ramda"],
  ["remeda", "null", "remeda"],
])("the folder %s with the manifest %s holds %s", (folder, manifest, expected) => {
  expect(packageOf(undefined, install(folder, manifest))).toBe(expected);
});

test("a setting may name an aliased package by either name", () => {
  const identity = identify(undefined, install("shelf2", '{ "name": "shelf" }').statements[0]);
  const matches = (name) => isListed(identity, [{ from: "package", package: name, name: "run" }], root);
  expect(["shelf", "shelf2", "other"].map(matches)).toEqual([true, true, false]);
});

test("a file's path and folders come before its base name, which other files may share", () => {
  const [shape] = parse("@acme/orm/sql/expressions/select.d.ts", "export interface Order { asc(): void }").statements;
  expect(tableOwnersOf(shape.members[0]).join(" ")).toBe("Order sql/expressions/select sql/expressions/ sql/ select *");
});

test("a declared module stands in for the file that declares it", () => {
  const [module] = parse("acme/fs/all.d.ts", 'declare module "node:fs" { function open(): void }').statements;
  expect(tableOwnersOf(module.body.statements[0])).toEqual(["fs", "*"]);
});

test("the catch-all of an exact owner wins over a name under a wider one", () => {
  const modelOf = (...owners) => lookUp("lib.dom", owners, "forEach").get("").model;
  expect(modelOf("Console", "*")).toContain("log()");
  expect(modelOf("NodeList", "*")).not.toContain("log()");
});

test.each([
  ["widgets", '{ "peerDependencies": { "react": "*" } }', true],
  ["composables", '{ "dependencies": { "vue-demi": "*" } }', true],
  ["preact", "{}", true],
  ["combinators", '{ "devDependencies": { "react": "*" } }', false],
  ["damaged", "{ broken", false],
])("whether `useX` is a hook in %s, with the manifest %s: %s", (folder, manifest, expected) => {
  expect(mayDeclareHooks(install(folder, manifest))).toBe(expected);
});
