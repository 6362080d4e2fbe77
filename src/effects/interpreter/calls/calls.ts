import ts from "#typescript";
import { PURE, type Entry } from "../../../knowledge/library.js";
import type { PackageFunction } from "../../../program/readings.js";
import type { Resolution, Target } from "../../../program/resolve/callees.js";
import { ClientCalls } from "../../../program/resolve/client-calls.js";
import { KnownFunctions, type Variants } from "../../../program/resolve/known-functions.js";
import { modelUnit } from "../../../program/resolve/models.js";
import { isIndex, isInternal } from "../../../program/syntax/keys.js";
import { isAssumedPure, tagsOf } from "../../../program/syntax/tags.js";
import { frameKey, holderOf, isDispatch, isFieldArrow, type Unit } from "../../../program/syntax/units.js";
import { addToGroup } from "../../../support/memo.js";
import { argumentsFrom, edgeOf, type Call, type Frames, type Terms } from "../../model/call.js";
import type { Detail } from "../../model/causes.js";
import { LIMITS } from "../../model/limits.js";
import type { Fact } from "../../model/summary.js";
import {
  isCertain,
  isClosure,
  isGlobal,
  isHolder,
  isLoanMark,
  NOTHING,
  present,
  union,
  UNKNOWN,
  type Fresh,
  type Holder,
  type Ref,
  type Value,
} from "../../model/values.js";
import { KnownArguments } from "../known-arguments.js";
import type { Run } from "../run.js";
import { Application } from "./application.js";
import { InputCalls } from "./input-calls.js";
import { Instantiation } from "./instantiation.js";
import { Members } from "./members.js";
import { builtInMethod, classMember, declaredMethod, guessedArrayMethod, methodsNamed, RECEIVER } from "./methods.js";
import { Natives } from "./natives.js";
import { isOfWorld, mayYetBeIdle, packageFunctionAt, readingFor } from "./package-calls.js";
import { Protocols } from "./protocols.js";

const NO_FRAMES: Frames = () => NOTHING;
const REJECTS = "async () => { fail(); }";
const PRIMITIVE_METHODS = new Set([String, Number].flatMap(({ prototype }) => Object.getOwnPropertyNames(prototype)));

/** Finds the code that a call runs, and applies its summary. */
export class Calls {
  readonly inputCalls: InputCalls;
  readonly knownArguments: KnownArguments;
  readonly members: Members;
  readonly natives: Natives;
  readonly protocols: Protocols;
  /** The callbacks made so far for the call at hand. */
  callbacks = 0;
  #furtherCallbacks = 0;
  readonly #running: Ref[] = [];

  constructor(private readonly run: Run) {
    this.inputCalls = new InputCalls(run, this);
    this.knownArguments = new KnownArguments(run);
    this.members = new Members(run, this);
    this.natives = new Natives(run, this);
    this.protocols = new Protocols(run, this);
  }

