import ts from "#typescript";
import { Mutations, type Finding } from "../../effects/queries/index.js";
import type { Analysis } from "../../program/analysis.js";
import { isStatic, walk } from "../../program/syntax/nodes.js";
import { isAssumedPure } from "../../program/syntax/tags.js";
import type { Unit } from "../../program/syntax/units.js";
import { bindingsOf, fixedUnit } from "../../program/syntax/variables.js";

export interface SharedVariable {
  readonly declaration: ts.NamedDeclaration;
  readonly writer: Unit;
  readonly isReassigned: boolean;
  readonly write: Finding;
}

/** The module-level and static variables of a file that some function changes after the modules have loaded. */
export function changedVariablesIn(analysis: Analysis, file: ts.SourceFile): SharedVariable[] {
  return sharedDeclarationsIn(file).flatMap((declaration) => {
    const mutations = analysis.get(Mutations).ofVariable(declaration);
    const writes = mutations.flatMap(({ path, isReassignment, findings }) => {
      if (isAssumedPure(path.unit) || !path.mayBeObject) return [];
      return findings().map((write) => ({ declaration, writer: path.unit, isReassigned: isReassignment, write }));
    });
    return writes.toSorted((a, b) => a.write.chain.length - b.write.chain.length).slice(0, 1);
  });
}

function sharedDeclarationsIn(file: ts.SourceFile): ts.NamedDeclaration[] {
  const found: ts.NamedDeclaration[] = [];
  walk(file, (node) => {
    if (ts.isVariableDeclaration(node)) found.push(...bindingsOf(node));
    if (ts.isPropertyDeclaration(node) && isStatic(node)) found.push(node);
    if (ts.isExportAssignment(node) && !fixedUnit(node) && !ts.isIdentifier(node.expression)) found.push(node);
    return !ts.isFunctionLike(node) && !ts.isCatchClause(node) && !ts.isIterationStatement(node, false);
  });
  return found;
}
