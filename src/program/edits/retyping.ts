// How far a change of type spreads: by names within a file, and by imports between files.
import ts from "#typescript";
import { addToGroup, remember, weakly } from "../../support/memo.js";
import { reachable } from "../../support/reachable.js";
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
  const sources = new Map([...rewritten].map(([file, statements]) => [file, [...statements]]));
  const onSurface = (file: ts.SourceFile): Statements => spreadIn(file, sources.get(file) ?? []);
  const exporters = new Set([...sources.keys()].filter((file) => [...onSurface(file)].some(isExport)));
  // The graph lacks what JavaScript imports in comments, so all JavaScript counts.
  for (const file of exporters.size > 0 ? ownFilesOf(analysis.program).filter(isJavaScript) : []) {
    sources.set(file, [...file.statements]);
    exporters.add(file);
  }
  for (const exporter of exporters) {
    for (const specifier of analysis.get(ModuleGraph).specifiersOf(exporter)) {
      const importer = specifier.getSourceFile();
      remember(sources, importer, () => []).push(statementAround(specifier));
      if (!exporters.has(importer) && [...onSurface(importer)].some(isExport)) exporters.add(importer);
    }
  }
  const retyped = [...sources.keys()].map((file) => ({ file, statements: [...onSurface(file)] }));
  if (retyped.some(({ statements }) => statements.some(isSeenWithoutImport))) return undefined;
  return new Set(
    retyped.flatMap(({ file, statements }) => [
      ...statements,
      ...[...new Set(statements.flatMap(namesTypedBy))].flatMap((name) => usersIn(file).anywhere.get(name) ?? []),
    ]),
  );
}

/** The statements, and all whose surface names one of them, at any distance. */
function spreadIn(file: ts.SourceFile, starts: readonly ts.Statement[]): Statements {
  return reachable(starts, (start) => namesTypedBy(start).flatMap((name) => usersIn(file).onSurface.get(name) ?? []));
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
