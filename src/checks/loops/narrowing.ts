// What the compiler knows of a value depends on where the code stands, and on how it names the value.
import ts from "#typescript";
import type { Analysis } from "../../program/analysis.js";
import { Types } from "../../program/resolve/types.js";
import { lastName } from "../../program/syntax/names.js";
import { encloses, findAll, isAccess, isEquality, isFunction } from "../../program/syntax/nodes.js";
import { loopAround } from "../../program/syntax/statements.js";
import { unitAround } from "../../program/syntax/units.js";
import {
  isAssignmentTarget,
  isConst,
  isReassigned,
  referencesTo,
  rootDeclaration,
  variableOf,
  type Variable,
} from "../../program/syntax/variables.js";
import { isEmptyArray } from "./accumulator.js";
import { codeOfCondition, type Condition } from "./body.js";
import { elementVariable, isDeclaredIn, isElement, type Iteration, type Loop } from "./iteration.js";
import { isAny, isTypeScriptAtLeast, LoopTypes } from "./loop-types.js";
import {
  isConstant,
  isSamePath,
  isUndefined,
  mentionsOf,
  pathsIn,
  refersTo,
  skipAssertions,
  skipParentheses,
  stepsOf,
} from "./references.js";
import { keywordOf } from "./statements.js";

const { SyntaxKind, TypeFlags } = ts;

/** Whether code of a loop relies on a narrowing from outside it that does not reach into a callback. */
export function losesNarrowing(analysis: Analysis, loop: Loop, code: readonly ts.Node[]): boolean {
  const types = analysis.get(LoopTypes);
  let outside: ts.Expression[] | undefined;
  return pathsIn(code).some((path) => {
    const [root] = stepsOf(path);
    if (ts.isIdentifier(root) && isDeclaredIn(root, loop)) return false;
    if (ts.isIdentifier(path)) {
      const variable = variableOf(path);
      if (variable && isEvolving(variable)) return !isAny(types.of(path));
      if (isUndefined(path) || (variable && staysNarrowed(variable, loop))) return false;
      return isNarrower(types, types.of(path), types.declaredTypeOf(path));
    }
    outside ??= pathsIn([unitAround(loop)]).filter((other) => other.end <= loop.statement.pos);
    const first = outside.find((other) => isSamePath(other, path));
    if (!first) return false;
    const declared = ts.isPropertyAccessExpression(path) ? types.declaredTypeOf(path.name) : types.of(first);
    return isNarrower(types, types.of(path), declared);
  });
}

function isNarrower(types: LoopTypes, type: ts.Type | undefined, declared: ts.Type | undefined): boolean {
  if (!declared || type === declared) return false;
  return isAny(declared) ? !isAny(type) : !types.isAssignable(declared, type);
}

/** `let x;` and `const xs = []` take their types from what is assigned later. */
export function isEvolving({ declaration }: Variable): boolean {
  if (!ts.isVariableDeclaration(declaration) || declaration.type || !ts.isVariableStatement(declaration.parent.parent))
    return false;
  const value = declaration.initializer;
  if (value && ts.isArrayLiteralExpression(value)) return isEmptyArray(value);
  return !isConst(declaration) && (!value || value.kind === SyntaxKind.NullKeyword || isUndefined(value));
}

/** A constant stays narrowed in a callback, and so does a parameter or a local `let` after its last assignment. */
function staysNarrowed(variable: Variable, loop: Loop): boolean {
  if (isConst(variable.declaration)) return true;
  const root = rootDeclaration(variable.declaration);
  const isLet =
    ts.isVariableDeclaration(root) && ts.isVariableDeclarationList(root.parent) && keywordOf(root.parent) === "let";
  if (!ts.isParameter(root) && !(isLet && !variable.isModuleLevel)) return false;
  const around = ts.findAncestor(
    loop,
    ({ parent }) => encloses(parent, root) || (ts.isBlock(parent) && parent.parent === variable.owner),
  );
  return referencesTo(variable)
    .filter(isAssignmentTarget)
    .every((write) => unitAround(write) === variable.owner && write.end <= (around ?? loop).pos);
}

