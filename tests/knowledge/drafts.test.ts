import { test } from "vitest";
import { expectFacts } from "../support/facts.js";
import { expectReports } from "../support/lint.js";

test("Immer drafts neither a date nor a class instance, unless the class asks for it", () => {
  expectFacts({
    "drafted.ts": `import { immerable } from "immer"; export class Drafted { [immerable] = true; n = 0; }`,
    "main.ts": `
      import { produce } from "immer";
      import type { Drafted } from "./drafted.js";
      class Gauge { marks = [0]; }
      interface Plant { since: Date; gauges: Gauge[]; drafted: Drafted; tags: Set<string>; size: { n: number } }
      const a = (plant: Plant) => produce(plant, (draft) => { draft.since.setFullYear(1); }); //=> impure: mutation(plant)
      const b = (plant: Plant) => produce(plant, (draft) => { draft.gauges[0].marks.push(1); }); //=> impure: mutation(plant)
      const c = (plant: Plant) => produce(plant, (draft) => { draft.drafted.n++; draft.tags.add(""); draft.size.n++; draft.gauges.pop(); }); //=> pure
      const d = (plant: Plant) => produce(plant, (draft) => { draft.since = new Date(0); draft.since.setFullYear(1); }); //=> pure
    `,
  });
});

test("no-parameter-mutation reports a write that only seems to be to a handle", () => {
  expectReports(
    "no-parameter-mutation",
    `import type { FileHandle } from "node:fs/promises";
    import { produce } from "immer";
    export const postpone = (task: { due: Date; n: number }) =>
      produce(task, (draft) => {
        draft.n++;
        draft.due.setFullYear(1); // report
      });
    export const fill = (file: FileHandle, into: Buffer) => file.read(into, 0, 1, 0); // report
    export const count = (numbers: IterableIterator<number>) => [...numbers].length;`,
  );
});
