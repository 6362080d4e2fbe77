import ts from "#typescript";
import { remember } from "../../support/memo.js";
import { Service } from "../analysis.js";
import { handedOnKey } from "../syntax/file-index.js";
import { hasModifier, ownerOf } from "../syntax/nodes.js";
import { thisParameterOf } from "../syntax/units.js";
import { Classes } from "./classes.js";
import { Sources } from "./sources.js";
import { declarationsOf, Types } from "./types.js";

/** A receiver that only inherits a member cannot run the code that a sibling type has for it. */
export class Receivers extends Service {
  readonly #classes = this.analysis.get(Classes);
  readonly #sources = this.analysis.get(Sources);
  readonly #types = this.analysis.get(Types);
  readonly #required = new Map<ts.Type, readonly ts.Symbol[]>();
  readonly #names = new Map<ts.Type, ReadonlySet<ts.__String> | undefined>();

  /** Those of a declaration's implementations that a value of the type can have. */
  narrow(members: readonly ts.Node[], declaration: ts.Node, receiver: ts.Type | undefined): readonly ts.Node[] {
    const base = ownerOf(declaration);
    const types = this.#types
      .alternatives(receiver)
      .filter((type) => !this.#types.isPrimitive(type))
      .map((type) => this.#partFrom(base, type));
    if (types.length === 0 || !types.every((type) => isNamedOtherThan(type, base))) return members;
    return members.filter(
      (member) => member === declaration || types.some((type) => this.#mayHave(type, member, base)),
    );
  }

  /** The other parts of an intersection may come from a cast or a narrowing, which says nothing of the object's class. */
  #partFrom(base: ts.Node, type: ts.Type): ts.Type {
    const inherits = (part: ts.Type): boolean => this.#types.declarationsOfAncestry(part).includes(base);
    return (type.isIntersection() ? type.types.find(inherits) : undefined) ?? type;
  }

  #mayHave(type: ts.Type, member: ts.Node, base: ts.Node): boolean {
    const owner = ownerOf(member);
    if (ts.isBinaryExpression(member)) return true;
    if (!ts.isClassLike(owner)) return !this.#isWrittenForSibling(member, type, base);
    const named = type.getSymbol()?.valueDeclaration;
    if (ts.isClassLike(base) && named && ts.isClassLike(named)) return this.#classes.supertypes(owner).has(named);
    return this.#mayBeExtended(owner) || !this.#lacksMemberOf(type, this.#types.of(owner));
  }

  /** A literal may be a prototype or be spread, so only the type of its `this` tells whose method it is. */
  #isWrittenForSibling(member: ts.Node, type: ts.Type, base: ts.Node): boolean {
    const parameter = thisParameterOf(member);
    if (!parameter?.type) return false;
    const above = new Set(this.#types.declarationsOfAncestry(type));
    const isSibling = (node: ts.Node): boolean => !above.has(node) && this.#classes.supertypes(node).has(base);
    return this.#types
      .alternatives(this.#types.of(parameter))
      .every((self) => declarationsOf(self).some(isSibling) && this.#lacksMemberOf(type, self));
  }

  /** A subclass could add what the class lacks. It takes the class as a value, under its name or another. */
  #mayBeExtended(owner: ts.ClassLikeDeclaration): boolean {
    if (!ts.isClassDeclaration(owner) || hasModifier(owner, ts.SyntaxKind.DefaultKeyword)) return true;
    const key = handedOnKey(owner.name?.text ?? "");
    return key === undefined || this.#sources.hasMember(key);
  }

  #lacksMemberOf(wanted: ts.Type, given: ts.Type | undefined): boolean {
    const names = given && remember(this.#names, given, () => this.#namesIn(given));
    const required = remember(this.#required, wanted, () => this.#types.requiredProperties(wanted));
    return names !== undefined && required.some(({ escapedName }) => !names.has(escapedName));
  }

  /** Absent where it may have any member, as a class with an untyped base does. */
  #namesIn(type: ts.Type): ReadonlySet<ts.__String> | undefined {
    if (this.#types.ask((checker) => checker.getIndexInfosOfType(type))?.length !== 0) return undefined;
    const own = this.#types.properties(type).map(({ escapedName }) => escapedName);
    return new Set([...own, ...(Object.getOwnPropertyNames(Object.prototype) as ts.__String[])]);
  }
}

function isNamedOtherThan(type: ts.Type, base: ts.Node): boolean {
  const declarations = declarationsOf(type);
  return (
    !declarations.includes(base) && declarations.some((node) => ts.isClassLike(node) || ts.isInterfaceDeclaration(node))
  );
}
