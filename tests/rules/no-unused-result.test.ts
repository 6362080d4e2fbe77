import { describe, expect, it } from "vitest";
import { expectCompiledReports, suggested } from "../support/cases.js";
import { applyFix, expectReports, lint } from "../support/lint.js";

const RULE = "no-unused-result";
const check = (source, setup) => expectCompiledReports(RULE, source, setup);

const NEVERTHROW = `
import { ok, safeTry, Result, type ResultAsync } from "neverthrow";
declare function save(n?: number): Result<number, string>;
declare function send(n?: number): ResultAsync<number, string>;
declare function store(n?: number): Promise<Result<number, string>>;
declare function log(value: unknown): void;
declare const flag: boolean;
`;

describe("where no failure is lost", () => {
  it("is silent on an error type of never, unless the value is lazy", () => {
    check(`${NEVERTHROW}
      import type { TaskEither } from "fp-ts/lib/TaskEither.js";
      declare function sure(): Result<number, never>;
      declare function lazy(): TaskEither<never, number>;
      sure();
      [1].map(sure);
      await send().orElse(() => ok(0)).map(String);
      await lazy()();
      lazy(); // report
      sure().andThen(save); // report
    `);
  });

  it("is silent on a dropped map whose source is still used", () => {
    check(`${NEVERTHROW}
      import * as E from "fp-ts/lib/Either.js";
      import { pipe } from "fp-ts/lib/function.js";
      export function kept(one: Result<number, string>, other: E.Either<string, number>) {
        one.map(log);
        pipe(other, E.map(log), E.map(log));
        one.andThen(save); // report
        one.map(save); // report
        pipe(other, E.map(log), E.chain(() => E.left("x"))); // report
        return [one, other];
      }
      export function lost(one: Result<number, string>) {
        one.map(log); // report
      }
    `);
  });
});

describe("what a statement drops", () => {
  it("finds a Result behind operators and casts", () => {
    check(`${NEVERTHROW}
      declare const spare: { close(): Result<void, string> } | undefined;
      save(); // report
      (save()); // report
      save()!; // report
      save() as Result<number, unknown>; // report
      spare?.close(); // report
      flag || save(); // report
      flag ? save() : log(0); // report
      flag ? 0 : save(); // report
      save(), log(0); // report
      save() && log(0); // report
      for (let i = 0; i < 2; save(i++)) log(i); // report
      void save();
      let kept = save();
      kept = save();
      kept;
      log(save());
      save().isOk() || log(0);
    `);
  });

  it("finds one that is awaited, or never awaited", () => {
    check(`${NEVERTHROW}
      export async function run(shared: { pending: Promise<Result<number, string>> }) {
        send(); // report
        await send(); // report
        await store(); // report
        await store().catch(log); // report
        (await store()).map(log); // report
        const forgotten = send();
        await forgotten; // report
        const used = send();
        await used;
        await shared.pending;
        await store().then((result) => result.match(log, log));
        return used;
      }
    `);
  });

  it("finds a new array of them", () => {
    const messages = check(`${NEVERTHROW}
      export async function run(ids: number[], results: Result<number, string>[]) {
        await Promise.all([store(1), send(2)]); // report
        await Promise.all(ids.map(store)); // report
        ids.map((id) => save(id)); // report
        await Promise.all(ids.map((id) => send(id).mapErr(log)));
        await Promise.all([send(1).mapErr(log), send(2).orTee(log)]);
        ids.map(log);
        results.reverse();
        results.pop();
      }
    `);
    expect(messages[0].message).toMatch(/^This array of Results is dropped/);
  });

  it("takes a chain that ends by looking at the error as handled", () => {
    check(`${NEVERTHROW}
      export async function run() {
        save().mapErr(log);
        save().map(log).orTee(log);
        save().orElse(() => ok(0));
        save().orTee(log).andTee(log);
        await send().mapErr(log);
        store().then((result) => result.mapErr(log)).catch(log);
        store().then((result) => result.map(log)); // report
        save().mapErr(log).andThen(save); // report
        save().andTee(log); // report
        const kept = save();
        kept.andTee(log);
        return kept;
      }
    `);
  });

  it("leaves a Result that a generator delegates to", () => {
    check(`${NEVERTHROW}
      export const run = () => safeTry(function* () {
        yield* save();
        save(); // report
        return ok(1);
      });
    `);
  });

  it("follows inferred and generic return types", () => {
    check(`${NEVERTHROW}
      const twice = (n: number) => (n > 0 ? save(n) : save(-n));
      const viaLocal = () => { const result = twice(1); return result; };
      function even(n: number) { return n === 0 ? ok(true) : odd(n - 1); }
      function odd(n: number): Result<boolean, string> { return even(n - 1); }
      declare function retry<T>(attempt: () => T): T;
      declare const api: Record<string, () => Result<void, string>>;
      twice(1); // report
      viaLocal(); // report
      even(2); // report
      retry(save); // report
      retry(() => 1);
      api["x"](); // report
      api.x(); // report
      (() => save())(); // report
      Result.combine([save()]); // report
      export function generic<R extends Result<number, string>>(make: () => R) {
        make(); // report
      }
    `);
  });

  it("is silent on what it cannot type", () => {
    expectReports(RULE, `import { gone } from "missing"; declare const x: any; gone(); x.y(); await x; nothing();`);
  });

  it("reads JSDoc types", () => {
    expectReports(RULE, {
      "main.js": `
        /** @returns {{ ok: true } | { ok: false, error: string }} */
        function save() { return JSON.parse("1"); }
        save(); // report
      `,
    });
  });
});

