import type { TypeOrValueSpecifier } from "@typescript-eslint/type-utils";
import { addTag } from "../checks/mutation/add-tag.js";
import { copyFirst } from "../checks/mutation/copy-first.js";
import { copyingTwinOf } from "../checks/mutation/copying-twin.js";
import { parameterMutationsIn, parameterNames, strayMutatesTags } from "../checks/mutation/parameter-mutations.js";
import { describeChain } from "../effects/queries/index.js";
import { parseSpecifiers } from "../program/settings.js";
import { isInlineCallback } from "../program/syntax/units.js";
import { createRule } from "./support/create-rule.js";
import { lintedFile } from "./support/linted-file.js";
import { nameMatcher } from "./support/name-matcher.js";

export interface Options {
  readonly allowConfined?: boolean;
  readonly allowNames?: readonly string[];
  readonly allowTypes?: readonly TypeOrValueSpecifier[];
}

type MessageId = "mutated" | "strayTag" | "useTwin" | "copyFirst" | "addTag";

export const noParameterMutation = createRule<[Options], MessageId>({
  name: "no-parameter-mutation",
  meta: {
    type: "problem",
    docs: { description: "Disallow changing data that belongs to the caller", requiresTypeChecking: true },
    hasSuggestions: true,
    schema: [
      {
        type: "object",
        additionalProperties: false,
        properties: {
          allowConfined: {
            type: "boolean",
            description: "Allow a private helper to change data that each of its callers created.",
          },
          allowNames: {
            type: "array",
            items: { type: "string" },
            description: "Patterns for the names of parameters that may be changed.",
          },
          allowTypes: { type: "array", description: "Specifiers of types that exist to be changed." },
        },
      },
    ],
    defaultOptions: [{ allowConfined: true, allowNames: [], allowTypes: [] }],
    messages: {
      mutated: "`{{name}}` is mutated {{chain}}",
      strayTag: "`@mutates{{name}}` names no parameter of this function, {{parameters}}.",
      useTwin: "Use `{{twin}}`, which returns a changed copy.",
      copyFirst: "Copy the array first.",
      addTag: "Declare the change with `@mutates {{name}}`, so that the callers are checked instead.",
    },
  },
  create(context, [{ allowConfined = true, allowNames = [], allowTypes = [] }]) {
    const { analysis, sourceFile, locate, locateRange, place } = lintedFile(context);
    const allowed = {
      confined: allowConfined,
      isName: nameMatcher(context.id, allowNames),
      types: parseSpecifiers(allowTypes, `the option allowTypes of ${context.id}`),
    };
    return {
      Program() {
        for (const { node, chain, name, unit } of parameterMutationsIn(analysis, sourceFile, allowed)) {
          const twin = chain.last ? undefined : copyingTwinOf(analysis, node);
          const copying = twin && {
            messageId: twin.name ? ("useTwin" as const) : ("copyFirst" as const),
            data: { twin: twin.name ?? "" },
            fix: () => place(copyFirst(twin)),
          };
          const tagging = !isInlineCallback(unit) &&
            parameterNames(unit).includes(name) && {
              messageId: "addTag" as const,
              data: { name },
              fix: () => place(addTag(unit, `@mutates ${name}`)),
            };
          context.report({
            loc: locate(node),
            messageId: "mutated",
            data: { name, chain: describeChain(chain, context.cwd) },
            suggest: [copying, tagging].filter((suggestion) => !!suggestion),
          });
        }
        for (const { tag, names } of strayMutatesTags(sourceFile)) {
          const parameters = names.length > 0 ? `which has \`${names.join("`, `")}\`` : "which has none";
          context.report({
            loc: locateRange(tag.start, tag.end),
            messageId: "strayTag",
            data: { name: tag.name && ` ${tag.name}`, parameters },
          });
        }
      },
    };
  },
});
