// Inferred results that two checkers can be shown to agree on. Words cannot show that: literals that print alike may
// widen differently, and two types may share a name.
import ts from "#typescript";
import { isFunction } from "../syntax/nodes.js";

const { TypeFlags, ObjectFlags } = ts;

const PRIMITIVE =
  TypeFlags.String | TypeFlags.Number | TypeFlags.BigInt | TypeFlags.VoidLike | TypeFlags.Null | TypeFlags.Unknown;

const MAX_DEPTH = 5;

/**
 * Identifies a function's result, if that is made of primitives and declared types alone. `moved` says where a position
 * in the function's file stands in the version that it is compared with.
 */
export function plainResultOf(
  checker: ts.TypeChecker,
  owner: ts.Node,
  moved: (position: number) => number = (position) => position,
): string | undefined {
  const identify = (type: ts.Type, depth: number): string | undefined => {
    if (type.flags & PRIMITIVE) return String(type.flags);
    if (depth > MAX_DEPTH) return undefined;
    const all = (types: readonly ts.Type[]): string[] | undefined => {
      const parts = types.map((part) => identify(part, depth + 1));
      return parts.every((part) => part !== undefined) ? parts : undefined;
    };
    if (type.isUnion()) return all(type.types)?.sort().join("|");
    const declaration = type.getSymbol()?.declarations?.[0];
    if (!declaration || !isDeclared(type, declaration)) return undefined;
    const file = declaration.getSourceFile();
    const place = file === owner.getSourceFile() ? moved(declaration.end) : declaration.end;
    const isReference = objectFlagsOf(type) & ObjectFlags.Reference;
    const parts = all(isReference ? checker.getTypeArguments(type as ts.TypeReference) : []);
    return parts && `${type.flags} ${file.fileName}:${place}<${parts.join()}>`;
  };
  const signature = isFunction(owner) ? checker.getSignatureFromDeclaration(owner) : undefined;
  return signature && identify(checker.getReturnTypeOfSignature(signature), 0);
}

/** Whether its declaration and type arguments say all of a type. */
function isDeclared(type: ts.Type, declaration: ts.Node): boolean {
  const flags = objectFlagsOf(type);
  if (type.flags & TypeFlags.TypeParameter || flags & (ObjectFlags.ClassOrInterface | ObjectFlags.Reference))
    return true;
  return ts.isTypeLiteralNode(declaration) && !!(flags & ObjectFlags.Anonymous) && !(flags & ObjectFlags.Instantiated);
}

function objectFlagsOf(type: ts.Type): number {
  return type.flags & TypeFlags.Object ? (type as ts.ObjectType).objectFlags : 0;
}
