import { ECMASCRIPT } from "./ecmascript/index.js";
import { ANGULAR, ANGULAR_FORMS, ANGULAR_HTTP, ANGULAR_ROUTER, NGRX } from "./libraries/angular.js";
import { CACHE_MANAGER, LRU_CACHE, MEMOIZERS } from "./libraries/caches.js";
import { BCRYPT, JSON_WEB_TOKEN, NEST_JWT } from "./libraries/credentials.js";
import { IOREDIS, PG } from "./libraries/database-drivers.js";
import { DRIZZLE } from "./libraries/drizzle.js";
import { MOBX, PINIA, REACT, REACT_DOM, SOLID, SVELTE, VUE, VUE_USE } from "./libraries/frameworks.js";
import { EFFECT_PLATFORM } from "./libraries/effect-platform.js";
import { HANDLES } from "./libraries/handles.js";
import { AXIOS, KY } from "./libraries/http-clients.js";
import { KYSELY } from "./libraries/kysely.js";
import { LOGGERS, SENTRY } from "./libraries/loggers.js";
import { MONGODB, MONGOOSE } from "./libraries/mongoose.js";
import { PRISMA } from "./libraries/prisma.js";
import { APOLLO, FORMS, JOTAI, REACT_HOOK_FORM, SWR, TANSTACK_QUERY, ZUSTAND } from "./libraries/react-state.js";
import {
  EXPRESS,
  FASTIFY,
  HONO,
  KOA,
  KOA_ROUTER,
  NEST,
  NEST_COMPANIONS,
  SUBSCRIPTIONS,
  TRPC,
  TS_REST,
} from "./libraries/servers.js";
import { HOSTS } from "./libraries/hosts.js";
import { ROUTERS } from "./libraries/routers.js";
import { SEQUELIZE } from "./libraries/sequelize.js";
import { TRANSLATORS } from "./libraries/translators.js";
import { VALIDATORS } from "./libraries/validators.js";
import { WIDGETS } from "./libraries/widgets.js";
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
  KOA,
  KOA_ROUTER,
  FASTIFY,
  TRPC,
  TS_REST,
  REACT,
  REACT_DOM,
  VUE,
  VUE_USE,
  PINIA,
  SOLID,
  SVELTE,
  MOBX,
  ANGULAR,
  ANGULAR_FORMS,
  ANGULAR_ROUTER,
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
  SENTRY,
  MONGOOSE,
  MONGODB,
  NEST,
  NEST_COMPANIONS,
  HONO,
  SUBSCRIPTIONS,
  EFFECT_PLATFORM,
  TANSTACK_QUERY,
  SWR,
  APOLLO,
  ZUSTAND,
  JOTAI,
  REACT_HOOK_FORM,
  FORMS,
  PRISMA,
  TYPEORM,
  SEQUELIZE,
  ...HOSTS,
  ...ROUTERS,
  ...TRANSLATORS,
  ...VALIDATORS,
  ...WIDGETS,
  ...UTILITIES,
  ...HANDLES,
  ...RESULT_LIBRARIES,
];
