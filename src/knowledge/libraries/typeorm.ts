import type { Condition } from "../conditions.js";
import { type Entry, type Library, type Model, PURE } from "../library.js";
import { MUTATES_AND_RETURNS_THIS, OPAQUE } from "../models.js";
import { IO_THAT_REJECTS } from "../platform/web-standards.js";
import { BUILDS, SAVES_THIS, TRANSACTION } from "./requests.js";

/** These write generated ids, defaults and dates into the entities that they are given, or take the ids out. */
const SAVES = "save remove softRemove recover";
const INSERTS = "insert upsert";

const writesInto = (parameters: string): Model =>
  `async (${parameters}) => { mutate(flat(entities)); fail(); return io(); }`;
const mergesInto = (parameters: string): Model =>
  `(${parameters}, ...parts) => { entity[key] = parts[i][key]; return entity; }`;

/** The entities come after their class, schema or name. */
const startsWithTarget: Condition = (call) => {
  const first = call.argument(0);
  const mayBeTarget =
    first.mayBeText() || first.mayBeNamed(/^EntitySchema$/) || first.option("prototype").mayBePresent();
  return mayBeTarget && call.argument(1).mayBePresent();
};

const MANAGER_SAVES: Entry = {
  model: writesInto("entities"),
  cases: [{ when: startsWithTarget, model: writesInto("target, entities") }],
};

const givesEntities: Condition = (call) => {
  const first = call.argument(0);
  const isSetting = (name: string): boolean => first.option(name).mayBePresent() && !first.option(name).isFunction();
  return first.mayBePresent() && !["listeners", "chunk", "reload"].some(isSetting);
};

// On an entity these write into it, and on its class into the argument.
const ENTITY_SAVES: Entry = {
  model: SAVES_THIS,
  cases: [{ when: givesEntities, model: writesInto("entities") }],
};

export const TYPEORM: Library = {
  packages: ["typeorm"],
  functions: {
    "Repository TreeRepository MongoRepository EntityManager MongoEntityManager DataSource QueryRunner BaseEntity": {
      [`new createQueryBuilder createDescendantsQueryBuilder createAncestorsQueryBuilder createQueryRunner
        createEntityManager getRepository getTreeRepository getMongoRepository withRepository extend hasId hasMetadata
        getReplicationMode`]: PURE,
      "create getId getMetadata getManyToManyMetadata getMemorySql": OPAQUE,
      "setOptions useDataSource enableSqlMemory disableSqlMemory clearSqlMemory": MUTATES_AND_RETURNS_THIS,
      transaction: TRANSACTION,
      "*": IO_THAT_REJECTS,
    },
    "Repository BaseEntity": { [INSERTS]: writesInto("entities"), merge: mergesInto("entity") },
    Repository: { [SAVES]: writesInto("entities") },
    BaseEntity: { [`${SAVES} reload`]: ENTITY_SAVES },
    EntityManager: {
      [SAVES]: MANAGER_SAVES,
      [INSERTS]: writesInto("target, entities"),
      merge: mergesInto("target, entity"),
    },
    [`QueryBuilder SelectQueryBuilder InsertQueryBuilder UpdateQueryBuilder DeleteQueryBuilder SoftDeleteQueryBuilder
      RelationQueryBuilder WhereExpressionBuilder`]: {
      "execute getOne getOneOrFail getMany getManyAndCount getCount getExists getRawOne getRawMany getRawAndEntities stream":
        IO_THAT_REJECTS,
      "new clone createQueryBuilder subQuery getQuery getSql escape hasParameter hasRelation": PURE,
      "getParameters getQueryAndParameters": OPAQUE,
      "*": "function (f) { f(this); mutate(this); return this; }",
    },
    RelationQueryBuilder: { "set add remove addAndRemove loadOne loadMany": IO_THAT_REJECTS },
    "Brackets NotBrackets": { new: BUILDS },
    "EntitySchema Table TableColumn TableIndex TableForeignKey TableUnique TableCheck": { new: OPAQUE },
    "find-options/operator/": {
      [`And Any ArrayContainedBy ArrayContains ArrayOverlap Between Equal ILike In IsNull JsonContains LessThan
        LessThanOrEqual Like MoreThan MoreThanOrEqual Not Or Raw`]: OPAQUE,
    },
  },
  handles: "QueryBuilder WhereExpressionBuilder",
};
