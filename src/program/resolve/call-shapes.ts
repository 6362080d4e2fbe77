// Answers the questions that the entries of the knowledge tables ask of a call.
import ts from "#typescript";
import type { Argument, CallShape, Maker } from "../../knowledge/conditions.js";
import type { Analysis } from "../analysis.js";
import { memberKey } from "../syntax/keys.js";
import { lastName, nameText } from "../syntax/names.js";
import { initializerOf, isAccess, unwrap, walk } from "../syntax/nodes.js";
import { unitAround } from "../syntax/units.js";
import { calledName } from "../syntax/values.js";
import { Constants } from "./constants.js";
import { mayHold } from "./held-types.js";
import { Types } from "./types.js";

const OPEN = ts.TypeFlags.Any | ts.TypeFlags.Unknown;
const TEXT = ts.TypeFlags.StringLike | OPEN;
const ABSENT = ts.TypeFlags.VoidLike | ts.TypeFlags.Null;

/** `given` differs from the call's own arguments where it goes through `call`. */
export function shapeOf(
  analysis: Analysis,
  call: ts.CallExpression | ts.NewExpression,
  given: readonly ts.Expression[],
): CallShape {
  const callee = unwrap(call.expression);
  const spreadAt = given.findIndex(ts.isSpreadElement);
  const at = (index: number): Argument =>
    spreadAt >= 0 && index >= spreadAt ? ANYTHING : index < given.length ? ofNode(analysis, given[index]) : LEFT_OUT;
  return {
    arguments: given.map((node) => ofNode(analysis, node)),
    argument: at,
    takesOnlyFirst: () => takesOnlyFirst(call),
    startsAtResultOf: (methods) => startsAtResultOf(analysis, call.expression, methods),
    takesResultOf: (methods) => given.length > 0 && startsAtResultOf(analysis, given[0], methods),
    receiver: () => (isAccess(callee) ? ofNode(analysis, callee.expression) : LEFT_OUT),
    maker: () => (isAccess(callee) ? makerOf(analysis, callee.expression) : undefined),
    comparesLengths: () => comparesLengths(unitAround(call)),
  };
}

const uniform = (isOpen: boolean): Argument => ({
  mayBeAbsent: () => true,
  mayBeUndefined: () => true,
  mayBePresent: () => isOpen,
  isFunction: () => false,
  mayBeText: () => isOpen,
  mayBeNamed: () => false,
  constant: () => undefined,
  option: () => uniform(isOpen),
  texts: (unknown) => (isOpen ? [unknown] : []),
  mayHold: () => false,
  isUntyped: () => isOpen,
  isSpeltOut: () => false,
  isResultOf: () => false,
});

const LEFT_OUT = uniform(false);
const ANYTHING = uniform(true);

function ofNode(analysis: Analysis, node: ts.Expression): Argument {
  const constants = analysis.get(Constants);
  const typed = ofTypes(analysis, () => [analysis.get(Types).of(node)]);
  return {
    ...typed,
    isFunction: () => ts.isFunctionLike(unwrap(node)) || typed.isFunction(),
    constant: () => constants.valueOf(node) ?? typed.constant(),
    option: (name) => optionIn(analysis, node, name) ?? typed.option(name),
    texts: (unknown) => {
      const source = constants.sourceOf(node);
      if (ts.isStringLiteralLike(source)) return [source.text];
      if (ts.isRegularExpressionLiteral(source)) return [];
      if (ts.isArrayLiteralExpression(source) && source.elements.length > 0)
        return source.elements.flatMap((element) => ofNode(analysis, element).texts(unknown));
      const setting = ts.isPropertyAccessExpression(source) && optionIn(analysis, source.expression, source.name.text);
      const texts = typed.texts(unknown);
      if (!texts.includes(unknown)) return texts;
      const sample = (setting ? setting.constant() : undefined) ?? constants.sampleOf(node, unknown);
      return typeof sample === "string" ? [sample] : texts;
    },
    isSpeltOut: () => true,
    isResultOf: (name) => {
      const source = constants.sourceOf(node);
      return ts.isCallExpression(source) && name.test(calledName(source) ?? "");
    },
  };
}

