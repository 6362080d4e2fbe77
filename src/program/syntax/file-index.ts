import ts from "#typescript";
import { addToGroup, weakly } from "../../support/memo.js";
import { isPrimitiveLiteral } from "./annotations.js";
import { memberKey } from "./keys.js";
import type { Groups } from "./name-table.js";
import { lastName, nameText } from "./names.js";
import { initializerOf, isAccess, isFunction, isStatic, unwrap, walk, type Access, type Call } from "./nodes.js";
import type { Unit } from "./units.js";
import { isTypeSyntax, isWritten, storesRightSide } from "./variables.js";

const { SyntaxKind } = ts;

export type TypeUse = ts.TypeReferenceNode | ts.ExpressionWithTypeArguments | ts.ImportTypeNode;

/** What one pass over a file's syntax tells. It outlives programs while the file is unchanged. */
export interface FileIndex {
  /** Functions and classes, in source order. */
  readonly units: readonly Unit[];
  /** By key: instance members, object literal members and `x.key = …` assignments that may supply a function. */
  readonly members: Groups<ts.Node>;
  readonly accessorKeys: ReadonlySet<string>;
  readonly hasLiteralGetter: boolean;
  readonly hasPureTag: boolean;
  readonly writtenAccesses: readonly Access[];
  /** By the last name of the callee. */
  readonly calls: Groups<Call>;
  /** Constants with no annotation whose value may be a test: the compiler narrows through them. */
  readonly namedConditions: readonly ts.VariableDeclaration[];
  /** Those of imports, re-exports, import types, `import()` and `require`. */
  readonly moduleSpecifiers: readonly ts.StringLiteralLike[];
  /** The `b` of `a as b` in imports and exports, under `a`. */
  readonly renames: Groups<string>;
  readonly typeUses: Groups<TypeUse>;
  readonly conditionalTypes: readonly ts.ConditionalTypeNode[];
  readonly mappedTypes: readonly ts.MappedTypeNode[];
  /** `keyof T`. */
  readonly keyQueries: readonly ts.TypeOperatorNode[];
  readonly typePredicates: readonly ts.TypePredicateNode[];
  /** Interfaces and annotated `var`s, which may be declared more than once. */
  readonly redeclarables: readonly (ts.InterfaceDeclaration | ts.VariableDeclaration)[];
}

export const indexOf = weakly((file: ts.SourceFile): FileIndex => new Indexer(file));

class Indexer implements FileIndex {
  readonly units: Unit[] = [];
  readonly members = new Map<string, ts.Node[]>();
  readonly accessorKeys = new Set<string>();
  hasLiteralGetter = false;
  readonly hasPureTag: boolean;
  readonly writtenAccesses: Access[] = [];
  readonly calls = new Map<string, Call[]>();
  readonly namedConditions: ts.VariableDeclaration[] = [];
  readonly moduleSpecifiers: ts.StringLiteralLike[] = [];
  readonly renames = new Map<string, string[]>();
  readonly typeUses = new Map<string, TypeUse[]>();
  readonly conditionalTypes: ts.ConditionalTypeNode[] = [];
  readonly mappedTypes: ts.MappedTypeNode[] = [];
  readonly keyQueries: ts.TypeOperatorNode[] = [];
  readonly typePredicates: ts.TypePredicateNode[] = [];
  readonly redeclarables: (ts.InterfaceDeclaration | ts.VariableDeclaration)[] = [];

  /** @assumePure it fills only its own tables, which are more than a summary tells apart from the nodes in them */
  constructor(file: ts.SourceFile) {
    this.hasPureTag = file.text.includes("@pure");
    walk(file, (node) => {
      const isType = isTypeSyntax(node);
      if (isType) walk(node, (part) => this.#addType(part));
      else this.#addCode(node);
      return !isType;
    });
  }

  #addCode(node: ts.Node): void {
    if (isFunction(node) || ts.isClassLike(node)) this.units.push(node);
    switch (node.kind) {
      case SyntaxKind.Identifier: {
        const key = handedOnKey((node as ts.Identifier).text);
        if (key !== undefined && !this.members.has(key) && isHandedOn(node)) this.members.set(key, [node]);
        return;
      }
      case SyntaxKind.GetAccessor:
      case SyntaxKind.SetAccessor:
        this.accessorKeys.add(memberKey((node as ts.AccessorDeclaration).name) ?? "");
        this.hasLiteralGetter ||= ts.isGetAccessor(node) && ts.isObjectLiteralExpression(node.parent);
      // falls through
      case SyntaxKind.MethodDeclaration:
      case SyntaxKind.PropertyDeclaration:
      case SyntaxKind.PropertyAssignment:
      case SyntaxKind.ShorthandPropertyAssignment:
        return this.#addMember(node, (node as ts.PropertyAssignment).name);
      case SyntaxKind.Parameter:
        if (ts.isParameterPropertyDeclaration(node, node.parent)) this.#addMember(node, node.name);
        return;
      case SyntaxKind.BinaryExpression: {
        const { left, operatorToken } = node as ts.BinaryExpression;
        if (ts.isPropertyAccessExpression(left) && storesRightSide(operatorToken.kind))
          this.#addMember(node, left.name);
        return;
      }
      case SyntaxKind.PropertyAccessExpression:
      case SyntaxKind.ElementAccessExpression:
        if (!isAccess(node.parent) && isWritten(node)) this.writtenAccesses.push(node as Access);
        return;
      case SyntaxKind.CallExpression:
      case SyntaxKind.NewExpression:
        return this.#addCall(node as Call);
      case SyntaxKind.VariableDeclaration:
        return this.#addVariable(node as ts.VariableDeclaration);
      case SyntaxKind.ImportSpecifier:
      case SyntaxKind.ExportSpecifier: {
        const { propertyName, name } = node as ts.ImportSpecifier;
        return propertyName && addToGroup(this.renames, propertyName.text, name.text);
      }
      case SyntaxKind.ImportDeclaration:
      case SyntaxKind.ExportDeclaration:
        return this.#addModule((node as ts.ExportDeclaration).moduleSpecifier);
      case SyntaxKind.ExternalModuleReference:
        return this.#addModule((node as ts.ExternalModuleReference).expression);
      case SyntaxKind.ExpressionWithTypeArguments:
        return this.#addType(node);
    }
  }

