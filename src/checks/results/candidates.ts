// A cheap first test of whether a function or a call can give a Result.
import { isSymbolFlagSet, isTypeFlagSet } from "#ts-api-utils";
import ts from "#typescript";
import { Service } from "../../program/analysis.js";
import { Types } from "../../program/resolve/types.js";
import { isJavaScript } from "../../program/syntax/nodes.js";
import { alternativesOf, returnedExpressions } from "../../program/syntax/values.js";
import { isAssignmentOperator, isConst } from "../../program/syntax/variables.js";
import { remember } from "../../support/memo.js";
import { isOutcomeWord, mayMarkResult } from "./hand-written.js";
import { ResultTypes } from "./result-types.js";

/** Past this many declarations in a row the checker is asked instead, which keeps the stack short. */
const MAX_DEPTH = 40;

const PROMISES = new Set(["Promise", "PromiseLike"]);

/**
 * Rules out Results from what declarations say, since inferring a return type or resolving a call costs far more.
 * `false` is certain; `true` means "a Result, half of one, or the checker must be asked".
 */
export class ResultCandidates extends Service {
  readonly #answers = new Map<ts.Node | ts.Symbol, boolean>();
  readonly #callees = new Map<ts.Symbol, boolean>();
  readonly #types = this.analysis.get(Types);
  #depth = 0;

