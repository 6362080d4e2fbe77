// The type classes of fp-ts. An instance is modelled as what it is: an object of functions.
import { type Library, type Members, type Model, PURE } from "../library.js";
import { constants, folding } from "./combinators.js";

/** Each of these is an instance whose functions do `body` with `a` and `b`. */
export const eq = (body: string): string => `({ equals: (a, b) => { ${body}; } })`;
export const show = (body: string): string => `({ show: (a) => { ${body}; } })`;
export const ord = (body: string): string => `({ equals: (a, b) => { ${body}; }, compare: (a, b) => { ${body}; } })`;
export const monoid = (gives: string, empty = "0"): string => `({ concat: (a, b) => ${gives}, empty: ${empty} })`;

/** `Eq` and `Show` for a container. `part` is the way from the container to what the given instance is for. */
export const liftedInstances = (part: string): Members => ({
  getEq: `(E) => ${eq(`E.equals(a${part}, b${part})`)}`,
  getShow: `(S) => ${show(`S.show(a${part})`)}`,
});

export const liftedOrd = (part: string): Members => ({ getOrd: `(O) => ${ord(`O.compare(a${part}, b${part})`)}` });

export const concatAll = (M: string, seed: string, item: string): string => folding(seed, `${M}.concat(acc, ${item})`);

const PRIMITIVE_INSTANCES = constants({
  "Eq eqStrict eqBoolean eqString eqNumber eqDate eqMonth eqYear": eq(""),
  "Ord Bounded trivial ordBoolean ordString ordNumber ordDate": ord(""),
  Show: show(""),
  ["Semigroup SemigroupAll SemigroupAny SemigroupSum SemigroupProduct MagmaSub " +
  "Monoid MonoidAll MonoidAny MonoidSum MonoidProduct"]: monoid("0"),
});

const concatenations = (empty: (parts: string) => string): Members => ({
  "min max": `(O) => ${monoid("(O.compare(a, b), a || b)", "O.top || O.bottom")}`,
  reverse: `(M) => ${monoid("M.concat(b, a)", "M.empty")}`,
  struct: `(parts) => ${monoid("({ [key]: parts[key].concat(a[key], b[key]) })", `{ [key]: ${empty("parts[key]")} }`)}`,
  tuple: `(...parts) => ${monoid("array(parts[i].concat(a[i], b[i]))", `array(${empty("parts[i]")})`)}`,
});

const BOTH: Model = "(g) => (f) => (value) => { f(value); g(value); }";

export const TYPE_CLASSES: Library["functions"] = {
  "boolean number string Date Eq Ord Ordering": PRIMITIVE_INSTANCES,
  Eq: {
    fromEquals: `(f) => ${eq("f(a, b)")}`,
    contramap: `(f) => (E) => ${eq("E.equals(f(a), f(b))")}`,
    struct: `(parts) => ${eq("parts[key].equals(a[key], b[key])")}`,
    tuple: `(...parts) => ${eq("parts[i].equals(a[i], b[i])")}`,
    "getSemigroup getMonoid": `() => ({ concat: (E, F) => ${eq("E.equals(a, b); F.equals(a, b)")}, empty: ${eq("")} })`,
  },
  Ord: {
    fromCompare: `(f) => ${ord("f(a, b)")}`,
    contramap: `(f) => (O) => ${ord("O.compare(f(a), f(b))")}`,
    reverse: `(O) => ${ord("O.compare(b, a)")}`,
    tuple: `(...parts) => ${ord("parts[i].compare(a[i], b[i])")}`,
    "getSemigroup getMonoid": `() => ({ concat: (O, P) => ${ord("O.compare(a, b); P.compare(a, b)")}, empty: ${ord("")} })`,
    "lt gt leq geq": "(O) => (a, b) => { O.compare(a, b); }",
    "min max": "(O) => (a, b) => (O.compare(a, b), a || b)",
    equals: "(O) => (b) => (a) => { O.compare(a, b); }",
    between: "(O) => (low, high) => (a) => { O.compare(a, low || high); }",
    clamp: "(O) => (low, high) => (a) => (O.compare(a, low || high), a || low || high)",
  },
  Ordering: { "reverse sign": PURE, "match matchW": "(less, same, more) => () => less() || same() || more()" },
  Show: {
    struct: `(parts) => ${show("parts[key].show(a[key])")}`,
    tuple: `(...parts) => ${show("parts[i].show(a[i])")}`,
  },
  Semigroup: {
    ...concatenations(() => "0"),
    first: `() => ${monoid("a")}`,
    last: `() => ${monoid("b")}`,
    constant: `(value) => ${monoid("value")}`,
    intercalate: `(middle) => (M) => ${monoid("M.concat(a, M.concat(middle, b))")}`,
    concatAll: `(M) => (seed) => (items) => ${concatAll("M", "seed", "items[i]")}`,
  },
  Monoid: {
    ...concatenations((part) => `${part}.empty`),
    concatAll: `(M) => (items) => ${concatAll("M", "M.empty", "items[i]")}`,
  },
  "Predicate Refinement": { not: "(f) => (value) => { f(value); }", "and or": BOTH },
  Predicate: { contramap: "(g) => (f) => (value) => { f(g(value)); }" },
  Refinement: { compose: BOTH, "fromOptionK fromEitherK": "(f) => (value) => { f(value); }" },
  // One member stands for all, so an applicative's `map` does for its `ap`.
  Apply: {
    sequenceS: "(F) => (parts) => F.map(parts[key], (part) => ({ [key]: part }))",
    sequenceT: "(F) => (...parts) => F.map(parts[i], (part) => array(part))",
  },
};
