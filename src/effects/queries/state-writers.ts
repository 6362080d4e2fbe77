import ts from "#typescript";
import { Service } from "../../program/analysis.js";
import { References } from "../../program/resolve/references.js";
import { Types } from "../../program/resolve/types.js";
import { ANY, ELEMENT, keysMayMatch } from "../../program/syntax/keys.js";
import { initializerOf, isAccess, isAmbient, isCallee, unwrap } from "../../program/syntax/nodes.js";
import { holderOf, isInlineCallback, unitAround, unitsAround, type Unit } from "../../program/syntax/units.js";
import { receiverOf } from "../../program/syntax/values.js";
import { rootDeclaration } from "../../program/syntax/variables.js";
import { remember } from "../../support/memo.js";
import type { StateRead } from "../model/causes.js";
import { CONTENT, type Input } from "../model/inputs.js";
import type { Summary, Writes } from "../model/summary.js";
import { isGlobal, type Ref } from "../model/values.js";
import { Inspections } from "../solver/inspections.js";
import { Summaries } from "../solver/summaries.js";

interface StateWrite extends Writes {
  /** Absent for a write by another name, which may land anywhere in the variable. */
  readonly holder: Input | undefined;
  readonly isAtLoad: boolean;
}

/** Finds who changes a module-level or static variable, looking only at code that can get hold of it. */
export class StateWriters extends Service {
  readonly #references = this.analysis.get(References);
  readonly #summaries = this.analysis.get(Summaries);
  readonly #direct = new Map<ts.Node, readonly StateWrite[]>();
  readonly #all = new Map<ts.Node, readonly StateWrite[]>();
  readonly #atLoad = new Map<Unit, boolean>();

  /** The writes that name this very variable, or get it from a call. */
  directWrites(declaration: ts.Node): readonly StateWrite[] {
    return remember(this.#direct, declaration, () => {
      const writes: StateWrite[] = [];
      const isOurs = (ref: Ref): boolean =>
        isGlobal(ref)
          ? ref.root.declaration === declaration
          : ref.kind === "fresh" && ref.traits.sharedBy === declaration;
      const units = new Set(this.#unitsUsing(declaration));
      for (const unit of units) {
        const summary = this.#summaries.of(unit);
        const ofClosures = ts.isSourceFile(unit) ? undefined : this.analysis.get(Inspections).ofClosuresIn(unit);
        for (const effectSet of ofClosures ? [...summary.effectSets, ofClosures] : summary.effectSets) {
          for (const [holder, { cause, keys }] of effectSet.mutations) {
            if (isOurs(holder))
              writes.push({ cause, holder, keys, isAtLoad: effectSet !== ofClosures && this.#runsOnlyAtLoad(unit) });
          }
        }
        if (handsOut(summary, isOurs)) for (const caller of this.#unitsUsing(holderOf(unit))) units.add(caller);
      }
      return writes;
    });
  }

  /** The write that makes a read matter, if there is one. */
  writeSeenBy(read: StateRead, declaration: ts.Node): StateWrite | undefined {
    const writes = remember(this.#all, declaration, () => {
      const aliased = this.#aliasesOf(declaration).flatMap((alias) => this.directWrites(alias));
      const inside = aliased.filter(({ keys }) => !keys.has(CONTENT)).map((write) => ({ ...write, holder: undefined }));
      return [...this.directWrites(declaration), ...inside];
    });
    return writes.find((write) => (read.isCall || !write.isAtLoad) && overlaps(read, write));
  }

  #unitsUsing(declaration: ts.Node): Unit[] {
    const units = this.#references.to(declaration).map(unitAround);
    // A callback may hand it to the function around it.
    return units.flatMap((unit) => [
      unit,
      ...unitsAround(unit).filter((outer) => !ts.isSourceFile(outer) || isInlineCallback(unit)),
    ]);
  }

  /** Module-level names for the same object or a part of it, as in `const { limits } = config`. */
  #aliasesOf(declaration: ts.Node): ts.Node[] {
    const others = this.#references.to(declaration).flatMap((reference) => {
      const outer = ts.findAncestor(reference.parent, (node) => !isAccess(node));
      return outer && ts.isVariableDeclaration(outer) && ts.isSourceFile(unitAround(outer)) ? [outer] : [];
    });
    const initializer = isAmbient(declaration) ? undefined : initializerOf(rootDeclaration(declaration));
    const isName = initializer && (ts.isIdentifier(unwrap(initializer)) || isAccess(unwrap(initializer)));
    const originals = isName ? this.#summaries.of(declaration).result.filter(isGlobal) : [];
    return [...others, ...originals.map(({ root }) => root.declaration)];
  }

  /** @assumePure the answers are only remembered */
  #runsOnlyAtLoad(unit: Unit): boolean {
    if (ts.isSourceFile(unit)) return true;
    const known = this.#atLoad.get(unit);
    if (known !== undefined) return known;
    this.#atLoad.set(unit, false);
    const holder = holderOf(unit);
    const isCalledAtOnce = (caller: Unit): boolean =>
      this.#runsOnlyAtLoad(caller) && this.#summaries.observationsOf(caller).called?.get(unit) === false;
    const isNamed = ts.isFunctionDeclaration(holder) || ts.isVariableDeclaration(holder);
    const uses = isNamed && !this.#references.isVisibleElsewhere(holder) ? this.#references.to(holder) : [];
    const isAtLoad = isInlineCallback(unit)
      ? isCalledAtOnce(unitAround(unit)) && !this.#waitsForPromise(unit)
      : uses.length > 0 &&
        uses.every((use) => (isCallee(use) && unitAround(use) === unit) || isCalledAtOnce(unitAround(use)));
    this.#atLoad.set(unit, isAtLoad);
    return isAtLoad;
  }

  /** The handler of a promise runs after the module has loaded. */
  #waitsForPromise({ parent }: Unit): boolean {
    const receiver = ts.isCallExpression(parent) ? receiverOf(parent) : undefined;
    if (!receiver || ts.isAwaitExpression(parent.parent)) return false;
    const types = this.analysis.get(Types);
    return types.property(types.of(receiver), "then") !== undefined;
  }
}

function handsOut({ result, contents, deferred, fallbacks }: Summary, isOurs: (ref: Ref) => boolean): boolean {
  return (
    [result, ...(fallbacks?.values() ?? [])].some((value) => value.some(isOurs)) ||
    [...contents.values()].some((slots) => [...slots.values()].some((value) => value.some(isOurs))) ||
    [...(deferred?.values() ?? [])].some(({ args }) => args.some((value) => value.some(isOurs)))
  );
}

function overlaps(read: StateRead, { holder, keys }: StateWrite): boolean {
  if (!holder) return read.key !== CONTENT;
  const [readSteps, writeSteps] = [read.holder.steps, holder.steps];
  for (const [index, step] of readSteps.entries()) {
    const other = writeSteps.at(index);
    if (!other) return read.isCall === true && [...keys].some((key) => mayAffect(key, step.key));
    if (step.keys || other.keys) return true;
    if (!keysMayMatch(step.key, other.key)) return false;
  }
  const { key: wanted } = read;
  if (wanted === undefined) return true;
  if (writeSteps.length > readSteps.length) return writeSteps[readSteps.length].keys !== undefined;
  return [...keys].some((key) => mayAffect(key, wanted));
}

/** A change of the elements changes `length` and `size` too. */
function mayAffect(written: string, read: string): boolean {
  return written === ELEMENT || written === ANY || written === "length"
    ? read !== CONTENT
    : keysMayMatch(written, read);
}
