// Names what is changed or read, as a message should call it.
import ts from "#typescript";
import { keysMayMatch, memberKey } from "../../program/syntax/keys.js";
import { unwrap } from "../../program/syntax/nodes.js";
import { declaredName, holderOf, parameterAt, type Unit } from "../../program/syntax/units.js";
import type { Input } from "../model/inputs.js";

/** The name by which a function knows the input, with `key` for a write straight to a captured variable. */
export function inputName(input: Input, unit: Unit, key = ""): string {
  const { root, steps } = input;
  if (root.kind === "this") return "this";
  if (root.kind === "global") return variableName(root.declaration);
  if (root.kind === "frame") return (steps[0]?.key ?? key).split("@")[0];
  const parameter = parameterAt(unit, root.index);
  if (!parameter || (root.kind === "rest" && !parameter.dotDotDotToken)) return "arguments";
  return bindingName(parameter.name, steps);
}

/** A closure's writes to the variables around it share one cause, so only the write itself tells which is meant. */
export function assignedName(write: ts.Node): string | undefined {
  const isStep = ts.isPrefixUnaryExpression(write) || ts.isPostfixUnaryExpression(write);
  const target = unwrap(ts.isBinaryExpression(write) ? write.left : isStep ? write.operand : (write as ts.Expression));
  return ts.isIdentifier(target) ? target.text : undefined;
}

export function variableName(declaration: ts.Node): string {
  const name = declaredName(declaration) ?? (ts.isSourceFile(declaration) ? "globalThis" : "default");
  const owner = ts.isPropertyDeclaration(declaration) ? declaredName(holderOf(declaration.parent)) : undefined;
  return owner === undefined ? name : `${owner}.${name}`;
}

function bindingName(name: ts.BindingName, [step, ...rest]: readonly Input[]): string {
  if (ts.isIdentifier(name)) return name.text;
  const elements = [...name.elements];
  const keyAt = (element: ts.BindingElement, index: number): string =>
    ts.isArrayBindingPattern(name) ? String(index) : (memberKey(element.propertyName ?? element.name) ?? "");
  const element =
    elements.find(
      (part, index) =>
        ts.isBindingElement(part) &&
        !part.dotDotDotToken &&
        step &&
        (step.keys ?? [step.key]).some((key) => keysMayMatch(key, keyAt(part, index))),
    ) ?? elements.at(-1);
  return element && ts.isBindingElement(element) && element.name ? bindingName(element.name, rest) : "the argument";
}
