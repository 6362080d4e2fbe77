// Takes the code out of templates and single-file components, with no parser for any framework.
import ts from "#typescript";
import { TEMPLATE_SYNTAX, TWO_WAY_BINDING } from "../../../knowledge/readonly.js";
import { nameText } from "../../../program/syntax/names.js";
import { walk } from "../../../program/syntax/nodes.js";

const SCRIPT = /<script\b(?:"[^"]*"|'[^']*'|[^>"'])*>(.*?)<\/script\s*>|^---(.*?)\n---/gs;
const ATTRIBUTE = /(?<=[\s,"'])([^\s"'<>=]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|(\{[^}]*\}|[^\s"'>]+))/g;

export interface TemplateCode {
  readonly scripts: readonly string[];
  /** The value of each attribute, and each block in braces. A two-way binding comes as an assignment. */
  readonly expressions: readonly string[];
}

/** In Angular and Vue, braces hold markup or expressions that only read. */
export function codeIn(markup: string, hasCodeInBraces: boolean): TemplateCode {
  const scripts = [...markup.matchAll(SCRIPT)].map((match) => match[1] ?? match[2]);
  const rest = markup.replace(SCRIPT, "");
  const attributes = [...rest.matchAll(ATTRIBUTE)].map(([, name, ...values]) => {
    const value = values.join("");
    return TWO_WAY_BINDING.test(name) ? `(${value.replace(/^\{|\}$/g, "")}) = 0` : value;
  });
  // Most attributes are classes and plain words.
  const expressions = [...attributes, ...(hasCodeInBraces ? blocksIn(rest) : [])].filter((code) =>
    /[.[(=]|\+\+|--/.test(code),
  );
  return { scripts, expressions };
}

function blocksIn(markup: string): readonly string[] {
  const blocks: string[] = [];
  let [depth, start] = [0, 0];
  for (const { 0: brace, index } of markup.matchAll(/[{}]/g)) {
    if (brace === "{" && depth++ === 0) start = index + 1;
    if (brace === "}" && depth > 0 && --depth === 0) blocks.push(markup.slice(start, index));
  }
  return depth > 0 ? [...blocks, markup.slice(start)] : blocks;
}

/** The templates that stand in a script's strings, and the bindings of a component's `host` as attributes. */
export function inlineMarkupOf(file: ts.SourceFile): string {
  if (!/\btemplate\s*[:=]|\bhost\s*:|\[\(|[\])]=["'\\]/i.test(file.text)) return "";
  const parts: string[] = [];
  walk(file, (node) => {
    if (!ts.isStringLiteralLike(node) && !ts.isTemplateExpression(node)) return;
    const text = ts.isTemplateExpression(node) ? node.getText().slice(1, -1) : node.text;
    const key = ts.isPropertyAssignment(node.parent) && node.parent.initializer === node && nameText(node.parent.name);
    if (key && /^[[(]/.test(key)) parts.push(`<a ${key}="${text.replaceAll('"', "'")}">`);
    else if (TEMPLATE_SYNTAX.test(text)) parts.push(text);
  });
  return parts.join("\n");
}
