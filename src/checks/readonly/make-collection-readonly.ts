import type { TSESLint } from "@typescript-eslint/utils";
import ts from "#typescript";
import { collectionsSpelledBy } from "./collections/collection-types.js";

/** `T[]` becomes `readonly T[]`, and `Map<K, V>` becomes `ReadonlyMap<K, V>`. Both are insertions, so comments stay. */
export function makeCollectionReadonly(annotation: ts.TypeNode): TSESLint.RuleFix[] {
  return collectionsSpelledBy(annotation).map((node) => {
    const start = node.getStart();
    return { range: [start, start], text: ts.isArrayTypeNode(node) ? "readonly " : "Readonly" };
  });
}
