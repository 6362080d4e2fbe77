// Whether a collection stays as it is while a loop runs.
import ts from "#typescript";
import { effectsOf, mayChange } from "../../effects/queries/index.js";
import type { Analysis } from "../../program/analysis.js";
import { KnownFunctions } from "../../program/resolve/known-functions.js";
import { Types } from "../../program/resolve/types.js";
import { encloses, hasModifier, isAccess, isCallee, isFunctionLiteral } from "../../program/syntax/nodes.js";
import { statementsBetween } from "../../program/syntax/statements.js";
import { unitAround } from "../../program/syntax/units.js";
import { isAssignmentTarget, isConst, isWritten, referencesTo, variableOf } from "../../program/syntax/variables.js";
import type { Iteration } from "./iteration.js";
import { LoopTypes } from "./loop-types.js";
import { closuresAround, declarationsNamedBy, isConstant, mentionsOf, runs, stepsOf, suspends } from "./references.js";
import type { Doubt } from "./rewrites.js";
import { statementDeclaring } from "./statements.js";

/** While code waits at an `await` or a `yield`, any other code may run. */
export function mayDisturb(analysis: Analysis, code: readonly ts.Node[], collection: ts.Expression): boolean {
  return runs(code, suspends) || code.some((node) => mayChange(analysis, node, collection));
}

/** Whether a name has one value throughout `code`, whatever that calls. */
export function keepsItsValue(analysis: Analysis, name: ts.Identifier, code: readonly ts.Node[]): boolean {
  const variable = variableOf(name);
  if (!variable || ts.findAncestor(variable.declaration, ts.isImportDeclaration)) {
    return analysis.get(Types).symbolAt(name)?.declarations?.every(isConst) ?? false;
  }
  return referencesTo(variable)
    .filter(isAssignmentTarget)
    .every((write) => {
      const isLocal = unitAround(write) === variable.owner && unitAround(name) === variable.owner;
      return isLocal && !code.some((node) => encloses(node, write));
    });
}

/** From where the length is cached to the end of the loop. */
function codeSinceCaching({ loop, cachedLength }: Iteration, body: readonly ts.Node[] = [loop.statement]): ts.Node[] {
  const caching = cachedLength && statementDeclaring(cachedLength, loop);
  return [...(caching ? statementsBetween(caching, loop) : []), ...body];
}

/** Whether an index loop itself points the name of its collection at something else. */
export function rebindsCollection(iteration: Iteration): boolean {
  if (!ts.isForStatement(iteration.loop)) return false;
  const parts = stepsOf(iteration.collection).flatMap((step) =>
    ts.isElementAccessExpression(step) ? [step, step.argumentExpression] : [step],
  );
  return parts.some((part) => mentionsOf(part, codeSinceCaching(iteration)).some(isWritten));
}

/**
 * An index loop looks its collection up in every round, and each rewrite does so once. `body` is the code of the loop
 * that the rewrite keeps.
 */
export function doubtAboutLookup(
  analysis: Analysis,
  iteration: Iteration,
  body: readonly ts.Node[],
): Doubt | undefined {
  const { loop, collection, reads, opening, cachedLength } = iteration;
  if (!ts.isForStatement(loop)) return undefined;
  if (reads.some(isCallee)) return "receiver";
  const span = codeSinceCaching(iteration, body);
  const [root, ...members] = stepsOf(collection);
  const keys = members.filter(ts.isElementAccessExpression).map(({ argumentExpression }) => argumentExpression);
  const names = [root, ...keys].filter((part) => !isConstant(part)).filter(ts.isIdentifier);
  const declarations = members.map((member) => declarationsNamedBy(analysis, member));
  if (declarations.flat().some(ts.isGetAccessor)) return "changes";
  const isReadonly = (declaration: ts.Node): boolean => hasModifier(declaration, ts.SyntaxKind.ReadonlyKeyword);
  const isFixed = declarations.every((found) => found.length > 0 && found.every(isReadonly));
  const unsteady = names.filter((name) => !keepsItsValue(analysis, name, span));
  if (unsteady.length > 0 && runs(span, (node) => mayRunOtherCode(analysis, node))) return "changes";
  if ((cachedLength || !isFixed) && mayDisturb(analysis, span, collection)) return "changes";
  const isLate = (read: ts.Node): boolean =>
    !closuresAround(read, loop).every((closure) => runsAtOnce(analysis, closure));
  if (reads.some(isLate)) return "changes";
  const isStale =
    [...reads, ...(opening ? [opening] : [])].some((read) => mayBeStale(analysis, iteration, read)) &&
    mayDisturb(analysis, body, collection);
  return isStale ? "changes" : undefined;
}

