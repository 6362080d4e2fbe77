// Typical uses of each library, seen through the rules.
import { describe, expect, test } from "vitest";
import { expectReports } from "../support/lint.js";
import { compileErrors } from "../support/program.js";

const BUNDLED = { module: "preserve" };

const DATA = `
interface Line { sku: string; count: number; price: { cents: number } }
interface Order { id: string; lines: Line[]; customer: { name: string } }
const noisy = (line: Line) => line.count + Math.random();
`;

/** Each line of `body` becomes a function of its own, of the same parameters. */
function check(rule, imports, body, { options, compilerOptions } = {}) {
  const functions = body
    .trim()
    .split("\n")
    .map((line, index) => {
      const [code, mark] = line.trim().split(" // ");
      const head = `export ${code.includes("await ") ? "async " : ""}function f${index}`;
      return `${head}(order: Order, lines: Line[], text: string, date: Date) { ${code} }${mark ? " // report" : ""}`;
    });
  const source = [DATA, imports, ...functions].join("\n");
  const setup = { options, compilerOptions: { ...BUNDLED, ...compilerOptions } };
  expect(compileErrors(source, setup.compilerOptions)).toEqual([]);
  return expectReports(rule, source, setup);
}

/** Lines marked `// impure` must have a proven effect, and the others must be proven pure. */
function purity(imports, body, compilerOptions) {
  const messages = check("enforce-pure", imports, body, { options: { check: "exported" }, compilerOptions });
  expect(messages.filter(({ messageId }) => /unknown/i.test(messageId))).toEqual([]);
}

const mutation = (imports, body) => check("no-parameter-mutation", imports, body);

describe("lodash", () => {
  const imports = `import _ from "lodash"; import { sortBy, pull } from "lodash-es"; import set from "lodash/set";
    import fp from "lodash/fp"; import fpMap from "lodash/fp/map"; import debounce from "lodash-es/debounce";
    const cached = _.memoize((name: string) => name.trim()); const later = debounce(() => {}, 5);`;

  test("is as pure as its callbacks", () => {
    purity(
      imports,
      `return _.sumBy(lines, (line) => line.count);
      return _.sumBy(lines, noisy); // impure
      return _.groupBy(lines, "sku");
      return _.map(lines, "price");
      return _.filter(lines, { sku: text });
      return _.orderBy(lines, ["sku", (line) => line.count], ["asc", "desc"]);
      return _.orderBy(lines, [noisy]); // impure
      return _.sortBy(lines, text);
      return sortBy(lines, noisy); // impure
      return _.unionBy(lines, order.lines, "sku");
      return _.unionBy(lines, order.lines, noisy); // impure
      return _.get(order, "customer.name", "");
      return _.merge({}, order, { id: text });
      return _.isEqual(_.pick(order, "id"), _.omit(order, "lines"));
      return _.shuffle(lines); // impure
      return _.uniqueId(); // impure
      return _.flow((n: number) => n + 1, String)(1);
      return _.chain(lines).filter((line) => line.count > 0).map("sku").uniq().value();
      return _(lines).map((line) => line.count).sum();
      return _(lines).map(noisy).value(); // impure
      return fp.pipe(fp.filter((line: Line) => line.count > 0), fp.map("sku"), fp.uniq)(lines);
      return fpMap(noisy)(lines); // impure
      return fpMap(noisy);
      return fp.set("customer.name", text, order);
      return cached(text);
      later(); // impure`,
    );
  });

  test("changes its first argument, and shares what it picks", () => {
    mutation(
      imports,
      `pull(lines, lines[0]); // report
      pull([...lines], lines[0]);
      _.remove(order.lines, (line) => line.count === 0); // report
      set(order, "customer.name", text); // report
      set({ ...order }, "customer.name", text); // report
      set({ ...order }, "id", text);
      _.assign({}, order).id = text;
      _.assign({}, order).customer.name = text; // report
      _.merge({ ...order }, { customer: { name: text } }); // report
      _.merge({ ...order.customer }, { name: text });
      _.chain(lines).sortBy("sku").map("price").first().value()!.cents++; // report
      _.merge({}, order).customer.name = text;
      _.clone(order).id = text;
      _.clone(order).lines.pop(); // report
      _.cloneDeep(order).lines.pop();
      sortBy(lines, "sku").reverse();
      sortBy(lines, "sku")[0].count++; // report
      _.groupBy(lines, "sku")[text].pop();
      _.keyBy(lines, "sku")[text].count++; // report
      _.map(lines, "price")[0].cents++; // report
      _.map(lines, (line) => ({ ...line }))[0].count++;
      _.forEach(lines, (line) => { line.count++; }); // report
      _.reduce(lines, (all, line) => { all.push(line.sku); return all; }, [] as string[]);
      _.transform(lines, (all, line) => { all.push(line.sku); }, [] as string[]);
      _(lines).reverse().value(); // report
      _(lines).sortBy("sku").reverse().value();
      fp.reverse(lines); fp.merge(order, { id: text }); fp.pull(lines[0], lines);
      fp.find((line: Line) => line.count > 0)(lines)!.count++; // report`,
    );
  });
});

