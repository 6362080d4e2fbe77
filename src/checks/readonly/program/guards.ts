import ts from "#typescript";
import { Service } from "../../../program/analysis.js";
import { Types } from "../../../program/resolve/types.js";
import { indexOf } from "../../../program/syntax/file-index.js";
import { isAccess, unwrap, withWrappers } from "../../../program/syntax/nodes.js";
import { remember } from "../../../support/memo.js";
import { DeclaredTypes } from "../declared-types.js";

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
    const signatures =
      this.analysis.get(DeclaredTypes).signaturesOf(call.expression) ??
      this.#types.callSignatures(this.#types.of(call.expression));
    // An assertion has to be annotated, while a guard may be inferred.
    return signatures.some(({ declaration }) =>
      declaration?.type ? ts.isTypePredicateNode(declaration.type) : !isStatement,
    );
  }
}

function isNarrowable(operand: ts.Expression): boolean {
  const node = unwrap(operand);
  return ts.isIdentifier(node) || isAccess(node) || node.kind === ts.SyntaxKind.ThisKeyword;
}

/** One that is returned may make a guard of the function around it, and one that is passed on may be asserted. */
function mayNarrow(call: ts.Node): boolean {
  const { parent } = withWrappers(call);
  const isHandedOn =
    isAccess(parent) ||
    ts.isAwaitExpression(parent) ||
    ts.isPropertyAssignment(parent) ||
    ts.isArrayLiteralExpression(parent) ||
    ts.isJsxExpression(parent) ||
    ts.isTemplateSpan(parent);
  return !isHandedOn;
}
