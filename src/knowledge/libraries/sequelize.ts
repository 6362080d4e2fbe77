// A model's hooks, getters and defaults are not followed.
import { type Entry, IO, type Library, PURE } from "../library.js";
import { MUTATES_AND_RETURNS_THIS, OPAQUE } from "../models.js";
import { IO_THAT_REJECTS } from "../platform/web-standards.js";
import { SAVES_THIS, TRANSACTION } from "./requests.js";

/** On a row these write into it, and on its class they only query. */
const SAVES_ROW: Entry = {
  model: IO_THAT_REJECTS,
  cases: [{ when: (call) => call.receiver().option("isNewRecord").mayBePresent(), model: SAVES_THIS }],
};

export const SEQUELIZE: Library = {
  packages: ["sequelize", "sequelize-typescript"],
  functions: {
    Model: {
      [`findAll findByPk findOne findAndCountAll findOrBuild findOrCreate findCreateFind aggregate count max min sum create
        bulkCreate upsert destroy restore truncate sync drop describe $add $set $get $count $create $has $remove`]:
        IO_THAT_REJECTS,
      "save reload": SAVES_THIS,
      "update increment decrement": SAVES_ROW,
      "set setAttributes setDataValue changed/2": MUTATES_AND_RETURNS_THIS,
      "get getDataValue previous": "function () { return deep(this); }",
      "new build bulkBuild toJSON changed equals isSoftDeleted getTableName scope unscoped schema": PURE,
      getAttributes: OPAQUE,
      "init hasOne hasMany belongsTo belongsToMany addScope": IO,
    },
    Sequelize: {
      "query authenticate sync drop truncate close": IO_THAT_REJECTS,
      transaction: TRANSACTION,
      "new define addModels": IO,
      "escape getDialect getQueryInterface": PURE,
      "model getRepository": OPAQUE,
    },
    Transaction: { "commit rollback": IO_THAT_REJECTS, afterCommit: IO },
    QueryInterface: { "*": IO_THAT_REJECTS },
    "Sequelize sequelize": { "fn col cast literal and or json where": OPAQUE },
  },
};
