import ts from "#typescript";
import type { Types } from "./types.js";

/** How many types are looked at, nearest first. */
const MOST_TYPES = 40;

/** Whether plain data of these types may have such a value in it. What a package declares is not looked into. */
export function mayHold(types: Types, start: readonly ts.Type[], kind: "bigint" | "function"): boolean {
  const found = new Set(start);
  for (const type of found) {
    // What has a `toJSON` is written as that says.
    if (kind === "bigint" && types.property(type, "toJSON")) continue;
    if (kind === "bigint" ? type.flags & ts.TypeFlags.BigIntLike : types.callSignatures(type).length > 0) return true;
    if (found.size >= MOST_TYPES || types.isPrimitive(type)) continue;
    for (const part of partsOf(types, type)) for (const member of types.alternatives(part)) found.add(member);
  }
  return false;
}

function partsOf(types: Types, type: ts.Type): readonly (ts.Type | undefined)[] {
  const element = types.elementOf(type);
  if (element) return [element];
  const own = types.properties(type).filter(({ declarations }) => declarations?.some(isOwnData));
  return own.map((property) => types.ofSymbol(property));
}

/** A class keeps its methods and accessors on the prototype, and its `#` fields to itself. */
function isOwnData(declaration: ts.Declaration): boolean {
  if (declaration.getSourceFile().isDeclarationFile || ts.isMethodSignature(declaration)) return false;
  if (!ts.isClassElement(declaration)) return true;
  return ts.isPropertyDeclaration(declaration) && !ts.isPrivateIdentifier(declaration.name);
}
