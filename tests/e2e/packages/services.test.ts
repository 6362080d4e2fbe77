// What the services of an application are built with: validators, an ORM, and the hosts that they run in.
import { pinned, testPackages } from "./support/index.js";

const DID_IO = "declare function didIo(): void;";

const YUP = `
  import * as yup from "yup";
  const pet = yup.object({ name: yup.string().trim().required(), tags: yup.array().of(yup.string()).default([]) });
  const dated = yup.object().shape({ at: yup.number().test("past", "late", (at) => at! < Date.now()) });

  export const check = (input: object) => pet.validateSync(input); //> { name: " a" } //> {}
  export const checkLater = (input: object) => pet.validate(input); //> {}
  export const isPet = (input: object) => pet.isValidSync(input); //> { name: " a" } //> {}
  export const isPast = (input: object) => dated.isValidSync(input); //> { at: 1 }
  export const build = () => yup.date().default(() => new Date());
  export const stamp = () => yup.number().default(() => Date.now()).cast(undefined); //! unseen throws
  export const lazy = () => yup.object({ a: yup.lazy(() => yup.string()) }).isValidSync({}); //! unseen unknown
`;

const JOI = `
  import Joi from "joi";
  const pet = Joi.object({ name: Joi.string().trim().required(), tags: Joi.array().items(Joi.string()).default([]) });

  export const check = (input: object) => pet.validate(input).error; //> { name: " a" } //> {}
  export const demand = (input: object) => Joi.attempt(input, pet); //> { name: " a" } //> {}
  export const checkLater = (input: object) => pet.validateAsync(input); //> {}
  export const isPast = (date: Date) => Joi.date().max("now").validate(date); //> new Date(0)
  export const note = (seen: number[]) => Joi.object().keys({ a: Joi.any().custom(() => seen.push(1)) }).validate({ a: 1 }); //> []
`;

const VALIBOT = `
  import * as v from "valibot";
  const pet = v.object({ name: v.pipe(v.string(), v.trim()), tags: v.optional(v.array(v.string()), []) });
  const dated = v.object({ at: v.optional(v.number(), () => Date.now()) });

  export const check = (input: object) => v.parse(pet, input); //> { name: " a" } //> {}
  export const isPet = (input: object) => v.safeParse(pet, input).success; //> { name: " a" } //> {}
  export const stamp = () => v.safeParse(dated, {});
  export const note = (seen: number[]) => v.is(v.pipe(v.string(), v.transform(() => seen.push(1))), "a"); //> []
`;

const CLASSES = `
  import "reflect-metadata";
  import { instanceToPlain, plainToInstance } from "class-transformer";
  import { IsString, validate, validateOrReject, validateSync } from "class-validator";
  class Pet { @IsString() name!: string; }
  const pet = (fields: object) => Object.assign(new Pet(), fields);

  export const convert = (input: { tags: string[] }) => instanceToPlain(plainToInstance(Pet, input)).tags.push("a"); //> { tags: [] } //! unseen unknown
  export const check = (given: Pet) => validate(given); //> pet({ extra: 1 })
  export const strip = (given: Pet) => validateSync(given, { whitelist: true }); //> pet({ extra: 1 })
  export const demand = (given: Pet) => validateOrReject(given); //> pet({})
`;

const SEQUELIZE = `${DID_IO}
  import { col, DataTypes, fn, Model, Sequelize } from "sequelize";
  const sequelize = new Sequelize({ dialect: "mysql", dialectModule: {} });
  let isDown = false;
  sequelize.query = (async () => { didIo(); if ((isDown = !isDown)) throw new Error("refused"); return [[], 1]; }) as never;
  class Pet extends Model { declare name: string; }
  Pet.init({ name: DataTypes.STRING }, { sequelize, timestamps: false });
  const row = () => Pet.build({ id: 1, name: "a" }, { isNewRecord: false, raw: true });

  export const find = () => Pet.findAll({ order: [fn("lower", col("name"))] }); //> //>
  export const renameAll = (values: { name: string }) => Pet.update(values, { where: {} }); //> { name: "b" } //> { name: "b" }
  export const rename = (pet: Pet) => pet.update({ name: "b" }); //> row() //> row()
  export const set = (pet: Pet) => pet.set("name", "b"); //> row()
  export const read = (pet: Pet) => [pet.get("name"), pet.toJSON(), pet.changed()]; //> row()
  export const make = () => new Pet();
`;

