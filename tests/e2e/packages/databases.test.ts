// No client here opens a connection: each has a mock driver, a database in memory, or none.
import path from "node:path";
import { expect, test } from "vitest";
import { ParameterMutations } from "../../../src/checks/mutation/parameter-mutations.js";
import { analysisOf } from "../../../src/effects/queries/index.js";
import { parseSettings } from "../../../src/program/settings.js";
import { pinned, testPackages } from "./support/index.js";

const DID_IO = "declare function didIo(): void;";

const DRIZZLE = `${DID_IO}
  import { and, asc, count, desc, eq, getTableName, inArray, relations, sql, type Column, type SQL } from "drizzle-orm";
  import { alias, index, integer, pgEnum, pgTable, QueryBuilder, text, timestamp, uuid, type PgSelect } from "drizzle-orm/pg-core";
  import { drizzle } from "drizzle-orm/pg-proxy";
  import * as mysql from "drizzle-orm/mysql-core";
  import * as sqlite from "drizzle-orm/sqlite-core";
  import { drizzle as sqliteProxy } from "drizzle-orm/sqlite-proxy";
  const seats = pgTable("seats", { id: integer(), row: text() });
  const notes = sqlite.sqliteTable("notes", { id: sqlite.integer() });
  const refuse = async () => { didIo(); throw new Error("refused"); };
  const db = drizzle(refuse, { schema: { seats } });
  const local = sqliteProxy(refuse);
  // The dialect caches the names of columns.
  db.select().from(seats).toSQL();

  export const order = (column: Column) => [asc(column), desc(column), count(column)]; //> seats.id
  export const filter = (ids: number[]) => and(eq(seats.row, "a"), inArray(seats.id, ids)); //> [1]
  export const fragments = (parts: SQL[]) => sql\`(\${sql.join(parts, sql.raw(", "))})\`.mapWith(Number).as("all"); //> [sql\`1\`]
  export const extend = (query: SQL) => query.append(sql\`1\`); //> sql\`select \`
  export const table = () => getTableName(pgTable("rows", {
    id: uuid().primaryKey().defaultRandom(),
    seat: integer().notNull().references(() => seats.id),
    kind: pgEnum("kind", ["a"])().default("a"),
    tags: text().array().$type<string[]>(),
    at: timestamp().defaultNow(),
  }, (row) => [index("by_seat").on(row.seat)]));
  export const otherDialect = () => getTableName(mysql.mysqlTable("rows", { id: mysql.int().autoincrement().primaryKey() }));
  export const related = () => [relations(seats, () => ({})).table, getTableName(alias(seats, "other"))];
  export const build = (id: number) => new QueryBuilder().select().from(seats).where(eq(seats.id, id)).orderBy(seats.row).toSQL(); //> 1
  export const page = (query: PgSelect) => { query.limit(10); }; //> db.select().from(seats).$dynamic()
  export const paged = <T extends PgSelect>(query: T) => query.limit(10).offset(10).toSQL().sql; //> db.select().from(seats).$dynamic()
  export const show = (query: PgSelect) => query.toSQL(); //> db.select().from(seats).$dynamic()

  export const select = () => db.select().from(seats).leftJoin(alias(seats, "other"), eq(seats.id, 1)).limit(1).execute();
  export const insert = (seat: { id: number }) => db.insert(seats).values(seat).onConflictDoNothing().returning().execute(); //> { id: 1 }
  export const update = (seat: { row: string }) => db.update(seats).set(seat).where(eq(seats.id, 1)).execute(); //> { row: "a" }
  export const remove = () => db.delete(seats).where(eq(seats.id, 1)).prepare("remove").execute();
  export const raw = () => db.execute(sql\`select 1\`);
  export const find = () => db.query.seats.findMany().execute();
  export const inTransaction = () => local.transaction((tx) => tx.delete(notes).execute());
  export const awaited = async () => await db.select().from(seats).where(eq(seats.id, 1));
  export const counted = async () => await db.$count(seats);
  export const inSqlite = async () => await local.select().from(notes).all();
`;

