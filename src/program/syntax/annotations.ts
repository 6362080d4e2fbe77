import ts from "#typescript";
import { memberKey } from "./keys.js";
import { isStatic, unwrap } from "./nodes.js";
import { thisOwner } from "./units.js";
import { variableOf } from "./variables.js";

const { SyntaxKind } = ts;

/** Whether a written type allows primitives only, judged without the checker. */
export function isPrimitiveAnnotation(type: ts.TypeNode | undefined): boolean {
  switch (type?.kind) {
    case SyntaxKind.StringKeyword:
    case SyntaxKind.NumberKeyword:
    case SyntaxKind.BooleanKeyword:
    case SyntaxKind.BigIntKeyword:
    case SyntaxKind.SymbolKeyword:
    case SyntaxKind.UndefinedKeyword:
    case SyntaxKind.NeverKeyword:
    case SyntaxKind.LiteralType:
    case SyntaxKind.TemplateLiteralType:
    case SyntaxKind.TypePredicate:
      return true;
    case SyntaxKind.UnionType:
      return (type as ts.UnionTypeNode).types.every(isPrimitiveAnnotation);
    default:
      return false;
  }
}

export function isPrimitiveLiteral(node: ts.Node): boolean {
  switch (node.kind) {
    case SyntaxKind.StringLiteral:
    case SyntaxKind.NumericLiteral:
    case SyntaxKind.BigIntLiteral:
    case SyntaxKind.NoSubstitutionTemplateLiteral:
    case SyntaxKind.TemplateExpression:
    case SyntaxKind.TrueKeyword:
    case SyntaxKind.FalseKeyword:
    case SyntaxKind.NullKeyword:
    case SyntaxKind.PrefixUnaryExpression:
      return true;
    default:
      return false;
  }
}

const NUMERIC_OPERATORS: ReadonlySet<ts.SyntaxKind> = new Set([
  SyntaxKind.MinusToken,
  SyntaxKind.AsteriskToken,
  SyntaxKind.AsteriskAsteriskToken,
  SyntaxKind.SlashToken,
  SyntaxKind.PercentToken,
  SyntaxKind.AmpersandToken,
  SyntaxKind.BarToken,
  SyntaxKind.CaretToken,
  SyntaxKind.LessThanLessThanToken,
  SyntaxKind.GreaterThanGreaterThanToken,
  SyntaxKind.GreaterThanGreaterThanGreaterThanToken,
]);

/** Whether a computed key is surely a number, judged without the checker. */
export function looksNumeric(expression: ts.Expression, hops = 2): boolean {
  const node = unwrap(expression);
  if (ts.isNumericLiteral(node) || ts.isPostfixUnaryExpression(node) || ts.isPrefixUnaryExpression(node)) return true;
  if (ts.isPropertyAccessExpression(node) && node.name.text === "length") return true;
  if (ts.isBinaryExpression(node)) {
    const { kind } = node.operatorToken;
    if (kind === SyntaxKind.PlusToken) return looksNumeric(node.left, hops) && looksNumeric(node.right, hops);
    return NUMERIC_OPERATORS.has(kind);
  }
  if (ts.isConditionalExpression(node)) return looksNumeric(node.whenTrue, hops) && looksNumeric(node.whenFalse, hops);
  if (ts.isCallExpression(node)) return isMemberOfMath(node.expression);
  const declaration = hops > 0 ? annotatedDeclarationOf(node) : undefined;
  if (!declaration) return false;
  if (declaration.type) return declaration.type.kind === SyntaxKind.NumberKeyword;
  return declaration.initializer !== undefined && looksNumeric(declaration.initializer, hops - 1);
}

function isMemberOfMath(callee: ts.Expression): boolean {
  const holder = ts.isPropertyAccessExpression(callee) ? callee.expression : undefined;
  return holder !== undefined && ts.isIdentifier(holder) && holder.text === "Math" && !variableOf(holder);
}

/** Of a variable, or of a field that `this.name` reads in the class that declares it. */
function annotatedDeclarationOf(
  node: ts.Node,
): ts.VariableDeclaration | ts.ParameterDeclaration | ts.PropertyDeclaration | undefined {
  if (ts.isIdentifier(node)) {
    const declaration = variableOf(node)?.declaration;
    return declaration && (ts.isVariableDeclaration(declaration) || ts.isParameter(declaration))
      ? declaration
      : undefined;
  }
  if (!ts.isPropertyAccessExpression(node) || node.expression.kind !== SyntaxKind.ThisKeyword) return undefined;
  const owner = thisOwner(node);
  const holder = ts.isClassLike(owner) ? owner : owner.parent;
  if (!holder || !ts.isClassLike(holder)) return undefined;
  return holder.members
    .filter(ts.isPropertyDeclaration)
    .find((field) => memberKey(field.name) === node.name.text && isStatic(field) === isStatic(owner));
}

/** The keys that `holder[key]` may mean, where `key` is declared as a union of string literals. */
export function literalChoices(access: ts.Node): string[] | undefined {
  const key = ts.isElementAccessExpression(access) ? unwrap(access.argumentExpression) : undefined;
  const declaration = variableOf(key)?.declaration;
  const type = (declaration as ts.ParameterDeclaration | undefined)?.type;
  if (!type || !ts.isUnionTypeNode(type)) return undefined;
  const literals = type.types.filter(ts.isLiteralTypeNode).map(({ literal }) => literal);
  const texts = literals.filter(ts.isStringLiteral).map(({ text }) => text);
  return texts.length === type.types.length ? texts : undefined;
}
