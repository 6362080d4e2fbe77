import ts from "#typescript";
import { codeOf, type Resolution } from "../../../program/resolve/callees.js";
import { KnownFunctions } from "../../../program/resolve/known-functions.js";
import { modelUnit } from "../../../program/resolve/models.js";
import { ANY, FRAME_PREFIX, isFailure, isIndex, isInternal, RETURNED, THROWN } from "../../../program/syntax/keys.js";
import { initializerOf, isAmbient, isCall, unwrap } from "../../../program/syntax/nodes.js";
import { isFixedBinding, isSetOnce, mayBeSharedState } from "../../../program/syntax/shared-state.js";
import { isFieldArrow, parameterAt, type Unit } from "../../../program/syntax/units.js";
import { rootDeclaration, variableOf } from "../../../program/syntax/variables.js";
import { remember } from "../../../support/memo.js";
import { argumentsFrom, callAt, edgeOf, type Call } from "../../model/call.js";
import { Cause } from "../../model/causes.js";
import type { Input } from "../../model/inputs.js";
import { NOTHING, type Value } from "../../model/values.js";
import type { Run } from "../run.js";
import type { GrowingCall } from "../summary-builder.js";
import type { Calls } from "./calls.js";
import { Instantiation } from "./instantiation.js";
import { withMethods } from "./methods.js";

/** Calls of functions that came from outside: shared ones are looked up, and the rest are left to each caller. */
export class InputCalls {
  constructor(
    private readonly run: Run,
    private readonly calls: Calls,
  ) {}

  call(callee: Input, unnamed: Call): Value {
    const { callees } = this.run;
    const given: Call = { ...unnamed, named: { holder: callee } };
    const { root, parent, access, key } = callee;
    if (isFailure(key)) return NOTHING;
    const byValue = (): Value =>
      root.kind === "global"
        ? this.#callShared(callee, root.declaration, given)
        : (this.#callInstance(callee, given) ?? this.#defer(callee, given));
    if (root.kind === "global" && callee.depth === 0) {
      return this.calls.callResolved(callees.ofDeclaration(root.declaration, given.isNew), given, undefined, byValue);
    }
    if (!access || !parent || given.isNew || this.run.summary.isModel) return byValue();
    const resolution = callees.ofAccess(access, key);
    const isBound = given.self.length === 0 || resolution.targets?.some(({ unit }) => unit && isFieldArrow(unit));
    return this.calls.callResolved(resolution, isBound ? { ...given, self: [parent] } : given, key, byValue);
  }

  /** What a module-level variable held at this path when its initializer had run. */
  initialValue(input: Input, declaration: ts.Node): Value {
    const { summaryOf } = this.run;
    const unit = this.#initializerUnit(declaration);
    if (!unit) return NOTHING;
    const summary = summaryOf(unit);
    const marks = { all: { sharedBy: declaration } };
    const mapping = new Instantiation(this.run, summary, callAt(declaration, NOTHING, []), () => NOTHING, marks);
    return this.readAlong(mapping.value(summary.result), input.steps.slice(1), declaration);
  }

  readAlong(start: Value, steps: readonly Input[], site: ts.Node): Value {
    const { heap } = this.run;
    return steps.reduce((value, { key, keys, access }) => {
      const next = keys ? heap.readBelow(value, keys) : heap.read(value, key, true);
      return access && !keys ? withMethods(this.run, next, value, key, access, site) : next;
    }, start);
  }

  /** A library's constant has a model in place of an initializer. */
  #initializerUnit(declaration: ts.Node): Unit | undefined {
    if (!isAmbient(declaration)) return initializerOf(rootDeclaration(declaration)) && declaration;
    const model = this.run.analysis.get(KnownFunctions).variantsOf(declaration)?.get("value")?.model;
    return model === undefined ? undefined : modelUnit(model);
  }

