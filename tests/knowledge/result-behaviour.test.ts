// Runs each expression against the real package, and expects a report exactly where an exception came out.
import { describe, expect, it } from "vitest";
import { lint } from "../support/lint.js";

const HELPERS = {
  boom: () => {
    throw new Error("boom");
  },
  rejects: () => Promise.reject(new Error("boom")),
  calm: () => 1,
};

const PRELUDE = `
type Checked = { ok: true } | { ok: false };
function boom(...args: unknown[]): any { throw new Error("boom"); }
async function rejects(...args: unknown[]): Promise<any> { throw new Error("boom"); }
function calm(...args: unknown[]): any { return 1; }`;

/** `imports` maps local names to modules. `inputs` maps a name to its type, then a success and a failure of it. */
async function expectAgreement({ imports, inputs }, text) {
  const expressions = text.split(/\s*[;\n]\s*/).filter(Boolean);
  const modules = await Promise.all(Object.values(imports).map((module) => import(module)));
  const names = [...Object.keys(imports), ...Object.keys(HELPERS)];
  const evaluate = (code) => new Function(...names, code)(...modules, ...Object.values(HELPERS));
  const throwsOn = (expression, outcome) => {
    const given = Object.entries(inputs).map(([name, input]) => `const ${name} = ${input[outcome]};`);
    return evaluate(`return (async () => { ${given.join("")} await (${expression}); })();`).then(
      () => false,
      () => true,
    );
  };

  const parameters = Object.entries(inputs).map(([name, [type]]) => `${name}: ${type}`);
  const source = [
    ...expressions.map(
      (expression, index) =>
        `export async function f${index}(${parameters}): Promise<Checked> { await (${expression}); return { ok: true }; }`,
    ),
    ...Object.entries(imports).map(([name, module]) => `import * as ${name} from "${module}";`),
    PRELUDE,
  ].join("\n");
  const reported = new Set(lint("no-throw-in-result", source).map(({ line }) => expressions[line - 1]));

  const throwing = [];
  for (const expression of expressions) {
    if ((await throwsOn(expression, 1)) || (await throwsOn(expression, 2))) throwing.push(expression);
  }
  expect(expressions.filter((expression) => reported.has(expression))).toEqual(throwing);
  expect(throwing.length).toBeGreaterThan(0);
  expect(throwing.length).toBeLessThan(expressions.length);
}

/** One expression for each name, which stands where the template has `#`. */
const each = (names, template) => names.replace(/\S+/g, (name) => `${template.replaceAll("#", name)};`);

