import { isTypeFlagSet, unionConstituents } from "#ts-api-utils";
import ts from "#typescript";
import type { Types } from "../../program/resolve/types.js";
import { contains, isFunction, unwrap } from "../../program/syntax/nodes.js";
import { endsAbruptly, statementsBefore } from "../../program/syntax/statements.js";
import { parametersOf, unitAround } from "../../program/syntax/units.js";
import { isShortCircuit, receiverOf } from "../../program/syntax/values.js";
import { isReference, isTypeSyntax } from "../../program/syntax/variables.js";

const { SyntaxKind } = ts;

/**
 * Whether the types say that no value can come to a throw or a call. A failed test of truth does not count: `users[id]`
 * is typed as always there, yet `if (!user) throw` is reached.
 */
export function isInNeverBranch(types: Types, site: ts.Node): boolean {
  const unit = unitAround(site);
  if (parametersOf(unit).some(({ type }) => type?.kind === SyntaxKind.NeverKeyword)) return true;
  if (usesNever(types, site)) return true;
  for (let node = site; node !== unit && node.parent; node = node.parent) {
    if (isRuledOut(types, node) || statementsBefore(node).some((before) => leavesNoCase(types, before))) return true;
  }
  return false;
}

function isNever(types: Types, node: ts.Node): boolean {
  const type = types.of(node);
  return type !== undefined && isTypeFlagSet(type, ts.TypeFlags.Never);
}

/** Whether a value of type `never` is thrown, passed or put in a message, whenever `site` runs. */
function usesNever(types: Types, site: ts.Node): boolean {
  const alwaysRuns = (node: ts.Node): boolean => {
    const isCallee = ts.isCallExpression(node.parent) && node.parent.expression === node;
    return !(isCallee || isFunction(node) || isTypeSyntax(node) || isBranching(node));
  };
  const isNamed = (node: ts.Node): boolean => isReference(node) || ts.isPropertyAccessExpression(node);
  return contains(site, (node) => isNamed(node) && alwaysRuns(node) && isNever(types, node), alwaysRuns);
}

function isBranching(node: ts.Node): boolean {
  return ts.isConditionalExpression(node) || (ts.isBinaryExpression(node) && isShortCircuit(node.operatorToken.kind));
}

/** Whether `node` is the branch that a test or a `switch` leaves no value for. */
function isRuledOut(types: Types, node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isDefaultClause(node)) {
    const previous = node.parent.clauses[node.parent.clauses.indexOf(node) - 1];
    return (!previous || endsAbruptly(previous, true)) && isExhaustive(types, node.parent.parent);
  }
  if (ts.isIfStatement(parent) && node !== parent.expression) {
    return certainOutcome(types, parent.expression) === (node === parent.elseStatement);
  }
  if (!ts.isConditionalExpression(parent) || node === parent.condition) return false;
  return certainOutcome(types, parent.condition) === (node === parent.whenFalse);
}

/** Whether nothing gets past a statement: it checks for `never`, or returns in every case that is left. */
function leavesNoCase(types: Types, statement: ts.Statement): boolean {
  if (ts.isVariableStatement(statement)) {
    return statement.declarationList.declarations.some(({ type }) => type?.kind === SyntaxKind.NeverKeyword);
  }
  if (ts.isExpressionStatement(statement)) {
    let checked = statement.expression;
    while (ts.isVoidExpression(checked) || ts.isParenthesizedExpression(checked)) checked = checked.expression;
    return ts.isSatisfiesExpression(checked) && checked.type.kind === SyntaxKind.NeverKeyword;
  }
  if (ts.isSwitchStatement(statement)) {
    const { clauses } = statement.caseBlock;
    const returns = (clause: ts.CaseOrDefaultClause): boolean =>
      (clause.statements.length === 0 && clause !== clauses.at(-1)) || (endsAbruptly(clause, false) && !breaks(clause));
    return clauses.every(returns) && isExhaustive(types, statement);
  }
  let branch: ts.Statement | undefined = statement;
  for (
    ;
    branch && ts.isIfStatement(branch) && endsAbruptly(branch.thenStatement, false);
    branch = branch.elseStatement
  ) {
    if (certainOutcome(types, branch.expression) === true) return true;
  }
  return false;
}

