import ts from "#typescript";
import { actionsOf } from "../../effects/queries/index.js";
import type { Analysis } from "../../program/analysis.js";
import { findAll } from "../../program/syntax/nodes.js";
import { unitAround } from "../../program/syntax/units.js";
import { isAssignmentTarget, isReference, isWritten, variableOf } from "../../program/syntax/variables.js";
import { mayRecur } from "./callees.js";
import type { Collection } from "./collections.js";
import { otherUsesOfCollection, type Iteration } from "./iteration.js";
import { isPath, runs, suspends } from "./references.js";
import type { Doubt } from "./rewrites.js";
import { doubtAboutLookup, mayDisturb, rebindsCollection } from "./stability.js";

/**
 * Checks that code of a loop can move into callbacks. There is no answer where it plainly cannot.
 * `isInStep` says that the method pulls one element for each call of its callback, exactly as the loop does.
 */
export function vetCallbacks(
  analysis: Analysis,
  iteration: Iteration,
  { kind, holder, isDisguised }: Collection,
  moved: readonly ts.Node[],
  isInStep = false,
): { readonly doubt?: Doubt } | undefined {
  const code = [...patternCode(iteration), ...moved];
  if (runs(code, isTiedToItsPlace) || hidesOwnName(iteration) || rebindsCollection(iteration)) return undefined;
  if (findAll(code, isReference).some((name) => isAssignmentTarget(name) && isHeadVariable(name, iteration)))
    return undefined;
  // A loop is the place for changes. A callback would hide them.
  if (code.some((node) => actionsOf(analysis, node).mutates)) return undefined;
  if (!isInStep) {
    if (mayDisturb(analysis, code, holder)) {
      return isPath(holder) && otherUsesOfCollection(iteration, code, holder).length > 0
        ? undefined
        : { doubt: "changes" };
    }
    if (kind === "lazy") return { doubt: "lazy" };
  }
  if (isDisguised) return { doubt: "cast" };
  return {
    doubt:
      doubtAboutLookup(analysis, iteration, code) ?? (mayRecur(analysis, iteration.loop, code) ? "stack" : undefined),
  };
}

/** The defaults and computed keys in the pattern that takes the element apart. */
export function patternCode({ binding }: Iteration): ts.Node[] {
  return findAll(binding ? [binding] : [], ts.isBindingElement).flatMap(({ initializer, propertyName }) => [
    ...(propertyName && ts.isComputedPropertyName(propertyName) ? [propertyName.expression] : []),
    ...(initializer ? [initializer] : []),
  ]);
}

/** Code that waits cannot be in a callback, and code that assigns has no business there. */
function isTiedToItsPlace(node: ts.Node): boolean {
  if (ts.isIdentifier(node) && isReference(node) && (node.text === "arguments" || node.text === "eval")) return true;
  return suspends(node) || (ts.isExpression(node) && isWritten(node));
}

function isHeadVariable(name: ts.Identifier, { binding, index }: Iteration): boolean {
  const variable = variableOf(name);
  return variable !== undefined && (variable === index || variable.declaration === binding?.parent);
}

/** Blocks may declare a name again, but the one body of a callback may not. */
function hidesOwnName({ loop }: Iteration): boolean {
  const names = findAll([loop], ts.isIdentifier).filter((name) => {
    const { parent } = name;
    const isDeclared = (ts.isVariableDeclaration(parent) || ts.isBindingElement(parent)) && parent.name === name;
    return isDeclared && unitAround(name) === unitAround(loop);
  });
  return new Set(names.map(({ text }) => text)).size < names.length;
}
