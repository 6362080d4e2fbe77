// The language, the web standards and Node's modules, against the Node that runs the tests.
import { testPackages } from "./support/index.js";
import { WEB_EXAMPLES } from "./web-examples.js";

testPackages({
  install: { "@types/node": "24.10.1" },
  compilerOptions: { types: ["node"], lib: ["esnext"] },
  examples: {
    "web.ts": WEB_EXAMPLES,
    "language.ts": `
      interface Tally { seen: number }
      function count(this: Tally) { return this.seen++; }
      export const each = (xs: number[], tally: Tally) => xs.forEach(count, tally); //> [1], { seen: 0 }
      export const mapped = (xs: number[], tally: Tally) => xs.map(count, tally); //> [1], { seen: 0 }
      export const found = (xs: Uint8Array, tally: Tally) => xs.some(count, tally); //> new Uint8Array(1), { seen: 0 }
      export const keyed = (xs: Map<1, 2>, tally: Tally) => xs.forEach(count, tally); //> new Map([[1, 2]]), { seen: 0 }
      export const listed = (tally: Tally) => Array.from("a", count, tally); //> { seen: 0 }
      export const own = (xs: Set<number>) => xs.forEach(count, { seen: 0 }); //> new Set([1])
      export const applied = (tally: Tally) => Reflect.apply(count, tally, []); //> { seen: 0 }
      export const received = (base: object, tally: Tally) => Reflect.set(base, "seen", 1, tally); //> {}, { seen: 0 }

      interface Account { name: string; entries: { cents: bigint }[] }
      class Money { constructor(readonly cents: bigint) {} toJSON() { return String(this.cents); } }
      export const json = (account: Account) => JSON.stringify(account, null, 2); //> { entries: [{ cents: 1n }] }
      export const replaced = (cents: bigint) => JSON.stringify({ cents }, (_, x) => typeof x === "bigint" ? 0 : x); //> 1n
      export const converted = (prices: Money[]) => JSON.stringify(prices); //> [new Money(1n)]
      export const cyclic = (node: { next?: object }) => JSON.stringify(node); //! missed throws
        //> ((node) => (node.next = node))({})

      export const matches = (text: string, pattern: string) => text.match(pattern); //> "a", "("
      export const starts = (text: string, word: string) => text.search("^" + word); //> "a", "("
      export const fixed = (text: string) => [text.match("a+"), text.match(/[\\u{1}-\\u{9}]/u)]; //> "a"
      export const compiled = (text: string, pattern: RegExp) => text.search(pattern); //> "a", /a/
      export const untyped = (text: string, pattern: any) => text.search(pattern); //> "a", /a/
      export const digits = (n: number) => [(n + 1).toFixed(2), (n + 1).toLocaleString("en"), new Date(n).getUTCDay()]; //> 1
      export const escaped = (text: string) => encodeURIComponent(text); //> "\\ud800" //! missed throws
      export const total = (xs: number[]) => xs.reduce((a, b) => a + b); //> [] //! missed throws`,
    "intl.ts": `
      const UTC = { timeZone: "UTC" };
      const SETTINGS = { locale: "de-CH" };
      enum Currency { Euro = "EUR", Yen = "JPY" }
      export const zoned = (timeZone: string) => Intl.DateTimeFormat("en", { timeZone }).format(0); //> "Mars/Olympus"
      export const misspelt = () => new Date(0).toLocaleString("en", { timeZone: "Europe/Pariss" });
      export const priced = (currency: string) => (1).toLocaleString("en", { style: "currency", currency }); //> "euro"
      export const passed = (options: { timeZone: string }) => new Intl.DateTimeFormat("en", options); //> { timeZone: "" }
      export const tagged = (tag: string) => new Intl.Locale(tag).language; //> "en_US"
      export const canonical = (tags: string[]) => Intl.getCanonicalLocales(tags); //> ["en_US"]
      export const day = (at: Date, tag: string) => at.toLocaleDateString([tag, "en"]); //> new Date(0), "en_US"
      export const order = (a: string, tag: string) => a.localeCompare("b", tag); //> "a", "en_US"
      export const upper = (tag: string) => "a".toLocaleUpperCase(tag); //> "en_US"
      export const country = (code: string) => new Intl.DisplayNames("en", { type: "region" }).of(code); //> "France"
      export const constant = (at: Date) => at.toLocaleString(SETTINGS.locale, UTC); //> new Date(0)
      export const chosen = (tag: "en" | "fr", currency: Currency) => new Intl.NumberFormat(tag, { currency }); //> "fr", "JPY"
      export const wrapped = (options?: Intl.NumberFormatOptions) => new Intl.NumberFormat(undefined, { ...options }); //> {}
      export const local = () => new Intl.DateTimeFormat([], { timeZone: Intl.DateTimeFormat().resolvedOptions().timeZone });
      export const sorted = (a: string, b: string) => a.localeCompare(b); //> "a", "b"
      export const shown = (at: Date) => new Intl.DateTimeFormat("en").format(at); //> new Date(0)`,
    "paths.ts": `
      import path, { join, resolve } from "node:path";
      import { fileURLToPath, pathToFileURL } from "node:url";
      declare function didIo(): void;
      process.cwd = () => (didIo(), "/site");
      const HERE = path.dirname(fileURLToPath(import.meta.url));
      export const cache = () => path.resolve("cache");
      export const below = (folder: string) => resolve(folder, "cache"); //> "a"
      export const between = (to: string) => path.relative("/a", to); //> "b"
      export const address = (name: string) => pathToFileURL(name).href; //> "a"
      export const rooted = (name: string) => [resolve("/srv", name), resolve(name, \`/srv/\${name}\`)]; //> "a"
      export const beside = (name: string) => [resolve(HERE, name), path.posix.relative(HERE, join(HERE, name))]; //> "a"
      export const ownAddress = (name: string) => pathToFileURL(join(import.meta.dirname, name)).href; //> "a"`,
    "crypto.ts": `
      import * as crypto from "node:crypto";
      import { promisify } from "node:util";
      import { gzip } from "node:zlib";
      const KEY = crypto.scryptSync("a", "b", 32, { N: 2 });
      const PAIR = crypto.generateKeyPairSync("rsa", { modulusLength: 512 });
      const digest = (text: string) => crypto.createHash("sha256").update(text).digest();
      export const hashed = (text: string) => digest(text); //> "a"
      export const named = (algorithm: string) => crypto.createHmac(algorithm, "k").digest("hex"); //> "sha7"
      export const same = (a: Buffer, b: Buffer) => crypto.timingSafeEqual(a, b); //> Buffer.of(1), Buffer.of()
      export const measured = (a: Buffer, b: Buffer) => a.length === b.length && crypto.timingSafeEqual(a, b);
        //> Buffer.of(1), Buffer.of()
      export const digests = (a: string) =>
        crypto.timingSafeEqual(crypto.createHash("md5").update(a).digest(), crypto.createHash("md5").digest()); //> "a"
      export const sealed = () => crypto.createCipheriv("aes-256-cbc", KEY, crypto.randomBytes(16)).final();
      export const keyed = (key: Buffer) => crypto.createCipheriv("aes-256-ecb", key, null).final(); //> Buffer.of(1)
      export const configured = (hex: string) => crypto.createCipheriv("aes-256-ecb", Buffer.from(hex, "hex"), null).final();
        //> KEY.toString("hex") //> "00" //! missed throws
      export const opened = (iv: Buffer) => crypto.createDecipheriv("aes-256-cbc", KEY, iv).update(iv); //> Buffer.of(1)
      export const checked = (key: string) => crypto.verify("sha256", KEY, key, KEY); //> "a"
      export const streamed = (key: string) => crypto.createVerify("sha256").update("a").verify(key, KEY); //> "a"
      export const trusted = (key: crypto.KeyObject) => crypto.verify("sha256", KEY, key, KEY); //> PAIR.publicKey
      export const stamped = (key: crypto.KeyObject) => crypto.privateEncrypt(key, KEY); //> PAIR.privateKey
      export const subject = (pem: string) => new crypto.X509Certificate(pem).checkHost("a"); //> "a"
      export const derived = async (length: number) => promisify(crypto.scrypt)("a", "b", length); //> -1
      export const packed = async (bytes: Buffer) => promisify(gzip)(bytes); //> Buffer.of(1) //> 1`,
    "system.ts": `
      import { EventEmitter, once } from "node:events";
      import fs from "node:fs";
      import type { FileHandle } from "node:fs/promises";
      import http from "node:http";
      import { createRequire } from "node:module";
      import { Readable } from "node:stream";
      import { MIMEType, parseArgs } from "node:util";
      import { serialize } from "node:v8";
      import vm from "node:vm";
      const require = createRequire(import.meta.url);
      const MISSING = import.meta.filename + ".missing";
      const open = () => fs.promises.open(import.meta.filename);
      const descriptor = fs.openSync(import.meta.filename, "r");
      const failing = () => new Readable({ read() { this.destroy(new Error()); } });
      export const type = (text: string) => new MIMEType(text).params.get("charset"); //> "a" //> "a/b"
      export const flags = (args: string[]) => parseArgs({ args }).values; //> ["--a"]
      export const bytes = (job: { run: () => void }) => serialize(job); //> { run() {} }
      export const number = (bytes: Buffer) => bytes.readUInt32BE(0); //> Buffer.of() //! missed throws
      export const source = (lines: string[]) => { Readable.from(lines); }; //> ["a"]
      export const emitter = () => { const made = new EventEmitter(); made.on("a", () => {}); made.once("b", () => {}); };
      export const ready = (server: EventEmitter) => once(server, "a", { signal: AbortSignal.abort() }); //! unseen io
        //> new EventEmitter()
      export const chunks = () => failing().toArray(); //! unseen io
      export const filled = (into: Buffer) => new Promise((done) => fs.read(descriptor, into, 0, 1, 0, done)); //! unseen io
        //> Buffer.alloc(1)
      export const optioned = (buffer: Buffer) => new Promise((done) => fs.read(descriptor, { buffer, position: 0 }, done));
        //> Buffer.alloc(1) //! unseen io
      export const spread = (fd: number, list: Buffer[]) => fs.readvSync(fd, list, 0); //! unseen io
        //> descriptor, [Buffer.alloc(1)] //> -1, []
      export const handled = (file: FileHandle, into: Buffer) => file.read(into, 0, 1, 0).then(() => {}); //! unseen io
        //> await open(), Buffer.alloc(1) //> await open(), Buffer.alloc(0)
      export const watched = () => fs.watch(MISSING); //! unseen io
      export const real = () => fs.realpathSync.native(MISSING); //! unseen io
      export const settings = () => process.loadEnvFile(MISSING); //! unseen io
      export const plugin = (name: string) => require(name); //> MISSING //! unseen io
      export const builtIn = () => { require("node:os"); }; //! unseen io
      export const evaluated = (code: string) => vm.runInNewContext(code); //> "(" //! unseen io
      export const requested = (url: string) => http.request(url); //> "[" //! unseen io`,
  },
});
