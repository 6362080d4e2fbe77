import { failsWhen, mayBeAnyText } from "../bad-data.js";
import type { Condition } from "../conditions.js";
import { type Entry, type Library, type Model, PURE } from "../library.js";
import { MUTATES_AND_RETURNS_THIS, MUTATES_THIS, PARSES, RANDOM } from "../models.js";
import { COMPARES_SECRETS, FILLS_AT_RANDOM } from "./web-standards.js";

const CALLS_BACK = "later(args[i], fresh(), fresh(), fresh());";

/** Errors go to the callback, so the call itself does not throw. */
export const IO_WITH_CALLBACK: Model = `(...args) => { ${CALLS_BACK} return io(); }`;
export const COMPUTES_WITH_CALLBACK: Model = `(...args) => { ${CALLS_BACK} }`;
const RANDOM_WITH_CALLBACK: Model = `(...args) => { ${CALLS_BACK} return random(); }`;
const ADVANCES: Model = "function () { mutate(this); return fresh(); }";
const ADVANCES_OR_FAILS: Model = "function () { fail(); mutate(this); return fresh(); }";

/** A key that is text or bytes is parsed first. */
const parsesKeyAt = (index: number, model: Model = PURE): Entry =>
  failsWhen(
    (call) => !call.argument(index).mayBeNamed(/KeyObject$/),
    model,
    model === PURE ? PARSES : model.replace("{", "{ fail();"),
  );

/** The functions that give as many bytes as the program asks for. */
const SIZED = /^(randomBytes|alloc|digest|scryptSync|pbkdf2Sync|hkdfSync|generateKeySync)$/;

/** A key or an initialization vector of the wrong length is refused. A key that `Buffer.from` decodes is a setting. */
const badCipherInput: Condition = (call) => {
  const [key, vector] = [call.argument(1), call.argument(2)];
  const isKeyGood = key.isResultOf(SIZED) || key.isResultOf(/^from$/);
  return mayBeAnyText(0)(call) || !isKeyGood || (vector.mayBePresent() && !vector.isResultOf(SIZED));
};

export const CRYPTO: Library["functions"] = {
  crypto: {
    "createSecretKey pbkdf2Sync scryptSync hkdfSync checkPrimeSync getHashes getCiphers getCurves getCipherInfo": PURE,
    "pbkdf2 scrypt hkdf checkPrime": COMPUTES_WITH_CALLBACK,
    "createHash createHmac hash createSign createVerify": failsWhen(mayBeAnyText(0)),
    "createCipheriv createDecipheriv": failsWhen(badCipherInput),
    timingSafeEqual: COMPARES_SECRETS,
    "createPrivateKey createPublicKey privateDecrypt publicDecrypt": PARSES,
    privateEncrypt: parsesKeyAt(0),
    publicEncrypt: parsesKeyAt(0, "() => { return random(); }"),
    verify: parsesKeyAt(2, COMPUTES_WITH_CALLBACK),
    sign: parsesKeyAt(2, RANDOM_WITH_CALLBACK),
    "randomUUID generateKeySync generateKeyPairSync generatePrimeSync": RANDOM,
    "randomBytes pseudoRandomBytes randomInt generateKey generateKeyPair generatePrime": RANDOM_WITH_CALLBACK,
    "randomFillSync getRandomValues": FILLS_AT_RANDOM,
    randomFill: "(bytes, ...args) => { random(); mutate(bytes); later(args[i], fresh(), bytes); }",
    "*": IO_WITH_CALLBACK,
  },
  "Hash Hmac Sign Verify": { update: MUTATES_AND_RETURNS_THIS },
  "Hash Hmac": { digest: ADVANCES },
  Hash: { copy: PURE },
  Sign: { sign: parsesKeyAt(0, "function () { mutate(this); return random(); }") },
  Verify: { verify: parsesKeyAt(0, MUTATES_THIS) },
  "Cipher Cipheriv Decipher Decipheriv": { update: ADVANCES, setAutoPadding: MUTATES_AND_RETURNS_THIS },
  "Cipher Cipheriv": { final: ADVANCES },
  "Decipher Decipheriv": { final: ADVANCES_OR_FAILS },
  "CipherCCM CipherGCM CipherOCB CipherChaCha20Poly1305": { getAuthTag: PURE, setAAD: MUTATES_AND_RETURNS_THIS },
  "DecipherCCM DecipherGCM DecipherOCB DecipherChaCha20Poly1305": { "setAuthTag setAAD": MUTATES_AND_RETURNS_THIS },
  KeyObject: { "from export equals": PURE },
  X509Certificate: {
    new: PARSES,
    "checkEmail checkHost checkIP checkIssued checkPrivateKey verify toJSON toLegacyObject toString": PURE,
  },
};
