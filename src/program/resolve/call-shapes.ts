// Answers the questions that the entries of the knowledge tables ask of a call.
import ts from "#typescript";
import type { Argument, CallShape } from "../../knowledge/conditions.js";
import type { Analysis } from "../analysis.js";
import { memberKey } from "../syntax/keys.js";
import { initializerOf, unwrap } from "../syntax/nodes.js";
import { Constants } from "./constants.js";
import { Types } from "./types.js";

const OPEN = ts.TypeFlags.Any | ts.TypeFlags.Unknown;
const ABSENT = ts.TypeFlags.VoidLike | ts.TypeFlags.Null;

/** `given` differs from the call's own arguments where it goes through `call`. */
export function shapeOf(
  analysis: Analysis,
  call: ts.CallExpression | ts.NewExpression,
  given: readonly ts.Expression[],
): CallShape {
  const spreadAt = given.findIndex(ts.isSpreadElement);
  const at = (index: number): Argument =>
    spreadAt >= 0 && index >= spreadAt ? ANYTHING : index < given.length ? ofNode(analysis, given[index]) : LEFT_OUT;
  return {
    arguments: given.map((node) => ofNode(analysis, node)),
    argument: at,
    takesOnlyFirst: () => takesOnlyFirst(call),
    startsAtResultOf: (methods) => startsAtResultOf(analysis, call.expression, methods),
  };
}

const uniform = (isOpen: boolean): Argument => ({
  mayBeAbsent: () => true,
  mayBePresent: () => isOpen,
  isFunction: () => false,
  mayBeText: () => isOpen,
  mayBeNamed: () => false,
  constant: () => undefined,
  option: () => uniform(isOpen),
});

const LEFT_OUT = uniform(false);
const ANYTHING = uniform(true);

function ofNode(analysis: Analysis, node: ts.Expression): Argument {
  const inner = unwrap(node);
  const typed = ofTypes(analysis, () => [analysis.get(Types).of(node)]);
  return {
    ...typed,
    isFunction: () => ts.isFunctionLike(inner) || typed.isFunction(),
    constant: () => analysis.get(Constants).valueOf(node) ?? typed.constant(),
    option: (name) => {
      const last = ts.isObjectLiteralExpression(inner)
        ? inner.properties.findLast((member) => ts.isSpreadAssignment(member) || memberKey(member.name) === name)
        : undefined;
      return last && ts.isPropertyAssignment(last) ? ofNode(analysis, last.initializer) : typed.option(name);
    },
  };
}

/** Types cost time, so they are only asked for when a question needs them. `undefined` stands for no value. */
function ofTypes(analysis: Analysis, candidates: () => readonly (ts.Type | undefined)[]): Argument {
  const types = analysis.get(Types);
  const members = (): readonly ts.Type[] => candidates().flatMap((type) => types.alternatives(type));
  return {
    mayBeAbsent: () => candidates().includes(undefined) || members().some(({ flags }) => flags & ABSENT),
    mayBePresent: () => members().some(({ flags }) => !(flags & ABSENT)),
    isFunction: () => members().some((type) => types.callSignatures(type).length > 0),
    mayBeText: () => members().some((type) => type.flags & (ts.TypeFlags.StringLike | OPEN) || type.isIntersection()),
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
  };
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
