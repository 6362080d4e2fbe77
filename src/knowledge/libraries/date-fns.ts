// As with `Date` itself, the time zone and locale count as constant, and an invalid date as a broken invariant.
import { mayLack } from "../conditions.js";
import { IO, type Library, PURE } from "../library.js";
import { TIME } from "../models.js";
import { pureUnless } from "../pure-unless.js";
import { isUnchecked } from "./dates.js";

const WITH_OPTIONS =
  "add addBusinessDays addDays addHours addISOWeekYears addMilliseconds addMinutes addMonths addQuarters addSeconds " +
  "addWeeks addYears areIntervalsOverlapping clamp closestTo differenceInBusinessDays differenceInCalendarDays " +
  "differenceInCalendarISOWeekYears differenceInCalendarISOWeeks differenceInCalendarMonths " +
  "differenceInCalendarQuarters differenceInCalendarWeeks differenceInCalendarYears differenceInDays " +
  "differenceInHours differenceInISOWeekYears differenceInMinutes differenceInMonths differenceInQuarters " +
  "differenceInSeconds differenceInWeeks differenceInYears eachDayOfInterval eachHourOfInterval " +
  "eachMinuteOfInterval eachMonthOfInterval eachQuarterOfInterval eachWeekOfInterval eachWeekendOfInterval " +
  "eachWeekendOfMonth eachWeekendOfYear eachYearOfInterval endOfDay endOfDecade endOfHour endOfISOWeek " +
  "endOfISOWeekYear endOfMinute endOfMonth endOfQuarter endOfSecond endOfWeek endOfYear format formatDistance " +
  "formatDistanceStrict formatDuration formatISO formatISO9075 formatRFC3339 formatRelative fromUnixTime getDate " +
  "getDay getDayOfYear getDaysInMonth getDaysInYear getDecade getHours getISODay getISOWeek getISOWeekYear " +
  "getISOWeeksInYear getMinutes getMonth getQuarter getWeek getWeekOfMonth getWeekYear getWeeksInMonth getYear " +
  "interval intervalToDuration intlFormatDistance isFirstDayOfMonth isFriday isLastDayOfMonth isLeapYear isMonday " +
  "isSameDay isSameHour isSameISOWeek isSameISOWeekYear isSameMonth isSameQuarter isSameWeek isSameYear isSaturday " +
  "isSunday isThursday isTuesday isWednesday isWeekend isWithinInterval lastDayOfDecade lastDayOfISOWeek " +
  "lastDayOfISOWeekYear lastDayOfMonth lastDayOfQuarter lastDayOfWeek lastDayOfYear max min nextDay nextFriday " +
  "nextMonday nextSaturday nextSunday nextThursday nextTuesday nextWednesday parse parseISO parseJSON previousDay " +
  "previousFriday previousMonday previousSaturday previousSunday previousThursday previousTuesday previousWednesday " +
  "roundToNearestHours roundToNearestMinutes set setDate setDay setDayOfYear setHours setISODay setISOWeek " +
  "setISOWeekYear setMilliseconds setMinutes setMonth setQuarter setSeconds setWeek setWeekYear setYear startOfDay " +
  "startOfDecade startOfHour startOfISOWeek startOfISOWeekYear startOfMinute startOfMonth startOfQuarter " +
  "startOfSecond startOfWeek startOfWeekYear startOfYear sub subBusinessDays subDays subHours subISOWeekYears " +
  "subMilliseconds subMinutes subMonths subQuarters subSeconds subWeeks subYears";
const WITHOUT_OPTIONS =
  "closestIndexTo compareAsc compareDesc constructFrom daysToWeeks differenceInMilliseconds formatISODuration " +
  "formatRFC7231 getMilliseconds getOverlappingDaysInIntervals getSeconds getTime getUnixTime hoursToMilliseconds " +
  "hoursToMinutes hoursToSeconds intlFormat isAfter isBefore isDate isEqual isExists isSameMinute isSameSecond " +
  "isValid lightFormat milliseconds millisecondsToHours millisecondsToMinutes millisecondsToSeconds minutesToHours " +
  "minutesToMilliseconds minutesToSeconds monthsToQuarters monthsToYears quartersToMonths quartersToYears " +
  "secondsToHours secondsToMilliseconds secondsToMinutes toDate transpose weeksToDays yearsToDays yearsToMonths " +
  "yearsToQuarters";
const OF_THE_PRESENT =
  "constructNow startOfToday startOfTomorrow startOfYesterday endOfToday endOfTomorrow endOfYesterday " +
  "formatDistanceToNow formatDistanceToNowStrict isFuture isPast isToday isTomorrow isYesterday isThisHour " +
  "isThisISOWeek isThisMinute isThisMonth isThisQuarter isThisSecond isThisWeek isThisYear";

const andWithOptions = (names: string): string => names.replace(/\S+/g, "$& $&WithOptions");

export const DATE_FNS: Library = {
  packages: ["date-fns"],
  functions: {
    // What a partial application gives is called by its type.
    "fp/": {
      [`${andWithOptions(WITH_OPTIONS)} ${WITHOUT_OPTIONS} FPFn1 FPFn2 FPFn3 FPFn4`]: PURE,
      [andWithOptions("isMatch")]: "() => { const partial = () => time() || partial; return partial(); }",
    },
    "*": {
      [`${WITH_OPTIONS} ${WITHOUT_OPTIONS} formatDate`]: PURE,
      [OF_THE_PRESENT]: TIME,
      // Whether there is a 29 February depends on the year.
      isMatch: pureUnless({ time: (call) => !/yyyy/.test(String(call.argument(1).constant())) }),
      "getDefaultOptions setDefaultOptions": IO,
    },
    Localize: { "ordinalNumber era quarter month day dayPeriod": PURE },
    FormatLong: { "date time dateTime": PURE },
  },
};

const CONVERSIONS = "toDate toZonedTime fromZonedTime";

export const DATE_FNS_TZ: Library = {
  packages: ["date-fns-tz"],
  functions: {
    "dist/esm/fp/ dist/cjs/fp/": {
      [`${andWithOptions(`${CONVERSIONS} format formatInTimeZone`)} getTimezoneOffset`]: PURE,
      "CurriedFn1 CurriedFn2 CurriedFn3 CurriedFn4": PURE,
    },
    "*": {
      // The last two are of version 2.
      [`${CONVERSIONS} utcToZonedTime zonedTimeToUtc`]: PURE,
      format: pureUnless({ fail: (call) => isUnchecked(call.argument(2).option("timeZone")) }),
      formatInTimeZone: pureUnless({ fail: (call) => isUnchecked(call.argument(1)) }),
      getTimezoneOffset: pureUnless({ time: mayLack(1) }),
    },
  },
};
