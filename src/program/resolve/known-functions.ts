import ts from "#typescript";
import { HOOK_NAME } from "../../knowledge/hooks.js";
import { LIBRARIES } from "../../knowledge/index.js";
import type { Entry, Library } from "../../knowledge/library.js";
import { HOLDS_STATE } from "../../knowledge/models.js";
import { addToGroup, remember } from "../../support/memo.js";
import { Service } from "../analysis.js";
import { memberKey } from "../syntax/keys.js";
import { lastName } from "../syntax/names.js";
import { unwrap } from "../syntax/nodes.js";
import { shapeOf } from "./call-shapes.js";
import { Declarations } from "./declarations.js";
import { mayDeclareHooks, ownersOf, packageOf, tableOwnersOf } from "./provenance.js";
import { Types } from "./types.js";

/** The entries of one name, by what follows its slash; the plain entry is under "". */
export type Variants = ReadonlyMap<string, Entry>;

interface PackageTable {
  readonly functions: ReadonlyMap<string, Variants>;
  readonly world: ReadonlySet<string>;
  readonly acts: ReadonlySet<string>;
  readonly lends: ReadonlyMap<string, Readonly<Record<string, string>>>;
  readonly handles: ReadonlySet<string>;
  readonly handleGivers: ReadonlySet<string>;
}

const HOOK: Variants = new Map([["", { model: HOLDS_STATE }]]);

const words = (text = ""): string[] => text.split(/\s+/).filter(Boolean);

function tableOf(libraries: readonly Library[]): PackageTable {
  const functions = new Map<string, Map<string, Entry>>();
  for (const [owners, members] of libraries.flatMap((library) => Object.entries(library.functions))) {
    for (const [names, given] of Object.entries(members)) {
      const entry = typeof given === "string" ? { model: given } : given;
      for (const [name, variant = ""] of words(names).map((word) => word.split("/"))) {
        for (const owner of words(owners)) remember(functions, `${owner} ${name}`, () => new Map()).set(variant, entry);
      }
    }
  }
  const [world, acts] = (["world", "acts"] as const).map((list) => {
    const byOwners = libraries.flatMap((library) => Object.entries(library[list] ?? {}));
    return new Set(
      byOwners.flatMap(([owners, names]) =>
        words(owners).flatMap((owner) => words(names).map((name) => `${owner} ${name}`)),
      ),
    );
  });
  const lends = new Map(libraries.flatMap((library) => Object.entries(library.lends ?? {})));
  const [handles, handleGivers] = (["handles", "handleGivers"] as const).map(
    (list) => new Set(libraries.flatMap((library) => words(library[list]))),
  );
  return { functions, world, acts, lends, handles, handleGivers };
}

const librariesByPackage = new Map<string, Library[]>();
for (const library of LIBRARIES) for (const name of library.packages) addToGroup(librariesByPackage, name, library);

const tables = new Map<string, PackageTable>();

function packageTable(name: string): PackageTable {
  return remember(tables, name, () => tableOf(librariesByPackage.get(name) ?? []));
}

/** Looks `name` up under each owner in turn. A more general entry fills in the variants that a specific one lacks. */
export function lookUp(packageName: string, owners: readonly string[], name: string): Variants | undefined {
  const { functions } = packageTable(packageName);
  const merged = new Map<string, Entry>();
  for (const key of owners.flatMap((owner) => [`${owner} ${name}`, `${owner} *`])) {
    for (const [variant, entry] of functions.get(key) ?? []) if (!merged.has(variant)) merged.set(variant, entry);
    if (merged.has("")) break;
  }
  return merged.size > 0 ? merged : undefined;
}

export function namesHandle(packageName: string, typeName: string): boolean {
  return packageTable(packageName).handles.has(typeName);
}

const LENT_MEMBERS = new Set(LIBRARIES.flatMap(({ lends = {} }) => Object.values(lends).flatMap(Object.keys)));

