import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { timeByOwner } from "./profile.mjs";

const ESLINT = path.resolve(import.meta.dirname, "../../node_modules/eslint/bin/eslint.js");
const beside = (name) => pathToFileURL(path.join(import.meta.dirname, name)).href;

/** ESLint ended with no reports. */
export class Crash extends Error {}

/** Runs the real ESLint CLI over `src` of a project, in a new process. Only `fix` writes to the project. */
export function runCli({ root, isApplication }, name, { backend, fix, profiles } = {}) {
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "purity-run-"));
  const [config, usage, output] = ["bench.config.mjs", "usage.json", "reports.json"].map((file) =>
    path.join(scratch, file),
  );
  try {
    const args = JSON.stringify([name, root, { backend, isApplication }]);
    fs.writeFileSync(
      config,
      `import { configNamed } from "${beside("configs.mjs")}";\nexport default await configNamed(...${args});\n`,
    );
    const node = ["--max-old-space-size=8192", "--import", beside("report-usage.mjs")];
    if (profiles) node.push("--cpu-prof", `--cpu-prof-dir=${scratch}`, "--cpu-prof-name=run.cpuprofile");
    const started = process.hrtime.bigint();
    const { status, stderr } = spawnSync(
      process.execPath,
      [...node, ESLINT, "-c", config, "-f", "json", "-o", output, ...(fix ? ["--fix"] : []), "src"],
      { cwd: root, env: { ...process.env, USAGE_FILE: usage }, encoding: "utf8" },
    );
    const seconds = Number(process.hrtime.bigint() - started) / 1e9;
    if (status !== 0 && status !== 1) throw new Crash(`ESLint failed under ${name}:\n${stderr}`);
    const results = JSON.parse(fs.readFileSync(output, "utf8"));
    const messages = results.flatMap((result) => result.messages);
    const fatal = messages.find((message) => message.fatal);
    if (fatal) throw new Error(`ESLint could not parse under ${name}: ${fatal.message}`);
    return {
      seconds,
      megabytes: JSON.parse(fs.readFileSync(usage, "utf8")).maxRSS / 1024,
      reports: messages.filter(({ ruleId }) => ruleId).length,
      times: profiles && timeByOwner(JSON.parse(fs.readFileSync(path.join(scratch, "run.cpuprofile"), "utf8"))),
      fixedFiles: results.filter((result) => result.output !== undefined).length,
    };
  } finally {
    fs.rmSync(scratch, { recursive: true });
  }
}
