import type ts from "#typescript";
import type { Analysis } from "../analysis.js";
import { ASYNC_ITERATOR, ITERATOR } from "../syntax/keys.js";
import { packageOf } from "./provenance.js";
import { Types } from "./types.js";

/**
 * Whether iterating a value of this type uses it up. A bare `Iterable` may be either, so the value must
 * tell. An iterator method of the program's own is followed like any other code.
 */
export function oneShotKind(analysis: Analysis, type: ts.Type): "iterator" | "stream" | "either" | undefined {
  const types = analysis.get(Types);
  if (types.elementOf(type)) return undefined;
  const packageWith = (key: string): string | undefined => {
    const declaration = types.property(type, key)?.declarations?.[0];
    return declaration && packageOf(analysis.program, declaration.getSourceFile());
  };
  const [sync, async] = [packageWith(ITERATOR), packageWith(ASYNC_ITERATOR)];
  if (packageWith("next") === "lib.es" || ((sync ?? async) && types.property(type, "next"))) return "iterator";
  if (/^(Async)?Iterable$/.test(type.getSymbol()?.name ?? "")) return "either";
  // An awaitable Result has an async iterator only for `yield*`.
  return async !== undefined && async !== "lib.es" && !types.property(type, "then") ? "stream" : undefined;
}
