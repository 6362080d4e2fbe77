// The constants of a library, whose members its functions call.
import { test } from "vitest";
import { expectReports } from "../support/lint.js";

const setup = { options: { check: "exported" }, compilerOptions: { module: "preserve", types: [] } };

test("an fp-ts instance is as pure as what it was built from", () => {
  expectReports(
    "enforce-pure",
    `import { sequenceS } from "fp-ts/Apply";
    import * as D from "fp-ts/Date";
    import * as Eq from "fp-ts/Eq";
    import { pipe } from "fp-ts/function";
    import { concatAll } from "fp-ts/Monoid";
    import * as N from "fp-ts/number";
    import * as Ord from "fp-ts/Ord";
    import * as RA from "fp-ts/ReadonlyArray";
    import * as S from "fp-ts/string";
    import * as TE from "fp-ts/TaskEither";
    interface Row { id: string; at: Date }
    const byDate = pipe(D.Ord, Ord.reverse, Ord.contramap((row: Row) => row.at));
    const byChance = pipe(N.Ord, Ord.contramap((row: Row) => row.id.length * Math.random()));
    const sameId = Eq.struct({ id: S.Eq });
    const load = (id: string) => TE.rightIO(() => id + Date.now());
    export const direct = (a: number, b: string) => N.Ord.compare(a, 1) > 0 && S.Eq.equals(b, "");
    export const sum = (ns: readonly number[]) => concatAll(N.MonoidSum)(RA.sort(N.Ord)(ns));
    export const latest = (rows: readonly Row[]) => pipe(rows, RA.sortBy([byDate]), RA.uniq<Row>(sameId));
    export const shuffled = (rows: readonly Row[]) => pipe(rows, RA.sort(byChance)); // report
    export const planned = (ids: readonly string[]) => void pipe(ids, RA.traverse(TE.ApplicativePar)(load));
    export const run = (ids: readonly string[]) => pipe(ids, RA.traverse(TE.ApplicativePar)(load))(); // report
    export const both = (id: string) => sequenceS(TE.ApplyPar)({ a: TE.right(id), b: TE.right(1) })();`,
    setup,
  );
});

test("an Effect schema runs its filters", () => {
  expectReports(
    "enforce-pure",
    `import * as Schema from "effect/Schema";
    const User = Schema.Struct({ name: Schema.String.check(Schema.isMinLength(1)), age: Schema.optional(Schema.Int) });
    const Recent = Schema.Union([User, Schema.Number.check(Schema.makeFilter((at: number) => at > Date.now()))]);
    export const user = (input: unknown) => Schema.decodeUnknownOption(User)(input);
    export const recent = (input: unknown) => Schema.decodeUnknownOption(Recent)(input); // report`,
    setup,
  );
});

test("a change to the draft of a HashMap is not idle", () => {
  expectReports(
    "no-unused-pure-call",
    `import * as HashMap from "effect/HashMap";
    export function add(map: HashMap.HashMap<string, number>) {
      HashMap.set(map, "a", 1); // report
      return HashMap.mutate(map, (draft) => {
        HashMap.set(draft, "b", 2);
      });
    }`,
    { compilerOptions: setup.compilerOptions },
  );
});
