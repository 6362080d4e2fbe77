import type { VerdictName } from "../model.js";

const CODES = { bold: 1, dim: 2, impure: 31, pure: 32, unknown: 33 } as const;

export type Paint = (style: "bold" | "dim" | VerdictName, text: string) => string;

export function painter(hasColour: boolean): Paint {
  return (style, text) => (hasColour ? `\x1b[${CODES[style]}m${text}\x1b[0m` : text);
}

/** Control characters in source text or a file name would be obeyed by the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (character) => (character === "\t" ? " " : "\ufffd"));
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
