import ts from "#typescript";
import { CALLEE_CACHE } from "../../knowledge/lenders.js";
import { remember } from "../../support/memo.js";
import { Service, type Analysis } from "../analysis.js";
import { Memory, type AnswerKind } from "../edits/memory.js";
import { isPrimitiveAnnotation } from "../syntax/annotations.js";
import { memberKey } from "../syntax/keys.js";
import { memoFillsIn } from "../syntax/memo-tables.js";
import {
  compareNodes,
  initializerOf,
  isAccess,
  isAmbient,
  isFunction,
  isFunctionLiteral,
  isStatic,
  unwrap,
} from "../syntax/nodes.js";
import { tagsOf } from "../syntax/tags.js";
import { declaredName, type Unit } from "../syntax/units.js";
import { receiverOf } from "../syntax/values.js";
import { fixedUnit } from "../syntax/variables.js";
import { codeOfMember, kindOf, type MemberKind } from "./classes.js";
import { Declarations } from "./declarations.js";
import { declaredModel, extraModel, taggedModel, type Claims } from "./declared-models.js";
import { Implementations } from "./implementations.js";
import { KnownFunctions, type Variants } from "./known-functions.js";
import { identify, isListed, type FunctionIdentity } from "./listed-functions.js";
import { describesPackage } from "./provenance.js";
import { Receivers } from "./receivers.js";
import { Sources } from "./sources.js";
import { Types } from "./types.js";

/** Code that a call may run. With neither `unit` nor `variants`, it is unknown. */
export interface Target {
  readonly unit?: Unit;
  readonly variants?: Variants;
  /** The declaration that `variants` were found by. */
  readonly declaration?: ts.Node;
  readonly isTrusted?: boolean;
  readonly givesPrimitive?: boolean;
  /** Only tags or settings describe it, and they leave open whether it throws. */
  readonly hidesThrows?: boolean;
}

export interface Resolution {
  /** Absent where the declaration does not tell, and the value must. */
  readonly targets?: readonly Target[];
  /** A model of what tags, settings and a memo table add to any of them. */
  readonly extra?: Unit;
}

/** What tells the type of the object whose member is used: the expression, or else the type itself. */
interface Use {
  readonly access?: ts.Node;
  readonly receiver?: ts.Type;
}

interface Supply {
  readonly targets: readonly Target[];
}

/** The getters or setters that an access may run, and whether it may also be a plain read or write. */
interface Accessors extends Supply {
  readonly mayBePlain: boolean;
}

const CALLS: AnswerKind<Resolution> = {};
const SUPPLIES: AnswerKind<Supply> = {};
const ACCESSORS: Record<"get" | "set", AnswerKind<Accessors>> = { get: {}, set: {} };

const BY_VALUE: Resolution = {};
export const UNKNOWN_TARGET: Target = {};

/** Says what code stands behind a declaration or a member: settings first, then source, knowledge and tags. */
export class Callees extends Service {
  readonly #memory = this.analysis.get(Memory);
  readonly #types = this.analysis.get(Types);
  readonly #calls = new Map<ts.Node, Resolution>();
  readonly #constructions = new Map<ts.Node, Resolution>();

