import path from "node:path";
import ts from "#typescript";
import { GENERATED_CLIENTS } from "../../knowledge/generated.js";
import { weakly } from "../../support/memo.js";

const DEFAULT_LIBRARY = /^lib(\.[\w.]+)?\.d\.ts$/;
const WEB_LIBRARY = /^lib\.(dom|webworker|scripthost)/;

/** The npm package that a file belongs to, with `@types/x` as `x`; for a default library, `lib.es` or `lib.dom`. */
export function packageOf(program: ts.Program, file: ts.SourceFile): string | undefined {
  const base = path.posix.basename(file.fileName);
  if (DEFAULT_LIBRARY.test(base) && program.isSourceFileDefaultLibrary(file)) {
    return WEB_LIBRARY.test(base) ? "lib.dom" : "lib.es";
  }
  return installedPackageOf(file) ?? generatorOf(file);
}

/** Whether a file is a package's account of code that is not in the program, installed or generated. */
export function describesPackage(program: ts.Program, file: ts.SourceFile): boolean {
  return file.isDeclarationFile ? packageOf(program, file) !== undefined : generatorOf(file) !== undefined;
}

const generatorOf = weakly((file: ts.SourceFile): string | undefined => {
  const head = file.text.slice(0, 200);
  return GENERATED_CLIENTS.find(({ header }) => header.test(head))?.package;
});

const installedPackageOf = weakly((file: ts.SourceFile): string | undefined => {
  const segments = file.fileName.split("/");
  const start = segments.lastIndexOf("node_modules") + 1;
  if (start === 0) return undefined;
  const [first, second] = segments.slice(start);
  if (first !== "@types") return first.startsWith("@") ? `${first}/${second}` : first;
  if (second === "web") return "lib.dom";
  return second.includes("__") ? `@${second.replace("__", "/")}` : second;
});

/** The name in the `declare module "…"` around a declaration, without `node:`. */
export function ambientModuleOf(declaration: ts.Node): string | undefined {
  for (let node = declaration.parent; node; node = node.parent) {
    if (!ts.isModuleDeclaration(node)) continue;
    if (node.flags & ts.NodeFlags.GlobalAugmentation) return "global";
    if (ts.isStringLiteral(node.name) && !node.name.text.startsWith(".")) return node.name.text.replace(/^node:/, "");
  }
  return undefined;
}

/** The names that knowledge may file a declaration under, innermost first. */
export function ownersOf(declaration: ts.Node): string[] {
  const owners: string[] = [];
  for (let node = declaration.parent; node; node = node.parent) {
    const isOwner =
      ts.isInterfaceDeclaration(node) ||
      ts.isClassDeclaration(node) ||
      ts.isTypeAliasDeclaration(node) ||
      ts.isVariableDeclaration(node) ||
      (ts.isModuleDeclaration(node) && !(node.flags & ts.NodeFlags.GlobalAugmentation));
    const name = isOwner ? (node as ts.NamedDeclaration).name : undefined;
    if (name && ts.isIdentifier(name)) owners.push(name.text);
  }
  const file = declaration.getSourceFile();
  return [...owners, ambientModuleOf(declaration) ?? moduleName(file), ...foldersOf(file), "*"];
}

/** The folders around an installed file, from the root of its package. */
const foldersOf = weakly((file: ts.SourceFile): readonly string[] => {
  const inPackage = /.*\/node_modules\/(?:@[^/]+\/)?[^/]+\/(.*)\//.exec(file.fileName)?.[1].split("/") ?? [];
  return inPackage.map((_, index) => `${inPackage.slice(0, index + 1).join("/")}/`).toReversed();
});

function moduleName(file: ts.SourceFile): string {
  if (!ts.isExternalModule(file)) return "global";
  const base = path.posix.basename(file.fileName).replace(/(\.d)?\.[cm]?[jt]sx?$/, "");
  return base === "index" ? path.posix.basename(path.posix.dirname(file.fileName)) : base;
}
