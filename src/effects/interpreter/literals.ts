import ts from "#typescript";
import { accessorKey, ANY, ELEMENT } from "../../program/syntax/keys.js";
import { isFunction, isStatic } from "../../program/syntax/nodes.js";
import { ALL_NEW, ARRAY, NOTHING, PLAIN, union, type Fresh, type Traits, type Value } from "../model/values.js";
import { isStatefulRegExp } from "./calls/natives.js";
import type { Run } from "./run.js";

/** Elements past this many are not told apart by position. */
const MOST_POSITIONS = 8;

/** A model shows only the members that data flows through. */
const MODELLED: Traits = { rest: "library" };
const PAIR: Traits = { rest: "library", isPair: true };
const STATEFUL_REGEXP: Traits = { rest: "new", isStatefulRegExp: true };

/** Expressions that spell out a new object. */
export class Literals {
  constructor(private readonly run: Run) {}

  array(node: ts.ArrayLiteralExpression): Value {
    const { expressions, protocols, store, summary } = this.run;
    const modelled = node.elements.length === 2 ? PAIR : MODELLED;
    const array = this.run.allocate(node, "literal", summary.isModel ? modelled : ARRAY);
    // A model's `[x]` is a container of any number of them, and only a longer one is a tuple.
    let hasPositions = !summary.isModel || node.elements.length > 1;
    let rest = NOTHING;
    for (const [index, element] of node.elements.entries()) {
      const isSpread = ts.isSpreadElement(element);
      const value = expressions.evaluate(isSpread ? element.expression : element);
      hasPositions &&= !isSpread && index < MOST_POSITIONS;
      if (isSpread) rest = union(rest, protocols.elements(value, "drain", element, element.expression));
      else if (!hasPositions) rest = union(rest, value);
      else if (value.length > 0) store.set(array, String(index), value);
    }
    if (rest.length > 0) store.set(array, ELEMENT, rest);
    return [array];
  }

  object(node: ts.ObjectLiteralExpression): Value {
    const { expressions, names, protocols, store, summary } = this.run;
    const object = this.run.allocate(node, "literal", summary.isModel ? MODELLED : PLAIN);
    let followsSpread = false;
    for (const member of node.properties) {
      if (ts.isSpreadAssignment(member)) {
        protocols.spread(object, expressions.evaluate(member.expression), member, member.expression);
        followsSpread = true;
        continue;
      }
      const key = expressions.keyOfName(member.name);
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
    const visit = (child: ts.Node): void => {
      if (ts.isJsxExpression(child) || ts.isJsxSpreadAttribute(child)) {
        if (child.expression)
          this.run.recorder.readState(this.run.expressions.evaluate(child.expression), undefined, child);
      } else {
        child.forEachChild(visit);
      }
    };
    node.forEachChild(visit);
    return [this.run.allocate(node, "literal", ALL_NEW)];
  }

  /** Defining a class runs its static parts. */
  class(node: ts.ClassLikeDeclaration): Value {
    const { expressions, heap, names, statements } = this.run;
    const value = names.closure(node);
    for (const member of node.members.filter(isStatic)) {
      if (ts.isClassStaticBlockDeclaration(member)) statements.execute(member.body);
      if (ts.isPropertyDeclaration(member) && member.initializer) {
        heap.write(value, expressions.keyOfName(member.name), expressions.evaluate(member.initializer));
      }
    }
    return value;
  }

  #valueOf(member: ts.ObjectLiteralElementLike): Value {
    const { expressions, names } = this.run;
    if (ts.isPropertyAssignment(member)) return expressions.evaluate(member.initializer);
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
