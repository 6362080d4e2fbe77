/** Which properties of its first argument a function writes. */
export type WrittenKeys =
  | "key" // the one that the second argument names
  | "path" // those along the path that the second argument spells
  | "keys-of" // those that the later arguments have
  | "deep-keys-of"; // the same, at every depth

const named = (names: string, keys: WrittenKeys): [string, WrittenKeys][] =>
  names.split(" ").map((name) => [name, keys]);

export const GLOBAL_WRITERS: ReadonlyMap<string, WrittenKeys> = new Map([
  ...named("Object.assign Object.defineProperties", "keys-of"),
  ...named("Object.defineProperty Reflect.set Reflect.defineProperty Reflect.deleteProperty", "key"),
]);

/** Functions that list the keys of their argument, as plain strings. */
export const KEY_LISTERS: ReadonlySet<string> = new Set([
  "Object.keys",
  "Object.entries",
  "Object.getOwnPropertyNames",
]);

/** Functions that return a new object as `any`. */
export const UNTYPED_MAKERS: ReadonlySet<string> = new Set(["Object.create", "JSON.parse"]);

export const UTILITY_PACKAGES = /^(?:lodash|es-toolkit|underscore)(?!\/fp)/;

export const UTILITY_WRITERS: ReadonlyMap<string, WrittenKeys> = new Map([
  ...named("set setWith unset update updateWith", "path"),
  ...named("assign assignIn assignWith assignInWith extend extendWith defaults", "keys-of"),
  ...named("merge mergeWith defaultsDeep", "deep-keys-of"),
]);

/** Functions and types of libraries that tell `{ readonly a: T }` from `{ a: T }`, which assignability does not. */
export const IDENTITY_TESTS: readonly string[] = `expectTypeOf expectType toEqualTypeOf toMatchObjectType Equal Equals
  IsEqual IsExact ReadonlyKeys ReadonlyKeysOf WritableKeys WritableKeysOf MutableKeys`.split(/\s+/);

/** Types of libraries that rename an object's keys and keep their modifiers. */
export const KEY_RENAMERS: readonly string[] = ["Camel", "Pascal", "Snake", "Kebab", "Delimiter"].flatMap((style) => [
  `${style}CasedProperties`,
  `${style}CasedPropertiesDeep`,
]);

/** Types of libraries that give the types of an object's members. */
export const MEMBER_SELECTORS: readonly string[] = ["ValueOf", "ValuesType", "Entries", "Entry"];

export const READONLY_COLLECTIONS: ReadonlyMap<string, string> = new Map([
  ["Array", "ReadonlyArray"],
  ["Map", "ReadonlyMap"],
  ["Set", "ReadonlySet"],
]);

/** Packages that hand out drafts: types like the state's, with every `readonly` taken off. */
export const DRAFT_PACKAGES: ReadonlySet<string> = new Set(["immer", "mutative", "@reduxjs/toolkit"]);

/** Methods that put their arguments into a collection. */
export const ELEMENT_STORES: readonly string[] = ["push", "unshift", "splice", "fill", "add", "set"];

/** Functions whose result has the types of their first argument's properties. */
export const VALUE_READERS: ReadonlySet<string> = new Set(["Object.values", "Object.entries"]);

/** Functions whose result has the properties of all their arguments. */
export const PROPERTY_COPIERS: ReadonlySet<string> = new Set(["Object.assign"]);

/** Utility types that name a property without taking its type out of the object. */
export const KEY_SELECTORS: ReadonlySet<string> = new Set(["Pick", "Omit"]);

/** The names of the attributes by which Vue, Svelte and Angular templates write to an expression. */
export const TWO_WAY_BINDING = /v-model|\.sync$|\[\(.*\)\]$|^bindon-|^bind:/;

/** What tells a template of Angular's or Vue's from a plain page: a binding, an interpolation or a block. */
export const TEMPLATE_SYNTAX =
  /[\])]\s*=\s*["']|\s(?:[*@:]|(?:v|on|bind|bindon)-)[\w.:-]+=["']|\{\{|@(?:for|if|let|switch)\b/;

/** Folders that hold no hand-written source. */
export const GENERATED_FOLDERS: ReadonlySet<string> = new Set(["node_modules", "dist", "build", "out", "coverage"]);
