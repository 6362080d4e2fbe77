import { type Library, PURE } from "../library.js";
import { OPAQUE } from "../models.js";

/** All but the paths only describe work, which is done when the Effect is run. */
export const EFFECT_PLATFORM: Library = {
  packages: ["@effect/platform"],
  functions: {
    "FileSystem Command": { "*": OPAQUE, "*/fn": `() => ${OPAQUE}` },
    Path: {
      "basename dirname extname format isAbsolute join normalize parse relative resolve toNamespacedPath": PURE,
      "fromFileUrl toFileUrl": OPAQUE,
    },
  },
};
