import type { ParserServicesWithTypeInformation, TSESLint, TSESTree } from "@typescript-eslint/utils";
import ts from "#typescript";
import type { TextEdit } from "../../checks/text-edit.js";
import { analysisOf, focusOf } from "../../effects/queries/index.js";
import type { Analysis } from "../../program/analysis.js";
import { noteLinted } from "../../program/modules/buffers.js";
import { parseSettings } from "../../program/settings.js";
import { embeddedScript } from "./embedded-script.js";

export interface LintedFile {
  readonly analysis: Analysis;
  readonly sourceFile: ts.SourceFile;
  readonly services: ParserServicesWithTypeInformation;
  /** Where a node of this file stands, for `context.report({ loc })`. */
  locate(node: ts.Node): TSESTree.SourceLocation;
  /** The same for a stretch of text between two of TypeScript's positions. */
  locateRange(start: number, end: number): TSESTree.SourceLocation;
  /** Turns edits made with TypeScript's positions into ones that ESLint can apply: all of them, or none. */
  place(...edits: readonly TextEdit[]): TSESLint.RuleFix[] | null;
}

/** The bridge from a rule's context to the analysis. */
export function lintedFile(context: Readonly<TSESLint.RuleContext<string, readonly unknown[]>>): LintedFile {
  const { sourceCode } = context;
  if (!sourceCode.parserServices?.program) {
    throw new Error(
      `eslint-plugin-purity needs type information for ${context.filename}. Add this line to the ESLint config ` +
        "object for your TypeScript files: languageOptions: { parserOptions: { projectService: true } }",
    );
  }
  const services = sourceCode.parserServices as ParserServicesWithTypeInformation;
  const sourceFile = services.esTreeNodeToTSNodeMap.get(sourceCode.ast);
  noteLinted(sourceCode, sourceFile.fileName);
  const shiftAt = sourceFile.text === sourceCode.text ? () => 0 : embeddedScript(sourceFile, sourceCode, services);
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
    analysis: analysisOf(services.program, parseSettings(context.settings.purity)),
    sourceFile,
    services,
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