describe("Immer and Redux Toolkit", () => {
  const imports = `import { produce, type Draft, type WritableDraft } from "immer";
    import { configureStore, createAction, createReducer, createSelector, createSlice, type PayloadAction } from "@reduxjs/toolkit";
    const rename = produce((draft: Draft<Order>, name: string) => { draft.customer.name = name; });
    const cleared = createAction<string>("cleared");
    const cart = createSlice({
      name: "cart",
      initialState: [] as Line[],
      reducers: { added(state, action: PayloadAction<Line>) { state.push(action.payload); } },
      extraReducers: (builder) => { builder.addCase(cleared, (state) => { state.length = 0; }); },
    });
    const tally = createReducer([] as number[], (builder) => builder.addCase(cleared, (state) => { state.push(1); }));
    const store = configureStore({ reducer: cart.reducer });
    const total = createSelector([(order: Order) => order.lines], (lines) => lines.length);
    const jitter = createSelector((order: Order) => order.lines, (lines) => lines.map(noisy));
    const empty = (lines: Draft<Line[]>) => { lines.length = 0; }; console.log(empty);
    function bump(line: WritableDraft<Line>) { line.count++; }`;

  test("a recipe is pure where it changes only its draft", () => {
    purity(
      imports,
      `return produce(order, (draft) => { draft.lines.push(lines[0]); });
      return produce(lines, (draft) => { draft.forEach(bump); });
      return produce(order, (draft) => { draft.id = String(Date.now()); }); // impure
      return rename(order, text);
      return cleared(text);
      return cart.actions.added(lines[0]);
      return total(order);
      return jitter(order); // impure
      store.dispatch(cleared(text)); // impure
      return store.getState(); // impure`,
    );
  });

  test("drafts may be changed, and nothing else", () => {
    mutation(
      imports,
      `return produce(lines, (draft) => { draft.sort(); draft[0].count++; });
      return createSlice({ name: "a", initialState: new Map<string, number>(), reducers: { a: (map) => { map.clear(); } } });
      return produce(order, () => { order.id = text; }); // report
      return cart.actions.added(lines[0]);
      return cart.reducer(lines, cleared(text));
      return rename(order, text);`,
    );
  });
});

describe("es-toolkit", () => {
  const imports = `import { groupBy, sumBy, sortBy, pull, merge, toMerged, sample, attempt } from "es-toolkit";
    import * as compat from "es-toolkit/compat"; import * as fp from "es-toolkit/fp";`;

  test("is as pure as its callbacks", () => {
    purity(
      imports,
      `return groupBy(lines, (line) => line.sku);
      return sumBy(lines, noisy); // impure
      return sortBy(lines, ["sku", (line) => line.count]);
      return sample(lines); // impure
      return attempt(() => JSON.parse(text));
      return compat.map(lines, "sku");
      return fp.pipe(lines, fp.map((line) => line.count), fp.take(2));
      return fp.pipe(lines, fp.map(noisy)); // impure`,
    );
  });

  test("changes its first argument", () => {
    mutation(
      imports,
      `pull(lines, []); // report
      merge(order, { id: text }); // report
      toMerged(order, { id: text });
      compat.set(order, "id", text); // report
      fp.pipe(lines, fp.reverse()).pop();`,
    );
  });
});

