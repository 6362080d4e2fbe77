import ts from "#typescript";
import { statementsOf } from "../../program/syntax/statements.js";
import { keywordOf } from "./statements.js";

export interface Test {
  readonly expression: ts.Expression;
  readonly isNegated: boolean;
}

/** Holds where all its tests do. The declarations run first. */
export interface Condition {
  readonly declarations: readonly ts.Statement[];
  readonly tests: readonly Test[];
}

/** A loop's body, read as "where the condition holds, declare these and do that". */
export interface Body {
  readonly condition?: Condition;
  readonly declarations: readonly ts.Statement[];
  readonly actions: readonly ts.Statement[];
}

export function bodyOf(statements: readonly ts.Statement[], condition?: Condition): Body {
  const start = statements.findIndex((statement) => !isPlainDeclaration(statement));
  const declarations = start < 0 ? statements : statements.slice(0, start);
  const actions = statements.slice(declarations.length);
  const guard = guardOf(actions);
  if (!guard || (condition && declarations.length > 0)) return { condition, declarations, actions };
  return bodyOf(guard.guarded, {
    declarations: condition?.declarations ?? declarations,
    tests: [...(condition?.tests ?? []), guard.test],
  });
}

function isPlainDeclaration(statement: ts.Statement): boolean {
  return ts.isVariableStatement(statement) && ["const", "let"].includes(keywordOf(statement.declarationList));
}

function guardOf([first, ...rest]: readonly ts.Statement[]):
  { test: Test; guarded: readonly ts.Statement[] } | undefined {
  if (!first || !ts.isIfStatement(first)) return undefined;
  const { expression, thenStatement, elseStatement } = first;
  if (skipsRound(thenStatement)) {
    if (elseStatement && rest.length > 0) return undefined;
    return { test: { expression, isNegated: true }, guarded: elseStatement ? statementsOf(elseStatement) : rest };
  }
  if (rest.length > 0 || (elseStatement && !skipsRound(elseStatement))) return undefined;
  return { test: { expression, isNegated: false }, guarded: statementsOf(thenStatement) };
}

function skipsRound(branch: ts.Statement): boolean {
  const statements = statementsOf(branch);
  return statements.length === 1 && ts.isContinueStatement(statements[0]) && !statements[0].label;
}

export function codeOfCondition(condition: Condition | undefined): ts.Node[] {
  return condition ? [...condition.declarations, ...condition.tests.map(({ expression }) => expression)] : [];
}