/** The paths in `code` that `condition` narrows. */
export function narrowedBy(analysis: Analysis, condition: Condition, code: readonly ts.Node[]): ts.Expression[] {
  const types = analysis.get(LoopTypes);
  const tested = pathsIn(codeOfCondition(condition));
  return pathsIn(code).filter((path) => {
    const first = tested.find((other) => isSamePath(other, path));
    return first !== undefined && isNarrower(types, types.of(path), types.of(first));
  });
}

/** Whether the compiler is sure to infer a type predicate from the condition, so that `filter` and `find` narrow. */
export function infersPredicate(analysis: Analysis, iteration: Iteration, condition: Condition): boolean {
  const element = elementVariable(iteration);
  if (!isTypeScriptAtLeast(5, 5) || !element || condition.declarations.length > 0 || condition.tests.length > 1)
    return false;
  const types = analysis.get(Types);
  const declared = types.of(iteration.binding as ts.Node);
  const members = declared?.isUnion() ? declared.types : declared ? [declared] : [];
  if (!declared || declared.flags & TypeFlags.Boolean) return false;
  if (members.some(({ flags }) => flags & (TypeFlags.Instantiable | TypeFlags.Any))) return false;
  const test = skipParentheses(condition.tests[0].expression);
  if (selectsType(analysis, test, element, condition.tests[0].isNegated)) return true;
  if (!declared.isUnion()) return false;
  if (!ts.isBinaryExpression(test) || !isEquality(test) || !isConstant(test.right)) return false;
  const subject = skipParentheses(test.left);
  if (ts.isTypeOfExpression(subject))
    return refersTo(subject.expression, element) && /^.(string|number|bigint|undefined).$/.test(test.right.getText());
  if (refersTo(subject, element)) return test.right.kind === SyntaxKind.NullKeyword || isUndefined(test.right);
  if (!ts.isPropertyAccessExpression(subject) || !refersTo(subject.expression, element)) return false;
  return declared.types.every((member) => {
    const tag = types.property(member, subject.name.text);
    return ((tag && types.ofSymbol(tag)?.flags) ?? 0) & TypeFlags.Unit;
  });
}

/** A test that every value of the type it narrows to would pass. Its opposite need not be such a test. */
function selectsType(analysis: Analysis, test: ts.Expression, element: Variable, isNegated: boolean): boolean {
  const types = analysis.get(Types);
  if (ts.isPrefixUnaryExpression(test) && test.operator === SyntaxKind.ExclamationToken)
    return selectsType(analysis, skipParentheses(test.operand), element, !isNegated);
  if (ts.isCallExpression(test)) {
    if (isNegated || ts.isOptionalChain(test) || test.arguments.length !== 1) return false;
    return refersTo(test.arguments[0], element) && types.predicateOf(test)?.kind === ts.TypePredicateKind.Identifier;
  }
  if (!ts.isBinaryExpression(test)) return false;
  const { left, operatorToken, right } = test;
  if (operatorToken.kind === SyntaxKind.InstanceOfKeyword)
    return !isNegated && refersTo(left, element) && !types.property(types.of(right), "@@hasInstance");
  const operator = isNegated ? SyntaxKind.ExclamationEqualsEqualsToken : SyntaxKind.EqualsEqualsEqualsToken;
  const isOfElement = ts.isTypeOfExpression(left) && refersTo(left.expression, element);
  return operatorToken.kind === operator && isOfElement && /^.(string|number|bigint|boolean).$/.test(right.getText());
}

/**
 * Tests do not narrow `xs[i]`, but do narrow the name that takes its place. That breaks a later comparison or cast
 * that no longer overlaps, a `let` that is now too narrow, and a member of what is now `never`.
 */
