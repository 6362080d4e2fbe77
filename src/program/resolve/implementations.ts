import ts from "#typescript";
import { Service } from "../analysis.js";
import type { Changes } from "../edits/changes.js";
import { Memory, type AnswerKind } from "../edits/memory.js";
import { ModuleGraph } from "../modules/module-graph.js";
import { memberKey } from "../syntax/keys.js";
import { initializerOf, isPrivate, isStatic, ownerOf, unwrap } from "../syntax/nodes.js";
import { holderOf, parametersOf, type Unit } from "../syntax/units.js";
import { fixedUnit, variableOf } from "../syntax/variables.js";
import { Classes, kindOf, type MemberKind } from "./classes.js";
import { isImport } from "./declarations.js";
import { Sources } from "./sources.js";
import { Types } from "./types.js";

const implementedBy = (kind: MemberKind): AnswerKind<readonly ts.Node[]> => ({
  survives: (analysis, declaration, _, changes) =>
    !analysis.get(Implementations).mayHaveGrown(declaration, kind, changes),
});

const IMPLEMENTED_BY = { call: implementedBy("call"), get: implementedBy("get"), set: implementedBy("set") };
const DECLARED_AS: AnswerKind<readonly ts.Node[]> = {};

/** Finds all the code in the program that may stand behind a member of an interface or class. */
export class Implementations extends Service {
  readonly #classes = this.analysis.get(Classes);
  readonly #memory = this.analysis.get(Memory);
  readonly #sources = this.analysis.get(Sources);
  readonly #types = this.analysis.get(Types);

