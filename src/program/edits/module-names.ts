// The names by which a changed type passes from one statement to another, and from one file to the next.
import ts from "#typescript";
import { addToGroup, weakly } from "../../support/memo.js";
import { hasModifier, isJavaScript, walk } from "../syntax/nodes.js";
import { declaredName } from "../syntax/units.js";
import { bindingsOf } from "../syntax/variables.js";
import { isSealed, outerVariablesAssignedIn } from "./surface.js";

/** Stands for all of a file's exports. */
const EVERY = "*";

/** A name in a file's top-level scope, or one under which the file exports something. */
export interface ModuleName {
  readonly file: ts.SourceFile;
  readonly text: string;
  readonly isExport: boolean;
}

function namesOf(file: ts.SourceFile, locals: readonly string[], exports: readonly string[]): ModuleName[] {
  return [...locals, ...exports].map((text, at) => ({ file, text, isExport: at >= locals.length }));
}

/** Those whose type may change with the statement's surface. The statement may be of the file's earlier tree. */
export function namesTypedBy(statement: ts.Statement, file: ts.SourceFile): ModuleName[] {
  const declarations = ts.isVariableStatement(statement)
    ? statement.declarationList.declarations.flatMap(bindingsOf)
    : [statement];
  const declared = declarations.flatMap((declaration) => declaredName(declaration) ?? []);
  // One that declares nothing may narrow or add to whatever it names.
  const locals =
    declared.length > 0
      ? [...declared, ...outerVariablesAssignedIn(statement)]
      : namesWrittenIn(statement).map(({ text }) => text);
  return namesOf(file, locals, exportsOf(statement, declared));
}

function exportsOf(statement: ts.Statement, declared: readonly string[]): readonly string[] {
  if (isJavaScript(statement) || statement.getSourceFile().isDeclarationFile) return [EVERY];
  if (ts.isExportAssignment(statement)) return [statement.isExportEquals ? EVERY : "default"];
  if (ts.isExportDeclaration(statement)) return [EVERY];
  if (hasModifier(statement, ts.SyntaxKind.DefaultKeyword)) return ["default"];
  return hasModifier(statement, ts.SyntaxKind.ExportKeyword) ? declared : [];
}

/** What an import or export declaration calls a changed name. Absent for any other node. */
export function namesTaking(node: ts.Node, changed: string): ModuleName[] | undefined {
  const file = node.getSourceFile();
  // A default import may be the whole of a module that compiles to CommonJS.
  const taken = (elements: readonly ts.ImportOrExportSpecifier[]): string[] =>
    elements
      .filter(
        ({ propertyName, name }) => changed === EVERY || [changed, "default"].includes((propertyName ?? name).text),
      )
      .map(({ name }) => name.text);
  if (ts.isExportDeclaration(node)) {
    const { exportClause: clause } = node;
    if (!clause) return namesOf(file, [], [changed]);
    return namesOf(file, [], ts.isNamedExports(clause) ? taken(clause.elements) : [clause.name.text]);
  }
  if (!ts.isImportDeclaration(node)) return undefined;
  const { name, namedBindings: list } = node.importClause ?? {};
  const listed = list && (ts.isNamedImports(list) ? taken(list.elements) : usesOfNamespace(list.name.text, changed));
  return namesOf(file, [name?.text ?? [], listed ?? []].flat(), []);
}

function usesOfNamespace(namespace: string, changed: string): string[] {
  return changed === EVERY ? [namespace] : [changed, "default", ""].map((member) => `${namespace}.${member}`);
}

/**
 * The top-level statements that declare or may refer to each name, but for imports. One that uses `import * as ns` is
 * also under `ns.member`, or under `ns.` where it takes the whole.
 */
export const usersIn = weakly((file: ts.SourceFile) => {
  const imports = file.statements.filter(ts.isImportDeclaration).map(({ importClause }) => importClause?.namedBindings);
  const namespaces = new Set(imports.flatMap((list) => (list && ts.isNamespaceImport(list) ? list.name.text : [])));
  const usersOf = (enters: (node: ts.Node, statement: ts.Statement) => boolean): Map<string, ts.Statement[]> => {
    const users = new Map<string, ts.Statement[]>();
    for (const statement of file.statements.filter((each) => !ts.isImportDeclaration(each))) {
      const names = namesWrittenIn(statement, (node) => enters(node, statement)).flatMap((use) =>
        namespaces.has(use.text) ? [use.text, `${use.text}.${memberAfter(use)}`] : use.text,
      );
      for (const name of new Set(names)) addToGroup(users, name, statement);
    }
    return users;
  };
  return { anywhere: usersOf(() => true), onSurface: usersOf((node, statement) => !isSealed(node, statement)) };
});

function memberAfter(use: ts.Identifier): string {
  const { parent } = use;
  if (ts.isQualifiedName(parent) && parent.left === use) return parent.right.text;
  return ts.isPropertyAccessExpression(parent) ? parent.name.text : "";
}

/** All but the names after a dot in an expression. */
function namesWrittenIn(statement: ts.Statement, enters: (node: ts.Node) => boolean = () => true): ts.Identifier[] {
  const identifiers: ts.Identifier[] = [];
  walk(statement, (node) => {
    const isMember = ts.isPropertyAccessExpression(node.parent) && node.parent.name === node;
    if (ts.isIdentifier(node) && !isMember) identifiers.push(node);
    return enters(node);
  });
  return identifiers;
}
