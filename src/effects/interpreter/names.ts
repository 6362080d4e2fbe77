// What names stand for: local, captured and shared variables, functions and `this`.
import ts from "#typescript";
import type { Analysis } from "../../program/analysis.js";
import { Declarations, isImport } from "../../program/resolve/declarations.js";
import { KnownFunctions } from "../../program/resolve/known-functions.js";
import { modelUnit } from "../../program/resolve/models.js";
import { World } from "../../program/resolve/world.js";
import { ELEMENT } from "../../program/syntax/keys.js";
import { isJavaScript, isStatic } from "../../program/syntax/nodes.js";
import { holdsPrimitive } from "../../program/syntax/shared-state.js";
import { frameKey, thisOwner, unitAround, unitsAround, type Unit } from "../../program/syntax/units.js";
import { fixedUnit, isReassigned, variableOf, type Variable } from "../../program/syntax/variables.js";
import type { Heap } from "../heap/heap.js";
import type { Store } from "../heap/store.js";
import { edgeAt } from "../model/causes.js";
import { CONTENT, type Input } from "../model/inputs.js";
import { ARRAY, NOTHING, OF_WORLD, UNKNOWN, type Fresh, type Traits, type Value } from "../model/values.js";
import type { Exits } from "./exits.js";
import type { Recorder } from "./recorder.js";
import type { SummaryBuilder } from "./summary-builder.js";

/** Stands in for the declaration of `globalThis`, which has none. */
export const GLOBAL_OBJECT = modelUnit("function globalThis() {}").getSourceFile();

const PRIMITIVE_GLOBALS = new Set(["undefined", "NaN", "Infinity"]);

/** What it uses of a run. */
interface Parts {
  readonly analysis: Analysis;
  readonly unit: Unit;
  readonly summary: SummaryBuilder;
  readonly store: Store;
  readonly heap: Heap;
  readonly recorder: Recorder;
  readonly exits: Exits;
  allocate(site: ts.Node, tag: unknown, traits: Traits): Fresh;
  cellOf(declaration: ts.Node): Input;
}

export class Names {
  /** A call's variables are the slots of its frame, which closures hold on to. */
  readonly frame: Fresh;

  /** @mutates run */
  constructor(private readonly run: Parts) {
    this.frame = run.summary.objectAt(run.unit, "frame", { rest: "none", frameOf: run.unit });
  }

  frameOf(owner: Unit): Value {
    return [owner === this.run.unit ? this.frame : this.run.summary.input({ kind: "frame", owner })];
  }

  read(identifier: ts.Identifier): Value {
    const variable = variableOf(identifier);
    if (variable && isLocal(variable)) return this.#readLocal(variable, identifier);
    if (this.run.summary.isModel || (!variable && PRIMITIVE_GLOBALS.has(identifier.text))) return NOTHING;
    if (!variable && identifier.text === "arguments") return this.#arguments(identifier);
    const declaration = this.#declarationOf(identifier);
    return declaration ? this.readShared(declaration, identifier) : [this.run.allocate(identifier, "name", UNKNOWN)];
  }

  readShared(declaration: ts.Node, site: ts.Node): Value {
    const { analysis, recorder, heap } = this.run;
    if (analysis.get(World).includes(declaration)) {
      recorder.fact("io", edgeAt(site));
      return [this.run.allocate(site, "world", OF_WORLD)];
    }
    const cell = [this.run.cellOf(declaration)];
    recorder.readState(cell, CONTENT, site);
    return holdsPrimitive(declaration) ? NOTHING : heap.read(cell, CONTENT);
  }

