// Turns tables of plain arrow models into the ways that libraries let their functions be called.
import type { Entry, Members, Model } from "./library.js";

type Rewrite = (parameters: readonly string[], body: string) => Model;

const asEntry = (given: Model | Entry): Entry => (typeof given === "string" ? { model: given } : given);

function partsOf(model: Model): [parameters: string[], body: string] {
  const [, list, body] = /^\((.*?)\) => (.*)$/s.exec(model) ?? [];
  if (body === undefined) throw new Error(`Not a plain arrow function: ${model}`);
  return [list === "" ? [] : list.split(", "), body];
}

/** Drops `native`, which goes by the places of the arguments. The conditions of cases must not go by them. */
function rewrite({ model, callback, cases }: Entry, how: Rewrite): Entry {
  return {
    model: how(...partsOf(model)),
    callback,
    cases: cases?.map((each) => ({ ...rewrite(each, how), when: each.when })),
  };
}

const variant = (names: string, suffix: string | number): string => names.replace(/\S+/g, `$&/${suffix}`);

function expand(members: Members, into: (names: string, entry: Entry) => (readonly [string, Entry])[]): Members {
  return Object.fromEntries(Object.entries(members).flatMap(([names, given]) => into(names, asEntry(given))));
}

const takingFirst =
  (count: number): Rewrite =>
  (parameters, body) => {
    const [given, left] = [parameters.slice(0, count).join(", "), parameters.slice(count)];
    const finish = `(${left.join(", ")}) => ${body}`;
    if (left.length === 1) return `(${given}) => ${finish}`;
    // A closure cannot count its arguments, so it both finishes the call and waits for more.
    return `(${given}) => { const finish = ${finish};
      return (next, ...rest) => finish(next, ...rest) || ((...more) => finish(next, ...more)); }`;
  };

/** `f(a, b)` may also be written `f(a)(b)`. Each model must name all its parameters. */
export const curried = (members: Members): Members =>
  expand(members, (names, entry) => [
    [names, entry],
    ...partsOf(entry.model)[0]
      .slice(1)
      .map((_, index) => [variant(names, index + 1), rewrite(entry, takingFirst(index + 1))] as const),
  ]);

const takingDataLast: Rewrite = ([data = "", ...others], body) => `(${others.join(", ")}) => (${data}) => ${body}`;

/** `f(data, a)` is written `f(a)(data)`. */
export const dataLast = (members: Members): Members =>
  expand(members, (names, entry) => [[names, rewrite(entry, takingDataLast)]]);

/** `f(data, a)` may also be written `f(a)(data)`. */
export const dataFirstOrLast = (members: Members): Members =>
  expand(members, (names, entry) => [
    [names, entry],
    [variant(names, "fn"), rewrite(entry, takingDataLast)],
  ]);

/** `f(data, a)` is written `chain.f(a)`, where `chain` is `{ wrapped: data }`. `give` says what becomes of `result`. */
export function asChainLinks(members: Members, give: string): Members {
  const takingThis: Rewrite = ([data, ...others], body) =>
    `function (${others.join(", ")}) { ${data ? `const ${data} = this.wrapped;` : ""}
      const result = (() => ${body})(); return ${give}; }`;
  return expand(members, (names, entry) => [
    [names.replace(/\/(\d+)/g, (_, count: string) => `/${Number(count) - 1}`), rewrite(entry, takingThis)],
  ]);
}
