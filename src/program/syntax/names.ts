import ts from "#typescript";
import { unwrap } from "./nodes.js";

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
