// As in Zod's table, a schema is modelled as `{ run }`: the callbacks that validating with it runs. What comes out of a
// validation may be its input or a copy.
import { withCallback, withOption, withoutCallback } from "../conditions.js";
import { type Entry, IO, type Library, type Model, PURE } from "../library.js";
import { OPAQUE } from "../models.js";

const schema = (parameters: string, run: string): Model => `function (${parameters}) { return { run: ${run} }; }`;
const CALLS = "(() => { args[i](unknown(), fresh()); })";
/** The schemas that are given alone, or in a list or a shape. */
const PARTS = "args[i].run || args[i][key].run";

const PLAIN = schema("", "() => {}");
const OF_PARTS = schema("...args", `${PARTS} || (() => {})`);
const NARROWS = schema("", "this.run");
const ADDS_PARTS = schema("...args", `this.run || ${PARTS}`);
const ADDS_CALLBACK = schema("...args", `this.run || ${CALLS}`);
const UNFOLLOWED = schema("", "unknown()");
const ADDS_DEFAULT: Entry = { model: ADDS_CALLBACK, cases: [{ when: withoutCallback, model: NARROWS }] };

const YUP: Library = {
  packages: ["yup"],
  functions: {
    // It declares `string`, `object`, `lazy` and the rest under these names, in an order that its bundler picks.
    "*": {
      "create create$1 create$2 create$3 create$4 create$5 create$6 create$7 create$8 create$9": {
        model: UNFOLLOWED,
        cases: [{ when: withoutCallback, model: OF_PARTS }],
      },
    },
    "Schema MixedSchema BooleanSchema StringSchema NumberSchema DateSchema ObjectSchema ArraySchema": {
      [`clone label strict optional defined nullable nonNullable required notRequired typeError oneOf notOneOf strip length
        min max matches email url uuid datetime ensure trim lowercase uppercase lessThan moreThan positive negative integer
        partial pick omit noUnknown`]: NARROWS,
      "shape of concat": ADDS_PARTS,
      default: ADDS_DEFAULT,
      "test transform": { model: UNFOLLOWED, cases: [{ when: withCallback, model: ADDS_CALLBACK }] },
      when: UNFOLLOWED,
      "validateSync cast": "function () { this.run(); fail(); return unknown(); }",
      validate: "async function () { this.run(); fail(); return unknown(); }",
      isValidSync: "function () { this.run(); }",
      isValid: "async function () { this.run(); }",
    },
    TestContext: { createError: PURE },
  },
};

const JOI_RULES = "allow valid invalid equal not required optional forbidden exist";

const JOI: Library = {
  packages: ["joi"],
  functions: {
    Root: {
      [`any bool boolean binary date number string array ref ${JOI_RULES}`]: PLAIN,
      "object alternatives": OF_PARTS,
      "attempt assert": "(value, schema) => { schema.run(); fail(); return unknown(); }",
      "isError isSchema": PURE,
    },
    DateSchema: {
      "min max greater less": {
        model: schema("", "this.run || (() => time())"),
        cases: [{ when: (call) => !call.argument(0).mayBeText(), model: NARROWS }],
      },
    },
    "AnySchema StringSchema NumberSchema ArraySchema ObjectSchema AlternativesSchema": {
      [`${JOI_RULES} description empty label message messages options prefs strict strip min max length greater less integer
        positive negative port precision alphanum base64 domain email guid uuid hex hostname ip isoDate lowercase uppercase
        regex trim uri single unique/0 unknown and or xor with without pattern/1`]: NARROWS,
      "keys append items try concat": ADDS_PARTS,
      custom: ADDS_CALLBACK,
      default: ADDS_DEFAULT,
      "when external": UNFOLLOWED,
      validate: "function () { this.run(); return { value: unknown(), error: fresh() }; }",
      validateAsync: "async function () { this.run(); fail(); return unknown(); }",
    },
    CustomHelpers: { "error message": PURE },
  },
};

const VALIBOT: Library = {
  packages: ["valibot"],
  functions: {
    "*": {
      [`any unknown string number bigint boolean date literal picklist enum_ null_ undefined_ instance brand readonly
        description email url uuid regex trim nonEmpty length minLength maxLength minValue maxValue integer finite isoDate
        isoTimestamp startsWith endsWith toLowerCase toUpperCase`]: PLAIN,
      [`pipe object strictObject looseObject array tuple record union variant intersect partial required pick omit optional/1
        nullable/1 nullish/1`]: OF_PARTS,
      "optional nullable nullish fallback": {
        model: schema("part, f", "part.run || (() => { f(); })"),
        cases: [{ when: withoutCallback, model: schema("part", "part.run") }],
      },
      "check transform custom": schema("f", "() => { f(unknown()); }"),
      "parse assert": "(schema) => { schema.run(); fail(); return unknown(); }",
      "safeParse is": "(schema) => { schema.run(); return { output: unknown(), issues: fresh() }; }",
      "flatten summarize isValiError": PURE,
    },
  },
};

/** With `whitelist`, the properties that have no rule are deleted. */
const validates = (head: string, rest: string): Entry => ({
  model: `${head} => { ${rest} }`,
  cases: [{ when: withOption(1, "whitelist"), model: `${head} => { mutate(x); ${rest} }` }],
});

/** The code that a class's decorators name is not followed. */
const DECORATED_CLASSES: Library = {
  packages: ["class-validator", "class-transformer"],
  functions: {
    "*": {
      "plainToInstance plainToClass instanceToPlain classToPlain instanceToInstance": PURE,
      validateSync: validates("(x)", "return array(unknown());"),
      validate: validates("async (x)", "return array(unknown());"),
      validateOrReject: validates("async (x)", "fail();"),
      registerDecorator: IO,
      [`Transform Type Expose Exclude Validate ValidateBy ValidateIf ValidateNested IsOptional IsDefined IsNotEmpty IsString
        IsNumber IsInt IsBoolean IsDate IsDateString IsArray IsObject IsEnum IsIn IsEmail IsUrl IsUUID IsPositive Min Max
        Length MinLength MaxLength Matches ArrayMinSize ArrayMaxSize`]: OPAQUE,
    },
  },
};

export const VALIDATORS: readonly Library[] = [YUP, JOI, VALIBOT, DECORATED_CLASSES];
