import { parseArgs } from "node:util";
import { firstLine, UsageError } from "./usage-error.js";

const FORMATS = ["text", "json", "html"] as const;

export interface Options {
  readonly paths: readonly string[];
  readonly project?: string;
  readonly config?: string;
  readonly explain?: string;
  readonly format: (typeof FORMATS)[number];
  readonly output?: string;
  readonly top: number;
  readonly help?: boolean;
  readonly version?: boolean;
}

export const HELP = `Usage: purity-report [paths] [options]

Shows which functions of a TypeScript project are pure, and why the rest are not.
Paths are files or folders to report on; without any, the whole project.

  -p, --project FILE     the tsconfig, or its folder (default: the nearest tsconfig.json)
  -c, --config FILE      the ESLint config with settings.purity (default: the one ESLint finds)
  -e, --explain TARGET   one function in full: a NAME, such as Cart.add, or FILE:LINE
  -f, --format FORMAT    text (default), json or html
  -o, --output FILE      write there (default: standard output; for html on a terminal, purity-report.html)
      --top N            how many effects and unresolved calls to list (default: 10)
  -h, --help
  -v, --version

The exit status is 0 whatever the verdicts, and 2 when no report could be made.
`;

export function parseOptions(args: readonly string[]): Options {
  const { values, positionals } = parse(args);
  const format = FORMATS.find((name) => name === values.format);
  if (!format) throw new UsageError(`--format must be text, json or html, not "${values.format}"`);
  if (!/^\d+$/.test(values.top)) throw new UsageError(`--top must be a whole number, not "${values.top}"`);
  return { ...values, paths: positionals, format, top: Number(values.top) };
}

const FLAGS = {
  project: { type: "string", short: "p" },
  config: { type: "string", short: "c" },
  explain: { type: "string", short: "e" },
  format: { type: "string", short: "f", default: "text" },
  output: { type: "string", short: "o" },
  top: { type: "string", default: "10" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
} as const;

function parse(
  args: readonly string[],
): ReturnType<typeof parseArgs<{ options: typeof FLAGS; allowPositionals: true }>> {
  try {
    return parseArgs({ args: [...args], options: FLAGS, allowPositionals: true });
  } catch (error) {
    throw new UsageError(`${firstLine(error).split(/\.(?: |$)/)[0]}; see purity-report --help`);
  }
}
