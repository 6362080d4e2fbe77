import ts from "#typescript";
import type { Variable } from "../../program/syntax/variables.js";

/** The statements of the block that `statement` stands directly in. */
export function siblingsOf(statement: ts.Node): readonly ts.Statement[] {
  return (statement.parent as Partial<ts.Block>).statements ?? [];
}

export function statementsBetween(first: ts.Statement, last: ts.Statement): readonly ts.Statement[] {
  const siblings = siblingsOf(last);
  return siblings.slice(siblings.indexOf(first) + 1, siblings.indexOf(last));
}

export function statementAfter(statement: ts.Statement): ts.Statement | undefined {
  const siblings = siblingsOf(statement);
  return siblings.slice(siblings.indexOf(statement) + 1).find((next) => !ts.isEmptyStatement(next));
}

export function statementsOf(body: ts.Statement): readonly ts.Statement[] {
  return (ts.isBlock(body) ? body.statements : [body]).filter((statement) => !ts.isEmptyStatement(statement));
}

export type Keyword = "const" | "let" | "var" | "using";

export function keywordOf(list: ts.VariableDeclarationList): Keyword {
  if (list.flags & ts.NodeFlags.Using) return "using";
  if (list.flags & ts.NodeFlags.Const) return "const";
  return list.flags & ts.NodeFlags.Let ? "let" : "var";
}

/** The statement that declares this variable and no other, earlier in the block of `loop`. */
export function statementDeclaring(variable: Variable, loop: ts.Statement): ts.VariableStatement | undefined {
  const { declaration } = variable;
  const statement = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : undefined;
  if (!statement || !ts.isVariableStatement(statement) || statement.declarationList.declarations.length > 1) return;
  return statement.parent === loop.parent && statement.end <= loop.pos ? statement : undefined;
}
