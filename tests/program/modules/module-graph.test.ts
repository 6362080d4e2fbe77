import { expect, it } from "vitest";
import { ModuleGraph } from "../../../src/program/modules/module-graph.js";
import { analyze } from "../../support/facts.js";
import { ROOT } from "../../support/program.js";

const SHAPE = "export interface Shape { width: number }\nexport const unit: Shape = { width: 1 };";

function graphOf(files) {
  const analysis = analyze(
    { "shape.ts": SHAPE, "stranger.ts": "export {};", ...files },
    { compilerOptions: { module: "preserve", types: [] } },
  );
  const file = (name) => analysis.program.getSourceFile(`${ROOT}/${name}`);
  const graph = analysis.get(ModuleGraph);
  return {
    sees: (name) => graph.sees(file(name), file("shape.ts")),
    mayMeet: (name) => graph.mayMeet(file(name), file("shape.ts")),
    users: graph.usersOf(file("shape.ts")).map(({ fileName }) => fileName.slice(ROOT.length + 1)),
  };
}

it.each([
  ["an import", "user.ts", 'import { unit } from "./shape";'],
  ["a re-export", "user.ts", 'export * from "./shape";'],
  ["an import type", "user.ts", 'export type Own = import("./shape").Shape;'],
  ["import()", "user.ts", 'export const load = () => import("./shape");'],
  ["import = require", "user.ts", 'import shape = require("./shape");'],
  ["require in JavaScript", "user.js", 'export const { unit } = require("./shape");'],
])("%s links two files", (_, name, text) => {
  const { sees, mayMeet, users } = graphOf({ [name]: text });
  expect([sees(name), mayMeet(name)]).toEqual([true, true]);
  expect([sees("stranger.ts"), mayMeet("stranger.ts")]).toEqual([false, false]);
  expect(users).toEqual(["shape.ts", name]);
});

it("a declaration file passes on what it exports, but is no user, since it has no code", () => {
  const { sees, users } = graphOf({
    "types.d.ts": 'export * from "./shape";',
    "user.ts": 'import { unit } from "./types";',
  });
  expect(sees("user.ts")).toBe(true);
  expect(users).toEqual(["shape.ts", "user.ts"]);
});

it("a type travels on through a plain import, and a name does not", () => {
  const { sees, users } = graphOf({
    "user.ts": 'import { unit } from "./shape";\nexport const same = () => unit;',
    "far.ts": 'import { same } from "./user";',
  });
  expect(sees("far.ts")).toBe(true);
  expect(users).toEqual(["shape.ts", "user.ts"]);
});

it("every file sees what a global declaration imports", () => {
  const { sees } = graphOf({
    "globals.ts": 'import type { Shape } from "./shape";\ndeclare global { var current: Shape }',
  });
  expect(sees("stranger.ts")).toBe(true);
});
