import { isObjectType, isTypeFlagSet, isTypeReference, unionConstituents } from "#ts-api-utils";
import ts from "#typescript";
import { RESULT_FAMILIES, type ResultType, type Timing } from "../../knowledge/results/families.js";
import { Service } from "../../program/analysis.js";
import { ownersOf, packageOf } from "../../program/resolve/provenance.js";
import { isNamedBy } from "../../program/resolve/type-names.js";
import { Types } from "../../program/resolve/types.js";
import { remember } from "../../support/memo.js";
import { failuresOfUnion, isTwoWayObject, NULLISH } from "./hand-written.js";

/** What is known of a type that is a Result, a promise of one, or a lazy value. */
export interface Result {
  readonly name: string;
  readonly timing: Timing;
  /** False for a lazy value with no error channel, such as fp-ts's `Task<void>`. */
  readonly isResult: boolean;
  /** Whether a plain promise stands around it. */
  readonly isInPromise: boolean;
  /** The members of the union that a library declares. */
  readonly known: readonly KnownMember[];
  /** The failure members of a hand-written union. */
  readonly failures: readonly ts.Type[];
}

export interface KnownMember {
  readonly kind: ResultType;
  readonly error: ts.Type | undefined;
  /** The file that declares it, which tells one installed copy of a package from another. */
  readonly file: ts.SourceFile | undefined;
}

const PLAIN: Result = { name: "Result", timing: "now", isResult: true, isInPromise: false, known: [], failures: [] };

/** Recognises Results by type. `null`, `undefined` and `void` beside a Result do not hide it. */
export class ResultTypes extends Service {
  readonly #byType = new Map<ts.Type, Result | undefined>();
  readonly #bySymbol = new Map<ts.Symbol, ResultType | undefined>();

  /** @assumePure the answers are only remembered */
  of(type: ts.Type): Result | undefined {
    if (!isTypeFlagSet(type, ts.TypeFlags.StructuredOrInstantiable)) return undefined;
    if (!this.#byType.has(type)) {
      // Stands while the type is looked at, so that a thenable of itself ends.
      this.#byType.set(type, undefined);
      this.#byType.set(type, this.#recognise(type));
    }
    return this.#byType.get(type);
  }

  at(node: ts.Node): Result | undefined {
    const type = this.analysis.get(Types).of(node);
    return type && this.of(type);
  }

