import { isTypeReference } from "#ts-api-utils";
import ts from "#typescript";
import {
  COLLECTS,
  GIVES_ITSELF,
  INTERRUPTS,
  LOOKS_AT_ERROR,
  MAPS,
  PIPES,
  REMOVES,
  RUNNERS,
} from "../../knowledge/results/vocabulary.js";
import type { Analysis } from "../../program/analysis.js";
import { Memory, type AnswerKind } from "../../program/edits/memory.js";
import { Types } from "../../program/resolve/types.js";
import { isFunctionLiteral } from "../../program/syntax/nodes.js";
import {
  alternativesOf,
  calledName,
  isShortCircuit,
  receiverOf,
  returnedExpressions,
} from "../../program/syntax/values.js";
import { referencesTo, variableOf } from "../../program/syntax/variables.js";
import { ResultCandidates } from "./candidates.js";
import { mayFail, ResultTypes, type Result } from "./result-types.js";

const IS_RESULT: AnswerKind<{ readonly holds: boolean }> = {};

export interface DroppedResult {
  readonly node: ts.Expression;
  readonly result: Result;
  /** Whether it is a whole array of them. */
  readonly isMany: boolean;
}

/** The Results and lazy values that an expression makes and nobody gets, when its own value is not used. */
export function droppedResults(analysis: Analysis, expression: ts.Expression): DroppedResult[] {
  return discardedParts(expression).flatMap((node) => droppedBy(analysis, node) ?? []);
}

function discardedParts(expression: ts.Expression): ts.Expression[] {
  const found: ts.Expression[] = [];
  const pending = [expression];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (ts.isParenthesizedExpression(next)) pending.push(next.expression);
    else if (ts.isConditionalExpression(next)) pending.push(next.whenFalse, next.whenTrue);
    else if (!ts.isBinaryExpression(next)) found.push(next);
    else if (isSequencing(next.operatorToken.kind)) pending.push(next.right, next.left);
  }
  return found;
}

/** These operators can tell no more of a Result than that it is there. */
function isSequencing(operator: ts.SyntaxKind): boolean {
  return operator === ts.SyntaxKind.CommaToken || isShortCircuit(operator);
}

function droppedBy(analysis: Analysis, node: ts.Expression): DroppedResult | undefined {
  const makers = makersOf(node).filter((maker) => isMadeHere(maker, node));
  if (makers.length === 0) return undefined;
  const { checker } = analysis;
  const types = analysis.get(ResultTypes);
  const mayCollect = makers.some((maker) => ts.isCallExpression(maker) && COLLECTS.has(calledName(maker) ?? ""));
  if (!mayCollect && !isResult(analysis, node)) return undefined;

  const type = analysis.get(Types).of(node);
  if (!type) return undefined;
  const isLost = (dropped: Result): boolean =>
    dropped.timing === "lazy" || (mayFail(dropped) && !makers.every((maker) => isHandled(analysis, maker)));
  const result = types.of(type);
  if (result) return isLost(result) ? { node, result, isMany: false } : undefined;
  const list = mayCollect ? checker.getAwaitedType(type) : undefined;
  if (!list || !isTypeReference(list) || !(checker.isArrayType(list) || checker.isTupleType(list))) return undefined;
  const element = checker
    .getTypeArguments(list)
    .map((item) => types.of(item))
    .find(Boolean);
  return element && isLost(element) ? { node, result: element, isMany: true } : undefined;
}

function isResult(analysis: Analysis, node: ts.Expression): boolean {
  return analysis.get(Memory).remember(IS_RESULT, node, () => {
    const type = analysis.get(ResultCandidates).mayBe(node) ? analysis.get(Types).of(node) : undefined;
    return { holds: !!type && !!analysis.get(ResultTypes).of(type) };
  }).holds;
}

/** What stands behind `await`, casts and branches. */
function makersOf(expression: ts.Expression): ts.Expression[] {
  return alternativesOf(expression).flatMap((value) =>
    ts.isAwaitExpression(value) || ts.isAssertionExpression(value) ? makersOf(value.expression) : [value],
  );
}

/** A value that is stored somewhere is not lost, unless this `await` is all that its variable is for. */
function isMadeHere(maker: ts.Expression, whole: ts.Expression): boolean {
  if (ts.isIdentifier(maker)) return ts.isAwaitExpression(whole) && onlyUseOf(maker) !== undefined;
  if (ts.isYieldExpression(maker)) return maker.asteriskToken !== undefined && !interrupts(maker.expression);
  if (ts.isCallExpression(maker)) return !REMOVES.has(calledName(maker) ?? "");
  return ts.isNewExpression(maker) || ts.isTaggedTemplateExpression(maker);
}

