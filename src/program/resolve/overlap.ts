import ts from "#typescript";
import { remember } from "../../support/memo.js";
import { Service } from "../analysis.js";
import { declarationsOf, Types } from "./types.js";

const BUILT_IN = /^(?:Readonly)?(Array|Map|Set|WeakMap|WeakSet|Date|RegExp|URL|URLSearchParams|Promise)$/;

/** Unions past this many pairs of members are taken to overlap. */
const MOST_PAIRS = 2500;

/** Says whether one value can have two types. Types are structural, so only a plain contradiction counts. */
export class Overlap extends Service {
  readonly #types = this.analysis.get(Types);
  readonly #families = new Map<ts.Type, string | undefined>();
  readonly #records = new Map<ts.Type, boolean>();
  readonly #tags = new Map<ts.Type, ReadonlyMap<string, readonly unknown[]>>();
  readonly #relations = new Map<ts.Type, Map<ts.Type, boolean>>();

  isPossible(some: readonly ts.Type[], others: readonly ts.Type[]): boolean {
    if (some.length === 0 || others.length === 0 || some.length * others.length > MOST_PAIRS) return true;
    return some.some((one) => others.some((other) => !this.#contradict(one, other)));
  }

  /** Whether a value of type `given` can pass the tests that narrowed `declared` down to `narrowed`. */
  survivesNarrowing(given: ts.Type, declared: ts.Type, narrowed: ts.Type): boolean {
    const types = this.#types;
    // A generic guard leaves intersections such as `Dot & Label`, which have no values and so fit any type.
    const kept = types
      .alternatives(narrowed)
      .filter((member) => !member.isIntersection() || types.properties(member).length > 0);
    const dropped = types.alternatives(declared).filter((member) => !kept.includes(member));
    return types.alternatives(given).some((type) => {
      const isKept = kept.some((member) => this.#areRelated(type, member));
      return isKept || (this.isPossible([type], kept) && !dropped.some((member) => types.isAssignable(type, member)));
    });
  }

  /** An object type of the program's own, which has the members that it lists and takes no other key. */
  isOwnRecord(type: ts.Type): boolean {
    return remember(this.#records, type, () => this.#isOwnRecord(type));
  }

  #isOwnRecord(type: ts.Type): boolean {
    const members = this.#types.properties(type).flatMap(({ declarations }) => declarations ?? []);
    const isIndexed = this.#types.ask((checker) => checker.getIndexInfosOfType(type))?.length !== 0;
    const isOwn = members.length > 0 && members.every((member) => !member.getSourceFile().isDeclarationFile);
    return isOwn && !isIndexed && !this.#types.property(type, "@@iterator");
  }

  /** Whether the type lists all the names that its values have. */
  isClosed(type: ts.Type): boolean {
    return ![undefined, "dictionary"].includes(this.#familyOf(type));
  }

  #contradict(one: ts.Type, other: ts.Type): boolean {
    if (one === other) return false;
    const [first, second] = [this.#familyOf(one), this.#familyOf(other)];
    const areApart = first !== undefined && second !== undefined && first !== second;
    return (
      this.#differInTag(one, other) ||
      ((areApart || this.#areOtherClasses(one, other)) && !this.#areRelated(one, other))
    );
  }

  /** By their symbols, since a subclass is not assignable to its base class with open type parameters. */
  #areOtherClasses(one: ts.Type, other: ts.Type): boolean {
    const descends = (type: ts.Type, base: ts.Type): boolean =>
      this.#types.ancestry(type).some((ancestor) => ancestor.getSymbol() === base.getSymbol());
    return isClass(one) && isClass(other) && !descends(one, other) && !descends(other, one);
  }

  #areRelated(one: ts.Type, other: ts.Type): boolean {
    // A dictionary fits any record whose members are all optional, which says nothing.
    const fits = (source: ts.Type, target: ts.Type): boolean =>
      !(this.#familyOf(source) === "dictionary" && this.#familyOf(target) === "record") &&
      this.#types.isAssignable(source, target) !== false;
    const known = remember(this.#relations, one, () => new Map<ts.Type, boolean>());
    return remember(known, other, () => !this.#differInTag(one, other) && (fits(one, other) || fits(other, one)));
  }

  #familyOf(type: ts.Type): string | undefined {
    const types = this.#types;
    return remember(this.#families, type, () => {
      if (types.isPrimitive(type)) return "primitive";
      if (types.ask((checker) => checker.isTupleType(type))) return "Array";
      for (const ancestor of types.ancestry(type)) {
        const name = BUILT_IN.exec(ancestor.getSymbol()?.name ?? "")?.[1];
        if (name && declarationsOf(ancestor).some((node) => node.getSourceFile().isDeclarationFile)) return name;
      }
      if (this.isOwnRecord(type)) return "record";
      // Any object may be cast to a dictionary of `unknown` or of strings, but hardly to one of records.
      const entry = types.ask((checker) => checker.getIndexTypeOfType(type, ts.IndexKind.String));
      return entry && entry.flags & ts.TypeFlags.Object ? "dictionary" : undefined;
    });
  }

  /** As `{ kind: "dot" }` and `{ kind: "label" }` do. */
  #differInTag(one: ts.Type, other: ts.Type): boolean {
    const theirs = this.#tagsOf(other);
    return [...this.#tagsOf(one)].some(([name, values]) => theirs.get(name)?.every((value) => !values.includes(value)));
  }

  #tagsOf(type: ts.Type): ReadonlyMap<string, readonly unknown[]> {
    const types = this.#types;
    return remember(this.#tags, type, () => {
      const members = this.#familyOf(type) === "record" ? types.requiredProperties(type) : [];
      const tags = members.flatMap((member) => {
        const values = types.alternatives(types.ofSymbol(member));
        const isTag = values.length > 0 && values.every((each) => each.isLiteral());
        return isTag ? [[member.name, values.map(({ value }) => value)] as const] : [];
      });
      return new Map(tags);
    });
  }
}

function isClass(type: ts.Type): boolean {
  return ((type.getSymbol()?.flags ?? 0) & ts.SymbolFlags.Class) !== 0;
}
