// Lints files again after one-character edits in one long-lived ESLint, as an editor does, and prints the times.
import fs from "node:fs";
import { ESLint } from "eslint";
import { configNamed } from "./configs.mjs";

const EDITS = 5;

const [root, name, ...files] = process.argv.slice(2);
const eslint = new ESLint({ cwd: root, overrideConfigFile: true, overrideConfig: await configNamed(name, root) });
const times = [];
for (const filePath of files) {
  const text = fs.readFileSync(filePath, "utf8");
  await eslint.lintText(text, { filePath });
  for (let edit = 1; edit <= EDITS; edit++) {
    const started = process.hrtime.bigint();
    await eslint.lintText(" ".repeat(edit) + text, { filePath });
    times.push(Number(process.hrtime.bigint() - started) / 1e6);
  }
}
console.log(JSON.stringify(times));
