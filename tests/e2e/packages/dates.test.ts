import { test } from "vitest";
import { pinned, testPackages } from "./support/index.js";
import { expectMethodsAsListed } from "./support/methods.js";

const PLUGINS = (
  "calendar customParseFormat dayOfYear duration isBetween isLeapYear isMoment isSameOrAfter isSameOrBefore isToday " +
  "isTomorrow isYesterday isoWeek isoWeeksInYear localeData minMax objectSupport pluralGetSet quarterOfYear " +
  "relativeTime toArray toObject updateLocale utc timezone weekOfYear weekYear weekday"
).split(" ");

/** The folder for CommonJS, and the names of version 2. */
const NOT_LOADED = ["dist/cjs/fp/", "*.utcToZonedTime", "*.zonedTimeToUtc"];

const project = testPackages({
  install: {
    ...pinned("date-fns", "moment"),
    "@types/luxon": "3.7.6",
    "date-fns-tz": "3.2.0",
    dayjs: "1.11.23",
    luxon: "3.7.2",
  },
  names: { "date-fns": [], "date-fns-tz": NOT_LOADED, dayjs: [], luxon: [], moment: [] },
  imports: ["date-fns/fp", "date-fns-tz/fp"],
  examples: {
    "day.ts": `
      import dayjs, { type Dayjs } from "dayjs";
      ${PLUGINS.map((name) => `import ${name} from "dayjs/plugin/${name}.js"; dayjs.extend(${name});`).join("\n")}
      export const now = () => dayjs();
      export const read = (text: string) => dayjs(text); //> "2001-02-03"
      export const copy = (from: Date | Dayjs | string) => dayjs(from); //> new Date(0) //> dayjs(0)
      export const orNow = (text?: string) => dayjs(text); //> undefined
      export const narrowed = (text?: string) => (text ? dayjs(text) : null); //> undefined //> "2001"
      export const nullable = (text: string | null) => dayjs(text); //> null
      export const utcOrNow = (text?: string) => dayjs.utc(text); //> undefined
      export const clockTime = (text: string) => dayjs(text, "HH:mm"); //> "10:30"
      export const wholeDate = (text: string) => dayjs(text, "DD.MM.YYYY"); //> "03.02.2001"
      export const anyFormat = (text: string, format: string) => dayjs(text, format); //> "10", "HH" //! missed time
      export const atHour = (hour: number) => dayjs({ hour }); //> 3
      export const inYear = (year: number) => dayjs({ year, hour: 3 }); //> 2001
      export const inUtc = (day: Dayjs) => day.utc().locale("en").add(1, "day").format(); //> dayjs(0)
      export const age = (day: Dayjs) => day.diff(undefined, "day"); //> dayjs(0)
      export const gap = (day: Dayjs, other: Dayjs) => day.diff(other, "day"); //> dayjs(0), dayjs(1)
      export const isDue = (day: Dayjs) => day.isSameOrBefore(); //> dayjs(0)
      export const isSince = (day: Dayjs, start: Dayjs) => day.isBetween(start, undefined); //> dayjs(1), dayjs(0)
      export const told = (day: Dayjs) => day.calendar(null, {}); //> dayjs()
      export const nowInOslo = () => dayjs.tz(undefined, "Europe/Oslo");
      export const inOslo = (day: Dayjs) => day.tz("Europe/Oslo"); //> dayjs(0)
      export const inZone = (day: Dayjs, zone: string) => day.tz(zone); //> dayjs(0), "Nowhere"
      export const readInZone = (text: string, zone: string) => dayjs.tz(text, zone); //> "2001", "Nowhere"
      export const timeInZone = (zone: string) => dayjs.tz("10", "HH", zone); //> "UTC" //> "Nowhere"
      export const ownZone = () => dayjs.tz.guess();
      export const latest = (days: Dayjs[]) => dayjs.max(days)?.year(); //> [dayjs(0), dayjs(1)]
      export const span = (count: number) => dayjs.duration(count, "day").add(1, "hour").asHours(); //> 1
      export const monthNames = () => dayjs.months().join() + dayjs.localeData().firstDayOfWeek();`,
    "moments.ts": `
      import moment, { type Duration, type Moment } from "moment";
      export const orNow = (text?: string) => moment(text).valueOf(); //> undefined
      export const read = (text: string) => moment.utc(text, "YYYY-MM-DD").year(); //> "2001-02-03"
      export const clockTime = (text: string) => moment(text, "LT").valueOf(); //> "10:30 AM"
      export const atHour = (hour: number) => moment({ hour }).valueOf(); //> 3
      export const shift = (day: Moment) => day.add(1, "day"); //> moment(0)
      export const shifted = (day: Moment) => day.clone().startOf("year").year(1999); //> moment(0)
      export const wrapped = (date: Date) => moment(date).add(1, "day"); //> new Date(0)
      export const age = (day: Moment) => day.diff(undefined, "day"); //> moment(0)
      export const shiftLatest = (a: Moment) => moment.max([a]).add(1, "day"); //> moment(0)
      export const lengthen = (span: Duration) => span.add(1, "day").asDays(); //> moment.duration(1)`,
    "luxons.ts": `
      import { DateTime, Duration, Info, Interval } from "luxon";
      const start = DateTime.fromMillis(0);
      export const now = () => DateTime.local({ zone: "utc" });
      export const inYear = (year: number) => DateTime.utc(year); //> 2001
      export const read = (text: string) => DateTime.fromISO(text).plus({ days: 1 }).toISO(); //> "2001-02-03" //> "x"
      export const anyText = (text: string) => DateTime.fromISO(text); //> "10:30" //! missed time
      export const isoTime = () => DateTime.fromISO("10:30");
      export const sqlTime = () => DateTime.fromSQL("10:30:00");
      export const clockTime = (text: string) => DateTime.fromFormat(text, "HH:mm 'daily'"); //> "10:30 daily"
      export const wholeDate = (text: string) => DateTime.fromFormat(text, "dd.MM.yyyy"); //> "03.02.2001"
      export const atHour = (hour: number) => DateTime.fromObject({ hour }); //> 3
      export const onDay = (year: number) => DateTime.fromObject({ year, month: 2 }); //> 2001
      export const ago = (day: DateTime) => day.toRelative(); //> start
      export const before = (day: DateTime, base: DateTime) => day.toRelative({ base }); //> start, start
      export const hours = (hours: number) => Duration.fromObject({ hours }); //> 1
      export const units = (units: Record<string, number>) => Duration.fromObject(units); //> { eons: 1 }
      export const scaled = (span: Duration) => span.mapUnits((n) => n * Math.random()); //> Duration.fromMillis(9)
      export const days = (a: DateTime, b: DateTime) => Interval.fromDateTimes(a, b).length("days"); //> start, start
      export const months = (zone: string) => Info.isValidIANAZone(zone) && Info.months().join(); //> "UTC" //> "x"
      export const shifts = (zone: string) => Info.hasDST(zone); //> "Europe/Moscow" //> "Asia/Tehran"`,
    "functions.ts": `
      import { isMatch } from "date-fns";
      import { addDaysWithOptions, isMatch as matching } from "date-fns/fp";
      import { enGB } from "date-fns/locale/en-GB";
      import { format, formatInTimeZone, fromZonedTime, getTimezoneOffset, toZonedTime } from "date-fns-tz";
      import * as fp from "date-fns-tz/fp";
      export const isDay = (text: string) => isMatch(text, "dd/MM"); //> "29/02"
      export const isDate = (text: string) => isMatch(text, "dd/MM/yyyy"); //> "29/02/2020"
      export const next = (date: Date) => addDaysWithOptions({})(1)(date); //> new Date(0)
      export const isDayCurried = (text: string) => matching("dd/MM")(text); //> "29/02"
      export const january = () => enGB.localize.month(0);
      export const inOslo = (date: Date) => formatInTimeZone(date, "Europe/Oslo", "p"); //> new Date(0)
      export const inZone = (date: Date, zone: string) => formatInTimeZone(date, zone, "p"); //> new Date(0), "x"
      export const named = (date: Date, timeZone: string) => format(date, "z", { timeZone }); //> new Date(0), "x"
      export const plain = (date: Date) => format(date, "p"); //> new Date(0)
      export const back = (date: Date, zone: string) => fromZonedTime(toZonedTime(date, zone), zone); //> new Date(0), "x"
      export const curried = (text: string) => fp.toZonedTime("UTC")(text); //> "2001"
      export const offset = (zone: string) => getTimezoneOffset(zone); //> "Europe/Oslo"
      export const offsetAt = (zone: string, date: Date) => getTimezoneOffset(zone, date); //> "UTC", new Date(0)`,
  },
});

