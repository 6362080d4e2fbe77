import ts from "#typescript";
import type { Cause } from "../../effects/model/causes.js";
import type { Input } from "../../effects/model/inputs.js";
import type { EffectSet } from "../../effects/model/summary.js";
import { Inspections } from "../../effects/solver/inspections.js";
import { Summaries } from "../../effects/solver/summaries.js";
import type { Analysis } from "../../program/analysis.js";
import { References } from "../../program/resolve/references.js";
import { isArgument, isCallee, isPrivate, unwrap, withWrappers } from "../../program/syntax/nodes.js";
import {
  holderOf,
  isInlineCallback,
  parameterAt,
  parametersOf,
  unitAround,
  unitsAround,
  type Unit,
} from "../../program/syntax/units.js";
import { isConst, rootDeclaration, variableNamed } from "../../program/syntax/variables.js";
import { remember } from "../../support/memo.js";

/** Decides whether a helper's mutation only ever lands on data that its callers created. */
export class Confinement {
  readonly #analysis: Analysis;
  readonly #summaries: Summaries;
  readonly #callers = new Map<Unit, readonly Unit[] | undefined>();
  readonly #answers = new Map<Cause, boolean>();

  constructor(analysis: Analysis) {
    this.#analysis = analysis;
    this.#summaries = analysis.get(Summaries);
  }

  /** @assumePure the answers are only remembered */
  isConfined(start: Cause): boolean {
    const reached = new Set([start]);
    let hasOwner = false;
    for (const cause of reached) {
      const known = this.#answers.get(cause);
      const onward = known === undefined ? this.#onward(cause) : known ? { causes: [], hasOwner: true } : undefined;
      if (!onward) {
        this.#answers.set(start, false).set(cause, false);
        return false;
      }
      hasOwner ||= onward.hasOwner;
      for (const next of onward.causes) reached.add(next);
    }
    // Helpers that only call one another have no callers to speak of.
    for (const cause of reached) this.#answers.set(cause, hasOwner);
    return hasOwner;
  }

  /** Where each caller takes the data from: its own making, or an input that must be confined in turn. */
  #onward(cause: Cause): { causes: Cause[]; hasOwner: boolean } | undefined {
    const { input, unit } = cause;
    if (input?.root.kind === "global" || input?.root.kind === "this") return undefined;
    const callers = input?.root.kind === "frame" ? this.#holdersOfClosure(unit) : this.#callersOf(unit);
    if (!callers || this.#leavesWithForeignData(cause)) return undefined;
    const effectSets = callers.map((caller) => this.#effectSetsOf(caller, input?.root.kind === "frame"));
    const isOurs = ({ edges }: Cause): boolean => edges.some(({ next }) => next === cause);
    if (effectSets.flat().some(({ facts }) => [facts.get("unknown")].some((unknown) => unknown && isOurs(unknown))))
      return undefined;
    const passed = effectSets.map((own) =>
      own.flatMap(({ mutations }) => [...mutations.values()].map((m) => m.cause).filter(isOurs)),
    );
    return { causes: passed.flat(), hasOwner: passed.some((causes) => causes.length === 0) };
  }

  /** No caller's summary tells of a closure that is only handed on, so the arguments must say whose data it changes. */
  #leavesWithForeignData(cause: Cause): boolean {
    const { input, unit } = cause;
    const parameter = input && "index" in input.root ? parameterAt(unit, input.root.index) : undefined;
    const ofClosures = parameter && this.#analysis.get(Inspections).ofClosuresIn(unit);
    if (!parameter || !input || ofClosures?.mutations.get(input)?.cause !== cause) return false;
    const reached = new Set<ts.Node>([parameter]);
    for (const current of reached) {
      if (!this.#callersOf(unitAround(current))) return true;
      for (const [given, caller] of this.#inputsGivenAs(current)) {
        if (given.root.kind === "global" || given.root.kind === "this") return true;
        const next = parameterBehind(given, caller);
        if (next) reached.add(next);
      }
    }
    return false;
  }

  #inputsGivenAs(parameter: ts.Node): (readonly [Input, Unit])[] {
    const unit = unitAround(parameter);
    const index = parametersOf(unit).findIndex((own) => own === parameter);
    const uses = isInlineCallback(unit) ? [] : this.#analysis.get(References).to(holderOf(unit));
    return uses.filter(isCallee).flatMap((use) => {
      const argument = (withWrappers(use).parent as Partial<ts.CallExpression>).arguments?.at(index);
      const caller = unitAround(use);
      const value = argument && this.#analysis.get(Inspections).of(caller).values.get(unwrap(argument));
      return (value ?? []).flatMap((ref) => (ref.kind === "input" ? [[ref, caller] as const] : []));
    });
  }

  #holdersOfClosure(unit: Unit): Unit[] {
    return [...(this.#callersOf(unit) ?? []), unitAround(unit)];
  }

  #effectSetsOf(unit: Unit, withClosures: boolean): EffectSet[] {
    const ofClosures = withClosures ? this.#analysis.get(Inspections).ofClosuresIn(unit) : undefined;
    return [...this.#summaries.of(unit).effectSets, ...(ofClosures ? [ofClosures] : [])];
  }

  /** Absent where some use is not a call that the analysis has followed. */
  #callersOf(unit: Unit): readonly Unit[] | undefined {
    return remember(this.#callers, unit, () => {
      if (isInlineCallback(unit)) return knownCallersOf(this.#analysis, unit, unit);
      const references = this.#analysis.get(References);
      const holder = holderOf(unit);
      const isHelper = ts.isFunctionDeclaration(holder) || isConst(holder);
      if (isHelper ? references.isVisibleElsewhere(holder) : !isPrivate(holder as ts.NamedDeclaration))
        return undefined;
      const callers = references.to(holder).map((use) => {
        return isCallee(use)
          ? [unitAround(use)]
          : isArgument(use)
            ? knownCallersOf(this.#analysis, unit, use)
            : undefined;
      });
      return callers.length > 0 && callers.every((units) => units !== undefined)
        ? [...new Set(callers.flat())]
        : undefined;
    });
  }
}

/** The parameter at which a path starts: the unit's own, or that of a function around it. */
function parameterBehind({ root, steps }: Input, unit: Unit): ts.Node | undefined {
  if ("index" in root) return parameterAt(unit, root.index);
  const name = root.kind === "frame" && steps.length > 0 ? variableNamed(root.owner, steps[0].key) : undefined;
  const declaration = name && rootDeclaration(name.parent);
  return declaration && ts.isParameter(declaration) ? declaration : undefined;
}

/** The functions around `place` that are known to call `callback`, if any are. */
export function knownCallersOf(analysis: Analysis, callback: Unit, place: ts.Node): Unit[] | undefined {
  const caller = unitsAround(place).find((outer) => analysis.get(Summaries).of(outer).called?.has(callback));
  return caller && [caller];
}
