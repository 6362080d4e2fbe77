// An app sees a sibling package through its built declarations, with no project reference, and its source is read.
import fs from "node:fs";
import path from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { writeFiles } from "../support/files.js";
import {
  COMPILER_OPTIONS,
  emptyFolder,
  eslintConfig,
  install,
  pinned,
  projectAt,
  succeed,
  tarball,
} from "./support/install.js";
import { inFile } from "./support/stock.js";

const SOURCE = {
  "lines.ts": `export function append(lines: string[], line: string): void {
  lines.push(line);
}
`,
  "index.ts": `import { append } from "./lines.js";
export function empty(lines: string[]): void {
  lines.length = 0;
}
export function addGift(lines: string[]): void {
  append(lines, "gift");
}
export class Discount {
  apply(order: { cents: number }): void {
    order.cents -= 100;
  }
}
export function readOrder(text: string): unknown {
  return JSON.parse(text);
}
export function withGift(lines: string[]): string[] {
  return [...lines, "gift"];
}
const labels = new Map<string, string>();
export function labelOf(sku: string): string {
  let label = labels.get(sku);
  if (label === undefined) {
    label = sku.toUpperCase();
    labels.set(sku, label);
  }
  return label;
}
`,
};

/** The same declarations, but each function would be judged the other way. */
const EARLIER_SOURCE = {
  "index.ts": `export function empty(lines: string[]): void {}
export function addGift(lines: string[]): void {}
export class Discount {
  apply(order: { cents: number }): void {}
}
export function readOrder(text: string): unknown {
  return text;
}
export function withGift(lines: string[]): string[] {
  lines.push("gift");
  return lines;
}
export function labelOf(sku: string): string {
  return sku + Math.random();
}
`,
};

const userOf = (sibling) => `import { addGift, Discount, empty, labelOf, readOrder, withGift } from "${sibling}";
type Result = { ok: true; value: unknown } | { ok: false; error: string };
export const summary = (lines: string[]) => (empty(lines), lines.join());
export const preview = (lines: string[]) => (addGift(lines), lines.join());
export const price = (order: { cents: number }) => (new Discount().apply(order), order.cents);
export const parse = (text: string): Result => ({ ok: true, value: readOrder(text) });
export function receipt(lines: string[]): string {
  withGift(lines);
  return lines.join();
}
/** @pure */
export const title = (sku: string) => labelOf(sku);
`;

const reportsThrough = (sibling) => [
  `3 \`summary\` is called for its result, but \`lines\` is mutated by empty (${sibling})`,
  `4 \`preview\` is called for its result, but \`lines\` is mutated by addGift (${sibling})`,
  `5 \`price\` is called for its result, but \`order\` is mutated by Discount.apply (${sibling})`,
  `6 \`parse\` returns a Result, but lets an exception escape, raised by readOrder (${sibling})`,
  "8 `withGift(…)` changes nothing and only returns a value, which is dropped here.",
];

const inFolder = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));

const siblingOf = (name, compilerOptions, source) =>
  inFolder(`packages/${name}`, {
    "package.json": { name: `@shop/${name}`, version: "1.0.0", type: "module", exports: "./dist/index.js" },
    "tsconfig.json": { compilerOptions: { ...COMPILER_OPTIONS, noEmit: false, declaration: true, ...compilerOptions } },
    ...inFolder("src", source),
  });

const packagesWith = (version) => ({
  ...siblingOf("mapped", { declarationMap: true }, SOURCE),
  ...siblingOf("plain", { rootDir: "src", outDir: "dist" }, EARLIER_SOURCE),
  ...inFolder("packages/app", {
    "package.json": { name: "app", type: "module", dependencies: { "@shop/mapped": version, "@shop/plain": version } },
    "tsconfig.json": { compilerOptions: COMPILER_OPTIONS },
    "mapped.ts": userOf("@shop/mapped"),
    "plain.ts": userOf("@shop/plain"),
  }),
  "eslint.config.mjs": eslintConfig(),
  "unread.config.mjs": eslintConfig({ more: "{ settings: { purity: { readDependencies: false } } }" }),
});

const INSTALLERS = {
  npm(root, devDependencies) {
    writeFiles(root, { ...packagesWith("*"), "package.json": { workspaces: ["packages/*"], devDependencies } });
    succeed(root, "npm", ["install", "--no-audit", "--no-fund"]);
  },
  pnpm(root, devDependencies) {
    writeFiles(root, {
      ...packagesWith("workspace:*"),
      "package.json": { devDependencies },
      "pnpm-workspace.yaml": "packages:\n  - packages/*\n",
    });
    succeed(root, path.join(install({ pnpm: "10.34.10" }), "node_modules/.bin/pnpm"), ["install"]);
  },
};

const linesIn = (name, messages) =>
  inFile(`packages/app/${name}.ts`, messages).map(({ line, message }) => `${line} ${message}`);

describe.each(Object.keys(INSTALLERS))("in a workspace of %s", (manager) => {
  let project;
  let messages;

  beforeAll(() => {
    const root = emptyFolder();
    INSTALLERS[manager](root, { "eslint-plugin-purity": `file:${tarball()}`, ...pinned("eslint", "typescript") });
    project = projectAt(root);
    const build = (name, ...flags) =>
      expect(project.run("tsc", ["-p", `packages/${name}`, ...flags])).toMatchObject({ stdout: "", status: 0 });
    // With the folders on the command line, only the maps lead back to the source.
    build("mapped", "--emitDeclarationOnly", "--rootDir", "packages/mapped/src", "--outDir", "packages/mapped/dist");
    build("plain");
    project.write(inFolder("packages/plain/src", SOURCE));
    messages = project.lint(["packages/app"]);
  });

  const builtFilesOf = (name) => fs.readdirSync(path.join(project.root, "packages", name, "dist")).sort();

  it("a sibling with no JavaScript is read through its declaration maps", () => {
    expect(builtFilesOf("mapped")).toEqual(["index.d.ts", "index.d.ts.map", "lines.d.ts", "lines.d.ts.map"]);
    expect(linesIn("mapped", messages)).toEqual(reportsThrough("@shop/mapped"));
  });

  it("a sibling with stale JavaScript is read through its outDir and rootDir", () => {
    expect(builtFilesOf("plain")).toEqual(["index.d.ts", "index.js"]);
    expect(linesIn("plain", messages)).toEqual(reportsThrough("@shop/plain"));
  });

  it("neither is read with readDependencies off", () => {
    const unread = project.lint(["--config", "unread.config.mjs", "packages/app"]);
    for (const name of ["mapped", "plain"]) {
      expect(linesIn(name, unread)).toEqual([
        expect.stringContaining("12 `title` is tagged @pure, but its purity is unknown"),
      ]);
    }
  });
});
