// `npm run bench`. Every figure is a ratio between runs made side by side; rules-docs/benchmarks.md has the method.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { createWorkspace } from "../corpus/workspace.mjs";
import { applicationAt, withCopy } from "./applications.mjs";
import { Crash, runCli } from "./cli-run.mjs";
import { bodyStarts, EDIT_KINDS, EDITS } from "./edit-kinds.mjs";
import { SHAPES } from "./generated.mjs";

const { values: options } = parseArgs({
  options: {
    runs: { type: "string", default: "3" },
    parts: { type: "string", default: "cli,edits,growth" },
    packages: { type: "string", default: "rxjs,zod" },
    configs: { type: "string", default: "recommended,strict,functionalCore" },
    applications: { type: "string", default: "" },
    effect: { type: "boolean", default: false },
    tsgo: { type: "boolean", default: false },
  },
});
const listed = (option) => option.split(",").filter(Boolean);
const packages = [...listed(options.packages), ...(options.effect ? ["effect"] : [])];
const applications = listed(options.applications).map(applicationAt);
const parts = listed(options.parts);
for (const part of ["reading", "fix"]) {
  if (parts.includes(part) && applications.length === 0) throw new Error(`The part "${part}" needs --applications.`);
}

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

/**
 * Each round runs every contender once, so that a slow spell of the machine hits them alike. One that gives no result
 * is not run again, and has none.
 */
function rounds(contenders) {
  const all = contenders.map(() => []);
  for (let round = 0; round < Number(options.runs); round++) {
    for (const [index, run] of contenders.entries()) if (!all[index].includes(undefined)) all[index].push(run());
  }
  return all.map((results) => (results.includes(undefined) ? undefined : results));
}

/** For runs of the CLI: each contender's first result, with the seconds and megabytes of all its rounds. */
function cliRounds(contenders) {
  return rounds(contenders).map((results) => {
    const column = (field) => results.map((result) => result[field]);
    return results && { ...results[0], seconds: column("seconds"), megabytes: column("megabytes") };
  });
}

/** The peers crash on some real code, which is no reason to lose the other figures. */
function runUnlessPeersCrash(project, config, backend) {
  try {
    return runCli(project, config, { backend });
  } catch (error) {
    if (config !== "peers" || !(error instanceof Crash)) throw error;
    console.error(error.message.split("\n    at ")[0]);
    return undefined;
  }
}

function benchCli(project) {
  const configs = ["floor", "peers", ...listed(options.configs)].map((config) => [config]);
  if (options.tsgo) configs.push(["floor", "tsgo"], ["recommended", "tsgo"]);
  const results = cliRounds(configs.map((config) => () => runUnlessPeersCrash(project, ...config)));
  const [floor, peers] = results;
  heading(`ESLint CLI on ${project.name}`, "Config", "Seconds", "× floor", "× peers", "Peak MB", "× peers", "Reports");
  for (const [index, result] of results.entries()) {
    const label = configs[index].join(" on ");
    if (!result) {
      row(label, "crashed", "-", "-", "-", "-", "-");
      continue;
    }
    const overPeers = (field) => (peers ? ratio(result[field], peers[field]) : "-");
    const time = [median(result.seconds).toFixed(1), ratio(result.seconds, floor.seconds), overPeers("seconds")];
    row(label, ...time, Math.round(median(result.megabytes)), overPeers("megabytes"), result.reports);
  }
}

function benchProfile(project) {
  const { host, compiler, plugin, garbage } = runCli(project, "recommended", { profiles: true }).times;
  heading(`recommended on ${project.name}, over ESLint's and the parser's time`, "Compiler", "Plugin", "Garbage");
  row(...[compiler, plugin, garbage].map((time) => (time / host).toFixed(2)));
}

function benchReading() {
  heading("recommended, reading dependencies and not", "Application", "Seconds", "Without", "Ratio", "Peak memory");
  for (const application of applications) {
    const [on, off] = cliRounds(["reading", "not reading"].map((config) => () => runCli(application, config)));
    const seconds = [on, off].map((each) => median(each.seconds).toFixed(1));
    row(application.name, ...seconds, ratio(on.seconds, off.seconds), ratio(on.megabytes, off.megabytes));
  }
}

