// Small libraries that build, read or check strings.
import { IO, type Library, PURE } from "../library.js";
import { PARSES, TIME } from "../models.js";

export const CLASS_NAMES: Library = {
  packages: ["clsx", "classnames", "tailwind-merge", "class-variance-authority"],
  functions: { "*": { "clsx classNames ClassNames twMerge twJoin cx": PURE, cva: `() => ${PURE}` } },
};

export const STRINGS: Library = {
  packages: ["slugify", "validator"],
  functions: { "*": { "isAfter/1 isBefore/1": TIME, extend: IO, "*": PURE } },
};

export const YAML: Library = {
  packages: ["yaml", "js-yaml"],
  functions: { "public-api js-yaml": { "parse/1 load/1": PARSES, "stringify/1 dump/1": PURE } },
};

export const INVARIANT: Library = {
  packages: ["tiny-invariant"],
  functions: { "*": { invariant: "(condition, message) => { message(); fail(); }" } },
};
