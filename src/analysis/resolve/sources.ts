import type ts from "#typescript";
import type { Analysis } from "../analysis.js";
import { Memory } from "../edits/memory.js";
import { remember } from "../memo.js";
import { indexOf, type FileIndex } from "../syntax/file-index.js";

/** The files of the program that have code, and what their syntax tells when taken together. */
export class Sources {
  readonly files: readonly ts.SourceFile[];
  readonly accessorKeys: ReadonlySet<string>;
  readonly hasLiteralGetter: boolean;
  readonly #indexes: readonly FileIndex[];
  readonly #memory: Memory;
  readonly #members = new Map<string, readonly ts.Node[]>();

  constructor(analysis: Analysis) {
    this.#memory = analysis.get(Memory);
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
}
