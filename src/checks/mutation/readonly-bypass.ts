// TypeScript lets a readonly type pass for a writable one, by a cast or simply as an argument.
import ts from "#typescript";
import type { AccessPath, Write } from "../../effects/queries/index.js";
import type { Types } from "../../program/resolve/types.js";
import { isReadonly } from "../../program/resolve/writability.js";
import type { Access } from "../../program/syntax/nodes.js";
import { accessIn, keyOf } from "../../program/syntax/writes.js";

/** Whether this is the place where a type that forbids the write is given up. */
export function bypassesReadonly(types: Types, path: AccessPath, { chain, callee }: Write): boolean {
  if (!forbids(types, path.types, chain.source)) return false;
  if (!callee) return !isCompileError(types, chain.source);
  if (!callee.path.parameter) return callee.path.root !== "this";
  return !forbids(types, callee.path.types, chain.source) && !liftsReadonly(types, callee.path);
}

/** The compiler has told the author of such a write, and only a `@ts-ignore` lets it stand. */
function isCompileError(types: Types, write: ts.Node): boolean {
  const access = assignedIn(write);
  if (!access || ts.isAssertionExpression(access.parent)) return false;
  return forbids(types, types.alternatives(types.of(access.expression)), write);
}

function forbids(types: Types, changed: AccessPath["types"], write: ts.Node): boolean {
  const objects = changed?.filter((type) => !types.isPrimitive(type)) ?? [];
  const access = assignedIn(write);
  return objects.length > 0 && objects.every((type) => isReadonly(types, type, access && keyOf(access)));
}

function assignedIn(write: ts.Node): Access | undefined {
  return ts.isCallExpression(write) ? undefined : accessIn(write);
}

/** A parameter of type `Mutable<T>` is the way in that the program has made for itself. */
function liftsReadonly(types: Types, { parameter }: AccessPath): boolean {
  const lifts = (node: ts.Node): boolean =>
    ts.isMappedTypeNode(node) && node.readonlyToken?.kind === ts.SyntaxKind.MinusToken;
  return types
    .alternatives(parameter && types.of(parameter))
    .some((type) => types.declarationsOfAncestry(type).some(lifts));
}
