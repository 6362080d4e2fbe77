// Translating is `io` where it goes by a current language, which the program can change.
import { mayLack } from "../conditions.js";
import { IO, type Library, PURE } from "../library.js";
import { HOLDS_STATE, IDENTITY, OPAQUE } from "../models.js";
import { pureUnless } from "../pure-unless.js";

const I18NEXT: Library = {
  packages: ["i18next"],
  functions: {
    "i18n TFunction TFunctionStrict TFunctionNonStrict TFunctionSelector": { "*": IO },
    "*": { "t exists init use changeLanguage loadNamespaces dir": IO, getFixedT: `() => ${IO}` },
  },
};

const VUE_I18N: Library = {
  packages: ["vue-i18n"],
  functions: {
    "Composer VueI18n ComposerTranslation ComposerDateTimeFormatting ComposerNumberFormatting": { "*": IO },
    "*": { createI18n: HOLDS_STATE },
  },
};

const LINGUI: Library = { packages: ["@lingui/core"], functions: { I18n: { "*": IO } } };

/** An `intl` object has one language for good. The functions that render rich text are not followed. */
const FORMAT_JS: Library = {
  packages: ["react-intl", "@formatjs/intl"],
  functions: {
    "IntlFormatters IntlShape": {
      "formatMessage $t formatList": OPAQUE,
      "formatNumber formatNumberToParts formatPlural formatRelativeTime formatDisplayName formatDateTimeRange": PURE,
      "formatDate formatTime formatDateToParts formatTimeToParts": pureUnless({ time: mayLack(0) }),
    },
    "*": { "defineMessage defineMessages": IDENTITY, "createIntl createIntlCache": PURE },
  },
};

export const TRANSLATORS: readonly Library[] = [I18NEXT, VUE_I18N, LINGUI, FORMAT_JS];
