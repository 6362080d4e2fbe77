// Where `readonly` is what most teams write already, so that its absence is an oversight and not a style.
import ts from "#typescript";
import type { Analysis } from "../../../program/analysis.js";
import { References } from "../../../program/resolve/references.js";
import { hasModifier, isPrivate } from "../../../program/syntax/nodes.js";
import { constructorOf } from "../../../program/syntax/units.js";
import { isAssignmentTarget } from "../../../program/syntax/variables.js";
import { weakly } from "../../../support/memo.js";
import { declaringTypeOf, isProperty, type Owner, type Property } from "../members.js";

export function isConventional(property: Property): boolean {
  return isPrivate(property) || isMostlyReadonly(declaringTypeOf(property));
}

/** Private members do not count, or a class with injected services would be held to it for its public state. */
const isMostlyReadonly = weakly((owner: Owner): boolean => {
  const parameters = ts.isClassLike(owner) ? (constructorOf(owner)?.parameters ?? []) : [];
  const properties = [...owner.members, ...parameters].filter(isProperty).filter((property) => !isPrivate(property));
  return (
    2 * properties.filter((property) => hasModifier(property, ts.SyntaxKind.ReadonlyKeyword)).length > properties.length
  );
});

/** A member that nothing reads belongs to code that is still being written. */
export function isRead(analysis: Analysis, property: Property): boolean {
  const references = analysis.get(References);
  const uses = ts.isParameter(property)
    ? [...references.to(property), ...references.toMember(property)]
    : references.to(property);
  return uses.some((use) => !isAssignmentTarget(use));
}
