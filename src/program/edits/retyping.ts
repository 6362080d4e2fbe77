// How far a change of type spreads: by names within a file, and by imports between files.
import type ts from "#typescript";
import { remember } from "../../support/memo.js";
import type { Analysis } from "../analysis.js";
import { isSeenWithoutImport } from "../modules/imports.js";
import { ModuleGraph } from "../modules/module-graph.js";
import { ownFilesOf } from "../modules/own-files.js";
import { isJavaScript, statementAround } from "../syntax/nodes.js";
import { namesTaking, namesTypedBy, usersIn, type ModuleName } from "./module-names.js";

/**
 * The top-level statements, in any file, in which a type may have changed. `rewritten` has, by the file as it is now,
 * those whose surface was edited, added or removed. Absent where the change may reach any file.
 */
export function statementsRetypedBy(
  analysis: Analysis,
  rewritten: ReadonlyMap<ts.SourceFile, readonly ts.Statement[]>,
): ReadonlySet<ts.Statement> | undefined {
  const spread = new Spread(analysis);
  for (const [file, statements] of rewritten) for (const statement of statements) spread.retype(statement, file);
  return spread.finish();
}

class Spread {
  readonly #reached = new Set<ts.Statement>();
  /** Those whose surface is reached, so that they pass the change on. */
  readonly #retyped = new Set<ts.Statement>();
  readonly #names: ModuleName[] = [];
  readonly #namesByFile = new Map<ts.SourceFile, Set<string>>();
  #isGlobal = false;
  #hasLeftFile = false;

  constructor(private readonly analysis: Analysis) {}

  retype(statement: ts.Statement, file = statement.getSourceFile()): void {
    if (this.#retyped.has(statement)) return;
    this.#retyped.add(statement);
    this.#reached.add(statement);
    this.#isGlobal ||= isSeenWithoutImport(statement) && !isCommonJs(statement.getSourceFile());
    this.#add(namesTypedBy(statement, file));
  }

  finish(): ReadonlySet<ts.Statement> | undefined {
    for (let name = this.#names.pop(); name && !this.#isGlobal; name = this.#names.pop()) {
      if (name.isExport) this.#toImporters(name);
      else this.#withinFile(name);
    }
    return this.#isGlobal ? undefined : this.#reached;
  }

  #add(names: readonly ModuleName[]): void {
    for (const name of names) {
      const known = remember(this.#namesByFile, name.file, () => new Set());
      const key = name.isExport ? `export ${name.text}` : name.text;
      if (!known.has(key)) this.#names.push(name);
      known.add(key);
    }
  }

  #withinFile({ file, text }: ModuleName): void {
    const { anywhere, onSurface } = usersIn(file);
    for (const statement of anywhere.get(text) ?? []) this.#reached.add(statement);
    // `export { ns }` passes on a change to `ns.member`.
    for (const statement of onSurface.get(text) ?? []) this.#passTo(statement, text.split(".")[0]);
  }

  #toImporters({ file, text }: ModuleName): void {
    if (!this.#hasLeftFile) for (const each of ownFilesOf(this.analysis.program)) this.#retypeIfHiding(each);
    this.#hasLeftFile = true;
    for (const specifier of this.analysis.get(ModuleGraph).specifiersOf(file)) {
      // JavaScript names its types in comments.
      if (isJavaScript(specifier)) for (const statement of specifier.getSourceFile().statements) this.retype(statement);
      else this.#passTo(statementAround(specifier), text);
    }
  }

  /** The module graph lacks what JavaScript imports in comments. */
  #retypeIfHiding(file: ts.SourceFile): void {
    const mayImportInComment = isJavaScript(file) && /\bimport\s*\(|@import\b/.test(file.text);
    if (mayImportInComment) for (const statement of file.statements) this.retype(statement);
  }

  #passTo(statement: ts.Statement, changed: string): void {
    const taking = namesTaking(statement, changed);
    if (!taking) return this.retype(statement);
    if (taking.length > 0) this.#reached.add(statement);
    this.#add(taking);
  }
}

/** By a field of the compiler's own. Without it, the file counts as a script. */
function isCommonJs(file: ts.SourceFile): boolean {
  return !!(file as { readonly commonJsModuleIndicator?: unknown }).commonJsModuleIndicator;
}
