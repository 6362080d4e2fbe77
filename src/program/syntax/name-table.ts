import { addToGroup, remember } from "../../support/memo.js";

export type Groups<Item> = ReadonlyMap<string, readonly Item[]>;

/** About how many look-ups in a file's table cost as much as merging one of its names. */
const COST_OF_MERGING = 8;

/** One table over those of many files. An editor asks for a few names and a full run for most, so it merges late. */
export class NameTable<Item> {
  readonly #lookupsBeforeMerging: number;
  readonly #found = new Map<string, readonly Item[]>();
  #tablesByName: ReadonlyMap<string, readonly Groups<Item>[]> | undefined;

  constructor(private readonly tables: readonly Groups<Item>[]) {
    this.#lookupsBeforeMerging = (COST_OF_MERGING * tables.reduce((sum, { size }) => sum + size, 0)) / tables.length;
  }

  get(name: string): readonly Item[] {
    return remember(this.#found, name, () => this.#tablesWith(name).flatMap((table) => table.get(name) ?? []));
  }

  /** @assumePure the merged table gives the same answers */
  #tablesWith(name: string): readonly Groups<Item>[] {
    if (this.#found.size < this.#lookupsBeforeMerging) return this.tables.filter((table) => table.has(name));
    if (!this.#tablesByName) {
      const merged = new Map<string, Groups<Item>[]>();
      for (const table of this.tables) for (const key of table.keys()) addToGroup(merged, key, table);
      this.#tablesByName = merged;
    }
    return this.#tablesByName.get(name) ?? [];
  }
}
