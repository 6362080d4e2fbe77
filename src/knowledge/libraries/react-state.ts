// What React applications keep their state in. As in React's own table, callbacks that are kept for later are not called.
import { CALLEE_CACHE } from "../lenders.js";
import { IO, type Library, type Members, type Model, PURE } from "../library.js";
import { HOLDS_STATE, IDENTITY, lendsState, lentBy, OPAQUE } from "../models.js";
import { IO_THAT_REJECTS } from "../platform/web-standards.js";

const QUERY_CACHE = "the query cache";
const APOLLO_CACHE = "Apollo's cache";
const ATOM = "a Jotai atom";
const ZUSTAND_STORE = "the Zustand store";

export const TANSTACK_QUERY: Library = {
  packages: ["@tanstack/react-query", "@tanstack/query-core", "react-query"],
  functions: {
    "*": {
      "queryOptions infiniteQueryOptions mutationOptions keepPreviousData": IDENTITY,
      "hashKey isCancelledError": PURE,
      "useQuery useQueries useInfiniteQuery useSuspenseQuery useSuspenseQueries useSuspenseInfiniteQuery":
        lendsState(CALLEE_CACHE),
      ["usePrefetchQuery usePrefetchInfiniteQuery useMutation useMutationState useQueryClient useIsFetching " +
      "useIsMutating useIsRestoring useQueryErrorResetBoundary"]: HOLDS_STATE,
      UseMutateFunction: IO,
      "MutateFunction mutateAsync": IO_THAT_REJECTS,
    },
    UseBaseMutationResult: { mutate: IO },
    MutationObserverBaseResult: { "mutate reset": IO },
    // These give an error as part of their result.
    "QueryObserverBaseResult InfiniteQueryObserverBaseResult": {
      "refetch fetchNextPage fetchPreviousPage": `async ${lendsState(QUERY_CACHE)}`,
    },
    QueryClient: {
      new: OPAQUE,
      "query infiniteQuery fetchQuery fetchInfiniteQuery ensureQueryData ensureInfiniteQueryData": `async () => { io(); fail(); return ${lentBy(QUERY_CACHE)}; }`,
      "getQueryData getQueryState": lendsState(QUERY_CACHE),
      getQueriesData: `() => { io(); return array([unknown(), ${lentBy(QUERY_CACHE)}]); }`,
      "*": HOLDS_STATE,
    },
  },
  acts: {
    QueryClient: "setQueryData setQueriesData invalidateQueries refetchQueries removeQueries resetQueries",
    "*": "UseMutateFunction MutateFunction",
  },
};

export const SWR: Library = {
  packages: ["swr"],
  functions: { "*": { "SWRHook SWRInfiniteHook": lendsState(CALLEE_CACHE), useSWRConfig: HOLDS_STATE } },
  acts: { "*": "ScopedMutator KeyedMutator" },
};

export const APOLLO: Library = {
  packages: ["@apollo/client"],
  functions: {
    "*": {
      "useQuery useSuspenseQuery useReadQuery useFragment useSuspenseFragment": lendsState(APOLLO_CACHE),
      useLazyQuery: `() => { io(); return [unknown(), ${lentBy(APOLLO_CACHE)}]; }`,
      useReactiveVar: lendsState("a reactive variable"),
      "useMutation useSubscription useApolloClient": HOLDS_STATE,
    },
    "ApolloClient ApolloCache": {
      "readQuery readFragment": lendsState(APOLLO_CACHE),
      "writeQuery writeFragment": IO,
    },
    ApolloClient: { query: `async () => { io(); fail(); return ${lentBy(APOLLO_CACHE)}; }` },
  },
  acts: { "ApolloClient ApolloCache": "writeQuery writeFragment" },
};

const selectsFrom = (parameters: string): Model => `(${parameters}) => { io(); return f(${lentBy(ZUSTAND_STORE)}); }`;

export const ZUSTAND: Library = {
  packages: ["zustand"],
  functions: {
    "*": {
      // A store is called by its type, which says more than the function that made it.
      "create/0 createStore/0 createWithEqualityFn/0": `() => ${PURE}`,
      "create createStore createWithEqualityFn shallow": PURE,
      useShallow: IDENTITY,
      "UseBoundStore/0 UseBoundStoreWithEqualityFn/0 useStore/1 useStoreWithEqualityFn/1": lendsState(ZUSTAND_STORE),
      "UseBoundStore UseBoundStoreWithEqualityFn": selectsFrom("f"),
      "useStore useStoreWithEqualityFn": selectsFrom("store, f"),
    },
    StoreApi: { "getState getInitialState": lendsState(ZUSTAND_STORE), "setState subscribe": IO },
    SetStateInternal: { _: IO },
    "StoreImmer StoreDevtools StorePersist": { setState: IO },
  },
};

export const JOTAI: Library = {
  packages: ["jotai"],
  functions: {
    "*": {
      "atom atomWithDefault atomWithLazy atomWithReducer atomWithRefresh atomWithReset": OPAQUE,
      "createStore createJSONStorage": PURE,
      useAtom: `() => { io(); return [${lentBy(ATOM)}, () => io()]; }`,
      "useAtomValue Getter": lendsState(ATOM),
      "useSetAtom useResetAtom useAtomCallback": `() => { io(); return ${HOLDS_STATE}; }`,
      "useStore useHydrateAtoms getDefaultStore atomWithStorage": HOLDS_STATE,
    },
    Store: { get: lendsState(ATOM), "set sub": HOLDS_STATE },
    "SyncStorage AsyncStorage": { "getItem setItem removeItem": IO },
  },
};

const FORM_METHODS = `watch getValues getFieldState setError clearErrors setValue trigger resetField reset handleSubmit
  unregister register setFocus subscribe`;
const FIELD_ARRAY_METHODS = "swap move prepend append remove insert update replace";

/** Each method is listed by its type too, since most are taken off their object. */
const withTypes = (prefix: string, methods: string): Members => ({
  [methods]: HOLDS_STATE,
  [methods.replace(/\b\w/g, (initial) => prefix + initial.toUpperCase())]: HOLDS_STATE,
});

export const REACT_HOOK_FORM: Library = {
  packages: ["react-hook-form"],
  functions: {
    "*": {
      "useForm useFormContext useFormState useController useFieldArray useWatch": HOLDS_STATE,
      ...withTypes("UseForm", FORM_METHODS),
      ...withTypes("UseFieldArray", FIELD_ARRAY_METHODS),
    },
    ControllerRenderProps: { "onChange onBlur": IO },
  },
  // React Hook Form hands each submit handler a deep copy of the values.
  handles: "SubmitHandler",
};

export const FORMS: Library = {
  packages: ["formik", "@mantine/form"],
  functions: {
    "FormikHelpers FormikHandlers FieldHelperProps ArrayHelpers": { "*": HOLDS_STATE },
    "*": {
      [`GetInputProps OnSubmit SetValues SetFieldValue SetFieldError ClearErrors Reset Validate ValidateField IsValid
        InsertListItem RemoveListItem ReorderListItem getValues`]: HOLDS_STATE,
    },
  },
};
