import process from "node:process";
import js from "@eslint/js";
import purity from "eslint-plugin-purity";
import { defineConfig } from "eslint/config";
import tseslint from "typescript-eslint";

const shop = defineConfig({
  extends: [purity.configs.strict],
  // As the README's config has it.
  rules: { "purity/no-parameter-mutation": purity.configs.recommended.rules["purity/no-parameter-mutation"] },
  languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
});

const ordinary = defineConfig(js.configs.recommended, tseslint.configs.recommended, {
  languageOptions: { parserOptions: { tsconfigRootDir: import.meta.dirname } },
});

// ESLint also finds this file when it lints the whole repository, where the shop's planted faults must not count.
export default process.cwd().startsWith(import.meta.dirname) ? shop : ordinary;
