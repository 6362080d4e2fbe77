// Moves an answer from the old tree of an edited file to the new one.
import type ts from "#typescript";

/** The new node for an old one: itself where its file is unchanged, and none where an edit has touched it. */
export type SuccessorOf = (node: ts.Node) => ts.Node | undefined;

/**
 * Replaces the nodes in an answer, at any depth, and tells whether all had a successor. It goes by enumerable fields,
 * so an answer must keep no node behind a `#` field or in a closure. `links` are the fields that lead to other answers.
 * @mutates answer
 */
export function relocate(answer: object, successorOf: SuccessorOf, links: readonly string[] = []): boolean {
  const parts = new Set([answer]);
  let isWhole = true;
  const moved = (value: unknown): unknown => {
    if (typeof value !== "object" || value === null) return value;
    if (!isNode(value)) {
      parts.add(value);
      return value;
    }
    const successor = successorOf(value);
    isWhole &&= successor !== undefined;
    return successor ?? value;
  };
  for (const part of parts) {
    if (part instanceof Map || part instanceof Set) moveEntries(part, moved);
    else moveFields(part as Record<string, unknown>, moved, links);
  }
  return isWhole;
}

/** @mutates table */
function moveEntries(table: Map<unknown, unknown> | Set<unknown>, moved: (value: unknown) => unknown): void {
  let isMoved = false;
  table.forEach((value: unknown, key: unknown) => {
    const [newKey, newValue] = [moved(key), moved(value)];
    isMoved ||= newKey !== key || newValue !== value;
  });
  if (!isMoved) return;
  // All are entered again, since their order decides which of two equal chains is told.
  const entries = [...table.entries()];
  table.clear();
  for (const [key, value] of entries) {
    if (table instanceof Map) table.set(moved(key), moved(value));
    else table.add(moved(key));
  }
}

/** @mutates holder */
function moveFields(
  holder: Record<string, unknown>,
  moved: (value: unknown) => unknown,
  links: readonly string[],
): void {
  for (const field of Object.keys(holder)) {
    const value = holder[field];
    const successor = links.includes(field) ? value : moved(value);
    if (successor !== value) holder[field] = successor;
  }
}

export function isNode(value: object | string): value is ts.Node {
  return typeof (value as Partial<ts.Node>).kind === "number";
}
