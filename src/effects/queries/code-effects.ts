import ts from "#typescript";
import type { Analysis } from "../../program/analysis.js";
import { Types } from "../../program/resolve/types.js";
import { ANY, ELEMENT, isIndex, keysMayMatch, literalKey } from "../../program/syntax/keys.js";
import { encloses, isAccess, isWithin, unwrap, walk } from "../../program/syntax/nodes.js";
import { unitAround, type Unit } from "../../program/syntax/units.js";
import { variableNamed, variableOf } from "../../program/syntax/variables.js";
import { InputTypes } from "../model/input-types.js";
import { needsWriter, type Fact } from "../model/summary.js";
import { isHolder, type Holder, type Value } from "../model/values.js";
import { Inspections, type Event } from "../solver/inspections.js";
import { Summaries } from "../solver/summaries.js";
import { effectOfFact } from "./verdict.js";
import { Doubts, Witnesses } from "./witnesses.js";

const HARMLESS: ReadonlySet<Fact> = new Set(["reads-state", "log", "time", "random"]);

/** What running an expression or a statement does, as the rest of the function around it would see it. */
export function effectsOf(
  analysis: Analysis,
  code: ts.Node,
  { withDoubts = true } = {},
): { pure: boolean; mayThrow: boolean } {
  const events = eventsIn(analysis, code);
  const isUnseen = (event: Event): boolean =>
    event.kind === "call" || (event.kind === "fact" && effectOfFact(event.fact) === "unknown");
  return {
    pure: !anyHolds(
      analysis,
      events.filter((event) => event.kind !== "throw"),
      withDoubts,
    ),
    mayThrow: anyHolds(
      analysis,
      events.filter((event) => event.kind === "throw" || isUnseen(event)),
    ),
  };
}

/** The same apart from reads of state, which are far dearer to judge: whether it changes data, or may do anything. */
export function actionsOf(analysis: Analysis, code: ts.Node): { mutates: boolean; mayAct: boolean } {
  const actions = eventsIn(analysis, code).filter((event) =>
    event.kind === "fact" ? !needsWriter(event.fact) : event.kind !== "throw",
  );
  return { mutates: actions.some(({ kind }) => kind === "mutation"), mayAct: anyHolds(analysis, actions) };
}

/** Whether running `code` may change the elements of `collection`, or what that expression stands for. */
export function mayChange(analysis: Analysis, code: ts.Node, collection: ts.Expression): boolean {
  const unit = unitAround(code);
  const value = analysis.get(Inspections).of(unit).values.get(unwrap(collection));
  const keys = keysSpelledIn(collection);
  const changes = eventsIn(analysis, code).filter((event) => {
    if (event.kind === "throw" || (event.kind === "fact" && HARMLESS.has(event.fact))) return false;
    if (event.kind !== "mutation" || !value) return true;
    const { holder, key } = event;
    const isVariable = holder.kind === "fresh" ? holder.traits.frameOf !== undefined : holder.depth < 0;
    if (isVariable) return keys.has(key) || (holder.kind === "input" && holder.root.kind === "global");
    const values = analysis.get(Inspections).of(unit).values;
    const isOnTheWay = accessesIn(collection).some((access) => {
      const step = ts.isPropertyAccessExpression(access)
        ? access.name.text
        : (literalKey(access.argumentExpression) ?? ANY);
      return keysMayMatch(key, step) && mayBeAmong(holder, values.get(unwrap(access.expression)));
    });
    const isOfElements = key === ELEMENT || key === ANY || key === "length" || isIndex(key);
    return (
      isOnTheWay || (isOfElements && mayBeAmong(holder, value) && !differsInKind(analysis, holder, unit, collection))
    );
  });
  return anyHolds(analysis, changes);
}

/**
 * Whether a call whose value is dropped may do more than read, its arguments apart. Absent if it is never reached.
 * Only an analysis for faults, which reads dependencies for this, can say no for certain.
 */
export function mayDroppedCallAct(analysis: Analysis, call: ts.CallExpression): boolean | undefined {
  return analysis.get(Summaries).observationsOf(unitAround(call)).droppedCalls?.get(call);
}

