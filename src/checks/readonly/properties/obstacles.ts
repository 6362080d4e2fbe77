import type { Analysis } from "../../../program/analysis.js";
import type { Property } from "../members.js";
import { Heritage } from "../program/heritage.js";
import { TypeProbes } from "../program/type-probes.js";
import { Choices } from "./choices.js";
import { LookAlikes } from "./look-alikes.js";

/** Why the compiler may reject `readonly` on a property that nothing writes. */
export type Obstacle = "twin" | "identity" | "guard" | "choice";

export function obstacleBefore(analysis: Analysis, property: Property, key: string): Obstacle | undefined {
  if (analysis.get(Heritage).twinsOf(property, key).length > 0) return "twin";
  if (isComparedForIdentity(analysis, property)) return "identity";
  if (analysis.get(LookAlikes).meetInGuard(property, key)) return "guard";
  return analysis.get(Choices).wouldSplit(property) ? "choice" : undefined;
}

export function isComparedForIdentity(analysis: Analysis, property: Property): boolean {
  return analysis.get(TypeProbes).reaches(property, "identity") || analysis.get(LookAlikes).mustStayIdentical(property);
}
