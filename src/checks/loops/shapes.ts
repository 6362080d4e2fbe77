import ts from "#typescript";
import { encloses, isFunction, unwrap } from "../../program/syntax/nodes.js";
import { statementAfter } from "../../program/syntax/statements.js";
import { isAssignmentOperator } from "../../program/syntax/variables.js";
import { accumulatorAt, arrayConstructorArguments, isEmptyArray, type Accumulator } from "./accumulator.js";
import { bodyOf, type Body, type Condition } from "./body.js";
import { renamesElement, walksInStep } from "./clarity.js";
import { isElement, iterationsOf, measuredBy, usesElement, type Iteration, type Loop } from "./iteration.js";
import { closuresAround, isNumber, isSamePath, refersTo, skipParentheses, usesOf } from "./references.js";
import { statementDeclaring } from "./statements.js";

const { SyntaxKind } = ts;

/** What a loop adds to an array in one round: some items, the items of another array, or what an inner loop adds. */
export interface Additions {
  readonly iteration: Iteration;
  readonly condition?: Condition;
  readonly declarations: readonly ts.Statement[];
  readonly added:
    | { readonly kind: "item" | "array"; readonly expression: ts.Expression }
    | { readonly kind: "items"; readonly expressions: readonly ts.Expression[] }
    | { readonly kind: "loop"; readonly inner: Additions };
}

export interface Build {
  readonly kind: "build";
  readonly accumulator: Accumulator;
  readonly additions: Additions;
  /** The `out` of `out.push(…)` or `out[i] = …`. */
  readonly target: ts.Expression;
}

export interface Search {
  readonly kind: "search";
  readonly form: "some" | "every" | "find" | "findIndex";
  readonly condition: Condition;
  readonly found: ts.Expression;
  /** The result where nothing matches, unless that is an unwritten `undefined`. */
  readonly otherwise?: ts.Expression;
  /** Whether the first match ends the loop. */
  readonly stops: boolean;
  /** The flag that takes the result. Without one the result is returned. */
  readonly accumulator?: Accumulator;
  readonly finalReturn?: ts.ReturnStatement;
}

export interface Fold {
  readonly kind: "fold";
  readonly accumulator: Accumulator;
  readonly seed: ts.Expression;
  readonly declarations: readonly ts.Statement[];
  readonly update: ts.BinaryExpression;
}

export type Shape = Build | Search | Fold;

/** The array method that a loop looks like, going by syntax alone. */
export function shapeOf(iteration: Iteration): Shape | undefined {
  const body = bodyOf(iteration.statements);
  return buildOf(iteration) ?? searchOf(iteration, body) ?? foldOf(iteration, body);
}

function buildOf(iteration: Iteration): Build | undefined {
  const found = additionsOf(iteration);
  const accumulator = found && accumulatorAt(found.target, iteration.loop);
  if (!accumulator || accumulator.usesInLoop.length !== found.mentions) return undefined;
  const { initializer } = accumulator.declaration;
  const isReady = isEmptyArray(initializer) || (found.isByIndex && isSizedFor(iteration, initializer));
  return isReady ? { kind: "build", accumulator, additions: found.additions, target: found.target } : undefined;
}

interface FoundAdditions {
  readonly additions: Additions;
  readonly target: ts.Expression;
  /** How often the adding itself names the target. */
  readonly mentions: number;
  readonly isByIndex?: boolean;
}

function additionsOf(iteration: Iteration, isInner = false): FoundAdditions | undefined {
  const { condition, declarations, actions } = bodyOf(iteration.statements);
  if (actions.length !== 1) return undefined;
  const adding = (added: Additions["added"]): Additions => ({ iteration, condition, declarations, added });
  const [action] = actions;
  if (!ts.isExpressionStatement(action)) {
    const nested = isInner ? undefined : iterationsOf(action).at(-1);
    const isSelfContained = nested && !(nested.cachedLength && statementDeclaring(nested.cachedLength, nested.loop));
    const isPlain = isSelfContained && !walksInStep(nested) && !renamesElement(nested);
    const inner = isPlain ? additionsOf(nested, true) : undefined;
    return inner && { ...inner, additions: adding({ kind: "loop", inner: inner.additions }) };
  }
  const push = methodCall(action.expression, "push");
  if (push) return { additions: adding(pushed(push.arguments)), target: push.receiver, mentions: 1 };

  const assignment = assignmentIn(action);
  if (assignment?.operatorToken.kind !== SyntaxKind.EqualsToken) return undefined;
  const { left, right } = assignment;
  const concat = methodCall(right, "concat");
  if (concat?.arguments.length === 1 && !ts.isSpreadElement(concat.arguments[0]) && isSamePath(left, concat.receiver)) {
    return { additions: adding({ kind: "array", expression: concat.arguments[0] }), target: left, mentions: 2 };
  }
  if (condition || isInner || !ts.isElementAccessExpression(left)) return undefined;
  if (!refersTo(left.argumentExpression, iteration.index)) return undefined;
  return {
    additions: adding({ kind: "item", expression: right }),
    target: left.expression,
    mentions: 1,
    isByIndex: true,
  };
}

