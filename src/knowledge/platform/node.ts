// What Node's modules and globals do.
import { VIEWS_BUFFER } from "../ecmascript/arrays.js";
import { IO, type Library, type Model, PURE } from "../library.js";
import {
  LOG,
  MUTATES_AND_RETURNS_THIS,
  MUTATES_FIRST,
  MUTATES_THIS,
  OPAQUE,
  PARSES,
  RANDOM,
  RETURNS_THIS,
  TIME,
  UNKNOWN,
} from "../models.js";
import {
  CALLS_BACK_SOON,
  FILLS_AT_RANDOM,
  IO_THAT_REJECTS,
  IO_THAT_THROWS,
  WEB_ACTIONS,
  WEB_GLOBALS,
  WEB_STANDARDS,
} from "./web-standards.js";

/** Errors go to the callback, so the call itself does not throw. */
const IO_WITH_CALLBACK: Model = "(...args) => { later(args[i], fresh(), fresh(), fresh()); return io(); }";

const BUFFER_WRITES =
  "write writeInt8 writeUInt8 writeUint8 " +
  "Int UInt Uint Int16 UInt16 Uint16 Int32 UInt32 Uint32 BigInt64 BigUInt64 BigUint64 Float Double".replace(
    /\S+/g,
    "write$&LE write$&BE",
  );

const SYNCHRONOUS_FILE_CALLS = (
  "access appendFile chmod chown close copyFile cp fchmod fchown fdatasync fstat fsync ftruncate futimes lchown link " +
  "lstat lutimes mkdir mkdtemp open opendir readdir readFile readlink realpath rename rm rmdir stat statfs symlink " +
  "truncate unlink utimes write writeFile writev"
).replace(/\S+/g, "$&Sync");

const BYTES: Library["functions"] = {
  Buffer: {
    new: PURE,
    "slice subarray": RETURNS_THIS,
    [BUFFER_WRITES]: MUTATES_THIS,
    "fill reverse swap16 swap32 swap64": MUTATES_AND_RETURNS_THIS,
    copy: MUTATES_FIRST,
    "*": PURE,
  },
  BufferConstructor: {
    from: { model: PURE, cases: [VIEWS_BUFFER] },
    "from/3": "(buffer) => buffer",
    "*": PURE,
  },
  buffer: { "isUtf8 isAscii transcode": PURE },
  StringDecoder: { new: PURE, "write end": MUTATES_THIS },
  zlib: {
    "crc32 brotliCompressSync deflateSync deflateRawSync gzipSync": PURE,
    "brotliDecompressSync inflateSync inflateRawSync gunzipSync unzipSync": PARSES,
    "*": IO_WITH_CALLBACK,
  },
  v8: { serialize: PURE, deserialize: PARSES },
};

const CRYPTO: Library["functions"] = {
  crypto: {
    ["createHash createHmac hash createCipheriv createDecipheriv createSecretKey createSign createVerify " +
    "pbkdf2Sync scryptSync hkdfSync timingSafeEqual getHashes getCiphers getCurves verify/4"]: PURE,
    "createPrivateKey createPublicKey privateDecrypt publicDecrypt": PARSES,
    "randomUUID generateKeySync generateKeyPairSync generatePrimeSync publicEncrypt": RANDOM,
    "randomBytes pseudoRandomBytes randomInt generateKey generateKeyPair generatePrime sign":
      "(...args) => { later(args[i], fresh(), fresh(), fresh()); return random(); }",
    "randomFillSync getRandomValues": FILLS_AT_RANDOM,
    randomFill: "(bytes, ...args) => { random(); mutate(bytes); later(args[i], fresh(), bytes); }",
    "*": IO_WITH_CALLBACK,
  },
  "Hash Hmac Sign Verify": { update: MUTATES_AND_RETURNS_THIS },
  "Hash Hmac": { digest: "function () { mutate(this); return fresh(); }" },
  Hash: { copy: PURE },
  Verify: { verify: MUTATES_THIS },
  "Cipher Cipheriv Decipher Decipheriv": { update: "function () { mutate(this); return fresh(); }" },
  "Cipher Cipheriv": { final: "function () { mutate(this); return fresh(); }" },
  "Decipher Decipheriv": { final: "function () { fail(); mutate(this); return fresh(); }" },
  "CipherCCM CipherGCM CipherOCB": { getAuthTag: PURE, setAAD: MUTATES_AND_RETURNS_THIS },
  "DecipherCCM DecipherGCM DecipherOCB": { "setAuthTag setAAD": MUTATES_AND_RETURNS_THIS },
  KeyObject: { "export equals": PURE },
};

