import ts from "#typescript";
import { Service } from "../../../program/analysis.js";
import { ModuleGraph } from "../../../program/modules/module-graph.js";
import { ownFilesOf } from "../../../program/modules/own-files.js";
import { Types } from "../../../program/resolve/types.js";
import { indexOf, usedName, type TypeUse } from "../../../program/syntax/file-index.js";
import { NameTable, type Groups } from "../../../program/syntax/name-table.js";
import { nameText } from "../../../program/syntax/names.js";
import { hasModifier, type Call } from "../../../program/syntax/nodes.js";
import { remember, weakly } from "../../../support/memo.js";
import { reachable } from "../../../support/reachable.js";

const exportAssignmentsIn = weakly((file: ts.SourceFile) => file.statements.filter(ts.isExportAssignment));

/** Finds the uses of a declaration in the project's own files: by name first, and then by asking the checker. */
export class ProjectIndex extends Service {
  readonly #indexes = ownFilesOf(this.analysis.program).map(indexOf);
  readonly calls = new NameTable(this.#indexes.map(({ calls }) => calls));
  readonly typeUses = new NameTable(this.#indexes.map(({ typeUses }) => typeUses));
  readonly #renames = new NameTable(this.#indexes.map(({ renames }) => renames));
  readonly #exports = new Map<ts.Symbol, ReadonlyMap<string, ts.Symbol>>();

  /** Every name that a declaration may go by, after imports and exports. */
  namesOf(declaration: ts.NamedDeclaration): readonly string[] {
    const own = nameText(declaration.name);
    if (isMember(declaration)) return own === undefined ? [] : [own];
    const graph = this.analysis.get(ModuleGraph);
    const names = [
      own ?? "default",
      ...(isDefaultExport(declaration) ? graph.namesOfDefault(declaration.getSourceFile()) : []),
    ];
    return [...reachable(names, (name) => (name === "default" ? [] : this.#renames.get(name)))];
  }

  /** The calls whose callee has one of the declaration's names. */
  callsNamedLike(declaration: ts.NamedDeclaration): readonly Call[] {
    return this.#namesakes(this.calls, indexOf(declaration.getSourceFile()).calls, declaration);
  }

  /** What `name` or `namespace.name` refers to. This takes no expression's type, which is the dear part. */
  staticSymbolOf(reference: ts.Expression): ts.Symbol | undefined {
    const { checker } = this.analysis;
    if (ts.isIdentifier(reference)) return this.analysis.get(Types).symbolAt(reference);
    if (!ts.isPropertyAccessExpression(reference)) return undefined;
    let root = reference.expression;
    while (ts.isPropertyAccessExpression(root)) root = root.expression;
    const holder = ts.isIdentifier(root) ? this.staticSymbolOf(reference.expression) : undefined;
    if (!holder || !(holder.flags & ts.SymbolFlags.Module)) return undefined;
    const exported = remember(this.#exports, holder, () => {
      return new Map(checker.getExportsOfModule(holder).map((symbol) => [symbol.name, symbol]));
    }).get(reference.name.text);
    return exported && exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
  }

  typeUsesOf(declaration: ts.NamedDeclaration, where: (use: TypeUse) => boolean): readonly TypeUse[] {
    return this.#namesakes(this.typeUses, indexOf(declaration.getSourceFile()).typeUses, declaration).filter(
      (use) => where(use) && this.refersTo(usedName(use), declaration),
    );
  }

  refersTo(name: ts.Node, declaration: ts.Node): boolean {
    return (
      this.analysis
        .get(Types)
        .symbolAt(name)
        ?.declarations?.some((each) => each === declaration) ?? false
    );
  }

  #namesakes<Item>(table: NameTable<Item>, local: Groups<Item>, declaration: ts.NamedDeclaration): readonly Item[] {
    if (isModuleScoped(declaration)) return local.get(nameText(declaration.name) ?? "") ?? [];
    return this.namesOf(declaration).flatMap((name) => table.get(name));
  }
}

export function isDefaultExport(declaration: ts.NamedDeclaration): boolean {
  const [file, own] = [declaration.getSourceFile(), nameText(declaration.name)];
  return (
    hasModifier(declaration, ts.SyntaxKind.DefaultKeyword) ||
    !!indexOf(file)
      .renames.get(own ?? "")
      ?.includes("default") ||
    exportAssignmentsIn(file).some(({ expression }) => nameText(expression) === own)
  );
}

export function isMember(node: ts.Node): boolean {
  return ts.isClassElement(node) || ts.isTypeElement(node) || ts.isObjectLiteralElement(node);
}

/** Whether no other file can name the declaration. */
export function isModuleScoped(declaration: ts.NamedDeclaration): boolean {
  if (isMember(declaration)) return false;
  const file = declaration.getSourceFile();
  if (file.isDeclarationFile || !ts.isExternalModule(file)) return false;
  if (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Export) return false;
  return !namesExportedLaterIn(file).has(nameText(declaration.name));
}

const namesExportedLaterIn = weakly((file: ts.SourceFile): ReadonlySet<string | undefined> => {
  const names = file.statements.flatMap((statement) => {
    if (ts.isExportAssignment(statement)) return [nameText(statement.expression)];
    const clause = ts.isExportDeclaration(statement) ? statement.exportClause : undefined;
    return clause && ts.isNamedExports(clause)
      ? clause.elements.map((each) => (each.propertyName ?? each.name).text)
      : [];
  });
  return new Set(names);
});
