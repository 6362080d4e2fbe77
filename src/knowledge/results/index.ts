import type { Library } from "../library.js";
import { EFFECT } from "./effect.js";
import { FP_TS } from "./fp-ts.js";
import { IO_TS, IO_TS_REPORTERS, IO_TS_TYPES } from "./io-ts.js";
import { NEVERTHROW } from "./neverthrow.js";
import { PURIFY } from "./purify.js";
import { TRUE_MYTH } from "./true-myth.js";
import { TS_RESULTS, TS_RESULTS_ES } from "./ts-results.js";

export const RESULT_LIBRARIES: readonly Library[] = [
  NEVERTHROW,
  FP_TS,
  IO_TS,
  IO_TS_TYPES,
  IO_TS_REPORTERS,
  EFFECT,
  TRUE_MYTH,
  TS_RESULTS,
  TS_RESULTS_ES,
  PURIFY,
];
