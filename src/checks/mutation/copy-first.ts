import ts from "#typescript";
import type { TextEdit } from "../text-edit.js";
import type { CopyingTwin } from "./copying-twin.js";

/** `xs.toSorted()`, or `[...xs].sort()` where the twin is not to be had. */
export function copyFirst({ method, name }: CopyingTwin): TextEdit {
  const { expression: receiver } = method;
  if (name !== undefined) return { range: [method.name.getStart(), method.name.end], text: name };
  // A spread would lose the `undefined` of an optional chain, and join the line before where semicolons are left out.
  const opensStatement = ts.findAncestor(method, ts.isStatement)?.getStart() === receiver.getStart();
  if (ts.isOptionalChain(method) || opensStatement) {
    return { range: [method.name.getStart(), method.name.getStart()], text: "slice()." };
  }
  return { range: [receiver.getStart(), receiver.end], text: `[...${receiver.getText()}]` };
}
