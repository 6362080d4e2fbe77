import ts from "#typescript";
import { weakly } from "../../support/memo.js";
import { FRAME_PREFIX } from "./keys.js";
import { idOf, isAccess, isCall, isFunction, isStatic, withWrappers } from "./nodes.js";

/**
 * Code that gets a summary: a function; a class, which stands for its constructor and field initializers; a source
 * file, for what runs as it loads; a module-level declaration, for its initializer alone; or the name of a method,
 * for a call that may reach any of its implementations.
 */
export type Unit = ts.Node;

/** The function, class or file whose running evaluates `node`. */
export function unitAround(node: ts.Node): Unit {
  for (let child = node, parent = node.parent; parent; child = parent, parent = parent.parent) {
    if (ts.isComputedPropertyName(child) || ts.isDecorator(child)) continue;
    if (isFunction(parent)) return parent;
    if (ts.isConstructorDeclaration(parent) || (ts.isPropertyDeclaration(parent) && !isStatic(parent))) {
      return parent.parent;
    }
  }
  return node.getSourceFile();
}

/** The units around `unit`, innermost first, ending with its file. */
export function unitsAround(unit: Unit): Unit[] {
  const units: Unit[] = [];
  for (let current = unit; !ts.isSourceFile(current); current = unitAround(current)) units.push(unitAround(current));
  return units;
}

/** The key under which a closure holds the variables of `owner`. */
export const frameKey = weakly((owner: Unit): string => `${FRAME_PREFIX}${idOf(owner)}`);

export function isDispatch(unit: Unit): boolean {
  return (unit.parent as ts.NamedDeclaration | undefined)?.name === unit;
}

export function constructorOf(node: ts.ClassLikeDeclaration): ts.ConstructorDeclaration | undefined {
  return node.members.find((member): member is ts.ConstructorDeclaration => {
    return ts.isConstructorDeclaration(member) && member.body !== undefined;
  });
}

export function baseClassExpression(node: ts.ClassLikeDeclaration): ts.Expression | undefined {
  return node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0]?.expression;
}

/** Without TypeScript's `this` parameter, so that positions match arguments. */
export function parametersOf(unit: ts.Node): readonly ts.ParameterDeclaration[] {
  const signature = ts.isClassLike(unit) ? constructorOf(unit) : unit;
  if (!signature || !ts.isFunctionLike(signature)) return [];
  return thisParameterOf(signature) ? signature.parameters.slice(1) : signature.parameters;
}

/** The parameter that takes an argument, which is the rest parameter for all past the others. */
export function parameterAt(unit: Unit, index: number): ts.ParameterDeclaration | undefined {
  const parameters = parametersOf(unit);
  return parameters[index] ?? parameters.find(({ dotDotDotToken }) => dotDotDotToken);
}

export function thisParameterOf(node: ts.Node): ts.ParameterDeclaration | undefined {
  const first = ts.isFunctionLike(node) ? node.parameters[0] : undefined;
  return first && ts.isIdentifier(first.name) && first.name.text === "this" ? first : undefined;
}

/** An arrow in a field is a method that stays bound to its object. */
export function isFieldArrow(node: ts.Node): boolean {
  return ts.isArrowFunction(node) && ts.isPropertyDeclaration(node.parent) && !isStatic(node.parent);
}

/** The unit whose `this` is meant at `node`, or the static member that `node` stands in. */
export function thisOwner(node: ts.Node): ts.Node {
  for (let current = node.parent; current; current = current.parent) {
    if (ts.isArrowFunction(current) && !isFieldArrow(current)) continue;
    if (isFunction(current)) return current;
    if (ts.isClassElement(current) && ts.isClassLike(current.parent))
      return isStatic(current) ? current : current.parent;
  }
  return node.getSourceFile();
}

/** What gives a function its name: itself, or the variable, property or assignment that holds it. */
export function holderOf(unit: Unit): ts.Node {
  if (!ts.isExpression(unit)) return unit;
  const { parent } = withWrappers(unit);
  const holds =
    ts.isVariableDeclaration(parent) ||
    ts.isPropertyDeclaration(parent) ||
    ts.isPropertyAssignment(parent) ||
    ts.isExportAssignment(parent) ||
    (ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.EqualsToken);
  return holds ? parent : unit;
}

export function declaredName(declaration: ts.Node): string | undefined {
  if (ts.isBinaryExpression(declaration)) {
    return isAccess(declaration.left) || ts.isIdentifier(declaration.left) ? declaration.left.getText() : undefined;
  }
  const { name } = declaration as ts.NamedDeclaration;
  if (!name || ts.isObjectBindingPattern(name) || ts.isArrayBindingPattern(name)) return undefined;
  return "text" in name && !ts.isComputedPropertyName(name) ? name.text : name.getText();
}

/** The name that messages use: `total`, `Cart.add`, `new Cart`. */
export function unitName(unit: Unit): string {
  if (ts.isSourceFile(unit)) return "the module";
  const holder = isDispatch(unit) ? unit.parent : holderOf(unit);
  const name = declaredName(holder) ?? declaredName(unit);
  if (ts.isClassLike(unit)) return `new ${name ?? "class"}`;
  if (name === undefined) return isDefaultExport(holder) ? "default" : (curriedName(unit) ?? "callback");
  const { parent } = holder;
  const isMember = ts.isClassLike(parent) || ts.isInterfaceDeclaration(parent) || ts.isObjectLiteralExpression(parent);
  const owner = isMember ? declaredName(holderOf(parent)) : undefined;
  return owner === undefined ? name : `${owner}.${name}`;
}

/** The body of a curried function goes by the call that gives it: `connect(…)`. */
function curriedName(unit: Unit): string | undefined {
  const { parent } = withWrappers(unit);
  const outer = ts.isReturnStatement(parent) || ts.isArrowFunction(parent) ? unitName(unitAround(unit)) : "callback";
  return outer === "callback" ? undefined : `${outer}(…)`;
}

function isDefaultExport(holder: ts.Node): boolean {
  return ts.isExportAssignment(holder) || ts.isFunctionDeclaration(holder);
}

/** Whether `inner` is written inside the function `outer`. An arrow in a field is a method, not part of a constructor. */
export function isNestedIn(inner: Unit, outer: Unit): boolean {
  return (
    !isDispatch(inner) && !(isFieldArrow(inner) && inner.parent.parent === outer) && unitsAround(inner).includes(outer)
  );
}

/** A function that is written where it is passed or called, alone or within a literal. */
export function isInlineCallback(unit: Unit): boolean {
  let node: ts.Node = ts.isObjectLiteralElement(unit) ? unit.parent : unit;
  if (!ts.isExpression(node)) return false;
  for (;;) {
    const { parent } = withWrappers(node);
    if (isCall(parent)) return true;
    if (ts.isPropertyAssignment(parent)) node = parent.parent;
    else if (ts.isArrayLiteralExpression(parent) || ts.isConditionalExpression(parent)) node = parent;
    else return false;
  }
}
