// The code of a file that can notice an edit. A trial need check no other.
import ts from "#typescript";
import { groupBy, weakly } from "../../support/memo.js";
import { reachable } from "../../support/reachable.js";
import {
  contains,
  encloses,
  findAll,
  isCallee,
  isFunction,
  isJavaScript,
  walk,
  type FunctionNode,
} from "../syntax/nodes.js";
import { bindingsOf, isAssignmentTarget, variableOf } from "../syntax/variables.js";

/** Outermost first. */
export function nodesAround(file: ts.SourceFile, range: ts.TextRange): ts.Node[] {
  const around: ts.Node[] = [];
  walk(file, (node) => encloses(node, range) && void around.push(node));
  return around;
}

/** Whether a node is the body of a function, and the code outside learns nothing of its types but the result. */
export function isClosed(node: ts.Node): node is ts.Node & { readonly parent: FunctionNode } {
  if (ts.isSourceFile(node) || !isFunction(node.parent) || node.parent.body !== node) return false;
  // In JavaScript a body can declare members, and one that is called on the spot narrows the variables around it.
  return !isJavaScript(node) && !isCallee(node.parent);
}

/** Whether it is a closed body whose result is stated, or is nothing. */
export function isSeal(node: ts.Node): boolean {
  if (!isClosed(node)) return false;
  const { type, asteriskToken } = node.parent;
  const givesValue = (inner: ts.Node): boolean => ts.isReturnStatement(inner) && !!inner.expression;
  return (
    !!type || (ts.isBlock(node) && !asteriskToken && !contains(node, givesValue, (inner) => !ts.isFunctionLike(inner)))
  );
}

/**
 * Closed bodies and top-level statements, or the file itself where any of it may notice. A body that is no seal is given
 * only if `isComparable` accepts its function, whose result the caller must then show to be unchanged.
 */
export function witnessesOf(
  file: ts.SourceFile,
  edits: readonly ts.TextRange[],
  isComparable: (owner: ts.Node) => boolean,
): ts.Node[] {
  const starts = edits.map((edit) => {
    // The compiler narrows a variable less where some function assigns to it.
    const all = nodesAround(file, edit);
    const assigned = variablesAssignedIn(all.at(-1) ?? file, edit);
    const around = all.filter((node) => assigned.every((variable) => encloses(node, variable)));
    const body = around.findLast(isClosed);
    return body && (isSeal(body) || isComparable(body.parent)) ? body : (boundAmong(around) ?? file);
  });
  const witnesses = reachable(starts, (node) => {
    if (node.parent !== file) return [];
    const names = isJavaScript(file) || !ts.isExternalModule(file) ? undefined : namesOf(node);
    const mentions = names?.flatMap((name) => mentionsIn(file).get(name) ?? []);
    return mentions?.map((mention) => boundAmong(ancestorsOf(mention)) ?? file) ?? [file];
  });
  return witnesses.has(file) ? [file] : [...witnesses];
}

function boundAmong(around: readonly ts.Node[]): ts.Node | undefined {
  return around.findLast(isSeal) ?? around.at(1);
}

function ancestorsOf(node: ts.Node): ts.Node[] {
  const ancestors = [node];
  while (!ts.isSourceFile(ancestors[0])) ancestors.unshift(ancestors[0].parent);
  return ancestors;
}

const mentionsIn = weakly((file: ts.SourceFile) => groupBy(findAll([file], ts.isIdentifier), ({ text }) => text));

/** The declarations of the variables. A global has the file for one. */
function variablesAssignedIn(root: ts.Node, range: ts.TextRange): ts.Node[] {
  return findAll([root], ts.isIdentifier)
    .filter((name) => range.pos < name.end && name.end <= range.end && isAssignmentTarget(name))
    .map((name) => variableOf(name)?.declaration ?? root.getSourceFile());
}

/** The names by which alone the rest of a module can learn of a statement's types. Absent where there are other ways. */
function namesOf(statement: ts.Node): string[] | undefined {
  const narrows = (node: ts.Node): boolean =>
    isAssignmentTarget(node) || (ts.isFunctionLike(node) && isCallee(node)) || ts.isClassStaticBlockDeclaration(node);
  if (contains(statement, narrows, (node) => !ts.isFunctionLike(node))) return undefined;
  if (ts.isVariableStatement(statement))
    return statement.declarationList.declarations.flatMap(bindingsOf).map(({ name }) => (name as ts.Identifier).text);
  if (ts.isExportAssignment(statement) || ts.isExportDeclaration(statement) || ts.isImportDeclaration(statement))
    return [];
  const declares =
    ts.isFunctionDeclaration(statement) ||
    ts.isClassDeclaration(statement) ||
    ts.isInterfaceDeclaration(statement) ||
    ts.isTypeAliasDeclaration(statement);
  return declares ? [statement.name?.text ?? "default"] : undefined;
}
