import { isObjectType, isTypeReference, unionConstituents } from "#ts-api-utils";
import ts from "#typescript";
import { Service } from "../../program/analysis.js";
import { nameText } from "../../program/syntax/names.js";
import { isStatic } from "../../program/syntax/nodes.js";
import { remember } from "../../support/memo.js";
import { reachable } from "../../support/reachable.js";
import { declarationOf, declaringTypeOf, type Owner, type Property } from "./members.js";

const { TypeFlags } = ts;

/** A generic type can unfold without end, so a declaration is opened for this many of its instances only. */
const INSTANCES_OPENED = 24;

export function isUntyped(type: ts.Type): boolean {
  return (type.flags & (TypeFlags.Any | TypeFlags.Unknown)) !== 0;
}

export function isMapped(type: ts.Type): boolean {
  return isObjectType(type) && (type.objectFlags & ts.ObjectFlags.Mapped) !== 0;
}

export function isThisType(type: ts.Type): boolean {
  return type.isTypeParameter() && !(type.symbol.flags & ts.SymbolFlags.TypeParameter);
}

/** The name of the property that a key of this type selects. */
export function keyOfType(type: ts.Type): string | undefined {
  if (type.isStringLiteral() || type.isNumberLiteral()) return String(type.value);
  return type.flags & TypeFlags.UniqueESSymbol ? String((type as ts.UniqueESSymbolType).escapedName) : undefined;
}

/** Questions about the properties of object types. */
export class Shapes extends Service {
  readonly #checker = this.analysis.checker;
  readonly #properties = new Map<ts.Type, ReadonlyMap<string, ts.Symbol>>();
  readonly #requiredKeys = new Map<ts.Type, readonly string[]>();
  readonly #generic = new Map<ts.Type, boolean>();

