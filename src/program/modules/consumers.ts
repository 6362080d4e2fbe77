import path from "node:path";
import type ts from "#typescript";
import { Service } from "../analysis.js";
import { remember } from "../../support/memo.js";
import { isAtOrBelow } from "../../support/paths.js";
import { reachable } from "../../support/reachable.js";
import {
  configFileOf,
  entriesOf,
  foldersUpFrom,
  isWorkspaceRoot,
  jsonFiles,
  nearestPackageFolder,
  type Json,
} from "./disk.js";

const TYPESCRIPT_FILE = /\.[cm]?tsx?$/;
const DEPENDENCY_FIELDS = ["dependencies", "devDependencies", "peerDependencies"];

/** How deep below the root of a workspace its packages are looked for: `packages/group/name`. */
const WORKSPACE_DEPTH = 3;

/** Tells whether other packages or projects, which this program does not contain, may import a file. */
export class Consumers extends Service {
  readonly #byFolder = new Map<string, boolean>();
  readonly #byPackage = new Map<string, boolean>();
  #isReferenced: boolean | undefined;

  /** @assumePure it only remembers what the disk says */
  mayImport({ fileName }: ts.SourceFile): boolean {
    return remember(this.#byFolder, path.dirname(fileName), () => {
      const folder = nearestPackageFolder(fileName);
      if (folder !== undefined && remember(this.#byPackage, folder, () => this.#isOffered(folder))) return true;
      return (this.#isReferenced ??= isReferenced(this.analysis.program));
    });
  }

  #isOffered(folder: string): boolean {
    const { exports, types, typings, typesVersions, main, name } =
      jsonFiles.read(path.join(folder, "package.json")) ?? {};
    if (exports || types || typings || typesVersions) return true;
    if (
      typeof main === "string" &&
      (TYPESCRIPT_FILE.test(main) || this.analysis.program.getCompilerOptions().declaration)
    )
      return true;
    const root = foldersUpFrom(path.dirname(folder)).find(isWorkspaceRoot);
    if (root === undefined || typeof name !== "string") return false;
    return manifestsBelow(root, WORKSPACE_DEPTH).some((manifest) =>
      DEPENDENCY_FIELDS.some((field) => Object.hasOwn(Object(manifest[field]) as object, name)),
    );
  }
}

function manifestsBelow(folder: string, depth: number): readonly Json[] {
  const manifest = jsonFiles.read(path.join(folder, "package.json"));
  const own = manifest ? [manifest] : [];
  if (depth === 0 || (manifest && depth < WORKSPACE_DEPTH)) return own;
  const inner = entriesOf(folder).filter((entry) => entry.isDirectory() && !/^(?:\.|node_modules$)/.test(entry.name));
  return [...own, ...inner.flatMap(({ name }) => manifestsBelow(path.join(folder, name), depth - 1))];
}

/** Whether another project builds on this one, by a project reference or by the `paths` of a shared configuration. */
function isReferenced(program: ts.Program): boolean {
  const own = configFileOf(program);
  if (own === undefined) return false;
  const { composite, noEmit } = program.getCompilerOptions();
  if (composite && !noEmit) return true;
  const folder = path.dirname(own);
  const around = foldersUpFrom(folder).flatMap((each) =>
    ["tsconfig.json", "tsconfig.base.json"].map((name) => path.join(each, name)),
  );
  const isConsumer = (config: string): boolean => {
    const { files, include } = jsonFiles.read(config) ?? {};
    const isSolution = Array.isArray(files) && files.length === 0 && !(Array.isArray(include) && include.length > 0);
    return !isSolution && referencesOf(config).includes(own);
  };
  const mapsHere = (config: string): boolean =>
    path.dirname(config) !== folder && pathTargetsOf(config).some((target) => isAtOrBelow(target, folder));
  return [...reachable(around, referencesOf)].some((config) => isConsumer(config) || mapsHere(config));
}

function referencesOf(config: string): readonly string[] {
  const { references } = jsonFiles.read(config) ?? {};
  return (Array.isArray(references) ? (references as (Json | null)[]) : []).flatMap((reference) => {
    if (typeof reference?.path !== "string") return [];
    const target = path.resolve(path.dirname(config), reference.path);
    return [target.endsWith(".json") ? target : path.join(target, "tsconfig.json")];
  });
}

function pathTargetsOf(config: string): readonly string[] {
  const { paths, baseUrl } = Object(jsonFiles.read(config)?.compilerOptions) as Json;
  const base = path.resolve(path.dirname(config), typeof baseUrl === "string" ? baseUrl : ".");
  return Object.values(Object(paths) as Json)
    .flat()
    .flatMap((target) => (typeof target === "string" ? [path.resolve(base, target)] : []));
}
