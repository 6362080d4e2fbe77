import ts from "#typescript";
import { encloses, findAll } from "../../../program/syntax/nodes.js";
import { siblingsOf, statementAfter } from "../../../program/syntax/statements.js";

export interface Edit extends ts.TextRange {
  readonly text: string;
}

export function spanOf(node: ts.Node): ts.TextRange {
  return { pos: node.getStart(), end: node.end };
}

/** Copies code in the style of its file, and keeps count of the comments that it has not copied. */
export class Printer {
  readonly text: string;
  readonly newline: string;
  /** The comments that had to leave their place. */
  readonly hoisted: ts.TextRange[] = [];
  readonly #comments: Set<ts.TextRange>;
  readonly #substitutes = new Map<ts.Node, string>();

  constructor(file: ts.SourceFile, comments: readonly ts.TextRange[]) {
    this.text = file.text;
    this.newline = /\r?\n/.exec(file.text)?.[0] ?? "\n";
    this.#comments = new Set(comments);
  }

  lineStart(position: number): number {
    return position === 0 ? 0 : this.text.lastIndexOf("\n", position - 1) + 1;
  }

  /** The indentation of the line on which a node starts. */
  indentOf(node: ts.Node): string {
    const start = node.getStart();
    return /^[ \t]*/.exec(this.text.slice(this.lineStart(start), start))?.[0] ?? "";
  }

  /** One level of indentation, as the code in or around a node has it. */
  levelAt(node: ts.Node): string {
    for (let inner = findAll([node], ts.isStatement).at(-1) ?? node; inner.parent; inner = inner.parent) {
      const [own, outer] = [this.indentOf(inner), this.indentOf(inner.parent)];
      if (own.length > outer.length && own.startsWith(outer)) return own.slice(outer.length);
    }
    return /^\t/m.test(this.text) ? "\t" : "  ";
  }

  substitute(node: ts.Node, text: string): void {
    this.#substitutes.set(
      node,
      ts.isShorthandPropertyAssignment(node.parent) && text !== node.getText() ? `${node.getText()}: ${text}` : text,
    );
  }

  /** A node's text, moved to a line that has `indent`. */
  copy(node: ts.Node, indent = this.indentOf(node)): string {
    return this.copyRange(spanOf(node), this.#reindenting(node, indent));
  }

  copyRange(range: ts.TextRange, extra: readonly Edit[] = []): string {
    const substitutions = [...this.#substitutes].map(([node, text]) => ({ ...spanOf(node), text }));
    const edits = [...substitutions, ...extra]
      .filter((edit) => encloses(range, edit))
      .sort((a, b) => a.pos - b.pos || b.end - a.end);
    let [result, position] = ["", range.pos];
    for (const edit of [...edits, { pos: range.end, end: range.end, text: "" }]) {
      if (edit.pos < position) continue;
      this.takeComments({ pos: position, end: edit.pos });
      result += this.text.slice(position, edit.pos) + edit.text;
      position = edit.end;
    }
    return result;
  }

  #reindenting(node: ts.Node, indent: string): Edit[] {
    const { pos, end } = spanOf(node);
    const old = this.indentOf(node);
    const isText = (part: ts.Node): part is ts.Node => ts.isStringLiteral(part) || ts.isTemplateLiteralToken(part);
    const verbatim = [...findAll([node], isText).map(spanOf), ...this.#comments];
    return [...this.text.slice(pos, end).matchAll(/\n(?!\r?\n)/g)]
      .map(({ index }) => pos + index + 1)
      .filter(
        (start) =>
          this.text.startsWith(old, start) && !verbatim.some((range) => range.pos < start && start < range.end),
      )
      .map((start) => ({ pos: start, end: start + old.length, text: indent }));
  }

  /** The comments in a range that no copy holds yet. From now on they count as copied. */
  takeComments(range: ts.TextRange): string[] {
    const taken = [...this.#comments].filter((comment) => encloses(range, comment));
    for (const comment of taken) this.#comments.delete(comment);
    return taken.map(({ pos, end }) => this.text.slice(pos, end));
  }

  /** Takes them to put them above the new code. */
  hoistComments(range: ts.TextRange): string[] {
    this.hoisted.push(...[...this.#comments].filter((comment) => encloses(range, comment)));
    return this.takeComments(range);
  }

  /** Takes the comments between a node and the end of its line. */
  takeTrailingComments({ end }: ts.Node): string[] {
    return (ts.getTrailingCommentRanges(this.text, end) ?? []).flatMap((range) => this.takeComments(range));
  }

  /** The edit that takes a statement out, with its line where it has one to itself. */
  removal(statement: ts.Statement, start = statement.getStart(), end = statement.end): Edit {
    // Without semicolons, the one that opens the next line belongs to this statement, and the next needs it.
    const opensNext = /\n[ \t]*;$/.test(statement.getText());
    const previous = siblingsOf(statement).findLast((other) => other.end <= statement.pos);
    const isSeparator =
      previous && !previous.getText().endsWith(";") && /^[([`+\-/<]/.test(statementAfter(statement)?.getText() ?? "");
    if (opensNext || isSeparator) return { pos: start, end, text: ";" };
    const lineStart = this.lineStart(start);
    const rest = /^[ \t]*(\r?\n)?/.exec(this.text.slice(end));
    const isAlone = this.text.slice(lineStart, start).trim() === "" && rest?.[1] !== undefined;
    if (isAlone) return { pos: lineStart, end: end + rest[0].length, text: "" };
    return { pos: start, end: end + (rest?.[0].replace(/\r?\n/, "").length ?? 0), text: "" };
  }
}
