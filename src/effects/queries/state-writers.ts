// Says whether a read of shared or captured state can see a change.
import ts from "#typescript";
import { Service } from "../../program/analysis.js";
import { packageOf } from "../../program/resolve/provenance.js";
import { References } from "../../program/resolve/references.js";
import { Types } from "../../program/resolve/types.js";
import { Writability } from "../../program/resolve/writability.js";
import { ANY, ELEMENT, isInternal, keysMayMatch } from "../../program/syntax/keys.js";
import { isAmbient, isWithin } from "../../program/syntax/nodes.js";
import { isFixedBinding } from "../../program/syntax/shared-state.js";
import { holderOf, unitAround, type Unit } from "../../program/syntax/units.js";
import { referencesTo, variableOf } from "../../program/syntax/variables.js";
import { remember } from "../../support/memo.js";
import { reachable } from "../../support/reachable.js";
import { along } from "../heap/contents.js";
import { Activation } from "../interpreter/activation.js";
import { edgeAt, type Edge, type StateRead } from "../model/causes.js";
import { InputTypes } from "../model/input-types.js";
import { CONTENT, type Input } from "../model/inputs.js";
import type { Summary, Writes } from "../model/summary.js";
import { isClosure, isGlobal, type Ref } from "../model/values.js";
import { Inspections } from "../solver/inspections.js";
import { overflows } from "../solver/overflow.js";
import { Summaries } from "../solver/summaries.js";
import { AliasSearch, type AliasWrite, type Escape } from "./alias-search.js";
import { LoadTime } from "./load-time.js";
import { unitsAt, Users } from "./users.js";

interface DirectWrite extends Writes {
  readonly holder: Input;
  readonly isAtLoad: boolean;
}

export class StateWriters extends Service {
  readonly #summaries = this.analysis.get(Summaries);
  readonly #writability = this.analysis.get(Writability);
  readonly #direct = new Map<ts.Node, readonly DirectWrite[]>();
  readonly #searches = new Map<ts.Node, AliasSearch>();
  readonly #writes = new WeakMap<StateRead, Edge | undefined>();
  readonly #escapes = new WeakMap<StateRead, Edge | undefined>();

