import path from "node:path";
import ts from "typescript";
import { describe, expect, it } from "vitest";
import { EFFECT } from "../../../src/knowledge/results/effect.js";
import { undeclaredNames } from "../../support/declared-names.js";
import { testEffect } from "../../support/effect-cases.js";
import { writeFiles } from "../../support/files.js";
import { createProgram } from "../../support/program.js";
import { pinned, testPackages } from "./support/index.js";

const project = testPackages({
  install: {
    effect: "3.21.2",
    "@effect/platform": "0.96.1",
    "io-ts": "2.2.22",
    "io-ts-types": "0.5.19",
    "io-ts-reporters": "2.0.1",
    "monocle-ts": "2.3.13",
    "newtype-ts": "0.3.5",
    ...pinned("fp-ts"),
  },
  names: { "@effect/platform": [], "io-ts": [], "io-ts-types": [], "io-ts-reporters": [] },
  imports: ["effect"],
  examples: {
    "effect.ts": `
      import { Command, FileSystem, Path } from "@effect/platform";
      import { Console, Data, Effect, Layer, Ref, Schema, Stream, pipe } from "effect";
      declare const process: { cwd: () => string };
      declare function didIo(): void;
      const paths = () => Effect.runSync(Effect.provide(Path.Path, Path.layer));
      const watched = () => ((process.cwd = () => (didIo(), "/")), paths());
      class Missing extends Data.TaggedError("Missing")<{ name: string }> {}
      const named = Effect.fn("named")(function* (n: number) { return n + Math.random(); });
      const unnamed = Effect.fn(function* (n: number) { return n + Math.random(); });

      const User = Schema.Struct({ id: Schema.UUID, age: Schema.optional(Schema.Number.pipe(Schema.int())) });

      export const parse = (u: unknown) => Schema.decodeUnknownSync(User)(u); //> {}
      export const check = (u: unknown) => void Schema.decodeUnknownEither(Schema.Union(User, Schema.String))(u); //> 1
      export const join = (path: Path.Path) => path.join(path.dirname("a/b"), path.basename("c")); //> watched()
      export const resolve = (path: Path.Path) => path.resolve("a"); //> watched()
      export const read = (fs: FileSystem.FileSystem) => void fs.readFileString("a"); //> FileSystem.makeNoop({})
      export const command = () => void pipe(Command.make("ls"), Command.env({}), Command.string);
      export const fail = () => void Effect.fail(new Missing({ name: "a" }));
      export const traced = () => void [named(1), unnamed(1)];
      export const print = () => void Console.log("a").pipe(Effect.retry({ times: 1 }), Effect.provide(Layer.empty));
      export const stream = () => void Stream.make(1).pipe(Stream.map(Math.random), Stream.runCollect);
      export const update = (ref: Ref.Ref<number>) => void Ref.update(ref, Math.random); //> Ref.unsafeMake(1)
      export const peek = () => void Effect.unsafeMakeSemaphore(1); //! unseen unknown`,
    "io-ts.ts": `
      import * as t from "io-ts";
      import { failure } from "io-ts/lib/PathReporter.js";
      import { formatValidationErrors } from "io-ts-reporters";
      import * as tt from "io-ts-types";
      const noisy = new t.Type<1>("noisy", (u): u is 1 => u === 1, () => (Math.random(), t.success(1)), t.identity);
      const plain = t.strict({ kind: t.union([t.literal("a"), t.keyof({ b: null })]) });
      const nested = t.intersection([plain, t.partial({ all: t.readonlyArray(tt.optionFromNullable(noisy)) })]);
      const branded = t.brand(plain, (it): it is t.Branded<typeof it, { readonly B: unique symbol }> => Math.random() < 2, "B" as never);

      const event = t.type({ id: tt.UUID, at: tt.DateFromISOString, tags: t.array(t.string), note: t.undefined });

      export const decodeEvent = (u: unknown) => [event.decode(u), t.number.decode(u), t.string.validate(u, [])]; //> {}
      export const decodePlain = (u: unknown) => plain.decode(u); //> { kind: "a" } //> 1
      export const decodeNested = (u: unknown) => nested.decode(u); //> { kind: "a", all: [1] }
      export const handOn = (all: unknown[]) => all.map(nested.decode); //> [{ kind: "a", all: [1] }]
      export const test = (u: unknown) => nested.is(u); //> { kind: "a", all: [] }
      export const encode = (it: t.TypeOf<typeof nested>) => nested.encode(it); //> { kind: "a", all: [] }
      export const refine = (u: unknown) => branded.is(u); //> { kind: "a" }
      export const inPlace = (u: unknown) => t.array(tt.withFallback(noisy, 1)).decode(u); //> [1]
      export const explain = (errors: t.Errors) => [failure(errors), formatValidationErrors(errors)]; //> []`,
  },
});

describe("Effect 3", () => {
  testEffect({
    version: 3,
    require: (name) => project.require(name),
    compile(source) {
      const name = path.join(project.root, "cases.ts");
      writeFiles(project.root, { "cases.ts": source });
      const options = project.program.getCompilerOptions();
      const disk = ts.createCompilerHost(options, true);
      const getSourceFile = (file, how) => project.program.getSourceFile(file) ?? disk.getSourceFile(file, how);
      const program = ts.createProgram([name], options, { ...disk, getSourceFile });
      return [program, program.getSourceFile(name)];
    },
  });

  it("declares each name in the table that Effect 4 does not", () => {
    const inFour = undeclaredNames(createProgram('import "effect";', { types: [] }), EFFECT);
    expect(undeclaredNames(project.program, EFFECT).filter((name) => inFour.includes(name))).toEqual([]);
  });
});
