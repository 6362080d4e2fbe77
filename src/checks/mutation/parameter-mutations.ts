import type { TypeOrValueSpecifier } from "@typescript-eslint/type-utils";
import ts from "#typescript";
import {
  keptFindings,
  knownCallersOf,
  Mutations,
  shortestOfEach,
  type Finding,
  type Mutation,
  type MutationPolicy,
  type Write,
} from "../../effects/queries/index.js";
import { Service } from "../../program/analysis.js";
import { Types } from "../../program/resolve/types.js";
import { isPrimitiveAnnotation } from "../../program/syntax/annotations.js";
import { indexOf } from "../../program/syntax/file-index.js";
import { findAll, idOf, type Access } from "../../program/syntax/nodes.js";
import { isAssumedPure, tagsOf, type MutatesTag } from "../../program/syntax/tags.js";
import { declaredName, isDispatch, isInlineCallback, parametersOf, type Unit } from "../../program/syntax/units.js";
import { bindingsOf } from "../../program/syntax/variables.js";
import { keyOf } from "../../program/syntax/writes.js";
import { groupBy, remember, weakly } from "../../support/memo.js";
import { Confinement } from "./confinement.js";
import { Handles } from "./handles.js";
import { fillsCache } from "./lazy-caches.js";
import { Surprises, type Surprise } from "./surprises.js";
import { getsOnlyThrowaways } from "./throwaways.js";

export interface Allowances {
  readonly confined: boolean;
  readonly types: readonly TypeOrValueSpecifier[];
  readonly isName: (name: string) => boolean;
}

export interface ParameterMutation extends Finding {
  /** The function whose parameter it is. */
  readonly unit: Unit;
  readonly name: string;
}

export interface SurprisingMutation extends ParameterMutation {
  readonly surprise: Surprise;
  /** How many other expressions of the function change the same parameter. */
  readonly others: number;
}

const questionsUnder = weakly<Allowances, Record<"all" | "surprising", object>>(() => ({ all: {}, surprising: {} }));

