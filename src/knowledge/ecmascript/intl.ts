// Formatting by locale, and Temporal. The platform's own locale and time zone count as constant.
import { failsWhen, isRefused } from "../bad-data.js";
import { type Argument, type Condition, mayLack } from "../conditions.js";
import { type Entry, type Library, PURE } from "../library.js";
import { PARSES, TIME } from "../models.js";

const inZone = (timeZone: string): unknown => new Intl.DateTimeFormat("en", { timeZone });

/** The options that take a name, each with a call that checks it. */
const NAMING_OPTIONS: Readonly<Record<string, (text: string) => unknown>> = {
  timeZone: inZone,
  currency: (currency) => new Intl.NumberFormat("en", { currency }),
  unit: (unit) => new Intl.NumberFormat("en", { unit }),
  calendar: (calendar) => new Intl.Locale("en", { calendar }),
  numberingSystem: (numberingSystem) => new Intl.Locale("en", { numberingSystem }),
  region: (region) => new Intl.Locale("en", { region }),
};

/** What a type only allows, as `Intl.NumberFormatOptions` does a currency, is seldom there. */
const isGiven = (option: Argument): boolean => option.isSpeltOut() || !option.mayBeAbsent();

/** The locale stands in this place, and the options in the next. */
const badLocaleAt =
  (index: number): Condition =>
  (call) =>
    isRefused(call.argument(index), (tag) => new Intl.Locale(tag)) ||
    Object.entries(NAMING_OPTIONS).some(([name, use]) => {
      const option = call.argument(index + 1).option(name);
      return isGiven(option) && isRefused(option, use);
    });

const TAKES_LOCALE: Entry = failsWhen(badLocaleAt(0));
const badZone: Condition = (call) => isRefused(call.argument(0), inZone);

// The platform that lints may have no Temporal to try a literal on, and `of` takes codes of many kinds.
const PARSES_UNLESS_LITERAL: Entry = { model: PARSES, accepts: () => true };

export const INTL: Library["functions"] = {
  "String Number BigInt Date Temporal": {
    "toLocaleString toLocaleDateString toLocaleTimeString toLocaleLowerCase toLocaleUpperCase": TAKES_LOCALE,
    localeCompare: failsWhen(badLocaleAt(1)),
  },

  Intl: {
    "new Collator DateTimeFormat NumberFormat PluralRules getCanonicalLocales supportedLocalesOf": TAKES_LOCALE,
    ["supportedValuesOf resolvedOptions format formatToParts formatRange formatRangeToParts compare select segment " +
    "containing maximize minimize toString getCalendars getCollations getHourCycles getNumberingSystems getTextInfo " +
    "getTimeZones getWeekInfo"]: PURE,
  },
  DateTimeFormat: {
    "format/0 formatToParts/0": TIME,
    "format formatToParts": { model: PURE, cases: [{ when: mayLack(0), model: TIME }] },
  },
  DisplayNames: { of: PARSES_UNLESS_LITERAL },
  Segments: { "[Symbol.iterator]": "() => iterator(fresh())" },

  Temporal: {
    from: PARSES_UNLESS_LITERAL,
    "withTimeZone toZonedDateTime toZonedDateTimeISO": failsWhen(badZone),
    ["new fromEpochMilliseconds fromEpochNanoseconds compare equals add subtract until since round total negated abs " +
    "with withCalendar withPlainTime startOfDay getTimeZoneTransition toInstant toPlainDate toPlainTime " +
    "toPlainDateTime toPlainYearMonth toPlainMonthDay toString toJSON valueOf"]: PURE,
  },
  Now: { "*": failsWhen(badZone, TIME, "() => { fail(); return time(); }") },
};
