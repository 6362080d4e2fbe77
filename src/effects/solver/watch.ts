// A run that notes each value as it leaves the unit, and then calls the functions that have left, as their keepers may.
import ts from "#typescript";
import { BROADCASTS } from "../../knowledge/naming.js";
import { isExportOf, References } from "../../program/resolve/references.js";
import { FRAME_PREFIX } from "../../program/syntax/keys.js";
import { isFunction, isJavaScript } from "../../program/syntax/nodes.js";
import { mayBeSharedState } from "../../program/syntax/shared-state.js";
import { isDispatch, isInlineCallback, unitsAround, type Unit } from "../../program/syntax/units.js";
import { calledName } from "../../program/syntax/values.js";
import { capturedKeys, variableNamed } from "../../program/syntax/variables.js";
import { contentsOf, isShared, type Content, type Search, type Step } from "../heap/contents.js";
import type { State } from "../heap/state.js";
import { Activation } from "../interpreter/activation.js";
import type { Observer } from "../interpreter/recorder.js";
import type { Run } from "../interpreter/run.js";
import { argumentsFrom, callAt, type Call, type Terms } from "../model/call.js";
import { edgeAt, type Edge } from "../model/causes.js";
import { InputTypes } from "../model/input-types.js";
import { CONTENT, type Input, type Root } from "../model/inputs.js";
import { LIMITS } from "../model/limits.js";
import type { CalleeSummary } from "../model/summary.js";
import { isClosure, isGlobal, isHolder, NOTHING, UNKNOWN, type Holder, type Value } from "../model/values.js";
import { overflows } from "./overflow.js";

export type Destination =
  /** Code or an object of which nothing is known. */
  | { readonly kind: "unseen" }
  /** A known function that outlasts its call or touches the world, as an argument or as the receiver. */
  | { readonly kind: "library" | "receiver" }
  /** By the result or in an argument, or else to a function that the caller gave. */
  | { readonly kind: "caller"; readonly isByCallback: boolean }
  /** A module-level variable, or else the field that the path starts with in any instance of a class. */
  | { readonly kind: "keeper" | "instance"; readonly declaration: ts.Node }
  | { readonly kind: "callee"; readonly unit: Unit; readonly root: Root };

export interface Circumstances {
  /** It happens when a function that has left is called, or after an `await` that the unit does not wait for. */
  readonly isLater: boolean;
  /** The caller's own run shows it too, in terms that say more. */
  readonly isSeenByCaller: boolean;
}

export interface Pass extends Pick<Circumstances, "isSeenByCaller"> {
  readonly value: Value;
  readonly state: State;
  readonly site: ts.Node;
  readonly to: Destination;
  readonly at: readonly Step[];
  /** Present where what closures have captured goes along. Of a frame, the variables that are meant. */
  readonly keys?: readonly string[];
}

const UNSEEN: Destination = { kind: "unseen" };
/** One function that has left may use what another has stored. */
const ROUNDS = 2;

export class Watch implements Observer {
  readonly passes: Pass[] = [];
  readonly mutations: (Circumstances & { readonly holder: Holder; readonly key: string; readonly edge: Edge })[] = [];
  readonly capturedReads: Edge[] = [];
  readonly calls: (readonly [Unit, ts.Node])[] = [];
  finalState: State;
  #objectsMet = 0;
  readonly #activation: Activation;
  #now: Circumstances = { isLater: false, isSeenByCaller: false };
  #site: ts.Node;

