import type { TypeOrValueSpecifier } from "@typescript-eslint/type-utils";
import ts from "#typescript";
import { BrokenPromises } from "../checks/results/broken-promises.js";
import { returnFailure } from "../checks/results/return-failure.js";
import { describeChain } from "../effects/queries/index.js";
import { parseSpecifiers } from "../program/settings.js";
import { unitName } from "../program/syntax/units.js";
import { createRule } from "./support/create-rule.js";
import { lintedFile } from "./support/linted-file.js";

type Options = [{ allowThrown?: TypeOrValueSpecifier[] }];

export const noThrowInResult = createRule<Options, "escapes" | "escapesOnRun" | "rejects" | "returnFailure">({
  name: "no-throw-in-result",
  meta: {
    type: "problem",
    docs: {
      description: "Disallow letting an exception escape from a function that returns a Result",
      requiresTypeChecking: true,
    },
    hasSuggestions: true,
    schema: [
      {
        type: "object",
        additionalProperties: false,
        properties: {
          allowThrown: { type: "array", description: "Error classes that are fatal on purpose." },
        },
      },
    ],
    defaultOptions: [{ allowThrown: [] }],
    messages: {
      escapes: "{{subject}} returns {{result}}, but lets an exception escape, raised {{chain}}",
      escapesOnRun: "{{subject}} returns {{result}} that throws when it is run, raised {{chain}}",
      rejects:
        "{{subject}} returns {{result}}, but lets a rejection escape: `{{client}}` does I/O, which may fail, and is called {{chain}}",
      returnFailure: "Return it as a failure.",
    },
  },
  create(context, [{ allowThrown = [] }]) {
    const { analysis, sourceFile, locate, place } = lintedFile(context);
    const fatal = parseSpecifiers(allowThrown, `the option allowThrown of ${context.id}`);
    return {
      Program() {
        for (const { node, chain, fn, result, isOnRun, client } of analysis.get(BrokenPromises).in(sourceFile, fatal)) {
          const name = unitName(fn);
          const edits = ts.isThrowStatement(node) ? returnFailure(analysis, node) : undefined;
          context.report({
            loc: locate(node),
            messageId: client ? "rejects" : isOnRun ? "escapesOnRun" : "escapes",
            data: {
              subject: name === "callback" ? "This callback" : `\`${name}\``,
              result: `${/^[AEIO]/.test(result.name) ? "an" : "a"} ${result.name}`,
              chain: describeChain(chain, context.cwd),
              client,
            },
            suggest: edits ? [{ messageId: "returnFailure", fix: () => place(...edits) }] : [],
          });
        }
      },
    };
  },
});
