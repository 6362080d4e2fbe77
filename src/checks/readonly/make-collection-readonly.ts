import ts from "#typescript";
import type { TextEdit } from "../text-edit.js";
import { collectionsSpelledBy } from "./collections/collection-types.js";

/** `T[]` becomes `readonly T[]`, and `Map<K, V>` becomes `ReadonlyMap<K, V>`. Both are insertions, so comments stay. */
export function makeCollectionReadonly(annotation: ts.TypeNode): TextEdit[] {
  return collectionsSpelledBy(annotation).map((node) => {
    const start = node.getStart();
    return { range: [start, start], text: ts.isArrayTypeNode(node) ? "readonly " : "Readonly" };
  });
}
