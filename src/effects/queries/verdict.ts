// Says whether a function is pure, and which of its expressions speak against that.
import ts from "#typescript";
import type { Analysis } from "../../program/analysis.js";
import { RETURNED } from "../../program/syntax/keys.js";
import { encloses, isAccess, isCallee } from "../../program/syntax/nodes.js";
import { isAssumedPure } from "../../program/syntax/tags.js";
import type { Unit } from "../../program/syntax/units.js";
import type { Edge } from "../model/causes.js";
import type { Input } from "../model/inputs.js";
import { needsWriter, type EffectSet, type Fact } from "../model/summary.js";
import { effectsOfCalling } from "../solver/held-functions.js";
import { Summaries } from "../solver/summaries.js";
import { AccessPath } from "./access-path.js";
import { capturedReadsOf } from "./captured-reads.js";
import type { Chain } from "./chains.js";
import { findingsIn, writesIn, type Finding } from "./findings.js";
import { assignedName, inputName, variableName } from "./subjects.js";
import { Doubts } from "./witnesses.js";

/** From the gravest, which is the one that is told where an expression has several. */
export const EFFECTS = ["mutation", "writes-state", "io", "log", "time", "random", "reads-state"] as const;

export type Effect = (typeof EFFECTS)[number];

export interface Impurity extends Finding {
  readonly effect: Effect | "unknown";
  /** The parameter or variable that is changed or read. */
  readonly subject: string | undefined;
  /** For a mutation: the path that is changed. */
  readonly path?: AccessPath;
  /** For a read of state: where that is changed or, if the effect is unknown, where it passes out of view. */
  readonly change?: ts.Node;
}

export interface Verdict {
  readonly verdict: "pure" | "impure" | "unknown";
  readonly effects: readonly Effect[];
  /** Each offending expression with each of its effects, and each call that cannot be resolved. */
  readonly impurities: readonly Impurity[];
}

/** `unit` is a function, or a class for its constructor. */
export function verdictOf(given: Analysis, unit: Unit): Verdict {
  const analysis = given.for("verdicts");
  return verdictFrom(analysis, unit, isAssumedPure(unit) ? [] : effectSetsOf(analysis, unit));
}

/** What a verdict finds apart from reads of state, for which the whole program would have to be searched. */
export function actionsIn(given: Analysis, unit: Unit): readonly Impurity[] {
  const analysis = given.for("verdicts");
  const withoutReads = ({ facts, mutations }: EffectSet): EffectSet => ({
    facts: new Map([...facts].filter(([fact]) => !needsWriter(fact))),
    mutations,
  });
  return verdictFrom(analysis, unit, analysis.get(Summaries).effectSetsOf(unit).map(withoutReads)).impurities;
}

/** All that counts towards a unit's own verdict. */
export function effectSetsOf(analysis: Analysis, unit: Unit): EffectSet[] {
  return [...analysis.get(Summaries).effectSetsOf(unit), ...capturedReadsOf(analysis, unit)];
}

/** Cheaper than a verdict, which also looks for the writers of all the state that is read. */
export function touchesWorld(analysis: Analysis, unit: Unit): boolean {
  const { facts } = analysis.get(Summaries).of(unit).effects;
  return facts.has("io") || facts.has("log");
}

/** The verdict on a function that `holder` gets from a name or a call, as in `const f = compose(g, h)`. */
export function verdictOfHeld(given: Analysis, holder: ts.Node, value: ts.Expression): Verdict {
  const analysis = given.for("verdicts");
  return verdictFrom(analysis, holder, [effectsOfCalling(analysis, holder, value)]);
}

function verdictFrom(analysis: Analysis, unit: Unit, effectSets: readonly EffectSet[]): Verdict {
  const impurities = effectSets.flatMap((effectSet) => [
    ...mutationsIn(analysis, unit, effectSet),
    ...factsIn(analysis, unit, effectSet),
  ]);
  const effects = EFFECTS.filter((effect) => impurities.some((impurity) => impurity.effect === effect));
  return { verdict: effects.length > 0 ? "impure" : impurities.length > 0 ? "unknown" : "pure", effects, impurities };
}

