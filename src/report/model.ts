// What `--format json` prints, and what the other formats are made from. It imports nothing, so the page can share it.

export type VerdictName = "pure" | "impure" | "unknown";

export type Counts = Readonly<Record<VerdictName, number>>;

export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** An expression in a function. */
export interface Site extends Place {
  readonly function: string;
  /** The expression, shortened. */
  readonly code: string;
  /** The line that it stands on. */
  readonly text: string;
}

/** Chains share their ends, so that a report grows with the code and not with the square of its depth. */
export interface Step extends Site {
  /** An index into `steps`. */
  readonly next?: number;
}

export interface Finding {
  /** An effect, `unknown` or `throws`. */
  readonly kind: string;
  /** The parameter or variable that is changed or read. */
  readonly subject?: string;
  /** A mutation that `@mutates` owns up to. */
  readonly declared?: true;
  /** The limit of the analysis that was reached. */
  readonly limit?: string;
  /** An index into `steps`: the expression in the function's own text. */
  readonly step: number;
}

export interface FunctionReport extends Place {
  readonly name: string;
  readonly endLine: number;
  readonly verdict: VerdictName;
  /** Pure on the word of `@assumePure`. */
  readonly assumed?: true;
  readonly effects: readonly string[];
  readonly mutates: readonly string[];
  readonly throws: boolean;
  readonly findings: readonly Finding[];
}

export interface Folder extends Counts {
  readonly path: string;
}

/** The first line of a function at which an effect begins. */
export interface EffectOrigin extends Site {
  readonly effect: string;
  /** On how many more of that function's lines it begins. */
  readonly otherLines: number;
  /** How many functions have the effect from these lines. */
  readonly functions: number;
}

export type Specifier =
  | { readonly from: "lib"; readonly name: string }
  | { readonly from: "package"; readonly package: string; readonly name: string }
  | { readonly from: "file"; readonly path: string; readonly name: string };

export interface Unresolved {
  readonly name: string;
  readonly reason: "no-source" | "untraced" | "replaced" | "limit";
  /** What to do about it, in words. */
  readonly advice: string;
  /** The entry for `pureFunctions` or `impureFunctions` that resolves it. */
  readonly setting?: Specifier;
  /** How many unknown functions depend on it, and how many of those on nothing else that is unknown. */
  readonly functions: number;
  readonly only: number;
  readonly sites: readonly Site[];
}

export interface Report {
  readonly version: 1;
  readonly files: number;
  readonly ignoredFiles: number;
  readonly totals: Counts;
  readonly folders: readonly Folder[];
  readonly effects: readonly EffectOrigin[];
  readonly unresolved: readonly Unresolved[];
  readonly functions: readonly FunctionReport[];
  readonly steps: readonly Step[];
}
