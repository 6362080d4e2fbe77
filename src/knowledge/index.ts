import { ECMASCRIPT } from "./ecmascript/index.js";
import { ANGULAR, ANGULAR_HTTP, NGRX } from "./libraries/angular.js";
import { CACHE_MANAGER, LRU_CACHE, MEMOIZERS } from "./libraries/caches.js";
import { BCRYPT, JSON_WEB_TOKEN, NEST_JWT } from "./libraries/credentials.js";
import { IOREDIS, PG } from "./libraries/database-drivers.js";
import { DRIZZLE } from "./libraries/drizzle.js";
import { PINIA, REACT, VUE } from "./libraries/frameworks.js";
import { EFFECT_PLATFORM } from "./libraries/effect-platform.js";
import { HANDLES } from "./libraries/handles.js";
import { AXIOS, KY } from "./libraries/http-clients.js";
import { KYSELY } from "./libraries/kysely.js";
import { LOGGERS } from "./libraries/loggers.js";
import { MONGODB, MONGOOSE } from "./libraries/mongoose.js";
import { PRISMA } from "./libraries/prisma.js";
import {
  APOLLO,
  JOTAI,
  REACT_HOOK_FORM,
  REACT_HOOKS,
  SWR,
  TANSTACK_QUERY,
  TOASTS,
  ZUSTAND,
} from "./libraries/react-state.js";
import { EXPRESS, HONO, NEST, SUBSCRIPTIONS } from "./libraries/servers.js";
import { TYPEORM } from "./libraries/typeorm.js";
import { UTILITIES } from "./libraries/utilities.js";
import type { Library } from "./library.js";
import { DOM } from "./platform/dom.js";
import { NODE } from "./platform/node.js";
import { WORKERS } from "./platform/workers.js";
import { RESULT_LIBRARIES } from "./results/index.js";

export const LIBRARIES: readonly Library[] = [
  ECMASCRIPT,
  DOM,
  NODE,
  WORKERS,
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
  JSON_WEB_TOKEN,
  NEST_JWT,
  BCRYPT,
  PG,
  IOREDIS,
  DRIZZLE,
  KYSELY,
  AXIOS,
  KY,
  LOGGERS,
  MONGOOSE,
  MONGODB,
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
  REACT_HOOK_FORM,
  TOASTS,
  PRISMA,
  TYPEORM,
  ...UTILITIES,
  ...HANDLES,
  ...RESULT_LIBRARIES,
];
