import { describe, expect, it } from "vitest";
import { expectCompiledReports } from "../support/cases.js";
import { applyFix, expectReports, lint } from "../support/lint.js";

const RULE = "no-throw-in-result";
const check = (source, setup) => expectCompiledReports(RULE, source, setup);

const HEAD = `
import { err, fromThrowable, ok, ResultAsync, type Result } from "neverthrow";
type R = Result<number, string>;
type Own = { ok: true; value: number } | { ok: false; error: string };
function positive(n: number): number { if (n < 0) throw new RangeError("negative"); return n; }
async function load(n: number): Promise<number> { return positive(n); }
`;

describe("what cannot fail on ordinary data", () => {
  it("a URL whose origin is fixed", () => {
    check(`${HEAD}
      const API = "https://example.com/api";
      const pathOf = (id: string) => \`/items/\${id}\`;
      export const a = (id: string) => ok(new URL(\`https://example.com/\${id}\`));
      export const b = (id: string) => ok(new URL(API + "?q=" + id));
      export const c = (id: string) => ok(new URL(\`/items/\${id}\`, API));
      export const d = (id: string, site: URL) => ok(new URL(\`\${site.origin}\${pathOf(id)}\`));
      export const e = (id: string) => ok(new URL(\`\${process.env.API ?? API}/\${id}\`));
      export const host = (id: string) => ok(new URL(\`https://\${id}.example.com/\`)); // report
      export const port = (id: string) => ok(new URL(\`https://example.com\${id}\`)); // report
      export const relative = (id: string) => ok(new URL(\`/\${id}\`, API)); // report
      export const whole = (id: string) => ok(new URL(id, API)); // report
    `);
  });

  it("a throw that says only a bug can reach it", () => {
    check(`${HEAD}
      function sides(shape: "dot" | "box" | "star") { switch (shape) { case "dot": return 0; default: throw new Error(\`Unimplemented shape \${shape}\`); } }
      function parse(name: string) { switch (name) { case "dot": return 0; default: throw new Error(\`Unexpected name \${name}\`); } }
      function step(all: number[]) { const lastPoint = all.at(-1); if (!lastPoint) throw new Error("lastPoint is undefined"); return lastPoint; }
      export const a = (shape: "dot" | "box"): R => ok(sides(shape));
      export const b = (all: number[]): R => ok(step(all));
      export const c = (n: number): R => { if (n < 0) throw new Error("This should never happen"); return ok(n); };
      export const d = (n: number): R => { if (n < 0) throw new Error("unreachable"); return ok(n); };
      export const text = (name: string): R => ok(parse(name)); // report
      export const host = (n: number): R => { if (n < 0) throw new Error("Host unreachable, try later"); return ok(n); }; // report
      export const user = (n: number): R => { if (!n) throw new Error("user not found"); return ok(n); }; // report
    `);
  });
});

describe("which functions promise a Result", () => {
  it("takes every kind of function, declared or inferred", () => {
    check(`${HEAD}
      export const arrow = (n: number): R => ok(positive(n)); // report
      export const inferred = (n: number) => ok(positive(n)); // report
      export const promised = async (n: number) => ok(await load(n)); // report
      export const optional = (n: number): R | undefined => ok(positive(n)); // report
      export class Account {
        get balance(): R { throw new Error("closed"); } // report
        static open(n: number): Own { return { ok: true, value: positive(n) }; } // report
        close = (n: number) => ok(positive(n)); // report
        plain(n: number) { return positive(n); }
      }
      export function overloaded(n: number): R;
      export function overloaded(n: string): R;
      export function overloaded(n: number | string): R { return ok(positive(+n)); } // report
      export const many = (n: number): R[] => [ok(positive(n))];
      export const maker = (n: number) => { positive(n); return (): R => ok(n); };
    `);
  });

  it("takes the type that a variable or an interface gives the function", () => {
    check(`${HEAD}
      interface Store { find(n: number): Own; count(): number; nested: { save: (n: number) => Promise<Own> } }
      export const store: Store = {
        find(n) { return { ok: true, value: positive(n) }; }, // report
        count() { throw new Error("no"); },
        nested: { save: async () => { throw new Error("no"); } }, // report
      };
      export const find: Store["find"] = () => { throw new Error("no"); }; // report
      export const make = (): Store["find"] => (n) => ({ ok: true, value: positive(n) }); // report
    `);
  });

  it("takes the types in settings.purity.resultTypes", () => {
    const source = `type Reply = [number, null] | [null, Error]; export const f = (s: string): Reply => [JSON.parse(s), null];`;
    expectReports(RULE, source);
    expectReports(RULE, `${source} // report`, { settings: { resultTypes: ["Reply"] } });
  });

  it("is silent on what it cannot resolve", () => {
    expectReports(
      RULE,
      `${HEAD} import { gone } from "missing"; declare function outside(): number;
       export function f(x: any, g: () => number): R { gone(); x.y(); outside(); return ok(g()); }
       export function half(): R { return ok(nothing); }`,
    );
  });
});

