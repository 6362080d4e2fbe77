// A closure's reads of the variables around it count for its own verdict. To the function that owns them they are local.
import ts from "#typescript";
import type { Analysis } from "../../program/analysis.js";
import { isNestedIn, unitAround, unitsAround, type Unit } from "../../program/syntax/units.js";
import { Cause, edgeAt } from "../model/causes.js";
import type { EffectSet } from "../model/summary.js";
import { Handovers } from "../solver/handovers.js";

export function capturedReadsOf(analysis: Analysis, reader: Unit): EffectSet[] {
  const outermost = unitsAround(reader).findLast((outer) => !ts.isSourceFile(outer));
  if (!outermost) return [];
  const causes = new Map([[reader, new Cause(reader)]]);
  for (const [unit, cause] of causes) {
    const { capturedReads, calls } = analysis.get(Handovers).of(unit);
    for (const { site, detail } of capturedReads) {
      const isOuter = detail?.variable && isNestedIn(reader, unitAround(detail.variable));
      if (isOuter && detail.read) cause.add(edgeAt(site, { ...detail, read: { ...detail.read, reader } }));
    }
    for (const [callee, site] of calls.filter(([each]) => isNestedIn(each, outermost))) {
      const next = causes.get(callee) ?? new Cause(callee);
      causes.set(callee, next);
      cause.add({ ...edgeAt(site), next });
    }
  }
  return [{ facts: new Map([["reads-state", causes.get(reader) as Cause]]), mutations: new Map() }];
}
