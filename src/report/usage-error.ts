/** A fault in what the command was given. It is told without a stack, and the exit status is 2. */
export class UsageError extends Error {}

/** Errors from elsewhere may run to many lines. */
export function firstLine(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).trim().split("\n")[0];
}
