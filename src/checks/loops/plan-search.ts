import ts from "#typescript";
import { effectsOf } from "../../effects/queries/index.js";
import type { Analysis } from "../../program/analysis.js";
import { findAll, isEquality, isJavaScript } from "../../program/syntax/nodes.js";
import { isAssignmentTarget } from "../../program/syntax/variables.js";
import { codeOfCondition, type Condition } from "./body.js";
import { vetCallbacks } from "./callbacks.js";
import { collectionOf, type Collection } from "./collections.js";
import { isElement, usesElement, usesIndex, type Iteration } from "./iteration.js";
import { LoopTypes, primitiveName } from "./loop-types.js";
import { elementNameOf } from "./names.js";
import { infersPredicate, isEvolving, isInferredFromItself, mayFeedItself, narrowedBy } from "./narrowing.js";
import { isConstant, isPath, isUndefined, skipParentheses, stepsOf } from "./references.js";
import type { Form, Plan, Step } from "./rewrites.js";
import type { Search } from "./shapes.js";

const { SyntaxKind, TypeFlags } = ts;

/** Plans `some`, `every`, `find`, `findIndex` and `includes`. */
export function planSearch(analysis: Analysis, iteration: Iteration, search: Search): Plan | undefined {
  const types = analysis.get(LoopTypes);
  const { form, condition, accumulator, otherwise, stops } = search;
  const collection = collectionOf(analysis, iteration);
  // A search may be all that stops an endless iterator.
  if (!collection || collection.kind === "lazy") return undefined;
  const { loop } = iteration;
  const code = codeOfCondition(condition);
  const lookup = lookupStep(analysis, iteration, search, collection);
  const isNegated = form === "every" && (lookup !== undefined || !negatesCleanly(condition));
  const step: Step = lookup ?? { method: isNegated ? "some" : form, condition };
  const skipsHoles = collection.kind === "sparse" && !form.startsWith("find");
  const isSpread = skipsHoles || (collection.kind === "finite" && step.method !== "has");
  if ((isSpread && !types.canIterate(loop)) || (step.method !== "has" && !types.arraysHave(step.method, loop)))
    return undefined;

  if (collection.kind === "typed" && form.startsWith("find") && !givesBoolean(types, condition)) return undefined;

  const fallback = form === "find" && otherwise && !isUndefined(otherwise) ? otherwise : undefined;
  if (form === "find" && !canFind(analysis, iteration, search, collection, fallback)) return undefined;
  const vetted = vetCallbacks(analysis, iteration, collection, lookup ? [] : code);
  if (!vetted) return undefined;

  const written = accumulator?.declaration.type;
  const isCircular =
    !written &&
    (isInferredFromItself(analysis, loop, code) ||
      (!!accumulator && mayFeedItself(analysis, loop, [iteration.collection, ...code])));
  if (isCircular && (!accumulator || form === "find" || isJavaScript(loop))) return undefined;
  // An unannotated constant would pass on what `every` narrows the array to.
  const narrowsArray = step.method === "every" && collection.element.isUnion() && !!accumulator && !isJavaScript(loop);
  const annotation = written
    ? { node: written }
    : isCircular || narrowsArray
      ? form === "findIndex"
        ? "number"
        : "boolean"
      : undefined;
  const skipsEffects =
    !stops && code.map((node) => effectsOf(analysis, node)).some(({ pure, mayThrow }) => !pure || mayThrow);
  const forms: Form[] = lookup && form !== "findIndex" ? ["includes"] : isNegated ? [form, "some"] : [form];
  return {
    chain: { iteration, elementName: elementNameOf(analysis, iteration), isSpread, steps: [step] },
    forms,
    isNegated,
    fallback,
    annotation,
    doubt: vetted.doubt ?? (skipsEffects ? "skips" : fallback && !types.tracksNull ? "types" : undefined),
  };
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

/** The `find` and `findIndex` of a typed array take no other result from their callback. */
function givesBoolean(types: LoopTypes, { tests }: Condition): boolean {
  return tests.every(({ expression, isNegated }) => {
    // The opposite of `!x` is written `x`.
    const operands = findAll(isNegated ? [expression] : [], ts.isPrefixUnaryExpression)
      .filter(({ operator }) => operator === SyntaxKind.ExclamationToken)
      .map(({ operand }) => operand);
    return (isNegated ? operands : [expression]).every((node) => primitiveName(types.of(node)) === "boolean");
  });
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
  if (!wanted || kind === "sparse" || kind === "typed" || type.isUnion()) return undefined;
  const { pure, mayThrow } = effectsOf(analysis, wanted);
  if (!pure || mayThrow || !types.isAssignable(types.of(wanted), element)) return undefined;
  if (form === "findIndex") return { method: "indexOf", wanted };
  // `includes` and `has` find `NaN`, which `===` never does.
  if (!isConstant(wanted) && types.mayBeNaN(element) && types.mayBeNaN(types.of(wanted))) return undefined;
  if (types.builtInName(type)?.endsWith("Set")) return { method: "has", wanted };
  return types.arraysHave("includes", iteration.loop) ? { method: "includes", wanted } : undefined;
}

/** The `y` of `x === y`, where it is the same in every round and safe to evaluate for an empty collection. */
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
  if (!other || usesElement(iteration, [other]) || usesIndex(iteration, [other])) return undefined;
  const isSafePath =
    isPath(other) &&
    stepsOf(other).every((step) => !ts.isElementAccessExpression(step) && !ts.isNonNullExpression(step.parent));
  return isConstant(other) || isSafePath ? other : undefined;
}

function canFind(
  analysis: Analysis,
  iteration: Iteration,
  { condition, found, accumulator }: Search,
  { kind, element }: Collection,
  fallback: ts.Expression | undefined,
): boolean {
  const types = analysis.get(LoopTypes);
  if (fallback) {
    // `??` would also replace an element that was found and is nullish, or a hole.
    const nullish = TypeFlags.VoidLike | (fallback.kind === SyntaxKind.NullKeyword ? 0 : TypeFlags.Null);
    if (kind === "sparse" || types.mayBe(types.of(found), nullish)) return false;
    if (accumulator && !isConstant(fallback)) return false;
  }
  const isNarrowed =
    narrowedBy(analysis, condition, [found]).length > 0 && !infersPredicate(analysis, iteration, condition);
  if (!accumulator) {
    const unit = ts.findAncestor(found, ts.isFunctionLike);
    const expected = types.expectedAt(found);
    return !isNarrowed || (!!unit?.type && types.isAssignable(element, expected));
  }
  if (isNarrowed) return false;
  const { variable, declaration, laterUses } = accumulator;
  if (declaration.type) return !!declaration.initializer || types.mayBe(types.of(declaration.name), TypeFlags.VoidLike);
  if (isEvolving(variable)) return !laterUses.some(isAssignmentTarget) && types.tracksNull;
  return types.isSame(types.of(declaration.name), element);
}
