import { IO, type Library, PURE } from "../library.js";
import { HOLDS_STATE, LOG } from "../models.js";

export const LOGGERS: Library = {
  packages: ["pino", "winston", "logform"],
  functions: {
    "BaseLogger Logger": { "fatal error warn info http verbose debug silly trace log": LOG },
    "LogFn LogMethod LeveledLogMethod": { "LogFn LogMethod LeveledLogMethod": LOG },
    "LoggerExtras Logger": { child: PURE },
    LoggerExtras: { "setBindings flush": IO },
  },
  // A Winston format is meant to change the entry that it is given.
  handles: "TransformableInfo",
};

export const SENTRY: Library = {
  packages: "core types browser node node-core react vue angular nextjs".split(" ").map((name) => `@sentry/${name}`),
  functions: {
    "Scope Span": { "*": IO },
    "*": {
      [`init captureException captureMessage captureEvent addBreadcrumb setUser setTag setTags setExtra setExtras setContext
        flush close lastEventId getClient getCurrentScope getActiveSpan startInactiveSpan`]: HOLDS_STATE,
      "withScope withIsolationScope startSpan startSpanManual":
        "(...args) => { const scope = io(); return args[i](scope); }",
    },
  },
};
