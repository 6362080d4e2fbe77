import type ts from "#typescript";
import { remember } from "../../support/memo.js";
import type { Analysis } from "../analysis.js";
import { changesSince, type Changes } from "./changes.js";

/** One kind of answer about a node. An answer may hold nodes, but nothing of the checker's, which dies with an edit. */
export interface Topic<Answer> {
  /** For an answer that an edit can spoil without touching any of its grounds. */
  survives?(analysis: Analysis, node: ts.Node, answer: Answer, changes: Changes): boolean;
}

/** What an answer rests on: the file of a node, another answer, or whether any member in the program has a key. */
export type Ground = ts.Node | Entry | string;

class Entry {
  constructor(
    readonly topic: Topic<unknown>,
    readonly node: ts.Node,
    readonly answer: unknown,
    readonly grounds: readonly Ground[],
  ) {}
}

interface Snapshot {
  readonly files: readonly ts.SourceFile[];
  /** Each comes after those that it rests on. */
  readonly entries: Entry[];
}

/** The programs of one project share their options until its tsconfig is read again. */
const latest = new WeakMap<ts.CompilerOptions, Map<string, Snapshot>>();

/** Answers that outlive their program, for as long as no edit touches what they rest on. */
export class Memory {
  readonly #analysis: Analysis;
  readonly #tables = new Map<Topic<unknown>, Map<ts.Node, Entry>>();
  readonly #entries: Entry[] = [];
  #hasCaughtUp = false;
  /** The grounds of the answer that is being worked out. */
  #grounds: Set<Ground> | undefined = undefined;

  constructor(analysis: Analysis) {
    this.#analysis = analysis;
  }

  /** @assumePure it bears only on how long an answer is kept */
  restOn(ground: Ground): void {
    this.#grounds?.add(ground);
  }

  /** @assumePure as `restOn` is. Puts what `action` rests on into `grounds`, and not into the answer under way. */
  tracking<Result>(grounds: Set<Ground> | undefined, action: () => Result): Result {
    const outer = this.#grounds;
    this.#grounds = grounds;
    try {
      return action();
    } finally {
      this.#grounds = outer;
    }
  }

  /** @assumePure as `restOn` is */
  recall<Answer>(topic: Topic<Answer>, node: ts.Node): Answer | undefined {
    if (!this.#hasCaughtUp) this.tracking(undefined, () => this.#catchUp());
    const entry = this.#tables.get(topic)?.get(node);
    if (entry) this.#grounds?.add(entry);
    return entry?.answer as Answer | undefined;
  }

  /** @assumePure it only remembers what `compute` gives */
  remember<Answer extends object>(topic: Topic<Answer>, node: ts.Node, compute: () => Answer): Answer {
    const known = this.recall(topic, node);
    if (known) return known;
    const grounds = new Set<Ground>();
    const answer = this.tracking(grounds, compute);
    this.restOn(this.keep(topic, node, answer, grounds));
    return answer;
  }

  /** Gives the answer as a ground for others. */
  keep<Answer>(topic: Topic<Answer>, node: ts.Node, answer: Answer, grounds: Iterable<Ground>): Ground {
    const distinct = new Set<Ground>([node.getSourceFile()]);
    for (const ground of grounds) {
      distinct.add(typeof ground === "string" || ground instanceof Entry ? ground : ground.getSourceFile());
    }
    const entry = new Entry(topic, node, answer, [...distinct]);
    this.#add(entry);
    return entry;
  }

  #add(entry: Entry): void {
    remember(this.#tables, entry.topic, () => new Map()).set(entry.node, entry);
    this.#entries.push(entry);
  }

  #catchUp(): void {
    this.#hasCaughtUp = true;
    const { program, settings } = this.#analysis;
    const snapshots = remember(latest, program.getCompilerOptions(), () => new Map<string, Snapshot>());
    const key = JSON.stringify(settings);
    const earlier = snapshots.get(key);
    snapshots.set(key, { files: program.getSourceFiles(), entries: this.#entries });
    const changes = earlier && changesSince(earlier.files, this.#analysis);
    if (!changes) return;
    const spoilt = new Set<Ground>([...changes.affected, ...changes.flippedKeys]);
    const isSpoilt = (ground: Ground): boolean => spoilt.has(ground);
    for (const entry of earlier.entries) {
      const { topic, node, answer, grounds } = entry;
      if (grounds.some(isSpoilt) || topic.survives?.(this.#analysis, node, answer, changes) === false)
        spoilt.add(entry);
      else this.#add(entry);
    }
  }
}
