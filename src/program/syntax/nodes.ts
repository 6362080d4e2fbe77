import ts from "#typescript";
import { remember, weakly } from "../../support/memo.js";

const { SyntaxKind } = ts;

export type FunctionNode = (
  ts.FunctionDeclaration | ts.FunctionExpression | ts.ArrowFunction | ts.MethodDeclaration | ts.AccessorDeclaration
) & { readonly body: ts.ConciseBody };

export type Call = ts.CallExpression | ts.NewExpression;

export type Access = ts.PropertyAccessExpression | ts.ElementAccessExpression;

export function isFunction(node: ts.Node): node is FunctionNode {
  switch (node.kind) {
    case SyntaxKind.FunctionDeclaration:
    case SyntaxKind.FunctionExpression:
    case SyntaxKind.ArrowFunction:
    case SyntaxKind.MethodDeclaration:
    case SyntaxKind.GetAccessor:
    case SyntaxKind.SetAccessor:
      return (node as ts.FunctionLikeDeclaration).body !== undefined;
    default:
      return false;
  }
}

export function isFunctionLiteral(node: ts.Node): node is ts.ArrowFunction | ts.FunctionExpression {
  return node.kind === SyntaxKind.ArrowFunction || node.kind === SyntaxKind.FunctionExpression;
}

export function isAccess(node: ts.Node): node is Access {
  return node.kind === SyntaxKind.PropertyAccessExpression || node.kind === SyntaxKind.ElementAccessExpression;
}

export function isJsx(node: ts.Node): boolean {
  return ts.isJsxElement(node) || ts.isJsxSelfClosingElement(node) || ts.isJsxFragment(node);
}

export function isCall(node: ts.Node): node is Call {
  return ts.isCallExpression(node) || ts.isNewExpression(node);
}

/** The gap in `[, second]`, which the `tsgo` backend gives as a binding element with no name. */
export function isElision(node: ts.Node): node is ts.OmittedExpression {
  return ts.isOmittedExpression(node) || (ts.isBindingElement(node) && !node.name);
}

export function hasModifier(node: ts.Node, kind: ts.SyntaxKind): boolean {
  return (node as ts.HasModifiers).modifiers?.some((modifier) => modifier.kind === kind) ?? false;
}

export function isStatic(member: ts.Node): boolean {
  return hasModifier(member, SyntaxKind.StaticKeyword) || ts.isClassStaticBlockDeclaration(member);
}

export function isPrivate(member: ts.NamedDeclaration): boolean {
  return hasModifier(member, SyntaxKind.PrivateKeyword) || member.name?.kind === SyntaxKind.PrivateIdentifier;
}

/** The class, interface or literal that a member belongs to. */
export function ownerOf(member: ts.Node): ts.Node {
  return ts.isParameter(member) ? member.parent.parent : member.parent;
}

function isWrapper(node: ts.Node): node is ts.Expression & { readonly expression: ts.Expression } {
  switch (node.kind) {
    case SyntaxKind.ParenthesizedExpression:
    case SyntaxKind.AsExpression:
    case SyntaxKind.SatisfiesExpression:
    case SyntaxKind.NonNullExpression:
    case SyntaxKind.TypeAssertionExpression:
    case SyntaxKind.ExpressionWithTypeArguments:
      return true;
    default:
      return false;
  }
}

/** The expression inside parentheses and casts. */
export function unwrap(node: ts.Expression): ts.Expression {
  while (isWrapper(node)) node = node.expression;
  return node;
}

/** The `a` of `a.b[c]`. */
export function rootOf(expression: ts.Expression): ts.Expression {
  let root = unwrap(expression);
  while (isAccess(root)) root = unwrap(root.expression);
  return root;
}

/** The expression with the parentheses and casts around it. */
export function withWrappers(node: ts.Node): ts.Node {
  while (isWrapper(node.parent)) node = node.parent;
  return node;
}

export function isCallee(node: ts.Node): boolean {
  const outer = withWrappers(node);
  const { parent } = outer;
  if (ts.isTaggedTemplateExpression(parent)) return parent.tag === outer;
  return isCall(parent) && parent.expression === outer;
}

export function isArgument(node: ts.Node): boolean {
  const { parent } = withWrappers(node);
  return isCall(parent) && !isCallee(node);
}

/** For nodes of one file. */
export function encloses(outer: ts.TextRange, inner: ts.TextRange): boolean {
  return outer.pos <= inner.pos && inner.end <= outer.end;
}