describe("one fault, one report", () => {
  it("takes a callee that returns a Result at its word", () => {
    check(`${HEAD}
      function liar(n: number): R { return ok(positive(n)); } // report
      async function slowLiar(n: number): Promise<R> { return ok(await load(n)); } // report
      const unwrapped = (n: number) => liar(n).unwrapOr(0);
      export const direct = (n: number): R => liar(n);
      export const chained = (r: R): R => r.andThen(liar);
      export const awaited = async (n: number): Promise<R> => await slowLiar(n);
      export const indirect = (n: number): R => ok(unwrapped(n));
      interface Source { read(): R }
      export class Broken implements Source { read(): R { throw new Error("no"); } } // report
      export const dispatched = (source: Source): R => source.read();
    `);
  });

  it("does not excuse a callback that such a callee runs", () => {
    check(`${HEAD}
      function mapOwn(r: Own, f: (n: number) => number): Own { return r.ok ? { ok: true, value: f(r.value) } : r; }
      function attempt(f: () => number): Own { try { return { ok: true, value: f() }; } catch { return { ok: false, error: "" }; } }
      export const named = (r: Own): Own => mapOwn(r, positive); // report
      export const inline = (r: Own): Own =>
        mapOwn(r, (n) =>
          positive(n), // report
        );
      export const safe = (n: number): Own => attempt(() => positive(n));
    `);
  });

  it("reports a throw in a callback that returns a Result once", () => {
    const messages = check(`${HEAD}
      export const inner = (r: R): R => r.andThen((n) => {
        if (n < 0) throw new Error("negative"); // report
        return ok(n);
      });
      export function handler(r: R, a: ResultAsync<number, string>): void {
        r.andThen((n) => ok(positive(n))).match(console.log, console.error); // report
        void a.andThen((n) => ok(positive(n))); // report
      }
    `);
    expect(messages).toHaveLength(3);
  });

  it("leaves an inline callback whose exceptions are caught where it stands", () => {
    check(`${HEAD}
      declare function transaction<T>(work: () => Promise<T>): Promise<T>;
      export const wrapped = (n: number) => fromThrowable(() => ok(positive(n)))();
      export const kept = fromThrowable((n: number) => ok(positive(n)));
      export const caught = (n: number): Promise<R> => load(n).then((m) => ok(positive(m))).catch(() => err("no"));
      export const lifted = (n: number) => ResultAsync.fromPromise(load(n).then((m) => ok(positive(m))), String);
      export const immediate = (n: number) => ResultAsync.fromPromise((async () => ok(positive(n)))(), String);
      export async function rolledBack(n: number): Promise<R> {
        try { return await transaction(async () => ok(positive(n))); } catch { return err("no"); }
      }
      export async function unguarded(n: number): Promise<R> {
        return await transaction(async () => ok(positive(n))); // report
      }
      export const annotated = fromThrowable((n: number): R => ok(positive(n))); // report
    `);
  });
});

describe("callbacks that a framework runs", () => {
  it("leaves those that may be expected to throw", () => {
    check({
      "node_modules/router/package.json": `{ "name": "router", "types": "index.d.ts" }`,
      "node_modules/router/index.d.ts": `export declare function run<T>(work: () => Promise<T>): Promise<T>;`,
      "main.ts": `${HEAD}
        import { run } from "router";
        export const route = run(async () => ok(await load(1)));
        export const typed = run(async (): Promise<R> => ok(await load(1))); // report
        export const inside = (): Promise<R> => run(async () => ok(await load(1))); // report
        export const query = { queryFn: async () => ok(await load(1)) };
        export const typedQuery = { queryFn: async (): Promise<R> => ok(await load(1)) };
        export const other = { find: async () => ok(await load(1)) }; // report
      `,
    });
  });
});

