import type ts from "#typescript";
import type { Analysis } from "../analysis.js";
import { declaresForOthers } from "../modules/imports.js";
import { fileNamedBy, ModuleGraph } from "../modules/module-graph.js";
import { ownFilesOf } from "../modules/own-files.js";
import { Types } from "../resolve/types.js";
import { indexOf } from "../syntax/file-index.js";
import { hasCode, isJavaScript } from "../syntax/nodes.js";
import { FileEdit } from "./file-edit.js";
import type { SuccessorOf } from "./relocate.js";
import { reachOf } from "./surface.js";

/** How a program differs from an earlier one of the same project. */
export interface Changes {
  /** The edited files as they were, and those whose types may have changed with them. */
  readonly touched: ReadonlySet<ts.SourceFile>;
  readonly successorOf: SuccessorOf;
  /** The members of the edited files that are new, or may have a new type. */
  readonly newMembers: ReadonlySet<ts.Node>;
  /** The keys of those, and of the members in the other files whose types may have changed. */
  readonly memberKeys: ReadonlySet<string>;
  /** The keys that got their first member in the program, or lost their last. */
  readonly flippedKeys: readonly string[];
}

/** Absent where anything may have changed. */
export function changesSince(before: readonly ts.SourceFile[], analysis: Analysis): Changes | undefined {
  const now = analysis.program.getSourceFiles();
  if (now.length !== before.length || now.some(({ fileName }, at) => fileName !== before[at].fileName))
    return undefined;
  const pairs = now.flatMap((file, at) => (file === before[at] ? [] : [[before[at], file]]));
  if (!pairs.every(([old, file]) => hasCode(file) && reachOf(old) === reachOf(file))) return undefined;

  const edits = pairs.map(([old, file]) => new FileEdit(old, file, analysis.get(Types)));
  const dependents = dependentsOf(
    analysis,
    edits.flatMap((edit) => (edit.retypesExports ? edit.file : [])),
  );
  const isSeenWithoutImport = (edit: FileEdit): boolean =>
    edit.retypes && [edit.old, edit.file].some(declaresForOthers);
  if (edits.some(isSeenWithoutImport) || [...dependents].some(declaresForOthers)) return undefined;

  const isRetyped = (specifier: ts.Node): boolean =>
    dependents.size > 0 && dependents.has(fileNamedBy(analysis.checker, specifier) as ts.SourceFile);
  const successors = edits.map((edit) => edit.successors(indexOf(edit.file).moduleSpecifiers.filter(isRetyped)));
  const importers = [...dependents].filter((file) => !edits.some((edit) => edit.file === file));
  const touched = new Set([...edits.map(({ old }) => old), ...importers]);
  const newMembers = edits.flatMap((edit, at) => membersWithoutPredecessor(edit, successors[at]));
  return {
    touched,
    successorOf: (node) =>
      successors.find((each) => each.has(node))?.get(node) ?? (touched.has(node.getSourceFile()) ? undefined : node),
    newMembers: new Set(newMembers.map(({ member }) => member)),
    memberKeys: new Set([...newMembers.map(({ key }) => key), ...importers.flatMap(keysIn)]),
    flippedKeys: edits.flatMap(({ old, file }) =>
      [...keysIn(old), ...keysIn(file)].filter(
        (key) => hasMember([old], key) !== hasMember([file], key) && hasMember(before, key) !== hasMember(now, key),
      ),
    ),
  };
}

/** The graph lacks what JavaScript imports in comments, so all JavaScript counts. */
function dependentsOf(analysis: Analysis, files: readonly ts.SourceFile[]): ReadonlySet<ts.SourceFile> {
  const starts = files.length > 0 ? [...files, ...ownFilesOf(analysis.program).filter(isJavaScript)] : [];
  return new Set(starts.flatMap((file) => analysis.get(ModuleGraph).dependentsOf(file)));
}

function membersWithoutPredecessor(
  { old, file }: FileEdit,
  successors: ReadonlyMap<ts.Node, ts.Node>,
): { key: string; member: ts.Node }[] {
  const kept = new Set([...indexOf(old).members.values()].flat().map((member) => successors.get(member)));
  return [...indexOf(file).members].flatMap(([key, members]) =>
    members.flatMap((member) => (kept.has(member) ? [] : { key, member })),
  );
}

function hasMember(files: readonly ts.SourceFile[], key: string): boolean {
  return files.some((file) => hasCode(file) && indexOf(file).members.has(key));
}

function keysIn(file: ts.SourceFile): string[] {
  return hasCode(file) ? [...indexOf(file).members.keys()] : [];
}