  /** Counts more callbacks for the call at hand. Calls that each make very many share one allowance. */
  admitsCallbacks(count: number): boolean {
    if (this.#running.length > LIMITS.callbackDepth) return false;
    this.callbacks += count;
    return this.callbacks <= LIMITS.callbacksInCall || (this.#furtherCallbacks += count) <= LIMITS.furtherCallbacks;
  }

  callValue(functions: Value, call: Call): Value {
    return this.run.store.either(functions.filter(isHolder), (callee) => {
      // A function that is handed to itself has been charged in full by the time it comes round twice.
      if (this.#running.indexOf(callee) !== this.#running.lastIndexOf(callee)) return NOTHING;
      this.#running.push(callee);
      const result = callee.kind === "input" ? this.inputCalls.call(callee, call) : this.#callObject(callee, call);
      this.#running.pop();
      return isClosure(callee) ? result : this.#withRejection(result, call);
    });
  }

  /** `call.self` holds the receivers. */
  callMember(key: string, access: ts.Node, call: Call): Value {
    const { store } = this.run;
    const receivers = call.self.filter(isHolder);
    if (isInternal(key) || isIndex(key)) return this.callValue(this.members.read(receivers, key, access), call);
    if (receivers.length === 0) return this.#callOnPrimitive(key, access, call);
    const ways: (() => Value)[] = [];
    const byType: Holder[] = [];
    const byClass = new Map<ts.Node, Holder[]>();
    const byTable = new Map<Variants, Holder[]>();
    for (const receiver of receivers) {
      const own = store.get(receiver, key);
      if (present(own).length > 0) ways.push(() => this.callValue(present(own), { ...call, self: [receiver] }));
      if (isCertain(own)) continue;
      const member = classMember(this.run, receiver, key, "call");
      const variants = receiver.kind === "fresh" ? this.#inherited(receiver, key) : undefined;
      if (member) addToGroup(byClass, member, receiver);
      else if (variants) addToGroup(byTable, variants, receiver);
      else byType.push(receiver);
    }
    for (const [member, self] of byClass)
      ways.push(() => this.callResolved(this.run.callees.ofDeclaration(member), { ...call, self }, key));
    for (const [variants, self] of byTable) ways.push(() => this.#callTarget({ variants }, { ...call, self }, key));
    if (byType.length > 0) {
      const named = { holder: byType.length === 1 ? byType.find(isGlobal) : undefined, member: { access, key } };
      ways.push(() => this.#withRejection(this.#callByType(key, access, { ...call, self: byType, named }), call));
    }
    return store.either(ways, (way) => way());
  }

  /** `key` names the member of `call.self` that is called, if any. */
  callResolved({ targets, extra }: Resolution, call: Call, key?: string, byValue?: () => Value): Value {
    const added = extra ? this.invoke(extra, call, { frames: NO_FRAMES }) : NOTHING;
    const result = targets
      ? this.run.store.either(targets, (target) => this.#callTarget(target, call, key))
      : (byValue?.() ?? this.callUnknown(call));
    return union(result, added);
  }

  invoke(unit: Unit, call: Call, terms: Terms): Value {
    const { recorder } = this.run;
    const { observations } = this.run.summary;
    const callee = this.knownArguments.summaryFor(unit, call);
    const hasTags = !callee.isModel && !isDispatch(unit);
    if (hasTags && !call.hasUnknownArguments)
      (observations.called ??= new Map()).set(unit, call.isLater || observations.called.get(unit) === true);
    const isAssumed = hasTags && isAssumedPure(unit);
    if (isAssumed || callee.restsOnAssumption) recorder.assumption();
    const isTrusted = terms.isTrusted || isAssumed || (hasTags && tagsOf(unit).pure);
    const makesThis = call.isNew && !callee.isModel && !ts.isClassLike(unit);
    const self = makesThis ? [call.instance ?? this.run.allocate(call.site, "this", { rest: "library" })] : call.self;
    const result = new Application(this.run, this, callee, makesThis ? { ...call, self } : call, {
      ...terms,
      isTrusted,
    }).apply();
    return makesThis ? union(self, result) : result;
  }

  invokeModel(model: string, call: Call, terms?: Partial<Terms>): Value {
    return this.invoke(modelUnit(model), call, { frames: NO_FRAMES, ...terms });
  }

  /** For a call that the program, the tables, the tags and the settings say nothing of. */
  callUnknown(call: Call, limit?: string): Value {
    const fn = limit === undefined ? packageFunctionAt(this.run, call) : undefined;
    return fn
      ? this.#callPackage(fn, call)
      : this.#callUnseen(call, "unknown", limit === undefined ? undefined : { limit });
  }

  #callPackage(fn: PackageFunction, call: Call): Value {
    const { run } = this;
    run.summary.callsPackage = true;
    const reading = readingFor(run, fn, call);
    if (!reading) return this.#callUnseen(call, mayYetBeIdle(run, fn, call) ? "unproven" : "unknown");
    const { model, doubt, into } = reading;
    const read = { ...call, into };
    run.recorder.fact("unproven", edgeOf(call));
    const unseen =
      doubt === undefined
        ? NOTHING
        : this.#callUnseen(read, isOfWorld(run, into, call) ? "io" : "unknown", { unread: doubt });
    return model === undefined ? unseen : this.invokeModel(model, read);
  }

  #callUnseen(call: Call, fact: Fact, detail?: Detail): Value {
    this.run.recorder.fact(fact, { ...edgeOf(call), detail });
    this.run.recorder.observer?.releases?.(union(call.self, argumentsFrom(call, 0)), call.site);
    this.releaseClosures(call);
    return [this.run.allocate(call.site, "unknown", UNKNOWN)];
  }

  /** Code that cannot be seen may call the closures that it is given, which may store in this function's variables. */
  releaseClosures(call: Call): void {
    const { heap, summary, summaryOf } = this.run;
    if (summary.isModel) return;
    for (const closure of closuresIn(call.args)) {
      const callee = summaryOf(closure.traits.code as Unit);
      if (!callee.storesInFrames) continue;
      const unknownCall = {
        ...call,
        self: NOTHING,
        args: [],
        spread: [this.run.allocate(call.site, "given", UNKNOWN).inner],
        isCallback: true,
      };
      const mapping = new Instantiation(this.run, callee, unknownCall, (owner) =>
        heap.read([closure], frameKey(owner)),
      );
      this.run.store.maybe(() => mapping.applyStores(true));
    }
  }

  /** What a client of the outside world promises may reject, unless a model has made the promise and so told. */
  #withRejection(result: Value, call: Call): Value {
    const { analysis, summary } = this.run;
    if (summary.isModel || call.isCallback || result.some(isPromise)) return result;
    return analysis.get(ClientCalls).clientAt(call.site) ? union(result, this.invokeModel(REJECTS, call)) : result;
  }

  #callObject(callee: Fresh, call: Call): Value {
    const { heap, store } = this.run;
    const { code, rest, limit } = callee.traits;
    if (isLoanMark(callee)) return NOTHING;
    if (!code)
      return rest === "none" ? NOTHING : rest === "unknown" ? this.callUnknown(call, limit) : this.callByType(call);
    const receiver = present(store.get(callee, RECEIVER));
    const holder = receiver.length > 0 ? receiver : [callee];
    const isBound = receiver.length > 0 && (call.self.length === 0 || isFieldArrow(code));
    const frames: Frames = (owner) => heap.read(holder, frameKey(owner));
    const { targets, extra } = this.run.callees.ofDeclaration(holderOf(code));
    const added = extra ? this.invoke(extra, call, { frames }) : NOTHING;
    const result = this.invoke(code, isBound ? { ...call, self: receiver } : call, {
      frames,
      isTrusted: targets?.[0].isTrusted,
    });
    return union(result, added);
  }

  /** For a function that a library made: its type may be known where its name is not. */
  callByType(call: Call): Value {
    const { site, isCallback } = call;
    if (isCallback || !ts.isCallExpression(site) || this.run.summary.isModel) return this.callUnknown(call);
    return this.callResolved(this.run.callees.ofSignature(site.expression), call);
  }

  #inherited(object: Fresh, key: string): Variants | undefined {
    const { builtIn, code, instanceOf, rest } = object.traits;
    if (builtIn) return builtInMethod(builtIn, key);
    if (code) return ts.isClassLike(code) ? undefined : builtInMethod("Function", key);
    return rest === "none" && !instanceOf && key === "hasOwnProperty" ? builtInMethod("Object", key) : undefined;
  }

  #callOnPrimitive(key: string, access: ts.Node, call: Call): Value {
    const variants = PRIMITIVE_METHODS.has(key) ? builtInMethod("String", key) : undefined;
    if (variants)
      return this.#callTarget({ variants, givesPrimitive: variants.get("")?.model === PURE && key !== "match" }, call);
    if (this.run.summary.isModel) return NOTHING;
    return this.callResolved(this.run.callees.ofAccess(access, key), call, key, () => NOTHING);
  }

