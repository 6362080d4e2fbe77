// Tells a command, which evidently exists to change a parameter, from a query, which is called for its result.
import ts from "#typescript";
import type { AccessPath, Mutation, Write } from "../../effects/queries/index.js";
import { ACTIONS, ADVERBS, OPERATIONS, saysInPlace, VAGUE_ACTIONS, wordsOf } from "../../knowledge/naming.js";
import type { Types } from "../../program/resolve/types.js";
import { spellingOf } from "../../program/syntax/names.js";
import {
  contains,
  isCall,
  isFunction,
  rootOf,
  unwrap,
  withWrappers,
  type FunctionNode,
} from "../../program/syntax/nodes.js";
import { declaredName, holderOf, unitAround, unitsAround, type Unit } from "../../program/syntax/units.js";
import { assignedTo, returnedExpressions } from "../../program/syntax/values.js";
import { accessIn, keyOf } from "../../program/syntax/writes.js";
import { callbackContractOf, wrapperOf } from "./callback-contracts.js";

const { TypeFlags } = ts;
const NOTHING = TypeFlags.VoidLike | TypeFlags.Never | TypeFlags.Null;
const FLAG_OR_COUNT = NOTHING | TypeFlags.BooleanLike | TypeFlags.NumberLike;

export function isCommand(types: Types, mutation: Mutation, write: Write): boolean {
  const { path } = mutation;
  const fn = mutation.isByClosure() ? closureAround(write.node, path.unit) : path.unit;
  // A constructor is called for its object. One that signs that object up with a parent says so by passing it.
  if (!isFunction(fn)) return contains(write.node, isBareThis);
  if (returnsOnly(types, fn, NOTHING) || isWholeBody(write, fn)) return true;
  const contract = fn === path.unit ? callbackContractOf(types, fn, path.index) : undefined;
  if (contract === "handle" || (contract && path.isWholeResult)) return true;
  if (contract === "emission" && setsField(write.chain.source)) return true;
  const name = nameOf(types, fn) ?? nameOf(types, path.unit) ?? "";
  // A nameless callback that returns a function is an effect with its clean-up.
  if (saysInPlace(name) || (name === "" && returnsFunction(types, fn))) return true;
  const [verb, ...rest] = fromVerb(name);
  // Whoever calls a command knows that it changes things, so only a name that promises a query is misleading.
  const isOperation = ACTIONS.has(verb) || VAGUE_ACTIONS.has(verb) || OPERATIONS.has(verb);
  if (isOperation && write.callee && !returnsCopy(fn, path)) return true;
  const isAction = ACTIONS.has(verb) || (VAGUE_ACTIONS.has(verb) && !convertsField(types, write.chain.source));
  if (!isAction) return false;
  if (path.isWholeResult || returnsOnly(types, fn, FLAG_OR_COUNT) || returnsThis(fn) || returnsFunction(types, fn))
    return true;
  return ACTIONS.has(verb) && namesWhatChanges(rest, path, write) && !returnsItsLike(types, fn, path, write);
}

export function isNamedAsAction(types: Types, unit: Unit): boolean {
  const name = nameOf(types, unit) ?? "";
  return saysInPlace(name) || ACTIONS.has(fromVerb(name)[0]);
}

/** A function's own name, or else that of the curried function or the wrapper, such as `useCallback`, that gives it. */
export function nameOf(types: Types, unit: Unit): string | undefined {
  const name = declaredName(holderOf(unit)) ?? declaredName(unit);
  if (name !== undefined || ts.isSourceFile(unit)) return name?.split(".").at(-1);
  const around = unitAround(unit);
  const outer = wrapperOf(types, unit) ?? (isReturnedBy(around, unit) ? around : undefined);
  return outer && nameOf(types, outer);
}

function isReturnedBy(fn: Unit, value: ts.Node | undefined): boolean {
  return isFunction(fn) && returnedExpressions(fn.body).some((returned) => unwrap(returned) === value);
}

function fromVerb(name: string): string[] {
  const words = wordsOf(name);
  return words.slice(
    Math.max(
      0,
      words.findIndex((word) => !ADVERBS.has(word)),
    ),
  );
}

