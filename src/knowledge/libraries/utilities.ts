import type { Library } from "../library.js";
import { DATE_FNS, DATE_FNS_TZ } from "./date-fns.js";
import { DAYJS, LUXON, MOMENT } from "./dates.js";
import { ES_TOOLKIT } from "./es-toolkit.js";
import { IMMER } from "./immer.js";
import { IMMUTABLE } from "./immutable.js";
import { LODASH } from "./lodash.js";
import { BIG, BIGNUMBER, DECIMAL, DECIMAL_LIGHT } from "./numbers.js";
import { RAMDA } from "./ramda.js";
import { REDUX, REDUX_TOOLKIT, RESELECT } from "./redux.js";
import { REMEDA } from "./remeda.js";
import { RXJS } from "./rxjs.js";
import { CHALK, CLASS_NAMES, INVARIANT, JS_YAML, SLUGIFY, VALIDATOR, YAML } from "./text.js";
import { NANOID, UUID } from "./values.js";
import { ZOD } from "./zod.js";

/** The packages that work on data in memory, and need no server or framework around them. */
export const UTILITIES: readonly Library[] = [
  DATE_FNS,
  DATE_FNS_TZ,
  DAYJS,
  LUXON,
  MOMENT,
  ES_TOOLKIT,
  IMMER,
  IMMUTABLE,
  LODASH,
  RAMDA,
  REDUX,
  REDUX_TOOLKIT,
  RESELECT,
  REMEDA,
  RXJS,
  CHALK,
  CLASS_NAMES,
  INVARIANT,
  SLUGIFY,
  VALIDATOR,
  JS_YAML,
  YAML,
  BIG,
  BIGNUMBER,
  DECIMAL,
  DECIMAL_LIGHT,
  NANOID,
  UUID,
  ZOD,
];
