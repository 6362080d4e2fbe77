import ts from "#typescript";
import type { Variable } from "../../program/syntax/variables.js";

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
