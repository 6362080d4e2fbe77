// What Node's modules and globals do.
import { failsWhen } from "../bad-data.js";
import { type Argument, type Condition, withOption } from "../conditions.js";
import { VIEWS_BUFFER } from "../ecmascript/arrays.js";
import { type Case, type Entry, IO, type Library, type Model, PURE } from "../library.js";
import {
  LOG,
  MUTATES_AND_RETURNS_THIS,
  MUTATES_FIRST,
  MUTATES_THIS,
  OPAQUE,
  PARSES,
  RETURNS_THIS,
  THROWS_UNLESS,
  TIME,
  UNKNOWN,
} from "../models.js";
import { COMPUTES_WITH_CALLBACK, CRYPTO, IO_WITH_CALLBACK } from "./node-crypto.js";
import {
  badAddress,
  CALLS_BACK_SOON,
  holdsFunction,
  IO_THAT_REJECTS,
  IO_THAT_THROWS,
  WEB_ACTIONS,
  WEB_GLOBALS,
  WEB_HANDLES,
  WEB_STANDARDS,
} from "./web-standards.js";

const RUNS_CODE: Model = "() => { fail(); io(); return unknown(); }";
/** A module that is named by a literal is taken to be there. */
const LOADS_MODULE: Entry = { model: RUNS_CODE, accepts: () => true };

function isAbsolute(path: Argument): boolean {
  const texts = path.texts("relative");
  return texts.length > 0 && texts.every((text) => /^([a-z]:)?[\\/]/i.test(text));
}

const readsWorkingFolderUnless = (when: Condition): Entry => ({ model: IO, cases: [{ when, model: PURE }] });

/** The bytes to fill stand in this place, or are the `buffer` of the options there. With neither, new ones are made. */
function fillsBytesAt(index: number, modelWith: (filling: string) => Model): Entry {
  const isBytes: Condition = (call) => call.argument(index).option("byteLength").mayBePresent();
  return {
    model: modelWith("mutate(into);"),
    cases: [
      { when: isBytes, model: modelWith("mutate(into);") },
      { when: withOption(index, "buffer"), model: modelWith("mutate(into.buffer);") },
      { when: (call) => !call.argument(index).isUntyped(), model: modelWith("") },
    ],
  };
}

/** Nothing else can hold a plain emitter that the function has just made. */
const OWN_EMITTER: Case = {
  when: (call) => call.maker()?.className === "EventEmitter" && call.maker()?.isInSameFunction === true,
  model: MUTATES_AND_RETURNS_THIS,
};

/** The free function `once` takes the emitter, and rejects on its `error` event. */
const AWAITS_EVENT: Case = {
  when: (call) => call.argument(0).option("removeListener").isFunction(),
  model: IO_THAT_REJECTS,
};

const BUFFER_NUMBERS =
  "Int8 UInt8 Uint8 " +
  "Int UInt Uint Int16 UInt16 Uint16 Int32 UInt32 Uint32 BigInt64 BigUInt64 BigUint64 Float Double".replace(
    /\S+/g,
    "$&LE $&BE",
  );

const COMPRESSIONS = "brotliCompress deflate deflateRaw gzip zstdCompress";
const DECOMPRESSIONS = "brotliDecompress inflate inflateRaw gunzip unzip zstdDecompress";

const TYPE_TESTS = (
  "AnyArrayBuffer ArgumentsObject ArrayBuffer ArrayBufferView AsyncFunction BigInt64Array BigIntObject " +
  "BigUint64Array BooleanObject BoxedPrimitive CryptoKey DataView Date External Float16Array Float32Array " +
  "Float64Array GeneratorFunction GeneratorObject Int8Array Int16Array Int32Array KeyObject Map MapIterator " +
  "ModuleNamespaceObject NativeError NumberObject Promise Proxy RegExp Set SetIterator SharedArrayBuffer " +
  "StringObject SymbolObject TypedArray Uint8Array Uint8ClampedArray Uint16Array Uint32Array WeakMap WeakSet"
).replace(/\S+/g, "is$&");

