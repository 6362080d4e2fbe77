// How far a change of type spreads: by names within a file, and by imports between files.
import ts from "#typescript";
import { addToGroup, remember, weakly } from "../../support/memo.js";
import type { Analysis } from "../analysis.js";
import { isSeenWithoutImport } from "../modules/imports.js";
import { ModuleGraph } from "../modules/module-graph.js";
import { ownFilesOf } from "../modules/own-files.js";
import { hasModifier, isJavaScript, statementAround, walk } from "../syntax/nodes.js";
import { declaredName } from "../syntax/units.js";
import { bindingsOf } from "../syntax/variables.js";
import { isSealed, outerVariablesAssignedIn } from "./surface.js";

type Statements = ReadonlySet<ts.Statement>;

/**
 * The top-level statements, in any file, in which a type may have changed. `rewritten` has, by the file as it is now,
 * those whose surface was edited, added or removed. Absent where the change may reach any file.
 */
export function statementsRetypedBy(
  analysis: Analysis,
  rewritten: ReadonlyMap<ts.SourceFile, readonly ts.Statement[]>,
): Statements | undefined {
  // In each file, the statements whose surface names a changed one, at any distance.
  const onSurface = new Map<ts.SourceFile, Set<ts.Statement>>();
  const exporters = new Set<ts.SourceFile>();
  const spreadFrom = (file: ts.SourceFile, starts: readonly ts.Statement[]): void => {
    const reached = remember(onSurface, file, () => new Set());
    const pending = [...starts];
    for (const statement of pending) {
      if (reached.has(statement)) continue;
      reached.add(statement);
      if (isExport(statement)) exporters.add(file);
      for (const name of namesTypedBy(statement)) pending.push(...(usersIn(file).onSurface.get(name) ?? []));
    }
  };
  for (const [file, statements] of rewritten) spreadFrom(file, statements);
  // The graph lacks what JavaScript imports in comments, so all JavaScript counts.
  for (const file of exporters.size > 0 ? ownFilesOf(analysis.program).filter(isJavaScript) : []) {
    spreadFrom(file, file.statements);
  }
  for (const exporter of exporters) {
    for (const specifier of analysis.get(ModuleGraph).specifiersOf(exporter))
      spreadFrom(specifier.getSourceFile(), [statementAround(specifier)]);
  }
  const retyped = [...onSurface].map(([file, statements]) => ({ file, statements: [...statements] }));
  if (retyped.some(({ statements }) => statements.some(isSeenWithoutImport))) return undefined;
  return new Set(
    retyped.flatMap(({ file, statements }) => [
      ...statements,
      ...[...new Set(statements.flatMap(namesTypedBy))].flatMap((name) => usersIn(file).anywhere.get(name) ?? []),
    ]),
  );
}

const usersIn = weakly((file: ts.SourceFile) => {
  const [anywhere, onSurface] = [new Map<string, ts.Statement[]>(), new Map<string, ts.Statement[]>()];
  for (const statement of file.statements) {
    for (const name of namesIn(statement)) addToGroup(anywhere, name, statement);
    for (const name of namesIn(statement, (node) => !isSealed(node, statement))) addToGroup(onSurface, name, statement);
  }
  return { anywhere, onSurface };
});

/** Those that it declares or may refer to. */
function namesIn(statement: ts.Statement, enters: (node: ts.Node) => boolean = () => true): Set<string> {
  const names = new Set<string>();
  walk(statement, (node) => {
    const isMember = ts.isPropertyAccessExpression(node.parent) && node.parent.name === node;
    if (ts.isIdentifier(node) && !isMember) names.add(node.text);
    return enters(node);
  });
  return names;
}

/** One that declares nothing may narrow or add to whatever it names. */
const namesTypedBy = weakly((statement: ts.Statement): readonly string[] => {
  const declarations = ts.isVariableStatement(statement)
    ? statement.declarationList.declarations.flatMap(bindingsOf)
    : [statement];
  const declared = declarations.flatMap((declaration) => declaredName(declaration) ?? []);
  return declared.length > 0 ? [...declared, ...outerVariablesAssignedIn(statement)] : [...namesIn(statement)];
});

function isExport(statement: ts.Statement): boolean {
  return (
    isJavaScript(statement) ||
    statement.getSourceFile().isDeclarationFile ||
    ts.isExportDeclaration(statement) ||
    ts.isExportAssignment(statement) ||
    hasModifier(statement, ts.SyntaxKind.ExportKeyword)
  );
}
