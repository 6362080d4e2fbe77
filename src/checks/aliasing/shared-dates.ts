// One mutable date that the code holds under two names, and sets as if they were two.
import ts from "#typescript";
import { changesTo, keptFindings, type Write } from "../../effects/queries/index.js";
import type { Analysis } from "../../program/analysis.js";
import { Types } from "../../program/resolve/types.js";
import { areExclusive } from "../../program/syntax/conditions.js";
import { spellingOf } from "../../program/syntax/names.js";
import { findAll, isAccess, isWithin, nodesOf, unwrap, withWrappers } from "../../program/syntax/nodes.js";
import { unitAround } from "../../program/syntax/units.js";
import { calledName, isDropped, receiverOf } from "../../program/syntax/values.js";
import { isAssignmentTarget, isReference } from "../../program/syntax/variables.js";
import { groupBy } from "../../support/memo.js";
import { changedObjectIn } from "../mutation/changed-object.js";
import type { AliasedMutation } from "./aliased-mutations.js";

/** The methods that move a `Date` or a moment. Those of a moment return it too. */
const MOVES =
  /^(set(UTC)?(Time|Milliseconds|Seconds|Minutes|Hours|Date|Month|FullYear)|add|subtract|startOf|endOf|set|year|month|date|day|hours?|minutes?)$/;

export function isMutableDate(types: Types, expression: ts.Node): boolean {
  return types.mayBeNamed(expression, /^(Date|Moment)$/);
}

export function sharedDatesIn(analysis: Analysis, file: ts.SourceFile): AliasedMutation[] {
  if (!/\bDate\b|[mM]oment/.test(file.text)) return [];
  const types = analysis.get(Types);
  const isMove = (node: ts.Node): node is ts.CallExpression => ts.isCallExpression(node) && moves(node);
  const candidates = nodesOf(file).filter((node) => isBinding(node) || (isMove(node) && isKept(node)));
  const faults = [...groupBy(candidates, unitAround)].flatMap(([unit, nodes]) =>
    keptFindings(analysis, sharedDatesIn, unit, () => [
      ...twoResults(nodes.filter(isMove).filter((call) => isMutableDate(types, call))),
      ...nodes.filter(isBinding).flatMap((binding) => twoNames(analysis, binding) ?? []),
    ]),
  );
  const namesIn = ({ subject, other = subject }: AliasedMutation): unknown[] => [subject, other].map(spellingOf);
  const isSame = (a: AliasedMutation, b: AliasedMutation): boolean =>
    unitAround(a.node) === unitAround(b.node) && namesIn(a).some((name) => namesIn(b).includes(name));
  return faults.filter((fault, at) => !faults.slice(0, at).some((earlier) => isSame(earlier, fault)));
}

function moves(call: ts.CallExpression): boolean {
  return call.arguments.length > 0 && MOVES.test(calledName(call) ?? "") && receiverOf(call) !== undefined;
}

/** The `now` of `now.add(1, "day").startOf("day")`. */
export function startOf(expression: ts.Expression): ts.Expression {
  const node = unwrap(expression);
  return ts.isCallExpression(node) && moves(node) ? startOf(receiverOf(node) ?? node) : node;
}

function isName(node: ts.Node): boolean {
  return (ts.isIdentifier(node) || isAccess(node)) && spellingOf(node)?.includes("(") === false;
}

/** Whether the date that a call returns is held on to, and not just formatted, copied or put back. */
function isKept(call: ts.CallExpression): boolean {
  const { parent } = withWrappers(call);
  if (ts.isBinaryExpression(parent)) return isBinding(parent) && spellingOf(parent.left) !== spellingOf(startOf(call));
  return (
    ts.isVariableDeclaration(parent) ||
    ts.isPropertyAssignment(parent) ||
    ts.isArrayLiteralExpression(parent) ||
    ts.isCallExpression(parent)
  );
}

