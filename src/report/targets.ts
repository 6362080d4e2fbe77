import path from "node:path";
import type ts from "#typescript";
import { relativePath } from "../effects/queries/index.js";
import { indexOf } from "../program/syntax/file-index.js";
import { isAmbient } from "../program/syntax/nodes.js";
import type { Unit } from "../program/syntax/units.js";
import { relativeTo } from "../support/paths.js";
import { functionName, functionsIn, headOf, isAnonymous } from "./functions.js";
import type { Place } from "./model.js";
import { comparePlaces } from "./rankings.js";
import { placeAt } from "./sites.js";
import type { Batch } from "./sources.js";
import { UsageError } from "./usage-error.js";

export interface Candidate extends Place {
  readonly batch: Batch;
  readonly unit: Unit;
  readonly name: string;
  /** How well it fits what was asked for. The lowest wins. */
  readonly rank: number;
}

const FILE_AND_LINE = /^(.+?\.[cm]?[jt]sx?):(\d+)(?::(\d+))?$/;

/** The one function that `--explain` names. */
export async function findTarget(target: string, batches: AsyncIterable<Batch>, cwd: string): Promise<Candidate> {
  const [, file, line, column] = FILE_AND_LINE.exec(target) ?? [];
  const found: Candidate[] = [];
  for await (const batch of batches) {
    for (const source of file === undefined ? batch.files : filesNamed(file, batch.files, cwd)) {
      const listed = new Set(functionsIn(batch.analysis, source));
      // A nested function is not listed, but can be asked for if it has a name.
      for (const unit of indexOf(source).units.filter(
        (any) => listed.has(any) || !(isAnonymous(any) || isAmbient(any)),
      )) {
        const name = functionName(unit);
        const place = placeAt(headOf(unit), cwd);
        const fit = file === undefined ? rankByName(name, target) : rankByPlace(unit, place, +line, +column);
        if (fit !== undefined) found.push({ ...place, batch, unit, name, rank: fit + (listed.has(unit) ? 0 : 0.5) });
      }
    }
  }
  const exact = file === undefined ? [] : found.filter((one) => one.file === relativeTo(cwd, path.resolve(cwd, file)));
  const rivals = exact.length > 0 ? exact : found;
  const isBest = (one: Candidate): boolean =>
    !rivals.some((other) => other.rank < one.rank && (file === undefined || other.file === one.file));
  const best = rivals.filter(isBest).sort(comparePlaces);
  if (best.length === 1) return best[0];
  if (best.length === 0) throw new UsageError(`no function ${file === undefined ? "is named" : "stands at"} ${target}`);
  const list = best.map((one) => `\n  ${one.file}:${one.line}:${one.column}  ${one.name}`).join("");
  throw new UsageError(`${target} may mean ${best.length} functions; give --explain one of these places:${list}`);
}

/** The end of a path is enough. */
function filesNamed(given: string, files: readonly ts.SourceFile[], cwd: string): ts.SourceFile[] {
  const wanted = relativeTo(cwd, path.resolve(cwd, given));
  return files.filter((file) => `/${relativePath(file, cwd)}`.endsWith(`/${wanted}`));
}

function rankByName(name: string, wanted: string): number | undefined {
  if (name === wanted) return 0;
  const spellings = [`new ${wanted.replace(/\.constructor$/, "")}`, `callback in ${wanted}`];
  return spellings.includes(name) || name.endsWith(`.${wanted}`) ? 1 : undefined;
}

/** A function that starts on the line, or else the smallest around it. */
function rankByPlace(unit: Unit, head: Place, line: number, column: number): number | undefined {
  if (head.line === line) return head.column === column ? -1 : 0;
  const lineAt = (position: number): number => unit.getSourceFile().getLineAndCharacterOfPosition(position).line + 1;
  return lineAt(unit.getStart()) <= line && line <= lineAt(unit.end) ? unit.getWidth() : undefined;
}
