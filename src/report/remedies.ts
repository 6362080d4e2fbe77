import { excerpt, variableName, type Origin } from "../effects/queries/index.js";
import type { Analysis } from "../program/analysis.js";
import { unknownCalleeAt, type UnknownCallee } from "../program/resolve/unknown-callees.js";
import { unitAround } from "../program/syntax/units.js";
import { isAtOrBelow, relativeTo } from "../support/paths.js";
import { functionName } from "./functions.js";
import type { Specifier, Unresolved } from "./model.js";

export type Remedy = Pick<Unresolved, "name" | "reason" | "advice" | "setting">;

/** Why an expression is unknown, and what would settle it. */
export function remedyFor(analysis: Analysis, { site, detail }: Origin, cwd: string): Remedy {
  const vouch = `if \`${functionName(unitAround(site))}\` is pure, tag it @assumePure`;
  if (detail?.limit !== undefined) {
    return { name: excerpt(site), reason: "limit", advice: `${detail.limit} is reached; ${vouch}` };
  }
  if (detail?.variable && !detail.read?.isCall) {
    const advice = `code that cannot be seen may change \`${variableName(detail.variable)}\`; give it a readonly type or, ${vouch}`;
    return { name: excerpt(site), reason: "untraced", advice };
  }
  if (detail?.variable) {
    const advice = `the program replaces the function in \`${variableName(detail.variable)}\`; ${vouch}`;
    return { name: excerpt(site), reason: "replaced", advice };
  }
  const callee = unknownCalleeAt(analysis, site);
  if (!callee) {
    return {
      name: excerpt(site),
      reason: "untraced",
      advice: `it calls or changes a value of unknown origin; ${vouch}`,
    };
  }
  const setting = specifierFor(
    callee,
    isAtOrBelow(callee.fileName, cwd) ? cwd : analysis.program.getCurrentDirectory(),
  );
  const entry = Object.entries(setting).map(([key, value]) => `${key}: ${JSON.stringify(value)}`);
  return { name: setting.name, reason: "no-source", advice: `pureFunctions: [{ ${entry.join(", ")} }]`, setting };
}

function specifierFor({ name, packages, isLibrary, fileName }: UnknownCallee, base: string): Specifier {
  if (isLibrary) return { from: "lib", name };
  const found = packages.find((candidate) => candidate !== "global" && !candidate.startsWith("."));
  return found ? { from: "package", package: found, name } : { from: "file", path: relativeTo(base, fileName), name };
}
