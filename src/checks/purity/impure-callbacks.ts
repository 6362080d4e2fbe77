import ts from "#typescript";
import type { Edge } from "../../effects/model/causes.js";
import { findingsIn } from "../../effects/queries/findings.js";
import { assignedName, inputName, mayBeObject } from "../../effects/queries/subjects.js";
import { asImpurity, gravest, type Impurity } from "../../effects/queries/verdict.js";
import { Witnesses } from "../../effects/queries/witnesses.js";
import { Inspections, type CallbackUse, type Event } from "../../effects/solver/inspections.js";
import type { Analysis } from "../../program/analysis.js";
import { KnownFunctions } from "../../program/resolve/known-functions.js";
import { isWithin, walk } from "../../program/syntax/nodes.js";
import { isAssumedPure } from "../../program/syntax/tags.js";
import { unitAround, type Unit } from "../../program/syntax/units.js";
import { isTypeSyntax, variableNamed } from "../../program/syntax/variables.js";
import { addToGroup } from "../../support/memo.js";

export interface ImpureCallback extends Impurity {
  readonly role: CallbackUse["role"];
  /** The call that takes the callback. */
  readonly call: ts.CallExpression;
}

const FORBIDDEN: Readonly<Record<CallbackUse["role"], readonly string[]>> = {
  pipeline: ["writes-state"],
  comparator: ["writes-state", "time", "random"],
  memoized: ["writes-state", "time", "random", "io", "log", "reads-state"],
};

export function impureCallbacksIn(analysis: Analysis, file: ts.SourceFile): ImpureCallback[] {
  const known = analysis.get(KnownFunctions);
  const callsByUnit = new Map<Unit, ts.CallExpression[]>();
  walk(file, (node) => {
    if (ts.isCallExpression(node) && known.mayTakeCallback(node)) addToGroup(callsByUnit, unitAround(node), node);
    return !isTypeSyntax(node);
  });
  const byNode = new Map<ts.Node, ImpureCallback>();
  for (const [unit, calls] of callsByUnit) {
    if (isAssumedPure(unit)) continue;
    const { callbackUses, events } = analysis.get(Inspections).of(unit);
    const eventsBySite = new Map<ts.Node, Event[]>();
    for (const event of events) addToGroup(eventsBySite, event.site, event);
    for (const call of calls) {
      const use = callbackUses.get(call);
      if (!use) continue;
      const impurities = (eventsBySite.get(call) ?? []).flatMap((event) => impuritiesOf(analysis, unit, use, event));
      for (const found of gravest(impurities)) byNode.set(found.node, { ...found, role: use.role, call });
    }
  }
  return [...byNode.values()];
}

function impuritiesOf(analysis: Analysis, unit: Unit, use: CallbackUse, event: Event): Impurity[] {
  if (event.kind !== "fact" && event.kind !== "mutation") return [];
  const { edge } = event;
  // What the library function does by itself, as `sort` does, is not its callback's doing.
  if (!edge.next && edge.through.length === 0 && use.role !== "memoized") return [];
  if (event.kind === "fact") {
    return FORBIDDEN[use.role].includes(event.fact)
      ? locate(analysis, use, edge).map((found) => asImpurity(event.fact, found))
      : [];
  }
  const { holder, key } = event;
  const changed = edge.next?.input;
  if (holder.kind === "input") {
    if (holder.root.kind === "global" || !mayBeObject(analysis, holder, unit)) return [];
  } else {
    const isAccumulator = changed?.root.kind === "parameter" && use.accumulators.includes(changed.root.index);
    if (isAccumulator || (holder.site === edge.site && use.role !== "memoized")) return [];
  }
  const variable =
    holder.kind === "fresh" && holder.traits.frameOf ? variableNamed(holder.traits.frameOf, key)?.getText() : undefined;
  const isVariable = changed?.root.kind === "frame" && changed.steps.length === 0;
  const subject = variable ?? (changed && edge.next ? inputName(changed, edge.next.unit, key) : undefined);
  return locate(analysis, use, edge).map((found) => ({
    ...found,
    effect: "mutation",
    subject: (isVariable ? assignedName(found.chain.source) : undefined) ?? subject,
  }));
}

/** Inside an inline callback, the offending expression; else the callback itself. */
function locate(analysis: Analysis, { callback }: CallbackUse, edge: Edge): Pick<Impurity, "node" | "chain">[] {
  const witnesses = analysis.get(Witnesses);
  if (!witnesses.holds(edge)) return [];
  if (edge.next && isWithin(edge.next.unit, callback)) return findingsIn(analysis, edge.next.unit, edge.next.edges);
  return [{ node: callback, chain: witnesses.chainFrom(edge) }];
}
