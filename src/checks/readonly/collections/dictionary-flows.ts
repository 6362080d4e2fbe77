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
import { MemberSearch } from "../program/member-search.js";
import { Shapes } from "../shapes.js";
import { CollectionTypes } from "./collection-types.js";
import { Comparisons } from "./comparisons.js";

/** The search takes the type of most expressions. It is not made in more source than this. */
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
  readonly #search = new MemberSearch(this.analysis, (file) => this.#membersIn(file));
  readonly #containing = new Map<ts.Type, boolean>();

  /** Where not all can be searched, a flow is assumed only for a type that passes for a dictionary as it is. */
  mayCarry(property: Property, passesAsItIs: boolean): boolean {
    const files = this.analysis.get(ModuleGraph).dependentsOf(property.getSourceFile());
    if (files.reduce((sum, { text }) => sum + text.length, 0) > MOST_CHARACTERS) return passesAsItIs;
    return (passesAsItIs && this.analysis.get(Outsiders).mayHold(property)) || this.#search.finds(property);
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
