// One object that is added to a list or sent out, changed, and added or sent again.
import ts from "#typescript";
import { changesTo, keptFindings, type Write } from "../../effects/queries/index.js";
import type { Analysis } from "../../program/analysis.js";
import { Types } from "../../program/resolve/types.js";
import { conditionsAt } from "../../program/syntax/conditions.js";
import { spellingOf } from "../../program/syntax/names.js";
import {
  contains,
  findAll,
  initializerOf,
  isCallee,
  isFunction,
  isWithin,
  nodesOf,
  rootOf,
  unwrap,
} from "../../program/syntax/nodes.js";
import { leavesAfter } from "../../program/syntax/statements.js";
import { declaredName, holderOf, unitAround } from "../../program/syntax/units.js";
import { assignedTo, calledName, receiverOf } from "../../program/syntax/values.js";
import { isAssignmentTarget, variableOf } from "../../program/syntax/variables.js";
import { chainOf } from "../../program/syntax/writes.js";
import { groupBy, weakly } from "../../support/memo.js";
import { changedObjectIn } from "../mutation/changed-object.js";
import type { AliasedMutation } from "./aliased-mutations.js";
import { isMutableDate, startOf } from "./shared-dates.js";

const REPEATS_CALLBACK = /^(flatMap|forEach|from|map|reduce|times)$/;

interface Store {
  readonly node: ts.Node;
  readonly value: ts.Expression;
  /** What it is put in or sent by. A `map` has no name for its list. */
  readonly container: ts.Expression | undefined;
  /** Where present, the store counts only if this is a date, which is dear to ask. */
  readonly date?: ts.Expression;
}

export function repeatedStoresIn(analysis: Analysis, file: ts.SourceFile): AliasedMutation[] {
  const stores = nodesOf(file)
    .filter(mayStore)
    .flatMap(storesAt)
    .filter(
      ({ value }) => !ts.isCallExpression(value) && !ts.isLiteralExpression(value) && spellingOf(value) !== undefined,
    );
  return [...groupBy(stores, ({ node }) => unitAround(node))].flatMap(([unit, inUnit]) =>
    keptFindings(analysis, repeatedStoresIn, unit, () => {
      const groups = groupBy(
        inUnit,
        ({ value, container }) => `${spellingOf(value)} ${container && spellingOf(container)}`,
      );
      return [...groups.values()].flatMap((alike) => faultAmong(analysis, alike) ?? []);
    }),
  );
}

/** For stores of one value in one container. */
function faultAmong(analysis: Analysis, alike: readonly Store[]): AliasedMutation | undefined {
  const stores = alike.length > 1 ? alike.filter((store) => counts(analysis, store)) : alike;
  const inLoops = stores.flatMap((store) => inRepetition(analysis, store) ?? []);
  const inTurn = stores.slice(1).flatMap((store, at) => between(analysis, stores[at], store) ?? []);
  return [...inLoops, ...inTurn].at(0);
}

function mayStore(node: ts.Node): boolean {
  const isBody = node.parent?.kind === ts.SyntaxKind.ArrowFunction && ts.isExpression(node);
  return isBody || ts.isCallExpression(node) || ts.isElementAccessExpression(node) || ts.isReturnStatement(node);
}

function storesAt(node: ts.Node): readonly Store[] {
  const stored = (values: readonly ts.Expression[], container?: ts.Expression): Store[] =>
    values
      .map(unwrap)
      .flatMap((value) => [
        { node, value, container },
        ...possibleDatesIn(value).map((date) => ({ node, value: startOf(date), container, date })),
      ]);
  if (ts.isCallExpression(node) && /^(push|unshift|emit|next|set)$/.test(calledName(node) ?? "")) {
    const values = calledName(node) === "set" ? node.arguments.slice(1, 2) : node.arguments;
    return receiverOf(node) ? stored(values, receiverOf(node)) : [];
  }
  if (ts.isElementAccessExpression(node)) return stored(assignedTo(node), node.expression);
  const isBody = ts.isArrowFunction(node.parent) && node.parent.body === node;
  const result = ts.isReturnStatement(node) ? node.expression : isBody ? (node as ts.Expression) : undefined;
  const caller = result && unitAround(node).parent;
  const isMapped = !!caller && ts.isCallExpression(caller) && /^(map|from|times)$/.test(calledName(caller) ?? "");
  return isMapped && result ? stored([result]) : [];
}

/**
 * The dates in a literal, and the moment that its own method returns. Other objects in a literal, such as a parent,
 * may well be meant to be shared.
 */
function possibleDatesIn(value: ts.Expression): ts.Expression[] {
  const parts = ts.isObjectLiteralExpression(value)
    ? value.properties.flatMap((member) => initializerOf(member) ?? [])
    : [];
  const dates = startOf(value) === value ? parts : [value];
  return dates.filter((date) => spellingOf(startOf(date)) !== undefined);
}

function counts(analysis: Analysis, { date }: Store): boolean {
  return !date || isMutableDate(analysis.get(Types), date);
}

function between(analysis: Analysis, first: Store, second: Store): AliasedMutation | undefined {
  const block = ts.findAncestor(first.node, ts.isStatement)?.parent;
  const isBetween = ({ pos, end }: ts.Node): boolean => first.node.end <= pos && end <= second.node.pos;
  if (!block || !isWithin(second.node, block) || replaces(first, second)) return undefined;
  if (rebinds(block, first.value, isBetween) || takesOut(block, first)) return undefined;
  const change = changesOf(analysis, first, block).find(({ node }) => isBetween(node));
  return (
    change && { kind: "storedAgain", node: change.node, chain: change.chain, subject: first.value, sharing: first.node }
  );
}