  /** Members and assignments, the declaration itself among them if it has code. */
  of(declaration: ts.Node, kind: MemberKind): readonly ts.Node[] {
    return this.#remember(IMPLEMENTED_BY[kind], declaration, () => {
      const key = keyOf(declaration);
      if (key === undefined) return [];
      return this.#sources.membersNamed(key).filter((candidate) => this.#supplies(candidate, declaration, key, kind));
    });
  }

  /** Whether edits may have given the member a further implementation. */
  mayHaveGrown(declaration: ts.Node, kind: MemberKind, { newMembers, retypedKeys }: Changes): boolean {
    const key = keyOf(declaration);
    if (key === undefined) return false;
    // The files that import an edited one may be many, too many to ask the checker about in advance.
    return (
      retypedKeys.has(key) ||
      !!newMembers.get(key)?.some(({ member }) => this.#supplies(member, declaration, key, kind))
    );
  }

  /** The members of interfaces and base classes that a function implements. */
  signaturesOf(unit: Unit): readonly ts.Node[] {
    const holder = holderOf(unit);
    const key = ts.isClassElement(holder) || ts.isObjectLiteralElement(holder) ? memberKey(holder.name) : undefined;
    return key === undefined ? [] : this.declaredAs(holder, key);
  }

  /** The members of other types that a member or an assignment is written to supply. */
  declaredAs(member: ts.Node, key: string): readonly ts.Node[] {
    return this.#remember(DECLARED_AS, member, () => {
      const types = this.#types;
      if (ts.isBinaryExpression(member)) return types.memberAt(member.left, key)?.declarations ?? [];
      const owner = ownerOf(member);
      if (ts.isObjectLiteralExpression(owner)) {
        const expected = types.alternatives(types.expectedAt(owner));
        return expected.flatMap((type) => types.property(type, key)?.declarations ?? []);
      }
      return [...this.#classes.supertypes(owner)]
        .flatMap((type) => (type === owner ? [] : [...((type as Partial<ts.InterfaceDeclaration>).members ?? [])]))
        .filter((other) => memberKey(other.name) === key && !isStatic(other));
    });
  }

  /** The answer depends on the members that were found, and not on those that were turned down. */
  #remember(kind: AnswerKind<readonly ts.Node[]>, node: ts.Node, find: () => readonly ts.Node[]): readonly ts.Node[] {
    const memory = this.#memory;
    return memory.remember(kind, node, () => {
      // A copy, since an edit moves the answer to new nodes, and the list may be the compiler's own.
      const members = [...memory.tracking(undefined, find)];
      for (const member of members) memory.dependOn(member);
      return members;
    });
  }

  #supplies(candidate: ts.Node, declaration: ts.Node, key: string, kind: MemberKind): boolean {
    if (kindOf(candidate) !== kind) return false;
    if (candidate === declaration) return true;
    if (ts.isBinaryExpression(candidate)) {
      return this.#canName(candidate, declaration) && this.declaredAs(candidate, key).includes(declaration);
    }
    if (isPrivate(declaration as ts.NamedDeclaration) || isPrivate(candidate as ts.NamedDeclaration)) return false;
    return this.#implementsByName(candidate, declaration, key) || this.#fitsByShape(candidate, declaration, key);
  }

  #implementsByName(candidate: ts.Node, declaration: ts.Node, key: string): boolean {
    const owner = ownerOf(candidate);
    if (!this.#canName(candidate, declaration)) return false;
    if (!ts.isObjectLiteralExpression(owner)) return this.#classes.supertypes(owner).has(ownerOf(declaration));
    // The type that a literal is expected to have is dear to ask for, and most namesakes are plain data.
    if (!spellsFunction(candidate) && !this.#mayBeWhole(owner, ownerOf(declaration))) return false;
    const supplied = this.declaredAs(candidate, key).map(ownerOf);
    return supplied.some((type) => type !== owner && this.#classes.supertypes(type).has(ownerOf(declaration)));
  }

  /** Whether any type in the candidate's file can come from the declaration's. */
  #canName(candidate: ts.Node, declaration: ts.Node): boolean {
    const file = declaration.getSourceFile();
    if (file.isDeclarationFile || ts.findAncestor(declaration, ts.isModuleDeclaration)) return true;
    return this.analysis.get(ModuleGraph).sees(candidate.getSourceFile(), file);
  }

  #mayBeWhole(literal: ts.ObjectLiteralExpression, wanted: ts.Node): boolean {
    if (literal.properties.some(ts.isSpreadAssignment) || ts.isAssertionExpression(literal.parent)) return true;
    if (ts.isVariableDeclaration(literal.parent)) return true;
    const keys = new Set(literal.properties.map(({ name }) => memberKey(name)));
    const members: readonly ts.Node[] = (wanted as Partial<ts.InterfaceDeclaration>).members ?? [];
    return members.every((member) => {
      const { name, questionToken } = member as ts.TypeElement;
      const isRequired = name !== undefined && ts.isIdentifier(name) && !questionToken && !isStatic(member);
      return !isRequired || keys.has(name.text);
    });
  }

  /** Types match by shape, but namesakes abound: a match counts only where some file can see both. */
  #fitsByShape(candidate: ts.Node, declaration: ts.Node, key: string): boolean {
    const [owner, wanted] = [ownerOf(candidate), ownerOf(declaration)];
    if (!ts.isInterfaceDeclaration(wanted) && !ts.isTypeLiteralNode(wanted)) return false;
    // Any class with a getter of that name would fit a bag of options.
    if (ts.isClassLike(owner) && ts.isAccessor(candidate) && isAllOptional(wanted)) return false;
    if (!this.#hasRequiredMembers(owner, wanted) || !this.#areSeenTogether(owner, wanted)) return false;
    const isLiteral = ts.isObjectLiteralExpression(owner);
    if (isLiteral && this.declaredAs(candidate, key).some((other) => ownerOf(other) !== owner)) return false;
    // A literal in an intersection is only a part of what a value must be.
    const whole = ts.isIntersectionTypeNode(wanted.parent) ? wanted.parent : wanted;
    const [source, target] = [this.#instanceType(owner), this.#types.of(whole)];
    if (!source || !target) return false;
    if (isGeneric(owner) || isGeneric(wanted)) return this.#hasAllProperties(source, target, key);
    return this.#types.isAssignable(source, target) ?? true;
  }

  #hasRequiredMembers(owner: ts.Node, wanted: ts.InterfaceDeclaration | ts.TypeLiteralNode): boolean {
    const members: readonly ts.NamedDeclaration[] = ts.isObjectLiteralExpression(owner)
      ? owner.properties
      : this.#classes.lineage(owner as ts.ClassLikeDeclaration).flatMap(({ members }) => members);
    // A spread, a constructor's parameter properties and a foreign base may each supply more.
    const isOpen = members.some(({ name }) => !name) || (ts.isClassLike(owner) && this.#classes.hasForeignBase(owner));
    const byKey = new Map(members.map((member) => [memberKey(member.name), member]));
    const required = wanted.members.filter((member) => member.name && !member.questionToken);
    return required.every((member) => {
      const own = byKey.get(memberKey(member.name));
      return own ? !needsMoreArguments(own, member) : isOpen && !ts.isMethodSignature(member);
    });
  }

  /** Generic types cannot be compared without their arguments, so names must do, and whether `key` is a function. */
  #hasAllProperties(source: ts.Type, target: ts.Type, key: string): boolean {
    const types = this.#types;
    const names = new Set(types.properties(source).map(({ escapedName }) => escapedName));
    if (!types.requiredProperties(target).every(({ escapedName }) => names.has(escapedName))) return false;
    const [given, wanted] = [source, target].map((type) => {
      const member = types.property(type, key);
      return member && types.ofSymbol(member);
    });
    const isOpen = types.alternatives(given).some(({ flags }) => flags & ts.TypeFlags.Instantiable);
    return types.callSignatures(wanted).length === 0 || isOpen || types.mayBeFunction(given);
  }

  #areSeenTogether(a: ts.Node, b: ts.Node): boolean {
    const [one, other] = [a.getSourceFile(), b.getSourceFile()];
    return one === other || this.analysis.get(ModuleGraph).shareUser(one, other);
  }

  #instanceType(owner: ts.Node): ts.Type | undefined {
    const type = this.#types.of(owner);
    const symbol = type?.getSymbol();
    if (ts.isClassLike(owner)) return symbol && this.#types.ask((checker) => checker.getDeclaredTypeOfSymbol(symbol));
    // Widened, a literal may have more properties than the target.
    return type && this.#types.ask((checker) => checker.getWidenedType(type));
  }
}

