// Follows the data of one variable to all that holds it or is given it, and notes where it is changed or lost from view.
import ts from "#typescript";
import type { Analysis } from "../../program/analysis.js";
import { Classes } from "../../program/resolve/classes.js";
import { Types } from "../../program/resolve/types.js";
import { Writability } from "../../program/resolve/writability.js";
import { ANY, isFailure, isInternal } from "../../program/syntax/keys.js";
import { idOf } from "../../program/syntax/nodes.js";
import { mayBeSharedState } from "../../program/syntax/shared-state.js";
import { declaredName, parametersOf, type Unit } from "../../program/syntax/units.js";
import { rootDeclaration, variableOf } from "../../program/syntax/variables.js";
import { remember } from "../../support/memo.js";
import { along, ANYWHERE, spell, type Step } from "../heap/contents.js";
import { edgeAt, type Edge } from "../model/causes.js";
import { InputTypes } from "../model/input-types.js";
import { CONTENT, identityOf, Input } from "../model/inputs.js";
import { LIMITS } from "../model/limits.js";
import { Handovers, type Handover, type InputWrite } from "../solver/handovers.js";
import { Summaries } from "../solver/summaries.js";
import { exposedBy, partAt, stepsFrom, type Keeper, type Part } from "./aliases.js";
import { LoadTime } from "./load-time.js";
import { Users } from "./users.js";

/** A write to the object at a path from the variable. */
export interface AliasWrite {
  readonly holder: Input;
  readonly keys: ReadonlySet<string>;
  readonly edge: Edge;
  /** `loading` builds the data. `live` is a call that touches the world on a library's object, which may change it. */
  readonly kind: "loading" | "later" | "live";
}

/** From here on nobody can tell what happens to all at and below a path. */
export interface Escape {
  readonly holder: Input;
  readonly edge: Edge;
}

/** Another name for part of the variable's data. */
interface Alias extends Part {
  readonly keeper: Keeper;
  /** The variable got its data from here, so whatever this got it from counts too. */
  readonly isSource: boolean;
  /** The code that may use the name, and that of it which has been looked through. */
  readonly units: Set<Unit>;
  readonly searched: Set<Unit>;
}

export class AliasSearch {
  readonly writes: AliasWrite[] = [];
  readonly escapes: Escape[] = [];
  /** The variable itself. Its one key is `CONTENT`, also where it is a local one. */
  readonly cell: Input;
  readonly #aliases: Alias[] = [];
  readonly #partsKept = new Map<string, Set<string>>();
  /** One set for all variables, since to call a closure in one of them is to use what it captured by its own name. */
  readonly #usersOfVariables = new Set<Unit>();
  /** The function whose local variable it is, if it is one. */
  readonly #owner: Unit | undefined;
  readonly #handovers: Handovers;
  readonly #users: Users;

