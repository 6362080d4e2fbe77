import ts from "#typescript";
import { addToGroup, remember } from "../../support/memo.js";
import { reachable } from "../../support/reachable.js";
import { Service, type Analysis } from "../analysis.js";
import type { Checker } from "../checker.js";
import { indexOf } from "../syntax/file-index.js";
import { compareNodes, hasCode } from "../syntax/nodes.js";
import { declaresGlobals, mayExportImports, whileImportsHold } from "./imports.js";
import { isLibraryFile, ownFilesOf } from "./own-files.js";

type Links = ReadonlyMap<string, readonly string[]>;

interface Importer {
  readonly by: string;
  /** The place of the specifier among those of that file. */
  readonly at: number;
  /** Whether its own importers may get at the same names. */
  readonly passesOn: boolean;
}

/** By file name. */
interface Graph {
  readonly importers: ReadonlyMap<string, readonly Importer[]>;
  readonly bits: ReadonlyMap<string, bigint>;
  /** For each of the project's files, its own bit and those of the files that import it, directly or not. */
  readonly dependents: ReadonlyMap<string, bigint>;
  readonly users: Map<string, ReadonlySet<string>>;
}

const graphOf = whileImportsHold(({ program, checker }): Graph => {
  const files = ownFilesOf(program);
  const bits = new Map(files.map(({ fileName }, index) => [fileName, 1n << BigInt(index)]));
  const imports = new Map<string, string[]>();
  const importers = new Map<string, Importer[]>();
  for (const file of files.toSorted(compareNodes)) {
    const exportsImports = mayExportImports(file);
    for (const [at, specifier] of indexOf(file).moduleSpecifiers.entries()) {
      const imported = fileNamedBy(checker, specifier)?.fileName;
      if (imported === undefined) continue;
      const isPlainImport = ts.isImportDeclaration(specifier.parent) || ts.isLiteralTypeNode(specifier.parent);
      addToGroup(importers, imported, { by: file.fileName, at, passesOn: exportsImports || !isPlainImport });
      if (bits.has(imported)) addToGroup(imports, file.fileName, imported);
    }
  }
  const everyFile = (1n << BigInt(files.length)) - 1n;
  const ofGlobals = files.filter(declaresGlobals).map(({ fileName }) => [fileName, everyFile] as const);
  return { importers, bits, dependents: passedAlong(imports, new Map([...bits, ...ofGlobals])), users: new Map() };
});

/** Which files can come by the values of which, going by their imports. */
export class ModuleGraph extends Service {
  readonly #graph = graphOf(this.analysis);

  /** Whether some file sees both, so that it could hand a value from one to the other. */
  mayMeet(one: ts.SourceFile, other: ts.SourceFile): boolean {
    const [first, second] = [this.#graph.dependents.get(one.fileName), this.#graph.dependents.get(other.fileName)];
    return !first || !second || (first & second) !== 0n;
  }

  /** Whether a file's expressions can have a type that the other declares. */
  sees(file: ts.SourceFile, declaring: ts.SourceFile): boolean {
    const [bit, dependents] = [this.#graph.bits.get(file.fileName), this.#graph.dependents.get(declaring.fileName)];
    return !bit || !dependents || (bit & dependents) !== 0n;
  }

  dependentsOf(declaring: ts.SourceFile): readonly ts.SourceFile[] {
    const digits = this.#graph.dependents.get(declaring.fileName)?.toString(2);
    return ownFilesOf(this.analysis.program).filter((_, index) => !digits || digits[digits.length - 1 - index] === "1");
  }

  /** The files with code that can name what a file declares: itself, and its importers through any re-exports. */
  usersOf(file: ts.SourceFile): ts.SourceFile[] {
    return this.#filesNamed(this.#namesOfUsers(file)).filter((user) => user === file || hasCode(user));
  }

  shareUser(one: ts.SourceFile, other: ts.SourceFile): boolean {
    const users = this.#namesOfUsers(other);
    return [...this.#namesOfUsers(one)].some((name) => users.has(name));
  }

  /** The names under which a file's default export is imported. */
  namesOfDefault(file: ts.SourceFile): readonly string[] {
    const names: string[] = [];
    reachable([file], (exporter) =>
      this.specifiersOf(exporter).flatMap(({ parent }) => {
        const given = defaultNamesIn(parent);
        names.push(...given);
        return given.includes("default") ? [parent.getSourceFile()] : [];
      }),
    );
    return names;
  }

  /** The specifiers that name a file. */
  specifiersOf(imported: ts.SourceFile): ts.Node[] {
    return (this.#graph.importers.get(imported.fileName) ?? []).flatMap(({ by, at }) => {
      const importer = this.analysis.program.getSourceFile(by);
      return importer ? indexOf(importer).moduleSpecifiers[at] : [];
    });
  }

  #namesOfUsers(file: ts.SourceFile): ReadonlySet<string> {
    const { importers, bits, users } = this.#graph;
    return remember(users, file.fileName, (name) => {
      if (!ts.isExternalModule(file)) return new Set([name, ...[...bits.keys()].sort()]);
      const importersOf = (imported: string): readonly Importer[] => importers.get(imported) ?? [];
      const offering = reachable([name], (each) =>
        importersOf(each).flatMap(({ by, passesOn }) => (passesOn ? by : [])),
      );
      return new Set([name, ...[...offering].flatMap(importersOf).map(({ by }) => by)]);
    });
  }

  #filesNamed(names: ReadonlySet<string>): ts.SourceFile[] {
    return [...names].flatMap((name) => this.analysis.program.getSourceFile(name) ?? []);
  }
}