const KYSELY = `${DID_IO}
  import { DummyDriver, Kysely, PostgresAdapter, PostgresIntrospector, PostgresQueryCompiler, sql } from "kysely";
  import type { ExpressionBuilder, SelectQueryBuilder } from "kysely";
  import { jsonArrayFrom } from "kysely/helpers/postgres";
  interface Tables { pet: { id: number; name: string; owner: number }; person: { id: number } }
  type Db = Kysely<Tables>;
  type Pets = SelectQueryBuilder<Tables, "pet", {}>;
  class Refusing extends DummyDriver {
    override async acquireConnection(): Promise<never> { didIo(); throw new Error("refused"); }
  }
  const db: Db = new Kysely({
    dialect: {
      createDriver: () => new Refusing(),
      createAdapter: () => new PostgresAdapter(),
      createIntrospector: (db) => new PostgresIntrospector(db),
      createQueryCompiler: () => new PostgresQueryCompiler(),
    },
  });

  export const express = (db: Db) => db.selectFrom("pet").select((eb) => eb.fn.countAll().as("n")).where((eb) => eb.or([eb("id", "=", 1)])).compile().sql; //> db
  export const takenApart = (db: Db) => db.selectFrom("pet").where(({ eb, not }) => not(eb("id", "=", 1))).compile().sql; //> db
  export const narrow = (pets: Pets) => pets.where("id", ">", 1).orderBy("name").limit(5).selectAll().compile().sql; //> db.selectFrom("pet")
  export const join = (db: Db) => db.selectFrom("pet").innerJoin("person", (on) => on.onRef("person.id", "=", "owner")).select("name").compile().sql; //> db
  export const nest = (db: Db) => db.selectFrom("person").select((eb) => jsonArrayFrom(eb.selectFrom("pet").select("name")).as("pets")).compile().sql; //> db
  export const choose = (eb: ExpressionBuilder<Tables, "pet">) => eb.case().when("id", "=", 1).then("a").else("b").end().toOperationNode(); //> (await import("kysely")).expressionBuilder()
  export const upsert = (db: Db, pet: Tables["pet"]) => db.insertInto("pet").values(pet).onConflict((on) => on.column("id").doUpdateSet(pet)).compile().sql; //> db, { id: 1, name: "a", owner: 1 }
  export const callsBack = (pets: Pets, seen: number[]) => { pets.$if(true, (all) => { seen.push(1); return all; }); }; //> db.selectFrom("pet"), []
  export const fragment = (db: Db, ids: number[]) => sql\`\${sql.ref("id")} in (\${sql.join(ids)})\`.compile(db).sql; //> db, [1]
  export const define = (db: Db) => db.schema.createTable("pet").addColumn("id", "integer", (column) => column.primaryKey().notNull()).compile().sql; //> db

  export const all = () => db.selectFrom("pet").selectAll().execute();
  export const first = () => db.updateTable("pet").set({ name: "a" }).returningAll().executeTakeFirstOrThrow();
  export const raw = () => sql\`select 1\`.execute(db);
  export const drop = () => db.schema.dropTable("pet").ifExists().execute();
  export const inTransaction = () => db.transaction().execute((trx) => trx.deleteFrom("pet").execute());
  export const stream = async () => { for await (const pet of db.selectFrom("pet").selectAll().stream()) return pet; };
`;

