import type ts from "#typescript";
import { remember } from "../../support/memo.js";
import { Service, type Analysis } from "../analysis.js";
import { changesSince, type Changes } from "./changes.js";
import { isNode, relocate } from "./relocate.js";

/** One kind of answer. An answer may hold nodes, but nothing of the checker's, which dies with an edit. */
export interface AnswerKind<Answer> {
  /** The fields, at any depth, that lead into the answers that it depends on. */
  readonly links?: readonly string[];
  /** For an answer that an edit can spoil without touching any of its dependencies. */
  survives?(analysis: Analysis, node: ts.Node, answer: Answer, changes: Changes): boolean;
}

/** No answer, but what some work depended on, for the answers that use its outcome. */
const GROUNDS: AnswerKind<object> = {};

/** A node, or a part of another answer, on which the answer about it must then depend. */
type Subject = object;

/** What an answer depends on: a node with all in it, another answer, or whether any member in the program has a key. */
export type Dependency = ts.Node | Entry | string;

class Entry {
  /** The files of the nodes among its dependencies, by which most answers are seen to be far from an edit. */
  files: readonly ts.SourceFile[];

  constructor(
    readonly kind: AnswerKind<unknown>,
    public subject: Subject,
    readonly answer: object,
    public dependencies: readonly Dependency[],
  ) {
    this.files = filesOf(dependencies);
  }

  /** Tells whether the edits have left alone all the nodes that it depends on or holds. */
  moveBy({ successorOf }: Changes): boolean {
    const dependencies = this.dependencies.map((each) => (isNode(each) ? successorOf(each) : each));
    if (!dependencies.every((each) => each !== undefined)) return false;
    if (isNode(this.subject)) this.subject = successorOf(this.subject) as ts.Node;
    this.dependencies = dependencies;
    this.files = filesOf(dependencies);
    return relocate(this.answer, successorOf, this.kind.links);
  }
}

function filesOf(dependencies: readonly Dependency[]): ts.SourceFile[] {
  return [...new Set(dependencies.filter(isNode).map((node) => node.getSourceFile()))];
}

interface Snapshot {
  readonly files: readonly ts.SourceFile[];
  /** Each comes after those that it depends on. */
  entries: Entry[];
  isHandedOn: boolean;
}

/** The programs of one project share their options until its tsconfig is read again. */
const latest = new WeakMap<ts.CompilerOptions, Map<string, Snapshot>>();

/** Answers that outlive their program, for as long as no edit touches what they depend on. */
export class Memory extends Service {
  static readonly isShared = true;
  readonly #tables = new Map<AnswerKind<unknown>, Map<Subject, Entry>>();
  readonly #snapshot: Snapshot = { files: this.analysis.program.getSourceFiles(), entries: [], isHandedOn: false };
  #hasCaughtUp = false;
  /** The dependencies of the answer that is being worked out. */
  #dependencies: Set<Dependency> | undefined = undefined;

  /** A later program has taken the answers over, and moved them to its own trees. */
  get isHandedOn(): boolean {
    return this.#snapshot.isHandedOn;
  }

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
  recall<Answer>(kind: AnswerKind<Answer>, subject: Subject): Answer | undefined {
    if (!this.#hasCaughtUp) this.tracking(undefined, () => this.#catchUp());
    const entry = this.#tables.get(kind)?.get(subject);
    if (entry) this.#dependencies?.add(entry);
    return entry?.answer as Answer | undefined;
  }

  /** @assumePure it only remembers what `compute` gives */
  remember<Answer extends object>(kind: AnswerKind<Answer>, subject: Subject, compute: () => Answer): Answer {
    const known = this.recall(kind, subject);
    if (known) return known;
    const dependencies = new Set<Dependency>();
    const answer = this.tracking(dependencies, compute);
    this.dependOn(this.keep(kind, subject, answer, dependencies));
    return answer;
  }

  /** Gives the answer as a dependency for others. */
  keep<Answer extends object>(
    kind: AnswerKind<Answer>,
    subject: Subject,
    answer: Answer,
    dependencies: Iterable<Dependency>,
  ): Dependency {
    const entry = new Entry(kind, subject, answer, [
      ...new Set(isNode(subject) ? [subject, ...dependencies] : dependencies),
    ]);
    this.#add(entry);
    return entry;
  }

  /**
   * For work whose outcome its owner remembers in this program alone. Gives what it depended on, as a dependency for
   * each answer that uses the outcome, now or later.
   * @assumePure as `dependOn` is
   */
  withGrounds<Outcome>(work: () => Outcome): [Outcome, Dependency | undefined] {
    const dependencies = new Set<Dependency>();
    const outcome = this.tracking(dependencies, work);
    return [outcome, dependencies.size > 1 ? this.keep(GROUNDS, GROUNDS, GROUNDS, dependencies) : [...dependencies][0]];
  }

  #add(entry: Entry): void {
    remember(this.#tables, entry.kind, () => new Map()).set(entry.subject, entry);
    this.#snapshot.entries.push(entry);
  }

  #catchUp(): void {
    this.#hasCaughtUp = true;
    const { program, settings, setup } = this.analysis;
    // Each function of a package is read from nothing, so that its budget does not depend on those before.
    if (setup.inPackage) return;
    const snapshots = remember(latest, program.getCompilerOptions(), () => new Map<string, Snapshot>());
    const key = JSON.stringify(settings);
    const earlier = snapshots.get(key);
    snapshots.set(key, this.#snapshot);
    const changes = earlier && changesSince(earlier.files, this.analysis);
    if (!changes) return;
    earlier.isHandedOn = true;
    const spoilt = new Set<Dependency>(changes.flippedKeys);
    const moved = new Set<Dependency>();
    for (const entry of earlier.entries) {
      const { kind, answer, dependencies, files } = entry;
      // An answer may hold the nodes of those that it depends on.
      const isNear = files.some((file) => changes.touched.has(file)) || dependencies.some((each) => moved.has(each));
      const isKept =
        !dependencies.some((each) => spoilt.has(each)) &&
        (!isNear || entry.moveBy(changes)) &&
        kind.survives?.(this.analysis, entry.subject as ts.Node, answer, changes) !== false;
      if (isKept) this.#add(entry);
      if (!isKept || isNear) (isKept ? moved : spoilt).add(entry);
    }
    this.#snapshot.entries = withoutIdleGrounds(this.#snapshot.entries);
  }
}

/** Each program finds its own grounds, so those that bear no answer would pile up. */
function withoutIdleGrounds(entries: readonly Entry[]): Entry[] {
  const idle = new Set<Dependency>(entries.filter(({ kind }) => kind === GROUNDS));
  for (let at = entries.length - 1; at >= 0 && idle.size > 0; at--) {
    if (!idle.has(entries[at])) for (const dependency of entries[at].dependencies) idle.delete(dependency);
  }
  return entries.filter((entry) => !idle.has(entry));
}
