// What other files can see of a file, so that an edit which leaves that alone keeps their answers.
import ts from "#typescript";
import { weakly } from "../../support/memo.js";
import { importsOf } from "../modules/imports.js";
import { indexOf } from "../syntax/file-index.js";
import { encloses, isFunction, walk } from "../syntax/nodes.js";
import { isAssignmentTarget, variableOf } from "../syntax/variables.js";

/**
 * All of a TypeScript file that can bear on a type in another: its syntax and comments, without its layout and without
 * the bodies of functions that state their return type.
 */
export const surfaceOf = weakly((file: ts.SourceFile): string => {
  const parts: (string | number)[] = [];
  let at = 0;
  const takeUpTo = (end: number): void => {
    if (end > at) parts.push(file.text.slice(at, end).trim().replace(/\s+/g, " "));
    at = Math.max(at, end);
  };
  walk(file, (node) => {
    takeUpTo(node.pos);
    const isHidden = node !== file && isFunction(node.parent) && node.parent.body === node && !!node.parent.type;
    const isVerbatim = ts.isLiteralExpression(node) || ts.isTemplateLiteralToken(node);
    if (isHidden) parts.push(outerVariablesAssignedIn(node).join());
    else parts.push(node.kind, isVerbatim ? node.getText() : "");
    if (isHidden || isVerbatim) at = node.end;
    return !isHidden;
  });
  takeUpTo(file.end);
  return parts.join("\n");
});

/** The compiler narrows a variable less where some function assigns to it. */
function outerVariablesAssignedIn(body: ts.Node): string[] {
  const names = new Set<string>();
  walk(body, (node) => {
    const variable = ts.isIdentifier(node) && isAssignmentTarget(node) ? variableOf(node) : undefined;
    if (variable && !encloses(body.parent, variable.declaration)) names.add(variable.name);
  });
  return [...names].sort();
}

/** What a file adds to the answers that are about the whole program: who imports whom, and where accessors may be. */
export const reachOf = weakly((file: ts.SourceFile): string => {
  const { accessorKeys, hasLiteralGetter } = indexOf(file);
  return JSON.stringify([importsOf(file), [...accessorKeys], hasLiteralGetter]);
});
