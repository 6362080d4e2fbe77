import { describe } from "vitest";
import { checkCases } from "../../support/cases.js";

const withMethod = (method, marker = "") => `
  export class Book {
    private pages?: string[];
    protected text: string | undefined;
    #byWord = new Map<string, number>();
    private table: Record<string, number> = {};
    private isStale = true;
    private count = 0;
    private owner?: string;
    open?: string[];
    constructor(private readonly source: string) {}
    ${method}
  }
  export function use(book: Book) {
    return book.ask("a");${marker}
  }`;

const cases = (methods, marker) =>
  Object.fromEntries(Object.entries(methods).map(([name, method]) => [name, withMethod(method, marker)]));

describe("a private cache that is filled on first use is no mutation", () => {
  checkCases(
    "no-parameter-mutation",
    cases({
      "behind a test": `ask(_: string) { if (!this.pages) this.pages = this.source.split(""); return this.pages.length; }`,
      "after an early return": `ask(_: string) { if (this.text !== undefined) return this.text; this.text = this.source.trim(); return this.text; }`,
      "by a logical assignment": `ask(_: string) { return (this.text ||= this.source.trim()); }`,
      "by a fallback": `ask(_: string) { this.text = this.text ?? this.source.trim(); return this.text; }`,
      "in a getter": `get all() { return (this.pages ??= this.source.split("")); } ask(w: string) { return this.all.indexOf(w); }`,
      "in steps": `ask(_: string) { if (!this.pages) { this.pages = []; for (const c of this.source) this.pages.push(c); } return this.pages; }`,
      "by a helper": `private load() { if (this.pages) return; this.pages = this.source.split(""); } ask(_: string) { this.load(); return this.pages; }`,
      "behind a flag": `ask(_: string) { if (this.isStale) { this.count = this.source.length; this.isStale = false; } return this.count; }`,
      "for each key": `ask(w: string) { let at = this.#byWord.get(w); if (at === undefined) { at = this.source.indexOf(w); this.#byWord.set(w, at); } return at; }`,
      "for each key of a record": `ask(w: string) { return (this.table[w] ??= this.source.indexOf(w)); }`,
    }),
  );
});

describe("other state is no cache", () => {
  checkCases(
    "no-parameter-mutation",
    cases(
      {
        "a public field": `ask(_: string) { return (this.open ??= this.source.split("")); }`,
        "a latch": `ask(_: string) { if (this.isStale) { this.isStale = false; return true; } return false; }`,
        "a value that is set once": `ask(name: string) { if (!this.owner) this.owner = name; }`,
        "a count with a limit": `ask(_: string) { if (this.count < 9) this.count = this.count + 1; return this.count; }`,
        "a list that grows": `ask(w: string) { this.pages ??= []; this.pages.push(w); return this.pages.length; }`,
        "an entry that is given": `ask(w: string, n = 0) { if (!this.#byWord.has(w)) this.#byWord.set(w, n); return this.#byWord.size; }`,
        "a reset": `ask(_: string) { if (this.pages) this.pages = undefined; return this.source; }`,
        "a count beside a cache": `ask(_: string) { this.count++; return (this.text ??= this.source.trim()); }`,
      },
      " // report",
    ),
  );
});
