import ts from "#typescript";
import { remember } from "../../support/memo.js";
import { Service } from "../analysis.js";
import type { Checker } from "../checker.js";
import { isAccess } from "../syntax/nodes.js";

const PRIMITIVE =
  ts.TypeFlags.StringLike |
  ts.TypeFlags.NumberLike |
  ts.TypeFlags.BigIntLike |
  ts.TypeFlags.BooleanLike |
  ts.TypeFlags.ESSymbolLike |
  ts.TypeFlags.EnumLike |
  ts.TypeFlags.VoidLike |
  ts.TypeFlags.Null;

/** The questions that the effect analysis asks the checker. One that the checker fails on has no answer. */
export class Types extends Service {
  static readonly isShared = true;
  readonly #checker = this.analysis.checker;
  readonly #types = new Map<ts.Node, ts.Type | undefined>();
  readonly #members = new Map<ts.Node, ts.Symbol | undefined>();
  readonly #ancestors = new Map<ts.Type, readonly ts.Node[]>();
  readonly #symbolKeyed = new Map<ts.Type, ReadonlyMap<string, ts.Symbol>>();

  /** The checker overflows its stack on very deep code, and the `tsgo` backend throws on what it lacks. */
  ask<Answer>(question: (checker: Checker) => Answer): Answer | undefined {
    try {
      return question(this.#checker);
    } catch {
      return undefined;
    }
  }

  of(node: ts.Node): ts.Type | undefined {
    return remember(this.#types, node, () => this.ask((checker) => checker.getTypeAtLocation(node)));
  }

  ofSymbol(symbol: ts.Symbol): ts.Type | undefined {
    return this.ask((checker) => checker.getTypeOfSymbol(symbol));
  }

  /** The type that the place of an expression asks for. */
  expectedAt(node: ts.Expression): ts.Type | undefined {
    return this.ask((checker) => checker.getContextualType(node));
  }

  /** The signatures that the place of a function asks for, also where it is a method of a literal. */
  expectedSignaturesOf(fn: ts.Node): readonly ts.Signature[] {
    if (ts.isExpression(fn)) return this.callSignatures(this.expectedAt(fn));
    if (!ts.isMethodDeclaration(fn) || !ts.isObjectLiteralExpression(fn.parent)) return [];
    return this.alternatives(this.expectedAt(fn.parent)).flatMap((owner) => {
      const property = this.property(owner, fn.name.getText());
      const indexed = this.ask((checker) => checker.getIndexTypeOfType(owner, ts.IndexKind.String));
      return this.callSignatures(property ? this.ofSymbol(property) : indexed);
    });
  }

  /** What a number indexes in it. */
  elementOf(type: ts.Type | undefined): ts.Type | undefined {
    return type && this.ask((checker) => checker.getIndexTypeOfType(type, ts.IndexKind.Number));
  }

  isAssignable(source: ts.Type | undefined, target: ts.Type | undefined): boolean | undefined {
    return source && target && this.ask((checker) => checker.isTypeAssignableTo(source, target));
  }

  predicateOf(call: ts.CallExpression): ts.TypePredicate | undefined {
    return this.ask((checker) => {
      const signature = checker.getResolvedSignature(call);
      return signature && checker.getTypePredicateOfSignature(signature);
    });
  }

  /** What a name refers to, past imports and re-exports. */
  symbolAt(name: ts.Node): ts.Symbol | undefined {
    return this.ask((checker) => {
      const symbol = ts.isShorthandPropertyAssignment(name.parent)
        ? checker.getShorthandAssignmentValueSymbol(name.parent)
        : checker.getSymbolAtLocation(name);
      return symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    });
  }

  /** The property that a property access, an element access or a binding element reads. */
  memberAt(access: ts.Node, key: string): ts.Symbol | undefined {
    if (ts.isPropertyAccessExpression(access)) return remember(this.#members, access, () => this.symbolAt(access.name));
    return this.property(this.of(isAccess(access) ? access.expression : access.parent), key);
  }

  property(type: ts.Type | undefined, key: string): ts.Symbol | undefined {
    return this.ask((checker) => {
      if (!type) return undefined;
      const apparent = checker.getApparentType(checker.getNonNullableType(type));
      return key.startsWith("@@") ? this.#bySymbol(apparent).get(key) : checker.getPropertyOfType(apparent, key);
    });
  }

  /** The checker names the member under `Symbol.iterator` `__@iterator@12`, so it cannot be looked up. */
  #bySymbol(type: ts.Type): ReadonlyMap<string, ts.Symbol> {
    return remember(this.#symbolKeyed, type, () => {
      const members = new Map<string, ts.Symbol>();
      for (const member of this.properties(type).toReversed()) {
        const name = /^__@([^@]*)@/.exec(String(member.escapedName))?.[1];
        if (name !== undefined) members.set(`@@${name}`, member);
      }
      return members;
    });
  }

  properties(type: ts.Type): readonly ts.Symbol[] {
    return this.ask((checker) => checker.getPropertiesOfType(type)) ?? [];
  }

  requiredProperties(type: ts.Type): readonly ts.Symbol[] {
    return this.properties(type).filter(({ flags }) => !(flags & ts.SymbolFlags.Optional));
  }

  /** The members of a union, with type parameters replaced by their constraints. */
  alternatives(type: ts.Type | undefined): readonly ts.Type[] {
    if (!type) return [];
    if (type.isUnion()) return type.types.flatMap((member) => this.alternatives(member));
    if (!(type.flags & ts.TypeFlags.Instantiable)) return [type];
    const constraint = this.ask((checker) => checker.getBaseConstraintOfType(type));
    return constraint?.isUnion() ? constraint.types : [constraint ?? type];
  }

  callSignatures(type: ts.Type | undefined): readonly ts.Signature[] {
    return this.alternatives(type).flatMap((member) => {
      return this.ask((checker) => checker.getSignaturesOfType(member, ts.SignatureKind.Call)) ?? [];
    });
  }

  mayBeFunction(type: ts.Type | undefined): boolean {
    const isOpen = (member: ts.Type): boolean =>
      (member.flags & ts.TypeFlags.Any) !== 0 || member.getSymbol()?.name === "Function";
    return !type || this.alternatives(type).some(isOpen) || this.callSignatures(type).length > 0;
  }

  /** Whether one of the types that a node may have is a class or an interface of such a name. */
  mayBeNamed(node: ts.Node, name: RegExp): boolean {
    return this.alternatives(this.of(node)).some((type) => name.test(type.getSymbol()?.name ?? ""));
  }

  mayBeUndefined(type: ts.Type | undefined): boolean {
    const open = ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.VoidLike | ts.TypeFlags.TypeParameter;
    return !type || this.alternatives(type).some(({ flags }) => flags & open);
  }

  isPrimitive(type: ts.Type): boolean {
    const isPart = (member: ts.Type): boolean =>
      (member.flags & PRIMITIVE) !== 0 || (member.isIntersection() && member.types.some(isPart));
    return this.alternatives(type).every(isPart);
  }

  /** A type, the parts of an intersection, and all that they extend. */
  ancestry(type: ts.Type): ts.Type[] {
    const found = new Set([type]);
    for (const current of found) {
      const generic = (current as Partial<ts.TypeReference>).target ?? current;
      const bases = generic.isClassOrInterface() ? this.ask((checker) => checker.getBaseTypes(generic)) : undefined;
      for (const next of current.isIntersection() ? current.types : (bases ?? [])) found.add(next);
    }
    return [...found];
  }

  declarationsOfAncestry(type: ts.Type): readonly ts.Node[] {
    return remember(this.#ancestors, type, () => this.ancestry(type).flatMap(declarationsOf));
  }
}

export function declarationsOf(type: ts.Type): readonly ts.Node[] {
  return type.getSymbol()?.declarations ?? [];
}
