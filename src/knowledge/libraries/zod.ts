// A schema is modelled as `{ run }`: the callbacks that parsing with it runs, and what they give.
import { IO, type Library, type Members, type Model, PURE } from "../library.js";
import { MUTATES_THIS, OPAQUE } from "../models.js";

const PLAIN: Model = "() => ({ run: () => {} })";
/** Lets parts of its input through as they are. */
const PASSES_INPUT = "(() => unknown())";
const CHECKS = "(() => { f(fresh(), fresh()); })";
const GIVES = "(() => f(fresh(), fresh()))";

/** Version 3 declares `z.string` as `stringType`, and version 4 declares `z.enum` as `_enum`. */
const withOldNames = (names: string): string => names.replace(/\S+/g, "$& $&Type");

const BUILDERS: Members = {
  [withOldNames("string number boolean date symbol nan never literal nativeEnum")]: PLAIN,
  ["bigIntType enumType nullType undefinedType voidType createZodEnum bigint _enum _null _undefined _void keyof " +
  "int int32 uint32 int64 uint64 float32 float64 stringbool templateLiteral email guid uuid uuidv4 uuidv6 uuidv7 " +
  "url httpUrl emoji nanoid cuid cuid2 ulid xid ksuid ipv4 ipv6 mac cidrv4 cidrv6 base64 base64url e164 jwt " +
  "hostname hex hash datetime time duration"]: PLAIN,
  [`${withOldNames("any unknown")} instanceOfType _instanceof file json`]: `() => ({ run: ${PASSES_INPUT} })`,
  [withOldNames("object strictObject union tuple")]: "(shape, rest) => ({ shape, run: shape[key].run || rest.run })",
  looseObject: `(parts) => ({ run: parts[key].run || ${PASSES_INPUT} })`,
  [withOldNames("discriminatedUnion")]: "(tag, parts) => ({ run: parts[i].run })",
  [`${withOldNames("array set optional nullable promise")} nullish nonoptional readonly`]:
    "(part) => ({ run: part.run })",
  [`${withOldNames("record map intersection")} partialRecord pipe`]: "(a, b) => ({ run: a.run || b.run })",
  [withOldNames("lazy")]: "(f) => ({ run: () => f().run() })",
  [withOldNames("preprocess")]: `(f, part) => ({ run: part.run || (() => { f(unknown(), fresh()); }) })`,
  custom: "(f) => ({ run: () => { f(unknown()); return unknown(); } })",
  "refine superRefine": `(f) => ({ run: ${CHECKS} })`,
  transform: `(f) => ({ run: ${GIVES} })`,
};

const parsers = (head: string, schema: string): Members => {
  const value = `${schema}.run() || fresh()`;
  return {
    "parse decode encode": `function (${head}) { fail(); return ${value}; }`,
    "parseAsync decodeAsync encodeAsync": `async function (${head}) { fail(); return ${value}; }`,
    "safeParse safeDecode safeEncode": `function (${head}) { return { data: ${value}, error: fresh() }; }`,
    "safeParseAsync safeDecodeAsync safeEncodeAsync": `async function (${head}) { return { data: ${value}, error: fresh() }; }`,
  };
};

const method = (parameters: string, added: string): Model =>
  `function (${parameters}) { return { run: this.run || ${added} }; }`;

const METHODS: Members = {
  ...parsers("", "this"),
  "refine superRefine": method("f", CHECKS),
  "transform overwrite default prefault catch": method("f", GIVES),
  "or and pipe merge catchall rest": method("other", "other.run"),
  "extend safeExtend": method("parts", "parts[key].run"),
  check: method("...checks", "checks[i].run || (() => { checks[i](fresh()); })"),
  "passthrough loose": method("", PASSES_INPUT),
  "isOptional isNullable": "function () { this.run(); }",
  ["optional nullable nullish nonoptional array readonly brand describe meta/1 unwrap removeDefault keyof strict " +
  "strip pick omit partial deepPartial required extract exclude min max length size nonempty gt gte lt lte int " +
  "safe finite positive negative nonnegative nonpositive multipleOf step regex includes startsWith endsWith trim " +
  "lowercase uppercase normalize toLowerCase toUpperCase email url jwt emoji guid uuid nanoid cuid cuid2 ulid " +
  "base64 base64url ip ipv4 ipv6 e164 datetime date time duration mime"]: "function () { return { run: this.run }; }",
};

const SCHEMAS =
  "ZodType ZodMiniType _ZodString ZodString _ZodNumber ZodNumber _ZodBigInt ZodBigInt _ZodDate ZodDate ZodArray " +
  "ZodObject ZodTuple ZodMap ZodSet ZodEnum ZodFile ZodOptional ZodNullable ZodDefault ZodReadonly ZodBranded";

export const ZOD: Library = {
  packages: ["zod"],
  functions: {
    [SCHEMAS]: METHODS,
    "schemas types coerce iso": BUILDERS,
    parse: parsers("schema", "schema"),
    "RefinementCtx $RefinementCtx ZodError": { addIssue: MUTATES_THIS },
    ZodError: {
      new: "(issues) => ({ issues })",
      "format flatten": "function (f) { f(this.issues[i]); return fresh(); }",
    },
    errors: {
      "flattenError formatError treeifyError": "(error, f) => { f(error.issues[i]); return fresh(); }",
      prettifyError: PURE,
    },
    "*": { toJSONSchema: OPAQUE, "config setErrorMap": IO },
  },
  handles: "RefinementCtx $RefinementCtx ParsePayload",
};
