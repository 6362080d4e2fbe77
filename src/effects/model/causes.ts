import type ts from "#typescript";
import type { PackageFunction } from "../../program/readings.js";
import type { Unit } from "../../program/syntax/units.js";
import type { Input } from "./inputs.js";
import type { Lender } from "./lender.js";

/** A read of shared state. It counts only if the program turns out to change that state. */
export interface StateRead {
  readonly holder: Input;
  /** Absent where anything in the holder, at any depth, may be read. */
  readonly key: string | undefined;
  /** It is read to be called, so that even a change while the modules load puts other code there. */
  readonly isCall?: boolean;
  /** For a captured variable: the closure that is judged. */
  readonly reader?: Unit;
}

/** One expression that brings a fact about, by itself or by the call that `next` explains. */
export interface Edge {
  readonly site: ts.Node;
  readonly next: Cause | undefined;
  /** The calls of a function-typed parameter that lie between the site and `next`. */
  readonly through: readonly Cause[];
  readonly detail: Detail | undefined;
  /** The function of a dependency at which the way ends. */
  readonly into: PackageFunction | undefined;
}

export interface Detail {
  /** The variable that is changed or read. */
  readonly variable?: ts.Node;
  readonly read?: StateRead;
  readonly limit?: string;
  /** Why a dependency could not be followed. */
  readonly unread?: string;
  /** Whose data is changed. */
  readonly lender?: Lender;
  /** What is changed is a new object that was stored in the input, and not the input itself. */
  readonly isOfPart?: boolean;
  /** The change is that an iterator is run through, which is an effect, but also what iterators are passed for. */
  readonly isDraining?: boolean;
  /** The change is a call that touches the world on a library's object, such as a subject or a client. */
  readonly isOnLiveObject?: boolean;
}

/** The fields of an edge that lead into other summaries. */
export const LINKS: readonly (keyof Edge)[] = ["next", "through"];

export const DIRECT: readonly Cause[] = [];

export function edgeAt(site: ts.Node, detail?: Detail): Edge {
  return { site, next: undefined, through: DIRECT, detail, into: undefined };
}

/** All the ways in which one function comes by one fact. Causes form a graph, in which a chain is a path. */
export class Cause {
  readonly kind = "cause";
  readonly edges: Edge[] = [];
  // No `#` field, since `relocate` must reach its keys.
  private bySite: Map<ts.Node, Edge[]> | undefined = undefined;

  constructor(
    readonly unit: Unit,
    /** What is changed or called, where the fact is about an input. */
    readonly input: Input | undefined = undefined,
  ) {}

  add(edge: Edge): void {
    if (!this.bySite && this.edges.length > 8) {
      this.bySite = new Map();
      for (const known of this.edges) this.#index(known);
    }
    const rivals = this.bySite ? this.bySite.get(edge.site) : this.edges;
    if (rivals) for (let at = rivals.length - 1; at >= 0; at--) if (isSame(rivals[at], edge)) return;
    this.edges.push(edge);
    this.#index(edge);
  }

  #index(edge: Edge): void {
    const group = this.bySite?.get(edge.site);
    if (group) group.push(edge);
    else this.bySite?.set(edge.site, [edge]);
  }
}

function isSame(a: Edge, b: Edge): boolean {
  return (
    a.site === b.site &&
    a.next === b.next &&
    (a.through === b.through || a.through.at(-1) === b.through.at(-1)) &&
    a.detail?.variable === b.detail?.variable &&
    a.detail?.lender?.site === b.detail?.lender?.site &&
    a.detail?.read?.holder === b.detail?.read?.holder &&
    a.detail?.read?.key === b.detail?.read?.key
  );
}
