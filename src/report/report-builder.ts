import path from "node:path";
import { verdictOf, type Verdict } from "../effects/queries/index.js";
import type { Analysis } from "../program/analysis.js";
import type { Unit } from "../program/syntax/units.js";
import { groupBy } from "../support/memo.js";
import { describeFunction } from "./describe-function.js";
import type { Counts, Folder, FunctionReport, Report, VerdictName } from "./model.js";
import type { Progress } from "./progress.js";
import { comparePlaces, Rankings } from "./rankings.js";
import { StepTable } from "./sites.js";

/** Turns what the analysis says of functions into plain data, which outlives the program. */
export class ReportBuilder {
  readonly #functions: FunctionReport[] = [];
  readonly #table: StepTable;
  readonly #rankings: Rankings;

  constructor(
    private readonly cwd: string,
    private readonly progress: Progress,
    /** Chains go on inside dependencies, which takes a second reading of each. */
    private readonly entersPackages: boolean,
  ) {
    this.#table = new StepTable(cwd);
    this.#rankings = new Rankings(cwd);
  }

  add(analysis: Analysis, units: readonly Unit[]): void {
    const { cwd, entersPackages } = this;
    const verdicts = new Map<Unit, Verdict>();
    for (const unit of units) {
      this.progress.update(`Analysing function ${verdicts.size + 1} of ${units.length}`);
      const verdict = verdictOf(analysis, unit);
      verdicts.set(unit, verdict);
      this.#functions.push(describeFunction(analysis, unit, verdict, this.#table, { cwd, entersPackages }));
    }
    this.progress.update("Ranking causes");
    this.#rankings.add(analysis, verdicts);
  }

  finish({ files, ignoredFiles }: Pick<Report, "files" | "ignoredFiles">): Report {
    const functions = this.#functions.toSorted(comparePlaces);
    const { effects, unresolved } = this.#rankings;
    const [totals, folders] = [count(functions), countsByFolder(functions)];
    return {
      version: 1,
      files,
      ignoredFiles,
      totals,
      folders,
      effects,
      unresolved,
      functions,
      steps: this.#table.steps,
    };
  }
}

function count(functions: readonly FunctionReport[]): Counts {
  const having = (name: VerdictName): number => functions.filter(({ verdict }) => verdict === name).length;
  return { pure: having("pure"), impure: having("impure"), unknown: having("unknown") };
}

function countsByFolder(functions: readonly FunctionReport[]): Folder[] {
  return [...groupBy(functions, ({ file }) => path.posix.dirname(file))]
    .map(([folder, members]) => ({ path: folder, ...count(members) }))
    .sort((a, b) => (a.path < b.path ? -1 : 1));
}
