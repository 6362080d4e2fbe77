import ts from "#typescript";
import { keptFindings, knownCallersOf, pathsOf, type AccessPath, type Mutation } from "../../effects/queries/index.js";
import { Service } from "../../program/analysis.js";
import { References } from "../../program/resolve/references.js";
import { isArgument, isCallee, isPrivate, withWrappers } from "../../program/syntax/nodes.js";
import { holderOf, isInlineCallback, parametersOf, unitAround, type Unit } from "../../program/syntax/units.js";
import { isConst } from "../../program/syntax/variables.js";
import { remember } from "../../support/memo.js";

/** Decides whether a helper's mutation only ever lands on data that its callers created. */
export class Confinement extends Service {
  readonly #callers = new Map<Unit, readonly Unit[] | undefined>();
  readonly #answers = new Map<Mutation, boolean>();

  /** @assumePure the answers are only remembered */
  isConfined(start: Mutation): boolean {
    const reached = new Set([start]);
    let hasOwner = false;
    for (const mutation of reached) {
      const known = this.#answers.get(mutation);
      const onward =
        known === undefined ? this.#onward(mutation) : known ? { mutations: [], hasOwner: true } : undefined;
      if (!onward) {
        this.#answers.set(start, false).set(mutation, false);
        return false;
      }
      hasOwner ||= onward.hasOwner;
      for (const next of onward.mutations) reached.add(next);
    }
    // Helpers that only call one another have no callers to speak of.
    for (const mutation of reached) this.#answers.set(mutation, hasOwner);
    return hasOwner;
  }

  /** Where each caller takes the data from: its own making, or an input that must be confined in turn. */
  #onward(mutation: Mutation): { mutations: Mutation[]; hasOwner: boolean } | undefined {
    const { root, unit } = mutation.path;
    if (root === "global" || root === "this") return undefined;
    const callers = root === "frame" ? [...(this.#callersOf(unit) ?? []), unitAround(unit)] : this.#callersOf(unit);
    if (!callers || this.#leavesWithForeignData(mutation)) return undefined;
    const passed = callers.map((caller) => mutation.inCaller(caller));
    if (!passed.every((own) => own !== undefined)) return undefined;
    return { mutations: passed.flat(), hasOwner: passed.some((own) => own.length === 0) };
  }

  /** No caller is charged with a closure that is only handed on, so the arguments must say whose data it changes. */
  #leavesWithForeignData({ path, isByClosure }: Mutation): boolean {
    if (path.index === undefined || !path.parameter || !isByClosure()) return false;
    const reached = new Set([path.parameter]);
    for (const current of reached) {
      if (!this.#callersOf(unitAround(current))) return true;
      for (const { root, parameter } of this.#pathsGivenAs(current)) {
        if (root === "global" || root === "this") return true;
        if (parameter) reached.add(parameter);
      }
    }
    return false;
  }

  #pathsGivenAs(parameter: ts.Node): Pick<AccessPath, "root" | "parameter">[] {
    const unit = unitAround(parameter);
    const index = parametersOf(unit).findIndex((own) => own === parameter);
    const uses = isInlineCallback(unit) ? [] : this.analysis.get(References).to(holderOf(unit));
    return uses.filter(isCallee).flatMap((use) => {
      const argument = (withWrappers(use).parent as Partial<ts.CallExpression>).arguments?.at(index);
      if (!argument) return [];
      return keptFindings(this.analysis, pathsOf, argument, () =>
        pathsOf(this.analysis, argument).map(({ root, parameter }) => ({ root, parameter })),
      );
    });
  }

  /** The expressions that stand for a helper. For the inner function of a curried one, they are the calls of the outer. */
  #usesOf(unit: Unit): readonly ts.Node[] | undefined {
    const { parent } = withWrappers(unit);
    if (ts.isArrowFunction(parent) && ts.isExpression(unit)) {
      const uses = this.#usesOf(parent);
      return uses?.every(isCallee) ? uses.map((use) => withWrappers(use).parent) : undefined;
    }
    const references = this.analysis.get(References);
    const holder = holderOf(unit);
    const isHelper = ts.isFunctionDeclaration(holder) || isConst(holder);
    const isHidden = isHelper ? !references.isVisibleElsewhere(holder) : isPrivate(holder as ts.NamedDeclaration);
    return isHidden ? references.to(holder) : undefined;
  }

  /** Absent where some use is not a call that the analysis has followed. */
  #callersOf(unit: Unit): readonly Unit[] | undefined {
    return remember(this.#callers, unit, () => {
      if (isInlineCallback(unit)) return knownCallersOf(this.analysis, unit, unit);
      const callers = (this.#usesOf(unit) ?? []).map((use) => {
        return isCallee(use)
          ? [unitAround(use)]
          : isArgument(use)
            ? knownCallersOf(this.analysis, unit, use)
            : undefined;
      });
      return callers.length > 0 && callers.every((units) => units !== undefined)
        ? [...new Set(callers.flat())]
        : undefined;
    });
  }
}
