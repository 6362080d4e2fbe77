import ts from "#typescript";
import { effectsOf } from "../../effects/queries/index.js";
import type { Analysis } from "../../program/analysis.js";
import { isJavaScript } from "../../program/syntax/nodes.js";
import { statementsBetween } from "../../program/syntax/statements.js";
import { isWritten } from "../../program/syntax/variables.js";
import { isEmptyArray, type Annotation } from "./accumulator.js";
import { vetCallbacks } from "./callbacks.js";
import { collectionOf } from "./collections.js";
import type { Iteration } from "./iteration.js";
import { LoopTypes, primitiveName } from "./loop-types.js";
import { elementNameOf, freeName } from "./names.js";
import { isEvolving, isInferredFromItself, mayFeedItself } from "./narrowing.js";
import { isConstant, runs, suspends } from "./references.js";
import type { Plan } from "./rewrites.js";
import type { Fold } from "./shapes.js";
import { keepsItsValue } from "./stability.js";

/** Plans `reduce`. `isReturned` says that the variable goes away, which frees its name for the callback. */
export function planFold(analysis: Analysis, iteration: Iteration, fold: Fold, isReturned: boolean): Plan | undefined {
  const types = analysis.get(LoopTypes);
  const { loop } = iteration;
  const { accumulator, seed, declarations, update } = fold;
  const { declaration, variable } = accumulator;
  const collection = collectionOf(analysis, iteration);
  const type = types.of(declaration.name);
  const primitive = primitiveName(type);
  // Assignments narrow a variable of a union type, and not the parameter that would stand for it.
  if (!collection || !type || isEvolving(variable) || (type.isUnion() && !primitive)) return undefined;
  const isSpread = collection.kind !== "array" && collection.kind !== "typed";
  // The overloads of `reduce` do not combine over a union of arrays.
  if (isSpread ? !types.canIterate(loop) : collection.type.isUnion()) return undefined;
  const code = [...declarations, update.right];
  const vetted = vetCallbacks(analysis, iteration, collection, code);
  if (!vetted) return undefined;

  const written: Annotation | undefined = declaration.type && { node: declaration.type };
  const nameable = written ?? (isJavaScript(loop) ? undefined : primitive);
  const isCircular =
    !written &&
    (isInferredFromItself(analysis, loop, code) ||
      mayFeedItself(analysis, loop, [iteration.collection, seed, ...code]));
  if (isCircular && !nameable) return undefined;
  // Where the seed fits the element type, the compiler takes the overload whose result has that type.
  const fitsElement = types.isAssignable(types.of(seed), collection.element) && !types.isSame(type, collection.element);
  const needsArgument =
    fitsElement || (written !== undefined && !primitive) || (!primitive && !types.isSame(types.of(seed), type));
  const isUntyped = needsArgument && !nameable && types.isChecked(loop);

  const elementName = elementNameOf(analysis, iteration);
  const candidates = [...accumulatorNames(update, primitive), "acc"].filter((name) => name !== elementName);
  const parameter = isReturned ? variable.name : freeName(analysis, loop, candidates);
  const typeArgument = needsArgument ? nameable : undefined;
  const isShownByArgument =
    typeArgument !== undefined && !accumulator.isPublic && !isInferredFromItself(analysis, loop, code);
  return {
    chain: { iteration, elementName, isSpread, steps: [{ method: "reduce", fold, parameter, typeArgument }] },
    forms: ["reduce"],
    annotation: isCircular ? nameable : isShownByArgument ? undefined : written,
    doubt: vetted.doubt ?? (!canDelaySeed(analysis, iteration, fold) ? "order" : isUntyped ? "types" : undefined),
  };
}

function accumulatorNames({ operatorToken }: ts.BinaryExpression, primitive: string | undefined): string[] {
  if (primitive === "string") return ["text", "result"];
  if (operatorToken.kind === ts.SyntaxKind.PlusEqualsToken) return ["sum", "total"];
  return operatorToken.kind === ts.SyntaxKind.AsteriskEqualsToken ? ["product"] : ["result"];
}

/** As an argument of `reduce`, the seed is evaluated after the collection and all that stood between the two. */
function canDelaySeed(analysis: Analysis, { loop, collection }: Iteration, { accumulator, seed }: Fold): boolean {
  const passed = [...statementsBetween(accumulator.statement, loop), collection];
  if (isConstant(seed) || isEmptyArray(seed) || (ts.isIdentifier(seed) && keepsItsValue(analysis, seed, passed)))
    return true;
  const [own, ...others] = [seed, ...passed].map((node) => effectsOf(analysis, node));
  const isAssigning = runs([seed, ...passed], (node) => suspends(node) || (ts.isExpression(node) && isWritten(node)));
  const mayLeave = runs(passed, (node) => ts.isReturnStatement(node) || ts.isBreakOrContinueStatement(node));
  return (
    !isAssigning &&
    own.pure &&
    others.every(({ pure }) => pure) &&
    !(own.mayThrow && (mayLeave || others.some(({ mayThrow }) => mayThrow)))
  );
}
