import type { BlindSpot } from "../../program/modules/blind-spots.js";
import { relativeTo } from "../../support/paths.js";

/** Why an autofix is withheld, and the cure. */
export function describeBlindSpot({ file, specifier }: BlindSpot, cwd: string): string {
  const name = relativeTo(cwd, file.fileName);
  return specifier === undefined
    ? `${name} has changed on disk since ESLint read it (open that file, or restart ESLint)`
    : `the import of "${specifier}" in ${name} does not resolve`;
}
