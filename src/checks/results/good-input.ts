import ts from "#typescript";
import { ACCEPTANCE_TESTS, ALWAYS_ACCEPTS } from "../../knowledge/results/vocabulary.js";
import { ownersOf } from "../../program/resolve/provenance.js";
import type { Types } from "../../program/resolve/types.js";
import { conditionsAt, partsOf } from "../../program/syntax/conditions.js";
import { dottedName, lastName, nameText } from "../../program/syntax/names.js";
import { unwrap } from "../../program/syntax/nodes.js";
import { calledName } from "../../program/syntax/values.js";
import { isReassigned, variableOf } from "../../program/syntax/variables.js";

const { SyntaxKind } = ts;

/** Whether a built-in that throws on bad data is given what another built-in made, or what a test has passed. */
export function hasGoodInput(types: Types, call: ts.CallExpression | ts.NewExpression): boolean {
  const name = dottedName(call.expression);
  const given = call.arguments ?? [];
  if (given.length === 1 && ALWAYS_ACCEPTS.get(name)?.has(makerOf(types, given[0]))) return true;
  const tests = ACCEPTANCE_TESTS.get(nameText(lastName(call.expression)) ?? "");
  if (tests === undefined || !given.every(isSteady)) return false;
  const isTest = (node: ts.Expression): boolean =>
    ts.isCallExpression(node) && tests.has(calledName(node) ?? "") && textOf(node.arguments) === textOf(given);
  return conditionsAt(call)
    .flatMap(partsOf)
    .some((part) => part.outcome && !part.among && isTest(part.test));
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
