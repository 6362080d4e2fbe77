// What kind of value an expression has, by its type or by the tests that the code has made of it.
import ts from "#typescript";
import { Service } from "../analysis.js";
import { Memory } from "../edits/memory.js";
import { comparisonIn, type Condition } from "../syntax/conditions.js";
import { lastName, nameText, spellingOf } from "../syntax/names.js";
import { initializerOf, isFunction, unwrap } from "../syntax/nodes.js";
import { statementsOf } from "../syntax/statements.js";
import { fixedUnit, isConst, variableOf } from "../syntax/variables.js";
import { Declarations } from "./declarations.js";
import { declarationsOf, Types } from "./types.js";

const { SyntaxKind } = ts;

/** A set of kinds, as bits. */
export type KindSet = number;

export const Kind = { Primitive: 1, Function: 2, Array: 4, Plain: 8, Instance: 16, BuiltIn: 32, All: 63 } as const;

/** What a value may be where a test of it holds, and where it fails. */
type Split = readonly [holds: KindSet, fails: KindSet];

const exactly = (kinds: KindSet): Split => [kinds, Kind.All & ~kinds];
const NO_NEWS: Split = [Kind.All, Kind.All];
const NO_OBJECT = Kind.Primitive | Kind.Function;

/** Tests whose code is in a library, or is too long to read. */
const TESTS_BY_NAME: ReadonlyMap<string | undefined, Split> = new Map([
  ["isArray", exactly(Kind.Array)],
  ["isPlainObject", exactly(Kind.Plain)],
  ["isObjectLike", [Kind.All, NO_OBJECT]],
  ["isObject", [Kind.All, NO_OBJECT | Kind.Array | Kind.BuiltIn]],
]);

/** By what `Object.prototype.toString` gives. Any other tag is that of a built-in. */
const TESTS_BY_TAG: ReadonlyMap<string, Split> = new Map([
  ["[object Object]", exactly(Kind.Plain | Kind.Instance)],
  ["[object Array]", exactly(Kind.Array)],
]);

/** How many helpers and constants deep a test is followed. */
const MOST_HOPS = 3;

export class Kinds extends Service {
  readonly #types = this.analysis.get(Types);

  /** The kinds that a type names. One that allows anything, such as `any`, names none. */
  ofType(type: ts.Type | undefined): KindSet {
    return this.#types.alternatives(type).reduce((kinds, member) => kinds | this.#ofMember(member), 0);
  }

  /** What a condition leaves possible of the value that is spelled `subject`. */
  shownBy({ test, outcome, among }: Condition, subject: string): KindSet {
    if (!among) return this.#split(test, subject, MOST_HOPS)[outcome ? 0 : 1];
    const splits = among.map((label) => splitByEquality(test, label, subject));
    return outcome
      ? splits.reduce((kinds, [holds]) => kinds | holds, 0)
      : splits.reduce<KindSet>((kinds, [, fails]) => kinds & fails, Kind.All);
  }

  #ofMember(type: ts.Type): KindSet {
    const types = this.#types;
    if (types.isPrimitive(type)) return Kind.Primitive;
    if (!(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) return 0;
    if (types.mayBeFunction(type)) return Kind.Function;
    if (types.ask((checker) => checker.isArrayLikeType(type))) return Kind.Array;
    const hasConstructor = (type.getSymbol()?.flags ?? 0) & (ts.SymbolFlags.Class | ts.SymbolFlags.Variable);
    if (!hasConstructor) return Kind.Plain;
    const isOwn = declarationsOf(type).every((declaration) => !declaration.getSourceFile().isDeclarationFile);
    return isOwn ? Kind.Instance : Kind.Instance | Kind.BuiltIn;
  }

