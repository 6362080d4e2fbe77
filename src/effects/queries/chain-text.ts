import ts from "#typescript";
import { packageFunctionName } from "../../program/packages/functions.js";
import { isAccess, isCall } from "../../program/syntax/nodes.js";
import { unitName } from "../../program/syntax/units.js";
import { isAssignmentOperator } from "../../program/syntax/variables.js";
import { relativeTo } from "../../support/paths.js";
import type { Chain } from "./chains.js";

const MOST_NAMES = 5;
const MOST_CHARACTERS = 60;

/** `by applyCoupon → addLine (cart.ts:14): cart.lines.push(…)`, or `here: …` where no call lies between. */
export function describeChain(chain: Chain, cwd: string): string {
  const { last, source, into } = chain;
  const dependency = into && `${packageFunctionName(into)} (${into.of.name})`;
  if (!last) return dependency === undefined ? `here: ${excerpt(source)}` : `by ${dependency}`;
  const names: string[] = [];
  for (const { unit } of chain.steps()) {
    if (names.push(unitName(unit)) > MOST_NAMES) break;
  }
  const shown = names.length > MOST_NAMES ? [...names.slice(0, MOST_NAMES - 2), "…", unitName(last.unit)] : names;
  const end = dependency === undefined ? `: ${excerpt(source)}` : ` → ${dependency}`;
  return `by ${shown.join(" → ")} (${placeOf(source, cwd)})${end}`;
}

/** `src/cart.ts:14` */
export function placeOf(node: ts.Node, cwd: string): string {
  return `${relativePath(node.getSourceFile(), cwd)}:${lineOf(node)}`;
}

export function relativePath(file: ts.SourceFile, cwd: string): string {
  return relativeTo(cwd, file.fileName);
}

/** For a script that a parser cut out of a larger file: the line in that file of each position. */
export const embeddedLines = new WeakMap<ts.SourceFile, (position: number) => number>();

function lineOf(node: ts.Node): number {
  const [file, position] = [node.getSourceFile(), focusOf(node)];
  return embeddedLines.get(file)?.(position) ?? file.getLineAndCharacterOfPosition(position).line + 1;
}

/** In a chain of calls that spans lines, a call begins at its own name. */
export function focusOf(node: ts.Node): number {
  const callee = ts.isCallExpression(node) ? node.expression : undefined;
  if (!callee || !ts.isPropertyAccessExpression(callee)) return node.getStart();
  const start = callee.name.getStart();
  return node.getSourceFile().text.slice(node.getStart(), start).includes("\n") ? start : node.getStart();
}

/** The expression on one short line, without its arguments or right-hand side. */
export function excerpt(node: ts.Node): string {
  return exactExcerpt(wholeAccess(node));
}

/** The same, where the `list` of `list.length` is meant by itself. */
export function exactExcerpt(node: ts.Node): string {
  const text = shorten(node)
    .replace(/\s*\n\s*(?=\??\.)/g, "")
    .replace(/\s+/g, " ");
  if (text.length <= MOST_CHARACTERS) return text;
  return ts.isCallExpression(node) ? `…${text.slice(1 - MOST_CHARACTERS)}` : `${text.slice(0, MOST_CHARACTERS - 1)}…`;
}

/** `process.env.HOME` says more than `process`. */
function wholeAccess(node: ts.Node): ts.Node {
  const isName = ts.isIdentifier(node) || isAccess(node);
  return isName && isAccess(node.parent) && node.parent.expression === node ? wholeAccess(node.parent) : node;
}

function shorten(node: ts.Node): string {
  if (isCall(node)) {
    const opening = ts.isNewExpression(node) ? "new " : "";
    const dot = ts.isCallExpression(node) && node.questionDotToken ? "?." : "";
    return `${opening}${shorten(node.expression)}${dot}(${node.arguments?.length ? "…" : ""})`;
  }
  if (ts.isPropertyAccessExpression(node))
    return `${shorten(node.expression)}${node.questionDotToken ? "?." : "."}${node.name.text}`;
  if (ts.isTaggedTemplateExpression(node)) return `${shorten(node.tag)}\`…\``;
  if (ts.isThrowStatement(node)) return `throw ${shorten(node.expression)}`;
  if (ts.isAwaitExpression(node)) return `await ${shorten(node.expression)}`;
  if (ts.isBinaryExpression(node) && isAssignmentOperator(node.operatorToken.kind)) {
    return `${shorten(node.left)} ${node.operatorToken.getText()} …`;
  }
  return node.getText();
}
