// Finds the objects that are passed as dictionaries, through which their collections could be changed.
import { unionConstituents } from "#ts-api-utils";
import ts from "#typescript";
import { Service } from "../../../program/analysis.js";
import { ModuleGraph } from "../../../program/modules/module-graph.js";
import { isLibraryFile } from "../../../program/modules/own-files.js";
import { Types } from "../../../program/resolve/types.js";
import { indexOf, usedName } from "../../../program/syntax/file-index.js";
import { isAccess, isCall, isCallee, walk } from "../../../program/syntax/nodes.js";
import { isReference, isTypeSyntax } from "../../../program/syntax/variables.js";
import { remember } from "../../../support/memo.js";
import { reachable } from "../../../support/reachable.js";
import type { Property } from "../members.js";
import { Shapes } from "../shapes.js";
import { CollectionTypes } from "./collection-types.js";

/** The search takes the type of most expressions. With more source than this to go through, any flow is assumed. */
const MOST_CHARACTERS = 600_000;

/** A type that has more parts than this is taken to contain a dictionary. */
const MOST_PARTS = 400;

/**
 * Almost every program has a type such as `Json`, with mutable arrays under any key. This finds the members of the
 * values that are in fact handed to one.
 */
export class DictionaryFlows extends Service {
  readonly #checker = this.analysis.checker;
  readonly #shapes = this.analysis.get(Shapes);
  readonly #membersByFile = new Map<ts.SourceFile, ReadonlySet<ts.Node>>();
  readonly #containing = new Map<ts.Type, boolean>();

  mayCarry(property: Property): boolean {
    const { program } = this.analysis;
    const files = this.analysis.get(ModuleGraph).dependentsOf(property.getSourceFile());
    if (files.reduce((sum, { text }) => sum + text.length, 0) > MOST_CHARACTERS) return true;
    return files.some((file) => {
      const find = (): ReadonlySet<ts.Node> =>
        this.#shapes.membersWithin(
          [...this.#valuesIn(file), ...this.#typesIn(file)],
          (each) => !isLibraryFile(program, each),
          true,
        );
      return remember(this.#membersByFile, file, find).has(property);
    });
  }

  #valuesIn(file: ts.SourceFile): readonly ts.Type[] {
    const checker = this.#checker;
    const found: ts.Type[] = [];
    walk(file, (node) => {
      if (isCall(node) || ts.isJsxOpeningLikeElement(node)) {
        const declaration = checker.getResolvedSignature(node)?.declaration;
        const generic = declaration && ts.isConstructorDeclaration(declaration) ? declaration.parent : declaration;
        const operands = node.typeArguments ?? (isCall(node) ? node.arguments : [node.attributes]) ?? [];
        if (this.#isConstrained(generic)) found.push(...operands.map((each) => checker.getTypeAtLocation(each)));
      }
      const target = holdsValue(node) ? checker.getContextualType(node) : undefined;
      if (target && this.#contains(target)) {
        const source = checker.getTypeAtLocation(node);
        if (!unionConstituents(source).every((part) => unionConstituents(target).includes(part))) found.push(source);
      }
      return !isTypeSyntax(node) && !ts.isImportDeclaration(node);
    });
    return found;
  }

  /** The type arguments that a dictionary constrains, and the interfaces that are dictionaries themselves. */
  #typesIn(file: ts.SourceFile): readonly ts.Type[] {
    const checker = this.#checker;
    const isConstrained = (name: ts.Node): boolean =>
      !!this.analysis
        .get(Types)
        .symbolAt(name)
        ?.declarations?.some((each) => this.#isConstrained(each));
    const uses = [...indexOf(file).typeUses.values()].flat();
    const constrained = uses.flatMap((use) =>
      use.typeArguments && isConstrained(usedName(use)) ? use.typeArguments : [],
    );
    const interfaces = file.statements.filter(ts.isInterfaceDeclaration).map((each) => checker.getTypeAtLocation(each));
    return [
      ...constrained.map((each) => checker.getTypeFromTypeNode(each)),
      ...interfaces.filter((type) => this.#isDictionary(type)),
    ];
  }

  #isConstrained(generic: ts.Node | undefined): boolean {
    const { typeParameters = [] } = (generic ?? {}) as {
      readonly typeParameters?: readonly ts.TypeParameterDeclaration[];
    };
    return typeParameters.some(
      ({ constraint }) => constraint && this.#contains(this.#checker.getTypeFromTypeNode(constraint)),
    );
  }

  #isDictionary(type: ts.Type): boolean {
    const types = this.analysis.get(CollectionTypes);
    const isKeyed = ({ keyType }: ts.IndexInfo): boolean => !(keyType.flags & ts.TypeFlags.Number);
    return this.#checker
      .getIndexInfosOfType(type)
      .some((info) => isKeyed(info) && unionConstituents(info.type).some((part) => types.isMutable(part)));
  }

  #contains(root: ts.Type): boolean {
    const checker = this.#checker;
    return remember(this.#containing, root, () => {
      let [found, parts] = [false, 0];
      reachable([root], (type) => {
        if (found || this.#containing.get(type) === false) return [];
        if (type.isUnionOrIntersection()) return type.types;
        if (!(type.flags & ts.TypeFlags.Object)) return [];
        found = ++parts > MOST_PARTS || this.#isDictionary(type);
        const isBuiltIn = type.symbol?.declarations?.some((each) =>
          /\/lib\.es[^/]*$/.test(each.getSourceFile().fileName),
        );
        if (checker.isArrayLikeType(type) || (isBuiltIn && type.symbol.flags & ts.SymbolFlags.Interface))
          return this.#shapes.typeArgumentsOf(type);
        return [
          ...[...this.#shapes.propertiesOf(type).values()].map((each) => checker.getTypeOfSymbol(each)),
          ...checker.getIndexInfosOfType(type).map((info) => info.type),
          ...checker
            .getSignaturesOfType(type, ts.SignatureKind.Call)
            .map((each) => checker.getReturnTypeOfSignature(each)),
        ];
      });
      return found;
    });
  }
}

/** An expression that has its type from elsewhere, and hands it on. The parts of a literal are looked at one by one. */
function holdsValue(node: ts.Node): node is ts.Expression {
  const isValue =
    isAccess(node) || isCall(node) || ts.isAssertionExpression(node) || ts.isAwaitExpression(node) || isReference(node);
  return isValue && !isAccess(node.parent) && !isCallee(node);
}
