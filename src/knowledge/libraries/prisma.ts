import type { Library } from "../library.js";
import { OPAQUE } from "../models.js";
import { IO_THAT_REJECTS } from "../platform/web-standards.js";
import { TRANSACTION } from "./requests.js";

// The types are named after the project's own models, so only the names of their members tell.
export const PRISMA: Library = {
  packages: [".prisma", "@prisma/client", "@prisma/client-runtime-utils"],
  functions: {
    "*": {
      [`findUnique findUniqueOrThrow findFirst findFirstOrThrow findMany create createMany createManyAndReturn update
        updateMany updateManyAndReturn upsert delete deleteMany count aggregate groupBy $queryRaw $queryRawUnsafe
        $executeRaw $executeRawUnsafe $connect $disconnect`]: IO_THAT_REJECTS,
      $transaction: TRANSACTION,
      "sql sqltag join raw": OPAQUE,
    },
  },
};