function interrupts(work: ts.Expression | undefined): boolean {
  return work !== undefined && ts.isCallExpression(work) && INTERRUPTS.has(calledName(work) ?? "");
}

/** The declaration of a local variable or parameter that is read here and nowhere else. */
function onlyUseOf(use: ts.Identifier): ts.VariableDeclaration | ts.ParameterDeclaration | undefined {
  const variable = variableOf(use);
  const declaration = variable?.declaration;
  if (!declaration || !(ts.isVariableDeclaration(declaration) || ts.isParameter(declaration))) return undefined;
  const isShared = ts.getCombinedModifierFlags(declaration) & (ts.ModifierFlags.Export | ts.ModifierFlags.Ambient);
  return isShared || referencesTo(variable).length > 1 ? undefined : declaration;
}

/** Whether every way to the value ends by looking at the error, or leaves the Result in a variable that is used later. */
export function isHandled(analysis: Analysis, value: ts.Expression): boolean {
  const seen = new Set<ts.Expression>([value]);
  for (const step of seen) {
    const before = stepsBefore(analysis, step);
    if (!before) return false;
    for (const earlier of before.flatMap(makersOf)) seen.add(earlier);
  }
  return true;
}

/** What must be handled for this to be; nothing more where it is itself, and `undefined` where it is not. */
function stepsBefore(analysis: Analysis, step: ts.Expression): readonly ts.Expression[] | undefined {
  if (ts.isIdentifier(step)) {
    const declaration = onlyUseOf(step);
    return declaration ? declaration.initializer && [declaration.initializer] : [];
  }
  if (ts.isPropertyAccessExpression(step)) return [];
  if (ts.isArrayLiteralExpression(step))
    return step.elements.map((item) => (ts.isSpreadElement(item) ? item.expression : item));
  if (isFunctionLiteral(step)) return returnedExpressions(step.body);
  if (!ts.isCallExpression(step)) return undefined;

  const name = calledName(step) ?? "";
  const receiver = receiverOf(step);
  const last = step.arguments.at(-1);
  if (LOOKS_AT_ERROR.has(name)) return [];
  if (receiver && (GIVES_ITSELF.has(name) || name === "catch" || name === "finally")) {
    return isValue(analysis, receiver) ? [receiver] : undefined;
  }
  const source = mappedSourceOf(step);
  if (source && isValue(analysis, source) && !nestsResult(analysis, step)) return [source];
  if (RUNNERS.has(name)) {
    // Keeping a lazy value does not keep the outcome of this run.
    const lazy = last ?? receiver;
    return lazy && ts.isCallExpression(lazy) ? [lazy] : undefined;
  }
  // `pipe(task, mapLeft(log))()` runs what its callee builds.
  if (ts.isCallExpression(step.expression)) return [step.expression];
  if (last && PIPES.has(name)) return ts.isCallExpression(last) ? [last] : undefined;
  if (last && name === "all") return [last];
  if (!last || !isFunctionLiteral(last) || !receiver) return undefined;
  if (name === "then") return [last];
  const list = COLLECTS.has(name) ? analysis.get(Types).of(receiver) : undefined;
  return list && analysis.checker.isArrayLikeType(list) ? [last] : undefined;
}

/** The `x` of `x.map(f)`, `pipe(x, E.map(f))` and `E.map(x, f)`, which has every failure that the outcome has. */
function mappedSourceOf(call: ts.CallExpression): ts.Expression | undefined {
  const isMap = (node: ts.Expression): boolean => ts.isCallExpression(node) && MAPS.has(calledName(node) ?? "");
  const [first, ...rest] = call.arguments;
  if (isMap(call)) return rest.length > 0 ? first : receiverOf(call);
  if (!PIPES.has(calledName(call) ?? "") || call.arguments.length === 0 || !rest.every(isMap)) return undefined;
  if (isMap(first)) return receiverOf(call);
  return rest.length > 0 ? first : undefined;
}

/** What the callback of a `map` returns is lost with the outcome, and may be a failure of its own. */
function nestsResult(analysis: Analysis, call: ts.CallExpression): boolean {
  const types = analysis.get(Types);
  const callbacks = call.arguments.flatMap((given) => (ts.isCallExpression(given) ? given.arguments : [given]));
  const signatures = callbacks.flatMap((callback) => types.callSignatures(types.of(callback)));
  return signatures.some((signature) => analysis.get(ResultTypes).of(signature.getReturnType()));
}

/** Tells `result.tap(f)` from `Either.tap(f)`. */
function isValue(analysis: Analysis, receiver: ts.Expression): boolean {
  return analysis.get(ResultTypes).at(receiver) !== undefined;
}
