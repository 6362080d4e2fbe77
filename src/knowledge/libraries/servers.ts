// Server frameworks. A handler that is registered is kept for later, and is not called by these models.
import { IO, type Library, type Model, PURE } from "../library.js";
import { CONFIGURES, HOLDS_STATE, LOG, OPAQUE, THROWS_UNLESS } from "../models.js";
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

export const KOA: Library = {
  packages: ["koa"],
  functions: {
    ContextDelegatedRequest: { "accepts acceptsEncodings acceptsCharsets acceptsLanguages is get": PURE },
    ContextDelegatedResponse: { "*": IO },
    BaseResponse: { "is get": PURE },
    BaseContext: { "assert throw": THROWS_UNLESS },
    Application: { new: PURE, use: CONFIGURES, "listen callback": IO },
  },
  handles: "BaseContext BaseRequest BaseResponse",
};

export const KOA_ROUTER: Library = {
  packages: ["@koa/router", "koa-router"],
  functions: {
    "Router RouterImplementation RouterConstructor": {
      "new url": PURE,
      "routes middleware allowedMethods": OPAQUE,
      "get post put patch delete del head options all use prefix param redirect": CONFIGURES,
    },
  },
};

export const FASTIFY: Library = {
  packages: ["fastify"],
  functions: {
    FastifyReply: { "getHeader getHeaders hasHeader": PURE, "*": CONFIGURES },
    FastifyInstance: {
      "hasDecorator hasRequestDecorator hasReplyDecorator hasPlugin hasRoute printRoutes printPlugins": PURE,
      "getSchema getSchemas getDecorator": OPAQUE,
      withTypeProvider: "function () { return this; }",
      "*": IO,
    },
    "*": { fastify: IO },
  },
  handles: "FastifyRequest FastifyReply FastifyInstance",
};

export const TRPC: Library = {
  packages: ["@trpc/server", "@trpc/client", "@trpc/react-query"],
  functions: {
    "TRPCError TRPCClientError": { new: PURE },
    ProcedureBuilder: { "input output meta use concat query mutation subscription": OPAQUE },
    TRPCRootObject: { "router middleware mergeRouters": OPAQUE },
    DecorateQueryProcedure: { "queryOptions infiniteQueryOptions": OPAQUE, "*": HOLDS_STATE },
    DecorateRouter: { invalidate: IO },
    "*": {
      Resolver: IO_THAT_REJECTS,
      "createTRPCClient createTRPCProxyClient httpLink httpBatchLink httpBatchStreamLink loggerLink splitLink": PURE,
      "isTRPCClientError getHTTPStatusCodeFromError": PURE,
    },
  },
};

export const TS_REST: Library = {
  packages: ["@ts-rest/core"],
  functions: {
    ContractInstance: { "router query mutation responses type otherResponse noBody": OPAQUE },
    "*": {
      "initContract initClient": PURE,
      AppRouteFunction: IO_THAT_REJECTS,
    },
  },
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
    // A strategy registers itself with Passport as it is made.
    "passport.strategy": { PassportStrategy: "() => () => { io(); }" },
    "INestApplication INestApplicationContext ModuleRef NestFactoryStatic": { "*": HOLDS_STATE },
    "MiddlewareConsumer MiddlewareConfigProxy": { "apply exclude forRoutes": IO },
    "ValidationPipe ParseIntPipe ParseUUIDPipe DefaultValuePipe StreamableFile": { new: PURE },
    "forward-ref.util": { forwardRef: "(forwardRef) => ({ forwardRef })" },
    "decorators/": {
      [`applyDecorators createParamDecorator SetMetadata Bind Catch Controller Dependencies Global Inject Injectable Module
        Optional UseFilters UseGuards UseInterceptors UsePipes Version Header HttpCode Redirect Render Sse RequestMapping
        Get Post Put Patch Delete Options Head All Search Request Req Response Res Next Ip Session Headers Query Body
        RawBody Param HostParam UploadedFile UploadedFiles`]: OPAQUE,
    },
  },
};

export const NEST_COMPANIONS: Library = {
  packages: [
    "@nestjs/swagger",
    "@nestjs/mapped-types",
    "@nestjs/axios",
    "@nestjs/cqrs",
    "@nestjs/schedule",
    "eventemitter2",
  ],
  functions: {
    // The request is sent to whoever subscribes.
    HttpService: { "request get delete head post put patch": PURE },
    "CommandBus QueryBus": { execute: IO_THAT_REJECTS },
    "EventBus EventEmitter2 SchedulerRegistry": { "*": HOLDS_STATE },
    "*": {
      "PartialType PickType OmitType IntersectionType": MIXIN,
      [`ApiProperty ApiPropertyOptional ApiOperation ApiResponse ApiOkResponse ApiCreatedResponse ApiBadRequestResponse
        ApiUnauthorizedResponse ApiForbiddenResponse ApiNotFoundResponse ApiBody ApiQuery ApiParam ApiHeader ApiTags
        ApiConsumes ApiBearerAuth ApiCookieAuth ApiSecurity ApiExtraModels ApiExtension getSchemaPath`]: OPAQUE,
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
      "get post put delete options patch all on use route onError notFound mount": CONFIGURES,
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
