import { unionConstituents } from "#ts-api-utils";
import ts from "#typescript";
import { READONLY_COLLECTIONS } from "../../../knowledge/readonly.js";
import { Service } from "../../../program/analysis.js";
import { nameText } from "../../../program/syntax/names.js";
import { remember } from "../../../support/memo.js";
import { isMapped, isUntyped, Shapes } from "../shapes.js";

export type CollectionNode = ts.ArrayTypeNode | ts.TypeReferenceNode;

const { TypeFlags } = ts;
const OBJECT_LIKE = TypeFlags.Object | TypeFlags.Intersection | TypeFlags.NonPrimitive | TypeFlags.Instantiable;

/** The parts of an annotation that spell a mutable collection. */
export function collectionsSpelledBy(type: ts.TypeNode | undefined): readonly CollectionNode[] {
  if (!type) return [];
  if (ts.isParenthesizedTypeNode(type)) return collectionsSpelledBy(type.type);
  if (ts.isUnionTypeNode(type)) return type.types.flatMap(collectionsSpelledBy);
  if (ts.isArrayTypeNode(type)) return [type];
  return ts.isTypeReferenceNode(type) && type.typeArguments && readonlyNameOf(type) ? [type] : [];
}

function readonlyNameOf(node: CollectionNode): string | undefined {
  return READONLY_COLLECTIONS.get(ts.isArrayTypeNode(node) ? "Array" : (nameText(node.typeName) ?? ""));
}

/** A declared type that is about to change. */
export interface Collection {
  /** The whole type, which may be a union. */
  readonly type: ts.Type;
  /** Its mutable collections. */
  readonly parts: readonly ts.Type[];
}

/** What a collection type can still do, and where it can still go, once it is readonly. */
export class CollectionTypes extends Service {
  readonly #program = this.analysis.program;
  readonly #checker = this.analysis.checker;
  readonly #shapes = this.analysis.get(Shapes);
  readonly #counterparts = new Map<ts.Symbol | undefined, ts.Type | undefined>();

  /** Missing where a name is not the standard library's, or the change could alter what a type parameter infers. */
  declaredBy(annotation: ts.TypeNode): Collection | undefined {
    const nodes = collectionsSpelledBy(annotation);
    const type = this.#checker.getTypeFromTypeNode(annotation);
    const parts = nodes.map((node) => this.#checker.getTypeFromTypeNode(node));
    const isStandard = (node: CollectionNode, index: number): boolean => {
      const inScope = this.#checker.resolveName(readonlyNameOf(node) ?? "", node, ts.SymbolFlags.Type, false);
      return !!inScope && inScope === this.#counterpartOf(parts[index])?.symbol;
    };
    const isClear = unionConstituents(type).every(({ flags }) => !(flags & TypeFlags.Instantiable)) && !isUntyped(type);
    return isClear && nodes.every(isStandard) ? { type, parts } : undefined;
  }

  isMutable(type: ts.Type): boolean {
    return this.#counterpartOf(type) !== undefined;
  }

  /** Whether it takes mutable collections under any key. */
  isDictionary(type: ts.Type): boolean {
    return this.#checker
      .getIndexInfosOfType(type)
      .some((info) => !(info.keyType.flags & TypeFlags.Number) && this.holdsMutable(info.type));
  }

  holdsMutable(type: ts.Type): boolean {
    return unionConstituents(type).some((part) => this.isMutable(part));
  }

  /** Whether a type parameter in this place could come to stand for the collection, and so pass its type on. */
  mayBind(target: ts.Type, { parts }: Collection): boolean {
    return unionConstituents(target).some((option) => {
      if (!(option.flags & TypeFlags.Instantiable)) return false;
      const bound = this.#checker.getBaseConstraintOfType(option);
      return !bound || parts.some((part) => this.#mayTake(bound, part));
    });
  }

  /** The member of each readonly counterpart, if all have it. */
  membersKept({ parts }: Collection, name: string): readonly ts.Symbol[] | undefined {
    const members = parts.flatMap((part) => {
      const counterpart = this.#counterpartOf(part);
      return (counterpart && this.#checker.getPropertyOfType(counterpart, name)) ?? [];
    });
    return members.length === parts.length ? members : undefined;
  }

  /** Whether a place that takes the collection now will take it as readonly, and keep it so. */
  accepts(target: ts.Type, { parts }: Collection): boolean {
    const options = unionConstituents(target);
    return parts.every((part) =>
      options.some(
        (option) => this.asksNoMoreThanReading(option, part) && this.#checker.isTypeAssignableTo(part, option),
      ),
    );
  }

  /** Whether a place could take the collection now, and could not once it is readonly. */
  needsMutable(target: ts.Type, { parts }: Collection): boolean {
    const bound = this.#checker.getBaseConstraintOfType(target) ?? target;
    const options = unionConstituents(bound).filter(({ flags }) => flags & OBJECT_LIKE);
    return parts.some((part) => {
      const taking = options.filter((option) => this.#mayTake(option, part));
      return (
        taking.length > 0 &&
        !taking.some((option) => this.asksNoMoreThanReading(option, part) || this.#takesAnyObject(option))
      );
    });
  }

  asksNoMoreThanReading(target: ts.Type, part: ts.Type): boolean {
    if (target.flags & TypeFlags.NonPrimitive) return true;
    const counterpart = this.#counterpartOf(part);
    if (!counterpart || !(target.flags & TypeFlags.Object) || isMapped(target)) return false;
    const offered = this.#shapes.propertiesOf(counterpart);
    return (
      [...this.#shapes.propertiesOf(target).keys()].every((key) => offered.has(key)) &&
      this.#checker.getIndexInfosOfType(target).every(({ isReadonly }) => isReadonly)
    );
  }

  /** `Record<string, any>`. */
  #takesAnyObject(target: ts.Type): boolean {
    const infos = this.#checker.getIndexInfosOfType(target);
    return (
      infos.length > 0 &&
      infos.every(({ type }) => type.flags & TypeFlags.Any) &&
      this.#shapes.propertiesOf(target).size === 0
    );
  }

  #mayTake(target: ts.Type, part: ts.Type): boolean {
    if (target.flags & TypeFlags.Instantiable) return false;
    const isGeneric = this.#shapes.isGeneric(target) || this.#shapes.isGeneric(part);
    return isGeneric && target.symbol === part.symbol ? true : this.#checker.isTypeAssignableTo(part, target);
  }

  #counterpartOf({ symbol }: ts.Type): ts.Type | undefined {
    return remember(this.#counterparts, symbol, () => {
      const name = READONLY_COLLECTIONS.get(symbol?.name);
      const declaration =
        name && symbol.declarations?.find((each) => this.#program.isSourceFileDefaultLibrary(each.getSourceFile()));
      const counterpart = declaration && this.#checker.resolveName(name, declaration, ts.SymbolFlags.Type, false);
      return counterpart ? this.#checker.getDeclaredTypeOfSymbol(counterpart) : undefined;
    });
  }
}
