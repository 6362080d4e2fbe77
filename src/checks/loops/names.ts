import { unionConstituents } from "#ts-api-utils";
import ts from "#typescript";
import type { Analysis } from "../../program/analysis.js";
import { Types } from "../../program/resolve/types.js";
import { lastName } from "../../program/syntax/names.js";
import { findAll } from "../../program/syntax/nodes.js";
import { isReference, variableOf } from "../../program/syntax/variables.js";
import { elementVariable, type Iteration, type Loop } from "./iteration.js";
import { LoopTypes, primitiveName } from "./loop-types.js";
import { skipAssertions } from "./references.js";

const IRREGULAR: ReadonlyMap<string, string> = new Map(
  Object.entries({
    children: "child",
    people: "person",
    indices: "index",
    vertices: "vertex",
    matrices: "matrix",
    leaves: "leaf",
    halves: "half",
    shelves: "shelf",
    criteria: "criterion",
    aliases: "alias",
    statuses: "status",
    caches: "cache",
    cookies: "cookie",
    movies: "movie",
    axes: "axis",
    lives: "life",
    knives: "knife",
    niches: "niche",
    calories: "calorie",
    zombies: "zombie",
    ties: "tie",
    heroes: "hero",
    quizzes: "quiz",
    analyses: "analysis",
    grid: "row",
    matrix: "row",
    row: "cell",
  }),
);

/** Words that only look like plurals, and plurals whose singular no rule gives. */
const IRREGULAR_ENDING = /(series|species|news|lens|ics|uses|lves|oes|[aious]s)$/;

/** Exceptions to those. */
const REGULAR_ENDING =
  /(topic|metric|diagnostic|[ao]use|todo|repo|info|photo|video|scenario|dto|area|schema|delta|menu|uri|api)s$/;

const ENDINGS: readonly (readonly [RegExp, string])[] = [
  [/(.)(List|Array|Arr)$/, "$1"],
  [/(..)ies$/, "$1y"],
  [/(ss|x|ch|sh)es$/, "$1"],
  [/(.)s$/, "$1"],
];

function singular(plural: string): string | undefined {
  const [, head = "", word = plural] = /^(.*[a-z\d])([A-Z][a-z]+)$/.exec(plural) ?? [];
  const irregular = IRREGULAR.get(word.toLowerCase());
  if (irregular) return head ? head + irregular[0].toUpperCase() + irregular.slice(1) : irregular;
  if (IRREGULAR_ENDING.test(word.toLowerCase()) && !REGULAR_ENDING.test(word.toLowerCase())) return undefined;
  const ending = ENDINGS.find(([pattern]) => pattern.test(plural));
  return ending && plural.replace(...ending);
}

/** The name of the element: the loop's own, the singular of the collection's, or that of its type. */
export function elementNameOf(analysis: Analysis, iteration: Iteration, taken: readonly string[] = []): string {
  const own = elementVariable(iteration);
  if (own) return own.name;
  const path = skipAssertions(iteration.collection);
  const last = lastName(path);
  const plural = ts.isMemberName(last)
    ? last.text.replace(/^[#_]+/, "").replace(/^all([A-Z])/, (_, letter: string) => letter.toLowerCase())
    : ts.isElementAccessExpression(last)
      ? "row"
      : "";
  const guess = singular(/^[A-Z\d_]+$/.test(plural) ? camelCase(plural) : plural);
  const types = analysis.get(LoopTypes);
  const element = types.elementOf(types.of(iteration.collection));
  const isRow = (type: ts.Type): boolean => types.isPlainArray(type) || types.isTypedArray(type);
  const isGrid = !!element && unionConstituents(element).every(isRow);
  const candidates = [
    ...(guess ? [guess] : []),
    // Where the code has a `key` already, `currentKey` still says more than `item`.
    ...(guess && guess.length > 2 ? [`current${guess[0].toUpperCase()}${guess.slice(1)}`] : []),
    ...(isGrid ? [] : nameOfType(types, element)),
    ...(isGrid ? ["row", "cells"] : primitiveName(element) === "number" ? ["value"] : []),
    "item",
    "element",
    "value",
    "entry",
  ];
  return freeName(
    analysis,
    iteration.loop,
    candidates.filter((name) => !taken.includes(name)),
  );
}

/** `User` gives `user`, and `IOrderLine` gives `orderLine`. */
function nameOfType(types: LoopTypes, type: ts.Type | undefined): string[] {
  const name =
    types.builtInName(type) || type?.aliasTypeArguments ? undefined : (type?.aliasSymbol ?? type?.getSymbol())?.name;
  const word = /^I?((?:[A-Z][a-z]+){1,2})$/.exec(name ?? "")?.[1];
  return word ? [word[0].toLowerCase() + word.slice(1)] : [];
}

function camelCase(constant: string): string {
  return constant.toLowerCase().replace(/_+(.)/g, (_, letter: string) => letter.toUpperCase());
}

/** The first candidate that neither hides a variable around the loop nor meets one inside it. */
export function freeName(analysis: Analysis, loop: Loop, candidates: readonly string[]): string {
  const names = findAll([loop], ts.isIdentifier);
  const used = new Set(names.filter((name) => isReference(name) || variableOf(name)).map(({ text }) => text));
  const meaning = ts.SymbolFlags.Value | ts.SymbolFlags.Alias;
  const isFree = (name: string): boolean =>
    isLegalName(name) &&
    !used.has(name) &&
    !analysis.get(Types).ask((checker) => checker.resolveName(name, loop, meaning, true));
  const found = candidates.find(isFree);
  if (found) return found;
  const stem = candidates.find(isLegalName) ?? "item";
  let suffix = 2;
  while (!isFree(`${stem}${suffix}`)) suffix++;
  return `${stem}${suffix}`;
}

function isLegalName(name: string): boolean {
  const scanner = ts.createScanner(ts.ScriptTarget.Latest, false, ts.LanguageVariant.Standard, name);
  const kind = scanner.scan();
  const isWord =
    kind === ts.SyntaxKind.Identifier ||
    (kind > ts.SyntaxKind.LastFutureReservedWord && kind <= ts.SyntaxKind.LastKeyword);
  return isWord && scanner.getTokenEnd() === name.length && !["await", "eval", "arguments", "undefined"].includes(name);
}