const SYNCHRONOUS_FILE_CALLS = (
  "access appendFile chmod chown close copyFile cp fchmod fchown fdatasync fstat fsync ftruncate futimes lchown link " +
  "glob lchmod lstat lutimes mkdir mkdtemp open opendir readdir readFile readlink realpath rename rm rmdir stat statfs symlink " +
  "truncate unlink utimes write writeFile writev"
).replace(/\S+/g, "$&Sync");

const BYTES: Library["functions"] = {
  Buffer: {
    new: PURE,
    "slice subarray": RETURNS_THIS,
    [`write ${BUFFER_NUMBERS.replace(/\S+/g, "write$&")}`]: MUTATES_THIS,
    [BUFFER_NUMBERS.replace(/\S+/g, "read$&")]: PURE,
    "fill reverse swap16 swap32 swap64": MUTATES_AND_RETURNS_THIS,
    copy: MUTATES_FIRST,
    "toString toJSON equals compare indexOf lastIndexOf includes": PURE,
  },
  BufferConstructor: {
    from: { model: PURE, cases: [VIEWS_BUFFER] },
    "from/3": "(buffer) => buffer",
    "of alloc allocUnsafe allocUnsafeSlow concat copyBytesFrom compare byteLength isBuffer isEncoding": PURE,
  },
  buffer: { "isUtf8 isAscii transcode": PURE },
  StringDecoder: { new: PURE, "write end": MUTATES_THIS },
  zlib: {
    [`crc32 ${COMPRESSIONS.replace(/\S+/g, "$&Sync")}`]: PURE,
    [DECOMPRESSIONS.replace(/\S+/g, "$&Sync")]: PARSES,
    [`${COMPRESSIONS} ${DECOMPRESSIONS}`]: COMPUTES_WITH_CALLBACK,
    "*": IO_WITH_CALLBACK,
  },
  v8: { serialize: failsWhen(holdsFunction), deserialize: PARSES },
};

const UTILITIES: Library["functions"] = {
  path: {
    "basename dirname extname format isAbsolute join matchesGlob normalize parse toNamespacedPath": PURE,
    resolve: readsWorkingFolderUnless((call) => call.arguments.some(isAbsolute)),
    relative: readsWorkingFolderUnless((call) => call.arguments.every(isAbsolute)),
  },
  querystring: { "parse stringify decode encode escape unescape": PURE },
  punycode: { "decode encode toASCII toUnicode": PURE },
  "util/types": { [TYPE_TESTS]: PURE },
  url: {
    "format resolve domainToASCII domainToUnicode urlToHttpOptions": PURE,
    pathToFileURL: readsWorkingFolderUnless((call) => isAbsolute(call.argument(0))),
    "parse fileURLToPath": PARSES,
  },
  util: {
    "inspect isDeepStrictEqual stripVTControlCharacters toUSVString getSystemErrorName parseEnv": PURE,
    "format formatWithOptions": "(...values) => { text(values[i]); }",
    promisify: "(f) => async (...args) => { f(...args); fail(); return unknown(); }",
    callbackify: "(f) => (...args) => { later(f, ...args); later(args[i], unknown(), unknown()); }",
    deprecate: "(f) => (...args) => { log(); return f(...args); }",
    debuglog: "() => () => log()",
    parseArgs: {
      model: IO_THAT_THROWS,
      cases: [{ when: (call) => !call.argument(0).option("args").mayBeAbsent(), model: PARSES }],
    },
    inherits: MUTATES_FIRST,
    log: LOG,
  },
  MIMEType: { new: { model: PARSES, accepts: () => true }, toString: PURE },
  MIMEParams: {
    "get has": PURE,
    "[Symbol.iterator] entries": "() => iterator([0, 0])",
    "keys values": "() => iterator(0)",
    "set delete": MUTATES_THIS,
  },
  Module: { isBuiltin: PURE, require: LOADS_MODULE },
  DebugLogger: { "*": LOG },
  net: { "isIP isIPv4 isIPv6": PURE },
  assert: {
    "throws doesNotThrow": "(f) => { try { f(); } catch {} fail(); }",
    "rejects doesNotReject": "async (f) => { try { await f(); } catch {} fail(); }",
    ["assert strict ok fail equal notEqual deepEqual notDeepEqual strictEqual notStrictEqual deepStrictEqual " +
    "notDeepStrictEqual partialDeepStrictEqual match doesNotMatch ifError"]: THROWS_UNLESS,
  },
  AssertionError: { new: PURE },
  ErrorConstructor: { captureStackTrace: MUTATES_FIRST },
  CallSite: {
    "getThis getFunction": OPAQUE,
    ["getColumnNumber getEnclosingColumnNumber getEnclosingLineNumber getEvalOrigin getFileName getFunctionName " +
    "getLineNumber getMethodName getPosition getPromiseIndex getScriptHash getScriptNameOrSourceURL getTypeName " +
    "isAsync isConstructor isEval isNative isPromiseAll isToplevel"]: PURE,
  },
  // Stand-ins that the types declare for projects with an older `lib`.
  RelativeIndexable: { at: "function () { return this[i]; }" },
  "Iterator AsyncIterator": { "[Symbol.iterator] [Symbol.asyncIterator]": RETURNS_THIS },
  "Disposable AsyncDisposable": { "[Symbol.dispose] [Symbol.asyncDispose]": UNKNOWN },
};