  constructor(
    private readonly analysis: Analysis,
    private readonly declaration: ts.Node,
  ) {
    this.#handovers = analysis.get(Handovers);
    this.#users = analysis.get(Users);
    this.cell = new Input({ kind: "global", declaration });
    const variable = variableOf((declaration as ts.NamedDeclaration).name);
    this.#owner =
      variable?.declaration === declaration && !ts.isSourceFile(variable.owner) ? variable.owner : undefined;
    if (variable && this.#owner) this.#startAtLocal(this.#owner, variable.key);
    else this.#add({ kind: "variable", declaration }, { of: this.cell.child(CONTENT), at: [] }, true);
    while (this.#searchOnce());
  }

  #startAtLocal(owner: Unit, key: string): void {
    const keeper: Keeper = { kind: "given", declaration: owner, root: { kind: "frame", owner } };
    const part = { of: this.cell.child(CONTENT), at: [{ key }] };
    const { writes, variables } = this.#handovers.withVariables(owner);
    this.#add(keeper, part);
    for (const write of writes) {
      const isAssignment = write.key === key && stepsFrom(keeper, write.input)?.length === 0;
      if (isAssignment) this.#noteWrite(this.cell, { ...write, key: CONTENT }, true);
    }
    for (const { input, at } of variables) this.#addSource(input, partAt(part, at), owner);
  }

  #add(keeper: Keeper, part: Part, isSource = false): void {
    if (!this.#mayBeObject(part.of)) return;
    const { declaration } = keeper;
    const kept = [idOf(declaration), keeper.kind === "given" && identityOf(keeper.root), isSource].join();
    const parts = remember(this.#partsKept, kept, () => new Set<string>());
    const nameOf = ({ of, at }: Part): string => `${spell(of.steps)} ${spell(at)}`;
    const exact = shortened(part);
    const isFull = parts.size >= LIMITS.partsInAlias && !parts.has(nameOf(exact));
    const { of, at } = isFull ? { of: along(this.cell.child(CONTENT), [ANYWHERE]), at: [] } : exact;
    if (parts.size === parts.add(nameOf({ of, at })).size) return;
    if (this.#aliases.length >= LIMITS.aliases) return this.#noteEscape({ of, at }, declaration);
    const units = keeper.kind === "variable" ? this.#usersOfVariables : new Set<Unit>();
    this.#aliases.push({ keeper, of, at, isSource, units, searched: new Set() });
    const users =
      keeper.kind !== "given" ? this.#users.of(declaration) : isSource ? this.#users.callersOf(declaration).units : [];
    for (const unit of keeper.kind === "given" ? [declaration, ...users] : users) units.add(unit);
    for (const sibling of keeper.kind === "variable" && isSource ? this.#users.sharingWith(declaration) : [])
      this.#add({ kind: "variable", declaration: sibling }, { of: along(of, [ANYWHERE]), at: [] });
  }

  /** Says whether there was anything left to look through. */
  #searchOnce(): boolean {
    let isBusy = false;
    for (const alias of this.#aliases) {
      for (const unit of alias.units) {
        if (alias.searched.has(unit)) continue;
        alias.searched.add(unit);
        this.#search(alias, unit);
        isBusy = true;
      }
    }
    return isBusy;
  }

  #search(alias: Alias, unit: Unit): void {
    const { keeper, isSource } = alias;
    const isOwnFrame = keeper.kind === "given" && keeper.root.kind === "frame" && keeper.root.owner === unit;
    const { handovers, writes, isCutShort } = isOwnFrame
      ? this.#handovers.withVariables(unit)
      : this.#handovers.of(unit);
    const isLoading = keeper.kind === "given" || this.analysis.get(LoadTime).isOnlyTimeOf(unit);
    if (isSource && isLoading) for (const handover of handovers) this.#traceBack(handover, unit, alias);
    if (keeper.kind === "given" && unit !== keeper.declaration) return;
    if (isCutShort) this.#noteEscape(alias, unit);
    const isLent = keeper.kind === "given" && !isOwnFrame;
    const partOf = (input: Input): Part | undefined => {
      const steps = stepsFrom(keeper, input);
      return steps && partAt(alias, steps);
    };
    for (const write of writes) {
      // What a callee does at once to what it is given has been charged to its caller.
      if (isLent && (!write.isLater || write.isSeenByCaller)) continue;
      const isOfHolder = write.isOfOwnPart && keeper.kind === "variable" && alias.at.length > 0;
      const part = isOfHolder ? undefined : partOf(write.input);
      if (part?.at.length === 0) this.#noteWrite(part.of, write, isLoading);
    }
    for (const handover of handovers) {
      const part = partOf(handover.input);
      if (!part || !this.#mayBeObject(part.of)) continue;
      const isLost = handover.to.kind === "caller" && this.analysis.get(Summaries).of(unit).isOverBudget;
      if (isLost) this.#follow(part, { ...handover, to: { kind: "unseen" } }, unit, alias);
      else if (!isLent || !handover.isSeenByCaller) this.#follow(part, handover, unit, alias);
    }
  }

  /** @mutates from */
  #follow({ of, at: within }: Part, { to, at, site }: Handover, unit: Unit, from: Alias): void {
    const part = { of, at: [...at, ...within] };
    switch (to.kind) {
      case "callee":
        return this.#add({ kind: "given", declaration: to.unit, root: to.root }, part);
      case "keeper":
        return this.#add({ kind: "variable", declaration: to.declaration }, part);
      case "instance":
        return this.#addField(to.declaration, part, site);
      case "receiver":
        if (part.at.length === 0 && !of.isWidened)
          this.writes.push({
            holder: of,
            keys: new Set([ANY]),
            edge: edgeAt(site, { isOnLiveObject: true }),
            kind: "live",
          });
        return;
      case "library":
        return this.#isHandle(of) ? this.#noteEscape(part, site) : undefined;
      case "unseen":
        return this.#noteEscape(part, site);
      case "caller": {
        const callers = from.keeper.kind === "given" ? undefined : this.#users.callersOf(unit);
        for (const caller of callers?.units ?? []) from.units.add(caller);
        if (!callers?.areAll || (to.isByCallback && callers.units.length === 0)) this.#noteEscape(part, site);
      }
    }
  }

  #addField(owner: ts.Node, { of, at: [first, ...at] }: Part, site: ts.Node): void {
    const lineage = ts.isClassLike(owner) ? this.analysis.get(Classes).lineage(owner) : [];
    const members = lineage.flatMap((each) => [...each.members, ...parametersOf(each)]);
    const declaration = members.find((member) => declaredName(member) === first?.key);
    if (declaration) this.#add({ kind: "field", declaration }, { of, at });
    else if (first) this.#noteEscape({ of, at }, site);
  }

  #traceBack({ input, to, at }: Handover, unit: Unit, alias: Alias): void {
    const { keeper } = alias;
    const isInto =
      keeper.kind === "given"
        ? to.kind === "callee" && to.unit === keeper.declaration && stepsFrom(keeper, new Input(to.root))
        : to.kind === "keeper" && to.declaration === keeper.declaration;
    if (isInto) this.#addSource(input, partAt(alias, at), unit);
  }

