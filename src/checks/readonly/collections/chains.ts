// Finds collections that are handed down a long chain of functions, and so must become readonly together.
import type ts from "#typescript";
import { addToGroup } from "../../../support/memo.js";
import { reachable } from "../../../support/reachable.js";

/** ESLint stops after ten passes, and other rules need some of them. */
const LONGEST_CHAIN_BY_PASSES = 5;

/**
 * A collection that is passed down a chain of functions becomes readonly one link in each pass, from the far end. Given
 * what each slot of a file waits for, these are the slots of the chains too long for that, which change in one fix.
 */
export function slotsOfLongChains<Slot extends ts.Node>(
  awaited: ReadonlyMap<Slot, ReadonlySet<ts.Node>>,
): ReadonlySet<Slot> {
  const waiters = new Map<ts.Node, Slot[]>();
  for (const [slot, others] of awaited) for (const other of others) addToGroup(waiters, other, slot);
  const passes = new Map<ts.Node, number>(
    [...awaited].filter(([, others]) => others.size === 0).map(([slot]) => [slot, 1]),
  );
  for (const [done, pass] of passes) {
    for (const slot of waiters.get(done) ?? []) {
      if (
        !passes.has(slot) &&
        [...(awaited.get(slot) ?? [])].every((other) => (passes.get(other) ?? Infinity) <= pass)
      ) {
        passes.set(slot, pass + 1);
      }
    }
  }
  const late = [...awaited.keys()].filter((slot) => (passes.get(slot) ?? 0) > LONGEST_CHAIN_BY_PASSES);
  return reachable(late, (slot) => (awaited.get(slot) ?? []) as Iterable<Slot>);
}
