// How a module offers a function: the names that lead to it from the module's exports.
import ts from "#typescript";
import { reachable } from "../../support/reachable.js";
import { indexOf } from "../syntax/file-index.js";
import { calledName } from "../syntax/values.js";
import { isFunction, isStatic } from "../syntax/nodes.js";
import type { Types } from "../resolve/types.js";
import { memberKey } from "../syntax/keys.js";
import { rootDeclaration } from "../syntax/variables.js";

/** As in `["Parser", PROTOTYPE, "parse"]`. */
export type ExportPath = readonly string[];

/** The first name of what `export =` and `module.exports =` give. */
export const WHOLE_MODULE = "export=";
export const PROTOTYPE = "prototype";

/** The file, or the `declare module "…"`, that a declaration stands in. */
export function moduleAround(declaration: ts.Node): ts.SourceFile | ts.ModuleDeclaration {
  const isAmbientModule = (node: ts.Node): node is ts.ModuleDeclaration =>
    ts.isModuleDeclaration(node) && ts.isStringLiteral(node.name);
  return ts.findAncestor(declaration, isAmbientModule) ?? declaration.getSourceFile();
}

export function exportPathOf(types: Types, declaration: ts.Node, module: ts.Node): ExportPath | undefined {
  if (declaration === module) return [];
  const exported = [...exportsOf(types, module)].filter(([, symbol]) =>
    resolved(types, symbol)?.declarations?.includes(declaration as ts.Declaration),
  );
  // Of two names for one function, `default` is the one more likely to differ in the code.
  const [name] = exported.map(([key]) => key).sort((a, b) => Number(a === "default") - Number(b === "default"));
  if (name !== undefined) return [name];
  const key = memberKey((declaration as ts.NamedDeclaration).name);
  const owner = ownerOf(declaration);
  const outer = owner && key !== undefined ? exportPathOf(types, owner, module) : undefined;
  const isOfInstance = ts.isClassElement(declaration) && !isStatic(declaration);
  return outer && key !== undefined ? [...outer, ...(isOfInstance ? [PROTOTYPE] : []), key] : undefined;
}

function ownerOf(declaration: ts.Node): ts.Node | undefined {
  if (ts.isClassElement(declaration)) return declaration.parent;
  const root = rootDeclaration(declaration);
  const { parent } = ts.isVariableDeclaration(root) ? root.parent.parent : root;
  return parent && ts.isModuleBlock(parent) && ts.isIdentifier(parent.parent.name) ? parent.parent : undefined;
}

/** With `WHOLE_MODULE`, which the checker leaves out. */
export function exportsOf(types: Types, module: ts.Node): ReadonlyMap<string, ts.Symbol> {
  // The checker gives no symbol for a CommonJS file, though it has made one.
  const { symbol } = module as { readonly symbol?: ts.Symbol };
  const whole = symbol?.exports?.get(WHOLE_MODULE as ts.__String);
  const named = (symbol && types.ask((checker) => checker.getExportsOfModule(symbol))) ?? [];
  return new Map([...named, ...(whole ? [whole] : [])].map((each) => [each.name, each]));
}

export function resolved(types: Types, symbol: ts.Symbol | undefined): ts.Symbol | undefined {
  return symbol && symbol.flags & ts.SymbolFlags.Alias
    ? types.ask((checker) => checker.getAliasedSymbol(symbol))
    : symbol;
}

/** A module, and those that it passes on by the helper to which `export *` is compiled. */
function modulesPassedOnBy(types: Types, module: ts.SourceFile): ts.SourceFile[] {
  const passesOn = ({ parent: { parent } }: ts.Node): boolean =>
    ts.isCallExpression(parent) && /^__export(Star)?$/.test(calledName(parent) ?? "");
  const next = (file: ts.SourceFile): ts.SourceFile[] =>
    indexOf(file)
      .moduleSpecifiers.filter(passesOn)
      .flatMap((specifier) => types.symbolAt(specifier)?.declarations?.[0]?.getSourceFile() ?? []);
  return [...reachable([module], next)];
}

export interface Export {
  /** The last on a path that the checker knows, and the keys that are left to follow from its value. */
  readonly symbol: ts.Symbol;
  readonly keys: ExportPath;
  /** The object or class whose own member it is. */
  readonly owner: ts.Symbol | undefined;
}

export function symbolAlong(
  types: Types,
  module: ts.SourceFile,
  [name = WHOLE_MODULE, ...keys]: ExportPath,
): Export | undefined {
  const exported = new Map(
    modulesPassedOnBy(types, module)
      .toReversed()
      .flatMap((each) => [...exportsOf(types, each)]),
  );
  const whole = exported.get(WHOLE_MODULE) ?? exported.get("default");
  const isWhole = name === WHOLE_MODULE || name === "default";
  // Declarations and code often disagree on which of `export =`, `default` and named exports a module has.
  const [first, ...rest] = isWhole && keys.length > 0 && exported.has(keys[0]) ? keys : [name, ...keys];
  const named = exported.get(first);
  let symbol = resolved(types, named ?? whole);
  let owner: ts.Symbol | undefined;
  let left = named || isWhole ? rest : [first, ...rest];
  while (symbol && left.length > 0) {
    const isOfInstance = left[0] === PROTOTYPE;
    const holder = symbol;
    const type = isOfInstance ? instanceOf(types, holder) : types.ofSymbol(holder);
    const member = resolved(types, types.property(type, left[isOfInstance ? 1 : 0]));
    if (!member?.declarations?.some((node) => !node.getSourceFile().isDeclarationFile && !ts.isTypeElement(node)))
      break;
    // What a factory has put on the object needs the factory's variables, which only the object's value has.
    if (!isOfInstance && member.declarations.some((node) => ts.findAncestor(node.parent, isFunction))) break;
    [owner, symbol, left] = [
      isOfInstance || !holder.declarations?.length ? undefined : holder,
      member,
      left.slice(isOfInstance ? 2 : 1),
    ];
  }
  return symbol?.declarations?.length ? { symbol, owner, keys: left } : undefined;
}

/** A class may be the value of a property, as in `module.exports = { Parser: Parser }`. */
function instanceOf(types: Types, holder: ts.Symbol): ts.Type | undefined {
  return types.ask((checker) => {
    const [constructor] = checker.getSignaturesOfType(checker.getTypeOfSymbol(holder), ts.SignatureKind.Construct);
    return constructor ? checker.getReturnTypeOfSignature(constructor) : checker.getDeclaredTypeOfSymbol(holder);
  });
}
