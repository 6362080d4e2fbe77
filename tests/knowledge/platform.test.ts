// What cannot be run in Node is held against its types here; tests/e2e/packages runs the rest.
import assert from "node:assert";
import path from "node:path";
import querystring from "node:querystring";
import { types } from "node:util";
import { expect, test } from "vitest";
import { lookUp } from "../../src/program/resolve/known-functions.js";
import { expectFacts } from "../support/facts.js";
import { compileErrors } from "../support/program.js";
import { CALLBACK, claimsOf, probe, sorted } from "./probe.js";

function expectTypedFacts(source) {
  expect(compileErrors(source)).toEqual([]);
  expectFacts(source);
}

test("what only builds or reads data is pure", () => {
  expectTypedFacts(`
    const moved = (m: DOMMatrix, p: DOMPoint) => p.matrixTransform(m.multiply(m).inverse()); //=> pure
    const shifted = (m: DOMMatrix) => m.translateSelf(1); //=> impure: mutation(m)
    const box = (r: DOMRect) => DOMRect.fromRect(r).toJSON(); //=> pure
    const page = (html: string) => new DOMParser().parseFromString(html, "text/html").title; //=> pure
    const shape = (d: string) => { const all = new Path2D(); all.addPath(new Path2D(d)); return all; }; //=> pure
    const blank = () => { new ImageData(1, 1).data[0] = 1; }; //=> pure
    const viewed = (bytes: ImageDataArray) => { new ImageData(bytes, 1).data[0] = 1; }; //=> impure: mutation(bytes)
    const routed = (url: string) => new URLPattern({ pathname: "/:id" }).test(url); //=> pure
    const upload = (file: File) => file.text(); //=> impure: io
    export {};`);
});

test("the present is read where no date is given", () => {
  expectTypedFacts(`
    const shown = (at?: Date) => new Intl.DateTimeFormat("en").format(at); //=> impure: time
    const known = (at: Date) => new Intl.DateTimeFormat("en").format(at); //=> pure
    const made = () => new File([], "a").lastModified; //=> impure: time
    const dated = (lastModified: number) => new File([], "a", { lastModified }); //=> pure
    const fired = () => new CustomEvent("a").timeStamp; //=> impure: time
    const heard = (event: Event) => event.timeStamp; //=> pure
    export {};`);
});

test("the world is read through its variables", () => {
  expectTypedFacts(`
    import { workerData } from "node:worker_threads";
    import type { EventEmitter } from "node:events";
    const mode = () => global.process.env.MODE; //=> impure: io
    const task = () => workerData.task; //=> impure: io
    const title = () => String(name); //=> impure: io
    const listen = (bus: EventEmitter) => { bus.once("a", () => {}); }; //=> impure: io`);
});

test("a browser may refuse", () => {
  expectTypedFacts(`
    const note = (text: string) => localStorage.setItem("a", text); //=> impure: io; throws
    const byId = (id: string) => document.querySelector(\`#\${id}\`); //=> impure: io; throws
    const escaped = (id: string) => document.querySelector(\`#\${CSS.escape(id)}\`); //=> impure: io
    const row = (cell: Element) => cell.closest("tr"); //=> impure: io
    const socket = (url: string) => new WebSocket(url); //=> impure: io; throws
    const relative = (id: string) => new Request(\`/api/\${id}\`); //=> pure
    const play = async (video: HTMLVideoElement) => await video.play(); //=> impure: io; throws
    const decode = async (image: HTMLImageElement) => await image.decode(); //=> impure: io; throws
    const share = async () => await navigator.share({}); //=> impure: io; throws
    const bitmap = async (blob: Blob) => await createImageBitmap(blob); //=> impure: io; throws
    const local = (n: number) => n.toLocaleString(navigator.language); //=> impure: io
    const stop = (pid: number) => process.kill(pid); //=> impure: io; throws
    export {};`);
});

test.each(["String", "Number", "Date", "Math", "Intl", "Temporal"])("a member that %s gains is unknown", (owner) => {
  expect(lookUp("lib.es", [owner, "global", "*"], "shuffle")).toBeUndefined();
});

const functionsOf = (holder) =>
  Object.entries(Object.getOwnPropertyDescriptors(holder))
    .filter(([name, { value }]) => typeof value === "function" && /^[a-z]/.test(name) && name !== "constructor")
    .map(([name, { value }]) => [name, value]);

/** Node has these, and its types do not. */
const UNDECLARED = /Slice$|\w+Write$|^(inspect|toLocaleString|unescapeBuffer|isEventTarget)$/;

const POOL = [() => 0, () => 1, () => 1n, () => "a", () => "b", () => Buffer.alloc(8, 9), CALLBACK];

function formData() {
  const form = new FormData();
  form.set("a", "1");
  return form;
}

test.each([
  ["Buffer", Buffer.prototype, () => Buffer.from("abcdefgh")],
  ["BufferConstructor", Buffer],
  ["URLSearchParams", URLSearchParams.prototype, () => new URLSearchParams("b=1&a=2")],
  ["Headers", Headers.prototype, () => new Headers({ a: "1" })],
  ["FormData", FormData.prototype, formData],
  ["path", path],
  ["querystring", querystring],
  ["util/types", types],
  ["assert", assert],
])("each function of %s is listed, and as mutating just if it mutates", (owner, holder, makeReceiver = () => {}) => {
  const [listed, seen] = [{}, {}];
  for (const [name, fn] of functionsOf(holder).filter(([name]) => !UNDECLARED.test(name))) {
    const variants = lookUp("node", [owner], name);
    const counts = /^(read|write)U?[Ii]nt[BL]E$/.test(name) ? [2, 3] : [0, 1, 2];
    listed[name] = variants && sorted([...variants.values()].flatMap((entry) => claimsOf(entry).changes));
    seen[name] = sorted([...probe(fn, makeReceiver, POOL, counts)].flatMap(({ changed }) => changed));
  }
  expect(listed).toEqual(seen);
});
