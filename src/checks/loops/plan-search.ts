import ts from "#typescript";
import { effectsOf } from "../../effects/queries/index.js";
import type { Analysis } from "../../program/analysis.js";
import { Types } from "../../program/resolve/types.js";
import { isEquality, isJavaScript } from "../../program/syntax/nodes.js";
import { unitAround } from "../../program/syntax/units.js";
import { variableOf } from "../../program/syntax/variables.js";
import { codeOfCondition, type Condition } from "./body.js";
import { readsLastMatch } from "./callees.js";
import { vetCallbacks } from "./callbacks.js";
import { collectionOf, type Collection } from "./collections.js";
import { skipsUndefined } from "./holes.js";
import { isElement, usesElement, usesIndex, type Iteration } from "./iteration.js";
import { LoopTypes } from "./loop-types.js";
import { elementNameOf } from "./names.js";
import { isConstant, isUndefined, skipParentheses } from "./references.js";
import type { Doubt, Form, Plan, Step } from "./rewrites.js";
import type { Search } from "./shapes.js";

const { SyntaxKind, TypeFlags } = ts;

/** Plans `some`, `every`, `find`, `findIndex` and `includes`, the plainest first. */
export function planSearch(analysis: Analysis, iteration: Iteration, search: Search): Plan[] {
  const collection = collectionOf(analysis, iteration);
  // A search may be all that stops an endless iterator.
  if (!collection || collection.kind === "lazy") return [];
  const { form, condition, accumulator, otherwise } = search;
  const fallback = form === "find" && otherwise && !isUndefined(otherwise) ? otherwise : undefined;
  if (fallback && !canFallBack(analysis, search, collection, fallback)) return [];

  const lookup = lookupStep(analysis, iteration, search, collection);
  const test: Step = { method: form === "every" && !negatesCleanly(condition) ? "some" : form, condition };
  // Only arrays have these methods, and a copy made in order to stop early is no gain.
  const steps = [lookup, collection.kind === "finite" ? undefined : test].filter((step) => step !== undefined);
  const written = accumulator?.declaration.type;
  const canAnnotate = accumulator && form !== "find" && !isJavaScript(iteration.loop);
  const annotations = written
    ? [{ node: written }]
    : canAnnotate
      ? [undefined, form === "findIndex" ? "number" : "boolean"]
      : [undefined];
  return steps.flatMap((step) => {
    const vetted = vetStep(analysis, iteration, search, collection, step);
    if (!vetted) return [];
    const isNegated = form === "every" && step.method !== "every";
    const forms: Form[] = step === lookup && form !== "findIndex" ? ["includes"] : isNegated ? [form, "some"] : [form];
    const chain = { iteration, elementName: elementNameOf(analysis, iteration), isSpread: false, steps: [step] };
    const doubt = vetted.doubt ?? (fallback && !analysis.get(LoopTypes).tracksNull ? "types" : undefined);
    return annotations.map((annotation) => ({ chain, forms, isNegated, fallback, annotation, doubt }));
  });
}

function vetStep(
  analysis: Analysis,
  iteration: Iteration,
  { condition, stops }: Search,
  collection: Collection,
  step: Step,
): { readonly doubt?: Doubt } | undefined {
  const code = codeOfCondition(condition);
  const missesHoles =
    ["some", "every", "indexOf"].includes(step.method) && !skipsUndefined(analysis, iteration, condition);
  const holes = missesHoles ? collection.holes : undefined;
  const vetted =
    holes === "seen" ? undefined : vetCallbacks(analysis, iteration, collection, "wanted" in step ? [] : code);
  if (!vetted || vetted.doubt) return vetted;
  const skipsEffects =
    !stops &&
    (code.map((node) => effectsOf(analysis, node)).some(({ pure, mayThrow }) => !pure || mayThrow) ||
      readsLastMatch(analysis, [unitAround(iteration.loop)]));
  return { doubt: holes ? "holes" : skipsEffects ? "skips" : undefined };
}

/** `a < b` does not: its opposite is not `a >= b`, because of `NaN`. */
function negatesCleanly({ tests }: Condition): boolean {
  const isClean = (node: ts.Expression): boolean => {
    const test = skipParentheses(node);
    if (ts.isPrefixUnaryExpression(test)) return test.operator === SyntaxKind.ExclamationToken;
    if (!ts.isBinaryExpression(test)) return false;
    const isLogical = [SyntaxKind.AmpersandAmpersandToken, SyntaxKind.BarBarToken].includes(test.operatorToken.kind);
    return isLogical ? isClean(test.left) && isClean(test.right) : isEquality(test);
  };
  return tests.every(({ expression, isNegated }) => isNegated || isClean(expression));
}

/** A search for one value needs no callback. */
function lookupStep(
  analysis: Analysis,
  iteration: Iteration,
  { form, condition }: Search,
  { kind, type, element }: Collection,
): Step | undefined {
  const types = analysis.get(LoopTypes);
  const wanted = form === "find" ? undefined : comparedValue(iteration, condition);
  if (!wanted || kind === "typed" || !isAtHand(analysis, wanted, iteration.loop)) return undefined;
  if (form === "findIndex") return kind === "array" ? { method: "indexOf", wanted } : undefined;
  // `includes` and `has` find `NaN`, which `===` never does.
  if (!isConstant(wanted) && types.mayBeNaN(element) && types.mayBeNaN(types.of(wanted))) return undefined;
  if (types.builtInName(type)?.endsWith("Set")) return { method: "has", wanted };
  return kind === "array" ? { method: "includes", wanted } : undefined;
}

/** An argument is evaluated even for an empty collection, where `a.b` may throw whatever its type says. */
function isAtHand(analysis: Analysis, wanted: ts.Expression, loop: ts.Node): boolean {
  if (isConstant(wanted)) return true;
  if (ts.isIdentifier(wanted)) return (variableOf(wanted)?.declaration.end ?? Infinity) <= loop.pos;
  if (!ts.isPropertyAccessExpression(wanted)) return false;
  const flags = analysis.get(Types).symbolAt(wanted.name)?.flags ?? 0;
  const isField = wanted.expression.kind === SyntaxKind.ThisKeyword && (flags & ts.SymbolFlags.Property) !== 0;
  return isField || ((flags & ts.SymbolFlags.EnumMember) !== 0 && ts.isIdentifier(wanted.expression));
}

/** The `y` of `x === y`, where it is the same in every round. */
function comparedValue(iteration: Iteration, { declarations, tests }: Condition): ts.Expression | undefined {
  const test = skipParentheses(tests[0].expression);
  const operator = tests[0].isNegated ? SyntaxKind.ExclamationEqualsEqualsToken : SyntaxKind.EqualsEqualsEqualsToken;
  if (
    declarations.length > 0 ||
    tests.length > 1 ||
    !ts.isBinaryExpression(test) ||
    test.operatorToken.kind !== operator
  )
    return undefined;
  const other = isElement(iteration, test.left) ? test.right : isElement(iteration, test.right) ? test.left : undefined;
  return other && !usesElement(iteration, [other]) && !usesIndex(iteration, [other]) ? other : undefined;
}

/** `??` would also replace an element that was found and is nullish, or a hole. */
function canFallBack(
  analysis: Analysis,
  { found, accumulator }: Search,
  { holes }: Collection,
  fallback: ts.Expression,
): boolean {
  const types = analysis.get(LoopTypes);
  const nullish = TypeFlags.VoidLike | (fallback.kind === SyntaxKind.NullKeyword ? 0 : TypeFlags.Null);
  return holes !== "seen" && !types.mayBe(types.of(found), nullish) && (!accumulator || isConstant(fallback));
}
