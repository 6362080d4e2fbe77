import ts from "typescript";
import { describe, expect, it } from "vitest";
import { analysisOf } from "../../../src/effects/queries/index.js";
import { parseSettings } from "../../../src/program/settings.js";
import { walk } from "../../../src/program/syntax/nodes.js";
import { returnFailure } from "../../../src/checks/results/return-failure.js";
import { applyFix } from "../../support/lint.js";
import { compileErrors, createProgram } from "../../support/program.js";

const asProject = (texts) => Object.fromEntries(texts.map((text, index) => [`case${index}.ts`, text]));

/** Each text after the fix of its last `throw`, or `undefined`. The texts must compile before and after. */
function fixEach(texts, compilerOptions) {
  expect(compileErrors(asProject(texts), compilerOptions)).toEqual([]);
  const program = createProgram(asProject(texts), compilerOptions);
  const fixed = program.getRootFileNames().map((name) => {
    const file = program.getSourceFile(name);
    const throws = [];
    walk(file, (node) => void (ts.isThrowStatement(node) && throws.push(node)));
    const edits = returnFailure(analysisOf(program, parseSettings()), throws.at(-1));
    return edits?.toSorted((a, b) => b.range[0] - a.range[0]).reduce(applyFix, file.text);
  });
  expect(compileErrors(asProject(fixed.map((text) => text ?? "")), compilerOptions)).toEqual([]);
  return fixed;
}

/** Each case is a text, then the pieces that the fixed text must have. */
function expectFixed(cases, compilerOptions) {
  const fixed = fixEach(
    cases.map(([text]) => text),
    compilerOptions,
  );
  cases.forEach(([text, ...pieces], index) => {
    for (const piece of pieces) expect(fixed[index] ?? "no fix", text).toContain(piece);
  });
}

const throwing = (head, type, keywords = "") =>
  `${head}\nexport ${keywords} function f(e: Error): ${type} { throw e; }`;

describe("a library's failure", () => {
  it("is made by the family's own function, which is imported", () => {
    const from = (module, name) => `import type { ${name} } from "${module}";`;
    expectFixed([
      [
        throwing(from("neverthrow", "Result"), "Result<1, Error>"),
        `import { err } from "neverthrow";`,
        "return err(e);",
      ],
      [throwing(from("neverthrow", "Result"), "Promise<Result<1, Error>>", "async"), "return err(e);"],
      [throwing(from("neverthrow", "Result"), "Promise<Result<1, Error>>"), "return Promise.resolve(err(e));"],
      [throwing(from("neverthrow", "Result"), "Result<1, unknown> | undefined"), "return err(e);"],
      [throwing(from("neverthrow", "ResultAsync"), "ResultAsync<1, Error>"), "return errAsync(e);"],
      [throwing(from("fp-ts/lib/Either.js", "Either"), "Either<Error, 1>"), "return left(e);"],
      [throwing(from("fp-ts/lib/TaskEither.js", "TaskEither"), "TaskEither<Error, 1>"), "return left(e);"],
      [throwing(from("true-myth", "Result"), "Result<1, Error>"), `import { err } from "true-myth/result";`],
      [throwing(from("true-myth/task", "Task"), "Task<1, Error>"), "return reject(e);"],
      [throwing(from("ts-results", "Result"), "Result<1, Error>"), "return Err(e);"],
      [throwing(from("ts-results-es", "Result"), "Result<1, Error>"), "return Err(e);"],
      [throwing(from("purify-ts", "Either"), "Either<Error, 1>"), "return Left(e);"],
      [throwing(from("effect/Effect", "Effect"), "Effect<1, Error>"), `import { fail } from "effect/Effect";`],
      [throwing(from("effect/Exit", "Exit"), "Exit<1, Error>"), `import { fail } from "effect/Exit";`],
      [throwing(from("effect/Result", "Result"), "Result<1, Error>"), `import { fail } from "effect/Result";`],
    ]);
  });

  it("uses the imports that the file has", () => {
    expectFixed([
      [throwing(`import { err as no, Result } from "neverthrow";`, "Result<1, Error>"), "return no(e);"],
      [throwing(`import { ok, type Result } from "neverthrow";`, "Result<1, Error>"), "{ ok, type Result, err }"],
      [throwing(`import * as E from "fp-ts/lib/Either.js";`, "E.Either<Error, 1>"), "return E.left(e);"],
      [throwing(`import { either as E } from "fp-ts";`, "E.Either<Error, 1>"), "return E.left(e);"],
      [throwing(`import type * as E from "fp-ts/lib/Either.js";`, "E.Either<Error, 1>"), "return left(e);"],
      [throwing(`import { Effect } from "effect";`, "Effect.Effect<1, Error>"), "return Effect.fail(e);"],
    ]);
  });

  it("takes another name where its own is in use", () => {
    expectFixed([
      [
        `import { err, ok, type Result } from "neverthrow";
         export function f(): Result<1, unknown> { try { return ok(1); } catch (err) { throw err; } }`,
        "err as failure",
        "return failure(err);",
      ],
      [throwing(`import type { Err, Result } from "ts-results-es";`, "Result<1, Error>"), "Err as failure"],
      [throwing(`import type { Result } from "ts-results-es"; type Err = 1;`, "Result<1, Error>"), "Err as failure"],
    ]);
  });

  it("keeps comments and the style of the file", () => {
    const body = (statement) => `export function f(e: Error): Result<1, Error> { ${statement} }`;
    const head = `import type { Result } from 'neverthrow' // types\r\n`;
    expectFixed([
      [
        head + body("throw /* why */ e // how\r\n"),
        "// types\r\nimport { err } from 'neverthrow'\r\n",
        "return /* why */ err(e) // how",
      ],
      [head + body("throw(e)"), "return err((e))"],
      [head + body("throw f(e), e"), "return err((f(e), e))"],
    ]);
  });

  it("fits a return type that is inferred, or written on the variable", () => {
    const head = `import { err, ok, type Result } from "neverthrow";\n`;
    expectFixed([
      [
        `${head}export const f = (n: number) => { if (n) return err(new Error()); throw new RangeError(); };`,
        "return err(new RangeError())",
      ],
      [
        `${head}export const f: (n: number) => Result<1, "bad"> = (n) => { if (n) return ok(1); throw "bad"; };`,
        `return err("bad")`,
      ],
    ]);
  });
});

