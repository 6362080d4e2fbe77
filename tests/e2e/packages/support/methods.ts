// Calls every listed method of a value object, to see which of them change it.
import { expect } from "vitest";
import { lookUp } from "../../../../src/program/resolve/known-functions.js";
import { UNKNOWN } from "../../../../src/knowledge/models.js";
import { claimsOf, tuples } from "../../../knowledge/probe.js";

function namesIn(value) {
  return value === Object.prototype
    ? []
    : [...Object.getOwnPropertyNames(value), ...namesIn(Object.getPrototypeOf(value))];
}

/** Such objects fill caches as they are read, so only what `shown` gives of them counts. */
export function expectMethodsAsListed(packageName, owners, make, pool, shown = JSON.stringify) {
  const methods = [...new Set(namesIn(make()))].flatMap((name) => {
    const entries = [...(lookUp(packageName, owners, name)?.values() ?? [])].filter(({ model }) => model !== UNKNOWN);
    return entries.length > 0 && typeof make()[name] === "function" ? { name, entries } : [];
  });
  const changes = (name, makers) => {
    const value = make();
    try {
      value[name](...makers.map((makeArgument) => makeArgument()));
    } catch {
      return false;
    }
    return shown(value) !== shown(make());
  };
  const lists = [0, 1, 2].flatMap((count) => tuples(pool, count));
  const seen = methods.filter(({ name }) => lists.some((makers) => changes(name, makers)));
  const listed = methods.filter(({ entries }) => entries.some((entry) => claimsOf(entry).changes.includes("this")));
  expect(methods.length).toBeGreaterThan(15);
  expect(seen.map(({ name }) => name)).toEqual(listed.map(({ name }) => name));
}
