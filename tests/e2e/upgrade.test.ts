// The steps of the upgrade section, on the packed plugin.
import fs from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import {
  blockIn,
  COMPILER_OPTIONS,
  createProject,
  eslintConfig,
  EVERY_MUTATION,
  run,
  succeed,
} from "./support/install.js";

const [PAGE, HEADING] = ["rules-docs/adopting.md", "## Upgrading from 0.1"];

const SOURCE = `export interface Cart {
  name: string;
  lines: string[];
}
export function empty(cart: Cart): void {
  cart.lines.length = 0;
}
export function last(cart: Cart): string | undefined {
  return cart.lines.pop();
}
export const label = (cart: Cart): string => \`\${cart.name}: \${last(cart)}\`;
`;

/** What release 0.1.0 reports for it under `recommended`. */
const RELEASED = [
  "2 warn purity/prefer-readonly-properties",
  "3 warn purity/prefer-readonly-properties",
  "6 error purity/no-parameter-mutation",
  "9 error purity/no-parameter-mutation",
  "11 error purity/no-parameter-mutation",
];

const projectWith = (config, source = SOURCE) =>
  createProject({
    "cart.ts": source,
    "tsconfig.json": { compilerOptions: COMPILER_OPTIONS },
    "eslint.config.mjs": config,
  });
const reportsWith = (config) =>
  projectWith(config)
    .lint()
    .map(({ line, severity, ruleId }) => `${line} ${severity === 2 ? "error" : "warn"} ${ruleId}`);

it("recommended reports the one fault, and the given lines bring back the reports of 0.1", () => {
  expect(reportsWith(eslintConfig())).toEqual(["9 error purity/no-parameter-mutation"]);
  expect(reportsWith(blockIn(PAGE, HEADING))).toEqual(RELEASED);
});

it("the given lines turn off each rule that 0.1 did not have, and give its reports back to the others", () => {
  const source = `export function sweep(ids: number[]): void {
  for (const [at, id] of ids.entries()) if (id < 0) ids.splice(at, 1);
}`;
  const rulesWith = (config) =>
    projectWith(config, source)
      .lint()
      .map(({ ruleId }) => ruleId);
  expect(rulesWith(eslintConfig({ more: EVERY_MUTATION }))).toEqual(["purity/no-mutation-while-iterating"]);
  expect(rulesWith(blockIn(PAGE, HEADING))).toEqual(["purity/no-parameter-mutation"]);
  const added = [
    "aliased-mutation",
    "borrowed-mutation",
    "impure-render",
    "mutation-while-iterating",
    "stateful-regexp",
  ];
  for (const name of added) expect(blockIn(PAGE, HEADING)).toContain(`"purity/no-${name}": "off"`);
});

it("the given lines leave a call into a dependency unknown", () => {
  const source = `import { take } from "lists";\nexport const last = (ids: number[]): number => take(ids);`;
  const rulesWith = (config) => {
    const project = projectWith(config, source);
    project.write({
      "lists/package.json": { name: "lists", type: "module", exports: "./index.js" },
      "lists/index.d.ts": "export declare function take(list: number[]): number;",
      "lists/index.js": "export const take = (list) => list.pop();",
      "tsconfig.json": {
        compilerOptions: { ...COMPILER_OPTIONS, paths: { lists: ["./lists/index.d.ts"] } },
        files: ["cart.ts"],
      },
    });
    return project.lint(["cart.ts"]).map(({ ruleId }) => ruleId);
  };
  expect(rulesWith(eslintConfig())).toEqual(["purity/no-parameter-mutation"]);
  expect(rulesWith(blockIn(PAGE, HEADING))).toEqual([]);
});

it("options replace those of a config, and a severity alone keeps them", () => {
  const withRule = (entry) =>
    reportsWith(eslintConfig({ more: `{ files: ["*.ts"], rules: { "purity/no-parameter-mutation": ${entry} } }` }));
  expect(withRule(`["error", { allowNames: [] }]`)).toEqual(RELEASED.slice(2));
  expect(withRule(`"warn"`)).toEqual(["9 warn purity/no-parameter-mutation"]);
});

it("strict on top of recommended reports everything", () => {
  const reports = reportsWith(eslintConfig({ more: "purity.configs.strict" }));
  expect(reports).toEqual(expect.arrayContaining(RELEASED.map((report) => report.replace("warn", "error"))));
});

it("the given command prunes the suppressions that 0.1 needed", () => {
  const { root } = projectWith(eslintConfig());
  const file = path.join(root, "eslint-suppressions.json");
  const suppressions = (count) => ({ "cart.ts": { "purity/no-parameter-mutation": { count } } });
  fs.writeFileSync(file, JSON.stringify(suppressions(3)));
  expect(run(root, "npx", ["eslint"]).status).toBe(2);
  const [command, ...args] = blockIn(PAGE, HEADING, "sh").trim().split(" ");
  succeed(root, command, args);
  expect(JSON.parse(fs.readFileSync(file, "utf8"))).toEqual(suppressions(1));
  succeed(root, "npx", ["eslint"]);
});
