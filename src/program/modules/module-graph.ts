import ts from "#typescript";
import { addToGroup, weakly } from "../../support/memo.js";
import { reachable } from "../../support/reachable.js";
import type { Analysis } from "../analysis.js";
import type { Checker } from "../checker.js";
import { outlineOf } from "./file-outline.js";
import { whileImportsHold } from "./imports.js";
import { isLibraryFile, ownFilesOf } from "./own-files.js";

type Links = ReadonlyMap<string, readonly string[]>;

/** By file name. */
interface Graph {
  readonly importers: Links;
  readonly bits: ReadonlyMap<string, bigint>;
  /** For each file, its own bit and those of the files that import it, directly or not. */
  readonly dependents: ReadonlyMap<string, bigint>;
}

const graphOf = whileImportsHold(({ program, checker }): Graph => {
  const files = ownFilesOf(program);
  const bits = new Map(files.map(({ fileName }, index) => [fileName, 1n << BigInt(index)]));
  const imports = new Map<string, string[]>();
  const importers = new Map<string, string[]>();
  for (const file of files) {
    for (const specifier of outlineOf(file).moduleSpecifiers) {
      const imported = fileNamedBy(checker, specifier)?.fileName;
      if (imported === undefined || !bits.has(imported)) continue;
      addToGroup(imports, file.fileName, imported);
      addToGroup(importers, imported, file.fileName);
    }
  }
  const everyFile = (1n << BigInt(files.length)) - 1n;
  const ofGlobals = files.filter(declaresGlobals).map(({ fileName }) => [fileName, everyFile] as const);
  return { importers, bits, dependents: passedAlong(imports, new Map([...bits, ...ofGlobals])) };
});

/** Which files can come by the values of which, going by their imports. */
export class ModuleGraph {
  readonly #graph: Graph;

  constructor(private readonly analysis: Analysis) {
    this.#graph = graphOf(analysis);
  }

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

  /** The names under which a file's default export is imported. */
  namesOfDefault(file: ts.SourceFile): readonly string[] {
    const names: string[] = [];
    reachable([file], (exporter) =>
      this.#specifiersOf(exporter).flatMap(({ parent }) => {
        const given = defaultNamesIn(parent);
        names.push(...given);
        return given.includes("default") ? [parent.getSourceFile()] : [];
      }),
    );
    return names;
  }

  #specifiersOf(imported: ts.SourceFile): ts.Node[] {
    const { checker, program } = this.analysis;
    return [...new Set(this.#graph.importers.get(imported.fileName))]
      .flatMap((name) => program.getSourceFile(name) ?? [])
      .flatMap((importer) => outlineOf(importer).moduleSpecifiers)
      .filter((specifier) => fileNamedBy(checker, specifier) === imported);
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
    outlineOf(file)
      .moduleSpecifiers.flatMap((specifier) => fileNamedBy(checker, specifier) ?? [])
      .filter((imported) => !isLibraryFile(program, imported)),
  );
}

function fileNamedBy(checker: Checker, specifier: ts.Node): ts.SourceFile | undefined {
  return checker.getSymbolAtLocation(specifier)?.declarations?.[0]?.getSourceFile();
}

/** Such a file's types reach others without an import. */
const declaresGlobals = weakly((file: ts.SourceFile): boolean => {
  const augments = (node: ts.Node): boolean =>
    ts.isModuleDeclaration(node) &&
    ((node.flags & ts.NodeFlags.GlobalAugmentation) !== 0 ||
      (ts.isStringLiteral(node.name) && !node.name.text.startsWith(".")));
  return !ts.isExternalModule(file) || file.statements.some(augments);
});

function defaultNamesIn(statement: ts.Node): readonly string[] {
  if (ts.isExternalModuleReference(statement)) return [statement.parent.name.text];
  const clause = ts.isImportDeclaration(statement) ? statement.importClause : undefined;
  const list = ts.isExportDeclaration(statement) ? statement.exportClause : clause?.namedBindings;
  const elements = list && "elements" in list ? [...list.elements] : [];
  const renamed = elements.filter((each) => (each.propertyName ?? each.name).text === "default");
  return [clause, ...renamed].flatMap((each) => each?.name?.text ?? []);
}
