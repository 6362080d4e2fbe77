import ts from "#typescript";
import { encloses, findAll, hasModifier, unwrap } from "../../program/syntax/nodes.js";
import { loopAround } from "../../program/syntax/statements.js";
import { isAssignmentTarget, referencesTo, variableOf, type Variable } from "../../program/syntax/variables.js";
import type { Loop } from "./iteration.js";
import { closuresAround, skipParentheses } from "./references.js";
import { keywordOf, statementDeclaring, type Keyword } from "./statements.js";

/** A variable that a loop fills, and that nothing else can see until the loop is over. */
export interface Accumulator {
  readonly variable: Variable;
  readonly statement: ts.VariableStatement;
  readonly declaration: ts.VariableDeclaration;
  readonly usesInLoop: readonly ts.Identifier[];
  readonly laterUses: readonly ts.Identifier[];
  /** Whether a later loop goes on with it. Rewriting the one would make twins look unlike, or nest them. */
  readonly isContinued: boolean;
  /** The keyword that it needs once the loop is gone. */
  readonly keyword: Keyword;
}

export function accumulatorAt(target: ts.Expression, loop: Loop): Accumulator | undefined {
  const variable = variableOf(target);
  const statement = variable && statementDeclaring(variable, loop);
  if (!variable || !statement || hasModifier(statement, ts.SyntaxKind.DeclareKeyword)) return undefined;
  const declared = keywordOf(statement.declarationList);
  const [declaration] = statement.declarationList.declarations;
  const uses = referencesTo(variable);
  const laterUses = uses.filter((use) => !encloses(loop, use));
  if (declared === "using" || declaration.exclamationToken) return undefined;
  if (laterUses.some((use) => mayRunBeforeEnd(use, loop, new Set()))) return undefined;
  if (declared === "var" && !isLikeLet(variable, laterUses, loop)) return undefined;
  const isPublic =
    variable.isModuleLevel &&
    (hasModifier(statement, ts.SyntaxKind.ExportKeyword) || !isPlainModule(loop.getSourceFile()));
  const keyword = isPublic || laterUses.some(isAssignmentTarget) ? declared : "const";
  const usesInLoop = uses.filter((use) => encloses(loop, use));
  const isContinued = laterUses.some((use) => addsTo(use) && loopAround(use) !== loopAround(loop));
  return { variable, statement, declaration, usesInLoop, laterUses, isContinued, keyword };
}

function addsTo(use: ts.Identifier): boolean {
  const { parent } = use;
  return isAssignmentTarget(use) || (ts.isPropertyAccessExpression(parent) && parent.name.text === "push");
}

function isPlainModule(file: ts.SourceFile): boolean {
  return ts.isExternalModule(file) && /\.[cm]?[jt]sx?$/.test(file.fileName);
}

/** A function declaration is hoisted, so the loop can reach a use that stands after it. */
function mayRunBeforeEnd(use: ts.Identifier, loop: Loop, seen: ReadonlySet<ts.Node>): boolean {
  if (ts.isExportSpecifier(use.parent)) return false;
  if (use.pos < loop.end || !encloses(loop.parent, use)) return true;
  const outermost = closuresAround(use, loop.parent).at(-1);
  if (!outermost || !ts.isFunctionDeclaration(outermost) || !outermost.name || seen.has(outermost)) return false;
  const hoisted = variableOf(outermost.name);
  // Past a few hops the answer is "it may", which keeps a web of functions from being searched path by path.
  if (!hoisted || seen.size > 2) return true;
  return referencesTo(hoisted).some((call) => mayRunBeforeEnd(call, loop, new Set([...seen, outermost])));
}

function isLikeLet(variable: Variable, laterUses: readonly ts.Identifier[], loop: Loop): boolean {
  const namesakes = findAll([variable.owner], ts.isIdentifier).filter((name) => {
    const { parent } = name;
    const isDeclared =
      (ts.isVariableDeclaration(parent) || ts.isParameter(parent) || ts.isBindingElement(parent)) &&
      parent.name === name;
    return isDeclared && name.text === variable.name && variableOf(name) === variable;
  });
  const isShared = laterUses.some((use) => closuresAround(use, loop.parent).length > 0);
  return namesakes.length === 1 && !isShared;
}

/** The arguments of `new Array(…)` or `Array(…)`. */
export function arrayConstructorArguments(node: ts.Expression): readonly ts.Expression[] | undefined {
  if (!ts.isNewExpression(node) && !ts.isCallExpression(node)) return undefined;
  const callee = node.expression;
  return ts.isIdentifier(callee) && callee.text === "Array" && !variableOf(callee) ? (node.arguments ?? []) : undefined;
}

export function isEmptyArray(initializer: ts.Expression | undefined): boolean {
  const node = initializer && unwrap(initializer);
  if (!node) return false;
  return (ts.isArrayLiteralExpression(node) ? node.elements : arrayConstructorArguments(node))?.length === 0;
}

/** A type to write on a declaration: as it stands in the source, an array of that, or a primitive's name. */
export type Annotation = { readonly node: ts.TypeNode; readonly isElement?: boolean } | string;

/** The type that the source gives an array: `: T[]`, `[] as T[]` or `new Array<T>()`. */
export function writtenArrayType({ type, initializer }: ts.VariableDeclaration): Annotation | undefined {
  if (type) return { node: type };
  const value = initializer && skipParentheses(initializer);
  if (value && ts.isAssertionExpression(value)) return { node: value.type };
  const element = value && (ts.isNewExpression(value) || ts.isCallExpression(value)) && value.typeArguments?.[0];
  return element ? { node: element, isElement: true } : undefined;
}