  /** The object types that a value may have, with type parameters taken at their constraints. */
  objectsIn(type: ts.Type): readonly ts.Type[] {
    const bound = type.flags & TypeFlags.Object ? type : (this.#checker.getBaseConstraintOfType(type) ?? type);
    return unionConstituents(bound).filter(({ flags }) => flags & (TypeFlags.Object | TypeFlags.Intersection));
  }

  propertiesOf(type: ts.Type): ReadonlyMap<string, ts.Symbol> {
    return remember(this.#properties, type, () => {
      // A class and its base may both have a `#name`. The class's own comes first, and is the one to keep.
      const properties = new Map<string, ts.Symbol>();
      for (const property of this.#checker.getPropertiesOfType(type))
        remember(properties, property.name, () => property);
      return properties;
    });
  }

  /** The declarations of a property in all the types that a value may have. */
  declarationsOf(type: ts.Type, key: string): readonly ts.Declaration[] {
    return this.objectsIn(type).flatMap((object) => this.propertiesOf(object).get(key)?.declarations ?? []);
  }

  requiredKeysOf(type: ts.Type): readonly string[] {
    return remember(this.#requiredKeys, type, () =>
      [...this.propertiesOf(type).values()]
        .filter(({ flags }) => !(flags & ts.SymbolFlags.Optional))
        .map(({ name }) => name),
    );
  }

  typeArgumentsOf(type: ts.Type): readonly ts.Type[] {
    if (!isObjectType(type) || !isTypeReference(type)) return [];
    // The list ends with the type of `this`, which no one wrote.
    return this.#checker.getTypeArguments(type).slice(0, type.target.typeParameters?.length ?? 0);
  }

  /** The name that a member's symbol has, also where the source computes it. */
  keyOf({ name }: ts.NamedDeclaration): string | undefined {
    if (!name || !ts.isComputedPropertyName(name)) return nameText(name);
    return keyOfType(this.#checker.getTypeAtLocation(name.expression));
  }

  instanceTypeOf(owner: Owner | ts.TypeAliasDeclaration): ts.Type {
    const type = this.#checker.getTypeAtLocation(owner);
    return ts.isClassExpression(owner) && type.symbol ? this.#checker.getDeclaredTypeOfSymbol(type.symbol) : type;
  }

  /** The type that declares a member: for a static one, that of the class itself. */
  holderOf(member: ts.Node): ts.Type {
    const instance = this.instanceTypeOf(declaringTypeOf(member));
    return isStatic(member) && instance.symbol ? this.#checker.getTypeOfSymbol(instance.symbol) : instance;
  }

  /** The whole types that a property is declared in: `A & { b: B }` for the `b` in that alias. */
  wholesOf(property: Property, key: string): readonly ts.Type[] {
    const declaration = declarationOf(declaringTypeOf(property));
    if (!declaration || !ts.isTypeAliasDeclaration(declaration)) return [this.holderOf(property)];
    const wholes = this.objectsIn(this.instanceTypeOf(declaration));
    return wholes.filter((whole) => this.declarationsOf(whole, key).includes(property));
  }

  /** Whether a value of one type can be given the other, for some choice of their type parameters. */
  mayPassFor(source: ts.Type, target: ts.Type): boolean {
    const present = this.propertiesOf(source);
    if (!this.requiredKeysOf(target).every((key) => present.has(key))) return false;
    if (!this.isGeneric(source) && !this.isGeneric(target)) return this.#checker.isTypeAssignableTo(source, target);
    return [...this.propertiesOf(target)].every(([key, wanted]) => {
      const given = present.get(key);
      if (!given || given.declarations?.[0] === wanted.declarations?.[0]) return true;
      const [from, to] = [given, wanted].map((symbol) => this.#checker.getTypeOfSymbol(symbol));
      return this.isGeneric(from) || this.isGeneric(to) || this.#checker.isTypeAssignableTo(from, to);
    });
  }

  /** Whether the type may depend on a type parameter. */
  isGeneric(type: ts.Type): boolean {
    return remember(this.#generic, type, () => {
      let budget = 64;
      const parts = reachable([type], (part) => {
        if (budget-- < 0) return [];
        return part.isUnionOrIntersection() ? part.types : (part.aliasTypeArguments ?? this.typeArgumentsOf(part));
      });
      return [...parts].some((part) => part.flags & TypeFlags.Instantiable || isInlineInGeneric(part));
    });
  }

  /** The members that are part of these types at any depth, looking inside the named types that `opens` allows. */
  membersWithin(
    types: readonly ts.Type[],
    opens: (file: ts.SourceFile) => boolean,
    withConstraints = false,
  ): ReadonlySet<ts.Node> {
    const checker = this.#checker;
    const members = new Set<ts.Node>();
    const timesOpened = new Map<ts.Symbol | undefined, number>();
    const roots = new Set(types);
    const isOpen = ({ declarations }: ts.Symbol): boolean =>
      !!declarations?.some((each) => opens(each.getSourceFile()));
    reachable(types, (type) => {
      if (type.isUnionOrIntersection()) return type.types;
      if (type.flags & TypeFlags.Instantiable) return withConstraints ? this.objectsIn(type) : [];
      if (!isObjectType(type)) return [];
      const times = timesOpened.get(type.symbol) ?? 0;
      const parts = [...this.typeArgumentsOf(type), ...(type.aliasTypeArguments ?? [])];
      if (!type.symbol || !(isMapped(type) || isOpen(type.symbol))) return parts;
      if (times >= INSTANCES_OPENED && !roots.has(type)) return parts;
      timesOpened.set(type.symbol, times + 1);
      for (const property of this.propertiesOf(type).values()) {
        const isSynthetic = !property.declarations?.length;
        if (!isSynthetic && (!isOpen(property) || isHidden(property))) continue;
        for (const declaration of property.declarations ?? []) members.add(declaration);
        parts.push(checker.getTypeOfSymbol(property));
      }
      parts.push(...checker.getIndexInfosOfType(type).map((info) => info.type));
      for (const kind of [ts.SignatureKind.Call, ts.SignatureKind.Construct]) {
        for (const signature of checker.getSignaturesOfType(type, kind)) {
          if (signature.declaration) members.add(signature.declaration);
          parts.push(checker.getReturnTypeOfSignature(signature));
          parts.push(...signature.parameters.map((parameter) => checker.getTypeOfSymbol(parameter)));
        }
      }
      return parts;
    });
    return members;
  }
}

function isHidden({ valueDeclaration, name }: ts.Symbol): boolean {
  return (
    name.startsWith("#") ||
    !!(valueDeclaration && ts.getCombinedModifierFlags(valueDeclaration) & ts.ModifierFlags.Private)
  );
}

function isInlineInGeneric(type: ts.Type): boolean {
  if (!isObjectType(type) || !(type.objectFlags & (ts.ObjectFlags.Anonymous | ts.ObjectFlags.Mapped))) return false;
  if (type.aliasTypeArguments) return false;
  const hasTypeParameters = (node: ts.Node): boolean => !!(node as ts.SignatureDeclaration).typeParameters;
  return ts.findAncestor(type.symbol?.declarations?.[0], hasTypeParameters) !== undefined;
}
