// Immer freezes what it returns, shared parts included. That is not counted as a change.
import { IO, type Library, type Members, PURE } from "../library.js";
import { IDENTITY, OPAQUE } from "../models.js";

/** The draft is the recipe's own; the result shares with `base` whatever the recipe left alone. */
const produce = (extra: string, result = "next"): string =>
  `{ const draft = draftOf(base); const next = recipe(draft${extra}) || draft || { ...base }; return ${result}; }`;

const producers = (names: string, result?: string): Members => ({
  [names.replace(/\S+/g, "$&/1 $&/fn")]: `(recipe) => (base, ...args) => ${produce(", ...args", result)}`,
  [names.replace(/\S+/g, "$&/3")]: `(base, recipe, listener) => { listener(fresh(), fresh()); ${produce("", result)} }`,
  [names]: `(base, recipe) => ${produce("", result)}`,
});

export const IMMER: Library = {
  packages: ["immer"],
  functions: {
    "*": {
      ...producers("produce IProduce"),
      ...producers("produceWithPatches IProduceWithPatches", "[next, fresh(), fresh()]"),
      "createDraft isDraft isDraftable isModified": PURE,
      "finishDraft current original": OPAQUE,
      applyPatches: "(base) => ({ ...base })",
      "castDraft castImmutable": IDENTITY,
      freeze: "(x) => { mutate(x); return x; }",
      "enableMapSet enablePatches enableArrayMethods setAutoFreeze setUseStrictShallowCopy setUseStrictIteration": IO,
    },
    Immer: { new: PURE },
  },
  handles: "Draft WritableDraft WritableNonArrayDraft",
};
