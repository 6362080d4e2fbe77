// Small libraries that build, read or check strings.
import type { Condition } from "../conditions.js";
import { IO, type Library, PURE } from "../library.js";
import { pureUnless } from "../pure-unless.js";

export const CLASS_NAMES: Library = {
  packages: ["clsx", "classnames", "tailwind-merge", "class-variance-authority"],
  functions: { "*": { "clsx classNames ClassNames twMerge twJoin cx": PURE, cva: `() => ${PURE}` } },
};

export const SLUGIFY: Library = { packages: ["slugify"], functions: { "*": { slugify: PURE, extend: IO } } };

const lacksComparisonDate: Condition = (call) => {
  const date = call.argument(1);
  return date.mayBeAbsent() || (!date.mayBeText() && date.option("comparisonDate").mayBeAbsent());
};

export const VALIDATOR: Library = {
  packages: ["validator"],
  functions: {
    "*": {
      // These write their defaults into the options.
      ["isBase32 isBase64 isCurrency isDate isDecimal isEmail isEmpty isFQDN isHexColor isJSON isLatLong isMACAddress " +
      "isStrongPassword isTime isURL normalizeEmail"]: "(string, options) => { mutate(options); }",
      contains: "(string, part, options) => { mutate(options); }",
      "isAfter isBefore": pureUnless({ time: lacksComparisonDate }),
      matches: pureUnless({
        fail: (call) => call.argument(1).mayBeText() && call.argument(1).constant() === undefined,
      }),
      ["equals isAbaRouting isAlpha isAlphanumeric isAscii isBase58 isIBAN isBIC isBoolean isByteLength isCreditCard " +
      "isEthereumAddress isBtcAddress isDataURI isDivisibleBy isMailtoURI isFloat isFullWidth isHalfWidth isHash " +
      "isHexadecimal isHSL isRgbColor isIdentityCard isIMEI isIn isInt isIP isIPRange isISBN isEAN isISIN isISO15924 " +
      "isISO31661Alpha2 isISO31661Alpha3 isISO31661Numeric isISO6346 isFreightContainerID isISO6391 isISO8601 isISSN " +
      "isISO4217 isISRC isRFC3339 isJWT isLength isLicensePlate isLocale isLowercase isLuhnNumber isMagnetURI isMD5 " +
      "isMimeType isMobilePhone isMongoId isMultibyte isNumeric isOctal isPassportNumber isPort isPostalCode isSemVer " +
      "isSurrogatePair isTaxID isUppercase isULID isUUID isVariableWidth isVAT isWhitelisted isSlug blacklist escape " +
      "unescape ltrim rtrim stripLow toBoolean toDate toFloat toInt trim whitelist toString"]: PURE,
    },
  },
};

export const YAML: Library = {
  packages: ["yaml"],
  functions: {
    "public-api": {
      parse: "(string, revive) => { fail(); return revive(0, fresh()) || fresh(); }",
      stringify: "(value, replace) => { replace(0, value || deep(value)); }",
    },
  },
};

export const JS_YAML: Library = {
  packages: ["js-yaml"],
  functions: {
    "*": {
      load: "(string, options) => { options.onWarning(fresh()); fail(); return fresh(); }",
      loadAll: "(string, f) => { fail(); f(fresh()); return array(fresh()); }",
      dump: "(value, options) => { options.replacer(0, value || deep(value)); }",
    },
  },
};

export const INVARIANT: Library = {
  packages: ["tiny-invariant"],
  functions: { "*": { invariant: "(condition, message) => { message(); fail(); }" } },
};

/** Whether the terminal has colours counts as constant. */
export const CHALK: Library = {
  packages: ["chalk"],
  functions: { ChalkInstance: { "ChalkInstance rgb hex ansi256 bgRgb bgHex bgAnsi256": PURE } },
};
