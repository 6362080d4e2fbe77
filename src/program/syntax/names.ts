import ts from "#typescript";
import { isAccess, unwrap } from "./nodes.js";

/** The text of a name or of a literal key. */
export function nameText(name: ts.Node | undefined): string | undefined {
  const hasText = name && (ts.isMemberName(name) || ts.isStringLiteralLike(name) || ts.isNumericLiteral(name));
  return hasText ? name.text : undefined;
}

/** The `c` of `a.b.c`, as a value or as a type. */
export function lastName(reference: ts.Node): ts.Node {
  if (ts.isPropertyAccessExpression(reference)) return reference.name;
  return ts.isQualifiedName(reference) ? reference.right : reference;
}

/** `a` or `a.b` for an expression of just that form, and otherwise "". */
export function dottedName(node: ts.Expression): string {
  if (ts.isIdentifier(node)) return node.text;
  if (!ts.isPropertyAccessExpression(node)) return "";
  const holder = unwrap(node.expression);
  return ts.isIdentifier(holder) ? `${holder.text}.${node.name.text}` : "";
}

/** The text of a chain of names, keys and calls without its casts and layout, by which two of them can be compared. */
export function spellingOf(expression: ts.Node): string | undefined {
  const node = unwrap(expression as ts.Expression);
  if (ts.isIdentifier(node) || ts.isNumericLiteral(node)) return node.text;
  if (ts.isStringLiteralLike(node)) return JSON.stringify(node.text);
  if (node.kind === ts.SyntaxKind.ThisKeyword) return "this";
  const start = isAccess(node) || ts.isCallExpression(node) ? spellingOf(node.expression) : undefined;
  if (start === undefined) return undefined;
  if (ts.isPropertyAccessExpression(node)) return `${start}.${node.name.text}`;
  const parts = ts.isElementAccessExpression(node) ? [node.argumentExpression] : (node as ts.CallExpression).arguments;
  const texts = parts.map(spellingOf);
  if (texts.includes(undefined)) return undefined;
  return ts.isCallExpression(node) ? `${start}(${texts.join()})` : `${start}[${texts.join()}]`;
}