  /** What a function is given for its own variables is an argument, and no state. */
  #addSource({ root, steps }: Input, part: Part | undefined, unit: Unit): void {
    if (!part) return;
    const below = (start: readonly Step[]): Part => ({ of: part.of, at: [...start, ...part.at] });
    if (root.kind === "global" && mayBeSharedState(root.declaration, false))
      this.#add({ kind: "variable", declaration: root.declaration }, below(steps.slice(1)), true);
    else if ("index" in root && unit !== this.#owner)
      this.#add({ kind: "given", declaration: unit, root }, below(steps), true);
  }

  /** A write that is only known to land somewhere near the data is no proof of a change. */
  #noteWrite(holder: Input, { key, edge, isLater, isOfOwnPart }: InputWrite, isLoading: boolean): void {
    const kind = isLoading && !isLater ? "loading" : "later";
    if (!this.#mayBeObject(holder)) return;
    if (kind === "later" && holder.isWidened && !isOfOwnPart) this.escapes.push({ holder, edge });
    else this.writes.push({ holder, keys: new Set([key]), edge, kind });
  }

  #noteEscape(part: Part, site: ts.Node): void {
    if (!ts.isParameter(rootDeclaration(this.declaration)))
      this.escapes.push({ holder: exposedBy(part), edge: edgeAt(site) });
  }

  /** Data flow does not tell a string from an object, or know which members a copy has. */
  #mayBeObject({ steps }: Input): boolean {
    const types = this.analysis.get(Types);
    const lacks = (type: ts.Type, key: string): boolean =>
      !!((type.getSymbol()?.flags ?? 0) & ts.SymbolFlags.ObjectLiteral) &&
      !isInternal(key) &&
      !types.property(type, key);
    return steps.every((step, index) => {
      const [own, next] = [this.#typesOf(step), steps.at(index + 1)];
      return (
        !isFailure(step.key) &&
        (own?.some((type) => !types.isPrimitive(type) && !(next && lacks(type, next.key))) ?? true)
      );
    });
  }

  #isHandle(path: Input): boolean {
    return this.#typesOf(path)?.some((type) => this.analysis.get(Writability).isHandle(type)) ?? false;
  }

  #typesOf(path: Input): readonly ts.Type[] | undefined {
    return this.analysis.get(InputTypes).of(path, this.declaration);
  }
}

/** Past a widened step the others tell nothing. */
function shortened({ of, at }: Part): Part {
  const end = at.findIndex(({ keys }, index) => keys !== undefined || index === LIMITS.capturedPathLength);
  return { of, at: end < 0 ? at : [...at.slice(0, end), ANYWHERE] };
}
