import { impureCallbacksIn } from "../checks/purity/impure-callbacks.js";
import { excerpt } from "../effects/queries/index.js";
import { createRule } from "./support/create-rule.js";
import { describeImpurity } from "./support/effect-text.js";
import { lintedFile } from "./support/linted-file.js";

export const noImpureCallback = createRule({
  name: "no-impure-callback",
  meta: {
    type: "problem",
    docs: {
      description: "Disallow effects in the callbacks of pipelines, comparators and memoized functions",
      requiresTypeChecking: true,
    },
    schema: [],
    messages: {
      pipeline: "The callback of `{{callee}}` should only compute a value, but {{what}}",
      comparator: "The comparator of `{{callee}}` is called in no set order and must give steady answers, but {{what}}",
      memoized: "The function given to `{{callee}}` is not run again for the same input, but {{what}}",
    },
  },
  create(context) {
    const { analysis, sourceFile, locate } = lintedFile(context);
    return {
      Program() {
        for (const found of impureCallbacksIn(analysis, sourceFile)) {
          const callee = excerpt(found.call.expression).split(".").at(-1) ?? "";
          context.report({
            loc: locate(found.node),
            messageId: found.role,
            data: { callee, what: describeImpurity(found, context.cwd) },
          });
        }
      },
    };
  },
});
