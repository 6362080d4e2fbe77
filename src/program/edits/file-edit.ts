// An edited file gets a whole new tree. This tells which of its nodes mean what nodes of the old one did.
import ts from "#typescript";
import { groupBy } from "../../support/memo.js";
import type { Checker } from "../checker.js";
import { inheritIds, isJavaScript, walk } from "../syntax/nodes.js";
import { annotationsOf, surfaceOf } from "./surface.js";

export class FileEdit {
  /** The top-level statements whose surface is as it was, each with the old one. */
  readonly #predecessors: ReadonlyMap<ts.Statement, ts.Statement>;
  /** The others, of both trees. */
  readonly rewritten: readonly ts.Statement[];

  constructor(
    readonly old: ts.SourceFile,
    readonly file: ts.SourceFile,
    checker: Checker,
  ) {
    // A constant of a union type is narrowed to what its initializer gives.
    const isNarrowedAnew = (now: ts.Statement, before: ts.Statement): boolean =>
      annotationsOf(now).length > 0 &&
      now.getText() !== before.getText() &&
      annotationsOf(now).some((type) => checker.getTypeFromTypeNode(type).isUnion());
    // In JavaScript, a function's body can declare members.
    const pairs = isJavaScript(file) ? [] : pairBySurface(old.statements, file.statements);
    this.#predecessors = new Map(pairs.filter(([now, before]) => !isNarrowedAnew(now, before)));
    const paired = new Set([...this.#predecessors].flat());
    this.rewritten = [...old.statements, ...file.statements].filter((statement) => !paired.has(statement));
  }

  /**
   * For each old node that is spelled and typed as it was, the new one. A changed function has none, nor has anything
   * in it or around it.
   */
  successors(retyped: ReadonlySet<ts.Statement>): ReadonlyMap<ts.Node, ts.Node> {
    const { old, file, rewritten } = this;
    const successors = new Map<ts.Node, ts.Node>();
    for (const [now, before] of this.#predecessors) if (!retyped.has(now)) pairNodes(before, now, successors);
    if (rewritten.length === 0 && old.statements.every((statement) => successors.has(statement)))
      successors.set(old, file);
    return inheritIds(successors) ? successors : new Map();
  }
}

/** The pairs keep their order, since that of overloads and of module-level code matters. */
function pairBySurface(old: readonly ts.Statement[], now: readonly ts.Statement[]): [ts.Statement, ts.Statement][] {
  const bySurface = groupBy(old, surfaceOf);
  let reached = 0;
  return now.flatMap((statement) => {
    const before = bySurface.get(surfaceOf(statement))?.find(({ pos }) => pos >= reached);
    reached = before?.end ?? reached;
    return before ? [[statement, before]] : [];
  });
}

/**
 * For two statements with one surface. An outermost function is kept whole or not at all, as is an annotated variable,
 * since the types in one part follow from the others.
 * @mutates successors
 */
function pairNodes(before: ts.Statement, now: ts.Statement, successors: Map<ts.Node, ts.Node>): void {
  const isWhole = (node: ts.Node): boolean =>
    ts.isFunctionLike(node) || (ts.isVariableStatement(node) && annotationsOf(now).length > 0);
  const [oldParts, newParts] = [before, now].map((statement) => nodesIn(statement, (node) => !isWhole(node)));
  if (oldParts.length !== newParts.length) return;
  for (const [at, part] of oldParts.entries()) {
    const next = newParts[at];
    if (isWhole(part) && part.getText() !== next.getText()) {
      for (let around = part.parent; around; around = around.parent) successors.delete(around);
      continue;
    }
    const [oldNodes, newNodes] = [part, next].map((root) => (isWhole(root) ? nodesIn(root, () => true) : [root]));
    oldNodes.forEach((node, index) => successors.set(node, newNodes[index]));
  }
}

function nodesIn(root: ts.Node, enters: (node: ts.Node) => boolean): ts.Node[] {
  const nodes: ts.Node[] = [];
  walk(root, (node) => nodes.push(node) > 0 && enters(node));
  return nodes;
}
