import ts from "#typescript";
import { addToGroup, remember } from "../../support/memo.js";
import { reachable } from "../../support/reachable.js";
import type { Analysis } from "../analysis.js";
import { Sources } from "../resolve/sources.js";
import { Types } from "../resolve/types.js";
import { indexOf } from "../syntax/file-index.js";
import { mayExportImports } from "../syntax/nodes.js";
import { whileImportsHold } from "./imports.js";

interface Importer {
  readonly by: string;
  readonly passesOn: boolean;
}

/** By file name. */
interface Graph {
  readonly importers: ReadonlyMap<string, readonly Importer[]>;
  readonly users: Map<string, ReadonlySet<string>>;
  readonly dependents: Map<string, ReadonlySet<string>>;
}

const graphOf = whileImportsHold((analysis): Graph => {
  const types = analysis.get(Types);
  const importers = new Map<string, Importer[]>();
  for (const file of analysis.get(Sources).files) {
    const add = (specifier: ts.Node | undefined, passesOn: boolean): void => {
      const target = specifier && types.symbolAt(specifier)?.declarations?.find(ts.isSourceFile);
      if (target) addToGroup(importers, target.fileName, { by: file.fileName, passesOn });
    };
    const exportsImports = mayExportImports(file);
    for (const statement of file.statements) {
      if (ts.isExportDeclaration(statement)) add(statement.moduleSpecifier, true);
      else if (ts.isImportDeclaration(statement)) add(statement.moduleSpecifier, exportsImports);
    }
    for (const specifier of indexOf(file).loadedModules) add(specifier, true);
  }
  return { importers, users: new Map(), dependents: new Map() };
});

/** Which of the files that have code import which. A script's names reach all of them. */
export class Importers {
  readonly #graph: Graph;
  readonly #byName: ReadonlyMap<string, ts.SourceFile>;

  constructor(analysis: Analysis) {
    this.#graph = graphOf(analysis);
    this.#byName = new Map(analysis.get(Sources).files.map((file) => [file.fileName, file]));
  }

  /** The file itself and those that import it, directly or through re-exports. */
  usersOf(file: ts.SourceFile): ts.SourceFile[] {
    return [...this.#namesOfUsers(file)].map((name) => this.#byName.get(name) ?? file);
  }

  shareUser(one: ts.SourceFile, other: ts.SourceFile): boolean {
    const users = this.#namesOfUsers(other);
    return [...this.#namesOfUsers(one)].some((name) => users.has(name));
  }

  /** Whether a file is the other, or imports it at any distance. */
  dependsOn({ fileName }: ts.SourceFile, imported: ts.SourceFile): boolean {
    const dependents = remember(this.#graph.dependents, imported.fileName, () =>
      reachable(this.#withoutImports(imported), (name) => this.#importersOf(name).map(({ by }) => by)),
    );
    return dependents.has(fileName);
  }

  #namesOfUsers(file: ts.SourceFile): ReadonlySet<string> {
    return remember(this.#graph.users, file.fileName, () => {
      const users = new Set(this.#withoutImports(file));
      const offering = new Set(ts.isExternalModule(file) ? users : []);
      for (const name of offering) {
        for (const { by, passesOn } of this.#importersOf(name)) {
          users.add(by);
          if (passesOn) offering.add(by);
        }
      }
      return users;
    });
  }

  /** The files that see a file's names though they import nothing. */
  #withoutImports(file: ts.SourceFile): string[] {
    return ts.isExternalModule(file) ? [file.fileName] : [file.fileName, ...this.#byName.keys()];
  }

  #importersOf(name: string): readonly Importer[] {
    return this.#graph.importers.get(name) ?? [];
  }
}
