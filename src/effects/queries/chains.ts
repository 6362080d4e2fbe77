import type ts from "#typescript";
import type { PackageFunction } from "../../program/readings.js";
import { isDispatch, type Unit } from "../../program/syntax/units.js";
import type { Cause, Detail, Edge } from "../model/causes.js";

/** A function on the way to a fact, and the expression in it that leads on. */
export interface Step {
  readonly unit: Unit;
  readonly site: ts.Node;
  /** Where present, every chain with a step of this cause goes on in the same way from here. */
  readonly cause?: Cause;
}

/** The shortest way from a cause to a line that bears it out. It holds only parts of summaries. */
export interface Route {
  readonly edge: Edge;
  readonly rest: Route | undefined;
  readonly distance: number;
  /** The last edge, the cause that has it, and the first detail on the way. */
  readonly end: Edge;
  readonly endCause: Cause;
  readonly detail: Detail | undefined;
}

/** The way from an expression to the line that causes a fact. It has no `#` field, so it can be moved past an edit. */
export class Chain {
  /** How many calls lead to `last`. */
  readonly length: number;
  readonly last: Step | undefined;
  /** The expression at the end. */
  readonly source: ts.Node;
  readonly detail: Detail | undefined;
  /** The function of a dependency that `source` calls, and in which the way goes on. */
  readonly into: PackageFunction | undefined;

  /** Each of `edges` is of the cause that the one before leads to, and `route` goes on from the last. */
  constructor(
    private readonly edges: readonly Edge[],
    private readonly route: Route | undefined,
  ) {
    const fork = edges[edges.length - 1];
    const end = route?.end ?? fork;
    const tail = [...callsOfInputs(end)];
    const last = tail.at(-1) ?? (route && { unit: route.endCause.unit, site: end.site });
    this.length = edges.length - 1 + (route ? route.distance + 1 : 0) + tail.length;
    this.last = last ?? [...stepsAlong(edges)].at(-1);
    this.source = last?.site ?? end.site;
    this.detail = fork.detail ?? route?.detail;
    this.into = end.into;
  }

  /** The calls in order. A chain may be thousands long, so they are made as they are asked for. */
  *steps(): Generator<Step> {
    yield* stepsAlong(this.edges);
    let edge = this.edges[this.edges.length - 1];
    for (let { route } = this; route; route = route.rest) {
      yield* stepsInto(edge, route.edge, edge.next);
      edge = route.edge;
    }
    yield* callsOfInputs(edge);
  }
}

function* stepsAlong(edges: readonly Edge[]): Generator<Step> {
  for (let at = 1; at < edges.length; at++) yield* stepsInto(edges[at - 1], edges[at]);
}

/** From an edge to one of the cause that it leads to. `cause` is given where the chain goes on by the shortest way. */
function* stepsInto(edge: Edge, next: Edge, cause?: Cause): Generator<Step> {
  const { unit } = edge.next as Cause;
  yield* edge.through.map((call) => ({ unit: call.unit, site: call.edges[0].site })).filter(isShown);
  if (!isDispatch(unit) || !next.next) yield { unit, site: next.site, cause };
}

/** Where a known function was passed as an argument, the chain ends at the line that calls it. */
function* callsOfInputs(first: Edge): Generator<Step> {
  const seen = new Set<Edge>();
  for (let edge: Edge | undefined = first; edge && !seen.has(edge); edge = edge.through.at(-1)?.edges[0]) {
    seen.add(edge);
    yield* edge.through.map(({ unit, edges }) => ({ unit, site: edges[0].site })).filter(isShown);
  }
}

function isShown({ unit }: Step): boolean {
  return !isDispatch(unit);
}
