import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { rewriteLoop } from "../checks/loops/print/rewrite-loop.js";
import { rewriteOf } from "../checks/loops/rewrite-of.js";
import { FORMS, type Doubt, type Form, type Rewrite } from "../checks/loops/rewrites.js";
import { createRule } from "./support/create-rule.js";
import { lintedFile } from "./support/linted-file.js";

type Options = [{ readonly ignore?: readonly Form[] }];
type MessageId = "pipeline" | "forOf" | "rewrite";

const DOUBTS: Readonly<Record<Doubt, string>> = {
  changes: "the collection may change while the loop runs",
  order: "the rewrite evaluates code in another order",
  skips: "the rewrite stops at the first match, and the test may have effects or throw",
  lazy: "the rewrite drains the iterable before it looks at any element",
  receiver: "the element is called with the array as `this`",
  types: "the rewrite may change an inferred type",
  directive: "a comment here directs a tool at code that would move",
};

function replacementOf(rewrite: Rewrite): string {
  if (rewrite.kind === "for-of") return `\`for...of\`${rewrite.needsIndex ? " with `entries()`" : ""}`;
  const names = rewrite.chain.steps.map(({ method }) => (method === "from" ? "`Array.from`" : `\`${method}\``));
  return names.join(" and ") || "a spread";
}

export const preferDeclarativeLoops = createRule<Options, MessageId>({
  name: "prefer-declarative-loops",
  meta: {
    type: "suggestion",
    docs: {
      description: "Require an array method or `for...of` in place of a loop that spells one out",
      requiresTypeChecking: true,
    },
    fixable: "code",
    hasSuggestions: true,
    schema: [
      {
        type: "object",
        properties: {
          ignore: {
            description: "Forms not to propose.",
            type: "array",
            items: { type: "string", enum: [...FORMS] },
            uniqueItems: true,
          },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ ignore: [] }],
    messages: {
      pipeline: "This loop spells out what {{replacement}} can say in one expression.{{caveat}}",
      forOf: "This loop only reads each element in turn, which {{replacement}} does without counting.{{caveat}}",
      rewrite: "Rewrite it with {{replacement}}.",
    },
  },
  create(context, [{ ignore = [] }]) {
    const { analysis, services, sourceFile } = lintedFile(context);
    const { sourceCode } = context;

    function check(node: TSESTree.ForStatement | TSESTree.ForOfStatement): void {
      const loop = services.esTreeNodeToTSNodeMap.get(node);
      const rewrite = rewriteOf(analysis, loop, ignore);
      if (!rewrite) return;
      // In a Vue file, the compiler sees the script alone.
      const offset = node.range[0] - loop.getStart();
      const comments = sourceCode
        .getAllComments()
        .map(({ range }) => ({ pos: range[0] - offset, end: range[1] - offset }));
      const { pos, end, text, hasDirective } = rewriteLoop(rewrite, comments);
      const isSameText = sourceCode.text.slice(pos + offset, end + offset) === sourceFile.text.slice(pos, end);
      const fix = (): TSESLint.RuleFix | null => (isSameText ? { range: [pos + offset, end + offset], text } : null);
      const doubt = rewrite.doubt ?? (hasDirective ? "directive" : undefined);
      const replacement = replacementOf(rewrite);
      context.report({
        loc: (sourceCode.getFirstToken(node) ?? node).loc,
        messageId: rewrite.kind === "for-of" ? "forOf" : "pipeline",
        data: { replacement, caveat: doubt ? ` It is not fixed automatically: ${DOUBTS[doubt]}.` : "" },
        fix: doubt ? null : fix,
        suggest: doubt ? [{ messageId: "rewrite", data: { replacement }, fix }] : [],
      });
    }

    return { ForStatement: check, ForOfStatement: check };
  },
});
