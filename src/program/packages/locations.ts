// Where the code behind a declaration may be, the most telling place first.
import path from "node:path";
import ts from "#typescript";
import type { Analysis } from "../analysis.js";
import { jsonFiles, nearestPackageFolder, statsOf, stringsIn, type Json } from "../modules/disk.js";
import type { PackageFunction } from "../readings.js";
import { Types } from "../resolve/types.js";
import { exportPathOf, moduleAround, type ExportPath } from "./export-paths.js";
import { codeResolver, DECLARATION_FILE } from "./resolver.js";
import { sourceOfDeclarations } from "./siblings.js";
import { typeScriptBehind } from "./source-maps.js";

export interface Location {
  /** The module that exports the function. */
  readonly fileName: string;
  /** The script in whose source map the module is, where it is not on the disk. */
  readonly script?: string;
  readonly path: ExportPath;
}

export function* locationsOf(analysis: Analysis, { declaration, of }: PackageFunction): Generator<Location> {
  const [types, module] = [analysis.get(Types), moduleAround(declaration)];
  const { fileName } = declaration.getSourceFile();
  const own = exportPathOf(types, declaration, module);
  const resolve = codeResolver();
  if (own && ts.isSourceFile(module)) {
    const source = sourceOfDeclarations(fileName);
    if (source !== undefined) yield { fileName: source, path: own };
    for (const script of scriptsBeside(fileName).slice(0, 1)) yield* sourcesThenScript(script, own, declaration);
  }
  const specifier = ts.isModuleDeclaration(module) ? module.name.text : describedModule(fileName, of.name);
  const described = own && specifier !== undefined ? resolve(specifier, fileName) : undefined;
  if (own && described !== undefined) yield* sourcesThenScript(described, own, declaration);
  for (const [subpath, entry] of entriesOf(analysis.program, fileName)) {
    const exported = exportPathOf(types, declaration, entry);
    const script = exported && resolve(path.posix.join(of.name, subpath), fileName);
    if (exported && script !== undefined) yield* sourcesThenScript(script, exported, declaration);
  }
}

function* sourcesThenScript(script: string, exported: ExportPath, declaration: ts.Node): Generator<Location> {
  const sources = typeScriptBehind(script);
  const place = (fileName: string): Omit<Location, "path"> | undefined =>
    sources.get(fileName) !== undefined ? { fileName, script } : statsOf(fileName) && { fileName };
  // A bundle has many sources, and the one that declares the function exports it by its own name.
  const [name] = exported;
  const declares = new RegExp(
    `^export (?:async )?(?:function\\*?|const|class) ${name?.replace(/\W/g, "\\$&")}\\b`,
    "m",
  );
  const isOwnName = ts.findAncestor(declaration, (node) => (node as ts.FunctionDeclaration).name?.text === name);
  const declaring = [...sources].flatMap(([source, text]) => (isOwnName && declares.test(text ?? "") ? source : []));
  for (const found of onlyOne(sources.size === 1 ? sources.keys() : declaring).map(place)) {
    if (found) yield { ...found, path: exported };
  }
  yield { fileName: script, path: exported };
}

function onlyOne(names: Iterable<string>): string[] {
  const all = [...names];
  return all.length === 1 ? all : [];
}

/** ES modules come first, also where the declarations are for CommonJS. */
function scriptsBeside(fileName: string): string[] {
  const places = [fileName.replace(/\/cjs\//, "/esm/"), fileName];
  return places
    .flatMap((place) => [".$1ts", ".mjs", ".js", ".cjs"].map((ending) => place.replace(DECLARATION_FILE, ending)))
    .filter(statsOf);
}

/** A package in `@types` has the layout of the one that it describes. */
function describedModule(fileName: string, name: string): string | undefined {
  const inPackage = /\/node_modules\/@types\/[^/]+\/(.*)\.d\.[cm]?ts$/.exec(fileName)?.[1];
  return inPackage === undefined ? undefined : path.posix.join(name, inPackage.replace(/(^|\/)index$/, ""));
}

/** The declaration files in the program that a package offers, each with the subpath that leads to it. */
function entriesOf(program: ts.Program, fileName: string): (readonly [string, ts.SourceFile])[] {
  const isRoot = (folder: string): boolean => jsonFiles.read(path.join(folder, "package.json"))?.name !== undefined;
  const nearest = nearestPackageFolder(fileName);
  const folder = nearest === undefined || isRoot(nearest) ? nearest : nearestPackageFolder(nearest);
  if (folder === undefined) return [];
  const { exports, types, typings, main } = jsonFiles.read(path.join(folder, "package.json")) ?? {};
  const subpaths = Object.entries(Object(exports) as Json).filter(([key]) => key.startsWith("./"));
  const root = [
    (exports as Json | undefined)?.["."] ?? (subpaths.length > 0 ? [] : exports),
    types,
    typings,
    main,
    "index",
  ];
  return [[".", root] as const, ...subpaths].flatMap(([subpath, targets]) =>
    stringsIn(targets)
      .map((target) => path.join(folder, target).replace(/(\.d)?\.[cm]?[jt]s$/, ""))
      .flatMap((base) => [".d.ts", ".d.mts", ".d.cts"].flatMap((ending) => program.getSourceFile(base + ending) ?? []))
      .slice(0, 1)
      .map((entry) => [subpath, entry] as const),
  );
}
