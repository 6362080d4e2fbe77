// As with `Date` itself, the time zone and locale count as constant, and an invalid date as a broken invariant.
import { type Argument, type Condition, mayLack, withOption } from "../conditions.js";
import { type Entry, IO, type Library, type Members, type Model, PURE } from "../library.js";
import { MUTATES_AND_RETURNS_THIS, NEW_ARRAY, OPAQUE, TIME, UNKNOWN } from "../models.js";
import { pureUnless } from "../pure-unless.js";

/** A time zone that is written out would fail on the first run, so only another can be bad data. */
export const isUnchecked = (zone: Argument): boolean => zone.mayBePresent() && zone.constant() === undefined;

const hasAny = (object: Argument, names: string): boolean =>
  names.split(" ").some((name) => object.option(name).mayBePresent());

const isSureOfAny = (object: Argument, names: string): boolean =>
  names.split(" ").some((name) => !object.option(name).mayBeAbsent());

/** What a format leaves out is taken from today. A format that is not written out is taken to be whole. */
function lacksYear(format: Argument, year: RegExp): boolean {
  const text = format.constant();
  return typeof text === "string" && !year.test(text.replace(/\[.*?\]|'.*?'/g, ""));
}

/** Years, timestamps, and the dates of a locale. */
const MOMENT_YEAR = /[YgGXxl]|L(?!T)/;
const LUXON_YEAR = /[yDfF]|kk/;

const SMALL_UNITS = "month months day days date hour hours minute minutes second seconds";

/** Day.js and Moment take a missing date, and the missing larger units of one, from the present. */
const meansNow = (date: Argument): boolean =>
  date.mayBeUndefined() || (hasAny(date, SMALL_UNITS) && !hasAny(date, "year years y"));

const readsNow: Condition = (call) => meansNow(call.argument(0)) || lacksYear(call.argument(1), MOMENT_YEAR);

const READS_DATE: Entry = pureUnless({ time: readsNow });

const COMPARISONS: Members = {
  "fromNow toNow": TIME,
  "from to diff isBefore isAfter isSame isSameOrBefore isSameOrAfter": pureUnless({
    time: (call) => meansNow(call.argument(0)),
  }),
  isBetween: pureUnless({ time: (call) => meansNow(call.argument(0)) || meansNow(call.argument(1)) }),
  calendar: pureUnless({ time: mayLack(0) }),
};

const NAMES_OF_UNITS = "months monthsShort weekdays weekdaysShort weekdaysMin";
const DURATION_READERS =
  "clone humanize as get milliseconds asMilliseconds seconds asSeconds minutes asMinutes hours asHours days asDays " +
  "weeks asWeeks months asMonths years asYears toJSON toISOString";
const DATE_READERS =
  "clone format get valueOf unix toDate toArray toObject toJSON toISOString isValid isLeapYear isUTC daysInMonth " +
  "isoWeeksInYear";

/** Each reads with no argument, and sets with one. */
const FIELDS =
  "year years quarter month months week weeks isoWeek weekYear isoWeekYear weekday isoWeekday day days date dates " +
  "dayOfYear hour hours minute minutes second seconds millisecond milliseconds locale utcOffset";
const CHANGES = "add subtract startOf endOf set local utc";

const ONE_OF_THEM: Model = "(...dates) => flat(dates[i])";

export const DAYJS: Library = {
  packages: ["dayjs"],
  functions: {
    Dayjs: {
      ...COMPARISONS,
      [`${FIELDS} ${CHANGES} ${DATE_READERS} toString offsetName localeData`]: PURE,
      "isToday isTomorrow isYesterday": TIME,
      tz: pureUnless({ fail: (call) => isUnchecked(call.argument(0)) }),
      "*": UNKNOWN,
    },
    Duration: { [`${DURATION_READERS} add subtract format locale`]: PURE },
    "InstanceLocaleDataReturn GlobalLocaleDataReturn": {
      "firstDayOfWeek longDateFormat meridiem ordinal": PURE,
      [NAMES_OF_UNITS]: OPAQUE,
    },
    DayjsTimezone: { guess: PURE, setDefault: IO },
    "*": {
      "dayjs utc": READS_DATE,
      // The zone comes last, after the format if there is one.
      "tz/3": pureUnless({ time: readsNow, fail: (call) => isUnchecked(call.argument(2)) }),
      tz: pureUnless({ time: (call) => meansNow(call.argument(0)), fail: (call) => isUnchecked(call.argument(1)) }),
      "unix duration isDayjs isDuration isMoment localeData": PURE,
      [NAMES_OF_UNITS]: OPAQUE,
      "min max": ONE_OF_THEM,
      "extend locale updateLocale": IO,
    },
  },
};

const MOMENT_FIELDS = `${FIELDS} quarters isoWeeks lang zone`;

