import ts from "#typescript";
import { Service } from "../../../program/analysis.js";
import { Types } from "../../../program/resolve/types.js";
import { isPrimitiveAnnotation, isPrimitiveLiteral } from "../../../program/syntax/annotations.js";
import { nameText } from "../../../program/syntax/names.js";
import { isPrivate, isStatic } from "../../../program/syntax/nodes.js";
import { declarationOf, declaringTypeOf, isProperty, type Property } from "../members.js";
import { Heritage } from "../program/heritage.js";
import { ProjectIndex } from "../program/project-index.js";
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

interface Dictionary {
  readonly node: ts.Node;
  readonly value: ts.Type;
}

/**
 * A rival is another object type with a mutable collection under the same key. An object can be handed to a rival
 * without the key being named, and that stops compiling once its own collection is readonly.
 */
export class Rivals extends Service {
  readonly #shapes = this.analysis.get(Shapes);
  #dictionaries: readonly Dictionary[] | undefined;

  existFor(property: Property, key: string, collection: Collection): boolean {
    if (isPrivate(property)) return false;
    const { checker } = this.analysis;
    const types = this.analysis.get(CollectionTypes);
    const file = property.getSourceFile();
    const meets = (node: ts.Node): boolean => this.analysis.get(Mentions).mayMeet(node, file);
    const members = this.analysis
      .get(Mentions)
      .of(key, file)
      .filter(namesMember)
      .map(({ parent }) => parent)
      .filter((member) => member !== property && !isPlainlyPrimitive(member) && this.#definesType(member, key));
    if (members.some((member) => this.#isInSchemaOf(member, property, key))) return true;
    const namesakes = [...members, ...this.analysis.get(Mentions).libraryProperties(key)].filter((member) => {
      const type = checker.getTypeAtLocation(typeNodeOf(member));
      const isStandard = this.analysis.program.isSourceFileDefaultLibrary(member.getSourceFile());
      return types.needsMutable(type, collection) || (!isStandard && types.mayBind(type, collection));
    });
    const dictionaries = this.#allDictionaries().filter(
      ({ node, value }) => types.needsMutable(value, collection) && meets(node),
    );
    if (namesakes.length + dictionaries.length === 0) return false;
    const carriers = this.#carriersOf(property, key);
    return (
      namesakes.some((member) => this.#mayReach(carriers, this.#holderOf(member), key)) ||
      dictionaries.some((each) => this.#namesKey(carriers, each, key)) ||
      (dictionaries.some(({ value }) => this.#fits(carriers, value)) &&
        this.analysis.get(DictionaryFlows).mayCarry(property, carriers.passForDictionaries))
    );
  }

  #allDictionaries(): readonly Dictionary[] {
    const { checker } = this.analysis;
    return (this.#dictionaries ??= this.analysis
      .get(Mentions)
      .dictionaries()
      .flatMap((node) => {
        const spelled = valueTypeOfDictionary(node);
        const type = checker.getTypeAtLocation(spelled ?? node);
        const value = spelled ? type : checker.getIndexTypeOfType(type, ts.IndexKind.String);
        return value && this.analysis.get(CollectionTypes).holdsMutable(value) ? { node, value } : [];
      }));
  }

  /** A member of an object literal defines a type only where that of the literal lives on. */
  #definesType(member: ts.Node, key: string): boolean {
    if (!ts.isObjectLiteralExpression(member.parent)) return !isPrivate(member as ts.NamedDeclaration);
    if (this.analysis.get(Destinations).keepsItsType(member.parent)) return false;
    const expected = this.analysis.checker.getContextualType(member.parent);
    const declarations = expected ? this.#shapes.declarationsOf(expected, key) : [];
    return !declarations.some(isProperty);
  }

  /** A library derives a type with a mutable array from `object({ id, tags: array(…) })`, and no declaration shows it. */
  #isInSchemaOf(member: ts.Node, property: Property, key: string): boolean {
    const literal = member.parent;
    if (!ts.isObjectLiteralExpression(literal)) return false;
    const type = this.analysis.checker.getTypeAtLocation(member);
    const isData = (part: ts.Type): boolean =>
      this.analysis.checker.isArrayLikeType(part) || this.analysis.get(CollectionTypes).isMutable(part);
    if (this.#shapes.objectsIn(type).every(isData)) return false;
    const own = this.#shapes.propertiesOf(this.#shapes.holderOf(property));
    const others = literal.properties.flatMap(({ name }) => nameText(name) ?? []).filter((name) => name !== key);
    return others.length === 0 || own.size === 1 || others.some((name) => own.has(name));
  }

  #holderOf(member: ts.Node): ts.Type {
    return ts.isObjectLiteralExpression(member.parent)
      ? this.analysis.checker.getTypeAtLocation(member.parent)
      : this.#shapes.holderOf(member);
  }

  #mayReach({ types, areOpen }: Carriers, rival: ts.Type, key: string): boolean {
    if (areOpen) return true;
    const required = this.#shapes.requiredKeysOf(rival);
    const isSelected = this.#isSelectedFrom(rival);
    return types.some((type) => {
      const present = this.#shapes.propertiesOf(type);
      return isSelected || required.every((each) => each === key || present.has(each));
    });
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
    return this.analysis
      .get(ProjectIndex)
      .typeUsesOf(declaration, isWrapped)
      .flatMap(({ parent }) => (ts.isIntersectionTypeNode(parent.parent) ? [parent, parent.parent] : [parent]))
      .flatMap((node) => this.#shapes.objectsIn(this.analysis.checker.getTypeAtLocation(node)))
      .filter(owns);
  }

  /** `Record<"lines", Line[]>`, or a parameter of the type `Record<Key, Item[]>`: these take an interface too. */
  #namesKey(carriers: Carriers, { node: dictionary, value }: Dictionary, key: string): boolean {
    if (ts.isIndexSignatureDeclaration(dictionary)) return false;
    const type = this.analysis.checker.getTypeAtLocation(dictionary);
    const properties = this.#shapes.propertiesOf(type);
    if (properties.size > 0) return properties.has(key) && this.#mayReach(carriers, type, key);
    const isForArguments = ts.isParameter(dictionary.parent) || ts.isTypeParameterDeclaration(dictionary.parent);
    const isKeyedByGeneric = this.analysis.checker.getIndexInfosOfType(type).length === 0;
    const isOwn = !dictionary.getSourceFile().isDeclarationFile;
    return isOwn && isForArguments && isKeyedByGeneric && this.#fits(carriers, value);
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

function typeNodeOf(member: ts.Node): ts.Node {
  return (member as Partial<ts.PropertySignature>).type ?? member;
}
