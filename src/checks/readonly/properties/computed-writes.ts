// Finds the writes like `item[key] = value` that may land on a property.
import type ts from "#typescript";
import { Service, type Analysis } from "../../../program/analysis.js";
import { filesCalledFrom, ModuleGraph } from "../../../program/modules/module-graph.js";
import { ownFilesOf } from "../../../program/modules/own-files.js";
import { addToGroup, groupBy, remember, weakly } from "../../../support/memo.js";
import { NamesakeWrites } from "./namesake-writes.js";
import { mayComeFromCaller } from "./operands.js";
import { writeSitesIn, type WriteSite } from "./write-sites.js";
import { Trace, type Postponed, type WriteTarget } from "./write-targets.js";

/** Stands for a key that is not known. */
const ANY_KEY = undefined;

type ByKey<Item> = Map<string | typeof ANY_KEY, Item[]>;
/** Whether an expression of a file may have the type that is asked about. */
type Sees = (file: ts.SourceFile) => boolean;
type WritesByKey = ReadonlyMap<string, NamesakeWrites>;

/** What annotations show of some writes, and the rest of them, by key. */
interface Traced {
  readonly declared: WritesByKey;
  readonly postponed: ByKey<Postponed>;
}

/** Where to look for the writes to the properties of one file. */
interface Scope {
  readonly sees: Sees;
  readonly groups: readonly WriteGroup[];
}

function* writesIn({ sees, groups }: Scope, key: string): Iterable<NamesakeWrites | undefined> {
  for (const group of groups) if (group.mayWrite(key)) yield* group.of(key, sees);
}

/** Writes with a computed key. Their objects' types are dear, so they are asked for only in files that see the property. */
export class ComputedWrites extends Service {
  readonly #files = ownFilesOf(this.analysis.program).filter((file) => writeSitesIn(file).computed.length > 0);
  readonly #traces = new Map<WriteSite, Trace>();
  readonly #groups = new Map<readonly WriteSite[], WriteGroup>();
  readonly #visible = new Map<ts.SourceFile, Scope>();
  readonly #imported = new Map<ts.SourceFile, Scope>();
  /** Writes to what a caller hands in, from whatever file. */
  #toArguments: WriteGroup | undefined;

  *of(key: string, declaring: ts.SourceFile): Iterable<NamesakeWrites | undefined> {
    const scope = remember(this.#visible, declaring, (): Scope => {
      const sees: Sees = (file) => this.analysis.get(ModuleGraph).sees(file, declaring);
      return { sees, groups: this.#groupsOf(this.#files.filter(sees).map((file) => sitesIn(file).local)) };
    });
    yield* writesIn(scope, key);
    this.#toArguments ??= this.#groupOf(this.#files.flatMap((file) => sitesIn(file).toArguments));
    yield* this.#toArguments.of(key, scope.sees);
  }

  /** An object whose type no other file can have is written in its own file, or by what that file imports and calls. */
  ofHidden(key: string, declaring: ts.SourceFile): Iterable<NamesakeWrites | undefined> {
    const scope = remember(this.#imported, declaring, (): Scope => {
      const imported = [...filesCalledFrom(this.analysis, declaring)];
      const lists = [sitesIn(declaring).local, ...imported.map((file) => sitesIn(file).toArguments)];
      return { sees: (file) => file === declaring, groups: this.#groupsOf(lists) };
    });
    return writesIn(scope, key);
  }

  #groupsOf(lists: readonly (readonly WriteSite[])[]): readonly WriteGroup[] {
    return lists
      .filter((sites) => sites.length > 0)
      .map((sites) => remember(this.#groups, sites, () => this.#groupOf(sites)));
  }

  #groupOf(sites: readonly WriteSite[]): WriteGroup {
    const traces = sites.map((site) => remember(this.#traces, site, () => new Trace(this.analysis, site)));
    return new WriteGroup(this.analysis, traces);
  }
}

const sitesIn = weakly((file: ts.SourceFile): Record<"local" | "toArguments", readonly WriteSite[]> => {
  const { computed } = writeSitesIn(file);
  return {
    local: computed.filter(({ receiver }) => !mayComeFromCaller(receiver)),
    toArguments: computed.filter(({ receiver }) => mayComeFromCaller(receiver)),
  };
});

class WriteGroup {
  readonly #traces: ByKey<Trace> = new Map();
  readonly #traced = new Map<string | typeof ANY_KEY, Traced>();
  readonly #inferred = new Map<Postponed, WritesByKey>();
  #forAnyKey: { readonly sees: Sees; readonly tables: readonly WritesByKey[] } | undefined;

  constructor(
    private readonly analysis: Analysis,
    traces: readonly Trace[],
  ) {
    for (const trace of traces) {
      for (const key of new Set(trace.keys ?? [ANY_KEY])) addToGroup(this.#traces, key, trace);
    }
  }

  mayWrite(key: string): boolean {
    const { declared, postponed } = this.#trace(ANY_KEY);
    return this.#traces.has(key) || declared.has(key) || postponed.has(key) || postponed.has(ANY_KEY);
  }

  /**
   * The writes that may concern a property, the cheapest first.
   * @assumePure it only remembers its last answer
   */
  *of(key: string, sees: Sees): Iterable<NamesakeWrites | undefined> {
    const [exact, open] = [this.#trace(key), this.#trace(ANY_KEY)];
    yield* [exact.declared.get(key), open.declared.get(key)];
    const postponed = [exact.postponed.get(key), exact.postponed.get(ANY_KEY), open.postponed.get(key)].flatMap(
      (each) => each ?? [],
    );
    for (const writes of this.#infer(postponed, sees)) yield writes.get(key);
    if (this.#forAnyKey?.sees !== sees) {
      this.#forAnyKey = { sees, tables: this.#infer(open.postponed.get(ANY_KEY) ?? [], sees) };
    }
    for (const writes of this.#forAnyKey.tables) yield writes.get(key);
  }

  #trace(key: string | typeof ANY_KEY): Traced {
    return remember(this.#traced, key, () => {
      const traces = this.#traces.get(key) ?? [];
      const targets = traces
        .flatMap((trace) => trace.targets)
        .filter((target) => key === ANY_KEY || target.key === key);
      const postponed: ByKey<Postponed> = new Map();
      for (const each of traces.flatMap((trace) => trace.postponed)) {
        for (const written of each.keys ?? [ANY_KEY]) addToGroup(postponed, written, each);
      }
      return { declared: this.#arrange(targets), postponed };
    });
  }

  #infer(postponed: readonly Postponed[], sees: Sees): readonly WritesByKey[] {
    return postponed
      .filter(({ file }) => sees(file))
      .map((each) => remember(this.#inferred, each, () => this.#arrange(each.infer())))
      .filter(({ size }) => size > 0);
  }

  #arrange(targets: readonly WriteTarget[]): WritesByKey {
    const groups = groupBy(targets, ({ key }) => key);
    return new Map([...groups].map(([key, each]) => [key, new NamesakeWrites(this.analysis, each)]));
  }
}
