// A witness must be possible: data flow knows no types, so each way to a write is held against them before it is told.
import ts from "#typescript";
import { Service } from "../../program/analysis.js";
import { Overlap } from "../../program/resolve/overlap.js";
import { Types } from "../../program/resolve/types.js";
import { conditionOf } from "../../program/syntax/conditions.js";
import { lastName, nameText } from "../../program/syntax/names.js";
import { encloses, isCall, isFunction, unwrap } from "../../program/syntax/nodes.js";
import { declaredName, holderOf, isNestedIn, parametersOf, type Unit } from "../../program/syntax/units.js";
import { isReassigned, referencesTo, variableOf, type Variable } from "../../program/syntax/variables.js";
import { accessIn, keyOf } from "../../program/syntax/writes.js";
import { remember } from "../../support/memo.js";
import type { Edge } from "../model/causes.js";
import type { PathTypes } from "../model/input-types.js";
import type { Chain } from "./chains.js";
import type { Witnesses } from "./witnesses.js";

/** A shortest way that is possible for this many calls is taken to be so to its end, as is any after so many visits. */
const MOST_CALLS = 16;
const MOST_VISITS = 5000;

/** Built-in methods that change the object they are called on, and no other. */
const CHANGES_RECEIVER = /^(push|pop|shift|unshift|splice|sort|reverse|fill|set|add|delete|clear)$/;

/** What the calls so far have shown. */
interface Knowledge {
  /** The types of the object that is changed. */
  readonly changed: PathTypes;
  /** It was reached by a widened path, which stands for more than the code can reach. */
  readonly isWidened: boolean;
  /** For parameters in scope, the types of what was passed for them, where those say more than their own. */
  readonly passed: ReadonlyMap<Variable, readonly ts.Type[]>;
}

/** An edge that the search has come to. */
interface Visit {
  readonly edge: Edge;
  readonly known: Knowledge;
  readonly depth: number;
  readonly from?: Visit;
}

export class PossibleChains extends Service {
  readonly #types = this.analysis.get(Types);
  readonly #overlap = this.analysis.get(Overlap);

  readonly #ids = new Map<unknown, number>();

