// Compares what a model says of a function with what the function does when it is called.
import { inspect } from "node:util";
import ts from "typescript";

const INTRINSICS = new Set(
  "io log time random fail mutate array fresh draftOf unknown deep each flat iterator text".split(" "),
);

const descendants = (node) => [node, ...node.getChildren().flatMap(descendants)];

function rootOf(node) {
  if (ts.isCallExpression(node)) return rootOf(node.arguments[0]);
  return ts.isElementAccessExpression(node) || ts.isPropertyAccessExpression(node) ? rootOf(node.expression) : node;
}

function changedBy(node) {
  if (ts.isCallExpression(node) && node.expression.getText() === "mutate") return [node.arguments[0]];
  const isAssignment = ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken;
  return isAssignment && !ts.isIdentifier(node.left) ? [node.left] : [];
}

const claims = new Map();

/** `changes` holds "this" and the places of arguments. */
export function claimsOf({ model }) {
  if (claims.has(model)) return claims.get(model);
  const file = ts.createSourceFile("model.js", `(${model})`, ts.ScriptTarget.Latest, true);
  const fn = file.statements[0].expression.expression;
  const parameters = fn.parameters.map(({ name }) => name.getText());
  const nodes = descendants(fn.body);
  const placeOf = (name) => (name === "this" ? "this" : parameters.indexOf(name));
  const claim = {
    changes: nodes
      .flatMap(changedBy)
      .map((target) => placeOf(rootOf(target).getText()))
      .filter((place) => place !== -1),
    callsBack: nodes.some((node) => ts.isCallLikeExpression(node) && !INTRINSICS.has(node.expression?.getText())),
    mayShare: nodes.some((node) => ["this", "unknown", ...parameters].includes(node.getText())),
    touchesWorld: /\b(io|later|async)\b/.test(model),
  };
  claims.set(model, claim);
  return claim;
}

const snapshot = (value) =>
  typeof value !== "object" || value === null
    ? ""
    : inspect(value, { depth: 5, showHidden: true }) + Object.isExtensible(value) + value.lastIndex;

function objectsIn(value, found = new Set()) {
  if (typeof value !== "object" || value === null || found.has(value)) return found;
  found.add(value);
  for (const part of Object.values(value)) objectsIn(part, found);
  return found;
}

export const tuples = (pool, length) =>
  length === 0 ? [[]] : tuples(pool, length - 1).flatMap((start) => pool.map((make) => [...start, make]));

/** Stands in a pool of arguments for a function that notes whether it was called. */
export const CALLBACK = () => {};

/** Calls `fn` with every list of `counts` arguments that `pool` makes, and yields what each call that returned did. */
export function* probe(fn, makeReceiver, pool, counts) {
  for (const makers of counts.flatMap((count) => tuples(pool, count))) {
    let calledBack = false;
    const callback = () => ((calledBack = true), -1);
    const args = makers.map((make) => (make === CALLBACK ? callback : make()));
    const receiver = makeReceiver();
    const watched = [["this", receiver], ...args.entries()];
    const before = watched.map(([, value]) => snapshot(value));
    let result;
    try {
      result = fn.apply(receiver, args);
    } catch {
      continue;
    }
    if (result instanceof Promise) result.catch(() => {});
    const given = objectsIn(args);
    yield {
      args,
      result,
      calledBack,
      changed: watched.filter(([, value], index) => snapshot(value) !== before[index]).map(([place]) => place),
      shares: [...objectsIn(result)].some((part) => given.has(part)),
    };
  }
}

export const sorted = (places) => [...new Set(places)].sort();
