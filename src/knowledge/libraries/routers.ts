// Routers of pages. Their hooks need no entries, and guards and loaders are kept for later.
import { IO, type Library, PURE } from "../library.js";
import { HOLDS_STATE, OPAQUE } from "../models.js";

const REACT_ROUTER: Library = {
  packages: ["react-router", "react-router-dom", "@remix-run/router", "@remix-run/server-runtime"],
  functions: {
    "*": {
      [`generatePath href matchPath resolvePath createPath parsePath createSearchParams isRouteErrorResponse redirect
        redirectDocument json`]: PURE,
      data: "(data) => ({ data })",
      "matchRoutes createRoutesFromElements": OPAQUE,
      "createBrowserRouter createHashRouter createMemoryRouter": HOLDS_STATE,
      "NavigateFunction SetURLSearchParams SubmitFunction FetcherSubmitFunction": IO,
    },
    "Router SessionStorage FetcherWithComponents": { "*": HOLDS_STATE },
  },
  acts: { "*": "NavigateFunction SetURLSearchParams SubmitFunction FetcherSubmitFunction" },
};

const TANSTACK_ROUTER: Library = {
  packages: ["@tanstack/react-router", "@tanstack/router-core"],
  functions: {
    "*": {
      "isRedirect isNotFound": PURE,
      "createRoute createRootRoute getRouteApi linkOptions notFound redirect": OPAQUE,
      "createFileRoute createLazyFileRoute createRootRouteWithContext": `() => ${OPAQUE}`,
      "createRouter UseNavigateResult": HOLDS_STATE,
    },
    RouterCore: { "*": HOLDS_STATE },
  },
  acts: { "*": "UseNavigateResult", RouterCore: "navigate" },
};

const VUE_ROUTER: Library = {
  packages: ["vue-router"],
  functions: {
    "Router RouterClassic EXPERIMENTAL_Router_Base": { "*": HOLDS_STATE },
    "*": {
      "createRouter createWebHistory createWebHashHistory createMemoryHistory onBeforeRouteLeave onBeforeRouteUpdate":
        HOLDS_STATE,
      "isNavigationFailure parseQuery stringifyQuery": PURE,
    },
  },
};

const NEXT: Library = {
  packages: ["next"],
  functions: {
    "*": {
      // The first five throw, but as a way to leave the page and not as an error.
      [`redirect permanentRedirect notFound forbidden unauthorized cookies headers draftMode connection after revalidatePath
        revalidateTag updateTag unstable_noStore cacheLife cacheTag`]: IO,
      unstable_cache: "(f) => async (...args) => { io(); return f(...args); }",
      dynamic: OPAQUE,
    },
    "AppRouterInstance Router NextApiResponse DraftMode": { "*": IO },
    NextResponse: { "new json redirect rewrite next": PURE },
    NextURL: { "clone toString": PURE },
    "RequestCookies ResponseCookies": { "get getAll has toString": PURE, "set delete": IO },
  },
  acts: { "AppRouterInstance Router": "push replace back" },
  handles: "NextURL",
};

export const ROUTERS: readonly Library[] = [REACT_ROUTER, TANSTACK_ROUTER, VUE_ROUTER, NEXT];
