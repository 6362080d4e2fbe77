// Entries for functions that are pure with some arguments, and read the clock or throw with others.
import type { Condition } from "./conditions.js";
import type { Entry } from "./library.js";

const INTRINSICS = ["time", "fail"] as const;

type Intrinsic = (typeof INTRINSICS)[number];

const modelOf = (effects: readonly Intrinsic[]): string =>
  `() => { ${effects.map((effect) => `${effect}(); `).join("")}return fresh(); }`;

/** Has each effect where its condition holds, and all of them where the arguments cannot be seen. */
export function pureUnless(conditions: Readonly<Partial<Record<Intrinsic, Condition>>>): Entry {
  const possible = INTRINSICS.filter((effect) => conditions[effect]);
  const largestFirst = possible.reduce<Intrinsic[][]>(
    (sets, effect) => sets.flatMap((set) => [[...set, effect], set]),
    [[]],
  );
  return {
    model: modelOf(possible),
    cases: largestFirst.map((effects) => ({
      when: (call) => effects.every((effect) => conditions[effect]?.(call)),
      model: modelOf(effects),
    })),
  };
}
