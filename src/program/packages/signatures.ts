// What the declarations say of a function, which is all the types that shipped JavaScript has.
import ts from "#typescript";
import { reachable } from "../../support/reachable.js";
import type { Analysis } from "../analysis.js";
import type { Argument, PackageFunction } from "../readings.js";
import { packageOf } from "../resolve/provenance.js";
import { declarationsOf, Types } from "../resolve/types.js";

/** Enough for the types of a function's options, and a bound on those that go on for ever. */
const MOST_TYPES = 60;

/** The types that a value may have, over all overloads. */
export type Alternatives = readonly ts.Type[];

export class Signature {
  readonly #types: Types;
  /** By position, and last those of a rest parameter's elements. */
  readonly parameters: readonly Alternatives[];
  readonly hasRest: boolean;
  readonly returned: Alternatives;

  constructor(
    private readonly analysis: Analysis,
    readonly overloads: readonly ts.Signature[],
    /** The arguments of the call, where those are known. */
    readonly given?: readonly Argument[],
  ) {
    const types = (this.#types = analysis.get(Types));
    this.hasRest = !given && overloads.some(({ parameters }) => isRest(parameters.at(-1)));
    // A rest parameter's first element is told apart, as a target is from the sources after it.
    const declared = Math.max(0, ...overloads.map(({ parameters }) => parameters.length)) + (this.hasRest ? 1 : 0);
    this.parameters = Array.from({ length: given?.length ?? declared }, (_, index) =>
      overloads.flatMap(({ parameters }) => {
        const parameter = parameters.at(index) ?? parameters.slice(-1).find(isRest);
        const all = this.#partsOf(parameter && types.ofSymbol(parameter));
        return isRest(parameter) ? all.flatMap((list) => this.#elementsOf(list) ?? list) : all;
      }),
    );
    this.returned = overloads.flatMap((each) =>
      this.#partsOf(types.ask((checker) => checker.getReturnTypeOfSignature(each))),
    );
  }

  static of(analysis: Analysis, { declaration, keys, isNew, given }: PackageFunction): Signature {
    const types = analysis.get(Types);
    const { symbol } = declaration as { readonly symbol?: ts.Symbol };
    const type = keys.reduce((holder, key) => typeOfMember(types, holder, key), symbol && types.ofSymbol(symbol));
    const kind = isNew ? ts.SignatureKind.Construct : ts.SignatureKind.Call;
    const overloads = types
      .alternatives(type)
      .flatMap((each) => types.ask((checker) => checker.getSignaturesOfType(each, kind)) ?? []);
    return new Signature(analysis, overloads, given);
  }

  /** It gives nothing but perhaps its receiver, so it is called for what it does. */
  get isCommand(): boolean {
    const returnsThis = ({ declaration }: ts.Signature): boolean => declaration?.type?.kind === ts.SyntaxKind.ThisType;
    const isNothing = ({ flags }: ts.Type): boolean => (flags & (ts.TypeFlags.VoidLike | ts.TypeFlags.Never)) !== 0;
    return this.overloads.some(returnsThis) || this.awaited(this.returned).every(isNothing);
  }

  get givesPromise(): boolean {
    return this.member(this.returned, "then").length > 0;
  }

  /** Whether it is given something to make sense of. Beside a parameter for text, one for any value is only passed on. */
  get takesRawData(): boolean {
    const isText = (type: ts.Type): boolean => isRaw(type) && !isAnything(type);
    const wanted = this.parameters.flat().some(isText) ? isText : isRaw;
    return this.parameters.some((types, at) => types.some(wanted) && (this.given?.[at] ?? "raw") === "raw");
  }

  get takesAnything(): boolean {
    return this.parameters.flat().some(isAnything);
  }

  /** Whether the declarations call a parameter so. */
  names(index: number, name: RegExp): boolean {
    return this.overloads.some(({ parameters }) => name.test(parameters[index]?.name ?? ""));
  }

  arePrimitive(alternatives: Alternatives): boolean {
    return alternatives.every((type) => !isOpen(type) && this.#types.isPrimitive(type));
  }

  awaited(alternatives: Alternatives): Alternatives {
    return alternatives.flatMap((type) =>
      isOpen(type) ? type : this.#partsOf(this.#types.ask((checker) => checker.getAwaitedType(type))),
    );
  }

  member(alternatives: Alternatives, key: string): Alternatives {
    return alternatives.flatMap((type) => (isOpen(type) ? [] : this.#partsOf(typeOfMember(this.#types, type, key))));
  }

  /** Whether the declarations show that a path of named members in an argument leads to no object. */
  leadsToPrimitive(index: number, keys: readonly string[]): boolean {
    const reached = keys.reduce((all, key) => this.member(all, key), this.parameters[index] ?? []);
    return reached.length > 0 && this.arePrimitive(reached);
  }

  listsFunctions(index: number): boolean {
    const elements = (this.parameters[index] ?? []).flatMap((type) => this.#elementsOf(type) ?? []);
    return this.#callSignatures(elements).length > 0;
  }

  /** The signature of a function that it hands out. */
  ofCalling(alternatives: Alternatives, isNew = false): Signature {
    return new Signature(this.analysis, this.#callSignatures(alternatives, isNew));
  }

  /** The names of the functions in an object that it hands out, unless a declared class says where their code is. */
  methodsOf(alternatives: Alternatives): string[] {
    const isOwn = (node: ts.Node): boolean => !ts.isClassElement(node) && !this.#isBuiltIn(node);
    const members = alternatives.flatMap((type) => this.#membersOf(type));
    const methods = members.filter((each) => each.declarations?.every(isOwn) && this.#isMethod(each));
    return [...new Set(methods.map(({ name }) => name))].sort();
  }

  /** Whether its arguments may hold a method of this name that neither the language nor a class of the package gives them. */
  mayBeGivenMethod(key: string): boolean {
    const { program } = this.analysis;
    const home = packageOf(program, this.overloads[0].getDeclaration().getSourceFile());
    const hasKnownCode = (node: ts.Node): boolean =>
      this.#isBuiltIn(node) || (ts.isClassElement(node) && packageOf(program, node.getSourceFile()) === home);
    let count = 0;
    const reached = reachable(this.parameters.flat(), (type) => {
      const members = ++count > MOST_TYPES ? [] : this.#membersOf(type).slice(0, MOST_TYPES);
      return [
        ...(this.#elementsOf(type) ?? []),
        ...members.flatMap((each) => this.#partsOf(this.#types.ofSymbol(each))),
      ];
    });
    return [...reached]
      .flatMap((type) => this.#membersOf(type))
      .some((member) => member.name === key && !member.declarations?.some(hasKnownCode) && this.#isMethod(member));
  }

  /** Unlike `Types.alternatives`, it leaves a conditional or indexed type as it is: its constraint may take seconds. */
  #partsOf(type: ts.Type | undefined): Alternatives {
    if (type?.isUnion()) return type.types.flatMap((member) => this.#partsOf(member));
    const bound = type?.isTypeParameter()
      ? declarationsOf(type).find(ts.isTypeParameterDeclaration)?.constraint
      : undefined;
    const constraint = bound && this.#types.ask((checker) => checker.getTypeFromTypeNode(bound));
    return constraint?.isUnion() ? constraint.types : type ? [constraint ?? type] : [];
  }

  #elementsOf(type: ts.Type): Alternatives | undefined {
    const element = isOpen(type) || this.#types.isPrimitive(type) ? undefined : this.#types.elementOf(type);
    return element && this.#partsOf(element);
  }

  #membersOf(type: ts.Type): readonly ts.Symbol[] {
    const isKnown =
      isOpen(type) ||
      this.#types.isPrimitive(type) ||
      declarationsOf(type).some((node) => ts.isInterfaceDeclaration(node) && this.#isBuiltIn(node));
    return isKnown ? [] : this.#types.properties(type);
  }

  #isMethod(member: ts.Symbol): boolean {
    return this.#callSignatures(this.#partsOf(this.#types.ofSymbol(member))).length > 0;
  }

  #callSignatures(alternatives: Alternatives, isNew = false): ts.Signature[] {
    const kind = isNew ? ts.SignatureKind.Construct : ts.SignatureKind.Call;
    return alternatives.flatMap((type) =>
      isOpen(type) ? [] : (this.#types.ask((checker) => checker.getSignaturesOfType(type, kind)) ?? []),
    );
  }

  #isBuiltIn(declaration: ts.Node): boolean {
    return packageOf(this.analysis.program, declaration.getSourceFile()) === "lib.es";
  }
}

/** Text or bytes of any content, or a value that may be those. */
export function isRaw(type: ts.Type): boolean {
  return (
    isAnything(type) ||
    (type.flags & ts.TypeFlags.String) !== 0 ||
    /Buffer|^Uint8Array/.test(type.getSymbol()?.name ?? "")
  );
}

function isAnything({ flags }: ts.Type): boolean {
  return (flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) !== 0;
}

/** It depends on a type parameter. */
function isOpen(type: ts.Type): boolean {
  return type.isIntersection() ? type.types.some(isOpen) : (type.flags & ts.TypeFlags.InstantiableNonPrimitive) !== 0;
}

function isRest(parameter: ts.Symbol | undefined): boolean {
  return !!(parameter?.valueDeclaration as ts.ParameterDeclaration | undefined)?.dotDotDotToken;
}

function typeOfMember(types: Types, holder: ts.Type | undefined, key: string): ts.Type | undefined {
  const member = types.property(holder, key);
  return member && types.ofSymbol(member);
}
