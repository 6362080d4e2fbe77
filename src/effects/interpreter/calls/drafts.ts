// Immer drafts plain objects, arrays, maps and sets. A date or a class instance in a draft is the base's own.
import type ts from "#typescript";
import { Kind, Kinds } from "../../../program/resolve/kinds.js";
import { DRAFTED } from "../../../program/syntax/keys.js";
import { InputTypes } from "../../model/input-types.js";
import type { Input } from "../../model/inputs.js";
import { NOTHING, present, unionOf, type Ref, type Value } from "../../model/values.js";
import type { Run } from "../run.js";
import type { Instantiation } from "./instantiation.js";

/**
 * The part of a draft's base that a recipe reaches by a path which leads into an object that is not drafted.
 * @mutates mapping
 */
export function undraftedAt(run: Run, mapping: Instantiation, path: Input): Value {
  const { analysis, heap, store, unit } = run;
  if (path.root.kind !== "parameter" || path.depth === 0) return NOTHING;
  const { steps } = path;
  let reached = unionOf(mapping.input(steps[0].parent as Input), (ref) =>
    ref.kind === "fresh" ? present(store.get(ref, DRAFTED)) : NOTHING,
  );
  if (reached.length === 0 || path.isWidened) return NOTHING;
  const isUndrafted = (ref: Ref): boolean => {
    const types = ref.kind === "input" ? analysis.get(InputTypes).of(ref, unit) : undefined;
    const objects = types?.filter((type) => !run.types.isPrimitive(type)) ?? [];
    return objects.length > 0 && objects.every((type) => !isDraftable(run, type));
  };
  let isShared = false;
  for (const { key } of steps) {
    reached = heap.read(reached, key, true);
    isShared ||= reached.some(isUndrafted);
  }
  return isShared ? reached : NOTHING;
}

/** A class opts in with the symbol `immerable`, in its body or by an assignment beside it. */
function isDraftable({ analysis, types }: Run, type: ts.Type): boolean {
  if (!(analysis.get(Kinds).ofType(type) & Kind.Instance) || /^(Map|Set)$/.test(type.getSymbol()?.name ?? ""))
    return true;
  return types.declarationsOfAncestry(type).some((node) => node.getSourceFile().text.includes("immerable"));
}
