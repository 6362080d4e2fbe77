// Nothing here listens or connects: requests go to adapters, and handlers get requests that are made on the spot.
import { pinned, testPackages } from "./support/index.js";

const DID_IO = "declare function didIo(): void;";

const AXIOS = `${DID_IO}
  import axios, { AxiosError, AxiosHeaders, isAxiosError, type AxiosInstance } from "axios";
  const adapter = async () => { didIo(); throw new AxiosError("refused"); };
  const own = axios.create({ adapter });

  export const get = (client: AxiosInstance) => client.get("/a"); //> own
  export const callGiven = (client: AxiosInstance) => client("/a"); //> own
  export const post = (body: object) => axios.post("/a", body, { adapter }); //> { a: 1 }
  export const callDefault = () => axios("/a", { adapter });
  export const callOwn = () => own({ url: "/a" });
  export const address = (client: AxiosInstance) => client.create({ baseURL: "/v1" }).getUri({ url: "/a" }); //> own
  export const intercept = (client: AxiosInstance) => client.interceptors.request.use((config) => config); //> axios.create()
  export const isOurs = (error: unknown) => isAxiosError(error) || axios.isCancel(error); //> { isAxiosError: true } //> {}
  export const authorize = (headers: AxiosHeaders) => headers.set("a", "b"); //> new AxiosHeaders()
  export const combine = (headers: AxiosHeaders) => headers.concat({ a: "b" }).get("a"); //> new AxiosHeaders()
`;

const KY = `${DID_IO}
  import ky, { type KyInstance } from "ky";
  const fetch = async () => { didIo(); return new Response("", { status: 404 }); };
  const own = ky.create({ fetch });

  export const get = (client: KyInstance) => client.get("https://unused.invalid").json(); //> own
  export const callDefault = () => ky("https://unused.invalid", { fetch });
  export const callOwn = () => own("https://unused.invalid");
  export const extend = (client: KyInstance) => client.extend({ retry: 0 }); //> own
`;

const TOKENS = `
  import jwt, { type SignOptions } from "jsonwebtoken";
  import { JwtService } from "@nestjs/jwt";
  const token = jwt.sign({}, "key", { expiresIn: 60 });
  const garbled = token.split(".").with(1, "ew").join(".");
  const service = new JwtService({ secret: "key" });

  export const sign = (payload: object, key: string) => jwt.sign(payload, key); //> {}, "key" //> {}, ""
  export const signWith = (payload: object, options: SignOptions) => jwt.sign(payload, "key", options); //> {}, {}
  export const stamp = (payload: object) => jwt.sign(payload, "key", { mutatePayload: true }); //> {}
  export const signThen = (key: string) => new Promise((done) => jwt.sign({}, key, (error, signed) => done(signed))); //> "key" //> ""
  export const verify = (text: string) => jwt.verify(text, "key"); //> token //> "x"
  export const verifyThen = (text: string, errors: unknown[]) => jwt.verify(text, "key", (error) => errors.push(error?.name)); //> token, [] //> "x", []
  export const decode = (text: string) => jwt.decode(text); //> token //> garbled

  export const issue = (payload: object) => service.sign(payload); //> {}
  export const issueLater = (payload: object) => service.signAsync(payload); //> {}
  export const check = (text: string) => service.verify(text); //> token //> "x"
  export const checkLater = (text: string) => service.verifyAsync(text); //> token //> "x"
  export const open = (text: string) => service.decode(text); //> token //> garbled
`;

const hashesOf = (name) => `
  import * as bcrypt from "${name}";
  const hashed = bcrypt.hashSync("a", 4);

  export const hash = (text: string) => bcrypt.hash(text, 4); //> "a"
  export const hashNow = (text: string) => bcrypt.hashSync(text, bcrypt.genSaltSync(4)); //> "a"
  export const hashThen = (text: string) => new Promise((done) => bcrypt.hash(text, 4, (error, result) => done(result))); //> "a"
  export const compare = (against: string) => bcrypt.compare("a", against); //> hashed //> "x"
  export const compareNow = (against: string) => bcrypt.compareSync("a", against); //> hashed //> "x"
  export const rounds = () => bcrypt.getRounds(hashed);
`;

const EXPRESS = `${DID_IO}
  import express, { Router, type Request, type Response } from "express";
  const request = () => Object.create(express.request, { headers: { value: { accept: "text/html" } } });
  const response = () => Object.create(express.response, { setHeader: { value: didIo }, getHeader: { value: () => "a" } });

  export const read = (req: Request) => [req.get("accept"), req.header("host"), req.accepts("html"), req.is("json")]; //> request()
  export const make = () => [express.json(), express.urlencoded(), express.Router(), Router()].length;
  export const setHeader = (res: Response) => { res.set("a", "b"); }; //> response()
  export const getHeader = (res: Response) => res.get("a"); //> response()
`;

