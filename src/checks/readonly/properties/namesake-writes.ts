import type ts from "#typescript";
import type { Analysis } from "../../../program/analysis.js";
import { addToGroup, remember } from "../../../support/memo.js";
import { Shapes } from "../shapes.js";
import { Views } from "./views.js";
import type { WriteSite } from "./write-sites.js";
import type { WriteTarget } from "./write-targets.js";

/** The writes to properties of one name, arranged so that a property need not be compared with each. */
export class NamesakeWrites {
  readonly #byDeclaration = new Map<ts.Node, WriteSite>();
  /** Under one other key that the view requires, which a type must have to pass for it; under "" if there is none. */
  readonly #views = new Map<string, Views>();
  readonly #sitesByView = new Map<ts.Type | undefined, WriteSite[]>();
  readonly #shapes: Shapes;

  constructor(
    private readonly analysis: Analysis,
    targets: readonly WriteTarget[] = [],
  ) {
    this.#shapes = analysis.get(Shapes);
    this.add(targets);
  }

  add(targets: readonly WriteTarget[]): void {
    for (const { site, key, view, isStructural } of targets) {
      for (const declaration of view ? this.#shapes.declarationsOf(view, key) : []) {
        remember(this.#byDeclaration, declaration, () => site);
      }
      if (!isStructural) continue;
      if (view && !this.#sitesByView.has(view))
        remember(this.#views, this.#rarestKey(view, key), () => new Views(this.analysis)).add(view);
      addToGroup(this.#sitesByView, view, site);
    }
  }

  to(declaration: ts.Node): WriteSite | undefined {
    return this.#byDeclaration.get(declaration);
  }

  get isEmpty(): boolean {
    return this.#byDeclaration.size + this.#sitesByView.size === 0;
  }

  get hasViews(): boolean {
    return this.#views.size > 0;
  }

  get untyped(): readonly WriteSite[] {
    return this.#sitesByView.get(undefined) ?? [];
  }

  /** The first of the sites that count, among those that write through a type which this one passes for. */
  throughViewOf(type: ts.Type, counts: (site: WriteSite) => boolean): WriteSite | undefined {
    for (const key of ["", ...this.#shapes.propertiesOf(type).keys()]) {
      for (const view of this.#views.get(key)?.openTo(type) ?? []) {
        const site = this.#sitesByView.get(view)?.find(counts);
        if (site && this.#shapes.mayPassFor(type, view)) return site;
      }
    }
    return undefined;
  }

  #rarestKey(view: ts.Type, written: string): string {
    const load = (key: string): number => this.#views.get(key)?.size ?? 0;
    const [first = "", ...others] = this.#shapes.requiredKeysOf(view).filter((key) => key !== written);
    return others.reduce((best, key) => (load(key) < load(best) ? key : best), first);
  }
}
