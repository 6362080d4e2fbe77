import type { TypeOrValueSpecifier } from "@typescript-eslint/type-utils";
import ts from "#typescript";
import type { Input } from "../../effects/model/inputs.js";
import { findingsIn, type Finding } from "../../effects/queries/findings.js";
import { inputName, mayBeObject } from "../../effects/queries/subjects.js";
import { Inspections } from "../../effects/solver/inspections.js";
import { Summaries } from "../../effects/solver/summaries.js";
import type { Analysis } from "../../program/analysis.js";
import { Implementations } from "../../program/resolve/implementations.js";
import { isPrimitiveAnnotation } from "../../program/syntax/annotations.js";
import { indexOf } from "../../program/syntax/file-index.js";
import { memberKey } from "../../program/syntax/keys.js";
import { findAll } from "../../program/syntax/nodes.js";
import { isAssumedPure, tagsOf, type MutatesTag } from "../../program/syntax/tags.js";
import {
  declaredName,
  holderOf,
  isInlineCallback,
  parameterAt,
  parametersOf,
  type Unit,
} from "../../program/syntax/units.js";
import { bindingsOf } from "../../program/syntax/variables.js";
import { Confinement, knownCallersOf } from "./confinement.js";
import { Handles } from "./handles.js";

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

/** The expressions of a file that change a parameter of a function around them, each once. */
export function parameterMutationsIn(
  analysis: Analysis,
  file: ts.SourceFile,
  allowed: Allowances,
): ParameterMutation[] {
  const handles = new Handles(analysis, allowed.types);
  const byNode = new Map<ts.Node, ParameterMutation>();
  for (const unit of indexOf(file).units.filter(takesObjects)) {
    const ofClosures = analysis.get(Inspections).ofClosuresIn(unit);
    const mutations = [...analysis.get(Summaries).effectSetsOf(unit), ...(ofClosures ? [ofClosures] : [])]
      .flatMap((effectSet) => [...effectSet.mutations])
      // What a function-typed parameter returns may be new; each caller knows.
      .filter(([{ root, followsCall }]) => (root.kind === "parameter" || root.kind === "rest") && !followsCall);
    if (mutations.length === 0 || isAssumedPure(unit)) continue;
    // A callback's parameter is judged by what is passed to it, where that is known.
    if (isInlineCallback(unit) && knownCallersOf(analysis, unit, unit)) continue;
    for (const [input, { cause }] of mutations) {
      const name = inputName(input, unit);
      if (allowed.isName(name) || isDeclaredMutated(analysis, unit, input)) continue;
      if (!mayBeObject(analysis, input, unit) || handles.isOnPath(input, unit)) continue;
      if (allowed.confined && !isInlineCallback(unit) && analysis.get(Confinement).isConfined(cause)) continue;
      for (const finding of findingsIn(analysis, unit, cause.edges)) {
        const isShorter = finding.chain.length < (byNode.get(finding.node)?.chain.length ?? Infinity);
        if (isShorter && !handles.isSpelledIn(finding.chain.source))
          byNode.set(finding.node, { ...finding, unit, name });
      }
    }
  }
  return [...byNode.values()];
}

/** By `@mutates` on the function, or on a signature that it implements. */
export function isDeclaredMutated(analysis: Analysis, unit: Unit, input: Input): boolean {
  const { root } = input;
  if (!("index" in root)) return false;
  const isTagged = (signature: ts.Node, name: string | undefined): boolean =>
    tagsOf(signature).mutates.some((tag) => tag.name === name);
  const isOnSignature = (signature: ts.Node): boolean => {
    const parameter = parameterAt(signature, root.index);
    return parameter !== undefined && isTagged(signature, declaredName(parameter));
  };
  return isTagged(unit, inputName(input, unit)) || signaturesBinding(analysis, unit).some(isOnSignature);
}

/** The members of interfaces and base classes that a function implements. */
export function signaturesBinding(analysis: Analysis, unit: Unit): readonly ts.Node[] {
  const holder = holderOf(unit);
  const isMember = ts.isClassElement(holder) || ts.isObjectLiteralElement(holder);
  const key = isMember ? memberKey(holder.name) : undefined;
  return key === undefined ? [] : analysis.get(Implementations).declaredAs(holder, key);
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
