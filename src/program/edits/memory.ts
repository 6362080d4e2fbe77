import type ts from "#typescript";
import { remember } from "../../support/memo.js";
import { Service, type Analysis } from "../analysis.js";
import { changesSince, type Changes } from "./changes.js";

/** One kind of answer about a node. An answer may hold nodes, but nothing of the checker's, which dies with an edit. */
export interface AnswerKind<Answer> {
  /** For an answer that an edit can spoil without touching any of its dependencies. */
  survives?(analysis: Analysis, node: ts.Node, answer: Answer, changes: Changes): boolean;
}

/** What an answer depends on: the file of a node, another answer, or whether any member in the program has a key. */
export type Dependency = ts.Node | Entry | string;

class Entry {
  constructor(
    readonly kind: AnswerKind<unknown>,
    readonly node: ts.Node,
    readonly answer: unknown,
    readonly dependencies: readonly Dependency[],
  ) {}
}

interface Snapshot {
  readonly files: readonly ts.SourceFile[];
  /** Each comes after those that it depends on. */
  readonly entries: Entry[];
}

/** The programs of one project share their options until its tsconfig is read again. */
const latest = new WeakMap<ts.CompilerOptions, Map<string, Snapshot>>();

/** Answers that outlive their program, for as long as no edit touches what they depend on. */
export class Memory extends Service {
  static readonly isShared = true;
  readonly #tables = new Map<AnswerKind<unknown>, Map<ts.Node, Entry>>();
  readonly #entries: Entry[] = [];
  #hasCaughtUp = false;
  /** The dependencies of the answer that is being worked out. */
  #dependencies: Set<Dependency> | undefined = undefined;

  /** @assumePure it bears only on how long an answer is kept */
  dependOn(dependency: Dependency): void {
    this.#dependencies?.add(dependency);
  }

  /** @assumePure as `dependOn` is. Puts what `action` depends on into `dependencies`, and not into the answer under way. */
  tracking<Result>(dependencies: Set<Dependency> | undefined, action: () => Result): Result {
    const outer = this.#dependencies;
    this.#dependencies = dependencies;
    try {
      return action();
    } finally {
      this.#dependencies = outer;
    }
  }

  /** @assumePure as `dependOn` is */
  recall<Answer>(kind: AnswerKind<Answer>, node: ts.Node): Answer | undefined {
    if (!this.#hasCaughtUp) this.tracking(undefined, () => this.#catchUp());
    const entry = this.#tables.get(kind)?.get(node);
    if (entry) this.#dependencies?.add(entry);
    return entry?.answer as Answer | undefined;
  }

  /** @assumePure it only remembers what `compute` gives */
  remember<Answer extends object>(kind: AnswerKind<Answer>, node: ts.Node, compute: () => Answer): Answer {
    const known = this.recall(kind, node);
    if (known) return known;
    const dependencies = new Set<Dependency>();
    const answer = this.tracking(dependencies, compute);
    this.dependOn(this.keep(kind, node, answer, dependencies));
    return answer;
  }

  /** Gives the answer as a dependency for others. */
  keep<Answer>(
    kind: AnswerKind<Answer>,
    node: ts.Node,
    answer: Answer,
    dependencies: Iterable<Dependency>,
  ): Dependency {
    const distinct = new Set<Dependency>([node.getSourceFile()]);
    for (const dependency of dependencies) {
      distinct.add(
        typeof dependency === "string" || dependency instanceof Entry ? dependency : dependency.getSourceFile(),
      );
    }
    const entry = new Entry(kind, node, answer, [...distinct]);
    this.#add(entry);
    return entry;
  }

  #add(entry: Entry): void {
    remember(this.#tables, entry.kind, () => new Map()).set(entry.node, entry);
    this.#entries.push(entry);
  }

  #catchUp(): void {
    this.#hasCaughtUp = true;
    const { program, settings, setup } = this.analysis;
    // Each function of a package is read from nothing, so that its budget does not depend on those before.
    if (setup.inPackage) return;
    const snapshots = remember(latest, program.getCompilerOptions(), () => new Map<string, Snapshot>());
    const key = JSON.stringify(settings);
    const earlier = snapshots.get(key);
    snapshots.set(key, { files: program.getSourceFiles(), entries: this.#entries });
    const changes = earlier && changesSince(earlier.files, this.analysis);
    if (!changes) return;
    const spoilt = new Set<Dependency>([...changes.affected, ...changes.flippedKeys]);
    const isSpoilt = (dependency: Dependency): boolean => spoilt.has(dependency);
    for (const entry of earlier.entries) {
      const { kind, node, answer, dependencies } = entry;
      if (dependencies.some(isSpoilt) || kind.survives?.(this.analysis, node, answer, changes) === false)
        spoilt.add(entry);
      else this.#add(entry);
    }
  }
}