const POOL = [() => 2, () => "day", () => ({ days: 1 })];

test("the methods of Day.js change nothing", () => {
  const dayjs = project.require("dayjs");
  for (const name of PLUGINS) dayjs.extend(project.require(`dayjs/plugin/${name}`));
  expectMethodsAsListed("dayjs", ["Dayjs"], () => dayjs(1e12), POOL);
  expectMethodsAsListed("dayjs", ["Duration"], () => dayjs.duration(-1e9), POOL);
});

test("exactly the methods of Moment that are listed so change it", () => {
  const moment = project.require("moment");
  moment.suppressDeprecationWarnings = true;
  const pool = [...POOL, () => "fr"];
  const shown = (value) => [value.valueOf(), value.locale(), value.isUTC?.(), value.utcOffset?.()].join();
  expectMethodsAsListed("moment", ["Moment"], () => moment("2001-09-09T07:46:40.5+03:00").utcOffset(60), pool, shown);
  expectMethodsAsListed("moment", ["Duration"], () => moment.duration(-1e9), pool, shown);
});

test("the methods of Luxon change nothing", () => {
  const { DateTime, Duration, Interval } = project.require("luxon");
  expectMethodsAsListed("luxon", ["DateTime"], () => DateTime.fromMillis(1e12), POOL);
  expectMethodsAsListed("luxon", ["Duration"], () => Duration.fromMillis(1e9), POOL);
  expectMethodsAsListed("luxon", ["Interval"], () => Interval.after(DateTime.fromMillis(0), 9), POOL);
});
