import { expect, it } from "vitest";
import { describeChain, verdictOf } from "../../../src/effects/queries/index.js";
import { indexOf } from "../../../src/program/syntax/file-index.js";
import { analyze } from "../../support/facts.js";
import { ROOT } from "../../support/program.js";

/** The checker orders a union's members by when it first met them. */
function chainsAfterMeeting(firstMet, member, use) {
  const analysis = analyze({
    "clocks.ts": ["Wall", "Watch"]
      .map((name) => `export class ${name} { is = "${name}" as const; ${member} }`)
      .join("\n"),
    "main.ts": `import type { Wall, Watch } from "./clocks.js";\nexport const main = (clock: Wall | Watch) => ${use};`,
  });
  const [clocks, main] = ["clocks.ts", "main.ts"].map((name) => analysis.program.getSourceFile(`${ROOT}/${name}`));
  analysis.checker.getTypeAtLocation(clocks.statements[firstMet]);
  return verdictOf(analysis, indexOf(main).units[0]).impurities.map(({ chain }) => describeChain(chain, ROOT));
}

it.each([
  ["a method", "read() { return Date.now(); }", "clock.read()"],
  ["a getter", "get time() { return Date.now(); }", "clock.time"],
  ["a conversion to text", "toString() { return String(Date.now()); }", "`${clock}`"],
  ["a method behind a cast to any", "read() { return Date.now(); }", "(clock as any).read()"],
])("%s of a union has one chain, whichever type another file brought up first", (_, member, use) => {
  const chains = chainsAfterMeeting(0, member, use);
  expect(chains).toEqual([expect.stringContaining("Wall.")]);
  expect(chainsAfterMeeting(1, member, use)).toEqual(chains);
});
