import ts from "#typescript";
import { Service } from "../../../program/analysis.js";
import { Types } from "../../../program/resolve/types.js";
import { indexOf } from "../../../program/syntax/file-index.js";
import { isAccess, unwrap, withWrappers } from "../../../program/syntax/nodes.js";
import { variableOf } from "../../../program/syntax/variables.js";
import { remember } from "../../../support/memo.js";
import { DeclaredTypes } from "../declared-types.js";
import { isTested } from "./branch-tests.js";

/** A call that narrows `subject` by comparing its type with `target`. */
export interface GuardCall {
  readonly subject: ts.Expression;
  readonly target: ts.Type;
}

/** The calls of type guards and assertion functions, whoever declares them. */
export class Guards extends Service {
  readonly #types = this.analysis.get(Types);
  readonly #calls = new Map<ts.SourceFile, readonly GuardCall[]>();

  callsIn(file: ts.SourceFile): readonly GuardCall[] {
    return remember(this.#calls, file, () =>
      [...indexOf(file).calls.values()].flat().flatMap((call) => (ts.isCallExpression(call) && this.of(call)) || []),
    );
  }

  of(call: ts.CallExpression): GuardCall | undefined {
    const receiver = isAccess(call.expression) ? call.expression.expression : undefined;
    const operands = call.arguments.length > 0 || !receiver ? call.arguments : [receiver];
    if (!mayNarrow(call) || !operands.some(isNarrowable) || !this.#mayBeGuard(call)) return undefined;
    const predicate = this.#types.predicateOf(call);
    if (!predicate?.type) return undefined;
    const subject = predicate.parameterIndex === undefined ? receiver : call.arguments[predicate.parameterIndex];
    return subject && { subject, target: predicate.type };
  }

  /** Resolving a call checks its arguments, so the callee's declaration is asked first. */
  #mayBeGuard(call: ts.CallExpression): boolean {
    const isStatement = ts.isExpressionStatement(call.parent);
    const declared = this.analysis.get(DeclaredTypes).signaturesOf(call.expression);
    const signatures = declared ?? (isStatement ? [] : this.#types.callSignatures(this.#types.of(call.expression)));
    // An assertion has to be annotated all the way, while a guard may be inferred.
    return signatures.some(({ declaration }) =>
      declaration?.type ? ts.isTypePredicateNode(declaration.type) : !isStatement,
    );
  }
}

function isNarrowable(operand: ts.Expression): boolean {
  const node = unwrap(operand);
  return ts.isIdentifier(node) || isAccess(node) || node.kind === ts.SyntaxKind.ThisKeyword;
}

/** A call that gives an unannotated function its result may make a guard of that function. */
function mayNarrow(call: ts.CallExpression): boolean {
  const { parent } = withWrappers(call);
  if (!ts.isReturnStatement(parent) && !ts.isArrowFunction(parent))
    return ts.isExpressionStatement(parent) || isTested(call);
  const fn = ts.findAncestor(parent, ts.isFunctionLike);
  return !fn?.type && call.arguments.some((argument) => variableOf(argument)?.declaration.parent === fn);
}
