// What code does to the program's objects where only its declarations are in sight.
import ts from "#typescript";
import { Service } from "../../../program/analysis.js";
import { isLibraryFile, ownFilesOf } from "../../../program/modules/own-files.js";
import { declaredChangesOf } from "../../../program/resolve/declared-models.js";
import { packageOf } from "../../../program/resolve/provenance.js";
import { Types } from "../../../program/resolve/types.js";
import { findAll, hasModifier, initializerOf, isAmbient, isCall, isStatic } from "../../../program/syntax/nodes.js";
import { tagsOf } from "../../../program/syntax/tags.js";
import { parametersOf } from "../../../program/syntax/units.js";
import { identifiersIn } from "../../../program/syntax/variables.js";
import { weakly } from "../../../support/memo.js";
import { declaringTypeOf, isProperty, type Property } from "../members.js";
import { ProjectIndex } from "../program/project-index.js";
import { Shapes } from "../shapes.js";

interface Handover {
  readonly declared: ts.Type | undefined;
  readonly given: readonly (ts.Type | undefined)[];
  readonly place: ts.Node;
}

export class DeclaredWrites extends Service {
  readonly #shapes = this.analysis.get(Shapes);
  readonly #types = this.analysis.get(Types);
  #handedOver: ReadonlyMap<ts.Node, ts.Node> | undefined;

  /** Whether a base class whose code is out of sight has the property too, and so may set it. */
  mayComeFromBase(property: Property, key: string): boolean {
    const owner = declaringTypeOf(property);
    const clause =
      ts.isClassLike(owner) && owner.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword);
    const base = clause && this.#types.of(isStatic(property) ? clause.types[0].expression : clause.types[0]);
    return (base ? this.#shapes.declarationsOf(base, key) : []).some((each) => {
      if (!isProperty(each) || hasModifier(each, ts.SyntaxKind.ReadonlyKeyword)) return false;
      if (!isAmbient(declaringTypeOf(each))) return this.mayComeFromBase(each, key);
      // `Error` leaves its `name` alone.
      return packageOf(this.analysis.program, each.getSourceFile()) !== "lib.es";
    });
  }

  /**
   * Where an object with the member is handed to a declaration that is tagged `@mutates`, or has such a method.
   * @assumePure it only builds its table on first use
   */
  handoverOf(member: ts.Node): ts.Node | undefined {
    this.#handedOver ??= new Map(
      this.analysis.program
        .getSourceFiles()
        .flatMap(mutatorsIn)
        .flatMap((mutator) => this.#handoversTo(mutator))
        .flatMap(({ declared, given, place }) =>
          this.#membersGiven(declared, given).map((each) => [each, place] as const),
        ),
    );
    return this.#handedOver.get(member);
  }

  #handoversTo(mutator: ts.NamedDeclaration): Handover[] {
    const types = this.#types;
    const { parameters, changesThis } = declaredChangesOf(mutator);
    const references = this.#referencesTo(mutator);
    const byArguments = references.flatMap((place) =>
      parameters.map((parameter) => ({
        declared: types.of(parameter),
        given: this.#typesGiven(parameter, place),
        place,
      })),
    );
    if (!changesThis) return byArguments;
    const owner = types.of(mutator.parent);
    const byReceivers = references
      .filter(ts.isPropertyAccessExpression)
      .map((place) => ({ declared: owner, given: [types.of(place.expression)], place }));
    return [...byArguments, { declared: owner, given: [owner], place: mutator }, ...byReceivers];
  }

  #referencesTo(mutator: ts.NamedDeclaration): readonly ts.Expression[] {
    const index = this.analysis.get(ProjectIndex);
    return index
      .namesOf(mutator)
      .flatMap((name) => ownFilesOf(this.analysis.program).flatMap((file) => identifiersIn(file).get(name) ?? []))
      .filter((name) => index.refersTo(name, mutator))
      .map((name) =>
        ts.isPropertyAccessExpression(name.parent) && name.parent.name === name ? name.parent : (name as ts.Identifier),
      )
      .filter(({ parent }) => isCall(parent));
  }

  /** It can write what the type that it declares shows, at any depth, or anything if that shows nothing. */
  #membersGiven(declared: Handover["declared"], given: Handover["given"]): readonly ts.Node[] {
    const within = (
      types: readonly (ts.Type | undefined)[],
      opens: (file: ts.SourceFile) => boolean,
    ): readonly ts.Node[] => [
      ...this.#shapes.membersWithin(
        types.filter((type) => type !== undefined),
        opens,
        true,
      ),
    ];
    const keyOf = (member: ts.Node): string | undefined => this.#shapes.keyOf(member as ts.NamedDeclaration);
    const { program } = this.analysis;
    const shown = new Set(within([declared], (file) => !program.isSourceFileDefaultLibrary(file)).map(keyOf));
    const members = within(given, (file) => !isLibraryFile(program, file));
    return shown.size === 0 ? members : members.filter((member) => shown.has(keyOf(member)));
  }

  /** By a call, or by the function that it is a callback of. */
  #typesGiven(parameter: ts.ParameterDeclaration, reference: ts.Expression): readonly (ts.Type | undefined)[] {
    const call = reference.parent as ts.CallExpression;
    const from = parametersOf(parameter.parent).indexOf(parameter);
    const to = parameter.dotDotDotToken ? undefined : from + 1;
    if (call.expression === reference)
      return (call.arguments ?? []).slice(from, to).map((each) => this.#types.of(each));
    return this.#types
      .expectedSignaturesOf(reference)
      .flatMap(({ parameters }) => parameters.slice(from, to).map((each) => this.#types.ofSymbol(each)));
  }
}

const mutatorsIn = weakly((file: ts.SourceFile): readonly ts.NamedDeclaration[] =>
  file.text.includes("@mutates") ? findAll([file], isMutator) : [],
);

/** A declaration with no code that is tagged `@mutates`. */
function isMutator(node: ts.Node): node is ts.NamedDeclaration {
  const { name, body } = node as Partial<ts.FunctionDeclaration>;
  return !!name && !body && !initializerOf(node) && tagsOf(node).mutates.length > 0;
}

export function isDeclaredMutated(parameter: ts.ParameterDeclaration): boolean {
  const { parent: signature } = parameter;
  const declaration = ts.isFunctionTypeNode(signature) ? signature.parent : signature;
  return isMutator(declaration) && declaredChangesOf(declaration).parameters.includes(parameter);
}
