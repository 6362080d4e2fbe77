import fc from "fast-check";
import { expect, test } from "vitest";
import { differingSlots, slotIn } from "../../../src/effects/heap/state.js";
import { Store } from "../../../src/effects/heap/store.js";
import { Fresh } from "../../../src/effects/model/values.js";

const OBJECTS = Array.from({ length: 4 }, () => new Fresh({}));
const object = fc.constantFrom(...OBJECTS);
const step = fc.oneof(
  object.map((made) => (store) => store.bringToLife(made)),
  fc
    .tuple(object, fc.constantFrom("a", "b"), fc.option(fc.subarray(OBJECTS), { nil: undefined }))
    .map((write) => (store) => store.set(...write)),
);

test("ways that meet one by one give what joining them whole does", () => {
  const property = fc.property(fc.array(step), fc.array(fc.array(step), { minLength: 3 }), (before, ways) => {
    const store = new Store();
    for (const take of before) take(store);
    const entry = store.state;
    let oneByOne, whole;
    for (const way of ways) {
      store.state = entry;
      for (const take of way) take(store);
      oneByOne = store.joinedWith(oneByOne);
      whole = whole ? store.join(whole, store.state) : store.state;
    }
    const named = (state, slot) => slotIn(state, slot)?.map((ref) => OBJECTS.indexOf(ref));
    for (const slot of differingSlots(oneByOne, whole)) expect(named(oneByOne, slot)).toEqual(named(whole, slot));
  });
  fc.assert(property, { numRuns: 2000, seed: 1 });
});