/** Whether a call reads shared state that the program changes, or calls a function that is held in such state. */
export function readsChangingState(analysis: Analysis, call: ts.CallExpression): boolean {
  const { facts } = analysis.get(Summaries).of(unitAround(call)).effects;
  const reads = [...facts].flatMap(([fact, { edges }]) => (needsWriter(fact) ? edges : []));
  return reads.some((edge) => edge.site === call && analysis.get(Doubts).holds(edge));
}

/** Whether state that is read ever changes takes a search of the whole program, so that is asked last. */
function anyHolds(analysis: Analysis, events: readonly Event[], withDoubts = true): boolean {
  const holds = (event: Event): boolean =>
    event.kind !== "fact" || analysis.get(withDoubts ? Doubts : Witnesses).holds(event.edge);
  const isRead = (event: Event): boolean => event.kind === "fact" && needsWriter(event.fact);
  return events.some((event) => !isRead(event) && holds(event)) || events.filter(isRead).some(holds);
}

/** Leaves out changes to what the code itself creates. */
function eventsIn(analysis: Analysis, code: ts.Node): Event[] {
  const unit = unitAround(code);
  return analysis
    .get(Inspections)
    .of(unit)
    .events.filter((event) => {
      if (event.site !== unit && !isWithin(event.site, code)) return false;
      if (event.kind !== "mutation" || event.holder.kind !== "fresh") return true;
      const { site, traits, isMany } = event.holder;
      const made = traits.frameOf === unit && site === unit ? variableNamed(unit, event.key) : site;
      // An object from an earlier round of a loop was made by the same code, but not by this run of it.
      return (
        !made || !isWithin(made, code) || (isMany && event.holder.earlier === event.holder && traits.rest === "none")
      );
    });
}

/** Any two inputs may be one object; a new object is only itself. */
function mayBeAmong(holder: Holder, value: Value | undefined): boolean {
  if (!value) return true;
  const isForeign = (ref: Holder): boolean =>
    ref.kind === "input" || ref.traits.rest === "unknown" || !!ref.traits.sharedBy;
  return value.filter(isHolder).some((ref) => {
    if (isForeign(ref) && isForeign(holder)) return true;
    return ref.kind === "fresh" && holder.kind === "fresh" && ref.site === holder.site;
  });
}

function differsInKind(analysis: Analysis, holder: Holder, unit: Unit, collection: ts.Expression): boolean {
  const types = analysis.get(Types);
  const isArray = (type: ts.Type): boolean => types.ask((checker) => checker.isArrayLikeType(type)) ?? true;
  const isMapOrSet = (type: ts.Type): boolean => /^(Weak)?(Map|Set)$/.test(type.getSymbol()?.name ?? "");
  const changed = holder.kind === "input" ? analysis.get(InputTypes).of(holder, unit) : undefined;
  const own = types.alternatives(types.of(collection));
  const differs = (type: ts.Type): boolean => isMapOrSet(type) || own.every((array) => holdApart(types, type, array));
  return !!changed?.every(differs) && own.every(isArray);
}

const PLAIN_PRIMITIVE = ts.TypeFlags.String | ts.TypeFlags.Number | ts.TypeFlags.BigInt | ts.TypeFlags.BooleanLiteral;

/** Whether no element fits both of two array types. Any two object types may describe one object. */
function holdApart(types: Types, ...arrays: [ts.Type, ts.Type]): boolean {
  const [left, right] = arrays.map((array) => types.alternatives(types.elementOf(array)));
  const fits = (a: ts.Type, b: ts.Type): boolean =>
    (a.flags & ts.TypeFlags.Instantiable) !== 0 || (types.isAssignable(a, b) ?? true);
  const areApart = (a: ts.Type, b: ts.Type): boolean =>
    ((a.flags | b.flags) & PLAIN_PRIMITIVE) !== 0 && !fits(a, b) && !fits(b, a);
  return left.length > 0 && right.length > 0 && left.every((a) => right.every((b) => areApart(a, b)));
}

function keysSpelledIn(expression: ts.Expression): Set<string> {
  const keys = new Set<string>();
  walk(expression, (node) => {
    const variable = variableOf(node);
    if (variable && !encloses(expression, variable.declaration)) keys.add(variable.key);
  });
  return keys;
}

function accessesIn(expression: ts.Expression): (ts.PropertyAccessExpression | ts.ElementAccessExpression)[] {
  const node = unwrap(expression);
  return isAccess(node) ? [node, ...accessesIn(node.expression)] : [];
}