describe("what escapes from a library's combinators", () => {
  it("neverthrow", () =>
    expectAgreement(
      {
        imports: { N: "neverthrow" },
        inputs: {
          r: ["N.Result<number, string>", "N.ok(1)", "N.err('e')"],
          a: ["N.ResultAsync<number, string>", "N.okAsync(1)", "N.errAsync('e')"],
        },
      },
      `${each("map mapErr andThen andThrough orElse andTee orTee asyncMap asyncAndThen asyncAndThrough unwrapOr", "r.#(boom)")}
       ${each("map mapErr andThen andThrough orElse andTee orTee", "a.#(boom); a.#(rejects)")}
       r.asyncMap(rejects); r.map(calm); a.map(calm); r.map(calm).mapErr(boom); a.map(calm).map(boom)
       r.match(boom, calm); r.match(calm, boom); a.match(boom, calm); a.match(calm, boom); a.map(boom).unwrapOr(1)
       r._unsafeUnwrap(); r._unsafeUnwrapErr(); r.isOk() && r._unsafeUnwrap(); r.isErr() && r._unsafeUnwrapErr()
       ${each("N N.Result", "#.fromThrowable(boom)(); #.fromThrowable(boom, boom)(); #.fromThrowable(boom, boom)")}
       ${each("N.fromAsyncThrowable N.ResultAsync.fromThrowable", "#(boom)(); #(rejects)(); #(rejects, boom)()")}
       ${each("N N.ResultAsync", "#.fromPromise(rejects(), calm); #.fromPromise(boom(), calm); #.fromPromise(rejects(), boom); #.fromSafePromise(rejects())")}
       new N.ResultAsync(rejects()); N.ResultAsync.combine([a, a.map(boom)]); N.ResultAsync.combine([a]); N.Result.combine([r]).map(boom)
       a.map(boom).then(calm); a.map(boom).then(calm, calm); N.fromPromise(a.map(boom), calm)
       N.safeTry(function* () { return N.ok(boom(yield* r)) }); N.safeTry(function* () { return N.ok(yield* r) })
       N.safeTry(async function* () { return N.ok(await rejects()) }); N.safeTry(async function* () { return N.ok(yield* a) })`,
    ));

  it("fp-ts", () =>
    expectAgreement(
      {
        imports: Object.fromEntries(
          Object.entries({
            F: "function",
            A: "ReadonlyArray",
            E: "Either",
            O: "Option",
            T: "Task",
            TE: "TaskEither",
            IOE: "IOEither",
            RTE: "ReaderTaskEither",
          }).map(([name, module]) => [name, `fp-ts/lib/${module}.js`]),
        ),
        inputs: {
          e: ["E.Either<string, number>", "E.right(1)", "E.left('e')"],
          o: ["O.Option<number>", "O.some(1)", "O.none"],
        },
      },
      `${each("map mapLeft chain chainW flatMap tap chainFirst orElse orElseW alt getOrElse exists", "F.pipe(e, E.#(boom)); E.#(boom)")}
       ${each("bimap match fold filterOrElse", "F.pipe(e, E.#(boom, calm))")}
       E.flatMap(e, boom); E.tap(e, boom); F.pipe(e, E.map(calm), E.swap); F.pipe(e, E.bind("a", boom)); F.pipe(e, E.let("a", boom))
       E.tryCatch(boom, calm); E.tryCatch(boom, boom); E.tryCatchK(boom, calm)(); E.fromPredicate(boom, calm)(1); E.parseJSON("{", calm)
       F.pipe(o, E.fromOption(boom)); F.pipe([1], E.traverseArray(boom)); F.flow(calm, boom); F.flow(calm, boom)()
       ${each("map chain flatMap filter getOrElse alt orElse chainNullableK", "F.pipe(o, O.#(boom))")} O.tryCatch(boom)
       ${each("map chain flatMap filter filterMap findFirst every", "F.pipe([1], A.#(boom))")}
       ${each("map mapLeft mapError chain flatMap tap tapError orElse getOrElse chainEitherK tapIO flatMapTask", "F.pipe(TE.fromEither(e), TE.#(boom)); F.pipe(TE.fromEither(e), TE.#(boom))()")}
       TE.tryCatch(boom, calm)(); TE.tryCatch(rejects, calm)(); TE.tryCatch(rejects, boom)(); TE.tryCatchK(rejects, calm)()()
       TE.fromTask(rejects); TE.fromTask(rejects)(); TE.fromIO(boom)(); TE.map(calm)(TE.rightTask(rejects))(); TE.flatMap(TE.of(1), boom)()
       TE.sequenceArray([TE.fromTask(rejects)])(); F.pipe(T.of(1), T.map(boom)); F.pipe(T.of(1), T.map(boom))()
       IOE.tryCatch(boom, calm)(); F.pipe(IOE.of(1), IOE.map(boom)); F.pipe(IOE.of(1), IOE.map(boom))()
       F.pipe(RTE.of(1), RTE.map(boom))({}); F.pipe(RTE.of(1), RTE.map(boom))({})()`,
    ));

  it("Effect", () =>
    expectAgreement(
      {
        imports: { F: "effect/Function", Effect: "effect/Effect", R: "effect/Result", O: "effect/Option" },
        inputs: {
          e: ["Effect.Effect<number, string>", "Effect.succeed(1)", "Effect.fail('e')"],
          r: ["R.Result<number, string>", "R.succeed(1)", "R.fail('e')"],
          o: ["O.Option<number>", "O.some(1)", "O.none()"],
        },
      },
      `${each("map flatMap tap mapError andThen", "Effect.#(e, boom); e.pipe(Effect.#(boom))")}
       ${each("sync try promise tryPromise suspend", "Effect.#(boom)")} Effect.gen(function* () { boom() })
       ${each("runSync runPromise runSyncExit runPromiseExit", "Effect.#(e)")} e.pipe(Effect.runSync)
       ${each("map mapError flatMap andThen orElse getOrElse tap getOrThrowWith", "R.#(r, boom); r.pipe(R.#(boom)); R.#(boom)")}
       R.match(r, { onSuccess: calm, onFailure: boom }); R.getOrThrow(r); R.isSuccess(r) && R.getOrThrow(r); R.getOrNull(r)
       R.try(boom); R.try({ try: boom, catch: calm }); R.try({ try: boom, catch: boom }); R.gen(function* () { boom() })
       ${each("map flatMap filter getOrElse orElse", "O.#(o, boom); F.pipe(o, O.#(boom))")}
       O.getOrThrow(o); O.isSome(o) && O.getOrThrow(o); O.liftThrowable(boom)()`,
    ));

  // A Task whose callback throws never settles, so only the functions that make one are run.
  it("true-myth", () =>
    expectAgreement(
      {
        imports: { R: "true-myth/result", T: "true-myth/task", M: "true-myth/maybe" },
        inputs: {
          r: ["R.Result<number, string>", "R.ok(1)", "R.err('e')"],
          m: ["M.Maybe<number>", "M.just(1)", "M.nothing()"],
          t: ["T.Task<number, string>", "T.resolve(1)", "T.reject('e')"],
        },
      },
      `${each("map mapErr andThen orElse inspect inspectErr unwrapOrElse unwrapOr", "r.#(boom); R.#(boom, r); R.#(boom); R.#(boom)(r)")}
       ${each("map andThen orElse unwrapOrElse", "m.#(boom); M.#(boom, m)")}
       r.match({ Ok: calm, Err: boom }); r.mapOr(1, boom); R.mapOr(1)(boom)(r); r.mapOrElse(boom, calm); R.Result.ok(1).map(boom)
       R.tryOr(1, boom); R.tryOr(1)(boom); R.tryOrElse(calm, boom); R.tryOrElse(boom, boom); R.safe(boom)(); R.safe(boom, boom)()
       T.fromPromise(rejects()); T.fromPromise(boom()); T.safelyTry(boom); T.safelyTry(rejects); T.safe(rejects)()
       T.tryOr(1, rejects); T.tryOrElse(calm, rejects); t.map(calm); t.match({ Resolved: boom, Rejected: calm }); new T.Task(boom)`,
    ));

  const TS_RESULTS = `${each("map mapErr andThen unwrapOr", "r.#(boom)")} r.unwrap(); r.expect("x"); R.Ok(1).unwrap(); R.Ok(1).map(boom)
    o.unwrap(); o.map(boom); R.Some(1).unwrap(); R.Result.wrap(boom); R.Result.wrapAsync(boom); R.Result.wrapAsync(rejects)`;
  const tsResults = (name) => ({
    imports: { R: name },
    inputs: {
      r: ["R.Result<number, string>", "R.Ok(1)", "R.Err('e')"],
      o: ["R.Option<number>", "R.Some(1)", "R.None"],
    },
  });

  it("ts-results", () => expectAgreement(tsResults("ts-results"), `${TS_RESULTS}; r.ok && r.unwrap()`));

  it("ts-results-es", () =>
    expectAgreement(
      tsResults("ts-results-es"),
      `${TS_RESULTS}; r.isOk() && r.unwrap(); r.unwrapErr(); r.isErr() && r.unwrapErr(); r.orElse(boom); r.unwrapOrElse(boom)
       ${each("map mapErr andThen orElse", "r.toAsyncResult().#(boom); r.toAsyncResult().#(rejects)")}
       r.toAsyncResult().map(calm); r.toAsyncResult().map(boom).promise; new R.AsyncResult(rejects())`,
    ));

  it("purify-ts", () =>
    expectAgreement(
      {
        imports: { P: "purify-ts" },
        inputs: {
          e: ["P.Either<string, number>", "P.Right(1)", "P.Left('e')"],
          m: ["P.Maybe<number>", "P.Just(1)", "P.Nothing"],
        },
      },
      `${each("map mapLeft chain chainLeft altLazy ifLeft ifRight orDefault orDefaultLazy leftOrDefaultLazy", "e.#(boom)")}
       ${each("map chain chainNullable filter ifJust ifNothing orDefaultLazy", "m.#(boom)")}
       e.caseOf({ Left: boom, Right: calm }); e.caseOf({ _: boom }); e.bimap(calm, boom); P.Right(1).map(boom)
       e.unsafeCoerce(); e.isRight() && e.unsafeCoerce(); m.unsafeCoerce(); m.isJust() && m.unsafeCoerce()
       P.Either.encase(boom); P.Maybe.encase(boom); P.EitherAsync(rejects); P.EitherAsync(boom).run()
       ${each("map mapLeft chain ifRight", "P.EitherAsync.liftEither(e).#(boom)")}
       P.EitherAsync.liftEither(e).caseOf({ Left: calm, Right: boom })`,
    ));
});
