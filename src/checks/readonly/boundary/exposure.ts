import ts from "#typescript";
import { Service } from "../../../program/analysis.js";
import { Types } from "../../../program/resolve/types.js";
import { hasModifier, isPrivate } from "../../../program/syntax/nodes.js";
import { remember } from "../../../support/memo.js";
import { declarationOf, declaringTypeOf, isProperty } from "../members.js";
import { Shapes } from "../shapes.js";

/** Which members and functions other files can get at. */
export class Exposure extends Service {
  readonly #surfaces = new Map<ts.SourceFile, ReadonlySet<ts.Node> | undefined>();

  /** A type that is not exported itself still is where an exported declaration's type leads to it. */
  isExported(member: ts.NamedDeclaration): boolean {
    if (isPrivate(member)) return false;
    const file = member.getSourceFile();
    const declaration = isProperty(member) ? declarationOf(declaringTypeOf(member)) : member;
    if (declaration?.parent === file && hasModifier(declaration, ts.SyntaxKind.ExportKeyword)) return true;
    return remember(this.#surfaces, file, () => this.#surfaceOf(file))?.has(member) ?? true;
  }

  /** Of the exports that the file itself declares. Missing for a script, all of whose declarations are global. */
  exportedTypesOf(file: ts.SourceFile, isWanted: (name: string) => boolean): readonly ts.Type[] | undefined {
    const { checker } = this.analysis;
    const module = checker.getSymbolAtLocation(file);
    if (!module) return undefined;
    const symbols = new Set(checker.getExportsOfModule(module).filter(({ name }) => isWanted(name)));
    const types = file.statements
      .filter(ts.isExportAssignment)
      .filter(() => isWanted("default"))
      .map(({ expression }) => checker.getTypeAtLocation(expression));
    for (const exported of symbols) {
      const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
      if (!symbol.declarations?.some((each) => each.getSourceFile() === file)) continue;
      if (symbol.flags & ts.SymbolFlags.Type) types.push(checker.getDeclaredTypeOfSymbol(symbol));
      if (symbol.flags & ts.SymbolFlags.Value) types.push(checker.getTypeOfSymbol(symbol));
      if (symbol.flags & ts.SymbolFlags.Module)
        for (const inner of checker.getExportsOfModule(symbol)) symbols.add(inner);
    }
    return types;
  }

  #surfaceOf(file: ts.SourceFile): ReadonlySet<ts.Node> | undefined {
    return this.analysis.get(Types).ask(() => {
      const types = this.exportedTypesOf(file, () => true);
      return types && this.analysis.get(Shapes).membersWithin(types, (each) => each === file, true);
    });
  }
}
