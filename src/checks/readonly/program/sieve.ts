import type { Analysis } from "../../../program/analysis.js";
import { Types } from "../../../program/resolve/types.js";
import { addToGroup } from "../../../support/memo.js";

/** Filing asks the checker about every item, which a few searches that stop early would not. */
const SEARCHES_BEFORE_FILING = 8;

/** `undefined` stands for all of them. */
type Labels<Label> = readonly Label[] | undefined;

/** For an item that needs all of some labels, and so can be filed under any one. */
type Rarest<Label> = (needed: readonly Label[]) => Labels<Label>;

export type LabelsOf<Item, Label> = (item: Item, rarest: Rarest<Label>) => Labels<Label>;

/** In the groups that they were filed in, since to join those would cost as much as the search saves. */
export type Found<Item> = readonly (readonly Item[])[];

/**
 * Spares each of many namesakes a look at every place that has their name. It may give more items than those that
 * share a label with the search, and never fewer.
 */
export class Sieve<Item, Label> {
  readonly #filed = new Map<Label, Item[]>();
  readonly #unlabelled: Item[] = [];
  #searches = 0;

  constructor(
    private readonly analysis: Analysis,
    private readonly items: readonly Item[],
    private readonly labelsOf: LabelsOf<Item, Label>,
  ) {}

  /** @assumePure filing only leaves out items that make no difference */
  search(wanted: () => Labels<Label>): Found<Item> {
    if (this.items.length === 0 || ++this.#searches < SEARCHES_BEFORE_FILING) return [this.items];
    if (this.#searches === SEARCHES_BEFORE_FILING) this.#file();
    const labels = this.analysis.get(Types).ask(wanted);
    return labels
      ? [...[...new Set(labels)].map((label) => this.#filed.get(label) ?? []), this.#unlabelled]
      : [this.items];
  }

  #file(): void {
    const load = (label: Label): number => this.#filed.get(label)?.length ?? 0;
    const rarest: Rarest<Label> = (needed) =>
      needed.length > 0 ? [needed.reduce((best, label) => (load(label) < load(best) ? label : best))] : undefined;
    for (const item of this.items) {
      const labels = this.analysis.get(Types).ask(() => this.labelsOf(item, rarest));
      if (!labels) this.#unlabelled.push(item);
      for (const label of new Set(labels)) addToGroup(this.#filed, label, item);
    }
  }
}

export function someIn<Item>(found: Found<Item>, test: (item: Item) => boolean): boolean {
  return found.some((group) => group.some(test));
}

export function fewer<Item>(one: Found<Item>, other: Found<Item>): Found<Item> {
  const count = (found: Found<Item>): number => found.reduce((sum, { length }) => sum + length, 0);
  return count(one) <= count(other) ? one : other;
}
