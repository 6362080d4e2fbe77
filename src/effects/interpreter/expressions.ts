import ts from "#typescript";
import { Constants } from "../../program/resolve/constants.js";
import { Declarations } from "../../program/resolve/declarations.js";
import { literalChoices, looksNumeric } from "../../program/syntax/annotations.js";
import { ANY, ELEMENT, literalKey } from "../../program/syntax/keys.js";
import { hasModifier, initializerOf, isAccess, unwrap, withWrappers, type Access } from "../../program/syntax/nodes.js";
import { isDiscarded } from "../../program/syntax/values.js";
import {
  isAssignmentOperator,
  isConst,
  isWritten,
  storesRightSide,
  variableOf,
} from "../../program/syntax/variables.js";
import type { State } from "../heap/state.js";
import { edgeAt } from "../model/causes.js";
import { ALL_NEW, isSingle, NOTHING, union, unionOf, UNKNOWN, type Value } from "../model/values.js";
import { CallSyntax } from "./call-syntax.js";
import type { Calls } from "./calls/calls.js";
import { Literals } from "./literals.js";
import { Narrowing } from "./narrowing.js";
import { Patterns } from "./patterns.js";
import type { Run } from "./run.js";
import type { Statements } from "./statements.js";

const { SyntaxKind } = ts;

const NUMBER_METHODS = ["@@toPrimitive", "valueOf"];
const COMPARISONS = new Set([
  SyntaxKind.LessThanToken,
  SyntaxKind.LessThanEqualsToken,
  SyntaxKind.GreaterThanToken,
  SyntaxKind.GreaterThanEqualsToken,
]);

export class Expressions {
  readonly callSyntax: CallSyntax;
  readonly literals: Literals;
  readonly narrowing: Narrowing;
  readonly patterns: Patterns;

  constructor(
    private readonly run: Run,
    private readonly calls: Calls,
    readonly statements: Statements,
  ) {
    this.callSyntax = new CallSyntax(run, calls, this);
    this.literals = new Literals(run, calls, this);
    this.narrowing = new Narrowing(run);
    this.patterns = new Patterns(run, calls, this);
  }

  evaluate(expression: ts.Expression): Value {
    const node = unwrap(expression);
    const value = this.narrowing.at(node, this.#valueOf(node));
    this.run.spend(1 + value.length);
    this.run.recorder.observer?.value?.(node, value);
    return value;
  }

  #valueOf(node: ts.Expression): Value {
    const { names } = this.run;
    const { callSyntax, literals } = this;
    switch (node.kind) {
      case SyntaxKind.Identifier:
        return names.read(node as ts.Identifier);
      case SyntaxKind.ThisKeyword:
      case SyntaxKind.SuperKeyword:
        return names.readThis(node);
      case SyntaxKind.PropertyAccessExpression:
      case SyntaxKind.ElementAccessExpression:
        return this.#access(node as Access);
      case SyntaxKind.CallExpression:
        return isDiscarded(node) && !this.run.summary.isModel
          ? callSyntax.evaluateDropped(node as ts.CallExpression)
          : callSyntax.evaluate(node as ts.CallExpression);
      case SyntaxKind.NewExpression:
      case SyntaxKind.TaggedTemplateExpression:
        return callSyntax.evaluate(node as ts.CallExpression);
      case SyntaxKind.BinaryExpression:
        return this.#binary(node as ts.BinaryExpression);
      case SyntaxKind.ConditionalExpression:
        return this.#conditional(node as ts.ConditionalExpression);
      case SyntaxKind.ArrowFunction:
      case SyntaxKind.FunctionExpression:
        return names.closure(node);
      case SyntaxKind.ArrayLiteralExpression:
        return literals.array(node as ts.ArrayLiteralExpression);
      case SyntaxKind.ObjectLiteralExpression:
        return literals.object(node as ts.ObjectLiteralExpression);
      case SyntaxKind.RegularExpressionLiteral:
        return literals.regExp(node);
      case SyntaxKind.ClassExpression:
        return literals.class(node as ts.ClassExpression);
      case SyntaxKind.JsxElement:
      case SyntaxKind.JsxSelfClosingElement:
      case SyntaxKind.JsxFragment:
        return literals.jsx(node);
      case SyntaxKind.MetaProperty:
        return [this.run.allocate(node, "meta", ALL_NEW)];
      case SyntaxKind.AwaitExpression:
        return this.calls.protocols.await(this.evaluate((node as ts.AwaitExpression).expression), node);
      case SyntaxKind.YieldExpression:
        return this.#yield(node as ts.YieldExpression);
      default:
        this.#primitive(node);
        return NOTHING;
    }
  }

