import type ts from "#typescript";
import type { Analysis } from "../analysis.js";
import { declaresForOthers } from "../modules/imports.js";
import { ModuleGraph } from "../modules/module-graph.js";
import { ownFilesOf } from "../modules/own-files.js";
import { indexOf } from "../syntax/file-index.js";
import { hasCode, isJavaScript } from "../syntax/nodes.js";
import { reachOf, surfaceOf } from "./surface.js";

/** How a program differs from an earlier one of the same project. */
export interface Changes {
  /** The edited files, as they are now. */
  readonly edited: ReadonlySet<ts.SourceFile>;
  /** The edited files, as they were and as they are, and the files whose types may have changed with them. */
  readonly affected: ReadonlySet<ts.SourceFile>;
  /** The keys of the members in the affected files. */
  readonly memberKeys: ReadonlySet<string>;
  /** The keys that got their first member in the program, or lost their last. */
  readonly flippedKeys: readonly string[];
}

/** Absent where anything may have changed. */
export function changesSince(before: readonly ts.SourceFile[], analysis: Analysis): Changes | undefined {
  const now = analysis.program.getSourceFiles();
  if (now.length !== before.length || now.some(({ fileName }, at) => fileName !== before[at].fileName))
    return undefined;
  const edits = now.flatMap((file, at) => (file === before[at] ? [] : [{ old: before[at], file }]));
  const isContained = ({ old, file }: (typeof edits)[number]): boolean =>
    hasCode(file) && reachOf(old) === reachOf(file);
  if (!edits.every(isContained)) return undefined;

  // In JavaScript, a function's body can declare members.
  const retyped = edits.filter(({ old, file }) => isJavaScript(file) || surfaceOf(old) !== surfaceOf(file));
  const dependents = dependentsOf(
    analysis,
    retyped.map(({ file }) => file),
  );
  if ([...retyped.map(({ old }) => old), ...dependents].some(declaresForOthers)) return undefined;

  const edited = new Set(edits.map(({ file }) => file));
  const affected = new Set([...edits.map(({ old }) => old), ...edited, ...dependents]);
  const hasMember = (files: readonly ts.SourceFile[], key: string): boolean =>
    files.some((file) => hasCode(file) && indexOf(file).members.has(key));
  const flippedKeys = edits.flatMap(({ old, file }) =>
    [...keysIn(old), ...keysIn(file)].filter(
      (key) => hasMember([old], key) !== hasMember([file], key) && hasMember(before, key) !== hasMember(now, key),
    ),
  );
  return { edited, affected, memberKeys: new Set([...affected].flatMap(keysIn)), flippedKeys };
}

/** The graph lacks what JavaScript imports in comments, so all JavaScript counts. */
function dependentsOf(analysis: Analysis, files: readonly ts.SourceFile[]): ts.SourceFile[] {
  if (files.length === 0) return [];
  const graph = analysis.get(ModuleGraph);
  const starts = [...files, ...ownFilesOf(analysis.program).filter(isJavaScript)];
  return [...new Set(starts.flatMap((file) => graph.dependentsOf(file)))];
}

function keysIn(file: ts.SourceFile): string[] {
  return hasCode(file) ? [...indexOf(file).members.keys()] : [];
}
