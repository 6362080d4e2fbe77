// The readonly rules under the real command line, where the program in hand is not all the code there is.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { writeFiles } from "../support/files.js";

const CHECKOUT = path.resolve(import.meta.dirname, "../..");
const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "purity-readonly-")));
const compilerOptions = { strict: true, lib: ["es2023"], module: "nodenext", types: [], noEmit: true };

const run = (cwd, tool, args, env = {}) =>
  spawnSync(process.execPath, [path.join(CHECKOUT, "node_modules", tool), ...args], {
    cwd,
    encoding: "utf8",
    env: { ...process.env, CI: "", ...env },
  });

beforeAll(() => fs.symlinkSync(path.join(CHECKOUT, "node_modules"), path.join(scratch, "node_modules"), "junction"));
afterAll(() => fs.rmSync(scratch, { recursive: true, force: true }));

/** `parserOptions` and `more` are source text of the ESLint config. */
function createProject(files, { parserOptions = "projectService: true", more = "" } = {}) {
  const root = fs.mkdtempSync(path.join(scratch, "project-"));
  const config = `
    import fs from "node:fs";
    import vue from "vue-eslint-parser";
    import purity from ${JSON.stringify(pathToFileURL(path.join(CHECKOUT, "dist/index.js")))};
    const rules = { "purity/prefer-readonly-properties": "error", "purity/prefer-readonly-collections": "error" };
    const parserOptions = { ${parserOptions}, tsconfigRootDir: import.meta.dirname };
    export default [{ ...purity.configs.strict, rules }, { files: ["**/*.ts"], languageOptions: { parserOptions } }, ${more}];`;
  writeFiles(root, {
    "package.json": { private: true },
    "tsconfig.json": { compilerOptions },
    "eslint.config.mjs": config,
    ...files,
  });
  const eslint = (args, env) => {
    const { stdout, stderr, status } = run(root, "eslint/bin/eslint.js", ["--format", "json", ...args], env);
    expect([0, 1], stderr).toContain(status);
    return JSON.parse(stdout).flatMap(({ messages }) => messages);
  };
  return {
    eslint,
    read: (name) => fs.readFileSync(path.join(root, name), "utf8"),
    compile: () => run(root, "typescript/bin/tsc", []).stdout,
    repairs: (file) =>
      eslint([file]).map(
        ({ message, fix }) => `${/`(\w+)`/.exec(message)?.[1] ?? message}: ${fix ? "fix" : "suggestion"}`,
      ),
  };
}

describe("the one-file program of a second parse in a single run", () => {
  it("is reached by CI=true eslint --fix --concurrency 2, and gets no unsafe fix", () => {
    const spy = `{
      files: ["**/*.ts"],
      plugins: { spy: { rules: { files: { create({ sourceCode, filename }) {
        const count = sourceCode.parserServices.program.getSourceFiles().length;
        if (count === 1) fs.appendFileSync("isolated.log", filename + "\\n");
        return {};
      } } } } },
      rules: { "spy/files": "error" },
    }`;
    const types = (modifier) => `
      export interface Cart { ${modifier}id: string; total: number; ${modifier}lines: string[] }
      export class Till { private float = 0 }`;
    const project = createProject(
      {
        "types.ts": types(""),
        "writer.ts": `
          import type { Cart, Till } from "./types.js";
          export function add(cart: Cart, till: Till) { cart.total++; cart.lines.push(""); till["float"]++; }`,
      },
      { parserOptions: 'project: "./tsconfig.json"', more: spy },
    );
    expect(project.eslint(["--fix", "--concurrency", "2", "types.ts", "writer.ts"], { CI: "true" })).toEqual([]);
    expect(project.read("isolated.log")).toContain("types.ts");
    expect(project.read("types.ts")).toBe(types("readonly "));
    expect(project.compile()).toBe("");
  });
});

