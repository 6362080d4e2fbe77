// Finds the code that an import leads to, where the compiler would stop at its declarations.
import path from "node:path";
import ts from "#typescript";
import { jsonFiles, statsOf } from "../modules/disk.js";

export const DECLARATION_FILE = /\.d\.([cm]?)ts$/;

export const CODE_OPTIONS: ts.CompilerOptions = {
  allowJs: true,
  noEmit: true,
  types: [],
  strict: true,
  skipLibCheck: true,
  libReplacement: false,
  resolveJsonModule: true,
  jsx: ts.JsxEmit.Preserve,
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
};

/** Prefers ES modules, whose exports are plain to see. `exists` may add files that are not on the disk. */
export function codeResolver(
  exists = (name: string): boolean => statsOf(name) !== undefined,
): (specifier: string, importer: string) => string | undefined {
  const host: ts.ModuleResolutionHost = {
    realpath: (name) => (statsOf(name) ? (ts.sys.realpath?.(name) ?? name) : name),
    fileExists: (name) => !DECLARATION_FILE.test(name) && exists(name),
    readFile(name) {
      const manifest = jsonFiles.read(name) ?? {};
      const { module, main } = manifest;
      const hasModule = typeof module === "string" && statsOf(path.join(path.dirname(name), module));
      return JSON.stringify({
        ...manifest,
        main: hasModule ? module : main,
        types: undefined,
        typings: undefined,
        typesVersions: undefined,
      });
    },
  };
  const cache = ts.createModuleResolutionCache("/", (name) => name, CODE_OPTIONS);
  return (specifier, importer) =>
    ([ts.ModuleKind.ESNext, ts.ModuleKind.CommonJS] as const).reduce<string | undefined>(
      (found, mode) =>
        found ??
        ts.resolveModuleName(specifier, importer, CODE_OPTIONS, host, cache, undefined, mode).resolvedModule
          ?.resolvedFileName,
      undefined,
    );
}
