import { mayLack, withoutText } from "../conditions.js";
import { type Entry, IO, type Library, type Model, PURE } from "../library.js";
import { MUTATES_AND_RETURNS_THIS, MUTATES_THIS, OPAQUE, PARSES } from "../models.js";
import { IO_THAT_REJECTS } from "../platform/web-standards.js";
import { SAVES_THIS, STREAMS, TRANSACTION } from "./requests.js";

const QUERIES = `countDocuments deleteMany deleteOne distinct estimatedDocumentCount exists find findById
  findByIdAndDelete findByIdAndUpdate findOne findOneAndDelete findOneAndUpdate replaceOne updateMany
  updateOne where`;

/** It gets an id. */
const NEW_DOCUMENT: Model = "function () { time(); return random(); }";
const MAKES_MODEL: Model = `() => { io(); return ${NEW_DOCUMENT}; }`;

const PARSES_ID: Entry = {
  model: PARSES,
  accepts: (text: string) => {
    if (!/^[\da-f]{24}$/i.test(text)) throw new RangeError(text);
  },
};

// With no argument, an id is made of the time and of random bytes.
const NEW_OBJECT_ID: Entry = {
  model: "() => { fail(); time(); return random(); }",
  cases: [
    { when: (call) => mayLack(0)(call) && withoutText(call), model: "() => { time(); return random(); }" },
    { when: withoutText, model: PURE },
    { when: (call) => !mayLack(0)(call), ...PARSES_ID },
  ],
};

// A query runs when it is awaited, which is charged to the call that starts it. A schema's hooks, getters and defaults
// are not followed.
export const MONGOOSE: Library = {
  packages: ["mongoose"],
  functions: {
    mongoose: {
      "connect disconnect startSession syncIndexes": IO_THAT_REJECTS,
      "createConnection modelNames deleteModel plugin get set": IO,
      model: MAKES_MODEL,
      "isValidObjectId isObjectIdOrHexString": PURE,
    },
    Connection: {
      "asPromise openUri close destroy dropDatabase dropCollection createCollection listCollections startSession":
        IO_THAT_REJECTS,
      "transaction withSession": TRANSACTION,
      "collection modelNames deleteModel plugin useDb getClient watch": IO,
      model: MAKES_MODEL,
    },
    "Model SessionStarter": {
      [`${QUERIES} findOneAndReplace aggregate watch`]: IO,
      discriminator: MAKES_MODEL,
      [`create insertOne insertMany bulkWrite bulkSave populate validate init createCollection startSession`]:
        IO_THAT_REJECTS,
      new: NEW_DOCUMENT,
      hydrate: PURE,
    },
    IndexManager: { "createIndexes ensureIndexes syncIndexes listIndexes": IO_THAT_REJECTS },
    "Query Aggregate SessionOperation": {
      "exec explain": IO_THAT_REJECTS,
      cursor: IO,
      "[Symbol.asyncIterator]": STREAMS,
      "clone selected": PURE,
      "get getFilter getQuery getUpdate getOptions getPopulatedPaths pipeline": OPAQUE,
      [`${QUERIES} all allowDiskUse and batchSize collation comment elemMatch equals gt gte hint in lean limit lt lte
        maxTimeMS merge ne near nin nor or orFail populate read readConcern regex select session set setOptions setQuery
        setUpdate size skip slice sort transform addFields append count facet graphLookup group lookup match option
        project replaceRoot sample search sortByCount unionWith unwind`]: MUTATES_AND_RETURNS_THIS,
    },
    Query: { explain: MUTATES_AND_RETURNS_THIS },
    Cursor: { "next close": IO_THAT_REJECTS, eachAsync: TRANSACTION, "[Symbol.asyncIterator]": STREAMS },
    Document: {
      "save populate": SAVES_THIS,
      validate: "async () => { fail(); }",
      "deleteOne updateOne replaceOne": IO,
      "set $set $inc overwrite increment depopulate": MUTATES_AND_RETURNS_THIS,
      "markModified unmarkModified invalidate": MUTATES_THIS,
      get: "function () { return deep(this); }",
      [`new toObject toJSON $clone equals validateSync isModified isDirectModified isInit isSelected modifiedPaths
        directModifiedPaths $isDefault $isEmpty`]: PURE,
      "getChanges populated $parent": OPAQUE,
    },
    Subdocument: { "ownerDocument parent $parent": OPAQUE },
    "Array DocumentArray": {
      "push unshift addToSet": "function (...items) { this[i] = items[i]; }",
      "pull remove set": MUTATES_AND_RETURNS_THIS,
      "shift splice": "function () { mutate(this); return this[i]; }",
      id: "function () { return this[i]; }",
      toObject: PURE,
    },
    Schema: {
      "new clone pick omit indexes requiredPaths pathType": PURE,
      "add alias index loadClass method static plugin pre post remove set": MUTATES_AND_RETURNS_THIS,
      virtual: "function () { mutate(this); return fresh(); }",
      "get path/1": OPAQUE,
    },
    VirtualType: { "get set": MUTATES_AND_RETURNS_THIS },
    ObjectId: { new: NEW_OBJECT_ID },
  },
  handles: "Query Aggregate Schema",
};

/** What Mongoose hands on from its driver. */
export const MONGODB: Library = {
  packages: ["bson", "mongodb"],
  functions: {
    ObjectId: {
      new: NEW_OBJECT_ID,
      createFromHexString: PARSES_ID,
      "createFromTime isValid equals getTimestamp toHexString toString toJSON": PURE,
    },
    Decimal128: { fromString: PARSES, "toString toJSON": PURE },
    ClientSession: {
      "commitTransaction abortTransaction endSession": IO_THAT_REJECTS,
      "startTransaction inTransaction": IO,
      withTransaction: TRANSACTION,
    },
  },
};
