// What a line of a package is there for, going by its tests and its words.
import ts from "#typescript";
import {
  BAD_DATA,
  CACHE,
  FOR_DEBUGGING,
  KIND_TESTS,
  MISUSE,
  OPTIONS,
  PLATFORM_PROBE,
  PARSING_BUILT_INS,
  READS_DATA,
  SETS_UP,
} from "../../knowledge/packages.js";
import { IMPOSSIBLE } from "../../knowledge/results/vocabulary.js";
import { comparisonIn, conditionOf, conditionsAt, partsOf, type Condition } from "../syntax/conditions.js";
import { lastName, nameText, spellingOf } from "../syntax/names.js";
import { findAll, initializerOf, isAccess, isCall, isEquality, rootOf, unwrap } from "../syntax/nodes.js";
import { unitAround, unitName } from "../syntax/units.js";
import { isShortCircuit } from "../syntax/values.js";
import { rootDeclaration, variableOf } from "../syntax/variables.js";
import type { Signature } from "./signatures.js";

const { SyntaxKind } = ts;

/** It reads a debugging flag or asks for the platform, calls a debug logger, or runs only in development. */
export function isForDebugging(site: ts.Node): boolean {
  if (ts.isSourceFile(site)) return false;
  const whole = ts.findAncestor(site, (node) => !isAccess(node.parent) || node.parent.expression !== node) ?? site;
  const isProbe = PLATFORM_PROBE.test(spellingOf(whole) ?? "") && isTested(whole);
  return (
    isProbe || FOR_DEBUGGING.test(spellingOf(isCall(site) ? site.expression : whole) ?? "") || isUnderDebugTest(site)
  );
}

/** A world object that is kept or handed on may be put to any use. */
function isTested({ parent }: ts.Node): boolean {
  const isCompared =
    ts.isBinaryExpression(parent) &&
    (isEquality(parent) || parent.operatorToken.kind === SyntaxKind.AmpersandAmpersandToken);
  return isCompared || ts.isIfStatement(parent) || ts.isPrefixUnaryExpression(parent) || ts.isTypeOfExpression(parent);
}

/** The `new` of `throw new Failure(…)`, behind which a build for old engines has reflection that cannot be followed. */
export function makesError(site: ts.Node): boolean {
  return ts.isNewExpression(site) && ts.isThrowStatement(site.parent);
}

export function isUnderDebugTest(site: ts.Node): boolean {
  return conditionsAt(site).flatMap(partsOf).some(holdsInDevelopment);
}

function holdsInDevelopment({ test, outcome, among }: Condition): boolean {
  const { left = test, right, isEqual = true } = comparisonIn(test) ?? {};
  const sides = right ? [left, right] : [left];
  if (among || !sides.some((side) => FOR_DEBUGGING.test(spellingOf(side) ?? ""))) return false;
  const deniesDevelopment = sides.some((side) =>
    /^(production|undefined|false)$/.test(nameText(side) ?? side.getText()),
  );
  return outcome === (isEqual !== deniesDevelopment);
}

/** Whether it runs only where an option has been switched on. */
export function needsOption(site: ts.Node): boolean {
  const isOption = (node: ts.Node): boolean =>
    ts.isPropertyAccessExpression(node) && OPTIONS.test(nameText(lastName(node.expression)) ?? "");
  const holdsOption = (declaration: ts.Node): boolean => {
    const root = rootDeclaration(declaration);
    const value = initializerOf(root);
    if (root === declaration) return value !== undefined && isOption(unwrap(value));
    const isOffByDefault = (declaration as ts.BindingElement).initializer?.kind !== SyntaxKind.TrueKeyword;
    return isOffByDefault && OPTIONS.test(nameText(value) ?? "");
  };
  return conditionsAt(site)
    .flatMap(partsOf)
    .some(
      ({ test, outcome, among }) =>
        outcome && !among && (isOption(test) || holdsOption(variableOf(test)?.declaration ?? test)),
    );
}

export function isCaching(write: ts.Node): boolean {
  const target = isCall(write) ? write.expression : ts.isBinaryExpression(write) ? write.left : write;
  return CACHE.test(target.getText());
}

export function rebinds(write: ts.Node): write is ts.BinaryExpression {
  return ts.isBinaryExpression(write) && ts.isIdentifier(write.left);
}

/** As `current = node` does. */
export function parksArgument(write: ts.Node): boolean {
  return rebinds(write) && isArgument(write.right);
}

function isArgument(node: ts.Expression | undefined): boolean {
  const root = node && rootOf(node);
  const declaration = variableOf(root)?.declaration;
  return declaration ? ts.isParameter(rootDeclaration(declaration)) : nameText(root) === "arguments";
}

