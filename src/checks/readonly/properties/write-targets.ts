import { isObjectType, unionConstituents } from "#ts-api-utils";
import ts from "#typescript";
import type { Analysis } from "../../../program/analysis.js";
import type { Checker } from "../../../program/checker.js";
import { ANY, isIndex } from "../../../program/syntax/keys.js";
import { nameText } from "../../../program/syntax/names.js";
import { idOf, isAccess, isFunctionLiteral, unwrap, type Call } from "../../../program/syntax/nodes.js";
import { parametersOf } from "../../../program/syntax/units.js";
import { assignedTo } from "../../../program/syntax/values.js";
import { isConst, referencesTo, variableOf } from "../../../program/syntax/variables.js";
import { DeclaredTypes } from "../declared-types.js";
import { namedHolderOf, thisContainerOf } from "../members.js";
import { Callers } from "../program/callers.js";
import { isMember } from "../program/project-index.js";
import { isMapped, isThisType, isUntyped, keyOfType, Shapes } from "../shapes.js";
import {
  innerOf,
  isConstantLiteral,
  isEnumeratedKey,
  isThis,
  keySource,
  namesConstant,
  startsAtModuleLevel,
} from "./operands.js";
import { isNewAndUntyped, type Selector, type WriteSite } from "./write-sites.js";

const { TypeFlags } = ts;
const LONGEST_PATH = 3;

/** One property that a site writes, in one of the types that the object is seen under. */
export interface WriteTarget {
  readonly site: WriteSite;
  readonly key: string;
  /** Missing where nothing is known of the object. */
  readonly view?: ts.Type;
  /** Whether an object of any compatible type may stand there. */
  readonly isStructural: boolean;
}

/** An expression on the way whose type no annotation gives. */
export interface Postponed {
  readonly file: ts.SourceFile;
  readonly keys: readonly string[] | undefined;
  infer(): readonly WriteTarget[];
}

/** An expression that the written object is, or is part of. */
interface Lead {
  readonly expression: ts.Expression;
  readonly path: readonly string[];
  readonly selector: Selector;
}

/** Follows the receiver of a write back through casts, variables and callers, for as long as its type hides the object's. */
export class Trace {
  readonly #checker: Checker;
  readonly #shapes: Shapes;
  readonly #declared: DeclaredTypes;
  readonly #postponed: Postponed[] = [];
  readonly #targets: WriteTarget[] = [];
  #isTraced = false;

  constructor(
    private readonly analysis: Analysis,
    private readonly site: WriteSite,
  ) {
    this.#checker = analysis.checker;
    this.#shapes = analysis.get(Shapes);
    this.#declared = analysis.get(DeclaredTypes);
  }

  /** The names that the site can write, or `undefined` for any. They are far cheaper to know than the objects. */
  get keys(): readonly string[] | undefined {
    return this.#keysOf(this.site.selector, "declared");
  }

  /**
   * For a write with a computed key, these are the targets that annotations show.
   * @assumePure the trace is made once, on first use
   */
  get targets(): readonly WriteTarget[] {
    if (this.#isTraced) return this.#targets;
    const { receiver, path, selector } = this.site;
    const leads = new Map<string, Lead>([["", { expression: receiver, path, selector }]]);
    for (const lead of leads.values()) {
      for (const next of this.#visit(lead)) {
        const selected = next.selector.kind === "name" ? "" : idOf(next.selector.expression);
        if (next.path.length <= LONGEST_PATH) leads.set(`${idOf(next.expression)} ${selected} ${next.path}`, next);
      }
    }
    this.#isTraced = true;
    return this.#targets;
  }

  /** Complete once `targets` has been read. */
  get postponed(): readonly Postponed[] {
    return this.#postponed;
  }

  #visit(lead: Lead): readonly Lead[] {
    const { expression, path, selector } = lead;
    if (path.length === 0 && isNewAndUntyped(expression)) return [];
    const keys = this.#keysOf(selector, "declared");
    if (keys?.length === 0) return [];
    const type = this.#typeOf(lead, keys);
    const types = type ? this.#along(lead, type) : [];
    const areKeysSettled = selector.kind === "name" || this.#declared.of(selector.expression) || keys;
    if (areKeysSettled) this.#targets.push(...this.#targetsIn(types, lead));
    else if (this.#viewsIn(types).length > 0) {
      this.#postponed.push({ file: expression.getSourceFile(), keys, infer: () => this.#targetsIn(types, lead) });
    }
    const inner = innerOf(expression);
    if (inner.length > 0) return inner.map((each) => ({ ...lead, expression: each }));
    if (selector.kind === "name" && types.some(isUntyped) && !namesConstant(expression)) {
      // An untyped value from a caller, a call or a property may be any object that has such a property.
      this.#targets.push({ site: this.site, key: selector.name, isStructural: true });
      return [];
    }
    // What holds the object tells more of it only through a type argument.
    const isHidden = (each: ts.Type): boolean =>
      ts.isIdentifier(expression) ? this.#hidesOrigin(each, keys) : this.#isOpen(each);
    const isLost = isThis(expression) && types.every(isUntyped);
    return isLost ? [] : this.#sourcesOf(lead, !type || types.some(isHidden));
  }

