// Tells that one type cannot be given to another without comparing the two: the second needs a trait that the first lacks.
import { unionConstituents } from "#ts-api-utils";
import ts from "#typescript";
import { Service } from "../../../program/analysis.js";
import { CollectionTypes } from "../collections/collection-types.js";
import { Shapes } from "../shapes.js";

const { TypeFlags } = ts;
const PRIMITIVE = TypeFlags.StringLike | TypeFlags.NumberLike | TypeFlags.BooleanLike;

/** A collection may be its own element. */
const MOST_NESTED = 2;

/** A trait is a key, being a primitive or a certain string, or a trait of the elements. */
const IS_PRIMITIVE = "\0primitive";
const isString = (value: string): string => `\0=${value}`;
const ofElements = (trait: string): string => `\0[]${trait}`;

export class Traits extends Service {
  readonly #checker = this.analysis.checker;
  readonly #shapes = this.analysis.get(Shapes);

  neededBy(target: ts.Type, depth = 0): readonly string[] {
    if (depth > MOST_NESTED || this.#shapes.isGeneric(target)) return [];
    const options = unionConstituents(target).filter(({ flags }) => !(flags & (TypeFlags.Undefined | TypeFlags.Null)));
    const only = options.length === 1 ? options[0] : undefined;
    if (only?.isStringLiteral()) return [isString(only.value)];
    if (options.every(({ flags }) => flags & PRIMITIVE)) return [IS_PRIMITIVE];
    if (!only || !(only.flags & TypeFlags.Object)) return [];
    const element = this.#elementOf(only);
    if (element) return this.neededBy(element, depth + 1).map(ofElements);
    return this.#shapes.requiredKeysOf(only).filter((key) => !(key in Object.prototype));
  }

  /** `undefined` where it may pass for having any. */
  offeredBy(source: ts.Type, depth = 0): readonly string[] | undefined {
    if (depth > MOST_NESTED || this.#shapes.isGeneric(source)) return undefined;
    // Each member of a union has to fit, so one of them can speak for all.
    const sample = unionConstituents(source).find(({ flags }) => flags & (PRIMITIVE | TypeFlags.Object));
    if (!sample) return undefined;
    const keys = [...this.#shapes.propertiesOf(this.#checker.getApparentType(sample)).keys()];
    if (sample.isStringLiteral()) return [IS_PRIMITIVE, isString(sample.value), ...keys];
    if (sample.flags & PRIMITIVE) return [IS_PRIMITIVE, ...keys];
    const element = this.#elementOf(sample);
    if (element)
      return this.offeredBy(element, depth + 1)
        ?.map(ofElements)
        .concat(keys);
    // A function has keys that its type does not list, and a tuple or a subclass passes for a collection.
    const kinds = [ts.SignatureKind.Call, ts.SignatureKind.Construct];
    const isCallable = kinds.some((kind) => this.#checker.getSignaturesOfType(sample, kind).length > 0);
    return isCallable || keys.includes("forEach") ? undefined : keys;
  }

  /** Of a map, the values. */
  #elementOf(type: ts.Type): ts.Type | undefined {
    return this.analysis.get(CollectionTypes).isMutable(type) ? this.#shapes.typeArgumentsOf(type).at(-1) : undefined;
  }
}