describe("other packages and projects", () => {
  const library = "export interface Shown { a: 1 }\ninterface Local { b: 1 }\nexport class Kept { private c = 1 }";
  const guarded = ["a: suggestion", "b: fix", "c: fix"];

  it("autofixes exported types in an application", () => {
    const project = createProject({ "index.ts": library, "package.json": { name: "app", main: "dist/index.js" } });
    expect(project.repairs("index.ts")).toEqual(["a: fix", "b: fix", "c: fix"]);
  });

  it.each([{ exports: "./index.js" }, { types: "index.d.ts" }, { main: "index.ts" }])(
    "only suggests under %j",
    (manifest) => {
      expect(createProject({ "index.ts": library, "package.json": manifest }).repairs("index.ts")).toEqual(guarded);
    },
  );

  it("only suggests in a workspace package that another depends on", () => {
    const project = createProject({
      "package.json": { workspaces: ["packages/*"] },
      "packages/model/package.json": { name: "model" },
      "packages/model/tsconfig.json": { compilerOptions },
      "packages/model/index.ts": library,
      "packages/app/package.json": { name: "app", dependencies: { model: "*" } },
      "packages/app/tsconfig.json": { compilerOptions },
      "packages/app/index.ts": library,
    });
    expect(project.repairs("packages/model/index.ts")).toEqual(guarded);
    expect(project.repairs("packages/app/index.ts")).toEqual(["a: fix", "b: fix", "c: fix"]);
  });

  it("only suggests in a project that another references, and autofixes in one that a solution only lists", () => {
    const project = createProject({
      "tsconfig.json": { files: [], references: [{ path: "model" }, { path: "app" }] },
      "model/tsconfig.json": { compilerOptions: { ...compilerOptions, composite: true, noEmit: false } },
      "model/index.ts": library,
      "app/tsconfig.json": {
        compilerOptions: { ...compilerOptions, composite: true },
        references: [{ path: "../model" }],
      },
      "app/index.ts": library,
    });
    expect(project.repairs("model/index.ts")).toEqual(guarded);
    expect(project.repairs("app/index.ts")).toEqual(["a: fix", "b: fix", "c: fix"]);
  });

  it("only suggests in a project that the paths of a shared configuration lead to", () => {
    const project = createProject({
      "tsconfig.base.json": { compilerOptions: { ...compilerOptions, paths: { model: ["./libs/model/index.ts"] } } },
      "libs/model/tsconfig.json": { extends: "../../tsconfig.base.json" },
      "libs/model/index.ts": library,
    });
    expect(project.repairs("libs/model/index.ts")).toEqual(guarded);
  });
});

