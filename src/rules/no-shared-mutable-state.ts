import { changedVariablesIn } from "../checks/purity/shared-variables.js";
import { describeChain, excerpt, placeOf, variableName } from "../effects/queries/index.js";
import { unitName } from "../program/syntax/units.js";
import { createRule } from "./support/create-rule.js";
import { isInScriptSetup } from "./support/embedded-script.js";
import { lintedFile } from "./support/linted-file.js";

export const noSharedMutableState = createRule({
  name: "no-shared-mutable-state",
  meta: {
    type: "suggestion",
    docs: { description: "Disallow module-level and static state that functions change", requiresTypeChecking: true },
    schema: [],
    messages: { shared: "`{{name}}` is shared by the whole program, and is {{how}} in {{writer}} ({{place}}){{rest}}" },
  },
  create(context) {
    const { analysis, sourceFile, locate } = lintedFile(context);
    return {
      Program() {
        for (const { declaration, isReassigned, write, writer } of changedVariablesIn(analysis, sourceFile)) {
          const loc = locate(declaration.name ?? declaration);
          if (isInScriptSetup(context.filename, context.sourceCode, loc.start)) continue;
          context.report({
            loc,
            messageId: "shared",
            data: {
              name: variableName(declaration),
              how: isReassigned ? "reassigned" : "mutated",
              writer: unitName(writer),
              place: placeOf(write.node, context.cwd),
              rest: write.chain.last ? ` ${describeChain(write.chain, context.cwd)}` : `: ${excerpt(write.node)}`,
            },
          });
        }
      },
    };
  },
});