  #addType(node: ts.Node): void {
    if (ts.isImportTypeNode(node)) this.#addModule((node.argument as ts.LiteralTypeNode).literal);
    if (ts.isTypeReferenceNode(node) || ts.isExpressionWithTypeArguments(node) || ts.isImportTypeNode(node))
      addToGroup(this.typeUses, nameText(usedName(node)) ?? "", node);
    else if (ts.isConditionalTypeNode(node)) this.conditionalTypes.push(node);
    else if (ts.isMappedTypeNode(node)) this.mappedTypes.push(node);
    else if (ts.isTypeOperatorNode(node) && node.operator === SyntaxKind.KeyOfKeyword) this.keyQueries.push(node);
    else if (ts.isTypePredicateNode(node)) this.typePredicates.push(node);
    else if (ts.isInterfaceDeclaration(node)) this.redeclarables.push(node);
  }

  #addVariable(node: ts.VariableDeclaration): void {
    if (namesCondition(node)) this.namedConditions.push(node);
    if (node.type && !(node.parent.flags & ts.NodeFlags.BlockScoped)) this.redeclarables.push(node);
  }

  #addMember(node: ts.Node, name: ts.Node): void {
    const key = memberKey(name);
    if (key !== undefined && !isStatic(node) && maySupplyFunction(node)) addToGroup(this.members, key, node);
  }

  #addCall(call: Call): void {
    const name = nameText(usedName(call));
    if (name !== undefined) addToGroup(this.calls, name, call);
    const { kind } = call.expression;
    const isRequire = name === "require" && kind === SyntaxKind.Identifier;
    if (isRequire || kind === SyntaxKind.ImportKeyword) this.#addModule(call.arguments?.[0]);
  }

  #addModule(specifier: ts.Node | undefined): void {
    if (specifier && ts.isStringLiteralLike(specifier)) this.moduleSpecifiers.push(specifier);
  }
}

export function usedName(use: TypeUse | Call): ts.Node {
  if (ts.isTypeReferenceNode(use)) return lastName(use.typeName);
  return lastName(ts.isImportTypeNode(use) ? (use.qualifier ?? use) : use.expression);
}

/** Where `members` notes that the file may hand on a class of this name. Only names with a capital are noted. */
export function handedOnKey(name: string): string | undefined {
  const first = name.charCodeAt(0);
  return first >= 65 && first <= 90 ? `\0class ${name}` : undefined;
}

/** Whether the name does more than declare, import, construct, test for or read from what it stands for. */
function isHandedOn(name: ts.Node): boolean {
  const isMember = ts.isPropertyAccessExpression(name.parent) && name.parent.name === name;
  const node = isMember ? name.parent : name;
  const { parent } = node;
  if (ts.isImportSpecifier(parent) || ts.isExportSpecifier(parent)) return parent.propertyName === node;
  if (ts.isClassDeclaration(parent) || ts.isPropertyAccessExpression(parent)) return false;
  if (ts.isBinaryExpression(parent)) return parent.operatorToken.kind !== SyntaxKind.InstanceOfKeyword;
  return !ts.isNewExpression(parent) || parent.expression !== node;
}

function maySupplyFunction(member: ts.Node): boolean {
  const initializer = initializerOf(member);
  if (!initializer) return isFunction(member) || ts.isParameter(member);
  const value = unwrap(initializer);
  const isUndefined = ts.isIdentifier(value) && value.text === "undefined";
  return !(
    isUndefined ||
    isPrimitiveLiteral(value) ||
    ts.isArrayLiteralExpression(value) ||
    ts.isObjectLiteralExpression(value) ||
    ts.isNewExpression(value)
  );
}

function namesCondition({ type, initializer, name, parent }: ts.VariableDeclaration): boolean {
  if (type || !initializer || !ts.isIdentifier(name) || !(parent.flags & ts.NodeFlags.Const)) return false;
  const value = unwrap(initializer);
  return (
    ts.isBinaryExpression(value) || ts.isPrefixUnaryExpression(value) || ts.isCallExpression(value) || isAccess(value)
  );
}
