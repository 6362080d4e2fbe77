import ts from "#typescript";
import { Service } from "../../program/analysis.js";
import { nameText } from "../../program/syntax/names.js";
import { isAccess, isCall, isStatic, type Access, type Call } from "../../program/syntax/nodes.js";
import { thisParameterOf } from "../../program/syntax/units.js";
import { isReassigned, referencesTo, variableOf, type Variable } from "../../program/syntax/variables.js";
import { remember } from "../../support/memo.js";
import { thisContainerOf } from "./members.js";
import { ProjectIndex } from "./program/project-index.js";
import { isMapped, isUntyped, Shapes } from "./shapes.js";

const { SyntaxKind, TypeFlags } = ts;

/** A chain of variables and accesses that is longer than this is left to the checker. */
const DEEPEST = 24;

/**
 * The type of an expression as far as annotations give it, before narrowing and with type arguments left open. The
 * checker's own answer may take the inference of a whole function, which in a library of generic types takes seconds.
 */
export class DeclaredTypes extends Service {
  readonly #checker = this.analysis.checker;
  readonly #shapes = this.analysis.get(Shapes);
  readonly #guarded = new Map<Variable, boolean>();

  of(node: ts.Expression, depth = 0): ts.Type | undefined {
    if (depth > DEEPEST) return undefined;
    if (ts.isParenthesizedExpression(node) || ts.isNonNullExpression(node)) return this.of(node.expression, depth + 1);
    if (ts.isAssertionExpression(node)) {
      return ts.isConstTypeReference(node.type) ? undefined : this.#checker.getTypeFromTypeNode(node.type);
    }
    if (ts.isLiteralExpression(node)) return this.#checker.getTypeAtLocation(node);
    if (ts.isIdentifier(node)) return this.#ofName(node, depth);
    if (isAccess(node)) return this.#ofAccess(node, depth);
    if (isCall(node)) return this.#ofCall(node, depth);
    if (node.kind !== SyntaxKind.ThisKeyword) return undefined;
    const member = thisContainerOf(node);
    const annotation = member && thisParameterOf(member)?.type;
    if (annotation) return this.#checker.getTypeFromTypeNode(annotation);
    return member && ts.isClassLike(member.parent) && !isStatic(member)
      ? this.#shapes.instanceTypeOf(member.parent)
      : undefined;
  }