const SYSTEM: Library["functions"] = {
  fs: {
    [`${SYNCHRONOUS_FILE_CALLS} watch`]: IO_THAT_THROWS,
    readSync: "(descriptor, bytes) => { fail(); io(); mutate(bytes); }",
    readvSync: "(descriptor, list) => { fail(); io(); mutate(list[i]); }",
    read: fillsBytesAt(
      1,
      (filling) => `(descriptor, into, ...args) => { io(); ${filling} later(into || args[i], fresh(), 0, fresh()); }`,
    ),
    readv: "(descriptor, list, ...args) => { io(); mutate(list[i]); later(args[i], fresh(), 0, list); }",
    "*": IO_WITH_CALLBACK,
  },
  realpathSync: { native: IO_THAT_THROWS },
  "StatsBase Dirent": {
    "isFile isDirectory isSymbolicLink isBlockDevice isCharacterDevice isFIFO isSocket": PURE,
  },
  FileHandle: {
    read: fillsBytesAt(0, (filling) => `async (into) => { fail(); ${filling} return io(); }`),
    readv: "async (list) => { fail(); mutate(list[i]); return io(); }",
  },
  Readable: {
    from: "(items) => [each(items)]",
    toArray: IO_THAT_REJECTS,
    "forEach some every find reduce": "async (f) => { fail(); await f(io(), fresh()); return unknown(); }",
  },
  "http https": { "request get": failsWhen(badAddress, IO, IO_THAT_THROWS) },
  vm: { "runInContext runInNewContext runInThisContext compileFunction": RUNS_CODE },
  Script: { new: PARSES },
  "fs/promises": { "watch createReadStream createWriteStream readLines readableWebStream": IO, "*": IO_THAT_REJECTS },
  "dns/promises stream/promises stream/consumers": { "*": IO_THAT_REJECTS },
  child_process: { "execSync execFileSync": IO_THAT_THROWS, "exec execFile": IO_WITH_CALLBACK },
  dns: { "*": IO_WITH_CALLBACK },
  "timers/promises": { "setTimeout setImmediate": "async () => { io(); return unknown(); }" },
  Process: { nextTick: CALLS_BACK_SOON, "hrtime uptime": TIME, "chdir kill loadEnvFile": IO_THAT_THROWS },
  HRTime: { "*": TIME },
  EventEmitter: { new: PURE },
  "EventEmitter events": {
    "on addListener prependListener off removeListener setMaxListeners": { model: IO, cases: [OWN_EMITTER] },
    once: { model: IO, cases: [OWN_EMITTER, AWAITS_EVENT] },
  },
  AsyncLocalStorage: {
    new: PURE,
    run: "(store, f, ...args) => { io(); return f(...args); }",
    getStore: "() => { io(); return unknown(); }",
  },
  global: { require: LOADS_MODULE },
  Require: { "Require resolve": LOADS_MODULE },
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
    "global process": "process global navigator localStorage sessionStorage",
    worker_threads: "workerData parentPort threadId isMainThread resourceLimits",
    Process: "env argv execArgv execPath exitCode pid ppid platform arch stdin stdout stderr title version versions",
  },
  handles: `${WEB_HANDLES} EventEmitter Stream IncomingMessage OutgoingMessage FileHandle Timeout`,
};
