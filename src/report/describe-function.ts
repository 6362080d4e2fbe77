import { escapesOf, stepsInPackage, type Impurity, type Verdict } from "../effects/queries/index.js";
import type { Analysis } from "../program/analysis.js";
import { isAssumedPure } from "../program/syntax/tags.js";
import type { Unit } from "../program/syntax/units.js";
import { functionName, headOf } from "./functions.js";
import type { Finding, FunctionReport } from "./model.js";
import { placeAt, type StepTable } from "./sites.js";

/** @mutates table */
export function describeFunction(
  analysis: Analysis,
  unit: Unit,
  { verdict, effects, impurities }: Verdict,
  table: StepTable,
  { cwd, entersPackages }: { readonly cwd: string; readonly entersPackages: boolean },
): FunctionReport {
  const stepOf = (found: Pick<Impurity, "node" | "chain">, kind: string): number =>
    table.add(found, entersPackages ? stepsInPackage(analysis, found.chain, kind) : []);
  const findings = new Map<string, Finding>();
  // One expression may change several paths below one parameter; the shortest chain speaks for them all.
  for (const impurity of impurities.toSorted((a, b) => a.node.pos - b.node.pos || a.chain.length - b.chain.length)) {
    const { node, effect, subject, path, chain } = impurity;
    const key = `${node.pos} ${node.end} ${effect} ${subject}`;
    if (findings.has(key)) continue;
    const declared = path?.isDeclaredMutated || undefined;
    findings.set(key, { kind: effect, subject, declared, limit: chain.detail?.limit, step: stepOf(impurity, effect) });
  }
  const escapes = escapesOf(analysis.for("verdicts"), unit).toSorted((a, b) => a.node.pos - b.node.pos);
  return {
    name: functionName(unit),
    ...placeAt(headOf(unit), cwd),
    endLine: unit.getSourceFile().getLineAndCharacterOfPosition(unit.end).line + 1,
    verdict,
    assumed: isAssumedPure(unit) || undefined,
    effects,
    mutates: [...new Set(impurities.flatMap(({ effect, subject }) => (effect === "mutation" ? (subject ?? []) : [])))],
    throws: escapes.length > 0,
    findings: [...findings.values(), ...escapes.map((escape) => ({ kind: "throws", step: stepOf(escape, "throws") }))],
  };
}
