import type { TypeOrValueSpecifier } from "@typescript-eslint/type-utils";
import type ts from "#typescript";
import {
  escapesOf,
  escapesOfRunning,
  keptFindings,
  type EscapePolicy,
  type Finding,
} from "../../effects/queries/index.js";
import { Service } from "../../program/analysis.js";
import { Memory, type AnswerKind } from "../../program/edits/memory.js";
import { ClientCalls } from "../../program/resolve/client-calls.js";
import { indexOf } from "../../program/syntax/file-index.js";
import { isFunction, isWithin, type FunctionNode } from "../../program/syntax/nodes.js";
import { isInlineCallback, unitAround, unitName, unitsAround } from "../../program/syntax/units.js";
import { identifiersIn } from "../../program/syntax/variables.js";
import { remember } from "../../support/memo.js";
import {
  isHandedToPackage,
  isUntypedCallback,
  mayBeCaughtAround,
  mayRaise,
  mustThrowToFail,
} from "./inline-callbacks.js";
import { isIntended } from "./intended-throws.js";
import { ResultFunctions, type ResultKind } from "./result-functions.js";

export interface BrokenPromise extends Finding {
  readonly fn: FunctionNode;
  readonly result: ResultKind;
  /** Whether the exception comes only when the lazy value that the function returns is run. */
  readonly isOnRun: boolean;
  /** The package, where it is the rejection of a promise from one that does I/O. */
  readonly client?: string;
}

/** For each list of fatal types, what its answers are kept under. */
const questions = new Map<string, AnswerKind<{ readonly isIntended: boolean }>>();

/** Finds the exceptions that leave functions which return a Result. */
export class BrokenPromises extends Service {
  readonly #functions = this.analysis.get(ResultFunctions);
  readonly #policies = new Map<object, EscapePolicy>();

  /** One for each expression, told of the outermost function that it escapes. */
  in(file: ts.SourceFile, fatal: readonly TypeOrValueSpecifier[]): BrokenPromise[] {
    const question = remember(questions, JSON.stringify(fatal), () => ({}));
    const policy = remember(this.#policies, question, () => this.#newPolicy(fatal, question));
    const byNode = new Map<ts.Node, BrokenPromise>();
    for (const fn of indexOf(file).units.filter(isFunction)) {
      for (const broken of this.#brokenBy(fn, policy, question)) {
        if (!byNode.has(broken.node) && !policy.isAllowed(broken.node)) byNode.set(broken.node, broken);
      }
    }
    const clients = this.analysis.get(ClientCalls);
    return [...byNode.values()].map((broken) => ({ ...broken, client: clients.clientAt(broken.chain.source) }));
  }

  #brokenBy(fn: FunctionNode, policy: EscapePolicy, question: object): BrokenPromise[] {
    const isUntyped = isUntypedCallback(fn);
    if ((isUntyped && !mayRaise(fn)) || mustThrowToFail(fn)) return [];
    const result = this.#functions.kindPromisedBy(fn);
    if (!result) return [];
    const { onCall, onRun } = keptFindings(this.analysis, question, fn, () => ({
      onCall: escapesOf(this.analysis, fn, policy),
      onRun: result.timing === "lazy" ? escapesOfRunning(this.analysis, fn, policy) : [],
    }));
    const found = [
      ...onCall.map((finding) => ({ ...finding, fn, result, isOnRun: false })),
      ...onRun
        .filter((finding) => isBuiltIn(fn, finding))
        .map((finding) => ({ ...finding, fn, result, isOnRun: true })),
    ];
    return found.length > 0 && isUntyped && this.#isExcused(fn) ? [] : found;
  }

  #isExcused(callback: FunctionNode): boolean {
    if (mayBeCaughtAround(this.analysis, callback)) return true;
    const isPromising = (outer: ts.Node): boolean => isFunction(outer) && !!this.#functions.kindPromisedBy(outer);
    return isHandedToPackage(this.analysis, callback) && !unitsAround(callback).some(isPromising);
  }

  #newPolicy(fatal: readonly TypeOrValueSpecifier[], question: AnswerKind<{ isIntended: boolean }>): EscapePolicy {
    const memory = this.analysis.get(Memory);
    return {
      isAllowed: (site) =>
        memory.remember(question, site, () => {
          memory.dependOn(unitAround(site));
          return { isIntended: isIntended(this.analysis, site, fatal) };
        }).isIntended,
      isAllowedByName: (name) =>
        fatal.some((each) => [typeof each === "string" ? each : each.name].flat().includes(name)),
      isTakenAtItsWord: (callee) =>
        isFunction(callee) && !isUntypedCallback(callee) && this.#functions.kindPromisedBy(callee) !== undefined,
    };
  }
}

/** Whether `fn` put the step that throws into its lazy value. One that came with a callee's value is told there. */
function isBuiltIn(fn: FunctionNode, { node, chain }: Finding): boolean {
  const [first] = chain.steps();
  const isInCallback = unitsAround(node).indexOf(fn) > 0;
  if (!first || isInCallback) return true;
  if (isInlineCallback(first.unit)) return isWithin(first.unit, fn);
  const name = unitName(first.unit).split(".").at(-1) ?? "";
  return (
    identifiersIn(fn.getSourceFile())
      .get(name)
      ?.some((use) => isWithin(use, fn)) ?? false
  );
}
