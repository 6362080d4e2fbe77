// Where the imports of a file lead, for one that the program does not hold, or holds in an older state.
import { isBuiltin } from "node:module";
import path from "node:path";
import ts from "#typescript";
import { COMPONENT_FILES } from "../../knowledge/components.js";
import { remember } from "../../support/memo.js";
import { reachable } from "../../support/reachable.js";
import { Service } from "../analysis.js";
import { FileCache, statsOf } from "./disk.js";
import { ModuleGraph } from "./module-graph.js";

/** Style sheets, images and the like are a bundler's business. */
export const ASSET =
  /\?|\.(?:css|s[ac]ss|less|styl|svg|png|jpe?g|gif|webp|avif|ico|woff2?|html|mdx?|ya?ml|txt|wasm|json)$/;

const DECLARATIONS = /\.d\.[cm]?ts$/;
const BUILD_FOLDER = /(?:^|\/)(?:dist|build|out|lib|\.\.)\/?$|\/(?:dist|build|out|lib)\//;

const specifiersOnDisk = new FileCache((text) =>
  ts.preProcessFile(text, true, true).importedFiles.map(({ fileName }) => fileName),
);

/** The program's files at which a file's imports enter it. `undefined` where one cannot be followed, and may lead anywhere. */
type Entries = readonly ts.SourceFile[] | undefined;

export class OutsideImports extends Service {
  readonly #options = this.analysis.program.getCompilerOptions();
  readonly #resolutions = ts.createModuleResolutionCache(process.cwd(), (name) => name, this.#options);
  /** Under a file's list of specifiers, which is new once the file has changed. */
  readonly #targets = new WeakMap<readonly string[], readonly (string | undefined)[]>();
  readonly #entries = new WeakMap<readonly (string | undefined)[], Entries>();

  /** Whether the expressions of a file on disk can have a type that one of the program declares. */
  sees(fileName: string, declaring: ts.SourceFile): boolean {
    if (!ts.isExternalModule(declaring)) return true;
    const graph = this.analysis.get(ModuleGraph);
    return this.#entriesOf(fileName)?.some((entry) => graph.sees(entry, declaring)) ?? true;
  }

  resolve(specifier: string, importer: string): ts.ResolvedModuleFull | undefined {
    return ts.resolveModuleName(specifier, importer, this.#options, ts.sys, this.#resolutions).resolvedModule;
  }

  #entriesOf(fileName: string): Entries {
    const { program } = this.analysis;
    return remember(this.#entries, this.#targetsOf(fileName), (direct) => {
      const goesOn = (name: string | undefined): name is string => name !== undefined && !program.getSourceFile(name);
      const all = [...reachable(direct, (name) => (goesOn(name) ? this.#targetsOf(name) : []))];
      return all.every((name) => name !== undefined)
        ? all.flatMap((name) => program.getSourceFile(name) ?? [])
        : undefined;
    });
  }

  /** Installed packages are left out. An alias that only another tsconfig knows is `undefined`. */
  #targetsOf(importer: string): readonly (string | undefined)[] {
    return remember(this.#targets, specifiersOnDisk.read(importer) ?? [], (specifiers) =>
      specifiers.flatMap((specifier) => {
        if (isBuiltin(specifier) || ASSET.test(specifier)) return [];
        const beside = path.resolve(path.dirname(importer), specifier);
        if (COMPONENT_FILES.test(specifier) && statsOf(beside)) return [beside];
        const target = this.resolve(specifier, importer)?.resolvedFileName;
        const isRelative = specifier.startsWith(".");
        if (target === undefined) return isRelative ? [] : [undefined];
        if (target.includes("/node_modules/")) return [];
        // A build of the program is the program under another name.
        const isBuilt = DECLARATIONS.test(target) && (!isRelative || BUILD_FOLDER.test(specifier));
        return [isBuilt && !this.analysis.program.getSourceFile(target) ? undefined : target];
      }),
    );
  }
}
