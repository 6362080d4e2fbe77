import ts from "#typescript";
import type { Analysis } from "../analysis.js";
import { Inspections } from "../engine/inspections.js";
import { Summaries } from "../engine/summaries.js";
import { remember } from "../memo.js";
import type { Cause } from "../model/causes.js";
import type { Ledger } from "../model/summary.js";
import { References } from "../resolve/references.js";
import { isArgument, isCallee, isPrivate } from "../syntax/nodes.js";
import { holderOf, isInlineCallback, unitAround, unitsAround, type Unit } from "../syntax/units.js";
import { isConst } from "../syntax/variables.js";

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
    if (!callers) return undefined;
    const ledgers = callers.map((caller) => this.#ledgersOf(caller, input?.root.kind === "frame"));
    const isOurs = ({ edges }: Cause): boolean => edges.some(({ next }) => next === cause);
    if (ledgers.flat().some(({ facts }) => [facts.get("unknown")].some((unknown) => unknown && isOurs(unknown))))
      return undefined;
    const passed = ledgers.map((own) =>
      own.flatMap(({ mutations }) => [...mutations.values()].map((m) => m.cause).filter(isOurs)),
    );
    return { causes: passed.flat(), hasOwner: passed.some((causes) => causes.length === 0) };
  }

  #holdersOfClosure(unit: Unit): Unit[] {
    return [...(this.#callersOf(unit) ?? []), unitAround(unit)];
  }

  #ledgersOf(unit: Unit, withLatent: boolean): Ledger[] {
    const latent = withLatent ? this.#analysis.get(Inspections).latentIn(unit) : undefined;
    return [...this.#summaries.of(unit).ledgers, ...(latent ? [latent] : [])];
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

/** The functions around `place` that are known to call `callback`, if any are. */
export function knownCallersOf(analysis: Analysis, callback: Unit, place: ts.Node): Unit[] | undefined {
  const caller = unitsAround(place).find((outer) => analysis.get(Summaries).of(outer).called?.has(callback));
  return caller && [caller];
}
