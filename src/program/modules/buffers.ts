// An editor keeps one program for hours, and tells it of a change only by linting that file.
import path from "node:path";
import type ts from "#typescript";
import { stampOf, statsOf, textFiles } from "./disk.js";

/** Some file systems keep times no finer than this. */
const CLOCK_STEP = 2000;
const STARTED = Date.now() - 1000 * process.uptime() - CLOCK_STEP;

/** A look at a file takes about a tenth of this, so surveys stay a small part of a run over many files. */
const MILLISECONDS_A_FILE = 0.2;

const lints = new WeakSet<object>();
/** Each file's text as it was last linted, and the state of the disk then. */
const buffers = new Map<string, { readonly text: string; readonly stamp: string | undefined }>();
let lintCount = 0;

/**
 * `lint` is new for each pass of the rules over the file.
 * @assumePure it bears only on when the disk is read again
 */
export function noteLinted(lint: { readonly text: string }, fileName: string): void {
  if (lints.has(lint)) return;
  lints.add(lint);
  lintCount++;
  const stats = statsOf(fileName);
  buffers.set(path.resolve(fileName), { text: lint.text, stamp: stats && stampOf(stats) });
}

/** What was linted since the file was last written is an open buffer. */
function bufferOf(fileName: string): string | undefined {
  const [stats, buffer] = [statsOf(fileName), buffers.get(path.resolve(fileName))];
  return stats && buffer?.stamp === stampOf(stats) ? buffer.text : undefined;
}

export function currentTextOf(fileName: string): string | undefined {
  return bufferOf(fileName) ?? textFiles.read(fileName);
}

/** Whether the disk has moved on without the program. */
export function isStale({ fileName, text }: ts.SourceFile): boolean {
  const isRewritten = (statsOf(fileName)?.ctimeMs ?? 0) >= STARTED && bufferOf(fileName) === undefined;
  return isRewritten && (textFiles.read(fileName) ?? text) !== text;
}

/** A look at many files. It holds for one lint, and for those that follow within moments, as in a run over a project. */
export class Survey<Item> {
  #last: { readonly items: readonly Item[]; readonly until: number; lintCount: number } | undefined;

  /**
   * The same array, for as long as `take` finds the same items.
   * @assumePure it only remembers what the disk says
   */
  items(fileCount: number, take: () => readonly Item[]): readonly Item[] {
    const last = this.#last;
    if (last && (last.lintCount === lintCount || performance.now() < last.until)) {
      last.lintCount = lintCount;
      return last.items;
    }
    const found = take();
    const isSame = last?.items.length === found.length && found.every((item, at) => item === last.items[at]);
    const until = performance.now() + MILLISECONDS_A_FILE * (fileCount + found.length);
    this.#last = { items: isSame ? last.items : found, until, lintCount };
    return this.#last.items;
  }
}
