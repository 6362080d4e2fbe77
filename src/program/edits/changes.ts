import type ts from "#typescript";
import { groupBy } from "../../support/memo.js";
import type { Analysis } from "../analysis.js";
import { indexOf } from "../syntax/file-index.js";
import type { Groups } from "../syntax/name-table.js";
import { hasCode, statementAround } from "../syntax/nodes.js";
import { FileEdit } from "./file-edit.js";
import type { SuccessorOf } from "./relocate.js";
import { statementsRetypedBy } from "./retyping.js";
import { reachOf } from "./surface.js";

interface Member {
  readonly key: string;
  readonly member: ts.Node;
}

/** How a program differs from an earlier one of the same project. */
export interface Changes {
  /** The edited files as they were, and those in which a type may have changed with them. */
  readonly touched: ReadonlySet<ts.SourceFile>;
  readonly successorOf: SuccessorOf;
  /** By key, the members of the edited files that are new or may have a new type. */
  readonly newMembers: Groups<Member>;
  /** The keys of the members in other files that may have a new type. */
  readonly retypedKeys: ReadonlySet<string>;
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

  const edits = pairs.map(([old, file]) => new FileEdit(old, file, analysis.checker));
  const retyped = statementsRetypedBy(analysis, new Map(edits.map(({ file, rewritten }) => [file, rewritten])));
  if (!retyped) return undefined;

  const successors = new Map(edits.map((edit) => [edit.old, edit.successors(retyped)]));
  const importers = new Set([...retyped].map((statement) => statement.getSourceFile()));
  for (const { old, file } of edits) for (const edited of [old, file]) importers.delete(edited);
  const successorOf: SuccessorOf = (node) => {
    const file = node.getSourceFile();
    if (importers.has(file)) return node === file || retyped.has(statementAround(node)) ? undefined : node;
    return successors.has(file) ? successors.get(file)?.get(node) : node;
  };
  const kept = new Set(edits.flatMap(({ old }) => membersIn(old).map(({ member }) => successorOf(member))));
  const newMembers = edits.flatMap(({ file }) => membersIn(file)).filter(({ member }) => !kept.has(member));
  const retypedMembers = [...importers].flatMap(membersIn).filter(({ member }) => !successorOf(member));
  return {
    touched: new Set([...successors.keys(), ...importers]),
    successorOf,
    newMembers: groupBy(newMembers, ({ key }) => key),
    retypedKeys: new Set(retypedMembers.map(({ key }) => key)),
    flippedKeys: edits.flatMap(({ old, file }) =>
      [old, file]
        .flatMap((each) => [...indexOf(each).members.keys()])
        .filter(
          (key) => hasMember([old], key) !== hasMember([file], key) && hasMember(before, key) !== hasMember(now, key),
        ),
    ),
  };
}

function membersIn(file: ts.SourceFile): Member[] {
  const groups = hasCode(file) ? [...indexOf(file).members] : [];
  return groups.flatMap(([key, members]) => members.map((member) => ({ key, member })));
}

function hasMember(files: readonly ts.SourceFile[], key: string): boolean {
  return files.some((file) => hasCode(file) && indexOf(file).members.has(key));
}
