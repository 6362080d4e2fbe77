// The inferred types through which an edit can reach code that is not checked with it.
import ts from "#typescript";
import { encloses, findAll, hasModifier, isFunction, isFunctionLiteral, walk } from "../syntax/nodes.js";
import { nodesAround } from "./witnesses.js";

const IN_FULL = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.InTypeAlias;

/** Two checkers list a union's members in different orders, so their words are compared without order. */
export function inAnyOrder(text: string): string {
  return (text.match(/[\w$]+|\S/g) ?? []).sort().join(" ");
}

/** The declarations whose types an edit must keep. */
export interface Inferred {
  readonly around: readonly ts.Node[];
  readonly variable: ts.VariableDeclaration | undefined;
}

/** Only those in `body`, if no type outside that can change. */
export function inferredAt(
  file: ts.SourceFile,
  range: ts.TextRange,
  variableName: string | undefined,
  body: ts.TextRange | undefined,
): Inferred {
  const variable = findAll(variableName ? nodesAround(file, range).slice(-1) : [], ts.isVariableDeclaration).find(
    ({ name }) => range.pos <= name.getStart() && name.end <= range.end && name.getText() === variableName,
  );
  return { around: declarationsAround(file, range).filter((node) => !body || encloses(body, node)), variable };
}

export function isInferred(variable: ts.VariableDeclaration | undefined): variable is ts.VariableDeclaration {
  return !!variable && !variable.type;
}

type Side = readonly [ts.TypeChecker, Inferred];

export function keepsTypes([oldChecker, old]: Side, [checker, now]: Side): boolean {
  const worded = (by: ts.TypeChecker, { around }: Inferred): string =>
    around
      .map((node) => inferredTypeOf(by, node))
      .sort()
      .join("\n");
  if (worded(checker, now) !== worded(oldChecker, old)) return false;
  if (!isInferred(now.variable) || !old.variable) return true;
  // `const xs = []` and `let x` have no type of their own to keep.
  return [inferredTypeOf(checker, now.variable), "any", inAnyOrder("any[]")].includes(
    inferredTypeOf(oldChecker, old.variable),
  );
}

/** The functions around a stretch of text, and the declarations that other files see and that it may feed. */
function declarationsAround(file: ts.SourceFile, range: ts.TextRange): ts.Node[] {
  const functions = nodesAround(file, range).filter(ts.isFunctionLike);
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
function inferredTypeOf(checker: ts.TypeChecker, declaration: ts.Node): string {
  if (!isFunction(declaration)) {
    const place = ts.isExportAssignment(declaration) ? declaration.expression : declaration;
    return inAnyOrder(checker.typeToString(checker.getTypeAtLocation(place), undefined, IN_FULL));
  }
  const signature = checker.getSignatureFromDeclaration(declaration);
  return signature ? inAnyOrder(checker.signatureToString(signature, undefined, IN_FULL)) : "";
}
