import { IO, type Library, PURE } from "../library.js";
import { OPAQUE } from "../models.js";
import { eitherForm } from "../results/combinators.js";

/** Effect 4 has these in its own package. All but the paths only describe work, which is done when the Effect is run. */
export const EFFECT_SERVICES: Library["functions"] = {
  FileSystem: {
    [`access chmod chown copy copyFile exists link makeDirectory makeTempDirectory makeTempDirectoryScoped makeTempFile
      makeTempFileScoped open readDirectory readFile readFileString readLink realPath remove rename sink stat stream
      symlink truncate utimes watch writeFile writeFileString layerNoop makeNoop`]: OPAQUE,
  },
  File: { "read readAlloc seek truncate write writeAll": OPAQUE },
  Path: {
    "basename dirname extname format isAbsolute join normalize parse toNamespacedPath": PURE,
    // They start from the working directory.
    "resolve relative": IO,
    "fromFileUrl toFileUrl": OPAQUE,
  },
};

export const EFFECT_PLATFORM: Library = {
  packages: ["@effect/platform"],
  functions: {
    ...EFFECT_SERVICES,
    Command: eitherForm(
      "env exitCode feed lines make pipeTo runInShell start stream streamLines string stderr stdin stdout workingDirectory",
      OPAQUE,
    ),
  },
};