function benchFix() {
  heading(
    "recommended, with --fix and not",
    "Application",
    "Seconds",
    "Without",
    "Ratio",
    "Peak memory",
    "Files fixed",
  );
  for (const application of applications) {
    const [on, off] = cliRounds(
      [true, false].map((fix) => () => withCopy(application, (copy) => runCli(copy, "recommended", { fix }))),
    );
    const seconds = [on, off].map((each) => median(each.seconds).toFixed(1));
    const ratios = [ratio(on.seconds, off.seconds), ratio(on.megabytes, off.megabytes)];
    row(application.name, ...seconds, ...ratios, on.fixedFiles);
  }
}

function benchEdits({ name, root, files }) {
  const bySize = files
    .filter((file) => bodyStarts(file, fs.readFileSync(file, "utf8")).length >= EDITS)
    .toSorted((a, b) => fs.statSync(a).size - fs.statSync(b).size);
  const shares = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.97];
  const chosen = new Set(shares.map((share) => bySize[Math.floor(bySize.length * share)]));
  const results = rounds(
    ["floor", "peers", "recommended"].map((config) => () => {
      const args = ["--max-old-space-size=8192", path.join(import.meta.dirname, "edits.mjs"), root, config, ...chosen];
      return JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" }));
    }),
  );
  heading(`One file again after an edit, on ${name}`, "Edit", "Figure", "floor, ms", "peers", "recommended", "× peers");
  for (const kind of Object.keys(EDIT_KINDS)) {
    for (const [label, share] of Object.entries({ median: 0.5, "95th percentile": 0.95 })) {
      const [floor, peers, ours] = results.map((all) => all.map((round) => quantile(round[kind], share)));
      row(kind, label, ...[floor, peers, ours].map((times) => Math.round(median(times))), ratio(ours, peers));
    }
  }
}

function timeAboveFloor(files, config) {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "purity-generated-")));
  const compilerOptions = { strict: true, target: "es2022", module: "esnext", moduleResolution: "bundler", types: [] };
  fs.mkdirSync(path.join(root, "src"));
  fs.writeFileSync(path.join(root, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(path.join(root, "src", name), text);
  const [floor, ours] = cliRounds(["floor", config].map((each) => () => runCli({ root }, each)));
  fs.rmSync(root, { recursive: true });
  return median(ours.seconds.map((seconds, round) => seconds - floor.seconds[round]));
}

function benchGrowth(sizes) {
  heading("Time above the floor, on generated code", "Shape", "Config", "Sizes", "Seconds", "Growth");
  for (const [shape, size] of Object.entries(sizes)) {
    const config = shape === "interfaces" ? "strict" : "recommended";
    const [small, large] = [size, size * 10].map((count) => timeAboveFloor(SHAPES[shape](count), config));
    const growth = small < NOISE_SECONDS ? "too fast to tell" : (large / small).toFixed(1);
    row(shape, config, `${size}, ${size * 10}`, `${small.toFixed(1)}, ${large.toFixed(1)}`, growth);
  }
}

console.log(`${os.cpus()[0].model}, ${os.availableParallelism()} cores, Node ${process.version}, ${options.runs} runs`);
for (const name of ["cli", "edits", "profile"].some((part) => parts.includes(part)) ? packages : []) {
  const workspace = createWorkspace(name);
  try {
    if (parts.includes("cli")) benchCli(workspace);
    if (parts.includes("profile")) benchProfile(workspace);
    if (parts.includes("edits") && name !== "rxjs") benchEdits(workspace);
  } finally {
    workspace.remove();
  }
}
if (parts.includes("cli")) applications.forEach(benchCli);
if (parts.includes("profile")) applications.forEach(benchProfile);
if (parts.includes("edits")) applications.forEach(benchEdits);
if (parts.includes("reading")) benchReading();
if (parts.includes("fix")) benchFix();
if (parts.includes("growth"))
  benchGrowth({ project: 100, interfaces: 300, cases: 600, "loops in a row": 300, "loops to rewrite": 10 });
if (parts.includes("shapes")) benchGrowth({ chain: 1000, cycle: 1000, statements: 500, loops: 3, diamond: 4 });