describe("a Result that is nested in another", () => {
  const STEPS = `
    import { err, ok, ResultAsync, type Result } from "neverthrow";
    declare function upload(name: string): ResultAsync<string, Error>;
    declare function record(key: string): ResultAsync<void, Error>;
    declare function parse(text: string): Result<string, Error>;
    declare function verify(text: string): Result<void, Error>;
    declare function store(key: string): Promise<Result<void, Error>>;
    declare function log(error: unknown): void;
  `;

  it("is lost where what follows ignores it", () => {
    const source = `${STEPS}
      export const mapped = () => upload("a").map((key) => record(key)).map(() => true); // report
      export const named = () => parse("a").map(verify).andThen((_done) => ok(1)); // report
      export const later = () => upload("a").map(store).mapErr(log).andTee(() => log(1)).map(() => 1); // report
      export const sometimes = () => upload("a").map((key) => { if (key) return record(key); }).map(() => 1); // report
      export const matched = () => parse("a").map(verify).match(() => 200, (error) => error); // report
      export const tested = () => parse("a").map(verify).isOk(); // report
      export const wrapped = () => ResultAsync.fromPromise(store("a"), String).map(() => 1); // report
      export async function kept() {
        const outcome = await parse("a").asyncMap(store); // report
        if (outcome.isErr()) { log(outcome.error); return outcome; }
        return ok(1);
      }
      export async function logged() {
        await upload("a").map(record).mapErr(log); // report
        await upload("a").map(record); // report
      }`;
    const lines = expectCompiledReports(RULE, source).map(({ line }) => line);
    expect(lines).toEqual([...new Set(lines)]);
  });

  it("is not where it is read, handed on or handled", () => {
    expectCompiledReports(
      RULE,
      `${STEPS}
      export const chained = () => upload("a").andThen(record).map(() => true);
      export const flattened = () => upload("a").map(record).andThen((inner) => inner).map(() => 1);
      export const returned = () => upload("a").map(record);
      export const shown = () => upload("a").map(record).andTee(log).map(() => 1);
      export const matched = () => parse("a").map(verify).match((inner) => inner.isOk(), () => false);
      export const handled = () => upload("a").map((key) => record(key).mapErr(log)).map(() => 1);
      export const harmless = () => upload("a").map((key) => ok(key)).map(() => 1);
      export const meant = () => upload("a").map((key) => void record(key)).map(() => 1);
      export const wrapped = () => ok(parse("a").map(verify));
      export const printed = () => { console.error(parse("a").map(verify)); };
      const run = (outcome: unknown) => log(outcome);
      run(parse("a").map(verify));
      export const list = (all: string[]) => all.map(verify).map(() => 1);
      export function kept() {
        const outcome = parse("a").map(verify);
        return outcome.isErr() ? err(outcome.error) : outcome.value;
      }
      export function passed() {
        const outcome = parse("a").map(verify);
        if (outcome.isErr()) log(outcome.error);
        return outcome;
      }`,
    );
  });

  it("is found in pipes, and in the other families", () => {
    expectCompiledReports(
      RULE,
      `import { Effect } from "effect";
      import * as E from "fp-ts/lib/Either.js";
      import * as TE from "fp-ts/lib/TaskEither.js";
      import { constVoid, pipe } from "fp-ts/lib/function.js";
      import type { Either } from "purify-ts";
      import type { Result } from "true-myth";
      declare const task: (n: number) => TE.TaskEither<Error, number>;
      declare const either: (n: number) => E.Either<Error, number>;
      declare const work: (n: number) => Effect.Effect<number, Error>;
      declare const pure: (n: number) => Either<Error, number>;
      declare const myth: (n: number) => Result<number, Error>;
      export const a = pipe(task(1), TE.map(task), TE.mapLeft(String), TE.map(constVoid)); // report
      export const b = pipe(either(1), E.map(either), E.match((error) => error.name, () => "")); // report
      export const c = E.isRight(pipe(either(1), E.map(either))); // report
      export const d = async () => E.isLeft(await pipe(task(1), TE.map(task))()); // report
      export const e = pipe(task(1), TE.map(task), TE.flatten, TE.map(constVoid));
      export const f = pipe(either(1), E.map(either), E.match(() => false, (inner) => E.isRight(inner)));
      export const g = work(1).pipe(Effect.map(work), Effect.asVoid); // report
      export const h = Effect.as(Effect.map(work(1), (n) => Effect.log(n)), 1); // report
      export const i = (): Effect.Effect<void, Error> => work(1).pipe(Effect.map(work)); // report
      export const j = work(1).pipe(Effect.map(work), Effect.flatten, Effect.asVoid);
      export const last = work(1).pipe(Effect.as(Effect.map(work(1), work)));
      export const k = pure(1).map(pure).caseOf({ Left: (error) => error.name, Right: () => "" }); // report
      export const l = myth(1).map(myth).match({ Ok() { return ""; }, Err: (error) => error.name }); // report
      export const m = myth(1).map(myth).isOk; // report`,
    );
  });

  it("gets the chaining twin of `map` as a suggestion, where the types allow that", () => {
    const source = `${STEPS}
      import * as E from "fp-ts/lib/Either.js";
      import { pipe } from "fp-ts/lib/function.js";
      declare const either: (n: number) => E.Either<Error, number>;
      declare function count(text: string): Result<number, "empty">;
      export const a = upload("a").map(record).map(() => 1);
      export const b = upload("a").map(verify).map(() => 1);
      export const c = pipe(either(1), E.map(either), E.map(() => 1));
      export const promised = upload("a").map(store).map(() => 1);
      export const later = parse("a").map(record).map(() => 1);
      export const sometimes = parse("a").map((text) => (text ? verify(text) : undefined)).map(() => 1);
      export const wider: Result<number, Error> = parse("a").map(count).map(() => 1);`;
    expect(suggested(RULE, source, { messageId: "chain" })).toEqual([
      source.replace("map(record)", "andThen(record)"),
      source.replace("map(verify)", "andThen(verify)"),
      source.replace("map(either)", "flatMap(either)"),
    ]);
  });
});