const TYPEORM = `${DID_IO}
  import { BaseEntity, Brackets, DataSource, EntitySchema, In, Not, type SelectQueryBuilder } from "typeorm";
  class Ticket { id?: number; title = "a"; notes?: Note[] }
  class Note extends BaseEntity { id?: number; text = "a" }
  const id = { type: Number, primary: true, generated: true } as const;
  const text = { type: String, nullable: false };
  const entities = [
    new EntitySchema<Ticket>({ name: "Ticket", target: Ticket, columns: { id, title: text }, relations: { notes: { type: "many-to-many", target: "Note", joinTable: true } } }),
    new EntitySchema<Note>({ name: "Note", target: Note, columns: { id, text } }),
  ];
  let isDown = false;
  const ignore = () => {};
  const logQuery = () => { didIo(); if (isDown) throw new Error("refused"); };
  const logger = { logQuery, logQueryError: ignore, logQuerySlow: ignore, logSchemaBuild: ignore, logMigration: ignore, log: ignore };
  const source = await new DataSource({ type: "sqljs", entities, synchronize: true, logger }).initialize();
  const { manager } = source;
  const tickets = source.getRepository(Ticket);
  const up = <T>(value: T) => ((isDown = false), value);
  const down = <T>(value: T) => ((isDown = true), value);
  const stored = async () => await up(tickets).save(new Ticket());
  const builder = () => tickets.createQueryBuilder("ticket");

  export const scoped = () => manager.withRepository(tickets).extend({ size: 1 }).hasId(new Ticket());
  export const described = () => source.hasMetadata(Ticket) && source.getMetadata(Ticket).tableName;
  export const managed = () => source.createEntityManager().getRepository(Ticket).create({ title: "b" });
  export const unopened = () => new DataSource({ type: "sqljs" }).isInitialized;
  export const operators = (ids: number[]) => Not(In(ids)); //> [1]
  export const merge = (ticket: Ticket, part: Ticket) => manager.merge(Ticket, ticket, part); //> new Ticket(), { title: "b" }
  export const mergeIn = (ticket: Ticket, part: Ticket) => tickets.merge(ticket, part); //> new Ticket(), { title: "b" }

  export const save = (ticket: Ticket) => tickets.save(ticket); //> up(new Ticket()) //> down(new Ticket())
  export const saveAll = (all: Ticket[]) => tickets.save([...all]); //> up([new Ticket()]) //> down([new Ticket()])
  export const create = async (fields: { title: string }) => (await tickets.save(fields)).id; //> up({ title: "a" }) //> down({ title: "a" })
  export const createTwice = async (fields: { title: string }) => [await create(fields), await create(fields)]; //> up({ title: "a" }) //> down({ title: "a" })
  export const saveCopy = (ticket: Ticket) => tickets.save({ ...ticket }); //> up(new Ticket()) //> down(new Ticket())
  export const insert = (ticket: Ticket) => tickets.insert(ticket); //> up(new Ticket()) //> down(new Ticket())
  export const remove = (ticket: Ticket) => tickets.remove(ticket); //> await stored() //> down(await stored())
  export const update = (part: { title: string }) => tickets.update(1, part); //> up({ title: "b" }) //> down({ title: "b" })
  export const saveBy = (ticket: Ticket, options: { chunk: number }) => manager.save(ticket, options); //> up(new Ticket()), { chunk: 1 } //> down(new Ticket()), { chunk: 1 }
  export const saveAs = (ticket: Ticket) => manager.save(Ticket, ticket); //> up(new Ticket()) //> down(new Ticket())
  export const insertAs = (ticket: Ticket) => manager.insert("Ticket", ticket); //> up(new Ticket()) //> down(new Ticket())
  export const saveItself = (note: Note) => note.save(); //> up(new Note()) //> down(new Note())
  export const saveItselfWith = (note: Note, options: { chunk?: number }) => note.save(options); //> up(new Note()), {} //> down(new Note()), {}
  export const saveByClass = (note: Note) => Note.save(note); //> up(new Note()) //> down(new Note())
  export const reload = (note: Note) => note.reload(); //> Object.assign(await up(new Note()).save(), { text: "b" }) //> down(new Note())

  export const read = (query: SelectQueryBuilder<Ticket>) => [query.getQueryAndParameters(), query.escape("a"), query.hasParameter("a"), query.subQuery().select("1").from(Note, "note").getQuery()]; //> builder()
  export const narrow = (query: SelectQueryBuilder<Ticket>) => { query.andWhere("id = :id", { id: 1 }); }; //> builder()
  export const chain = (title: string) => tickets.createQueryBuilder("ticket").where(new Brackets((inner) => inner.where({ title }))).take(1).getSql(); //> "a"
  export const related = (id: number) => source.createQueryBuilder().relation(Ticket, "notes").of(id).loadMany(); //> down(1)
  export const relate = (id: number) => source.createQueryBuilder().relation(Ticket, "notes").of(id).add(1); //> down(1)
`;

const MONGOOSE = `${DID_IO}
  import mongoose, { Schema, Types, isValidObjectId, type ClientSession, type HydratedDocument, type Query } from "mongoose";
  interface Fields { name: string; tags: Types.Array<string> }
  type Doc = HydratedDocument<Fields>;
  const schema = new Schema<Fields>({ name: { type: String, required: true }, tags: [String] }, { bufferCommands: false, autoCreate: false, autoIndex: false });
  schema.pre(/^(find|count|delete|update|save)/, () => didIo());
  schema.pre("aggregate", () => didIo());
  const Plant = mongoose.model("Plant", schema);
  const ID = "0123456789abcdef01234567";
  const fern = () => Plant.hydrate({ _id: ID, name: "fern", tags: ["a"] });

  export const newId = () => new Types.ObjectId();
  export const parsedId = (text: string) => new mongoose.Types.ObjectId(text); //> ID //> "x"
  export const fixedId = () => new Types.ObjectId("0123456789abcdef01234567");
  export const copiedId = (id: Types.ObjectId) => new Types.ObjectId(id); //> fern()._id
  export const fromHex = (text: string) => Types.ObjectId.createFromHexString(text); //> ID //> "x"
  export const readId = (id: Types.ObjectId) => [id.toString(), id.toHexString(), id.equals(ID), id.getTimestamp()]; //> fern()._id
  export const checkId = (text: string) => isValidObjectId(text) || Types.ObjectId.isValid(text); //> "x"

  export const make = (name: string) => new Plant({ name }); //> "fern" //! unseen random
  export const read = (plant: Doc) => [plant.toObject(), plant.toJSON(), plant.get("name"), plant.isModified(), plant.validateSync()]; //> fern()
  export const rename = (plant: Doc) => plant.set("name", "moss"); //> fern()
  export const changeCopy = (plant: Doc) => plant.toObject().tags.push("b"); //> fern()
  export const changePart = (plant: Doc) => plant.tags.pull("a"); //> fern()
  export const tag = (plant: Doc) => plant.tags.addToSet("b"); //> fern()
  export const validate = () => Plant.hydrate({ _id: ID }).set("name", "").validate();
  export const save = (plant: Doc) => plant.save(); //> fern().set("name", "moss") //! unseen mutation(plant)

  export const define = () => new Schema({ name: String }).index({ name: 1 }).pre("save", () => {}).indexes();
  export const extend = (given: Schema) => { given.add({ age: Number }); }; //> Object.assign(new Schema({}), { $id: 0 })
  export const narrow = (query: Query<Doc[], Doc>) => { query.where("name").in(["a"]).sort("name").limit(1); }; //> Plant.find()
  export const filterOf = (query: Query<Doc[], Doc>) => query.getFilter(); //> Plant.find({ name: "a" })
  export const find = (name: string) => Plant.find({ name }).select("name").lean().exec(); //> "a"
  export const total = () => Plant.aggregate().match({}).group({ _id: null }).exec();
  export const awaited = async () => await Plant.updateOne({ _id: ID }, { name: "a" });
  export const awaitedDocument = async () => await Plant.findById(ID);
  export const create = (fields: { name: string }) => Plant.create(fields); //> { name: "a" }
  export const connect = () => mongoose.connect("no address"); //! unseen io
  export const commit = (session: ClientSession) => session.commitTransaction(); //> new mongoose.mongo.MongoClient("mongodb://unused.invalid").startSession() //! unseen io
`;

