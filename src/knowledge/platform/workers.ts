// Cloudflare Workers, whose types declare the web standards afresh.
import { IO, type Library, PURE } from "../library.js";
import { PARSES } from "../models.js";
import {
  COMPARES_SECRETS,
  IO_THAT_REJECTS,
  IO_THAT_THROWS,
  WEB_ACTIONS,
  WEB_GLOBALS,
  WEB_HANDLES,
  WEB_STANDARDS,
} from "./web-standards.js";

export const WORKERS: Library = {
  packages: ["@cloudflare/workers-types"],
  functions: {
    ...WEB_STANDARDS,
    SubtleCrypto: { ...WEB_STANDARDS.SubtleCrypto, timingSafeEqual: COMPARES_SECRETS },
    ["KVNamespace R2Bucket R2MultipartUpload R2ObjectBody D1Database D1DatabaseSession D1PreparedStatement Queue " +
    "DurableObjectStorage DurableObjectTransaction Cache Vectorize VectorizeIndex Workflow WorkflowInstance " +
    "SecretsStoreSecret SendEmail RateLimit"]: { "*": IO_THAT_REJECTS },
    R2Bucket: { resumeMultipartUpload: PURE },
    "R2Object R2ObjectBody": { writeHttpMetadata: "(headers) => { mutate(headers); }" },
    "D1Database D1DatabaseSession D1PreparedStatement": { "prepare bind withSession": PURE, getBookmark: IO },
    DurableObjectStorage: {
      transaction: "async (f) => { io(); fail(); return f(fresh()); }",
      transactionSync: "(f) => { io(); return f(); }",
    },
    DurableObjectTransaction: { rollback: IO },
    SqlStorage: { exec: IO_THAT_THROWS },
    Ai: { run: IO_THAT_REJECTS },
    DurableObjectNamespace: { "idFromName get getByName jurisdiction": PURE, idFromString: PARSES },
    DurableObjectId: { "toString equals": PURE },
    "DurableObject WorkerEntrypoint WorkflowEntrypoint": { new: "(ctx, env) => ({ ctx, env })" },
    // The same types are published as globals and as a module, and a service binding's `fetch` is like the global one.
    "*": { ...WEB_GLOBALS, "*": IO },
  },
  acts: WEB_ACTIONS,
  world: { global: "self global navigator caches process" },
  handles: WEB_HANDLES,
};
