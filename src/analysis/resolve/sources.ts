import ts from "#typescript";
import type { Analysis } from "../analysis.js";
import { Memory } from "../edits/memory.js";
import { addToGroup, remember } from "../memo.js";
import { indexOf, type FileIndex } from "../syntax/file-index.js";
import { Types } from "./types.js";

/** The files of the program that have code, and what their syntax tells when taken together. */
export class Sources {
  readonly files: readonly ts.SourceFile[];
  readonly accessorKeys: ReadonlySet<string>;
  readonly hasLiteralGetter: boolean;
  readonly #indexes: readonly FileIndex[];
  readonly #memory: Memory;
  readonly #types: Types;
  readonly #members = new Map<string, readonly ts.Node[]>();
  readonly #users = new Map<ts.SourceFile, ReadonlySet<ts.SourceFile>>();
  readonly #dependents = new Map<ts.SourceFile, ReadonlySet<ts.SourceFile>>();
  #imports: Map<ts.SourceFile, { readonly by: ts.SourceFile; readonly passesOn: boolean }[]> | undefined = undefined;

  constructor(analysis: Analysis) {
    this.#memory = analysis.get(Memory);
    this.#types = analysis.get(Types);
    this.files = analysis.program
      .getSourceFiles()
      .filter((file) => !file.isDeclarationFile && !file.fileName.endsWith(".json"))
      .sort((a, b) => (a.fileName < b.fileName ? -1 : 1));
    this.#indexes = this.files.map((file) => indexOf(file));
    this.accessorKeys = new Set(this.#indexes.flatMap(({ accessorKeys }) => [...accessorKeys]));
    this.hasLiteralGetter = this.#indexes.some(({ hasLiteralGetter }) => hasLiteralGetter);
  }

  /** The members and assignments that may supply a function under `key`. */
  membersNamed(key: string): readonly ts.Node[] {
    return remember(this.#members, key, () => {
      return this.#indexes.filter(({ members }) => members.has(key)).flatMap(({ members }) => members.get(key) ?? []);
    });
  }

  /** Whether any member or assignment may supply a function under `key`. */
  hasMember(key: string): boolean {
    this.#memory.restOn(key);
    return this.membersNamed(key).length > 0;
  }

  /** The file itself and those that import it, directly or through re-exports. */
  usersOf(file: ts.SourceFile): ReadonlySet<ts.SourceFile> {
    return remember(this.#users, file, () => {
      if (!ts.isExternalModule(file)) return new Set([file, ...this.files]);
      const users = new Set([file]);
      const offering = new Set([file]);
      for (const current of offering) {
        for (const { by, passesOn } of this.#importsOf(current)) {
          users.add(by);
          if (passesOn) offering.add(by);
        }
      }
      return users;
    });
  }

  /** The file itself and all that import it, at any distance. */
  dependentsOf(file: ts.SourceFile): ReadonlySet<ts.SourceFile> {
    return remember(this.#dependents, file, () => {
      const dependents = new Set(ts.isExternalModule(file) ? [file] : [file, ...this.files]);
      for (const current of dependents) for (const { by } of this.#importsOf(current)) dependents.add(by);
      return dependents;
    });
  }

  /** @assumePure worked out once */
  #importsOf(file: ts.SourceFile): readonly { readonly by: ts.SourceFile; readonly passesOn: boolean }[] {
    if (!this.#imports) {
      this.#imports = new Map();
      for (const by of this.files) {
        const exportsImports = by.statements.some((node) => ts.isExportDeclaration(node) && !node.moduleSpecifier);
        for (const statement of by.statements) {
          const isExport = ts.isExportDeclaration(statement);
          const specifier = isExport || ts.isImportDeclaration(statement) ? statement.moduleSpecifier : undefined;
          const target = specifier && this.#types.symbolAt(specifier)?.declarations?.find(ts.isSourceFile);
          if (target) addToGroup(this.#imports, target, { by, passesOn: isExport || exportsImports });
        }
        for (const specifier of indexOf(by).loadedModules) {
          const target = this.#types.symbolAt(specifier)?.declarations?.find(ts.isSourceFile);
          if (target) addToGroup(this.#imports, target, { by, passesOn: true });
        }
      }
    }
    return this.#imports.get(file) ?? [];
  }
}