const UTILITIES: Library["functions"] = {
  "path querystring punycode util/types": { "*": PURE },
  url: {
    "format resolve domainToASCII domainToUnicode pathToFileURL urlToHttpOptions": PURE,
    "parse fileURLToPath": PARSES,
  },
  util: {
    "inspect isDeepStrictEqual stripVTControlCharacters toUSVString getSystemErrorName parseEnv": PURE,
    "format formatWithOptions": "(...values) => { text(values[i]); }",
    promisify: "(f) => async (...args) => { f(...args); fail(); return unknown(); }",
    callbackify: "(f) => (...args) => { later(f, ...args); later(args[i], unknown(), unknown()); }",
    deprecate: "(f) => (...args) => { log(); return f(...args); }",
    debuglog: "() => () => log()",
    parseArgs: IO_THAT_THROWS,
    inherits: MUTATES_FIRST,
    log: LOG,
  },
  DebugLogger: { "*": LOG },
  net: { "isIP isIPv4 isIPv6": PURE },
  assert: {
    "throws doesNotThrow": "(f) => { try { f(); } catch {} fail(); }",
    "rejects doesNotReject": "async (f) => { try { await f(); } catch {} fail(); }",
    "*": "() => { fail(); }",
  },
  AssertionError: { new: PURE },
  ErrorConstructor: { captureStackTrace: MUTATES_FIRST },
  CallSite: { "*": OPAQUE },
  // Stand-ins that the types declare for projects with an older `lib`.
  RelativeIndexable: { at: "function () { return this[i]; }" },
  "Iterator AsyncIterator": { "[Symbol.iterator] [Symbol.asyncIterator]": RETURNS_THIS },
  "Disposable AsyncDisposable": { "[Symbol.dispose] [Symbol.asyncDispose]": UNKNOWN },
};

const SYSTEM: Library["functions"] = {
  fs: {
    [SYNCHRONOUS_FILE_CALLS]: IO_THAT_THROWS,
    readSync: "(descriptor, bytes) => { fail(); io(); mutate(bytes); }",
    "*": IO_WITH_CALLBACK,
  },
  "StatsBase Dirent": { "*": PURE },
  "fs/promises": { "watch createReadStream createWriteStream readLines readableWebStream": IO, "*": IO_THAT_REJECTS },
  "dns/promises stream/promises stream/consumers": { "*": IO_THAT_REJECTS },
  child_process: { "execSync execFileSync": IO_THAT_THROWS, "exec execFile": IO_WITH_CALLBACK },
  dns: { "*": IO_WITH_CALLBACK },
  "timers/promises": { "setTimeout setImmediate": "async () => { io(); return unknown(); }" },
  Process: { nextTick: CALLS_BACK_SOON, "hrtime uptime": TIME, chdir: IO_THAT_THROWS },
  HRTime: { "*": TIME },
  EventEmitter: { new: PURE },
  AsyncLocalStorage: {
    new: PURE,
    run: "(store, f, ...args) => { io(); return f(...args); }",
    getStore: "() => { io(); return unknown(); }",
  },
  Require: { "*": "() => { io(); return unknown(); }" },
};

export const NODE: Library = {
  packages: ["node", "undici-types"],
  functions: {
    ...WEB_STANDARDS,
    ...BYTES,
    ...CRYPTO,
    ...UTILITIES,
    ...SYSTEM,
    "global timers buffer fetch": { ...WEB_GLOBALS, setImmediate: CALLS_BACK_SOON },
    "*": { "*": IO },
  },
  acts: { ...WEB_ACTIONS, timers: "setTimeout setInterval setImmediate" },
  world: {
    "global process": "process",
    Process: "env argv execArgv execPath exitCode pid ppid platform arch stdin stdout stderr title version versions",
  },
  handles:
    "EventEmitter EventTarget Event Stream ReadableStream WritableStream TransformStream IncomingMessage " +
    "OutgoingMessage AbortController Request Response FileHandle Timeout",
};
