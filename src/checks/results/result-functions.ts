import ts from "#typescript";
import { Service } from "../../program/analysis.js";
import { Memory, type AnswerKind } from "../../program/edits/memory.js";
import { Types } from "../../program/resolve/types.js";
import { memberKey } from "../../program/syntax/keys.js";
import { remember } from "../../support/memo.js";
import { ResultCandidates } from "./candidates.js";
import { ResultTypes, type Result } from "./result-types.js";

export interface Promised {
  /** The function's whole return type. */
  readonly type: ts.Type;
  readonly result: Result;
}

export type ResultKind = Pick<Result, "name" | "timing">;

const PROMISED: AnswerKind<{ readonly result: ResultKind | undefined }> = {};

/** Tells which functions promise a Result. */
export class ResultFunctions extends Service {
  readonly #types = this.analysis.get(Types);
  readonly #promised = new Map<ts.Node, Promised | undefined>();

  /** By the function's own annotation, else by the annotation on what holds it, else by inference. */
  promisedBy(fn: ts.SignatureDeclaration): Promised | undefined {
    return remember(this.#promised, fn, () => this.#find(fn));
  }

  /** The same without the types, so that it outlives an edit. */
  kindPromisedBy(fn: ts.SignatureDeclaration): ResultKind | undefined {
    return this.analysis.get(Memory).remember(PROMISED, fn, () => {
      const result = this.promisedBy(fn)?.result;
      return { result: result && { name: result.name, timing: result.timing } };
    }).result;
  }

  #find(fn: ts.SignatureDeclaration): Promised | undefined {
    const expected = fn.type ? undefined : this.#expectedOf(fn);
    if (expected) return expected;
    if (!this.analysis.get(ResultCandidates).mayReturn(fn)) return undefined;
    return this.#returnedBy(this.#types.ask((checker) => checker.getSignatureFromDeclaration(fn)));
  }

  /** A body that only succeeds or throws infers half a Result, though `const find: Finder = …` promises a whole one. */
  #expectedOf(fn: ts.SignatureDeclaration): Promised | undefined {
    const signatures = this.#types.callSignatures(this.#annotatedTypeOf(fn));
    return signatures.length === 1 ? this.#returnedBy(signatures[0]) : undefined;
  }

  #annotatedTypeOf(value: ts.Node): ts.Type | undefined {
    const member = ts.isPropertyAssignment(value.parent) ? value.parent : value;
    if (ts.isObjectLiteralElement(member) && ts.isObjectLiteralExpression(member.parent)) {
      const owner = this.#annotatedTypeOf(member.parent);
      const property = owner && this.#types.property(owner, memberKey(member.name) ?? "");
      return property && this.#types.ofSymbol(property);
    }
    const annotation = annotationOver(value);
    return annotation && this.#types.ask((checker) => checker.getTypeFromTypeNode(annotation));
  }

  #returnedBy(signature: ts.Signature | undefined): Promised | undefined {
    const type = signature && this.#types.ask((checker) => checker.getReturnTypeOfSignature(signature));
    const result = type && this.analysis.get(ResultTypes).of(type);
    return type && result?.isResult ? { type, result } : undefined;
  }
}

/** The written type that a value must have. */
function annotationOver({ parent }: ts.Node): ts.TypeNode | undefined {
  if (ts.isParenthesizedExpression(parent)) return annotationOver(parent);
  if (ts.isReturnStatement(parent)) return ts.findAncestor(parent, ts.isFunctionLike)?.type;
  const holds =
    ts.isVariableDeclaration(parent) ||
    ts.isPropertyDeclaration(parent) ||
    ts.isSatisfiesExpression(parent) ||
    ts.isArrowFunction(parent);
  return holds ? parent.type : undefined;
}
