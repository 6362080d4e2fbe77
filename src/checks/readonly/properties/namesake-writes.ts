import type ts from "#typescript";
import { addToGroup, remember } from "../../../support/memo.js";
import type { Shapes } from "../shapes.js";
import type { WriteSite } from "./write-sites.js";
import type { WriteTarget } from "./write-targets.js";

/** The writes to properties of one name, arranged so that a property need not be compared with each. */
export class NamesakeWrites {
  readonly #byDeclaration = new Map<ts.Node, WriteSite>();
  /** Under one other key that the view requires, which a type must have to pass for it; under "" if there is none. */
  readonly #views = new Map<string, ts.Type[]>();
  readonly #sitesByView = new Map<ts.Type | undefined, WriteSite[]>();
  readonly #shapes: Shapes;

  constructor(shapes: Shapes, targets: readonly WriteTarget[] = []) {
    this.#shapes = shapes;
    this.add(targets);
  }

  add(targets: readonly WriteTarget[]): void {
    for (const { site, key, view, isStructural } of targets) {
      for (const declaration of view ? this.#shapes.declarationsOf(view, key) : []) {
        remember(this.#byDeclaration, declaration, () => site);
      }
      if (!isStructural) continue;
      if (view && !this.#sitesByView.has(view)) addToGroup(this.#views, this.#rarestKey(view, key), view);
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

  throughViewsOf(type: ts.Type): readonly WriteSite[] {
    return ["", ...this.#shapes.propertiesOf(type).keys()]
      .flatMap((key) => this.#views.get(key) ?? [])
      .filter((view) => this.#shapes.mayPassFor(type, view))
      .flatMap((view) => this.#sitesByView.get(view) ?? []);
  }

  #rarestKey(view: ts.Type, written: string): string {
    const load = (key: string): number => this.#views.get(key)?.length ?? 0;
    const [first = "", ...others] = this.#shapes.requiredKeysOf(view).filter((key) => key !== written);
    return others.reduce((best, key) => (load(key) < load(best) ? key : best), first);
  }
}
