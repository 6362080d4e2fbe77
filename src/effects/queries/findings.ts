import type ts from "#typescript";
import type { Analysis } from "../../program/analysis.js";
import { Memory, type AnswerKind } from "../../program/edits/memory.js";
import { Types } from "../../program/resolve/types.js";
import { isInlineCallback, isNestedIn, type Unit } from "../../program/syntax/units.js";
import { weakly } from "../../support/memo.js";
import { LINKS, type Cause, type Edge } from "../model/causes.js";
import { InputTypes } from "../model/input-types.js";
import type { Input } from "../model/inputs.js";
import type { Chain } from "./chains.js";
import { PossibleChains } from "./possible-chains.js";
import { Witnesses } from "./witnesses.js";

export interface Finding {
  /** The innermost offending expression in the function's own text. */
  readonly node: ts.Node;
  readonly chain: Chain;
}

/** The edges of a cause, or some of them. */
export interface Ways {
  readonly unit: Unit;
  readonly input?: Input;
  readonly edges: readonly Edge[];
}

const kindOf = weakly<object, AnswerKind<object>>(() => ({ links: [...LINKS, "route"] }));

/**
 * Keeps what a check finds in some code past edits, as data that holds only nodes and chains. It may rest on summaries, and
 * on the code and types along their chains, but not on callers. `question` is the same object in every program,
 * such as the function that asks.
 */
export function keptFindings<Found extends object>(
  analysis: Analysis,
  question: object,
  code: ts.Node,
  find: () => Found,
): Found {
  return analysis.get(Memory).remember<Found>(kindOf(question), code, find);
}

/** Follows edges into the functions written inside `unit`, to the expressions that stand in its own text. */
export function innermostEdges(
  unit: Unit,
  edges: readonly Edge[],
  enters: (inner: Unit, site: ts.Node) => boolean = () => true,
): Edge[] {
  const found: Edge[] = [];
  const entered = new Set<Cause>();
  const pending = [...edges];
  for (const edge of pending) {
    const inner = edge.next ?? edge.through.at(-1);
    if (
      !inner ||
      !isNestedIn(inner.unit, unit) ||
      !enters(inner.unit, edge.site) ||
      (edge.next && !speaksForItself(edge.next))
    ) {
      found.push(edge);
    } else if (!entered.has(inner)) {
      entered.add(inner);
      for (const next of inner.edges) pending.push(edge.detail ? { ...next, detail: edge.detail } : next);
    }
  }
  return found;
}

/** One finding for each expression, with the shortest of its chains. */
export function findingsIn(
  analysis: Analysis,
  unit: Unit,
  edges: readonly Edge[],
  witnesses = analysis.get(Witnesses),
  enters?: (inner: Unit, site: ts.Node) => boolean,
): Finding[] {
  const holding = innermostEdges(unit, edges, enters).filter((edge) => witnesses.holds(edge));
  return shortestOfEach(holding.map((edge) => ({ node: edge.site, chain: witnesses.chainFrom(edge) })));
}

/** The same for the cause of a mutation, without the chains that the types rule out. */
export function writesIn(
  analysis: Analysis,
  { unit, input, edges }: Ways,
  witnesses = analysis.get(Witnesses),
): (Finding & { readonly callee: Cause | undefined })[] {
  // A variable is changed by being assigned, whatever it holds.
  const changed = input && input.depth >= 0 ? analysis.get(InputTypes).reachedBy(input, unit) : undefined;
  if (changed?.every((type) => analysis.get(Types).isPrimitive(type))) return [];
  const possible = innermostEdges(unit, edges).flatMap((edge) => {
    const chain = witnesses.holds(edge) && analysis.get(PossibleChains).from(edge, changed, witnesses);
    return chain ? { node: edge.site, chain, callee: edge.next } : [];
  });
  return shortestOfEach(possible);
}

export function shortestOfEach<Found extends Finding>(findings: readonly Found[]): Found[] {
  const byNode = new Map<ts.Node, Found>();
  for (const finding of findings) {
    if (finding.chain.length < (byNode.get(finding.node)?.chain.length ?? Infinity)) byNode.set(finding.node, finding);
  }
  return [...byNode.values()];
}

/** A local helper that changes its parameter is not at fault: the call that hands it the data is. */
function speaksForItself({ input, unit }: Cause): boolean {
  return !input || input.root.kind === "frame" || input.root.kind === "global" || isInlineCallback(unit);
}
