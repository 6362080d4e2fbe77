import ts from "#typescript";
import type { Analysis } from "../../../program/analysis.js";
import { BlindSpots, type BlindSpot } from "../../../program/modules/blind-spots.js";
import { Consumers } from "../../../program/modules/consumers.js";
import { Types } from "../../../program/resolve/types.js";
import { nameText } from "../../../program/syntax/names.js";
import { isPrivate } from "../../../program/syntax/nodes.js";
import { declarationOf, declaringTypeOf, isProperty } from "../members.js";
import { Exposure } from "./exposure.js";
import { Outsiders } from "./outsiders.js";

export type ExportedOption = "auto" | "fix" | "suggest" | "ignore";

export function isIgnored(analysis: Analysis, member: ts.NamedDeclaration, exported: ExportedOption): boolean {
  return exported === "ignore" && analysis.get(Exposure).isExported(member);
}

/** Whether a change to a member or a function may be made unattended, given the code that the program does not hold. */
export function mayAutofix(analysis: Analysis, member: ts.NamedDeclaration, exported: ExportedOption): boolean {
  if (exported === "fix") return true;
  const hasConsumers = exported !== "auto" || analysis.get(Consumers).mayImport(member.getSourceFile());
  if (hasConsumers && analysis.get(Exposure).isExported(member)) return false;
  if (!isProperty(member)) return true;
  const owner = isPrivate(member) ? undefined : declarationOf(declaringTypeOf(member));
  const names = [member.name, owner?.name].flatMap((name) => nameText(name) ?? []);
  const outsiders = analysis.get(Outsiders);
  return (
    !names.some((name) => outsiders.mayBeDisturbed(member, name)) &&
    analysis.get(Types).ask(() => outsiders.mayWriteByKey(member)) === false
  );
}

/** A file that could bear on a change to the member, and that the program does not see as it is. */
export function blindSpotFor(analysis: Analysis, member: ts.NamedDeclaration): BlindSpot | undefined {
  return analysis.get(BlindSpots).bearingOn(member.getSourceFile(), {
    name: member.name && !ts.isPrivateIdentifier(member.name) ? nameText(member.name) : undefined,
    isExported: () => analysis.get(Exposure).isExported(member),
  });
}
