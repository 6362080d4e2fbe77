import ts from "#typescript";
import type { Test } from "../body.js";
import { skipParentheses } from "../references.js";
import type { Printer } from "./printer.js";

const { SyntaxKind } = ts;

/** From loosest to tightest. */
const LEVELS = [
  ",",
  "=",
  "?:",
  "??",
  "||",
  "&&",
  "|",
  "^",
  "&",
  "== != === !==",
  "< > <= >= in instanceof as",
  "<< >> >>>",
  "+ -",
  "* / %",
  "**",
  "!",
  ".",
];

function precedenceOf(operator: string): number {
  const level = LEVELS.findIndex((operators) => operators.split(" ").includes(operator));
  return level < 0 ? precedenceOf("=") : level;
}

/** Code, and the operator that binds its outermost parts. */
export interface Printed {
  readonly text: string;
  readonly operator: string;
}

function operatorOf(node: ts.Expression): string {
  if (ts.isBinaryExpression(node)) return node.operatorToken.getText();
  if (ts.isConditionalExpression(node)) return "?:";
  if (ts.isArrowFunction(node) || ts.isYieldExpression(node)) return "=";
  if (ts.isAsExpression(node) || ts.isSatisfiesExpression(node)) return "as";
  const isClosed =
    ts.isLeftHandSideExpression(node) && !ts.isOptionalChain(node) && !(ts.isNewExpression(node) && !node.arguments);
  return isClosed ? "." : "!";
}

export function print(printer: Printer, expression: ts.Expression, indent: string): Printed {
  const node = skipParentheses(expression);
  return { text: printer.copy(node, indent), operator: operatorOf(node) };
}

/** The text, in parentheses if it binds more loosely than `operator`. */
export function within(operator: string, { text, operator: own }: Printed): string {
  const mixesNullish = operator === "??" && (own === "||" || own === "&&");
  return mixesNullish || precedenceOf(own) < precedenceOf(operator) ? `(${text})` : text;
}

/** The right side of an operator that groups to the left, where `a + (b + c)` is not `a + b + c`. */
export function rightOf(operator: string, operand: Printed): string {
  return precedenceOf(operand.operator) <= precedenceOf(operator) ? `(${operand.text})` : operand.text;
}

/** All of the tests, or with `isNegated` the opposite of that. */
export function printTests(printer: Printer, tests: readonly Test[], isNegated: boolean, indent: string): Printed {
  const parts = tests.map((test) =>
    (test.isNegated === isNegated ? print : printOpposite)(printer, test.expression, indent),
  );
  return joined(isNegated ? "||" : "&&", parts);
}

function joined(operator: string, parts: readonly Printed[]): Printed {
  if (parts.length === 1) return parts[0];
  const texts = parts.map((part) =>
    operator === "||" && part.operator === "&&" ? `(${part.text})` : within(operator, part),
  );
  return { text: texts.join(` ${operator} `), operator };
}

const OPPOSITES: Readonly<Record<string, string>> = { "===": "!==", "!==": "===", "==": "!=", "!=": "==" };

/** Truthy exactly where the test is falsy. */
function printOpposite(printer: Printer, expression: ts.Expression, indent: string): Printed {
  const test = skipParentheses(expression);
  if (ts.isPrefixUnaryExpression(test) && test.operator === SyntaxKind.ExclamationToken)
    return print(printer, test.operand, indent);
  if (ts.isBinaryExpression(test)) {
    const operator = test.operatorToken.getText();
    if (operator === "&&" || operator === "||") {
      return joined(
        operator === "&&" ? "||" : "&&",
        [test.left, test.right].map((side) => printOpposite(printer, side, indent)),
      );
    }
    const opposite = OPPOSITES[operator] as string | undefined;
    if (opposite)
      return { text: `${printer.copy(test.left, indent)} ${opposite} ${printer.copy(test.right, indent)}`, operator };
  }
  return { text: `!${within("!", print(printer, test, indent))}`, operator: "!" };
}
