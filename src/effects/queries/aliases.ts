// The other names of the data in one variable, and what an input of some function has to do with them.
import type ts from "#typescript";
import { ANY, keysMayMatch, TOO_MANY } from "../../program/syntax/keys.js";
import { declaredName, type Unit } from "../../program/syntax/units.js";
import { along, ANYWHERE, type Step } from "../heap/contents.js";
import { identityOf, type Input, type Root } from "../model/inputs.js";

/** What paths start at: a module-level variable, a field of any instance, or what one function is given. */
export type Keeper =
  | { readonly kind: "variable" | "field"; readonly declaration: ts.Node }
  | { readonly kind: "given"; readonly declaration: Unit; readonly root: Root };

/** Part of the variable's data, by its path from the variable, and where that lies within something else. */
export interface Part {
  readonly of: Input;
  readonly at: readonly Step[];
}

/** The steps from the keeper to an input, if the input starts there. */
export function stepsFrom(keeper: Keeper, { root, steps, depth }: Input): readonly Input[] | undefined {
  if (keeper.kind === "given") return isSameRoot(keeper.root, root) ? steps : undefined;
  if (keeper.kind === "variable")
    return root.kind === "global" && root.declaration === keeper.declaration && depth >= 0 ? steps.slice(1) : undefined;
  const field = steps.findIndex(({ key }) => key === declaredName(keeper.declaration));
  return field < 0 ? undefined : steps.slice(field + 1);
}

/** The part of the variable that the object at these steps from the alias's keeper is, or holds. */
export function partAt(alias: Part, steps: readonly Step[]): Part | undefined {
  const { of, at } = alias;
  const [[step, ...laterSteps], [held, ...laterHeld]] = [steps, at];
  if (!held) return { of: along(of, steps), at: steps.at(-1)?.hides ? steps.slice(-1) : [] };
  if (!step) return alias;
  if (step.hides) return { of, at: [step, ...at] };
  if (held.hides) return held.hides.includes(step.key) ? undefined : partAt({ of, at: laterHeld }, steps);
  if (!step.keys && !held.keys)
    return keysMayMatch(step.key, held.key) ? partAt({ of, at: laterHeld }, laterSteps) : undefined;
  const meets = (step.keys ?? [step.key]).some((one) =>
    (held.keys ?? [held.key]).some((other) => one === TOO_MANY || other === TOO_MANY || keysMayMatch(one, other)),
  );
  return meets ? { of: along(of, [ANYWHERE]), at: [] } : undefined;
}

/** What can be changed by whoever gets the part: of an object that was copied, only its members. */
export function exposedBy({ of, at }: Part): Input {
  return at.at(-1)?.hides ? of.child(ANY) : of;
}

function isSameRoot(given: Root, root: Root): boolean {
  if (!("index" in given && "index" in root)) return identityOf(given) === identityOf(root);
  const [first, last] = given.index < root.index ? [given, root] : [root, given];
  return first.index === last.index || first.kind === "rest";
}
