import type ts from "#typescript";
import { Service, type Analysis } from "../../program/analysis.js";
import type { PackageFunction } from "../../program/readings.js";
import { isDispatch, type Unit } from "../../program/syntax/units.js";
import { addToGroup } from "../../support/memo.js";
import type { Cause, Detail, Edge, StateRead } from "../model/causes.js";
import { StateWriters } from "./state-writers.js";

/** A function on the way to a fact, and the expression in it that leads on. */
export interface Step {
  readonly unit: Unit;
  readonly site: ts.Node;
  /** Where present, every chain with a step of this cause goes on in the same way from here. */
  readonly cause?: Cause;
}

/** The way from an expression to the line that causes a fact. */
export interface Chain {
  /** The calls in order. A chain may be thousands long, so they are made as they are asked for. */
  steps(): Generator<Step>;
  /** How many calls lead to `last`. */
  readonly length: number;
  readonly last: Step | undefined;
  /** The expression at the end. */
  readonly source: ts.Node;
  readonly detail: Detail | undefined;
  /** The function of a dependency that `source` calls, and in which the way goes on. */
  readonly into: PackageFunction | undefined;
}

interface Route {
  readonly edge: Edge;
  readonly distance: number;
  /** The last edge, the function that it is in, and the first detail on the way. */
  readonly end: Edge;
  readonly endUnit: Unit;
  readonly detail: Detail | undefined;
}

/** Finds the shortest way from each cause to a line that bears it out, if any does. */
export class Witnesses extends Service {
  readonly #routes = new Map<Cause, Route | undefined>();

  constructor(
    analysis: Analysis,
    private readonly admits: (edge: Edge) => boolean = () => true,
  ) {
    super(analysis);
  }

  holds(edge: Edge): boolean {
    if (!this.admits(edge)) return false;
    if (edge.next) return this.#route(edge.next) !== undefined;
    const { read, variable } = edge.detail ?? {};
    return !read || !variable || this.changeSeenBy(read, variable) !== undefined;
  }

  /** What makes a read of state count. */
  changeSeenBy(read: StateRead, variable: ts.Node): Edge | undefined {
    return this.analysis.get(StateWriters).writeSeenBy(read, variable);
  }

  /** For an edge that holds. */
  chainFrom(edge: Edge): Chain {
    const route = edge.next && this.#route(edge.next);
    const end = route?.end ?? edge;
    const tail = [...callsOfInputs(end)];
    const last = tail.at(-1) ?? (route && { unit: route.endUnit, site: end.site });
    return {
      steps: () => this.#steps(edge),
      length: (route ? route.distance + 1 : 0) + tail.length,
      last,
      source: last?.site ?? end.site,
      detail: edge.detail ?? route?.detail,
      into: end.into,
    };
  }

  /** For edges that hold, each of the cause that the one before leads to. The last goes on by its shortest way. */
  chainAlong(edges: readonly Edge[]): Chain {
    const fork = edges.findLastIndex((edge, at) => at > 0 && this.#route(edges[at - 1].next as Cause)?.edge !== edge);
    if (fork < 0) return this.chainFrom(edges[0]);
    const rest = this.chainFrom(edges[fork]);
    const head = edges.slice(0, fork).flatMap((edge, at) => [...stepsInto(edge, edges[at + 1])]);
    return {
      ...rest,
      steps: () => concat(head, rest.steps()),
      length: fork + rest.length,
      last: rest.last ?? head.at(-1),
    };
  }

  /** How many calls the shortest way from an edge that holds has. */
  distanceOf({ next }: Edge): number {
    return next ? (this.#route(next) as Route).distance + 1 : 0;
  }

  *#steps(first: Edge): Generator<Step> {
    let edge = first;
    for (let cause = edge.next; cause; cause = edge.next) {
      const next = (this.#route(cause) as Route).edge;
      yield* stepsInto(edge, next, cause);
      edge = next;
    }
    yield* callsOfInputs(edge);
  }

  /** @assumePure the routes are only remembered */
  #route(cause: Cause): Route | undefined {
    if (!this.#routes.has(cause)) this.#solve(cause);
    return this.#routes.get(cause);
  }

  /** A breadth-first search backwards from the lines that hold, over all new causes that `start` leads to. */
  #solve(start: Cause): void {
    const pending = new Set([start]);
    const callers = new Map<Cause, Cause[]>();
    const rounds = new Map<number, Cause[]>();
    for (const cause of pending) {
      // No route is shorter than a line of its own.
      if (cause.edges.some((edge) => !edge.next && this.holds(edge))) {
        addToGroup(rounds, 0, cause);
        continue;
      }
      for (const { next } of cause.edges.filter((edge) => edge.next && this.admits(edge))) {
        const known = next && this.#routes.get(next);
        if (known) addToGroup(rounds, known.distance + 1, cause);
        if (!next || this.#routes.has(next)) continue;
        addToGroup(callers, next, cause);
        pending.add(next);
      }
    }
    for (let distance = Math.min(...rounds.keys()); rounds.size > 0; distance++) {
      for (const cause of rounds.get(distance) ?? []) {
        if (!pending.delete(cause)) continue;
        this.#routes.set(cause, this.#routeAt(cause, distance));
        for (const caller of callers.get(cause) ?? []) addToGroup(rounds, distance + 1, caller);
      }
      rounds.delete(distance);
    }
    for (const cause of pending) this.#routes.set(cause, undefined);
  }

  #routeAt(cause: Cause, distance: number): Route {
    const isShortest = (edge: Edge): boolean =>
      edge.next
        ? this.#routes.get(edge.next)?.distance === distance - 1 && this.admits(edge)
        : distance === 0 && this.holds(edge);
    const edge = cause.edges.find(isShortest) as Edge;
    const rest = edge.next && this.#routes.get(edge.next);
    return {
      edge,
      distance,
      end: rest?.end ?? edge,
      endUnit: rest?.endUnit ?? cause.unit,
      detail: edge.detail ?? rest?.detail,
    };
  }
}

/** The same, but a read of state counts too where that is only not known to be constant. */
export class Doubts extends Witnesses {
  override changeSeenBy(read: StateRead, variable: ts.Node): Edge | undefined {
    return super.changeSeenBy(read, variable) ?? this.analysis.get(StateWriters).escapeSeenBy(read, variable);
  }
}

/** From an edge to one of the cause that it leads to. `cause` is given where the chain goes on by the shortest way. */
function* stepsInto(edge: Edge, next: Edge, cause?: Cause): Generator<Step> {
  const { unit } = edge.next as Cause;
  yield* edge.through.map((call) => ({ unit: call.unit, site: call.edges[0].site })).filter(isShown);
  if (!isDispatch(unit) || !next.next) yield { unit, site: next.site, cause };
}

function* concat(head: Iterable<Step>, tail: Iterable<Step>): Generator<Step> {
  yield* head;
  yield* tail;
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
