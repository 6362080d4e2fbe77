interface Table<Key, Item> {
  get(key: Key): Item | undefined;
  has(key: Key): boolean;
  set(key: Key, item: Item): unknown;
}

/** @assumePure the table only remembers what `compute` gives */
export function remember<Key, Item>(table: Table<Key, Item>, key: Key, compute: (key: Key) => Item): Item {
  const known = table.get(key);
  if (known !== undefined || table.has(key)) return known as Item;
  const item = compute(key);
  table.set(key, item);
  return item;
}

/** Memoizes a function for as long as its argument lives. */
export function weakly<Key extends object, Item>(compute: (key: Key) => Item): (key: Key) => Item {
  const table = new WeakMap<Key, Item>();
  return (key) => remember(table, key, compute);
}

/** @mutates groups */
export function addToGroup<Key, Item>(groups: Map<Key, Item[]>, key: Key, item: Item): void {
  const group = groups.get(key);
  if (group) group.push(item);
  else groups.set(key, [item]);
}

/** `Map.groupBy`, which Node 20 lacks. */
export function groupBy<Key, Item>(items: readonly Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) addToGroup(groups, keyOf(item), item);
  return groups;
}
