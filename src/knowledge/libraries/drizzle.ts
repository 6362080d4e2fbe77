import { IO, type Library, PURE } from "../library.js";
import { MUTATES_AND_RETURNS_THIS, OPAQUE, RETURNS_THIS } from "../models.js";
import { IO_THAT_REJECTS } from "../platform/web-standards.js";
import { ADDS_TO_BUILDER, BUILDS, STREAMS, TRANSACTION } from "./requests.js";

/** Each dialect has its own copy of the builders. */
const folders = (within = ""): string =>
  ["pg", "mysql", "sqlite", "singlestore", "gel"].map((dialect) => `${dialect}-core/${within}`).join(" ");
const types = (name: string): string =>
  ["Pg", "MySql", "SQLite", "SingleStore", "Gel"].map((dialect) => dialect + name).join(" ");

const DATABASES = "PgDatabase MySqlDatabase BaseSQLiteDatabase SingleStoreDatabase GelDatabase";
/** With SQLite the driver decides whether these give a promise. */
const SQLITE_RUNS = "run all get values";

// A query runs when it is awaited, which is charged to the call that starts it.
export const DRIZZLE: Library = {
  packages: ["drizzle-orm"],
  functions: {
    [DATABASES]: {
      [`select selectDistinct selectDistinctOn insert update delete refreshMaterializedView $count ${SQLITE_RUNS}`]: IO,
      execute: IO_THAT_REJECTS,
      "with $with": PURE,
      transaction: TRANSACTION,
    },
    // `rollback` throws in order to reject the transaction, where that is counted.
    [types("Transaction")]: { transaction: TRANSACTION, rollback: IO, setTransaction: IO_THAT_REJECTS },
    RelationalQueryBuilder: { "findMany findFirst": IO },
    QueryBuilder: { "new with $with select selectDistinct selectDistinctOn": PURE },
    WithBuilder: { WithBuilder: PURE, as: BUILDS },
    [`${types("SelectBuilder")} ${types("InsertBuilder")} ${types("UpdateBuilder")}`]: {
      "from values select set": BUILDS,
    },
    [folders("query-builders/")]: {
      [`from leftJoin leftJoinLateral rightJoin innerJoin innerJoinLateral fullJoin crossJoin crossJoinLateral union
        unionAll intersect intersectAll except exceptAll where having groupBy orderBy limit offset for returning
        $returningId onConflictDoNothing onConflictDoUpdate onDuplicateKeyUpdate ignore overridingSystemValue
        $withCache`]: ADDS_TO_BUILDER,
      $dynamic: RETURNS_THIS,
      "as toSQL": PURE,
      [`prepare sync ${SQLITE_RUNS}`]: IO,
      execute: IO_THAT_REJECTS,
      iterator: STREAMS,
    },
    [`QueryPromise ${types("PreparedQuery")}`]: { execute: IO_THAT_REJECTS, [SQLITE_RUNS]: IO },
    [folders()]: {
      "pgTable mysqlTable sqliteTable singlestoreTable gelTable table": BUILDS,
      [`pgTableCreator mysqlTableCreator sqliteTableCreator pgSchema mysqlSchema pgView pgMaterializedView mysqlView
        sqliteView alias index uniqueIndex unique primaryKey foreignKey check`]: PURE,
      getTableConfig: OPAQUE,
    },
    [types("TableFn")]: { [types("TableFn")]: BUILDS },
    [folders("columns/")]: {
      [`bigint bigserial binary bit blob boolean char cidr customType date datetime decimal double doublePrecision float
        geometry halfvec inet int integer interval json jsonb line longtext macaddr macaddr8 mediumint mediumtext
        mysqlEnum numeric pgEnum PgEnum point real serial smallint smallserial sparsevec text time timestamp tinyint
        tinytext uuid varbinary varchar vector year array`]: PURE,
      [`references unique defaultNow defaultRandom onUpdateNow autoincrement primaryKey generatedAlwaysAs
        generatedAlwaysAsIdentity generatedByDefaultAsIdentity`]: MUTATES_AND_RETURNS_THIS,
    },
    ColumnBuilder: {
      "notNull default $default $defaultFn $onUpdate $onUpdateFn primaryKey": MUTATES_AND_RETURNS_THIS,
      $type: RETURNS_THIS,
    },
    "IndexBuilderOn UniqueOnConstraintBuilder": { "on using": PURE },
    "IndexBuilder ForeignKeyBuilder": { "where concurrently onUpdate onDelete": MUTATES_AND_RETURNS_THIS },
    "ViewBuilder MaterializedViewBuilder": { as: BUILDS },
    "sql/expressions/": {
      [`BinaryOperator eq ne gt gte lt lte and or not inArray notInArray isNull isNotNull exists notExists between
        notBetween like notLike ilike notIlike arrayContains arrayContained arrayOverlaps asc desc`]: PURE,
    },
    "sql/functions/": {
      [`count countDistinct avg avgDistinct sum sumDistinct max min l1Distance l2Distance innerProduct cosineDistance
        hammingDistance jaccardDistance`]: PURE,
    },
    "sql/": { "sql empty fromList raw join identifier placeholder param": PURE },
    SQL: { as: PURE, "append mapWith inlineParams": MUTATES_AND_RETURNS_THIS, "if getSQL": RETURNS_THIS },
    "*": {
      "relations aliasedTable getTableName is isTable": PURE,
      getTableColumns: OPAQUE,
      drizzle: IO,
      "migrate batch": IO_THAT_REJECTS,
    },
  },
  handles: "QueryPromise TypedQueryBuilder ColumnBuilder SQL",
};
