import ts from "#typescript";
import { Service } from "../../../program/analysis.js";
import { ownFilesOf } from "../../../program/modules/own-files.js";
import { indexOf } from "../../../program/syntax/file-index.js";
import { NameTable } from "../../../program/syntax/name-table.js";
import { findAll, isEquality } from "../../../program/syntax/nodes.js";
import { referencesTo, variableOf } from "../../../program/syntax/variables.js";
import { addToGroup, remember, weakly } from "../../../support/memo.js";
import { declarationOf, declaringTypeOf, type Property } from "../members.js";
import { Heritage } from "../program/heritage.js";
import { ProjectIndex } from "../program/project-index.js";
import { TypeProbes } from "../program/type-probes.js";
import { Shapes } from "../shapes.js";

/** Why the compiler may reject `readonly` on a property that nothing writes. */
export type Obstacle = "twin" | "identity" | "narrowing";

export class Obstacles extends Service {
  readonly #comparedOwners = new Map<ts.Node, boolean>();
  #retested: NameTable<ts.PropertyAccessExpression> | undefined;

  /** @assumePure it only builds its table on first use */
  before(property: Property, key: string): Obstacle | undefined {
    if (this.analysis.get(Heritage).twinsOf(property, key).length > 0) return "twin";
    if (this.isComparedForIdentity(property)) return "identity";
    this.#retested ??= new NameTable(ownFilesOf(this.analysis.program).map(retestedIn));
    const index = this.analysis.get(ProjectIndex);
    return this.#retested.get(key).some(({ name }) => index.refersTo(name, property)) ? "narrowing" : undefined;
  }

  isComparedForIdentity(property: Property): boolean {
    return this.analysis.get(TypeProbes).reaches(property, "identity") || this.#isTypeOfTwin(property);
  }

  /** Two declarations that must be identical may spell their types with different, but identical, named types. */
  #isTypeOfTwin(property: Property): boolean {
    const declaration = declarationOf(declaringTypeOf(property));
    if (!declaration) return false;
    const { checker } = this.analysis;
    const holderOf = (use: ts.Node): ts.PropertySignature | undefined => {
      const holder = ts.findAncestor(use, (node) => !ts.isTypeNode(node));
      return holder && ts.isPropertySignature(holder) && ts.isInterfaceDeclaration(holder.parent) ? holder : undefined;
    };
    const hasOtherTwin = (holder: ts.PropertySignature): boolean => {
      const twins = this.analysis.get(Heritage).twinsOf(holder, this.analysis.get(Shapes).keyOf(holder) ?? "");
      const typeOf = (node: ts.Node): ts.Type => checker.getTypeAtLocation((node as ts.PropertySignature).type ?? node);
      return twins.map(typeOf).some((type) => type !== typeOf(holder) && !type.isTypeParameter());
    };
    return remember(this.#comparedOwners, declaration, () =>
      this.analysis
        .get(ProjectIndex)
        .typeUsesOf(declaration, (use) => !!holderOf(use))
        .flatMap((use) => holderOf(use) ?? [])
        .some(hasOtherTwin),
    );
  }
}

/**
 * After `const isIdle = job.state === "idle"`, a test of `isIdle` narrows `job.state` only if that is readonly. A second
 * test of `job.state` may then be one that cannot succeed, which is an error. These are the accesses tested twice.
 */
const retestedIn = weakly((file: ts.SourceFile): ReadonlyMap<string, readonly ts.PropertyAccessExpression[]> => {
  const retested = new Map<string, ts.PropertyAccessExpression[]>();
  for (const declaration of indexOf(file).namedConditions) {
    const tested = testedAccessesIn(declaration);
    const variable = tested.length > 0 ? variableOf(declaration.name) : undefined;
    const firstTest = variable && referencesTo(variable).find(isTested);
    if (!firstTest) continue;
    const later = testedAccessesIn(declaration.parent.parent.parent).filter(({ pos }) => pos > firstTest.pos);
    for (const access of tested) {
      if (!later.some((each) => each.name.text === access.name.text && each.getText() === access.getText())) continue;
      for (let step: ts.Expression = access; ts.isPropertyAccessExpression(step); step = step.expression) {
        addToGroup(retested, step.name.text, step);
      }
    }
  }
  return retested;
});

const testedAccessesIn = weakly((root: ts.Node) => findAll([root], ts.isPropertyAccessExpression).filter(isTested));

function isTested(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isConditionalExpression(parent)) return parent.condition === node;
  if (ts.isPrefixUnaryExpression(parent)) return parent.operator === ts.SyntaxKind.ExclamationToken;
  if (!ts.isBinaryExpression(parent)) {
    return ts.isIfStatement(parent) || ts.isSwitchStatement(parent) || ts.isTypeOfExpression(parent);
  }
  const { kind } = parent.operatorToken;
  if (kind === ts.SyntaxKind.AmpersandAmpersandToken || kind === ts.SyntaxKind.BarBarToken) {
    return parent.left === node || ts.isIfStatement(parent.parent);
  }
  return isEquality(parent) || kind === ts.SyntaxKind.InstanceOfKeyword;
}
