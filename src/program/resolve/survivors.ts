// Hand-written deep copies often put a value in place first, and replace it if it turns out to be an object.
import ts from "#typescript";
import { spellingOf } from "../syntax/names.js";
import { contains, findAll, isFunctionLiteral, unwrap } from "../syntax/nodes.js";
import { statementsOf } from "../syntax/statements.js";
import { assignedTo, calledName, receiverOf } from "../syntax/values.js";
import { Kind, type Kinds, type KindSet } from "./kinds.js";

/** A loop over all the keys of an object, which assigns to `copy[key]`. */
export interface KeyLoop {
  readonly source: ts.Identifier;
  readonly copy: ts.Identifier;
  readonly place: ts.ElementAccessExpression;
  /** The other spellings of what the place holds. */
  readonly aliases: readonly string[];
  readonly body: readonly ts.Statement[];
}

/** The kinds of value that `statements` may leave in `place`. `aliases` spell the same value. */
export function survivingKinds(
  kinds: Kinds,
  statements: readonly ts.Statement[],
  place: ts.ElementAccessExpression,
  aliases: readonly string[],
): KindSet {
  const [text, holder] = [spellingOf(place), spellingOf(place.expression)];
  if (text === undefined) return Kind.All;
  const shown = (test: ts.Expression, outcome: boolean): KindSet =>
    [text, ...aliases].reduce<KindSet>((all, subject) => all & kinds.shownBy({ test, outcome }, subject), Kind.All);
  let kept = 0;
  const after = (held: KindSet, statement: ts.Statement): KindSet => {
    if (ts.isIfStatement(statement)) {
      const { expression, thenStatement, elseStatement } = statement;
      const [holds, fails] = [held & shown(expression, true), held & shown(expression, false)];
      return after(holds, thenStatement) | (elseStatement ? after(fails, elseStatement) : fails);
    }
    if (ts.isBlock(statement)) return statement.statements.reduce(after, held);
    if (ts.isExpressionStatement(statement) && isAssignmentTo(statement.expression, text)) return 0;
    // Past a jump, or another use of the holder, a replacement comes too late.
    if (!contains(statement, (node) => isJump(node) || spellingOf(node) === holder)) return held;
    kept |= held;
    return 0;
  };
  const atEnd = statements.reduce(after, Kind.All);
  return kept | atEnd;
}

/** For `for…in`, and for `for…of` and `forEach` over `Object.keys` or `Object.entries`. */
export function keyLoopIn(statement: ts.Node): KeyLoop | undefined {
  const { over, item, body } = loopPartsOf(statement) ?? {};
  if (!over || !item || !body) return undefined;
  const lister = ts.isCallExpression(over) && spellingOf(over.expression);
  const isListed = lister === "Object.keys" || lister === "Object.entries";
  const source = ts.isForInStatement(statement)
    ? over
    : isListed
      ? (over as ts.CallExpression).arguments[0]
      : undefined;
  const names = ts.isArrayBindingPattern(item) ? item.elements.map((part) => (part as ts.BindingElement).name) : [item];
  const [key, ...values] = names.map((name) => (name && spellingOf(name)) ?? "");
  const place = findAll([body], ts.isElementAccessExpression).find(
    (access) => spellingOf(access.argumentExpression) === key && assignedTo(access).length > 0,
  );
  if (!source || !place || contains(body, (node) => ts.isBreakStatement(node))) return undefined;
  const [from, copy] = [unwrap(source), unwrap(place.expression)];
  if (!ts.isIdentifier(from) || !ts.isIdentifier(copy)) return undefined;
  return { source: from, copy, place, aliases: [`${from.text}[${key}]`, ...values], body: statementsOf(body) };
}

function loopPartsOf(node: ts.Node): { over?: ts.Expression; item?: ts.BindingName; body?: ts.Statement } | undefined {
  if (ts.isForInStatement(node) || ts.isForOfStatement(node)) {
    const item = ts.isVariableDeclarationList(node.initializer) ? node.initializer.declarations[0]?.name : undefined;
    return { over: unwrap(node.expression), item, body: node.statement };
  }
  const call = ts.isExpressionStatement(node) ? node.expression : undefined;
  if (!call || !ts.isCallExpression(call) || calledName(call) !== "forEach") return undefined;
  const [callback, over] = [call.arguments[0], receiverOf(call)];
  if (!over || !callback || !isFunctionLiteral(callback) || !ts.isBlock(callback.body)) return undefined;
  return { over: unwrap(over), item: callback.parameters[0]?.name, body: callback.body };
}

function isAssignmentTo(node: ts.Expression, place: string): boolean {
  return (
    ts.isBinaryExpression(node) &&
    node.operatorToken.kind === ts.SyntaxKind.EqualsToken &&
    spellingOf(node.left) === place
  );
}

function isJump(node: ts.Node): boolean {
  return ts.isBreakOrContinueStatement(node) || ts.isReturnStatement(node) || ts.isThrowStatement(node);
}