/** What a literal gives an option, unless a spread may replace it. */
function optionIn(analysis: Analysis, options: ts.Expression, name: string): Argument | undefined {
  const source = analysis.get(Constants).sourceOf(options);
  const last = ts.isObjectLiteralExpression(source)
    ? source.properties.findLast((member) => ts.isSpreadAssignment(member) || memberKey(member.name) === name)
    : undefined;
  if (last && ts.isShorthandPropertyAssignment(last)) return ofNode(analysis, last.name);
  return last && ts.isPropertyAssignment(last) ? ofNode(analysis, last.initializer) : undefined;
}

/** Types cost time, so they are only asked for when a question needs them. `undefined` stands for no value. */
function ofTypes(analysis: Analysis, candidates: () => readonly (ts.Type | undefined)[]): Argument {
  const types = analysis.get(Types);
  const members = (): readonly ts.Type[] => candidates().flatMap((type) => types.alternatives(type));
  return {
    mayBeAbsent: () => candidates().includes(undefined) || members().some(({ flags }) => flags & ABSENT),
    mayBeUndefined: () =>
      candidates().includes(undefined) || members().some(({ flags }) => flags & ts.TypeFlags.VoidLike),
    mayBePresent: () => members().some(({ flags }) => !(flags & ABSENT)),
    isFunction: () => members().some((type) => types.callSignatures(type).length > 0),
    mayBeText: () => members().some((type) => type.flags & TEXT || type.isIntersection()),
    mayBeNamed: (name) => members().some((type) => name.test(type.getSymbol()?.name ?? "")),
    constant: () => {
      const [only, ...others] = members();
      return others.length === 0 && (only?.isStringLiteral() || only?.isNumberLiteral()) ? only.value : undefined;
    },
    option: (name) =>
      ofTypes(analysis, () =>
        members().map((type) => {
          const property = types.property(type, name);
          return property && types.ofSymbol(property);
        }),
      ),
    texts: (unknown) =>
      members()
        .flatMap((type) =>
          types.isPrimitive(type) || type.flags & OPEN ? type : types.alternatives(types.elementOf(type)),
        )
        // A branded text has been checked.
        .flatMap((type) => (type.isStringLiteral() ? type.value : type.flags & TEXT ? unknown : [])),
    mayHold: (kind) => mayHold(types, members(), kind),
    isUntyped: () => members().some(({ flags }) => flags & OPEN),
    isSpeltOut: () => false,
    isResultOf: () => false,
  };
}

function makerOf(analysis: Analysis, receiver: ts.Expression): Maker | undefined {
  const source = analysis.get(Constants).sourceOf(receiver);
  const field = ts.isPropertyAccessExpression(source) && analysis.get(Types).symbolAt(source.name)?.valueDeclaration;
  const made = field ? initializerOf(field) : source;
  if (!made || !ts.isNewExpression(made)) return undefined;
  return {
    ...shapeOf(analysis, made, made.arguments ?? []),
    className: nameText(lastName(made.expression)),
    isInSameFunction: !field && unitAround(made) === unitAround(receiver),
  };
}

function comparesLengths(unit: ts.Node): boolean {
  let isFound = false;
  walk(unit, (node) => {
    const isLength = ts.isPropertyAccessExpression(node) && /^(length|byteLength)$/.test(node.name.text);
    isFound ||= isLength && ts.isBinaryExpression(node.parent);
    return !isFound;
  });
  return isFound;
}

function takesOnlyFirst({ parent }: ts.Node): boolean {
  if (ts.isElementAccessExpression(parent)) return true;
  return ts.isVariableDeclaration(parent) && ts.isArrayBindingPattern(parent.name) && parent.name.elements.length === 1;
}

function startsAtResultOf(analysis: Analysis, chain: ts.Expression, methods: readonly string[]): boolean {
  let root = unwrap(chain);
  while (ts.isPropertyAccessExpression(root) || ts.isCallExpression(root)) root = unwrap(root.expression);
  const declaration = ts.isIdentifier(root) ? analysis.get(Types).symbolAt(root)?.valueDeclaration : undefined;
  if (!declaration) return false;
  const maker = ts.isParameter(declaration) ? declaration.parent.parent : initializerOf(declaration);
  const callee = maker && ts.isCallExpression(maker) ? maker.expression : undefined;
  return callee !== undefined && ts.isPropertyAccessExpression(callee) && methods.includes(callee.name.text);
}