describe("Ramda and Remeda", () => {
  const imports = `import * as R from "ramda"; import * as M from "remeda";
    const skus = R.pipe(R.filter((line: Line) => line.count > 0), R.map((line: Line) => line.sku));`;

  test("are as pure as their callbacks, however they are called", () => {
    purity(
      imports,
      `return skus(lines);
      return R.map(noisy, lines); // impure
      return R.map(noisy)(lines); // impure
      return R.map(noisy);
      return R.reduce((sum: number, line: Line) => sum + line.count, 0)(lines);
      return R.sortWith([R.ascend((line: Line) => line.sku)], lines);
      return R.assoc("id", text)(order);
      return R.over(R.lensProp<Order, "id">("id"), R.toUpper, order);
      return R.compose(R.sum, R.map(noisy))(lines); // impure
      return M.pipe(lines, M.filter((line) => line.count > 0), M.sortBy(M.prop("sku")), M.first());
      return M.pipe(lines, M.map(noisy), M.sum()); // impure
      return M.sumBy(lines, (line) => line.count);
      return M.sortBy(lines, [noisy, "desc"]); // impure
      return M.shuffle(lines); // impure`,
    );
  });

  test("change nothing, and share what they pick", () => {
    mutation(
      imports,
      `R.reverse(lines).pop(); R.sort((a, b) => a.count - b.count, lines).pop();
      R.head(lines)!.count++; // report
      R.prop("customer")(order).name = text; // report
      R.clone(order).customer.name = text;
      M.pipe(lines, M.sortBy((line) => line.sku), M.first())!.count++; // report
      M.pipe(lines, M.forEach((line) => { line.count++; })); // report
      M.merge(order, { id: text }).id = text;`,
    );
  });
});

describe("Immutable.js", () => {
  const imports = `import { List, Map, Record, fromJS } from "immutable"; const Point = Record({ x: 0 });`;

  test("is as pure as its callbacks", () => {
    purity(
      imports,
      `return List(lines).push(lines[0]).filter((line) => line.count > 0).size;
      return List(lines).map(noisy); // impure
      return Map({ a: 1 }).set("a", 2).update("a", (n) => n + 1).get("a");
      return Map<string, number>().withMutations((map) => { map.set(text, 1); });
      return Point({ x: 1 }).set("x", 2).get("x");
      return fromJS(order).getIn(["id"]);`,
    );
  });

  test("a dropped copy is unused, but a change to a mutable copy is not", () => {
    check(
      "no-unused-pure-call",
      imports,
      `const list = List(lines); list.push(lines[0]); // report
      return List(lines).withMutations((list) => { list.push(lines[0]).shift(); });
      const map = Map<string, number>().asMutable(); map.set(text, 1); return map.asImmutable();`,
    );
  });

  test("changes nothing, and shares what it holds", () => {
    mutation(
      imports,
      `List(lines).push(lines[0]).sort().clear();
      List(lines).get(0)!.count++; // report
      List(lines).toArray().pop();`,
    );
  });
});

describe.each(["zod", "zod/v3"])("%s", (name) => {
  const imports = `import { z } from "${name}";
    const Name = z.string().trim().min(1);
    const User = z.object({ name: Name, age: z.coerce.number().int().optional(), role: z.enum(["a", "b"]).default("a") });
    const Fresh = z.object({ at: z.date().refine((at) => at.getTime() < Date.now()) });
    const Checked = User.superRefine((user, context) => { context.addIssue({ code: "custom", message: user.name }); });`;

  test("parsing is as pure as the schema's callbacks", () => {
    purity(
      imports,
      `return User.parse(order).name;
      return z.array(User).safeParse(lines).success;
      return Checked.safeParse(order).error?.flatten();
      return Name.transform((name) => name.length).parse(text);
      return Fresh.parse(order); // impure
      return z.union([User, Fresh.optional()]).safeParse(order); // impure
      return Fresh.extend({ name: Name });`,
    );
  });

  test("what is parsed is a copy", () => {
    mutation(imports, `User.parse(order).name = text;`);
  });
});

