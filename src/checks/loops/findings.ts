import type ts from "#typescript";
import type { Analysis } from "../../program/analysis.js";
import { Trials, type Outcome } from "../../program/trials/trials.js";
import type { Change } from "../../program/trials/versions.js";
import type { TextEdit } from "../text-edit.js";
import { candidatesFor } from "./candidates.js";
import { runsUnder } from "./editions.js";
import { extentOf, rangeOf } from "./extent.js";
import type { Loop } from "./iteration.js";
import { rewriteLoop } from "./print/rewrite-loop.js";
import type { Doubt, Form, Rewrite } from "./rewrites.js";
import { doubtOfTypedLints } from "./typed-lints.js";

export interface LoopFinding {
  readonly loop: Loop;
  readonly rewrite: Rewrite;
  /** Without one, the edit is an autofix. */
  readonly doubt: Doubt | undefined;
  readonly edit: TextEdit;
  /** What an autofix must span. */
  readonly range: ts.TextRange;
}

interface Attempt {
  readonly rewrite: Rewrite;
  readonly change: Change;
  readonly doubt: Doubt | undefined;
}

const DOUBTS: Readonly<Partial<Record<Outcome, Doubt>>> = { retyped: "types", unknown: "untried" };

/** The loops of one file that have a clearer form. A proven rewrite wins over a better one that is not proven. */
export function loopFindings(
  analysis: Analysis,
  file: ts.SourceFile,
  loops: readonly Loop[],
  ignored: readonly Form[],
): LoopFinding[] {
  const judge = analysis.get(Trials).of(file);
  const chosen = new Map<Loop, Attempt>();
  let open = loops.map((loop) => ({ loop, attempts: attemptsAt(analysis, loop, ignored) }));
  // Each round tries the next form of every loop that is not settled.
  while ((open = open.filter(({ attempts }) => attempts.length > 0)).length > 0) {
    const outcomes = judge(open.map(({ attempts }) => attempts[0].change));
    open = open.map(({ loop, attempts: [tried, ...rest] }, at) => {
      if (outcomes[at] === "fails") return { loop, attempts: rest };
      const doubt = tried.doubt ?? DOUBTS[outcomes[at]];
      if (!doubt || !chosen.has(loop)) chosen.set(loop, { ...tried, doubt });
      return { loop, attempts: doubt === "types" ? rest.filter((attempt) => !attempt.doubt) : [] };
    });
  }
  return [...chosen].map(([loop, { rewrite, doubt, change }]) => {
    const edit: TextEdit = { range: [change.pos, change.end], text: change.text };
    return { loop, rewrite, doubt, edit, range: rangeOf(analysis, change, change.extent, file) };
  });
}

/** Those with no doubt first. */
function attemptsAt(analysis: Analysis, loop: Loop, ignored: readonly Form[]): Attempt[] {
  const attempts = candidatesFor(analysis, loop, ignored).flatMap((rewrite): Attempt[] => {
    const { hasDirective, pilesComments, ...edit } = rewriteLoop(rewrite);
    const projects = analysis.get(Trials).optionsFor(loop.getSourceFile());
    if (pilesComments || !projects.every((options) => runsUnder(rewrite, options))) return [];
    const variable = rewrite.kind === "pipeline" ? rewrite.accumulator?.variable.name : undefined;
    const change = { ...edit, extent: extentOf(rewrite, edit), variable };
    return [
      { rewrite, change, doubt: rewrite.doubt ?? (hasDirective ? "directive" : doubtOfTypedLints(analysis, rewrite)) },
    ];
  });
  const distinct = attempts.filter(
    ({ change }, at) => attempts.findIndex((other) => other.change.text === change.text) === at,
  );
  return distinct.toSorted((a, b) => Number(!!a.doubt) - Number(!!b.doubt));
}
