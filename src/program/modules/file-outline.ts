import ts from "#typescript";
import { lastName, nameText } from "../../checks/readonly/members.js";
import { addToGroup, weakly } from "../../support/memo.js";
import type { Groups } from "../syntax/name-table.js";
import { isAccess, walk, type Access, type Call } from "../syntax/nodes.js";
import { isAssignmentTarget } from "../syntax/variables.js";

const { SyntaxKind } = ts;

export type TypeUse = ts.TypeReferenceNode | ts.ExpressionWithTypeArguments | ts.ImportTypeNode;

/** What one pass over a file's syntax tells the readonly rules. It outlives programs while the file is unchanged. */
export interface FileOutline {
  /** Accesses that are assigned, stepped or deleted. */
  readonly writtenAccesses: readonly Access[];
  /** By the last name of the callee. */
  readonly calls: Groups<Call>;
  readonly typeUses: Groups<TypeUse>;
  /** The `b` of `a as b` in imports and exports, under `a`. */
  readonly renames: Groups<string>;
  readonly moduleSpecifiers: readonly ts.StringLiteralLike[];
  readonly conditionalTypes: readonly ts.ConditionalTypeNode[];
  readonly mappedTypes: readonly ts.MappedTypeNode[];
  /** `keyof T`. */
  readonly keyQueries: readonly ts.TypeOperatorNode[];
  /** Constants with no annotation whose value is a comparison or a test: the compiler narrows through them. */
  readonly namedConditions: readonly ts.VariableDeclaration[];
}

export function usedName(use: TypeUse | Call): ts.Node {
  if (ts.isTypeReferenceNode(use)) return lastName(use.typeName);
  return lastName(ts.isImportTypeNode(use) ? (use.qualifier ?? use) : use.expression);
}

export const outlineOf = weakly((file: ts.SourceFile): FileOutline => {
  const writtenAccesses: Access[] = [];
  const calls = new Map<string, Call[]>();
  const typeUses = new Map<string, TypeUse[]>();
  const renames = new Map<string, string[]>();
  const moduleSpecifiers: ts.StringLiteralLike[] = [];
  const conditionalTypes: ts.ConditionalTypeNode[] = [];
  const mappedTypes: ts.MappedTypeNode[] = [];
  const keyQueries: ts.TypeOperatorNode[] = [];
  const namedConditions: ts.VariableDeclaration[] = [];
  const addModule = (specifier: ts.Node | undefined): void => {
    if (specifier && ts.isStringLiteralLike(specifier)) moduleSpecifiers.push(specifier);
  };
  walk(file, (node) => {
    switch (node.kind) {
      case SyntaxKind.Identifier:
        return false;
      case SyntaxKind.PropertyAccessExpression:
      case SyntaxKind.ElementAccessExpression:
        if (isAccess(node) && isWritten(node)) writtenAccesses.push(node);
        break;
      case SyntaxKind.CallExpression:
      case SyntaxKind.NewExpression: {
        const call = node as Call;
        const name = nameText(usedName(call));
        if (name !== undefined) addToGroup(calls, name, call);
        if (call.expression.kind === SyntaxKind.ImportKeyword) addModule(call.arguments?.[0]);
        break;
      }
      case SyntaxKind.ImportType:
        addModule(((node as ts.ImportTypeNode).argument as ts.LiteralTypeNode).literal);
      // falls through
      case SyntaxKind.TypeReference:
      case SyntaxKind.ExpressionWithTypeArguments:
        addToGroup(typeUses, nameText(usedName(node as TypeUse)) ?? "", node as TypeUse);
        break;
      case SyntaxKind.ImportSpecifier:
      case SyntaxKind.ExportSpecifier: {
        const { propertyName, name } = node as ts.ImportSpecifier;
        if (propertyName) addToGroup(renames, propertyName.text, name.text);
        break;
      }
      case SyntaxKind.ImportDeclaration:
      case SyntaxKind.ExportDeclaration:
        addModule((node as ts.ExportDeclaration).moduleSpecifier);
        break;
      case SyntaxKind.ExternalModuleReference:
        addModule((node as ts.ExternalModuleReference).expression);
        break;
      case SyntaxKind.ConditionalType:
        conditionalTypes.push(node as ts.ConditionalTypeNode);
        break;
      case SyntaxKind.MappedType:
        mappedTypes.push(node as ts.MappedTypeNode);
        break;
      case SyntaxKind.TypeOperator:
        if ((node as ts.TypeOperatorNode).operator === SyntaxKind.KeyOfKeyword)
          keyQueries.push(node as ts.TypeOperatorNode);
        break;
      case SyntaxKind.VariableDeclaration:
        if (namesCondition(node as ts.VariableDeclaration)) namedConditions.push(node as ts.VariableDeclaration);
    }
    return true;
  });
  return {
    writtenAccesses,
    calls,
    typeUses,
    renames,
    moduleSpecifiers,
    conditionalTypes,
    mappedTypes,
    keyQueries,
    namedConditions,
  };
});

export function isWritten(expression: ts.Node): boolean {
  const { parent } = expression;
  // By far the most common places, and a long chain need not be climbed.
  if (isAccess(parent) || parent.kind === SyntaxKind.CallExpression) return false;
  let outer = parent;
  while (ts.isParenthesizedExpression(outer) || ts.isNonNullExpression(outer)) outer = outer.parent;
  return ts.isDeleteExpression(outer) || isAssignmentTarget(expression);
}

function namesCondition({ type, initializer, name, parent }: ts.VariableDeclaration): boolean {
  if (type || !initializer || !ts.isIdentifier(name) || !(parent.flags & ts.NodeFlags.Const)) return false;
  return ts.isBinaryExpression(initializer) || ts.isPrefixUnaryExpression(initializer);
}
