import type { JSONSchema } from "@typescript-eslint/utils";
import type { ExportedOption } from "../../checks/readonly/boundary/repair.js";

export interface ReadonlyOptions {
  readonly allowNames: readonly string[];
  readonly exported: ExportedOption;
}

export const READONLY_DEFAULTS: ReadonlyOptions = { allowNames: [], exported: "auto" };

export const READONLY_SCHEMA: Record<keyof ReadonlyOptions, JSONSchema.JSONSchema4> = {
  allowNames: {
    type: "array",
    items: { type: "string" },
    description: "Regular expressions for names to leave alone.",
  },
  exported: {
    type: "string",
    enum: ["auto", "fix", "suggest", "ignore"],
    description: "What to do with exported declarations, which code outside the program may use.",
  },
};
