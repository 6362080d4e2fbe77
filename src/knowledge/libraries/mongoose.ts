import { IO, type Library, PURE } from "../library.js";
import { MUTATES_AND_RETURNS_THIS } from "../models.js";
import { IO_THAT_REJECTS } from "../platform/web-standards.js";

const QUERIES =
  "count countDocuments deleteMany deleteOne distinct estimatedDocumentCount find findById findByIdAndDelete " +
  "findByIdAndUpdate findOne findOneAndDelete findOneAndUpdate replaceOne updateMany updateOne";

// A query runs when it is awaited, which is charged to the call that starts it. A schema's hooks are not followed.
export const MONGOOSE: Library = {
  packages: ["mongoose"],
  functions: {
    Model: {
      [`${QUERIES} aggregate exists where`]: IO,
      "create insertMany bulkWrite bulkSave": IO_THAT_REJECTS,
    },
    "Query Aggregate": {
      exec: IO_THAT_REJECTS,
      cursor: IO,
      "allowDiskUse collation hint lean limit orFail populate read select session skip sort where":
        MUTATES_AND_RETURNS_THIS,
    },
    Document: {
      save: "async function () { io(); fail(); return this; }",
      "isModified isDirectModified modifiedPaths": PURE,
    },
  },
  handles: "Query Aggregate",
};
