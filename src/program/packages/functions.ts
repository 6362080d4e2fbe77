// Which declarations stand for a dependency's code, and what to call them.
import path from "node:path";
import ts from "#typescript";
import { remember } from "../../support/memo.js";
import { Service } from "../analysis.js";
import { jsonFiles, nearestPackageFolder } from "../modules/disk.js";
import type { Package, PackageFunction } from "../readings.js";
import { packageOf } from "../resolve/provenance.js";
import { declaredName } from "../syntax/units.js";
import { moduleAround } from "./export-paths.js";

export interface CalledFunction extends PackageFunction {
  /** The call shows that no computed key leads below its target, as `set(copy, "name", value)` does. */
  readonly staysOnTop?: boolean;
}

export class Packages extends Service {
  static readonly isShared = true;
  readonly #known = new Map<ts.Node, Package | undefined>();

  /** Absent for the project's own declarations, and for the platforms, which are left to their tables. */
  around(declaration: ts.Node): Package | undefined {
    if (!declaration.getSourceFile().isDeclarationFile) return undefined;
    const module = moduleAround(declaration);
    return remember(this.#known, module, () => this.#find(module));
  }

  #find(module: ts.SourceFile | ts.ModuleDeclaration): Package | undefined {
    const { program } = this.analysis;
    const file = module.getSourceFile();
    const installed = packageOf(program, file);
    if (installed === "node" || installed?.startsWith("lib.")) return undefined;
    if (installed !== undefined) return { name: installed, isInstalled: true };
    if (ts.isModuleDeclaration(module))
      return /^\.|\*/.test(module.name.text) ? undefined : { name: module.name.text, isInstalled: true };
    const folder = ts.isExternalModule(file) ? nearestPackageFolder(file.fileName) : undefined;
    if (folder === undefined || program.getRootFileNames().includes(file.fileName)) return undefined;
    const name = jsonFiles.read(path.join(folder, "package.json"))?.name;
    return { name: typeof name === "string" ? name : path.basename(folder), isInstalled: false };
  }
}

/** `setProperty`, `XMLParser.parse` or `new XMLParser`. */
export function packageFunctionName({ declaration, keys, isNew }: PackageFunction): string {
  const owner =
    ts.isClassElement(declaration) || ts.isTypeElement(declaration) ? declaredName(declaration.parent) : undefined;
  const names = [owner, declaredName(declaration), ...keys].filter((name) => name !== undefined && name !== "_default");
  return `${isNew ? "new " : ""}${names.join(".") || "default"}`;
}
