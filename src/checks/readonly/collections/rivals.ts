import ts from "#typescript";
import { Service } from "../../../program/analysis.js";
import { Types } from "../../../program/resolve/types.js";
import { isPrimitiveAnnotation, isPrimitiveLiteral } from "../../../program/syntax/annotations.js";
import { nameText } from "../../../program/syntax/names.js";
import { isPrivate, isStatic } from "../../../program/syntax/nodes.js";
import { groupBy, remember } from "../../../support/memo.js";
import { declarationOf, declaringTypeOf, isProperty, type Property } from "../members.js";
import { Heritage } from "../program/heritage.js";
import { ProjectIndex } from "../program/project-index.js";
import { fewer, Sieve, someIn, type LabelsOf } from "../program/sieve.js";
import { Traits } from "../program/traits.js";
import { isMapped, Shapes } from "../shapes.js";
import { CollectionTypes, type Collection } from "./collection-types.js";
import { Destinations } from "./destinations.js";
import { DictionaryFlows } from "./dictionary-flows.js";
import { IndirectReads } from "./indirect-reads.js";
import { Mentions, valueTypeOfDictionary } from "./mentions.js";

/** The forms that an object with the property can take. */
interface Carriers {
  readonly types: readonly ts.Type[];
  /** Whether it may also be mixed with any other properties, by a spread or an intersection. */
  readonly areOpen: boolean;
  /** An interface or a class does not pass for a dictionary; an alias, a copy or a mapped type does. */
  readonly passForDictionaries: boolean;
}

/** The dictionaries with one type of values. */
interface Dictionaries {
  readonly nodes: readonly ts.Node[];
  readonly value: ts.Type;
}

/** The members with one key, by what a property must have for them to matter. */
interface Namesakes {
  readonly bySchemaKey: Sieve<ts.Node, string>;
  readonly byHolderKey: Sieve<ts.Node, string>;
  readonly byTrait: Sieve<ts.Node, string>;
}

/**
 * A rival is another object type with a mutable collection under the same key. An object can be handed to a rival
 * without the key being named, and that stops compiling once its own collection is readonly.
 */
export class Rivals extends Service {
  readonly #shapes = this.analysis.get(Shapes);
  readonly #traits = this.analysis.get(Traits);
  readonly #namesakes = new Map<string, Namesakes>();
  readonly #defining = new Map<ts.Node, boolean>();
  readonly #wrappers = new Map<ts.Node, readonly ts.Type[]>();
  readonly #keyed = new Map<Dictionaries, readonly ts.Node[]>();
  #dictionaries: Sieve<Dictionaries, string> | undefined;

