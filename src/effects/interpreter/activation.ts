import ts from "#typescript";
import { Classes } from "../../program/resolve/classes.js";
import { isPrimitiveAnnotation, isPrimitiveLiteral } from "../../program/syntax/annotations.js";
import { ANY, AWAITED, ELEMENT, memberKey, REJECTED } from "../../program/syntax/keys.js";
import { hasModifier, initializerOf, isFunction, isStatic, type FunctionNode } from "../../program/syntax/nodes.js";
import { tagsOf } from "../../program/syntax/tags.js";
import {
  baseClassExpression,
  constructorOf,
  isDispatch,
  isFieldArrow,
  parametersOf,
} from "../../program/syntax/units.js";
import { bindingsOf, rootDeclaration } from "../../program/syntax/variables.js";
import { remember } from "../../support/memo.js";
import { callAt, type Call } from "../model/call.js";
import { EffectSet } from "../model/summary.js";
import {
  ALL_NEW,
  ARRAY,
  isClosure,
  isGlobal,
  NOTHING,
  PROMISE,
  union,
  UNKNOWN,
  type Fresh,
  type Ref,
  type Traits,
  type Value,
} from "../model/values.js";
import { POSITIONAL } from "./call-syntax.js";
import { edgeAt } from "./recorder.js";
import type { Run } from "./run.js";

/** How many of a rest parameter's elements are told apart, so that a wrapper passes each on in its place. */
const POSITIONS = 3;

const GENERATOR: Traits = { rest: "library", iterator: "closes" };

/** How a unit is entered and left. */
export class Activation {
  #returned = NOTHING;
  #yielded = NOTHING;
  #handedOut = NOTHING;
  #hasExited = false;

  constructor(private readonly run: Run) {}

  execute(): void {
    const { expressions, names, patterns, statements, store, unit } = this.run;
    store.bringToLife(names.frame);
    if (isFunction(unit)) {
      this.#function(unit);
    } else if (ts.isClassLike(unit)) {
      this.#construct(unit);
    } else if (ts.isSourceFile(unit)) {
      statements.executeAll(unit.statements);
    } else if (isDispatch(unit)) {
      this.#dispatch(unit);
    } else {
      const root = rootDeclaration(unit);
      const initializer = initializerOf(root);
      const value = initializer ? expressions.evaluate(initializer) : NOTHING;
      if (root !== unit) patterns.declare((root as ts.VariableDeclaration).name, value);
      else this.exit(value, unit);
    }
    this.#publish();
  }

