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
import type { Summary } from "../model/summary.js";
import type { Fresh, Traits } from "../model/values.js";
import { Activation } from "./activation.js";
import { CallSyntax } from "./call-syntax.js";
import { Calls } from "./calls/calls.js";
import { InputCalls } from "./calls/input-calls.js";
import { Members } from "./calls/members.js";
import { Natives } from "./calls/natives.js";
import { Protocols } from "./calls/protocols.js";
import { Exporter } from "./exporter.js";
import { Expressions } from "./expressions.js";
import { Literals } from "./literals.js";
import { Names } from "./names.js";
import { Patterns } from "./patterns.js";
import { Recorder } from "./recorder.js";
import { Statements } from "./statements.js";

/** One pass of the abstract interpreter over one unit: its parts, and what they share. */
export class Run {
  readonly unit: Unit;
  readonly callees: Callees;
  readonly memory: Memory;
  readonly sources: Sources;
  readonly types: Types;
  readonly store = new Store();
  readonly shortcuts = new Shortcuts(this.store);
  readonly heap = new Heap(this.store, this.shortcuts);
  readonly recorder: Recorder;
  readonly exporter: Exporter;
  readonly activation = new Activation(this);
  readonly calls = new Calls(this);
  readonly callSyntax = new CallSyntax(this);
  readonly expressions = new Expressions(this);
  readonly inputCalls = new InputCalls(this);
  readonly literals = new Literals(this);
  readonly members = new Members(this);
  readonly names = new Names(this);
  readonly natives = new Natives(this);
  readonly patterns = new Patterns(this);
  readonly protocols = new Protocols(this);
  readonly statements = new Statements(this);

  constructor(
    readonly analysis: Analysis,
    readonly summary: Summary,
    readonly summaryOf: (unit: Unit) => Summary,
    /** Also works out what calls of inputs may do, which only the unit's own verdict needs. */
    readonly makesAssumptions = false,
  ) {
    this.unit = summary.unit;
    this.callees = analysis.get(Callees);
    this.memory = analysis.get(Memory);
    this.sources = analysis.get(Sources);
    this.types = analysis.get(Types);
    this.recorder = new Recorder(this);
    this.exporter = new Exporter(summary, this.store, this.recorder);
  }

  /** `tag` tells apart the objects that one site makes. */
  allocate(site: ts.Node, tag: unknown, traits: Traits): Fresh {
    const object = this.summary.objectAt(site, tag, traits);
    if (this.store.isAlive(object)) object.isMany = true;
    else this.store.bringToLife(object);
    return object;
  }
}
