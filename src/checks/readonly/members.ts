import ts from "#typescript";
import { nameText } from "../../program/syntax/names.js";
import { hasModifier, isFunctionLiteral, isPrivate, ownerOf } from "../../program/syntax/nodes.js";

export type Property = ts.PropertyDeclaration | ts.PropertySignature | ts.ParameterDeclaration;
export type Owner = ts.ClassLikeDeclaration | ts.InterfaceDeclaration | ts.TypeLiteralNode;
export type TypeDeclaration = ts.ClassLikeDeclaration | ts.InterfaceDeclaration | ts.TypeAliasDeclaration;

export function isProperty(node: ts.Node): node is Property {
  return (
    ts.isPropertyDeclaration(node) ||
    ts.isPropertySignature(node) ||
    ts.isParameterPropertyDeclaration(node, node.parent)
  );
}

export function declaringTypeOf(member: ts.Node): Owner {
  return ownerOf(member) as Owner;
}

/** The class, interface or type alias that an owner's members belong to. An inline object type has none. */
export function declarationOf(owner: Owner): TypeDeclaration | undefined {
  if (!ts.isTypeLiteralNode(owner)) return owner;
  let node = owner.parent;
  while (ts.isUnionTypeNode(node) || ts.isIntersectionTypeNode(node) || ts.isParenthesizedTypeNode(node)) {
    node = node.parent;
  }
  return ts.isTypeAliasDeclaration(node) ? node : undefined;
}

/** The declaration whose name other code calls a function by. A constructor goes by that of its class. */
export function namedHolderOf(fn: ts.SignatureDeclaration): ts.NamedDeclaration | undefined {
  if (ts.isConstructorDeclaration(fn)) return fn.parent;
  if (!isFunctionLiteral(fn)) return fn;
  const { parent } = fn;
  return ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent) || ts.isPropertyAssignment(parent)
    ? parent
    : undefined;
}

/** The class member, or the function, that gives `this` its value. */
export function thisContainerOf(node: ts.Node): ts.Node | undefined {
  return ts.findAncestor(node.parent, (outer) => !ts.isArrowFunction(outer) && runsOnItsOwn(outer));
}

export function runsOnItsOwn(node: ts.Node): boolean {
  return ts.isFunctionLike(node) || ts.isPropertyDeclaration(node) || ts.isClassStaticBlockDeclaration(node);
}

export function isDecorated(node: ts.Node): boolean {
  return hasModifier(node, ts.SyntaxKind.Decorator);
}

/** Whether a decorator, or the template of a decorated class, may do with the property what the program does not show. */
export function isManagedByFramework(property: Property): boolean {
  return isDecorated(property) || (isDecorated(declaringTypeOf(property)) && !isPrivate(property));
}

/** The name as the source spells it, for messages and `allowNames`. */
export function displayName({ name }: Property): string {
  return nameText(name) ?? name.getText();
}

/**
 * Where the annotation and the initializer end. A fix relies on both, so its range reaches this far: ESLint then keeps
 * another rule's fix, such as one that removes the annotation, for a later pass.
 */
export function endOfTyping(property: Property): number {
  const { initializer, type, questionToken, name } = property as Partial<ts.PropertyDeclaration> & Property;
  return (initializer ?? type ?? questionToken ?? name).end;
}
