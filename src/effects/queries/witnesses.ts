import type ts from "#typescript";
import { Service, type Analysis } from "../../program/analysis.js";
import { Memory, type Dependency } from "../../program/edits/memory.js";
import { addToGroup } from "../../support/memo.js";
import type { Cause, Edge, StateRead } from "../model/causes.js";
import { Chain, type Route } from "./chains.js";
import { StateWriters } from "./state-writers.js";

/** Finds the shortest way from each cause to a line that bears it out, if any does. */
export class Witnesses extends Service {
  readonly #memory = this.analysis.get(Memory);
  readonly #routes = new Map<Cause, Route | undefined>();
  /** What `admits` depended on in the search that found a route. */
  readonly #grounds = new Map<Cause, Dependency>();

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
    return new Chain([edge], edge.next && this.#route(edge.next));
  }

  /** For edges that hold, each of the cause that the one before leads to. The last goes on by its shortest way. */
  chainAlong(edges: readonly Edge[]): Chain {
    const fork = edges.findLastIndex((edge, at) => at > 0 && this.#route(edges[at - 1].next as Cause)?.edge !== edge);
    const taken = edges.slice(0, Math.max(fork, 0) + 1);
    const { next } = taken[taken.length - 1];
    return new Chain(taken, next && this.#route(next));
  }

  /** How many calls the shortest way from an edge that holds has. */
  distanceOf({ next }: Edge): number {
    return next ? (this.#route(next) as Route).distance + 1 : 0;
  }

  /** @assumePure the routes are only remembered */
  #route(cause: Cause): Route | undefined {
    if (!this.#routes.has(cause)) {
      const [solved, grounds] = this.#memory.withGrounds(() => this.#solve(cause));
      if (grounds) for (const each of solved) this.#grounds.set(each, grounds);
    }
    return this.#known(cause);
  }

  #known(cause: Cause): Route | undefined {
    const grounds = this.#grounds.get(cause);
    if (grounds) this.#memory.dependOn(grounds);
    return this.#routes.get(cause);
  }

  /** A breadth-first search backwards from the lines that hold, over all new causes that `start` leads to. */
  #solve(start: Cause): Cause[] {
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
        const known = next && this.#known(next);
        if (known) addToGroup(rounds, known.distance + 1, cause);
        if (!next || this.#routes.has(next)) continue;
        addToGroup(callers, next, cause);
        pending.add(next);
      }
    }
    const solved = [...pending];
    for (let distance = Math.min(...rounds.keys()); rounds.size > 0; distance++) {
      for (const cause of rounds.get(distance) ?? []) {
        if (!pending.delete(cause)) continue;
        this.#routes.set(cause, this.#routeAt(cause, distance));
        for (const caller of callers.get(cause) ?? []) addToGroup(rounds, distance + 1, caller);
      }
      rounds.delete(distance);
    }
    for (const cause of pending) this.#routes.set(cause, undefined);
    return solved;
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
      rest,
      distance,
      end: rest?.end ?? edge,
      endCause: rest?.endCause ?? cause,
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