  /** @mutates run */
  constructor(private readonly run: Run) {
    const { heap, recorder, store, unit } = run;
    this.#activation = new Activation(run);
    this.#site = unit;
    this.finalState = store.state;
    recorder.observer = this;
    heap.onWrite = (...write) => this.#stores(...write);
    overflows(() => this.#activation.execute());
    store.state = this.finalState = store.joinedWith(this.finalState);
    overflows(() => this.#callWhatHasLeft());
    this.finalState = store.state;
  }

  get isCutShort(): boolean {
    return this.#objectsMet > LIMITS.objectsHandedOn;
  }

  /** What a value holds in the present state, for as long as the limit on that work allows. */
  contentsOf(value: Value, search: Search): Content[] {
    const contents = this.isCutShort ? [] : contentsOf(this.run.store, value, { ...search, stopsAt: isShared });
    this.#objectsMet += contents.filter(({ path }) => path.length > 0).length;
    return contents;
  }

  get distrustsTags(): boolean {
    return this.#now.isLater;
  }

  value(node: ts.Node): void {
    this.#site = node;
  }

  mutation(holder: Holder, key: string, edge: Edge): void {
    const isLater = this.#now.isLater || (!!edge.next && outlastsCall(edge.next.unit, edge.site));
    this.mutations.push({ ...this.#now, isLater, holder, key, edge });
  }

  readsCaptured(holder: Input, key: string | undefined, site: ts.Node): void {
    const name = holder.steps[0]?.key ?? key;
    const variable = holder.root.kind === "frame" && name ? variableNamed(holder.root.owner, name)?.parent : undefined;
    if (variable && !this.#now.isLater) this.capturedReads.push(edgeAt(site, { variable, read: { holder, key } }));
  }

  exit(value: Value = NOTHING): void {
    const { store, unit } = this.run;
    this.finalState = store.joinedWith(this.finalState);
    const isInitializer = !isFunction(unit) && !ts.isClassLike(unit) && !isDispatch(unit);
    if (isInitializer) this.#pass(value, { kind: "keeper", declaration: unit }, this.#site);
    else this.#toCaller(value, this.#site);
  }

  releases(value: Value, site: ts.Node, isToCaller = false): void {
    if (isToCaller) this.#toCaller(value, site, !this.#now.isLater);
    else this.#pass(value, UNSEEN, site);
  }

  applies(callee: CalleeSummary, call: Call, { frames, isTrusted }: Terms): void {
    const { site, self } = call;
    const { unit, effects } = callee;
    const given = argumentsFrom(call, 0);
    if (isTrusted) return;
    if (!callee.isModel && !this.#now.isLater) this.calls.push([unit, site]);
    const made = callee.result.filter((ref) => ref.kind === "fresh");
    const actsOnWorld = callee.isModel && effects.facts.has("io");
    // A library that gives back a value of its own, such as a store, may have made it of the arguments.
    const isSent = ts.isCallExpression(site) && BROADCASTS.has(calledName(site) ?? "");
    const isKept = actsOnWorld && (isSent || made.some(({ traits }) => traits.rest === "unknown"));
    if (isKept || (callee.isModel && effects.facts.has("unknown"))) this.#pass(given, UNSEEN, site);
    else if (actsOnWorld || (callee.isModel && made.some(({ traits }) => traits.builtIn === "Promise")))
      this.#pass(given, { kind: "library" }, site);
    if (actsOnWorld) this.#pass(self, { kind: "receiver" }, site);
    if (callee.isModel) return;
    const lend = (value: Value, root: Root, keys?: readonly string[]): void =>
      this.#pass(value, { kind: "callee", unit, root }, site, { keys });
    call.args.forEach((value, index) => lend(value, { kind: "parameter", index }));
    lend(call.spread ?? NOTHING, { kind: "rest", index: call.args.length });
    lend(self, { kind: "this" });
    for (const owner of isDispatch(unit) ? [] : unitsAround(unit).slice(0, -1))
      lend(frames(owner), { kind: "frame", owner }, capturedKeys(unit));
  }

  #stores(targets: Value, key: string, value: Value): void {
    const site = this.#site;
    // What a CommonJS module exports is followed by its name.
    if (ts.isSourceFile(this.run.unit) && isJavaScript(site) && isExportOf(site)) return;
    for (const target of targets.filter(isHolder)) {
      if (target.kind === "fresh") {
        const { rest, sharedBy, isOfWorld } = target.traits;
        if (rest === "unknown" || sharedBy || isOfWorld) this.#pass(value, UNSEEN, site);
        continue;
      }
      const { root, steps } = target;
      const at = [...steps, { key }];
      if (root.kind === "global") {
        const { declaration } = root;
        // What a closure gives back is known only as the initializer left it.
        const isVariable =
          mayBeSharedState(declaration, target.depth < 0) && !at.some((step) => step.key.startsWith(FRAME_PREFIX));
        this.#pass(value, isVariable ? { kind: "keeper", declaration } : UNSEEN, site, { at: at.slice(1) });
        continue;
      }
      this.#toCaller(value, site);
      const method = root.kind === "this" ? this.run.unit : root.kind === "frame" && at[0].key === "this" && root.owner;
      const declaration = method && ts.findAncestor(method, ts.isClassLike);
      const inInstance = { at: root.kind === "this" ? at : at.slice(1), isSeenByCaller: true };
      if (declaration) this.#pass(value, { kind: "instance", declaration }, site, inInstance);
    }
  }

  /** Nobody may be seen to call the methods of an instance that is handed out, as where a framework makes it. */
  #toCaller(value: Value, site: ts.Node, isByCallback = false): void {
    this.#pass(value, { kind: "caller", isByCallback }, site, { isSeenByCaller: true });
    for (const { holder } of this.contentsOf(value, { entersClosures: false })) {
      const declaration = holder.kind === "fresh" && holder.traits.instanceOf;
      if (declaration) this.#pass([holder], { kind: "instance", declaration }, site, { isSeenByCaller: true });
    }
  }

  #pass(value: Value, to: Destination, site: ts.Node, more?: Partial<Pass>): void {
    if (value.length === 0) return;
    const { state } = this.run.store;
    this.passes.push({ value, state, site, to, at: [], isSeenByCaller: this.#now.isSeenByCaller, ...more });
  }

  #callWhatHasLeft(): void {
    const { recorder, store, unit } = this.run;
    const due = new Map<Holder, Pick<Pass, "site" | "isSeenByCaller">>(
      this.#exportedFunctions().map((input) => [input, { site: unit, isSeenByCaller: true }]),
    );
    let seen = 0;
    const gather = (): void => {
      const { state } = store;
      let all = state;
      for (const pass of this.passes.slice(seen)) {
        if (!mayCall(pass.to, unit)) continue;
        store.state = pass.state;
        const contents = this.contentsOf(pass.value, { entersClosures: false });
        const functions = contents.map(({ holder }) => holder).filter((holder) => this.#mayBeCalledLater(holder, pass));
        for (const each of functions) if (due.get(each)?.isSeenByCaller ?? true) due.set(each, pass);
        if (functions.length > 0) all = store.join(all, pass.state);
      }
      seen = this.passes.length;
      store.state = all;
    };
    gather();
    for (let round = 0; round < ROUNDS; round++) {
      const before = store.state;
      let count = 0;
      for (const [callee, { site, isSeenByCaller }] of due) {
        if (this.isCutShort) return;
        this.#now = { isLater: true, isSeenByCaller };
        if (++count > LIMITS.laterCalls) {
          this.#pass([callee], UNSEEN, site, { keys: [] });
          continue;
        }
        recorder.catching(() => this.#call(callee, site, isSeenByCaller));
        gather();
      }
      if (!store.changedOldSlots(before)) return;
    }
  }

  /** A function that a factory made and the module exports is as much the program's as one that is written there. */
  #exportedFunctions(): Holder[] {
    const { analysis, unit } = this.run;
    const isExported = mayBeSharedState(unit, false) && analysis.get(References).isVisibleElsewhere(unit);
    return isExported ? [this.run.cellOf(unit).child(CONTENT)].filter((input) => this.#isSharedFunction(input)) : [];
  }

  #isSharedFunction(holder: Holder): boolean {
    const { analysis, types, unit } = this.run;
    const declared =
      isGlobal(holder) && mayBeSharedState(holder.root.declaration, false) && analysis.get(InputTypes).of(holder, unit);
    return !!declared && declared.some((type) => types.callSignatures(type).length > 0);
  }

  #mayBeCalledLater(holder: Holder, { to }: Pass): boolean {
    const { summary } = this.run;
    if (!isClosure(holder)) return this.#isSharedFunction(holder);
    const { code } = holder.traits;
    return !(to.kind === "callee" && isInlineCallback(code) && summary.observations.called?.get(code) === false);
  }

  #call(callee: Holder, site: ts.Node, isToCaller = false): void {
    const { calls } = this.#activation;
    const given = [this.run.allocate(site, "given", UNKNOWN).inner];
    const isNew = isClosure(callee) && ts.isClassLike(callee.traits.code);
    calls.callbacks = 0;
    const call = { ...callAt(site, NOTHING, [], given), isCallback: true, hasUnknownArguments: true, isNew };
    this.#site = site;
    this.releases(
      this.run.store.maybe(() => calls.callValue([callee], call)),
      site,
      isToCaller,
    );
  }
}

/** Who calls a function in a module's constant is seen where the constant is used. */
function mayCall(to: Destination, unit: Unit): boolean {
  if (to.kind === "keeper") return to.declaration !== unit;
  return to.kind === "callee" ? "index" in to.root : to.kind !== "receiver" && to.kind !== "instance";
}

/** An async function goes on after its call has returned, unless the caller waits for it. */
export function outlastsCall(callee: Unit, site: ts.Node): boolean {
  return isFunction(callee) && /\bawait\b/.test(callee.body.getText()) && !ts.isAwaitExpression(site.parent);
}
