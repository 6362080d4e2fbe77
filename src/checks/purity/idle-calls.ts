import ts from "#typescript";
import { effectsOf, keptFindings, mayDroppedCallAct, readsChangingState } from "../../effects/queries/index.js";
import type { Analysis } from "../../program/analysis.js";
import { Memory, type AnswerKind } from "../../program/edits/memory.js";
import { codeOf } from "../../program/resolve/callees.js";
import { Declarations } from "../../program/resolve/declarations.js";
import { KnownFunctions, namesWith } from "../../program/resolve/known-functions.js";
import { Types } from "../../program/resolve/types.js";
import { isPrimitiveLiteral } from "../../program/syntax/annotations.js";
import { contains, isFunction, isFunctionLiteral } from "../../program/syntax/nodes.js";
import { calledName, isDiscarded, receiverOf, returnedExpressions } from "../../program/syntax/values.js";
import { weakly } from "../../support/memo.js";
import { ResultTypes } from "../results/result-types.js";

const NO_VALUE = ts.TypeFlags.VoidLike | ts.TypeFlags.Never | ts.TypeFlags.Any;

const CALLEE: AnswerKind<{ readonly declaration: ts.Node | undefined }> = {};

export interface IdleCall {
  readonly call: ts.CallExpression;
  readonly isGenerator: boolean;
}

/** The call, if it does nothing but give a value that is dropped. */
export function idleCallOf(analysis: Analysis, call: ts.Node): IdleCall | undefined {
  if (!ts.isCallExpression(call) || !isDiscarded(call) || call.expression.kind === ts.SyntaxKind.SuperKeyword)
    return undefined;
  const declaration = calleeOf(analysis, call);
  const code = declaration && codeOf(declaration);
  if (code && isFunction(code) && code.asteriskToken) return { call, isGenerator: true };
  if ((declaration && givesNothing(code ?? declaration)) || isProbe(ts.findAncestor(call, ts.isStatement) ?? call))
    return undefined;
  if (code && receiverOf(call)?.kind === ts.SyntaxKind.SuperKeyword && isPlaceholder(code)) return undefined;
  // A lodash chain runs its callbacks at `value()`, though each link is charged with its own.
  const chain = calledName(call) === "value" ? receiverOf(call) : undefined;
  if (chain && ts.isCallExpression(chain) && !effectsOf(analysis, chain).pure) return undefined;
  const isBusy = mayDroppedCallAct(analysis, call);
  if (isBusy === undefined || (isBusy && !changesOnlyItsOwn(analysis, call))) return undefined;
  const isIdle =
    isWorthKeeping(analysis, call, code) &&
    (isBusy || mayDroppedCallAct(analysis.for("faults"), call) === false) &&
    !readsChangingState(analysis.for("faults"), call);
  return isIdle ? { call, isGenerator: false } : undefined;
}

function calleeOf(analysis: Analysis, call: ts.CallExpression): ts.Node | undefined {
  const memory = analysis.get(Memory);
  return memory.remember(CALLEE, call, () => {
    const declaration = analysis.get(Declarations).ofExpression(call.expression);
    if (declaration) memory.dependOn(declaration);
    return { declaration };
  }).declaration;
}

/** Judged by syntax, which spares most statements a summary. */
const givesNothing = weakly((node: ts.Node): boolean => {
  const { type } = node as Partial<ts.SignatureDeclaration>;
  if (type) return type.kind === ts.SyntaxKind.VoidKeyword || (ts.isTypePredicateNode(type) && !!type.assertsModifier);
  if (!isFunction(node) || !ts.isBlock(node.body)) return false;
  const returnsValue = (inner: ts.Node): boolean => ts.isReturnStatement(inner) && inner.expression !== undefined;
  return !contains(node.body, returnsValue, (inner) => !ts.isExpression(inner) && !isFunction(inner));
});

/** A base method that works nothing out is there to be overridden, and is called in case it ever does. */
function isPlaceholder(method: ts.Node): boolean {
  const isGiven = (value: ts.Expression): boolean =>
    isPrimitiveLiteral(value) || ts.isIdentifier(value) || value.kind === ts.SyntaxKind.ThisKeyword;
  if (!isFunction(method) || (ts.isBlock(method.body) && method.body.statements.length > 1)) return false;
  return returnedExpressions(method.body).every(isGiven);
}

/** `try { JSON.stringify(x); }` is there to see whether it throws, on data that no table foresees. */
function isProbe({ parent, pos }: ts.Node): boolean {
  if (!ts.isBlock(parent) || !ts.isTryStatement(parent.parent) || parent.parent.tryBlock !== parent) return false;
  return (
    parent.parent.catchClause !== undefined &&
    parent.statements.filter(
      (other) => !ts.isReturnStatement(other) && !(ts.isVariableStatement(other) && other.end <= pos),
    ).length === 1
  );
}

/** `[...xs].sort()`, `Object.assign({}, x)` and Immer's `produce` change only what nobody else can see. */
function changesOnlyItsOwn(analysis: Analysis, call: ts.CallExpression): boolean {
  if (!keptFindings(analysis, mayWorkOnCopy, call, () => ({ may: mayWorkOnCopy(analysis, call) })).may) return false;
  const { pure, mayThrow } = effectsOf(analysis, call);
  return pure && !mayThrow;
}

function mayWorkOnCopy(analysis: Analysis, call: ts.CallExpression): boolean {
  const [first] = call.arguments;
  const receiver = receiverOf(call);
  const isCopy = receiver && (ts.isArrayLiteralExpression(receiver) || ts.isCallExpression(receiver));
  const isOnCopy = isCopy && namesWith("twin").has(calledName(call) ?? "");
  const isOnLiteral = first && ts.isObjectLiteralExpression(first);
  const takesRecipe = !receiver && call.arguments.length === 2 && isFunctionLiteral(call.arguments[1]);
  const entry = isOnCopy || isOnLiteral || takesRecipe ? analysis.get(KnownFunctions).entryAt(call) : undefined;
  return !!entry && (takesRecipe || !!entry.twin || entry.native === "assign");
}

function isWorthKeeping(analysis: Analysis, call: ts.CallExpression, code: ts.Node | undefined): boolean {
  const types = analysis.get(Types);
  const type = types.of(call);
  const awaited = type && types.ask((checker) => checker.getAwaitedType(type));
  if (!type || !awaited || types.alternatives(awaited).every(({ flags }) => flags & NO_VALUE)) return false;
  // Waiting for a promise, or handling its rejection, is a point in itself. So is running a generator to its end.
  if (awaited !== type && !(code && waitsForNothing(types, code))) return false;
  const operands = [receiverOf(call) ?? [], call.arguments].flat();
  if (operands.some((node) => hasMethod(types, ts.isSpreadElement(node) ? node.expression : node, "next")))
    return false;
  // A Result has a rule of its own.
  return !analysis.get(ResultTypes).of(type);
}

function waitsForNothing(types: Types, code: ts.Node): boolean {
  if (!isFunction(code)) return false;
  return (
    !/\bawait\b/.test(code.body.getText()) &&
    !returnedExpressions(code.body).some((value) => hasMethod(types, value, "then"))
  );
}

function hasMethod(types: Types, node: ts.Node, method: string): boolean {
  const member = types.property(types.of(node), method);
  return member !== undefined && types.callSignatures(types.ofSymbol(member)).length > 0;
}
