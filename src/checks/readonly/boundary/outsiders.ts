import ts from "#typescript";
import { COMPONENT_FILES } from "../../../knowledge/components.js";
import { Service } from "../../../program/analysis.js";
import { Survey } from "../../../program/modules/buffers.js";
import { ModuleGraph } from "../../../program/modules/module-graph.js";
import { OutsideImports } from "../../../program/modules/outside-imports.js";
import { NameTable } from "../../../program/syntax/name-table.js";
import { isPrivate } from "../../../program/syntax/nodes.js";
import { remember, weakly } from "../../../support/memo.js";
import { Exposure } from "./exposure.js";
import { KeyedWrites } from "./keyed-writes.js";
import { homeOf, neighbourhoodOf } from "./neighbourhood.js";
import { wordsIn, type OutsideCode } from "./outside-code.js";

const byWordIn = weakly((all: readonly OutsideCode[]) => new NameTable(all.map(({ words }) => words)));

/** What code that the checker does not see may do to a declaration. It goes by names alone. */
export class Outsiders extends Service {
  readonly #homes = new Map<ts.SourceFile, string | undefined>();
  readonly #surveys = new Map<string | undefined, Survey<OutsideCode>>();
  readonly #seers = new WeakMap<readonly OutsideCode[], Map<ts.SourceFile, readonly OutsideCode[]>>();

  mayWrite(member: ts.NamedDeclaration, key: string): boolean {
    return this.#some(member, key, ({ uses }) => uses.written.has(key) && (!isPrivate(member) || uses.forced.has(key)));
  }

  mentions(member: ts.NamedDeclaration, name: string): boolean {
    return this.#some(member, name, (code) => !isPrivate(member) || code.uses.forced.has(name));
  }

  /** Whether the type of a function may matter there, as it does to a fake, a spy or `Parameters<typeof f>`. */
  mayHandle(holder: ts.NamedDeclaration, name: string): boolean {
    return this.#some(holder, name === "default" ? "import" : name, ({ uses }) => uses.handled.has(name));
  }

  /** Whether `readonly` may break code that has this word, though it names no write. */
  mayBeDisturbed(member: ts.NamedDeclaration, name: string): boolean {
    return this.#some(member, name, ({ uses }) => uses.isDelicate);
  }

  mayWriteByKey(member: ts.NamedDeclaration): boolean {
    return !isPrivate(member) && this.analysis.get(KeyedWrites).mayLandOn(member, this.#around(member.getSourceFile()));
  }

  /** Whether such code may have an object with this member, and hand it anywhere. */
  mayHold(member: ts.NamedDeclaration): boolean {
    return this.#seeing(member.getSourceFile()).some((code) => this.#reaches(code, member));
  }

  /** Whether such code could hand a value from one file to the other. */
  mayJoin(one: ts.SourceFile, other: ts.SourceFile): boolean {
    return this.#seeing(one).some((code) => this.#sees(code, other));
  }

  #seeing(declaring: ts.SourceFile): readonly OutsideCode[] {
    const all = this.#around(declaring);
    const byFile = remember(this.#seers, all, () => new Map<ts.SourceFile, readonly OutsideCode[]>());
    return remember(byFile, declaring, () => all.filter((code) => this.#sees(code, declaring)));
  }

  #some(member: ts.NamedDeclaration, name: string, matters: (code: OutsideCode) => boolean): boolean {
    const namesakes = byWordIn(this.#around(member.getSourceFile())).get(wordsIn(name)[0] ?? "");
    return namesakes.some((code) => matters(code) && this.#reaches(code, member));
  }

  #reaches(code: OutsideCode, member: ts.NamedDeclaration): boolean {
    if (member.name && ts.isPrivateIdentifier(member.name)) return false;
    const file = member.getSourceFile();
    if (code.fileName === file.fileName) return true;
    const isShown =
      isPrivate(member) || COMPONENT_FILES.test(file.fileName) || this.analysis.get(Exposure).isExported(member);
    return isShown && this.#sees(code, file);
  }

  /** A template is handed values by components that it does not import, so its imports do not bound what it can have. */
  #sees({ fileName, isTemplate }: OutsideCode, declaring: ts.SourceFile): boolean {
    if (!isTemplate) return this.analysis.get(OutsideImports).sees(fileName, declaring);
    const host = COMPONENT_FILES.test(fileName) ? undefined : this.analysis.program.getSourceFile(fileName);
    return !host || this.analysis.get(ModuleGraph).mayMeet(host, declaring);
  }

  #around(file: ts.SourceFile): readonly OutsideCode[] {
    const { analysis } = this;
    const home = remember(this.#homes, file, () => homeOf(analysis.program, file));
    return remember(this.#surveys, home, () => new Survey()).items(0, () => neighbourhoodOf(analysis, home));
  }
}
