import { createRequire } from "node:module";
import * as parser from "@typescript-eslint/parser";
import type { ESLint, Linter, Rule } from "eslint";
import { RULES_BY_CONFIG } from "./configs.js";
import { rules as ruleModules } from "./rules/index.js";

type ConfigName = keyof typeof RULES_BY_CONFIG;

export interface PurityPlugin {
  readonly meta: { readonly name: string; readonly version: string; readonly namespace: string };
  readonly rules: Record<keyof typeof ruleModules, Rule.RuleModule>;
  readonly configs: Record<ConfigName, Linter.Config>;
}

const { name, version } = createRequire(import.meta.url)("../package.json") as { name: string; version: string };

export const meta: PurityPlugin["meta"] = { name, version, namespace: "purity" };

// typescript-eslint's rule type describes the same objects as ESLint's, but is not assignable to it.
export const rules = ruleModules as unknown as PurityPlugin["rules"];

const plugin = { meta, rules } satisfies ESLint.Plugin;

function flatConfig(configName: ConfigName): Linter.Config {
  return {
    name: `purity/${configName}`,
    files: ["**/*.ts", "**/*.tsx", "**/*.mts", "**/*.cts"],
    plugins: { purity: plugin },
    languageOptions: { parser: { meta: parser.meta, parseForESLint: parser.parseForESLint } as Linter.Parser },
    rules: RULES_BY_CONFIG[configName],
  };
}

export const configs: PurityPlugin["configs"] = {
  recommended: flatConfig("recommended"),
  strict: flatConfig("strict"),
  functionalCore: flatConfig("functionalCore"),
};

// ESLint refuses two different objects under one plugin name, so the configs must hold the very object exported.
const purity: PurityPlugin = Object.assign(plugin, { configs });
export default purity;
