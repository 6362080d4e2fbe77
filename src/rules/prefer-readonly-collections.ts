import type { TSESTree } from "@typescript-eslint/utils";
import ts from "#typescript";
import { isIgnored, mayAutofix } from "../checks/readonly/boundary/repair.js";
import { slotsOfLongChains } from "../checks/readonly/collections/chains.js";
import { CollectionFindings, exposersOf, isSlot, type Slot } from "../checks/readonly/collections/findings.js";
import { makeCollectionReadonly } from "../checks/readonly/make-collection-readonly.js";
import { displayName } from "../checks/readonly/members.js";
import { createRule } from "./support/create-rule.js";
import { lintedFile } from "./support/linted-file.js";
import { nameMatcher } from "./support/name-matcher.js";
import { READONLY_DEFAULTS, READONLY_SCHEMA, type ReadonlyOptions } from "./support/readonly-options.js";

export const preferReadonlyCollections = createRule<[ReadonlyOptions], "neverMutated" | "exported" | "makeReadonly">({
  name: "prefer-readonly-collections",
  meta: {
    type: "suggestion",
    docs: {
      description: "Require readonly types for arrays, maps and sets that are only read",
      requiresTypeChecking: true,
    },
    fixable: "code",
    hasSuggestions: true,
    schema: [{ type: "object", properties: READONLY_SCHEMA, additionalProperties: false }],
    defaultOptions: [READONLY_DEFAULTS],
    messages: {
      neverMutated: "The collection is only read through `{{name}}`. Give it a readonly type.",
      exported:
        "In this program the collection is only read through `{{name}}`. Give it a readonly type, unless code outside the program needs it mutable.",
      makeReadonly: "Make the type readonly.",
    },
  },
  create(context, [{ allowNames, exported }]) {
    const { analysis, sourceFile, services, locate } = lintedFile(context);
    const isAllowed = nameMatcher(context.id, allowNames);
    const fixable = new Map<Slot, ReadonlySet<ts.Node>>();
    const nameOf = (slot: Slot): string => displayName(slot).replace(/\s+/g, " ");

    function check(annotation: TSESTree.TSTypeAnnotation): void {
      let slot = services.esTreeNodeToTSNodeMap.get(annotation.typeAnnotation).parent;
      while (ts.isParenthesizedTypeNode(slot)) slot = slot.parent;
      if (!isSlot(slot) || isAllowed(displayName(slot))) return;
      if (exposersOf(slot).some((each) => isIgnored(analysis, each, exported))) return;
      const awaited = analysis.get(CollectionFindings).awaitedBy(slot);
      if (!awaited) return;
      if (exposersOf(slot).every((each) => mayAutofix(analysis, each, exported))) fixable.set(slot, awaited);
      else if (awaited.size === 0) {
        const suggest = [{ messageId: "makeReadonly", fix: () => makeCollectionReadonly(slot.type) }] as const;
        context.report({ loc: locate(slot.type), data: { name: nameOf(slot) }, messageId: "exported", suggest });
      }
    }

    function reportFixable(): void {
      // A fix for several slots would pass over a comment that turns the rule off for one of them.
      const mayCombine = !new RegExp(`eslint-disable.*(?:${context.id}|-line\\s*(?:$|--|\\*/))`, "m").test(
        sourceFile.text,
      );
      const together = mayCombine ? slotsOfLongChains(fixable) : new Set<Slot>();
      for (const [slot, awaited] of fixable) {
        if (awaited.size > 0) continue;
        const slots = together.has(slot) ? [...together] : [slot];
        context.report({
          loc: locate(slot.type),
          messageId: "neverMutated",
          data: { name: nameOf(slot) },
          fix: () => slots.flatMap(({ type }) => makeCollectionReadonly(type)),
        });
      }
    }

    return { TSTypeAnnotation: check, "Program:exit": reportFixable };
  },
});