export const MOMENT: Library = {
  packages: ["moment"],
  functions: {
    Moment: {
      ...COMPARISONS,
      [`${CHANGES} parseZone ${MOMENT_FIELDS}`]: MUTATES_AND_RETURNS_THIS,
      [MOMENT_FIELDS.replace(/\S+/g, "$&/0")]: PURE,
      [`${DATE_READERS} isDST isLocal isUtc isUtcOffset invalidAt weeksInYear zoneAbbr zoneName`]: PURE,
      "min max": "function (other) { return this || other; }",
      "*": UNKNOWN,
    },
    Duration: {
      "add subtract abs locale lang": MUTATES_AND_RETURNS_THIS,
      [`${DURATION_READERS} isValid locale/0 lang/0`]: PURE,
      "*": UNKNOWN,
    },
    Locale: { "firstDayOfWeek firstDayOfYear longDateFormat ordinal": PURE, "*": UNKNOWN },
    moment: {
      "moment utc parseZone": READS_DATE,
      "now min/0 max/0": TIME,
      "unix invalid duration isMoment isDuration isDate normalizeUnits": PURE,
      [NAMES_OF_UNITS]: NEW_ARRAY,
      localeData: OPAQUE,
      "min max": ONE_OF_THEM,
      "locale defineLocale updateLocale": IO,
    },
  },
};

const LUXON_UNITS =
  `year years quarter quarters weekYear week weeks weekNumber weekday ordinal` +
  ` ${SMALL_UNITS} millisecond milliseconds`;

/** Luxon throws on a unit that it does not know, which an object of no fixed shape may have. */
const mayHaveOtherUnits: Condition = (call) => !isSureOfAny(call.argument(0), LUXON_UNITS);

const givesOnlyOptions = withOption(0, "zone", "locale", "numberingSystem", "outputCalendar");

export const LUXON: Library = {
  packages: ["luxon"],
  functions: {
    DateTime: {
      "now diffNow": TIME,
      "local utc": pureUnless({ time: (call) => call.argument(0).mayBeAbsent() || givesOnlyOptions(call) }),
      fromObject: pureUnless({
        time: (call) => !isSureOfAny(call.argument(0), "year weekYear"),
        fail: mayHaveOtherUnits,
      }),
      "fromISO fromSQL": pureUnless({ time: (call) => /^T?\d\d(:|$)/.test(String(call.argument(0).constant())) }),
      "fromFormat fromString": pureUnless({ time: (call) => lacksYear(call.argument(1), LUXON_YEAR) }),
      "toRelative toRelativeCalendar": pureUnless({ time: (call) => !isSureOfAny(call.argument(0), "base") }),
      "min max": ONE_OF_THEM,
      ["fromJSDate fromMillis fromSeconds fromRFC2822 fromHTTP invalid isDateTime parseFormatForOpts expandFormat get " +
      "getPossibleOffsets resolvedLocaleOptions toUTC toLocal setZone reconfigure setLocale set plus minus startOf " +
      "endOf toFormat toLocaleString toLocaleParts toISO toISODate toISOWeekDate toISOTime toRFC2822 toHTTP toSQLDate " +
      "toSQLTime toSQL toString valueOf toMillis toSeconds toUnixInteger toJSON toBSON toObject toJSDate diff until " +
      "hasSame equals fromFormatExplain buildFormatParser fromFormatParser"]: PURE,
    },
    Duration: {
      fromObject: pureUnless({ fail: mayHaveOtherUnits }),
      mapUnits: "(f) => { f(0, 0); return fresh(); }",
      ["fromMillis fromDurationLike fromISO fromISOTime invalid isDuration toFormat toHuman toObject toISO toISOTime " +
      "toJSON toString toMillis valueOf plus minus get set reconfigure as normalize rescale shiftTo shiftToAll negate " +
      "removeZeros equals"]: PURE,
    },
    Interval: {
      mapEndpoints: "(f) => { f(fresh()); return fresh(); }",
      ["invalid fromDateTimes after before fromISO isInterval length count hasSame isEmpty isAfter isBefore contains set " +
      "splitAt splitBy divideEqually overlaps abutsStart abutsEnd engulfs equals intersection union merge xor " +
      "difference toString toLocaleString toISO toISODate toISOTime toFormat toDuration"]: PURE,
    },
    Info: {
      hasDST: TIME,
      "isValidIANAZone normalizeZone getStartOfWeek getMinimumDaysInFirstWeek features": PURE,
      // These lists may be Luxon's own.
      "getWeekendWeekdays months monthsFormat weekdays weekdaysFormat meridiems eras": OPAQUE,
    },
    "Zone IANAZone FixedOffsetZone": {
      "offsetName formatOffset offset equals create isValidSpecifier isValidZone instance parseSpecifier": PURE,
    },
  },
};
