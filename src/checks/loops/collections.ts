import ts from "#typescript";
import type { Analysis } from "../../program/analysis.js";
import { Types } from "../../program/resolve/types.js";
import { mayHaveHoles } from "./holes.js";
import type { Iteration } from "./iteration.js";
import { isAny, LoopTypes } from "./loop-types.js";
import { skipAssertions } from "./references.js";

export interface Collection {
  /**
   * - `typed`: maybe a typed array, whose `map` and `filter` give typed arrays again.
   * - `sparse`: an array that may have holes.
   * - `finite`: a string, `Set` or `Map`, or a view of one. Draining it early cannot be observed.
   * - `lazy`: any other iterable. It may run code between elements, be live, or never end.
   */
  readonly kind: "array" | "typed" | "sparse" | "finite" | "lazy";
  readonly type: ts.Type;
  readonly element: ts.Type;
  /** What holds the elements: the `map` of `map.values()`. */
  readonly holder: ts.Expression;
}

const FINITE: ReadonlySet<string | undefined> = new Set(["Set", "ReadonlySet", "Map", "ReadonlyMap"]);
const VIEWS: ReadonlySet<string> = new Set(["keys", "values", "entries"]);

/** What a loop runs over. There is none for what has an index but is no array: a string, a DOM collection. */
export function collectionOf(analysis: Analysis, iteration: Iteration): Collection | undefined {
  const types = analysis.get(LoopTypes);
  const { collection, index, binding, reads, opening } = iteration;
  const type = types.of(collection);
  if (!type || isAny(type)) return undefined;
  const alternatives = analysis.get(Types).alternatives(type);
  const others = alternatives.filter((member) => !types.isArray(member));
  const isTyped = others.length > 0;
  if (others.every((member) => types.isTypedArray(member))) {
    const element = types.elementOf(type);
    // On a type parameter, `xs[i]` may have a more exact type than the elements do.
    const read = opening?.declarationList.declarations[0].initializer ?? reads[0];
    if (!element || (read && !types.isAssignable(element, types.of(read)))) return undefined;
    const isSparse = others.length < alternatives.length && mayHaveHoles(analysis, collection);
    const kind = isSparse ? "sparse" : isTyped ? "typed" : "array";
    return { kind, type, element, holder: collection };
  }
  const element = binding && !index ? types.of(binding) : undefined;
  const isIterable = alternatives.every((member) => types.hasMember(member, "@@iterator"));
  if (!element || !isIterable) return undefined;
  const isFinite = (held: ts.Type | undefined): boolean =>
    FINITE.has(types.builtInName(held)) || ((held?.flags ?? 0) & ts.TypeFlags.StringLike) !== 0 || types.isArray(held);
  const holder = viewedBy(collection);
  if (holder && isFinite(types.of(holder))) return { kind: "finite", type, element, holder };
  return { kind: isFinite(type) ? "finite" : "lazy", type, element, holder: collection };
}

function viewedBy(view: ts.Expression): ts.Expression | undefined {
  const call = skipAssertions(view);
  if (!ts.isCallExpression(call) || !ts.isPropertyAccessExpression(call.expression)) return undefined;
  return VIEWS.has(call.expression.name.text) ? call.expression.expression : undefined;
}
