import ts from "#typescript";
import type { Entry } from "../../knowledge/library.js";
import { Service, type Analysis } from "../../program/analysis.js";
import { Memory, type Dependency } from "../../program/edits/memory.js";
import { modelUnit } from "../../program/resolve/models.js";
import { indexOf } from "../../program/syntax/file-index.js";
import { RETURNED } from "../../program/syntax/keys.js";
import { unitAround, type Unit } from "../../program/syntax/units.js";
import { groupBy, weakly } from "../../support/memo.js";
import type { State } from "../heap/state.js";
import { Activation } from "../interpreter/activation.js";
import { callablesIn } from "../interpreter/calls/arguments.js";
import { Instantiation } from "../interpreter/calls/instantiation.js";
import type { Observer } from "../interpreter/recorder.js";
import type { Run } from "../interpreter/run.js";
import { EffectSetBuilder } from "../interpreter/summary-builder.js";
import { argumentAt, callAt, edgeOf, type Call } from "../model/call.js";
import { LINKS, type Edge } from "../model/causes.js";
import type { Input } from "../model/inputs.js";
import type { EffectSet, Fact, Writes } from "../model/summary.js";
import { ALL_NEW, NOTHING, union, type Holder, type Value } from "../model/values.js";
import { overflows } from "./overflow.js";
import { Summaries, type EffectsKind } from "./summaries.js";

export type Event =
  | { readonly kind: "fact"; readonly site: ts.Node; readonly fact: Fact; readonly edge: Edge }
  | {
      readonly kind: "mutation";
      readonly site: ts.Node;
      readonly holder: Holder;
      readonly key: string;
      readonly edge: Edge;
    }
  | { readonly kind: "throw" | "call"; readonly site: ts.Node };

export interface CallbackUse {
  readonly role: NonNullable<Entry["callback"]>;
  readonly callback: ts.Node;
  /** The callback's parameters that get what it returned before. */
  readonly accumulators: readonly number[];
}

const OF_CLOSURES: EffectsKind = { links: LINKS };

const unitsDirectlyIn = weakly((file: ts.SourceFile) => groupBy(indexOf(file).units, unitAround));

/** A second run over one unit, which keeps what each expression does. */
class Inspection implements Observer {
  readonly events: Event[] = [];
  readonly values = new Map<ts.Node, Value>();
  readonly callbackUses = new Map<ts.Node, CallbackUse>();
  readonly #run: Run;
  readonly #activation: Activation;
  readonly #closureStates = new Map<Unit, State>();
  #exitState: State | undefined = undefined;

  constructor(analysis: Analysis, unit: Unit) {
    this.#run = analysis.get(Summaries).sideRun(unit);
    this.#activation = new Activation(this.#run);
    this.#run.recorder.observer = this;
    if (overflows(() => this.#activation.execute())) this.events.push({ kind: "call", site: unit });
    this.#run.recorder.observer = undefined;
  }

  /** What closures would change if they were called, after their making or after this function's end. */
  ifCalled(changes: ReadonlyMap<Unit, readonly (readonly [Input, Writes])[]>): EffectSet {
    const { names, recorder, store, summaryOf } = this.#run;
    const effectSet = new EffectSetBuilder();
    for (const [closure, mutations] of changes) {
      const states = [this.#closureStates.get(closure), this.#exitState].filter((state) => state !== undefined);
      store.state = states.reduce((a, b) => store.join(a, b), states[0] ?? store.state);
      const call = callAt(closure, NOTHING, []);
      const mapping = new Instantiation(this.#run, summaryOf(closure), call, (owner) => names.frameOf(owner));
      for (const [input, { cause, keys }] of mutations) {
        for (const key of keys)
          recorder.into(effectSet, () => recorder.mutate(mapping.input(input), key, edgeOf(call, cause)));
      }
    }
    return effectSet;
  }

  fact(fact: Fact, edge: Edge): void {
    this.events.push({ kind: "fact", site: edge.site, fact, edge });
  }

  mutation(holder: Holder, key: string, edge: Edge): void {
    this.events.push({ kind: "mutation", site: edge.site, holder, key, edge });
  }

  doubt(kind: "throw" | "call", site: ts.Node): void {
    this.events.push({ kind, site });
  }

  value(node: ts.Node, value: Value): void {
    this.values.set(node, union(this.values.get(node) ?? NOTHING, value));
  }

  closure(code: Unit): void {
    this.#closureStates.set(code, this.#run.store.joinedWith(this.#closureStates.get(code)));
  }

  exit(): void {
    this.#exitState = this.#run.store.joinedWith(this.#exitState);
  }

  takesCallback({ callback: role, model }: Entry, call: Call): void {
    const { recorder, summaryOf } = this.#run;
    const index =
      call.nodes?.findIndex((node, at) => callablesIn(this.#run, argumentAt(call, at), node).length > 0) ?? -1;
    if (!role || !call.nodes || index < 0) return;
    const accumulators = [...(summaryOf(modelUnit(model)).deferred ?? [])].flatMap(([callee, { args }]) => {
      const isOwnResult = (value: Value): boolean =>
        value.some((ref) => ref.kind === "input" && ref.parent === callee && ref.key === RETURNED);
      return args.flatMap((value, at) => (isOwnResult(value) ? [at] : []));
    });
    this.callbackUses.set(call.site, { role, callback: call.nodes[index], accumulators });
    if (role !== "memoized") return;
    // A memoizer does not call its function yet.
    const probe = {
      ...callAt(call.site, NOTHING, [], [this.#run.allocate(call.site, "probe", ALL_NEW)]),
      isCallback: true,
    };
    recorder.catching(() => this.#activation.calls.callValue(argumentAt(call, index), probe));
  }
}

export class Inspections extends Service {
  /** An inspection is large, and is asked for several times in a row or not again. */
  #last: { readonly unit: Unit; readonly inspection: Inspection; readonly grounds?: Dependency } | undefined =
    undefined;

  /** @assumePure the last one is only remembered */
  of(unit: Unit): Inspection {
    const memory = this.analysis.get(Memory);
    if (this.#last?.unit !== unit) {
      const [inspection, grounds] = memory.withGrounds(() => new Inspection(this.analysis, unit));
      this.#last = { unit, inspection, grounds };
    }
    for (const dependency of [unit, this.#last.grounds ?? unit]) memory.dependOn(dependency);
    return this.#last.inspection;
  }

  /** What the closures that a unit makes but does not call would change, in terms of its own inputs. */
  ofClosuresIn(unit: Unit): EffectSet | undefined {
    // A module's variables are in no frame.
    const closures = ts.isSourceFile(unit) ? undefined : unitsDirectlyIn(unit.getSourceFile()).get(unit);
    if (!closures) return undefined;
    const summaries = this.analysis.get(Summaries);
    return summaries.keptEffects(OF_CLOSURES, unit, () => {
      const changes = new Map<Unit, (readonly [Input, Writes])[]>();
      for (const closure of closures) {
        const effectSets = [
          this.ofClosuresIn(closure),
          ...(summaries.observationsOf(unit).called?.has(closure) ? [] : summaries.of(closure).effectSets),
        ];
        const captured = effectSets
          .flatMap((effectSet) => [...(effectSet?.mutations ?? [])])
          .filter(([{ root, depth }]) => root.kind === "frame" && depth >= 0);
        if (captured.length > 0) changes.set(closure, captured);
      }
      return changes.size > 0 ? new Inspection(this.analysis, unit).ifCalled(changes) : undefined;
    });
  }
}
