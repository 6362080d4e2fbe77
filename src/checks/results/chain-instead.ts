import { isTypeReference } from "#ts-api-utils";
import ts from "#typescript";
import { CHAINS } from "../../knowledge/results/vocabulary.js";
import type { Analysis } from "../../program/analysis.js";
import { Types } from "../../program/resolve/types.js";
import { calledName, receiverOf } from "../../program/syntax/values.js";
import type { TextEdit } from "../text-edit.js";
import { pipeOf } from "./ignored-successes.js";
import type { NestedResult } from "./nested-results.js";
import { ResultTypes } from "./result-types.js";

/** Turns `map` into `andThen` or its kin. There is no edit where the types of what follows would change. */
export function chainInstead(analysis: Analysis, nested: NestedResult): TextEdit | undefined {
  const { call, nester } = nested;
  const types = analysis.get(Types);
  const owner = calledName(call) === "map" ? receiverOf(call) : undefined;
  const text = owner && [...CHAINS].find((name) => types.property(types.of(owner), name));
  return text && isOfOneKind(analysis, nested) && addsNothing(analysis, nested)
    ? { range: [nester.getStart(), nester.end], text }
    : undefined;
}

/** neverthrow's `ResultAsync` also chains a plain `Result`. */
function isOfOneKind(analysis: Analysis, { inner, innerType, outer }: NestedResult): boolean {
  if (inner.isInPromise || analysis.get(Types).alternatives(innerType).length !== inner.known.length) return false;
  const isSamePackage = inner.known.every(({ file }) => outer.known.some((other) => other.file === file));
  return isSamePackage && [inner.name, `${inner.name}Async`].includes(outer.name);
}

/** It fails in no new way, and needs no environment. */
function addsNothing(analysis: Analysis, { call, inner, innerType }: NestedResult): boolean {
  const types = analysis.get(Types);
  const expected = analysis.get(ResultTypes).at(pipeOf(call) ?? call)?.known ?? [];
  const further = isTypeReference(innerType) ? analysis.checker.getTypeArguments(innerType).slice(2, 3) : [];
  return (
    further.every((type) => type === innerType || type.flags & ts.TypeFlags.Never) &&
    inner.known.every(({ error }) => !error || expected.some((other) => types.isAssignable(error, other.error)))
  );
}
