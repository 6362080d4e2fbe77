// Server frameworks. A handler that is registered is kept for later, and is not called by these models.
import { IO, type Library, type Model, PURE } from "../library.js";
import { LOG, OPAQUE } from "../models.js";
import { IO_THAT_REJECTS, IO_THAT_THROWS } from "../platform/web-standards.js";

/** Gives a class to extend, whose constructor only keeps its options. */
const MIXIN: Model = "() => () => {}";

export const NEST: Library = {
  packages: ["@nestjs/common", "@nestjs/config", "@nestjs/core", "@nestjs/graphql", "@nestjs/passport"],
  functions: {
    "exceptions/": { "new getStatus": PURE, getResponse: OPAQUE },
    "Logger LoggerService ConsoleLogger": { new: PURE, "log error warn debug verbose fatal": LOG },
    ConfigService: { "get set": IO, getOrThrow: IO_THAT_THROWS },
    ["ArgumentsHost ExecutionContext HttpArgumentsHost RpcArgumentsHost WsArgumentsHost GqlExecutionContext " +
    "GqlArgumentsHost"]: { "*": OPAQUE },
    CallHandler: { handle: OPAQUE },
    // Decorators write the metadata while the modules load.
    Reflector: { "get getAll getAllAndMerge getAllAndOverride": OPAQUE },
    "auth.guard": { AuthGuard: MIXIN },
    "decorators/": { "*": OPAQUE },
  },
};

export const SUBSCRIPTIONS: Library = {
  packages: ["graphql-subscriptions"],
  functions: {
    // The iterator subscribes when it is first read, which is charged to the call that makes it.
    "PubSub PubSubEngine": { new: PURE, "publish subscribe unsubscribe asyncIterator asyncIterableIterator": IO },
  },
};

export const HONO: Library = {
  packages: ["hono", "@hono/zod-validator"],
  functions: {
    Hono: {
      new: PURE,
      "get post put delete options patch all on use route onError notFound mount": "function () { io(); return this; }",
      "fetch request": IO,
    },
    "Context HonoRequest": { "*": IO },
    HonoRequest: { "json text arrayBuffer blob formData parseBody": IO_THAT_REJECTS },
    HTTPException: { new: PURE },
    ClientRequest: { ClientRequest: IO_THAT_REJECTS, "$url $path": PURE, $ws: IO },
    ClientResponse: { "json text bytes blob formData arrayBuffer": IO_THAT_REJECTS },
    "dist/types/helper/cookie/": { "getCookie setCookie deleteCookie getSignedCookie setSignedCookie": IO },
    "*": { hc: PURE, createMiddleware: "(handler) => handler", zValidator: OPAQUE },
  },
  handles: "Context Hono HonoRequest",
};
