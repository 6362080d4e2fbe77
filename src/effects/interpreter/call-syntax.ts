import ts from "#typescript";
import { ANY, AWAITED, ELEMENT, REJECTED } from "../../program/syntax/keys.js";
import { isAccess, unwrap, type Access } from "../../program/syntax/nodes.js";
import { baseClassExpression } from "../../program/syntax/units.js";
import { variableOf } from "../../program/syntax/variables.js";
import { argumentsFrom, callAt, type Call } from "../model/call.js";
import { edgeAt } from "../model/causes.js";
import { LIMITS } from "../model/limits.js";
import { ALL_NEW, NOTHING, PROMISE, union, UNKNOWN, type Traits, type Value } from "../model/values.js";
import type { Calls } from "./calls/calls.js";
import { Intrinsics } from "./calls/intrinsics.js";
import type { Expressions } from "./expressions.js";
import type { Run } from "./run.js";

const TEMPLATE_STRINGS: Traits = { ...ALL_NEW, builtIn: "Array" };

type CallNode = ts.CallExpression | ts.NewExpression | ts.TaggedTemplateExpression;

/** Evaluates the callee and the arguments of a call, in order. */
export class CallSyntax {
  #activityAtCall = 0;

  constructor(
    private readonly run: Run,
    private readonly calls: Calls,
    private readonly expressions: Expressions,
  ) {}

  evaluate(node: CallNode): Value {
    if (ts.isOptionalChain(node)) return this.run.store.maybe(() => this.#evaluate(node));
    return this.#evaluate(node);
  }

  /** For a call whose value is dropped: notes whether the call itself, apart from its arguments, does anything. */
  evaluateDropped(node: ts.CallExpression): Value {
    const { heap, recorder, summary } = this.run;
    this.#activityAtCall = -1;
    const value = this.evaluate(node);
    const isBusy = recorder.activity !== this.#activityAtCall || heap.rejectionsOf(value).length > 0;
    const dropped = (summary.observations.droppedCalls ??= new Map());
    dropped.set(node, dropped.get(node) || isBusy);
    return value;
  }

  callSuper(call: Call): Value {
    const { heap, summary, unit } = this.run;
    const { instance } = summary;
    const base = ts.isClassLike(unit) && baseClassExpression(unit);
    if (!base || !instance) return this.calls.callUnknown(call);
    const made = this.calls.callValue(this.expressions.evaluate(base), { ...call, isNew: true, instance });
    // A library's constructor gives an object of its own, whose contents this one takes on.
    const foreign = made.filter((ref) => ref !== instance && ref.kind === "fresh");
    heap.write([instance], ELEMENT, heap.read(foreign, ELEMENT));
    const modelled = foreign.filter((ref) => ref.kind === "fresh" && ref.traits.rest === "library");
    if (modelled.length > 0) heap.spread(instance, modelled, true);
    this.expressions.literals.initializeFields(unit, instance);
    return NOTHING;
  }

  #evaluate(node: CallNode): Value {
    const { names, recorder, summary } = this.run;
    const { calls, expressions } = this;
    const callee = unwrap(ts.isTaggedTemplateExpression(node) ? node.tag : node.expression);
    if (callee.kind === ts.SyntaxKind.SuperKeyword) return this.callSuper(this.#call(node, NOTHING));
    if (callee.kind === ts.SyntaxKind.ImportKeyword) return this.#import(this.#call(node, NOTHING));
    if (summary.isModel && ts.isIdentifier(callee) && !variableOf(callee)) {
      return new Intrinsics(this.run, calls).call(callee.text, this.#call(node, NOTHING));
    }
    if (ts.isNewExpression(node) || !isAccess(callee)) {
      const functions = expressions.evaluate(callee);
      return calls.callValue(functions, this.#call(node, NOTHING));
    }
    const isSuper = callee.expression.kind === ts.SyntaxKind.SuperKeyword;
    const receivers = isSuper ? names.readThis(callee) : expressions.evaluate(callee.expression);
    const key = expressions.keyOf(callee);
    const call = this.#call(node, receivers);
    recorder.readState(receivers, undefined, node);
    if (isSuper) return calls.callResolved(this.run.callees.ofAccess(callee, key), call, key);
    const keys = key === ANY && !summary.isModel ? this.#methodNames(callee) : undefined;
    return this.run.store.either(keys ?? [key], (chosen) => calls.callMember(chosen, callee, call));
  }

  /** In `Math[mode](x)` the type of the key tells which methods may be meant, where no variable holds them. */
  #methodNames(callee: Access): string[] | undefined {
    const { types } = this.run;
    const keys = ts.isElementAccessExpression(callee) ? types.alternatives(types.of(callee.argumentExpression)) : [];
    const names = keys.flatMap((type) => (type.isStringLiteral() ? type.value : []));
    const isMethod = (name: string): boolean =>
      ((types.memberAt(callee, name)?.flags ?? 0) & ts.SymbolFlags.Method) !== 0;
    const fits = names.length > 0 && names.length === keys.length && names.length <= LIMITS.callbacksInCall;
    return fits && names.every(isMethod) ? names.toSorted() : undefined;
  }

  #call(node: CallNode, self: Value): Call {
    const { recorder } = this.run;
    const args: Value[] = ts.isTaggedTemplateExpression(node)
      ? [[this.run.allocate(node, "strings", TEMPLATE_STRINGS)]]
      : [];
    const nodes = ts.isTaggedTemplateExpression(node) ? substitutionsOf(node) : (node.arguments ?? []);
    let spread: Value | undefined;
    for (const argument of nodes) {
      const given = ts.isSpreadElement(argument)
        ? this.calls.protocols.spreadOut(this.expressions.evaluate(argument.expression), argument, argument.expression)
        : { args: [this.expressions.evaluate(argument)], spread: undefined };
      const values = argumentsFrom(given, 0);
      recorder.readState(values, undefined, argument);
      if (spread) {
        spread = union(spread, values);
      } else {
        args.push(...given.args);
        spread = given.spread;
      }
    }
    this.calls.callbacks = 0;
    this.#activityAtCall = recorder.activity;
    const isAsWritten = !ts.isTaggedTemplateExpression(node) && !spread;
    return {
      ...callAt(node, self, args, spread),
      nodes: isAsWritten ? nodes : undefined,
      isNew: ts.isNewExpression(node),
    };
  }

  /** Loading a module reads a file and runs it. */
  #import({ site, nodes }: Call): Value {
    const { names, recorder, store, types } = this.run;
    const file = nodes?.[0] && ts.isStringLiteralLike(nodes[0]) && types.symbolAt(nodes[0])?.valueDeclaration;
    const hasSource = file && ts.isSourceFile(file) && !file.isDeclarationFile;
    recorder.fact("io", edgeAt(site));
    const promise = this.run.allocate(site, "promise", PROMISE);
    const module = hasSource ? names.readShared(file, site) : [this.run.allocate(site, "module", UNKNOWN)];
    store.add(promise, AWAITED, module);
    // A module that is named by a literal is taken to be there.
    if (!nodes?.[0] || !ts.isStringLiteralLike(nodes[0])) store.add(promise, REJECTED, recorder.fault(site));
    return [promise];
  }
}

function substitutionsOf({ template }: ts.TaggedTemplateExpression): ts.Expression[] {
  return ts.isTemplateExpression(template) ? template.templateSpans.map(({ expression }) => expression) : [];
}
