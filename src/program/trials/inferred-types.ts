// The inferred types through which an edit can reach code that is not checked with it.
import ts from "#typescript";
import { encloses, findAll, hasModifier, isFunction, isFunctionLiteral, walk } from "../syntax/nodes.js";

const IN_FULL = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.InTypeAlias;

/** Two checkers list a union's members in different orders, so their words are compared without order. */
export function inAnyOrder(text: string): string {
  return (text.match(/[\w$]+|\S/g) ?? []).sort().join(" ");
}

/** The functions around a stretch of text, and the declarations that other files see and that it may feed. */
export function declarationsAround(file: ts.SourceFile, range: ts.TextRange): ts.Node[] {
  const around: ts.Node[] = [];
  walk(file, (node) => encloses(node, range) && void around.push(node));
  const functions = around.filter(ts.isFunctionLike);
  const [outermost] = functions;
  // A constructor gives their types to the fields that have none.
  const scope = !outermost ? file : ts.isConstructorDeclaration(outermost) ? outermost.parent : undefined;
  const visible: ts.Node[] = [];
  if (scope) walk(scope, (node) => (isVisible(node) && visible.push(node), !ts.isFunctionLike(node)));
  return [...functions, ...visible].filter((node) => !ts.isFunctionLike(node) || (isFunction(node) && !node.type));
}

function isVisible(node: ts.Node): boolean {
  if (isFunction(node)) return !isFunctionLiteral(node);
  if (ts.isPropertyDeclaration(node) || ts.isExportAssignment(node)) return true;
  if (!ts.isVariableDeclaration(node) || !ts.isVariableStatement(node.parent.parent)) return false;
  const statement = node.parent.parent;
  const file = node.getSourceFile();
  if (hasModifier(statement, ts.SyntaxKind.ExportKeyword)) return true;
  if (statement.parent !== file) return false;
  // A script's variables are globals, and a component's are seen by its template.
  if (!ts.isExternalModule(file) || !/\.[cm]?[jt]sx?$/.test(file.fileName)) return true;
  return findAll([file], ts.isIdentifier).some(
    ({ text, parent }) => text === node.name.getText() && (ts.isExportSpecifier(parent) || ts.isTypeQueryNode(parent)),
  );
}

/** For a function that is its result, with any type predicate. */
export function inferredTypeOf(checker: ts.TypeChecker, declaration: ts.Node): string {
  if (!isFunction(declaration)) {
    const place = ts.isExportAssignment(declaration) ? declaration.expression : declaration;
    return inAnyOrder(checker.typeToString(checker.getTypeAtLocation(place), undefined, IN_FULL));
  }
  const signature = checker.getSignatureFromDeclaration(declaration);
  return signature ? inAnyOrder(checker.signatureToString(signature, undefined, IN_FULL)) : "";
}
