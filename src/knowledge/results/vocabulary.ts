// The words by which a hand-written Result, and what is done with any Result, is recognised.
import { words } from "../words.js";

/** Properties and methods that are true of a success. */
export const SUCCESS_FLAGS = words("ok success succeeded successful valid isOk isSuccess isSuccessful isRight isValid");
export const FAILURE_FLAGS = words("err error failed failure isErr isError isFail isFailed isFailure isLeft hasError");

/** Values of a tag, or names of classes, in lower case. */
export const SUCCESS_TAGS = words("ok okay success succeeded successful right valid");
export const FAILURE_TAGS = words("err error errored fail failed failure left invalid ko");

/** Words that also name a direction or a state, and so count only under a property that is a tag, or in a union. */
export const AMBIGUOUS_WORDS = words("left right valid isValid");
export const TAG_PROPERTIES = words("_tag __tag tag _kind kind _type type variant status");

/** Members that show a third state, as in the status of a request. */
export const THIRD_STATE_FLAGS = words("loading pending isLoading isPending isIdle isInitial isFetching isBoth");

/** Where an untagged Result keeps its error. */
export const ERROR_PROPERTIES = words("error errors err");

/** Methods and pipeable functions that hand the error to a callback. */
export const LOOKS_AT_ERROR = words(
  "mapErr mapError mapLeft mapFailure mapRejected mapBoth bimap " +
    "orTee tapErr tapError tapLeft tapErrorCause tapCause inspectErr inspectRejected ifLeft onErr onError onFailure " +
    "orElse orElseW orElseFirst orElseFirstW orElseFirstIOK orElseFirstTaskK orLeft chainLeft catchAll catchAllCause",
);

/** Methods that give back the Result they were called on. */
export const GIVES_ITSELF = words("andTee tap inspect ifRight onOk onSuccess");

/** Methods and pipeable functions that change a success, and pass any failure on. */
export const MAPS = words("map asyncMap");

/** Functions that make a success of what the promise or the function given first gives. */
export const WRAPS = words("fromPromise fromSafePromise tryCatch tryPromise promise sync");

/** The kin of `map` whose callback gives a Result, which they do not nest. */
export const CHAINS = words("flatMap chain andThen");

/** Further methods and pipeable functions that give a success to a callback, and go on with what that makes of it. */
export const TAKES_SUCCESS = words(
  "asyncAndThen chainW match matchW matchE matchEW matchEffect fold foldW caseOf either mapOr mapOrElse bimap mapBoth",
);

/** Where those take their callbacks in an object, the key of the one for a success. */
export const SUCCESS_HANDLERS = words("Ok ok Resolved Right onRight onSuccess");

/** Those that show a success to a callback, and keep it. */
export const PASSES_SUCCESS = words("andTee andThrough asyncAndThrough tap inspect ifRight chainFirst chainFirstW");

/** Those that put nothing, or their argument, in the place of a success. */
export const DROPS_SUCCESS = words("asVoid asUnit void");
export const REPLACES_SUCCESS = words("as and zipRight");

/** Methods and properties that hold the error of a failure, as the flags tell whether there is one. */
export const READS_FAILURE = words("error left _unsafeUnwrapErr unwrapErr");

/** Methods whose array of Results is new, so that dropping it drops them. */
export const COLLECTS = words("all map flatMap");

/** Methods that throw away an element which was made, and may have been handled, elsewhere. */
export const REMOVES = words("pop shift dequeue");

/** Functions that stop a fiber, so that the failure they give is the interruption that was asked for. */
export const INTERRUPTS = words("interrupt interruptAs");

/** Functions and methods whose last argument makes their value. */
export const PIPES = words("pipe");

/** Functions that run the lazy value given first and give its outcome. */
export const RUNNERS = words("run runPromiseExit runSyncExit");

/** Methods and functions that throw unless they are given a success, or a failure. */
export const UNWRAPS_SUCCESS = words(
  "_unsafeUnwrap unwrap expect unsafeCoerce getOrThrow getOrThrowWith runSync runPromise",
);
export const UNWRAPS_FAILURE = words("_unsafeUnwrapErr unwrapErr expectErr");

/** What an optional value's type is called once a test has shown that it is there. */
export const PRESENT_TYPES = words("Some SomeImpl AlwaysJust");

/** Node's modules whose every function checks an invariant, though few are typed `asserts`. */
export const ASSERTION_MODULES = words("assert assert/strict");

/** In the class or the message of an error that only a bug can raise. */
export const IMPOSSIBLE =
  /^unreachable(Error|Case\w*|Code\w*|:.*|\s+(code|case|state|branch).*)?\W*$|^invariant|\bAssertionError|^impossible\b|impossible (state|case)|(should|can|must) ?(never|not|n't) (happen|occur|be reached|get here|reach)|^bug:/i;

/** In the message of an error for a case that a function was not written for. */
export const UNHANDLED = /\b(unimplemented|not implemented|unhandled|unexpected)\b/i;

/** Functions and methods that make a value of what the function or promise given to them throws. */
export const CATCHES = words(
  "fromThrowable fromAsyncThrowable fromPromise tryCatch tryCatchK try tryPromise liftThrowable encase wrap wrapAsync " +
    "safe safelyTry tryOr tryOrElse attempt andTee orTee allSettled EitherAsync",
);

/** Options of TanStack Query, which tells failure from success only by whether the function throws. */
export const MUST_THROW = words("queryFn mutationFn");

/** For a built-in that throws on bad data, the built-ins whose value it always accepts, as `Owner.name`. */
export const ALWAYS_ACCEPTS: ReadonlyMap<string, ReadonlySet<string>> = new Map([
  ["JSON.parse", words("JSON.stringify")],
  ["decodeURI", words("global.encodeURI global.encodeURIComponent")],
  ["decodeURIComponent", words("global.encodeURI global.encodeURIComponent")],
  ["BigInt", words("Array.length ReadonlyArray.length String.length Map.size Set.size DateConstructor.now")],
  ["URL", words("URL.href URL.toString Location.href Request.url")],
]);

/** For such a built-in, the tests that say whether it will accept the same arguments. */
export const ACCEPTANCE_TESTS: ReadonlyMap<string, ReadonlySet<string>> = new Map([
  ["URL", words("canParse")],
  ["ObjectId", words("isValid isValidObjectId isObjectIdOrHexString")],
]);
