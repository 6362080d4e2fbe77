// `flag ? dogs : pets` is a `Pet[]` while a `Dog` is a subtype of a `Pet`, which it stops being once it alone has a
// `readonly`. The choice is then a union, to which no `Pet` can be added.
import ts from "#typescript";
import { Service } from "../../../program/analysis.js";
import { isLibraryFile } from "../../../program/modules/own-files.js";
import { isPrimitiveLiteral } from "../../../program/syntax/annotations.js";
import { isAccess, isFunction, isJsx, isPrivate, unwrap, walk, withWrappers } from "../../../program/syntax/nodes.js";
import { alternativesOf, returnedExpressions } from "../../../program/syntax/values.js";
import { isTypeSyntax } from "../../../program/syntax/variables.js";
import { weakly } from "../../../support/memo.js";
import type { Property } from "../members.js";
import { MemberSearch } from "../program/member-search.js";
import { isUntyped, Shapes } from "../shapes.js";

export class Choices extends Service {
  readonly #checker = this.analysis.checker;
  readonly #shapes = this.analysis.get(Shapes);
  readonly #search = new MemberSearch(this.analysis, (file) =>
    choicesIn(file).flatMap((each) => this.#membersOf(each)),
  );

  wouldSplit(property: Property): boolean {
    return !isPrivate(property) && this.#search.finds(property);
  }

  /** A union of plain objects can do all that the wider one could, so only containers count. */
  #membersOf(alternatives: readonly ts.Expression[]): readonly ts.Node[] {
    const types = alternatives.flatMap((each) => this.#shapes.objectsIn(this.#checker.getTypeAtLocation(each)));
    const containers = [...new Set(types)].filter((type) => this.#shapes.typeArgumentsOf(type).length > 0);
    const within = (type: ts.Type): ReadonlySet<ts.Node> =>
      this.#shapes.membersWithin([type], (file) => !isLibraryFile(this.analysis.program, file));
    return containers.flatMap((narrow) =>
      containers
        .filter(
          (wide) => wide !== narrow && wide.symbol === narrow.symbol && this.#checker.isTypeAssignableTo(narrow, wide),
        )
        .filter((wide) => !this.#shapes.typeArgumentsOf(wide).every(isUntyped))
        .map(within)
        .flatMap((shared) => [...within(narrow)].filter((member) => !shared.has(member))),
    );
  }
}

/** The alternatives of each value whose type is inferred from several. */
const choicesIn = weakly((file: ts.SourceFile): readonly (readonly ts.Expression[])[] => {
  const values: (readonly ts.Expression[])[] = [];
  walk(file, (node) => {
    if (isFunction(node) && !node.type) values.push(returnedExpressions(node.body));
    else if ((ts.isConditionalExpression(node) || ts.isBinaryExpression(node)) && isInferredFrom(node))
      values.push([node]);
    return !isTypeSyntax(node);
  });
  return values.map((each) => each.flatMap(alternativesOf).filter(mayBeContainer)).filter(({ length }) => length > 1);
});

function isInferredFrom(value: ts.Node): boolean {
  const { parent } = withWrappers(value);
  return ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent) ? !parent.type : isAccess(parent);
}

function mayBeContainer(expression: ts.Expression): boolean {
  const node = unwrap(expression);
  const isOperation = ts.isBinaryExpression(node) || ts.isPrefixUnaryExpression(node) || ts.isTemplateExpression(node);
  const isEmpty = ts.isArrayLiteralExpression(node) && node.elements.length === 0;
  const isUndefined = ts.isIdentifier(node) && node.text === "undefined";
  return !(
    isOperation ||
    isEmpty ||
    isUndefined ||
    isPrimitiveLiteral(node) ||
    isJsx(node) ||
    ts.isObjectLiteralExpression(node)
  );
}
