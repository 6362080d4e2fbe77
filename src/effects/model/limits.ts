/** Past any of these the answer is unknown, and says which. The architecture page lists them. */
export const LIMITS = {
  /** Steps in a path such as `order.lines[i].price`. A longer path keeps only which keys it has. */
  pathLength: 5,
  /** From a variable that a closure has captured, which mostly holds what the function around it is building. */
  capturedPathLength: 10,
  pathKeys: 4,
  /** Paths of two steps or more below one parameter: all of them, and those that callees add. */
  paths: 96,
  inheritedPaths: 16,
  /** Past those, paths that keep only which keys they have. */
  loopsOfKeys: 6,
  /** Paths that one expression may stand for before they are widened. */
  pathsInValue: 8,
  rootsInValue: 24,
  /** Steps below an input down to which it is kept what a callee stores there. */
  storeDepth: 2,
  /** Objects that one expression may stand for. */
  objectsInValue: 32,
  functionsInValue: 128,
  objectsInModuleConstant: 400,
  loopPasses: 100,
  cyclePasses: 24,
  /** A cycle of more functions than this is only outlined. */
  detailedCycle: 12,
  callbackDepth: 24,
  /** Callbacks that each call may make, and further ones that all the calls of one function may make together. */
  callbacksInCall: 24,
  furtherCallbacks: 200,
  /** Variables, fields and parameters through which the data of one variable is followed. */
  aliases: 400,
  /** Its parts that one of them is said to hold, before it is taken to hold anything. */
  partsInAlias: 12,
  /** Functions that one unit hands on, which are called to see what they change. */
  laterCalls: 60,
  /** New objects that are looked into to see what one unit hands on. Past that, all that it uses counts as lost from view. */
  objectsHandedOn: 1500,
} as const;

/** For one function of a dependency: the characters of the code that is parsed, and the steps of the interpreter. */
export const READING = {
  glance: { characters: 80_000, steps: 15_000 },
  full: { characters: 600_000, steps: 150_000 },
} as const;

/** How much one summary may say. */
export interface Budget {
  /** Paths that it says are changed, before further ones are widened. */
  readonly changedPaths: number;
  /** Further paths of which it keeps only which keys they have. */
  readonly loopedPaths: number;
  readonly changedKeys: number;
  /** Functions among its inputs whose calls it leaves to its callers. */
  readonly deferredCalls: number;
  /** Properties of its inputs of which it says what was stored in them. */
  readonly stores: number;
  /** New objects that it describes: in all, and apart from its result. */
  readonly objects: number;
  readonly objectsBesideResult: number;
}

export const IN_DETAIL: Budget = {
  changedPaths: 10,
  loopedPaths: 3,
  changedKeys: 4,
  deferredCalls: 13,
  stores: 12,
  objects: 24,
  objectsBesideResult: 10,
};
/** For a cycle that is large or outgrows `IN_DETAIL`, since each pass over a cycle applies each summary again. */
export const IN_OUTLINE: Budget = {
  changedPaths: 3,
  loopedPaths: 1,
  changedKeys: 0,
  deferredCalls: 3,
  stores: 2,
  objects: 3,
  objectsBesideResult: 1,
};

export const LIMIT_NAMES = {
  paths: "the limit on paths below one parameter",
  objectsInValue: "the limit on objects in one value",
  objectsInSummary: "the limit on objects that one function hands out",
  stores: "the limit on stores in the arguments of one call",
  loopPasses: `the limit of ${LIMITS.loopPasses} passes over a loop`,
  cyclePasses: `the limit of ${LIMITS.cyclePasses} passes over a cycle of calls`,
  callbacks: "the limit on callbacks in one call",
  nesting: "the limit on nesting that the JavaScript stack sets",
} as const;