describe("files beside the program", () => {
  const form = "export interface Form { name: string; age: number; readonly tags: string[]; id: string }";

  it("respects the writes of tests that the tsconfig leaves out", () => {
    const project = createProject({
      "tsconfig.json": { compilerOptions, include: ["src"] },
      "src/form.ts": form,
      "test/form.test.ts":
        'import type { Form } from "../src/form.js";\n(form: Form) => { form.name = ""; form.tags.pop(); };',
      "scripts/unrelated.ts": "declare const other: { age: number };\nother.age++;",
    });
    expect(project.repairs("src/form.ts")).toEqual(["age: fix", "id: fix"]);
  });

  const mailer = `
    export interface Letter { to: string; copies: number }
    export function draft(): Letter { return { to: "", copies: 1 }; }
    export class Mailer {
      private delay = 1; private limit = 1; private readonly queue: string[] = []; private readonly sent: string[] = [];
      send(names: string[]) {}
      log(lines: string[]) {}
    }
    export function count(words: string[]) {}
    export default function join(parts: string[]) {}
    export function sum(sizes: number[]) {}`;
  const ALL = ["to", "copies", "delay", "limit", "queue", "sent", "names", "lines", "words", "parts", "sizes"];
  const allBut = (...kept) => ALL.filter((name) => !kept.includes(name)).map((name) => `${name}: fix`);
  const withTests = (tests) =>
    createProject({ "tsconfig.json": { compilerOptions, include: ["src"] }, "src/mailer.ts": mailer, ...tests });

  it("respects tests that reach a type by an alias of their own, or through a helper", () => {
    const project = withTests({
      "test/alias.ts": 'import { draft } from "@app/mailer.js";\ndraft().to = "";',
      "test/helper.ts": 'import { draft } from "../src/mailer.js";\nexport const sample = () => draft();',
      "test/far.ts": 'import { sample } from "./helper.js";\nsample().copies++;',
    });
    expect(project.repairs("src/mailer.ts")).toEqual(allBut("to", "copies"));
  });

  it("is not put off by a test that imports only packages", () => {
    const project = withTests({
      "node_modules/runner/package.json": { type: "module", exports: { import: "./index.js" } },
      "node_modules/runner/index.js": "export const run = () => {};",
      "test/other.ts": `import { run } from "runner"; import "bun:test";
        run((Letter, key) => { Letter.to = ""; Letter[key] = 0; });`,
    });
    expect(project.repairs("src/mailer.ts")).toEqual(allBut());
  });

  it.each([
    "delete sample()[key]",
    "sample()[key] = 0",
    "[sample()][0][key] = 0",
    "sample()![key] = 0",
    "sample()[names[0]] = 0",
    "++sample()[key]",
  ])("only suggests where a test writes by key to what it gets from the program: %s", (write) => {
    const project = withTests({
      "test/helper.ts": 'import { draft } from "../src/mailer.js";\nexport const sample = () => draft();',
      "test/keys.ts": `import { sample } from "./helper.js";\nfor (const key of keys) ${write};`,
    });
    expect(project.repairs("src/mailer.ts")).toEqual([
      "to: suggestion",
      "copies: suggestion",
      ...allBut("to", "copies"),
    ]);
  });

  it("respects tests that get past `private`", () => {
    const project = withTests({
      "test/mailer.ts": `import { Mailer } from "../src/mailer.js";
        const mailer = new Mailer(); mailer["delay"] = 0; mailer["queue"].push("");
        class Clock { limit = 0; sent = []; stop() { this.limit = 1; } }`,
    });
    expect(project.repairs("src/mailer.ts")).toEqual(allBut("delay", "queue"));
  });

  it("respects fakes, and types that tests take from functions", () => {
    const project = withTests({
      "test/mailer.ts": `import glue, { count as tally, Mailer, sum } from "../src/mailer.js";
        const fake: Partial<Mailer> = { send(names) { names.pop(); } };
        const given: [Parameters<typeof tally>, Parameters<typeof glue>] = [[[]], [[]]];
        describe("sum", () => { sum([]); new Mailer().log([]); });`,
    });
    expect(project.repairs("src/mailer.ts")).toEqual(allBut("names", "words", "parts"));
  });

  it("respects a project in the folder next to its own", () => {
    const project = createProject({
      "tsconfig.json": { files: [], references: [{ path: "src" }] },
      "src/tsconfig.json": { compilerOptions },
      "src/form.ts": form,
      "test/form.ts":
        'import type { Form } from "../src/form.js";\n(form: Form) => { form.name = ""; form.tags.pop(); };',
    });
    expect(project.repairs("src/form.ts")).toEqual(["age: fix", "id: fix"]);
  });

  it("respects a guard that only a component calls", () => {
    const project = createProject({
      "reply.ts": `export interface Refusal { reason: string }
        export interface Profile { nickname: string }
        export const isRefusal = (reply: object): reply is { readonly code?: 1; reason: string } => "reason" in reply;`,
      "Show.vue": `<template>{{ isRefusal(reply) ? "" : reply.nickname }}</template>`,
    });
    expect(project.eslint(["reply.ts"]).map(({ messageId }) => messageId)).toEqual(["guard", "neverWritten"]);
  });

  it("respects the other files of a default project", () => {
    const project = createProject(
      {
        "tsconfig.json": { compilerOptions, include: ["src"] },
        "src/index.ts": "export {};",
        "form.ts": form,
        "fill.ts": 'import type { Form } from "./form.js";\n(form: Form) => { form.name = ""; form.tags.pop(); };',
      },
      { parserOptions: 'projectService: { allowDefaultProject: ["*.ts"] }' },
    );
    expect(project.repairs("form.ts")).toEqual(["age: fix", "id: fix"]);
  });

  it.each([
    [
      "Edit.vue",
      '<template><input v-model.trim="form.name" @focus="form.age++; form.tags.sort()">{{ form.id }}</template>',
    ],
    [
      "Swap.vue",
      `<script setup lang="ts" generic="T extends Array<1>">[form.age] = [form.tags.length];</script>
      <template><p>It's <input v-model="(form.name as string)" :title="form.id"></p></template>`,
    ],
    [
      "edit.html",
      `@if (form.id) { <input id="a" [attr.id]="b" (change)="form.name = $event; form['age'] = 1"> <app-list [items]="form.tags" /> }`,
    ],
    ["Edit.svelte", "<input bind:value={form.name} onfocus={() => { form.age += 1; form.tags.sort(); }}>{form.id}"],
  ])("respects what %s does", (name, template) => {
    expect(createProject({ "form.ts": form, [name]: template }).repairs("form.ts")).toEqual(["id: fix"]);
  });

  it("respects the two-way bindings of Angular templates", () => {
    const project = createProject({
      "form.ts": form.replace("readonly tags: string[]; ", ""),
      "edit.html": '<input [(ngModel)]="form.name">',
      "edit.ts": "import './form.js';\nexport const template = `<input [(ngModel)]='form.age'>`;",
    });
    expect(project.repairs("form.ts")).toEqual(["id: fix"]);
  });

  it("does not take a plain page for a template", () => {
    const project = createProject({ "form.ts": form, "index.html": "<p>All tags: <code>form.name = 1</code></p>" });
    expect(project.repairs("form.ts")).toEqual(["name: fix", "age: fix", "tags: fix", "id: fix"]);
  });

  it("only suggests where a component writes by key", () => {
    const project = createProject({
      "form.ts": "export interface Form { name: string }\nexport interface Theme { dark: boolean }",
      "Edit.vue":
        '<script setup lang="ts">defineProps<{ form: Form }>()</script><template><input v-model="form[field]"></template>',
    });
    expect(project.repairs("form.ts")).toEqual(["name: suggestion", "dark: fix"]);
  });

  it("only suggests for what a component has, where its Angular template writes by key", () => {
    const project = createProject({
      "form.ts": "export interface Form { name: string }\nexport interface Theme { dark: boolean }",
      "edit.ts": `import type { Form } from "./form.js";
        export const options = { templateUrl: "./edit.html" };
        export class Edit { readonly value!: Form }`,
      "edit.html": '<input (change)="value[field] = $event">',
    });
    expect(project.repairs("form.ts")).toEqual(["name: suggestion", "dark: fix"]);
  });

  it("lints the script of a .vue file with its template in mind", () => {
    const project = createProject(
      {
        "tsconfig.json": { compilerOptions, include: ["*.vue"] },
        "Edit.vue": `<template><input v-model="form.name">{{ form.id }}</template>
          <script setup lang="ts">
          interface Form { name: string; id: string }
          const form: Form = { name: "", id: "" };
          </script>`,
      },
      {
        parserOptions: 'projectService: true, extraFileExtensions: [".vue"]',
        more: `{ files: ["*.vue"], plugins: { purity }, rules, languageOptions: {
          parser: vue, parserOptions: { ...parserOptions, parser: purity.configs.strict.languageOptions.parser } } }`,
      },
    );
    expect(project.eslint(["--fix", "Edit.vue"])).toEqual([]);
    expect(project.read("Edit.vue")).toContain("interface Form { name: string; readonly id: string }");
  });
});

it("leaves a class compiling after one run beside typescript-eslint's stylistic rules", () => {
  const project = createProject(
    { "retry.ts": "export class Retry {\n  private limit: number = 3;\n  isOff() { return this.limit === 0; }\n}\n" },
    {
      more: `{ files: ["**/*.ts"], plugins: { ts: (await import("typescript-eslint")).plugin },
        rules: { "ts/no-inferrable-types": "error" } }`,
    },
  );
  expect(project.eslint(["--fix", "retry.ts"])).toEqual([]);
  expect(project.read("retry.ts")).toContain("private readonly limit: number = 3;");
  expect(project.compile()).toBe("");
});
