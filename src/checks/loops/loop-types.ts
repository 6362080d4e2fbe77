import ts from "#typescript";
import { Service } from "../../program/analysis.js";
import { packageOf } from "../../program/resolve/provenance.js";
import { Types } from "../../program/resolve/types.js";
import { isJavaScript } from "../../program/syntax/nodes.js";

const { TypeFlags } = ts;

const EDITIONS: ReadonlyMap<string, number> = new Map(
  Object.entries({ entries: 2015, find: 2015, findIndex: 2015, includes: 2016, flat: 2019, flatMap: 2019 }),
);

const OPEN = TypeFlags.Any | TypeFlags.Unknown | TypeFlags.Instantiable;

/** What the rewriting of loops needs to know of types, and of the project's `lib` and `target`. */
export class LoopTypes extends Service {
  readonly #program = this.analysis.program;
  readonly #types = this.analysis.get(Types);

  of(node: ts.Node): ts.Type | undefined {
    return this.#types.of(node);
  }

  /** The type that a name was declared with, before any narrowing. */
  declaredTypeOf(name: ts.Node): ts.Type | undefined {
    const symbol = this.#types.symbolAt(name);
    return symbol && this.#types.ofSymbol(symbol);
  }

  expectedAt(node: ts.Expression): ts.Type | undefined {
    return this.#types.expectedAt(node);
  }

  elementOf(type: ts.Type | undefined): ts.Type | undefined {
    return this.#types.elementOf(type && this.#types.ask((checker) => checker.getApparentType(type)));
  }

  isAssignable(source: ts.Type | undefined, target: ts.Type | undefined): boolean {
    return !!this.#types.isAssignable(source, target);
  }

  isSame(a: ts.Type | undefined, b: ts.Type | undefined): boolean {
    return a === b || (isAny(a) === isAny(b) && this.isAssignable(a, b) && this.isAssignable(b, a));
  }

  /** The name of the ECMAScript built-in that a type is. */
  builtInName(type: ts.Type | undefined): string | undefined {
    const symbol = type?.getSymbol();
    const isBuiltIn = symbol?.declarations?.some((node) => packageOf(this.#program, node.getSourceFile()) === "lib.es");
    return isBuiltIn ? symbol?.name : undefined;
  }

  /** A class that extends `Array` is none: its methods make more of its kind, and may be overridden. */
  isArray(type: ts.Type | undefined): boolean {
    const alternatives = this.#types.alternatives(type);
    return (
      alternatives.length > 0 &&
      alternatives.every((member) => {
        const ancestry = this.#types.ancestry(member);
        if (ancestry.some((part) => (part.getSymbol()?.flags ?? 0) & ts.SymbolFlags.Class)) return false;
        return ancestry.some((part) =>
          this.#types.ask((checker) => checker.isArrayType(part) || checker.isTupleType(part)),
        );
      })
    );
  }

  /** `T[]` or `readonly T[]`, and nothing more. */
  isPlainArray(type: ts.Type | undefined): boolean {
    return !!type && !!this.#types.ask((checker) => checker.isArrayType(type));
  }

  isTypedArray(type: ts.Type | undefined): boolean {
    return !!type && this.#types.ancestry(type).some((part) => /\d(Clamped)?Array$/.test(this.builtInName(part) ?? ""));
  }

  /** Whether a value may be of one of the kinds in `flags`. */
  mayBe(type: ts.Type | undefined, flags: ts.TypeFlags): boolean {
    const isOpen = (member: ts.Type): boolean =>
      member.isIntersection() ? member.types.some(isOpen) : (member.flags & (flags | OPEN)) !== 0;
    return !type || this.#types.alternatives(type).some(isOpen);
  }

  mayBeNaN(type: ts.Type | undefined): boolean {
    const isNumberLike = (member: ts.Type): boolean =>
      !this.#types.isPrimitive(member) && this.#types.properties(member).length === 0;
    return (
      this.mayBe(type, TypeFlags.Number) ||
      this.#types.alternatives(type).some(isNumberLike) ||
      ["Number", "Object"].includes(this.builtInName(type) ?? "")
    );
  }

  hasMember(type: ts.Type | undefined, name: string): boolean {
    return this.#types.property(type, name) !== undefined;
  }

  /** Whether the project's `lib` gives arrays this method. A newer one that `@types/node` pulls in does not count. */
  arraysHave(method: string, at: ts.Node): boolean {
    if (this.#libraryEdition < (EDITIONS.get(method) ?? 0)) return false;
    const array = this.#types.ask((checker) => {
      const symbol = checker.resolveName("Array", at, ts.SymbolFlags.Type, false);
      return symbol && checker.getDeclaredTypeOfSymbol(symbol);
    });
    return this.hasMember(array, method);
  }

  hasArrayFrom(at: ts.Node): boolean {
    const symbol = this.#types.ask((checker) => checker.resolveName("Array", at, ts.SymbolFlags.Value, false));
    const type = symbol && this.#types.ofSymbol(symbol);
    return this.builtInName(type) === "ArrayConstructor" && this.hasMember(type, "from") && this.canIterate(at);
  }

  /** For ES5, `for...of` and spreads take arrays only, unless `downlevelIteration` is on. */
  canIterate(at: ts.Node): boolean {
    const { downlevelIteration } = this.#program.getCompilerOptions() as { downlevelIteration?: boolean };
    return (this.#targetEdition >= 2015 || !!downlevelIteration) && this.arraysHave("entries", at);
  }

  get #targetEdition(): number {
    const { target, module = 0 } = this.#program.getCompilerOptions();
    if (target !== undefined) return 2015 + target - ts.ScriptTarget.ES2015;
    const isForNode = module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
    return isForNode || isTypeScriptAtLeast(6, 0) ? Infinity : 0;
  }

  get #libraryEdition(): number {
    const { lib } = this.#program.getCompilerOptions();
    if (!lib) return this.#targetEdition;
    const editions = lib.map((name) => (name.includes("esnext") ? Infinity : Number(/es(\d{4})/.exec(name)?.[1] ?? 0)));
    return Math.max(0, ...editions);
  }

  /** Whether a wrong type in this file would be a compile error. */
  isChecked(node: ts.Node): boolean {
    return (
      !isJavaScript(node) ||
      !!this.#program.getCompilerOptions().checkJs ||
      node.getSourceFile().text.includes("@ts-check")
    );
  }

  get tracksNull(): boolean {
    const { strictNullChecks, strict } = this.#program.getCompilerOptions();
    return strictNullChecks ?? strict ?? isTypeScriptAtLeast(6, 0);
  }

  get checksIndexes(): boolean {
    return !!this.#program.getCompilerOptions().noUncheckedIndexedAccess;
  }
}

export function isTypeScriptAtLeast(major: number, minor: number): boolean {
  const [ownMajor, ownMinor] = ts.versionMajorMinor.split(".").map(Number);
  return ownMajor > major || (ownMajor === major && ownMinor >= minor);
}

export function isAny(type: ts.Type | undefined): boolean {
  return !type || (type.flags & TypeFlags.Any) !== 0;
}

export function primitiveName(type: ts.Type | undefined): string | undefined {
  const flags = type?.flags ?? 0;
  if (flags & TypeFlags.Number) return "number";
  if (flags & TypeFlags.String) return "string";
  if (flags & TypeFlags.BigInt) return "bigint";
  return flags & TypeFlags.Boolean ? "boolean" : undefined;
}
