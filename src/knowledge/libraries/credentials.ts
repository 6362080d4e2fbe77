// Tokens and password hashes.
import { type Condition, withCallback } from "../conditions.js";
import { type Entry, type Library, type Model, PURE } from "../library.js";
import { PARSES, RANDOM, TIME } from "../models.js";
import { CALL_BACK } from "./requests.js";

const VERIFIES: Model = "() => { fail(); return time(); }";

/** Options whose type merely allows it do not count, since every `SignOptions` does. */
const mutatesPayload: Condition = (call) => {
  const option = call.argument(2).option("mutatePayload");
  return !option.mayBeAbsent() && option.constant() !== false;
};

const hasLiteralKey: Condition = (call) => Boolean(call.argument(1).constant());

const signs = (change: string, when: Condition): NonNullable<Entry["cases"]> => [
  {
    when: (call) => when(call) && withCallback(call),
    model: `(payload, ...args) => { ${change} ${CALL_BACK} time(); }`,
  },
  { when: (call) => when(call) && hasLiteralKey(call), model: `(payload) => { ${change} time(); }` },
  { when, model: `(payload) => { ${change} fail(); time(); }` },
];

export const JSON_WEB_TOKEN: Library = {
  packages: ["jsonwebtoken"],
  functions: {
    "*": {
      sign: { model: VERIFIES, cases: [...signs("mutate(payload);", mutatesPayload), ...signs("", () => true)] },
      verify: { model: VERIFIES, cases: [{ when: withCallback, model: `(...args) => { ${CALL_BACK} time(); }` }] },
      decode: PARSES,
    },
    "JsonWebTokenError TokenExpiredError NotBeforeError": { new: PURE },
  },
};

/** Its key is a setting of the application, so signing is not taken to fail. */
export const NEST_JWT: Library = {
  packages: ["@nestjs/jwt"],
  functions: {
    JwtService: {
      sign: TIME,
      signAsync: "async () => { time(); }",
      verify: VERIFIES,
      verifyAsync: `async ${VERIFIES}`,
      decode: PARSES,
    },
  },
};

const promisesOrCallsBack = (work: string): Entry => ({
  model: `async () => { ${work} }`,
  cases: [{ when: withCallback, model: `(...args) => { ${CALL_BACK} ${work} }` }],
});

export const BCRYPT: Library = {
  packages: ["bcrypt", "bcryptjs"],
  functions: {
    "*": {
      compare: promisesOrCallsBack(""),
      "hash genSalt": promisesOrCallsBack("random();"),
      "compareSync getRounds": PURE,
      "hashSync genSaltSync": RANDOM,
    },
  },
};
