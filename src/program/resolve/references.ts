import ts from "#typescript";
import { addToGroup, remember, weakly } from "../../support/memo.js";
import { Service } from "../analysis.js";
import { Memory, type AnswerKind } from "../edits/memory.js";
import { ModuleGraph } from "../modules/module-graph.js";
import { memberKey } from "../syntax/keys.js";
import { isAmbient, isJavaScript, isPrivate } from "../syntax/nodes.js";
import { identifiersIn, referencesTo, variableOf } from "../syntax/variables.js";
import { Declarations, isExported, isImport } from "./declarations.js";
import { ambientModuleOf } from "./provenance.js";
import { Sources } from "./sources.js";
import { Types } from "./types.js";

const NAMED: AnswerKind<readonly ts.Node[]> = {};

/** Finds the expressions that name a declaration, in any file. */
export class References extends Service {
  readonly #declarations = this.analysis.get(Declarations);
  readonly #sources = this.analysis.get(Sources);
  readonly #types = this.analysis.get(Types);
  readonly #imports = new Map<ts.SourceFile, ReadonlyMap<ts.Node | undefined, readonly ts.Identifier[]>>();

  to(declaration: ts.Node): ts.Node[] {
    const file = declaration.getSourceFile();
    const { name } = declaration as ts.NamedDeclaration;
    const key = memberKey(name);
    const variable = variableOf(name);
    if (variable?.declaration !== declaration && !ts.isExportAssignment(declaration)) return this.toMember(declaration);
    const own = variable ? referencesTo(variable) : [];
    const isAugmenting = ambientModuleOf(declaration) === "global";
    if (variable && !isAugmenting && !this.isVisibleElsewhere(declaration)) return [...own];
    const isGlobal = isAugmenting || !ts.isExternalModule(file) || file.isDeclarationFile;
    const users =
      isGlobal && isAmbient(declaration) ? this.#sources.files : this.analysis.get(ModuleGraph).usersOf(file);
    const keys = new Set([key, ...own.map(exportedAs)].filter((each) => each !== undefined));
    return [
      ...own,
      ...users.flatMap((user) => this.#importsIn(user).get(declaration) ?? []),
      ...[...keys].flatMap((each) => users.flatMap((user) => this.#accesses(user, each, declaration))),
      ...(key !== undefined && isGlobal ? this.#sources.files.flatMap((other) => this.#freeNames(other, key)) : []),
    ];
  }

  /** The accesses alone, which for a parameter property leaves out the uses of the parameter. */
  toMember(declaration: ts.Node): ts.Node[] {
    const member = declaration as ts.NamedDeclaration;
    const key = memberKey(member.name);
    const files = isPrivate(member) ? [member.getSourceFile()] : this.#sources.files;
    return key === undefined ? [] : files.flatMap((file) => this.#accesses(file, key, member));
  }

  /** Exported by a modifier or a statement, or a global of a script. */
  isVisibleElsewhere(declaration: ts.Node): boolean {
    if (isExported(declaration)) return true;
    const { name } = declaration as ts.NamedDeclaration;
    const variable = variableOf(name);
    if (!variable?.isModuleLevel) return false;
    const file = declaration.getSourceFile();
    if (!ts.isExternalModule(file) && !isJavaScript(file)) return true;
    return file.isDeclarationFile || referencesTo(variable).some(isExportOf);
  }

  #accesses(file: ts.SourceFile, key: string, declaration: ts.Node): ts.Node[] {
    if (!file.text.includes(key)) return [];
    return (identifiersIn(file).get(key) ?? []).flatMap((name) => {
      const { parent } = name;
      const isRead = ts.isPropertyAccessExpression(parent)
        ? parent.name === name
        : ts.isBindingElement(parent) &&
          ts.isObjectBindingPattern(parent.parent) &&
          (parent.propertyName ?? parent.name) === name;
      if (!isRead) return [];
      const declarations = this.#named(parent, () => [
        ...(this.#types.memberAt(parent, key)?.declarations ?? []),
        this.#declarations.ofMember(parent, key),
      ]);
      return declarations.includes(declaration) ? [parent] : [];
    });
  }

  #freeNames(file: ts.SourceFile, key: string): ts.Node[] {
    if (!file.text.includes(key)) return [];
    return (identifiersIn(file).get(key) ?? []).filter((name) => ts.isIdentifier(name) && !variableOf(name));
  }

  #importsIn(file: ts.SourceFile): ReadonlyMap<ts.Node | undefined, readonly ts.Identifier[]> {
    return remember(this.#imports, file, () => {
      const byDeclaration = new Map<ts.Node | undefined, ts.Identifier[]>();
      for (const uses of usesOfImports(file)) {
        const [declaration] = this.#named(uses[0], () => [this.#declarations.of(uses[0])]);
        for (const use of uses) addToGroup(byDeclaration, declaration, use);
      }
      return byDeclaration;
    });
  }

  /** Kept past edits, since a search asks this of namesakes all over the program. */
  #named(name: ts.Node, resolve: () => (ts.Node | undefined)[]): readonly ts.Node[] {
    const memory = this.analysis.get(Memory);
    return memory.remember(NAMED, name, () => {
      const declarations = resolve().filter((node) => node !== undefined);
      for (const declaration of declarations) memory.dependOn(declaration);
      return declarations;
    });
  }
}

/** For each import that is used, its uses. */
const usesOfImports = weakly((file: ts.SourceFile): (readonly ts.Identifier[])[] =>
  [...identifiersIn(file).values()]
    .flatMap(([first]) => variableOf(first) ?? [])
    .filter(({ declaration }) => isImport(declaration))
    .map(referencesTo)
    .filter((uses) => uses.length > 0),
);

/** The other name that `export { a as b }` or `module.exports = { b: a }` gives. */
function exportedAs(reference: ts.Node): string | undefined {
  const { parent } = reference;
  const isRenamed = ts.isExportSpecifier(parent) || (ts.isPropertyAssignment(parent) && isExportOf(reference));
  return isRenamed ? memberKey(parent.name) : undefined;
}

export function isExportOf(reference: ts.Node): boolean {
  const statement = ts.findAncestor(reference, (node) => ts.isSourceFile(node.parent) || ts.isFunctionLike(node));
  if (!statement || ts.isExportDeclaration(statement)) return true;
  if (ts.isExportAssignment(statement)) return statement.expression === reference;
  return ts.isExpressionStatement(statement) && /^(module\.)?exports\b/.test(statement.getText());
}
