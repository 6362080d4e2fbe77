import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { afterAll, expect, it } from "vitest";
import { expectCompiledReports, messagesOf } from "../../support/cases.js";
import { writeFiles } from "../../support/files.js";

const RULE = "no-throw-in-result";

// What a package imports is read from the disk.
const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "purity-clients-")));
const modules = path.join(root, "node_modules").replaceAll("\\", "/");
afterAll(() => fs.rmSync(root, { recursive: true }));

writeFiles(modules, {
  "wire/package.json": { type: "module", exports: { ".": { import: "./send.js" } } },
  "wire/send.js": "export const send = (url) => fetch(url);",
  "shapes/package.json": {},
  "shapes/index.d.ts": "export interface Endpoint { (id: string): Promise<string> }",
  "sdk/package.json": {},
  "sdk/index.js": 'const { send } = require("wire");',
  "sdk/index.d.ts": `
    import type { Endpoint } from "../shapes/index.js";
    export interface Query extends Promise<string[]> { where(key: string): Query; limit(n: number): Query }
    export interface Reply { then(sent: () => void): void }
    export declare class Client {
      users: { get: Endpoint };
      send(id: string): Promise<string>;
      select(): Query;
      rows<Row>(): Promise<Row>;
      attempt(): Promise<{ data: string; error: null } | { data: null; error: Error }>;
      graph(): Promise<{ data: string; errors?: Error[] }>;
      document(): Promise<{ id: string; errors?: Error[] }>;
      span<T>(run: () => T): T;
      reply(): Reply;
      /** @pure */
      ready(): Promise<void>;
      flush(): Promise<void>;
    }
    export interface Sql { (parts: TemplateStringsArray): Promise<string[]> }`,
  "sdk/text.js": "exports.format = async (text) => text;",
  "sdk/text.d.ts": "export declare function format(text: string): Promise<string>;",
  "disk/package.json": { main: "lib/main" },
  "disk/lib/main.js": 'module.exports = require("node:fs/promises");',
  "@types/disk/package.json": {},
  "@types/disk/index.d.ts": `
    export declare function read(fileName: string): Promise<string>;
    export declare function tidy(source: string): Promise<string>;`,
  "orm/package.json": { peerDependenciesMeta: { pg: { optional: true } } },
  "orm/index.js": "exports.count = (driver) => require(driver).count();",
  "orm/index.d.ts": "export declare function count(driver: string): Promise<number>;",
  "pause/package.json": {},
  "pause/index.js": `/**
    * await fetch(url); require("http");
    */
    exports.cache = { fetch(key) { return this.fetch(key); } }; // (fetch)`,
  "pause/index.d.ts": "export declare function pause(ms: number): Promise<void>;",
});

const HEAD = `
import { ok, okAsync, ResultAsync } from "neverthrow";
import { Client, type Sql } from "${modules}/sdk/index.js";
import { format } from "${modules}/sdk/text.js";
import { read, tidy } from "${modules}/@types/disk/index.js";
import { pause } from "${modules}/pause/index.js";
import { count } from "${modules}/orm/index.js";
const client = new Client();
`;
const setup = { compilerOptions: { types: [], lib: ["es2023"] } };

it("takes a promise from a package that does I/O to reject", () => {
  const source = `${HEAD}
    const load = async (id: string) => client.send(id);
    export const awaited = async () => ok(await client.send("a")); // report
    export const returned = async () => ok(await load("a")); // report
    export const typedElsewhere = async () => ok(await client.users.get("a")); // report
    export const typedApart = async () => ok(await read("a")); // report
    export const driven = async () => ok(await count("pg")); // report
    export const tagged = async (sql: Sql) => ok(await sql\`select\`); // report
    export const continued = () => client.send("a").then(ok); // report
    export const mapped = () => okAsync("a").map((id) => client.send(id)); // report
    export const many = async (ids: string[]) => ok(await Promise.all(ids.map((id) => client.send(id)))); // report
    export const column = async () => ok(await client.rows<{ error: Error }>()); // report
    export const validated = async () => ok(await client.document()); // report
    export class Store {
      constructor(private readonly client: Client) {}
      async send() { return ok(await this.client.send("a")); } // report
    }
    export const query = async () => ok(await client.select().where("a").limit(1)); // report
    export async function built() {
      const query = client.select().where("a");
      return ok(await query.limit(1)); // report
    }`;
  const lines = expectCompiledReports(RULE, source, setup).map(({ line }) => line);
  expect(lines).toEqual([...new Set(lines)]);
});

it("leaves one that is handled, or never waited for", () => {
  const source = `${HEAD}
    export const wrapped = () => ResultAsync.fromPromise(client.select().where("a"), String);
    export const caught = async () => ok(await client.select().limit(1).catch(() => []));
    export const both = () => client.send("a").then(ok, () => ok(""));
    export const settled = async () => ok(await Promise.allSettled([client.send("a")]));
    export const built = () => ok(client.select().where("a"));
    export const started = () => { void client.send("a"); return ok(1); };
    export async function tried() {
      try { return ok(await client.send("a")); } catch { return ok(""); }
    }`;
  expectCompiledReports(RULE, source, setup);
});

it("leaves one that does no I/O, resolves to its error, or is vouched for", () => {
  const source = `${HEAD}
    export const waits = async () => ok(await pause(1));
    export const harmlessPart = async () => ok(await format("a"));
    export const readsSettings = async () => ok(await tidy("a"));
    export const resolves = async () => ok(await client.attempt());
    export const partial = async () => ok(await client.graph());
    export const passesOn = async () => ok(await client.span(async () => 1));
    export const replies = () => okAsync(1).map(() => client.reply());
    export const tagged = async () => ok(await client.ready());
    export const listed = async () => ok(await client.flush());
    export const impure = async () => ok(await client.send("a")); // report`;
  const settings = { pureFunctions: ["Client.flush"], impureFunctions: ["Client.send"] };
  expectCompiledReports(RULE, source, { ...setup, settings });
});

it("names the package, and the way to the call", () => {
  const source = `${HEAD}
    const load = (id: string) => client.users.get(id);
    export const find = async () => ok(await load("a"));`;
  expect(messagesOf(RULE, source, setup)).toEqual([
    "`find` returns a Result, but lets a rejection escape: `sdk` does I/O, which may fail, and is called by load (main.ts:10): client.users.get(…)",
  ]);
});

it("does not take a declaration to throw unless it says so", () => {
  const source = `${HEAD}
    /** @pure */
    declare function positive(n: number): number;
    /** @pure @throws */
    declare function decode(n: number): number;
    /** @throws */
    declare function post(n: number): number;
    export const a = (n: number) => ok([n].map(positive).concat(positive(n)));
    export const b = (n: number) => ok(decode(n)); // report
    export const c = (n: number) => ok(post(n)); // report`;
  expectCompiledReports(RULE, source, { ...setup, settings: { impureFunctions: ["post"] } });
});