test("dates, decimals and identifiers", () => {
  purity(
    `import { addDays, format, isToday } from "date-fns"; import { addDays as later } from "date-fns/fp";
    import { startOfToday } from "date-fns/startOfToday"; import Decimal from "decimal.js";
    import { v4, v5 } from "uuid"; import { customAlphabet, nanoid } from "nanoid"; const code = customAlphabet("ab", 4);`,
    `return format(addDays(date, 1), "P");
    addDays(date, 1).setHours(0);
    return later(1)(date).getTime();
    return isToday(date); // impure
    return startOfToday(); // impure
    return new Decimal(text).times(2).toFixed(2);
    return Decimal.random(); // impure
    return v4(); // impure
    return v5(text, v5.URL);
    return nanoid(); // impure
    return code(); // impure`,
  );
});

test("an observable is pure until it is subscribed to", () => {
  purity(
    `import { filter, firstValueFrom, from, map, Subject } from "rxjs"; const events = new Subject<string>();`,
    `return from(lines).pipe(filter((line) => line.count > 0), map(noisy));
    from(lines).subscribe(); // impure
    return firstValueFrom(from(lines)); // impure
    events.next(text); // impure`,
  );
});

describe.each([
  ["the browser", { types: [] }],
  ["Node", { lib: ["es2023"] }],
])("the web standards in %s", (_, compilerOptions) => {
  test("are data or the world", () => {
    purity(
      "declare const response: Response;",
      `return new URL(text).searchParams.get("a");
      const query = new URLSearchParams(text); query.set("a", "b"); return query.toString();
      return new TextDecoder().decode(new TextEncoder().encode(text));
      structuredClone(order).lines.pop();
      return new Headers({ a: text }).get("a");
      return Response.json(order);
      return response.json(); // impure
      return fetch(text); // impure
      setTimeout(() => {}, 1); // impure
      console.log(text); // impure
      return performance.now(); // impure
      return crypto.randomUUID(); // impure`,
      compilerOptions,
    );
  });
});

test("Node's modules are data or the world", () => {
  purity(
    `import assert from "node:assert/strict"; import { createHmac, randomBytes } from "node:crypto"; import os from "node:os";
    import { readFile } from "node:fs/promises"; import path from "node:path"; import { inspect, types } from "node:util";`,
    `return path.posix.join(path.dirname(text), "a");
    return createHmac("sha256", text).update(text).digest("hex");
    return Buffer.from(text, "base64").toString("utf8");
    assert(text); assert.equal(text, inspect(order));
    return types.isDate(date);
    return randomBytes(4); // impure
    return await readFile(text); // impure
    return os.hostname(); // impure
    return process.cwd(); // impure`,
  );
});

describe("Effect's services, layers and errors", () => {
  const imports = `import { Context, Data, Duration, Effect, Layer, Ref } from "effect";
    class Clock extends Context.Service<Clock, { now: number }>()("Clock") {}
    class Rejected extends Data.TaggedError("Rejected")<{ order: Order }> {}
    class Held extends Data.Class<{ order: Order }> {}`;

  test("are built without an effect", () => {
    purity(
      imports,
      `return new Rejected({ order });
      return new Held({ order });
      return Layer.mergeAll(Layer.succeed(Clock, { now: 0 }));
      return Layer.empty.pipe(Layer.provide(Layer.empty));
      return Ref.make(0).pipe(Effect.flatMap(Ref.update((n) => n + 1)));
      return Duration.toMillis(Duration.seconds(1));
      return Layer.succeed(Clock, { now: Date.now() }); // impure`,
    );
  });

  test("share the fields that they are given", () => {
    mutation(
      imports,
      `new Rejected({ order }).order.lines.pop(); // mutates
      new Held({ order }).order.lines.pop(); // mutates
      new Rejected({ order: structuredClone(order) }).order.lines.pop();`,
    );
  });
});

