import ts from "#typescript";
import { ACCEPTANCE_TESTS, ALWAYS_ACCEPTS } from "../../knowledge/results/vocabulary.js";
import { ownersOf } from "../../program/resolve/provenance.js";
import type { Types } from "../../program/resolve/types.js";
import { dottedName, lastName } from "../../program/syntax/names.js";
import { unwrap } from "../../program/syntax/nodes.js";
import { endsAbruptly, statementsBefore } from "../../program/syntax/statements.js";
import { isReassigned, variableOf } from "../../program/syntax/variables.js";

const { SyntaxKind } = ts;

/** Whether a built-in that throws on bad data is given what another built-in made, or what a test has passed. */
export function hasGoodInput(types: Types, call: ts.CallExpression | ts.NewExpression): boolean {
  const name = dottedName(call.expression);
  const given = call.arguments ?? [];
  if (given.length === 1 && ALWAYS_ACCEPTS.get(name)?.has(makerOf(types, given[0]))) return true;
  const test = ACCEPTANCE_TESTS.get(name);
  if (test === undefined || !given.every(isSteady)) return false;
  const isTest = (node: ts.Expression): boolean =>
    ts.isCallExpression(node) && dottedName(node.expression) === test && textOf(node.arguments) === textOf(given);
  return knownTrueAt(call).some(isTest);
}

function textOf(nodes: readonly ts.Node[]): string {
  return nodes.map((node) => node.getText()).join();
}

/** `Owner.name` of the declared function or property that gives a value. */
function makerOf(types: Types, value: ts.Expression): string {
  const node = unwrap(value);
  const reference = ts.isCallExpression(node) ? node.expression : node;
  const symbol = types.symbolAt(lastName(reference));
  const declaration = symbol?.declarations?.[0];
  // Express's `Request` has a `url` too, but inherits it, so its owner differs.
  return declaration?.getSourceFile().isDeclarationFile ? `${ownersOf(declaration)[0]}.${symbol?.name}` : "";
}

function isSteady(node: ts.Expression): boolean {
  if (ts.isPropertyAccessExpression(node)) return isSteady(node.expression);
  if (!ts.isIdentifier(node)) return ts.isStringLiteralLike(node) || node.kind === SyntaxKind.ThisKeyword;
  const variable = variableOf(node);
  return !variable || !isReassigned(variable);
}

/** The conditions that have held on every way to `site`. */
function knownTrueAt(site: ts.Node): ts.Expression[] {
  const known: ts.Expression[] = [];
  for (let node = site; node.parent; node = node.parent) {
    const { parent } = node;
    if (ts.isIfStatement(parent) && node !== parent.expression) {
      known.push(...impliedBy(parent.expression, node === parent.thenStatement));
    } else if (ts.isConditionalExpression(parent) && node !== parent.condition) {
      known.push(...impliedBy(parent.condition, node === parent.whenTrue));
    } else if (ts.isBinaryExpression(parent) && node === parent.right) {
      const operator = parent.operatorToken.kind;
      if (operator === SyntaxKind.AmpersandAmpersandToken) known.push(...impliedBy(parent.left, true));
      if (operator === SyntaxKind.BarBarToken) known.push(...impliedBy(parent.left, false));
    }
    for (const guard of statementsBefore(node).filter(ts.isIfStatement)) {
      if (endsAbruptly(guard.thenStatement, true)) known.push(...impliedBy(guard.expression, false));
    }
  }
  return known;
}

/** The parts of a condition that are true when the whole has this outcome. */
function impliedBy(condition: ts.Expression, outcome: boolean): ts.Expression[] {
  const test = unwrap(condition);
  if (ts.isPrefixUnaryExpression(test) && test.operator === SyntaxKind.ExclamationToken) {
    return impliedBy(test.operand, !outcome);
  }
  const joiner = outcome ? SyntaxKind.AmpersandAmpersandToken : SyntaxKind.BarBarToken;
  if (ts.isBinaryExpression(test) && test.operatorToken.kind === joiner) {
    return [...impliedBy(test.left, outcome), ...impliedBy(test.right, outcome)];
  }
  return outcome ? [test] : [];
}
