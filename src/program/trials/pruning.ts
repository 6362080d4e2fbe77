// Keeps the checker from visiting code that cannot notice an edit. It checks the statements that a tree lists, but works
// out types from the binder's symbols and flow graph. So one that is unlisted after binding still gives its types.
import ts from "#typescript";
import { addToGroup } from "../../support/memo.js";
import { encloses, isPrivate, walk } from "../syntax/nodes.js";
import { isAssignmentTarget } from "../syntax/variables.js";
import { nodesAround } from "./witnesses.js";

interface Focus {
  readonly kept: readonly ts.TextRange[];
  /** The names of the private members that must be checked for a use, among other words. */
  readonly words: ReadonlySet<string>;
  /** Whether the functions around the kept code go unchecked too, so that nothing tells if one of their names is unused. */
  readonly skipsOuter: boolean;
}

/** @assumePure it puts the tree back. Runs `check` on a pruned file, which must be bound and in no other program. */
export function whilePruned<Result>(file: ts.SourceFile, focus: Focus, check: () => Result): Result {
  const lists = prunedLists(file, focus).map(([owner, items]) => {
    const [key, whole] = ts.isClassDeclaration(owner) ? ["members", owner.members] : ["statements", owner.statements];
    return { owner, key, whole, pruned: ts.setTextRange(ts.factory.createNodeArray(items), whole) };
  });
  for (const { owner, key, pruned } of lists) Object.assign(owner, { [key]: pruned });
  try {
    return check();
  } finally {
    for (const { owner, key, whole } of lists) Object.assign(owner, { [key]: whole });
  }
}

type Owner = ts.SourceFile | ts.Block | ts.ModuleBlock | ts.ClassDeclaration;

function prunedLists(file: ts.SourceFile, { kept, words, skipsOuter }: Focus): [Owner, ts.Node[]][] {
  const isKept = (node: ts.Node): boolean => kept.some((range) => encloses(range, node));
  if (isKept(file)) return [];
  const paths = kept.map((range) => nodesAround(file, range));
  const needed = new Set(paths.flat());
  const assignedIn = new Map<ts.Node, ts.Node[]>();
  const owners: Owner[] = [];
  walk(file, (node) => {
    if (isOwner(node) && !isKept(node)) owners.push(node);
    if (isSought(node))
      for (let step = node; !ts.isFunctionLike(step) && step !== file; step = step.parent) needed.add(step);
    if (ts.isExportSpecifier(node) || (ts.isIdentifier(node) && isAssignmentTarget(node)))
      for (let step: ts.Node = node; step !== file; step = step.parent) addToGroup(assignedIn, step.parent, node);
  });
  return owners.map((owner) => {
    if (ts.isClassDeclaration(owner))
      return [owner, owner.members.filter((member) => needed.has(member) || mustBeListed(member, words))];
    const listed =
      owner === file
        ? new Set(paths.map((path) => (skipsOuter && entryOf(path)) || path[1]))
        : owner.statements.filter((statement) => needed.has(statement));
    // To tell whether closures may narrow a variable, the checker searches a function or the file for its last
    // assignment. That search finds a bare name as well, and the check passes over it.
    const isSearched = owner === file || ts.isFunctionLike(owner.parent);
    return [owner, [...listed, ...((isSearched && assignedIn.get(owner)) || [])]];
  });
}

function isOwner(node: ts.Node): node is Owner {
  return ts.isSourceFile(node) || ts.isBlock(node) || ts.isModuleBlock(node) || ts.isClassDeclaration(node);
}

/** Whether the checker searches a function's body for this node, when it works out a type. */
function isSought(node: ts.Node): boolean {
  const isResult = ts.isReturnStatement(node) || ts.isYieldExpression(node);
  return isResult ? !ts.findAncestor(node, ts.isFunctionLike)?.type : node.kind === ts.SyntaxKind.SuperKeyword;
}

/** The checker finds a named method or field by its symbol, but calls it unused only if it is listed. */
function mustBeListed(member: ts.ClassElement, words: ReadonlySet<string>): boolean {
  if (!ts.isMethodDeclaration(member) && !ts.isPropertyDeclaration(member)) return true;
  return ts.isComputedPropertyName(member.name) || (isPrivate(member) && words.has(member.name.text));
}

/** The innermost statement around a function's body at which the check can start. */
function entryOf(path: readonly ts.Node[]): ts.Node | undefined {
  // Checking what is around these gives them types: those of parameters, and of `this`.
  const needsContext = (node: ts.Node): boolean =>
    ts.isArrowFunction(node)
      ? node.parameters.some(({ type }) => !type)
      : ts.isClassLike(node) ||
        ts.isModuleDeclaration(node) ||
        (ts.isFunctionLike(node) && !ts.isFunctionDeclaration(node));
  const first = path.findIndex(needsContext);
  return (first < 0 ? path : path.slice(0, first + 1)).findLast(
    (node) => ts.isVariableStatement(node) || ts.isExpressionStatement(node) || ts.isFunctionDeclaration(node),
  );
}
