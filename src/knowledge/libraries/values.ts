// Identifiers.
import { type Library, PURE } from "../library.js";
import { PARSES, RANDOM } from "../models.js";

export const UUID: Library = {
  packages: ["uuid"],
  functions: {
    "*": {
      "v1/0 v4/0 v6/0 v7/0 v1/1 v4/1 v6/1 v7/1": RANDOM,
      "v1 v4 v6 v7": "(options, bytes) => { random(); mutate(bytes); return bytes; }",
      "v3/2 v5/2 validate": PURE,
      "v3 v5": "(name, namespace, bytes) => { mutate(bytes); return bytes; }",
      "parse stringify version v1ToV6 v6ToV1": PARSES,
    },
  },
};

export const NANOID: Library = {
  packages: ["nanoid"],
  functions: {
    "*": {
      "nanoid random": RANDOM,
      customAlphabet: `() => ${RANDOM}`,
      customRandom: "(alphabet, size, f) => () => { f(0); }",
    },
  },
};
