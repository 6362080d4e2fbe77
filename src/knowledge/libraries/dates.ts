// As with `Date` itself, the time zone and locale count as constant, and an invalid date as a broken invariant.
import { IO, type Library, PURE } from "../library.js";
import { TIME, UNKNOWN } from "../models.js";

export const DATE_FNS: Library = {
  packages: ["date-fns", "date-fns-tz"],
  functions: {
    "fp/": { "*": "() => { const partial = () => fresh() || partial; return partial(); }" },
    "*": {
      ["constructNow startOfToday startOfTomorrow startOfYesterday endOfToday endOfTomorrow endOfYesterday " +
      "formatDistanceToNow formatDistanceToNowStrict isFuture isPast isToday isTomorrow isYesterday isThisHour " +
      "isThisISOWeek isThisMinute isThisMonth isThisQuarter isThisSecond isThisWeek isThisYear"]: TIME,
      "getDefaultOptions setDefaultOptions": IO,
      "*": PURE,
    },
  },
};

export const DAYJS: Library = {
  packages: ["dayjs"],
  functions: {
    Dayjs: {
      // With no date to compare with, the present is meant.
      "fromNow toNow isToday isTomorrow isYesterday calendar/0 diff/0 isBefore/0 isAfter/0 isSame/0": TIME,
      "*": PURE,
    },
    "*": { "dayjs/0 utc/0 tz/0": TIME, "dayjs utc tz unix isDayjs duration isDuration": PURE, "extend locale": IO },
    Duration: { "*": PURE },
  },
};

export const LUXON: Library = {
  packages: ["luxon"],
  functions: {
    DateTime: {
      "now local/0 utc/0 diffNow toRelative toRelativeCalendar": TIME,
      // These take the units that are left out from the present.
      "fromObject local/1 utc/1": UNKNOWN,
      "*": PURE,
    },
    "Duration Interval": { "mapUnits mapEndpoints": "(f) => { f(fresh(), 0); return fresh(); }", "*": PURE },
  },
};
