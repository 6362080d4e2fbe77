import { ECMASCRIPT } from "./ecmascript/index.js";
import { ANGULAR, ANGULAR_HTTP, NGRX } from "./libraries/angular.js";
import { CACHE_MANAGER, LRU_CACHE, MEMOIZERS } from "./libraries/caches.js";
import { EXPRESS, PINIA, REACT, VUE } from "./libraries/frameworks.js";
import { EFFECT_PLATFORM } from "./libraries/effect-platform.js";
import { HANDLES } from "./libraries/handles.js";
import { MONGOOSE } from "./libraries/mongoose.js";
import { APOLLO, JOTAI, REACT_HOOKS, SWR, TANSTACK_QUERY, TOASTS, ZUSTAND } from "./libraries/react-state.js";
import { HONO, NEST, SUBSCRIPTIONS } from "./libraries/servers.js";
import {
  CREDENTIALS,
  DATABASE_DRIVERS,
  DRIZZLE,
  HTTP_CLIENTS,
  LOGGERS,
  PRISMA,
  TYPEORM,
} from "./libraries/services.js";
import { UTILITIES } from "./libraries/utilities.js";
import type { Library } from "./library.js";
import { DOM } from "./platform/dom.js";
import { NODE } from "./platform/node.js";
import { RESULT_LIBRARIES } from "./results/index.js";

export const LIBRARIES: readonly Library[] = [
  ECMASCRIPT,
  DOM,
  NODE,
  EXPRESS,
  REACT,
  VUE,
  PINIA,
  ANGULAR,
  ANGULAR_HTTP,
  NGRX,
  MEMOIZERS,
  LRU_CACHE,
  CACHE_MANAGER,
  CREDENTIALS,
  DATABASE_DRIVERS,
  DRIZZLE,
  HTTP_CLIENTS,
  LOGGERS,
  MONGOOSE,
  NEST,
  HONO,
  SUBSCRIPTIONS,
  EFFECT_PLATFORM,
  TANSTACK_QUERY,
  SWR,
  APOLLO,
  ZUSTAND,
  JOTAI,
  REACT_HOOKS,
  TOASTS,
  PRISMA,
  TYPEORM,
  ...UTILITIES,
  ...HANDLES,
  ...RESULT_LIBRARIES,
];
