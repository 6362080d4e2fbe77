// The quick suite checks the names in these tables, and probes the functions, in the versions that the checkout has.
import { pinned, testPackages } from "./support/index.js";

const ITEM = `
  interface Item { left: number }
  const item = () => ({ left: 1 });`;

const immutable = (name) => `
  import { List, Map, OrderedMap, Set } from "${name}"; ${ITEM}
  const stock = () => Map({ pen: item() });
  type Stock = Map<string, Item>;
  export const got = (map: Stock) => { map.get("pen")!.left--; }; //> stock()
  export const ordered = (map: OrderedMap<string, Item>) => { map.first()!.left--; }; //> OrderedMap(stock())
  export const asObject = (map: Stock) => { map.toObject().pen.left--; }; //> stock()
  export const ownObject = (map: Stock) => { delete map.toObject().pen; }; //> stock()
  export const visited = (map: Stock) => { map.forEach((each) => each.left--); }; //> stock()
  export const looped = (map: Stock) => { for (const [, each] of map) each.left--; }; //> stock()
  export const filtered = (map: Stock) => { map.filter(() => true).delete("ink").get("pen")!.left--; }; //> stock()
  export const loopedSome = (map: Stock) => { for (const [, each] of map.filter(() => true)) each.left--; }; //> stock()
  export const loopedMore = (map: Stock) => { for (const [, each] of map.set("ink", item())) each.left--; }; //> stock()
  export const values = (map: Stock) => { for (const each of map.valueSeq()) each.left--; }; //> stock()
  export const paired = (map: Stock) => { map.toArray()[0][1].left--; }; //> stock()
  export const updated = (map: Stock) => map.update("pen", (each) => (each!.left--, each!)); //> stock()
  export const stored = (one: Item) => { for (const [, each] of Map<string, Item>().set("a", one)) each.left--; }; //> item()
  export const copied = (map: Stock) => { map.map((each) => ({ ...each })).get("pen")!.left--; }; //> stock()
  export const total = (map: Stock) => map.valueSeq().reduce((sum, each) => sum + each.left, 0); //> stock()
  export const restocked = (map: Stock) => map.set("pen", item()); //> stock()
  export const inList = (list: List<Item>) => { list.get(0)!.left--; }; //> List([item()])
  export const inSet = (set: Set<Item>) => { set.first()!.left--; }; //> Set([item()])`;

const zod = (name) => `
  import { z } from "${name}";
  const Event = z.object({ name: z.string().min(1), at: z.date() });
  const Slow = z.string().refine(async () => true);
  export const read = (value: unknown) => Event.parse(value); //> {}
  export const tried = (value: unknown) => Event.safeParse(value).success; //> {}
  export const later = (value: unknown) => Event.parseAsync(value); //> {}
  export const triedLater = async (value: unknown) => (await Event.spa(value)).success; //> {}
  export const stamped = (text: string) => z.string().transform(() => Date.now()).safeParse(text); //> "a"
  export const coerced = (date: Date) => z.coerce.date().safeParse(date).data?.setTime(1); //> new Date(0)
  export const tooSoon = (text: string) => Slow.safeParse(text); //> "a" //! missed throws`;

const rxjs = (name, operators) => `
  import { BehaviorSubject, combineLatest, defer, from, type Observable, of, timer } from "${name}";
  import { catchError, map, share, switchMap, tap } from "${operators}";
  declare function didIo(): void;
  export const built = (items: number[]) => { from(items).pipe(map(Math.random), switchMap(() => timer(1)), share()); }; //> [1]
  export const joined = () => { combineLatest([of(1), defer(() => of(Date.now()))]).pipe(catchError(() => of(0))); };
  export const run = (source: Observable<number>) => { source.subscribe(); }; //> of(1).pipe(tap(didIo))
  export const current = () => new BehaviorSubject(1).getValue();`;

