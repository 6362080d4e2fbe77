// Which effects matter in a function that a framework runs at will.
import ts from "#typescript";
import type { Effect, EffectPolicy } from "../../effects/queries/index.js";
import { wordsOf } from "../../knowledge/naming.js";
import type { Analysis } from "../../program/analysis.js";
import { Declarations } from "../../program/resolve/declarations.js";
import { KnownFunctions } from "../../program/resolve/known-functions.js";
import { identify, isListed } from "../../program/resolve/listed-functions.js";
import { conditionsAt } from "../../program/syntax/conditions.js";
import { fillsOnce } from "../../program/syntax/memo-tables.js";
import { spellingOf } from "../../program/syntax/names.js";
import {
  contains,
  findAll,
  initializerOf,
  isAccess,
  isAmbient,
  isCall,
  isFunction,
  isWithin,
  withWrappers,
} from "../../program/syntax/nodes.js";
import { tagsOf } from "../../program/syntax/tags.js";
import { declaredName, unitAround, unitsAround, type Unit } from "../../program/syntax/units.js";
import { calledName, isShortCircuit, receiverOf } from "../../program/syntax/values.js";
import { isWritten } from "../../program/syntax/variables.js";
import { accessIn, chainOf, keyOf } from "../../program/syntax/writes.js";
import { weakly } from "../../support/memo.js";
import { Components } from "./components.js";
import { PureCallbacks } from "./pure-callbacks.js";

export class RenderPolicy implements EffectPolicy {
  constructor(private readonly analysis: Analysis) {}

  counts(effect: Effect, source: ts.Node): boolean {
    if (effect === "io") return this.#acts(source);
    if (effect !== "writes-state") return true;
    // An expression's `lastIndex` has a rule of its own, and a ref is there to be set.
    const isSearch = ts.isCallExpression(source) && /^(test|exec)$/.test(calledName(source) ?? "");
    const keys = placesOf(source).flatMap((place) => (isAccess(place) ? keyOf(place) : []));
    return !isSearch && !keys.includes("current") && !keys.includes("lastIndex");
  }

  excuses(effect: Effect, site: ts.Node, variable?: ts.Node): boolean {
    if (runsInitializer(site)) return true;
    if (isLazy(site) || (effect !== "log" && callsLogger(site)) || (variable && isBookkeeping(variable))) return true;
    return (effect === "random" || effect === "time") && (givesFirstValue(site) || this.#fillsGap(site));
  }

  /** A helper that gives an id or a date to what lacks one is most often given what has it. */
  #fillsGap(site: ts.Node): boolean {
    const { parent } = withWrappers(site);
    const isFallback =
      ts.isBinaryExpression(parent) && isShortCircuit(parent.operatorToken.kind) && isWithin(site, parent.right);
    const isDefault = isFallback && parent.operatorToken.kind !== ts.SyntaxKind.AmpersandAmpersandToken;
    return isDefault && !unitsAround(site).some((unit) => this.endsAt(unit));
  }

  endsAt(callee: Unit): boolean {
    if (this.analysis.get(Components).roleOf(callee)) return true;
    const callbacks = this.analysis.get(PureCallbacks).in(callee.getSourceFile());
    return callbacks.some(({ callback }) => callback === callee);
  }

  #acts(source: ts.Node): boolean {
    if (!isCall(source)) {
      const whole = ts.findAncestor(source, (node) => !isAccess(withWrappers(node).parent)) ?? source;
      return ts.isBinaryExpression(source) || isWritten(withWrappers(whole));
    }
    const { program, settings } = this.analysis;
    const callee = this.analysis.get(Declarations).ofExpression(source.expression);
    const isDeclared =
      callee !== undefined &&
      (tagsOf(callee).impure ||
        isListed(identify(program, callee), settings.impureFunctions, program.getCurrentDirectory()));
    return isDeclared || this.analysis.get(KnownFunctions).acts(source);
  }
}

