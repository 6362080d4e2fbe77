// Asks the compiler what edits to a file would do, in copies of each project that compiles it.
import ts from "#typescript";
import { remember } from "../../support/memo.js";
import { Service } from "../analysis.js";
import { ownTsconfigOf, type Tsconfig } from "../modules/tsconfigs.js";
import { encloses } from "../syntax/nodes.js";
import { copierUnder, isNative, ownCopier, type Copier } from "./copies.js";
import { Holders } from "./holders.js";
import { inferredAt, isInferred, keepsTypes } from "./inferred-types.js";
import { plainResultOf } from "./plain-results.js";
import { Version, type Change, type Fault } from "./versions.js";
import { isClosed, isSeal, witnessesOf } from "./witnesses.js";

/** `retyped` compiles, but changes an inferred type that other code sees. `unknown` could not be tried. */
export type Outcome = "compiles" | "retyped" | "fails" | "unknown";

export class Trials extends Service {
  readonly #copiers = new Map<Tsconfig | undefined, Copier>();

  /** The options of each project that compiles a file. */
  optionsFor(file: ts.SourceFile): ts.CompilerOptions[] {
    const others = this.analysis.get(Holders).of(file);
    return [this.analysis.program.getCompilerOptions(), ...others.map(({ options }) => options)];
  }

  /** @assumePure Gives a judge of changes to a file, each as if made alone. It holds copies, so it should not be kept. */
  of(file: ts.SourceFile): (changes: readonly Change[]) => Outcome[] {
    let projects: readonly Project[] | undefined;
    return (changes) => {
      try {
        projects ??= this.#projectsOf(file);
        const outcomes = new Map<Change, Outcome>();
        for (const project of projects) {
          const open = changes.filter((change) => outcomes.get(change) !== "fails");
          for (const [change, outcome] of inSeparateExtents(open).flatMap((batch) => project.judge(batch)))
            if (outcome !== "compiles" || !outcomes.has(change)) outcomes.set(change, outcome);
        }
        return changes.map((change) => outcomes.get(change) ?? "unknown");
      } catch {
        // The checker overflows its stack on very deep code.
        return changes.map(() => "unknown");
      }
    };
  }

  #projectsOf(file: ts.SourceFile): Project[] {
    const { program } = this.analysis;
    const standIn = isNative(program) ? ownTsconfigOf(program) : undefined;
    if (isNative(program) ? !standIn : program.getSourceFile(file.fileName) !== file) return [];
    return [standIn, ...this.analysis.get(Holders).of(file)].map((config) => {
      const copy = remember(this.#copiers, config, () => (config ? copierUnder(program, config) : ownCopier(program)));
      return new Project(copy, file, config ? undefined : program.getTypeChecker());
    });
  }
}

function inSeparateExtents(changes: readonly Change[]): Change[][] {
  const batches: Change[][] = [];
  for (const change of changes.toSorted((a, b) => a.extent.pos - b.extent.pos)) {
    const batch = batches.find((earlier) => earlier.every(({ extent }) => extent.end <= change.extent.pos));
    if (batch) batch.push(change);
    else batches.push([change]);
  }
  return batches;
}

/** One file under one tsconfig. */
class Project {
  /** The file as it is, pruned for the last witnesses that it was needed for. */
  #original: Version | undefined;

  constructor(
    private readonly copy: Copier,
    private readonly file: ts.SourceFile,
    /** The linted program's checker, if that is of this project. */
    private readonly checker: ts.TypeChecker | undefined,
  ) {}

  /** Tries the changes together, and apart only where one may have disturbed another. */
  judge(batch: readonly Change[]): (readonly [Change, Outcome])[] {
    if (batch.length === 0) return [];
    if (batch.length === 1) return [[batch[0], this.#judgeAlone(batch[0], this.#witnessesOf(batch))]];
    const edited = new Version(this.copy, this.file, batch, this.#witnessesOf(batch));
    const errors = this.#newErrors(edited, batch);
    const retyped = batch.filter((change) => this.#isRetyped(edited, change));
    if (retyped.length === 0 && errors.every(({ blamed }) => blamed))
      return batch.map((change) => [change, errors.some(({ blamed }) => blamed === change) ? "fails" : "compiles"]);
    const apart = retyped.length > 0 ? retyped.map((change) => [change]) : [batch.slice(0, batch.length / 2)];
    const rest = batch.filter((change) => !apart.flat().includes(change));
    return [...apart, rest].flatMap((part) => this.judge(part));
  }

  #witnessesOf(batch: readonly Change[]): ts.Node[] {
    const { checker, file } = this;
    return witnessesOf(file, batch, (owner) => !!checker && plainResultOf(checker, owner) !== undefined);
  }

  #judgeAlone(change: Change, witnesses: readonly ts.Node[]): Outcome {
    const edited = new Version(this.copy, this.file, [change], witnesses);
    const errors = this.#newErrors(edited, [change]);
    if (errors.some(({ blamed }) => blamed)) return "fails";
    if (errors.length === 0 && !this.#isRetyped(edited, change)) return "compiles";
    // What seems unused may be used by pruned code, and a new type may come back to the file through an import.
    const isSettled = witnesses.includes(this.file) || (errors.length === 0 && witnesses.every(isSeal));
    if (!isSettled) return this.#judgeAlone(change, [this.file]);
    return errors.length > 0 ? "fails" : "retyped";
  }

  #before({ witnesses }: Version): Version {
    const last = this.#original?.witnesses;
    const fits = last?.length === witnesses.length && last.every((node) => witnesses.includes(node));
    return (this.#original = (fits && this.#original) || new Version(this.copy, this.file, [], witnesses));
  }

  /** Each error that the file had before accounts for one like it in the same place. */
  #newErrors(edited: Version, batch: readonly Change[]): Fault[] {
    const errors = edited.faults(batch);
    const old =
      errors.length > 0
        ? this.#before(edited)
            .faults(batch)
            .map(({ key }) => key)
        : [];
    return errors.filter(({ key }, at) => {
      const namesakes = errors.slice(0, at + 1).filter((other) => other.key === key);
      return namesakes.length > old.filter((other) => other === key).length;
    });
  }

  #isRetyped(edited: Version, change: Change): boolean {
    const around = edited.witnesses.filter((witness) => encloses(witness, change));
    const outermost = around.find((witness) => around.every((other) => encloses(witness, other)));
    const body = outermost && isClosed(outermost) ? outermost : undefined;
    if (body && !isSeal(body) && !this.#keepsResult(edited, body)) return true;
    const now = edited.inferredAt(change, body);
    const original = inferredAt(this.file, change, change.variable, body);
    if (now.around.length + original.around.length === 0 && !isInferred(now.variable)) return false;
    // A checker that is in use knows most of the answer, but may word a type otherwise than a new one.
    if (this.checker && keepsTypes([this.checker, original], [edited.checker, now])) return false;
    const before = this.#before(edited);
    return !keepsTypes([before.checker, before.inferredAt(change, body)], [edited.checker, now]);
  }

  #keepsResult(edited: Version, body: ts.Node): boolean {
    const owner = edited.ownerOf(body);
    const moved = (end: number): number => edited.moved({ pos: end, end }).end;
    const old = this.checker && plainResultOf(this.checker, body.parent, moved);
    return old !== undefined && !!owner && plainResultOf(edited.checker, owner) === old;
  }
}
