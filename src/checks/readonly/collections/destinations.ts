import ts from "#typescript";
import { Service } from "../../../program/analysis.js";
import { nameText } from "../../../program/syntax/names.js";
import { contains, isAccess, isCall, isFunctionLiteral, type Call } from "../../../program/syntax/nodes.js";
import { parametersOf } from "../../../program/syntax/units.js";
import { isAssignmentTarget, referencesTo, variableOf } from "../../../program/syntax/variables.js";
import { weakly } from "../../../support/memo.js";
import { isModuleScoped } from "../program/project-index.js";

const { SyntaxKind } = ts;

/** Tells the places whose type is written down from those whose type is inferred from what is put there. */
export class Destinations extends Service {
  readonly #checker = this.analysis.checker;

  /** The parameter that takes an argument, in the signature that the call resolves to. */
  parameterFor(call: Call, argument: ts.Node): ts.ParameterDeclaration | undefined {
    const position = call.arguments?.findIndex((each) => each === argument) ?? -1;
    if (position < 0 || call.arguments?.slice(0, position).some(ts.isSpreadElement)) return undefined;
    const declaration = this.#checker.getResolvedSignature(call)?.declaration;
    if (!declaration || ts.isJSDocSignature(declaration)) return undefined;
    const parameters = parametersOf(declaration);
    const last = parameters.at(-1);
    return parameters[position] ?? (last?.dotDotDotToken ? last : undefined);
  }

  /** The type parameters that a call infers from its arguments. */
  inferredBy(call: Call, parameter: ts.ParameterDeclaration): readonly ts.TypeParameterDeclaration[] {
    return call.typeArguments ? [] : typeParametersOf(parameter.parent);
  }

  /** Whether the value, or the literal around it, goes where a declared type takes over from its own. */
  isDeclared(value: ts.Node): boolean {
    const node = outermostLiteral(value);
    const { parent } = node;
    if (isCall(parent)) {
      const parameter = this.parameterFor(parent, node);
      return !!parameter?.type && !this.#isInferredFrom(parameter.type, this.inferredBy(parent, parameter), node);
    }
    if (ts.isJsxAttributes(node)) {
      const element = parent as ts.JsxOpeningLikeElement;
      const declaration = this.#checker.getResolvedSignature(element)?.declaration;
      return !!element.typeArguments || !declaration || typeParametersOf(declaration).length === 0;
    }
    if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent)) {
      return !!ts.findAncestor(parent, ts.isFunctionLike)?.type;
    }
    if (ts.isBinaryExpression(parent)) {
      const { left, operatorToken } = parent;
      if (operatorToken.kind !== SyntaxKind.EqualsToken || left === node || !isStatementLevel(parent)) return false;
      const declaration = variableOf(left)?.declaration;
      return declaration ? !!(declaration as ts.VariableDeclaration).type : isAccess(left);
    }
    const isDeclaration =
      ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent) || ts.isParameter(parent);
    return isDeclaration && parent.initializer === node && !!parent.type;
  }

  /** Whether nothing else can come to have the type of this value: it is only read, or handed to declared places. */
  keepsItsType(value: ts.Node, hops = 3): boolean {
    const node = outermostLiteral(value);
    const { parent } = node;
    if (this.isDeclared(node) || ts.isExpressionStatement(parent)) return true;
    const isLocal =
      ts.isVariableDeclaration(parent) && parent.parent.flags & ts.NodeFlags.Const && isModuleScoped(parent);
    const variable = isLocal ? variableOf(parent.name) : undefined;
    if (!variable || hops === 0 || isQueried(variable.declaration)) return false;
    return referencesTo(variable).every((reference) => {
      let read: ts.Node = reference;
      while (isAccess(read.parent) && read.parent.expression === read) read = read.parent;
      if (read === reference) return this.keepsItsType(reference, hops - 1);
      return value.parent === parent || (!isAssignmentTarget(read) && !isCall(read.parent));
    });
  }

  /** A function argument tells only its result to a callback type whose parameters are already known. */
  #isInferredFrom(type: ts.TypeNode, inferred: readonly ts.TypeParameterDeclaration[], argument: ts.Node): boolean {
    const isPlain = !ts.isObjectLiteralExpression(argument) && !ts.isArrayLiteralExpression(argument);
    const parts = ts.isFunctionTypeNode(type) && isPlain && !isFunctionLiteral(argument) ? type.parameters : [type];
    return parts.some((part) => mentionsAny(part, inferred));
  }
}

/** A constructor has those of its class. */
export function typeParametersOf(generic: ts.Node): readonly ts.TypeParameterDeclaration[] {
  const holder = ts.isConstructorDeclaration(generic) ? generic.parent : generic;
  return (holder as Partial<ts.ClassDeclaration>).typeParameters ?? [];
}

export function mentionsAny(type: ts.Node, parameters: readonly ts.TypeParameterDeclaration[]): boolean {
  const names = parameters.map(({ name }): string | undefined => name.text);
  return contains(type, (node) => ts.isTypeReferenceNode(node) && names.includes(nameText(node.typeName)));
}

export function isStatementLevel({ parent }: ts.Node): boolean {
  return ts.isExpressionStatement(parent) || ts.isForStatement(parent);
}

const namesAfterTypeof = weakly((file: ts.SourceFile): ReadonlySet<string | undefined> => {
  return new Set([...file.text.matchAll(/\btypeof\s+([\p{ID_Continue}$]+)/gu)].map(([, name]) => name));
});

/** Whether a `typeof` in a type names the variable. */
export function isQueried(declaration: ts.Node): boolean {
  const name = nameText((declaration as ts.NamedDeclaration).name);
  const scope = ts.isParameter(declaration)
    ? declaration.parent
    : ts.findAncestor(declaration, (node) => ts.isFunctionLike(node) || ts.isSourceFile(node));
  if (!scope || !namesAfterTypeof(declaration.getSourceFile()).has(name)) return false;
  return contains(scope, (node) => ts.isTypeQueryNode(node) && node.exprName.getText().split(".")[0] === name);
}

export function outermostLiteral(value: ts.Node): ts.Node {
  let node = value;
  for (;;) {
    const { parent } = node;
    const isPart =
      ts.isParenthesizedExpression(parent) ||
      ts.isArrayLiteralExpression(parent) ||
      ts.isObjectLiteralExpression(parent) ||
      ts.isPropertyAssignment(parent) ||
      ts.isShorthandPropertyAssignment(parent) ||
      ts.isSpreadAssignment(parent) ||
      ts.isJsxAttributes(parent) ||
      ts.isJsxAttribute(parent) ||
      ts.isJsxSpreadAttribute(parent) ||
      (ts.isJsxExpression(parent) && ts.isJsxAttribute(parent.parent)) ||
      (ts.isConditionalExpression(parent) && parent.condition !== node);
    if (!isPart) return node;
    node = parent;
  }
}