function mayRunOtherCode(analysis: Analysis, node: ts.Node): boolean {
  const isCall = ts.isCallLikeExpression(node) || (isAccess(node) && isAccessor(analysis, node));
  return suspends(node) || (isCall && !effectsOf(analysis, node).pure);
}

function isAccessor(analysis: Analysis, node: ts.Node): boolean {
  const symbol = ts.isPropertyAccessExpression(node) ? analysis.get(Types).symbolAt(node.name) : undefined;
  return ((symbol?.flags ?? 0) & ts.SymbolFlags.Accessor) !== 0;
}

/** A callback of an array method is over by the time the method returns. */
function runsAtOnce(analysis: Analysis, closure: ts.Node): boolean {
  const call = closure.parent;
  if (!isFunctionLiteral(closure) || closure.asteriskToken || closure.modifiers?.length) return false;
  if (!ts.isCallExpression(call) || !ts.isPropertyAccessExpression(call.expression)) return false;
  const types = analysis.get(LoopTypes);
  const isOnArray = types.isArray(types.of(call.expression.expression));
  const role = isOnArray ? analysis.get(KnownFunctions).entryAt(call)?.callback : undefined;
  return role !== undefined || (isOnArray && call.expression.name.text === "forEach");
}

/** Whether `xs[i]` may, by the time it is read, differ from what it was as the round began. */
function mayBeStale(analysis: Analysis, { loop, collection }: Iteration, read: ts.Node): boolean {
  return mayDisturb(analysis, runsBefore(read, loop.statement), collection);
}

/** The parts of `body` that may run before `node` does. */
function runsBefore(node: ts.Node, body: ts.Node): ts.Node[] {
  const earlier: ts.Node[] = [];
  for (let child = node; child !== body; child = child.parent) {
    const { parent } = child;
    if (isOutOfOrder(child)) {
      const whole = ts.findAncestor(parent, (outer) => outer === body || (ts.isStatement(outer) && !ts.isBlock(outer)));
      earlier.push(whole ?? body);
    } else if (ts.isIfStatement(parent) || ts.isConditionalExpression(parent)) {
      const test = ts.isIfStatement(parent) ? parent.expression : parent.condition;
      if (test !== child) earlier.push(test);
    } else {
      parent.forEachChild((sibling) => void (sibling.end <= child.pos && earlier.push(...runnableParts(sibling))));
    }
  }
  return earlier;
}

/** Whether code that stands after `child` in its parent may run before it. */
function isOutOfOrder(child: ts.Node): boolean {
  const { parent } = child;
  if (ts.isForOfStatement(parent) || ts.isForInStatement(parent)) return child !== parent.expression;
  if (ts.isForStatement(parent)) return child !== parent.initializer;
  const isPattern =
    ts.isBindingElement(parent) ||
    ((ts.isArrayLiteralExpression(parent) || ts.isObjectLiteralExpression(parent)) && isAssignmentTarget(parent));
  return isPattern || ts.isIterationStatement(parent, false) || isFunctionLiteral(parent) || ts.isCaseBlock(parent);
}

/** The statements and whole expressions in a piece of syntax, which are what the effect analysis takes. */
function runnableParts(node: ts.Node): ts.Node[] {
  if (ts.isToken(node) || ts.isTypeNode(node)) return [];
  const isTargetOrCallee = isAccess(node) && (isCallee(node) || isAssignmentTarget(node));
  if (ts.isStatement(node) || (ts.isExpression(node) && !isTargetOrCallee)) return [node];
  const parts: ts.Node[] = [];
  node.forEachChild((child) => void parts.push(...runnableParts(child)));
  return parts;
}
