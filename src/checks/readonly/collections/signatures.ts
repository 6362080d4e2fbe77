import ts from "#typescript";
import { Service } from "../../../program/analysis.js";
import { nameText } from "../../../program/syntax/names.js";
import {
  contains,
  hasModifier,
  isAccess,
  isCall,
  isFunctionLiteral,
  isPrivate,
  isStatic,
  type Call,
} from "../../../program/syntax/nodes.js";
import { isReference } from "../../../program/syntax/variables.js";
import { addToGroup, remember, weakly } from "../../../support/memo.js";
import { Outsiders } from "../boundary/outsiders.js";
import { isDecorated, namedHolderOf } from "../members.js";
import { Heritage } from "../program/heritage.js";
import { isDefaultExport, isMember, isModuleScoped, ProjectIndex } from "../program/project-index.js";
import { Sieve } from "../program/sieve.js";
import { TypeProbes } from "../program/type-probes.js";
import { Shapes } from "../shapes.js";
import { Destinations } from "./destinations.js";
import { Mentions, mentionsIn, type Mention } from "./mentions.js";

/** The declaration that names a function whose parameters may change: not an inline callback, an overload or a setter. */
export function changeableHolderOf(fn: ts.SignatureDeclaration): ts.NamedDeclaration | undefined {
  if (!(fn as ts.FunctionLikeDeclaration).body || ts.isAccessor(fn)) return undefined;
  const holder = namedHolderOf(fn);
  if (!holder || [fn, holder, ...fn.parameters].some(isDecorated)) return undefined;
  if (ts.isObjectLiteralElement(holder)) {
    const { parent } = holder.parent;
    if (ts.isObjectLiteralExpression(holder.parent) && !ts.isVariableDeclaration(parent)) return undefined;
  }
  if (ts.isClassExpression(holder)) return undefined;
  const isRebound = ts.isVariableDeclaration(holder) && !(holder.parent.flags & ts.NodeFlags.Const);
  return isRebound || (holder.name && nameText(holder.name) === undefined) ? undefined : holder;
}

/** The functions with no body among the children of a node, by name. */
const signaturesIn = weakly((parent: ts.Node): ReadonlyMap<string | undefined, readonly ts.Node[]> => {
  const byName = new Map<string | undefined, ts.Node[]>();
  parent.forEachChild((child) => {
    if (ts.isFunctionLike(child) && !(child as ts.FunctionLikeDeclaration).body)
      addToGroup(byName, nameText(child.name), child);
  });
  return byName;
});

/** Decides whether anything depends on a function's parameter types, beyond passing it arguments. */
export class Signatures extends Service {
  readonly #calls = new Map<ts.Node, readonly Call[] | undefined>();
  readonly #sieves = new Map<readonly Mention[], Sieve<Mention, ts.Node>>();

  /** The calls of a function whose parameters may be widened, or `undefined` if they may not. */
  callsIfFree(fn: ts.SignatureDeclaration): readonly Call[] | undefined {
    return remember(this.#calls, fn, () => {
      const holder = changeableHolderOf(fn);
      if (!holder || usesArguments(fn) || this.#isOverloadedOrOverridden(fn, holder)) return undefined;
      const calls: Call[] = [];
      for (const mention of this.#mentionsOf(holder)) {
        const use = this.#useAt(mention, holder);
        if (!use) return undefined;
        if (use !== true) calls.push(use);
      }
      const probes = this.analysis.get(TypeProbes);
      const isShown = isMember(holder) && !isPrivate(holder);
      return isShown && (probes.reaches(holder, "identity") || probes.reaches(holder, "indexing")) ? undefined : calls;
    });
  }

  /** Whether a test or a component that the program does not hold may depend on them. */
  mayMatterOutside(fn: ts.SignatureDeclaration): boolean {
    const holder = namedHolderOf(fn) ?? fn;
    const names = this.analysis.get(ProjectIndex).namesOf(holder);
    const isDefault = !isMember(holder) && isDefaultExport(holder);
    return [...names, ...(isDefault ? ["default"] : [])].some((name) =>
      this.analysis.get(Outsiders).mayHandle(holder, name),
    );
  }