export function isWithin(node: ts.Node, ancestor: ts.Node): boolean {
  return encloses(ancestor, node) && node.getSourceFile() === ancestor.getSourceFile();
}

/** The top-level one. */
export function statementAround(node: ts.Node): ts.Statement {
  while (!ts.isSourceFile(node.parent)) node = node.parent;
  return node as ts.Statement;
}

export function initializerOf(declaration: ts.Node): ts.Expression | undefined {
  if (ts.isExportAssignment(declaration)) return declaration.expression;
  if (ts.isShorthandPropertyAssignment(declaration)) return declaration.name;
  if (ts.isBinaryExpression(declaration)) return declaration.right;
  if (isAccess(declaration) && ts.isBinaryExpression(declaration.parent)) return declaration.parent.right;
  if (ts.isVariableDeclaration(declaration) || ts.isPropertyDeclaration(declaration)) return declaration.initializer;
  return ts.isPropertyAssignment(declaration) ? declaration.initializer : undefined;
}

/** Visits in source order, without recursion; `visit` returns false to skip a node's children. */
export function walk(root: ts.Node, visit: (node: ts.Node) => boolean | void): void {
  const pending = [root];
  const add = (child: ts.Node): void => {
    pending.push(child);
  };
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (visit(node) === false) continue;
    const first = pending.length;
    node.forEachChild(add);
    for (let low = first, high = pending.length - 1; low < high; low++, high--) {
      const swapped = pending[low];
      pending[low] = pending[high];
      pending[high] = swapped;
    }
  }
}

export function findAll<Found extends ts.Node>(
  roots: readonly ts.Node[],
  matches: (node: ts.Node) => node is Found,
): Found[] {
  const found: Found[] = [];
  for (const root of roots) walk(root, (node) => void (matches(node) && found.push(node)));
  return found;
}

/** In source order. The checks that search a whole file share this one walk. */
export const nodesOf = weakly((file: ts.SourceFile): readonly ts.Node[] => {
  const nodes: ts.Node[] = [];
  walk(file, (node) => void nodes.push(node));
  return nodes;
});

/** Whether `root` or a node below it matches, looking only inside those that `enters` allows. */
export function contains(
  root: ts.Node,
  matches: (node: ts.Node) => boolean,
  enters: (node: ts.Node) => boolean = () => true,
): boolean {
  let isFound = false;
  walk(root, (node) => !(isFound ||= matches(node)) && enters(node));
  return isFound;
}

const ids = new WeakMap<ts.Node, number>();
let nodesNumbered = 0;

/**
 * A number that tells nodes apart. It depends on the order of asking, so nothing may be sorted by it.
 * @assumePure it is only remembered
 */
export function idOf(node: ts.Node): number {
  return remember(ids, node, () => ++nodesNumbered);
}

/** Gives new nodes the numbers of the old, so that keys made of those outlive an edit. It fails if any has its own. */
export function inheritIds(successors: ReadonlyMap<ts.Node, ts.Node>): boolean {
  const inherited = new Map<ts.Node, number>();
  successors.forEach((node, old) => void (ids.has(old) && inherited.set(node, idOf(old))));
  if ([...inherited].some(([node, id]) => (ids.get(node) ?? id) !== id)) return false;
  for (const [node, id] of inherited) ids.set(node, id);
  return true;
}

export function compareNodes(a: ts.Node, b: ts.Node): number {
  const [fileA, fileB] = [a.getSourceFile().fileName, b.getSourceFile().fileName];
  if (fileA !== fileB) return fileA < fileB ? -1 : 1;
  return a.pos - b.pos || a.end - b.end;
}

/** Declared, with its code elsewhere. */
export function isAmbient(node: ts.Node): boolean {
  for (let current = node; !ts.isSourceFile(current); current = current.parent) {
    if (hasModifier(current, SyntaxKind.DeclareKeyword)) return true;
  }
  return node.getSourceFile().isDeclarationFile;
}

export function isJavaScript(node: ts.Node): boolean {
  return (node.flags & ts.NodeFlags.JavaScriptFile) !== 0;
}

export function isEquality({ operatorToken: { kind } }: ts.BinaryExpression): boolean {
  return kind >= SyntaxKind.EqualsEqualsToken && kind <= SyntaxKind.ExclamationEqualsEqualsToken;
}

export function hasCode(file: ts.SourceFile): boolean {
  return !file.isDeclarationFile && !file.fileName.endsWith(".json");
}
