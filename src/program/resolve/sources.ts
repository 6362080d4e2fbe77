import type ts from "#typescript";
import type { Analysis } from "../analysis.js";
import { Memory } from "../edits/memory.js";
import { indexOf } from "../syntax/file-index.js";
import { NameTable } from "../syntax/name-table.js";
import { hasCode } from "../syntax/nodes.js";

/** The files of the program that have code, and what their syntax tells when taken together. */
export class Sources {
  readonly files: readonly ts.SourceFile[];
  readonly accessorKeys: ReadonlySet<string>;
  readonly hasLiteralGetter: boolean;
  readonly #memory: Memory;
  readonly #members: NameTable<ts.Node>;

  constructor(analysis: Analysis) {
    this.#memory = analysis.get(Memory);
    this.files = analysis.program
      .getSourceFiles()
      .filter(hasCode)
      .sort((a, b) => (a.fileName < b.fileName ? -1 : 1));
    const indexes = this.files.map((file) => indexOf(file));
    this.#members = new NameTable(indexes.map(({ members }) => members));
    this.accessorKeys = new Set(indexes.flatMap(({ accessorKeys }) => [...accessorKeys]));
    this.hasLiteralGetter = indexes.some(({ hasLiteralGetter }) => hasLiteralGetter);
  }

  /** The members and assignments that may supply a function under `key`. */
  membersNamed(key: string): readonly ts.Node[] {
    return this.#members.get(key);
  }

  /** Whether any member or assignment may supply a function under `key`. */
  hasMember(key: string): boolean {
    this.#memory.dependOn(key);
    return this.membersNamed(key).length > 0;
  }
}
