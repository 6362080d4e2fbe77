import ts from "#typescript";
import type { Analysis } from "../../program/analysis.js";
import { isExported } from "../../program/resolve/declarations.js";
import { Types } from "../../program/resolve/types.js";
import { isConst, referencesTo, variableOf } from "../../program/syntax/variables.js";
import type { TextEdit } from "../text-edit.js";

/** `const names = [...map.keys()]`, where every use of the variable takes any iterable. */
export function collectIterator(analysis: Analysis, use: ts.Node | undefined): TextEdit | undefined {
  const variable = variableOf(use);
  const declaration = variable?.declaration;
  if (!variable || !declaration || !ts.isVariableDeclaration(declaration) || !isConst(declaration)) return undefined;
  if (isExported(declaration)) return undefined;
  const { initializer, type } = declaration;
  const types = analysis.get(Types);
  if (!initializer || type || !types.property(types.of(initializer), "@@iterator")) return undefined;
  if (!referencesTo(variable).every((reference) => takesAnyIterable(types, reference))) return undefined;
  return { range: [initializer.getStart(), initializer.end], text: `[...${initializer.getText()}]` };
}

function takesAnyIterable(types: Types, reference: ts.Identifier): boolean {
  const { parent } = reference;
  if (ts.isSpreadElement(parent) || ts.isForOfStatement(parent)) return true;
  if (ts.isVariableDeclaration(parent)) return ts.isArrayBindingPattern(parent.name);
  if (!ts.isCallExpression(parent) && !ts.isNewExpression(parent)) return false;
  const expected = types.alternatives(types.expectedAt(reference));
  return expected.some((type) => type.getSymbol()?.name === "Iterable");
}
