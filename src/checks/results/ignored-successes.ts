// Follows a Result through the chain, the pipe or the variable that it goes to, to see whether its success is read.
import ts from "#typescript";
import {
  CHAINS,
  DROPS_SUCCESS,
  FAILURE_FLAGS,
  LOOKS_AT_ERROR,
  MAPS,
  PASSES_SUCCESS,
  PIPES,
  READS_FAILURE,
  REPLACES_SUCCESS,
  RUNNERS,
  SUCCESS_FLAGS,
  SUCCESS_HANDLERS,
  TAKES_SUCCESS,
} from "../../knowledge/results/vocabulary.js";
import type { Analysis } from "../../program/analysis.js";
import { Declarations, isExported } from "../../program/resolve/declarations.js";
import { Types } from "../../program/resolve/types.js";
import { lastName, nameText } from "../../program/syntax/names.js";
import { isFunction, withWrappers } from "../../program/syntax/nodes.js";
import { calledName, receiverOf } from "../../program/syntax/values.js";
import { isConst, referencesTo, variableOf } from "../../program/syntax/variables.js";
import { droppedResults } from "./dropped-results.js";
import { ResultTypes } from "./result-types.js";

/** A method, a property or a function that a Result is given to. */
interface Step {
  readonly name: string;
  /** The other arguments. */
  readonly given: readonly ts.Expression[];
  /** What stands for the outcome. */
  readonly next: ts.Node;
  /** Absent for a member of the Result itself. */
  readonly callee?: ts.Expression;
}

/** `start` gives the Result, or is the step of a pipe that does. */
export function isSuccessIgnored(analysis: Analysis, start: ts.Node): boolean {
  let node = start;
  for (let step = stepAfter(node); step; node = step.next, step = stepAfter(node)) {
    const fate = fateAt(analysis, step);
    if (fate === "read" || (step.callee && !isDeclaredOnly(analysis, step.callee))) return false;
    if (fate === "ignored") return true;
  }
  return endsUnread(analysis, withWrappers(node));
}

function fateAt(analysis: Analysis, step: Step): "ignored" | "kept" | "read" {
  const { name, given, callee } = step;
  const asksOfFailure = SUCCESS_FLAGS.has(name) || FAILURE_FLAGS.has(name) || READS_FAILURE.has(name);
  // `ok(x)` and `console.error(x)` ask nothing, and in `Effect.as(x)` the Result is the replacement.
  if (asksOfFailure && (!callee || name.startsWith("is"))) return "ignored";
  if (DROPS_SUCCESS.has(name) || (REPLACES_SUCCESS.has(name) && given.length > 0)) return "ignored";
  if (MAPS.has(name) || CHAINS.has(name) || TAKES_SUCCESS.has(name))
    return ignoresSuccess(analysis, step) ? "ignored" : "read";
  if (PASSES_SUCCESS.has(name)) return ignoresSuccess(analysis, step) ? "kept" : "read";
  return name === "" || LOOKS_AT_ERROR.has(name) || RUNNERS.has(name) ? "kept" : "read";
}

/** The project's own `run` or `onError` may do anything with its argument. */
function isDeclaredOnly(analysis: Analysis, callee: ts.Expression): boolean {
  return analysis.get(Declarations).ofExpression(callee)?.getSourceFile().isDeclarationFile ?? false;
}

/** The call of `pipe` that a function is a step of. */
export function pipeOf(step: ts.Node): ts.CallExpression | undefined {
  const { parent } = step;
  if (!ts.isCallExpression(parent) || !isPipe(parent)) return undefined;
  return parent.arguments.indexOf(step as ts.Expression) >= (receiverOf(parent) ? 0 : 1) ? parent : undefined;
}

function isPipe(call: ts.CallExpression): boolean {
  return PIPES.has(calledName(call) ?? "");
}

/** One with no name hands the Result on as it is, or runs it. */
function stepAfter(value: ts.Node): Step | undefined {
  const node = withWrappers(value);
  const { parent } = node;
  if (ts.isAwaitExpression(parent)) return { name: "", given: [], next: parent };
  if (ts.isPropertyAccessExpression(parent)) {
    const call = ts.isCallExpression(parent.parent) && parent.parent.expression === parent ? parent.parent : undefined;
    if (call && isPipe(call)) return stepInPipe(call, 0);
    return { name: parent.name.text, given: call?.arguments ?? [], next: call ?? parent };
  }
  if (!ts.isCallExpression(parent)) return undefined;
  if (parent.expression === node)
    return parent.arguments.length === 0 ? { name: "", given: [], next: parent } : undefined;
  if (isPipe(parent)) return stepInPipe(parent, parent.arguments.indexOf(node as ts.Expression) + 1);
  const [first, ...given] = parent.arguments;
  const name = calledName(parent);
  return first === node && name ? { name, given, next: parent, callee: parent.expression } : undefined;
}

function stepInPipe(pipe: ts.CallExpression, index: number): Step | undefined {
  const next = pipe.arguments.at(index);
  if (!next) return { name: "", given: [], next: pipe };
  const [callee, given] = ts.isCallExpression(next) ? [next.expression, next.arguments] : [next, []];
  const name = nameText(lastName(callee));
  return name ? { name, given, next, callee } : undefined;
}

function ignoresSuccess(analysis: Analysis, { name, given, callee }: Step): boolean {
  // Only neverthrow takes the handler of a success first.
  const last = given.at(!callee && name === "match" ? 0 : -1);
  const member =
    last && ts.isObjectLiteralExpression(last)
      ? last.properties.find((property) => SUCCESS_HANDLERS.has(nameText(property.name) ?? ""))
      : last;
  const handler = member && ts.isPropertyAssignment(member) ? member.initializer : member;
  if (!handler) return false;
  if (isFunction(handler)) {
    const [first] = handler.parameters;
    const variable = first && variableOf(first.name);
    return !first || (!!variable && referencesTo(variable).length === 0);
  }
  const types = analysis.get(Types);
  const signatures = types.callSignatures(types.of(handler));
  return signatures.length > 0 && signatures.every(({ parameters }) => parameters.length === 0);
}

function endsUnread(analysis: Analysis, node: ts.Node): boolean {
  const { parent } = node;
  // Where the outer one is dropped, that is the report.
  if (ts.isExpressionStatement(parent)) return droppedResults(analysis, parent.expression).length === 0;
  if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent))
    return succeedsWithVoid(ts.findAncestor(parent, ts.isFunctionLike)?.type);
  if (!ts.isVariableDeclaration(parent) || !isConst(parent) || isExported(parent)) return false;
  const variable = variableOf(parent.name);
  const uses = variable ? referencesTo(variable) : [];
  const others = uses.filter((use) => use.pos < parent.end || !isSuccessIgnored(analysis, use));
  return others.length < uses.length && others.every((use) => isKnownFailure(analysis, use));
}

/** The compiler lets an `Effect` of anything pass for an `Effect<void>`. */
function succeedsWithVoid(type: ts.TypeNode | undefined): boolean {
  return !!type && ts.isTypeReferenceNode(type) && type.typeArguments?.[0].kind === ts.SyntaxKind.VoidKeyword;
}

function isKnownFailure(analysis: Analysis, use: ts.Node): boolean {
  const known = analysis.get(ResultTypes).at(use)?.known ?? [];
  return known.length > 0 && known.every(({ kind }) => kind.isFailure);
}
