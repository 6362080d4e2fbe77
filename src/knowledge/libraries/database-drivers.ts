import { withCallback } from "../conditions.js";
import { IO, type Library, PURE } from "../library.js";
import { IO_THAT_REJECTS } from "../platform/web-standards.js";
import { CALL_BACK, REJECTS_OR_CALLS_BACK } from "./requests.js";

const LISTENS = "function () { io(); return this; }";

export const PG: Library = {
  packages: ["pg"],
  functions: {
    // The settings that are left out come from the environment.
    "Pool Client ClientBase": { "query connect end": REJECTS_OR_CALLS_BACK, new: IO, on: LISTENS },
    PoolClient: { release: IO },
    "*": { "escapeIdentifier escapeLiteral": PURE },
  },
};

export const IOREDIS: Library = {
  packages: ["ioredis"],
  functions: {
    // Its members are the commands of Redis. Each gives its promise even when it has a callback.
    RedisCommander: {
      "*": {
        model: IO_THAT_REJECTS,
        cases: [{ when: withCallback, model: `async (...args) => { ${CALL_BACK} fail(); return io(); }` }],
      },
    },
    "Redis Cluster": {
      "connect quit": IO_THAT_REJECTS,
      "new disconnect duplicate scanStream sscanStream hscanStream zscanStream": IO,
      "on once": LISTENS,
    },
    Transaction: { "pipeline multi": IO },
    Commander: { defineCommand: IO },
  },
};
