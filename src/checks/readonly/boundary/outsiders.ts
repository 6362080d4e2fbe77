import path from "node:path";
import ts from "#typescript";
import { COMPONENT_FILES, GENERATED_FOLDERS } from "../../../knowledge/readonly.js";
import { Service } from "../../../program/analysis.js";
import { ownFilesOf } from "../../../program/modules/own-files.js";
import { indexOf } from "../../../program/syntax/file-index.js";
import { remember, weakly } from "../../../support/memo.js";
import { writeSitesIn } from "../properties/write-sites.js";
import { configFileOf, entriesOf, FileCache, nearestPackageFolder } from "../../../program/modules/disk.js";
import { Exposure } from "./exposure.js";
import { boundNamesIn, readTemplate, type TemplateText } from "./templates.js";

const SCRIPT_FILES = /\.[cm]?tsx?$/;

interface Outsider extends TemplateText {
  readonly fileName: string;
  /** Missing for a template, which may be handed anything. */
  readonly imports?: readonly string[];
}

const outsiderFiles = new FileCache((text, fileName): Outsider => {
  if (COMPONENT_FILES.test(fileName)) return { fileName, ...readTemplate(text) };
  if (!SCRIPT_FILES.test(fileName))
    return { fileName, words: new Set(), writtenNames: new Set(boundNamesIn(text)), writesByKey: false };
  const file = ts.createSourceFile(fileName, text, ts.ScriptTarget.Latest, true);
  const { named, computed } = writeSitesIn(file);
  return {
    fileName,
    words: new Set(text.match(/[\w$]+/g)),
    writtenNames: new Set(named.keys()),
    writesByKey: computed.length > 0,
    imports: indexOf(file).moduleSpecifiers.map((specifier) => specifier.text),
  };
});

const inlineBindingsIn = weakly(({ text }: ts.SourceFile): readonly string[] =>
  text.includes(")]=") ? boundNamesIn(text) : [],
);

/** The files of a project's folder that use the program and are not in it: templates, and what the tsconfig leaves out. */
class Neighbourhood {
  readonly written = new Set<string>();
  readonly words = new Set<string>();
  readonly writersByKey: Outsider[] = [];

  constructor(program: ts.Program, folder: string) {
    const own = new Set(ownFilesOf(program).map(({ fileName }) => path.resolve(fileName)));
    const options = program.getCompilerOptions();
    const resolutions = ts.createModuleResolutionCache(folder, (name) => name, options);
    const isAlias = (name: string): boolean => /^[.#]/.test(name) || !!options.paths || !!options.baseUrl;
    const usesProgram = ({ fileName, imports }: Outsider): boolean =>
      !imports ||
      imports.filter(isAlias).some((name) => {
        const { resolvedModule } = ts.resolveModuleName(name, fileName, options, ts.sys, resolutions);
        return !!resolvedModule && own.has(path.resolve(resolvedModule.resolvedFileName));
      });
    for (const fileName of sourcesBelow(folder, true)) {
      const outsider = own.has(fileName) && SCRIPT_FILES.test(fileName) ? undefined : outsiderFiles.read(fileName);
      if (!outsider || !usesProgram(outsider)) continue;
      for (const name of outsider.writtenNames) this.written.add(name);
      for (const word of outsider.words) this.words.add(word);
      if (outsider.writesByKey) this.writersByKey.push(outsider);
    }
    for (const name of ownFilesOf(program).flatMap(inlineBindingsIn)) this.written.add(name);
  }
}

function sourcesBelow(folder: string, isRoot: boolean): readonly string[] {
  const entries = entriesOf(folder);
  if (!isRoot && entries.some(({ name }) => name === "package.json")) return [];
  return entries.flatMap((entry) => {
    const { name } = entry;
    if (entry.isDirectory()) {
      const isSkipped = name === "node_modules" || name.startsWith(".") || (isRoot && GENERATED_FOLDERS.has(name));
      return isSkipped ? [] : sourcesBelow(path.join(folder, name), false);
    }
    const isSource =
      (SCRIPT_FILES.test(name) && !/\.d\.[cm]?ts$/.test(name)) || COMPONENT_FILES.test(name) || name.endsWith(".html");
    return isSource ? [path.join(folder, name)] : [];
  });
}

/** What code that the checker does not see may do to a declaration. It goes by names alone. */
export class Outsiders extends Service {
  readonly #byFolder = new Map<string, Neighbourhood>();
  readonly #byFile = new Map<ts.SourceFile, Neighbourhood | undefined>();

  mayWrite(member: ts.NamedDeclaration, key: string): boolean {
    return !!this.#around(member)?.written.has(key) && this.#canReach(member);
  }

  mentions(member: ts.NamedDeclaration, word: string): boolean {
    return !!this.#around(member)?.words.has(word) && this.#canReach(member);
  }

  /** Whether a file that writes properties by a computed key has one of these words. */
  mayWriteByKey(member: ts.NamedDeclaration, names: readonly string[]): boolean {
    const writers = this.#around(member)?.writersByKey ?? [];
    return writers.some(({ words }) => names.some((name) => words.has(name))) && this.#canReach(member);
  }

  #canReach(member: ts.NamedDeclaration): boolean {
    return COMPONENT_FILES.test(member.getSourceFile().fileName) || this.analysis.get(Exposure).isExported(member);
  }

  #around(member: ts.Node): Neighbourhood | undefined {
    const { program } = this.analysis;
    return remember(this.#byFile, member.getSourceFile(), ({ fileName }) => {
      const config = configFileOf(program);
      const folder = config === undefined ? nearestPackageFolder(fileName) : path.dirname(config);
      return folder === undefined
        ? undefined
        : remember(this.#byFolder, folder, () => new Neighbourhood(program, folder));
    });
  }
}