const HONO = `${DID_IO}
  import { Context, Hono } from "hono";
  import { hc } from "hono/client";
  import { createMiddleware } from "hono/factory";
  import { HTTPException } from "hono/http-exception";
  const context = () => new Context(new Request("https://unused.invalid/?a=1", { method: "POST", body: "{" }));
  const app = new Hono().get("/pets", (c) => c.json([]));
  const client = hc<typeof app>("https://unused.invalid", { fetch: async () => { didIo(); throw new Error("refused"); } });

  export const read = (c: Context) => [c.req.query("a"), c.req.queries(), c.req.header("a"), c.get("user")]; //> context()
  export const body = () => context().req.json(); //! unseen io
  export const make = () => [new Hono().routes, new HTTPException(404).status, createMiddleware(async () => {})];
  export const call = () => client.pets.$get();
  export const address = () => client.pets.$url();
`;

const NEST = `
  import { applyDecorators, Logger, NotFoundException, SetMetadata, type ExecutionContext } from "@nestjs/common";
  import { ConfigService } from "@nestjs/config";
  import { Reflector } from "@nestjs/core";
  import { ExecutionContextHost } from "@nestjs/core/helpers/execution-context-host.js";
  const context = () => new ExecutionContextHost([{ url: "/" }], Object, () => {});

  export const missing = () => new NotFoundException("a").getStatus();
  // Switching adds the getters to the context itself.
  export const request = (given: ExecutionContext) => given.switchToHttp().getRequest(); //> context() //! missed mutation(given)
  export const roles = (reflector: Reflector, given: ExecutionContext) => reflector.get("roles", given.getHandler()); //> new Reflector(), context()
  export const decorator = () => applyDecorators(SetMetadata("roles", []));
  export const log = () => new Logger("a").log("b");
  export const setting = (config: ConfigService) => config.getOrThrow("UNSET_SETTING"); //> new ConfigService() //! unseen io
`;

const LOGGERS = `
  import { pino } from "pino";
  import winston from "winston";
  const first = pino(process.stdout);
  const second = winston.createLogger({ transports: new winston.transports.Stream({ stream: process.stdout }) });

  export const byPino = (fields: object) => first.child({ a: 1 }).info(fields, "a"); //> {}
  export const byWinston = (text: string) => { second.child({ a: 1 }).warn(text); }; //> "a"
`;

testPackages({
  install: {
    ...pinned("@types/node", "@types/express", "rxjs"),
    "@hono/zod-validator": "0.9.1",
    "@nestjs/common": "12.7.2",
    "@nestjs/config": "12.1.1",
    "@nestjs/core": "12.7.0",
    "@nestjs/graphql": "14.2.2",
    "@nestjs/jwt": "12.0.5",
    "@nestjs/passport": "12.0.2",
    "@types/bcrypt": "6.0.0",
    "@types/jsonwebtoken": "9.0.10",
    axios: "1.22.0",
    bcrypt: "6.0.0",
    bcryptjs: "3.0.3",
    express: "5.3.0",
    "graphql-subscriptions": "3.1.0",
    hono: "4.13.28",
    jsonwebtoken: "9.0.3",
    ky: "1.14.3",
    logform: "2.7.0",
    pino: "10.4.0",
    "reflect-metadata": "0.2.2",
    winston: "3.19.0",
  },
  names: {
    axios: [],
    ky: [],
    jsonwebtoken: [],
    "@nestjs/jwt": [],
    bcrypt: [],
    express: [],
    hono: [],
    "@nestjs/common": [],
    // Its name in version 2.
    "graphql-subscriptions": ["PubSub.asyncIterator"],
    pino: [],
  },
  imports: ["@nestjs/graphql", "@nestjs/passport", "graphql-subscriptions", "@hono/zod-validator", "hono/cookie"],
  examples: {
    "axios.ts": AXIOS,
    "ky.ts": KY,
    "tokens.ts": TOKENS,
    "bcrypt.ts": hashesOf("bcrypt"),
    "bcryptjs.ts": hashesOf("bcryptjs"),
    "express.ts": EXPRESS,
    "hono.ts": HONO,
    "nest.ts": NEST,
    "loggers.ts": LOGGERS,
  },
  compilerOptions: { types: ["node"], lib: ["es2023", "dom"] },
});
