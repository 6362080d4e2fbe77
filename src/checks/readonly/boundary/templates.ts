import { TWO_WAY_BINDINGS } from "../../../knowledge/readonly.js";

/** What the text of a template or a single-file component shows, without parsing it. */
export interface TemplateText {
  readonly words: ReadonlySet<string>;
  readonly writtenNames: ReadonlySet<string>;
  /** Whether it writes a property that it does not name, as `v-model="form[field]"` does. */
  readonly writesByKey: boolean;
}

const OPERATOR = String.raw`\s*(?:\+\+|--|(?:[-+*/%&|^]|\*\*|&&|\|\||\?\?|<<|>>>?)?=(?![=>]))`;
const ASSIGNED_NAME = new RegExp(String.raw`(?:\.([\w$]+)|\[["']([^"']+)["']\])!?${OPERATOR}`, "g");
const STEPPED_NAME = /(?:\+\+|--|\bdelete\s+)[\w$.?!]*\.([\w$]+)/g;
const ASSIGNED_KEY = new RegExp(String.raw`[\w$]\[[a-zA-Z_$][\w$.]+\]${OPERATOR}|\bObject\.assign\(\s*[\w$]`);

function boundExpressionsIn(text: string): readonly string[] {
  return TWO_WAY_BINDINGS.flatMap((pattern) => [...text.matchAll(pattern)].map((match) => (match.at(-1) ?? "").trim()));
}

export function boundNamesIn(text: string): readonly string[] {
  return boundExpressionsIn(text).flatMap((expression) => /([\w$]+)(?:["']\])?!?$/.exec(expression)?.[1] ?? []);
}

export function readTemplate(text: string): TemplateText {
  const assigned = [ASSIGNED_NAME, STEPPED_NAME].flatMap((pattern) =>
    [...text.matchAll(pattern)].map((match) => match[1] ?? match[2]),
  );
  return {
    words: new Set(text.match(/[\w$]+/g)),
    writtenNames: new Set([...assigned, ...boundNamesIn(text)]),
    writesByKey:
      ASSIGNED_KEY.test(text) || boundExpressionsIn(text).some((expression) => /[^"'\d]\]$/.test(expression)),
  };
}
