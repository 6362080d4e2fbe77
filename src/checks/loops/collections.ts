import ts from "#typescript";
import type { Analysis } from "../../program/analysis.js";
import { Types } from "../../program/resolve/types.js";
import { remember } from "../../support/memo.js";
import { mayBeDisguised } from "./casts.js";
import { holesIn, type Holes } from "./holes.js";
import type { Iteration } from "./iteration.js";
import { isAny, LoopTypes } from "./loop-types.js";
import { skipAssertions } from "./references.js";

export interface Collection {
  /**
   * - `typed`: maybe a typed array, whose `map` and `filter` give typed arrays again.
   * - `finite`: a string, `Set` or `Map`, or a view of one. Draining it early cannot be observed.
   * - `lazy`: any other iterable. It may run code between elements, be live, or never end.
   */
  readonly kind: "array" | "typed" | "finite" | "lazy";
  readonly type: ts.Type;
  readonly element: ts.Type;
  /** What holds the elements: the `map` of `map.values()`. */
  readonly holder: ts.Expression;
  readonly holes?: Holes;
  /** It may be no array at all, whatever its type says. */
  readonly isDisguised?: boolean;
}

const FINITE: ReadonlySet<string | undefined> = new Set(["Set", "ReadonlySet", "Map", "ReadonlyMap"]);
const VIEWS: ReadonlySet<string> = new Set(["keys", "values", "entries"]);

/** What a loop runs over. There is none for what has an index but is no array: a string, a DOM collection. */
export function collectionOf(analysis: Analysis, iteration: Iteration): Collection | undefined {
  return remember(collections, iteration, () => describe(analysis, iteration));
}

/** Each form of a loop asks again. An iteration is made anew for each analysis. */
const collections = new WeakMap<Iteration, Collection | undefined>();

function describe(analysis: Analysis, iteration: Iteration): Collection | undefined {
  const types = analysis.get(LoopTypes);
  const { collection, index, binding } = iteration;
  const type = types.of(collection);
  if (!type || isAny(type)) return undefined;
  const alternatives = analysis.get(Types).alternatives(type);
  const others = alternatives.filter((member) => !types.isArray(member));
  const isTyped = others.length > 0;
  if (others.every((member) => types.isTypedArray(member))) {
    const element = types.elementOf(type);
    // A head has no place for the type in `const x: T = xs[i]`, so that must say nothing new.
    const written = iteration.opening?.declarationList.declarations[0].type;
    if (!element || (written && types.of(written) !== element)) return undefined;
    const holes = others.length < alternatives.length ? holesIn(analysis, collection) : undefined;
    const isDisguised = mayBeDisguised(analysis, collection);
    return { kind: isTyped ? "typed" : "array", type, element, holder: collection, holes, isDisguised };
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
