import { describeChain, placeOf, type Impurity } from "../../effects/queries/index.js";

/** `` `cart` is mutated by addLine (cart.ts:14): cart.lines.push(…) `` */
export function describeImpurity({ effect, subject, chain, change }: Impurity, cwd: string): string {
  const name = subject === undefined ? "shared state" : `\`${subject}\``;
  const place = change ? ` (${placeOf(change, cwd)})` : "";
  const what = {
    mutation: `${subject === undefined ? "data from outside" : name} is mutated`,
    "writes-state": `${subject === undefined ? name : `the shared state ${name}`} is changed`,
    "reads-state": `${name}, which the program changes${place}, is read`,
    io: "the outside world is touched",
    log: "the console is written to",
    time: "the clock is read",
    random: "a random value is drawn",
    unknown: change
      ? `${name}, which code that cannot be seen may change${place}, is read`
      : (chain.detail?.unread ?? unknownReason(chain.detail?.limit, subject)),
  }[effect];
  return `${what} ${describeChain(chain, cwd)}`;
}

function unknownReason(limit: string | undefined, subject: string | undefined): string {
  if (limit !== undefined) return `${limit} is reached`;
  return subject === undefined
    ? "code or data that cannot be resolved is used"
    : `a function in \`${subject}\`, which the program replaces, is called`;
}

export function andOthers(count: number): string {
  return count === 0 ? "" : ` (and in ${count} more ${count === 1 ? "place" : "places"})`;
}
