import ts from "#typescript";
import { encloses, findAll, isFunction } from "../syntax/nodes.js";
import { isAssignmentTarget, isReference, isTypeSyntax, variableOf } from "../syntax/variables.js";
import type { Copier } from "./copies.js";
import { inAnyOrder, inferredAt, type Inferred } from "./inferred-types.js";
import { whilePruned } from "./pruning.js";
import { nodesAround } from "./witnesses.js";

export interface Change extends ts.TextRange {
  readonly text: string;
  /** The code around it whose errors it answers for, such as its function. Changes with separate ones are independent. */
  readonly extent: ts.TextRange;
  /** A variable that it declares anew, and that must keep its type. */
  readonly variable?: string;
}

export interface Fault {
  readonly key: string;
  readonly blamed: Change | undefined;
}

/** The errors of `noUnusedLocals` and `noUnusedParameters`. */
const UNUSED: ReadonlySet<number> = new Set([6133, 6138, 6192, 6196, 6198, 6199, 6205]);

/** The file with some changes made, in order of position. Only its witnesses, which are nodes of the original, are checked. */
export class Version {
  readonly checker: ts.TypeChecker;
  readonly #program: ts.Program;
  readonly #file: ts.SourceFile;
  /** Those of the witnesses, as they were. */
  readonly #words: ReadonlySet<string>;
  #diagnostics: readonly ts.Diagnostic[] | undefined;

  constructor(
    copy: Copier,
    private readonly original: ts.SourceFile,
    private readonly made: readonly Change[],
    readonly witnesses: readonly ts.Node[],
  ) {
    const text = made.reduceRight(
      (rest, edit) => rest.slice(0, edit.pos) + edit.text + rest.slice(edit.end),
      original.text,
    );
    this.#program = copy(original, text);
    const file = this.#program.getSourceFile(original.fileName);
    if (file?.text !== text) throw new Error(`The copy lacks ${original.fileName}`);
    this.#file = file;
    this.#words = wordsIn(witnesses.map(({ pos, end }) => original.text.slice(pos, end)));
    // Making the checker binds the file.
    this.checker = this.#program.getTypeChecker();
  }

  /** Keyed by the change in whose extent they lie, or else by their place in the original. */
  faults(batch: readonly Change[]): Fault[] {
    this.#diagnostics ??= this.#check();
    const used = this.#namesUsedBy(batch);
    const mayBeNew = ({ code, start = 0, length = 0 }: ts.Diagnostic): boolean =>
      !UNUSED.has(code) || used.some(({ end }) => start < end && end <= start + length);
    return this.#diagnostics.filter(mayBeNew).map(({ start = 0, code, messageText }) => {
      const blamed = batch.find(({ extent }) => encloses(this.moved(extent), { pos: start, end: start + 1 }));
      const earlier = this.made.filter((change) => this.moved(change).end <= start);
      const place = blamed ? `in ${blamed.pos}` : start - growthBy(earlier);
      const headline = typeof messageText === "string" ? messageText : messageText.messageText;
      return { key: `${place} ${code} ${inAnyOrder(headline)}`, blamed };
    });
  }

  inferredAt(change: Change, body: ts.Node | undefined): Inferred {
    return inferredAt(this.#file, this.moved(change), change.variable, body && this.moved(body));
  }

  /** The function that has this body in the original. */
  ownerOf(body: ts.Node): ts.Node | undefined {
    const range = this.moved(body);
    return nodesAround(this.#file, range).findLast((node) => isFunction(node) && node.body.pos === range.pos);
  }

  #check(): ts.Diagnostic[] {
    const [program, file] = [this.#program, this.#file];
    const { declaration, composite } = program.getCompilerOptions();
    const keepsNames = (change: Change): boolean => {
      // A link counts as a use only while its comment stands before a declaration.
      if (this.original.text.slice(change.pos, change.end).includes("@link")) return false;
      const now = namesReadIn(file, this.moved(change));
      return [...namesReadIn(this.original, change)].every((name) => now.has(name));
    };
    const kept = this.witnesses.map((node) => this.moved(node));
    return whilePruned(file, { kept, words: this.#words, skipsOuter: this.made.every(keepsNames) }, () => [
      ...program.getSyntacticDiagnostics(file),
      ...program.getSemanticDiagnostics(file),
      ...(declaration || composite ? program.getDeclarationDiagnostics(file) : []),
    ]);
  }

  /**
   * The names whose last use the changes may take away. Much else seems unused after pruning. A member is used by way
   * of a type, which may change in any witness.
   */
  #namesUsedBy(batch: readonly Change[]): ts.MemberName[] {
    const textOf = ({ pos, end }: ts.TextRange): string => this.original.text.slice(pos, end);
    const changed = wordsIn(batch.flatMap((change) => [textOf(change), change.text]));
    const isMember = (node: ts.Node): boolean =>
      ts.isClassElement(node) || ts.isParameterPropertyDeclaration(node, node.parent);
    const isInScope = (declaration: ts.Node): boolean => {
      const scope = ts.findAncestor(declaration.parent, ts.isFunctionLike) ?? this.#file;
      return batch.map((change) => this.moved(change)).some(({ pos, end }) => scope.pos < end && pos < scope.end);
    };
    return findAll([this.#file], ts.isMemberName).filter(
      ({ text, parent }) => (changed.has(text) && isInScope(parent)) || (this.#words.has(text) && isMember(parent)),
    );
  }

  /** Where a range of the original stands now. It holds whole changes or none. */
  moved({ pos, end }: ts.TextRange): ts.TextRange {
    const growthBefore = (position: number): number => growthBy(this.made.filter((change) => change.end <= position));
    return { pos: pos + growthBefore(pos), end: end + growthBefore(end) };
  }
}

function growthBy(changes: readonly Change[]): number {
  return changes.reduce((sum, { pos, end, text }) => sum + text.length - (end - pos), 0);
}

/** Those that are declared outside the range. A type and a value of one name count apart. */
function namesReadIn(file: ts.SourceFile, range: ts.TextRange): ReadonlySet<string> {
  const isInside = (node: ts.Node | undefined): boolean => !!node && range.pos < node.end && node.end <= range.end;
  const reads = findAll(nodesAround(file, range).slice(-1), ts.isIdentifier).filter(
    (name) =>
      isInside(name) && isReference(name) && !isAssignmentTarget(name) && !isInside(variableOf(name)?.declaration),
  );
  return new Set(
    reads.map(({ text, parent }) =>
      isTypeSyntax(parent) || ts.isQualifiedName(parent) ? `${text} ${parent.kind}` : text,
    ),
  );
}

function wordsIn(texts: readonly string[]): ReadonlySet<string> {
  return new Set(texts.flatMap((text) => text.match(/#?[\p{ID_Continue}$]+/gu) ?? []));
}
