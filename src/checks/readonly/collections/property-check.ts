import ts from "#typescript";
import { KEY_SELECTORS } from "../../../knowledge/readonly.js";
import type { Analysis } from "../../../program/analysis.js";
import { nameText } from "../../../program/syntax/names.js";
import {
  contains,
  hasModifier,
  isAccess,
  isCall,
  isPrivate,
  isWithin,
  unwrap,
  type Access,
} from "../../../program/syntax/nodes.js";
import { isAssignmentTarget, isWritten } from "../../../program/syntax/variables.js";
import { DeclaredWrites } from "../boundary/declared-writes.js";
import { Outsiders } from "../boundary/outsiders.js";
import type { Property } from "../members.js";
import { Heritage } from "../program/heritage.js";
import { TypeProbes } from "../program/type-probes.js";
import { isComparedForIdentity } from "../properties/obstacles.js";
import { isUntyped, Shapes } from "../shapes.js";
import { CollectionTypes, type Collection } from "./collection-types.js";
import { Destinations, outermostLiteral, typeParametersOf } from "./destinations.js";
import { Drafts } from "./drafts.js";
import { IndirectReads } from "./indirect-reads.js";
import { Mentions, mentionsIn, type Mention } from "./mentions.js";
import { Rivals } from "./rivals.js";
import type { Uses } from "./uses.js";

/** Decides whether everything that the program does with a property would stand its collection being readonly. */
export class PropertyCheck {
  readonly #key: string;

  constructor(
    private readonly analysis: Analysis,
    private readonly property: Property,
    private readonly collection: Collection,
    private readonly uses: Uses,
  ) {
    this.#key = nameText(property.name) ?? "";
  }

