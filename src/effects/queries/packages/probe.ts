// Calls a dependency's function with arguments of its declared types, and writes what that does as a model.
import ts from "#typescript";
import type { Model } from "../../../knowledge/library.js";
import type { Analysis } from "../../../program/analysis.js";
import { PROTOTYPE, type Export } from "../../../program/packages/export-paths.js";
import type { Signature } from "../../../program/packages/signatures.js";
import type { PackageFunction, Thrown } from "../../../program/readings.js";
import { mainDeclaration } from "../../../program/resolve/declarations.js";
import { modelUnit } from "../../../program/resolve/models.js";
import { ANY, AWAITED, isFailure, REJECTED, THROWN } from "../../../program/syntax/keys.js";
import { isFunction } from "../../../program/syntax/nodes.js";
import type { State } from "../../heap/state.js";
import { Activation } from "../../interpreter/activation.js";
import type { Calls } from "../../interpreter/calls/calls.js";
import { classMember } from "../../interpreter/calls/methods.js";
import type { Run } from "../../interpreter/run.js";
import { EffectSetBuilder } from "../../interpreter/summary-builder.js";
import { callAt, type Call } from "../../model/call.js";
import {
  isCertain,
  isClosure,
  isGlobal,
  NOTHING,
  present,
  type Fresh,
  type Holder,
  type Value,
} from "../../model/values.js";
import { Summaries } from "../../solver/summaries.js";
import type { Chain } from "../chains.js";
import { ModelText } from "./model-text.js";
import { Workings } from "./workings.js";

/** The functions that it hands out are called too: so many, and so many calls deep. */
const MOST_FUNCTIONS = 16;
const MOST_CALLS = 3;
/** Keeps the parameters of those functions apart from its own. */
const PARAMETERS_OF_ONE = 100;

export interface Outcome {
  readonly model: Model;
  /** By effect, `unknown` or `throws`: the way to it in the package. */
  readonly ways: ReadonlyMap<string, Chain | undefined>;
  readonly thrown: Thrown;
}

export class Probe {
  readonly #run: Run;
  readonly #calls: Calls;
  #functions = 0;
  /** A function that it hands out changes what it has captured, which a model of it would not keep track of. */
  #hasInnerState = false;

  constructor(
    private readonly analysis: Analysis,
    private readonly module: ts.SourceFile,
    private readonly fn: PackageFunction,
  ) {
    this.#run = analysis.get(Summaries).sideRun(module);
    this.#calls = new Activation(this.#run).calls;
    this.#run.store.bringToLife(this.#run.names.frame);
  }

  outcomeOf({ symbol, owner, keys }: Export, signature: Signature): Outcome | undefined {
    const { callees, heap, names, summary } = this.#run;
    // The variables around a function that is written inside another are not at hand.
    const isNested = ts.findAncestor(mainDeclaration(symbol)?.parent, isFunction) !== undefined;
    if (isNested || keys.includes(PROTOTYPE)) return undefined;
    const valueOf = (named: ts.Symbol): Value => names.readShared(mainDeclaration(named) as ts.Node, this.module);
    const along = (steps: readonly string[]): Value =>
      steps.reduce((value, key) => heap.read(value, key), valueOf(symbol));
    const { declaration, isNew } = this.fn;
    const isMethod = keys.length === 0 && !owner && ts.isClassElement(declaration);
    const self = isMethod
      ? [summary.input({ kind: "this" })]
      : keys.length > 0
        ? along(keys.slice(0, -1))
        : owner
          ? valueOf(owner)
          : NOTHING;
    const functions = isMethod ? NOTHING : along(keys);
    if (!isMethod && functions.length === 0) return undefined;
    const call = (given: Call): Value =>
      isMethod
        ? this.#calls.callResolved(callees.ofSymbol(symbol, {}), { ...given, self }, symbol.name)
        : this.#calls.callValue(functions, { ...given, self, isNew });
    return this.#describe(call, signature, 0);
  }