describe.each([
  ["source", "client.ts", "/* !!! This is code generated by Prisma. Do not edit directly. !!! */"],
  ["declarations", "client.d.ts", "/**\n * Client\n**/\n\nimport * as runtime from './runtime.js';"],
])("a Prisma client that is generated into the project as %s", (_, name, header) => {
  const client = `export interface UserDelegate { count(): Promise<number> }
    export interface PrismaClient { get user(): UserDelegate }`;
  const main = (mark) => `import { ok } from "neverthrow"; import type { PrismaClient } from "./client.js";
    export async function users(db: PrismaClient) {
      return ok(await db.user.count());${mark}
    }`;

  test("is known by its header", () => {
    expectReports("no-throw-in-result", { [name]: `${header}\n${client}`, "main.ts": main(" // report") });
    expectReports("no-throw-in-result", { [name]: client, "main.ts": main("") });
  });
});

test("a Winston format may change its entry", () => {
  expectReports(
    "no-parameter-mutation",
    {
      "node_modules/logform/index.d.ts": `export interface TransformableInfo { message: string }
      export function format(transform: (info: TransformableInfo) => TransformableInfo): unknown;`,
      "main.ts": `import { format } from "logform";
      export const loud = format((info) => { info.message += "!"; return info; });
      export function shout(entry: { message: string }) {
        entry.message += "!"; // report
      }`,
    },
    { compilerOptions: BUNDLED },
  );
});

test("a Mongoose query rejects when it is run", () => {
  expectReports(
    "no-throw-in-result",
    {
      "node_modules/mongoose/index.d.ts": `export class Query<T> { lean(): this; exec(): Promise<T> }
      export interface Model<T> { findById(id: string): Query<T> }`,
      "main.ts": `import type { Model } from "mongoose"; import { ok, ResultAsync } from "neverthrow";
      export const safe = (users: Model<object>) => ResultAsync.fromPromise(users.findById("a").lean().exec(), String);
      export const unsafe = async (users: Model<object>) => ok(await users.findById("a").lean().exec()); // report`,
    },
    { compilerOptions: BUNDLED },
  );
});

test("a function is not mistaken for the type of the same name", () => {
  const files = {
    "node_modules/effect/Context.d.ts": `export interface Tag {}
      export declare const Tag: (id: string) => <Self>() => new () => object;`,
    "node_modules/effect/Effect.d.ts": `export {}; declare module "./Context" { interface Tag { id?: string } }`,
    "main.ts": `import * as Context from "effect/Context"; import {} from "effect/Effect";
      export const make = () => new (Context.Tag("Clock")())();`,
  };
  expectReports("enforce-pure", files, { options: { check: "all" }, compilerOptions: BUNDLED });
});

test("a submit handler may change its copy of a form's values", () => {
  const files = {
    "node_modules/react-hook-form/index.d.ts": `export type SubmitHandler<T> = (data: T) => unknown;
      export function useForm<T>(): { handleSubmit(onValid: SubmitHandler<T>): () => void; watch(f: (data: T) => void): void };`,
    "main.ts": `import { useForm } from "react-hook-form";
      const { handleSubmit, watch } = useForm<{ name?: string }>();
      export const submit = handleSubmit((values) => { delete values.name; });
      watch((values) => { delete values.name; }); // report`,
  };
  expectReports("no-parameter-mutation", files, { compilerOptions: BUNDLED });
});

test("adding a route to a Hono app is not a change of shared state", () => {
  const files = {
    "node_modules/hono/index.d.ts": `export class Hono { get: (path: string, handler: () => unknown) => this }`,
    "main.ts": `import { Hono } from "hono";
      const app = new Hono();
      const paths: string[] = []; // report
      export function serve(path: string) { app.get(path, () => 0); paths.push(path); }`,
  };
  expectReports("no-shared-mutable-state", files, { compilerOptions: BUNDLED });
});