  #ofName(name: ts.Identifier, depth: number): ts.Type | undefined {
    const variable = variableOf(name);
    const type = variable && this.#ofDeclaration(variable.declaration, depth);
    if (!variable || !type) return undefined;
    const isInferred = !(variable.declaration as ts.VariableDeclaration).type;
    if (isInferred && isUntyped(type) && isReassigned(variable)) return undefined;
    return this.#checker.isArrayType(type) || !this.#isGuarded(variable) ? type : undefined;
  }

  /**
   * Whether `instanceof` or a type guard may narrow the variable to a type that its annotation does not mention.
   * @assumePure it only remembers its answers
   */
  #isGuarded(variable: Variable): boolean {
    const guards = ({ parent }: ts.Node): boolean => {
      if (ts.isBinaryExpression(parent)) return parent.operatorToken.kind === SyntaxKind.InstanceOfKeyword;
      if (!ts.isCallExpression(parent)) return false;
      const isAssertion = ts.isExpressionStatement(parent.parent);
      if (!isAssertion && !isCondition(parent)) return false;
      const signatures = this.signaturesOf(parent.expression, DEEPEST - 4);
      // An assertion has to be annotated, while a guard may be inferred.
      const narrows = ({ declaration }: ts.Signature): boolean =>
        declaration?.type ? ts.isTypePredicateNode(declaration.type) : !isAssertion;
      return signatures ? signatures.some(narrows) : !isAssertion;
    };
    return remember(this.#guarded, variable, () => {
      // `log.add(log)` leads back here.
      this.#guarded.set(variable, false);
      return referencesTo(variable).some(guards);
    });
  }

  #ofDeclaration(declaration: ts.Node, depth: number): ts.Type | undefined {
    if (ts.isBindingElement(declaration)) {
      const { parent, propertyName, name, dotDotDotToken } = declaration;
      const whole =
        ts.isObjectBindingPattern(parent) && !dotDotDotToken
          ? this.#ofDeclaration(parent.parent, depth + 1)
          : undefined;
      return whole && this.#ofMember(whole, nameText(propertyName ?? name));
    }
    if (!ts.isVariableDeclaration(declaration) && !ts.isParameter(declaration)) return undefined;
    if (declaration.type) return this.#checker.getTypeFromTypeNode(declaration.type);
    if (ts.isParameter(declaration)) return undefined;
    const loop = declaration.parent.parent;
    if (ts.isForOfStatement(loop)) {
      const list = this.of(loop.expression, depth + 1);
      return list && this.#checker.isArrayType(list) ? this.#known(this.#shapes.typeArgumentsOf(list)[0]) : undefined;
    }
    const type = declaration.initializer && this.of(declaration.initializer, depth + 1);
    return type && !(declaration.parent.flags & ts.NodeFlags.Const)
      ? this.#checker.getBaseTypeOfLiteralType(type)
      : type;
  }

  #ofAccess(access: Access, depth: number): ts.Type | undefined {
    const whole = this.of(access.expression, depth + 1);
    const key = ts.isPropertyAccessExpression(access) ? access.name : access.argumentExpression;
    const isNamed = ts.isPropertyAccessExpression(access) || ts.isLiteralExpression(key);
    return whole && this.#ofMember(whole, isNamed ? nameText(key) : undefined);
  }

  #ofMember(whole: ts.Type, name: string | undefined): ts.Type | undefined {
    if (whole.flags & TypeFlags.Any) return whole;
    const objects = this.#shapes.objectsIn(whole);
    if (objects.length !== 1) return undefined;
    const member = name === undefined ? undefined : this.#shapes.propertiesOf(objects[0]).get(name);
    if (!member) return this.#known(this.#checker.getIndexInfosOfType(objects[0])[0]?.type);
    const { type, initializer } = (member.valueDeclaration ?? {}) as Partial<ts.PropertyDeclaration>;
    const isInferred = !type && initializer && !isMapped(objects[0]);
    if (isInferred)
      return ts.isNewExpression(initializer) || ts.isAssertionExpression(initializer)
        ? this.#known(this.of(initializer, DEEPEST - 2))
        : undefined;
    const result = this.#checker.getTypeOfSymbol(member);
    return result.flags & TypeFlags.Unknown ? undefined : this.#known(result);
  }

  #ofCall(call: Call, depth: number): ts.Type | undefined {
    const { expression: callee } = call;
    if (ts.isNewExpression(call)) {
      const symbol = this.analysis.get(ProjectIndex).staticSymbolOf(callee);
      const isType = symbol && symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface);
      return isType ? this.#checker.getDeclaredTypeOfSymbol(symbol) : undefined;
    }
    const signatures = this.signaturesOf(callee, depth);
    if (!signatures?.every(({ declaration }) => declaration?.type)) return undefined;
    const [result, ...others] = signatures.map((signature) => this.#checker.getReturnTypeOfSignature(signature));
    return others.every((other) => other === result) ? this.#known(result) : undefined;
  }

  signaturesOf(callee: ts.Expression, depth = 0): readonly ts.Signature[] | undefined {
    const symbol = this.analysis.get(ProjectIndex).staticSymbolOf(callee);
    const type = symbol ? this.#ofFunction(symbol) : this.#ofMethod(callee, depth);
    return type && this.#checker.getSignaturesOfType(this.#checker.getNonNullableType(type), ts.SignatureKind.Call);
  }

  #ofMethod(callee: ts.Expression, depth: number): ts.Type | undefined {
    if (!ts.isPropertyAccessExpression(callee)) return undefined;
    const { expression, name } = callee;
    const isGlobal = ts.isIdentifier(expression) && !variableOf(expression);
    const whole = isGlobal ? this.#checker.getTypeAtLocation(expression) : this.of(expression, depth + 1);
    return whole && this.#ofMember(this.#checker.getApparentType(whole), name.text);
  }

  #ofFunction(symbol: ts.Symbol): ts.Type | undefined {
    const { type, initializer } = (symbol.valueDeclaration ?? {}) as Partial<ts.VariableDeclaration>;
    const isSpelled = symbol.flags & ts.SymbolFlags.Function || type || (initializer && ts.isFunctionLike(initializer));
    return isSpelled ? this.#checker.getTypeOfSymbol(symbol) : undefined;
  }

  /** A type parameter that was left open, or a mapping of one, says nothing of the value. */
  #known(type: ts.Type | undefined): ts.Type | undefined {
    const isOpen = (part: ts.Type): boolean => {
      if (part.isUnionOrIntersection()) return part.types.some(isOpen);
      if (!isMapped(part)) return (part.flags & TypeFlags.Instantiable) !== 0;
      return this.#checker.getIndexInfosOfType(part).length === 0 && this.#shapes.isGeneric(part);
    };
    return type && !isOpen(type) ? type : undefined;
  }
}

function isCondition({ parent }: ts.Node): boolean {
  if (ts.isParenthesizedExpression(parent)) return isCondition(parent);
  const isTest =
    ts.isIfStatement(parent) || ts.isConditionalExpression(parent) || ts.isIterationStatement(parent, false);
  return (
    isTest || ts.isPrefixUnaryExpression(parent) || ts.isBinaryExpression(parent) || ts.isVariableDeclaration(parent)
  );
}
