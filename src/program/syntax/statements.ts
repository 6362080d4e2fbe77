import ts from "#typescript";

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

export function statementsBefore(node: ts.Node): readonly ts.Statement[] {
  const { parent } = node;
  if (!ts.isBlock(parent) && !ts.isCaseOrDefaultClause(parent)) return [];
  return parent.statements.filter(({ end }) => end <= node.pos);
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

/** The nearest loop around a node within its own function. */
export function loopAround({ parent }: ts.Node): ts.Node | undefined {
  return ts.findAncestor(parent, (node) => (ts.isFunctionLike(node) ? "quit" : ts.isIterationStatement(node, false)));
}
