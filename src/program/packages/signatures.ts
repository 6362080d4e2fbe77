// What the declarations say of a function, which is all the types that shipped JavaScript has.
import ts from "#typescript";
import { reachable } from "../../support/reachable.js";
import { packageOf } from "../resolve/provenance.js";
import { declarationsOf, Types } from "../resolve/types.js";
import type { Analysis } from "../analysis.js";
import type { Argument, PackageFunction } from "../readings.js";

/** Enough for the types of a function's options, and a bound on those that go on for ever. */
const MOST_TYPES = 60;

/** The types that a value may have, over all overloads. */
type Alternatives = readonly ts.Type[];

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
    const isRest = (parameter: ts.Symbol | undefined): boolean =>
      !!(parameter?.valueDeclaration as ts.ParameterDeclaration | undefined)?.dotDotDotToken;
    this.hasRest = !given && overloads.some(({ parameters }) => isRest(parameters.at(-1)));
    // A rest parameter's first elements are told apart, as a target is from the sources after it.
    const count =
      given?.length ?? Math.max(0, ...overloads.map(({ parameters }) => parameters.length)) + (this.hasRest ? 1 : 0);
    this.parameters = Array.from({ length: count }, (_, index) =>
      overloads.flatMap(({ parameters }) => {
        const parameter = parameters.at(index) ?? parameters.slice(-1).find(isRest);
        const type = parameter && types.ofSymbol(parameter);
        return types.alternatives(isRest(parameter) ? (types.elementOf(type) ?? type) : type);
      }),
    );
    this.returned = overloads.flatMap((overload) =>
      types.alternatives(types.ask((checker) => checker.getReturnTypeOfSignature(overload))),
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

  arePrimitive(alternatives: Alternatives): boolean {
    return alternatives.every((type) => this.#types.isPrimitive(type));
  }

  /** It gives nothing but perhaps its receiver, so it is called for what it does. */
  get isCommand(): boolean {
    const returnsThis = ({ declaration }: ts.Signature): boolean => declaration?.type?.kind === ts.SyntaxKind.ThisType;
    const isNothing = ({ flags }: ts.Type): boolean => (flags & (ts.TypeFlags.VoidLike | ts.TypeFlags.Never)) !== 0;
    return this.overloads.some(returnsThis) || this.awaited(this.returned).every(isNothing);
  }

  get givesPromise(): boolean {
    return this.returned.some((type) => this.#types.property(type, "then"));
  }

  /** Whether it is given something to make sense of. Beside a parameter for text, one for any value is only passed on. */
  get takesRawData(): boolean {
    const isText = (type: ts.Type): boolean => isRaw(type) && !(type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown));
    const wanted = this.parameters.flat().some(isText) ? isText : isRaw;
    return this.parameters.some((types, at) => types.some(wanted) && (this.given?.[at] ?? "raw") === "raw");
  }

  /** Whether the declarations call a parameter so. */
  names(index: number, name: RegExp): boolean {
    return this.overloads.some(({ parameters }) => name.test(parameters[index]?.name ?? ""));
  }

  get takesAnything(): boolean {
    return this.parameters.flat().some(({ flags }) => flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown));
  }

  /** The names of the functions in an object that it hands out, unless a declared class says where their code is. */
  methodsOf(alternatives: Alternatives): string[] {
    const types = this.#types;
    const members = alternatives.flatMap((type) => (types.isPrimitive(type) ? [] : types.properties(type)));
    const isOwn = (node: ts.Node): boolean => !ts.isClassElement(node) && !this.#isBuiltIn(node);
    const methods = members.filter(
      (each) => each.declarations?.every(isOwn) && types.callSignatures(types.ofSymbol(each)).length > 0,
    );
    return [...new Set(methods.map(({ name }) => name))].sort();
  }

  awaited(alternatives: Alternatives): Alternatives {
    const types = this.#types;
    return alternatives.flatMap((type) => types.alternatives(types.ask((checker) => checker.getAwaitedType(type))));
  }

  member(alternatives: Alternatives, key: string): Alternatives {
    return alternatives.flatMap((type) => this.#types.alternatives(typeOfMember(this.#types, type, key)));
  }

  /** Whether the declarations show that a path of named members in an argument leads to no object. */
  leadsToPrimitive(index: number, keys: readonly string[]): boolean {
    const reached = keys.reduce((all, key) => this.member(all, key), this.parameters[index] ?? []);
    return reached.length > 0 && this.arePrimitive(reached);
  }

  /** The signature of a function that it hands out. */
  ofCalling(alternatives: Alternatives): Signature {
    return new Signature(
      this.analysis,
      alternatives.flatMap((type) => this.#types.callSignatures(type)),
    );
  }

  /** Whether its arguments may hold a method of this name that is not one of the language's. */
  mayBeGivenMethod(key: string): boolean {
    const types = this.#types;
    const isBuiltIn = (node: ts.Node): boolean => this.#isBuiltIn(node);
    let count = 0;
    const reached = reachable(this.parameters.flat(), (type) => {
      if (++count > MOST_TYPES || types.isPrimitive(type)) return [];
      const members = declarationsOf(type).some(isBuiltIn) ? [] : types.properties(type).slice(0, MOST_TYPES);
      return [types.elementOf(type), ...members.map((each) => types.ofSymbol(each))].flatMap((each) =>
        types.alternatives(each),
      );
    });
    const home = packageOf(this.analysis.program, this.overloads[0].getDeclaration().getSourceFile());
    const hasKnownCode = (node: ts.Node): boolean =>
      isBuiltIn(node) || (ts.isClassElement(node) && packageOf(this.analysis.program, node.getSourceFile()) === home);
    return [...reached].some((type) => {
      const member = types.property(type, key);
      return (
        !!member && !member.declarations?.some(hasKnownCode) && types.callSignatures(types.ofSymbol(member)).length > 0
      );
    });
  }

  #isBuiltIn(declaration: ts.Node): boolean {
    return packageOf(this.analysis.program, declaration.getSourceFile()) === "lib.es";
  }
}

/** Text or bytes of any content, or a value that may be those. */
export function isRaw(type: ts.Type): boolean {
  const raw = ts.TypeFlags.String | ts.TypeFlags.Any | ts.TypeFlags.Unknown;
  return (type.flags & raw) !== 0 || /Buffer|^Uint8Array/.test(type.getSymbol()?.name ?? "");
}

function typeOfMember(types: Types, holder: ts.Type | undefined, key: string): ts.Type | undefined {
  const member = types.property(holder, key);
  return member && types.ofSymbol(member);
}