  #isOverloadedOrOverridden(fn: ts.SignatureDeclaration, holder: ts.NamedDeclaration): boolean {
    const signatures = isFunctionLiteral(fn) ? [] : (signaturesIn(fn.parent).get(nameText(fn.name)) ?? []);
    if (signatures.some((other) => other !== fn && other.kind === fn.kind)) return true;
    if (!ts.isClassElement(holder) || !ts.isClassLike(holder.parent)) return false;
    const { below } = this.analysis.get(Heritage).lineageOf(holder, nameText(holder.name) ?? "");
    return below.length > 0;
  }

  #mentionsOf(holder: ts.NamedDeclaration): readonly Mention[] {
    const file = holder.getSourceFile();
    const isLocal = isModuleScoped(holder) || (isPrivate(holder) && !hasModifier(holder, ts.SyntaxKind.PrivateKeyword));
    return this.analysis
      .get(ProjectIndex)
      .namesOf(holder)
      .flatMap((name) => {
        if (isLocal) return this.#among(mentionsIn(file).names.get(name) ?? [], holder);
        const mentions = this.analysis.get(Mentions);
        return this.#among(mentions.everywhere(name), holder).filter(mentions.meeting(file));
      });
  }

  /** Many classes have a method of one name. */
  #among(mentions: readonly Mention[], holder: ts.NamedDeclaration): readonly Mention[] {
    if (!isMember(holder)) return mentions;
    const sieve = remember(
      this.#sieves,
      mentions,
      () => new Sieve(this.analysis, mentions, (name) => this.#membersAt(name)),
    );
    return sieve.search(() => [holder]).flat();
  }

  /** The only members for which `#useAt` can give other than `true`, where that is plain. */
  #membersAt(name: Mention): readonly ts.Node[] | undefined {
    const { parent } = name;
    if (ts.isPropertyAccessExpression(parent) && parent.name === name) {
      const type = this.analysis.checker.getTypeAtLocation(parent.expression);
      return this.analysis.get(Shapes).declarationsOf(type, name.text);
    }
    const isMethod = ts.isMethodSignature(parent) || (ts.isMethodDeclaration(parent) && ts.isClassLike(parent.parent));
    return isMethod && parent.name === name && !this.#hasOpenParameter(parent) ? [] : undefined;
  }

  /** A call, `true` for a mention that does no harm, or `false`. */
  #useAt(name: Mention, holder: ts.NamedDeclaration): Call | boolean {
    const { parent } = name;
    if (name === holder.name || isImportOrExport(parent)) return true;
    if (ts.isLiteralTypeNode(parent)) {
      return !ts.isIndexedAccessTypeNode(parent.parent) || !this.#has(parent.parent.objectType, holder);
    }
    // `spyOn(service, "send")` takes the method's type.
    if (ts.isStringLiteralLike(name) && isCall(parent)) {
      return !parent.arguments?.some((each) => each !== name && this.#has(each, holder));
    }
    if (isMember(parent) && (parent as ts.NamedDeclaration).name === name && isMember(holder)) {
      return this.#allowsNamesake(parent, holder);
    }
    if (ts.isBindingElement(parent) && (parent.propertyName ?? parent.name) === name) {
      return !this.#has(parent.parent, holder);
    }
    const isLastName =
      (isAccess(parent) && parent.expression !== name) || (ts.isQualifiedName(parent) && parent.right === name);
    if (!isLastName && (isMember(holder) || !isReference(name))) return true;
    const reference = isLastName ? parent : name;
    if (ts.isClassDeclaration(holder) && isHarmlessUseOfClass(reference)) return true;
    return !this.#refersTo(reference, name, holder) || this.#useOf(reference, holder);
  }

  #refersTo(reference: ts.Node, name: Mention, holder: ts.NamedDeclaration): boolean {
    const index = this.analysis.get(ProjectIndex);
    if (!ts.isPropertyAccessExpression(reference)) return index.refersTo(name, holder);
    const { expression } = reference;
    if (isMember(holder)) {
      const isInModule = (index.staticSymbolOf(expression)?.flags ?? 0) & ts.SymbolFlags.ValueModule;
      return !(isInModule && !isStatic(holder)) && this.#has(expression, holder);
    }
    const symbol = index.staticSymbolOf(reference);
    return symbol ? !!symbol.declarations?.includes(holder) : index.refersTo(name, holder);
  }

  #useOf(reference: ts.Node, holder: ts.NamedDeclaration): Call | boolean {
    const user = reference.parent;
    const destinations = this.analysis.get(Destinations);
    if (isCall(user) && user.expression === reference) return user;
    if (ts.isTypeQueryNode(user) || ts.isQualifiedName(user)) return false;
    if (!ts.isPropertyAccessExpression(user))
      return ts.isJsxOpeningLikeElement(user) || destinations.isDeclared(reference);
    if (ts.isClassDeclaration(holder)) return true;
    const { text } = user.name;
    return text === "bind"
      ? destinations.isDeclared(user.parent)
      : text === "call" || text === "name" || text === "length";
  }

  /** A method takes its parameter types from the one it stands in for, and a function property is compared strictly. */
  #allowsNamesake(namesake: ts.Node, holder: ts.NamedDeclaration): boolean {
    if (isPrivate(holder)) return true;
    const { parent } = namesake;
    const isStrict = !ts.isMethodDeclaration(holder);
    if (!ts.isObjectLiteralExpression(parent)) {
      const isField = ts.isPropertyDeclaration(namesake) || ts.isPropertySignature(namesake);
      return !(isStrict && isField) && !this.#hasOpenParameter(namesake);
    }
    if (isStrict) return false;
    const expected = this.analysis.checker.getContextualType(parent);
    const declarations = expected
      ? this.analysis.get(Shapes).declarationsOf(expected, nameText(holder.name) ?? "")
      : [];
    return !declarations.includes(holder);
  }

  /** `{ send(to: T): void }` infers `T` from whatever is passed for it. */
  #hasOpenParameter(member: ts.Node): boolean {
    const isOpen = ({ type }: ts.ParameterDeclaration): boolean =>
      !!type && !!(this.analysis.checker.getTypeFromTypeNode(type).flags & ts.TypeFlags.Instantiable);
    const signature = ts.isFunctionLike(member) ? member : (member as Partial<ts.PropertySignature>).type;
    return !!signature && ts.isFunctionLike(signature) && signature.parameters.some(isOpen);
  }

  #has(node: ts.Node, holder: ts.NamedDeclaration): boolean {
    const type = this.analysis.checker.getTypeAtLocation(node);
    return this.analysis
      .get(Shapes)
      .declarationsOf(type, nameText(holder.name) ?? "")
      .includes(holder);
  }
}

function isImportOrExport(node: ts.Node): boolean {
  return ts.isImportOrExportSpecifier(node) || ts.isImportClause(node) || ts.isExportAssignment(node);
}

function isHarmlessUseOfClass({ parent }: ts.Node): boolean {
  const isInstanceOf = ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword;
  return isInstanceOf || ts.isTypeReferenceNode(parent) || ts.isExpressionWithTypeArguments(parent);
}

function usesArguments(fn: ts.Node): boolean {
  if (!mentionsIn(fn.getSourceFile()).names.has("arguments")) return false;
  return contains(fn, (node) => isReference(node) && node.text === "arguments");
}