/** As `name/get` and `name/set`: few properties have an entry, and the rest must not cost a question of the checker. */
const ACCESSORS = new Set(
  LIBRARIES.flatMap(({ functions }) => Object.values(functions).flatMap(Object.keys))
    .filter((names) => /\/[gs]et\b/.test(names))
    .flatMap((names) => words(names)),
);

const namesByMark = new Map<keyof Entry, ReadonlySet<string>>();

/** The names of the functions, in any package, whose entries have this field. */
export function namesWith(mark: keyof Entry): ReadonlySet<string> {
  return remember(namesByMark, mark, () => {
    const members = LIBRARIES.flatMap(({ functions }) =>
      Object.values(functions).flatMap((byName) => Object.entries(byName)),
    );
    const names = members.flatMap(([keys, entry]) => (typeof entry !== "string" && entry[mark] ? words(keys) : []));
    return new Set(names.map((name) => name.split("/")[0]));
  });
}

/** Finds what the knowledge tables say of a declaration. */
export class KnownFunctions extends Service {
  readonly #calls = new Map<ts.Node, Variants | undefined>();
  readonly #constructions = new Map<ts.Node, Variants | undefined>();

  variantsOf(declaration: ts.Node, isNew = false): Variants | undefined {
    return remember(isNew ? this.#constructions : this.#calls, declaration, () => {
      const packageName = packageOf(this.analysis.program, declaration.getSourceFile());
      if (packageName === undefined) return undefined;
      const owners = tableOwnersOf(declaration);
      const subject = listedName(declaration);
      if (isNew) return lookUp(packageName, [subject, ...owners], "new");
      const listed = lookUp(packageName, owners, subject.replace(/^@@(.*)/, "[Symbol.$1]"));
      return listed ?? (this.#isUnlistedHook(declaration, subject) ? HOOK : undefined);
    });
  }

