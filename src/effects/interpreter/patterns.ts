import ts from "#typescript";
import { literalChoices } from "../../program/syntax/annotations.js";
import { ANY, ELEMENT, isInternal, ITERATOR } from "../../program/syntax/keys.js";
import { isAccess, unwrap } from "../../program/syntax/nodes.js";
import { ARRAY, isSingle, NOTHING, PLAIN, union, type Value } from "../model/values.js";
import type { Calls } from "./calls/calls.js";
import type { Expressions } from "./expressions.js";
import type { Run } from "./run.js";

/** One part of a destructuring, whether it declares or assigns. */
interface Part {
  readonly node: ts.Node;
  readonly target: ts.Node | undefined;
  readonly name: ts.PropertyName | undefined;
  readonly fallback: ts.Expression | undefined;
  readonly isRest: boolean;
}

type Receive = (target: ts.Node, value: Value) => void;

/** Puts values into variables, properties and patterns. */
export class Patterns {
  constructor(
    private readonly run: Run,
    private readonly calls: Calls,
    private readonly expressions: Expressions,
  ) {}

  /** `source` is the expression that gave the value, if one did. */
  declare(name: ts.BindingName, value: Value, source?: ts.Expression): void {
    if (!ts.isIdentifier(name))
      return this.#destructure(name, value, source, (target, part) => this.declare(target as ts.BindingName, part));
    this.run.names.initialize(name, value);
    this.run.shortcuts.rememberLiteral(name, source, value);
  }

  /** The target's holder is evaluated before the value, as the language does. */
  assign(expression: ts.Expression, site: ts.Node, evaluate: () => Value): Value {
    const { names, shortcuts } = this.run;
    const target = unwrap(expression);
    if (isAccess(target)) {
      const holders = this.expressions.evaluate(target.expression);
      const key = this.expressions.keyOf(target);
      const value = evaluate();
      const choices = key === ANY ? literalChoices(target) : undefined;
      const kept = key === ANY && !this.run.summary.isModel ? this.expressions.narrowing.surviving(site, value) : value;
      this.run.store.either(choices ?? [key], (chosen) => {
        this.calls.members.write(holders, chosen, kept, target, site);
        return NOTHING;
      });
      const isVague = isInternal(key) || holders.length > 1 || (holders.length === 1 && !isSingle(holders[0]));
      if (isVague && !this.run.summary.isModel && !this.run.sources.accessorKeys.has(key))
        shortcuts.remember(target, holders, value);
      return value;
    }
    const value = evaluate();
    const source = ts.isBinaryExpression(site) && site.left === expression ? site.right : undefined;
    if (ts.isIdentifier(target)) {
      names.assign(target, value, site);
      shortcuts.rememberLiteral(target, source, value);
    } else if (ts.isArrayLiteralExpression(target) || ts.isObjectLiteralExpression(target)) {
      this.#destructure(target, value, source, (part, item) => this.assign(part as ts.Expression, part, () => item));
    }
    return value;
  }

  #destructure(pattern: ts.Node, value: Value, source: ts.Expression | undefined, receive: Receive): void {
    const parts = partsOf(pattern);
    const isArray = ts.isArrayBindingPattern(pattern) || ts.isArrayLiteralExpression(pattern);
    const items = isArray ? this.#items(pattern, parts, value, source) : undefined;
    const taken: string[] = [];
    for (const [index, { node, target, name, fallback, isRest }] of parts.entries()) {
      if (!target) continue;
      let item = items?.[index] ?? NOTHING;
      if (!items && isRest) {
        item = this.#restOf(value, taken, node, source);
      } else if (!items && name) {
        taken.push(this.expressions.keyOfName(name));
        item = this.calls.members.read(value, taken[taken.length - 1], node);
      }
      const otherwise = fallback ? this.run.store.maybe(() => this.expressions.evaluate(fallback)) : NOTHING;
      receive(target, union(item, otherwise));
    }
  }

  #items(pattern: ts.Node, parts: readonly Part[], value: Value, source: ts.Expression | undefined): Value[] {
    const { heap, sources, store } = this.run;
    const use = parts.some(({ isRest }) => isRest) ? "drain" : "close";
    const all = this.calls.protocols.elements(value, use, source ?? pattern, source);
    // What a hand-written iterator gives has no positions.
    const stored = sources.hasMember(ITERATOR) ? heap.read(value, ELEMENT) : all;
    const yielded = all.filter((ref) => !stored.includes(ref));
    return parts.map(({ node, isRest }, index) => {
      if (!isRest) return union(heap.read(value, String(index)), yielded);
      const array = this.run.allocate(node, "rest", ARRAY);
      store.set(array, ELEMENT, all);
      return [array];
    });
  }

  #restOf(value: Value, taken: readonly string[], site: ts.Node, source: ts.Expression | undefined): Value {
    const copy = this.run.allocate(site, "rest", PLAIN);
    this.calls.protocols.spread(copy, value, site, source);
    for (const key of taken) if (!isInternal(key)) this.run.store.set(copy, key, NOTHING);
    return [copy];
  }
}

function partsOf(pattern: ts.Node): Part[] {
  const nodes: readonly ts.Node[] = ts.isObjectLiteralExpression(pattern)
    ? pattern.properties
    : (pattern as ts.BindingPattern).elements;
  return nodes.map((node): Part => {
    const none = { node, target: undefined, name: undefined, fallback: undefined, isRest: false };
    if (ts.isBindingElement(node)) {
      const name = node.propertyName ?? (node.name && ts.isIdentifier(node.name) ? node.name : undefined);
      return { node, target: node.name, name, fallback: node.initializer, isRest: node.dotDotDotToken !== undefined };
    }
    if (ts.isSpreadElement(node) || ts.isSpreadAssignment(node))
      return { ...none, target: node.expression, isRest: true };
    if (ts.isShorthandPropertyAssignment(node)) {
      return { ...none, target: node.name, name: node.name, fallback: node.objectAssignmentInitializer };
    }
    if (ts.isPropertyAssignment(node)) return { ...none, name: node.name, ...withFallback(node.initializer) };
    return ts.isExpression(node) && !ts.isOmittedExpression(node) ? { ...none, ...withFallback(node) } : none;
  });
}

function withFallback(node: ts.Expression): Pick<Part, "target" | "fallback"> {
  const hasFallback = ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken;
  return hasFallback ? { target: node.left, fallback: node.right } : { target: node, fallback: undefined };
}
