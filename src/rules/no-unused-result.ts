import type { TSESTree } from "@typescript-eslint/utils";
import type ts from "#typescript";
import { chainInstead } from "../checks/results/chain-instead.js";
import { discardWithVoid } from "../checks/results/discard-with-void.js";
import { droppedResults } from "../checks/results/dropped-results.js";
import { lostNestedResult } from "../checks/results/nested-results.js";
import { createRule } from "./support/create-rule.js";
import { lintedFile } from "./support/linted-file.js";

export const noUnusedResult = createRule({
  name: "no-unused-result",
  meta: {
    type: "problem",
    docs: { description: "Disallow dropping a Result, which loses its error", requiresTypeChecking: true },
    hasSuggestions: true,
    schema: [],
    messages: {
      dropped:
        "This {{name}} is dropped, so a failure goes unnoticed. Handle it, return it, or discard it with `void`.",
      droppedMany:
        "This array of {{name}}s is dropped, so a failure goes unnoticed. Handle it, return it, or discard it with `void`.",
      neverRuns: "This {{name}} never runs: it is lazy, and is dropped here. Run it, or return it.",
      neverRunMany: "These {{name}}s never run: they are lazy, and are dropped here. Run them, or return them.",
      nested:
        "`{{nester}}` nests this {{name}} in another, and only the outer one is looked at, so a failure goes unnoticed. Chain the two.",
      nestedNeverRuns:
        "`{{nester}}` nests this {{name}} in another, whose value is not used, so it never runs. Chain the two.",
      chain: "Use `{{chain}}`.",
      discard: "Discard it with `void`.",
    },
  },
  create(context) {
    const { analysis, services, locate, place } = lintedFile(context);

    function check(expression: TSESTree.Expression): void {
      const tsExpression = services.esTreeNodeToTSNodeMap.get(expression) as ts.Expression;
      for (const { node, result, isMany } of droppedResults(analysis, tsExpression)) {
        const report = { loc: locate(node), data: { name: result.name } };
        if (result.timing === "lazy") {
          context.report({ ...report, messageId: isMany ? "neverRunMany" : "neverRuns" });
          continue;
        }
        const edit = discardWithVoid(node);
        context.report({
          ...report,
          messageId: isMany ? "droppedMany" : "dropped",
          suggest: edit ? [{ messageId: "discard", fix: () => place(edit) }] : [],
        });
      }
    }

    function checkNesting(call: TSESTree.CallExpression): void {
      // A call in a Vue template has no TypeScript node.
      const original = services.esTreeNodeToTSNodeMap.get(call) as ts.Node | undefined;
      const lost = original && lostNestedResult(analysis, original);
      if (!lost) return;
      const edit = chainInstead(analysis, lost);
      context.report({
        loc: locate(lost.nester),
        messageId: lost.inner.timing === "lazy" ? "nestedNeverRuns" : "nested",
        data: { nester: lost.nester.getText(), name: lost.inner.name },
        suggest: edit ? [{ messageId: "chain", data: { chain: edit.text }, fix: () => place(edit) }] : [],
      });
    }

    return {
      CallExpression: checkNesting,
      ExpressionStatement: ({ expression }) => check(expression),
      ForStatement: ({ update }) => void (update && check(update)),
    };
  },
});
