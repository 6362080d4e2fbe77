// Lists the places where the compiler holds one type against another.
import ts from "#typescript";
import { Service } from "../../../program/analysis.js";
import { Types } from "../../../program/resolve/types.js";
import { usedName, type TypeUse } from "../../../program/syntax/file-index.js";
import { lastName } from "../../../program/syntax/names.js";
import {
  findAll,
  isAccess,
  isCall,
  isCallee,
  isEquality,
  isFunctionLiteral,
  walk,
} from "../../../program/syntax/nodes.js";
import { isReference, isTypeSyntax } from "../../../program/syntax/variables.js";
import { remember } from "../../../support/memo.js";
import { reachable } from "../../../support/reachable.js";
import { Guards } from "../program/guards.js";
import { typeParametersOf } from "./destinations.js";

/** Any of these types may be compared with any other. */
export type Comparison = readonly ts.Type[];

export class Comparisons extends Service {
  readonly #checker = this.analysis.checker;
  readonly #bounds = new Map<ts.Node, readonly ts.Type[]>();

  /** This takes the type of most expressions in the file. */
  in(file: ts.SourceFile): readonly Comparison[] {
    const found: Comparison[] = [];
    const visit = (node: ts.Node): void => void found.push(this.#ofSyntax(node), this.#ofGeneric(node));
    walk(file, (node) => {
      if (isTypeSyntax(node)) walk(node, visit);
      else if (!ts.isImportDeclaration(node)) {
        visit(node);
        const expected = handsValueOn(node) && this.#checker.getContextualType(node);
        if (expected)
          found.push(...this.#ofHandover(this.#typeOf(ts.isSpreadElement(node) ? node.expression : node), expected));
      }
      return !isTypeSyntax(node) && !ts.isImportDeclaration(node);
    });
    for (const { subject, target } of this.analysis.get(Guards).callsIn(file))
      found.push([this.#typeOf(subject), target]);
    return found.filter(({ length }) => length > 1);
  }

  /** A callback is handed its arguments in turn. */
  #ofHandover(given: ts.Type, expected: ts.Type): readonly Comparison[] {
    const types = this.analysis.get(Types);
    const parametersOf = (type: ts.Type): readonly ts.Type[] =>
      types
        .callSignatures(type)
        .flatMap(({ parameters }) => parameters.map((each) => this.#checker.getTypeOfSymbol(each)));
    const [taken, passed] = [given, expected].map(parametersOf);
    return [[given, expected], ...taken.map((type, at) => [type, ...passed.slice(at, at + 1)])];
  }

  #ofSyntax(node: ts.Node): Comparison {
    return operandsOf(node).map((operand) => this.#typeOf(operand));
  }

  /** Type arguments, written or inferred from the arguments, meet each other and the generic's bounds. */
  #ofGeneric(node: ts.Node): Comparison {
    const { typeArguments } = node as Partial<ts.TypeReferenceNode>;
    const isInvocation = isCall(node) || ts.isJsxOpeningLikeElement(node) || ts.isTaggedTemplateExpression(node);
    if (!isInvocation && !typeArguments) return [];
    const signature = isInvocation ? this.#checker.getResolvedSignature(node)?.declaration : undefined;
    // A class need not have a constructor of its own.
    const named = !isInvocation || ts.isNewExpression(node) ? this.#genericsNamedBy(node) : [];
    const generics = signature ? [signature, ...named] : named;
    const bounds = generics.flatMap((generic) => this.#boundsOf(generic));
    if (bounds.length === 0) return [];
    const given =
      typeArguments ?? (isCall(node) ? node.arguments : ts.isJsxOpeningLikeElement(node) ? [node.attributes] : []);
    return [...(given ?? []).map((each) => this.#typeOf(each)), ...bounds];
  }

  #genericsNamedBy(use: ts.Node): readonly ts.Node[] {
    const name = ts.isTypeQueryNode(use) ? lastName(use.exprName) : usedName(use as TypeUse);
    return this.analysis.get(Types).symbolAt(name)?.declarations ?? [];
  }

  /** Its constraints, and for an alias the patterns of the conditional types that it is built from. */
  #boundsOf(generic: ts.Node): readonly ts.Type[] {
    return remember(this.#bounds, generic, () => {
      const aliases = reachable([generic].filter(ts.isTypeAliasDeclaration), (alias) =>
        findAll([alias], ts.isTypeReferenceNode)
          .flatMap((use) =>
            use.typeArguments && !alias.getSourceFile().isDeclarationFile ? this.#genericsNamedBy(use) : [],
          )
          .filter(ts.isTypeAliasDeclaration),
      );
      return [
        ...typeParametersOf(generic).flatMap(({ constraint }) => constraint ?? []),
        ...findAll([...aliases], ts.isConditionalTypeNode).map(({ extendsType }) => extendsType),
      ].map((node) => this.#typeOf(node));
    });
  }

  #typeOf(node: ts.Node): ts.Type {
    return this.#checker.getTypeAtLocation(node);
  }
}

function operandsOf(node: ts.Node): readonly ts.Node[] {
  if (ts.isBinaryExpression(node)) return isEquality(node) ? [node.left, node.right] : [];
  if (ts.isCaseClause(node)) return [node.expression, node.parent.parent.expression];
  if (ts.isForOfStatement(node)) return ts.isExpression(node.initializer) ? [node.initializer, node.expression] : [];
  if (ts.isConditionalTypeNode(node)) return [node.checkType, node.extendsType];
  if (ts.isTypeParameterDeclaration(node))
    return node.constraint && node.default ? [node.constraint, node.default] : [];
  if (ts.isHeritageClause(node)) return [node.parent, ...node.types];
  if (ts.isIndexSignatureDeclaration(node)) return [node.type, node.parent];
  // An overload meets its implementation.
  if (
    !(ts.isFunctionDeclaration(node) || ts.isMethodDeclaration(node) || ts.isConstructorDeclaration(node)) ||
    node.body
  )
    return [];
  const siblings: ts.Node[] = [];
  node.parent.forEachChild((each) => void siblings.push(each));
  const code = siblings
    .slice(siblings.indexOf(node))
    .find((each) => each.kind !== node.kind || (each as typeof node).body);
  return code?.kind === node.kind
    ? [node, code as typeof node].flatMap(({ parameters, type }) => [...parameters, type ?? []].flat())
    : [];
}

/** An expression that has its type from elsewhere, and hands it on. The parts of a literal are looked at one by one. */
function handsValueOn(node: ts.Node): node is ts.Expression {
  const isValue =
    isAccess(node) ||
    isCall(node) ||
    isFunctionLiteral(node) ||
    ts.isAssertionExpression(node) ||
    ts.isAwaitExpression(node) ||
    ts.isSpreadElement(node) ||
    node.kind === ts.SyntaxKind.ThisKeyword ||
    isReference(node);
  return isValue && !isAccess(node.parent) && !isCallee(node);
}
