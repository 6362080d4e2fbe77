// What the functions that some code calls may do, where the effect analysis has no word for it.
import ts from "#typescript";
import type { Analysis } from "../../program/analysis.js";
import { Callees, codeNamedBy } from "../../program/resolve/callees.js";
import { Declarations } from "../../program/resolve/declarations.js";
import { isInModel } from "../../program/resolve/models.js";
import {
  contains,
  findAll,
  initializerOf,
  isAccess,
  isArgument,
  isCallee,
  isWithin,
  unwrap,
} from "../../program/syntax/nodes.js";
import { constructorOf, isDispatch, type Unit } from "../../program/syntax/units.js";
import { isReference } from "../../program/syntax/variables.js";
import { keyOf } from "../../program/syntax/writes.js";

/** Two more frames hardly count in a longer cycle of calls. */
const DEPTH = 8;

/** Whether code of a loop may lead back to the loop. In a callback each level then takes three frames, not one. */
export function mayRecur(analysis: Analysis, loop: ts.Node, code: readonly ts.Node[]): boolean {
  return reaches(analysis, code, (node) => isWithin(loop, node));
}

/** `RegExp.$1` and its kin tell of the last match, so every match is an effect. */
export function readsLastMatch(analysis: Analysis, code: readonly ts.Node[]): boolean {
  const isRead = (node: ts.Node): boolean =>
    isAccess(node) &&
    /\bRegExp\b/.test(node.expression.getText()) &&
    /^(\$.|input|last(Match|Paren)|(left|right)Context)$/.test(keyOf(node) ?? "$_");
  return reaches(analysis, code, (node) => node.getSourceFile().text.includes("RegExp") && contains(node, isRead));
}

function reaches(analysis: Analysis, code: readonly ts.Node[], matches: (node: ts.Node) => boolean): boolean {
  const seen = new Set(code);
  let level = code;
  for (let depth = 0; depth <= DEPTH && level.length > 0; depth++) {
    if (level.some(matches)) return true;
    level = [...new Set(level.flatMap((node) => calledIn(analysis, node)))].filter((unit) => !seen.has(unit));
    for (const unit of level) seen.add(unit);
  }
  return false;
}

/** A function that is named counts as called, and so do all those of a table that is looked up. */
function calledIn(analysis: Analysis, code: ts.Node): ts.Node[] {
  const callees = analysis.get(Callees);
  const names = findAll(
    [code],
    (node): node is ts.Identifier | ts.PropertyAccessExpression =>
      isReference(node) || ts.isPropertyAccessExpression(node),
  );
  const units = names.flatMap((name): (Unit | undefined)[] => {
    if (ts.isIdentifier(name)) return [codeNamedBy(analysis, name) ?? tableNamedBy(analysis, name)];
    const isUsed = isCallee(name) || isArgument(name) || isCallee(name.parent);
    const key = name.name.text;
    const targets = [
      ...callees.accessorsAt(name, key, "get").targets,
      ...((isUsed && callees.ofAccess(name, key).targets) || []),
    ];
    return targets.map(({ unit }) => unit);
  });
  return units
    .flatMap((unit) =>
      unit && isDispatch(unit) ? callees.implementing(unit.parent).map((target) => target.unit) : [unit],
    )
    .map((unit) => (unit && ts.isClassLike(unit) ? constructorOf(unit) : unit))
    .filter((unit): unit is Unit => unit !== undefined && !isInModel(unit));
}

function tableNamedBy(analysis: Analysis, name: ts.Identifier): ts.Node | undefined {
  const isLookedUp = ts.isElementAccessExpression(name.parent) && name.parent.expression === name;
  const declaration = isLookedUp ? analysis.get(Declarations).of(name) : undefined;
  const value = declaration && initializerOf(declaration);
  return value && ts.isObjectLiteralExpression(unwrap(value)) ? value : undefined;
}
