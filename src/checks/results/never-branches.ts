import { isTypeFlagSet, unionConstituents } from "#ts-api-utils";
import ts from "#typescript";
import type { Types } from "../../program/resolve/types.js";
import { isFunction, unwrap, walk } from "../../program/syntax/nodes.js";
import { parametersOf, unitAround } from "../../program/syntax/units.js";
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
  let found = false;
  walk(site, (node) => {
    const isCallee = ts.isCallExpression(node.parent) && node.parent.expression === node;
    if (isCallee || isFunction(node) || isTypeSyntax(node) || isBranching(node)) return false;
    found ||= (isReference(node) || ts.isPropertyAccessExpression(node)) && isNever(types, node);
    return !found;
  });
  return found;
}

function isBranching(node: ts.Node): boolean {
  return ts.isConditionalExpression(node) || (ts.isBinaryExpression(node) && isShortCircuit(node.operatorToken.kind));
}

function isShortCircuit(operator: ts.SyntaxKind): boolean {
  return (
    operator === SyntaxKind.AmpersandAmpersandToken ||
    operator === SyntaxKind.BarBarToken ||
    operator === SyntaxKind.QuestionQuestionToken
  );
}

export function statementsBefore(node: ts.Node): readonly ts.Statement[] {
  const { parent } = node;
  if (!ts.isBlock(parent) && !ts.isCaseOrDefaultClause(parent)) return [];
  return parent.statements.filter(({ end }) => end <= node.pos);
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

export function endsAbruptly(node: ts.Node, byBreakToo: boolean): boolean {
  if (ts.isBlock(node) || ts.isCaseOrDefaultClause(node)) {
    const last = node.statements.at(-1);
    return last !== undefined && endsAbruptly(last, byBreakToo);
  }
  if (ts.isIfStatement(node)) {
    return [node.thenStatement, node.elseStatement].every((branch) => branch && endsAbruptly(branch, byBreakToo));
  }
  if (ts.isBreakStatement(node)) return byBreakToo;
  return ts.isReturnStatement(node) || ts.isThrowStatement(node) || ts.isContinueStatement(node);
}

function breaks(clause: ts.CaseOrDefaultClause): boolean {
  let found = false;
  walk(clause, (node) => {
    found ||= ts.isBreakStatement(node);
    return !ts.isIterationStatement(node, false) && !ts.isSwitchStatement(node) && !ts.isExpression(node);
  });
  return found;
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
  const predicate = types.ask((checker) => {
    const signature = checker.getResolvedSignature(call);
    return signature && checker.getTypePredicateOfSignature(signature);
  });
  const { expression } = call;
  const receiver = ts.isPropertyAccessExpression(expression) ? expression.expression : undefined;
  const subject = predicate?.parameterIndex === undefined ? receiver : call.arguments[predicate.parameterIndex];
  return subject !== undefined && isAlways(types, types.of(subject), predicate?.type);
}

function isAlways(types: Types, type: ts.Type | undefined, target: ts.Type | undefined): boolean {
  if (!type || !target || isTypeFlagSet(type, ts.TypeFlags.Any)) return false;
  return types.ask((checker) => checker.isTypeAssignableTo(type, target)) ?? false;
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
