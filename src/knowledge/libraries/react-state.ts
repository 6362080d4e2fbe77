// What React applications keep their state in. As in React's own table, callbacks that are kept for later are not called.
import { IO, type Library, PURE } from "../library.js";
import { HOLDS_STATE, IDENTITY, OPAQUE } from "../models.js";

export const TANSTACK_QUERY: Library = {
  packages: ["@tanstack/react-query", "@tanstack/query-core"],
  functions: {
    "*": {
      "queryOptions infiniteQueryOptions mutationOptions keepPreviousData": IDENTITY,
      "hashKey isCancelledError": PURE,
      ["useQuery useQueries useInfiniteQuery useSuspenseQuery useSuspenseQueries useSuspenseInfiniteQuery " +
      "usePrefetchQuery usePrefetchInfiniteQuery useMutation useMutationState useQueryClient useIsFetching " +
      "useIsMutating useIsRestoring useQueryErrorResetBoundary"]: HOLDS_STATE,
    },
    QueryClient: {
      new: OPAQUE,
      "fetchQuery fetchInfiniteQuery ensureQueryData ensureInfiniteQueryData":
        "async () => { io(); fail(); return unknown(); }",
      "*": HOLDS_STATE,
    },
  },
};

export const JOTAI: Library = {
  packages: ["jotai"],
  functions: {
    "*": {
      "atom atomWithDefault atomWithLazy atomWithReducer atomWithRefresh atomWithReset": OPAQUE,
      "createStore createJSONStorage": PURE,
      useAtom: "() => { io(); return [unknown(), () => io()]; }",
      "useSetAtom useResetAtom useAtomCallback": `() => { io(); return ${HOLDS_STATE}; }`,
      "useAtomValue useStore useHydrateAtoms getDefaultStore atomWithStorage": HOLDS_STATE,
    },
    Store: { "get set sub": HOLDS_STATE },
    "SyncStorage AsyncStorage": { "getItem setItem removeItem": IO },
  },
};

export const REACT_HOOKS: Library = {
  packages: ["@tanstack/react-router", "@tanstack/router-core", "@lingui/react", "react-hook-form"],
  functions: {
    "*": {
      ["useNavigate useParams useSearch useLocation useRouter useRouterState useMatch useMatches useLoaderData " +
      "useRouteContext useLingui useForm useFormContext useFormState useController useFieldArray useWatch"]:
        HOLDS_STATE,
    },
  },
  // React Hook Form hands each submit handler a deep copy of the values.
  handles: "SubmitHandler",
};

export const TOASTS: Library = {
  packages: ["sonner"],
  functions: { toast: { "*": IO } },
};
