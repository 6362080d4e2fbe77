import path from "node:path";
import ts from "#typescript";
import { GENERATED_CLIENTS } from "../../knowledge/generated.js";
import { HOOK_HOSTS } from "../../knowledge/hooks.js";
import { LIBRARIES } from "../../knowledge/index.js";
import { weakly } from "../../support/memo.js";
import { FileCache, type Json } from "../modules/disk.js";

const DEFAULT_LIBRARY = /^lib(\.[\w.]+)?\.d\.ts$/;
const WEB_LIBRARY = /^lib\.(dom|webworker|scripthost)/;
/** Gives the root of a package, its folder's name, and the path within it. */
const INSTALLED = /^((?:.*\/)?node_modules\/((?:@[^/]+\/)?[^/]+))(?:\/(.*))?$/;
const EXTENSION = /(\.d)?\.[cm]?[jt]sx?$/;

const KNOWN_PACKAGES = new Set(LIBRARIES.flatMap(({ packages }) => packages));

export function hasTable(packageName: string): boolean {
  return KNOWN_PACKAGES.has(packageName);
}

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

const manifests = new FileCache((text): { readonly name: unknown; readonly needs: readonly string[] } => {
  const { name, dependencies, peerDependencies } = JSON.parse(text) as Json;
  return { name, needs: Object.keys({ ...(dependencies as Json), ...(peerDependencies as Json) }) };
});

/** Whether an installed file's package is one that has hooks, or is built on one. */
export function mayDeclareHooks(file: ts.SourceFile): boolean {
  const [, root, folder] = INSTALLED.exec(file.fileName) ?? [];
  return (
    !!root && [folder, ...(manifests.read(`${root}/package.json`)?.needs ?? [])].some((name) => HOOK_HOSTS.has(name))
  );
}

/** An installed file's package: by the name in its `package.json`, and then by its folder, which an alias renames. */
export const packageNamesOf = weakly((file: ts.SourceFile): readonly string[] => {
  const [, root, folder] = INSTALLED.exec(file.fileName) ?? [];
  if (!root) return [];
  const declared = manifests.read(`${root}/package.json`)?.name;
  return (typeof declared === "string" ? [declared, folder] : [folder]).map(describedPackage);
});

function describedPackage(name: string): string {
  if (!name.startsWith("@types/")) return name;
  const described = name.slice("@types/".length);
  if (described === "web") return "lib.dom";
  return described.includes("__") ? `@${described.replace("__", "/")}` : described;
}

/** A fork that is installed under the name of a known package is taken for that package. */
function installedPackageOf(file: ts.SourceFile): string | undefined {
  const names = packageNamesOf(file);
  return names.find((name) => KNOWN_PACKAGES.has(name)) ?? names.at(-1);
}

/** The name in the `declare module "…"` around a declaration, without `node:`. */
export function ambientModuleOf(declaration: ts.Node): string | undefined {
  for (let node = declaration.parent; node; node = node.parent) {
    if (!ts.isModuleDeclaration(node)) continue;
    if (node.flags & ts.NodeFlags.GlobalAugmentation) return "global";
    if (ts.isStringLiteral(node.name) && !node.name.text.startsWith(".")) return node.name.text.replace(/^node:/, "");
  }
  return undefined;
}

/** The names of the types, variables and namespaces around a declaration, innermost first, and then of its module. */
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
  return [...owners, ambientModuleOf(declaration) ?? moduleName(declaration.getSourceFile())];
}

/** The owners that a table may list a declaration under, the most exact first. */
export function tableOwnersOf(declaration: ts.Node): string[] {
  const owners = ownersOf(declaration);
  if (ambientModuleOf(declaration) !== undefined) return [...owners, "*"];
  // Files in different folders may share a base name, so a path says more.
  return [...owners.slice(0, -1), ...pathsOf(declaration.getSourceFile()), ...owners.slice(-1), "*"];
}

/** An installed file's path from the root of its package, and the folders on it. A file in the root has none. */
const pathsOf = weakly((file: ts.SourceFile): readonly string[] => {
  const inPackage = INSTALLED.exec(file.fileName)?.[3] ?? "";
  const folders = [...inPackage.matchAll(/\//g)].map(({ index }) => inPackage.slice(0, index + 1));
  return folders.length > 0 ? [inPackage.replace(EXTENSION, ""), ...folders.toReversed()] : [];
});

function moduleName(file: ts.SourceFile): string {
  if (!ts.isExternalModule(file)) return "global";
  const base = path.posix.basename(file.fileName).replace(EXTENSION, "");
  return base === "index" ? path.posix.basename(path.posix.dirname(file.fileName)) : base;
}
