// What reading a dependency gives. The reader needs the whole engine, so the engine knows it only by these types.
import type ts from "#typescript";
import type { Model } from "../knowledge/library.js";

/** What an analysis is asked about: changes to data, exceptions and idle calls, or all that a function does. */
export type Purpose = "changes" | "faults" | "verdicts";

export type Effort = "glance" | "full";

export interface Package {
  readonly name: string;
  /** Not so a sibling in the workspace, whose authors are the project's own. */
  readonly isInstalled: boolean;
}

/** A function that a declaration file describes: a declaration, and the members that lead on from its value. */
export interface PackageFunction {
  readonly declaration: ts.Node;
  readonly keys: readonly string[];
  readonly isNew: boolean;
  readonly of: Package;
  /** Absent where the function is handed on, or its arguments are spread. */
  readonly given: readonly Argument[] | undefined;
  /** Once it has been read. */
  readonly thrown?: Thrown;
}

/** For each exception that counts, the names of its class and of those that it extends. */
export type Thrown = readonly (readonly string[])[];

/** A flag, text or bytes that the call does not spell out, or anything else. */
export type Argument = boolean | "raw" | "other";

/** It holds no syntax tree, so that keeping it costs little. */
export interface Reading {
  /** All that the function is known to do. */
  readonly model?: Model;
  /** Why it may do more. */
  readonly doubt?: string;
  readonly thrown?: Thrown;
}

export interface PackageReader {
  read(fn: PackageFunction, effort: Effort): Reading;
}
