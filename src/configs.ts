import type { Linter } from "eslint";

const recommended: Linter.RulesRecord = {
  "purity/no-throw-in-result": "error",
  "purity/no-parameter-mutation": "error",
  "purity/enforce-pure": "error",
  "purity/no-unused-pure-call": "error",
  "purity/no-iterator-reuse": "error",
  "purity/no-unused-result": "error",
  "purity/prefer-declarative-loops": "warn",
  "purity/prefer-readonly-properties": "warn",
};

const strict: Linter.RulesRecord = {
  ...recommended,
  "purity/no-parameter-mutation": ["error", { allowConfined: false }],
  "purity/no-impure-callback": "error",
  "purity/no-shared-mutable-state": "error",
  "purity/prefer-readonly-properties": "error",
  "purity/prefer-declarative-loops": "error",
  "purity/prefer-readonly-collections": "error",
};

const functionalCore: Linter.RulesRecord = {
  ...strict,
  "purity/enforce-pure": ["error", { check: "all" }],
};

export const RULES_BY_CONFIG = { recommended, strict, functionalCore };