export function gainsNarrowing(analysis: Analysis, iteration: Iteration): boolean {
  const types = analysis.get(LoopTypes);
  const { reads, opening, statements } = iteration;
  const element = elementVariable(iteration);
  const startsLet = (node: ts.Node): boolean =>
    ts.isVariableDeclaration(node.parent) && !node.parent.type && !isConst(node.parent);
  if (types.checksIndexes) {
    const initializer = opening?.declarationList.declarations[0].initializer;
    const isWidened = initializer && ts.isElementAccessExpression(initializer) && element && isReassigned(element);
    if (isWidened || reads.some((read) => ts.isElementAccessExpression(read) && startsLet(read))) return true;
  }
  if (reads.length === 0) return false;
  const uses = findAll(
    statements,
    (node): node is ts.Expression =>
      ts.isExpression(node) && !ts.isParenthesizedExpression(node) && isElement(iteration, node),
  ).map(outermostMember);
  return uses.some((tested, position) => {
    const test = testOn(analysis, tested);
    const type = types.of(tested);
    if (
      !test ||
      (test === "value" &&
        !((type?.flags ?? 0) & (TypeFlags.Union | TypeFlags.Unit | TypeFlags.Unknown | TypeFlags.Instantiable)))
    )
      return false;
    const depth = stepsOf(tested).length;
    // An assignment narrows its own property alone, where a comparison may narrow the whole element.
    const assigned = ts.isPropertyAccessExpression(tested) && isAssignmentTarget(tested) ? tested.name.text : undefined;
    const maySelect = (step: ts.Expression): boolean =>
      ts.isPropertyAccessExpression(step)
        ? step.name.text === assigned
        : ts.isElementAccessExpression(step) && !reads.some((read) => encloses(read, step));
    return uses.slice(position + 1).some((later) => {
      if (ts.isSwitchStatement(tested.parent)) return true;
      if (assigned !== undefined && !stepsOf(later).some(maySelect)) return false;
      const isExacting =
        testOn(analysis, later) === "value" || ts.isAssertionExpression(later.parent) || startsLet(later);
      return isExacting || (test === "type" && (isAny(type) || stepsOf(later).length > depth));
    });
  });
}

function outermostMember(node: ts.Expression): ts.Expression {
  const { parent } = node;
  const continues =
    ts.isParenthesizedExpression(parent) ||
    ts.isNonNullExpression(parent) ||
    (isAccess(parent) && parent.expression === node);
  return continues ? outermostMember(parent) : node;
}

function testOn(analysis: Analysis, node: ts.Expression): "type" | "value" | undefined {
  const { parent } = node;
  if (ts.isTypeOfExpression(parent)) return "type";
  if (ts.isSwitchStatement(parent)) return "value";
  if (ts.isBinaryExpression(parent)) {
    const operator = parent.operatorToken.kind;
    if (operator === SyntaxKind.InstanceOfKeyword || operator === SyntaxKind.InKeyword) return "type";
    return isEquality(parent) || (parent.left === node && isAssignmentTarget(node)) ? "value" : undefined;
  }
  return ts.isCallExpression(parent) && analysis.get(Types).predicateOf(parent) ? "type" : undefined;
}

/** Whether the type of `code` depends on a variable that an outer loop assigns, maybe from this loop's own result. */
export function mayFeedItself(analysis: Analysis, loop: Loop, code: readonly ts.Node[]): boolean {
  const outer = loopAround(loop);
  if (!outer) return false;
  const types = analysis.get(LoopTypes);
  return pathsIn(code).some((path) => {
    if (!mentionsOf(path, [outer]).some(isAssignmentTarget)) return false;
    const step = skipAssertions(path);
    const declared = types.declaredTypeOf(lastName(step));
    return isAny(declared) || !!declared?.isUnion();
  });
}

/** Whether the code calls back into the function around the loop, and no written return type breaks the circle. */
export function isInferredFromItself(analysis: Analysis, loop: Loop, code: readonly ts.Node[]): boolean {
  const own = unitAround(loop);
  if (!isFunction(own) || own.type) return false;
  const types = analysis.get(Types);
  const reached = new Set(code);
  for (const node of reached) {
    for (const name of findAll([node], ts.isMemberName)) {
      for (const declaration of types.symbolAt(name)?.declarations ?? []) {
        const { type, initializer } = declaration as Partial<ts.VariableDeclaration>;
        const inferred = initializer ?? declaration;
        if (inferred === own && name.parent !== own) return true;
        if (!type && isFunction(inferred) && !inferred.type) reached.add(inferred.body);
      }
    }
  }
  return false;
}
