import type { Linter } from "eslint";

const recommended: Linter.RulesRecord = {
  "purity/no-throw-in-result": "error",
  "purity/no-parameter-mutation": ["error", { report: "surprising" }],
  "purity/enforce-pure": "error",
  "purity/no-unused-pure-call": "error",
  "purity/no-iterator-reuse": "error",
  "purity/no-unused-result": "error",
  "purity/prefer-declarative-loops": "warn",
  "purity/prefer-readonly-properties": ["warn", { scope: "conventional" }],
};

// ESLint keeps the earlier options of a rule that is given only a severity, so these are spelled out.
const strict: Linter.RulesRecord = {
  ...recommended,
  "purity/no-parameter-mutation": ["error", { report: "all", allowConfined: false }],
  "purity/no-impure-callback": "error",
  "purity/no-shared-mutable-state": "error",
  "purity/prefer-readonly-properties": ["error", { scope: "all" }],
  "purity/prefer-declarative-loops": "error",
  "purity/prefer-readonly-collections": "error",
};

const functionalCore: Linter.RulesRecord = {
  ...strict,
  "purity/enforce-pure": ["error", { check: "all" }],
};

export const RULES_BY_CONFIG = { recommended, strict, functionalCore };