  /** The writes that name this very module-level or static variable, or get it from a call. */
  directWrites(declaration: ts.Node): readonly DirectWrite[] {
    return remember(this.#direct, declaration, () => {
      const users = this.analysis.get(Users);
      const units = reachable(users.of(declaration), (unit) =>
        handsOut(this.#summaries.of(unit), (ref) => isPartOf(declaration, ref)) ? users.of(holderOf(unit)) : [],
      );
      return [...units].flatMap((unit) => this.#writesIn(unit, declaration));
    });
  }

  /** Those that the code around some of its uses makes. */
  writesAround(declaration: ts.Node, uses: readonly ts.Node[]): readonly DirectWrite[] {
    return [...new Set(uses.flatMap(unitsAt))].flatMap((unit) => this.#writesIn(unit, declaration));
  }

  #writesIn(unit: Unit, declaration: ts.Node): DirectWrite[] {
    const { effectSets } = this.#summaries.of(unit);
    const ofClosures = this.analysis.get(Inspections).ofClosuresIn(unit);
    return (ofClosures ? [...effectSets, ofClosures] : effectSets).flatMap((effectSet) =>
      [...effectSet.mutations]
        .filter(([holder]) => isPartOf(declaration, holder))
        .map(([holder, { cause, keys }]) => {
          const isAtLoad = effectSet !== ofClosures && this.analysis.get(LoadTime).isOnlyTimeOf(unit);
          return { cause, holder, keys, isAtLoad };
        }),
    );
  }

  /** The write that makes a read matter, if there is one. Those by the variable's own name are the cheapest to find. */
  writeSeenBy(read: StateRead, declaration: ts.Node): Edge | undefined {
    return remember(this.#writes, read, () => this.#findWrite(read, declaration));
  }

  #findWrite(read: StateRead, declaration: ts.Node): Edge | undefined {
    const direct = isGlobal(read.holder) ? this.directWrites(declaration) : [];
    const named = direct.find((write) => (read.isCall || !write.isAtLoad) && overlaps(read, write));
    if (named || (isGlobal(read.holder) && read.key === CONTENT) || this.#isOfToken(read, declaration))
      return named?.cause.edges[0];
    const { writes, cell } = this.#searchFor(declaration);
    const own = fromCell(cell, read);
    return writes.find((write) => overlaps(own, write) && this.#counts(write, own, declaration))?.edge;
  }

  /** Where what is read passes out of view, so that it is not known to be constant. */
  escapeSeenBy(read: StateRead, declaration: ts.Node): Edge | undefined {
    return remember(this.#escapes, read, () => this.#findEscape(read, declaration));
  }

  #findEscape(read: StateRead, declaration: ts.Node): Edge | undefined {
    if (read.isCall || this.#isOfToken(read, declaration)) return undefined;
    // Code that the program does not hold gives an ambient variable its values.
    if (read.key === CONTENT)
      return isAmbient(declaration) && !isFixedBinding(declaration) ? edgeAt(declaration) : undefined;
    const { escapes, cell } = this.#searchFor(declaration);
    const own = fromCell(cell, read);
    const escape = escapes.find((each) => this.#exposes(each, own, declaration));
    // An exported object's closures are there to be called, whether or not the program does so.
    const isOffered =
      read.key === undefined &&
      this.#hasChangingClosure(declaration) &&
      this.analysis.get(References).isVisibleElsewhere(declaration);
    return escape?.edge ?? (isOffered || this.#isLive(read, declaration) ? edgeAt(declaration) : undefined);
  }

  #searchFor(declaration: ts.Node): AliasSearch {
    return remember(this.#searches, declaration, () => new AliasSearch(this.analysis, declaration));
  }

  /** To hand on a library's schema, codec or client, or to call its methods, looks at nothing that the program could change. */
  #isOfToken({ holder, key, isCall }: StateRead, declaration: ts.Node): boolean {
    const types =
      (key === undefined || isCall) && isGlobal(holder) ? this.#typesOf(holder.steps[0] ?? holder, declaration) : [];
    return (
      !!types?.length &&
      types.every((type) => this.#writability.isOfLibrary(type) && !this.#writability.mayChangeWithin(type))
    );
  }

  #counts({ kind, holder, edge }: AliasWrite, read: StateRead, declaration: ts.Node): boolean {
    if (kind === "loading")
      return read.reader
        ? isWithin(edge.site, unitAround(declaration)) && comesAfterUse(edge.site, read.reader)
        : read.isCall === true;
    if (kind === "later") return true;
    // To hand on a client, or to make an instance of a model, is not to look at it.
    const isClass = (type: ts.Type): boolean =>
      !!this.analysis.get(Types).ask((checker) => checker.getSignaturesOfType(type, ts.SignatureKind.Construct))
        ?.length;
    const isLookedAt = read.key !== undefined && !read.isCall && read.holder.depth >= holder.depth;
    return (
      isLookedAt ||
      (!read.isCall &&
        !!this.#typesOf(holder, declaration)?.some((type) => this.#writability.isHandle(type) && !isClass(type)))
    );
  }

  #exposes({ holder }: Escape, read: StateRead, declaration: ts.Node): boolean {
    const isInside = read.holder.depth >= holder.depth || holder.isWidened;
    if (read.holder.depth < 0 || !(isInside || read.key === undefined) || !mayMeet(read.holder, holder)) return false;
    if (read.key === undefined && this.#hasChangingClosure(declaration)) return true;
    const types = this.#typesOf(isInside ? read.holder : holder, declaration);
    const mayChange = (type: ts.Type): boolean =>
      read.key === undefined ? this.#writability.mayChangeWithin(type) : this.#writability.mayChange(type, read.key);
    // Where the types are lost, as in what a closure has captured, those of the whole variable tell.
    return (
      types?.some(mayChange) ??
      !!this.#typesOf(holder.steps[0], declaration)?.some((type) => this.#writability.mayChangeWithin(type))
    );
  }

  /** No type tells that a function which a factory made changes what it has captured. */
  #hasChangingClosure(declaration: ts.Node): boolean {
    const objects = ts.isSourceFile(unitAround(declaration))
      ? [...this.#summaries.of(declaration).contents.keys()]
      : [];
    return objects
      .filter(isClosure)
      .flatMap(({ traits }) => [...this.#summaries.of(traits.code).effects.mutations.keys()])
      .some(({ root }) => root.kind === "frame");
  }

  /** A member of a library's object that came from the world, such as `matches` of a media query, changes by itself. */
  #isLive({ holder, key }: StateRead, declaration: ts.Node): boolean {
    if (!isGlobal(holder) || key === undefined || isInternal(key)) return false;
    const members = this.#typesOf(holder, declaration)?.flatMap((type) =>
      this.#writability.isOfLibrary(type) ? (this.analysis.get(Types).property(type, key)?.declarations ?? []) : [],
    );
    const isOfPackage = (member: ts.Node): boolean =>
      !ts.isFunctionLike(member) || ts.isAccessor(member)
        ? (packageOf(this.analysis.program, member.getSourceFile()) ?? "lib.es") !== "lib.es"
        : false;
    if (!members?.some(isOfPackage) || !this.#summaries.of(declaration).effects.facts.has("io")) return false;
    const { inputCalls } = new Activation(this.#summaries.sideRun(declaration)).calls;
    let isLive = false;
    overflows(() => {
      const initial = inputCalls.initialValue(holder.child(key), declaration);
      isLive = initial.some((ref) => ref.kind === "fresh" && (ref.traits.isOfWorld || ref.traits.rest === "unknown"));
    });
    return isLive;
  }

  #typesOf(path: Input, declaration: ts.Node): readonly ts.Type[] | undefined {
    return this.analysis.get(InputTypes).reachedBy(path, declaration);
  }
}

/** The same read with its path from the cell, which makes a captured variable like a module-level one. */
function fromCell(cell: Input, read: StateRead): StateRead {
  const { depth, steps } = read.holder;
  return depth < 0
    ? { ...read, holder: cell, key: CONTENT }
    : { ...read, holder: along(cell.child(CONTENT), steps.slice(1)) };
}

/** What a function does to its variables builds them, until it has called or handed on the closure that reads them. */
function comesAfterUse(write: ts.Node, reader: Unit): boolean {
  const variable = variableOf((holderOf(reader) as ts.NamedDeclaration).name);
  const uses = variable && !ts.isObjectLiteralElement(holderOf(reader)) ? referencesTo(variable) : [reader];
  const loop = ts.findAncestor(write, (node) => ts.isIterationStatement(node, false) || node === unitAround(write));
  const isRepeated = (use: ts.Node): boolean =>
    loop !== unitAround(write) && !!loop && loop.pos <= use.pos && use.end <= loop.end;
  return uses.some((use) => use.end <= write.pos || isRepeated(use));
}

function isPartOf(declaration: ts.Node, ref: Ref): boolean {
  return isGlobal(ref)
    ? ref.root.declaration === declaration
    : ref.kind === "fresh" && ref.traits.sharedBy === declaration;
}

function handsOut({ result, contents, deferred, fallbacks }: Summary, isOurs: (ref: Ref) => boolean): boolean {
  return (
    [result, ...(fallbacks?.values() ?? [])].some((value) => value.some(isOurs)) ||
    [...contents.values()].some((slots) => [...slots.values()].some((value) => value.some(isOurs))) ||
    [...(deferred?.values() ?? [])].some(({ args }) => args.some((value) => value.some(isOurs)))
  );
}

/** Whether one of two paths may be the start of the other. */
function mayMeet(one: Input, other: Input): boolean {
  const fork = one.steps.findIndex((step, at) => {
    const rival = other.steps.at(at);
    return !rival || !!step.keys || !!rival.keys || !keysMayMatch(step.key, rival.key);
  });
  return fork < 0 || fork >= other.steps.length || !!(one.steps[fork].keys ?? other.steps[fork].keys);
}

function overlaps(read: StateRead, { holder, keys }: Pick<AliasWrite, "holder" | "keys">): boolean {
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