  /** Of this very declaration, with no thought for overrides. */
  ofDeclaration(declaration: ts.Node, isNew = false): Resolution {
    return remember(isNew ? this.#constructions : this.#calls, declaration, () => this.#resolve(declaration, isNew));
  }

  ofAccess(access: ts.Node, key: string): Resolution {
    return this.#rememberAt(CALLS, access, () => {
      const symbol = this.#types.memberAt(access, key);
      if (symbol?.declarations?.length) return this.#ofRemapped(symbol) ?? this.ofSymbol(symbol, { access });
      const holder = isAccess(access) && this.analysis.get(Declarations).ofExpression(access.expression);
      const claims = this.#listed(() => identify(this.analysis.program, holder || access, key));
      return { targets: targetsOf(claims), extra: extraModel(claims) };
    });
  }

  ofSymbol(symbol: ts.Symbol, use: Use): Resolution {
    const all = symbol.declarations ?? [];
    const resolutions = distinctDeclarations(all).map((declaration) => this.#ofMember(declaration, all, use));
    if (resolutions.length === 1) return resolutions[0];
    // One member may be declared by two packages, as `URL`'s are, of which one is known.
    const isMerged = !(symbol.flags & ts.SymbolFlags.Transient) || new Set(all.map(ownerName)).size === 1;
    const known = resolutions.filter(({ targets }) => targets?.some(({ unit, variants }) => unit ?? variants));
    const extra = resolutions.find((resolution) => resolution.extra)?.extra;
    if (resolutions.every(({ targets }) => !targets)) return { extra };
    const counted = isMerged && known.length > 0 ? known : resolutions;
    return { targets: inSourceOrder(counted.flatMap(({ targets }) => targets ?? [UNKNOWN_TARGET])), extra };
  }

  /** What the program supplies for a property whose value is not at hand. */
  suppliedFor(access: ts.Node, key: string): Supply {
    return this.#rememberAt(SUPPLIES, access, () => {
      const declarations = distinctDeclarations(this.#types.memberAt(access, key)?.declarations ?? []);
      const targets = declarations
        .filter((node) => !this.#isLibrary(node))
        .flatMap((node) => this.#dispatch(node, { access }));
      return { targets: targets.length > 0 ? inSourceOrder(targets) : [UNKNOWN_TARGET] };
    });
  }

  /** What a dispatch unit calls. */
  implementing(declaration: ts.Node): readonly Target[] {
    return this.#implementations(declaration, "call").flatMap((member) => this.#targetsOf(member));
  }

  accessorsAt(access: ts.Node, key: string, kind: "get" | "set"): Accessors {
    return this.#rememberAt(ACCESSORS[kind], access, () => {
      const declarations = this.#types.memberAt(access, key)?.declarations ?? [];
      const own = declarations.filter((node) => kindOf(node) === kind && isFunction(node));
      const others = declarations
        .filter((node) => !this.#isLibrary(node))
        .flatMap((node) => this.#narrow(this.#implementations(node, kind), node, { access }));
      return {
        targets: inSourceOrder([...new Set([...own, ...others])].flatMap((member) => this.#targetsOf(member))),
        mayBePlain: own.length === 0 || declarations.some((node) => kindOf(node) === "call"),
      };
    });
  }

  /** For a value that a library made or declares: what is known of the type that makes it callable. */
  ofSignature(callee: ts.Node): Resolution {
    const declaration = this.#types.callSignatures(this.#types.of(callee))[0]?.declaration;
    return declaration && !isFunction(declaration) ? this.ofDeclaration(declaration) : BY_VALUE;
  }

  /** The same, only for an object with members of its own and a table's entry for calling it. */
  ofInstance(callee: ts.Node, isNew: boolean): Resolution | undefined {
    const types = this.#types;
    const kind = isNew ? ts.SignatureKind.Construct : ts.SignatureKind.Call;
    const [type] = types.alternatives(types.of(callee)).filter((each) => !types.isPrimitive(each));
    const hasMembers = type !== undefined && types.properties(type).length > 0;
    const signature = hasMembers
      ? types.ask((checker) => checker.getSignaturesOfType(type, kind))?.[0]?.declaration
      : undefined;
    const resolution = signature && this.#isLibrary(signature) ? this.ofDeclaration(signature, isNew) : undefined;
    return resolution?.targets?.every(({ variants }) => variants) ? resolution : undefined;
  }

  #rememberAt<Answer extends Resolution>(kind: AnswerKind<Answer>, access: ts.Node, resolve: () => Answer): Answer {
    const memory = this.#memory;
    // A computed access or a pattern may stand for several keys, and is rare.
    if (!ts.isPropertyAccessExpression(access)) return resolve();
    return memory.remember(kind, access, () => {
      const answer = resolve();
      for (const { unit, declaration } of answer.targets ?? []) {
        const node = unit ?? declaration;
        if (node) memory.dependOn(node);
      }
      return answer;
    });
  }

  /** A library's mapped type may put a function of its own under a member's name, as a slice does with its reducers. */
  #ofRemapped(symbol: ts.Symbol): Resolution | undefined {
    if (!(symbol.flags & ts.SymbolFlags.Transient) || !symbol.declarations?.some(codeOf)) return undefined;
    const signature = this.#types.callSignatures(this.#types.ofSymbol(symbol))[0]?.declaration;
    const isReplaced = signature && this.#isLibrary(signature) && ts.isCallSignatureDeclaration(signature);
    return isReplaced ? this.ofDeclaration(signature) : undefined;
  }

  #ofMember(declaration: ts.Node, overloads: readonly ts.Node[], use: Use): Resolution {
    const { access } = use;
    const own = this.ofDeclaration(declaration);
    const [first] = own.targets ?? [];
    if (first?.variants) {
      return { ...own, targets: [{ ...first, givesPrimitive: overloads.every(returnsPrimitive) }] };
    }
    if (!first && this.#isLibrary(declaration) && isMethod(declaration) && !this.#hasNamesake(declaration)) {
      return { ...own, targets: [UNKNOWN_TARGET] };
    }
    if (this.#isLibrary(declaration) || first?.isTrusted || !isMethod(declaration)) return own;
    const { pure, assumePure } = tagsOf(declaration);
    if (first && !codeOf(declaration) && !pure) return own;
    if (
      isStatic(declaration) ||
      (access && isAccess(access) && access.expression.kind === ts.SyntaxKind.SuperKeyword)
    ) {
      return { ...own, targets: own.targets ?? [UNKNOWN_TARGET] };
    }
    const targets = this.#dispatch(declaration, use).map((target) => ({
      ...target,
      isTrusted: target.isTrusted || pure || assumePure,
    }));
    const isSeen = targets.length > 0 && !(pure && targets.some(({ unit, variants }) => !unit && !variants));
    return { ...own, targets: isSeen ? targets : (own.targets ?? [UNKNOWN_TARGET]) };
  }

  #dispatch(declaration: ts.Node, use: Use): readonly Target[] {
    const all = this.#implementations(declaration, "call");
    const possible = all.length > 1 ? this.#narrow(all, declaration, use) : all;
    const { name } = declaration as ts.NamedDeclaration;
    if (possible.length > 1 && possible.length === all.length && name) return [{ unit: name }];
    return possible.flatMap((member) => this.#targetsOf(member));
  }

  #narrow(members: readonly ts.Node[], declaration: ts.Node, { access, receiver }: Use): readonly ts.Node[] {
    if (members.every((member) => member === declaration)) return members;
    const type = receiver ?? (access && isAccess(access) ? this.#types.of(access.expression) : undefined);
    return this.analysis.get(Receivers).narrow(members, declaration, type);
  }

  #implementations(declaration: ts.Node, kind: MemberKind): readonly ts.Node[] {
    return this.analysis.get(Implementations).of(declaration, kind);
  }

  #targetsOf(member: ts.Node): readonly Target[] {
    const value = codeOf(member) ? undefined : initializerOf(member);
    const named = value && this.analysis.get(Declarations).ofExpression(value);
    // A function that is named here but nested elsewhere would need variables that are not at hand.
    const isModuleLevel = named && !ts.findAncestor(named.parent, isFunction);
    const { targets, extra } = this.ofDeclaration(isModuleLevel ? named : member);
    return [...(targets ?? [UNKNOWN_TARGET]), ...(extra ? [{ unit: extra }] : [])];
  }

  #resolve(declaration: ts.Node, isNew: boolean): Resolution {
    const claims = this.#listed(() => identify(this.analysis.program, declaration));
    const isTrusted = claims.isPure && !claims.isImpure;
    const unit = codeOf(declaration);
    const variants = unit ? undefined : this.analysis.get(KnownFunctions).variantsOf(declaration, isNew);
    const tags = tagsOf(unit ?? declaration);
    const lender =
      claims.lender ?? (tags.borrowed ? "$" : unit && this.#returnsMemoEntry(unit) ? CALLEE_CACHE : undefined);
    // `@impure` and `@throws` add a model only where there is no code or table to read.
    const stated =
      unit || variants ? claims : { isImpure: claims.isImpure || tags.impure, throws: claims.throws || tags.throws };
    const extra = extraModel({ ...stated, lender }, unit ?? declaration);
    if (unit) return { targets: [{ unit, isTrusted }], extra };
    if (variants) return { targets: [{ variants, declaration, isTrusted, givesPrimitive: false }], extra };
    const tagged = taggedModel(declaration);
    return { targets: targetsOf(claims) ?? (tagged && [{ unit: tagged, hidesThrows: true }]), extra };
  }

  /** Only the language's own tables count, since a cache library may hand out copies. */
  #returnsMemoEntry(unit: Unit): boolean {
    const isMap = (table: ts.Node | undefined): boolean => !!table && this.#types.mayBeNamed(table, /^(Weak)?Map$/);
    return memoFillsIn(unit).some((fill) => !ts.isCallExpression(fill) || isMap(receiverOf(fill)));
  }

  #listed(identityOf: () => FunctionIdentity): Claims {
    const { settings, program } = this.analysis;
    const lists = [
      settings.pureFunctions,
      settings.impureFunctions,
      settings.throwingFunctions,
      settings.borrowedResults,
    ];
    if (lists.every((list) => list.length === 0)) return {};
    const identity = identityOf();
    const [isPure, isImpure, throws, lends] = lists.map((list) =>
      isListed(identity, list, program.getCurrentDirectory()),
    );
    return { isPure, isImpure, throws, lender: lends ? "$" : undefined };
  }

  /** Without one, no caller can supply code for a library's method. */
  #hasNamesake(member: ts.Node): boolean {
    const key = memberKey((member as ts.NamedDeclaration).name);
    return key === undefined || this.analysis.get(Sources).hasMember(key);
  }

  #isLibrary(declaration: ts.Node): boolean {
    return describesPackage(this.analysis.program, declaration.getSourceFile());
  }
}

