import ts from "#typescript";
import { remember } from "../../support/memo.js";
import { Service } from "../analysis.js";
import { hasModifier, initializerOf, isFunction, isJavaScript, unwrap } from "../syntax/nodes.js";
import { fixedUnit, isConst, rootDeclaration, variableOf } from "../syntax/variables.js";
import { Types } from "./types.js";

/** Finds the one declaration that stands for a name, past imports and re-exports. */
export class Declarations extends Service {
  readonly #types = this.analysis.get(Types);
  readonly #imported = new Map<ts.Node, ts.Node>();
  readonly #globals = new Map<string, ts.Node | undefined>();

  /** An import that leads nowhere stands for itself. */
  of(identifier: ts.Identifier): ts.Node | undefined {
    const local = variableOf(identifier)?.declaration;
    if (!local) return this.#global(identifier);
    if (!isImport(local)) return local;
    return remember(this.#imported, local, () => mainDeclaration(this.#types.symbolAt(identifier)) ?? local);
  }

  /** For a name, or a member of a namespace or class. */
  ofExpression(expression: ts.Expression): ts.Node | undefined {
    const node = unwrap(expression);
    if (ts.isIdentifier(node)) return this.of(node);
    return ts.isPropertyAccessExpression(node) ? this.ofMember(node, node.name.text) : undefined;
  }

  ofMember(access: ts.Node, key: string): ts.Node | undefined {
    const symbol = this.#types.memberAt(access, key);
    const isAlias = symbol !== undefined && (symbol.flags & ts.SymbolFlags.Alias) !== 0;
    return mainDeclaration(isAlias ? this.#types.ask((checker) => checker.getAliasedSymbol(symbol)) : symbol);
  }

  #global(identifier: ts.Identifier): ts.Node | undefined {
    const find = (): ts.Node | undefined => mainDeclaration(this.#types.symbolAt(identifier));
    // Inside a namespace or an enum, a name that the file does not declare may still be no global.
    const isInNamespace = ts.findAncestor(identifier, (node) => ts.isModuleBlock(node) || ts.isEnumDeclaration(node));
    return isInNamespace ? find() : remember(this.#globals, identifier.text, find);
  }
}

export function mainDeclaration(symbol: ts.Symbol | undefined): ts.Node | undefined {
  const found = symbol?.declarations?.find(isFunction) ?? symbol?.valueDeclaration ?? symbol?.declarations?.[0];
  return (found && constantExportedBy(found)) ?? found;
}

/** To the checker, `module.exports = { table }` declares a property of its own, yet the two are one object. */
function constantExportedBy(property: ts.Node): ts.Node | undefined {
  const isShorthand = ts.isShorthandPropertyAssignment(property);
  if (!isShorthand && !ts.isPropertyAssignment(property)) return undefined;
  const assignment = property.parent.parent;
  if (!ts.isBinaryExpression(assignment) || assignment.left.getText() !== "module.exports") return undefined;
  const value = isShorthand ? property.name : property.initializer;
  const declaration = variableOf(value)?.declaration;
  return declaration && isConst(declaration) && !fixedUnit(declaration) && !isImport(declaration)
    ? declaration
    : undefined;
}

export function isImport(declaration: ts.Node): boolean {
  return moduleSpecifierOf(declaration) !== undefined || ts.isImportEqualsDeclaration(declaration);
}

/** The module that an import, or a `require` in a JavaScript file, names. */
export function moduleSpecifierOf(declaration: ts.Node): string | undefined {
  if (ts.isImportSpecifier(declaration) || ts.isImportClause(declaration) || ts.isNamespaceImport(declaration)) {
    const specifier = ts.findAncestor(declaration, ts.isImportDeclaration)?.moduleSpecifier;
    return specifier && ts.isStringLiteral(specifier) ? specifier.text : "";
  }
  const root = rootDeclaration(declaration);
  const value = ts.isVariableDeclaration(root) && isJavaScript(root) && initializerOf(root);
  const call = value && ts.isPropertyAccessExpression(value) ? value.expression : value;
  if (!call || !ts.isCallExpression(call) || !ts.isIdentifier(call.expression)) return undefined;
  const [specifier] = call.arguments;
  return call.expression.text === "require" && specifier && ts.isStringLiteralLike(specifier)
    ? specifier.text
    : undefined;
}

/** Whether its members are variables of their own: a module, a namespace or a class. */
export function holdsVariables(declaration: ts.Node): boolean {
  return ts.isSourceFile(declaration) || ts.isModuleDeclaration(declaration) || ts.isClassLike(declaration);
}

export function isExported(declaration: ts.Node): boolean {
  const root = rootDeclaration(declaration);
  const statement = ts.isVariableDeclaration(root) ? root.parent.parent : root;
  return ts.isExportAssignment(statement) || hasModifier(statement, ts.SyntaxKind.ExportKeyword);
}
