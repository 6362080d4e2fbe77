import type ts from "#typescript";
import { excerpt, focusOf, relativePath, type Finding } from "../effects/queries/index.js";
import { unitAround } from "../program/syntax/units.js";
import { remember } from "../support/memo.js";
import { functionName } from "./functions.js";
import type { Place, Site, Step } from "./model.js";

const MOST_CHARACTERS = 200;

export function placeAt(node: ts.Node, cwd: string): Place {
  const file = node.getSourceFile();
  const { line, character } = file.getLineAndCharacterOfPosition(focusOf(node));
  return { file: relativePath(file, cwd), line: line + 1, column: character + 1 };
}

export function siteAt(node: ts.Node, cwd: string): Site {
  return {
    function: functionName(unitAround(node)),
    ...placeAt(node, cwd),
    code: excerpt(node),
    text: lineAround(node),
  };
}

/** Of a very long line, the part around the node. */
function lineAround(node: ts.Node): string {
  const file = node.getSourceFile();
  const focus = focusOf(node);
  const lineStart = focus - file.getLineAndCharacterOfPosition(focus).character;
  const lineEnd = file.getLineEndOfPosition(focus);
  const start = Math.max(lineStart, Math.min(focus - MOST_CHARACTERS / 4, lineEnd - MOST_CHARACTERS));
  const end = Math.min(lineEnd, start + MOST_CHARACTERS);
  return `${start > lineStart ? "…" : ""}${file.text.slice(start, end).trim()}${end < lineEnd ? "…" : ""}`;
}

/** Stores chains as linked steps, each way on from an expression once. */
export class StepTable {
  readonly steps: Step[] = [];
  readonly #bySite = new WeakMap<ts.Node, Map<number | undefined, number>>();
  readonly #byCause = new WeakMap<object, number>();

  constructor(private readonly cwd: string) {}

  /** Gives the index of the first step. `inPackage` is how the chain goes on past its end. */
  add({ node, chain }: Finding, inPackage: readonly ts.Node[] = []): number {
    const unseen = [];
    let next = inPackage.reduceRight<number | undefined>((after, site) => this.#link(site, after), undefined);
    for (const step of chain.steps()) {
      const known = step.cause && this.#byCause.get(step.cause);
      next = known ?? next;
      if (known !== undefined) break;
      unseen.push(step);
    }
    for (const { site, cause } of unseen.toReversed()) {
      next = this.#link(site, next);
      if (cause) this.#byCause.set(cause, next);
    }
    // An exception may leave at an `await` far from the call that makes the promise.
    return this.#link(node, chain.last || chain.source === node ? next : this.#link(chain.source, next));
  }

  #link(site: ts.Node, next: number | undefined): number {
    const byNext = remember(this.#bySite, site, () => new Map<number | undefined, number>());
    return remember(byNext, next, () => this.steps.push({ ...siteAt(site, this.cwd), next }) - 1);
  }
}