testPackages({
  install: {
    ...pinned("@reduxjs/toolkit", "@types/lodash", "@types/ramda", "immutable", "lodash", "ramda", "rxjs", "zod"),
    immutable4: "npm:immutable@4.3.9",
    rxjs6: "npm:rxjs@6.6.7",
    zod3: "npm:zod@3.24.4",
  },
  // Ramda has `mapKeys`, but its types lack it.
  names: { immutable: [], rxjs: [], ramda: ["*.mapKeys"] },
  imports: ["rxjs/fetch", "rxjs/webSocket"],
  compilerOptions: { module: "preserve" },
  examples: {
    "immutable4.ts": immutable("immutable4"),
    "immutable5.ts": immutable("immutable"),
    "zod3.ts": `${zod("zod3")}
      export const reset = (date: Date) => z.date().safeParse(date).data?.setTime(1); //> new Date(0)`,
    "zod4.ts": `${zod("zod")}
      export const reset = (date: Date) => z.date().optional().safeParse(date).data?.setTime(1); //> new Date(0)
      export const resetWithin = (event: object) => Event.safeParse(event).data?.at.setTime(1);
        //> { name: "a", at: new Date(0) } //! unseen unknown //! missed mutation(event)
      export const renamed = (event: object) => { const { data } = Event.safeParse(event); data!.name = "b"; };
        //> { name: "a", at: new Date(0) }`,
    "rxjs6.ts": rxjs("rxjs6", "rxjs6/operators/index.js"),
    "rxjs7.ts": rxjs("rxjs", "rxjs"),
    "lodashes.ts": `
      import _ from "lodash"; ${ITEM}
      type Box = { a: Item };
      export const picked = (box: Box) => { _.pick(box, "a").a.left--; }; //> { a: item() }
      export const pickedWithin = (box: Box) => { _.pick(box, "a.left").a!.left--; }; //> { a: item() } //! unseen unknown
      export const cloned = (map: Map<number, Item>) => { _.clone(map).get(0)!.left--; }; //> new Map([[0, item()]])
      export const below = (map: Map<number, Box>) => { _.clone(map).get(0)!.a.left--; }; //> new Map([[0, { a: item() }]])
      export const members = (set: Set<Item>) => { for (const each of _.clone(set)) each.left--; }; //> new Set([item()])
      export const invoked = (list: number[]) => _.invoke(list, "pop"); //> [1] //! unseen unknown //! missed mutation(list)`,
    "ramdas.ts": `
      import * as R from "ramda"; ${ITEM}
      export const adjusted = (list: number[], at: number) => R.adjust(at, R.inc, list).pop(); //> [1], 9
      export const updated = (list: number[], at: number) => R.update(at, 0, list).pop(); //> [1], 9
      export const moved = (list: number[], at: number) => R.move(at, 0, list).pop(); //> [1], 9
      export const inserted = (list: number[], at: number) => R.insert(at, 0, list).pop(); //> [1], 9`,
    "reducers.ts": `
      import { createAction, createEntityAdapter, createReducer, createSlice } from "@reduxjs/toolkit";
      const added = createAction<number>("added");
      const plain = createReducer([0], (builder) => builder.addCase(added, (list, { payload }) => { list.push(payload); }));
      const timed = createReducer([0], (builder) => {
        builder.addCase(added, () => {}).addDefaultCase((list) => { list.push(Date.now()); });
      });
      const slice = createSlice({
        name: "list",
        initialState: [0],
        reducers: {},
        extraReducers: (builder) => { builder.addMatcher(added.match, (list) => { list.push(Math.random()); }); },
      });
      const adapter = createEntityAdapter<{ id: number }>();
      export const add = (list: number[]) => plain(list, added(1)); //> []
      export const stamp = (list: number[]) => timed(list, { type: "other" }); //> []
      export const roll = (list: number[]) => slice.reducer(list, added(1)); //> []
      export const count = (id: number) => adapter.getSelectors().selectTotal(adapter.addOne(adapter.getInitialState(), { id })); //> 1`,
  },
});
