import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";

const ESLINT = path.resolve(import.meta.dirname, "../../node_modules/eslint/bin/eslint.js");
const beside = (name) => pathToFileURL(path.join(import.meta.dirname, name)).href;

/** Runs the real ESLint CLI over `src` of a project, in a new process. */
export function runCli(root, name, backend) {
  const [config, usage, output] = ["bench.config.mjs", "usage.json", "reports.json"].map((file) =>
    path.join(root, file),
  );
  const args = [name, root, backend].map((value) => JSON.stringify(value ?? null)).join(", ");
  fs.writeFileSync(
    config,
    `import { configNamed } from "${beside("configs.mjs")}";\nexport default await configNamed(${args});\n`,
  );
  const node = ["--max-old-space-size=8192", "--import", beside("report-usage.mjs")];
  const started = process.hrtime.bigint();
  const { status, stderr } = spawnSync(
    process.execPath,
    [...node, ESLINT, "-c", config, "-f", "json", "-o", output, "src"],
    {
      cwd: root,
      env: { ...process.env, USAGE_FILE: usage },
      encoding: "utf8",
    },
  );
  const seconds = Number(process.hrtime.bigint() - started) / 1e9;
  if (status !== 0 && status !== 1) throw new Error(`ESLint failed under ${name}:\n${stderr}`);
  const messages = JSON.parse(fs.readFileSync(output, "utf8")).flatMap((result) => result.messages);
  const fatal = messages.find((message) => message.fatal);
  if (fatal) throw new Error(`ESLint could not parse under ${name}: ${fatal.message}`);
  const megabytes = JSON.parse(fs.readFileSync(usage, "utf8")).maxRSS / 1024;
  for (const file of [config, usage, output]) fs.rmSync(file);
  return { seconds, megabytes, reports: messages.filter(({ ruleId }) => ruleId).length };
}
