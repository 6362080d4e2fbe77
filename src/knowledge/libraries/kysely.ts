import { type Library, PURE } from "../library.js";
import { IO_THAT_REJECTS } from "../platform/web-standards.js";
import { BUILDS, STREAMS, TRANSACTION } from "./requests.js";

const QUERIES = `SelectQueryBuilder InsertQueryBuilder UpdateQueryBuilder DeleteQueryBuilder MergeQueryBuilder
  WheneableMergeQueryBuilder MatchedThenableMergeQueryBuilder NotMatchedThenableMergeQueryBuilder RawBuilder`;

const CLAUSES = `JoinBuilder OnConflictBuilder OnConflictUpdateBuilder OverBuilder OrderByItemBuilder CTEBuilder
  WhereInterface HavingInterface ReturningInterface OrderByInterface`;

const EXPRESSIONS = `ExpressionWrapper AndWrapper OrWrapper AliasableExpression AggregateFunctionBuilder CaseBuilder
  CaseThenBuilder CaseWhenBuilder CaseEndBuilder JSONPathBuilder TraversedJSONPathBuilder`;

const SCHEMA_CHANGES = `SchemaModule CreateTableBuilder CreateIndexBuilder CreateSchemaBuilder CreateTypeBuilder
  CreateViewBuilder DropTableBuilder DropIndexBuilder DropSchemaBuilder DropTypeBuilder DropViewBuilder
  RefreshMaterializedViewBuilder AlterTableBuilder AlterTableColumnAlteringBuilder AlterTableExecutor
  AlterTableAddForeignKeyConstraintBuilder AlterTableAddIndexBuilder AlterTableDropConstraintBuilder AlterColumnBuilder
  ColumnDefinitionBuilder ForeignKeyConstraintBuilder UniqueConstraintNodeBuilder`;

// Each step gives a new builder, and nothing runs before `execute`.
export const KYSELY: Library = {
  packages: ["kysely"],
  functions: {
    "Kysely QueryCreator Transaction ControlledTransaction": {
      [`selectFrom selectNoFrom insertInto replaceInto deleteFrom updateTable mergeInto with withRecursive`]: BUILDS,
      [`new case withPlugin withoutPlugins withSchema withTables transaction startTransaction connection commit rollback
        savepoint rollbackToSavepoint releaseSavepoint`]: PURE,
      "destroy executeQuery": IO_THAT_REJECTS,
    },
    "TransactionBuilder ConnectionBuilder": { execute: TRANSACTION },
    "TransactionBuilder ControlledTransactionBuilder": { "setAccessMode setIsolationLevel": PURE },
    [`${QUERIES} ${SCHEMA_CHANGES} ControlledTransactionBuilder Command`]: {
      "execute executeTakeFirst executeTakeFirstOrThrow explain": IO_THAT_REJECTS,
      stream: STREAMS,
    },
    [`${QUERIES} ${CLAUSES} ${EXPRESSIONS} ${SCHEMA_CHANGES}`]: {
      $call: "function (f) { return f(this); }",
      $if: "function (condition, f) { return f(this) || fresh(); }",
      "as compile toOperationNode withPlugin $castTo $narrowType $assertType $notNull $asTuple $asScalar": PURE,
    },
    [`${QUERIES} ${CLAUSES}`]: {
      [`select selectAll distinct distinctOn from using where whereRef having havingRef groupBy orderBy limit offset fetch
        top innerJoin leftJoin rightJoin fullJoin crossJoin innerJoinLateral leftJoinLateral crossJoinLateral crossApply
        outerApply on onRef onTrue union unionAll intersect intersectAll except exceptAll forUpdate forShare forKeyShare
        forNoKeyUpdate skipLocked noWait modifyFront modifyEnd values defaultValues column columns constraint expression
        set ignore orIgnore orAbort orFail orReplace orRollback onConflict onDuplicateKeyUpdate doNothing doUpdateSet
        returning returningAll output outputAll clearSelect clearWhere clearLimit clearOffset clearOrderBy clearGroupBy
        clearReturning partitionBy asc desc nullsFirst nullsLast collate materialized notMaterialized whenMatched
        whenMatchedAnd whenNotMatched whenNotMatchedAnd whenNotMatchedBySource thenDelete thenDoNothing thenUpdate
        thenUpdateSet thenInsertValues`]: BUILDS,
    },
    [EXPRESSIONS]: {
      "and or distinct orderBy withinGroupOrderBy filterWhere filterWhereRef over when then else end endCase at key":
        BUILDS,
    },
    [SCHEMA_CHANGES]: {
      [`createTable dropTable alterTable createIndex dropIndex createSchema dropSchema createView dropView createType
        dropType refreshMaterializedView withSchema ifExists ifNotExists cascade temporary materialized orReplace asEnum
        renameTo addColumn alterColumn modifyColumn renameColumn dropColumn addIndex addPrimaryKeyConstraint
        addUniqueConstraint addCheckConstraint addForeignKeyConstraint dropConstraint renameConstraint setDataType
        setDefault dropDefault setNotNull dropNotNull on column columns expression using where unique nullsNotDistinct
        primaryKey autoIncrement references onDelete onUpdate notNull unsigned defaultTo check generatedAlwaysAs
        generatedAlwaysAsIdentity generatedByDefaultAsIdentity stored modifyFront modifyEnd`]: BUILDS,
    },
    ExpressionBuilder: {
      [`ExpressionBuilder eb selectFrom case ref jsonPath table val refTuple tuple lit unary not exists neg between
        betweenSymmetric and or parens cast`]: BUILDS,
    },
    FunctionModule: { "FunctionModule agg avg coalesce count countAll max min sum any jsonAgg toJson": BUILDS },
    "Kysely ExpressionBuilder": { fn: BUILDS },
    "Sql DynamicModule": { "Sql val ref table id lit raw join": PURE },
    Migrator: { new: PURE, "getMigrations migrateToLatest migrateTo migrateUp migrateDown": IO_THAT_REJECTS },
    "PostgresDialect MysqlDialect SqliteDialect MssqlDialect CamelCasePlugin NoResultError": { new: PURE },
    "*": { "sql expressionBuilder jsonArrayFrom jsonObjectFrom jsonBuildObject": PURE },
  },
};
