// Whether a package is a library is read from its package.json, so these run on disk.
import { expect, it } from "vitest";
import { COMPILER_OPTIONS, createProject, eslintConfig } from "./support/install.js";

const QUERIES = `export interface Query { page?: number; filter: { tags: string[] } }
export function pageOf(query: Query) { query.page ??= 1; return String(query.page); }
export function tagsOf(query: Query) { query.filter.tags.unshift("all"); return query.filter.tags.join(); }
`;
const IMPORT = `import { pageOf, tagsOf, type Query } from "./queries.js";\n`;
const LITERALS = `${IMPORT}export const text = pageOf({ filter: { tags: [] } }) + tagsOf({ filter: { tags: ["a"] } });`;

const reported = (files) =>
  createProject({ "queries.ts": QUERIES, ...files })
    .lint()
    .map(({ message }) => /^`([\w.]+)`/.exec(message)[1]);

it("an application's function may change a literal that each call writes out", () => {
  expect(reported({ "main.ts": LITERALS })).toEqual([]);
});

it("but not what one of the calls keeps, nor a part that was made before", () => {
  const main = `${LITERALS}
    const tags = ["a"], kept = { filter: { tags } };
    export const more = pageOf(kept) + tagsOf({ filter: { tags } });`;
  expect(reported({ "main.ts": main })).toEqual(["pageOf", "tagsOf"]);
});

it.each([
  ["in a library", { "main.ts": LITERALS, "package.json": { type: "module", exports: "./queries.js" } }],
  ["for the sake of tests", { "main.test.ts": LITERALS }],
  [
    "where confinement is turned off",
    {
      "main.ts": LITERALS,
      "eslint.config.mjs": eslintConfig({
        more: `{ files: ["*.ts"], rules: { "purity/no-parameter-mutation": ["error", { report: "surprising", allowConfined: false }] } }`,
      }),
    },
  ],
])("nor %s", (_where, files) => {
  expect(reported(files)).toEqual(["pageOf", "tagsOf"]);
});

it("what a framework made for a handler may be changed, there and in the functions that it is handed to", () => {
  const main = `${IMPORT}declare const Body: () => ParameterDecorator;
    export class Controller {
      list(@Body() query: Query) { delete query.page; return pageOf(query); }
      plain(query: Query) { delete query.page; return tagsOf(query); }
    }`;
  const tsconfig = { compilerOptions: { ...COMPILER_OPTIONS, experimentalDecorators: true } };
  expect(reported({ "main.ts": main, "tsconfig.json": tsconfig })).toEqual(["Controller.plain", "tagsOf"]);
});