/** Gives each file the bits of all that import it too. */
function passedAlong(imports: Links, own: ReadonlyMap<string, bigint>): Map<string, bigint> {
  const bits = new Map(own);
  const files = importersFirst([...own.keys()], imports);
  const stale = new Set(files);
  while (stale.size > 0) {
    for (const file of files) {
      if (!stale.delete(file)) continue;
      for (const imported of imports.get(file) ?? []) {
        const before = bits.get(imported) ?? 0n;
        const after = before | (bits.get(file) ?? 0n);
        bits.set(imported, after);
        if (after !== before) stale.add(imported);
      }
    }
  }
  return bits;
}

/** Reverse postorder: a file comes before those it imports, except around a cycle. */
function importersFirst(files: readonly string[], imports: Links): readonly string[] {
  const finished: string[] = [];
  const entered = new Set<string>();
  const pending = files.map((file) => ({ file, isLeaving: false }));
  for (let step = pending.pop(); step; step = pending.pop()) {
    const { file, isLeaving } = step;
    if (isLeaving) finished.push(file);
    if (entered.has(file)) continue;
    entered.add(file);
    pending.push({ file, isLeaving: true });
    for (const imported of imports.get(file) ?? []) pending.push({ file: imported, isLeaving: false });
  }
  return finished.reverse();
}

/** The files whose functions a file can call, directly or not. This looks at no other, unlike the whole graph. */
export function filesCalledFrom({ program, checker }: Analysis, start: ts.SourceFile): ReadonlySet<ts.SourceFile> {
  const scripts = ownFilesOf(program).filter((file) => !ts.isExternalModule(file));
  return reachable([start, ...scripts], (file) =>
    indexOf(file)
      .moduleSpecifiers.flatMap((specifier) => fileNamedBy(checker, specifier) ?? [])
      .filter((imported) => !isLibraryFile(program, imported)),
  );
}

function fileNamedBy(checker: Checker, specifier: ts.Node): ts.SourceFile | undefined {
  return checker.getSymbolAtLocation(specifier)?.declarations?.[0]?.getSourceFile();
}

function defaultNamesIn(statement: ts.Node): readonly string[] {
  if (ts.isExternalModuleReference(statement)) return [statement.parent.name.text];
  const clause = ts.isImportDeclaration(statement) ? statement.importClause : undefined;
  const list = ts.isExportDeclaration(statement) ? statement.exportClause : clause?.namedBindings;
  const elements = list && "elements" in list ? [...list.elements] : [];
  const renamed = elements.filter((each) => (each.propertyName ?? each.name).text === "default");
  return [clause, ...renamed].flatMap((each) => each?.name?.text ?? []);
}
