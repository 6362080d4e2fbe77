import ts from "#typescript";
import type { Write } from "../../effects/queries/index.js";
import type { Analysis } from "../../program/analysis.js";
import { KnownFunctions } from "../../program/resolve/known-functions.js";
import { Types } from "../../program/resolve/types.js";
import { isPrimitiveLiteral } from "../../program/syntax/annotations.js";
import { memberKey } from "../../program/syntax/keys.js";
import { initializerOf, unwrap } from "../../program/syntax/nodes.js";
import { accessIn } from "../../program/syntax/writes.js";

/** The part of a write that stands for what is changed: the holder of a property, a receiver or an argument. */
export function changedObjectIn(analysis: Analysis, { node, callee }: Write): ts.Expression | undefined {
  const holder = accessIn(node)?.expression;
  if (!ts.isCallOrNewExpression(node)) return holder && unwrap(holder);
  const isMethod = callee
    ? callee.path.index === undefined
    : (analysis.get(KnownFunctions).entryAt(node)?.model.includes("this") ?? holder !== undefined);
  const types = analysis.get(Types);
  // A model does not tell which argument it changes, but a flag before the target is not the one.
  const target = callee
    ? node.arguments?.at(callee.path.index ?? 0)
    : node.arguments?.find((each) => !isPrimitiveLiteral(each));
  const argument = isMethod ? undefined : target;
  // In `items.forEach(mark)`, the callee gets its argument from the receiver.
  const changed = argument && types.callSignatures(types.of(argument)).length === 0 ? argument : holder;
  return changed && memberOf(unwrap(changed), callee?.path.steps[0]);
}

/** Of named arguments, the one that the callee's path goes through. */
function memberOf(argument: ts.Expression, key: string | undefined): ts.Expression {
  const member =
    ts.isObjectLiteralExpression(argument) && argument.properties.find(({ name }) => name && memberKey(name) === key);
  return (member && initializerOf(member)) || argument;
}
