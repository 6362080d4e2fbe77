/** The starting points and everything that `next` leads to from them, nearest first. */
export function reachable<Item>(starts: Iterable<Item>, next: (item: Item) => Iterable<Item>): ReadonlySet<Item> {
  const found = new Set(starts);
  for (const item of found) for (const neighbour of next(item)) found.add(neighbour);
  return found;
}
