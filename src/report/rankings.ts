import type ts from "#typescript";
import { EFFECTS, spreadOf, type Origin, type Verdict } from "../effects/queries/index.js";
import type { Analysis } from "../program/analysis.js";
import { unitAround, type Unit } from "../program/syntax/units.js";
import { remember } from "../support/memo.js";
import type { EffectOrigin, Place, Site, Unresolved } from "./model.js";
import { remedyFor, type Remedy } from "./remedies.js";
import { siteAt } from "./sites.js";

/** Counts, over any number of programs, how far each effect and each unresolved call spreads. */
export class Rankings {
  readonly #effects = new Map<string, EffectOrigin>();
  readonly #unresolved = new Map<string, Unresolved>();

  constructor(private readonly cwd: string) {}

  get effects(): EffectOrigin[] {
    // That a function which writes state also reads some goes without saying.
    const isImplied = (key: string, { effect, functions }: EffectOrigin): boolean =>
      effect === "reads-state" && (this.#effects.get(key.replace(effect, "writes-state"))?.functions ?? 0) >= functions;
    return [...this.#effects]
      .flatMap(([key, origin]) => (isImplied(key, origin) ? [] : [origin]))
      .sort((a, b) => b.functions - a.functions || comparePlaces(a, b));
  }

  get unresolved(): Unresolved[] {
    return [...this.#unresolved.values()].sort(
      (a, b) => b.functions - a.functions || b.only - a.only || comparePlaces(a.sites[0], b.sites[0]),
    );
  }

  add(analysis: Analysis, verdicts: ReadonlyMap<Unit, Verdict>): void {
    for (const effect of EFFECTS) {
      const keyOf = ({ site }: Origin): string => `${effect} ${this.#functionKey(site)}`;
      for (const { key, origins, reached } of spreadOf(analysis, verdicts, effect, keyOf)) {
        const functions = reached.size + (this.#effects.get(key)?.functions ?? 0);
        const [first, ...others] = oneForEachLine(origins.map(({ site }) => siteAt(site, this.cwd)));
        this.#effects.set(key, { effect, functions, ...first, otherLines: others.length });
      }
    }
    this.#addUnresolved(analysis, new Map([...verdicts].filter(([, { verdict }]) => verdict === "unknown")));
  }

  #addUnresolved(analysis: Analysis, verdicts: ReadonlyMap<Unit, Verdict>): void {
    const remedies = new Map<string, Remedy>();
    // The calls that one setting or one tag resolves are counted together.
    const keyOf = (origin: Origin): string => {
      const remedy = remedyFor(analysis, origin, this.cwd);
      const key = remedy.setting ? remedy.advice : `${remedy.advice} ${this.#functionKey(origin.site)}`;
      remember(remedies, key, () => remedy);
      return key;
    };
    const soleCauses = new Map<Unit, string | undefined>();
    for (const { key, origins, reached } of spreadOf(analysis, verdicts, "unknown", keyOf)) {
      const known = this.#unresolved.get(key);
      const sites = [...(known?.sites ?? []), ...origins.map(({ site }) => siteAt(site, this.cwd))];
      this.#unresolved.set(key, {
        ...(remedies.get(key) as Remedy),
        functions: reached.size + (known?.functions ?? 0),
        only: known?.only ?? 0,
        sites: oneForEachLine(sites),
      });
      for (const unit of reached) soleCauses.set(unit, soleCauses.has(unit) ? undefined : key);
    }
    for (const key of [...soleCauses.values()].filter((cause) => cause !== undefined)) {
      const known = this.#unresolved.get(key) as Unresolved;
      this.#unresolved.set(key, { ...known, only: known.only + 1 });
    }
  }

  /** The lines of one function are ranked as one, or a single busy function would fill the list. */
  #functionKey(site: ts.Node): string {
    const unit = unitAround(site);
    return `${unit.getSourceFile().fileName} ${unit.pos} ${unit.end}`;
  }
}

function oneForEachLine(sites: readonly Site[]): Site[] {
  const sorted = sites.toSorted(comparePlaces);
  return sorted.filter(({ file, line }, index) => sorted[index - 1]?.line !== line || sorted[index - 1].file !== file);
}

export function comparePlaces(a: Place, b: Place): number {
  return a.file === b.file ? a.line - b.line || a.column - b.column : a.file < b.file ? -1 : 1;
}
