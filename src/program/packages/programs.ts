// A small program of a package's code, in which the engine can work as it does in the project's own.
import { isBuiltin } from "node:module";
import path from "node:path";
import ts from "#typescript";
import { DEBUG_LOGGERS, NODE_NAMES, WEB_NAMES } from "../../knowledge/packages.js";
import { remember } from "../../support/memo.js";
import { stampOf, statsOf } from "../modules/disk.js";
import { hasTable, packageOf } from "../resolve/provenance.js";
import { isItself, isNative } from "../trials/copies.js";
import { withPlainModules } from "./commonjs.js";
import type { Location } from "./locations.js";
import { CODE_OPTIONS, codeResolver, DECLARATION_FILE } from "./resolver.js";
import { siblingSource } from "./siblings.js";
import { mappedText } from "./source-maps.js";

const MOST_FILES = 200;
/** Code whose lines are this long on average is minified. A short script is read all the same. */
const MINIFIED = { lineLength: 400, characters: 20_000 };

const IMPORT = /(?:\bfrom|\bimport|\brequire\()\s*["']([\w@.#~$][^"'\s]*)["']/g;
const PACKAGE_NAME = /^(?:@[^/]+\/)?[^./#][^/]*/;
const STAND_IN = "/node_modules/debug/index.js";

interface Budget {
  readonly characters: number;
  /** The packages that it imports must fit too. Otherwise those that do not are unknown. */
  readonly isWhole: boolean;
}

export type Obstacle = "absent" | "broken" | "large" | "minified";

/** The files that were looked at, each with its stamp, which tell whether an answer still holds. */
export type Stamps = Map<string, string | undefined>;

export function stampAt(fileName: string): string | undefined {
  const stats = statsOf(fileName);
  return stats && stampOf(stats);
}

/** The code of a module and of what it imports, nearest first, for as long as the budget lasts. */
class Code {
  readonly texts = new Map<string, string>();
  /** By importer and specifier. */
  readonly imports = new Map<string, Map<string, string>>();
  /** Why the module, or a file of its own package that it imports, was left out. */
  readonly obstacle: Obstacle | undefined = undefined;
  #characters = 0;

  /** @mutates stamps */
  constructor(
    private readonly location: Location,
    private readonly budget: Budget,
    private readonly stamps: Stamps,
  ) {
    const resolve = codeResolver((name) => this.#mapped(name) !== undefined || statsOf(name) !== undefined);
    const [own, others] = [new Set([location.fileName]), new Set<string>()];
    for (const pending of [own, others]) {
      for (const fileName of pending) {
        const text = this.#admit(fileName);
        if (typeof text !== "string" && (pending === own || budget.isWhole)) this.obstacle = text.obstacle;
        if (this.obstacle) return;
        for (const [, specifier] of typeof text === "string" ? text.matchAll(IMPORT) : []) {
          const name = PACKAGE_NAME.exec(specifier)?.[0];
          if (isBuiltin(specifier)) continue;
          const declared = name !== undefined && hasTable(name) ? declarationsFor(specifier, fileName) : undefined;
          const source = declared ?? (name === undefined ? undefined : siblingSource(specifier, fileName));
          const found = source ?? (DEBUG_LOGGERS.has(specifier) ? STAND_IN : resolve(specifier, fileName));
          if (found === undefined) continue;
          remember(this.imports, fileName, () => new Map()).set(specifier, found);
          if (!declared && !own.has(found)) (name === undefined ? pending : others).add(found);
        }
      }
    }
  }

  #mapped(name: string): string | undefined {
    const { script, fileName } = this.location;
    return script === undefined ? undefined : mappedText(script, fileName, name);
  }

  #admit(fileName: string): string | { readonly obstacle: Obstacle } {
    const mapped = fileName === STAND_IN ? "module.exports = () => () => {};" : this.#mapped(fileName);
    const watched = mapped === undefined ? fileName : `${this.location.script}.map`;
    this.stamps.set(watched, stampAt(watched));
    const size = mapped?.length ?? statsOf(fileName)?.size ?? 0;
    if (this.#characters + size > this.budget.characters || this.texts.size === MOST_FILES)
      return { obstacle: "large" };
    const text = mapped ?? ts.sys.readFile(fileName);
    if (text === undefined) return { obstacle: "absent" };
    const isMinified = size > MINIFIED.characters && size / text.split("\n").length > MINIFIED.lineLength;
    if (isMinified && !fileName.endsWith(".json")) return { obstacle: "minified" };
    this.#characters += size;
    this.texts.set(fileName, text);
    return text;
  }
}

function declarationsFor(specifier: string, importer: string): string | undefined {
  const found = ts.resolveModuleName(specifier, importer, CODE_OPTIONS, ts.sys).resolvedModule?.resolvedFileName;
  return found !== undefined && DECLARATION_FILE.test(found) ? found : undefined;
}

/** What the parser makes of a syntax error may do less than the code does. */
function soundTree(
  name: string,
  text: string,
  how: ts.ScriptTarget | ts.CreateSourceFileOptions,
): ts.SourceFile | undefined {
  const tree: ts.SourceFile & { parseDiagnostics?: unknown[] } = ts.createSourceFile(name, text, how, true);
  return tree.parseDiagnostics?.length ? undefined : tree;
}

/** The standard libraries that the project does not have itself. */
const libraries = new Map<string, ts.SourceFile | undefined>();

/** Makes programs that borrow the project's trees of declarations. */
export class PackagePrograms {
  readonly #disk = ts.createCompilerHost(CODE_OPTIONS, true);
  readonly #resolutions = ts.createModuleResolutionCache("/", (name) => name, CODE_OPTIONS);
  readonly #declarations = new Map<string, ts.SourceFile | undefined>();
  readonly #nodeTypes: readonly string[];
  readonly #options: ts.CompilerOptions;
  readonly #libraryFolder: string | undefined;

  constructor(private readonly project: ts.Program) {
    const filesOf = (name: string): string[] =>
      project.getSourceFiles().flatMap((file) => (packageOf(project, file) === name ? file.fileName : []));
    this.#nodeTypes = filesOf("node").filter((name) => name.endsWith("/index.d.ts"));
    const hasDom = this.#nodeTypes.length === 0 || filesOf("lib.dom").length > 0;
    this.#options = { ...CODE_OPTIONS, lib: ["lib.esnext.d.ts", ...(hasDom ? ["lib.dom.d.ts"] : [])] };
    this.#libraryFolder = isNative(project) ? undefined : filesOf("lib.es").map(path.posix.dirname)[0];
  }

  /** What the answers depend on besides the package. */
  get platform(): unknown {
    return [this.#nodeTypes, this.#options.lib];
  }

  /** @mutates stamps */
  at(location: Location, budget: Budget, stamps: Stamps): ts.Program | Obstacle {
    const { texts, imports, obstacle } = new Code(location, budget, stamps);
    if (obstacle) return obstacle;
    const disk = this.#disk;
    const host: ts.CompilerHost = {
      ...disk,
      getDefaultLibLocation: () => this.#libraryFolder ?? disk.getDefaultLibLocation?.() ?? "",
      getSourceFile: (name, how) => {
        const text = texts.get(name);
        if (text === undefined) return this.#declarationFile(name, how);
        return soundTree(name, withPlainModules(name, text), how) ?? soundTree(name, text, how);
      },
      resolveModuleNameLiterals: (names, importer) =>
        names.map(({ text }) => {
          if (!texts.has(importer)) return ts.resolveModuleName(text, importer, CODE_OPTIONS, disk, this.#resolutions);
          const found = imports.get(importer)?.get(text);
          if (found === undefined || !(texts.has(found) || DECLARATION_FILE.test(found)))
            return { resolvedModule: undefined };
          return { resolvedModule: { resolvedFileName: found, extension: /(\.d)?\.\w+$/.exec(found)?.[0] ?? "" } };
        }),
    };
    // The platforms' declarations are most of the cost of a small program, and most utilities name nothing in them.
    const mentions = (names: RegExp): boolean => [...texts.values()].some((text) => names.test(text));
    const [es, dom] = this.#options.lib ?? [];
    const hasPlatform = mentions(NODE_NAMES) || mentions(WEB_NAMES);
    const rootNames = [...(mentions(NODE_NAMES) || (hasPlatform && !dom) ? this.#nodeTypes : []), location.fileName];
    const options = { ...CODE_OPTIONS, lib: hasPlatform && dom ? [es, dom] : [es] };
    const program = ts.createProgram({ rootNames, options, host });
    return program.getSourceFile(location.fileName) ? program : "broken";
  }

  #declarationFile(name: string, how: ts.ScriptTarget | ts.CreateSourceFileOptions): ts.SourceFile | undefined {
    if (!DECLARATION_FILE.test(name)) return undefined;
    const lent = isNative(this.project) ? undefined : this.project.getSourceFile(name);
    if (lent?.fileName === name && isItself(lent)) return lent;
    const kept = /\/lib\.[\w.]+$/.test(name) ? libraries : this.#declarations;
    return remember(kept, name, () => this.#disk.getSourceFile(name, how));
  }
}