describe("a hand-written failure", () => {
  it("is spelled out", () => {
    const OK = "type R = { ok: true } | { ok: false; error: Error; hint?: string };";
    expectFixed([
      [throwing(OK, "R"), "return { ok: false, error: e };"],
      [throwing(OK, "Promise<R>"), "return Promise.resolve({ ok: false, error: e });"],
      [throwing("type R = { data: 1; error: null } | { data: null; error: Error };", "R"), "{ data: null, error: e }"],
      [throwing(`type R = { why: Error; _tag: "Left" } | { _tag: "Right" };`, "R"), `{ _tag: "Left", why: e }`],
      [throwing("enum K { Ok, Err } type R = { kind: K.Ok } | { kind: K.Err; why: Error };", "R"), "kind: K.Err"],
      [
        throwing("class Ok { value = 1 } class Err<E> { constructor(readonly error: E) {} }", "Ok | Err<Error>"),
        "return new Err(e);",
      ],
      [
        `${OK} declare const r: R;
         const f = (e: Error) => { if (e.name) return r; throw e; };
         export const kept: R = f(new Error());`,
        "return { ok: false as const, error: e };",
      ],
    ]);
  });
});

it("is withheld where it would not compile", () => {
  const neverthrow = `import { ok, type Result } from "neverthrow";`;
  const texts = [
    throwing(neverthrow, "Result<1, string>"),
    throwing(neverthrow, "Result<1, RangeError & { code: 1 }>"),
    throwing(neverthrow, "Result<1, Error> & { brand: 1 }"),
    throwing(`import type { Left } from "fp-ts/lib/Either.js";`, "Left<Error>"),
    throwing(`import type { EitherAsync } from "purify-ts";`, "EitherAsync<Error, 1>"),
    throwing("type R = { ok: true } | { ok: false };", "R"),
    throwing("type R = { ok: true } | { ok: false; error: Error; code: number };", "R"),
    throwing("class Ok { value = 1 } class Err { private constructor(readonly error: Error) {} }", "Ok | Err"),
    throwing("", `import("neverthrow").Result<1, Error>`),
    `${neverthrow} export function f<R extends Result<1, Error>>(e: Error): R { throw e; }`,
    `${neverthrow} export function f<E>(e: Error): Result<1, E> { throw e; }`,
    `${neverthrow} export function f(e: unknown): Result<1, Error> { throw e; }`,
    `${neverthrow} export function f(e: Error) { if (e.name) return ok(1); throw e; }`,
    `${neverthrow} export function f(e: Error): Result<1[], Error> { return ok([1].map(() => { throw e; })); }`,
    `export function f(): { ok: true } | { ok: false; error: { code: number } } { throw { code: 1, more: 2 }; }`,
  ];
  expect(fixEach(texts).filter(Boolean)).toEqual([]);
});
