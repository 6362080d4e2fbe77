// Of the changes to parameters, those that a caller has no reason to expect.
import ts from "#typescript";
import { touchesWorld, type Mutation, type MutationPolicy, type Write } from "../../effects/queries/index.js";
import { saysInPlace } from "../../knowledge/naming.js";
import type { Analysis } from "../../program/analysis.js";
import { Types } from "../../program/resolve/types.js";
import { spellingOf } from "../../program/syntax/names.js";
import { contains, hasModifier, isFunction } from "../../program/syntax/nodes.js";
import { loopAround } from "../../program/syntax/statements.js";
import { constructorOf } from "../../program/syntax/units.js";
import { assignedTo, calledName, isShortCircuit } from "../../program/syntax/values.js";
import { accessIn, keyOf } from "../../program/syntax/writes.js";
import { callbackContractOf } from "./callback-contracts.js";
import { isCommand, nameOf } from "./commands.js";
import { isResultRead } from "./copying-twin.js";
import { fillsCache, hiddenFieldIn } from "./lazy-caches.js";
import { isModifier, loanOf, type Loan } from "./lent-parameters.js";
import { isOfLiveModel } from "./live-models.js";
import { bypassesReadonly } from "./readonly-bypass.js";
import { isBelowShallowCopy } from "./shallow-copies.js";
import { isWorkingStorage } from "./working-storage.js";

/** Why a change is surprising. */
export type Surprise = "query" | "shallowCopy" | "readonly" | "reorder" | "peek" | Loan;

/** A fault is told once, so a chain ends at the first function that answers for the change. */
export class Surprises implements MutationPolicy {
  readonly #types: Types;
  /** To tell whether a function answers for a change, all of its writes are looked at, wherever they lead. */
  readonly #unbounded: MutationPolicy = { isHarmless: (write) => this.isHarmless(write), endsAt: () => false };

  constructor(
    private readonly analysis: Analysis,
    /** Whether a mutation is left to the callers, whatever its function is like. */
    private readonly isExcused: (mutation: Mutation) => boolean,
    /** The same object for the same excuses, in every program. */
    private readonly excuses: object,
  ) {
    this.#types = analysis.get(Types);
  }

  isHarmless(write: ts.Node): boolean {
    const field = hiddenFieldIn(this.#types, write);
    return field !== undefined && (field === accessIn(write) || fillsCache(this.#types, write));
  }

  endsAt(callee: Mutation): boolean {
    return callee.judged(this.excuses, () => {
      const { path } = callee;
      if (path.root === "this") return this.#isService(path.unit);
      if (path.index === undefined || this.isExcused(callee)) return false;
      const isLeftToCallers = (write: Write): boolean =>
        isCommand(this.#types, callee, write) && this.#regardlessOfShape(callee, write) === undefined;
      const writes = callee.findings(this.#unbounded);
      return writes.length > 0 && !writes.every(isLeftToCallers);
    });
  }

  of(mutation: Mutation, write: Write): Surprise | undefined {
    if (this.#isPrivateBookkeeping(mutation, write) || fillsInForBase(write.node)) return undefined;
    const surprise = this.#regardlessOfShape(mutation, write);
    if (surprise !== "reorder" && isOfLiveModel(this.#types, mutation.path, write)) return undefined;
    if (surprise) return surprise === "options" && isModifier(this.#types, mutation.path) ? undefined : surprise;
    return isCommand(this.#types, mutation, write) || isWorkingStorage(mutation.path, write) ? undefined : "query";
  }

  #regardlessOfShape({ path }: Mutation, write: Write): Surprise | undefined {
    const types = this.#types;
    const { node, callee } = write;
    const method = !callee && ts.isCallExpression(node) && isResultRead(types, node) ? (calledName(node) ?? "") : "";
    if (/^(sort|reverse)$/.test(method) && !saysInPlace(nameOf(types, path.unit) ?? "")) return "reorder";
    const isBelowCopy = isBelowShallowCopy(write);
    if (!isBelowCopy && isWorkingStorage(path, write)) return undefined;
    if (
      /^(pop|shift)$/.test(method) &&
      path.isParameter &&
      !loopAround(node) &&
      callbackContractOf(types, path.unit, path.index)
    )
      return "peek";
    if (isBelowCopy) return "shallowCopy";
    if (bypassesReadonly(types, path, write)) return "readonly";
    // A ref of the program's own making is there to be set.
    const access = accessIn(write.chain.source);
    return [...path.keys, access && keyOf(access)].includes("current") ? undefined : loanOf(types, path);
  }

  /** A method that talks to the world belongs to a collaborator, whose fields are its own affair. */
  #isService(method: ts.Node): boolean {
    return (
      isFunction(method) && (hasModifier(method, ts.SyntaxKind.AsyncKeyword) || touchesWorld(this.analysis, method))
    );
  }

  /** A private field may also hold the caller's data, as after `new Sorter(list)`. The path then does not go through it. */
  #isPrivateBookkeeping({ path }: Mutation, { chain }: Write): boolean {
    const field = chain.last && hiddenFieldIn(this.#types, chain.source);
    return path.entersClosure || (field !== undefined && (path.isWidened || path.keys.includes(keyOf(field) ?? "")));
  }
}

/** A subclass has no `this` before `super(options)`, so it gives its defaults by way of the options. */
function fillsInForBase(write: ts.Node): boolean {
  const access = accessIn(write);
  const place = access && spellingOf(access);
  const isDefault = (value: ts.Expression): boolean =>
    (ts.isBinaryExpression(value) && isShortCircuit(value.operatorToken.kind) && spellingOf(value.left) === place) ||
    (value.parent as ts.BinaryExpression).operatorToken.kind !== ts.SyntaxKind.EqualsToken;
  const owner = ts.findAncestor(write, ts.isClassLike);
  const body = access && assignedTo(access).some(isDefault) && owner && constructorOf(owner)?.body;
  const isLaterSuperCall = (node: ts.Node): boolean =>
    ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.SuperKeyword && node.pos >= write.end;
  return !!body && body.pos <= write.pos && contains(body, isLaterSuperCall);
}