  /** The shortest way from an edge that holds to its end; for a mutation, to a write of one of the `changed` types. */
  from(first: Edge, changed: PathTypes, witnesses: Witnesses): Chain | undefined {
    const seen = new Set<string>();
    const shortest = witnesses.distanceOf(first);
    const start: Visit = { edge: first, known: { changed, isWidened: false, passed: new Map() }, depth: 0 };
    // A best-first search: the visits wait in stacks, by how much longer than the shortest their way must be.
    const stacks = [[start]];
    let visits = 0;
    for (const [detour, stack] of stacks.entries()) {
      for (let visit = stack?.pop(); visit; visit = stack.pop()) {
        const { edge, depth } = visit;
        if (++visits > MOST_VISITS || (detour === 0 && depth > MOST_CALLS)) return witnesses.chainAlong(edgesTo(visit));
        if (!this.#isReached(edge.site, visit.known)) continue;
        const known = this.#after(edge, visit.known);
        if (!edge.next && this.#isTarget(edge, known)) return witnesses.chainAlong(edgesTo(visit));
        const state = this.#describe(edge, known);
        if (!edge.next || seen.has(state)) continue;
        seen.add(state);
        for (const next of edge.next.edges.filter((each) => witnesses.holds(each)).reverse()) {
          const extra = Math.max(detour, depth + 1 + witnesses.distanceOf(next) - shortest);
          (stacks[extra] ??= []).push({ edge: next, known, depth: depth + 1, from: visit });
        }
      }
    }
    return undefined;
  }

  #describe({ next }: Edge, { changed, isWidened, passed }: Knowledge): string {
    const parts = [next, !changed, isWidened, ...[...passed].flat(2)];
    return parts.map((part) => remember(this.#ids, part, () => this.#ids.size)).join();
  }

  #after({ site, next, detail }: Edge, known: Knowledge): Knowledge {
    const isWidened = known.isWidened || (next?.input?.isWidened ?? false);
    const inScope = [...known.passed].filter(([{ owner }]) => !next || isNestedIn(next.unit, owner));
    const passed = new Map([...inScope, ...(next ? this.#passedAt(site, next.unit, known) : [])]);
    return { changed: detail?.isOfPart ? undefined : known.changed, isWidened, passed };
  }

  #passedAt(site: ts.Node, callee: Unit, { passed }: Knowledge): [Variable, ts.Type[]][] {
    if (!isCall(site) || site.arguments?.some(ts.isSpreadElement) || !this.#calls(site, callee)) return [];
    return parametersOf(callee).flatMap(({ name, dotDotDotToken }, index) => {
      const [variable, argument] = [variableOf(name), site.arguments?.at(index)];
      if (!variable || !argument || dotDotDotToken || isReassigned(variable)) return [];
      const given = unwrap(argument);
      const source = variableOf(given);
      const [declared, type] = [variable.declaration, given].map((node) => this.#types.of(node));
      const all = new Set([...((source && passed.get(source)) ?? []), ...(type ? [type] : [])]);
      const telling = [...all].filter((each) => each !== declared && !(each.flags & ts.TypeFlags.Any));
      // The outermost call says most, and the innermost has the narrowing so far.
      return telling.length > 0 ? [[variable, telling.length > 2 ? [telling[0], ...telling.slice(-1)] : telling]] : [];
    });
  }

  /** Whether the site calls the function itself, rather than something that calls it with other arguments. */
  #calls({ expression }: ts.CallExpression | ts.NewExpression, callee: Unit): boolean {
    const name = nameText(lastName(unwrap(expression)));
    if (name !== undefined && name === declaredName(holderOf(callee))) return true;
    return this.#types.callSignatures(this.#types.of(expression)).some(({ declaration }) => declaration === callee);
  }

  /** Whether the arguments can pass the tests on the way to the site. */
  #isReached(site: ts.Node, { passed }: Knowledge): boolean {
    const types = this.#types;
    return [...passed].every(([variable, given]) => {
      const use = lastUseBefore(variable, site);
      const [declared, narrowed] = use ? [types.of(variable.declaration), types.of(use)] : [];
      if (!declared || !narrowed || declared === narrowed) return true;
      return given.every((type) => this.#overlap.survivesNarrowing(type, declared, narrowed));
    });
  }

  /** Whether the object that the write names can be the one in question. */
  #isTarget({ site, through }: Edge, { changed, isWidened }: Knowledge): boolean {
    const access = through.length === 0 ? accessIn(site) : undefined;
    const key = access && keyOf(access);
    if (!changed || !access || (ts.isCallExpression(site) && !CHANGES_RECEIVER.test(key ?? ""))) return true;
    const types = this.#types;
    const objectsIn = (all: readonly ts.Type[]): ts.Type[] => all.filter((type) => !types.isPrimitive(type));
    const targets = objectsIn(types.alternatives(types.of(unwrap(access.expression))));
    const isLibraryCall = ts.isCallExpression(site) && !targets.every((type) => types.property(type, "@@iterator"));
    if (isLibraryCall) return true;
    // An index, or a key that a cast adds, is no member of the target either, and so tells nothing.
    const hasKey = (type: ts.Type): boolean => key !== undefined && !!types.property(type, key);
    const lacksKey = (type: ts.Type): boolean => this.#overlap.isClosed(type) && !hasKey(type);
    if (isWidened && targets.some(hasKey) && changed.length > 0 && objectsIn(changed).every(lacksKey)) return false;
    return this.#overlap.isPossible(objectsIn(changed), targets);
  }
}

function edgesTo(last: Visit): Edge[] {
  const edges: Edge[] = [];
  for (let visit: Visit | undefined = last; visit; visit = visit.from) edges.push(visit.edge);
  return edges.reverse();
}

/** The last use of a variable that stands under no condition but those of the site, so that its type holds there. */
function lastUseBefore(variable: Variable, site: ts.Node): ts.Node | undefined {
  const isBranch = (node: ts.Node): boolean =>
    isFunction(node) || ts.isBlock(node) || ts.isCaseOrDefaultClause(node) || ts.isIterationStatement(node, false);
  return referencesTo(variable).findLast((use) => {
    if (use.pos >= site.end) return false;
    const branch = ts.findAncestor(
      use,
      (node) => isBranch(node) || (!ts.isCaseOrDefaultClause(node.parent) && !!conditionOf(node)),
    );
    return branch !== undefined && encloses(branch, site);
  });
}
