// Module-level objects that are there to be started from: defaults, fixtures and initial states.
import ts from "#typescript";
import { Mutations, type AccessPath, type Lender, type Write } from "../../effects/queries/index.js";
import { endsInOneOf, STORES, TEMPLATES, wordsOf } from "../../knowledge/naming.js";
import { Service } from "../../program/analysis.js";
import { Declarations } from "../../program/resolve/declarations.js";
import { References } from "../../program/resolve/references.js";
import { Types } from "../../program/resolve/types.js";
import { dottedName, spellingOf } from "../../program/syntax/names.js";
import { initializerOf, isAccess, isCall, unwrap, withWrappers } from "../../program/syntax/nodes.js";
import { isFixedBinding } from "../../program/syntax/shared-state.js";
import { declaredName, unitAround } from "../../program/syntax/units.js";
import { calledName, givesResult } from "../../program/syntax/values.js";
import { isWritten } from "../../program/syntax/variables.js";
import { accessIn, chainOf } from "../../program/syntax/writes.js";
import { remember } from "../../support/memo.js";
import { changedObjectIn } from "../mutation/changed-object.js";
import { isNamedAsAction, nameOf } from "../mutation/commands.js";
import { isRunForEffect } from "../mutation/copying-twin.js";
import { isBelowShallowCopy } from "../mutation/shallow-copies.js";

export const FROZEN = "a frozen object";

export class Templates extends Service {
  readonly #isState = new Map<ts.Node, boolean>();

  /** Whatever the write, so that the ways to it need not be searched. */
  mayHold({ variable, root, steps, isParameter }: AccessPath): boolean {
    if (!variable) return root === "this" && saysTemplate(steps[0]);
    if (isFrozen(variable) && isParameter) return true;
    const name = declaredName(variable) ?? "";
    const isTemplate =
      isFrozen(variable) || (holdsData(variable) && (saysTemplate(name) || !endsInOneOf(name, STORES)));
    return isTemplate && !this.#isKeptToBeChanged(variable);
  }

  /** `write` is left out where the path is reached through a field or another variable. */
  lenderOf(path: AccessPath, write: Write | undefined): Lender | undefined {
    const { variable } = path;
    if (!this.mayHold(path)) return undefined;
    // A field is there to be changed, so only a merge tells that this was not meant.
    if (!variable)
      return write && this.#isMerge(write) && !isStoredBack(write.node)
        ? { owner: "constant", name: "the object's own defaults" }
        : undefined;
    if (isFrozen(variable) && path.isParameter) return { owner: "constant", name: FROZEN, site: variable };
    if (!this.#isPolluted(variable, path, write)) return undefined;
    return { owner: "constant", name: "the constant `$`", site: variable };
  }

  #isPolluted(variable: ts.Node, { isParameter: isWhole }: AccessPath, write: Write | undefined): boolean {
    const name = declaredName(variable) ?? "";
    const isNamedSo = isFrozen(variable) || saysTemplate(name);
    const isUsedAgain = (): boolean => this.analysis.get(References).to(variable).length > 1;
    // Each instance of a component has its own copy of what its set-up script declares.
    if (variable.getSourceFile().fileName.endsWith(".vue") && !(isNamedSo && isUsedAgain())) return false;
    const isConstant = isNamedSo || name === name.toUpperCase();
    // A field that simply names a constant may be how a singleton is worked with.
    if (!write) return isNamedSo || (isConstant && this.analysis.get(References).to(variable).some(isSpread));
    const isByName = this.#isByName(variable, write);
    if (isBelowShallowCopy(write) && !isByName) return true;
    const isAtLoad = ts.isSourceFile(unitAround(write.node));
    if (isByName && this.#isInSetter(write, isConstant)) return false;
    if (this.#isMerge(write)) return !isAtLoad || (isNamedSo && isUsedAgain());
    if (isAtLoad) return false;
    if (isByName) return isNamedSo && write.callee !== undefined;
    // An element that is looked up may be a record of a store, but a second name for the whole passes for a copy.
    return isConstant || (isWhole && givesResult(unitAround(write.node)) && !this.#isInSetter(write, false));
  }

  /** As `configure` is the setter of the settings, and `setDefaults` that of the defaults. */
  #isInSetter({ node }: Write, isConstant: boolean): boolean {
    const [types, unit] = [this.analysis.get(Types), unitAround(node)];
    const name = nameOf(types, unit) ?? "";
    return (
      isNamedAsAction(types, unit) && (!isConstant || (/^(set|configure|update)/.test(name) && saysTemplate(name)))
    );
  }

  /** Code that changes it by its own name knows what it does, and makes it state. */
  #isKeptToBeChanged(variable: ts.Node): boolean {
    const isDeliberate = (write: Write): boolean =>
      !write.callee && this.#isByName(variable, write) && !this.#isMerge(write);
    return remember(this.#isState, variable, () =>
      this.analysis
        .get(Mutations)
        .ofVariable(variable, this.analysis.get(References).to(variable).filter(mayBeChanged))
        .some((mutation) => mutation.findings().some(isDeliberate)),
    );
  }

  /** It is given to a function, as if that returned a changed copy. */
  #isMerge(write: Write): boolean {
    const { node } = write;
    const changed = changedObjectIn(this.analysis, write);
    const isGiven = ts.isCallExpression(node) && node.arguments.some((argument) => unwrap(argument) === changed);
    const types = this.analysis.get(Types);
    if (!isGiven || isRunForEffect(types, node)) return false;
    const result = types.of(node);
    return result !== undefined && !types.isPrimitive(result);
  }

  #isByName(variable: ts.Node, write: Write): boolean {
    const changed = changedObjectIn(this.analysis, write) ?? accessIn(write.node);
    const declarations = this.analysis.get(Declarations);
    return !!changed && chainOf(changed).some((part) => declarations.ofExpression(part) === variable);
  }
}

function saysTemplate(name: string | undefined): boolean {
  return wordsOf(name ?? "").some((word) => TEMPLATES.has(word));
}

/** Whether the name, or a path from it, is written to, called or passed. */
function mayBeChanged(use: ts.Node): boolean {
  const { parent } = withWrappers(use);
  return isAccess(parent) ? mayBeChanged(parent) : isCall(parent) || isWritten(use);
}

function isSpread({ parent }: ts.Node): boolean {
  return ts.isSpreadAssignment(parent) || ts.isSpreadElement(parent);
}

function isStoredBack(merge: ts.Node): boolean {
  const [target] = (merge as ts.CallExpression).arguments;
  return ts.isBinaryExpression(merge.parent) && spellingOf(merge.parent.left) === spellingOf(target);
}

function isFrozen(variable: ts.Node): boolean {
  const value = valueOf(variable);
  return !!value && ts.isCallExpression(value) && dottedName(value.expression) === "Object.freeze";
}

/** A literal with something in it, or whatever is named as a template. */
function holdsData(variable: ts.Node): boolean {
  const value = valueOf(variable);
  if (value && ts.isCallExpression(value))
    return saysTemplate(declaredName(variable)) && !/^(use[A-Z]|reactive$|ref$)/.test(calledName(value) ?? "");
  if (!value || !(ts.isObjectLiteralExpression(value) || ts.isArrayLiteralExpression(value))) return false;
  const { length } = ts.isArrayLiteralExpression(value) ? value.elements : value.properties;
  return length > 0 || saysTemplate(declaredName(variable));
}

function valueOf(variable: ts.Node): ts.Expression | undefined {
  const value = isFixedBinding(variable) || ts.isPropertyDeclaration(variable) ? initializerOf(variable) : undefined;
  return value && unwrap(value);
}
