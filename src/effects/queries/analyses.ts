import type ts from "#typescript";
import { Analysis } from "../../program/analysis.js";
import { Memory } from "../../program/edits/memory.js";
import type { Settings } from "../../program/settings.js";
import { remember, weakly } from "../../support/memo.js";
import { Readings } from "./packages/readings.js";

const analysesOf = weakly<ts.Program, Map<string, Analysis>>(() => new Map());

/** @assumePure the analyses are only remembered */
export function analysisOf(program: ts.Program, settings: Settings): Analysis {
  const [analyses, key] = [analysesOf(program), JSON.stringify(settings)];
  if (analyses.get(key)?.get(Memory).isHandedOn) analyses.delete(key);
  const reader = settings.readDependencies ? Readings : undefined;
  return remember(analyses, key, () => new Analysis(program, settings, { reader }));
}
