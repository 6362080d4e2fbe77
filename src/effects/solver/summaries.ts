// Decides which unit to interpret next, and keeps the summaries.
import { Service } from "../../program/analysis.js";
import { Memory, type AnswerKind, type Dependency } from "../../program/edits/memory.js";
import type { Purpose } from "../../program/readings.js";
import { isInModel } from "../../program/resolve/models.js";
import { idOf } from "../../program/syntax/nodes.js";
import type { Unit } from "../../program/syntax/units.js";
import { remember, weakly } from "../../support/memo.js";
import { Activation } from "../interpreter/activation.js";
import { Run } from "../interpreter/run.js";
import { SummaryBuilder } from "../interpreter/summary-builder.js";
import { LINKS } from "../model/causes.js";
import { IN_DETAIL, IN_OUTLINE, LIMIT_NAMES, LIMITS, type Budget } from "../model/limits.js";
import type { Observations } from "../model/observations.js";
import type { CalleeSummary, EffectSet, Literals, Summary } from "../model/summary.js";
import { Cycle } from "./cycle.js";
import { overflows } from "./overflow.js";

/** Callees are summarized on the JavaScript stack up to this depth, and past it from an explicit one. */
const MOST_NESTED = 24;

/** A unit has one summary for any call, and one for each list of literal arguments that matter to it. */
interface Variant extends AnswerKind<SummaryBuilder> {
  readonly name: string;
}

const GENERAL: Variant = { name: "", links: LINKS };
const variants = new Map<string, Variant>();

function variantFor(literals: Literals | undefined): Variant {
  return literals ? remember(variants, JSON.stringify([...literals]), (name) => ({ name, links: LINKS })) : GENERAL;
}

export type EffectsKind = AnswerKind<{ readonly effectSet: EffectSet | undefined }>;

const ASSUMED: EffectsKind = { links: LINKS };

/** Where an answer is kept that holds only for the analyses of one purpose. */
const kindsByPurpose = weakly<object, Map<Purpose, object>>(() => new Map());

function taskKey(unit: Unit, literals: Literals | undefined): Unit | string {
  return literals ? `${idOf(unit)}${variantFor(literals).name}` : unit;
}

/** A unit whose summary is under way. */
interface Task {
  readonly unit: Unit;
  readonly variant: Variant;
  summary: SummaryBuilder;
  readonly dependencies: Set<Dependency>;
  /** Its place among the open tasks, and the earliest place that it leads back to. */
  readonly place: number;
  lowest: number;
  isInCycle: boolean;
  /** Its summary was over budget even in its first run. */
  isOverBudget?: boolean;
  /** The open tasks that its first run called. That run sees no open summary, so it is the same from any entry. */
  readonly callees: Set<Task>;
  /** For the first task of a cycle, once it is being solved. */
  cycle?: Cycle<Task>;
}

/** Thrown to unwind the JavaScript stack; the interrupted runs start again from the explicit one. */
const POSTPONED = new Error("postponed");

/** Summarizes units on demand, finding cycles as Tarjan's algorithm does and solving each to a fixed point. */
export class Summaries extends Service {
  readonly #memory = this.analysis.get(Memory);
  readonly #tasks = new Map<Unit | string, Task>();
  /** Tasks that are not final, in the order in which they began. */
  readonly #open: Task[] = [];
  /** The chain of tasks each of which waits for the next. */
  readonly #waiting: Task[] = [];
  #nested = 0;
  #empty: SummaryBuilder | undefined = undefined;

  of(unit: Unit): Summary {
    return this.#finished(unit);
  }

  observationsOf(unit: Unit): Observations {
    return this.#finished(unit).observations;
  }

  /** @assumePure made once. All that counts towards a unit's own verdict. */
  effectSetsOf(unit: Unit): readonly EffectSet[] {
    const { effectSets, hasAssumptions } = this.#finished(unit);
    if (!hasAssumptions) return effectSets;
    const assumed = this.keptEffects(ASSUMED, unit, () => {
      const run = this.sideRun(unit, true);
      if (!overflows(() => new Activation(run).execute())) return run.summary.assumed;
      this.#giveUp(run.summary, LIMIT_NAMES.nesting);
      return run.summary.effects;
    });
    return assumed ? [...effectSets, assumed] : effectSets;
  }

  /** What further runs find, kept past edits as summaries are. */
  keptEffects(kind: EffectsKind, unit: Unit, find: () => EffectSet | undefined): EffectSet | undefined {
    return this.#memory.remember(this.#inOwn(kind), unit, () => ({ effectSet: find() })).effectSet;
  }

  /** A further run over a unit, for a question that its summary does not answer. Nothing of it is kept. */
  sideRun(unit: Unit, makesAssumptions = false): Run {
    return new Run(this.analysis, new SummaryBuilder(unit), (...callee) => this.#finished(...callee), makesAssumptions);
  }

  /** @assumePure a summary depends on the program alone */
  #finished(unit: Unit, literals?: Literals): SummaryBuilder {
    const known = this.#recall(unit, literals);
    if (known) return known;
    const first = this.#begin(unit, literals);
    for (let task = this.#waiting.at(-1); task; task = this.#waiting.at(-1)) {
      try {
        this.#nested = 0;
        this.#work(task);
      } catch (error) {
        if (error !== POSTPONED) throw this.#abandon(error);
      }
    }
    return this.#recall(unit, literals) ?? first.summary;
  }

