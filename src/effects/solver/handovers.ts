// Where a unit's inputs go: a summary says what is done to them, but not who else gets to keep them.
import type ts from "#typescript";
import { Service } from "../../program/analysis.js";
import type { Unit } from "../../program/syntax/units.js";
import { addToGroup, groupBy, remember } from "../../support/memo.js";
import { along, ANYWHERE, contentsOf, type Content, type Step } from "../heap/contents.js";
import type { Run } from "../interpreter/run.js";
import type { Edge } from "../model/causes.js";
import { CONTENT, type Input } from "../model/inputs.js";
import { type Holder } from "../model/values.js";
import { Summaries } from "./summaries.js";
import { Watch, type Circumstances, type Destination, type Pass } from "./watch.js";

export interface Handover extends Pick<Circumstances, "isSeenByCaller"> {
  readonly input: Input;
  readonly site: ts.Node;
  readonly to: Destination;
  /** Where it lies in what the destination gets. */
  readonly at: readonly Step[];
}

export interface InputWrite extends Circumstances {
  readonly input: Input;
  readonly key: string;
  readonly edge: Edge;
  /** It lands on an object that the initializer of a module-level variable made, so not on one that this only holds. */
  readonly isOfOwnPart: boolean;
}

/** The unit's own variables stand here as a closure would know them: as inputs that start at its frame. */
export interface Traffic {
  readonly handovers: readonly Handover[];
  readonly writes: readonly InputWrite[];
  /** The inputs in those variables, each with the way to it from the frame. */
  readonly variables: readonly Pick<Handover, "input" | "at">[];
  /** Of the variables of the functions around it. */
  readonly capturedReads: readonly Edge[];
  /** The functions with source that it calls, and where. */
  readonly calls: readonly (readonly [Unit, ts.Node])[];
  /** The functions and classes that its callers get hold of. */
  readonly returned: ReadonlySet<Unit>;
}

export class Handovers extends Service {
  readonly #known = new Map<Unit, Traffic>();

  /** @assumePure made once */
  of(unit: Unit): Traffic {
    return remember(this.#known, unit, () => trafficIn(this.analysis.get(Summaries).sideRun(unit)));
  }
}

function trafficIn(run: Run): Traffic {
  const watch = new Watch(run);
  run.store.state = watch.finalState;
  const inVariables = contentsOf(run.store, [run.names.frame], { entersClosures: true, keys: [...watch.captured] });
  const variables = inVariables.flatMap(({ holder, path }) =>
    holder.kind === "input" ? { input: holder, at: path } : [],
  );
  const namesOf = namer(run, inVariables);
  const handovers = watch.passes.flatMap(({ value, state, to, at, site, isSeenByCaller, keys }) => {
    run.store.state = state;
    const entersClosures = to.kind === "keeper" || keys !== undefined;
    return contentsOf(run.store, value, { entersClosures, keys }).flatMap(({ holder, path }) =>
      namesOf(holder).map((input) => ({ input, site, to, at: [...at, ...path], isSeenByCaller })),
    );
  });
  const ties = watch.passes.flatMap((pass) => tiesIn(run, pass));
  const writes = watch.mutations.flatMap(({ holder, ...rest }) =>
    namesOf(holder).map((input) => ({ ...rest, input, isOfOwnPart: holder.kind === "fresh" })),
  );
  const { capturedReads, calls, returned } = watch;
  return { handovers: [...handovers, ...ties], writes, variables, capturedReads, calls, returned };
}

/** Where an initializer leaves one object at two paths, as a list and its index do, each path holds the other. */
function tiesIn(run: Run, { value, state, to, site }: Pass): Handover[] {
  if (to.kind !== "keeper" || to.declaration !== run.unit) return [];
  run.store.state = state;
  const start = run.cellOf(run.unit).child(CONTENT);
  const objects = contentsOf(run.store, value, { entersClosures: false }).filter(
    ({ holder }) => holder.kind === "fresh",
  );
  const tie = (path: readonly Step[], at: readonly Step[]): Handover => ({
    input: along(start, path),
    at,
    to,
    site,
    isSeenByCaller: false,
  });
  const pairs = [...groupBy(objects, ({ holder }) => holder).values()].flatMap(([first, ...others]) =>
    others.map(({ path }) => [first.path, path]),
  );
  const startsWith = (path: readonly Step[], prefix: readonly Step[]): boolean =>
    prefix.every(({ key }, at) => path[at]?.key === key);
  // Below an object that holds itself, any path may lead to any object.
  const circles = [...new Set(pairs.flatMap(([first, second]) => (startsWith(second, first) ? [first] : [])))];
  const isApart = (path: readonly Step[]): boolean =>
    !circles.some((circle) => circle !== path && startsWith(path, circle));
  return [
    ...circles.filter(isApart).map((circle) => tie([...circle, ANYWHERE], circle)),
    ...pairs
      .filter((pair) => pair.some(isApart) && !startsWith(pair[1], pair[0]))
      .map(([first, second]) => tie(first, second)),
  ];
}

/** Gives the inputs that stand for an object: itself, the variable that made it, and those that closures hold it by. */
function namer(run: Run, inVariables: readonly Content[]): (holder: Holder) => Input[] {
  const frame = run.summary.input({ kind: "frame", owner: run.unit });
  const byHolder = new Map<Holder, Input[]>([[run.names.frame, [frame]]]);
  for (const { holder, path } of inVariables) addToGroup(byHolder, holder, along(frame, path));
  return (holder) => {
    if (holder.kind === "fresh") {
      const { sharedBy } = holder.traits;
      const shared = sharedBy ? [along(run.cellOf(sharedBy).child(CONTENT), [ANYWHERE])] : [];
      return [...shared, ...(byHolder.get(holder) ?? [])];
    }
    const { steps } = holder;
    const starts = [steps[0]?.parent ?? holder, ...steps];
    return [
      holder,
      ...starts.flatMap((start, at) => (byHolder.get(start) ?? []).map((name) => along(name, steps.slice(at)))),
    ];
  };
}
