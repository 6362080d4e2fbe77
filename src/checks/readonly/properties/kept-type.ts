import { unionConstituents } from "#ts-api-utils";
import ts from "#typescript";
import type { Analysis } from "../../../program/analysis.js";
import { Types } from "../../../program/resolve/types.js";
import { isFunctionLiteral, isStatic } from "../../../program/syntax/nodes.js";
import type { Property } from "../members.js";

const { SyntaxKind, TypeFlags } = ts;

const TYPES_OF_LITERALS: ReadonlyMap<ts.SyntaxKind, string> = new Map([
  [SyntaxKind.NumericLiteral, "number"],
  [SyntaxKind.BigIntLiteral, "bigint"],
  [SyntaxKind.StringLiteral, "string"],
  [SyntaxKind.NoSubstitutionTemplateLiteral, "string"],
  [SyntaxKind.TrueKeyword, "boolean"],
  [SyntaxKind.FalseKeyword, "boolean"],
]);

const NEEDS_NO_NAME =
  TypeFlags.String |
  TypeFlags.Number |
  TypeFlags.BigInt |
  TypeFlags.Literal |
  TypeFlags.ESSymbol |
  TypeFlags.Null |
  TypeFlags.Undefined;

/**
 * `readonly count = 0` has the type `0`. This is the annotation that keeps a field's type as it is: "" where none is
 * needed, and `undefined` where one is needed and cannot be spelled.
 */
export function annotationToKeepType(analysis: Analysis, property: Property): string | undefined {
  if (!ts.isPropertyDeclaration(property) || property.type || !property.initializer) return "";
  const { initializer } = property;
  const plain = TYPES_OF_LITERALS.get(initializer.kind);
  if (plain) return plain;
  if (isObject(initializer)) return "";
  const { checker } = analysis;
  const given = unionConstituents(checker.getTypeAtLocation(initializer));
  const kept = unionConstituents(checker.getTypeAtLocation(property)).filter(
    ({ flags }) => !(flags & TypeFlags.Undefined) || given.some((part) => part.flags & TypeFlags.Undefined),
  );
  // A static readonly `Symbol()` would be a unique symbol.
  if (isStatic(property) && kept.length === 1 && kept[0].flags & TypeFlags.ESSymbol) return "symbol";
  const isWidened = (part: ts.Type): boolean =>
    !!(part.flags & (TypeFlags.Literal | TypeFlags.EnumLike)) &&
    unionConstituents(checker.getBaseTypeOfLiteralType(part)).some(
      (wide) => kept.includes(wide) && !given.includes(wide),
    );
  if (!given.some(isWidened)) return "";
  const names = kept.map((part) => {
    const wide = checker.getBaseTypeOfLiteralType(part);
    const isWhole = unionConstituents(wide).every((each) => kept.includes(each));
    if (part.flags & TypeFlags.EnumLike) return isWhole ? enumName(analysis, wide, initializer) : undefined;
    return part.flags & NEEDS_NO_NAME ? checker.typeToString(isWhole ? wide : part) : undefined;
  });
  return names.includes(undefined) ? undefined : [...new Set(names)].join(" | ");
}

function isObject(node: ts.Expression): boolean {
  return (
    ts.isNewExpression(node) ||
    ts.isObjectLiteralExpression(node) ||
    ts.isArrayLiteralExpression(node) ||
    isFunctionLiteral(node)
  );
}

function enumName(analysis: Analysis, type: ts.Type, initializer: ts.Expression): string | undefined {
  const { checker } = analysis;
  const isTheEnum = (symbol: ts.Symbol | undefined): boolean => {
    const target = symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    return !!target && checker.getDeclaredTypeOfSymbol(checker.getExportSymbolOfSymbol(target)) === type;
  };
  if (ts.isPropertyAccessExpression(initializer) && /^[\w$.]+$/.test(initializer.getText())) {
    let root = initializer.expression;
    while (ts.isPropertyAccessExpression(root)) root = root.expression;
    const types = analysis.get(Types);
    const startsAsType = (types.symbolAt(root)?.flags ?? 0) & ts.SymbolFlags.Namespace;
    if (startsAsType && isTheEnum(types.symbolAt(initializer.expression))) return initializer.expression.getText();
  }
  const { name } = type.symbol;
  return isTheEnum(checker.resolveName(name, initializer, ts.SymbolFlags.Type, false)) ? name : undefined;
}
