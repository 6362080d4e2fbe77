import ts from "#typescript";
import type { Analysis } from "../analysis.js";
import { isAccess, isAmbient, unwrap } from "../syntax/nodes.js";
import { declaredName, isDispatch, unitAround } from "../syntax/units.js";
import { Callees, type Resolution } from "./callees.js";
import { Declarations, isImport } from "./declarations.js";
import { identify, type FunctionIdentity } from "./listed-functions.js";
import { Types } from "./types.js";

export interface UnknownCallee extends FunctionIdentity {
  /** The narrowest of its names: `get` would stand for more than `Cache.get`. */
  readonly name: string;
}

/** The function that a call runs or hands on without its being known, as `settings.purity` would have to name it. */
export function unknownCalleeAt(analysis: Analysis, site: ts.Node): UnknownCallee | undefined {
  if (isDispatch(site)) return named(analysis, site.parent);
  if (ts.isTaggedTemplateExpression(site)) return unknownFunction(analysis, site.tag, false);
  if (!ts.isCallExpression(site) && !ts.isNewExpression(site)) return undefined;
  const types = analysis.get(Types);
  return (
    unknownFunction(analysis, site.expression, ts.isNewExpression(site)) ??
    site.arguments
      ?.filter((argument) => types.mayBeFunction(types.of(argument)))
      .map((argument) => unknownFunction(analysis, argument, false))
      .find((identity) => identity && (identity.isLibrary || identity.packages.length > 0))
  );
}

function unknownFunction(analysis: Analysis, expression: ts.Expression, isNew: boolean): UnknownCallee | undefined {
  const [callees, declarations] = [analysis.get(Callees), analysis.get(Declarations)];
  const node = unwrap(expression);
  if (ts.isIdentifier(node)) {
    const declaration = declarations.of(node);
    // A setting cannot name a parameter or a local variable.
    if (!declaration || !ts.isSourceFile(unitAround(declaration)) || isInSignature(declaration)) return undefined;
    return isKnown(callees.ofDeclaration(declaration, isNew)) ? undefined : named(analysis, declaration);
  }
  const key = isAccess(node) ? spelledName(node) : undefined;
  if (!isAccess(node) || key === undefined) return undefined;
  const member = declarations.ofMember(node, key);
  if (!member) {
    const holder = declarations.ofExpression(node.expression);
    // To list `push` for a value of type `any` would vouch for whatever it turns out to be.
    if (!holder || !(isImport(holder) || isAmbient(holder))) return undefined;
    const identity = identify(analysis.program, holder, key);
    return { ...identity, name: identity.names[1] };
  }
  const resolution = isNew ? callees.ofDeclaration(member, true) : callees.ofAccess(node, key);
  return isKnown(resolution) || declaredName(member) === undefined ? undefined : named(analysis, member);
}

function named(analysis: Analysis, declaration: ts.Node): UnknownCallee {
  const identity = identify(analysis.program, declaration);
  const isOwner = (node: ts.Node): boolean => !ts.isModuleDeclaration(node) && declaredName(node) !== undefined;
  const owner = ts.findAncestor(declaration.parent, isOwner);
  const qualified = owner && `${declaredName(owner)}.${identity.names[0]}`;
  return { ...identity, name: qualified && identity.names.includes(qualified) ? qualified : identity.names[0] };
}

function isInSignature(declaration: ts.Node): boolean {
  return ts.findAncestor(declaration, ts.isParameter) !== undefined;
}

function spelledName(access: ts.PropertyAccessExpression | ts.ElementAccessExpression): string | undefined {
  if (ts.isPropertyAccessExpression(access)) return access.name.text;
  return ts.isStringLiteralLike(access.argumentExpression) ? access.argumentExpression.text : undefined;
}

function isKnown({ targets }: Resolution): boolean {
  return targets?.every(({ unit, variants }) => unit ?? variants) ?? false;
}
