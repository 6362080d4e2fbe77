import { compareNodes } from "../../program/syntax/nodes.js";
import type { Unit } from "../../program/syntax/units.js";
import { remember } from "../../support/memo.js";

interface Member<Self> {
  readonly unit: Unit;
  /** Tells apart the summaries of one unit. */
  readonly variant: { readonly name: string };
  readonly callees: ReadonlySet<Self>;
}

/** Says which member of a cycle of calls to run next: in rounds, callees first, and only those that may learn more. */
export class Cycle<Task extends Member<Task>> {
  readonly #order: readonly Task[];
  readonly #stale: Set<Task>;
  readonly #callers = new Map<Task, Set<Task>>();
  readonly #runs = new Map<Task, { readonly passes: number; readonly size: number }>();
  #at = 0;

  constructor(members: readonly Task[]) {
    this.#order = calleesFirst(members);
    this.#stale = new Set(members);
  }

  get size(): number {
    return this.#order.length;
  }

  get next(): Task | undefined {
    return this.#stale.size > 0 ? this.#order[this.#at] : undefined;
  }

  passesOf(member: Task): number {
    return this.#runs.get(member)?.passes ?? 0;
  }

  noteCall(caller: Task, callee: Task): void {
    remember(this.#callers, callee, () => new Set()).add(caller);
  }

  /** `size` is that of the member's summary after its run. Says whether that ended a round. */
  finish(member: Task, size: number): boolean {
    this.#stale.delete(member);
    const hasGrown = size !== (this.#runs.get(member)?.size ?? 0);
    if (hasGrown) for (const caller of this.#callers.get(member) ?? []) this.#stale.add(caller);
    this.#runs.set(member, { passes: this.passesOf(member) + 1, size });
    if (this.#stale.size === 0) return true;
    const from = this.#at;
    do this.#at = (this.#at + 1) % this.size;
    while (!this.#stale.has(this.#order[this.#at]));
    return this.#at <= from;
  }
}

/** A depth-first walk from the members in the order of the source. */
function calleesFirst<Task extends Member<Task>>(members: readonly Task[]): Task[] {
  const unseen = new Set(members);
  const order: Task[] = [];
  const roots = members.toSorted((a, b) => compareNodes(a.unit, b.unit) || (a.variant.name < b.variant.name ? -1 : 1));
  const path: { readonly task?: Task; readonly rest: Iterator<Task, undefined> }[] = [{ rest: roots.values() }];
  for (let top = path.at(-1); top; top = path.at(-1)) {
    const task = top.rest.next().value;
    if (task && unseen.delete(task)) path.push({ task, rest: task.callees.values() });
    if (task) continue;
    if (top.task) order.push(top.task);
    path.pop();
  }
  return order;
}
