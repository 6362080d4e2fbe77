// The signs by which a package's private workings are told from what it does for its callers.
import { words } from "./words.js";

/** Packages that make a logger which is silent until someone debugs. */
export const DEBUG_LOGGERS = words("debug");

/** In a test, or as the name of what is called or read: the code serves only those who develop or debug. */
export const FOR_DEBUGGING =
  /NODE_ENV|NODE_DEBUG|__DEV__|\benv\.(?:\w*DEBUG|DEV|MODE)\b|^(?:\w+\.)?(?:debug|debuglog|deprecate\w*|warn(?:ing|Once)?|emitWarning)$|^(?:\w+\.)*(?:debug|verbose|isDev\w*)$/;

/** What an error says, or is called, where the caller has made a mistake. */
export const MISUSE =
  /\b(?:options?|arguments? (?:must|should|expected)|parameters?|config\w*|callback|plugin|provider|deprecated|internal|invariant|assert\w*|not (?:a function|implemented|supported)|abstract|polyfill|environment)\b|^TypeError .*\b(?:must|should|has to) be\b/i;

/** The same where the data is at fault. */
export const BAD_DATA =
  /invalid|unexpected|malformed|illegal|syntax|pars(?:e|ing)|decod(?:e|ing)|unterminated|unclosed|not closed|corrupt|(?:not|expected) (?:a )?valid|\bbad\b|unrecogni[sz]ed|expired/i;

/** Functions that are there to make sense of data, so that whatever they throw is about that. */
export const READS_DATA = /(?:^|\.)(?:parse|decode|verify|deserialize|unpack|decrypt)|Parse|Decode/;

/** The built-ins that a package mostly hands its caller's data to. Others, such as `RegExp`, get what it has prepared. */
export const PARSING_BUILT_INS = /(?:^|\.)(?:JSON\.parse|decodeURI(?:Component)?|URL|atob|BigInt)$/;

/** Functions that are called in order that they may throw. */
export const CHECKS = /(?:^|\.)(?:assert|check|ensure|validate|verify|expect|must|require|invariant)/;

/** Tests of what kind of value something is. */
export const KIND_TESTS =
  /^is(?:Array|Function|(?:Plain)?Object|Obj|String|Number|Boolean|Buffer|Iterable|Finite|(?:Safe)?Integer|NaN)$/;

/** The names of what holds a function's options. To fill in their defaults changes nothing that a caller would miss. */
export const OPTIONS = /^_?(?:opts|options|config|settings)$/;

/** A parameter that makes a merge go below the top of its target. */
export const DEPTH_FLAG = /^(?:is)?(?:deep|recursive)/i;

/** A parameter by which a call may ask for a copy instead. */
export const IN_PLACE_FLAG = /^(?:mutate|inPlace)/i;

/** Between the steps of a path, as in `a.b[0]` and `/a/b/0`. */
export const PATH_SEPARATOR = /[./[\]]/;

/** Tests that say whether a text would be accepted. */
export const VALIDATES = /^(?:isValid|valid|canParse)/;

/** Where a package keeps what it could work out again. */
export const CACHE = /cache|memo/i;

/** Functions whose exceptions are about the package's own set-up, or about a platform that lacks a built-in. */
export const SETS_UP = /option|config|polyfill/i;

/** Reads that ask which platform this is, and so give the same all the time. */
export const PLATFORM_PROBE =
  /^(?:window|self|global|globalThis|process)(?:\.(?:platform|versions?(?:\.\w+)?|browser|env|parseInt|parseFloat))?$/;

/** In the name of a package or of its function: it may give a random value, which matters in a render. */
export const DRAWS_LOTS = /random|shuffle|sample|draw\b|(?:u|nano|short|ul|create|generate)id/i;

/** Signs that code uses Node, or what the web and Node share. A global that is missed here is unknown. */
export const NODE_NAMES =
  /\b(?:process|Buffer|global)[.(]|\b(?:setImmediate|__dirname)\b|["'](?:node:|(?:assert|buffer|child_process|crypto|events|fs|https?|net|os|path|querystring|stream|url|util|zlib)["'/])/;
export const WEB_NAMES =
  /\b(?:console|window|document|navigator|performance|crypto|globalThis|self|location|\w+Storage)\.|\b(?:set(?:Timeout|Interval)|fetch|atob|btoa|structuredClone|queueMicrotask|requestAnimationFrame|URL(?:SearchParams)?|Text(?:En|De)coder|Blob|File|Headers|Request|Response|FormData|AbortController|DOMParser|\w*Element)\s*[(.)]/;

/** Functions that apply changes to a document, which takes more code than a setter or a merge. */
export const PATCHES = /(?:^|\.)(?:apply|patch)/;
