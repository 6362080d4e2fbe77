import ts from "#typescript";
import type { Analysis } from "../../analysis.js";
import type { Checker } from "../../checker.js";
import { addToGroup, weakly } from "../../memo.js";
import { reachable } from "../../reachable.js";
import { outlineOf } from "./file-outline.js";
import { isLibraryFile, ownFilesOf } from "./own-files.js";

/** Which files can come by the values of which, going by their imports. */
export class ModuleGraph {
  readonly #imports = new Map<ts.SourceFile, ts.SourceFile[]>();
  readonly #specifiersOf = new Map<ts.SourceFile, ts.Node[]>();
  readonly #files: readonly ts.SourceFile[];
  readonly #bits: ReadonlyMap<ts.SourceFile, bigint>;
  /** For each file, its own bit and those of the files that import it, directly or not. */
  readonly #dependents: Map<ts.SourceFile, bigint>;

  constructor({ program, checker }: Analysis) {
    const files = ownFilesOf(program);
    this.#files = files;
    this.#bits = new Map(files.map((file, index) => [file, 1n << BigInt(index)]));
    const everyFile = (1n << BigInt(files.length)) - 1n;
    this.#dependents = new Map([...this.#bits].map(([file, bit]) => [file, declaresGlobals(file) ? everyFile : bit]));
    for (const file of files) {
      for (const specifier of outlineOf(file).moduleSpecifiers) {
        const imported = fileNamedBy(checker, specifier);
        if (!imported || !this.#bits.has(imported)) continue;
        addToGroup(this.#imports, file, imported);
        addToGroup(this.#specifiersOf, imported, specifier);
      }
    }
    this.#markDependents(this.#importersFirst(files));
  }

  /** Whether some file sees both, so that it could hand a value from one to the other. */
  mayMeet(one: ts.SourceFile, other: ts.SourceFile): boolean {
    const [first, second] = [this.#dependents.get(one), this.#dependents.get(other)];
    return !first || !second || (first & second) !== 0n;
  }

  /** Whether a file's expressions can have a type that the other declares. */
  sees(file: ts.SourceFile, declaring: ts.SourceFile): boolean {
    const [bit, dependents] = [this.#bits.get(file), this.#dependents.get(declaring)];
    return !bit || !dependents || (bit & dependents) !== 0n;
  }

  dependentsOf(declaring: ts.SourceFile): readonly ts.SourceFile[] {
    const digits = this.#dependents.get(declaring)?.toString(2);
    return this.#files.filter((_, index) => !digits || digits[digits.length - 1 - index] === "1");
  }

  /** The names under which a file's default export is imported. */
  namesOfDefault(file: ts.SourceFile): readonly string[] {
    const names: string[] = [];
    reachable([file], (exporter) =>
      (this.#specifiersOf.get(exporter) ?? []).flatMap(({ parent }) => {
        const given = defaultNamesIn(parent);
        names.push(...given);
        return given.includes("default") ? [parent.getSourceFile()] : [];
      }),
    );
    return names;
  }

  /** Reverse postorder: a file comes before those it imports, except around a cycle. */
  #importersFirst(files: readonly ts.SourceFile[]): readonly ts.SourceFile[] {
    const finished: ts.SourceFile[] = [];
    const entered = new Set<ts.SourceFile>();
    const pending = files.map((file) => ({ file, isLeaving: false }));
    for (let step = pending.pop(); step; step = pending.pop()) {
      const { file, isLeaving } = step;
      if (isLeaving) finished.push(file);
      if (entered.has(file)) continue;
      entered.add(file);
      pending.push({ file, isLeaving: true });
      for (const imported of this.#imports.get(file) ?? []) pending.push({ file: imported, isLeaving: false });
    }
    return finished.reverse();
  }

  #markDependents(files: readonly ts.SourceFile[]): void {
    const stale = new Set(files);
    while (stale.size > 0) {
      for (const file of files) {
        if (!stale.delete(file)) continue;
        for (const imported of this.#imports.get(file) ?? []) {
          const before = this.#dependents.get(imported) ?? 0n;
          const after = before | (this.#dependents.get(file) ?? 0n);
          this.#dependents.set(imported, after);
          if (after !== before) stale.add(imported);
        }
      }
    }
  }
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
