import type ts from "#typescript";
import type { Analysis } from "../../program/analysis.js";
import { encloses, type FunctionNode } from "../../program/syntax/nodes.js";
import { isDispatch, isNestedIn, type Unit } from "../../program/syntax/units.js";
import { remember } from "../../support/memo.js";
import type { Cause, Edge } from "../model/causes.js";
import { faultsOfRunning } from "../solver/held-functions.js";
import { Summaries } from "../solver/summaries.js";
import { innermostEdges, shortestOfEach, type Finding } from "./findings.js";
import { PossibleChains } from "./possible-chains.js";
import { Witnesses } from "./witnesses.js";

export interface EscapePolicy {
  /** Whether what this function throws is left to its own report. */
  isTakenAtItsWord(callee: Unit): boolean;
  /** Whether this `throw`, or this call, may fail. */
  isAllowed(site: ts.Node): boolean;
  /** The same for a dependency's exception, which is known only by the name of a class. */
  isAllowedByName(className: string): boolean;
}

/** A policy serves one analysis. Passing the same object again saves searching the same calls again. */
const witnessesByPolicy = new WeakMap<EscapePolicy, Witnesses>();

/** The expressions that let an exception or a rejection out of a function. */
export function escapesOf(given: Analysis, unit: Unit, policy?: EscapePolicy): Finding[] {
  const analysis = forFaults(given);
  return findingsAt(analysis, unit, exitsOf(analysis, unit), policy);
}

/** The same for a run of the function that `fn` returns, such as a task. */
export function escapesOfRunning(given: Analysis, fn: FunctionNode, policy?: EscapePolicy): Finding[] {
  const analysis = forFaults(given);
  return findingsAt(analysis, fn, faultsOfRunning(analysis, fn), policy);
}

/** One for verdicts has read all that this would. */
function forFaults(analysis: Analysis): Analysis {
  return analysis.purpose === "verdicts" ? analysis : analysis.for("faults");
}

function findingsAt(
  analysis: Analysis,
  unit: Unit,
  exits: readonly (readonly [Cause, ts.Node])[],
  policy?: EscapePolicy,
): Finding[] {
  const witnesses = policy
    ? remember(witnessesByPolicy, policy, () => witnessesUnder(analysis, policy))
    : analysis.get(Witnesses);
  const findings = exits.flatMap(([fault, exit]) => {
    const holding = fault.edges.filter((edge) => witnesses.holds(edge));
    const edges = innermostEdges(unit, holding).filter((inner) => witnesses.holds(inner));
    return edges.flatMap((edge) => {
      // A promise that is made in one statement lets nothing out until another awaits or returns it.
      const isInExit =
        encloses(exit, edge.site) ||
        holding.some(({ next, site }) => encloses(exit, site) && next && isNestedIn(next.unit, unit));
      const node = isInExit ? edge.site : exit;
      const chain = analysis.get(PossibleChains).from(edge, undefined, witnesses);
      return chain ? { node, chain } : [];
    });
  });
  return shortestOfEach(findings);
}

function witnessesUnder(analysis: Analysis, policy: EscapePolicy): Witnesses {
  return new Witnesses(analysis, ({ site, next, into }: Edge) => {
    if (into?.thrown?.length && into.thrown.every((names) => names.some((name) => policy.isAllowedByName(name))))
      return false;
    return !policy.isAllowed(site) && !(next && !isDispatch(next.unit) && policy.isTakenAtItsWord(next.unit));
  });
}

function exitsOf(analysis: Analysis, unit: Unit): (readonly [Cause, ts.Node])[] {
  const { thrown, rejected } = analysis.get(Summaries).of(unit);
  return [...thrown, ...(rejected ?? [])].flatMap(([fault, exit]) =>
    fault.kind === "cause" ? [[fault, exit] as const] : [],
  );
}
