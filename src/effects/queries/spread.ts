import type { Analysis } from "../../program/analysis.js";
import type { Unit } from "../../program/syntax/units.js";
import { addToGroup, remember } from "../../support/memo.js";
import { reachable } from "../../support/reachable.js";
import type { Cause, Edge } from "../model/causes.js";
import type { Fact } from "../model/summary.js";
import { effectOfFact, effectSetsOf, type Impurity, type Verdict } from "./verdict.js";
import { Doubts, Witnesses } from "./witnesses.js";

/** The expression at which an effect begins. */
export type Origin = Pick<Edge, "site" | "detail">;

interface Vertex {
  readonly callers: Vertex[];
  /** The function whose verdict rests on this cause, if it is among those asked about. */
  owner: Unit | undefined;
}

/**
 * The lines at which an effect begins, grouped by `keyOf`, each group with the functions that it reaches. Where a chain
 * shows only the shortest way from a call, this follows them all.
 */
export function* spreadOf<Key>(
  given: Analysis,
  verdicts: ReadonlyMap<Unit, Verdict>,
  effect: Impurity["effect"],
  keyOf: (origin: Origin) => Key,
): Generator<{ key: Key; origins: Origin[]; reached: Set<Unit> }> {
  const analysis = given.for("verdicts");
  const witnesses = analysis.get(effect === "unknown" ? Doubts : Witnesses);
  const vertices = new Map<Cause, Vertex>();
  const vertexOf = (cause: Cause): Vertex => remember(vertices, cause, () => ({ callers: [], owner: undefined }));
  for (const [unit, verdict] of verdicts) {
    for (const cause of causesOf(analysis, unit, verdict, effect)) vertexOf(cause).owner = unit;
  }
  const groups = new Map<Key, { origin: Edge; vertex: Vertex }[]>();
  for (const [cause, vertex] of vertices) {
    for (const edge of cause.edges) {
      if (edge.next) vertexOf(edge.next).callers.push(vertex);
      else if (witnesses.holds(edge)) addToGroup(groups, keyOf(edge), { origin: edge, vertex });
    }
  }
  for (const [key, group] of groups) {
    const starts = group.map(({ vertex }) => vertex);
    const owners = [...reachable(starts, ({ callers }) => callers)].flatMap(({ owner }) => owner ?? []);
    yield { key, origins: group.map(({ origin }) => origin), reached: new Set(owners) };
  }
}

function causesOf(analysis: Analysis, unit: Unit, { impurities }: Verdict, effect: Impurity["effect"]): Cause[] {
  const own = impurities.filter((impurity) => impurity.effect === effect);
  if (own.length === 0) return [];
  const isMeant = (fact: Fact): boolean =>
    (fact !== "unproven" && effectOfFact(fact) === effect) ||
    (fact === "reads-state" && own.some(({ change }) => change));
  return effectSetsOf(analysis, unit).flatMap(({ facts, mutations }) => [
    ...[...facts].filter(([fact]) => isMeant(fact)).map(([, cause]) => cause),
    ...[...mutations].filter(([input]) => own.some(({ path }) => path?.is(input))).map(([, { cause }]) => cause),
  ]);
}