/** What a logger does besides, such as keeping a history, is part of logging. */
function callsLogger(site: ts.Node): boolean {
  if (!ts.isCallExpression(site)) return false;
  const [name = "", receiver] = [calledName(site), receiverOf(site)];
  if (!receiver) return /^(dev|log|report)(Error|Warn|Warning)$/.test(name);
  return (
    /^(log|trace|verbose|debug|info|warn|err|error|critical|fatal)$/.test(name) &&
    /log(ger)?$/i.test(receiver.getText())
  );
}

/** A cache, however it is filled and emptied, or an object of a library's own. */
function isBookkeeping(variable: ts.Node): boolean {
  const initializer = initializerOf(variable);
  const isWeak =
    !!initializer && ts.isNewExpression(initializer) && /^Weak(Map|Set)$/.test(initializer.expression.getText());
  return (
    isWeak || isAmbient(variable) || wordsOf(declaredName(variable) ?? "").some((word) => /^(cached?|memo)$/.test(word))
  );
}

/** What a write changes, and each holder on the way to it. */
function placesOf(write: ts.Node): ts.Expression[] {
  const target = accessIn(write) ?? (ts.isBinaryExpression(write) ? write.left : undefined);
  return target ? chainOf(target).filter(({ kind }) => kind !== ts.SyntaxKind.ThisKeyword) : [];
}

function writesIn(unit: Unit): ts.Node[] {
  return findAll([unit], ts.isExpression).filter((node) =>
    ts.isCallExpression(node)
      ? /^(set|add)$/.test(calledName(node) ?? "")
      : ts.isBinaryExpression(node) && isWritten(node.left),
  );
}

/** The writes by which a function settles its own test, so that what that guards runs once: a memo table's, or a ref's. */
const fillsIn = weakly((unit: Unit): ts.Node[] =>
  writesIn(unit).filter((write) => {
    const isStep = ts.isBinaryExpression(write) && /^[-+]=$/.test(write.operatorToken.getText());
    const places = placesOf(write).slice(ts.isCallExpression(write) ? 1 : 0);
    const [own, table] = places.map(spellingOf);
    const isEntry = places.length > 0 && ts.isElementAccessExpression(places[0]);
    return (
      !isStep && [own, isEntry ? table : undefined].some((place) => place !== undefined && fillsOnce(write, place))
    );
  }),
);

function isLazy(site: ts.Node): boolean {
  const unit = unitAround(site);
  if (!isFunction(unit)) return false;
  const guardOf = (node: ts.Node): ts.Node | undefined =>
    conditionsAt(node).find(({ test }) => isWithin(test, unit))?.test;
  return fillsIn(unit).some((fill) => {
    const guard = guardOf(fill);
    const isFallback = ts.isBinaryExpression(fill) && fill.operatorToken.kind !== ts.SyntaxKind.EqualsToken;
    const isAlongside = !isFallback && conditionsAt(site).some(({ test }) => test === guard);
    return isWithin(site, fill) || (isAlongside && !contains(site, (node) => node === guard));
  });
}

/** These call a function only for the first render. */
function runsInitializer(site: ts.Node): boolean {
  return ts.isCallExpression(site) && /^use(State|Reducer)$/.test(calledName(site) ?? "");
}

/** React keeps the first value that these are given, so it does no harm that later ones differ. */
function givesFirstValue(site: ts.Node): boolean {
  const isKeeper = (node: ts.Node): boolean => {
    if (!ts.isCallExpression(node)) return false;
    const [, dependencies] = node.arguments;
    const isOnce = !!dependencies && ts.isArrayLiteralExpression(dependencies) && dependencies.elements.length === 0;
    return /^use(State|Ref)$/.test(calledName(node) ?? "") || (isOnce && calledName(node) === "useMemo");
  };
  return ts.findAncestor(site, isKeeper) !== undefined;
}
