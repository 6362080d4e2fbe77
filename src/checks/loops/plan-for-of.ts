import ts from "#typescript";
import type { Analysis } from "../../program/analysis.js";
import { isReassigned } from "../../program/syntax/variables.js";
import { collectionOf } from "./collections.js";
import { otherUsesOfCollection, usesIndex, variablesOf, type Iteration } from "./iteration.js";
import { LoopTypes } from "./loop-types.js";
import { elementNameOf } from "./names.js";
import { gainsNarrowing, mayFeedItself } from "./narrowing.js";
import type { ForOf } from "./rewrites.js";
import { doubtAboutLookup, rebindsCollection } from "./stability.js";

/** Plans `for...of` for an index loop that does nothing with its array but read `xs[i]`. */
export function planForOf(analysis: Analysis, iteration: Iteration): ForOf | undefined {
  const { loop, reads, opening, statements } = iteration;
  if (!ts.isForStatement(loop) || (reads.length === 0 && !opening)) return undefined;
  if (otherUsesOfCollection(iteration, statements).length > 0 || rebindsCollection(iteration)) return undefined;
  const types = analysis.get(LoopTypes);
  const collection = collectionOf(analysis, iteration);
  const needsIndex = usesIndex(iteration, statements);
  if (!collection) return undefined;
  if ((needsIndex || !types.isArray(collection.type)) && !types.canIterate(loop)) return undefined;
  const variables = opening ? variablesOf(opening.declarationList.declarations[0]) : [];
  const changesTypes = (): boolean =>
    gainsNarrowing(analysis, iteration) || (!opening && mayFeedItself(analysis, loop, [iteration.collection]));
  return {
    kind: "for-of",
    iteration,
    elementName: elementNameOf(analysis, iteration),
    keyword: variables.some(isReassigned) ? "let" : "const",
    needsIndex,
    doubt: doubtAboutLookup(analysis, iteration, [loop.statement]) ?? (changesTypes() ? "types" : undefined),
  };
}
