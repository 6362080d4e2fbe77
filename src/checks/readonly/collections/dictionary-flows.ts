// Finds the objects that are passed as dictionaries, through which their collections could be changed.
import { unionConstituents } from "#ts-api-utils";
import ts from "#typescript";
import { Service } from "../../../program/analysis.js";
import { ModuleGraph } from "../../../program/modules/module-graph.js";
import { isLibraryFile } from "../../../program/modules/own-files.js";
import { remember } from "../../../support/memo.js";
import { reachable } from "../../../support/reachable.js";
import { Outsiders } from "../boundary/outsiders.js";
import type { Property } from "../members.js";
import { Shapes } from "../shapes.js";
import { CollectionTypes } from "./collection-types.js";
import { Comparisons } from "./comparisons.js";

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
    const declaring = property.getSourceFile();
    const files = this.analysis.get(ModuleGraph).dependentsOf(declaring);
    if (files.reduce((sum, { text }) => sum + text.length, 0) > MOST_CHARACTERS) return true;
    if (this.analysis.get(Outsiders).mayHold(property)) return true;
    return files.some((file) => remember(this.#membersByFile, file, () => this.#membersIn(file)).has(property));
  }

  #membersIn(file: ts.SourceFile): ReadonlySet<ts.Node> {
    const meets = (type: ts.Type, other: ts.Type): boolean =>
      !unionConstituents(type).every((part) => unionConstituents(other).includes(part)) && this.#contains(other);
    const handedOver = this.analysis
      .get(Comparisons)
      .in(file)
      .flatMap((types) => types.filter((type) => types.some((other) => meets(type, other))));
    return this.#shapes.membersWithin(handedOver, (each) => !isLibraryFile(this.analysis.program, each), true);
  }

  #contains(root: ts.Type): boolean {
    const checker = this.#checker;
    return remember(this.#containing, root, () => {
      let [found, parts] = [false, 0];
      reachable([root], (type) => {
        if (found || this.#containing.get(type) === false) return [];
        if (type.isUnionOrIntersection()) return type.types;
        if (!(type.flags & ts.TypeFlags.Object)) return [];
        found = ++parts > MOST_PARTS || this.analysis.get(CollectionTypes).isDictionary(type);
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
            .flatMap((each) => [
              checker.getReturnTypeOfSignature(each),
              ...(each.declaration?.getSourceFile().isDeclarationFile ? [] : each.parameters).map((one) =>
                checker.getTypeOfSymbol(one),
              ),
            ]),
        ];
      });
      return found;
    });
  }
}
