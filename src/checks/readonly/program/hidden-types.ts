import ts from "#typescript";
import { nameText } from "../../../program/syntax/names.js";
import { hasModifier, walk } from "../../../program/syntax/nodes.js";
import { addToGroup, weakly } from "../../../support/memo.js";
import { reachable } from "../../../support/reachable.js";
import { declaringTypeOf } from "../members.js";

/** Whether the syntax shows that no expression of another file can have the type that declares this member. */
export function isOfHiddenType(member: ts.Node): boolean {
  const file = member.getSourceFile();
  const owner = declaringTypeOf(member);
  return isOwner(owner) && !file.isDeclarationFile && ts.isExternalModule(file) && !shownOwnersIn(file).has(owner);
}

function isOwner(node: ts.Node): boolean {
  return ts.isClassLike(node) || ts.isInterfaceDeclaration(node) || ts.isTypeLiteralNode(node);
}

/** The classes and object types that the types of a file's exports may be made of. It goes by names alone. */
const shownOwnersIn = weakly((file: ts.SourceFile): ReadonlySet<ts.Node> => {
  const byName = new Map<string, ts.Statement[]>();
  for (const statement of file.statements) {
    for (const name of namesDeclaredBy(statement)) addToGroup(byName, name, statement);
  }
  const owners = new Set<ts.Node>();
  const isShown = (statement: ts.Statement): boolean =>
    hasModifier(statement, ts.SyntaxKind.ExportKeyword) || namesDeclaredBy(statement).length === 0;
  reachable(file.statements.filter(isShown), (statement) => {
    const mentioned: ts.Statement[] = [];
    walk(statement, (node) => {
      if (isBehindAnnotation(node)) return false;
      if (isOwner(node)) owners.add(node);
      if (ts.isIdentifier(node)) mentioned.push(...(byName.get(node.text) ?? []));
      return true;
    });
    return mentioned;
  });
  return owners;
});

/** None for a statement that may do more than declare plain names. */
function namesDeclaredBy(statement: ts.Statement): readonly string[] {
  if (ts.isVariableStatement(statement)) {
    const names = statement.declarationList.declarations.map(({ name }) => nameText(name));
    return names.every((name) => name !== undefined) ? names : [];
  }
  const isNamed =
    ts.isFunctionDeclaration(statement) ||
    ts.isClassDeclaration(statement) ||
    ts.isInterfaceDeclaration(statement) ||
    ts.isTypeAliasDeclaration(statement);
  return isNamed && statement.name ? [statement.name.text] : [];
}

/** A body or an initializer whose type is not inferred. */
function isBehindAnnotation(node: ts.Node): boolean {
  const { type, body, initializer } = node.parent as Partial<ts.FunctionDeclaration & { initializer: ts.Node }>;
  return type !== undefined && (node === body || node === initializer);
}
