import { describe, expect, it } from "vitest";
import { expectReports } from "../../support/lint.js";
import { compileErrors } from "../../support/program.js";

/** Each case declares `T`. A dropped call shows whether it is recognised, by the quick filter and by type alike. */
function expectRecognised(cases, isResult, settings) {
  const use = `\ndeclare function make(): T;\nmake();${isResult ? " // report" : ""}\nexport {};`;
  const files = Object.fromEntries(cases.map((declarations, index) => [`case${index}.ts`, declarations + use]));
  expect(compileErrors(files)).toEqual([]);
  expectReports("no-unused-result", files, { settings });
}

describe("hand-written Results", () => {
  it("recognises two-way unions", () => {
    expectRecognised(
      [
        `type T = { ok: true; value: 1 } | { ok: false; error: string };`,
        `type T = Readonly<{ success: true }> | Readonly<{ success: false; reason: string }>;`,
        `type T = { ok: true } | { ok: false; why: "a" } | { ok: false; why: "b"; at: number };`,
        `type T = { isError: false; value: 1 } | { isError: true; message: string };`,
        `type T = { _tag: "Right"; right: 1 } | { _tag: "Left"; left: string };`,
        `interface A { kind: "success" } interface B { kind: "failure"; cause: 1 } type T = A | B;`,
        `type T = { status: "OK" } | { status: "ERROR" } | undefined;`,
        `enum Kind { Ok, Err } type T = { kind: Kind.Ok } | { kind: Kind.Err; cause: 1 };`,
        `type T = { data: 1; error: null } | { data: null; error: Error };`,
        `type T = { data: 1; error?: never } | { data?: never; error: Error };`,
        `type T = ({ ok: true } | { ok: false }) & { took: number };`,
        `type R = { ok: true } | { ok: false }; type T = R | Promise<R>;`,
        `type T = Promise<{ ok: true }> | Promise<{ ok: false }>;`,
        `const f = (n: number) => (n ? { ok: true, value: n } : { ok: false, error: "zero" }); type T = ReturnType<typeof f>;`,
      ],
      true,
    );
  });

  it("recognises classes", () => {
    expectRecognised(
      [
        `class A { readonly ok = true; } class B { readonly ok = false; } type T = A | B;`,
        `class Success { value = 1; } class Failure { cause = ""; } type T = Success | Failure;`,
        `declare class T { isSuccess: boolean; isFailure: boolean; getValue(): 1 }`,
        `interface T { isLeft(): boolean; isRight(): boolean }`,
        `declare class T { readonly error?: string; static ok(): T; static fail(error: string): T }`,
      ],
      true,
    );
  });

  it("leaves lookalikes", () => {
    expectRecognised(
      [
        `interface Result { title: string } type T = Result;`,
        `type T = Response;`,
        `type T = { ok: boolean; error?: string };`,
        `type T = IteratorResult<1>;`,
        `type T = PromiseSettledResult<1>;`,
        `type T = { kind: "circle" } | { kind: "square" };`,
        `type T = { _tag: "Some"; value: 1 } | { _tag: "None" };`,
        `type T = { side: "left"; x: number } | { side: "right"; x: number };`,
        `type T = { status: "loading" } | { status: "success" } | { status: "error" };`,
        `type T = { status: "pending"; isSuccess: false } | { status: "success"; isSuccess: true } | { status: "error"; isSuccess: false };`,
        `interface T { isSuccess: boolean; isError: boolean; isPending: boolean }`,
        `interface T { isValid: boolean; isError: boolean; value: string }`,
        `interface T { success(text: string): void; error(text: string): void }`,
        `type T = "ok" | "error";`,
        `const f = (n: number) => (n ? { page: n } : { error: "zero" }); type T = ReturnType<typeof f>;`,
        `interface T { then(next: (value: T) => void): void }`,
      ],
      false,
    );
  });

  it("adds the types in settings.purity.resultTypes", () => {
    const cases = [
      `type Reply<V> = [V, null] | [null, Error]; type T = Promise<Reply<1>>;`,
      `type Reply = { yes: 1 } | { no: 1 }; type T = Reply | undefined;`,
      `class Verdict<V> { value?: V } type T = Verdict<1>;`,
    ];
    expectRecognised(cases, false);
    expectRecognised(cases, true, { resultTypes: ["Reply", { from: "file", name: "Verdict" }] });
    expectRecognised(cases, false, {
      resultTypes: [{ from: "package", package: "other", name: ["Reply", "Verdict"] }],
    });
  });
});
