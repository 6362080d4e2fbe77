import ts from "#typescript";
import type { TextEdit } from "../text-edit.js";
import { insertion } from "./add-readonly.js";
import { collectionsSpelledBy } from "./collections/collection-types.js";
import type { Slot } from "./collections/findings.js";
import { endOfTyping } from "./members.js";

/** `T[]` becomes `readonly T[]`, and `Map<K, V>` becomes `ReadonlyMap<K, V>`. Both are insertions, so comments stay. */
export function makeCollectionReadonly(slot: Slot): TextEdit[] {
  const words = collectionsSpelledBy(slot.type).map((node) =>
    insertion(node.getStart(), ts.isArrayTypeNode(node) ? "readonly " : "Readonly"),
  );
  return [...words, insertion(endOfTyping(slot), "")];
}