  exit(value: Value, site: ts.Node): void {
    const { exporter, heap, recorder, summary, unit } = this.run;
    recorder.observer?.exit();
    if (ts.isSourceFile(unit)) return;
    const result = summary.instance ? union([summary.instance], value) : value;
    const promises = result.filter((ref) => ref.kind === "fresh" && ref.traits.builtIn === "Promise");
    for (const fault of heap.read(promises, REJECTED)) this.#noteRejection(fault, site);

    if (!isFunction(unit) || !isPrimitiveAnnotation(unit.type))
      this.#returned = union(this.#returned, exporter.take(result, true));
    exporter.take(this.#handedOut);
    exporter.takeStores(false, !this.#hasExited);
    this.#hasExited = true;
  }

  exitByThrow(): void {
    this.run.recorder.observer?.exit();
    this.run.exporter.takeStores(true, false);
  }

  /** What a callback was given may be looked at again after this function has returned. */
  keepExported(value: Value): void {
    this.#handedOut = union(
      this.#handedOut,
      value.filter((ref) => ref.kind === "fresh"),
    );
  }

  yield(node: ts.YieldExpression): Value {
    const { exporter, expressions, protocols, unit } = this.run;
    const operand = node.expression ? expressions.evaluate(node.expression) : NOTHING;
    const value = node.asteriskToken ? protocols.elements(operand, "drain", node, node.expression) : operand;
    const isAsync = hasModifier(unit, ts.SyntaxKind.AsyncKeyword);
    this.#yielded = union(this.#yielded, exporter.take(isAsync ? protocols.await(value, node) : value, true));
    this.keepExported(value);
    return [this.run.allocate(node, "sent", node.asteriskToken ? ALL_NEW : UNKNOWN)];
  }

  callSuper(call: Call): Value {
    const { calls, expressions, heap, summary, unit } = this.run;
    const { instance } = summary;
    const base = ts.isClassLike(unit) && baseClassExpression(unit);
    if (!base || !instance) return calls.callUnknown(call);
    const made = calls.callValue(expressions.evaluate(base), { ...call, isNew: true, instance });
    // A library's constructor gives an object of its own, whose contents this one takes on.
    const foreign = made.filter((ref) => ref !== instance && ref.kind === "fresh");
    heap.write([instance], ELEMENT, heap.read(foreign, ELEMENT));
    const modelled = foreign.filter((ref) => ref.kind === "fresh" && ref.traits.rest === "library");
    if (modelled.length > 0) heap.spread(instance, modelled, true);
    this.#initializeFields(unit, instance);
    return NOTHING;
  }

  #function(node: FunctionNode): void {
    const { expressions, names, recorder, statements, store, summary } = this.run;
    if (!ts.isArrowFunction(node) || isFieldArrow(node))
      store.set(names.frame, "this", [summary.input({ kind: "this" })]);
    this.#bindParameters();
    if (!summary.isModel && tagsOf(node).impure) recorder.fact("io", edgeAt(node.name ?? node));
    if (!ts.isBlock(node.body)) {
      this.exit(expressions.evaluate(node.body), node.body);
    } else {
      statements.execute(node.body);
      if (statements.isReachable) this.exit(NOTHING, node.body);
    }
    if (!summary.isModel) this.#honourMutatesTags(node);
  }

  #construct(node: ts.ClassLikeDeclaration): void {
    const { analysis, names, statements, store, summary } = this.run;
    const rest = analysis.get(Classes).hasForeignBase(node) ? "library" : "none";
    const instance = (summary.instance = this.run.allocate(node, "instance", { rest, instanceOf: node }));
    store.set(names.frame, "this", [instance]);
    names.linkFrames(instance, node);
    this.#bindParameters();
    const body = constructorOf(node)?.body;
    const base = baseClassExpression(node);
    if (!base) this.#initializeFields(node, instance);
    if (body) statements.execute(body);
    else if (base) this.callSuper(this.#forwardedCall(base, NOTHING, POSITIONS * 2));
    if (statements.isReachable) this.exit(NOTHING, node);
  }

