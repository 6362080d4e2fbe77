import ts from "#typescript";
import type { Analysis } from "../../program/analysis.js";
import { isFunction } from "../../program/syntax/nodes.js";
import { statementAfter } from "../../program/syntax/statements.js";
import { unitAround } from "../../program/syntax/units.js";
import { writtenArrayType, type Accumulator } from "./accumulator.js";
import { renamesElement, walksInStep } from "./clarity.js";
import { iterationsOf, type Iteration, type Loop } from "./iteration.js";
import { planBuild } from "./plan-build.js";
import { planFold } from "./plan-fold.js";
import { planForOf } from "./plan-for-of.js";
import { planSearch } from "./plan-search.js";
import type { Form, Pipeline, Rewrite } from "./rewrites.js";
import { shapeOf } from "./shapes.js";

/** The clearer forms of a loop, best first. They are yet to be compiled. */
export function candidatesFor(analysis: Analysis, loop: Loop, ignored: readonly Form[]): Rewrite[] {
  return iterationsOf(loop).flatMap((iteration): Rewrite[] => {
    if (renamesElement(iteration)) return [];
    const pipelines = planPipelines(analysis, iteration).filter(
      ({ forms }) => !forms.some((form) => ignored.includes(form)),
    );
    const forOf = ignored.includes("for-of") || walksInStep(iteration) ? undefined : planForOf(analysis, iteration);
    return forOf ? [...pipelines, forOf] : pipelines;
  });
}

function planPipelines(analysis: Analysis, iteration: Iteration): Pipeline[] {
  const shape = shapeOf(iteration);
  if (
    !shape ||
    shape.accumulator?.isContinued ||
    walksInStep(iteration, shape.kind === "build" ? shape.target : undefined)
  )
    return [];
  const { accumulator } = shape;
  const folded = accumulator && returnOf(accumulator, iteration.loop);
  const returns = folded ? [folded, undefined] : [shape.kind === "search" ? shape.finalReturn : undefined];
  return returns.flatMap((finalReturn) => {
    const plans =
      shape.kind === "build"
        ? planBuild(analysis, shape)
        : shape.kind === "search"
          ? planSearch(analysis, iteration, shape)
          : planFold(analysis, iteration, shape, finalReturn !== undefined);
    return plans.map((plan): Pipeline => ({ ...plan, kind: "pipeline", accumulator, finalReturn }));
  });
}

/** The `return` of the variable right after the loop, where the function's signature says all that the variable did. */
function returnOf({ declaration, laterUses }: Accumulator, loop: Loop): ts.ReturnStatement | undefined {
  const next = statementAfter(loop);
  const unit = unitAround(loop);
  if (!next || !ts.isReturnStatement(next) || laterUses.length !== 1 || next.expression !== laterUses[0])
    return undefined;
  if (!isFunction(unit) || !unit.type) return undefined;
  const written = writtenArrayType(declaration);
  const text = typeof written === "object" ? `${written.node.getText()}${written.isElement ? "[]" : ""}` : undefined;
  return text === undefined || text === unit.type.getText() ? next : undefined;
}