function pushed(expressions: readonly ts.Expression[]): Additions["added"] {
  const [first] = expressions;
  if (expressions.length > 1) return { kind: "items", expressions };
  return ts.isSpreadElement(first)
    ? { kind: "array", expression: first.expression }
    : { kind: "item", expression: first };
}

function methodCall(
  node: ts.Expression,
  name: string,
): { receiver: ts.Expression; arguments: readonly ts.Expression[] } | undefined {
  if (!ts.isCallExpression(node) || node.arguments.length === 0) return undefined;
  const callee = node.expression;
  const isMatch = ts.isPropertyAccessExpression(callee) && callee.name.text === name;
  return isMatch ? { receiver: callee.expression, arguments: node.arguments } : undefined;
}

function assignmentIn(statement: ts.Statement | undefined): ts.BinaryExpression | undefined {
  const node = statement && ts.isExpressionStatement(statement) ? statement.expression : undefined;
  return node && ts.isBinaryExpression(node) && isAssignmentOperator(node.operatorToken.kind) ? node : undefined;
}

function isSizedFor({ collection, cachedLength }: Iteration, initializer: ts.Expression | undefined): boolean {
  const sizes = initializer && arrayConstructorArguments(unwrap(initializer));
  if (sizes?.length !== 1) return false;
  const measured = measuredBy(sizes[0]);
  return measured ? isSamePath(measured, collection) : refersTo(sizes[0], cachedLength);
}

function searchOf(iteration: Iteration, { condition, declarations, actions }: Body): Search | undefined {
  if (!condition || declarations.length > 0) return undefined;
  const outcome = returnedOutcome(iteration.loop, actions) ?? flaggedOutcome(iteration.loop, actions);
  const form = outcome && searchForm(iteration, outcome);
  // With no `break`, a later match overwrites an earlier one.
  if (!form || (!outcome.stops && form.startsWith("find"))) return undefined;
  return { kind: "search", form, condition, ...outcome };
}

type Outcome = Omit<Search, "kind" | "form" | "condition">;

function returnedOutcome(loop: Loop, actions: readonly ts.Statement[]): Outcome | undefined {
  const [action] = actions;
  if (actions.length !== 1 || !ts.isReturnStatement(action) || !action.expression) return undefined;
  const outcome = { found: action.expression, stops: true };
  const next = statementAfter(loop);
  if (!next) return ts.isBlock(loop.parent) && isFunction(loop.parent.parent) ? outcome : undefined;
  return ts.isReturnStatement(next) ? { ...outcome, otherwise: next.expression, finalReturn: next } : undefined;
}

function flaggedOutcome(loop: Loop, [action, exit, ...rest]: readonly ts.Statement[]): Outcome | undefined {
  const assignment = assignmentIn(action);
  if (assignment?.operatorToken.kind !== SyntaxKind.EqualsToken || rest.length > 0) return undefined;
  if (exit && !(ts.isBreakStatement(exit) && !exit.label)) return undefined;
  const accumulator = accumulatorAt(assignment.left, loop);
  if (accumulator?.usesInLoop.length !== 1) return undefined;
  return { accumulator, found: assignment.right, otherwise: accumulator.declaration.initializer, stops: !!exit };
}

function searchForm(iteration: Iteration, { found, otherwise }: Outcome): Search["form"] | undefined {
  const [hit, miss] = [found, otherwise].map((node) => node && skipParentheses(node).kind);
  if (hit === SyntaxKind.TrueKeyword && miss === SyntaxKind.FalseKeyword) return "some";
  if (hit === SyntaxKind.FalseKeyword && miss === SyntaxKind.TrueKeyword) return "every";
  if (refersTo(found, iteration.index) && isNumber(otherwise, -1)) return "findIndex";
  return isElement(iteration, found) ? "find" : undefined;
}

const FOLDING_OPERATORS: ReadonlySet<ts.SyntaxKind> = new Set([
  SyntaxKind.EqualsToken,
  SyntaxKind.PlusEqualsToken,
  SyntaxKind.MinusEqualsToken,
  SyntaxKind.AsteriskEqualsToken,
  SyntaxKind.SlashEqualsToken,
  SyntaxKind.AmpersandEqualsToken,
  SyntaxKind.BarEqualsToken,
  SyntaxKind.CaretEqualsToken,
]);

function foldOf(iteration: Iteration, { condition, declarations, actions }: Body): Fold | undefined {
  const update = !condition && actions.length === 1 ? assignmentIn(actions[0]) : undefined;
  if (!update || !FOLDING_OPERATORS.has(update.operatorToken.kind)) return undefined;
  const accumulator = accumulatorAt(update.left, iteration.loop);
  const seed = accumulator?.declaration.initializer;
  if (!accumulator || !seed || !usesElement(iteration, iteration.statements)) return undefined;
  const isPlain = accumulator.usesInLoop.every(
    (use) => encloses(update, use) && closuresAround(use, update).length === 0,
  );
  const buildsOnItself =
    update.operatorToken.kind !== SyntaxKind.EqualsToken || usesOf(accumulator.variable, [update.right]).length > 0;
  return isPlain && buildsOnItself ? { kind: "fold", accumulator, seed, declarations, update } : undefined;
}