  /** The cheap questions, and those that most often say no, come first. */
  passes(): boolean {
    const { analysis, property } = this;
    const file = property.getSourceFile();
    const allows = (mention: Mention): boolean => this.#allowsMention(mention);
    if (!(mentionsIn(file).names.get(this.#key) ?? []).every(allows)) return false;
    if (ts.isPrivateIdentifier(property.name)) return true;
    const heritage = analysis.get(Heritage);
    return (
      analysis
        .get(Mentions)
        .of(this.#key, file)
        .filter((mention) => mention.getSourceFile() !== file)
        .every(allows) &&
      heritage.twinsOf(property, this.#key).length === 0 &&
      this.#agreesWithLineage() &&
      !analysis.get(Outsiders).mentions(property, this.#key) &&
      !analysis.get(DeclaredWrites).handoverOf(property) &&
      !isComparedForIdentity(analysis, property) &&
      !analysis.get(TypeProbes).reaches(property, "renaming") &&
      !analysis.get(TypeProbes).reaches(property, "mutable-collection") &&
      (isPrivate(property) || !analysis.get(TypeProbes).reaches(property, "indexing")) &&
      !analysis.get(Drafts).mayReceive(property) &&
      !analysis.get(Rivals).existFor(property, this.#key, this.collection) &&
      analysis
        .get(IndirectReads)
        .of(property)
        .every(({ kind, node }) => (kind === "value" ? this.uses.allows(node) : kind === "copy"))
    );
  }

  /** The types above must already be readonly, and one below that is not may mutate what this one promises to keep. */
  #agreesWithLineage(): boolean {
    const { checker } = this.analysis;
    const { above, below } = this.analysis.get(Heritage).lineageOf(this.property, this.#key);
    const types = this.analysis.get(CollectionTypes);
    return (
      below.length === 0 &&
      above.every((member) => {
        const type = checker.getTypeAtLocation(member);
        return isUntyped(type) || types.accepts(type, this.collection);
      })
    );
  }

  #allowsMention(name: Mention): boolean {
    const { parent } = name;
    if (isAccess(parent) && (ts.isPropertyAccessExpression(parent) ? parent.name === name : !ts.isIdentifier(name))) {
      return this.#allowsAccess(parent);
    }
    if (ts.isBindingElement(parent) && (parent.propertyName ?? parent.name) === name) {
      if (!ts.isObjectBindingPattern(parent.parent) || parent.dotDotDotToken || !this.#isIn(parent.parent)) return true;
      return (
        (!parent.initializer || this.uses.allowsInflow(parent.initializer)) && this.uses.allowsBinding(parent.name)
      );
    }
    if ((ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent)) && parent.name === name) {
      if (isAssignmentTarget(parent.parent)) return false;
      return ts.isShorthandPropertyAssignment(parent) || this.#allowsValue(parent.initializer, parent.parent);
    }
    if (ts.isJsxAttribute(parent) && parent.name === name) {
      const value =
        parent.initializer && ts.isJsxExpression(parent.initializer) ? parent.initializer.expression : undefined;
      return !value || this.#allowsValue(value, parent.parent);
    }
    if (ts.isQualifiedName(parent) && parent.right === name) return !this.#isIn(parent.left);
    return ts.isMemberName(name) || this.#allowsString(name);
  }

  #allowsAccess(access: Access): boolean {
    const receiver = access.expression;
    const isPrivateName = ts.isPrivateIdentifier(this.property.name) && isWithin(access, this.property.parent);
    if (isPrivateName || this.#isIn(receiver)) return this.uses.allows(access);
    const type = this.analysis.checker.getTypeAtLocation(receiver);
    if (!isUntyped(type) && !this.#isIn(unwrap(receiver))) return true;
    // Nothing is checked through `any`, but a change made there is a change all the same.
    const { parent } = access;
    if (!isAccess(parent) || parent.expression !== access) return true;
    const member = ts.isPropertyAccessExpression(parent) ? parent.name.text : undefined;
    const isLost = (name: string): boolean =>
      !this.analysis.get(CollectionTypes).membersKept(this.collection, name) &&
      this.collection.parts.some((part) => this.analysis.get(Shapes).propertiesOf(part).has(name));
    return !isWritten(parent) && !(member !== undefined && isLost(member));
  }

  #allowsValue(value: ts.Expression, literal: ts.Expression): boolean {
    // Under `as const` or a `const` type parameter, an array stays mutable only while a mutable one is expected.
    const { parent } = outermostLiteral(literal);
    if (contains(value, ts.isArrayLiteralExpression) && this.#infersConstants(parent)) return false;
    const isConstant = ts.isAsExpression(parent) && ts.isConstTypeReference(parent.type);
    if (!isConstant && (ts.isArrayLiteralExpression(value) || ts.isIdentifier(value))) return true;
    if (!isConstant && this.uses.allowsInflow(value)) return true;
    return !this.#isDeclaredBy(this.analysis.checker.getContextualType(literal));
  }

  #infersConstants(user: ts.Node): boolean {
    // `define(() => ({ … }))` infers from what its callback returns.
    const fn =
      ts.isReturnStatement(user) || ts.isArrowFunction(user) ? ts.findAncestor(user, ts.isFunctionLike) : undefined;
    const call = fn ? outermostLiteral(fn).parent : user;
    if (!isCall(call) && !ts.isJsxOpeningLikeElement(call)) return false;
    const declaration = this.analysis.checker.getResolvedSignature(call)?.declaration;
    return !!declaration && typeParametersOf(declaration).some((each) => hasModifier(each, ts.SyntaxKind.ConstKeyword));
  }

  /** A string may be a key that takes the property's type elsewhere: `Cart["lines"]`, `Record<"lines", T>`, `get(cart, "lines")`. */
  #allowsString(literal: ts.StringLiteralLike): boolean {
    const { parent } = literal;
    if (ts.isLiteralTypeNode(parent)) {
      const user = ts.isUnionTypeNode(parent.parent) ? parent.parent.parent : parent.parent;
      if (ts.isIndexedAccessTypeNode(user)) {
        const isOpen = this.analysis.checker.getTypeAtLocation(user.objectType).flags & ts.TypeFlags.Instantiable;
        return !(isOpen || this.#isIn(user.objectType)) || takesElement(user);
      }
      const isSelector = ts.isTypeReferenceNode(user) && KEY_SELECTORS.has(nameText(user.typeName) ?? "");
      return isSelector || isPrivate(this.property) || !(user as Partial<ts.TypeReferenceNode>).typeArguments;
    }
    if (!isCall(parent) || isPrivate(this.property)) return true;
    const parameter = this.analysis.get(Destinations).parameterFor(parent, literal);
    return !parameter || this.analysis.get(Destinations).isDeclared(literal);
  }

  #isIn(node: ts.Node): boolean {
    return this.#isDeclaredBy(this.analysis.checker.getTypeAtLocation(node));
  }

  #isDeclaredBy(type: ts.Type | undefined): boolean {
    return !!type && this.analysis.get(Shapes).declarationsOf(type, this.#key).includes(this.property);
  }
}

/** `Cart["lines"][number]` is the same type either way. */
function takesElement({ parent }: ts.IndexedAccessTypeNode): boolean {
  return (
    ts.isIndexedAccessTypeNode(parent) &&
    (parent.indexType.kind === ts.SyntaxKind.NumberKeyword || ts.isLiteralTypeNode(parent.indexType))
  );
}
