// `npm run bench`. Every figure is a ratio between runs made side by side; rules-docs/benchmarks.md has the method.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { createWorkspace } from "../corpus/workspace.mjs";
import { runCli } from "./cli-run.mjs";
import { SHAPES } from "./generated.mjs";

const { values: options } = parseArgs({
  options: {
    runs: { type: "string", default: "3" },
    parts: { type: "string", default: "cli,edits,growth" },
    packages: { type: "string", default: "rxjs,zod" },
    configs: { type: "string", default: "recommended,strict,functionalCore" },
    applications: { type: "string" },
    effect: { type: "boolean", default: false },
    tsgo: { type: "boolean", default: false },
  },
});
const packages = [...options.packages.split(","), ...(options.effect ? ["effect"] : [])];
const parts = options.parts.split(",");

/** Two runs of the floor differ by about this much. */
const NOISE_SECONDS = 0.3;

const quantile = (numbers, share) => numbers.toSorted((a, b) => a - b)[Math.round((numbers.length - 1) * share)];
const median = (numbers) => (quantile(numbers, 0.4999) + quantile(numbers, 0.5001)) / 2;
const ratio = (a, b) => median(a.map((value, round) => value / b[round])).toFixed(2);
const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);
const heading = (title, ...cells) => {
  console.log(`\n${title}\n`);
  row(...cells);
  row(...cells.map(() => "---"));
};

/** Each round runs every contender once, so that a slow spell of the machine hits them alike. */
function rounds(contenders) {
  const all = Array.from({ length: Number(options.runs) }, () => contenders.map((run) => run()));
  const column = (index, field) => all.map((round) => round[index][field]);
  return contenders.map((_, index) => ({
    seconds: column(index, "seconds"),
    megabytes: column(index, "megabytes"),
    reports: all[0][index].reports,
  }));
}

function benchCli({ name, root }) {
  const configs = ["floor", "peers", ...options.configs.split(",")].map((config) => [config]);
  if (options.tsgo) configs.push(["floor", "tsgo"], ["recommended", "tsgo"]);
  const results = rounds(configs.map((config) => () => runCli(root, ...config)));
  const [floor, peers] = results;
  heading(`ESLint CLI on ${name}`, "Config", "Seconds", "× floor", "× peers", "Peak MB", "× peers", "Reports");
  for (const [index, { seconds, megabytes, reports }] of results.entries()) {
    const time = [median(seconds).toFixed(1), ratio(seconds, floor.seconds), ratio(seconds, peers.seconds)];
    row(
      configs[index].join(" on "),
      ...time,
      Math.round(median(megabytes)),
      ratio(megabytes, peers.megabytes),
      reports,
    );
  }
}

function benchReading(roots) {
  heading("recommended, reading dependencies and not", "Application", "Seconds", "Without", "Ratio", "Peak memory");
  for (const root of roots.map((given) => fs.realpathSync(given))) {
    const [on, off] = rounds(["reading", "not reading"].map((config) => () => runCli(root, config)));
    const seconds = [on, off].map((each) => median(each.seconds).toFixed(1));
    row(path.basename(root), ...seconds, ratio(on.seconds, off.seconds), ratio(on.megabytes, off.megabytes));
  }
}

function benchEdits({ name, root, files }) {
  const bySize = files.toSorted((a, b) => fs.statSync(a).size - fs.statSync(b).size);
  const chosen = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.97].map(
    (share) => bySize[Math.floor(files.length * share)],
  );
  const [peers, ours] = ["peers", "recommended"].map((config) => {
    const args = ["--max-old-space-size=8192", path.join(import.meta.dirname, "edits.mjs"), root, config, ...chosen];
    return JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" }));
  });
  heading(`One file again after an edit, on ${name}`, "Figure", "peers, ms", "recommended, ms", "× peers");
  for (const [label, share] of Object.entries({ median: 0.5, "95th percentile": 0.95 })) {
    const [theirs, own] = [quantile(peers, share), quantile(ours, share)];
    row(label, Math.round(theirs), Math.round(own), (own / theirs).toFixed(2));
  }
}

function timeAboveFloor(files) {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "purity-generated-")));
  const compilerOptions = { strict: true, target: "es2022", module: "esnext", moduleResolution: "bundler", types: [] };
  fs.mkdirSync(path.join(root, "src"));
  fs.writeFileSync(path.join(root, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(path.join(root, "src", name), text);
  const [floor, ours] = rounds(["floor", "recommended"].map((config) => () => runCli(root, config)));
  fs.rmSync(root, { recursive: true });
  return median(ours.seconds.map((seconds, round) => seconds - floor.seconds[round]));
}

function benchGrowth(sizes) {
  heading("Time of recommended above the floor, on generated code", "Shape", "Sizes", "Seconds", "Growth");
  for (const [shape, size] of Object.entries(sizes)) {
    const [small, large] = [size, size * 10].map((count) => timeAboveFloor(SHAPES[shape](count)));
    const growth = small < NOISE_SECONDS ? "too fast to tell" : (large / small).toFixed(1);
    row(shape, `${size}, ${size * 10}`, `${small.toFixed(1)}, ${large.toFixed(1)}`, growth);
  }
}

console.log(`${os.cpus()[0].model}, ${os.availableParallelism()} cores, Node ${process.version}, ${options.runs} runs`);
for (const name of parts.includes("cli") || parts.includes("edits") ? packages : []) {
  const workspace = createWorkspace(name);
  try {
    if (parts.includes("cli")) benchCli(workspace);
    if (parts.includes("edits") && name !== "rxjs") benchEdits(workspace);
  } finally {
    workspace.remove();
  }
}
if (parts.includes("reading")) benchReading(options.applications.split(","));
if (parts.includes("growth")) benchGrowth({ project: 100 });
if (parts.includes("shapes")) benchGrowth({ chain: 1000, cycle: 1000, statements: 500, loops: 3, diamond: 4 });