function targetsOf({ isPure, isImpure }: Claims): Target[] | undefined {
  if (!isPure && !isImpure) return undefined;
  return [{ unit: declaredModel(), isTrusted: isPure && !isImpure, hidesThrows: true }];
}

/** The checker orders a union's members by when it met them, which depends on the files that were linted before. */
export function inSourceOrder(targets: readonly Target[]): Target[] {
  return targets.toSorted((a, b) => {
    const [one, other] = [a.unit ?? a.declaration, b.unit ?? b.declaration];
    return one && other ? compareNodes(one, other) : Number(!one) - Number(!other);
  });
}

/** The function or class that a declaration gives code to. */
export function codeOf(declaration: ts.Node): Unit | undefined {
  const value = ts.isVariableDeclaration(declaration) ? undefined : initializerOf(declaration);
  const literal = value && isFunctionLiteral(unwrap(value)) ? unwrap(value) : undefined;
  const unit = codeOfMember(declaration) ?? fixedUnit(declaration) ?? literal;
  return unit && !isAmbient(unit) ? unit : undefined;
}

/** The same for what a name or a member stands for. */
export function codeNamedBy(analysis: Analysis, expression: ts.Expression): Unit | undefined {
  const declaration = analysis.get(Declarations).ofExpression(expression);
  return declaration && codeOf(declaration);
}