  /** What a library's class or interface is, if it is one of its Result types. */
  #kindOf(symbol: ts.Symbol): ResultType | undefined {
    return remember(this.#bySymbol, symbol, ({ name, declarations = [] }) => {
      const family = entryOf(RESULT_FAMILIES, this.#packageOf(symbol) ?? "");
      return family && (entryOf(family, `${ownersOf(declarations[0])[0]}.${name}`) ?? entryOf(family, name));
    });
  }

  #packageOf({ declarations }: ts.Symbol): string | undefined {
    return declarations?.[0] && packageOf(this.analysis.program, declarations[0].getSourceFile());
  }

  #recognise(type: ts.Type): Result | undefined {
    const { checker, program, settings } = this.analysis;
    if (isTypeFlagSet(type, ts.TypeFlags.Instantiable)) {
      const constraint = checker.getBaseConstraintOfType(type);
      return constraint && this.of(constraint);
    }
    const members = unionConstituents(type).filter((member) => !isTypeFlagSet(member, NULLISH));
    const found = type.isUnion() ? this.#recogniseUnion(members) : this.#recogniseOne(type);
    if (found || settings.resultTypes.length === 0) return found;
    const isListed = isNamedBy(checker.getNonNullableType(type), settings.resultTypes, program);
    return isListed || this.#spellsOutListedAlias(members) ? PLAIN : undefined;
  }

  /** A union loses its alias when `undefined` joins it or when it is inferred, but its members are still written there. */
  #spellsOutListedAlias(members: readonly ts.Type[]): boolean {
    const { checker, program, settings } = this.analysis;
    const isListed = (member: ts.Type): boolean => {
      const union = member.getSymbol()?.declarations?.[0]?.parent;
      if (!union || !ts.isUnionTypeNode(union) || !ts.isTypeAliasDeclaration(union.parent)) return false;
      return isNamedBy(checker.getTypeFromTypeNode(union), settings.resultTypes, program);
    };
    return members.length > 1 && members.every(isListed);
  }

  #recogniseUnion(members: readonly ts.Type[]): Result | undefined {
    const results = members.map((member) => this.of(member));
    const whole = results.filter((result) => result !== undefined);
    if (whole.length > 0 && whole.length === members.length) {
      const lead = whole.find(({ timing }) => timing === "now") ?? whole[0];
      return { ...lead, known: whole.flatMap(({ known }) => known) };
    }
    // What is left beside the whole Results may be the halves of a hand-written one, as in `R | Promise<R>`.
    const halves = members.filter((_, index) => !results[index]);
    const failures = failuresOfUnion(this.analysis.checker, halves);
    if (failures) return { ...PLAIN, failures };
    return this.#recognisePromisedHalves(members);
  }

  /** `Promise<Success> | Promise<Failure>`, which is inferred for a function that is not `async`. */
  #recognisePromisedHalves(members: readonly ts.Type[]): Result | undefined {
    const { checker } = this.analysis;
    if (!members.some((member) => this.#isThenable(member))) return undefined;
    const settled = members.flatMap((member) => unionConstituents(checker.getAwaitedType(member) ?? member));
    const failures = failuresOfUnion(checker, settled);
    return failures && { ...PLAIN, timing: "promised", isInPromise: true, failures };
  }

  #recogniseOne(type: ts.Type): Result | undefined {
    const { checker } = this.analysis;
    const fromLibrary = this.#recogniseDeclared(type);
    if (fromLibrary) return fromLibrary;
    if (this.#isThenable(type)) {
      const awaited = checker.getAwaitedType(type);
      const inner = awaited && this.of(awaited);
      return inner && { ...inner, timing: inner.timing === "lazy" ? "lazy" : "promised", isInPromise: true };
    }
    return isTwoWayObject(checker, type) ? PLAIN : undefined;
  }

  #recogniseDeclared(type: ts.Type): Result | undefined {
    const { checker } = this.analysis;
    if (type.isIntersection()) return type.types.map((part) => this.#recogniseDeclared(part)).find(Boolean);
    const symbol = type.getSymbol();
    if (!symbol || !isObjectType(type)) return undefined;
    const kind = this.#kindOf(symbol);
    if (!kind) return this.#recogniseSubtype(type, symbol);
    const typeArguments = isTypeReference(type) ? checker.getTypeArguments(type) : [];
    const { name, timing, errorAt, isWrapper } = kind;
    if (!isWrapper) {
      const error = errorAt === undefined ? undefined : typeArguments[errorAt];
      return { ...PLAIN, name, timing, known: [{ kind, error, file: symbol.declarations?.[0]?.getSourceFile() }] };
    }
    const last = isTypeReference(type) ? typeArguments[(type.target.typeParameters?.length ?? 0) - 1] : undefined;
    return { ...PLAIN, name, timing, isResult: last !== undefined && this.of(last)?.isResult === true };
  }

  /** A project's own `interface App<A> extends TaskEither<AppError, A>`. A library's own subtypes are listed or are not Results. */
  #recogniseSubtype(type: ts.ObjectType, symbol: ts.Symbol): Result | undefined {
    const target = isTypeReference(type) ? type.target : type;
    if (!target.isClassOrInterface() || this.#packageOf(symbol)) return undefined;
    const bases = this.analysis.checker.getBaseTypes(target);
    const base = bases.map((baseType) => this.#recogniseDeclared(baseType)).find(Boolean);
    return base && { ...base, known: [] };
  }

  #isThenable(type: ts.Type): boolean {
    return this.analysis.checker.getPropertyOfType(type, "then") !== undefined;
  }
}

/** False where the error type is `never`. */
export function mayFail({ known, failures }: Result): boolean {
  return known.length === 0 || failures.length > 0 || !known.every(cannotFail);
}

export function cannotFail({ kind, error }: KnownMember): boolean {
  return kind.isSuccess ?? (error !== undefined && isTypeFlagSet(error, ts.TypeFlags.Never));
}

function entryOf<Value>(table: Readonly<Record<string, Value>>, key: string): Value | undefined {
  return Object.hasOwn(table, key) ? table[key] : undefined;
}
