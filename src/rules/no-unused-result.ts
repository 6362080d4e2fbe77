import type { TSESTree } from "@typescript-eslint/utils";
import type ts from "#typescript";
import { discardWithVoid } from "../checks/results/discard-with-void.js";
import { droppedResults } from "../checks/results/dropped-results.js";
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

    return {
      ExpressionStatement: ({ expression }) => check(expression),
      ForStatement: ({ update }) => void (update && check(update)),
    };
  },
});
