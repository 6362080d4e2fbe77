// Evaluates array, object, class, JSX and regular expression literals.
import ts from "#typescript";
import { accessorKey, ANY, ELEMENT } from "../../program/syntax/keys.js";
import { isFunction, isStatic } from "../../program/syntax/nodes.js";
import { isFieldArrow, parametersOf } from "../../program/syntax/units.js";
import { isStatefulRegExp } from "../../program/syntax/values.js";
import { ALL_NEW, ARRAY, NOTHING, PLAIN, union, type Fresh, type Traits, type Value } from "../model/values.js";
import type { Calls } from "./calls/calls.js";
import type { Expressions } from "./expressions.js";
import type { Run } from "./run.js";

/** Elements past this many are not told apart by position. */
const MOST_POSITIONS = 8;

/** A model shows only the members that data flows through. */
const MODELLED: Traits = { rest: "library" };
const PAIR: Traits = { rest: "library", isPair: true };
const STATEFUL_REGEXP: Traits = { rest: "new", isStatefulRegExp: true };

export class Literals {
  constructor(
    private readonly run: Run,
    private readonly calls: Calls,
    private readonly expressions: Expressions,
  ) {}

  array(node: ts.ArrayLiteralExpression): Value {
    const { store, summary } = this.run;
    const modelled = node.elements.length === 2 ? PAIR : MODELLED;
    const array = this.run.allocate(node, "literal", summary.isModel ? modelled : ARRAY);
    // A model's `[x]` is a container of any number of them, and only a longer one is a tuple.
    let hasPositions = !summary.isModel || node.elements.length > 1;
    let rest = NOTHING;
    for (const [index, element] of node.elements.entries()) {
      const isSpread = ts.isSpreadElement(element);
      const value = this.expressions.evaluate(isSpread ? element.expression : element);
      hasPositions &&= !isSpread && index < MOST_POSITIONS;
      if (isSpread) rest = union(rest, this.calls.protocols.elements(value, "drain", element, element.expression));
      else if (!hasPositions) rest = union(rest, value);
      else if (value.length > 0) store.set(array, String(index), value);
    }
    if (rest.length > 0) store.set(array, ELEMENT, rest);
    return [array];
  }

  object(node: ts.ObjectLiteralExpression): Value {
    const { names, store, summary } = this.run;
    const object = this.run.allocate(node, "literal", summary.isModel && !isRecord(node) ? MODELLED : PLAIN);
    let followsSpread = false;
    for (const member of node.properties) {
      if (ts.isSpreadAssignment(member)) {
        this.calls.protocols.spread(object, this.expressions.evaluate(member.expression), member, member.expression);
        // After an earlier spread, the names that this one lacks may have come from that.
        if (!followsSpread && !summary.isModel) this.expressions.narrowing.afterSpread(object, member.expression);
        followsSpread = true;
        continue;
      }
      const key = this.expressions.keyOfName(member.name);
      if (ts.isAccessor(member)) {
        if (isFunction(member))
          store.set(object, accessorKey(ts.isGetAccessor(member) ? "get" : "set", key), names.closure(member));
      } else {
        this.#define(object, key, this.#valueOf(member), followsSpread || summary.isModel);
      }
    }
    return [object];
  }

  regExp(node: ts.Node): Value {
    return [this.run.allocate(node, "literal", isStatefulRegExp(node) ? STATEFUL_REGEXP : ALL_NEW)];
  }

  /** An element only describes a component; making it calls nothing. */
  jsx(node: ts.Node): Value {
    const { recorder } = this.run;
    const visit = (child: ts.Node): void => {
      if (ts.isJsxExpression(child) || ts.isJsxSpreadAttribute(child)) {
        const value = child.expression ? this.expressions.evaluate(child.expression) : NOTHING;
        recorder.readState(value, undefined, child);
        recorder.observer?.releases?.(value, child);
      } else {
        child.forEachChild(visit);
      }
    };
    node.forEachChild(visit);
    return [this.run.allocate(node, "literal", ALL_NEW)];
  }

  /** Defining a class runs its static parts. */
  class(node: ts.ClassLikeDeclaration): Value {
    const { heap, names } = this.run;
    const value = names.closure(node);
    for (const member of node.members.filter(isStatic)) {
      if (ts.isClassStaticBlockDeclaration(member)) this.expressions.statements.execute(member.body);
      if (ts.isPropertyDeclaration(member) && member.initializer) {
        heap.write(value, this.expressions.keyOfName(member.name), this.expressions.evaluate(member.initializer));
      }
    }
    return value;
  }

  initializeFields(node: ts.ClassLikeDeclaration, instance: Fresh): void {
    const { heap, names } = this.run;
    for (const parameter of parametersOf(node)) {
      const isProperty =
        ts.isParameterPropertyDeclaration(parameter, parameter.parent) && ts.isIdentifier(parameter.name);
      if (isProperty) heap.write([instance], parameter.name.text, names.read(parameter.name));
    }
    for (const member of node.members) {
      if (!ts.isPropertyDeclaration(member) || isStatic(member) || !member.initializer) continue;
      if (isFieldArrow(member.initializer)) continue;
      heap.write([instance], this.expressions.keyOfName(member.name), this.expressions.evaluate(member.initializer));
    }
  }

  #valueOf(member: ts.ObjectLiteralElementLike): Value {
    const { names } = this.run;
    if (ts.isPropertyAssignment(member)) return this.expressions.evaluate(member.initializer);
    if (ts.isShorthandPropertyAssignment(member)) return names.read(member.name);
    return isFunction(member) ? names.closure(member) : NOTHING;
  }

  /** A primitive needs a slot only where it hides what would otherwise be found there. */
  #define(object: Fresh, key: string, value: Value, hidesOthers: boolean): void {
    const { heap, store } = this.run;
    if (key === ANY || key === ELEMENT) heap.write([object], key, value);
    else if (value.length > 0 || hidesOthers) store.set(object, key, value);
  }
}

/** A model's `{ [key]: x }` says what every property holds, and so leaves no member out. */
function isRecord({ properties }: ts.ObjectLiteralExpression): boolean {
  return properties.length > 0 && properties.every(({ name }) => name && ts.isComputedPropertyName(name));
}
