import ts from "#typescript";
import type { Analysis } from "../../program/analysis.js";
import { Types } from "../../program/resolve/types.js";
import { identifiersIn } from "../../program/syntax/variables.js";
import type { TextEdit } from "../text-edit.js";
import type { FailureMaker } from "./failure-values.js";

export interface Reference {
  readonly text: string;
  /** The import that it needs, where the file lacks one. */
  readonly edit?: TextEdit;
}

/** How to name a library's maker of failures at `site`. `declaredIn` is a file of the copy of the library to use. */
export function referTo(
  analysis: Analysis,
  maker: FailureMaker,
  declaredIn: ts.SourceFile,
  site: ts.Node,
): Reference | undefined {
  const file = site.getSourceFile();
  const imports = file.statements.filter(ts.isImportDeclaration);
  const isUsable = (specifier: string): boolean => resolvesBeside(analysis.program, specifier, file, declaredIn);
  const ofValues = imports.filter(({ importClause }) => importClause && !ts.isTypeOnlyImportDeclaration(importClause));

  for (const declaration of ofValues) {
    const found = existingReference(declaration, maker);
    if (found && !isShadowed(analysis, found.local, site) && isUsable(specifierOf(declaration))) return found;
  }

  const isTaken = (name: string): boolean => identifiersIn(file).has(name) || declaresType(analysis, name, file);
  const local = [maker.name, "failure", "toFailure"].find((name) => !isTaken(name));
  const imported = imports.map(specifierOf);
  const module = [...maker.modules.filter((name) => imported.includes(name)), ...maker.modules].find(isUsable);
  const last = imports.at(-1);
  if (!local || !module || !last || !mayImportValues(analysis.program, file)) return undefined;
  const binding = local === maker.name ? local : `${maker.name} as ${local}`;

  const named = ofValues.find((declaration) => specifierOf(declaration) === module)?.importClause?.namedBindings;
  if (named && ts.isNamedImports(named) && named.elements.length > 0) {
    const { end } = named.elements[named.elements.length - 1];
    return { text: local, edit: { range: [end, end], text: `, ${binding}` } };
  }
  return { text: local, edit: importAfter(last, binding, module) };
}

function specifierOf({ moduleSpecifier }: ts.ImportDeclaration): string {
  return ts.isStringLiteral(moduleSpecifier) ? moduleSpecifier.text : "";
}

/** `left` from the module itself, `E.left` through a namespace of it, or `either.left` from the package's root. */
function existingReference(
  declaration: ts.ImportDeclaration,
  { modules, name, namespace }: FailureMaker,
): { text: string; local: ts.Identifier } | undefined {
  const specifier = specifierOf(declaration);
  const isOwn = modules.includes(specifier);
  const bindings = declaration.importClause?.namedBindings;
  if (!bindings || (!isOwn && specifier !== modules[0].split("/")[0])) return undefined;
  if (ts.isNamespaceImport(bindings)) {
    return isOwn ? { text: `${bindings.name.text}.${name}`, local: bindings.name } : undefined;
  }
  const wanted = isOwn ? name : namespace;
  const local = bindings.elements.find(
    (each) => !each.isTypeOnly && (each.propertyName ?? each.name).text === wanted,
  )?.name;
  return local && { text: isOwn ? local.text : `${local.text}.${name}`, local };
}

function lookUpName(analysis: Analysis, name: string, site: ts.Node, meaning: ts.SymbolFlags): ts.Symbol | undefined {
  return analysis.get(Types).ask((checker) => checker.resolveName(name, site, meaning | ts.SymbolFlags.Alias, true));
}

function isShadowed(analysis: Analysis, local: ts.Identifier, site: ts.Node): boolean {
  return lookUpName(analysis, local.text, site, ts.SymbolFlags.Value)?.declarations?.[0] !== local.parent;
}

function declaresType(analysis: Analysis, name: string, file: ts.SourceFile): boolean {
  return lookUpName(analysis, name, file, ts.SymbolFlags.Type) !== undefined;
}

function mayImportValues(program: ts.Program, file: ts.SourceFile): boolean {
  return !(program.getCompilerOptions().verbatimModuleSyntax && file.impliedNodeFormat === ts.ModuleKind.CommonJS);
}

/** A Result may come from a package that this file cannot import, or from another copy of one that it can. */
function resolvesBeside(
  program: ts.Program,
  specifier: string,
  file: ts.SourceFile,
  declaredIn: ts.SourceFile,
): boolean {
  const options = program.getCompilerOptions();
  const mode = file.impliedNodeFormat;
  const found = ts.resolveModuleName(specifier, file.fileName, options, ts.sys, undefined, undefined, mode);
  const rootOf = (path: string | undefined): string | undefined => path && /^.*\/node_modules\/[^/]+/.exec(path)?.[0];
  const root = rootOf(found.resolvedModule?.resolvedFileName);
  return root !== undefined && root === rootOf(declaredIn.fileName);
}

function importAfter(last: ts.ImportDeclaration, binding: string, module: string): TextEdit {
  const { text } = last.getSourceFile();
  const quote = text[last.moduleSpecifier.getStart()];
  const end = ts.getTrailingCommentRanges(text, last.end)?.at(-1)?.end ?? last.end;
  const newline = text.includes("\r\n") ? "\r\n" : "\n";
  const semicolon = text[last.end - 1] === ";" ? ";" : "";
  return { range: [end, end], text: `${newline}import { ${binding} } from ${quote}${module}${quote}${semicolon}` };
}
