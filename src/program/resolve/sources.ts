import type ts from "#typescript";
import { Service } from "../analysis.js";
import { Memory } from "../edits/memory.js";
import { indexOf } from "../syntax/file-index.js";
import { NameTable } from "../syntax/name-table.js";
import { compareNodes, hasCode } from "../syntax/nodes.js";

/** The files of the program that have code, and what their syntax tells when taken together. */
export class Sources extends Service {
  static readonly isShared = true;
  readonly files: readonly ts.SourceFile[] = this.analysis.program.getSourceFiles().filter(hasCode).sort(compareNodes);
  readonly #indexes = this.files.map((file) => indexOf(file));
  readonly accessorKeys: ReadonlySet<string> = new Set(this.#indexes.flatMap(({ accessorKeys }) => [...accessorKeys]));
  readonly hasLiteralGetter = this.#indexes.some(({ hasLiteralGetter }) => hasLiteralGetter);
  readonly #members = new NameTable(this.#indexes.map(({ members }) => members));
  readonly #memory = this.analysis.get(Memory);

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
