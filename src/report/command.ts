import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { formatExplanation } from "./formats/explanation.js";
import { formatHtml } from "./formats/html.js";
import { painter } from "./formats/style.js";
import { formatSummary } from "./formats/summary.js";
import type { Report } from "./model.js";
import { HELP, parseOptions, type Options } from "./options.js";
import { Progress, type Stream } from "./progress.js";
import { firstLine, UsageError } from "./usage-error.js";

export interface Surroundings {
  readonly cwd: string;
  readonly env: Readonly<Record<string, string | undefined>>;
  readonly stdout: Stream;
  readonly stderr: Stream;
}

/** Gives the exit status. */
export async function runCommand(args: readonly string[], surroundings: Surroundings): Promise<number> {
  const { stdout, stderr } = surroundings;
  try {
    const options = parseOptions(args);
    if (options.help) stdout.write(HELP);
    else if (options.version) stdout.write(`${createRequire(import.meta.url)("../../package.json").version}\n`);
    else deliver(await analyse(options, surroundings), options, surroundings);
    return 0;
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    stderr.write(`purity-report: ${error.message}\n`);
    return 2;
  }
}

async function analyse(options: Options, { cwd, env, stderr }: Surroundings): Promise<Report> {
  const progress = new Progress(stderr.isTTY && env.TERM !== "dumb" ? stderr : undefined);
  try {
    // TypeScript and ESLint take a second to load, which `--help` should not wait for.
    const { createReport } = await import("./create-report.js");
    return await createReport(options, cwd, progress);
  } finally {
    progress.clear();
  }
}

function deliver(report: Report, options: Options, { cwd, env, stdout, stderr }: Surroundings): void {
  const output = options.output ?? (options.format === "html" && stdout.isTTY ? "purity-report.html" : undefined);
  const hasColour = output === undefined && stdout.isTTY === true && !env.NO_COLOR && env.TERM !== "dumb";
  const text = format(report, options, hasColour);
  if (output === undefined) return void stdout.write(text);
  try {
    const file = path.resolve(cwd, output);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, text);
  } catch (error) {
    throw new UsageError(`${output} cannot be written: ${firstLine(error)}`);
  }
  stderr.write(`Wrote ${output}\n`);
}

function format(report: Report, { format, explain, top }: Options, hasColour: boolean): string {
  if (format === "json") return `${JSON.stringify(report, undefined, 2)}\n`;
  if (format === "html") return formatHtml(report);
  const paint = painter(hasColour);
  return explain === undefined ? formatSummary(report, top, paint) : formatExplanation(report, paint);
}
