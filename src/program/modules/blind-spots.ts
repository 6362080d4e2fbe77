// The files of which the program has a wrong or partial picture. An autofix that they could bear on has no proof.
import ts from "#typescript";
import { COMPONENT_FILES } from "../../knowledge/components.js";
import { Service } from "../analysis.js";
import { indexOf } from "../syntax/file-index.js";
import { isJavaScript } from "../syntax/nodes.js";
import { isStale, Survey, unsavedFiles } from "./buffers.js";
import { textFiles } from "./disk.js";
import { whileImportsHold } from "./imports.js";
import { ModuleGraph } from "./module-graph.js";
import { ASSET, OutsideImports } from "./outside-imports.js";
import { ownFilesOf } from "./own-files.js";

export type BlindSpot =
  | { readonly file: ts.SourceFile; readonly reason: "stale" | "unsaved" }
  | { readonly file: ts.SourceFile; readonly reason: "unresolved"; readonly specifier: string };

/** How other files can depend on what a fix changes. */
export interface Reach {
  /** Whether they can use it without naming it. */
  readonly isExported: () => boolean;
  readonly name?: string;
}

export class BlindSpots extends Service {
  readonly #files = ownFilesOf(this.analysis.program);
  readonly #stale = new Survey<ts.SourceFile>();
  #unresolved: readonly BlindSpot[] | undefined;

  staleFiles(): readonly ts.SourceFile[] {
    return this.#stale.items(this.#files.length, () => this.#files.filter(isStale));
  }

  /**
   * One that `fixed` imports, directly or not, or that may use what a fix there changes.
   * @assumePure it only remembers its search
   */
  bearingOn(fixed: ts.SourceFile, reach?: Reach): BlindSpot | undefined {
    this.#unresolved ??= unresolvedImports(this.analysis).flatMap(({ fileName, specifier }) => {
      const file = this.analysis.program.getSourceFile(fileName);
      return file ? { file, reason: "unresolved", specifier } : [];
    });
    const unsaved = unsavedFiles().flatMap((name) => this.analysis.program.getSourceFile(name) ?? []);
    return [
      ...this.staleFiles().map((file): BlindSpot => ({ file, reason: "stale" })),
      ...unsaved.filter((file) => file !== fixed).map((file): BlindSpot => ({ file, reason: "unsaved" })),
      ...this.#unresolved,
    ].find(({ file }) => {
      const graph = this.analysis.get(ModuleGraph);
      if (graph.sees(fixed, file)) return true;
      if (!reach) return false;
      const { isExported, name } = reach;
      if (name !== undefined && (textFiles.read(file.fileName) ?? file.text).includes(name)) return true;
      return isExported() && (graph.sees(file, fixed) || this.analysis.get(OutsideImports).sees(file.fileName, fixed));
    });
  }
}

/** The first of each file. */
const unresolvedImports = whileImportsHold((analysis) =>
  ownFilesOf(analysis.program).flatMap((file) => {
    const { fileName } = file;
    if (file.isDeclarationFile || isJavaScript(file) || COMPONENT_FILES.test(fileName)) return [];
    const specifier = indexOf(file).moduleSpecifiers.find((node) => {
      if (!bringsTypes(node) || analysis.checker.getSymbolAtLocation(node)) return false;
      // JavaScript without types has no symbol either, and is `any` to the build as well.
      return !analysis.get(OutsideImports).resolve(node.text, fileName)?.extension.includes("js");
    });
    return specifier ? { fileName, specifier: specifier.text } : [];
  }),
);

function bringsTypes({ parent, text }: ts.StringLiteralLike): boolean {
  if (ASSET.test(text) || COMPONENT_FILES.test(text)) return false;
  if (ts.isImportDeclaration(parent)) return parent.importClause !== undefined;
  return !ts.isCallExpression(parent) || parent.expression.kind === ts.SyntaxKind.ImportKeyword;
}
