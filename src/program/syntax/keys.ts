import ts from "#typescript";
import { unwrap } from "./nodes.js";

// Keys that no property can have start with a NUL.
export const ELEMENT = "\0element";
export const ANY = "\0any";
/** What calling a function gives, and what it throws. */
export const RETURNED = "\0returned";
export const THROWN = "\0thrown";
/** What awaiting a promise gives, and what it rejects with. */
export const AWAITED = "\0awaited";
export const REJECTED = "\0rejected";
/** The objects that a shallow copy was made of. */
export const COPIED = "\0copied";
/** The inputs that a leaf of a deep copy may be. */
export const LEAF = "\0leaf";
/** The objects that a draft stands for. */
export const DRAFTED = "\0drafted";
/** A closure's link to the variables of one function around it. */
export const FRAME_PREFIX = "\0frame";
/** Stands for more keys than a path keeps track of. */
export const TOO_MANY = "\0tooMany";

export const ITERATOR = "@@iterator";
export const ASYNC_ITERATOR = "@@asyncIterator";

export function isInternal(key: string): boolean {
  return key.charCodeAt(0) === 0;
}

export function isIndex(key: string): boolean {
  const first = key.charCodeAt(0);
  return first >= 48 && first <= 57;
}

export function isFailure(key: string | undefined): boolean {
  return key === THROWN || key === REJECTED;
}

export function accessorKey(kind: "get" | "set", key: string): string {
  return `\0${kind} ${key}`;
}

export function keysMayMatch(a: string, b: string): boolean {
  if (a === b) return true;
  if (a === ELEMENT) return b === ANY || isIndex(b);
  if (a === ANY) return b === ELEMENT || !isInternal(b);
  return (b === ELEMENT || b === ANY) && keysMayMatch(b, a);
}

/** The key that a literal or a well-known symbol spells. */
export function literalKey(expression: ts.Expression): string | undefined {
  const node = unwrap(expression);
  if (ts.isStringLiteralLike(node) || ts.isNumericLiteral(node)) return node.text;
  const isWellKnown =
    ts.isPropertyAccessExpression(node) && ts.isIdentifier(node.expression) && node.expression.text === "Symbol";
  return isWellKnown ? `@@${node.name.text}` : undefined;
}

/** The key that a member is declared under. A computed `[name]` is taken for a symbol. */
export function memberKey(name: ts.Node | undefined): string | undefined {
  if (!name) return undefined;
  if (!ts.isComputedPropertyName(name)) return (name as ts.Identifier).text;
  return literalKey(name.expression) ?? (ts.isIdentifier(name.expression) ? `@@${name.expression.text}` : undefined);
}