/** A step of a counter, whose callers each get another number. A cache is filled by key, or set once. */
export function isCounting(write: ts.Node): boolean {
  const isStep = ts.isPrefixUnaryExpression(write) || ts.isPostfixUnaryExpression(write);
  const isSum = ts.isBinaryExpression(write) && write.operatorToken.kind === SyntaxKind.PlusEqualsToken;
  const target = isStep ? write.operand : isSum ? write.left : undefined;
  if (!target) return false;
  // The position of a parser, or the size of a cache, is also set anew.
  const name = spellingOf(target);
  const isSet = (node: ts.Node): node is ts.BinaryExpression =>
    ts.isBinaryExpression(node) && node.operatorToken.kind === SyntaxKind.EqualsToken && spellingOf(node.left) === name;
  const isShared = !!variableOf(rootOf(target))?.isModuleLevel;
  return (
    isShared &&
    (!ts.isExpressionStatement(write.parent) || ts.isIdentifier(target)) &&
    findAll([write.getSourceFile()], isSet).length === 0
  );
}

/** Whose fault an exception is. A sibling's count as the project's own do; an installed package's need a sign of bad data. */
export function blameFor(
  site: ts.Node,
  exported: string,
  isInstalled: boolean,
  signature: Signature,
): "data" | "caller" | "unclear" {
  if (!ts.isThrowStatement(site)) {
    const isPrepared =
      isCall(site) && (!PARSING_BUILT_INS.test(spellingOf(site.expression) ?? "") || isVetted(site.arguments?.[0]));
    return !isInstalled || (!isPrepared && signature.takesRawData) ? "data" : "unclear";
  }
  const [error, thrower] = [unwrap(site.expression), unitName(unitAround(site))];
  const words = (isCall(error) ? [error.expression, ...(error.arguments ?? [])] : []).map(
    (part) => nameText(part) ?? part.getText(),
  );
  const guard = conditionOf(ts.findAncestor(site, (node) => !ts.isSourceFile(node) && !!conditionOf(node)) ?? site);
  const checksKind = guard !== undefined && !guard.among && testsKindOfArgument(guard.test);
  if (checksKind && !(signature.takesAnything && (!isInstalled || READS_DATA.test(exported)))) return "caller";
  if (words.some((word) => IMPOSSIBLE.test(word)) || /^(assert|invariant)/.test(thrower)) return "unclear";
  if (!isInstalled) return "data";
  if (!signature.takesRawData || MISUSE.test(words.join(" ")) || SETS_UP.test(thrower)) return "unclear";
  // The case that a `switch` has left over is mostly one of the package's own operators or modes.
  const isLeftOver = guard?.among !== undefined && !guard.outcome;
  return !isLeftOver && (READS_DATA.test(exported) || words.some((word) => BAD_DATA.test(word))) ? "data" : "unclear";
}

/** Whether a text has been found to be one of a few words, as in `text === "true" ? JSON.parse(text) : text`. */
function isVetted(text: ts.Expression | undefined): boolean {
  const name = text && spellingOf(text);
  const admitsWords = (test: ts.Expression): boolean => {
    if (ts.isBinaryExpression(test) && test.operatorToken.kind === SyntaxKind.BarBarToken)
      return [test.left, test.right].map(unwrap).every(admitsWords);
    const { left, right, isEqual } = comparisonIn(test) ?? {};
    return !!isEqual && !!left && !!right && spellingOf(left) === name && ts.isStringLiteral(right);
  };
  return (
    !!name && conditionsAt(text).some(({ test, outcome, among }) => outcome && !among && admitsWords(unwrap(test)))
  );
}

/** Whether a test asks only what the declared types have settled, as `typeof text !== "string"` does. */
function testsKindOfArgument(expression: ts.Expression): boolean {
  const test = unwrap(expression);
  if (ts.isPrefixUnaryExpression(test)) return testsKindOfArgument(test.operand);
  if (ts.isCallExpression(test))
    return KIND_TESTS.test(nameText(lastName(test.expression)) ?? "") && isArgument(test.arguments[0]);
  if (ts.isIdentifier(test)) return isArgument(test) || KIND_TESTS.test(test.text);
  if (!ts.isBinaryExpression(test)) return false;
  if (isShortCircuit(test.operatorToken.kind)) return testsKindOfArgument(test.left) && testsKindOfArgument(test.right);
  if (test.operatorToken.kind === SyntaxKind.InstanceOfKeyword) return isArgument(test.left);
  const { left, right } = comparisonIn(test) ?? test;
  return [
    [left, right],
    [right, left],
  ].some(([one, other]) => {
    if (ts.isTypeOfExpression(one)) return isArgument(one.expression);
    return (
      spellingOf(one) === "arguments.length" ||
      (ts.isIdentifier(one) && isArgument(one) && /^(null|undefined|void 0)$/.test(other.getText()))
    );
  });
}
