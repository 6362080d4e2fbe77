import type ts from "#typescript";
import type { Analysis } from "../../program/analysis.js";
import { Memory } from "../../program/edits/memory.js";
import { Callees } from "../../program/resolve/callees.js";
import { Sources } from "../../program/resolve/sources.js";
import { Types } from "../../program/resolve/types.js";
import type { Unit } from "../../program/syntax/units.js";
import { Heap } from "../heap/heap.js";
import { Shortcuts } from "../heap/shortcuts.js";
import { Store } from "../heap/store.js";
import { InputTypes } from "../model/input-types.js";
import type { Input } from "../model/inputs.js";
import type { CalleeSummary, Literals } from "../model/summary.js";
import type { Fresh, Traits } from "../model/values.js";
import { Exits } from "./exits.js";
import { Exporter } from "./exporter.js";
import { Names } from "./names.js";
import { Recorder } from "./recorder.js";
import type { SummaryBuilder } from "./summary-builder.js";

export const OUT_OF_STEPS = new Error("out of steps");

/** The state of one pass of the abstract interpreter over one unit. It runs no code itself: `Activation` does. */
export class Run {
  readonly unit: Unit;
  readonly callees: Callees;
  readonly memory: Memory;
  readonly sources: Sources;
  readonly types: Types;
  readonly store = new Store();
  readonly shortcuts = new Shortcuts(this.store);
  readonly heap = new Heap(this.store, this.shortcuts, (input) =>
    this.analysis.get(InputTypes).isRecord(input, this.unit),
  );
  readonly recorder: Recorder;
  readonly exporter: Exporter;
  readonly exits: Exits;
  readonly names: Names;

  /** @mutates summary */
  constructor(
    readonly analysis: Analysis,
    readonly summary: SummaryBuilder,
    readonly summaryOf: (unit: Unit, literals?: Literals) => CalleeSummary,
    /** Also works out what calls of inputs may do, which only the unit's own verdict needs. */
    readonly makesAssumptions = false,
  ) {
    this.unit = summary.unit;
    this.callees = analysis.get(Callees);
    this.memory = analysis.get(Memory);
    this.sources = analysis.get(Sources);
    this.types = analysis.get(Types);
    this.recorder = new Recorder(summary, this.store, this.heap, (declaration) => this.cellOf(declaration));
    this.exporter = new Exporter(summary, this.store, this.recorder);
    this.exits = new Exits(summary, this.heap, this.recorder, this.exporter);
    this.names = new Names(this);
  }

  /** Counts work on a dependency's code, and ends it where the allowance does. */
  spend(steps: number): void {
    const { inPackage } = this.analysis.setup;
    if (inPackage && (inPackage.steps -= steps) < 0) throw OUT_OF_STEPS;
  }

  /** The variable of a module or class, as an input. */
  cellOf(declaration: ts.Node): Input {
    this.memory.dependOn(declaration);
    return this.summary.input({ kind: "global", declaration });
  }

  /** `tag` tells apart the objects that one site makes. */
  allocate(site: ts.Node, tag: unknown, traits: Traits): Fresh {
    const object = this.summary.objectAt(site, tag, traits);
    if (this.store.isAlive(object)) object.isMany = true;
    else this.store.bringToLife(object);
    return object;
  }
}
