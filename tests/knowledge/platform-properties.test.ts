// What the platform does without a call of a declared function.
import { test } from "vitest";
import { expectFacts } from "../support/facts.js";

test("a property may read the world, or refuse a value", () => {
  expectFacts(`
    const width = (box: HTMLElement) => box.offsetWidth; //=> impure: io
    const top = ({ scrollTop }: Element) => scrollTop; //=> impure: io
    const label = (box: HTMLElement) => box.id; //=> pure
    const saved = (size: { offsetWidth: number }) => size.offsetWidth; //=> pure
    const allowed = () => Notification.permission === "granted"; //=> impure: io
    const started = () => performance.timeOrigin; //=> impure: time
    const moved = (url: URL, to: string) => { url.href = to; }; //=> impure: mutation(url); throws
    const home = (url: URL, id: string) => { url.href = "https://example.com/" + id; }; //=> impure: mutation(url)
    const longer = (url: URL, id: string) => { url.href += id; }; //=> impure: mutation(url)
    export {};`);
});

test("importing a module by a computed name may reject", () => {
  expectFacts(`
    const plugin = async (name: string) => await import(name); //=> impure: io; throws
    const known = async () => await import("node:os"); //=> impure: io
    export {};`);
});
