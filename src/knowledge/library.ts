import type { Condition } from "./conditions.js";

/**
 * What a function with no source does is written as a *model*: a JavaScript function expression that has the same
 * effects and the same flow of data, and nothing else. The analysis summarizes a model as it does any function.
 *
 * Primitives need no modelling: write `0`, or return nothing. `a || b` is "either". In `x[i]`, `i` is any element;
 * in `x[key]`, `key` is any property. A `Map` holds `[key, value]` pairs. Assignments mutate and store, `try` catches,
 * `async` gives a promise that a throw rejects, `function*` gives an iterator that `break` closes, and a returned
 * arrow is a closure. A parameter that the model calls is called only where the argument's type is callable.
 * Models call no method but `f.call(self, …)`, and use no global but these:
 *
 * | Call                                  | Meaning                                                                  |
 * | ------------------------------------- | ------------------------------------------------------------------------ |
 * | `io()`, `log()`, `time()`, `random()` | has that effect, and gives a new object                                  |
 * | `fail()`                              | throws on ordinary bad data, and otherwise goes on                       |
 * | `state()`, `state(0)`                 | reads, or writes, state that a package keeps for its callers             |
 * | `busy()`                              | does what no verdict counts, but what a call may be made for             |
 * | `mutate(x)`                           | changes `x` without storing an object in it                              |
 * | `array(x)`                            | a new, true `Array` of `x`; write `[x]` for any other container or tuple |
 * | `fresh()`                             | a new object that shares nothing, at any depth                           |
 * | `draftOf(x)`                          | the same, but for the dates and class instances in `x`, which it shares  |
 * | `unknown()`                           | a value that may be anything: changing or calling it is unknown          |
 * | `borrowed(owner, name)`               | an unknown value that `name` only lends; `$` in it is the called name    |
 * | `borrowed(owner, name, x)`            | `x`, which is kept as well as returned, and so only lent                 |
 * | `deep(x)`                             | anything below `x`, at any depth                                         |
 * | `each(x)`                             | the elements of the iterable `x`, which is drained                       |
 * | `flat(x)`                             | the elements of `x` where it is an array, else `x` itself                |
 * | `iterator(x)`                         | a new one-shot iterator of `x` that `break` leaves open                  |
 * | `text(x)`                             | converts `x` to a primitive, which runs its `toString`                   |
 * | `resolve(p, x)`, `reject(p)`          | settles `p`, the promise of an `async` function, from a closure          |
 * | `later(f, ...args)`                   | calls `f` from the event loop, where its exceptions reach no caller      |
 */
export type Model = string;

/** The kinds of owner whose data the code may only borrow. */
export const OWNERS = ["framework", "cache", "constant", "container"] as const;

export type Owner = (typeof OWNERS)[number];

/** What a framework uses a function for that it runs at will, and so needs to be pure. */
export type PureRole = "updater" | "reducer" | "selector" | "memo" | "computed";

/** Behaviour that depends on the text of the call, which a model cannot see. */
export type Native =
  | "assign" // Object.assign: copies each later argument's properties onto the first, in order
  | "call"
  | "apply"
  | "bind"
  | "stateful-regexp" // the model, and a change of `this` where the expression is known to be global or sticky
  | "to-json" // the model, and a call of `toJSON` on the first argument and on its members
  | "set-path"; // the model, and a write of the third argument at the path that the second names within the first

export interface Entry {
  readonly model: Model;
  readonly native?: Native;
  /** Tried on the call's arguments where all are literals: if it returns, the call does not fail. */
  readonly accepts?: (...literals: readonly never[]) => unknown;
  /** What `accepts` is given for each unknown part of a template: one of them fails wherever any text can. */
  readonly worstTexts?: readonly string[];
  /** What the first function among the arguments is for. */
  readonly callback?: "pipeline" | "comparator" | "memoized";
  /**
   * The first of these whose condition holds stands in for this entry. None does where the function is handed on and
   * not called by name, so the entry itself should say the most.
   */
  readonly cases?: readonly Case[];
  /**
   * The functions among the arguments that must be pure, by their places, with spaces between. A place is a position
   * and then the keys within the literal there, with `*` for any: `0.reducers.*`.
   */
  readonly mustBePure?: Readonly<Partial<Record<PureRole, string>>>;
  /** The option whose functions take a handle first, where their inferred types hide that. */
  readonly givesHandlesTo?: string;
  /** The method that returns a changed copy instead. */
  readonly twin?: string;
}

export interface Case extends Entry {
  readonly when: Condition;
}

/**
 * Entries by member name; a key may list several names with spaces between. `new` is the constructor and `*` is every
 * other member. `name/2` is for calls with exactly two arguments and `name/fn` for calls whose result is a function;
 * both win over plain `name`. `name/get` and `name/set` are what reading and assigning a property do besides.
 * `name/value` is for a constant whose members are called: its model gives the constant.
 */
export type Members = Readonly<Record<string, Model | Entry>>;

export interface Library {
  /** Names as in `package.json`, where `x` also stands for `@types/x`, or the platforms `lib.es` and `lib.dom`. */
  readonly packages: readonly string[];
  /**
   * Members by owner; a key may list several owners with spaces between. The owners of a declaration are, the most
   * exact first:
   *
   * 1. the interfaces, classes, type aliases, variables and namespaces around it, innermost first;
   * 2. within `declare module`, that name without `node:`, and then only `*`;
   * 3. its file's path within the package, as `dist/fp/map`, and the folders on that, as `dist/fp/` and `dist/`;
   * 4. its file's base name, in any folder (the folder's name for an `index`), or `global` outside any module;
   * 5. `*`.
   *
   * The first owner that lists the member, or has the catch-all `*`, decides. So `"*": UNKNOWN` keeps a type's other
   * methods from being taken for free functions of the same names. The constructor of a class or variable `X` is `new`
   * under the owner `X`. A function with no entry is unknown.
   */
  readonly functions: Readonly<Record<string, Members>>;
  /** Variables that stand for the world, so that reading or writing through them is `io`; keyed by owner as above. */
  readonly world?: Readonly<Record<string, string>>;
  /** Of the functions that do `io`, those that change the world or call out, and do not just look; keyed likewise. */
  readonly acts?: Readonly<Record<string, string>>;
  /**
   * By type, the properties whose values are only lent, each with what a message calls the lender. `subscribe` stands
   * for what subscribers are given.
   */
  readonly lends?: Readonly<Record<string, Readonly<Record<string, string>>>>;
  /**
   * Types that exist to be changed, with spaces between. Their subtypes are handles too. The alias of a function type
   * stands for its first parameter.
   */
  readonly handles?: string;
  /** Functions whose callback takes a handle first, though its type is that of plain data. */
  readonly handleGivers?: string;
}

/** Has no effect, and returns a primitive or an object that shares nothing. */
export const PURE: Model = "() => fresh()";
export const IO: Model = "() => io()";
