// Code that has run to its end once the modules have loaded builds shared state, and does not change it.
import ts from "#typescript";
import { Service } from "../../program/analysis.js";
import { KnownFunctions } from "../../program/resolve/known-functions.js";
import { modelUnit } from "../../program/resolve/models.js";
import { References } from "../../program/resolve/references.js";
import { Types } from "../../program/resolve/types.js";
import { isCallee, isFunction, withWrappers } from "../../program/syntax/nodes.js";
import { holderOf, isInlineCallback, unitAround, type Unit } from "../../program/syntax/units.js";
import { receiverOf } from "../../program/syntax/values.js";
import { Summaries } from "../solver/summaries.js";
import { outlastsCall } from "../solver/watch.js";

export class LoadTime extends Service {
  readonly #references = this.analysis.get(References);
  readonly #known = new Map<Unit, boolean>();

  /** @assumePure the answers are only remembered */
  isOnlyTimeOf(unit: Unit): boolean {
    // A module, or the initializer of one of its variables.
    if (!isFunction(unit) && !ts.isClassLike(unit)) return true;
    const known = this.#known.get(unit);
    if (known !== undefined) return known;
    this.#known.set(unit, false);
    const holder = holderOf(unit);
    const isNamed = ts.isFunctionDeclaration(holder) || ts.isVariableDeclaration(holder);
    const named = isNamed && !this.#references.isVisibleElsewhere(holder) ? this.#references.to(holder) : [];
    const uses = isInlineCallback(unit) ? [unit] : named;
    const isAtLoad = uses.length > 0 && uses.every((use) => this.#runsAtOnce(unit, use));
    this.#known.set(unit, isAtLoad);
    return isAtLoad;
  }

  #runsAtOnce(unit: Unit, use: ts.Node): boolean {
    const caller = unitAround(use);
    const { parent } = withWrappers(use);
    if (isCallee(use) && caller === unit) return true;
    // That the same code also calls it does not show where else a name takes it.
    const isFollowed = use === unit || isCallee(use) || this.#keepsNothing(parent);
    return (
      isFollowed &&
      this.isOnlyTimeOf(caller) &&
      this.analysis.get(Summaries).observationsOf(caller).called?.get(unit) === false &&
      !outlastsCall(unit, parent) &&
      !this.#waitsForPromise(parent)
    );
  }

  #keepsNothing(call: ts.Node): boolean {
    const entry = ts.isCallExpression(call) ? this.analysis.get(KnownFunctions).entryAt(call) : undefined;
    return !!entry && this.analysis.get(Summaries).of(modelUnit(entry.model)).effects.facts.size === 0;
  }

  /** The handler of a promise runs after the module has loaded. */
  #waitsForPromise(call: ts.Node): boolean {
    const receiver = ts.isCallExpression(call) ? receiverOf(call) : undefined;
    if (!receiver || ts.isAwaitExpression(call.parent)) return false;
    const types = this.analysis.get(Types);
    return types.property(types.of(receiver), "then") !== undefined;
  }
}