  existFor(property: Property, key: string, collection: Collection): boolean {
    if (isPrivate(property)) return false;
    const mentions = this.analysis.get(Mentions);
    const meets = mentions.meeting(property.getSourceFile());
    const counts = (member: ts.Node): boolean => member !== property && meets(member) && this.#definesType(member, key);
    const { bySchemaKey, byHolderKey, byTrait } = this.#namesakesOf(key);
    const own = this.#shapes.propertiesOf(this.#shapes.holderOf(property));
    const schemas = bySchemaKey.search(() => (own.size === 1 ? undefined : [...own.keys()]));
    if (someIn(schemas, (member) => counts(member) && this.#isInSchemaOf(member, own, key))) return true;

    const carriers = this.#carriersOf(property, key);
    const keys = (): readonly string[] | undefined =>
      carriers.areOpen ? undefined : carriers.types.flatMap((type) => [...this.#shapes.propertiesOf(type).keys()]);
    const offered = (): readonly string[] | undefined =>
      collection.parts.length === 1 ? this.#traits.offeredBy(collection.parts[0]) : undefined;
    const members = fewer(byHolderKey.search(keys), byTrait.search(offered));
    const isRival = (member: ts.Node): boolean =>
      this.#wants(member, collection) && this.#mayReach(carriers, this.#holderOf(member), key);
    if (someIn(members, (member) => counts(member) && isRival(member))) return true;
    if (mentions.libraryProperties(key).some(isRival)) return true;

    const dictionaries = this.#allDictionaries()
      .search(offered)
      .flat()
      .filter(({ value }) => this.analysis.get(CollectionTypes).needsMutable(value, collection));
    return (
      dictionaries.some((each) =>
        this.#keyedAmong(each).some((node) => meets(node) && this.#namesKey(carriers, node, each.value, key)),
      ) ||
      (dictionaries.some(({ nodes, value }) => this.#fits(carriers, value) && nodes.some(meets)) &&
        this.analysis.get(DictionaryFlows).mayCarry(property, carriers.passForDictionaries))
    );
  }

  #namesakesOf(key: string): Namesakes {
    return remember(this.#namesakes, key, (): Namesakes => {
      const { analysis } = this;
      const members = analysis
        .get(Mentions)
        .everywhere(key)
        .filter(namesMember)
        .map(({ parent }) => parent)
        .filter((member) => !isPlainlyPrimitive(member));
      const sieve = (labelsOf: LabelsOf<ts.Node, string>): Sieve<ts.Node, string> =>
        new Sieve(analysis, members, (member, rarest) =>
          this.#definesType(member, key) ? labelsOf(member, rarest) : [],
        );
      return {
        bySchemaKey: sieve((member) => {
          const others = this.#keysBesideSchema(member, key);
          return others?.length === 0 ? undefined : (others ?? []);
        }),
        byHolderKey: sieve((member, rarest) => rarest(this.#keysNeededBy(this.#holderOf(member), key))),
        byTrait: sieve((member, rarest) => rarest(this.#traits.neededBy(this.#typeOf(member)))),
      };
    });
  }

  #wants(member: ts.Node, collection: Collection): boolean {
    const types = this.analysis.get(CollectionTypes);
    const type = this.#typeOf(member);
    const isStandard = this.analysis.program.isSourceFileDefaultLibrary(member.getSourceFile());
    return types.needsMutable(type, collection) || (!isStandard && types.mayBind(type, collection));
  }

  #typeOf(member: ts.Node): ts.Type {
    return this.analysis.checker.getTypeAtLocation((member as Partial<ts.PropertySignature>).type ?? member);
  }

  #allDictionaries(): Sieve<Dictionaries, string> {
    if (this.#dictionaries) return this.#dictionaries;
    const { checker } = this.analysis;
    const valueOf = (node: ts.Node): ts.Type | undefined => {
      const spelled = valueTypeOfDictionary(node);
      const type = checker.getTypeAtLocation(spelled ?? node);
      return spelled ? type : checker.getIndexTypeOfType(type, ts.IndexKind.String);
    };
    const all: readonly Dictionaries[] = [...groupBy(this.analysis.get(Mentions).dictionaries(), valueOf)].flatMap(
      ([value, nodes]) => (value && this.analysis.get(CollectionTypes).holdsMutable(value) ? { nodes, value } : []),
    );
    return (this.#dictionaries = new Sieve(this.analysis, all, ({ value }, rarest) =>
      rarest(this.#traits.neededBy(value)),
    ));
  }

  /** A member of an object literal defines a type only where that of the literal lives on. */
  #definesType(member: ts.Node, key: string): boolean {
    if (!ts.isObjectLiteralExpression(member.parent)) return !isPrivate(member as ts.NamedDeclaration);
    const literal = member.parent;
    return remember(this.#defining, member, () => {
      if (this.analysis.get(Destinations).keepsItsType(literal)) return false;
      const expected = this.analysis.checker.getContextualType(literal);
      const declarations = expected ? this.#shapes.declarationsOf(expected, key) : [];
      return !declarations.some(isProperty);
    });
  }

  /** A library derives a type with a mutable array from `object({ id, tags: array(…) })`, and no declaration shows it. */
  #isInSchemaOf(member: ts.Node, own: ReadonlyMap<string, ts.Symbol>, key: string): boolean {
    const others = this.#keysBesideSchema(member, key);
    return !!others && (others.length === 0 || own.size === 1 || others.some((name) => own.has(name)));
  }

  /** The other keys of the literal, if this member of it may be a schema. */
  #keysBesideSchema(member: ts.Node, key: string): readonly string[] | undefined {
    const literal = member.parent;
    if (!ts.isObjectLiteralExpression(literal)) return undefined;
    const type = this.analysis.checker.getTypeAtLocation(member);
    const isData = (part: ts.Type): boolean =>
      this.analysis.checker.isArrayLikeType(part) || this.analysis.get(CollectionTypes).isMutable(part);
    if (this.#shapes.objectsIn(type).every(isData)) return undefined;
    return literal.properties.flatMap(({ name }) => nameText(name) ?? []).filter((name) => name !== key);
  }

  #holderOf(member: ts.Node): ts.Type {
    return ts.isObjectLiteralExpression(member.parent)
      ? this.analysis.checker.getTypeAtLocation(member.parent)
      : this.#shapes.holderOf(member);
  }

  #mayReach({ types, areOpen }: Carriers, rival: ts.Type, key: string): boolean {
    if (areOpen) return true;
    const needed = this.#keysNeededBy(rival, key);
    return types.some((type) => needed.every((each) => this.#shapes.propertiesOf(type).has(each)));
  }

  #keysNeededBy(rival: ts.Type, key: string): readonly string[] {
    return this.#isSelectedFrom(rival) ? [] : this.#shapes.requiredKeysOf(rival).filter((each) => each !== key);
  }

  /** `Pick`, `Omit` and `Partial` make types that ask for less than the one they are given. */
  #isSelectedFrom({ symbol }: ts.Type): boolean {
    const owner = symbol?.declarations?.[0];
    const isOwner = owner && (ts.isInterfaceDeclaration(owner) || ts.isClassLike(owner) || ts.isTypeLiteralNode(owner));
    const declaration = isOwner && declarationOf(owner);
    return !!declaration && this.#wrappersOf(declaration).some(isMapped);
  }

