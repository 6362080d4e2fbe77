import ts from "#typescript";
import { ANY, ELEMENT, keysMayMatch, literalKey } from "../../program/syntax/keys.js";
import { isAccess, unwrap } from "../../program/syntax/nodes.js";
import { variableOf } from "../../program/syntax/variables.js";
import { weakly } from "../../support/memo.js";
import { Fresh, isCertain, ONLY_ABSENT, PLAIN, present, unionOf, type Ref, type Value } from "../model/values.js";
import type { Store } from "./store.js";

const MOST_SHORTCUTS = 32;

interface Spelling {
  readonly text: string;
  /** The variables and the keys whose change makes the same text mean another place. */
  readonly dependsOn: readonly string[];
  readonly key: string;
}

/**
 * What was last assigned to a place such as `rows[i].tags`. The heap cannot tell one row from the others, but the same
 * text read again, with nothing in it changed, is the same place.
 */
export class Shortcuts {
  readonly #table = new Fresh(PLAIN);
  /** The objects that each place may be a property of. */
  readonly #holders = new Fresh(PLAIN);
  readonly #spellings = new Map<string, Spelling>();

  constructor(private readonly store: Store) {}

  remember(place: ts.Expression, holders: Value, value: Value): void {
    this.#remember(spellingOf(place), holders, value);
  }

  /** After `next = { ...rows, [id]: row }`, `next[id]` is that row, also where the literal is nested in another. */
  rememberLiteral(name: ts.Identifier, source: ts.Expression | undefined, value: Value): void {
    this.#rememberMembers(() => spellingOf(name), source, value);
  }

  #rememberMembers(holder: () => Spelling | undefined, source: ts.Expression | undefined, value: Value): void {
    const [literal, [object]] = [source && unwrap(source), value];
    if (!literal || !ts.isObjectLiteralExpression(literal) || value.length !== 1 || object.kind !== "fresh") return;
    // A later spread or computed name may replace the member.
    const last = literal.properties.findLastIndex(({ name }) => !name || ts.isComputedPropertyName(name));
    for (const member of literal.properties.slice(Math.max(last, 0)).filter(ts.isPropertyAssignment)) {
      const { name, initializer } = member;
      const place = (): Spelling | undefined =>
        extended(holder(), ts.isComputedPropertyName(name) ? name.expression : name.text);
      const keys = ts.isComputedPropertyName(name) ? [ANY, ELEMENT] : [name.text];
      const held = unionOf(keys, (key) => present(this.store.get(object, key)));
      const isAlone = member === literal.properties.at(-1) && ts.isComputedPropertyName(name);
      if (isAlone && held.length > 0) this.#remember(place(), value, held);
      if (isAlone || !ts.isComputedPropertyName(name)) this.#rememberMembers(place, initializer, held);
    }
  }

  #remember(spelling: Spelling | undefined, holders: Value, value: Value): void {
    if (!spelling) return;
    if (!this.#spellings.has(spelling.text) && this.#spellings.size === MOST_SHORTCUTS) {
      const [oldest] = this.#spellings.keys();
      this.#spellings.delete(oldest);
    }
    this.#spellings.set(spelling.text, spelling);
    this.store.set(this.#table, spelling.text, value);
    this.store.set(this.#holders, spelling.text, holders);
  }

  recall(place: ts.Expression): Value | undefined {
    const text = this.#spellings.size > 0 ? spellingOf(place)?.text : undefined;
    const value = text !== undefined && this.#spellings.has(text) ? this.store.get(this.#table, text) : undefined;
    return isCertain(value) ? value : undefined;
  }

  /** `key` is a variable's or a property's. */
  noteWrite(targets: Value, key: string, value: Value): void {
    if (this.#spellings.size === 0) return;
    for (const { text, dependsOn, key: last } of this.#spellings.values()) {
      if (!isCertain(this.store.get(this.#table, text))) continue;
      if (dependsOn.some((other) => mayBeSame(key, other))) this.store.set(this.#table, text, ONLY_ABSENT);
      else if (mayBeSame(key, last) && mayOverlap(targets, present(this.store.get(this.#holders, text))))
        this.store.add(this.#table, text, value);
    }
  }
}

/** Two paths may lead to one object, but a new object is no other. */
function mayOverlap(a: Value, b: Value): boolean {
  const isForeign = (ref: Ref): boolean => ref.kind !== "fresh" || ref.traits.rest === "unknown";
  const isSame = (one: Ref, other: Ref): boolean =>
    one === other || (one.kind === "fresh" && other.kind === "fresh" && one.site === other.site);
  return (a.some(isForeign) && b.some(isForeign)) || a.some((one) => b.some((other) => isSame(one, other)));
}

function mayBeSame(a: string, b: string): boolean {
  const isVariable = (key: string): boolean => key.indexOf("@") > 0;
  return isVariable(a) || isVariable(b) ? a === b : keysMayMatch(a, b);
}

const spellingOf = weakly((expression: ts.Expression): Spelling | undefined => {
  const node = unwrap(expression);
  if (node.kind === ts.SyntaxKind.ThisKeyword) return { text: "this", dependsOn: [], key: "this@" };
  if (ts.isIdentifier(node)) {
    const key = variableOf(node)?.key;
    return key === undefined ? undefined : { text: key, dependsOn: [], key };
  }
  if (!isAccess(node)) return undefined;
  return extended(
    spellingOf(node.expression),
    ts.isPropertyAccessExpression(node) ? node.name.text : node.argumentExpression,
  );
});

function extended(holder: Spelling | undefined, member: string | ts.Expression): Spelling | undefined {
  if (!holder) return undefined;
  const dependsOn = [...holder.dependsOn, holder.key];
  const key = typeof member === "string" ? member : literalKey(member);
  if (key !== undefined) return { text: `${holder.text}.${key}`, dependsOn, key };
  const index = spellingOf(member as ts.Expression);
  if (!index) return undefined;
  return { text: `${holder.text}[${index.text}]`, dependsOn: [...dependsOn, ...index.dependsOn, index.key], key: ANY };
}
