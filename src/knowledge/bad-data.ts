// Entries for functions that throw on some arguments, and are silent where those are plainly good.
import type { Argument, Condition } from "./conditions.js";
import { type Entry, type Model, PURE } from "./library.js";
import { PARSES } from "./models.js";

/** No locale, time zone, encoding, algorithm, selector or pattern is spelt like this. */
const BAD_TEXT = "(?!\0";

/** Where the function is handed on, its arguments cannot be seen and are trusted. */
export const failsWhen = (when: Condition, otherwise: Model = PURE, failing: Model = PARSES): Entry => ({
  model: otherwise,
  cases: [{ when, model: failing }],
});

/** Whether `use`, which calls the real built-in, throws on one of the texts that the argument may be. */
export function isRefused(argument: Argument, use: (text: string) => unknown, worstTexts = [BAD_TEXT]): boolean {
  const texts = worstTexts.flatMap((worstText) => argument.texts(worstText));
  try {
    for (const text of texts) use(text);
    return false;
  } catch {
    return true;
  }
}

/** For a built-in that cannot be tried: only text that the program spells out in full is trusted. */
export const mayBeAnyText =
  (index: number): Condition =>
  (call) =>
    call
      .argument(index)
      .texts(BAD_TEXT)
      .some((text) => text.includes(BAD_TEXT));
