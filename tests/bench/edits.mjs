// Lints files again after edits in one long-lived ESLint, as an editor does, and prints the times for each kind.
import fs from "node:fs";
import { ESLint } from "eslint";
import { configNamed } from "./configs.mjs";
import { EDIT_KINDS, EDITS } from "./edit-kinds.mjs";

const [root, name, ...files] = process.argv.slice(2);
const eslint = new ESLint({ cwd: root, overrideConfigFile: true, overrideConfig: await configNamed(name, root) });
const times = Object.fromEntries(Object.keys(EDIT_KINDS).map((kind) => [kind, []]));
for (const filePath of files) {
  let text = fs.readFileSync(filePath, "utf8");
  await eslint.lintText(text, { filePath });
  for (const [kind, apply] of Object.entries(EDIT_KINDS)) {
    const start = text;
    for (let edit = 1; edit <= EDITS; edit++) {
      text = apply(filePath, start, edit);
      const started = process.hrtime.bigint();
      const [{ fatalErrorCount }] = await eslint.lintText(text, { filePath });
      times[kind].push(Number(process.hrtime.bigint() - started) / 1e6);
      if (fatalErrorCount > 0) throw new Error(`${filePath} does not parse after an edit to its ${kind}.`);
    }
  }
}
console.log(JSON.stringify(times));
