// What the types and the spelling of a call tell of its arguments.
import ts from "#typescript";
import { isFunctionLiteral, unwrap } from "../../../program/syntax/nodes.js";
import type { Call } from "../../model/call.js";
import { InputTypes } from "../../model/input-types.js";
import { isClosure, isHolder, type Value } from "../../model/values.js";
import type { Run } from "../run.js";

export function mayLeaveOut(run: Run, call: Call, index: number): boolean {
  if (index >= call.args.length) return true;
  const node = call.nodes?.[index];
  if (!node) return false;
  const { kind } = unwrap(node);
  const isLiteral =
    kind === ts.SyntaxKind.ObjectLiteralExpression || kind === ts.SyntaxKind.NumericLiteral || isFunctionLiteral(node);
  return !isLiteral && run.types.mayBeUndefined(run.types.of(node));
}

/** The part of a value that may be a function; `node` spells the value, if any does. */
export function callablesIn(run: Run, value: Value, node: ts.Node | undefined): Value {
  const { analysis, summary, types, unit } = run;
  return value.filter((ref) => {
    if (
      !isHolder(ref) ||
      (ref.kind === "fresh" && (ref.traits.code || ref.traits.rest === "none" || ref.traits.builtIn))
    ) {
      return isClosure(ref);
    }
    if (summary.isModel) return true;
    const declared = ref.kind === "input" ? analysis.get(InputTypes).of(ref, unit) : undefined;
    if (declared?.length && declared.every((type) => types.callSignatures(type).length > 0)) return true;
    // What a known function made from data, as `JSON.parse` does, is no function for being typed `any`.
    if (node && ref.kind === "fresh" && ref.traits.rest === "new")
      return types.callSignatures(types.of(node)).length > 0;
    if (node) return types.mayBeFunction(types.of(node));
    return declared
      ? declared.some((type) => types.mayBeFunction(type))
      : ref.kind === "input" || ref.traits.rest !== "library";
  });
}
