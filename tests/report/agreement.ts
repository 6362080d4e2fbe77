import { expect } from "vitest";
import { addToGroup } from "../../src/support/memo.js";

/** Asserts that a JSON report and the messages of `enforce-pure` at `check: "all"` tell the same story. */
export function expectAgreement(report, messages) {
  const placeOf = ({ file, line, column }) => `${file}:${line}:${column}`;
  const told = new Map();
  for (const message of messages) addToGroup(told, placeOf(message), message);
  const found = new Set();
  for (const entry of report.functions) {
    const findings = entry.findings.filter(({ kind }) => kind !== "throws");
    const breaches = findings.filter(({ declared }) => !declared);
    const places = breaches.map(({ step }) => placeOf(report.steps[step]));
    for (const place of places) found.add(place);
    const ids = places.flatMap((place) => told.get(place) ?? []).map(({ messageId }) => messageId);
    const isImpure = ids.includes("impure") || breaches.length < findings.length;
    const byTheRule = isImpure ? "impure" : ids.length > 0 ? "unknown" : "pure";
    expect(entry.verdict, `${entry.name} at ${placeOf(entry)}`).toBe(byTheRule);
  }
  expect(messages.filter((message) => !found.has(placeOf(message)))).toEqual([]);
}