/** `{ from: day.startOf("day"), to: day.endOf("day") }` */
function twoResults(kept: readonly ts.CallExpression[]): AliasedMutation[] {
  return kept.flatMap((call) => {
    const subject = startOf(call);
    const isRival = (other: ts.CallExpression): boolean => {
      const { parent } = withWrappers(other);
      // A function that is given it has done with it before the next statement.
      const scope = ts.isCallExpression(parent) ? parent : ts.findAncestor(other, ts.isStatement)?.parent;
      const isSame = spellingOf(startOf(other)) === spellingOf(subject) && unitAround(other) === unitAround(call);
      const name = isBinding(parent) ? nameBoundBy(parent) : undefined;
      const isStillUsed = !name || isAccess(name) || usesAfter(name, call).length > 0;
      return (
        isSame &&
        other.end <= call.pos &&
        !!scope &&
        isWithin(call, scope) &&
        isStillUsed &&
        !usesAfter(subject, other).some((use) => isAssignmentTarget(use) && use.end <= call.pos)
      );
    };
    const sharing = isName(subject) ? kept.find(isRival) : undefined;
    return sharing ? { kind: "twoResults" as const, node: call, chain: undefined, subject, sharing } : [];
  });
}

type Binding = ts.VariableDeclaration | ts.BinaryExpression;

function isBinding(node: ts.Node): node is Binding {
  return (
    ts.isVariableDeclaration(node) ||
    (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken)
  );
}

function nameBoundBy(binding: Binding): ts.Node {
  return ts.isVariableDeclaration(binding) ? binding.name : unwrap(binding.left);
}

function twoNames(analysis: Analysis, binding: Binding): AliasedMutation | undefined {
  const value = ts.isVariableDeclaration(binding) ? binding.initializer : binding.right;
  const start = value && startOf(value);
  const [alias, original] = [nameBoundBy(binding), start && (isBinding(start) ? nameBoundBy(start) : start)];
  if (
    !value ||
    !start ||
    !original ||
    !isName(alias) ||
    !isName(original) ||
    spellingOf(alias) === spellingOf(original)
  )
    return undefined;
  if (!isMutableDate(analysis.get(Types), value) || !isMutableDate(analysis.get(Types), original)) return undefined;
  const names = [alias, original];
  const end = Math.min(
    ...names.flatMap((name) => usesAfter(name, binding).filter(isAssignmentTarget)).map(({ pos }) => pos),
  );
  const nameIn = (write: Write): ts.Node | undefined =>
    names.find((name) => spellingOf(name) === spellingOf(startOf(changedObjectIn(analysis, write) ?? value)));
  const changes = changesTo(analysis, start, { code: unitAround(binding) })
    .filter((write) => write.node.pos >= value.pos && write.node.pos < end && nameIn(write))
    .toSorted((a, b) => a.node.pos - b.node.pos);
  const isRead = (name: ts.Node, { node }: Write): boolean =>
    usesAfter(name, node).some(
      (use) => use.pos < end && !changes.some((change) => isDropped(change.node) && isWithin(use, change.node)),
    );
  // A field that is given a date goes on holding it.
  const matters = (name: ts.Node, write: Write): boolean => isRead(name, write) || (name === alias && isAccess(name));
  const change =
    changes.find((write) => nameIn(write) !== nameIn(changes[0])) ??
    changes.find((write) => names.every((name) => matters(name, write)));
  if (!change) return undefined;
  const subject = nameIn(change) ?? alias;
  return {
    kind: "twoNames",
    node: change.node,
    chain: change.chain,
    subject,
    other: subject === alias ? original : alias,
    sharing: binding,
  };
}

function usesAfter(name: ts.Node, point: ts.Node): ts.Node[] {
  const isUse = (node: ts.Node): node is ts.Node =>
    node.pos >= point.end && (isReference(node) || isAccess(node)) && spellingOf(node) === spellingOf(name);
  return findAll([unitAround(point)], isUse).filter((use) => !areExclusive(point, use));
}