describe("lazy values", () => {
  it("reports what rejects a TaskEither when it runs", () => {
    check(`
      import * as TE from "fp-ts/lib/TaskEither.js";
      import * as IOE from "fp-ts/lib/IOEither.js";
      import { pipe } from "fp-ts/lib/function.js";
      type Task = TE.TaskEither<string, unknown>;
      export const parsed = (body: TE.TaskEither<string, string>): Task =>
        pipe(
          body,
          TE.map((text) => JSON.parse(text)), // report
        );
      export const lifted = (url: string): Task => TE.fromTask(() => fetch(url)); // report
      export const caught = (url: string): Task => TE.tryCatch(() => fetch(url), String);
      export const reused = (url: string): Task => pipe(lifted(url), TE.map(String));
      export const sync = (text: string): IOE.IOEither<string, URL> => IOE.fromIO(() => new URL(text)); // report
    `);
  });

  it("leaves what an Effect captures", () => {
    check(`
      import { Effect } from "effect";
      export const built = (text: string) => Effect.succeed(JSON.parse(text)); // report
      export const tried = (text: string) => Effect.try({ try: () => JSON.parse(text), catch: String });
      export const defect = (text: string) => Effect.sync(() => JSON.parse(text));
    `);
  });
});

describe("invariants", () => {
  it("allows assertions", () => {
    check(`${HEAD}
      import assert from "node:assert/strict";
      function die(): never { throw new Error("bug"); }
      function invariant(value: unknown): asserts value { if (!value) die(); }
      const isText: (value: unknown) => asserts value is string = (value) => { if (typeof value !== "string") die(); };
      const checked = (n?: number) => { invariant(n); return n; };
      export function f(n: number | undefined, s: unknown): R {
        checked(n);
        isText(s);
        assert(n);
        assert.notEqual(n, 2);
        invariant(positive(n)); // report
        if (n > 9) die(); // report
        return ok(n);
      }
    `);
  });

  it("allows branches that no value reaches", () => {
    const functions = (bodies) =>
      bodies.map(
        ([body, marker = ""], n) => `export function f${n}(k: K, s: Shape, v: string | Date): R { ${body} }${marker}`,
      );
    check(`${HEAD}
      type K = "a" | "b";
      type Shape = { kind: "dot" } | { kind: "line" };
      class Unreachable extends Error { constructor(value: never) { super(value); } }
      function absurd(value: never): never { throw new Error(value); }
      declare const table: Record<string, Shape>;
      ${functions([
        [`switch (k) { case "a": case "b": return ok(1); default: throw new Error("bug"); }`],
        [`switch (s.kind) { case "dot": return ok(1); case "line": return ok(2); } throw new Error("bug");`],
        [
          `switch (k) { case "a": break; case "b": break; default: { const rest: never = k; throw new Error(); } } return ok(1);`,
        ],
        [`switch (typeof v) { case "string": case "object": return ok(1); default: throw new Error(); }`],
        [`if (k === "a") return ok(1); if (k === "b") return ok(2); throw new Error("bug");`],
        [`if (k === "a") return ok(1); else if (k === "b") return ok(2); else throw new Error("bug");`],
        [`if (k !== "a" && k !== "b") throw new Error("bug"); return ok(1);`],
        [`if (typeof v === "string") return ok(1); if (v instanceof Date) return ok(2); throw new Error("bug");`],
        [`if (["a"].length && k === "a" || k === "a" || k === "b") return ok(1); throw new Unreachable(k);`],
        [`return k === "a" ? ok(1) : k === "b" ? ok(2) : absurd(k);`],
        [`switch (k) { case "a": return ok(1); default: throw new Error(k); }`, " // report"],
        [`switch (k) { case "a": return ok(1); case "b": default: throw new Error(); }`, " // report"],
        [`switch (k) { case "a": return ok(1); case "b": break; } throw new Error();`, " // report"],
        [`if (k === "a") return ok(1); if (k === "b") throw new Error(); return ok(2);`, " // report"],
        [`if (k === "a") return ok(1); if (k === "b") console.log(k); throw new Error();`, " // report"],
        [`const found = table[k]; if (!found) throw new Error("missing"); return ok(1);`, " // report"],
        [`return ok(positive(k === "a" ? 1 : k === "b" ? 2 : absurd(k)));`, " // report"],
      ]).join("\n")}
    `);
  });

  it("allows the classes in allowThrown, and their subclasses", () => {
    const source = (marker) => `${HEAD}
      class Fatal extends Error {}
      class OutOfDisk extends Fatal {}
      function panic(): never { throw new OutOfDisk(); }
      export async function f(n: number): Promise<R> {
        if (n === 1) throw new Fatal();${marker}
        if (n === 2) panic();${marker}
        if (n === 3) return Promise.reject(new Fatal());${marker}
        if (n === 4) throw n > 1 ? new Fatal() : "other"; // report
        try { panic(); } catch (error) {
          if (error instanceof Fatal) throw error;${marker}
        }
        return ok(positive(n)); // report
      }`;
    check(source(" // report"));
    check(source(""), { options: { allowThrown: [{ from: "file", name: "Fatal" }] } });
  });

  it("still reports a callee that also throws something else", () => {
    check(`${HEAD}
      function both(k: "a" | "b"): number {
        switch (k) { default: throw new Error("bug"); case "a": return 1; case "b": return positive(-1); }
      }
      export const f = (k: "a" | "b"): R => ok(both(k)); // report
    `);
  });
});

