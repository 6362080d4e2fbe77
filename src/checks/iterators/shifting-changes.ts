// Changes that move the elements of an array under a walk of it, so that the walk skips or repeats one.
import ts from "#typescript";
import {
  changesTo,
  keptFindings,
  mayChangeElementsIn,
  sharedChangesTo,
  shortestOfEach,
  type Finding,
  type MutationPolicy,
} from "../../effects/queries/index.js";
import type { Analysis } from "../../program/analysis.js";
import { Types } from "../../program/resolve/types.js";
import { comparisonIn, partsOf } from "../../program/syntax/conditions.js";
import { spellingOf } from "../../program/syntax/names.js";
import {
  contains,
  initializerOf,
  isAccess,
  isArgument,
  isFunction,
  isWithin,
  rootOf,
  unwrap,
} from "../../program/syntax/nodes.js";
import { leavesAfter, siblingsOf } from "../../program/syntax/statements.js";
import { unitAround, unitsAround } from "../../program/syntax/units.js";
import { calledName } from "../../program/syntax/values.js";
import { isWritten, variableOf } from "../../program/syntax/variables.js";
import { keyOf } from "../../program/syntax/writes.js";
import { weakly } from "../../support/memo.js";
import { removalsByListeners } from "./listener-removals.js";
import { forwardWalksIn, type Walk } from "./walks.js";

const REMOVES = /^(shift|pop|pull|pullAll|pullAt|remove)$/;

const CALLS_LATER = /^(setTimeout|setImmediate|queueMicrotask|requestAnimationFrame|nextTick|then|catch|finally)$/;

export interface ShiftingChange extends Finding {
  readonly walk: Walk;
  readonly how: "removal" | "insertion" | "unsubscription";
  /** The walk only looks for the element with one id, so the one that it skips after that is of no matter. */
  readonly isById: boolean;
}

const ONLY_SHIFTS: MutationPolicy = { isHarmless: (write) => shiftBy(write) === undefined, endsAt: () => false };

export function shiftingChangesIn(analysis: Analysis, file: ts.SourceFile): ShiftingChange[] {
  const walks = forwardWalksIn(file);
  const changes = walks
    .filter((walk) => spellingOf(walk.array) !== undefined && mayShift(analysis, walk))
    .flatMap((walk) => {
      const search = { code: walk.node, policy: ONLY_SHIFTS, isExact: true };
      const { own } = keptFindings(analysis, shiftingChangesIn, walk.node, () => ({
        own: isArray(analysis.get(Types), walk.array)
          ? changesTo(analysis, walk.array, search).map(({ node, chain }) => ({ node, chain }))
          : undefined,
      }));
      const findings = own ? [...own, ...sharedChangesTo(analysis, walk.array, search)] : [];
      return findings.flatMap((finding) => {
        const how = shiftBy(finding.chain.source);
        return how && !isWithin(finding.node, walk.array) && !isAllowedFor(walk, finding)
          ? { ...finding, walk, how, isById: removesById(walk, finding.node) }
          : [];
      });
    });
  const unsubscriptions = walks.flatMap((walk) =>
    removalsByListeners(analysis, walk, ONLY_SHIFTS).map((finding) => ({
      ...finding,
      walk,
      how: "unsubscription" as const,
      isById: false,
    })),
  );
  return shortestOfEach<ShiftingChange>([...changes, ...unsubscriptions]);
}

function shiftBy(write: ts.Node): "removal" | "insertion" | undefined {
  const name = ts.isCallExpression(write) ? (calledName(write) ?? "") : "";
  if (name !== "splice") return name === "unshift" ? "insertion" : REMOVES.test(name) ? "removal" : undefined;
  const [, count, ...items] = (write as ts.CallExpression).arguments;
  // With no count it cuts off the rest, which ends the walk.
  if (!count || (spellingOf(count) === String(items.length) && !items.some(ts.isSpreadElement))) return undefined;
  // What takes the place of an element may be as many as were there.
  return spellingOf(count) === "0" ? "insertion" : items.length === 0 ? "removal" : undefined;
}

const hasShift = weakly((code: ts.Node): boolean => contains(code, (inner) => shiftBy(inner) !== undefined));

/** Spares most walks a second run over their function. */
function mayShift(analysis: Analysis, { node, array }: Walk): boolean {
  const variable = variableOf(rootOf(array));
  const isLocal = variable !== undefined && variable.owner === unitAround(node);
  const isPassed = (use: ts.Node): boolean => ts.isIdentifier(use) && isArgument(use) && variableOf(use) === variable;
  if (isLocal && (contains(node, isPassed) || hasShift(variable.isModuleLevel ? node : variable.owner))) return true;
  return hasShift(node) || mayChangeElementsIn(analysis, node);
}