  /** A constant may have its entry under its type, as `useSWR` does. */
  #isUnlistedHook(declaration: ts.Node, name: string): boolean {
    if (!HOOK_NAME.test(name) || !mayDeclareHooks(declaration.getSourceFile())) return false;
    if (ts.isFunctionLike(declaration)) return true;
    const types = this.analysis.get(Types);
    const signature = types.callSignatures(types.of((declaration as ts.NamedDeclaration).name ?? declaration))[0]
      ?.declaration;
    return !signature || (this.variantsOf(signature) ?? HOOK) === HOOK;
  }

  /** Picks the variant for a call. `call` is asked for its type only where the table depends on it. */
  select(
    variants: Variants,
    argumentCount: number | undefined,
    call: ts.Node | undefined,
    given?: readonly ts.Expression[],
  ): Entry | undefined {
    const entry =
      variants.get(String(argumentCount)) ?? variants.get(variants.has("fn") && this.#isFunction(call) ? "fn" : "");
    if (!entry?.cases || !call || !(ts.isCallExpression(call) || ts.isNewExpression(call))) return entry;
    const shape = shapeOf(this.analysis, call, given ?? call.arguments ?? []);
    return entry.cases.find(({ when }) => when(shape)) ?? entry;
  }

  #isFunction(node: ts.Node | undefined): boolean {
    if (!node) return false;
    const types = this.analysis.get(Types);
    return ts.isFunctionLike(node) || types.callSignatures(types.of(node)).length > 0;
  }

  /** The entry that a call names directly. */
  entryAt(call: ts.CallExpression | ts.NewExpression): Entry | undefined {
    const callee = unwrap(call.expression);
    const symbol = this.analysis.get(Types).symbolAt(lastName(callee));
    const variants = symbol?.declarations
      ?.map((declaration) => this.variantsOf(declaration, ts.isNewExpression(call)))
      .find((found) => found);
    return variants && this.select(variants, call.arguments?.length ?? 0, call);
  }

  /** The same, or else the entry for the type of what is called, as for a setter that a hook gave. */
  entryBehind(call: ts.CallExpression): Entry | undefined {
    const variants = this.#declarationsBehind(call).map((declaration) => this.variantsOf(declaration));
    const found = variants.find((each) => each);
    return found && this.select(found, call.arguments.length, call);
  }

  /** What reading or assigning a declared property does besides. */
  accessorAt(access: ts.Node, key: string, kind: "get" | "set"): Entry | undefined {
    if (!ACCESSORS.has(`${key}/${kind}`)) return undefined;
    const declarations = this.analysis.get(Types).memberAt(access, key)?.declarations ?? [];
    return declarations.map((declaration) => this.variantsOf(declaration)?.get(kind)).find((entry) => entry);
  }

  /** Whether a call changes the world or calls out. */
  acts(call: ts.CallExpression | ts.NewExpression): boolean {
    return this.#declarationsBehind(call).some((declaration) => this.#isIn("acts", declaration));
  }

  #declarationsBehind({ expression }: ts.CallExpression | ts.NewExpression): ts.Node[] {
    const types = this.analysis.get(Types);
    const signature = types.callSignatures(types.of(expression))[0]?.declaration;
    return [...(types.symbolAt(lastName(unwrap(expression)))?.declarations ?? []), ...(signature ? [signature] : [])];
  }

  /** By its name alone, whether a member may be lent. */
  mayLend(key: string): boolean {
    return LENT_MEMBERS.has(key);
  }

  /** What to call the lender, where an object of this type only lends a member. */
  lenderOf(type: ts.Type, key: string): string | undefined {
    const symbols = this.analysis
      .get(Types)
      .ancestry(type)
      .flatMap((each) => each.getSymbol() ?? []);
    const lists = symbols.flatMap(({ name, declarations = [] }) =>
      declarations.map((declaration) => this.#tableFor(declaration)?.lends.get(name)),
    );
    return lists.find((list) => list && Object.hasOwn(list, key))?.[key];
  }

  /** By its name alone, whether a call may be of a known function that has a stated use for its callback. */
  mayTakeCallback({ expression, arguments: args }: ts.CallExpression): boolean {
    const callee = unwrap(expression);
    if (args.length === 0) return false;
    if (ts.isPropertyAccessExpression(callee)) return namesWith("callback").has(callee.name.text);
    // An import may go by any name.
    const declaration = ts.isIdentifier(callee) ? this.analysis.get(Declarations).of(callee) : undefined;
    return [...((declaration && this.variantsOf(declaration)) ?? [])].some(([, entry]) => entry.callback);
  }

  isWorld(declaration: ts.Node): boolean {
    return this.#isIn("world", declaration);
  }

  #isIn(list: "world" | "acts", declaration: ts.Node): boolean {
    const names = this.#tableFor(declaration)?.[list];
    if (!names?.size) return false;
    const name = listedName(declaration);
    return tableOwnersOf(declaration).some((owner) => names.has(`${owner} ${name}`) || names.has(`${owner} *`));
  }

  isHandle(symbol: ts.Symbol | undefined): boolean {
    return symbol?.declarations?.some((declaration) => this.#tableFor(declaration)?.handles.has(symbol.name)) ?? false;
  }

  givesHandles(symbol: ts.Symbol | undefined): boolean {
    return symbol?.declarations?.some((node) => this.#tableFor(node)?.handleGivers.has(symbol.name)) ?? false;
  }

  #tableFor(declaration: ts.Node): PackageTable | undefined {
    const packageName = packageOf(this.analysis.program, declaration.getSourceFile());
    return packageName === undefined ? undefined : packageTable(packageName);
  }
}

/** A signature goes by the name of what it is the type of, and `XConstructor` is the type of `X`. */
function listedName(declaration: ts.Node): string {
  const { parent } = declaration;
  const isOfMember = ts.isFunctionTypeNode(declaration) && (ts.isPropertySignature(parent) || ts.isParameter(parent));
  const name = memberKey(((isOfMember ? parent : declaration) as ts.NamedDeclaration).name);
  return name ?? ownersOf(declaration)[0].replace(/(?<=.)Constructor$/, "");
}
