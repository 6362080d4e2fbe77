import ts from "#typescript";
import { addToGroup, weakly } from "../../support/memo.js";
import { isPrimitiveLiteral } from "./annotations.js";
import { memberKey } from "./keys.js";
import { initializerOf, isFunction, isStatic, unwrap, walk } from "./nodes.js";
import type { Unit } from "./units.js";
import { isTypeSyntax } from "./variables.js";

const { SyntaxKind } = ts;

/** What one pass over a file's syntax tells. It holds for as long as the file is unchanged. */
export interface FileIndex {
  /** Functions and classes, in source order. */
  readonly units: readonly Unit[];
  /** By key: instance members, object literal members and `x.key = …` assignments that may supply a function. */
  readonly members: ReadonlyMap<string, readonly ts.Node[]>;
  readonly accessorKeys: ReadonlySet<string>;
  /** The specifiers of `require` and `import()`. */
  readonly loadedModules: readonly ts.StringLiteralLike[];
  readonly hasLiteralGetter: boolean;
  readonly hasPureTag: boolean;
}

export const indexOf = weakly((file: ts.SourceFile): FileIndex => {
  const units: Unit[] = [];
  const members = new Map<string, ts.Node[]>();
  const accessorKeys = new Set<string>();
  const loadedModules: ts.StringLiteralLike[] = [];
  let hasLiteralGetter = false;
  const addMember = (node: ts.Node, name: ts.Node): void => {
    const key = memberKey(name);
    if (key !== undefined && !isStatic(node) && maySupplyFunction(node)) addToGroup(members, key, node);
  };
  walk(file, (node) => {
    if (isFunction(node) || ts.isClassLike(node)) units.push(node);
    switch (node.kind) {
      case SyntaxKind.Identifier: {
        const key = handedOnKey((node as ts.Identifier).text);
        if (key !== undefined && !members.has(key) && isHandedOn(node)) members.set(key, [node]);
        break;
      }
      case SyntaxKind.GetAccessor:
      case SyntaxKind.SetAccessor:
        accessorKeys.add(memberKey((node as ts.AccessorDeclaration).name) ?? "");
        hasLiteralGetter ||= ts.isGetAccessor(node) && ts.isObjectLiteralExpression(node.parent);
        addMember(node, (node as ts.AccessorDeclaration).name);
        break;
      case SyntaxKind.MethodDeclaration:
      case SyntaxKind.PropertyDeclaration:
      case SyntaxKind.PropertyAssignment:
      case SyntaxKind.ShorthandPropertyAssignment:
        addMember(node, (node as ts.PropertyAssignment).name);
        break;
      case SyntaxKind.StringLiteral:
      case SyntaxKind.NoSubstitutionTemplateLiteral:
        if (loadsModule(node.parent)) loadedModules.push(node as ts.StringLiteralLike);
        break;
      case SyntaxKind.Parameter:
        if (ts.isParameterPropertyDeclaration(node, node.parent)) addMember(node, node.name);
        break;
      case SyntaxKind.BinaryExpression: {
        const { left, operatorToken } = node as ts.BinaryExpression;
        if (ts.isPropertyAccessExpression(left) && storesRightSide(operatorToken.kind)) addMember(node, left.name);
      }
    }
    return !isTypeSyntax(node);
  });
  return { units, members, accessorKeys, loadedModules, hasLiteralGetter, hasPureTag: file.text.includes("@pure") };
});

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

function loadsModule(node: ts.Node): boolean {
  if (!ts.isCallExpression(node)) return ts.isExternalModuleReference(node);
  const callee = node.expression;
  return callee.kind === SyntaxKind.ImportKeyword || (ts.isIdentifier(callee) && callee.text === "require");
}

export function storesRightSide(operator: ts.SyntaxKind): boolean {
  return (
    operator === SyntaxKind.EqualsToken ||
    operator === SyntaxKind.QuestionQuestionEqualsToken ||
    operator === SyntaxKind.BarBarEqualsToken ||
    operator === SyntaxKind.AmpersandAmpersandEqualsToken
  );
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