function breaks(clause: ts.CaseOrDefaultClause): boolean {
  const letsBreakOut = (node: ts.Node): boolean =>
    !ts.isIterationStatement(node, false) && !ts.isSwitchStatement(node) && !ts.isExpression(node);
  return contains(clause, ts.isBreakStatement, letsBreakOut);
}

function isExhaustive(types: Types, { expression, caseBlock }: ts.SwitchStatement): boolean {
  const cases = caseBlock.clauses.filter(ts.isCaseClause).map((clause) => clause.expression);
  if (expression.kind === SyntaxKind.TrueKeyword) return cases.some((test) => certainOutcome(types, test) === true);
  return isAlwaysOneOf(types, expression, cases);
}

/** The outcome of a test of which case a value is, where earlier tests have left it only that one. */
function certainOutcome(types: Types, condition: ts.Expression): boolean | undefined {
  const test = unwrap(condition);
  if (ts.isPrefixUnaryExpression(test) && test.operator === SyntaxKind.ExclamationToken) {
    return negate(certainOutcome(types, test.operand));
  }
  if (ts.isCallExpression(test)) return passesGuard(types, test) || undefined;
  if (!ts.isBinaryExpression(test)) return undefined;
  const { left, right } = test;
  const isEqual = (): true | undefined =>
    isAlwaysOneOf(types, left, [right]) || isAlwaysOneOf(types, right, [left]) || undefined;
  switch (test.operatorToken.kind) {
    case SyntaxKind.EqualsEqualsEqualsToken:
    case SyntaxKind.EqualsEqualsToken:
      return isEqual();
    case SyntaxKind.ExclamationEqualsEqualsToken:
    case SyntaxKind.ExclamationEqualsToken:
      return negate(isEqual());
    case SyntaxKind.BarBarToken:
      return certainOutcome(types, right) === true || undefined;
    case SyntaxKind.AmpersandAmpersandToken:
      return certainOutcome(types, right) === false ? false : undefined;
    case SyntaxKind.InstanceOfKeyword: {
      const prototype = types.property(types.of(right), "prototype");
      return isAlways(types, types.of(left), prototype && types.ofSymbol(prototype)) || undefined;
    }
    default:
      return undefined;
  }
}

function negate(outcome: boolean | undefined): boolean | undefined {
  return outcome === undefined ? undefined : !outcome;
}

function passesGuard(types: Types, call: ts.CallExpression): boolean {
  const predicate = types.predicateOf(call);
  const subject = predicate?.parameterIndex === undefined ? receiverOf(call) : call.arguments[predicate.parameterIndex];
  return subject !== undefined && isAlways(types, types.of(subject), predicate?.type);
}

function isAlways(types: Types, type: ts.Type | undefined, target: ts.Type | undefined): boolean {
  return !!type && !isTypeFlagSet(type, ts.TypeFlags.Any) && !!types.isAssignable(type, target);
}

const TYPEOF_FLAGS: ReadonlyMap<string, ts.TypeFlags> = new Map([
  ["string", ts.TypeFlags.StringLike],
  ["number", ts.TypeFlags.NumberLike],
  ["bigint", ts.TypeFlags.BigIntLike],
  ["boolean", ts.TypeFlags.BooleanLike],
  ["symbol", ts.TypeFlags.ESSymbolLike],
  ["undefined", ts.TypeFlags.Undefined],
  ["object", ts.TypeFlags.Object | ts.TypeFlags.NonPrimitive | ts.TypeFlags.Null],
]);

function isAlwaysOneOf(types: Types, subject: ts.Expression, cases: readonly ts.Expression[]): boolean {
  const isTypeOf = ts.isTypeOfExpression(subject);
  const members = types.alternatives(types.of(isTypeOf ? subject.expression : subject));
  const matches = (member: ts.Type, value: ts.Expression): boolean => {
    if (isTypeOf) {
      if (!ts.isStringLiteralLike(value)) return false;
      const isCallable = types.callSignatures(member).length > 0;
      return isCallable
        ? value.text === "function"
        : isTypeFlagSet(member, TYPEOF_FLAGS.get(value.text) ?? ts.TypeFlags.Never);
    }
    const type = types.of(value);
    const isUnit = type !== undefined && unionConstituents(type).length === 1 && isTypeFlagSet(type, ts.TypeFlags.Unit);
    return isUnit && isTypeFlagSet(member, ts.TypeFlags.Unit) && isAlways(types, member, type);
  };
  return members.length > 0 && members.every((member) => cases.some((value) => matches(member, value)));
}
