import type { TypeOrValueSpecifier } from "@typescript-eslint/type-utils";
import ts from "#typescript";
import { knownCallersOf, Mutations, type Finding } from "../../effects/queries/index.js";
import type { Analysis } from "../../program/analysis.js";
import { isPrimitiveAnnotation } from "../../program/syntax/annotations.js";
import { indexOf } from "../../program/syntax/file-index.js";
import { findAll } from "../../program/syntax/nodes.js";
import { isAssumedPure, tagsOf, type MutatesTag } from "../../program/syntax/tags.js";
import { declaredName, isInlineCallback, parametersOf, type Unit } from "../../program/syntax/units.js";
import { bindingsOf } from "../../program/syntax/variables.js";
import { Confinement } from "./confinement.js";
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
    const mutations = analysis.get(Mutations).ofParameters(unit);
    if (mutations.length === 0 || isAssumedPure(unit)) continue;
    // A callback's parameter is judged by what is passed to it, where that is known.
    if (isInlineCallback(unit) && knownCallersOf(analysis, unit, unit)) continue;
    for (const mutation of mutations) {
      const { path } = mutation;
      if (allowed.isName(path.name) || path.isDeclaredMutated || !path.mayBeObject || handles.isOnPath(path)) continue;
      if (allowed.confined && !isInlineCallback(unit) && analysis.get(Confinement).isConfined(mutation)) continue;
      for (const finding of mutation.findings()) {
        const isShorter = finding.chain.length < (byNode.get(finding.node)?.chain.length ?? Infinity);
        if (isShorter && !handles.isSpelledIn(finding.chain.source))
          byNode.set(finding.node, { ...finding, unit, name: path.name });
      }
    }
  }
  return [...byNode.values()];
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
