import { PurityClaims, type Claim, type Scope } from "../checks/purity/purity-claims.js";
import { EFFECTS, gravest, type Effect } from "../effects/queries/index.js";
import { unitName } from "../program/syntax/units.js";
import { createRule } from "./support/create-rule.js";
import { describeImpurity } from "./support/effect-text.js";
import { lintedFile } from "./support/linted-file.js";

export interface Options {
  readonly allow?: readonly Effect[];
  readonly bundlerHints?: boolean;
  readonly check?: Scope;
  readonly unknownCalls?: "report" | "allow";
}

const CLAIMS: Readonly<Record<Claim, string>> = {
  tag: "is tagged @pure",
  signature: "implements a @pure signature",
  scope: "must be pure",
  bundler: "is marked free of side effects for bundlers",
};

export const enforcePure = createRule<[Options], "impure" | "unknown">({
  name: "enforce-pure",
  meta: {
    type: "problem",
    docs: { description: "Require functions that claim to be pure to have no effects", requiresTypeChecking: true },
    schema: [
      {
        type: "object",
        additionalProperties: false,
        properties: {
          allow: { type: "array", items: { type: "string", enum: [...EFFECTS] }, description: "Effects to tolerate." },
          bundlerHints: { type: "boolean", description: "Check functions marked `@__NO_SIDE_EFFECTS__`." },
          check: { type: "string", enum: ["tagged", "exported", "all"], description: "Which functions must be pure." },
          unknownCalls: {
            type: "string",
            enum: ["report", "allow"],
            description: "What to do with a call that cannot be resolved.",
          },
        },
      },
    ],
    defaultOptions: [{ allow: [], bundlerHints: true, check: "tagged", unknownCalls: "report" }],
    messages: {
      impure: "`{{name}}` {{claim}}, but {{what}}",
      unknown: "`{{name}}` {{claim}}, but its purity is unknown: {{what}}",
    },
  },
  create(context, [{ allow = [], bundlerHints = true, check = "tagged", unknownCalls }]) {
    const { analysis, sourceFile, locate } = lintedFile(context);
    const tolerated = new Set<string>(unknownCalls === "allow" ? [...allow, "unknown"] : allow);
    return {
      Program() {
        const claims = analysis.get(PurityClaims);
        const reported = new Set<unknown>();
        for (const [unit, claim] of claims.in(sourceFile, check, bundlerHints)) {
          for (const impurity of gravest(claims.breaches(unit, claim).filter(({ effect }) => !tolerated.has(effect)))) {
            if (reported.has(impurity.node)) continue;
            reported.add(impurity.node);
            context.report({
              loc: locate(impurity.node),
              messageId: impurity.effect === "unknown" ? "unknown" : "impure",
              data: { name: unitName(unit), claim: CLAIMS[claim], what: describeImpurity(impurity, context.cwd) },
            });
          }
        }
      },
    };
  },
});