  /** Evaluates a condition, leaves the state in which it holds, and gives that in which it fails. */
  branch(condition: ts.Expression): State {
    const { store, summary } = this.run;
    const otherwise = this.#compare(condition);
    if (summary.isModel) return otherwise;
    const holding = store.state;
    store.state = otherwise;
    this.narrowing.assume(condition, false);
    const failing = store.state;
    store.state = holding;
    this.narrowing.assume(condition, true);
    return failing;
  }

  #compare(condition: ts.Expression): State {
    const { names, store } = this.run;
    const node = unwrap(condition);
    const operator = ts.isBinaryExpression(node) ? node.operatorToken.kind : undefined;
    if (operator !== SyntaxKind.EqualsEqualsEqualsToken && operator !== SyntaxKind.ExclamationEqualsEqualsToken) {
      this.evaluate(node);
      return store.state;
    }
    const sides = [(node as ts.BinaryExpression).left, (node as ts.BinaryExpression).right];
    const values = sides.map((side) => this.evaluate(side));
    const same = store.state;
    // Copy on write: past `if (next === prev) next = { ...prev }`, `next` is not `prev`.
    for (const [index, side] of sides.entries()) {
      const other = values[1 - index];
      if (ts.isIdentifier(side) && other.length === 1 && isSingle(other[0])) names.exclude(side, other);
    }
    if (operator === SyntaxKind.ExclamationEqualsEqualsToken) return same;
    const different = store.state;
    store.state = same;
    return different;
  }

  keyOf(access: Access): string {
    return ts.isPropertyAccessExpression(access) ? access.name.text : this.#computedKey(access.argumentExpression);
  }

  keyOfName(name: ts.PropertyName): string {
    if (!ts.isComputedPropertyName(name)) return name.text;
    const key = this.#computedKey(name.expression);
    // Under any key, a member such as `[Hash.symbol]() {}` would be taken for each of its neighbours.
    const node = unwrap(name.expression);
    const holder = key === ANY && ts.isPropertyAccessExpression(node) ? node.expression : undefined;
    const declaration = variableOf(holder)?.declaration;
    return (declaration && ts.isNamespaceImport(declaration) ? this.#constantKey(node) : undefined) ?? key;
  }

  #computedKey(expression: ts.Expression): string {
    const node = unwrap(expression);
    const literal = literalKey(node);
    if (literal !== undefined) return literal;
    if (this.run.summary.isModel) return ts.isIdentifier(node) && node.text === "i" ? ELEMENT : ANY;
    this.evaluate(node);
    if (looksNumeric(node) && this.calls.knownArguments.isParameter(node)) return ELEMENT;
    return this.#knownKey(node) ?? (looksNumeric(node) ? ELEMENT : ANY);
  }

  #knownKey(key: ts.Expression): string | undefined {
    const { analysis, types } = this.run;
    const { knownArguments } = this.calls;
    if (!knownArguments.isParameter(key))
      return variableOf(key) ? this.#constantKey(key) : analysis.get(Constants).valueOf(key)?.toString();
    // A summary for each key pays only where the entries are objects, which a table of messages has not.
    const lookup = withWrappers(key).parent;
    const type = ts.isElementAccessExpression(lookup) && !isWritten(lookup) ? types.of(lookup) : undefined;
    return type && !types.isPrimitive(type) ? knownArguments.valueOf(key, "key")?.toString() : undefined;
  }

  #constantKey(name: ts.Expression): string | undefined {
    const declaration = this.run.analysis.get(Declarations).ofExpression(name);
    const initializer = declaration && isConst(declaration) ? initializerOf(declaration) : undefined;
    if (!initializer) return undefined;
    const value = unwrap(initializer);
    const isSymbol = ts.isCallExpression(value) && /^Symbol(\.for)?$/.test(value.expression.getText());
    return isSymbol ? `@@${(declaration as ts.VariableDeclaration).name.getText()}` : literalKey(value);
  }

  #access(node: Access): Value {
    const holders = this.evaluate(node.expression);
    const key = this.keyOf(node);
    const choices = key === ANY ? literalChoices(node) : undefined;
    const value = choices
      ? unionOf(choices, (chosen) => this.calls.members.read(holders, chosen, node))
      : this.calls.members.read(holders, key, node);
    return this.run.shortcuts.recall(node) ?? value;
  }

  #yield(node: ts.YieldExpression): Value {
    const { exits, unit } = this.run;
    const operand = node.expression ? this.evaluate(node.expression) : NOTHING;
    const value = node.asteriskToken ? this.calls.protocols.elements(operand, "drain", node, node.expression) : operand;
    exits.yield(hasModifier(unit, SyntaxKind.AsyncKeyword) ? this.calls.protocols.await(value, node) : value);
    exits.keepExported(value);
    return [this.run.allocate(node, "sent", node.asteriskToken ? ALL_NEW : UNKNOWN)];
  }

  #conditional({ condition, whenTrue, whenFalse }: ts.ConditionalExpression): Value {
    const { store } = this.run;
    const otherwise = this.branch(condition);
    const outcome = this.calls.knownArguments.outcomeOf(condition);
    if (outcome === false) store.state = otherwise;
    if (outcome !== undefined) return this.evaluate(outcome ? whenTrue : whenFalse);
    const first = this.evaluate(whenTrue);
    const afterFirst = store.state;
    store.state = otherwise;
    const second = this.evaluate(whenFalse);
    store.state = store.join(afterFirst, store.state);
    return union(first, second);
  }

  #binary(node: ts.BinaryExpression): Value {
    const { store } = this.run;
    const { patterns } = this;
    const { protocols } = this.calls;
    const operator = node.operatorToken.kind;
    if (operator === SyntaxKind.EqualsToken) return patterns.assign(node.left, node, () => this.evaluate(node.right));
    if (storesRightSide(operator)) {
      const old = this.evaluate(node.left);
      return union(
        old,
        store.maybe(() => patterns.assign(node.left, node, () => this.evaluate(node.right))),
      );
    }
    const left = this.evaluate(node.left);
    if (operator === SyntaxKind.AmpersandAmpersandToken) {
      const isSkipped = this.calls.knownArguments.outcomeOf(node.left) === false;
      return isSkipped ? NOTHING : store.maybe(() => this.evaluate(node.right));
    }
    if (operator === SyntaxKind.BarBarToken || operator === SyntaxKind.QuestionQuestionToken) {
      return union(
        left,
        store.maybe(() => this.evaluate(node.right)),
      );
    }
    const right = this.evaluate(node.right);
    if (operator === SyntaxKind.CommaToken) return right;
    if (operator === SyntaxKind.PlusToken || operator === SyntaxKind.PlusEqualsToken) {
      protocols.use(left, "text", node.left, node.left);
      protocols.use(right, "text", node.right, node.right);
    }
    if (COMPARISONS.has(operator)) {
      protocols.callOwn(left, NUMBER_METHODS, node.left, node.left);
      protocols.callOwn(right, NUMBER_METHODS, node.right, node.right);
    }
    if (operator === SyntaxKind.InKeyword) this.run.recorder.readState(right, ANY, node);
    if (isAssignmentOperator(operator)) patterns.assign(node.left, node, () => NOTHING);
    return NOTHING;
  }

  /** Expressions whose value is a primitive, but whose parts may do something. */
  #primitive(node: ts.Expression): void {
    const { heap, recorder } = this.run;
    if (ts.isTemplateExpression(node)) {
      for (const { expression } of node.templateSpans)
        this.calls.protocols.use(this.evaluate(expression), "text", expression, expression);
    } else if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) {
      const operand = this.evaluate(node.operand);
      if (node.operator !== SyntaxKind.ExclamationToken)
        this.calls.protocols.callOwn(operand, NUMBER_METHODS, node, node.operand);
      const isUpdate = node.operator === SyntaxKind.PlusPlusToken || node.operator === SyntaxKind.MinusMinusToken;
      if (isUpdate) this.patterns.assign(node.operand, node, () => NOTHING);
    } else if (ts.isDeleteExpression(node)) {
      const target = unwrap(node.expression);
      if (!isAccess(target)) return;
      const holders = this.evaluate(target.expression);
      const key = this.keyOf(target);
      recorder.mutate(holders, key, edgeAt(node));
      heap.write(holders, key, NOTHING, ts.isOptionalChain(target));
    } else if (ts.isVoidExpression(node) || ts.isTypeOfExpression(node)) {
      // `typeof window` asks whether a global exists, which never changes.
      const isProbe = ts.isIdentifier(node.expression) && !variableOf(node.expression);
      if (!isProbe) this.evaluate(node.expression);
    }
  }
}
