import ts from "#typescript";
import type { Model } from "../../knowledge/library.js";
import { remember } from "../../support/memo.js";
import { unwrap } from "../syntax/nodes.js";
import type { Unit } from "../syntax/units.js";

const MODEL_FILE = "\0model.js";

const parsed = new Map<Model, Unit>();

/** The function that a model spells. */
export function modelUnit(model: Model): Unit {
  return remember(parsed, model, () => {
    const file = ts.createSourceFile(MODEL_FILE, `(${model})`, ts.ScriptTarget.Latest, true, ts.ScriptKind.JS);
    return unwrap((file.statements[0] as ts.ExpressionStatement).expression);
  });
}

export function isInModel(node: ts.Node): boolean {
  return node.getSourceFile().fileName === MODEL_FILE;
}
