import type ts from "#typescript";
import type { Analysis } from "../../program/analysis.js";
import { isInlineCallback, isNestedIn, type Unit } from "../../program/syntax/units.js";
import type { Cause, Edge } from "../model/causes.js";
import { Witnesses, type Chain } from "./witnesses.js";

export interface Finding {
  /** The innermost offending expression in the function's own text. */
  readonly node: ts.Node;
  readonly chain: Chain;
}

/** Follows edges into the functions written inside `unit`, to the expressions that stand in its own text. */
export function innermostEdges(unit: Unit, edges: readonly Edge[]): Edge[] {
  const found: Edge[] = [];
  const entered = new Set<Cause>();
  const pending = [...edges];
  for (const edge of pending) {
    const inner = edge.next ?? edge.through.at(-1);
    if (!inner || !isNestedIn(inner.unit, unit) || (edge.next && !speaksForItself(edge.next))) {
      found.push(edge);
    } else if (!entered.has(inner)) {
      entered.add(inner);
      for (const next of inner.edges) pending.push(edge.detail ? { ...next, detail: edge.detail } : next);
    }
  }
  return found;
}

/** One finding for each expression, with the shortest of its chains. */
export function findingsIn(analysis: Analysis, unit: Unit, edges: readonly Edge[]): Finding[] {
  const witnesses = analysis.get(Witnesses);
  const byNode = new Map<ts.Node, Finding>();
  for (const edge of innermostEdges(unit, edges).filter((candidate) => witnesses.holds(candidate))) {
    const chain = witnesses.chainFrom(edge);
    const rival = byNode.get(edge.site);
    if (!rival || chain.length < rival.chain.length) byNode.set(edge.site, { node: edge.site, chain });
  }
  return [...byNode.values()];
}

/** A local helper that changes its parameter is not at fault: the call that hands it the data is. */
function speaksForItself({ input, unit }: Cause): boolean {
  return !input || input.root.kind === "frame" || input.root.kind === "global" || isInlineCallback(unit);
}
