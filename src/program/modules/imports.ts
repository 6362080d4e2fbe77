import ts from "#typescript";
import { weakly } from "../../support/memo.js";
import type { Analysis } from "../analysis.js";
import { indexOf } from "../syntax/file-index.js";

/**
 * Keeps what `build` gives past the edits that leave every import leading where it did. It must name files, not hold
 * them, since an edited file gets a new tree.
 */
export function whileImportsHold<Answer>(build: (analysis: Analysis) => Answer): (analysis: Analysis) => Answer {
  const latest = new WeakMap<object, { readonly files: readonly ts.SourceFile[]; readonly answer: Answer }>();
  return (analysis) => {
    const resolutions = resolutionsOf(analysis.program);
    const files = analysis.program.getSourceFiles();
    const earlier = latest.get(resolutions);
    const answer = earlier && importAlike(earlier.files, files) ? earlier.answer : build(analysis);
    latest.set(resolutions, { files, answer });
    return answer;
  };
}

/** The compiler hands this internal table on where no import resolves anew. Without one, nothing is kept. */
function resolutionsOf(program: ts.Program): object {
  return (program as { readonly resolvedModules?: object }).resolvedModules ?? program;
}

function importAlike(before: readonly ts.SourceFile[], now: readonly ts.SourceFile[]): boolean {
  const isAlike = (old: ts.SourceFile, file: ts.SourceFile): boolean =>
    old.fileName === file.fileName && importsOf(old) === importsOf(file) && ![old, file].some(declaresForOthers);
  return before.length === now.length && now.every((file, at) => file === before[at] || isAlike(before[at], file));
}

/** All that a file adds to the module graph, as text to compare. */
export const importsOf = weakly((file: ts.SourceFile): string => {
  const specifiers = indexOf(file).moduleSpecifiers.map(({ text, parent }) => [
    text,
    parent.kind,
    ts.isImportDeclaration(parent) && !parent.importClause,
  ]);
  return JSON.stringify([ts.isExternalModule(file), specifiers, mayExportImports(file)]);
});

/** An `export { … }` of its own names may pass on any that it imports. */
export function mayExportImports(file: ts.SourceFile): boolean {
  return file.statements.some((node) => ts.isExportDeclaration(node) && !node.moduleSpecifier);
}

/** Such a file's own types reach others without an import. */
export const declaresGlobals = weakly((file: ts.SourceFile): boolean => {
  const isGlobal = ({ flags, name }: ts.ModuleDeclaration): boolean =>
    (flags & ts.NodeFlags.GlobalAugmentation) !== 0 || (ts.isStringLiteral(name) && !name.text.startsWith("."));
  return !ts.isExternalModule(file) || file.statements.filter(ts.isModuleDeclaration).some(isGlobal);
});

/** Whether a top-level statement declares globals, or adds to what the importers of another file see. */
export function isSeenWithoutImport(statement: ts.Statement): boolean {
  if (!ts.isExternalModule(statement.getSourceFile()) || ts.isNamespaceExportDeclaration(statement)) return true;
  if (!ts.isModuleDeclaration(statement)) return false;
  return ts.isStringLiteral(statement.name) || (statement.flags & ts.NodeFlags.GlobalAugmentation) !== 0;
}

export function declaresForOthers(file: ts.SourceFile): boolean {
  return file.statements.some(isSeenWithoutImport);
}
