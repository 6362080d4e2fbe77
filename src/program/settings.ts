import type { TypeOrValueSpecifier } from "@typescript-eslint/type-utils";

const SETTING_NAMES = [
  "pureFunctions",
  "impureFunctions",
  "throwingFunctions",
  "borrowedResults",
  "resultTypes",
  "readDependencies",
] as const;

type ListName = Exclude<(typeof SETTING_NAMES)[number], "readDependencies">;

export type Settings = Readonly<Record<ListName, readonly TypeOrValueSpecifier[]> & { readDependencies: boolean }>;

const KEYS_BY_SOURCE: ReadonlyMap<unknown, readonly string[]> = new Map([
  ["file", ["from", "name", "path"]],
  ["lib", ["from", "name"]],
  ["package", ["from", "name", "package"]],
]);

/** Checks the value of `settings.purity` and fills in what it leaves out. */
export function parseSettings(given: unknown = {}): Settings {
  if (!isRecord(given)) throw invalid("settings.purity", "must be an object");
  const stray = Object.keys(given).find((key) => !SETTING_NAMES.some((name) => name === key));
  if (stray !== undefined) {
    throw invalid(`settings.purity.${stray}`, `is not a setting; the settings are ${SETTING_NAMES.join(", ")}`);
  }
  const list = (name: ListName): TypeOrValueSpecifier[] =>
    parseSpecifiers(given[name] ?? [], `settings.purity.${name}`);
  const { readDependencies = true } = given;
  if (typeof readDependencies !== "boolean") throw invalid("settings.purity.readDependencies", "must be true or false");
  return {
    pureFunctions: list("pureFunctions"),
    impureFunctions: list("impureFunctions"),
    throwingFunctions: list("throwingFunctions"),
    borrowedResults: list("borrowedResults"),
    resultTypes: list("resultTypes"),
    readDependencies,
  };
}

export function parseSpecifiers(given: unknown, place: string): TypeOrValueSpecifier[] {
  if (!Array.isArray(given)) throw invalid(place, "must be an array");
  return given.map((item, index) => parseSpecifier(item, `${place}[${index}]`));
}

function parseSpecifier(given: unknown, place: string): TypeOrValueSpecifier {
  if (typeof given === "string") return given;
  if (!isRecord(given)) throw invalid(place, 'must be a name or an object such as { from: "package", package, name }');
  const keys = KEYS_BY_SOURCE.get(given.from);
  if (!keys) throw invalid(`${place}.from`, 'must be "file", "lib" or "package"');
  const stray = Object.keys(given).find((key) => !keys.includes(key));
  if (stray !== undefined) throw invalid(`${place}.${stray}`, `is not allowed; the keys are ${keys.join(", ")}`);
  if (![given.name].flat().every((name) => typeof name === "string")) {
    throw invalid(`${place}.name`, "must be a string or an array of strings");
  }
  if (given.from === "package" && typeof given.package !== "string")
    throw invalid(`${place}.package`, "must be a string");
  if (given.path !== undefined && typeof given.path !== "string") throw invalid(`${place}.path`, "must be a string");
  return given as unknown as TypeOrValueSpecifier;
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function invalid(place: string, problem: string): Error {
  return new Error(`eslint-plugin-purity: ${place} ${problem}.`);
}