  mayReturn(fn: ts.SignatureDeclaration): boolean {
    return this.#cached(fn, () => {
      if (fn.type) return this.#mayBeType(fn.type);
      if (isJavaScript(fn)) return true;
      const { body, asteriskToken } = fn as ts.FunctionLikeDeclaration;
      if (!body || asteriskToken) return false;
      return returnedExpressions(body).some((returned) => this.mayBe(returned));
    });
  }

  mayBe(expression: ts.Expression): boolean {
    return alternativesOf(expression).some((value) => this.#mayBeValue(value));
  }

  #mayBeValue(node: ts.Expression): boolean {
    if (ts.isAwaitExpression(node)) return this.mayBe(node.expression);
    if (ts.isCallExpression(node)) return this.#mayGive(node.expression);
    if (ts.isTaggedTemplateExpression(node)) return this.#mayGive(node.tag);
    if (ts.isAssertionExpression(node)) {
      return ts.isConstTypeReference(node.type) ? this.mayBe(node.expression) : this.#mayBeType(node.type);
    }
    if (ts.isObjectLiteralExpression(node)) return node.properties.some(mayMark);
    if (ts.isNewExpression(node)) {
      const symbol = this.#types.symbolAt(node.expression);
      return !symbol || !isSymbolFlagSet(symbol, ts.SymbolFlags.Class) || this.#mayBeInstance(symbol);
    }
    if (ts.isIdentifier(node) || ts.isPropertyAccessExpression(node)) return this.#mayHold(node);
    if (ts.isBinaryExpression(node)) return isAssignmentOperator(node.operatorToken.kind);
    if (node.kind === ts.SyntaxKind.ThisKeyword) return this.#mayBeThis(node);
    return ts.isElementAccessExpression(node) || ts.isYieldExpression(node);
  }

  #mayHold(reference: ts.Identifier | ts.PropertyAccessExpression): boolean {
    const declarations = this.#types.symbolAt(reference)?.declarations ?? [];
    return declarations.some((declaration) => {
      if (ts.isGetAccessor(declaration)) return this.mayReturn(declaration);
      if (ts.isFunctionLike(declaration) || ts.isClassLike(declaration) || ts.isEnumMember(declaration)) return false;
      return this.#cached(declaration, () => this.#mayBeVariable(declaration));
    });
  }

  #mayBeVariable(declaration: ts.Declaration): boolean {
    if (isJavaScript(declaration)) return true;
    const { type, initializer } = declaration as ts.VariableDeclaration;
    // A guard may narrow `unknown` to anything.
    if (type) return type.kind === ts.SyntaxKind.UnknownKeyword || this.#mayBeType(type);
    const isFixed = ts.isVariableDeclaration(declaration) && isConst(declaration);
    return !isFixed || !initializer || this.mayBe(initializer);
  }

  #mayGive(callee: ts.Expression): boolean {
    if (callee.kind === ts.SyntaxKind.SuperKeyword || callee.kind === ts.SyntaxKind.ImportKeyword) return false;
    const symbol =
      ts.isIdentifier(callee) || ts.isPropertyAccessExpression(callee) ? this.#types.symbolAt(callee) : undefined;
    if (!symbol) return this.#mayBeCalledForOne(this.#types.of(callee));
    return remember(this.#callees, symbol, () => this.#mayBeCalledForOne(this.#types.ofSymbol(symbol)));
  }

  #mayBeCalledForOne(callee: ts.Type | undefined): boolean {
    if (callee && isTypeFlagSet(callee, ts.TypeFlags.Unknown)) return true;
    return this.#types
      .callSignatures(callee)
      .some(({ declaration }) => !declaration || ts.isJSDocSignature(declaration) || this.mayReturn(declaration));
  }

  #mayBeType(node: ts.TypeNode): boolean {
    if (ts.isParenthesizedTypeNode(node)) return this.#mayBeType(node.type);
    if (ts.isUnionTypeNode(node) || ts.isIntersectionTypeNode(node)) {
      return node.types.some((part) => this.#mayBeType(part));
    }
    if (ts.isTypeLiteralNode(node)) return node.members.some(mayMark);
    if (ts.isTypeReferenceNode(node)) return this.#mayBeReference(node);
    if (ts.isThisTypeNode(node)) return this.#mayBeThis(node);
    return !(
      ts.isToken(node) ||
      ts.isLiteralTypeNode(node) ||
      ts.isTemplateLiteralTypeNode(node) ||
      ts.isArrayTypeNode(node) ||
      ts.isTupleTypeNode(node) ||
      ts.isTypeOperatorNode(node) ||
      ts.isFunctionOrConstructorTypeNode(node) ||
      ts.isTypePredicateNode(node)
    );
  }

  #mayBeReference({ typeName, typeArguments }: ts.TypeReferenceNode): boolean {
    const symbol = this.#types.symbolAt(typeName);
    if (!symbol || isSymbolFlagSet(symbol, ts.SymbolFlags.Enum | ts.SymbolFlags.EnumMember)) return false;
    if (PROMISES.has(symbol.name)) return typeArguments?.some((argument) => this.#mayBeType(argument)) ?? false;
    if (isSymbolFlagSet(symbol, ts.SymbolFlags.Class | ts.SymbolFlags.Interface)) return this.#mayBeInstance(symbol);
    const alias = symbol.declarations?.find(ts.isTypeAliasDeclaration);
    if (!alias || this.analysis.settings.resultTypes.length > 0) return true;
    return this.#cached(alias, () => this.#mayBeType(alias.type));
  }

  #mayBeThis(node: ts.Node): boolean {
    const owner = ts.findAncestor(node, (around) => ts.isClassLike(around) || ts.isInterfaceDeclaration(around));
    const symbol = owner?.name && this.#types.symbolAt(owner.name);
    return !symbol || this.#mayBeInstance(symbol);
  }

  #mayBeInstance(symbol: ts.Symbol): boolean {
    return this.#cached(symbol, () => {
      const { checker } = this.analysis;
      const type = checker.getDeclaredTypeOfSymbol(symbol);
      if (isOutcomeWord(symbol.name) || this.analysis.get(ResultTypes).of(type)) return true;
      return checker
        .getPropertiesOfType(type)
        .some(({ name, valueDeclaration }) => name === "then" || (valueDeclaration && mayMark(valueDeclaration)));
    });
  }

  /** @assumePure the answers are only remembered */
  #cached(key: ts.Node | ts.Symbol, decide: () => boolean): boolean {
    const known = this.#answers.get(key);
    if (known !== undefined) return known;
    if (this.#depth >= MAX_DEPTH) return true;
    // A cycle meets this answer, which is the safe one.
    this.#answers.set(key, true);
    this.#depth++;
    const answer = decide();
    this.#depth--;
    this.#answers.set(key, answer);
    return answer;
  }
}

/** Whether a member of an object, class or interface could be the tag or the error of a Result. */
function mayMark(member: ts.Node): boolean {
  if (ts.isSpreadAssignment(member)) return true;
  const { name, type, initializer } = member as ts.PropertyDeclaration;
  if (!name || !(ts.isIdentifier(name) || ts.isStringLiteral(name))) return false;
  return name.text === "then" || mayMarkResult(name.text, wordIn(type ?? initializer));
}

/** The word in `"ok"`, `"ok" as const`, `Kind.Ok` and `typeof OK`. */
function wordIn(node: ts.Node | undefined): string | undefined {
  if (!node) return undefined;
  if (ts.isStringLiteralLike(node) || ts.isIdentifier(node)) return node.text;
  if (ts.isLiteralTypeNode(node)) return wordIn(node.literal);
  if (ts.isAssertionExpression(node)) return wordIn(node.expression);
  if (ts.isTypeReferenceNode(node)) return wordIn(node.typeName);
  if (ts.isTypeQueryNode(node)) return wordIn(node.exprName);
  if (ts.isQualifiedName(node)) return node.right.text;
  return ts.isPropertyAccessExpression(node) ? node.name.text : undefined;
}
