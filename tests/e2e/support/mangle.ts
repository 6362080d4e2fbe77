import ts from "typescript";

/** Gives a function that draws a whole number below its argument. */
export function randomFrom(seed) {
  let state = (seed % 2_147_483_646) + 1;
  return (limit) => {
    state = (state * 48_271) % 2_147_483_647;
    return state % limit;
  };
}

const STAND_INS = [
  "missing",
  "this",
  "super.x",
  "undefined",
  "[]",
  "({})",
  "[, ...x]",
  "(0 as any)",
  "arguments",
  "new.target",
  "import('x')",
  "yield",
  "await x",
  "class {}",
  "async function* () {}",
  "x`${y}`",
];

const CLOSERS = { "{": "}", "(": ")", "[": "]" };

function nodesOf(text) {
  const nodes = [];
  const visit = (node) => void (nodes.push(node), node.forEachChild(visit));
  ts.createSourceFile("file.ts", text, ts.ScriptTarget.Latest, true).forEachChild(visit);
  return nodes;
}

/** What an editor that closes brackets holds when the rest is not typed yet. */
function cutAfter(text, node) {
  let closers = "";
  for (let outer = node.parent; outer; outer = outer.parent) {
    const last = text[outer.end - 1];
    const ownsLast = outer.getChildren().at(-1)?.getText() === last;
    if (outer.end > node.end && ownsLast && Object.values(CLOSERS).includes(last)) closers += last;
  }
  return text.slice(0, node.end) + closers;
}

/** One piece of damage, at a random node. */
export function mangle(text, random) {
  const nodes = nodesOf(text);
  const pick = (list) => list[random(list.length)];
  const node = pick(nodes);
  const replacedBy = (other) => text.slice(0, node.getStart()) + other + text.slice(node.end);
  const ofSameKind = () => pick(nodes.filter(({ kind }) => kind === node.kind));
  const kinds = [
    () => replacedBy(""),
    () => replacedBy(node.getText().slice(0, random(node.getWidth() + 1))),
    () => replacedBy(ofSameKind().getText()),
    () => replacedBy(pick(nodes).getText()),
    () => replacedBy(pick(STAND_INS)),
    () => replacedBy(node.getText().repeat(2)),
    () => replacedBy(pick(node.getChildren())?.getText() ?? ""),
    () => (random(3) === 0 ? cutAfter(text, node) : replacedBy("")),
  ];
  return pick(kinds)();
}