describe("built-ins and declarations", () => {
  it("counts those that bad data makes throw", () => {
    check(`${HEAD}
      import { readFileSync } from "node:fs";
      import { readFile } from "node:fs/promises";
      /** @throws */
      declare function risky(): void;
      export async function f(text: string): Promise<R> {
        new URL(text); // report
        new URL("https://example.com");
        new URL("no scheme"); // report
        BigInt(text); // report
        BigInt("1");
        readFileSync(text); // report
        await readFile(text); // report
        await readFile(text).catch(() => "");
        await Promise.all([load(1), 2]); // report
        await Promise.allSettled([load(1)]);
        await new Promise((_, reject) => reject(new Error())); // report
        setTimeout(() => positive(-1));
        risky(); // report
        return ok(Number(text));
      }
    `);
  });
});

describe("input that is known to be good", () => {
  it("is not bad data", () => {
    check(`${HEAD}
      declare const own: { stringify(): string; url: string };
      export function f(text: string, other: string, request: Request, list: number[]): R {
        JSON.parse(JSON.stringify(list));
        JSON.parse(own.stringify()); // report
        decodeURIComponent(encodeURIComponent(text));
        BigInt(list.length) + BigInt(Date.now());
        BigInt(list[0]); // report
        new URL(request.url);
        new URL(own.url); // report
        if (URL.canParse(text)) new URL(text);
        else new URL(text); // report
        URL.canParse(other) && new URL(other);
        if (!URL.canParse(text)) return err("bad");
        new URL(text);
        new URL(other); // report
        return ok(1);
      }
      export function changed(text: string): R {
        if (!URL.canParse(text)) return err("bad");
        text = text.slice(1);
        return ok(new URL(text).port.length); // report
      }
    `);
  });
});

it("lets a `finally` that returns swallow the exception", () => {
  check(`${HEAD} export function f(n: number): R { try { return ok(positive(n)); } finally { return err("no"); } }`);
});

describe("a promise that is said to throw", () => {
  it.each([
    ["by a tag", "/** @throws when invalid */", {}],
    ["by a setting", "", { throwingFunctions: ["save", "send"] }],
  ])("rejects, %s", (_, tag, settings) => {
    const source = `${HEAD}
      interface Form {
        ${tag}
        save(): Promise<number>;
        ${tag}
        send: () => Promise<number>;
      }
      export const lifted = (form: Form) => ResultAsync.fromPromise(form.save(), String);
      export const caught = async (form: Form): Promise<R> => ok(await form.send().then(Math.abs).catch(() => 0));
      export const awaited = async (form: Form): Promise<R> => ok(await form.save()); // report
      export const chained = (form: Form): Promise<R> => form.send().then((n) => ok(n)); // report
    `;
    check(source, { settings });
  });
});

describe("the message", () => {
  it("says what escapes, by way of which calls, and where", () => {
    const messages = lint(RULE, {
      "parse.ts": `export function parse(text: string) {\n  return JSON.parse(text);\n}`,
      "main.ts": `${HEAD} import { parse } from "./parse.js";
        export function direct(): R { throw new Error("no"); }
        export function indirect(text: string): R { return ok(parse(text)); }
        export function builtIn(text: string): R { return ok(JSON.parse(text)); }`,
    });
    expect(messages.map(({ message }) => message)).toEqual([
      "`direct` returns a Result, but lets an exception escape, raised here: throw new Error(…)",
      "`indirect` returns a Result, but lets an exception escape, raised by parse (parse.ts:2): JSON.parse(…)",
      "`builtIn` returns a Result, but lets an exception escape, raised here: JSON.parse(…)",
    ]);
  });

  it("suggests a failure in place of a throw", () => {
    const source = `import { ok, type Result } from "neverthrow";
      export function f(n: number): Result<number, Error> { if (n < 0) throw new RangeError("negative"); return ok(n); }`;
    const [{ suggestions }] = lint(RULE, source);
    const fixed = applyFix(source, suggestions[0].fix);
    expect(fixed).toContain(`if (n < 0) return err(new RangeError("negative"));`);
    check(fixed);
  });
});
