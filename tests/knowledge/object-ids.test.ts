import { test } from "vitest";
import { expectReports } from "../support/lint.js";

test("an ObjectId can be made of a text that has been tested", () => {
  expectReports(
    "no-throw-in-result",
    {
      "node_modules/mongoose/index.d.ts": `export function isValidObjectId(id: string): boolean;
      export namespace Types { class ObjectId { constructor(id: string); static isValid(id: string): boolean } }`,
      "main.ts": `import * as mongoose from "mongoose"; import { Types } from "mongoose"; import { err, ok } from "neverthrow";
      export const chosen = (id: string) => (Types.ObjectId.isValid(id) ? ok(new Types.ObjectId(id)) : err("bad"));
      export function guarded(id: string, other: string) {
        if (!mongoose.isValidObjectId(id)) return err("bad");
        const first = new mongoose.Types.ObjectId(id);
        return ok([first, new Types.ObjectId(other)]); // report
      }`,
    },
    { compilerOptions: { module: "preserve", types: [], lib: ["es2023"] } },
  );
});
