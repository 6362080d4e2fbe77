// What browsers and Node both offer. Each declares it in its own types, under the same names.
import { failsWhen, isRefused, mayBeAnyText } from "../bad-data.js";
import { type CallShape, type Condition, withOption } from "../conditions.js";
import { type Case, type Entry, IO, type Library, type Members, type Model, PURE } from "../library.js";
import { LOG, MUTATES_THIS, NEW_ARRAY, PARSES, RANDOM, RETURNS_THIS, TIME } from "../models.js";

export const IO_THAT_THROWS: Model = "() => { fail(); return io(); }";
export const IO_THAT_REJECTS: Model = "async () => { fail(); return io(); }";
export const FILLS_AT_RANDOM: Model = "(bytes) => { random(); mutate(bytes); return bytes; }";
export const CALLS_BACK_SOON: Model = "(f, ...args) => { later(f, ...args); return io(); }";

const TIMER: Model = "(f, delay, ...args) => { later(f, ...args); return io(); }";

// Only the scheme and the host of a URL can be bad. Past them, any text is escaped.
const WORST_URLS = ["[", "//["];

const NEW_URL: Entry = {
  model: PARSES,
  worstTexts: WORST_URLS,
  accepts: (url: string, base?: string) => new URL(url, base),
};

/** A relative address is trusted, since in a browser it has a base. */
export const badAddress: Condition = (call) =>
  isRefused(call.argument(0), (url) => new URL(url, "https://example.com"), WORST_URLS);

/** A status that is worked out is trusted: it comes from a short list, though its type is `number`. */
const badStatus: Condition = (call) => {
  const status = call.argument(1).option("status").constant();
  // Workers answer an upgrade with 101.
  return typeof status === "number" && status !== 101 && (status < 200 || status > 599);
};

export const holdsFunction: Condition = (call) => call.argument(0).mayHold("function");

/** Bytes of unequal lengths are refused. */
export const COMPARES_SECRETS: Entry = failsWhen(
  (call) => !call.comparesLengths() && !call.arguments.every((bytes) => bytes.isResultOf(/^digest$/)),
);

const isFatal: Condition = (call) => {
  const maker = call.maker();
  return maker !== undefined && withOption(1, "fatal")(maker);
};

const algorithmOf = (call: CallShape): unknown =>
  call.argument(0).constant() ?? call.argument(0).option("name").constant();

const COMPUTES: Model = "async () => fresh()";
const COMPUTES_OR_REJECTS: Model = "async () => { fail(); return fresh(); }";

/** These add no salt of their own. */
const DETERMINISTIC: Case = {
  when: (call) => /^(HMAC|RSASSA-PKCS1-v1_5|Ed25519|AES-\w+)$/i.test(String(algorithmOf(call))),
  model: COMPUTES,
};

export const WEB_GLOBALS: Members = {
  structuredClone: {
    model: PURE,
    cases: [
      {
        when: withOption(1, "transfer"),
        model: "(value, options) => { mutate(options.transfer[i]); return fresh(); }",
      },
      { when: holdsFunction, model: PARSES },
    ],
  },
  atob: { model: PARSES, accepts: atob },
  btoa: { model: PARSES, accepts: btoa },
  fetch: IO_THAT_REJECTS,
  "setTimeout setInterval": TIMER,
  queueMicrotask: CALLS_BACK_SOON,
};

export const WEB_ACTIONS: Library["acts"] = {
  "global Window WindowOrWorkerGlobalScope": "fetch setTimeout setInterval",
  EventTarget: "addEventListener dispatchEvent",
  WebSocket: "send close",
  Storage: "setItem removeItem clear",
};

export const WEB_HANDLES =
  "EventTarget Event AbortController Request Response ReadableStream WritableStream TransformStream " +
  "ReadableStreamDefaultController TransformStreamDefaultController";

export const WEB_STANDARDS: Library["functions"] = {
  Console: { "*": LOG },
  URL: { "new href/set": NEW_URL, "canParse parse toString toJSON": PURE },
  URLPattern: { new: failsWhen(mayBeAnyText(0)), "test exec": PURE },
  "URLSearchParams Headers FormData": {
    new: "(entries) => { each(entries); return fresh(); }",
    "get has toString": PURE,
    "getAll getSetCookie": NEW_ARRAY,
    forEach: "function (f, self) { f.call(self, 0, 0, this); }",
    "[Symbol.iterator] entries": "() => iterator([0, 0])",
    "keys values": "() => iterator(0)",
    "append delete set sort": MUTATES_THIS,
  },
  "URLSearchParamsIterator HeadersIterator FormDataIterator": { "[Symbol.iterator]": RETURNS_THIS },
  TextEncoder: { "new encode": PURE, encodeInto: "(source, bytes) => { mutate(bytes); return fresh(); }" },
  TextDecoder: {
    new: failsWhen((call) => isRefused(call.argument(0), (encoding) => new TextDecoder(encoding))),
    "decode/0 decode/1": failsWhen(isFatal),
    decode: failsWhen(isFatal, MUTATES_THIS, "function () { fail(); mutate(this); }"),
  },
  Blob: {
    "new slice stream": PURE,
    // A file's bytes are read from the disk on demand.
    "text bytes arrayBuffer": {
      model: COMPUTES,
      cases: [{ when: (call) => call.receiver().mayBeNamed(/^File$/), model: IO }],
    },
  },
  "DOMException AbortController EventTarget": { new: PURE },
  // These are stamped with the time at which they are made.
  File: {
    new: {
      model: TIME,
      cases: [{ when: (call) => !call.argument(2).option("lastModified").mayBeAbsent(), model: PURE }],
    },
  },
  Event: { new: TIME },
  CustomEvent: { new: "(type, options) => { time(); return { detail: options.detail }; }" },
  Request: { new: failsWhen(badAddress) },
  Response: { "new json/1 json/2": failsWhen(badStatus), redirect: failsWhen(badAddress), error: PURE },
  "Body BodyMixin": { "*": "async function () { each(this); fail(); return io(); }" },
  WebSocket: { new: failsWhen(badAddress, IO, IO_THAT_THROWS) },
  Storage: { setItem: IO_THAT_THROWS },
  AbortSignal: { throwIfAborted: IO_THAT_THROWS, abort: PURE },

  "ReadableStream WritableStream TransformStream": {
    new: "(source) => { source.start(fresh()); later(source[key], fresh(), fresh()); return fresh(); }",
  },
  "TextEncoderStream TextDecoderStream CompressionStream DecompressionStream": { new: PURE },
  "ReadableStreamDefaultController TransformStreamDefaultController": { "enqueue close error terminate": MUTATES_THIS },
  ReadableStream: { pipeTo: IO_THAT_REJECTS },
  "ReadableStreamDefaultReader ReadableStreamBYOBReader WritableStreamDefaultWriter": { "read write": IO_THAT_REJECTS },

  Crypto: { randomUUID: RANDOM, getRandomValues: FILLS_AT_RANDOM },
  SubtleCrypto: {
    digest: failsWhen(mayBeAnyText(0), COMPUTES, COMPUTES_OR_REJECTS),
    "deriveBits deriveKey exportKey verify": COMPUTES,
    "decrypt importKey unwrapKey": COMPUTES_OR_REJECTS,
    "sign encrypt": { model: "async () => random()", cases: [DETERMINISTIC] },
    "*": "async () => random()",
  },
  Performance: { "now timeOrigin/get": TIME, "*": IO },
};
