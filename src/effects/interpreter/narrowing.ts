// Takes out of values what the code's own tests have ruled out.
import ts from "#typescript";
import { ARRAY_MUTATORS } from "../../knowledge/untyped.js";
import { Kind, Kinds, type KindSet } from "../../program/resolve/kinds.js";
import { Overlap } from "../../program/resolve/overlap.js";
import { keyLoopIn, survivingKinds } from "../../program/resolve/survivors.js";
import { conditionsAt, type Condition } from "../../program/syntax/conditions.js";
import { ANY, COPIED, LEAF } from "../../program/syntax/keys.js";
import { spellingOf } from "../../program/syntax/names.js";
import { contains, isAccess, isCallee, unwrap, withWrappers } from "../../program/syntax/nodes.js";
import { siblingsOf } from "../../program/syntax/statements.js";
import { isKept, mayChangeBetween, variablesTestedBy } from "../../program/syntax/tested.js";
import { variableOf } from "../../program/syntax/variables.js";
import { isSingle, NOTHING, present, unionOf, type Fresh, type Ref, type Value } from "../model/values.js";
import type { Run } from "./run.js";

/** How many statements after a store are searched for its replacement. */
const MOST_FOLLOWERS = 8;

/**
 * A deep copy passes on as they are only the values that are no plain objects: its *leaves*. A leaf is an unknown
 * object that holds the inputs it may be, and turns back into them where a type says that it is one, such as a `Date`.
 */
export class Narrowing {
  readonly #kinds: Kinds;

  constructor(private readonly run: Run) {
    this.#kinds = run.analysis.get(Kinds);
  }

  /** In the present state the test has had this outcome, which may leave a variable nothing but a primitive. */
  assume(test: ts.Expression, outcome: boolean): void {
    const { names, store, unit } = this.run;
    for (const { key, name, owner } of variablesTestedBy(test)) {
      if (owner !== unit || !store.get(names.frame, key)?.length) continue;
      if (this.#kinds.shownBy({ test, outcome }, name) === Kind.Primitive) store.set(names.frame, key, NOTHING);
    }
  }

  /** The value of an expression, given what is known where it stands. */
  at(node: ts.Expression, value: Value): Value {
    const isReference = ts.isIdentifier(node) || isAccess(node);
    if (value.length === 0 || this.run.summary.isModel || !(isReference || ts.isCallExpression(node))) return value;
    const opened = value.some(isLeaf) ? unionOf(value, (ref) => this.#open(ref, node)) : value;
    if (!isReference || !opened.some(isInput) || !isKept(node)) return opened;
    const kinds = this.#shownAt(node);
    if (kinds === Kind.Primitive) return NOTHING;
    return this.#asLeaves(opened, kinds, node);
  }

  /** The part of an assigned value that stays, where the next statements replace it if it is an object. */
  surviving(assignment: ts.Node, value: Value): Value {
    if (!ts.isBinaryExpression(assignment) || !ts.isExpressionStatement(assignment.parent)) return value;
    const [place, alias] = [unwrap(assignment.left), spellingOf(assignment.right)];
    if (!ts.isElementAccessExpression(place) || alias === undefined || !value.some(isInput)) return value;
    const siblings = siblingsOf(assignment.parent);
    const next = siblings.indexOf(assignment.parent) + 1;
    const kinds = survivingKinds(this.#kinds, siblings.slice(next, next + MOST_FOLLOWERS), place, [alias]);
    return this.#asLeaves(value, kinds, assignment.right);
  }

  /** A copy of one member of a union has nothing under the names that only the others have. */
  afterSpread(copy: Fresh, source: ts.Expression): void {
    const { store, types } = this.run;
    const variable = store.get(copy, COPIED) && variableOf(unwrap(source));
    const mentions = ({ test }: Condition): boolean => contains(test, (node) => variableOf(node) === variable);
    if (!variable || !conditionsAt(source).some(mentions)) return;
    const [declared, narrowed] = [variable.declaration, source].map((node) => types.alternatives(types.of(node)));
    const overlap = this.run.analysis.get(Overlap);
    if (!narrowed.every((type) => overlap.isOwnRecord(type))) return;
    for (const { name } of declared
      .filter((type) => !narrowed.includes(type))
      .flatMap((type) => types.properties(type))) {
      if (!narrowed.some((type) => types.property(type, name))) store.set(copy, name, present(store.get(copy, name)));
    }
  }

  /** A loop that replaces each object in a shallow copy makes a deep one of it. */
  afterLoop(statement: ts.Node): void {
    const { heap, names, store, summary } = this.run;
    const loop = summary.isModel ? undefined : keyLoopIn(statement);
    const [copies, sources] = [loop?.copy, loop?.source].map((name) => present(names.held(name)));
    const [copy] = copies;
    if (!loop || copies.length !== 1 || !isSingle(copy)) return;
    const originals = present(store.get(copy, COPIED));
    if (originals.length === 0 || !(sources.includes(copy) || originals.every((ref) => sources.includes(ref)))) return;
    const kinds = survivingKinds(this.#kinds, loop.body, loop.place, loop.aliases);
    if (kinds & Kind.Plain) return;
    store.set(copy, COPIED, NOTHING);
    store.add(copy, ANY, this.#asLeaves(heap.read(originals, ANY), kinds, loop.place));
  }

  #shownAt(node: ts.Expression): KindSet {
    const subject = spellingOf(node);
    if (subject === undefined) return Kind.All;
    return conditionsAt(node).reduce<KindSet>((kinds, condition) => {
      const shown = this.#kinds.shownBy(condition, subject);
      return shown === Kind.All || mayChangeBetween(condition.test, node) ? kinds : kinds & shown;
    }, Kind.All);
  }

  #asLeaves(value: Value, kinds: KindSet, node: ts.Expression): Value {
    const { store, types } = this.run;
    if (kinds & Kind.Plain) return value;
    // Where the declared type names such a kind, the test only picks a member of a union.
    const declared = types.of(variableOf(node)?.declaration ?? node);
    if (kinds & this.#kinds.ofType(declared) & ~Kind.Primitive) return value;
    const leaf = this.run.allocate(node, `leaf ${kinds}`, { rest: "unknown", leafKinds: kinds });
    store.add(leaf, LEAF, value.filter(isInput));
    return [...value.filter((ref) => !isInput(ref)), leaf];
  }

  #open(ref: Ref, node: ts.Expression): Value {
    if (ref.kind !== "fresh" || !((ref.traits.leafKinds ?? 0) & this.#kindsOfUse(node))) return [ref];
    return present(this.run.store.get(ref, LEAF));
  }

  #kindsOfUse(node: ts.Expression): KindSet {
    if (isCallee(node)) return Kind.Function;
    const { parent } = withWrappers(node);
    const isArray = ts.isPropertyAccessExpression(parent) && ARRAY_MUTATORS.has(parent.name.text);
    return this.#kinds.ofType(this.run.types.of(node)) & ~Kind.Primitive || (isArray ? Kind.Array : 0);
  }
}

function isInput({ kind }: Ref): boolean {
  return kind === "input";
}

function isLeaf(ref: Ref): boolean {
  return ref.kind === "fresh" && ref.traits.leafKinds !== undefined;
}