  #describe(makeCall: (call: Call) => Value, signature: Signature, depth: number, outer?: ModelText): Outcome {
    const { recorder, store, summary } = this.#run;
    const first = this.#functions++ * PARAMETERS_OF_ONE;
    const inputs = signature.parameters.map((_, at, all) =>
      summary.input({ kind: signature.hasRest && at === all.length - 1 ? "rest" : "parameter", index: first + at }),
    );
    const args = inputs.map((input, at) =>
      typeof signature.given?.[at] === "boolean" || signature.arePrimitive(signature.parameters[at])
        ? NOTHING
        : [input],
    );
    const spread = signature.hasRest ? args.at(-1) : undefined;
    const call = {
      ...callAt(this.module, NOTHING, spread ? args.slice(0, -1) : args, spread),
      nodes: spelled(signature),
    };
    const [before, effects] = [store.state, new EffectSetBuilder()];
    [summary.deferred, summary.uses] = [undefined, undefined];
    recorder.observer = { mutation: (holder) => void (this.#hasInnerState ||= this.#existedIn(before, holder)) };
    let result = NOTHING;
    const thrown = recorder.into(effects, () => recorder.catching(() => (result = makeCall(call))));

    const workings = new Workings(this.analysis, this.fn, signature, inputs);
    const text = new ModelText(this.#run, inputs, outer, this.fn.of.isInstalled);
    for (const statement of workings.effectsIn(effects)) text.add(statement);
    if (workings.failsBy(thrown)) text.add("fail()");
    this.#writeCalls(text, workings, thrown, signature);
    text.addChanges(workings.changesIn(effects));
    const returned = this.#resultText(text, workings, result, signature, depth);
    if (workings.isBusy) text.add("busy()");
    if (outer && workings.ways.has("unknown")) text.add("unknown()()");
    store.state = before;
    return { model: text.finish(returned), ways: workings.ways, thrown: workings.thrown };
  }

  /**
   * @mutates text
   * @mutates workings
   */
  #writeCalls(text: ModelText, workings: Workings, thrown: Value, signature: Signature): void {
    const { deferred, uses } = this.#run.summary;
    for (const [callee, made] of deferred ?? []) {
      const letsOut = thrown.some((ref) => ref.kind === "input" && ref.key === THROWN && ref.parent === callee);
      // What an instance keeps in its fields is not in the declarations.
      const isOfField = callee.root.kind === "this" || callee.root.kind === "frame";
      if (!isOfField) text.addCall(callee, made, letsOut);
      // A method that is picked by a computed name may be any that the argument inherits.
      const isPicked = callee.key === ANY && !signature.listsFunctions(workings.positionOf(callee));
      if (isOfField || isPicked) workings.doubt(made.cause);
    }
    for (const [input, kinds] of uses ?? []) {
      if (!isFailure(input.key))
        for (const kind of kinds) text.add(`${kind === "text" ? "text" : "each"}(${text.value([input])})`);
    }
  }

  /**
   * @mutates text
   * @mutates workings
   */
  #resultText(text: ModelText, workings: Workings, result: Value, signature: Signature, depth: number): string {
    const { heap } = this.#run;
    // What cannot be followed may have any part in the result. An argument that is given back is still itself.
    if (
      workings.ways.has("unknown") &&
      heap.rejectionsOf(result).length === 0 &&
      !signature.arePrimitive(signature.returned)
    )
      return `${text.value(text.certainIn(result).filter((ref) => ref.kind === "input" && ref.depth === 0))} || unknown()`;
    const isPromise = result.some((ref) => ref.kind === "fresh" && ref.traits.builtIn === "Promise");
    if (!isPromise) return this.#valueText(text, result, signature.returned, signature, depth);
    const rejects = workings.failsBy(heap.read(result, REJECTED));
    // A promise that a model has made is taken not to reject, where that of a client of the world may.
    if (!rejects && (workings.ways.has("unknown") || workings.ways.has("io"))) return "unknown()";
    const value = this.#valueText(
      text,
      heap.read(result, AWAITED),
      signature.awaited(signature.returned),
      signature,
      depth,
    );
    return `(async () => { ${rejects ? "fail(); " : ""}return ${value}; })()`;
  }

  /** @mutates text */
  #valueText(text: ModelText, value: Value, declared: readonly ts.Type[], signature: Signature, depth: number): string {
    if (signature.arePrimitive(declared)) return "0";
    // What cannot be called may be a class, as a factory of base classes gives.
    const isNew = signature.ofCalling(declared).overloads.length === 0;
    const asFunction = signature.ofCalling(declared, isNew);
    const functions: Value = value.filter((ref) => isClosure(ref) || isGlobal(ref));
    const isCallable = asFunction.overloads.length > 0 && functions.length > 0;
    const objects = value.filter((ref): ref is Fresh => ref.kind === "fresh");
    const methods = signature
      .methodsOf(declared)
      .filter((key) => objects.some((object) => this.#hasMethod(object, key)));
    if (!isCallable && methods.length === 0) return text.value(value);
    if (depth === MOST_CALLS || this.#functions + methods.length > MOST_FUNCTIONS) return "unknown()";
    const modelOf = (makeCall: (call: Call) => Value, of: Signature): string =>
      this.#describe(makeCall, of, depth + 1, text).model;
    const data = text.value(isCallable ? value.filter((ref) => !functions.includes(ref)) : value, methods);
    const made = isCallable
      ? `${modelOf((call) => this.#calls.callValue(functions, { ...call, isNew }), asFunction)} || ${data}`
      : data;
    const members = methods.map((key): [string, string] => {
      const makeCall = (call: Call): Value => this.#calls.callMember(key, this.module, { ...call, self: objects });
      return [key, modelOf(makeCall, signature.ofCalling(signature.member(declared, key)))];
    });
    return this.#hasInnerState ? "unknown()" : text.withMembers(made, members);
  }

  #hasMethod(object: Fresh, key: string): boolean {
    const own = this.#run.store.get(object, key);
    return (isCertain(own) && present(own).length > 0) || classMember(this.#run, object, key, "call") !== undefined;
  }

  #existedIn(state: State, holder: Holder): boolean {
    const { store } = this.#run;
    const now = store.state;
    store.state = state;
    const existed = holder.kind === "fresh" && !holder.traits.sharedBy && store.isAlive(holder);
    store.state = now;
    return existed;
  }
}

/** Arguments as if written, by which the flags of a call, and those that it leaves out, choose the callee's branches. */
function spelled({ given }: Signature): readonly ts.Expression[] | undefined {
  const list = given && modelUnit(`(x) => [${given.map((each) => (typeof each === "boolean" ? each : "x")).join()}]`);
  return list && ((list as ts.ArrowFunction).body as ts.ArrayLiteralExpression).elements;
}
