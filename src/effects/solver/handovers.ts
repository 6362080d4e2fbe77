// Where a unit's inputs go: a summary says what is done to them, but not who else gets to keep them.
import type ts from "#typescript";
import { Service } from "../../program/analysis.js";
import { indexOf } from "../../program/syntax/file-index.js";
import { idOf } from "../../program/syntax/nodes.js";
import { unitAround, type Unit } from "../../program/syntax/units.js";
import { capturedKeys } from "../../program/syntax/variables.js";
import { addToGroup, groupBy, remember } from "../../support/memo.js";
import { along, ANYWHERE, contentsOf, isShared, spell, type Content, type Step } from "../heap/contents.js";
import type { Run } from "../interpreter/run.js";
import type { Edge } from "../model/causes.js";
import { CONTENT, identityOf, type Input } from "../model/inputs.js";
import type { Holder } from "../model/values.js";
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

export interface Traffic {
  readonly handovers: readonly Handover[];
  readonly writes: readonly InputWrite[];
  /** The handovers were too many to list. */
  readonly isCutShort: boolean;
  /** The inputs in its variables, each with the way to it from the frame. */
  readonly variables: readonly Pick<Handover, "input" | "at">[];
  /** Of the variables of the functions around it. */
  readonly capturedReads: readonly Edge[];
  /** The functions with source that it calls, and where. */
  readonly calls: readonly (readonly [Unit, ts.Node])[];
}

export class Handovers extends Service {
  readonly #ofInputs = new Map<Unit, Traffic>();
  readonly #ofVariables = new Map<Unit, Traffic>();

  /** @assumePure made once */
  of(unit: Unit): Traffic {
    return remember(this.#ofInputs, unit, () => trafficIn(this.analysis.get(Summaries).sideRun(unit), []));
  }

  /** @assumePure made once. With the unit's captured variables as a closure knows them: as inputs that start at its frame. */
  withVariables(unit: Unit): Traffic {
    return remember(this.#ofVariables, unit, () => {
      const closures = indexOf(unit.getSourceFile()).units.filter((inner) => unitAround(inner) === unit);
      return trafficIn(this.analysis.get(Summaries).sideRun(unit), [...new Set(closures.flatMap(capturedKeys))]);
    });
  }
}

function trafficIn(run: Run, captured: readonly string[]): Traffic {
  const watch = new Watch(run);
  const { passes, mutations, capturedReads, calls, finalState } = watch;
  const { names, store } = run;
  store.state = finalState;
  const inVariables =
    captured.length > 0
      ? contentsOf(store, [names.frame], { entersClosures: true, keys: captured, stopsAt: isShared })
      : [];
  const variables = inVariables.flatMap(({ holder, path }) =>
    holder.kind === "input" ? { input: holder, at: path } : [],
  );
  const namesOf = namer(run, inVariables);
  // Loops and callbacks bring the same thing about many times.
  const told = new Map<Input, Set<string>>();
  const isNews = (input: Input, news: string): boolean => {
    const known = remember(told, input, () => new Set<string>());
    return known.size < known.add(news).size;
  };
  const handovers = passes.flatMap(({ value, state, to, at: start, site, isSeenByCaller, keys }) => {
    store.state = state;
    const entersClosures = to.kind === "keeper" || keys !== undefined;
    const where =
      to.kind === "callee" ? [idOf(to.unit), identityOf(to.root)] : "declaration" in to && idOf(to.declaration);
    return watch.contentsOf(value, { entersClosures, keys }).flatMap(({ holder, path }) =>
      namesOf(holder).flatMap((input) => {
        const at = [...start, ...path];
        return isNews(
          input,
          [to.kind, "isByCallback" in to && to.isByCallback, where, isSeenByCaller, spell(at)].join(),
        )
          ? { input, site, to, at, isSeenByCaller }
          : [];
      }),
    );
  });
  const ties = passes.flatMap((pass) => tiesIn(run, pass));
  const writes = mutations.flatMap(({ holder, ...write }) =>
    namesOf(holder)
      .filter((input) =>
        isNews(input, [write.key, write.isLater, write.isSeenByCaller, holder.kind, write.edge.site.pos].join()),
      )
      .map((input) => ({ ...write, input, isOfOwnPart: holder.kind === "fresh" })),
  );
  return { handovers: [...handovers, ...ties], writes, variables, capturedReads, calls, isCutShort: watch.isCutShort };
}

/** Where an initializer leaves one object at two paths, as a list and its index do, each path holds the other. */
function tiesIn(run: Run, { value, state, to, site }: Pass): Handover[] {
  if (to.kind !== "keeper" || to.declaration !== run.unit) return [];
  run.store.state = state;
  const start = run.cellOf(run.unit).child(CONTENT);
  const objects = contentsOf(run.store, value, { entersClosures: false, stopsAt: isShared }).filter(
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
