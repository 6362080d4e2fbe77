// The edits that the benchmark makes. Each gives a file's text after the edit of that number, counted from 1.
import ts from "typescript";

export const EDITS = 5;

/** For each function with a block for its body, the place after the brace. A constructor may have to start with `super`. */
export function bodyStarts(filePath, text) {
  const starts = [];
  const visit = (node) => {
    const body = ts.isFunctionLike(node) && !ts.isConstructorDeclaration(node) ? node.body : undefined;
    if (body && ts.isBlock(body)) starts.push(body.statements.pos);
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile(filePath, text, ts.ScriptTarget.Latest));
  return starts.toSorted((a, b) => a - b);
}

export const EDIT_KINDS = {
  layout: (filePath, text, edit) => " ".repeat(edit) + text,

  /** Earlier edits stay, so that each changes one function. They go from the end, where they move no later one. */
  body: (filePath, text, edit) => {
    const starts = bodyStarts(filePath, text);
    let edited = text;
    for (let each = 1; each <= edit; each++) {
      const start = starts[Math.floor((starts.length * (EDITS - each + 0.5)) / EDITS)];
      edited = `${edited.slice(0, start)} void ${each};${edited.slice(start)}`;
    }
    return edited;
  },
};