  #callShared(callee: Input, declaration: ts.Node, call: Call): Value {
    const { recorder } = this.run;
    const functions = codeOf(declaration)
      ? NOTHING
      : this.initialValue(callee, declaration).filter((ref) => ref !== callee);
    if (functions.length === 0) {
      const isDeclared = isAmbient(declaration) && callee.depth === 0;
      return isDeclared ? this.calls.callByType(call) : this.#callSupplied(callee, call);
    }
    const isFixed =
      isFixedBinding(declaration) ||
      isAmbient(declaration) ||
      (!!this.run.analysis.setup.inPackage && isSetOnce(declaration));
    if (!isFixed || (callee.depth > 0 && mayBeSharedState(declaration, false))) {
      const read = { holder: callee.parent ?? callee, key: callee.keys ? ANY : callee.key, isCall: true };
      recorder.fact("calls-state", { ...edgeOf(call), detail: { variable: declaration, read } });
    }
    recorder.readState([callee], undefined, call.site);
    // Where the initializer's value came from outside, the member is what the program puts in such objects.
    const { access, key } = callee;
    const isUnseen = functions.every((ref) => ref.kind === "fresh" && !ref.traits.code && ref.traits.isOfWorld);
    const isSupplied = isUnseen && access && this.run.callees.suppliedFor(access, key).targets.some(({ unit }) => unit);
    return isSupplied ? this.#callSupplied(callee, call) : this.calls.callValue(functions, call);
  }

  #callSupplied({ access, key, parent }: Input, call: Call): Value {
    if (!access || !parent || isInternal(key) || call.isNew) return this.calls.callUnknown(call);
    const supply = this.run.callees.suppliedFor(access, key);
    // Where the program supplies no code, a library may have: a hook's `navigate` is known by its type.
    if (supply.targets.every(({ unit, variants }) => !unit && !variants) && isCalleeAt(call.site, access))
      return this.calls.callByType(call);
    return this.calls.callResolved(supply, { ...call, self: [parent] }, key);
  }

  #defer(callee: Input, call: Call): Value {
    const { exits, recorder, store, summary } = this.run;
    const fits = summary.deferred?.has(callee) || (summary.deferred?.size ?? 0) < summary.budget.deferredCalls;
    summary.isOverBudget ||= !fits;
    if (!summary.isModel && !(fits && isWithinReach(callee))) return this.#callSupplied(callee, call);
    const made = remember((summary.deferred ??= new Map()), callee, () => this.#newCall(callee, call));
    made.cause.add(edgeOf(call));
    made.self = this.#extend(made.self, call.self);
    for (const [index, value] of call.args.entries()) made.args[index] = this.#extend(made.args[index], value);
    if (call.spread) {
      made.spread = this.#extend(made.spread, call.spread);
      for (let at = call.args.length; at < made.args.length; at++)
        made.args[at] = this.#extend(made.args[at], call.spread);
    }
    made.isLater &&= call.isLater;
    recorder.activity++;
    recorder.observer?.doubt?.("call", call.site);
    if (!call.isLater) recorder.raise([callee.child(THROWN)], call.site);
    this.calls.releaseClosures(call);
    summary.hasAssumptions ||= !isHandedIn(callee) || summary.fallbacks !== undefined || !!this.#libraryCallee(call);
    if (this.run.makesAssumptions && !recorder.isAssuming) {
      // Only this function's own verdict hears of it, so what it stores and throws is put back.
      const before = store.state;
      recorder.assuming(() => this.#assume(callee, call));
      store.state = before;
    }
    for (const value of [call.self, ...call.args]) exits.keepExported(value);
    recorder.observer?.releases?.(argumentsFrom(call, 0), call.site, true);
    return [callee.child(RETURNED, true)];
  }

  /** A parameter that is called is as pure as its argument. A property is as pure as what the program puts there. */
  #assume(callee: Input, call: Call): void {
    const { recorder, summary } = this.run;
    const { root, depth } = callee;
    const fallback = root.kind === "parameter" && depth === 0 ? summary.fallbacks?.get(root.index) : undefined;
    const known = this.#libraryCallee(call);
    recorder.catching(() => {
      if (fallback)
        this.calls.callValue(
          fallback.filter((ref) => ref !== callee),
          call,
        );
      else if (!isHandedIn(callee)) this.#callSupplied(callee, call);
      else if (known) this.calls.callResolved(known, call);
    });
  }

  /** A parameter that gets its type from a library gets its function from there too, as does a store's `set`. */
  #libraryCallee({ site, isCallback }: Call): Resolution | undefined {
    const { callees, summary } = this.run;
    if (summary.isModel || isCallback || !ts.isCallExpression(site) || !ts.isIdentifier(site.expression))
      return undefined;
    const declaration = variableOf(site.expression)?.declaration;
    const parameter = declaration && rootDeclaration(declaration);
    if (!parameter || !ts.isParameter(parameter) || parameter.type || parameter.initializer) return undefined;
    const resolution = callees.ofSignature(site.expression);
    return resolution.targets?.every(({ variants }) => variants) ? resolution : undefined;
  }

  /** A library's object that can be called, such as an HTTP client or a model, is no callback: its type says what it does. */
  #callInstance({ root, depth }: Input, call: Call): Value | undefined {
    const { callees, summary, unit } = this.run;
    const annotation = root.kind === "parameter" && depth === 0 ? parameterAt(unit, root.index)?.type : undefined;
    if (summary.isModel || !isCall(call.site) || call.isCallback || (annotation && ts.isFunctionTypeNode(annotation)))
      return undefined;
    const resolution = callees.ofInstance(call.site.expression, call.isNew);
    return resolution && this.calls.callResolved(resolution, call);
  }

  #extend(known: Value | undefined, added: Value): Value {
    return this.run.summary.grow(known, this.run.exporter.take(added));
  }

  #newCall(callee: Input, { isNew, isLater }: Call): GrowingCall {
    this.run.summary.size++;
    const cause = new Cause(this.run.unit, callee);
    return { cause, self: NOTHING, args: [], spread: undefined, isNew, isLater };
  }
}

function isCalleeAt(site: ts.Node, access: ts.Node): boolean {
  return ts.isCallExpression(site) && unwrap(site.expression) === access;
}

/** A function deep inside an input is taken to be whatever the program puts there, which keeps summaries small. */
function isWithinReach(callee: Input): boolean {
  return callee.depth <= 2 ? !callee.steps.some(({ isTooDeep }) => isTooDeep) : isHandedIn(callee);
}

/** Whether it is a parameter, a destructured part of one, an element of one, or what one returned. */
function isHandedIn(callee: Input): boolean {
  if (callee.root.kind === "this" || (callee.root.kind === "frame" && callee.steps[0]?.key === "this")) return false;
  const isPlainStep = (key: string): boolean => isIndex(key) || (isInternal(key) && !key.startsWith(FRAME_PREFIX));
  return callee.steps.every(({ depth, key, access, keys, isTooDeep }) => {
    if (depth <= 0) return true;
    if (keys) return !isTooDeep && keys.every(isPlainStep);
    return (
      isPlainStep(key) ||
      (access !== undefined && ts.isBindingElement(access) && ts.isParameter(rootDeclaration(access)))
    );
  });
}
