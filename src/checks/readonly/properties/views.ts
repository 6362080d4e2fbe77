import { isObjectType } from "#ts-api-utils";
import type ts from "#typescript";
import type { Analysis } from "../../../program/analysis.js";
import { remember } from "../../../support/memo.js";
import { fewer, Sieve, type Found } from "../program/sieve.js";
import { Traits } from "../program/traits.js";
import { Shapes } from "../shapes.js";

/** So few are compared sooner than told apart. */
const FEW = 8;

/** Types that are written through. Where many have the same keys, the types of their properties tell them apart. */
export class Views {
  readonly #all: ts.Type[] = [];
  readonly #positions = new Map<ts.Type, number>();
  readonly #byProperty = new Map<string, Sieve<ts.Type, string>>();

  constructor(private readonly analysis: Analysis) {}

  get size(): number {
    return this.#all.length;
  }

  add(view: ts.Type): void {
    this.#positions.set(view, this.#all.push(view));
    this.#byProperty.clear();
  }

  /** At least those that the type passes for, in the order in which they were added. */
  openTo(type: ts.Type): readonly ts.Type[] {
    const { analysis } = this;
    if (this.size <= FEW || !this.#isPlain(type)) return this.#all;
    const found = [...analysis.get(Shapes).propertiesOf(type)]
      .map(([key, property]) =>
        this.#sieveFor(key).search(() => analysis.get(Traits).offeredBy(analysis.checker.getTypeOfSymbol(property))),
      )
      .reduce<Found<ts.Type>>(fewer, [this.#all]);
    const position = (view: ts.Type): number => this.#positions.get(view) ?? 0;
    return found[0] === this.#all ? this.#all : found.flat().sort((a, b) => position(a) - position(b));
  }

  #sieveFor(key: string): Sieve<ts.Type, string> {
    const { analysis } = this;
    const neededBy = (view: ts.Type): readonly string[] => {
      const property = this.#isPlain(view) && analysis.get(Shapes).propertiesOf(view).get(key);
      return property ? analysis.get(Traits).neededBy(analysis.checker.getTypeOfSymbol(property)) : [];
    };
    return remember(
      this.#byProperty,
      key,
      () => new Sieve(analysis, this.#all, (view, rarest) => rarest(neededBy(view))),
    );
  }

  /** It is compared property by property, and not by its type arguments or its parts. */
  #isPlain(type: ts.Type): boolean {
    const shapes = this.analysis.get(Shapes);
    const hasArguments = !!type.aliasTypeArguments || shapes.typeArgumentsOf(type).length > 0;
    return isObjectType(type) && !hasArguments && !shapes.isGeneric(type);
  }
}
