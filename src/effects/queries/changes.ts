// Which expressions of a function change the very object that another expression stands for.
import ts from "#typescript";
import type { Analysis } from "../../program/analysis.js";
import { ANY, ELEMENT } from "../../program/syntax/keys.js";
import { spellingOf } from "../../program/syntax/names.js";
import { isWithin, unwrap } from "../../program/syntax/nodes.js";
import { unitAround } from "../../program/syntax/units.js";
import { accessIn } from "../../program/syntax/writes.js";
import { groupBy, weakly } from "../../support/memo.js";
import type { Edge } from "../model/causes.js";
import type { Input } from "../model/inputs.js";
import { isGlobal, isSingle, type Holder, type Ref, type Value } from "../model/values.js";
import { Inspections } from "../solver/inspections.js";
import { Summaries } from "../solver/summaries.js";
import { findingsIn, type Finding } from "./findings.js";
import { Mutations, type MutationPolicy, type Write } from "./mutations.js";
import { StateWriters } from "./state-writers.js";
import { Witnesses } from "./witnesses.js";

interface Search {
  /** Where to look, within the function around the expression. */
  readonly code: ts.Node;
  readonly policy?: MutationPolicy;
  /** Changes to the objects that the expression makes on the way, such as those nested in a literal, count too. */
  readonly withParts?: boolean;
  /** Where the expression stands for several objects, as `rows[i]` does, a change counts only if it is spelled alike. */
  readonly isExact?: boolean;
}

const eventsByHolder = weakly((events: ReturnType<Inspections["of"]>["events"]) =>
  groupBy(events, (event): Ref | undefined => (event.kind === "mutation" ? event.holder : undefined)),
);

export function changesTo(
  analysis: Analysis,
  expression: ts.Expression,
  { code, policy, withParts, isExact }: Search,
): Write[] {
  const unit = unitAround(expression);
  const objects = objectsOf(analysis, expression);
  const isMeant = (holder: Holder): boolean =>
    objects.includes(holder) ||
    (!!withParts &&
      holder.kind === "fresh" &&
      !!holder.site &&
      !holder.traits.frameOf &&
      isWithin(holder.site, expression));
  const { events } = analysis.get(Inspections).of(unit);
  const candidates = objects.length === 1 && !withParts ? (eventsByHolder(events).get(objects[0]) ?? []) : events;
  const edges = candidates.flatMap((event) =>
    event.kind === "mutation" && isMeant(event.holder) && isWithin(event.site, code) ? event.edge : [],
  );
  const writes = analysis.get(Mutations).writesAlong({ unit, edges }, policy);
  const isAlike = ({ node }: Write): boolean =>
    [accessIn(node)?.expression, ...(ts.isCallExpression(node) ? node.arguments : [])].some(
      (part) => part && spellingOf(part) === spellingOf(expression),
    );
  return isExact && !objects.every(isSingle) ? writes.filter(isAlike) : writes;
}

/** The same for an object in a module-level variable, which a callee can change without being given it. */
export function sharedChangesTo(analysis: Analysis, expression: ts.Expression, { code, policy }: Search): Finding[] {
  const unit = unitAround(expression);
  const calls = analysis.get(Summaries).of(unit).effects.facts.get("writes-state")?.edges ?? [];
  const edges = calls.filter(({ site, next }) => next && isWithin(site, code));
  if (edges.length === 0) return [];
  return objectsOf(analysis, expression)
    .filter(isGlobal)
    .flatMap((shared) => {
      const direct = analysis.get(StateWriters).directWrites(shared.root.declaration);
      const writes = direct.filter(({ holder }) => holder && spell(holder) === spell(shared));
      const sites = new Set(writes.flatMap(({ cause }) => cause.edges.map(({ site }) => site)));
      const admits = ({ site, next, detail }: Edge): boolean =>
        (!detail || sites.has(site)) && (!!next || !policy?.isHarmless(site));
      return sites.size > 0 ? findingsIn(analysis, unit, edges, new Witnesses(analysis, admits)) : [];
    });
}

/** By the summary alone, which is far cheaper: whether `code` may change a list that its function did not make. */
export function mayChangeElementsIn(analysis: Analysis, code: ts.Node): boolean {
  const { facts, mutations } = analysis.get(Summaries).of(unitAround(code)).effects;
  const ofLists = [...mutations.values()].filter(({ keys }) => keys.has(ELEMENT) || keys.has(ANY));
  const causes = [facts.get("writes-state"), ...ofLists.map(({ cause }) => cause)];
  return causes.some((cause) => cause?.edges.some(({ site }) => isWithin(site, code)));
}

/** Without those that stand for many objects because a limit was reached. */
function objectsOf(analysis: Analysis, expression: ts.Expression): Value {
  const value = analysis.get(Inspections).of(unitAround(expression)).values.get(unwrap(expression)) ?? [];
  return value.filter((ref) => (ref.kind === "input" ? !ref.isWidened : ref.kind === "fresh" && !ref.traits.limit));
}

function spell({ steps }: Input): string {
  return steps.map(({ key }) => key).join();
}