/** The function that `unit` hands on, past the steps of a curried one. */
function closureAround(node: ts.Node, unit: Unit): Unit {
  const around = unitsAround(node);
  const inner = around.slice(0, Math.max(0, around.indexOf(unit))).toReversed();
  return inner.find((fn, at) => !isReturnedBy(fn, inner[at + 1])) ?? unit;
}

function resultsOf(types: Types, fn: FunctionNode): readonly ts.Type[] {
  const result = types.ask((checker) => {
    const signature = checker.getSignatureFromDeclaration(fn);
    return signature && checker.getAwaitedType(checker.getReturnTypeOfSignature(signature));
  });
  return types.alternatives(result);
}

function returnsOnly(types: Types, fn: FunctionNode, flags: ts.TypeFlags): boolean {
  if (returnedExpressions(fn.body).length === 0) return !fn.asteriskToken;
  const expected = types.expectedSignaturesOf(fn);
  const isIgnored =
    expected.length > 0 && expected.every((signature) => signature.getReturnType().flags & TypeFlags.Void);
  const results = resultsOf(types, fn);
  return isIgnored || (results.length > 0 && results.every((type) => type.flags & flags));
}

/** `(item) => (item.done = true)` has a value only because an arrow must. */
function isWholeBody({ node }: Write, fn: FunctionNode): boolean {
  if (withWrappers(node) !== fn.body || fn.type) return false;
  const access = accessIn(node);
  return !ts.isCallExpression(node) || (access !== undefined && /^(push|unshift)$/.test(keyOf(access) ?? ""));
}

function returnsThis({ body }: FunctionNode): boolean {
  return returnedExpressions(body).every(({ kind }) => kind === ts.SyntaxKind.ThisKeyword);
}

function setsField(write: ts.Node): boolean {
  const access = accessIn(write);
  return access !== undefined && keyOf(access) !== undefined && assignedTo(access).length > 0;
}

/** As `subscribe` gives the function that undoes it. */
function returnsFunction(types: Types, fn: FunctionNode): boolean {
  return resultsOf(types, fn).some((type) => types.callSignatures(type).length > 0);
}

function isBareThis(node: ts.Node): boolean {
  return (
    node.kind === ts.SyntaxKind.ThisKeyword && (node.parent as Partial<ts.PropertyAccessExpression>).expression !== node
  );
}

/** `item.date = format(item.date)` is what a mapper does, which should have made a copy. */
function convertsField(types: Types, write: ts.Node): boolean {
  const access = accessIn(write);
  const place = access && spellingOf(access);
  const readsPlace = (node: ts.Node): boolean => spellingOf(node) === place;
  // A list that is filtered is edited, and not converted.
  const isList = types.property(access && types.of(access), "filter") !== undefined;
  return !!place && !isList && assignedTo(access).some((value) => isCall(unwrap(value)) && contains(value, readsPlace));
}

/** As `addLabelToTask` names `task.labels`. */
function namesWhatChanges(objects: readonly string[], path: AccessPath, { chain }: Write): boolean {
  const access = accessIn(chain.source);
  const names = [path.name, ...path.keys, (access && keyOf(access)) ?? ""];
  const singular = (word: string): string => word.replace(/s$/, "");
  return names.flatMap(wordsOf).some((word) => objects.map(singular).includes(singular(word)));
}

function returnsCopy({ body }: FunctionNode, { name }: AccessPath): boolean {
  const isCopied = (node: ts.Node): boolean =>
    (ts.isSpreadAssignment(node) || ts.isSpreadElement(node)) && spellingOf(rootOf(node.expression)) === name;
  return returnedExpressions(body).some((value) => contains(value, isCopied));
}

/** A function that gives another value of the parameter's own type in its place is taken for the copying kind. */
function returnsItsLike(types: Types, fn: FunctionNode, path: AccessPath, { node }: Write): boolean {
  if (returnsCopy(fn, path)) return true;
  if (returnedExpressions(fn.body).some((value) => value.pos > node.pos && spellingOf(value) === path.name))
    return false;
  const own = path.prefixes.flatMap((prefix) => prefix.types ?? []);
  const isTelling = (type: ts.Type): boolean => !types.isPrimitive(type) && !(type.flags & TypeFlags.Any);
  return resultsOf(types, fn).some((result) => isTelling(result) && own.includes(result));
}
