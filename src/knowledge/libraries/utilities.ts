import type { Library } from "../library.js";
import { DATE_FNS, DAYJS, LUXON, MOMENT } from "./dates.js";
import { ES_TOOLKIT } from "./es-toolkit.js";
import { IMMER } from "./immer.js";
import { IMMUTABLE } from "./immutable.js";
import { LODASH } from "./lodash.js";
import { RAMDA } from "./ramda.js";
import { REDUX, REDUX_TOOLKIT, RESELECT } from "./redux.js";
import { REMEDA } from "./remeda.js";
import { RXJS } from "./rxjs.js";
import { CLASS_NAMES, INVARIANT, STRINGS, YAML } from "./text.js";
import { BIGNUMBER, DECIMAL, NANOID, UUID } from "./values.js";
import { ZOD } from "./zod.js";

/** The packages that work on data in memory, and need no server or framework around them. */
export const UTILITIES: readonly Library[] = [
  DATE_FNS,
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
  CLASS_NAMES,
  INVARIANT,
  STRINGS,
  YAML,
  BIGNUMBER,
  DECIMAL,
  NANOID,
  UUID,
  ZOD,
];