/** The store is in a loop, an array method's callback or a recursive function, and the object comes from outside that. */
function inRepetition(analysis: Analysis, store: Store): AliasedMutation | undefined {
  const { node, value, container } = store;
  const repetition = ts.findAncestor(
    node.parent,
    (outer) => ts.isIterationStatement(outer, false) || isFunction(outer),
  );
  if (!repetition || !(isFunction(repetition) ? isRepeated(repetition, value) : !leavesAfter(node, repetition)))
    return undefined;
  const isRecursive = isFunction(repetition) && !ts.isCallExpression(repetition.parent);
  const varies = (expression: ts.Node): boolean =>
    contains(expression, (name) => {
      const declaration = variableOf(name)?.declaration;
      const isHandedDown = isRecursive && !!declaration && ts.isParameter(declaration);
      const isLoopsOwn =
        ts.isForStatement(repetition) &&
        !!declaration &&
        name === value &&
        !isWithin(declaration, repetition.statement);
      return !!declaration && isWithin(declaration, repetition) && !isHandedDown && !isLoopsOwn;
    });
  const place = placeOf(store);
  const keepsOne = place !== undefined && !varies(place) && !rebinds(repetition, place);
  if (
    varies(value) ||
    keepsOne ||
    rebinds(repetition, value) ||
    isOnce(store, repetition) ||
    takesOut(repetition, store)
  )
    return undefined;
  if (container && (varies(container) || rebinds(repetition, container))) return undefined;
  const [change] = counts(analysis, store) ? changesOf(analysis, store, repetition) : [];
  return change && { kind: "storedInLoop", node: change.node, chain: change.chain, subject: value, sharing: node };
}

function replaces(first: Store, second: Store): boolean {
  const [key, next] = [first, second].map((store) => placeOf(store)?.getText());
  return key !== undefined && key === next;
}

/** The key under which it is stored, where it has one. */
function placeOf({ node }: Store): ts.Expression | undefined {
  if (ts.isElementAccessExpression(node)) return node.argumentExpression;
  return ts.isCallExpression(node) && calledName(node) === "set" ? node.arguments[0] : undefined;
}

const callsIn = weakly((fn: ts.Node) => groupBy(findAll([fn], ts.isCallExpression), calledName));

function isRepeated(fn: ts.Node, value: ts.Expression): boolean {
  if (ts.isCallExpression(fn.parent)) return REPEATS_CALLBACK.test(calledName(fn.parent) ?? "");
  const name = declaredName(holderOf(fn));
  const isParameter = unitAround(value) === variableOf(rootOf(value))?.owner;
  const recurs = (call: ts.CallExpression): boolean =>
    !isParameter || call.arguments.some((each) => spellingOf(each) === spellingOf(value));
  return name !== undefined && !!callsIn(fn).get(name)?.some(recurs);
}

/** A test of the container, or of a flag that is then set, lets it in only once. */
function isOnce({ node, container }: Store, repetition: ts.Node): boolean {
  const tests = conditionsAt(node).filter(({ test }) => isWithin(test, repetition));
  const branch = ts.findAncestor(node, ts.isStatement)?.parent ?? node;
  const settles = (name: ts.Node): boolean =>
    (!!container && spellingOf(name) === spellingOf(container)) ||
    (ts.isIdentifier(name) && !isCallee(name) && rebinds(branch, name));
  return tests.some(({ test }) => contains(test, settles));
}

/** A stack or a queue that gives it up again never holds it twice. */
function takesOut(code: ts.Node, { container }: Store): boolean {
  const isRemoval = (node: ts.Node): boolean =>
    ts.isCallExpression(node) &&
    /^(pop|shift|delete)$/.test(calledName(node) ?? "") &&
    spellingOf(receiverOf(node) ?? node) === spellingOf(container ?? code);
  return container !== undefined && contains(code, isRemoval);
}

/** Whether the name, or one on the way to it, is given another value. */
function rebinds(code: ts.Node, name: ts.Expression, matters: (node: ts.Node) => boolean = () => true): boolean {
  const names = [...chainOf(name), ...findAll([name], ts.isIdentifier)].map(spellingOf);
  return contains(
    code,
    (node) => ts.isExpression(node) && isAssignmentTarget(node) && names.includes(spellingOf(node)) && matters(node),
  );
}

function changesOf(analysis: Analysis, { value }: Store, code: ts.Node): Write[] {
  const types = analysis.get(Types);
  const type = types.of(value);
  if (!type || types.isPrimitive(type) || types.callSignatures(type).length > 0) return [];
  // The methods of a class keep its own books, and its instance is one thing however often it is announced.
  const isOfData = (write: Write): boolean =>
    write.callee?.path.root !== "this" &&
    spellingOf(changedObjectIn(analysis, write) ?? write.node) === spellingOf(value);
  return value.kind === ts.SyntaxKind.ThisKeyword
    ? []
    : changesTo(analysis, value, { code })
        .filter(isOfData)
        .toSorted((a, b) => a.node.pos - b.node.pos);
}
