import type ts from "#typescript";
import type { Analysis } from "../../../program/analysis.js";
import { nameText } from "../../../program/syntax/names.js";
import { declarationOf, declaringTypeOf, isProperty } from "../members.js";
import { Consumers } from "../../../program/modules/consumers.js";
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
  const names = [member.name, declarationOf(declaringTypeOf(member))?.name].flatMap((name) => nameText(name) ?? []);
  return !analysis.get(Outsiders).mayWriteByKey(member, names);
}
