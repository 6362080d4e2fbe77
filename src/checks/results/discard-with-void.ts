import ts from "#typescript";
import type { TextEdit } from "../text-edit.js";

/** Puts `void` before a dropped value. There is no edit where the value also decides whether something else runs. */
export function discardWithVoid(node: ts.Expression): TextEdit | undefined {
  if (decidesWhatRuns(node)) return undefined;
  const start = node.getStart();
  const bindsLoosely = ts.isAsExpression(node) || ts.isSatisfiesExpression(node) || ts.isYieldExpression(node);
  if (bindsLoosely || ts.isAwaitExpression(node)) return { range: [start, node.end], text: `void (${node.getText()})` };
  return { range: [start, start], text: "void " };
}

function decidesWhatRuns(node: ts.Node): boolean {
  for (let part = node; ts.isExpression(part.parent); part = part.parent) {
    const { parent } = part;
    if (
      ts.isBinaryExpression(parent) &&
      parent.left === part &&
      parent.operatorToken.kind !== ts.SyntaxKind.CommaToken
    ) {
      return true;
    }
  }
  return false;
}