  #initializeFields(node: ts.ClassLikeDeclaration, instance: Fresh): void {
    const { expressions, heap, names } = this.run;
    for (const parameter of parametersOf(node)) {
      const isProperty =
        ts.isParameterPropertyDeclaration(parameter, parameter.parent) && ts.isIdentifier(parameter.name);
      if (isProperty) heap.write([instance], parameter.name.text, names.read(parameter.name));
    }
    for (const member of node.members) {
      if (!ts.isPropertyDeclaration(member) || isStatic(member) || !member.initializer) continue;
      if (isFieldArrow(member.initializer)) continue;
      heap.write([instance], expressions.keyOfName(member.name), expressions.evaluate(member.initializer));
    }
  }

  #dispatch(name: ts.Node): void {
    const { callees, calls, summary } = this.run;
    const signature = (name.parent as Partial<ts.PropertySignature>).type;
    const arity = Math.max(parametersOf(name.parent).length, signature ? parametersOf(signature).length : 0);
    const call = this.#forwardedCall(name, [summary.input({ kind: "this" })], arity);
    this.exit(calls.callResolved({ targets: callees.implementing(name.parent) }, call, memberKey(name)), name);
  }

  #forwardedCall(site: ts.Node, self: Value, count: number): Call {
    const { summary } = this.run;
    const args = Array.from({ length: count }, (_, index) => [summary.input({ kind: "parameter", index })]);
    return callAt(site, self, args, [summary.input({ kind: "rest", index: count })]);
  }

  #bindParameters(): void {
    const { patterns, summary, unit } = this.run;
    for (const [index, parameter] of parametersOf(unit).entries()) {
      const { dotDotDotToken, initializer, name, type } = parameter;
      const isPrimitive = type
        ? isPrimitiveAnnotation(type)
        : initializer && isPrimitiveLiteral(initializer) && initializer.kind !== ts.SyntaxKind.NullKeyword;
      const given = dotDotDotToken ? this.#restArray(parameter, index) : [summary.input({ kind: "parameter", index })];
      const value = initializer ? union(given, this.#defaultValue(initializer, index)) : given;
      patterns.declare(name, isPrimitive ? NOTHING : value);
    }
  }

  #restArray(parameter: ts.Node, index: number): Value {
    const { store, summary } = this.run;
    const array = this.run.allocate(parameter, "rest", ARRAY);
    for (let at = 0; at < POSITIONS; at++)
      store.set(array, `${at}`, [summary.input({ kind: "parameter", index: index + at })]);
    store.set(array, ELEMENT, [summary.input({ kind: "rest", index: index + POSITIONS })]);
    store.set(array, POSITIONAL, NOTHING);
    return [array];
  }

  /** Gives the part that is plain data. A function or shared state counts only where the argument is left out. */
  #defaultValue(initializer: ts.Expression, index: number): Value {
    const { exporter, expressions, recorder, store, summary } = this.run;
    const effectSet = remember((summary.defaults ??= new Map()), index, () => new EffectSet());
    const value = recorder.into(effectSet, () => store.maybe(() => expressions.evaluate(initializer)));
    const isFallback = (ref: Ref): boolean => isGlobal(ref) || isClosure(ref);
    if (value.some(isFallback)) {
      const fallbacks = (summary.fallbacks ??= new Map());
      fallbacks.set(index, summary.grow(fallbacks.get(index), exporter.take(value.filter(isFallback))));
    }
    return value.filter((ref) => !isFallback(ref));
  }

  /** The tag holds even where the change is made by code that cannot be seen. */
  #honourMutatesTags(node: FunctionNode): void {
    const { recorder, summary } = this.run;
    const names = tagsOf(node).mutates.map(({ name }) => name);
    for (const [index, parameter] of names.length > 0 ? parametersOf(node).entries() : []) {
      const isNamed = bindingsOf(parameter).some(({ name }) => names.includes(memberKey(name) ?? ""));
      const isSeen = [...summary.effects.mutations.keys()].some(({ root }) => "index" in root && root.index === index);
      if (isNamed && !isSeen) recorder.mutate([summary.input({ kind: "parameter", index })], ANY, edgeAt(parameter));
    }
  }

  #noteRejection(fault: Ref, site: ts.Node): void {
    const rejected = (this.run.summary.rejected ??= new Map());
    if (fault.kind === "cause" && !rejected.has(fault)) rejected.set(fault, site);
  }

  /** A generator's exceptions are charged to its call, as its effects are. */
  #publish(): void {
    const { recorder, summary, unit } = this.run;
    const isGenerator = (unit as Partial<ts.FunctionDeclaration>).asteriskToken !== undefined;
    const isAsync = !isGenerator && isFunction(unit) && hasModifier(unit, ts.SyntaxKind.AsyncKeyword);
    for (const [fault, site] of recorder.uncaught) {
      if (isAsync) this.#noteRejection(fault, site);
      if (isAsync || summary.thrown.has(fault)) continue;
      summary.size++;
      summary.thrown.set(fault, site);
    }
    const result = isGenerator
      ? this.#wrap(GENERATOR, { [ELEMENT]: this.#yielded })
      : isAsync
        ? this.#wrap(PROMISE, { [AWAITED]: this.#returned, [REJECTED]: [...recorder.uncaught.keys()] })
        : this.#returned;
    if (result.length > 0) summary.result = summary.grow(summary.result, result);
  }

  #wrap(traits: Traits, contents: Readonly<Record<string, Value>>): Value {
    const { summary, unit } = this.run;
    const object = summary.objectAt(unit, "result", traits);
    const slots = remember(summary.contents, object, () => new Map<string, Value>());
    for (const [key, value] of Object.entries(contents)) slots.set(key, summary.grow(slots.get(key), value));
    return [object];
  }
}
