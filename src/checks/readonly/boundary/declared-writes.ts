// What code does to the program's objects where only its declarations are in sight.
import ts from "#typescript";
import { Service } from "../../../program/analysis.js";
import { isLibraryFile, ownFilesOf } from "../../../program/modules/own-files.js";
import { packageOf } from "../../../program/resolve/provenance.js";
import { Types } from "../../../program/resolve/types.js";
import { nameText } from "../../../program/syntax/names.js";
import { findAll, hasModifier, initializerOf, isAmbient, isCall, isStatic } from "../../../program/syntax/nodes.js";
import { tagsOf } from "../../../program/syntax/tags.js";
import { parametersOf } from "../../../program/syntax/units.js";
import { identifiersIn } from "../../../program/syntax/variables.js";
import { weakly } from "../../../support/memo.js";
import { declaringTypeOf, isProperty, type Property } from "../members.js";
import { ProjectIndex } from "../program/project-index.js";
import { Shapes } from "../shapes.js";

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
   * Where an object with the member is handed to a declaration that is tagged `@mutates`.
   * @assumePure it only builds its table on first use
   */
  handoverOf(member: ts.Node): ts.Node | undefined {
    this.#handedOver ??= new Map(
      this.analysis.program
        .getSourceFiles()
        .flatMap(mutatorsIn)
        .flatMap((mutator) => this.#referencesTo(mutator).map((reference) => ({ mutator, reference })))
        .flatMap(({ mutator, reference }) =>
          mutatedBy(mutator).flatMap((parameter) =>
            this.#membersGiven(parameter, reference).map((each) => [each, reference] as const),
          ),
        ),
    );
    return this.#handedOver.get(member);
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

  /** It can write what its parameter's type shows, at any depth, or anything if that shows nothing. */
  #membersGiven(parameter: ts.ParameterDeclaration, reference: ts.Expression): readonly ts.Node[] {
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
    const shown = new Set(
      within([this.#types.of(parameter)], (file) => !program.isSourceFileDefaultLibrary(file)).map(keyOf),
    );
    const given = within(this.#typesGiven(parameter, reference), (file) => !isLibraryFile(program, file));
    return shown.size === 0 ? given : given.filter((member) => shown.has(keyOf(member)));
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
  file.text.includes("@mutates")
    ? findAll(
        [file],
        (node): node is ts.NamedDeclaration => !!(node as ts.NamedDeclaration).name && mutatedBy(node).length > 0,
      )
    : [],
);

/** The parameters that the tags of a declaration with no code name. */
function mutatedBy(declaration: ts.Node): readonly ts.ParameterDeclaration[] {
  const { type, body } = declaration as Partial<ts.FunctionDeclaration>;
  const signature = ts.isFunctionLike(declaration) ? declaration : type && ts.isFunctionTypeNode(type) && type;
  if (!signature || body || initializerOf(declaration)) return [];
  const { mutates } = tagsOf(declaration);
  return parametersOf(signature).filter((parameter) => mutates.some(({ name }) => name === nameText(parameter.name)));
}

export function isDeclaredMutated(parameter: ts.ParameterDeclaration): boolean {
  const { parent: signature } = parameter;
  return mutatedBy(ts.isFunctionTypeNode(signature) ? signature.parent : signature).includes(parameter);
}