  assign(identifier: ts.Identifier, value: Value, site: ts.Node): void {
    const variable = variableOf(identifier);
    if (!variable || !isLocal(variable)) {
      if (!this.run.summary.isModel) this.assignShared(this.#declarationOf(identifier) ?? GLOBAL_OBJECT, value, site);
      return;
    }
    const frame = this.frameOf(variable.owner);
    this.run.recorder.mutate(frame, variable.key, edgeAt(site));
    this.run.heap.write(frame, variable.key, value);
  }

  assignShared(declaration: ts.Node, value: Value, site: ts.Node): void {
    const { analysis, recorder, heap } = this.run;
    if (analysis.get(KnownFunctions).isWorld(declaration)) return recorder.fact("io", edgeAt(site));
    const cell = [this.run.cellOf(declaration)];
    recorder.mutate(cell, CONTENT, edgeAt(site));
    heap.write(cell, CONTENT, value);
  }

  /** Gives a variable its first value, which changes nothing. */
  initialize(identifier: ts.Identifier, value: Value): void {
    const { exits, heap, unit } = this.run;
    const variable = variableOf(identifier);
    if (!variable) return;
    if (isLocal(variable)) heap.write(this.frameOf(variable.owner), variable.key, value);
    else if (variable.declaration === unit) exits.exit(value, unit);
    else if (!variable.isModuleLevel) heap.write([this.run.cellOf(variable.declaration)], CONTENT, value);
  }

  /** Takes out of a local variable an object that a comparison has shown it not to be. */
  exclude(identifier: ts.Identifier, other: Value): void {
    const [variable, value] = [variableOf(identifier), this.held(identifier)];
    if (!variable || !value?.includes(other[0])) return;
    this.run.store.set(
      this.frame,
      variable.key,
      value.filter((ref) => ref !== other[0]),
    );
  }

  /** What a variable of the running unit holds, without that counting as a read. */
  held(identifier: ts.Identifier | undefined): Value | undefined {
    const variable = variableOf(identifier);
    return variable?.owner === this.run.unit ? this.run.store.get(this.frame, variable.key) : undefined;
  }

  readThis(node: ts.Node): Value {
    const owner = thisOwner(node);
    if (ts.isSourceFile(owner)) return NOTHING;
    if (!isStatic(owner)) return this.run.heap.read(this.frameOf(owner), "this");
    return this.valueOfClass(owner.parent, node);
  }

  valueOfClass(node: ts.Node, site: ts.Node): Value {
    return ts.isSourceFile(unitAround(node)) ? this.readShared(node, site) : this.closure(node);
  }

  closure(code: Unit): Value {
    const { store, summary, recorder } = this.run;
    const closure = summary.objectAt(code, "closure", { rest: "none", code });
    if (!store.isAlive(closure)) {
      store.bringToLife(closure);
      this.linkFrames(closure, code);
    }
    recorder.observer?.closure?.(code);
    return [closure];
  }

  linkFrames(object: Fresh, code: Unit): void {
    for (const owner of unitsAround(code)) {
      if (!ts.isSourceFile(owner)) this.run.store.set(object, frameKey(owner), this.frameOf(owner));
    }
  }

  #readLocal(variable: Variable, site: ts.Node): Value {
    const { heap, recorder, unit } = this.run;
    const { declaration, owner, key } = variable;
    if (owner !== unit || !ts.isVariableDeclaration(declaration)) {
      // Knowing the function here spares each caller from finding it again.
      const code = fixedUnit(declaration);
      if (code && (code !== declaration || !isReassigned(variable))) return this.closure(code);
    }
    if (owner !== unit && recorder.observer && isReassigned(variable))
      recorder.readState(this.frameOf(owner), key, site);
    return owner !== unit && holdsPrimitive(declaration) ? NOTHING : heap.read(this.frameOf(owner), key);
  }

  #declarationOf(identifier: ts.Identifier): ts.Node | undefined {
    const declaration = this.run.analysis.get(Declarations).of(identifier);
    return declaration ?? (identifier.text === "globalThis" ? GLOBAL_OBJECT : undefined);
  }

  #arguments(site: ts.Node): Value {
    const { summary, store, unit } = this.run;
    const list = this.run.allocate(site, "arguments", ARRAY);
    const isOwn = thisOwner(site) === unit;
    const given = isOwn ? summary.input({ kind: "rest", index: 0 }) : this.run.allocate(site, "name", UNKNOWN);
    store.set(list, ELEMENT, [given]);
    return [list];
  }
}

function isLocal({ owner, declaration }: Variable): boolean {
  return !ts.isSourceFile(owner) && !(isJavaScript(declaration) && isImport(declaration));
}
