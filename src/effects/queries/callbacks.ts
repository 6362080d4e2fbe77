import type ts from "#typescript";
import type { Analysis } from "../../program/analysis.js";
import { isWithin } from "../../program/syntax/nodes.js";
import type { Unit } from "../../program/syntax/units.js";
import { variableNamed } from "../../program/syntax/variables.js";
import { groupBy } from "../../support/memo.js";
import type { Edge } from "../model/causes.js";
import { Inspections, type CallbackUse, type Event } from "../solver/inspections.js";
import { AccessPath } from "./access-path.js";
import { findingsIn } from "./findings.js";
import { assignedName, inputName } from "./subjects.js";
import { asImpurity, effectOfFact, gravest, type Impurity } from "./verdict.js";
import { Witnesses } from "./witnesses.js";

/** What a known function, such as `map`, `sort` or `memoize`, uses its callback for. */
export type CallbackRole = CallbackUse["role"];

export interface CallbackImpurity extends Impurity {
  readonly role: CallbackRole;
  /** The call that takes the callback. */
  readonly call: ts.CallExpression;
}

/** What the callbacks of some calls in `unit` change, and which of the effects that `matter` for their role they have. */
export function callbackImpuritiesOf(
  given: Analysis,
  unit: Unit,
  calls: readonly ts.CallExpression[],
  matter: Readonly<Record<CallbackRole, readonly string[]>>,
): CallbackImpurity[] {
  const analysis = given.for("verdicts");
  const { callbackUses, events } = analysis.get(Inspections).of(unit);
  const eventsBySite = groupBy(events, ({ site }) => site);
  return calls.flatMap((call) => {
    const use = callbackUses.get(call);
    if (!use) return [];
    const impurities = (eventsBySite.get(call) ?? [])
      .filter((event) => event.kind !== "fact" || matter[use.role].includes(effectOfFact(event.fact)))
      .flatMap((event) => impuritiesOf(analysis, unit, use, event));
    return gravest(impurities).map((impurity) => ({ ...impurity, role: use.role, call }));
  });
}

function impuritiesOf(analysis: Analysis, unit: Unit, use: CallbackUse, event: Event): Impurity[] {
  if (event.kind !== "fact" && event.kind !== "mutation") return [];
  const { edge } = event;
  // What the library function does by itself, as `sort` does, is not its callback's doing.
  if (!edge.next && edge.through.length === 0 && use.role !== "memoized") return [];
  if (event.kind === "fact") return locate(analysis, use, edge).map((found) => asImpurity(analysis, event.fact, found));
  const { holder, key } = event;
  const changed = edge.next?.input;
  if (holder.kind === "input") {
    if (holder.root.kind === "global" || !new AccessPath(analysis, unit, holder).mayBeObject) return [];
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