describe("libraries", () => {
  it("fp-ts", () => {
    const messages = check(`
      import * as E from "fp-ts/lib/Either.js";
      import * as O from "fp-ts/lib/Option.js";
      import * as T from "fp-ts/lib/Task.js";
      import * as TE from "fp-ts/lib/TaskEither.js";
      import { pipe } from "fp-ts/lib/function.js";
      declare function save(): TE.TaskEither<string, number>;
      interface App<A> extends TE.TaskEither<string, A> {}
      declare function app(): App<number>;
      export async function run() {
        save(); // report
        await save(); // report
        app(); // report
        pipe(save(), TE.mapLeft(console.error)); // report
        pipe(save(), TE.match(console.error, console.log)); // report
        await save()(); // report
        await pipe(save(), TE.map(String))(); // report
        pipe(E.right<string, number>(1), E.map(String)); // report
        await pipe(save(), TE.mapLeft(console.error))();
        pipe(E.left("x"), E.mapLeft(console.error));
        await T.of(1)();
        O.some(1);
      }
    `);
    expect(messages[0]).toMatchObject({ message: expect.stringContaining("This TaskEither never runs") });
    expect(messages[0].suggestions).toBeUndefined();
    expect(messages[5].message).toContain("This Either is dropped");
  });

  it("Effect", () => {
    check(`
      import { Effect, Option, Result } from "effect";
      declare const work: Effect.Effect<number, string>;
      export const program = Effect.gen(function* () {
        Effect.log("lost"); // report
        work.pipe(Effect.mapError(String)); // report
        yield* Effect.result(work); // report
        yield* Effect.log("run");
        yield* Effect.forkChild(work);
      });
      Result.fail("x"); // report
      Effect.runSyncExit(work); // report
      Effect.runSyncExit(work.pipe(Effect.tapError(Effect.logError)));
      Effect.runFork(work);
      Effect.runPromise(work);
      Option.some(1);
    `);
  });

  it("Effect 3, where a fiber is an Effect too", () => {
    check({
      "node_modules/effect/package.json": `{ "name": "effect", "types": "dist/dts/index.d.ts" }`,
      "node_modules/effect/dist/dts/index.d.ts": `export * as Effect from "./Effect.js"; export * as Either from "./Either.js";`,
      "node_modules/effect/dist/dts/Effect.d.ts": `
        import type * as Either from "./Either.js";
        export interface Effect<A, E = never> { readonly types: [A, E] }
        export interface RuntimeFiber<A, E> extends Effect<A, E> { id(): number }
        export declare function interrupt<A, E>(fiber: RuntimeFiber<A, E>): Generator<never, Either.Left<E, A> | Either.Right<E, A>>;
        export declare function join<A, E>(fiber: RuntimeFiber<A, E>): ReturnType<typeof interrupt<A, E>>;
        export declare function log(text: string): Effect<void>;
        export declare function runFork<A, E>(effect: Effect<A, E>): RuntimeFiber<A, E>;`,
      "node_modules/effect/dist/dts/Either.d.ts": `
        export interface Left<L, R> { readonly left: L }
        export interface Right<L, R> { readonly right: R }
        export declare function left<L>(error: L): Left<L, never> | Right<L, never>;`,
      "main.ts": `
        import { Effect, Either } from "effect";
        Effect.log("lost"); // report
        Either.left("lost"); // report
        Effect.runFork(Effect.log("run"));
        export function* stop(fiber: Effect.RuntimeFiber<1, string>) {
          yield* Effect.interrupt(fiber);
          yield* Effect.join(fiber); // report
        }
      `,
    });
  });

  it("true-myth", () => {
    check(`
      import { just } from "true-myth/maybe";
      import type { Result } from "true-myth/result";
      import type { Task } from "true-myth/task";
      declare function save(): Result<number, string>;
      declare function send(): Task<number, string>;
      save(); // report
      send(); // report
      save().inspectErr(console.error);
      send().mapRejected(console.error);
      just(1);
    `);
  });

  it.each(["ts-results", "ts-results-es"])("%s", (name) => {
    check(`
      import { Some, type Result } from "${name}";
      declare function save(): Result<number, string>;
      save(); // report
      save().mapErr(console.error);
      save().unwrap();
      Some(1);
    `);
  });

  it("purify-ts, whose EitherAsync runs only when awaited", () => {
    const messages = check(`
      import { Just, type Either, type EitherAsync } from "purify-ts";
      declare function save(): Either<string, number>;
      declare function send(): EitherAsync<string, number>;
      export async function run() {
        send().ifLeft(console.error); // report
        await send(); // report
        save(); // report
        await send().ifLeft(console.error);
        await send().ifLeft(console.error).run();
        save().ifLeft(console.error);
        Just(1);
      }
    `);
    expect(messages.map(({ messageId }) => messageId)).toEqual(["neverRuns", "dropped", "dropped"]);
  });

  it("zod's safeParse", () => {
    check(`
      import { z } from "zod";
      z.string().safeParse(1); // report
      z.string().parse(1);
    `);
  });
});

describe("the suggestion", () => {
  it.each([
    ["save();", "void save();"],
    ["await store();", "void (await store());"],
    ["flag && save();", "flag && void save();"],
    ["flag ? log(0) : send();", "flag ? log(0) : void send();"],
    ["(await store()).map(log);", "void (await store()).map(log);"],
    ["save() as Result<number, unknown>;", "void (save() as Result<number, unknown>);"],
  ])("discards %s", (before, after) => {
    const around = (statement) => `${NEVERTHROW}export async function run() { ${statement} }`;
    const [{ suggestions }] = lint(RULE, around(before));
    const fixed = applyFix(around(before), suggestions[0].fix);
    expect(fixed).toBe(around(after));
    check(fixed);
  });

  it("is withheld where the Result decides what runs next", () => {
    expect(lint(RULE, `${NEVERTHROW}save() && log(0);`)).toEqual([
      expect.not.objectContaining({ suggestions: expect.anything() }),
    ]);
  });
});
