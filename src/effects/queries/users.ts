// The code that can get hold of a variable, a field or what a function hands out.
import ts from "#typescript";
import { Service } from "../../program/analysis.js";
import { Implementations } from "../../program/resolve/implementations.js";
import { References } from "../../program/resolve/references.js";
import { initializerOf, isAmbient, isCallee, isFunction, isStatic } from "../../program/syntax/nodes.js";
import { holderOf, isInlineCallback, unitAround, unitsAround, type Unit } from "../../program/syntax/units.js";
import { bindingsOf, fixedUnit, rootDeclaration } from "../../program/syntax/variables.js";
import { remember } from "../../support/memo.js";
import { Summaries } from "../solver/summaries.js";

interface Callers {
  readonly units: readonly Unit[];
  /** It is not handed to code that may call it unseen. */
  readonly areAll: boolean;
}

export class Users extends Service {
  readonly #references = this.analysis.get(References);
  readonly #summaries = this.analysis.get(Summaries);
  readonly #users = new Map<ts.Node, readonly Unit[]>();
  readonly #callers = new Map<Unit, Callers>();

  /** The units that name it, with its own initializer and those of the module-level variables that name it. */
  of(declaration: ts.Node): readonly Unit[] {
    return remember(this.#users, declaration, () => {
      const references = ts.isParameter(declaration)
        ? this.#references.toMember(declaration)
        : this.#references.to(declaration);
      return [...new Set([...initializersAround(declaration), ...references.flatMap(unitsAt)])];
    });
  }

  callersOf(unit: Unit): Callers {
    return remember(this.#callers, unit, () => {
      const holder = holderOf(unit);
      const isAnonymous = ts.isExpression(holder) || ts.isBinaryExpression(holder) || isInlineCallback(unit);
      const names = isAnonymous ? [] : [holder, ...this.analysis.get(Implementations).signaturesOf(unit)];
      const uses = isAnonymous ? [unit] : names.flatMap((name) => this.#references.to(name));
      const isFollowed = (use: ts.Node): boolean =>
        isCallee(use) ||
        ts.isAccessor(unit) ||
        ts.isClassLike(unit) ||
        ts.isExportSpecifier(use.parent) ||
        ts.isExportAssignment(use.parent) ||
        unitsAround(use).some((outer) => this.#summaries.observationsOf(outer).called?.has(unit));
      return { units: uses.flatMap(unitsAt), areAll: uses.every(isFollowed) };
    });
  }

  /** The other variables of a destructuring that may hold the same object, or closures over the same variable. */
  sharingWith(declaration: ts.Node): ts.Node[] {
    const root = rootDeclaration(declaration);
    if (root === declaration || !ts.isVariableDeclaration(root) || !ts.isSourceFile(unitAround(root))) return [];
    const own = this.#placesIn(declaration);
    return bindingsOf(root).filter(
      (other) =>
        other !== declaration &&
        [...this.#placesIn(other)].some(([site, keys]) => keys.some((key) => own.get(site)?.includes(key))),
    );
  }

  /** By where they were made: the objects that a variable's initializer leaves in it, and of a frame its variables. */
  #placesIn(declaration: ts.Node): Map<ts.Node | undefined, string[]> {
    const objects = [...this.#summaries.of(declaration).contents];
    return new Map(
      objects.flatMap(([object, slots]) => {
        if (object.kind !== "fresh" || object.traits.code || (object.traits.rest === "new" && object.isMany)) return [];
        return [[object.origin.site, object.traits.frameOf ? [...slots.keys()].filter((key) => key !== "this") : [""]]];
      }),
    );
  }
}

/** A callback may hand what it uses to the functions around it. */
export function unitsAt(reference: ts.Node): Unit[] {
  const unit = unitAround(reference);
  const around = unitsAround(unit).filter((outer) => !ts.isSourceFile(outer) || isInlineCallback(unit));
  return [unit, ...around, ...initializersAround(reference)];
}

/** The module-level variables whose initializer holds the node. */
function initializersAround(node: ts.Node): Unit[] {
  const isShared = (each: ts.Node): boolean =>
    (ts.isVariableDeclaration(each) ||
      ts.isExportAssignment(each) ||
      (ts.isPropertyDeclaration(each) && isStatic(each))) &&
    ts.isSourceFile(unitAround(each));
  const declaration = ts.findAncestor(node, isShared);
  const value = declaration && initializerOf(declaration);
  if (!value || isAmbient(declaration) || fixedUnit(declaration) || isFunction(value)) return [];
  return ts.isVariableDeclaration(declaration) ? bindingsOf(declaration) : [declaration];
}
