// Where `readonly` is what most teams write already, so that its absence is an oversight and not a style.
import ts from "#typescript";
import type { Analysis } from "../../../program/analysis.js";
import { References } from "../../../program/resolve/references.js";
import { hasModifier, isPrivate } from "../../../program/syntax/nodes.js";
import { constructorOf } from "../../../program/syntax/units.js";
import { calledName } from "../../../program/syntax/values.js";
import { isAssignmentTarget } from "../../../program/syntax/variables.js";
import { groupBy, weakly } from "../../../support/memo.js";
import { declaringTypeOf, isDecorated, isProperty, type Owner, type Property } from "../members.js";

export function isConventional(property: Property): boolean {
  const peers = peersIn(declaringTypeOf(property));
  const group = groupOf(property);
  return group === "private" || isMostlyReadonly(peers.get(group) ?? []);
}

/**
 * Injected services are a group of their own. Angular and NestJS teams mark all of them `readonly` or none, and where it
 * is none, a warning on each would be the bulk of all reports.
 */
function groupOf(property: Property): "injected" | "private" | "other" {
  const { initializer } = property as Partial<ts.PropertyDeclaration>;
  const isInjected = ts.isParameter(property)
    ? isDecorated(declaringTypeOf(property))
    : initializer !== undefined && ts.isCallExpression(initializer) && calledName(initializer) === "inject";
  return isInjected ? "injected" : isPrivate(property) ? "private" : "other";
}

const peersIn = weakly((owner: Owner) => {
  const parameters = ts.isClassLike(owner) ? (constructorOf(owner)?.parameters ?? []) : [];
  return groupBy([...owner.members, ...parameters].filter(isProperty), groupOf);
});

const isMostlyReadonly = weakly((peers: readonly Property[]): boolean => {
  return 2 * peers.filter((property) => hasModifier(property, ts.SyntaxKind.ReadonlyKeyword)).length > peers.length;
});

/** A member that nothing reads belongs to code that is still being written. */
export function isRead(analysis: Analysis, property: Property): boolean {
  const references = analysis.get(References);
  const uses = ts.isParameter(property)
    ? [...references.to(property), ...references.toMember(property)]
    : references.to(property);
  return uses.some((use) => !isAssignmentTarget(use));
}
