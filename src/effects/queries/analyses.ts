import type ts from "#typescript";
import { Analysis } from "../../program/analysis.js";
import type { Settings } from "../../program/settings.js";
import { remember, weakly } from "../../support/memo.js";
import { Readings } from "./packages/readings.js";

const analysesOf = weakly<ts.Program, Map<string, Analysis>>(() => new Map());

export function analysisOf(program: ts.Program, settings: Settings): Analysis {
  const reader = settings.readDependencies ? Readings : undefined;
  return remember(analysesOf(program), JSON.stringify(settings), () => new Analysis(program, settings, { reader }));
}