  /** Missing where it would be dear to find out, and either cannot name a property or can wait. */
  #typeOf(lead: Lead, keys: readonly string[] | undefined): ts.Type | undefined {
    const { expression, path, selector } = lead;
    if (innerOf(expression).length > 1) return undefined;
    const declared = this.#declared.of(expression);
    const objects = declared ? this.#shapes.objectsIn(declared) : [];
    const hasKeys = (object: ts.Type): boolean =>
      this.#checker.getIndexInfosOfType(object).length > 0 ||
      (keys ?? []).every((key) => this.#shapes.propertiesOf(object).has(key));
    const isComplete = (object: ts.Type): boolean =>
      isThis(expression) || !this.#along(lead, object).some(({ flags }) => flags & TypeFlags.Instantiable);
    const isSettled =
      objects.length === 1 ? (path.length > 0 ? isComplete(objects[0]) : hasKeys(objects[0])) : objects.length === 0;
    if (declared && isSettled) return declared;
    if (selector.kind === "name") return this.#checker.getTypeAtLocation(expression);
    // What takes any string for a key is a dictionary or `any`.
    const isIndexed = ts.isElementAccessExpression(this.site.node) && expression === this.site.receiver;
    if (isIndexed && this.#isAnyString(selector.expression)) return undefined;
    const infer = (): readonly WriteTarget[] =>
      this.#targetsIn(this.#along(lead, this.#checker.getTypeAtLocation(expression)), lead);
    this.#postponed.push({ file: expression.getSourceFile(), keys, infer });
    return undefined;
  }

  /** The types of the written object, given that of the lead's expression. */
  #along({ expression, path }: Lead, type: ts.Type): readonly ts.Type[] {
    if (path.length === 0) return isCopy(type) && isConstantLiteral(expression) ? [] : [type];
    return path.reduce((outer, key) => [...new Set(outer.flatMap((each) => this.#below(each, key)))], [type]);
  }

  #isAnyString(key: ts.Expression): boolean {
    const isListed = unwrap(key) === key && isEnumeratedKey(key);
    return isListed || !!((this.#declared.of(key)?.flags ?? 0) & TypeFlags.String);
  }

  #targetsIn(types: readonly ts.Type[], { expression, selector }: Lead): readonly WriteTarget[] {
    const { site } = this;
    const isStructural = !isThis(expression) && (expression === site.receiver || selector.kind === "name");
    return this.#viewsIn(types).flatMap((view) => {
      const properties = this.#shapes.propertiesOf(view);
      const keys = this.#keysOf(selector, "inferred") ?? [...properties.keys()];
      return keys.filter((key) => properties.has(key)).map((key) => ({ site, key, view, isStructural }));
    });
  }

  #viewsIn(types: readonly ts.Type[]): readonly ts.Type[] {
    return types
      .flatMap((type) => this.#shapes.objectsIn(type))
      .filter((view) => !this.#checker.isArrayType(view) && this.#shapes.propertiesOf(view).size > 0);
  }

  /** The names that are written, or `undefined` for any. */
  #keysOf(selector: Selector, effort: "declared" | "inferred"): readonly string[] | undefined {
    if (selector.kind === "name") return [selector.name];
    if (selector.expression === this.site.receiver || ts.isSpreadElement(selector.expression)) return undefined;
    const declared = this.#declared.of(selector.expression);
    const isSymbol = !!declared && (declared.flags & TypeFlags.ESSymbol) !== 0;
    if (!declared && effort === "declared" && !startsAtModuleLevel(selector.expression)) return undefined;
    // A test may narrow a union of keys.
    const isSettled = declared && !isSymbol && (effort === "declared" || !declared.isUnion());
    const type = isSettled ? declared : this.#checker.getTypeAtLocation(selector.expression);
    if (selector.kind === "keys-of") {
      const objects = this.#shapes.objectsIn(type);
      const mayHaveMore = (object: ts.Type): boolean =>
        this.#checker.getIndexInfosOfType(object).length > 0 ||
        (isMapped(object) && this.#shapes.propertiesOf(object).size === 0);
      const isOpen = this.#isOpen(type) || objects.some(mayHaveMore);
      return isOpen ? undefined : objects.flatMap((each) => [...this.#shapes.propertiesOf(each).keys()]);
    }
    const isNarrowedByCast = unwrap(selector.expression) !== selector.expression && isUntyped(type);
    if (isNarrowedByCast) return this.#keysOf({ kind: "key", expression: unwrap(selector.expression) }, effort);
    const parts = unionConstituents(this.#checker.getBaseConstraintOfType(type) ?? type);
    const keys = parts.filter(({ flags }) => !(flags & (TypeFlags.Number | TypeFlags.Never))).map(keyOfType);
    return keys.every((key) => key !== undefined) ? keys : undefined;
  }

  #below(type: ts.Type, key: string): ts.Type[] {
    if (this.#isOpen(type) && !isThisType(type) && this.#shapes.objectsIn(type).length === 0) return [type];
    return this.#shapes.objectsIn(type).flatMap((object) => {
      const elements = this.#shapes.typeArgumentsOf(object);
      const isLibrary = object.symbol?.declarations?.[0]?.getSourceFile().isDeclarationFile ?? true;
      if ((key === ANY || isIndex(key)) && isLibrary && elements.length > 0) return elements;
      const properties = this.#shapes.propertiesOf(object);
      const selected = key === ANY ? [...properties.values()] : [properties.get(key) ?? []].flat();
      return [
        ...selected
          .filter(({ flags }) => !(flags & ts.SymbolFlags.Method))
          .map((each) => this.#checker.getTypeOfSymbol(each)),
        ...(key === ANY || selected.length === 0
          ? this.#checker.getIndexInfosOfType(object).map((info) => info.type)
          : []),
      ];
    });
  }

  #isOpen(type: ts.Type): boolean {
    const open = TypeFlags.Any | TypeFlags.Unknown | TypeFlags.NonPrimitive | TypeFlags.Instantiable;
    const isPartOpen = (part: ts.Type): boolean =>
      part.isUnionOrIntersection() ? part.types.some(isPartOpen) : (part.flags & open) !== 0 && !isThisType(part);
    return isPartOpen(type);
  }

  /** Whether the object may well have been declared with another type than this. */
  #hidesOrigin(type: ts.Type, keys: readonly string[] | undefined): boolean {
    if (this.#isOpen(type)) return true;
    return this.#shapes.objectsIn(type).some((object) => {
      if (this.#checker.isArrayLikeType(object)) return false;
      const properties = this.#shapes.propertiesOf(object);
      const isInline = object.symbol?.name === ts.InternalSymbolName.Type && !object.aliasSymbol;
      if (isInline || properties.size === 0) return true;
      return !!keys?.some((key) => !properties.has(key));
    });
  }

  #sourcesOf(lead: Lead, isHidden: boolean): readonly Lead[] {
    const { expression, path } = lead;
    const from = (source: ts.Expression, ...steps: string[]): Lead => ({
      ...lead,
      expression: source,
      path: [...steps, ...path],
    });
    const variable = variableOf(expression);
    if (variable) {
      const { initializer } = variable.declaration as Partial<ts.VariableDeclaration>;
      // `const open = sealed as Open` gives a closed type to an object that has another.
      if (!isHidden) return initializer && innerOf(initializer).length > 0 ? [from(initializer)] : [];
      const assigned = isConst(variable.declaration) ? [] : referencesTo(variable).flatMap(assignedTo);
      return [...assigned.map((value) => from(value)), ...this.#sourcesOfBinding(variable.declaration, lead)];
    }
    if (!isHidden) return [];
    if (isAccess(expression)) {
      const name = ts.isPropertyAccessExpression(expression) ? expression.name : expression.argumentExpression;
      const isComputed = ts.isElementAccessExpression(expression) && ts.isIdentifier(name);
      return [from(expression.expression, (isComputed ? undefined : nameText(name)) ?? ANY)];
    }
    const method = expression.kind === ts.SyntaxKind.ThisKeyword && path.length > 0 && thisContainerOf(expression);
    if (!method || !ts.isMethodDeclaration(method) || !(method.parent as ts.ClassLikeDeclaration).typeParameters)
      return [];
    return this.#callsOf(method).flatMap((call) => {
      return isAccess(call.expression) ? [atCall(from(call.expression.expression), method, call)] : [];
    });
  }

  #sourcesOfBinding(declaration: ts.Node, lead: Lead): readonly Lead[] {
    const from = (expression: ts.Expression, ...steps: string[]): Lead => ({
      ...lead,
      expression,
      path: [...steps, ...lead.path],
    });
    if (ts.isBindingElement(declaration)) {
      if (declaration.dotDotDotToken) return [];
      const key = ts.isObjectBindingPattern(declaration.parent)
        ? nameText(declaration.propertyName ?? declaration.name)
        : ANY;
      return this.#sourcesOfBinding(declaration.parent.parent, from(lead.expression, key ?? ANY));
    }
    if (ts.isVariableDeclaration(declaration)) {
      const loop = declaration.parent.parent;
      if (ts.isForOfStatement(loop)) return [from(loop.expression, ANY)];
      return declaration.initializer ? [from(declaration.initializer)] : [];
    }
    if (!ts.isParameter(declaration) || declaration.dotDotDotToken) return [];
    const fn = declaration.parent;
    const position = parametersOf(fn).indexOf(declaration);
    if (
      isFunctionLiteral(fn) &&
      ts.isCallExpression(fn.parent) &&
      ts.isPropertyAccessExpression(fn.parent.expression)
    ) {
      // The callback of `items.forEach` and the like is handed the elements.
      const items = fn.parent.expression.expression;
      return position === 0 &&
        this.#checker.isArrayType(this.#declared.of(items) ?? this.#checker.getTypeAtLocation(items))
        ? [from(items, ANY)]
        : [];
    }
    return this.#callsOf(fn).flatMap((call) => {
      const argument = call.arguments?.[position];
      return argument && !ts.isSpreadElement(argument) ? [atCall(from(argument), fn, call)] : [];
    });
  }

  #callsOf(fn: ts.SignatureDeclaration): readonly Call[] {
    const holder = namedHolderOf(fn);
    // A named write is matched by structure as well, which spares the search for a method's callers.
    if (holder && isMember(holder) && this.site.selector.kind === "name") return [];
    return holder ? this.analysis.get(Callers).of(holder) : [];
  }
}

/** Where the key is a parameter of the function too, the caller's argument says more. */
function atCall(lead: Lead, fn: ts.SignatureDeclaration, call: Call): Lead {
  const { selector } = lead;
  if (selector.kind === "name") return lead;
  const [kind, name] =
    selector.kind === "key" ? keySource(selector.expression) : [selector.kind, unwrap(selector.expression)];
  const declaration = variableOf(name)?.declaration;
  const position = parametersOf(fn).findIndex((parameter) => parameter === declaration && !parameter.dotDotDotToken);
  const expression = call.arguments?.[position];
  return expression ? { ...lead, selector: { kind, expression } } : lead;
}

/** The type of `{ ...a }`, whose properties are its own and never readonly. */
function isCopy(type: ts.Type): boolean {
  return isObjectType(type) && type.symbol?.name === ts.InternalSymbolName.Object;
}