function isMethod(declaration: ts.Node): boolean {
  const isMember = ts.isClassElement(declaration) || ts.isObjectLiteralElement(declaration);
  if (ts.isMethodSignature(declaration) || ts.isMethodDeclaration(declaration)) return true;
  return isMember && kindOf(declaration) === "call" && codeOf(declaration) !== undefined;
}

/** One for each owner: of overloads, the one with the code. A getter gives the function, but is not it. */
function distinctDeclarations(declarations: readonly ts.Node[]): ts.Node[] {
  const byOwner = new Map<ts.Node, ts.Node>();
  for (const node of declarations.filter((declaration) => kindOf(declaration) === "call" && !isType(declaration))) {
    if (!byOwner.has(node.parent) || isFunction(node)) byOwner.set(node.parent, node);
  }
  return [...byOwner.values()];
}

/** A type may share a function's name, and be added to by another module. */
function isType(declaration: ts.Node): boolean {
  return ts.isInterfaceDeclaration(declaration) || ts.isTypeAliasDeclaration(declaration);
}

function ownerName(declaration: ts.Node): string | undefined {
  return declaration.parent && declaredName(declaration.parent);
}

function returnsPrimitive(declaration: ts.Node): boolean {
  return ts.isFunctionLike(declaration) && isPrimitiveAnnotation(declaration.type);
}
