import ts from "#typescript";
import { effectsOf } from "../../effects/queries/index.js";
import type { Analysis } from "../../program/analysis.js";
import { Types } from "../../program/resolve/types.js";
import { isElision, isFunction } from "../../program/syntax/nodes.js";
import { statementsBetween } from "../../program/syntax/statements.js";
import { unitAround } from "../../program/syntax/units.js";
import { isAssignmentTarget } from "../../program/syntax/variables.js";
import { writtenArrayType, type Accumulator } from "./accumulator.js";
import { codeOfCondition, type Condition } from "./body.js";
import { patternCode, vetCallbacks } from "./callbacks.js";
import { collectionOf, type Collection } from "./collections.js";
import { mayHaveHoles } from "./holes.js";
import { elementVariable, isElement, usesIndex, variablesOf, type Iteration } from "./iteration.js";
import { isAny, LoopTypes } from "./loop-types.js";
import { elementNameOf } from "./names.js";
import { infersPredicate, isInferredFromItself, mayFeedItself, narrowedBy } from "./narrowing.js";
import { isConstant, refersTo, skipParentheses, usesOf } from "./references.js";
import type { Doubt, Form, Plan, Step, Value } from "./rewrites.js";
import type { Additions, Build } from "./shapes.js";
import { mayDisturb } from "./stability.js";

/** Plans `map`, `filter` and `flatMap`. */
export function planBuild(analysis: Analysis, { accumulator, additions }: Build): Plan | undefined {
  const types = analysis.get(LoopTypes);
  const { declaration, statement } = accumulator;
  const { loop, collection, statements } = additions.iteration;
  const annotation = writtenArrayType(declaration);
  const declared = types.of(declaration.name);
  if (!types.isPlainArray(declared)) return undefined;
  const plan = planChain(analysis, additions, annotation ? types.elementOf(declared) : undefined, []);
  if (!plan) return undefined;
  if (
    !annotation &&
    (isInferredFromItself(analysis, loop, statements) || mayFeedItself(analysis, loop, [collection, ...statements]))
  )
    return undefined;
  const isSized =
    ts.isNewExpression(declaration.initializer as ts.Node) || ts.isCallExpression(declaration.initializer as ts.Node);
  const isResized = isSized && mayDisturb(analysis, statementsBetween(statement, loop), collection);
  const keepsType = annotation !== undefined || keepsInferredType(analysis, accumulator, additions);
  return { ...plan, annotation, doubt: plan.doubt ?? (isResized ? "changes" : keepsType ? undefined : "types") };
}

/** `wanted` is the element type that the source asks for. `taken` holds the element names of outer loops. */
function planChain(
  analysis: Analysis,
  additions: Additions,
  wanted: ts.Type | undefined,
  taken: readonly string[],
): Plan | undefined {
  const types = analysis.get(LoopTypes);
  const { iteration, condition, added } = additions;
  const collection = collectionOf(analysis, iteration);
  // What an inner iterator does between its elements is not among the code that is vetted.
  if (!collection || (collection.kind === "lazy" && taken.length > 0)) return undefined;
  const elementName = elementNameOf(analysis, iteration, taken);
  const inner = added.kind === "loop" ? planChain(analysis, added.inner, wanted, [...taken, elementName]) : undefined;
  const value = inner ? valueOfChain(inner, analysis) : valueOf(analysis, added);
  if (!value) return undefined;

  const isSplit = condition && canSplit(analysis, additions, condition, collection, wanted);
  const steps = stepsFor(additions, value, !!isSplit, collection);
  const methods = steps.map(({ method }) => method);
  const isSpread = methods[0] !== "from" && (collection.kind !== "array" || steps.length === 0);
  const isAvailable = methods.every((method) =>
    method === "from" ? types.hasArrayFrom(iteration.loop) : types.arraysHave(method, iteration.loop),
  );
  if (!isAvailable || (isSpread && !types.canIterate(iteration.loop))) return undefined;

  const [tests, values] = [codeOfCondition(condition), valueCode(additions)];
  const isInStep =
    ts.isForOfStatement(iteration.loop) && !iteration.index && (steps.length === 0 || methods[0] === "from");
  const isCopied = isSpread || methods[0] === "from";
  const vetted = vetCallbacks(analysis, iteration, collection, [...tests, ...values], { isInStep, isCopied });
  if (!vetted) return undefined;
  const reorders = steps.length > 1 && !commute(analysis, tests, values);
  const doubt: Doubt | undefined = vetted.doubt ?? inner?.doubt ?? (reorders ? "order" : undefined);
  const forms = [...steps.map(formOf), ...(inner?.chain.steps.length ? inner.forms : [])];
  return { chain: { iteration, elementName, isSpread, steps }, forms: forms.length > 0 ? forms : ["map"], doubt };
}

function formOf({ method }: Step): Form {
  if (method === "filter") return method;
  return method === "flat" || method === "flatMap" ? "flatMap" : "map";
}

/** `flatMap` makes its own copy, so an inner array that is passed on whole needs none. */
function valueOfChain({ chain }: Plan, analysis: Analysis): Value {
  const isWhole = chain.steps.length === 0 && collectionOf(analysis, chain.iteration)?.kind === "array";
  return isWhole ? { kind: "expression", expression: chain.iteration.collection } : { kind: "chain", chain };
}

