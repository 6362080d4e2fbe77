import ts from "#typescript";
import { PurityClaims } from "../checks/purity/purity-claims.js";
import { excerpt, standsAlone } from "../effects/queries/index.js";
import type { Analysis } from "../program/analysis.js";
import { indexOf } from "../program/syntax/file-index.js";
import { isAssumedPure } from "../program/syntax/tags.js";
import { constructorOf, declaredName, holderOf, unitName, type Unit } from "../program/syntax/units.js";

/** The functions that `enforce-pure` judges at `check: "all"`, and those that it takes on the word of `@assumePure`. */
export function functionsIn(analysis: Analysis, file: ts.SourceFile): Unit[] {
  const claims = analysis.get(PurityClaims).in(file, "all", false);
  return indexOf(file).units.filter((unit) => claims.has(unit) || (isAssumedPure(unit) && standsAlone(analysis, unit)));
}

export function isAnonymous(unit: Unit): boolean {
  return unitName(unit) === "callback";
}

/** A message has the code beside it and can say `callback`. In a list, that would name half the functions. */
export function functionName(unit: Unit): string {
  if (!isAnonymous(unit)) return unitName(unit);
  for (let node = unit.parent; !ts.isSourceFile(node); node = node.parent) {
    const name = declaredName(node);
    const isDeclaration = !ts.isExpression(node) || ts.isFunctionExpression(node);
    if (name !== undefined && isDeclaration) return `callback in ${ts.isFunctionLike(node) ? unitName(node) : name}`;
  }
  return ts.isCallExpression(unit.parent) ? `callback of ${excerpt(unit.parent.expression)}` : "callback";
}

/** Where a reader would say that the function stands: at its name, past any decorators. */
export function headOf(unit: Unit): ts.Node {
  const holder = (ts.isClassLike(unit) && constructorOf(unit)) || holderOf(unit);
  return (holder as ts.NamedDeclaration).name ?? holder;
}
