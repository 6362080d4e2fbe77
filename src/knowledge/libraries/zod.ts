// A schema is modelled as `{ run, pass }`. `run` is the callbacks that parsing with it runs, and what they give. `pass`
// gives the input back where the result is that very object.
import { IO, type Library, type Members, type Model, PURE } from "../library.js";
import { MUTATES_THIS, OPAQUE } from "../models.js";

const COPIES = "pass: () => {}";
const PLAIN: Model = `() => ({ ${COPIES}, run: () => {} })`;
/** Lets parts of its input through as they are. */
const PASSES_INPUT = "(() => unknown())";
const CHECKS = "(() => { f(fresh(), fresh()); })";
const GIVES = "(() => f(fresh(), fresh()))";

/** Version 3 declares `z.string` as `stringType`, and version 4 declares `z.enum` as `_enum`. */
const withOldNames = (names: string): string => names.replace(/\S+/g, "$& $&Type");

const BUILDERS: Members = {
  [withOldNames("string number boolean symbol nan never literal nativeEnum")]: PLAIN,
  ["dateType bigIntType enumType nullType undefinedType voidType createZodEnum bigint _enum _null _undefined _void keyof " +
  "int int32 uint32 int64 uint64 float32 float64 stringbool templateLiteral email guid uuid uuidv4 uuidv6 uuidv7 " +
  "url httpUrl emoji nanoid cuid cuid2 ulid xid ksuid ipv4 ipv6 mac cidrv4 cidrv6 base64 base64url e164 jwt " +
  "hostname hex hash"]: PLAIN,
  [`${withOldNames("any unknown")} instanceOfType _instanceof file json`]: `() => ({ run: ${PASSES_INPUT}, pass: (x) => x })`,
  // Version 3 copies a date, and version 4 does not. So an object that is parsed may hold one of the input's.
  date: "() => ({ run: () => ({ [key]: unknown() }), pass: (x) => x })",
  [withOldNames("object strictObject union tuple")]:
    `(shape, rest) => ({ ${COPIES}, shape, run: shape[key].run || rest.run })`,
  looseObject: `(parts) => ({ ${COPIES}, run: parts[key].run || ${PASSES_INPUT} })`,
  [withOldNames("discriminatedUnion")]: `(tag, parts) => ({ ${COPIES}, run: parts[i].run })`,
  [`${withOldNames("array set optional nullable promise")} nullish nonoptional readonly`]: `(part) => ({ ${COPIES}, run: part.run })`,
  [`${withOldNames("record map intersection")} partialRecord pipe`]: `(a, b) => ({ ${COPIES}, run: a.run || b.run })`,
  [withOldNames("lazy")]: `(f) => ({ ${COPIES}, run: () => f().run() })`,
  [withOldNames("preprocess")]: `(f, part) => ({ ${COPIES}, run: part.run || (() => { f(unknown(), fresh()); }) })`,
  custom: `(f) => ({ ${COPIES}, run: () => { f(unknown()); return unknown(); } })`,
  "refine superRefine": `(f) => ({ ${COPIES}, run: ${CHECKS} })`,
  transform: `(f) => ({ ${COPIES}, run: ${GIVES} })`,
};

const parsedBy = (schema: string): string => `${schema}.run() || ${schema}.pass(input) || fresh()`;

const parsers = (head: string, schema: string): Members => {
  const value = parsedBy(schema);
  return {
    "parse decode encode": `function (${head}) { fail(); return ${value}; }`,
    "parseAsync decodeAsync encodeAsync": `async function (${head}) { fail(); return ${value}; }`,
    "safeParse safeDecode safeEncode": `function (${head}) { return { data: ${value}, error: fresh() }; }`,
    "safeParseAsync safeDecodeAsync safeEncodeAsync": `async function (${head}) { return { data: ${value}, error: fresh() }; }`,
  };
};

const method = (parameters: string, added: string): Model =>
  `function (${parameters}) { return { ${COPIES}, run: this.run || ${added} }; }`;

const METHODS: Members = {
  ...parsers("input", "this"),
  spa: `async function (input) { return { data: ${parsedBy("this")}, error: fresh() }; }`,
  "refine superRefine": `function (f) { return { run: this.run || ${CHECKS}, pass: this.pass }; }`,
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
  "base64 base64url ip ipv4 ipv6 e164 datetime date time duration mime"]:
    "function () { return { run: this.run, pass: this.pass }; }",
};

const SCHEMAS =
  "ZodType ZodMiniType _ZodString ZodString _ZodNumber ZodNumber _ZodBigInt ZodBigInt _ZodDate ZodDate ZodArray " +
  "ZodObject ZodTuple ZodMap ZodSet ZodEnum ZodFile ZodOptional ZodNullable ZodDefault ZodReadonly ZodBranded";

export const ZOD: Library = {
  packages: ["zod"],
  functions: {
    [SCHEMAS]: METHODS,
    "schemas types": BUILDERS,
    "coerce iso": { "string number boolean bigint date datetime time duration": PLAIN },
    parse: parsers("schema, input", "schema"),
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
