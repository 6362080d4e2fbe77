import ts from "#typescript";
import { commentHost } from "../../program/syntax/tags.js";
import type { Unit } from "../../program/syntax/units.js";
import type { TextEdit } from "../text-edit.js";

/** Adds a tag to a function's JSDoc comment, or gives it one. A class with no constructor has no place for it. */
export function addTag(unit: Unit, tag: string): TextEdit {
  const host = commentHost(unit);
  const { text } = host.getSourceFile();
  const start = host.getStart();
  const lineBreak = text.includes("\r\n") ? "\r\n" : "\n";
  const before = text.slice(text.lastIndexOf("\n", start - 1) + 1, start);
  const indent = /^[ \t]*/.exec(before)?.[0] ?? "";
  const comment = ts.getLeadingCommentRanges(text, host.pos)?.findLast(({ pos }) => text.startsWith("/**", pos));
  if (!comment) return { range: [start, start], text: `/** ${tag} */${before === indent ? lineBreak + indent : " "}` };
  const body = text.slice(comment.pos + "/**".length, comment.end - "*/".length).trimEnd();
  const lines = body.includes("\n") ? body : `${lineBreak}${indent} *${body}`;
  return {
    range: [comment.pos, comment.end],
    text: `/**${lines}${lineBreak}${indent} * ${tag}${lineBreak}${indent} */`,
  };
}
