// The other projects that may compile a program's files, or use its types: a build, the tests, a sibling package.
import path from "node:path";
import ts from "#typescript";
import { weakly } from "../../support/memo.js";
import { reachable } from "../../support/reachable.js";
import { configFileOf, entriesOf, foldersUpFrom, isWorkspaceRoot, jsonFiles, textFiles, type Json } from "./disk.js";

export interface Tsconfig {
  readonly path: string;
  /** The same object for as long as the file and those that it extends stay as they are. */
  readonly options: ts.CompilerOptions;
  readonly projectReferences: readonly ts.ProjectReference[];
  /** It only holds options for others to extend, and is not compiled itself. */
  readonly isBase: boolean;
  /** The root files, with forward slashes. The disk is searched when they are first read, once for each program. */
  readonly fileNames: readonly string[];
}

const TSCONFIG = /^tsconfig.*\.json$/;
const SKIPPED_FOLDER = /^(?:\.|(?:node_modules|dist|out|coverage)$)/;

/** How deep below a root tsconfigs are looked for: `packages/group/name/test`. */
const DEPTH = 4;

/** The tsconfigs of the program's package and of the folders above it in a workspace, and all that these reference. */
export const tsconfigsAround = weakly((program: ts.Program): readonly Tsconfig[] => tsconfigsOf(program, false));

/** Those, and the tsconfigs of the other packages in the workspace. */
export const tsconfigsInWorkspace = weakly((program: ts.Program): readonly Tsconfig[] => tsconfigsOf(program, true));

export const ownTsconfigOf = weakly((program: ts.Program): Tsconfig | undefined => {
  const own = configFileOf(program);
  return own === undefined ? undefined : tsconfigAt(own, false);
});

/** The root files with the Vue components among them. */
export const componentsOf = weakly(({ path: config }: Tsconfig): readonly string[] => {
  const vue = { extension: ".vue", isMixedContent: false, scriptKind: ts.ScriptKind.Deferred };
  return parse(config, ts.sys.readDirectory, [vue]).parsed?.fileNames ?? [];
});

/** Those of the tsconfigs in the folders around a file, up to that of its package. */
export function optionsAround(fileName: string): ts.CompilerOptions[] {
  const folders = foldersUpFrom(path.dirname(fileName));
  return folders
    .slice(0, folders.findIndex(isPackage) + 1)
    .flatMap((folder) => configsIn(folder, 0, false))
    .map((config) => readingOf(config).parsed?.options)
    .filter((options) => options !== undefined);
}

function tsconfigsOf(program: ts.Program, entersPackages: boolean): readonly Tsconfig[] {
  const own = configFileOf(program);
  if (own === undefined) return [];
  const folders = foldersUpFrom(path.dirname(own));
  const home = folders.find(isPackage) ?? folders[0];
  const workspace = folders.slice(folders.indexOf(home)).find(isWorkspaceRoot);
  const found = [
    own,
    ...folders.slice(0, folders.indexOf(workspace ?? home) + 1).flatMap((folder) => configsIn(folder, 0, false)),
    ...[...new Set([folders[0], home])].flatMap((folder) => configsIn(folder, DEPTH, false)),
    ...(entersPackages && workspace !== undefined ? configsIn(workspace, DEPTH, true) : []),
  ];
  const referencedBy = (config: string): readonly string[] =>
    readingOf(config).parsed?.projectReferences?.map((to) => path.resolve(ts.resolveProjectReferencePath(to))) ?? [];
  const all = [...reachable(found, referencedBy)];
  const extended = new Set(
    all.flatMap((config) => [...readingOf(config).sources.keys()].slice(1).map((base) => path.resolve(base))),
  );
  return all.flatMap((config) => (config === own ? [] : (tsconfigAt(config, extended.has(config)) ?? [])));
}

function isPackage(folder: string): boolean {
  return jsonFiles.read(path.join(folder, "package.json")) !== undefined;
}

function configsIn(folder: string, depth: number, entersPackages: boolean): readonly string[] {
  return entriesOf(folder).flatMap((entry) => {
    const place = path.join(folder, entry.name);
    if (!entry.isDirectory()) return TSCONFIG.test(entry.name) ? [place] : [];
    const isSkipped = depth === 0 || SKIPPED_FOLDER.test(entry.name) || (!entersPackages && isPackage(place));
    return isSkipped ? [] : configsIn(place, depth - 1, entersPackages);
  });
}

function tsconfigAt(config: string, isExtended: boolean): Tsconfig | undefined {
  const settings = readingOf(config).parsed;
  if (!settings) return undefined;
  const { files, include } = Object(settings.raw) as Json;
  const isProject = !!(files ?? include ?? settings.options.outDir) || path.basename(config) === "tsconfig.json";
  let fileNames: readonly string[] | undefined;
  return {
    path: config,
    options: settings.options,
    projectReferences: settings.projectReferences ?? [],
    isBase: isExtended && !isProject,
    get fileNames() {
      return (fileNames ??= parse(config, ts.sys.readDirectory).parsed?.fileNames ?? []);
    },
  };
}

interface Reading {
  readonly parsed: ts.ParsedCommandLine | undefined;
  /** The text of the tsconfig and of each that it extends. */
  readonly sources: ReadonlyMap<string, string | undefined>;
}

const readings = new Map<string, Reading>();

/** @assumePure it only remembers what the disk says. All of a tsconfig but its files. */
function readingOf(config: string): Reading {
  const known = readings.get(config);
  if (known && [...known.sources].every(([name, text]) => textFiles.read(name) === text)) return known;
  const reading = parse(config, () => []);
  readings.set(config, reading);
  return reading;
}

/** What can be read of a broken file is kept. */
function parse(
  config: string,
  readDirectory: ts.ParseConfigHost["readDirectory"],
  extensions: readonly ts.FileExtensionInfo[] = [],
): Reading {
  const sources = new Map<string, string | undefined>();
  const readFile = (name: string): string | undefined => sources.set(name, textFiles.read(name)).get(name);
  const host = { ...ts.sys, readDirectory, readFile, onUnRecoverableConfigFileDiagnostic: () => undefined };
  try {
    const name = config.replaceAll(path.sep, "/");
    return {
      parsed: ts.getParsedCommandLineOfConfigFile(name, undefined, host, undefined, undefined, extensions),
      sources,
    };
  } catch {
    return { parsed: undefined, sources };
  }
}
