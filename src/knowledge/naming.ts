// What names say about whether a change is meant. They count only together with what the function does.
import { words } from "./words.js";

/** Verbs that announce a change to what the function is given. */
export const ACTIONS = words(
  `accumulate activate add adjust advance annotate append apply assign attach bind bump cancel clean cleanup clear close
  collect commit configure consume deactivate decorate decrease decrement delete dequeue deregister detach disable
  discard dispose drain drop edit empty enable enqueue enhance enrich ensure erase evict extend fill fix flush grow hide hydrate
  increase increment init initialize inject insert install link mark modify move mutate patch place pop populate prepend prune
  purge push put record refresh register remove rename repair reset resize restore set setup shift splice stamp start stop store subscribe
  swap sync tag take toggle touch track truncate unbind unlink unregister unset unshift update upsert write`,
);

/** Verbs that name a step in place as often as a conversion. */
export const VAGUE_ACTIONS = words(
  "dispatch execute handle on process postprocess preprocess run save step visit walk",
);

/** Verbs that ask for something to be done, without saying that it is done in place. */
export const OPERATIONS = words(
  "align distribute drag draw duplicate flip perform redraw reorder replace resolve rotate scale transform",
);

/** Words that may stand before the verb. */
export const ADVERBS = words("auto batch bulk deep do force maybe monkey post pre re recursively safe safely try");

/** Last words of the name of a parameter that takes a function's result. */
export const OUTPUTS = words("acc accum accumulator collector dest dst out sink");

/** Of one that does so where a recursive function passes it down. */
export const THREADED = words("context ctx result results state stats");

/** Of a list or a table that is there to be added to. */
export const COLLECTORS = words("destination diagnostics errors issues output problems results warnings");

/** Anywhere in the name of a set or a table that remembers what has been done. */
export const MEMOS = words("cache checked memo seen visited visiting");

/** Of a parameter that is used up as it is read. */
export const CURSORS = words("cursor iter iterator lexer parser queue reader scanner stack stream tokens worklist");

/** Properties that hold a cursor's place, or the next number of a series. */
export const POSITIONS = words("col column counter cursor depth i idx index line offset pos position ptr seed");

/** Last words of the name of a parameter, or of its type, that holds a call's settings. */
export const OPTIONS = words("cfg config configuration defaults options opts settings");

/** Anywhere in the name of a constant that is there to be started from. */
export const TEMPLATES = words(
  `base baseline blank default defaults dummy empty example examples factory fake fallback fixture fixtures init initial
  mock mocks preset presets sample samples stub template templates`,
);

/** Last words of the name of a variable that is there to be changed. */
export const STORES = words(
  "buffer cache count counter counters counts db flags instances metrics pool queue ref registry scratch state stats store temp tmp",
);

/** Methods of libraries that hand their arguments to listeners. */
export const BROADCASTS = words("emit next publish");

/** Functions that make a React element. */
export const ELEMENT_MAKERS = words("cloneElement createElement createPortal jsx jsxs");

/** `parseHTMLNode` gives `parse`, `html` and `node`. */
export function wordsOf(name: string): string[] {
  return (name.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+/g) ?? []).map((word) => word.toLowerCase());
}

/** Says so outright, anywhere in the name. */
export function saysInPlace(name: string): boolean {
  return /\b(in ?place|into|mut|mutate|mutating)\b/.test(wordsOf(name).join(" "));
}

export function endsInOneOf(name: string | undefined, list: ReadonlySet<string>): boolean {
  return list.has(wordsOf(name ?? "").at(-1) ?? "");
}