  /** The types that the project makes of this one, by intersection or with a generic alias. */
  #wrappersOf(declaration: ts.NamedDeclaration): readonly ts.Type[] {
    const isWrapped = ({ parent }: ts.Node): boolean =>
      ts.isIntersectionTypeNode(parent) || ts.isTypeReferenceNode(parent) || ts.isExpressionWithTypeArguments(parent);
    const owns = (type: ts.Type): boolean =>
      [...this.#shapes.propertiesOf(type).values()].some(({ declarations }) =>
        declarations?.some((each) => isProperty(each) && declarationOf(declaringTypeOf(each)) === declaration),
      );
    return remember(this.#wrappers, declaration, () =>
      this.analysis
        .get(ProjectIndex)
        .typeUsesOf(declaration, isWrapped)
        .flatMap(({ parent }) => (ts.isIntersectionTypeNode(parent.parent) ? [parent, parent.parent] : [parent]))
        .flatMap((node) => this.#shapes.objectsIn(this.analysis.checker.getTypeAtLocation(node)))
        .filter(owns),
    );
  }

  /** `Record<"lines", Line[]>`, or a parameter of the type `Record<Key, Item[]>`: these take an interface too. */
  #keyedAmong(dictionaries: Dictionaries): readonly ts.Node[] {
    const { checker } = this.analysis;
    const isKeyed = (node: ts.Node): boolean => {
      if (ts.isIndexSignatureDeclaration(node)) return false;
      const type = checker.getTypeAtLocation(node);
      if (this.#shapes.propertiesOf(type).size > 0) return true;
      const isForArguments = ts.isParameter(node.parent) || ts.isTypeParameterDeclaration(node.parent);
      const isKeyedByGeneric = checker.getIndexInfosOfType(type).length === 0;
      return !node.getSourceFile().isDeclarationFile && isForArguments && isKeyedByGeneric;
    };
    return remember(this.#keyed, dictionaries, ({ nodes }) => nodes.filter(isKeyed));
  }

  #namesKey(carriers: Carriers, keyed: ts.Node, value: ts.Type, key: string): boolean {
    const type = this.analysis.checker.getTypeAtLocation(keyed);
    const properties = this.#shapes.propertiesOf(type);
    return properties.size > 0
      ? properties.has(key) && this.#mayReach(carriers, type, key)
      : this.#fits(carriers, value);
  }

  #fits(carriers: Carriers, value: ts.Type): boolean {
    const { checker } = this.analysis;
    const types = this.analysis.get(Types);
    const fits = (member: ts.Symbol): boolean => {
      const type = checker.getNonNullableType(checker.getTypeOfSymbol(member));
      const isDecidable = types.isPrimitive(type) || !(this.#shapes.isGeneric(type) || this.#shapes.isGeneric(value));
      return !isDecidable || checker.isTypeAssignableTo(type, value);
    };
    return carriers.types.some((type) => [...this.#shapes.propertiesOf(type).values()].every(fits));
  }

  #carriersOf(property: Property, key: string): Carriers {
    const owner = declaringTypeOf(property);
    const declaration = declarationOf(owner);
    const wrappers = declaration && !isStatic(property) ? this.#wrappersOf(declaration) : [];
    const { heirs } = this.analysis.get(Heritage).lineageOf(property, key);
    const copies = this.analysis
      .get(IndirectReads)
      .of(property)
      .filter(({ kind, node }) => kind === "copy" && !this.#staysOwn(node, property, key));
    return {
      types: [...this.#shapes.wholesOf(property, key), ...heirs, ...wrappers].filter((type) =>
        this.#shapes.propertiesOf(type).has(key),
      ),
      areOpen: copies.length > 0,
      passForDictionaries: ts.isTypeLiteralNode(owner) || copies.length > 0 || wrappers.some(isMapped),
    };
  }

  /** `{ ...cart, total }` that is made to be a cart again. */
  #staysOwn(spread: ts.Node, property: Property, key: string): boolean {
    if (!ts.isSpreadAssignment(spread)) return false;
    const expected = this.analysis.checker.getContextualType(spread.parent);
    const declarations = expected ? this.#shapes.declarationsOf(expected, key) : [];
    return declarations.length > 0 && declarations.every((each) => each === property);
  }
}

function namesMember(name: ts.Node): boolean {
  const { parent } = name;
  const isMember =
    isProperty(parent) ||
    ts.isAccessor(parent) ||
    ts.isPropertyAssignment(parent) ||
    ts.isShorthandPropertyAssignment(parent);
  return isMember && parent.name === name;
}

function isPlainlyPrimitive(member: ts.Node): boolean {
  const { type, initializer } = member as Partial<ts.PropertyDeclaration>;
  return type ? isPrimitiveAnnotation(type) : !!initializer && isPrimitiveLiteral(initializer);
}