const SERVERS = `${DID_IO}
  import { initTRPC, TRPCError } from "@trpc/server";
  import { initClient, initContract } from "@ts-rest/core";
  import type { FastifyReply } from "fastify";
  import Koa from "koa";
  const context = () => new Koa().createContext({ headers: {}, url: "/" } as never, { setHeader: didIo } as never);
  const contract = initContract().router({ pets: { list: { method: "GET", path: "/", responses: {} } } });
  const api = async () => { didIo(); throw new Error("refused"); };
  const { procedure } = initTRPC.create();

  export const header = (ctx: Koa.Context) => ctx.get("accept"); //> context()
  export const setHeader = (ctx: Koa.Context) => ctx.set("a", "b"); //> context()
  export const refuse = (ctx: Koa.Context) => ctx.throw(404); //> context()
  export const reply = (given: FastifyReply) => { given.code(404).send(); }; //> { code: () => ({ send: didIo }) }
  export const route = () => [typeof procedure.query(() => Date.now()), new TRPCError({ code: "NOT_FOUND" }).code];
  export const client = () => initClient(contract, { baseUrl: "", api });
  export const call = () => client().pets.list();
`;

const HOSTS = `${DID_IO}
  import { startSpan, withScope } from "@sentry/core";
  import type { IpcRenderer } from "electron";
  import type { OutputChannel } from "vscode";

  export const send = (ipc: IpcRenderer) => ipc.send("a"); //> { send: didIo }
  export const print = (channel: OutputChannel) => channel.appendLine("a"); //> { appendLine: didIo }
  export const inScope = (seen: number[]) => withScope(() => seen.push(1)); //> [] //! unseen io
  export const inSpan = (seen: number[]) => startSpan({ name: "a" }, () => seen.push(1)); //> [] //! unseen io
`;

const WITH_TABLES =
  `@koa/router @nestjs/swagger @sentry/core @trpc/server @ts-rest/core class-validator commander convict
  electron fastify joi koa sequelize valibot vscode yargs yup`.split(/\s+/);

testPackages({
  install: {
    ...pinned("@types/node"),
    zod: "3.25.76",
    "@koa/router": "15.7.0",
    "@nestjs/axios": "12.0.2",
    "@nestjs/cqrs": "12.1.0",
    "@nestjs/schedule": "12.0.2",
    "@nestjs/swagger": "12.1.3",
    "@sentry/core": "11.28.0",
    "@trpc/client": "11.25.2",
    "@trpc/react-query": "11.25.2",
    "@trpc/server": "11.25.2",
    "@ts-rest/core": "3.52.1",
    "@types/convict": "6.1.6",
    "@types/koa": "3.0.3",
    "@types/vscode": "1.146.0",
    "@types/yargs": "17.0.35",
    "class-transformer": "0.5.1",
    "class-validator": "0.15.1",
    commander: "14.0.3",
    electron: "41.7.1",
    eventemitter2: "6.4.9",
    fastify: "5.12.10",
    joi: "18.3.2",
    koa: "3.3.0",
    "reflect-metadata": "0.2.2",
    sequelize: "6.37.8",
    "sequelize-typescript": "2.1.6",
    valibot: "1.6.0",
    yup: "1.7.1",
  },
  names: Object.fromEntries(WITH_TABLES.map((name) => [name, []])),
  imports: [
    ...WITH_TABLES,
    ..."@nestjs/axios @nestjs/cqrs @nestjs/schedule @trpc/client @trpc/react-query eventemitter2 sequelize-typescript".split(
      " ",
    ),
  ],
  examples: {
    "yup.ts": YUP,
    "joi.ts": JOI,
    "valibot.ts": VALIBOT,
    "classes.ts": CLASSES,
    "sequelize.ts": SEQUELIZE,
    "servers.ts": SERVERS,
    "hosts.ts": HOSTS,
  },
  compilerOptions: { module: "preserve", types: ["node"], lib: ["es2023", "dom"], experimentalDecorators: true },
});
