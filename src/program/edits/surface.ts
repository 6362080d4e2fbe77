// What other code can see of a statement, so that an edit which leaves that alone keeps the answers about the rest.
import ts from "#typescript";
import { weakly } from "../../support/memo.js";
import { importsOf } from "../modules/imports.js";
import { indexOf } from "../syntax/file-index.js";
import { encloses, isFunction, walk } from "../syntax/nodes.js";
import { isAssignmentTarget, variableOf } from "../syntax/variables.js";

/** All of a top-level statement that can bear on a type elsewhere: its syntax and comments, without sealed bodies. */
export const surfaceOf = weakly((statement: ts.Statement): string => {
  const { text } = statement.getSourceFile();
  const parts: (string | number)[] = [];
  let at = statement.pos;
  const takeUpTo = (end: number): void => {
    if (end > at) parts.push(withoutLayout(at === 0 ? text.slice(at, end).trimStart() : text.slice(at, end)));
    at = Math.max(at, end);
  };
  walk(statement, (node) => {
    takeUpTo(node.pos);
    const isHidden = isSealed(node, statement);
    const isVerbatim = ts.isLiteralExpression(node) || ts.isTemplateLiteralToken(node);
    if (isHidden) parts.push(outerVariablesAssignedIn(node.parent).join());
    else parts.push(node.kind, isVerbatim ? node.getText() : "");
    if (isHidden || isVerbatim) at = node.end;
    return !isHidden;
  });
  takeUpTo(statement.end);
  return parts.join("\n");
});

/** The line breaks around a comment tell what its tags are on. */
function withoutLayout(text: string): string {
  if (!text.includes("/")) return text.trim().replace(/\s+/g, " ");
  return text.replace(/\s+/g, (gap) => (gap.includes("\n") ? "\n" : " "));
}

/** Whether it is the body of a function whose type is stated, by itself or by the variable that it helps to set. */
export function isSealed(node: ts.Node, statement: ts.Statement): boolean {
  const { parent } = node;
  return isFunction(parent) && parent.body === node && (!!parent.type || annotationsOf(statement).length > 0);
}

/** The types of a statement's variables, if all have one. */
export function annotationsOf(statement: ts.Statement): readonly ts.TypeNode[] {
  const types = ts.isVariableStatement(statement) ? statement.declarationList.declarations.map(({ type }) => type) : [];
  return types.every((type) => type !== undefined) ? types : [];
}

/** The compiler narrows a variable less where some function assigns to it. */
export function outerVariablesAssignedIn(code: ts.Node): string[] {
  const names = new Set<string>();
  walk(code, (node) => {
    const variable = ts.isIdentifier(node) && isAssignmentTarget(node) ? variableOf(node) : undefined;
    if (variable && !encloses(code, variable.declaration)) names.add(variable.name);
  });
  return [...names].sort();
}

/** What a file adds to the answers that are about the whole program: who imports whom, and where accessors may be. */
export const reachOf = weakly((file: ts.SourceFile): string => {
  const { accessorKeys, hasLiteralGetter } = indexOf(file);
  return JSON.stringify([importsOf(file), [...accessorKeys], hasLiteralGetter]);
});
