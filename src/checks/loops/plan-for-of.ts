import ts from "#typescript";
import type { Analysis } from "../../program/analysis.js";
import { isReassigned } from "../../program/syntax/variables.js";
import { collectionOf } from "./collections.js";
import { otherUsesOfCollection, usesIndex, variablesOf, type Iteration } from "./iteration.js";
import { elementNameOf } from "./names.js";
import type { ForOf } from "./rewrites.js";
import { doubtAboutLookup, rebindsCollection } from "./stability.js";

/** Plans `for...of` for an index loop that does nothing with its array but read `xs[i]`. */
export function planForOf(analysis: Analysis, iteration: Iteration): ForOf | undefined {
  const { loop, reads, opening, statements } = iteration;
  if (!ts.isForStatement(loop) || (reads.length === 0 && !opening)) return undefined;
  if (otherUsesOfCollection(iteration, statements).length > 0 || rebindsCollection(iteration)) return undefined;
  const collection = collectionOf(analysis, iteration);
  const needsIndex = usesIndex(iteration, statements);
  if (!collection) return undefined;
  const variables = opening ? variablesOf(opening.declarationList.declarations[0]) : [];
  return {
    kind: "for-of",
    iteration,
    elementName: elementNameOf(analysis, iteration),
    keyword: variables.some(isReassigned) ? "let" : "const",
    needsIndex,
    doubt: collection.isDisguised ? "cast" : doubtAboutLookup(analysis, iteration, [loop.statement]),
  };
}
