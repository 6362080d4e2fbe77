import ts from "#typescript";
import type { Analysis } from "../../program/analysis.js";
import { Types } from "../../program/resolve/types.js";
import { findAll, initializerOf } from "../../program/syntax/nodes.js";
import { isConst, isReassigned, variableOf } from "../../program/syntax/variables.js";
import { isConstant } from "./references.js";
import { loopOf, type Rewrite } from "./rewrites.js";

/** The code whose types a rewrite may change: its function, or at the top level all up to the last use of its result. */
export function extentOf(rewrite: Rewrite, edit: ts.TextRange): ts.TextRange {
  const around = ts.findAncestor(loopOf(rewrite), ts.isFunctionLike);
  const uses = rewrite.kind === "pipeline" ? (rewrite.accumulator?.laterUses ?? []) : [];
  return hullOf(edit, around ? [around] : uses);
}

/**
 * What a fix must span, so that ESLint applies no other in the same pass to code that its trial relied on. Beyond its
 * extent that is the declarations with a literal value that it names: other rules take their types off, or make them
 * `const` or `readonly`, and either narrows them.
 */
export function rangeOf(
  analysis: Analysis,
  edit: ts.TextRange,
  extent: ts.TextRange,
  file: ts.SourceFile,
): ts.TextRange {
  const names = findAll([file], ts.isMemberName).filter(({ end }) => edit.pos < end && end <= edit.end);
  const declarations = names.flatMap((name) => analysis.get(Types).symbolAt(name)?.declarations ?? []);
  return hullOf(
    extent,
    declarations
      .filter((node) => node.getSourceFile() === file && mayBeNarrowed(node))
      .map((node) => (ts.isVariableDeclaration(node) ? node.parent : node)),
  );
}

function mayBeNarrowed(declaration: ts.Node): boolean {
  const value = ts.isParameter(declaration) ? declaration.initializer : initializerOf(declaration);
  const { name, type } = declaration as ts.VariableDeclaration;
  const variable = variableOf(name);
  const keepsKeyword = isConst(declaration) || (!!variable && isReassigned(variable));
  const isSettled = ts.isPropertyAssignment(declaration) || (keepsKeyword && !type);
  return !!value && isConstant(value) && !isSettled;
}

function hullOf(range: ts.TextRange, nodes: readonly ts.Node[]): ts.TextRange {
  return {
    pos: Math.min(range.pos, ...nodes.map((node) => node.getStart())),
    end: Math.max(range.end, ...nodes.map(({ end }) => end)),
  };
}
