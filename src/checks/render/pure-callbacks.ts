// The functions that a framework is given and runs at will.
import ts from "#typescript";
import type { PureRole } from "../../knowledge/library.js";
import { Service, type Analysis } from "../../program/analysis.js";
import { Memory, type AnswerKind } from "../../program/edits/memory.js";
import { KnownFunctions, namesWith } from "../../program/resolve/known-functions.js";
import { indexOf } from "../../program/syntax/file-index.js";
import { memberKey } from "../../program/syntax/keys.js";
import { findAll, initializerOf, unwrap } from "../../program/syntax/nodes.js";
import { remember } from "../../support/memo.js";

/** A setter and a typed selector hook go by names of the program's choosing, so that only their types tell. */
const NAMED_FREELY = /^_?set([A-Z]|$)|^use\w*Selector$/;

export interface PureCallback {
  readonly role: PureRole;
  /** A function, or an expression that may name one. */
  readonly callback: ts.Node;
}

const PASSED: AnswerKind<readonly PureCallback[]> = {};

export class PureCallbacks extends Service {
  readonly #byFile = new Map<ts.SourceFile, readonly PureCallback[]>();

  in(file: ts.SourceFile): readonly PureCallback[] {
    return remember(this.#byFile, file, () => pureCallbacksIn(this.analysis, file));
  }
}

function pureCallbacksIn(analysis: Analysis, file: ts.SourceFile): PureCallback[] {
  const { calls } = indexOf(file);
  const setters = (calls.get("useState") ?? []).map(({ parent }) =>
    findAll([parent], ts.isBindingElement).at(1)?.getText(),
  );
  const mayTakeOne = (name: string): boolean =>
    NAMED_FREELY.test(name) || namesWith("mustBePure").has(name) || setters.includes(name);
  const names = [...calls.keys()].filter(mayTakeOne);
  return names
    .flatMap((name) => calls.get(name) ?? [])
    .filter(ts.isCallExpression)
    .filter((call) => call.arguments.length > 0)
    .flatMap((call) => analysis.get(Memory).remember(PASSED, call, () => callbacksAt(analysis, call)));
}

function callbacksAt(analysis: Analysis, call: ts.CallExpression): PureCallback[] {
  return Object.entries(analysis.get(KnownFunctions).entryBehind(call)?.mustBePure ?? {}).flatMap(([role, list]) =>
    list
      .split(" ")
      .flatMap((place) => argumentsAt(call, place))
      .map((callback) => ({ role: role as PureRole, callback })),
  );
}

function argumentsAt(call: ts.CallExpression, place: string): ts.Node[] {
  const [position, ...keys] = place.split(".");
  return keys.reduce((nodes, key) => nodes.flatMap((node) => partsAt(node, key)), itemsAt(call.arguments, position));
}

function partsAt(node: ts.Node, key: string): ts.Node[] {
  if (ts.isObjectLiteralExpression(node)) {
    const members = node.properties.filter(({ name }) => key === "*" || memberKey(name) === key);
    return members.map((member) => unwrap(initializerOf(member) ?? (member as ts.Node as ts.Expression)));
  }
  return ts.isArrayLiteralExpression(node) ? itemsAt(node.elements, key) : [];
}

function itemsAt(list: readonly ts.Expression[], key: string): ts.Node[] {
  return list.filter((_, index) => key === "*" || key === String(index)).map(unwrap);
}