export class ParameterMutations extends Service {
  readonly #everyWay: MutationPolicy = {
    isHarmless: (write) => fillsCache(this.analysis.get(Types), write),
    endsAt: () => false,
  };
  readonly #surprises = new Map<Allowances, Surprises>();

  /** The expressions of a file that change a parameter of a function around them, each once. */
  allIn(file: ts.SourceFile, allowed: Allowances): ParameterMutation[] {
    const find = (mutation: Mutation): ParameterMutation[] =>
      this.#writesOf(mutation, allowed, this.#everyWay).map((write) => faultOf(mutation, write));
    const found = this.#foundIn(file, allowed, questionsUnder(allowed).all, find);
    return shortestOfEach(found.flatMap(([mutation, faults]) => (this.#isConfined(mutation, allowed) ? [] : faults)));
  }

  /** One for each parameter whose change its callers have no reason to expect. Pass the same `allowed` for each file. */
  surprisingIn(file: ts.SourceFile, allowed: Allowances): SurprisingMutation[] {
    const policy = this.surprisesUnder(allowed);
    const found = this.#foundIn(file, allowed, questionsUnder(allowed).surprising, (mutation) =>
      this.#writesOf(mutation, allowed, policy).flatMap((write) => {
        const surprise = policy.of(mutation, write);
        return surprise ? { ...faultOf(mutation, write), surprise } : [];
      }),
    );
    const isUnseen = (mutation: Mutation): boolean =>
      this.#isConfined(mutation, allowed) || (allowed.confined && getsOnlyThrowaways(this.analysis, mutation.path));
    const surprising = found.flatMap(([mutation, writes]) => (isUnseen(mutation) ? [] : writes));
    const faults = groupBy(shortestOfEach(surprising), ({ unit, name }) => `${idOf(unit)} ${name}`);
    return [...faults.values()].map((writes) => {
      // A write in the function's own text says more than a call does.
      const [first] = writes.toSorted(
        (a, b) => Number(!!a.chain.last) - Number(!!b.chain.last) || a.node.pos - b.node.pos,
      );
      return { ...first, others: writes.length - 1 };
    });
  }

  surprisesUnder(allowed: Allowances): Surprises {
    const isExcused = (callee: Mutation): boolean => this.#isExcused(callee, allowed);
    return remember(this.#surprises, allowed, () => new Surprises(this.analysis, isExcused, allowed));
  }

  /** The mutations in which `find` finds something. It leaves the callers to be looked at later, since they may be anywhere. */
  #foundIn<Found>(
    file: ts.SourceFile,
    allowed: Allowances,
    question: object,
    find: (mutation: Mutation) => Found[],
  ): (readonly [Mutation, Found[]])[] {
    const mutationsOf = (unit: Unit): Mutation[] => this.analysis.get(Mutations).ofParameters(unit);
    return indexOf(file)
      .units.filter((unit) => takesObjects(unit) && mutationsOf(unit).length > 0)
      .flatMap((unit) => {
        const found = keptFindings(this.analysis, question, unit, () =>
          mutationsOf(unit).map((mutation) => (this.#isExcused(mutation, allowed) ? [] : find(mutation))),
        );
        return mutationsOf(unit).flatMap((mutation, at) =>
          found[at].length > 0 ? [[mutation, found[at]] as const] : [],
        );
      });
  }

  #writesOf(mutation: Mutation, allowed: Allowances, policy: MutationPolicy): Write[] {
    const handles = new Handles(this.analysis, allowed.types);
    const { keys } = mutation.path;
    // A ref that is no part of the parameter only wraps it, as after `ref(parameter)`.
    const isWrapper = (step: Access): boolean => keyOf(step) === "value" && !keys.includes("value");
    return mutation.findings(policy).filter(({ chain }) => !handles.isSpelledIn(chain.source, isWrapper));
  }

  #isConfined(mutation: Mutation, { confined }: Allowances): boolean {
    return confined && !isInlineCallback(mutation.path.unit) && this.analysis.get(Confinement).isConfined(mutation);
  }

  #isExcused({ path }: Mutation, allowed: Allowances): boolean {
    const { unit } = path;
    if (isDispatch(unit) || isAssumedPure(unit)) return true;
    // A callback's parameter is judged by what is passed to it, where that is known.
    if (isInlineCallback(unit) && knownCallersOf(this.analysis, unit, unit)) return true;
    if (allowed.isName(path.name) || path.isDeclaredMutated || !path.mayBeObject) return true;
    return new Handles(this.analysis, allowed.types).isOnPath(path);
  }
}

function faultOf({ path: { unit, name } }: Mutation, { node, chain }: Write): ParameterMutation {
  return { node, chain, unit, name };
}

/** The `@mutates` tags of a file that name no parameter. */
export function strayMutatesTags(file: ts.SourceFile): { tag: MutatesTag; names: string[] }[] {
  if (!file.text.includes("@mutates")) return [];
  const seen = new Set<number>();
  const signatures = findAll([file], ts.isFunctionLike).filter(
    (node) => !ts.isTypeNode(node) || ts.isPropertySignature(node.parent),
  );
  return signatures.flatMap((signature) => {
    const names = parameterNames(signature);
    const host = ts.isTypeNode(signature) ? signature.parent : signature;
    const stray = tagsOf(host).mutates.filter(
      ({ name, start }) => name !== "this" && !names.includes(name) && !seen.has(start),
    );
    for (const { start } of tagsOf(host).mutates) seen.add(start);
    return stray.map((tag) => ({ tag, names }));
  });
}

export function parameterNames(signature: ts.Node): string[] {
  return parametersOf(signature)
    .flatMap(bindingsOf)
    .map((binding) => declaredName(binding) ?? "");
}

function takesObjects(unit: Unit): boolean {
  return parametersOf(unit).some(({ type }) => !isPrimitiveAnnotation(type));
}
