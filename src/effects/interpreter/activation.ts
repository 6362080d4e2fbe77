// The way into the interpreter: runs one unit from its parameters to its end.
import ts from "#typescript";
import { Classes } from "../../program/resolve/classes.js";
import { isPrimitiveAnnotation, isPrimitiveLiteral } from "../../program/syntax/annotations.js";
import { ANY, ELEMENT, memberKey } from "../../program/syntax/keys.js";
import { initializerOf, isFunction, type FunctionNode } from "../../program/syntax/nodes.js";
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
import { edgeAt } from "../model/causes.js";
import { ARRAY, isClosure, isGlobal, NOTHING, union, type Ref, type Value } from "../model/values.js";
import { Calls } from "./calls/calls.js";
import { POSITIONAL } from "./calls/protocols.js";
import type { Expressions } from "./expressions.js";
import type { Run } from "./run.js";
import { Statements } from "./statements.js";
import { EffectSetBuilder } from "./summary-builder.js";

/** How many of a rest parameter's elements are told apart, so that a wrapper passes each on in its place. */
const POSITIONS = 3;

export class Activation {
  readonly calls: Calls;
  readonly expressions: Expressions;
  private readonly statements: Statements;

  constructor(private readonly run: Run) {
    this.calls = new Calls(run);
    this.statements = new Statements(run, this.calls);
    this.expressions = this.statements.expressions;
  }

  execute(): void {
    const { exits, names, store, unit } = this.run;
    store.bringToLife(names.frame);
    if (isFunction(unit)) {
      this.#function(unit);
    } else if (ts.isClassLike(unit)) {
      this.#construct(unit);
    } else if (ts.isSourceFile(unit)) {
      this.statements.executeAll(unit.statements);
    } else if (isDispatch(unit)) {
      this.#dispatch(unit);
    } else {
      const root = rootDeclaration(unit);
      const initializer = initializerOf(root);
      const value = initializer ? this.expressions.evaluate(initializer) : NOTHING;
      if (root !== unit) this.expressions.patterns.declare((root as ts.VariableDeclaration).name, value);
      else exits.exit(value, unit);
    }
    exits.publish();
  }

  #function(node: FunctionNode): void {
    const { exits, names, recorder, store, summary } = this.run;
    if (!ts.isArrowFunction(node) || isFieldArrow(node))
      store.set(names.frame, "this", [summary.input({ kind: "this" })]);
    this.#bindParameters();
    if (!summary.isModel && tagsOf(node).impure) recorder.fact("io", edgeAt(node.name ?? node));
    if (!ts.isBlock(node.body)) {
      exits.exit(this.expressions.evaluate(node.body), node.body);
    } else {
      this.statements.execute(node.body);
      if (this.statements.isReachable) exits.exit(NOTHING, node.body);
    }
    if (!summary.isModel) this.#honourMutatesTags(node);
  }

  #construct(node: ts.ClassLikeDeclaration): void {
    const { analysis, exits, names, store, summary } = this.run;
    const rest = analysis.get(Classes).hasForeignBase(node) ? "library" : "none";
    const instance = (summary.instance = this.run.allocate(node, "instance", { rest, instanceOf: node }));
    store.set(names.frame, "this", [instance]);
    names.linkFrames(instance, node);
    this.#bindParameters();
    const body = constructorOf(node)?.body;
    const base = baseClassExpression(node);
    if (!base) this.expressions.literals.initializeFields(node, instance);
    if (body) this.statements.execute(body);
    else if (base) this.expressions.callSyntax.callSuper(this.#forwardedCall(base, NOTHING, POSITIONS * 2));
    if (this.statements.isReachable) exits.exit(NOTHING, node);
  }

  #dispatch(name: ts.Node): void {
    const { callees, exits, summary } = this.run;
    const signature = (name.parent as Partial<ts.PropertySignature>).type;
    const arity = Math.max(parametersOf(name.parent).length, signature ? parametersOf(signature).length : 0);
    const call = this.#forwardedCall(name, [summary.input({ kind: "this" })], arity);
    exits.exit(this.calls.callResolved({ targets: callees.implementing(name.parent) }, call, memberKey(name)), name);
  }

  #forwardedCall(site: ts.Node, self: Value, count: number): Call {
    const { summary } = this.run;
    const args = Array.from({ length: count }, (_, index) => [summary.input({ kind: "parameter", index })]);
    return callAt(site, self, args, [summary.input({ kind: "rest", index: count })]);
  }

  #bindParameters(): void {
    const { summary, unit } = this.run;
    for (const [index, parameter] of parametersOf(unit).entries()) {
      const { dotDotDotToken, initializer, name, type } = parameter;
      const isPrimitive = type
        ? isPrimitiveAnnotation(type)
        : initializer && isPrimitiveLiteral(initializer) && initializer.kind !== ts.SyntaxKind.NullKeyword;
      const given = dotDotDotToken ? this.#restArray(parameter, index) : [summary.input({ kind: "parameter", index })];
      const value = initializer ? union(given, this.#defaultValue(initializer, index)) : given;
      this.expressions.patterns.declare(name, isPrimitive ? NOTHING : value);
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
    const { exporter, recorder, store, summary } = this.run;
    const effectSet = remember((summary.defaults ??= new Map()), index, () => new EffectSetBuilder());
    const value = recorder.into(effectSet, () => store.maybe(() => this.expressions.evaluate(initializer)));
    const isFallback = (ref: Ref): boolean => isGlobal(ref) || isClosure(ref);
    if (value.some(isFallback)) {
      const fallbacks = (summary.fallbacks ??= new Map());
      fallbacks.set(index, summary.grow(fallbacks.get(index), exporter.take(value.filter(isFallback))));
    }
    // Whoever watches where shared data goes must see it get here, whatever the callers pass.
    return this.run.heap.onWrite ? value : value.filter((ref) => !isFallback(ref));
  }

  /** The tag holds even where the change is made by code that cannot be seen. */
  #honourMutatesTags(node: FunctionNode): void {
    const { recorder, summary } = this.run;
    const names = tagsOf(node).mutates.map(({ name }) => name);
    if (names.length === 0) return;
    // A change that the code shows is not made by the calls whose literal arguments rule it out.
    const { mutations } = (summary.literals ? this.run.summaryOf(node) : summary).effects;
    const shown = [...mutations].filter(
      ([, { cause }]) => !ts.isParameter(cause.edges[0].site) && cause.edges[0].site !== (node.name ?? node),
    );
    if (names.includes("this") && !shown.some(([{ root }]) => root.kind === "this"))
      recorder.mutate([summary.input({ kind: "this" })], ANY, edgeAt(node.name ?? node));
    for (const [index, parameter] of parametersOf(node).entries()) {
      const isNamed = bindingsOf(parameter).some(({ name }) => names.includes(memberKey(name) ?? ""));
      const isSeen = shown.some(([{ root }]) => "index" in root && root.index === index);
      if (isNamed && !isSeen) recorder.mutate([summary.input({ kind: "parameter", index })], ANY, edgeAt(parameter));
    }
  }
}