function valueOf(analysis: Analysis, added: Additions["added"]): Value | undefined {
  const types = analysis.get(LoopTypes);
  if (added.kind === "loop") return undefined;
  if (added.kind === "items") return { kind: "list", expressions: added.expressions };
  const { kind, expression } = added;
  // `flatMap` flattens true arrays only, and skips their holes.
  const isFlattened = (): boolean => types.isArray(types.of(expression)) && !mayHaveHoles(analysis, expression);
  return kind === "item" || isFlattened() ? { kind: "expression", expression } : undefined;
}

function valueCode({ declarations, added }: Additions): ts.Node[] {
  if (added.kind !== "loop")
    return [...declarations, ...(added.kind === "items" ? added.expressions : [added.expression])];
  const { iteration, condition } = added.inner;

  return [
    ...declarations,
    iteration.collection,
    ...patternCode(iteration),
    ...codeOfCondition(condition),
    ...valueCode(added.inner),
  ];
}

/** Whether the loop adds its element as it is, or all that its element holds. */
function passesElementOn({ iteration, declarations, added }: Additions, value?: Value): boolean {
  if (declarations.length > 0 || added.kind === "items") return false;
  if (added.kind !== "loop") return isElement(iteration, added.expression);
  return value?.kind === "expression" && isElement(iteration, value.expression);
}

function stepsFor(additions: Additions, value: Value, isSplit: boolean, collection: Collection): Step[] {
  const { condition, declarations, added } = additions;
  if (condition && !isSplit) {
    const list: Value = added.kind === "item" ? { kind: "list", expressions: [added.expression] } : value;
    return [{ method: "flatMap", condition, declarations, value: list }];
  }
  const filter: Step[] = condition ? [{ method: "filter", condition }] : [];
  if (passesElementOn(additions, value)) return added.kind === "item" ? filter : [...filter, { method: "flat" }];
  const mapping = collection.kind === "array" || condition ? "map" : "from";
  return [...filter, { method: added.kind === "item" ? mapping : "flatMap", declarations, value }];
}

/** Whether the test can have a callback of its own: what follows needs none of its names, narrowing or positions. */
function canSplit(
  analysis: Analysis,
  additions: Additions,
  condition: Condition,
  collection: Collection,
  wanted: ts.Type | undefined,
): boolean {
  const { iteration, added } = additions;
  const code = valueCode(additions);
  const declared = condition.declarations
    .filter(ts.isVariableStatement)
    .flatMap(({ declarationList }) => declarationList.declarations.flatMap(variablesOf));
  if (usesIndex(iteration, code) || declared.some((variable) => usesOf(variable, code).length > 0)) return false;
  if (!isSimpleBinding(iteration)) return false;
  const narrowed = narrowedBy(analysis, condition, code);
  if (narrowed.length === 0) return true;
  if (
    added.kind === "item" &&
    passesElementOn(additions) &&
    analysis.get(LoopTypes).isAssignable(collection.element, wanted)
  )
    return true;
  const isOfElement = (path: ts.Expression): boolean =>
    refersTo(path, elementVariable(iteration)) ||
    (ts.isPropertyAccessExpression(path) && refersTo(path.expression, elementVariable(iteration)));
  return narrowed.every(isOfElement) && infersPredicate(analysis, iteration, condition);
}

/** A name, or a flat pattern from which each callback can take the names it needs. */
function isSimpleBinding({ binding }: Iteration): boolean {
  if (!binding || ts.isIdentifier(binding)) return true;
  return [...binding.elements].every((part) => {
    return (
      isElision(part) ||
      (ts.isIdentifier(part.name) &&
        !part.initializer &&
        !part.dotDotDotToken &&
        !(part.propertyName && ts.isComputedPropertyName(part.propertyName)))
    );
  });
}

/** Whether nobody can tell if all of `first` runs before any of `second`. */
function commute(analysis: Analysis, first: readonly ts.Node[], second: readonly ts.Node[]): boolean {
  const [a, b] = [first, second].map((code) => code.map((node) => effectsOf(analysis, node)));
  return (
    [...a, ...b].every(({ pure }) => pure) &&
    !(a.some(({ mayThrow }) => mayThrow) && b.some(({ mayThrow }) => mayThrow))
  );
}

/** With no type written, the array's type came from what was pushed, and now comes from what the callback returns. */
function keepsInferredType(
  analysis: Analysis,
  { laterUses, isPublic, declaration }: Accumulator,
  additions: Additions,
): boolean {
  const types = analysis.get(LoopTypes);
  if (!types.isChecked(declaration)) return true;
  const item = itemTypeOf(analysis, additions);
  if (!item || isPublic) return false;
  return laterUses.every((use) => {
    if (isAssignmentTarget(use)) return false;
    const unit = unitAround(use);
    if (ts.isReturnStatement(use.parent) && isFunction(unit) && unit.type) {
      const expected = types.expectedAt(use);
      if (types.isPlainArray(expected) && types.isAssignable(item, types.elementOf(expected))) return true;
    }
    const before = types.elementOf(types.of(use));
    return isAny(before) ? isAny(item) : types.isSame(before, item);
  });
}

function itemTypeOf(analysis: Analysis, { added }: Additions): ts.Type | undefined {
  const types = analysis.get(LoopTypes);
  if (added.kind === "loop") return itemTypeOf(analysis, added.inner);
  if (added.kind === "items") return undefined;
  const type = types.of(added.expression);
  if (added.kind === "array") return types.elementOf(type);
  const isWidened = type && isConstant(skipParentheses(added.expression));
  return analysis
    .get(Types)
    .ask((checker) => type && checker.getWidenedType(isWidened ? checker.getBaseTypeOfLiteralType(type) : type));
}