  #split(expression: ts.Expression, subject: string, hops: number): Split {
    const test = unwrap(expression);
    if (spellingOf(test) === subject) return [Kind.All, Kind.Primitive];
    if (ts.isPrefixUnaryExpression(test) && test.operator === SyntaxKind.ExclamationToken)
      return negated(this.#split(test.operand, subject, hops));
    if (ts.isCallExpression(test)) return this.#splitByCall(test, subject, hops);
    if (!ts.isBinaryExpression(test)) return NO_NEWS;
    const comparison = comparisonIn(test);
    if (comparison) {
      const { left, right, isEqual } = comparison;
      const [one, other] = [splitByEquality(left, right, subject), splitByEquality(right, left, subject)];
      const split = one === NO_NEWS ? other : one;
      return isEqual ? split : negated(split);
    }
    const operator = test.operatorToken.kind;
    if (operator === SyntaxKind.InstanceOfKeyword)
      return spellingOf(test.left) === subject ? splitByClass(nameText(test.right)) : NO_NEWS;
    if (operator !== SyntaxKind.AmpersandAmpersandToken && operator !== SyntaxKind.BarBarToken) return NO_NEWS;
    const [left, right] = [this.#split(test.left, subject, hops), this.#split(test.right, subject, hops)];
    return operator === SyntaxKind.BarBarToken ? negated(both(negated(left), negated(right))) : both(left, right);
  }

  /** A helper such as `isRecord(x)` shows what the one expression that it returns does. */
  #splitByCall({ expression, arguments: given }: ts.CallExpression, subject: string, hops: number): Split {
    if (given.length !== 1 || spellingOf(given[0]) !== subject) return NO_NEWS;
    const isNamed = hops > 0 && ts.isIdentifier(expression);
    const declaration = isNamed ? this.analysis.get(Declarations).of(expression) : undefined;
    if (declaration) this.analysis.get(Memory).dependOn(declaration);
    const code = declaration && fixedUnit(declaration);
    const helper = code && isFunction(code) ? code : undefined;
    const [test, parameter] = [helper && onlyExpressionOf(helper.body), nameText(helper?.parameters[0]?.name)];
    if (test && parameter !== undefined) return this.#split(test, parameter, hops - 1);
    return TESTS_BY_NAME.get(nameText(lastName(expression))) ?? NO_NEWS;
  }
}

function negated([holds, fails]: Split): Split {
  return [fails, holds];
}

function both(first: Split, second: Split): Split {
  return [first[0] & second[0], first[1] | (first[0] & second[1])];
}

function onlyExpressionOf(body: ts.ConciseBody): ts.Expression | undefined {
  if (!ts.isBlock(body)) return body;
  const [first] = statementsOf(body);
  return first && ts.isReturnStatement(first) ? first.expression : undefined;
}

function splitByClass(name: string | undefined): Split {
  // An object with no prototype fails this test too, so failing it does not prove a primitive.
  if (name === "Object") return [Kind.All, NO_OBJECT];
  return name === "Array" ? exactly(Kind.Array) : [Kind.Function | Kind.Instance | Kind.BuiltIn, Kind.All];
}

function splitByEquality(given: ts.Expression, expected: ts.Expression, subject: string): Split {
  const value = unwrap(expected);
  if (spellingOf(given) === subject)
    return value.kind === SyntaxKind.NullKeyword || spellingOf(value) === "undefined"
      ? [Kind.Primitive, Kind.All]
      : NO_NEWS;
  const probe = constantValueOf(given);
  const isAbout = (part: ts.Expression | undefined): boolean => part !== undefined && spellingOf(part) === subject;
  if (ts.isTypeOfExpression(probe) && isAbout(probe.expression) && ts.isStringLiteralLike(value)) {
    if (value.text === "object") return [Kind.All & ~Kind.Function, NO_OBJECT];
    return value.text === "function" ? exactly(Kind.Function) : [Kind.Primitive, Kind.All];
  }
  if (ts.isPropertyAccessExpression(probe) && probe.name.text === "constructor" && isAbout(probe.expression))
    return spellingOf(value) === "Object" ? exactly(Kind.Plain) : splitByClass(nameText(value));
  if (!ts.isCallExpression(probe) || !isAbout(probe.arguments[0])) return NO_NEWS;
  const callee = spellingOf(probe.expression) ?? "";
  if (/\btoString\.call$/.test(callee) && ts.isStringLiteralLike(value))
    return TESTS_BY_TAG.get(value.text) ?? [Kind.All & ~Kind.Plain & ~Kind.Array, Kind.All];
  if (callee === "Object" && isAbout(value)) return [Kind.All, Kind.Primitive];
  return callee === "Object.getPrototypeOf" && spellingOf(value) === "Object.prototype" ? exactly(Kind.Plain) : NO_NEWS;
}

/** Sees through `const type = typeof value`. */
function constantValueOf(expression: ts.Expression): ts.Expression {
  const node = unwrap(expression);
  const declaration = variableOf(node)?.declaration;
  const initializer = declaration && isConst(declaration) ? initializerOf(declaration) : undefined;
  return initializer ? unwrap(initializer) : node;
}
