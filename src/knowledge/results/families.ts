/** When the outcome exists: at once, once a promise settles, or only if someone runs the value. */
export type Timing = "now" | "promised" | "lazy";

/** An exported function that makes a failure of its one argument. */
export interface FailureMaker {
  /** Import paths that export it; the first is used where the file has none of them. */
  readonly modules: readonly string[];
  readonly name: string;
  /** Where the package's root exports those modules as a namespace, its name. */
  readonly namespace?: string;
  /** Set where it is typed as giving the failure half alone, not the whole union. */
  readonly givesHalf?: true;
}

export interface ResultType {
  /** What users call it. */
  readonly name: string;
  readonly timing: Timing;
  /** Which type argument is the error. A type with none cannot fail. */
  readonly errorAt?: number;
  /** Set on the half of a union that is known to be a success, whatever its type arguments say. */
  readonly isSuccess?: true;
  /** Set on the other half. */
  readonly isFailure?: true;
  /** Set on a lazy type that is a Result only where its last type argument is one. */
  readonly isWrapper?: true;
  readonly failure?: FailureMaker;
}

/** Types by `Name`, or by `Module.Name` where the package uses a name twice. The module is the file's base name. */
export type ResultFamily = Readonly<Record<string, ResultType>>;

const neverthrow = (name: string): FailureMaker => ({ modules: ["neverthrow"], name, givesHalf: true });
const trueMyth = (module: string, name: string): FailureMaker => ({
  modules: [`true-myth/${module}`],
  name,
  namespace: module,
});
const purify: FailureMaker = { modules: ["purify-ts", "purify-ts/Either"], name: "Left" };
const effect = (module: string, name: string): FailureMaker => ({
  modules: [`effect/${module}`],
  name,
  namespace: module,
});
const fpTs = (module: string): FailureMaker => ({
  modules: [`fp-ts/lib/${module}.js`, `fp-ts/lib/${module}`, `fp-ts/${module}`],
  name: "left",
  namespace: module[0].toLowerCase() + module.slice(1),
});

/** The two halves of a union. */
function halves(success: string, failure: string, type: Omit<ResultType, "timing">): ResultFamily {
  return {
    [success]: { ...type, timing: "now", isSuccess: true },
    [failure]: { ...type, timing: "now", isFailure: true },
  };
}

function tsResults(module: string): ResultFamily {
  const failure: FailureMaker = { modules: [module], name: "Err", givesHalf: true };
  return {
    OkImpl: { name: "Result", timing: "now", isSuccess: true, failure },
    ErrImpl: { name: "Result", timing: "now", errorAt: 0, isFailure: true, failure },
    AsyncResult: { name: "AsyncResult", timing: "promised", errorAt: 1 },
  };
}

const fpTsLazy = (name: string, errorAt: number): ResultFamily => ({
  [name]: { name, timing: "lazy", errorAt, failure: fpTs(name) },
});
const fpTsWrapper = (name: string): ResultFamily => ({ [name]: { name, timing: "lazy", isWrapper: true } });

const trueMythTask: ResultType = { name: "Task", timing: "promised", errorAt: 1, failure: trueMyth("task", "reject") };

export const RESULT_FAMILIES: Readonly<Record<string, ResultFamily>> = {
  neverthrow: {
    ...halves("Ok", "Err", { name: "Result", errorAt: 1, failure: neverthrow("err") }),
    ResultAsync: { name: "ResultAsync", timing: "promised", errorAt: 1, failure: neverthrow("errAsync") },
  },
  "fp-ts": {
    Right: { name: "Either", timing: "now", isSuccess: true, failure: fpTs("Either") },
    Left: { name: "Either", timing: "now", errorAt: 0, isFailure: true, failure: fpTs("Either") },
    ...fpTsLazy("IOEither", 0),
    ...fpTsLazy("TaskEither", 0),
    ...fpTsLazy("ReaderEither", 1),
    ...fpTsLazy("ReaderTaskEither", 1),
    ...fpTsLazy("StateReaderTaskEither", 2),
    ...fpTsWrapper("IO"),
    ...fpTsWrapper("Task"),
    ...fpTsWrapper("ReaderTask"),
  },
  // Fibers, tags, refs and options are subtypes of Effect, but are values in their own right and are left out.
  effect: {
    "Effect.Effect": { name: "Effect", timing: "lazy", errorAt: 1, failure: effect("Effect", "fail") },
    ...halves("Exit.Success", "Exit.Failure", { name: "Exit", errorAt: 1, failure: effect("Exit", "fail") }),
    // Effect 3
    ...halves("Either.Right", "Either.Left", { name: "Either", errorAt: 0, failure: effect("Either", "left") }),
    // Effect 4
    ...halves("Result.Success", "Result.Failure", { name: "Result", errorAt: 1, failure: effect("Result", "fail") }),
  },
  "true-myth": {
    ...halves("Ok", "Err", { name: "Result", errorAt: 1, failure: trueMyth("result", "err") }),
    Pending: trueMythTask,
    Resolved: trueMythTask,
    Rejected: trueMythTask,
  },
  "ts-results": tsResults("ts-results"),
  "ts-results-es": tsResults("ts-results-es"),
  "purify-ts": {
    Either: { name: "Either", timing: "now", errorAt: 0, failure: purify },
    EitherAsync: { name: "EitherAsync", timing: "lazy", errorAt: 0 },
  },
};
