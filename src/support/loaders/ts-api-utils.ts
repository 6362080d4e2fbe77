import { createRequire } from "node:module";
import type * as utilities from "ts-api-utils";

// What `#ts-api-utils` stands for: the CommonJS build, since the other one imports the compiler the slow way.
const loaded = createRequire(import.meta.url)("ts-api-utils") as typeof utilities;

export const {
  isObjectType,
  isPropertyReadonlyInType,
  isSymbolFlagSet,
  isTypeFlagSet,
  isTypeReference,
  unionConstituents,
} = loaded;
