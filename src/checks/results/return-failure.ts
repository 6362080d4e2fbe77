import ts from "#typescript";
import type { Analysis } from "../../program/analysis.js";
import type { TextEdit } from "../text-edit.js";
import { failureInsteadOf } from "./failure-values.js";
import { referTo } from "./import-maker.js";

/** Turns `throw e` into a return of a failure that holds `e`. There are no edits where that would not compile. */
export function returnFailure(analysis: Analysis, statement: ts.ThrowStatement): TextEdit[] | undefined {
  const failure = failureInsteadOf(analysis, statement);
  if (!failure) return undefined;
  const { expression } = statement;
  const keyword = statement.getStart();
  const start = expression.getStart();

  const wrapIn = (before: string, after: string): TextEdit[] => {
    const isList = ts.isBinaryExpression(expression) && expression.operatorToken.kind === ts.SyntaxKind.CommaToken;
    const [open, close] = failure.needsPromise ? ["Promise.resolve(", ")"] : ["", ""];
    const gap = statement.getSourceFile().text.slice(keyword + "throw".length, start) || " ";
    return [
      { range: [keyword, start], text: `return${gap}${open}${before}${isList ? "(" : ""}` },
      { range: [expression.end, expression.end], text: `${isList ? ")" : ""}${after}${close}` },
    ];
  };

  if (!("maker" in failure)) return wrapIn(failure.before, failure.after);
  const reference = referTo(analysis, failure.maker, failure.declaredIn, statement);
  return reference && [...(reference.edit ? [reference.edit] : []), ...wrapIn(`${reference.text}(`, ")")];
}
