import ts from "#typescript";
import { Service } from "../../program/analysis.js";
import { Overlap } from "../../program/resolve/overlap.js";
import { Types } from "../../program/resolve/types.js";
import { ANY, AWAITED, ELEMENT, isIndex, isInternal } from "../../program/syntax/keys.js";
import { parameterAt, type Unit } from "../../program/syntax/units.js";
import { variableNamed } from "../../program/syntax/variables.js";
import { remember } from "../../support/memo.js";
import type { Input } from "./inputs.js";

/** The types that a path may have: none where there is no such path, `undefined` where that cannot be told. */
export type PathTypes = readonly ts.Type[] | undefined;

const MOST_TYPES = 100;
const MAPS = new Set(["Map", "ReadonlyMap", "WeakMap", "OrderedMap"]);

/** Follows an input's path through the declared types, which costs far less than checking expressions. */
export class InputTypes extends Service {
  readonly #types = this.analysis.get(Types);
  readonly #known = new Map<Input, PathTypes>();

  of(input: Input, unit: Unit): PathTypes {
    return remember(this.#known, input, () =>
      this.#follow(input, unit)?.flatMap((type) => this.#types.alternatives(type)),
    );
  }

  /** The same, but a widened path has the types of all that its keys can reach. */
  reachedBy(input: Input, unit: Unit): PathTypes {
    const { parent, keys, isTooDeep } = input;
    const exact = this.of(input, unit);
    if (exact || !parent || input.depth <= 0) return exact;
    const starts = isTooDeep ? undefined : this.reachedBy(parent, unit);
    // A member that no type has was reached by a cast, unless the path is only an estimate.
    const isDeclared = !isInternal(input.key) && !!starts?.some((type) => this.#types.property(type, input.key));
    const isLoose = isDeclared || input.isGuessed || input.isWidened;
    const overlap = this.analysis.get(Overlap);
    const [holders, reached] = [new Set(starts), new Set<ts.Type>()];
    for (const holder of holders) {
      const isBuiltIn = overlap.isClosed(holder) && !overlap.isOwnRecord(holder);
      for (const key of keys ?? [input.key]) {
        // The members of a date are methods, and a record has no elements.
        const isMissing =
          isInternal(key) &&
          !this.#types.property(holder, "@@iterator") &&
          (isBuiltIn || (key === ELEMENT && overlap.isOwnRecord(holder)));
        const step = isMissing ? [] : this.#step(holder, { key, isGuessed: isLoose && overlap.isClosed(holder) });
        if (!step || reached.size > MOST_TYPES) return undefined;
        for (const type of step.flatMap((each) => this.#types.alternatives(each))) {
          reached.add(type);
          if (keys) holders.add(type);
        }
      }
    }
    return starts && [...reached];
  }

  isRecord(input: Input, unit: Unit): boolean {
    // A widened path to a tree's nodes also covers the lists between them, which are not what was copied.
    const types = this.reachedBy(input, unit)?.filter((type) => !input.keys || !this.#types.elementOf(type)) ?? [];
    return types.length > 0 && types.every((type) => this.analysis.get(Overlap).isOwnRecord(type));
  }

  /** The `[key, value]` pair that iterating a `Map` gives, which is a new array each time. */
  isPairOfMap({ key, parent }: Input, unit: Unit): boolean {
    const holders = key === ELEMENT && parent ? this.of(parent, unit) : undefined;
    return holders !== undefined && holders.some(isMap);
  }

  /**
   * Whether a change of elements can land on the input. A callee's widened path may seem to go on into a record that is
   * only stored in the collections on the way.
   */
  mayHaveElements(input: Input, unit: Unit): boolean {
    const keys: string[] = [];
    const lacksAll = (type: ts.Type): boolean =>
      this.analysis.get(Overlap).isOwnRecord(type) &&
      keys.every((key) => key === ELEMENT || (!isInternal(key) && !this.#types.property(type, key)));
    for (let holder = input; !this.of(holder, unit)?.every(lacksAll); holder = holder.parent) {
      if (!holder.parent || !(holder.keys || holder.key === ELEMENT || isIndex(holder.key))) return true;
      keys.push(...(holder.keys ?? []));
    }
    return false;
  }

  #follow(input: Input, unit: Unit): PathTypes {
    const { parent, key, root } = input;
    if (input.depth <= 0 || !parent) return this.#rootTypes(input, unit);
    if (input.keys || (root.kind === "frame" && key === "this")) return undefined;
    const pairs = parent.key === ELEMENT && parent.parent ? this.of(parent.parent, unit)?.filter(isMap) : undefined;
    if (pairs?.length)
      return pairs.flatMap((map) => this.#typeArguments(map).filter((_, at) => !isIndex(key) || key === `${at}`));
    const steps = this.of(parent, unit)?.map((holder) => this.#step(holder, input));
    return steps?.every((step) => step !== undefined) ? steps.flat() : undefined;
  }

  #step(holder: ts.Type, { key, isGuessed }: Pick<Input, "key" | "isGuessed">): PathTypes {
    const types = this.#types;
    if (types.isPrimitive(holder)) return [];
    if (!(holder.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) return undefined;
    if (key === AWAITED) return known(types.ask((checker) => checker.getAwaitedType(holder)));
    const indexed = types.ask((checker) => checker.getIndexInfosOfType(holder))?.map(({ type }) => type) ?? [];
    if (key === ELEMENT || key === ANY) {
      if (indexed.length > 0) return indexed;
      const isCollection = types.property(holder, "@@iterator") !== undefined;
      if (isCollection || key === ELEMENT) return isMap(holder) ? undefined : known(this.#typeArguments(holder)[0]);
      const members = types.properties(holder).map((symbol) => types.ofSymbol(symbol));
      return members.length > 0 && members.every((type) => type !== undefined) ? members : undefined;
    }
    const property = isInternal(key) ? undefined : types.property(holder, key);
    if (property) return known(types.ofSymbol(property));
    if (indexed.length > 0 && !isInternal(key)) return indexed;
    return isGuessed ? [] : undefined;
  }

  #rootTypes({ root, key }: Input, unit: Unit): PathTypes {
    const types = this.#types;
    if (root.kind === "parameter" || root.kind === "rest") {
      const parameter = parameterAt(unit, root.index);
      const type = parameter && types.of(parameter);
      if (!parameter?.dotDotDotToken) return root.kind === "parameter" ? known(type) : undefined;
      return known(types.elementOf(type));
    }
    if (root.kind === "this")
      return unit.parent && ts.isClassDeclaration(unit.parent) ? known(types.of(unit.parent)) : undefined;
    const name =
      root.kind === "frame" ? variableNamed(root.owner, key) : (root.declaration as ts.NamedDeclaration).name;
    return known(name && types.of(name));
  }

  #typeArguments(type: ts.Type): readonly ts.Type[] {
    const isReference = (type as Partial<ts.TypeReference>).target !== undefined;
    return (isReference && this.#types.ask((checker) => checker.getTypeArguments(type as ts.TypeReference))) || [];
  }
}

function isMap(type: ts.Type): boolean {
  return MAPS.has(type.getSymbol()?.name ?? "");
}

function known(type: ts.Type | undefined): PathTypes {
  return type && [type];
}
