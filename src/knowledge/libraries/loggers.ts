import { type Library, PURE } from "../library.js";
import { LOG } from "../models.js";

export const LOGGERS: Library = {
  packages: ["pino", "winston", "logform"],
  functions: {
    "BaseLogger Logger": { "fatal error warn info http verbose debug silly trace log": LOG },
    "LogFn LogMethod LeveledLogMethod": { "LogFn LogMethod LeveledLogMethod": LOG },
    "LoggerExtras Logger": { child: PURE },
  },
  // A Winston format is meant to change the entry that it is given.
  handles: "TransformableInfo",
};
