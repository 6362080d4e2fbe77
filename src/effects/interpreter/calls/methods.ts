// Finds the method that an object has by its class, its kind of built-in or its declared type.
import ts from "#typescript";
import { ARRAY_MUTATORS, ARRAY_READERS, COMMON_BUILT_INS, LOOKALIKE_RECEIVER } from "../../../knowledge/untyped.js";
import {
  codeOf,
  inSourceOrder,
  UNKNOWN_TARGET,
  type Resolution,
  type Target,
} from "../../../program/resolve/callees.js";
import { Classes, codeOfMember, type MemberKind } from "../../../program/resolve/classes.js";
import { lookUp, type Variants } from "../../../program/resolve/known-functions.js";
import { modelUnit } from "../../../program/resolve/models.js";
import { isIndex, isInternal } from "../../../program/syntax/keys.js";
import { lastName, nameText } from "../../../program/syntax/names.js";
import { isAccess, unwrap } from "../../../program/syntax/nodes.js";
import type { Unit } from "../../../program/syntax/units.js";
import { remember } from "../../../support/memo.js";
import type { Call } from "../../model/call.js";
import { edgeAt } from "../../model/causes.js";
import { InputTypes } from "../../model/input-types.js";
import { isCertain, union, type Fresh, type Holder, type Value } from "../../model/values.js";
import type { Run } from "../run.js";

/** On a method taken as a value: the object that it was taken from. */
export const RECEIVER = "\0receiver";

const builtInMethods = new Map<string, Variants | undefined>();

export function builtInMethod(owner: string, key: string): Variants | undefined {
  return remember(builtInMethods, `${owner} ${key}`, () => {
    return key === "new" ? undefined : lookUp("lib.es", [owner], key.replace(/^@@(.*)/, "[Symbol.$1]"));
  });
}

/**
 * Adds to what was read the methods that new objects inherit, and tells inputs by which expression they were read.
 * @mutates run
 */
export function withMethods(
  run: Run,
  value: Value,
  holders: Value,
  key: string,
  access: ts.Node,
  site: ts.Node,
): Value {
  if (isInternal(key) || isIndex(key)) return value;
  for (const ref of value) if (ref.kind === "input" && ref.key === key) ref.noteAccess(access);
  let all = value;
  for (const holder of holders) {
    const code = holder.kind === "fresh" ? inheritedCode(run, holder, key) : undefined;
    if (!code) continue;
    run.memory.dependOn(code);
    const method = run.allocate(site, code, { rest: "none", code });
    run.store.add(method, RECEIVER, [holder]);
    all = union(all, [method]);
  }
  return all;
}

/** The member that an object's own class gives it. The object under construction may yet be of a subclass. */
export function classMember(run: Run, object: Holder, key: string, kind: MemberKind): ts.Node | undefined {
  if (object.kind !== "fresh" || !object.traits.instanceOf || object === run.summary.instance) return undefined;
  return run.analysis.get(Classes).memberOf(object.traits.instanceOf, key, kind);
}

/** Where the checker has lost the receiver's type, to `any` or in a huge function, its declaration still has it. */
export function declaredMethod(run: Run, receivers: Value, key: string, access: ts.Node): Resolution | undefined {
  const { analysis, callees, types, unit } = run;
  const inputs = receivers.filter((ref) => ref.kind === "input");
  if (inputs.length === 0 || types.memberAt(access, key)) return undefined;
  const targets = new Set<Target>(inputs.length < receivers.length ? [UNKNOWN_TARGET] : []);
  for (const input of inputs) {
    const declared = analysis.get(InputTypes).of(input, unit);
    if (!declared?.length) return undefined;
    for (const type of declared) {
      const member = types.property(type, key);
      const found = member && callees.ofSymbol(member, { receiver: type }).targets;
      if (!found) return undefined;
      for (const target of found) targets.add(target);
    }
  }
  return { targets: inSourceOrder([...targets]) };
}

/** An input of type `any` is taken for an array where it is used as one. It may be something else besides. */
export function guessedArrayMethod(run: Run, call: Call, key: string, access: ts.Node): Variants | undefined {
  const isArrayMethod = ARRAY_MUTATORS.has(key) || ARRAY_READERS.has(key);
  if (!isArrayMethod || !isAccess(access) || !call.self.some(({ kind }) => kind === "input")) return undefined;
  const { types } = run;
  const receiver = unwrap(access.expression);
  if (!((types.of(access.expression)?.flags ?? 0) & ts.TypeFlags.Any)) return undefined;
  // A query builder's `sort` and `find` take fields, where an array's take a function.
  const first = call.nodes?.[0];
  const takesFields = (key === "sort" || key === "find") && first && !types.mayBeFunction(types.of(first));
  return takesFields || LOOKALIKE_RECEIVER.test(nameText(lastName(receiver)) ?? "")
    ? undefined
    : builtInMethod("Array", key);
}

/**
 * A dependency's JavaScript has few types. There a method is taken for each of its name that a built-in or a class of
 * the package has.
 * @mutates run
 */
export function methodsNamed(run: Run, call: Call, key: string, access: ts.Node): Target[] | undefined {
  const { analysis, callees, recorder, sources, types } = run;
  if (!analysis.setup.inPackage || types.memberAt(access, key)?.declarations?.length) return undefined;
  const owners = COMMON_BUILT_INS.filter(({ prototype }) => key !== "constructor" && Object.hasOwn(prototype, key));
  const builtIn = owners.flatMap(({ name }) => builtInMethod(name, key) ?? []);
  const own = sources.membersNamed(key).filter((member) => codeOf(member) && (builtIn.length > 0 || isOfClass(member)));
  if (builtIn.length + own.length === 0 || call.self.some((ref) => ref.kind === "fresh" && ref.traits.isOfWorld))
    return undefined;
  if (call.self.some(({ kind }) => kind === "input")) recorder.fact("unproven", edgeAt(access));
  return [
    ...builtIn.map((variants) => ({ variants })),
    ...own.flatMap((member) => callees.ofDeclaration(member).targets ?? []),
  ];
}

function isOfClass(member: ts.Node): boolean {
  return ts.isClassElement(member) || (ts.isBinaryExpression(member) && member.left.getText().includes(".prototype."));
}

function inheritedCode(run: Run, object: Fresh, key: string): Unit | undefined {
  const { instanceOf, builtIn } = object.traits;
  if ((!instanceOf && !builtIn) || isCertain(run.store.get(object, key))) return undefined;
  const member = instanceOf && run.analysis.get(Classes).memberOf(instanceOf, key, "call");
  if (member) return codeOfMember(member);
  const model = builtIn && builtInMethod(builtIn, key)?.get("")?.model;
  return model ? modelUnit(model) : undefined;
}