  #callByType(key: string, access: ts.Node, call: Call): Value {
    const { callees, summary } = this.run;
    const byValue = (): Value => this.#callProperty(this.members.read(call.self, key, access), key, access, call);
    if (!summary.isModel) {
      const resolution = callees.ofAccess(access, key);
      const resolved = resolution.targets
        ? resolution
        : (declaredMethod(this.run, call.self, key, access) ?? resolution);
      const byName = resolved.targets ? undefined : methodsNamed(this.run, call, key, access);
      if (byName) return this.callResolved({ targets: byName }, call, key);
      const asResolved = (): Value => this.callResolved(resolved, call, key, byValue);
      const variants = resolved.targets ? undefined : guessedArrayMethod(this.run, call, key, access);
      if (!variants) return asResolved();
      const self = call.self.filter((ref) => ref.kind === "input");
      const asArray = (): Value => this.#callTarget({ variants }, { ...call, self }, key);
      return this.run.store.either([asResolved, asArray], (way) => way());
    }
    return key === "call" ? this.#callTarget({ variants: builtInMethod("Function", key) }, call) : byValue();
  }

  #callProperty(held: Value, key: string, access: ts.Node, call: Call): Value {
    const functions = held.filter((ref) => !isLoanMark(ref));
    const isUnseen = (ref: Ref): boolean => ref.kind === "fresh" && !ref.traits.code && ref.traits.rest !== "none";
    if (this.run.summary.isModel || (functions.length > 0 && !functions.some(isUnseen)))
      return this.callValue(functions, call);
    const seen = functions.filter((ref) => !isUnseen(ref));
    const { targets } = this.run.callees.suppliedFor(access, key);
    const isSupplied = targets.some(({ unit }) => unit);
    // An optional callback that a literal leaves out is never called.
    if (functions.length === 0 && ts.isOptionalChain(call.site)) return NOTHING;
    return this.run.store.either([seen, undefined], (known) => {
      if (known) return this.callValue(known, call);
      return isSupplied
        ? this.callResolved({ targets }, call, key)
        : functions.length === 0
          ? NOTHING
          : this.callValue(functions.filter(isUnseen), call);
    });
  }

  #callTarget(target: Target, call: Call, key?: string): Value {
    const { unit, variants, isTrusted, hidesThrows } = target;
    // A cause with no edges is never reported, since no line bears it out.
    if (hidesThrows) this.run.recorder.raise([this.run.summary.causeAt(call.site, "hidden")], call.site);
    if (unit) return this.invoke(unit, call, { frames: this.#framesOf(unit, call.self, key), isTrusted });
    const entry = variants && this.#select(variants, call);
    if (!entry) return this.callUnknown(call);
    const result = this.natives.callKnown(entry, call, target);
    return target.givesPrimitive ? NOTHING : result;
  }

  #select(variants: Variants, call: Call): Entry | undefined {
    const count = call.spread ? undefined : call.args.length;
    return this.run.analysis
      .get(KnownFunctions)
      .select(variants, count, call.nodes ? call.site : undefined, call.nodes);
  }

  /** A method that is found by type gets its captured variables from the object that it is called on. */
  #framesOf(unit: Unit, receivers: Value, key: string | undefined): Frames {
    const { heap } = this.run;
    if (key === undefined) return NO_FRAMES;
    return (owner) => {
      const isInClass = ts.isClassElement(holderOf(unit)) && ts.isClassLike(holderOf(unit).parent);
      return heap.read(isInClass ? receivers : heap.read(receivers, key, true), frameKey(owner), true);
    };
  }
}

function isPromise(ref: Ref): boolean {
  return ref.kind === "fresh" && ref.traits.builtIn === "Promise";
}

function closuresIn(values: readonly Value[]): Set<Fresh> {
  const closures = new Set<Fresh>();
  for (const value of values) for (const ref of value) if (isClosure(ref)) closures.add(ref);
  return closures;
}