  #recall(unit: Unit, literals: Literals | undefined): SummaryBuilder | undefined {
    const variant = variantFor(literals);
    return this.#memory.recall(variant, unit) ?? this.#memory.recall(this.#inOwn(variant), unit);
  }

  #inOwn<Kind extends object>(kind: Kind): Kind {
    return remember(kindsByPurpose(kind), this.analysis.purpose, () => ({ ...kind })) as Kind;
  }

  #begin(unit: Unit, literals: Literals | undefined): Task {
    const place = this.#open.length;
    const summary = new SummaryBuilder(unit, isInModel(unit), IN_DETAIL, literals);
    const task: Task = {
      unit,
      variant: variantFor(literals),
      summary,
      dependencies: new Set([unit]),
      place,
      lowest: place,
      isInCycle: false,
      callees: new Set(),
    };
    this.#tasks.set(taskKey(unit, literals), task);
    this.#open.push(task);
    this.#waiting.push(task);
    return task;
  }

  /** @mutates task */
  #work(task: Task): void {
    if (!task.cycle) {
      // The run may have been interrupted before.
      reset(task);
      this.#runOnce(task, task, (callee) => {
        task.callees.add(callee);
        return (this.#empty ??= new SummaryBuilder(callee.unit));
      });
      task.isOverBudget = task.summary.isOverBudget;
    }
    if (task.isInCycle && task.lowest === task.place) this.#solveCycle(task);
    this.#waiting.pop();
    if (task.lowest === task.place) this.#finish(this.#open.splice(task.place));
  }

  /**
   * The members of a cycle are kept together or not at all, so the first holds the dependencies of all.
   * @mutates members
   */
  #finish(members: readonly Task[]): void {
    let dependencies = members.flatMap((member) => [...member.dependencies]);
    const isOwn = members.some(({ summary }) => summary.callsPackage);
    for (const { unit, variant, summary } of members) {
      summary.callsPackage = isOwn;
      summary.seal();
      this.#tasks.delete(taskKey(unit, summary.literals));
      dependencies = [this.#memory.keep(isOwn ? this.#inOwn(variant) : variant, unit, summary, dependencies)];
    }
  }

  /** @mutates first */
  #solveCycle(first: Task): void {
    for (let cycle = (first.cycle ??= this.#startCycle(first)); cycle.next; cycle = first.cycle) {
      const member = cycle.next;
      const { summary } = member;
      if (cycle.passesOf(member) < LIMITS.cyclePasses) {
        this.#runOnce(member, first, (callee) => {
          cycle.noteCall(member, callee);
          return callee.summary;
        });
      } else {
        this.#giveUp(summary, LIMIT_NAMES.cyclePasses);
      }
      // The cycle is part of a larger one, whose first task will solve it whole.
      if (first.lowest < first.place) return;
      const isRoundOver = cycle.finish(member, summary.size);
      if (summary.isOverBudget && summary.budget === IN_DETAIL) first.cycle = this.#startCycle(first, IN_OUTLINE);
      else if (isRoundOver && this.#open.length - first.place > cycle.size)
        first.cycle = this.#startCycle(first, summary.budget);
    }
  }

  /** Starts from nothing, so that the way into the cycle makes no difference. */
  #startCycle(first: Task, budget = IN_DETAIL): Cycle<Task> {
    const members = this.#open.slice(first.place);
    const isLarge = members.length > LIMITS.detailedCycle || members.some(({ isOverBudget }) => isOverBudget);
    for (const member of members) reset(member, isLarge ? IN_OUTLINE : budget);
    return new Cycle(members);
  }

  /**
   * `owner` is the task that answers for what the run leads back to.
   * @mutates task
   * @mutates owner
   */
  #runOnce(task: Task, owner: Task, summaryOfOpen: (callee: Task) => CalleeSummary): void {
    const { summary } = task;
    const run = new Run(this.analysis, summary, (unit, literals) => {
      const known = this.#recall(unit, literals);
      const open = known ? undefined : this.#request(unit, literals, owner);
      if (open) return summaryOfOpen(open);
      const callee = known ?? this.#finished(unit, literals);
      summary.callsPackage ||= callee.callsPackage;
      return callee;
    });
    const nested = this.#nested;
    if (!overflows(() => this.#memory.tracking(task.dependencies, () => new Activation(run).execute()))) return;
    // The whole stack may be enough where a part was not.
    if (nested > 0 || this.#waiting.at(-1) !== owner) throw POSTPONED;
    this.#giveUp(summary, LIMIT_NAMES.nesting);
  }

  /** @mutates summary */
  #giveUp(summary: SummaryBuilder, limit: string): void {
    new Run(this.analysis, summary, () => summary).recorder.limit(summary.unit, limit);
  }

  /**
   * Gives the unit's task where it is not final.
   * @mutates owner
   */
  #request(unit: Unit, literals: Literals | undefined, owner: Task): Task | undefined {
    const key = taskKey(unit, literals);
    if (!this.#tasks.has(key)) {
      const begun = this.#begin(unit, literals);
      if (this.#nested === MOST_NESTED) throw POSTPONED;
      this.#nested++;
      this.#work(begun);
      this.#nested--;
    }
    const task = this.#tasks.get(key);
    if (task) {
      owner.isInCycle = true;
      owner.lowest = Math.min(owner.lowest, task.lowest);
    }
    return task;
  }

  /** Forgets unfinished work, so that one failure does not spoil later answers. */
  #abandon(error: unknown): unknown {
    this.#open.length = 0;
    this.#tasks.clear();
    this.#waiting.length = 0;
    return error;
  }
}

/** @mutates task */
function reset(task: Task, budget?: Budget): void {
  task.summary = new SummaryBuilder(task.unit, task.summary.isModel, budget, task.summary.literals);
}
