import ts from "#typescript";
import { Service, type Analysis } from "../../program/analysis.js";
import { isAmbient, isFunction, type FunctionNode } from "../../program/syntax/nodes.js";
import {
  holderOf,
  isFieldArrow,
  isInlineCallback,
  unitAround,
  unitsAround,
  type Unit,
} from "../../program/syntax/units.js";
import { remember } from "../../support/memo.js";
import { functionsReturnedBy } from "../solver/held-functions.js";
import { Summaries } from "../solver/summaries.js";

/** Whether a function gets a verdict of its own, rather than being judged as part of the code that calls it. */
export function standsAlone(analysis: Analysis, unit: Unit): boolean {
  const around = isFieldArrow(unit) ? unitsAround(unit.parent.parent) : unitsAround(unit);
  if (isAmbient(unit)) return false;
  if (around.length > 1) return returnerOf(analysis, unit) !== undefined;
  const isLoading = isInlineCallback(unit) && ts.isSourceFile(unitAround(unit)) && !isKept(unit);
  return !(isLoading && knownCallersOf(analysis, unit, unit));
}

/** The function with a verdict of its own that hands this nested one to its callers, as a curried function does its body. */
export function returnerOf(analysis: Analysis, unit: Unit): Unit | undefined {
  const member = holderOf(unit);
  const made = ts.isClassElement(member) && ts.isClassLike(member.parent) ? member.parent : unit;
  const returned = analysis.get(Returned);
  return unitsAround(made).find(
    (outer) => isFunction(outer) && returned.by(outer).has(made) && standsAlone(analysis, outer),
  );
}

class Returned extends Service {
  readonly #known = new Map<Unit, ReadonlySet<Unit>>();

  /** @assumePure made once */
  by(fn: FunctionNode): ReadonlySet<Unit> {
    return remember(this.#known, fn, () => functionsReturnedBy(this.analysis, fn));
  }
}

/** A function in a statement of its own, such as a `forEach` that fills a table, is not kept for later calls. */
function isKept(unit: Unit): boolean {
  return !ts.isExpressionStatement(ts.findAncestor(unit, ts.isStatement) ?? unit);
}

/** The functions around `place` that are known to call `callback`, if any are. */
export function knownCallersOf(analysis: Analysis, callback: Unit, place: ts.Node): Unit[] | undefined {
  const caller = unitsAround(place).find((outer) =>
    analysis.get(Summaries).observationsOf(outer).called?.has(callback),
  );
  return caller && [caller];
}
