// What an entry may ask of a call, where the types of the arguments decide what a function does.

/** An argument, or a property of one. One that is left out is absent and nothing else. */
export interface Argument {
  /** `null` counts for the first of these and not for the second. */
  mayBeAbsent(): boolean;
  mayBeUndefined(): boolean;
  mayBePresent(): boolean;
  isFunction(): boolean;
  mayBeText(): boolean;
  /** Whether it may be an instance of a class or an interface of such a name. */
  mayBeNamed(name: RegExp): boolean;
  /** Its value, where a literal, a constant or a literal type gives that. */
  constant(): string | number | boolean | undefined;
  option(name: string): Argument;
  /** The texts that it may be, or hold as an array. `unknown` stands for each part of one that is not known. */
  texts(unknown: string): readonly string[];
  /** Whether it is such a value, or may have one in its arrays and the program's own types. Methods do not count. */
  mayHold(kind: "bigint" | "function"): boolean;
  isUntyped(): boolean;
  /** Whether there is an expression for it, and not only a type. */
  isSpeltOut(): boolean;
  /** Whether it is what a function or method of such a name returned, directly or through constants. */
  isResultOf(name: RegExp): boolean;
}

export interface CallShape {
  readonly arguments: readonly Argument[];
  argument(index: number): Argument;
  /** Only the first of a pair is taken from the result, as in `const [x] = …`. */
  takesOnlyFirst(): boolean;
  /** The chain of calls starts at a variable that one of the methods returned, or handed to its callback. */
  startsAtResultOf(methods: readonly string[]): boolean;
  /** The same of the first argument. */
  takesResultOf(methods: readonly string[]): boolean;
  /** The object whose method is called. */
  receiver(): Argument;
  /** The `new` that made the receiver, on the spot or for a constant or a field. */
  maker(): Maker | undefined;
  /** The function around the call compares a `length` or a `byteLength` with something. */
  comparesLengths(): boolean;
}

export interface Maker extends CallShape {
  readonly className: string | undefined;
  readonly isInSameFunction: boolean;
}

export type Condition = (call: CallShape) => boolean;

export const withCallback: Condition = (call) => call.arguments.some((argument) => argument.isFunction());

export const withoutCallback: Condition = (call) => !withCallback(call);

export const withoutText: Condition = (call) => !call.arguments.some((argument) => argument.mayBeText());

/** It is left out, or may be `undefined` or `null`. */
export const mayLack =
  (index: number): Condition =>
  (call) =>
    call.argument(index).mayBeAbsent();

export const mayBeNamed =
  (index: number, name: RegExp): Condition =>
  (call) =>
    call.argument(index).mayBeNamed(name);

/** The options in that place may have one of the names, set to something other than `false`. */
export const withOption =
  (index: number, ...names: readonly string[]): Condition =>
  (call) =>
    names
      .map((name) => call.argument(index).option(name))
      .some((option) => option.mayBePresent() && option.constant() !== false);
