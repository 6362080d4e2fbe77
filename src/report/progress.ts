export interface Stream {
  readonly isTTY?: boolean;
  readonly columns?: number;
  write(text: string): unknown;
}

const ERASE_LINE = "\r\x1b[K";
const MILLISECONDS_BETWEEN_UPDATES = 100;

/** One line on a terminal that says how far the run has come. Anywhere else it says nothing. */
export class Progress {
  #shownAt: number | undefined = undefined;

  constructor(private readonly terminal: Stream | undefined) {}

  announce(text: string): void {
    if (!this.terminal) return;
    this.#shownAt = Date.now();
    // A line that wraps could not be erased.
    this.terminal.write(ERASE_LINE + text.slice(0, (this.terminal.columns || 80) - 1));
  }

  /** For news that may be skipped when it comes fast. */
  update(text: string): void {
    if (Date.now() - (this.#shownAt ?? 0) >= MILLISECONDS_BETWEEN_UPDATES) this.announce(text);
  }

  clear(): void {
    if (this.#shownAt !== undefined) this.terminal?.write(ERASE_LINE);
    this.#shownAt = undefined;
  }
}
