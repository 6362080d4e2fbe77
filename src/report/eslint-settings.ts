// Reads `settings.purity` from the project's ESLint config, so that the report agrees with the rules.
import fs from "node:fs";
import path from "node:path";
import { ESLint, type Linter } from "eslint";
import { parseSettings, type Settings } from "../program/settings.js";
import { firstLine, UsageError } from "./usage-error.js";

/** Makes every source file match, so that one is left without a config only by `ignores`. */
const ALL_SOURCES: Linter.Config = { files: ["**/*.{ts,tsx,mts,cts,js,jsx,mjs,cjs}"] };

/** Gives `settings.purity` as the rules would get it for a file, and nothing for a file that ESLint ignores. */
export type SettingsReader = (file: string) => Promise<Settings | undefined>;

export function settingsReader(folder: string, config: string | undefined, cwd: string): SettingsReader {
  const overrideConfigFile = config === undefined ? undefined : path.resolve(cwd, config);
  if (overrideConfigFile && !fs.existsSync(overrideConfigFile)) throw new UsageError(`${config} does not exist`);
  // The patterns of a config that is named count from the working folder, as with `eslint --config`.
  const eslint = new ESLint({
    cwd: overrideConfigFile ? cwd : folder,
    overrideConfigFile,
    overrideConfig: ALL_SOURCES,
  });
  return async (file) => {
    try {
      if ((await eslint.findConfigFile(file)) === undefined) return parseSettings();
      const found = (await eslint.calculateConfigForFile(file)) as Linter.Config | undefined;
      return found && parseSettings(found.settings?.purity);
    } catch (error) {
      throw new UsageError(`the ESLint config cannot be used: ${firstLine(error)}`);
    }
  };
}