/** One for each expression. `count++` reads as well as writes, which goes without saying. */
export function gravest(impurities: readonly Impurity[]): Impurity[] {
  const rank = ({ effect }: Impurity): number => (effect === "unknown" ? EFFECTS.length : EFFECTS.indexOf(effect));
  const byNode = new Map<ts.Node, Impurity>();
  for (const impurity of impurities.toSorted((a, b) => rank(b) - rank(a))) byNode.set(impurity.node, impurity);
  const told = [...byNode.values()];
  const isImplied = ({ effect, node, subject, change }: Impurity): boolean => {
    // `window.matchMedia(…)` reads the world for `window`, and again by calling it.
    if (effect === "io") {
      const callee = ts.findAncestor(node, (part) => !isAccess(part.parent) || part.parent.expression !== part) ?? node;
      return !ts.isCallExpression(node) && isCallee(callee) && byNode.get(callee.parent)?.effect === "io";
    }
    if (!change) return false;
    for (let outer = node.parent; outer && !ts.isStatement(outer) && encloses(outer, node); outer = outer.parent) {
      if (byNode.has(outer) && byNode.get(outer)?.subject === subject) return true;
    }
    return false;
  };
  return told.filter((impurity) => !isImplied(impurity));
}

function mutationsIn(analysis: Analysis, unit: Unit, { mutations }: EffectSet): Impurity[] {
  return [...mutations].flatMap(([input, { cause, keys }]) => {
    const path = new AccessPath(analysis, unit, input);
    if (path.root === "global" || !path.mayBeObject) return [];
    if (input.followsCall) {
      const findings = isConstructed(analysis, unit, input) ? [] : findingsIn(analysis, unit, cause.edges);
      return findings.map((finding): Impurity => ({ ...finding, effect: "unknown", subject: undefined }));
    }
    const subject = inputName(input, unit, [...keys][0]);
    const effect = input.root.kind === "frame" && subject !== "this" ? "writes-state" : "mutation";
    const isVariable = input.root.kind === "frame" && input.steps.length === 0;
    return writesIn(analysis, cause).map(({ node, chain }): Impurity => {
      const assigned = isVariable ? assignedName(chain.source) : undefined;
      return { node, chain, effect, subject: assigned ?? subject, path };
    });
  });
}

/** Whether it is the very object that `new` made of a class among the inputs, which nobody else has yet. */
function isConstructed(analysis: Analysis, unit: Unit, { key, parent }: Input): boolean {
  return key === RETURNED && !!parent && analysis.get(Summaries).of(unit).deferred?.get(parent)?.isNew === true;
}

function factsIn(analysis: Analysis, unit: Unit, { facts }: EffectSet): Impurity[] {
  return [...facts].flatMap(([fact, { edges }]) => {
    if (fact === "unproven") return [];
    const proven = findingsIn(analysis, unit, edges).map((finding) => asImpurity(analysis, fact, finding));
    const doubted = fact === "reads-state" ? findingsIn(analysis, unit, edges, analysis.get(Doubts)) : [];
    const open = doubted.filter(({ node }) => !proven.some((other) => other.node === node));
    return [
      // That a function which talks to the world looks at its client goes without saying.
      ...proven.filter(({ chain }) => !facts.has("io") || !changeSeenAlong(analysis, chain)?.detail?.isOnLiveObject),
      ...open.map((finding): Impurity => ({ ...asImpurity(analysis, fact, finding), effect: "unknown" })),
    ];
  });
}

/** A function that the program replaces may be anything. */
export function effectOfFact(fact: Fact): Impurity["effect"] {
  if (fact === "calls-state" || fact === "unproven") return "unknown";
  return fact === "writes-borrowed" ? "writes-state" : fact;
}

export function asImpurity(analysis: Analysis, fact: Fact, finding: Finding): Impurity {
  const variable = finding.chain.detail?.variable;
  const edge = fact === "reads-state" ? changeSeenAlong(analysis, finding.chain) : undefined;
  const change = edge && analysis.get(Doubts).chainFrom(edge).source;
  return { ...finding, effect: effectOfFact(fact), subject: variable && variableName(variable), change };
}

function changeSeenAlong(analysis: Analysis, { detail }: Chain): Edge | undefined {
  return detail?.variable && detail.read && analysis.get(Doubts).changeSeenBy(detail.read, detail.variable);
}
