import ts from "#typescript";
import { AWAITED, ELEMENT, isIndex, REJECTED } from "../../program/syntax/keys.js";
import { isAccess, unwrap } from "../../program/syntax/nodes.js";
import { variableOf } from "../../program/syntax/variables.js";
import { callAt, type Call } from "../model/call.js";
import {
  ALL_NEW,
  isCertain,
  NOTHING,
  present,
  PROMISE,
  union,
  unionOf,
  UNKNOWN,
  type Traits,
  type Value,
} from "../model/values.js";
import { Intrinsics } from "./calls/intrinsics.js";
import { edgeAt } from "./recorder.js";
import type { Run } from "./run.js";

/** On the array of a rest parameter, whose first elements keep their places when it is spread again. */
export const POSITIONAL = "\0positional";

const TEMPLATE_STRINGS: Traits = { ...ALL_NEW, builtIn: "Array" };

type CallNode = ts.CallExpression | ts.NewExpression | ts.TaggedTemplateExpression;

/** Evaluates the callee and the arguments of a call, in order. */
export class CallSyntax {
  #activityAtCall = 0;

  constructor(private readonly run: Run) {}

  evaluate(node: CallNode): Value {
    if (ts.isOptionalChain(node)) return this.run.store.maybe(() => this.#evaluate(node));
    return this.#evaluate(node);
  }

  /** For a call whose value is dropped: notes whether the call itself, apart from its arguments, does anything. */
  evaluateDropped(node: ts.CallExpression): Value {
    const { heap, recorder, summary } = this.run;
    this.#activityAtCall = -1;
    const value = this.evaluate(node);
    const promises = value.filter((ref) => ref.kind === "fresh" && ref.traits.builtIn === "Promise");
    const isBusy = recorder.activity !== this.#activityAtCall || heap.read(promises, REJECTED).length > 0;
    const calls = (summary.droppedCalls ??= new Map());
    calls.set(node, calls.get(node) || isBusy);
    return value;
  }

  spreadOut(list: Value, site: ts.Node, node: ts.Expression | undefined): Pick<Call, "args" | "spread"> {
    const { protocols, store } = this.run;
    const [array] = list;
    if (list.length === 1 && array.kind === "fresh" && isCertain(store.get(array, POSITIONAL))) {
      const args = store
        .keysOf(array)
        .filter(isIndex)
        .sort()
        .map((key) => store.get(array, key));
      if (args.every(isCertain)) return { args, spread: present(store.get(array, ELEMENT)) };
    }
    return { args: [], spread: protocols.elements(list, "drain", site, node) };
  }

  #evaluate(node: CallNode): Value {
    const { activation, calls, expressions, names, recorder, summary } = this.run;
    const callee = unwrap(ts.isTaggedTemplateExpression(node) ? node.tag : node.expression);
    if (callee.kind === ts.SyntaxKind.SuperKeyword) return activation.callSuper(this.#call(node, NOTHING));
    if (callee.kind === ts.SyntaxKind.ImportKeyword) return this.#import(this.#call(node, NOTHING));
    if (summary.isModel && ts.isIdentifier(callee) && !variableOf(callee)) {
      return new Intrinsics(this.run).call(callee.text, this.#call(node, NOTHING));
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
    return calls.callMember(key, callee, call);
  }

  #call(node: CallNode, self: Value): Call {
    const { calls, expressions, recorder } = this.run;
    const args: Value[] = ts.isTaggedTemplateExpression(node)
      ? [[this.run.allocate(node, "strings", TEMPLATE_STRINGS)]]
      : [];
    const nodes = ts.isTaggedTemplateExpression(node) ? substitutionsOf(node) : (node.arguments ?? []);
    let spread: Value | undefined;
    for (const argument of nodes) {
      const given = ts.isSpreadElement(argument)
        ? this.spreadOut(expressions.evaluate(argument.expression), argument, argument.expression)
        : { args: [expressions.evaluate(argument)], spread: undefined };
      const values = union(
        unionOf(given.args, (value) => value),
        given.spread ?? NOTHING,
      );
      recorder.readState(values, undefined, argument);
      if (spread) {
        spread = union(spread, values);
      } else {
        args.push(...given.args);
        spread = given.spread;
      }
    }
    calls.callbacks = 0;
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
    store.add(
      promise,
      AWAITED,
      hasSource ? names.readShared(file, site) : [this.run.allocate(site, "module", UNKNOWN)],
    );
    return [promise];
  }
}

function substitutionsOf({ template }: ts.TaggedTemplateExpression): ts.Expression[] {
  return ts.isTemplateExpression(template) ? template.templateSpans.map(({ expression }) => expression) : [];
}
