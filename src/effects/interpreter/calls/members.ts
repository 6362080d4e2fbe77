import ts from "#typescript";
import { inSourceOrder, UNKNOWN_TARGET, type Resolution, type Target } from "../../../program/resolve/callees.js";
import { Classes, codeOfMember, type MemberKind } from "../../../program/resolve/classes.js";
import { Declarations, holdsVariables } from "../../../program/resolve/declarations.js";
import { lookUp, type Variants } from "../../../program/resolve/known-functions.js";
import { modelUnit } from "../../../program/resolve/models.js";
import { accessorKey, isIndex, isInternal } from "../../../program/syntax/keys.js";
import { isJavaScript, isStatic } from "../../../program/syntax/nodes.js";
import type { Unit } from "../../../program/syntax/units.js";
import { remember } from "../../../support/memo.js";
import { callAt } from "../../model/call.js";
import { InputTypes } from "../../model/input-types.js";
import {
  isCertain,
  isGlobal,
  isHolder,
  NOTHING,
  present,
  union,
  type Fresh,
  type Holder,
  type Value,
} from "../../model/values.js";
import { GLOBAL_OBJECT } from "../names.js";
import { edgeAt } from "../recorder.js";
import type { Run } from "../run.js";

/** On a method taken as a value: the object that it was taken from. */
export const RECEIVER = "\0receiver";

const builtInMethods = new Map<string, Variants | undefined>();

export function builtInMethod(owner: string, key: string): Variants | undefined {
  return remember(builtInMethods, `${owner} ${key}`, () => {
    return key === "new" ? undefined : lookUp("lib.es", [owner], key.replace(/^@@(.*)/, "[Symbol.$1]"));
  });
}

/** Property access as the language does it: accessors, methods, and the variables of classes and namespaces. */
export class Members {
  constructor(private readonly run: Run) {}

  read(holders: Value, key: string, access: ts.Node): Value {
    if (holders.length === 0) return NOTHING;
    const { heap, names, recorder } = this.run;
    const variable = this.#variableAt(holders, key, access);
    if (variable) return names.readShared(variable, access);
    const { plain, result } = this.#runAccessors(holders, key, access, undefined);
    recorder.readState(plain, key, access);
    return union(result, this.withMethods(heap.read(plain, key), plain, key, access, access));
  }

  /** `site` is the whole assignment. */
  write(holders: Value, key: string, value: Value, access: ts.Node, site: ts.Node): void {
    const { heap, names, recorder } = this.run;
    const variable = this.#variableAt(holders, key, access);
    if (variable) return names.assignShared(variable, value, site);
    const { plain } = this.#runAccessors(holders, key, access, value, site);
    recorder.mutate(plain, key, edgeAt(site));
    heap.write(plain, key, value, plain !== holders);
  }

  /** Adds to what was read the methods that new objects inherit, and tells inputs by which expression they were read. */
  withMethods(value: Value, holders: Value, key: string, access: ts.Node, site: ts.Node): Value {
    if (isInternal(key) || isIndex(key)) return value;
    for (const ref of value) if (ref.kind === "input" && ref.key === key) ref.noteAccess(access);
    let all = value;
    for (const holder of holders) {
      const code = holder.kind === "fresh" ? this.#inheritedCode(holder, key) : undefined;
      if (!code) continue;
      this.run.memory.dependOn(code);
      const method = this.run.allocate(site, code, { rest: "none", code });
      this.run.store.add(method, RECEIVER, [holder]);
      all = union(all, [method]);
    }
    return all;
  }

  /** The member that an object's own class gives it. The object under construction may yet be of a subclass. */
  classMember(object: Holder, key: string, kind: MemberKind): ts.Node | undefined {
    if (object.kind !== "fresh" || !object.traits.instanceOf || object === this.run.summary.instance) return undefined;
    return this.run.analysis.get(Classes).memberOf(object.traits.instanceOf, key, kind);
  }

  /** Where the checker has lost the receiver's type, to `any` or in a huge function, its declaration still has it. */
  declaredMethod(receivers: Value, key: string, access: ts.Node): Resolution | undefined {
    const { analysis, callees, types, unit } = this.run;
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

  #inheritedCode(object: Fresh, key: string): Unit | undefined {
    const { instanceOf, builtIn } = object.traits;
    if ((!instanceOf && !builtIn) || isCertain(this.run.store.get(object, key))) return undefined;
    const member = instanceOf && this.run.analysis.get(Classes).memberOf(instanceOf, key, "call");
    if (member) return codeOfMember(member);
    const model = builtIn && builtInMethod(builtIn, key)?.get("")?.model;
    return model ? modelUnit(model) : undefined;
  }

  #variableAt(holders: Value, key: string, access: ts.Node): ts.Node | undefined {
    const [holder] = holders;
    if (holders.length !== 1 || !isGlobal(holder) || holder.depth !== 0 || isInternal(key)) return undefined;
    const owner = holder.root.declaration;
    if (!holdsVariables(owner) && !isJavaScript(owner)) return undefined;
    const member = this.run.analysis.get(Declarations).ofMember(access, key);
    if (!member || ts.isAccessor(member)) return undefined;
    // Of other objects, only CommonJS's `module.exports` has members that stand for variables.
    if (!holdsVariables(owner)) return ts.isVariableDeclaration(member) ? member : undefined;
    if (ts.isClassLike(owner)) return isStatic(member) ? member : undefined;
    // A namespace that an object was merged with, as in `export = _`, has that object's methods too.
    return owner === GLOBAL_OBJECT || !ts.isTypeElement(member) ? member : undefined;
  }

  /** Gives the holders for which the access may be a plain one, and what the getters of the others give. */
  #runAccessors(
    holders: Value,
    key: string,
    access: ts.Node,
    assigned: Value | undefined,
    site = access,
  ): { plain: Value; result: Value } {
    const { callees, calls, sources, store, summary } = this.run;
    if (summary.isModel || !sources.accessorKeys.has(key)) return { plain: holders, result: NOTHING };
    const kind = assigned ? "set" : "get";
    const args = assigned ? [assigned] : [];
    const plain: Holder[] = [];
    const byType: Holder[] = [];
    let result = NOTHING;
    for (const holder of holders.filter(isHolder)) {
      const call = callAt(site, [holder], args);
      const own = present(store.get(holder, accessorKey(kind, key)));
      const member = this.classMember(holder, key, kind);
      if (own.length > 0) result = union(result, calls.callValue(own, call));
      else if (member) result = union(result, calls.callResolved(callees.ofDeclaration(member), call, key));
      else (this.#isFullyKnown(holder) ? plain : byType).push(holder);
    }
    const { targets, mayBePlain } =
      byType.length > 0 ? callees.accessorsAt(access, key, kind) : { targets: [], mayBePlain: true };
    if (targets.length > 0) {
      const call = callAt(site, byType, args);
      result = union(
        result,
        store.maybe(() => calls.callResolved({ targets }, call, accessorKey(kind, key))),
      );
    }
    const all = mayBePlain ? [...plain, ...byType] : plain;
    return { plain: all.length === holders.length ? holders : all, result };
  }

  #isFullyKnown(holder: Holder): boolean {
    return (
      holder.kind === "fresh" &&
      holder.traits.rest === "none" &&
      holder !== this.run.summary.instance &&
      !holder.traits.code
    );
  }
}
