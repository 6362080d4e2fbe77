import { describe, expect, it } from "vitest";
import { openEditor } from "./support/editor.js";
import {
  COMPILER_OPTIONS,
  createProject,
  eslintConfig,
  EVERY_MUTATION,
  installWithLibraries,
} from "./support/install.js";
import { STOCK, TSGO, TYPESCRIPT_7 } from "./support/stock.js";

const EVERY_PROPERTY = `{ files: ["**/*.ts"], rules: { "purity/prefer-readonly-properties": ["warn", { scope: "all" }] } }`;

const FILES = {
  "total.ts": "export function total(prices: readonly number[]): number {\n  return prices.length;\n}\n",
  "checkout.ts": `import { total } from "./total.js";
export const due = (prices: readonly number[]) => total(prices);`,
  "user.ts": "export class User {\n  name = '';\n}\nexport const limits = { most: 1 } as { readonly most: number };\n",
  "rename.ts": 'import { limits, User } from "./user.js";\nexport const guest = new User();\nexport { limits };\n',
  "quota.ts": 'import { limits } from "./user.js";\n/** @pure */\nexport const quota = () => limits.most;\n',
  "shape.ts": `export interface Shape { area(): number }
/** @pure */
export const areaOf = (shape: Shape) => shape.area();
export class Dot implements Shape { area() { return 0; } }`,
  "cloud.ts": "export {};",
};

describe.each([
  ["projectService: true", {}],
  ["project: true", {}],
  [TSGO, TYPESCRIPT_7],
])("%s", (parserOptions, packages) => {
  it("sees unsaved edits to other files, and their undoing", async () => {
    const more = `${EVERY_MUTATION}, ${EVERY_PROPERTY}`;
    const files = { ...FILES, "eslint.config.mjs": eslintConfig({ parserOptions, more }) };
    const editor = openEditor(createProject(files, installWithLibraries(packages)));

    async function expectChange({ edited, text, dependent, before, after }) {
      expect(await editor.lint(dependent)).toEqual(before);
      await editor.lint(edited, text);
      expect(await editor.lint(dependent)).toEqual(after);
      await editor.lint(edited);
      expect(await editor.lint(dependent)).toEqual(before);
    }

    for (const linesAbove of [0, 3]) {
      await expectChange({
        edited: "total.ts",
        text: "\n".repeat(linesAbove) + FILES["total.ts"].replace("prices.length", "(prices as number[]).push(0)"),
        dependent: "checkout.ts",
        before: [],
        after: [`2 \`prices\` is mutated by total (total.ts:${2 + linesAbove}): (prices as number[]).push(…)`],
      });
    }
    await expectChange({
      edited: "rename.ts",
      text: `${FILES["rename.ts"]}guest.name = "Ada";`,
      dependent: "user.ts",
      before: [expect.stringMatching(/^2 `name` is never written/)],
      after: [],
    });
    await expectChange({
      edited: "rename.ts",
      text: `${FILES["rename.ts"]}export const raise = () => Object.assign(limits, { most: 2 });`,
      dependent: "quota.ts",
      before: [],
      after: [expect.stringMatching(/^3 `quota` is tagged @pure, but .*`limits`/)],
    });
    await expectChange({
      edited: "cloud.ts",
      text: `import type { Shape } from "./shape.js";
        export class Cloud implements Shape { area() { return Math.random(); } }`,
      dependent: "shape.ts",
      before: [],
      after: [expect.stringMatching(/^3 `areaOf` is tagged @pure, but .*\(cloud\.ts:2\): Math\.random\(\)$/)],
    });
  });
});

it("keeps memory flat over 500 edits", async () => {
  const files = {
    ...STOCK,
    "tsconfig.json": { compilerOptions: COMPILER_OPTIONS },
    "eslint.config.mjs": eslintConfig({ config: "functionalCore" }),
  };
  const editor = openEditor(createProject(files));
  const heap = [];
  for (let edit = 1; edit <= 500; edit++) {
    // The other file stays as it is, and must not keep the old versions of this one alive.
    const name = edit % 100 < 50 ? "ledger.ts" : "stock.ts";
    const reports = await editor.lint(name, `${STOCK[name]}export const edit${edit} = (list: number[]) => list.pop();`);
    expect(reports.at(-1)).toContain("list.pop()");
    if (name === "ledger.ts") expect(await editor.lint("stock.ts")).not.toEqual([]);
    if (edit % 100 === 0) heap.push(await editor.heapInMegabytes());
  }
  // Keeping each version of the larger file's syntax tree alone would take twice this.
  expect(heap.at(-1) - heap[0], `megabytes after each 100 edits: ${heap}`).toBeLessThan(10);
});