const PG = `${DID_IO}
  import { EventEmitter } from "node:events";
  import { escapeLiteral, Pool } from "pg";
  class Refusing extends EventEmitter {
    connect(done: (error: Error) => void) { didIo(); done(new Error("refused")); }
  }
  const pool = new Pool({ Client: Refusing as never });

  export const query = () => pool.query("select 1");
  export const connect = () => pool.connect();
  export const queryThen = async () => pool.query("select 1", () => {});
  export const collect = (errors: Error[]) => new Promise<void>((done) => pool.query("select 1", (error) => { errors.push(error); done(); })); //> []
  export const quote = (text: string) => escapeLiteral(text); //> "a'b"
`;

const IOREDIS = `
  import { Redis } from "ioredis";
  const redis = new Redis({ lazyConnect: true, path: import.meta.dirname + "/unused.sock" });
  redis.disconnect();

  export const get = () => redis.get("a"); //! unseen io
  export const setThen = () => redis.hset("a", { b: 1 }, () => {}); //! unseen io
  export const guarded = () => redis.del("a").catch(() => 0); //! unseen io
  export const batch = () => redis.multi().incr("a").expire("a", 1).exec(); //! unseen io
`;

const project = testPackages({
  install: {
    ...pinned("@types/node"),
    "@types/pg": "8.23.1",
    "drizzle-orm": "0.45.4",
    ioredis: "6.2.0",
    kysely: "0.28.21",
    mongoose: "8.24.15",
    pg: "8.23.1",
    "sql.js": "1.17.0",
    typeorm: "1.1.4",
  },
  names: { "drizzle-orm": [], kysely: [], typeorm: [], mongoose: [], bson: [], pg: [], ioredis: [] },
  imports: ["drizzle-orm/gel-core", "drizzle-orm/singlestore-core", "drizzle-orm/pg-proxy/migrator"],
  examples: {
    "drizzle.ts": DRIZZLE,
    "kysely.ts": KYSELY,
    "typeorm.ts": TYPEORM,
    "mongoose.ts": MONGOOSE,
    "pg.ts": PG,
    "ioredis.ts": IOREDIS,
  },
  compilerOptions: { types: ["node"] },
});

function changesIn(name, method) {
  const mutations = analysisOf(project.program, parseSettings(undefined)).get(ParameterMutations);
  const file = project.program.getSourceFile(path.join(project.root, name));
  return mutations[method](file, { confined: false, types: [], isName: () => false }).map(({ node }) => node.getText());
}

test.each(["drizzle.ts", "typeorm.ts", "mongoose.ts"])(
  "saving an entity and adding to a query are no surprise in %s",
  (name) => {
    expect(changesIn(name, "surprisingIn")).toEqual([]);
  },
);

test("a builder is a handle, and an entity is not", () => {
  expect(changesIn("drizzle.ts", "allIn")).toEqual([]);
  expect(changesIn("typeorm.ts", "allIn")).toContain("tickets.save(fields)");
  expect(changesIn("typeorm.ts", "allIn").filter((text) => text.startsWith("query"))).toEqual([]);
  expect(changesIn("mongoose.ts", "allIn").filter((text) => !text.startsWith("plant"))).toEqual([]);
});
