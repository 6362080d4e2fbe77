// Throws that say of themselves that only a bug can reach them, as an `asserts` function does by its type.
import ts from "#typescript";
import { IMPOSSIBLE, UNHANDLED } from "../../knowledge/results/vocabulary.js";
import type { Types } from "../../program/resolve/types.js";
import { conditionsAt, partsOf, type Condition } from "../../program/syntax/conditions.js";
import { spellingOf } from "../../program/syntax/names.js";
import { isCall, unwrap } from "../../program/syntax/nodes.js";
import { variableOf } from "../../program/syntax/variables.js";

export function statesInvariant(types: Types, site: ts.Node): boolean {
  const error = ts.isThrowStatement(site) ? unwrap(site.expression) : undefined;
  if (!error || !isCall(error)) return false;
  const [first] = error.arguments ?? [];
  const message = !first
    ? ""
    : ts.isStringLiteralLike(first)
      ? first.text
      : ts.isTemplateExpression(first)
        ? first.head.text
        : "";
  if (IMPOSSIBLE.test(message) || IMPOSSIBLE.test(spellingOf(error.expression) ?? "")) return true;
  const [nearest] = conditionsAt(site);
  if (!nearest) return false;
  return UNHANDLED.test(message)
    ? isLeftOverCase(types, nearest)
    : partsOf(nearest).some((part) => isNamedAsMissing(part, message));
}

/** The `default` of a `switch` over a closed set of cases: the caller chose one that the function has no code for. */
function isLeftOverCase(types: Types, { test, outcome, among }: Condition): boolean {
  const cases = among && !outcome ? types.alternatives(types.of(test)) : [];
  return cases.length > 0 && cases.every((type) => type.isLiteral());
}

/** `if (!prevPoint) throw new Error("prevPoint is undefined")` speaks of a local variable, and so to the author. */
function isNamedAsMissing({ test, outcome }: Condition, message: string): boolean {
  const variable = outcome ? undefined : variableOf(test);
  if (!variable || variable.isModuleLevel || !ts.isVariableDeclaration(variable.declaration)) return false;
  return (
    /[a-z][A-Z]/.test(variable.name) && [`${variable.name} is undefined`, `${variable.name} is null`].includes(message)
  );
}
