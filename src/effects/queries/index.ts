// All that checks, rules and the report may ask of the engine. Nothing outside `effects` imports any other file of it.
export { pathsOf, type AccessPath } from "./access-path.js";
export { analysisOf } from "./analyses.js";
export { callbackImpuritiesOf, type CallbackImpurity, type CallbackRole } from "./callbacks.js";
export { knownCallersOf, returnerOf, standsAlone } from "./callers.js";
export { changesTo, mayChangeElementsIn, sharedChangesTo } from "./changes.js";
export { describeChain, embeddedLines, exactExcerpt, excerpt, focusOf, placeOf, relativePath } from "./chain-text.js";
export { actionsOf, effectsOf, mayChange, mayDroppedCallAct, readsChangingState } from "./code-effects.js";
export { ChosenEffects, type EffectPolicy } from "./chosen-effects.js";
export { escapesOf, escapesOfRunning, type EscapePolicy } from "./escapes.js";
export { keptFindings, shortestOfEach, type Finding } from "./findings.js";
export { givesNewObject, type Lender } from "./lenders.js";
export { Mutations, type Mutation, type MutationPolicy, type Write } from "./mutations.js";
export { stepsInPackage } from "./packages/readings.js";
export { reusesIn, type Reuse } from "./reuses.js";
export { spreadOf, type Origin } from "./spread.js";
export { variableName } from "./subjects.js";
export {
  actionsIn,
  EFFECTS,
  gravest,
  touchesWorld,
  verdictOf,
  verdictOfHeld,
  type Effect,
  type Impurity,
  type Verdict,
} from "./verdict.js";
