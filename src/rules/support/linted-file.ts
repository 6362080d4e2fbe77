import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import ts from "#typescript";
import type { TextEdit } from "../../checks/text-edit.js";
import { analysisOf, focusOf } from "../../effects/queries/index.js";
import type { Analysis } from "../../program/analysis.js";
import { parseSettings } from "../../program/settings.js";
import { nodesOf } from "../../program/syntax/nodes.js";
import { remember } from "../../support/memo.js";
import { embeddedScript } from "./embedded-script.js";
import { typedSourceOf, type Context } from "./typed-source.js";

export interface LintedFile {
  readonly analysis: Analysis;
  readonly sourceFile: ts.SourceFile;
  /** The nodes of one kind, in source order. Rules do not visit the linter's tree, which may be of another parse. */
  nodes<Found extends ts.Node>(matches: (node: ts.Node) => node is Found): Found[];
  /** Where a node of this file stands, for `context.report({ loc })`. */
  locate(node: ts.Node): TSESTree.SourceLocation;
  /** The same for a stretch of text between two of TypeScript's positions. */
  locateRange(start: number, end: number): TSESTree.SourceLocation;
  /** Turns edits made with TypeScript's positions into ones that ESLint can apply: all of them, or none. */
  place(...edits: readonly TextEdit[]): TSESLint.RuleFix[] | null;
}

type Bridge = Omit<LintedFile, "analysis"> & { readonly program: ts.Program };

/** The rules of one pass share theirs. */
const bridges = new WeakMap<object, Bridge>();

/** The way from a rule's context to the analysis. */
export function lintedFile(context: Context): LintedFile {
  const { program, ...bridge } = remember(bridges, context.sourceCode, () => bridgeFrom(context));
  return { ...bridge, analysis: analysisOf(program, parseSettings(context.settings.purity)) };
}

function bridgeFrom(context: Context): Bridge {
  const { sourceCode } = context;
  const { program, sourceFile, embeddedIn } = typedSourceOf(context);
  const shiftAt = embeddedIn ? embeddedScript(sourceFile, sourceCode, embeddedIn) : () => 0;
  const locateRange = (start: number, end: number): TSESTree.SourceLocation => {
    const at = (index: number): TSESTree.Position =>
      sourceCode.getLocFromIndex(Math.max(0, Math.min(index + (shiftAt(end) ?? 0), sourceCode.text.length)));
    return { start: at(start), end: at(end) };
  };
  const placeOne = ({ range: [start, end], text }: TextEdit): TSESLint.RuleFix | undefined => {
    const shift = shiftAt(end);
    if (shift === undefined) return undefined;
    const isSameText = sourceCode.text.slice(start + shift, end + shift) === sourceFile.text.slice(start, end);
    return isSameText ? { range: [start + shift, end + shift], text } : undefined;
  };
  return {
    program,
    sourceFile,
    nodes: (matches) =>
      nodesOf(sourceFile)
        .filter(matches)
        .filter(({ end }) => shiftAt(end) !== undefined),
    locate: (node) =>
      locateRange(focusOf(node), ts.isFunctionLike(node) || ts.isClassLike(node) ? endOfHead(node) : node.end),
    locateRange,
    place(...edits) {
      const placed = edits.flatMap((edit) => placeOne(edit) ?? []);
      return placed.length === edits.length ? placed : null;
    },
  };
}

/** A squiggle under a whole function would hide the others in it. */
function endOfHead(node: ts.Node): number {
  const lineEnd = node.getText().search(/\r?\n/);
  return lineEnd < 0 ? node.end : node.getStart() + lineEnd;
}