function keyOf(declaration: ts.Node): string | undefined {
  return isStatic(declaration) ? undefined : memberKey((declaration as ts.NamedDeclaration).name);
}

function isAllOptional({ members }: ts.InterfaceDeclaration | ts.TypeLiteralNode): boolean {
  return members.every(({ questionToken }) => questionToken);
}

function isGeneric(node: ts.Node): boolean {
  return ts.findAncestor(node, (outer) => !!(outer as Partial<ts.InterfaceDeclaration>).typeParameters) !== undefined;
}

function needsMoreArguments(method: ts.Node, signature: ts.Node): boolean {
  if (!ts.isMethodDeclaration(method) || !ts.isMethodSignature(signature)) return false;
  const given = parametersOf(signature);
  const needed = parametersOf(method).filter(
    (node) => !(node.questionToken ?? node.initializer ?? node.dotDotDotToken),
  );
  return needed.length > given.length && !given.some(({ dotDotDotToken }) => dotDotDotToken);
}

/** Whether the member is a function as written, or names a function or an import. */
function spellsFunction(member: ts.Node): boolean {
  if (ts.isAccessor(member)) return false;
  const value = initializerOf(member);
  const written = value ? unwrap(value) : member;
  const declaration = ts.isIdentifier(written) ? variableOf(written)?.declaration : written;
  return !!declaration && (ts.isFunctionLike(declaration) || isImport(declaration) || !!fixedUnit(declaration));
}
