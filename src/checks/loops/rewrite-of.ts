import ts from "#typescript";
import type { Analysis } from "../../program/analysis.js";
import { findAll, isFunction } from "../../program/syntax/nodes.js";
import { statementAfter } from "../../program/syntax/statements.js";
import { unitAround } from "../../program/syntax/units.js";
import type { Accumulator } from "./accumulator.js";
import { iterationsOf, type Iteration, type Loop } from "./iteration.js";
import { LoopTypes } from "./loop-types.js";
import { planBuild } from "./plan-build.js";
import { planFold } from "./plan-fold.js";
import { planForOf } from "./plan-for-of.js";
import { planSearch } from "./plan-search.js";
import type { Form, Pipeline, Rewrite } from "./rewrites.js";
import { shapeOf } from "./shapes.js";

/** The clearer form of a loop, if it has one. A proven rewrite wins over a better one that is not proven. */
export function rewriteOf(analysis: Analysis, loop: Loop, ignored: readonly Form[]): Rewrite | undefined {
  let unproven: Rewrite | undefined;
  for (const rewrite of candidates(analysis, loop, ignored)) {
    if (!rewrite.doubt) return rewrite;
    unproven ??= rewrite;
  }
  return unproven;
}

function* candidates(analysis: Analysis, loop: Loop, ignored: readonly Form[]): Generator<Rewrite> {
  for (const iteration of iterationsOf(loop)) {
    const pipeline = planPipeline(analysis, iteration);
    if (pipeline && !pipeline.forms.some((form) => ignored.includes(form))) yield pipeline;
    const forOf = ignored.includes("for-of") ? undefined : planForOf(analysis, iteration);
    if (forOf) yield forOf;
  }
}

function planPipeline(analysis: Analysis, iteration: Iteration): Pipeline | undefined {
  const shape = shapeOf(iteration);
  if (!shape) return undefined;
  const { accumulator } = shape;
  const finalReturn = accumulator
    ? returnOf(analysis, accumulator, iteration.loop)
    : shape.kind === "search"
      ? shape.finalReturn
      : undefined;
  const plan =
    shape.kind === "build"
      ? planBuild(analysis, shape)
      : shape.kind === "search"
        ? planSearch(analysis, iteration, shape)
        : planFold(analysis, iteration, shape, finalReturn !== undefined);
  return plan && { ...plan, kind: "pipeline", accumulator, finalReturn };
}

/** The `return` of the variable right after the loop, where the function's signature says all that the variable did. */
function returnOf(
  analysis: Analysis,
  { declaration, laterUses }: Accumulator,
  loop: Loop,
): ts.ReturnStatement | undefined {
  const next = statementAfter(loop);
  const unit = unitAround(loop);
  if (!next || !ts.isReturnStatement(next) || laterUses.length !== 1 || next.expression !== laterUses[0])
    return undefined;
  if (!isFunction(unit) || !unit.type) return undefined;
  if (declaration.type) return declaration.type.getText() === unit.type.getText() ? next : undefined;
  const types = analysis.get(LoopTypes);
  const namesType = findAll([declaration], ts.isTypeReferenceNode).some(
    (type) => !unit.type?.getText().includes(type.getText()),
  );
  return !namesType && types.isSame(types.of(laterUses[0]), types.of(unit.type)) ? next : undefined;
}
