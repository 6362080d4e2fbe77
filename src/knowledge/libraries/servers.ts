// Server frameworks. A handler that is registered is kept for later, and is not called by these models.
import { IO, type Library, type Model, PURE } from "../library.js";
import { LOG, OPAQUE } from "../models.js";
import { IO_THAT_REJECTS, IO_THAT_THROWS } from "../platform/web-standards.js";

/** Gives a class to extend, whose constructor only keeps its options. */
const MIXIN: Model = "() => () => {}";

export const EXPRESS: Library = {
  packages: ["express", "express-serve-static-core"],
  functions: {
    e: { "Router json raw text urlencoded": PURE },
    Request: { "get header accepts acceptsCharsets acceptsEncodings acceptsLanguages is range": PURE },
    Response: { get: PURE },
    Application: { "path enabled disabled": PURE },
    "*": { "*": IO },
  },
  handles: "Request Response Application IRouter",
};

export const NEST: Library = {
  packages: ["@nestjs/common", "@nestjs/config", "@nestjs/core", "@nestjs/graphql", "@nestjs/passport"],
  functions: {
    "exceptions/": { "new getStatus": PURE, getResponse: OPAQUE },
    "Logger LoggerService ConsoleLogger": { new: PURE, "log error warn debug verbose fatal": LOG },
    ConfigService: { "get set": IO, getOrThrow: IO_THAT_THROWS },
    [`ArgumentsHost ExecutionContext HttpArgumentsHost RpcArgumentsHost WsArgumentsHost GqlExecutionContext
      GqlArgumentsHost`]: {
      [`create switchToHttp switchToRpc switchToWs getType getClass getHandler getArgs getArgByIndex getRequest
        getResponse getNext getData getClient getPattern getContext getRoot getInfo`]: OPAQUE,
    },
    CallHandler: { handle: OPAQUE },
    // Decorators write the metadata while the modules load.
    Reflector: { "get getAll getAllAndMerge getAllAndOverride": OPAQUE },
    "auth.guard": { AuthGuard: MIXIN },
    "decorators/": {
      [`applyDecorators createParamDecorator SetMetadata Bind Catch Controller Dependencies Global Inject Injectable Module
        Optional UseFilters UseGuards UseInterceptors UsePipes Version Header HttpCode Redirect Render Sse RequestMapping
        Get Post Put Patch Delete Options Head All Search Request Req Response Res Next Ip Session Headers Query Body
        RawBody Param HostParam UploadedFile UploadedFiles`]: OPAQUE,
    },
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
    Context: { get: OPAQUE, "*": IO },
    HonoRequest: {
      "param query queries header": PURE,
      valid: OPAQUE,
      "json text arrayBuffer bytes blob formData parseBody": IO_THAT_REJECTS,
    },
    HTTPException: { new: PURE },
    ClientRequest: { ClientRequest: IO_THAT_REJECTS, "$url $path": PURE, $ws: IO },
    ClientResponse: { "json text bytes blob formData arrayBuffer": IO_THAT_REJECTS },
    "dist/types/helper/cookie/": { "getCookie setCookie deleteCookie getSignedCookie setSignedCookie": IO },
    "*": { hc: PURE, createMiddleware: "(handler) => handler", zValidator: OPAQUE },
  },
  handles: "Context Hono HonoRequest",
};