function isArray(types: Types, expression: ts.Expression): boolean {
  return types.alternatives(types.of(expression)).some((type) => types.property(type, "splice") !== undefined);
}

function isAllowedFor({ node: walk, index, step }: Walk, { node, chain }: Finding): boolean {
  const isIndexWrite = (name: ts.Node): boolean =>
    ts.isIdentifier(name) && name.text === index && isWritten(name) && name.parent !== step;
  if (step && contains((walk as ts.IterationStatement).statement, isIndexWrite)) return true;
  const start =
    !chain.last && ts.isCallExpression(node) && calledName(node) === "splice" ? node.arguments[0] : undefined;
  return (start !== undefined && liesAfter(start, index)) || endsWalk(walk, node) || comesAfterWalk(walk, node);
}

function removesById({ node: walk }: Walk, removal: ts.Node): boolean {
  const branch = ts.findAncestor(removal, ts.isIfStatement);
  if (!branch || branch.elseStatement || !isWithin(branch, walk) || siblingsOf(branch).length > 1) return false;
  const isOwnId = (side: ts.Expression): boolean => isAccess(side) && /^(_?id|uuid)$/.test(keyOf(side) ?? "");
  return partsOf({ test: branch.expression, outcome: true }).some(({ test, outcome }) => {
    const comparison = comparisonIn(test);
    const isOfElement = (side: ts.Expression): boolean =>
      isOwnId(side) && contains(side, (name) => isWithin(variableOf(name)?.declaration ?? name.getSourceFile(), walk));
    return comparison?.isEqual === outcome && [comparison.left, comparison.right].some(isOfElement);
  });
}

/** `i + 1`, or the index of an inner loop that starts there. */
function liesAfter(position: ts.Expression, index: string | undefined): boolean {
  const declaration = variableOf(ts.isPostfixUnaryExpression(position) ? position.operand : position)?.declaration;
  const sum = unwrap((declaration && initializerOf(declaration)) ?? position);
  return (
    ts.isBinaryExpression(sum) && sum.operatorToken.kind === ts.SyntaxKind.PlusToken && spellingOf(sum.left) === index
  );
}

/** A timer, the handler of a promise and what follows an `await` in a callback all run when the walk is over. */
function comesAfterWalk(walk: ts.Node, change: ts.Node): boolean {
  const isPut = (callback: ts.Node): boolean =>
    ts.isCallExpression(callback.parent) &&
    CALLS_LATER.test(calledName(callback.parent) ?? "") &&
    !ts.isAwaitExpression(callback.parent.parent);
  const waits = (callback: ts.Node): boolean =>
    contains(callback, (node) => ts.isAwaitExpression(node) && node.end <= change.pos);
  return unitsAround(change).some((unit) => isFunction(unit) && isWithin(unit, walk) && (isPut(unit) || waits(unit)));
}

/** `found = true` beside the change, and `if (found) break` further on. */
function raisesFlagToLeave(walk: ts.Node, change: ts.Node): boolean {
  const flags = siblingsOf(ts.findAncestor(change, ts.isStatement) ?? change).flatMap(
    (statement) => /^(\w+) = true\b/.exec(statement.getText())?.[1] ?? [],
  );
  const leavesOnFlag = (node: ts.Node): boolean =>
    ts.isIfStatement(node) && flags.includes(node.expression.getText()) && leavesAfter(node.expression, walk);
  return flags.length > 0 && contains(walk, leavesOnFlag);
}

function endsWalk(walk: ts.Node, change: ts.Node): boolean {
  if (!ts.isCallExpression(walk)) return leavesAfter(change, walk) || raisesFlagToLeave(walk, change);
  // Only a search can be ended by its callback, and only by the right answer.
  const answer = { some: "true", find: "true", findIndex: "true", every: "false" }[calledName(walk) ?? ""];
  const [callback] = walk.arguments;
  const isAnswer = (exit: ts.Statement): boolean =>
    ts.isThrowStatement(exit) ||
    (answer !== undefined &&
      ts.isReturnStatement(exit) &&
      !!exit.expression &&
      exit.expression.getText() !== String(answer !== "true"));
  return (
    isFunction(callback) &&
    isWithin(change, callback) &&
    (ts.isBlock(callback.body) ? leavesAfter(change, callback, isAnswer) : answer === "true")
  );
}
