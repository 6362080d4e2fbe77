// Models that the clients of databases and servers share.
import { withCallback } from "../conditions.js";
import type { Entry, Model } from "../library.js";
import { IO_THAT_REJECTS } from "../platform/web-standards.js";

export const TRANSACTION: Model = "async (...args) => { io(); fail(); return args[i](fresh()) || fresh(); }";

/** A model's statement that hands the outcome, good or bad, to the function among `args`. */
export const CALL_BACK = "later(args[i], fresh(), fresh());";

/** Gives a promise, unless it is given a callback, which then gets the error. */
export const REJECTS_OR_CALLS_BACK: Entry = {
  model: IO_THAT_REJECTS,
  cases: [{ when: withCallback, model: `(...args) => { ${CALL_BACK} io(); }` }],
};

/** Makes a new piece of a query or a schema, and hands a builder to any function among its arguments. */
export const BUILDS: Model = "(...args) => { args[i](fresh()); return fresh(); }";

/** The same for a builder that is changed in place. */
export const ADDS_TO_BUILDER: Model = "function (...args) { args[i](fresh()); mutate(this); return this; }";

/** Gives rows as they arrive. */
export const STREAMS: Model = "async function* () { io(); fail(); yield fresh(); }";

/** Stores or loads an entity, which gets ids, defaults and the stored values. */
export const SAVES_THIS: Model = "async function () { mutate(this); io(); fail(); return this; }";
