import ts from "#typescript";
import { Declarations, holdsVariables } from "../../../program/resolve/declarations.js";
import { accessorKey, isInternal } from "../../../program/syntax/keys.js";
import { initializerOf, isJavaScript, isStatic, unwrap } from "../../../program/syntax/nodes.js";
import { isModuleLevelAssignment } from "../../../program/syntax/shared-state.js";
import { callAt } from "../../model/call.js";
import { edgeAt } from "../../model/causes.js";
import { InputTypes } from "../../model/input-types.js";
import { isGlobal, isHolder, NOTHING, present, union, type Holder, type Value } from "../../model/values.js";
import { GLOBAL_OBJECT } from "../names.js";
import type { Run } from "../run.js";
import type { Calls } from "./calls.js";
import { classMember, withMethods } from "./methods.js";

/** Property access as the language does it: accessors, methods, and the variables of classes and namespaces. */
export class Members {
  constructor(
    private readonly run: Run,
    private readonly calls: Calls,
  ) {}

  read(holders: Value, key: string, access: ts.Node): Value {
    if (holders.length === 0) return NOTHING;
    const { heap, names, recorder } = this.run;
    const variable = this.#variableAt(holders, key, access);
    if (variable) return names.readShared(variable, access);
    const { plain, result } = this.#runAccessors(holders, key, access, undefined);
    recorder.readState(plain, key, access);
    const held = heap.read(plain, key);
    return this.#isNamedConstant(held)
      ? result
      : union(result, withMethods(this.run, held, plain, key, access, access));
  }

  /** `ALIGN.left` is a text, which must not make all that it is put in seem to hold `ALIGN`. */
  #isNamedConstant([member, ...others]: Value): boolean {
    const { analysis, types, unit } = this.run;
    if (!member || others.length > 0 || !isGlobal(member) || member.depth !== 1) return false;
    const table = initializerOf(member.root.declaration);
    const declared =
      table && ts.isObjectLiteralExpression(unwrap(table)) ? analysis.get(InputTypes).of(member, unit) : undefined;
    return !!declared?.length && declared.every((type) => types.isPrimitive(type));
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

  #variableAt(holders: Value, key: string, access: ts.Node): ts.Node | undefined {
    const [holder] = holders;
    if (holders.length !== 1 || !isGlobal(holder) || holder.depth !== 0 || isInternal(key)) return undefined;
    const owner = holder.root.declaration;
    if (!holdsVariables(owner) && !isJavaScript(owner)) return undefined;
    const member = this.run.analysis.get(Declarations).ofMember(access, key);
    if (!member || ts.isAccessor(member)) return undefined;
    // A dependency that is built for old engines gives its functions and classes their members by assignment.
    if (this.run.analysis.setup.inPackage && isModuleLevelAssignment(member)) return member;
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
    const { callees, sources, store, summary } = this.run;
    const { calls } = this;
    const kind = assigned ? "set" : "get";
    calls.natives.callAccessor(kind, holders, key, access, site);
    if (summary.isModel || !sources.accessorKeys.has(key)) return { plain: holders, result: NOTHING };
    const args = assigned ? [assigned] : [];
    const plain: Holder[] = [];
    const byType: Holder[] = [];
    let result = NOTHING;
    for (const holder of holders.filter(isHolder)) {
      const call = callAt(site, [holder], args);
      const own = present(store.get(holder, accessorKey(kind, key)));
      const member = classMember(this.run, holder, key, kind);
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
