/** Replaces a range of a file's text, given in TypeScript's positions. */
export interface TextEdit {
  readonly range: readonly [start: number, end: number];
  readonly text: string;
}
