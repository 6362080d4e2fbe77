// Takes the wrappers of build tools off a script, so that the compiler sees its imports and exports. Lines stay in place.
import ts from "#typescript";
import { findAll, isFunctionLiteral, unwrap } from "../syntax/nodes.js";

const INTEROP =
  /\b(?:\w+\.)?(?:_interopRequire\w+|__import(?:Default|Star)|__toESM)\((require\([^()]*\))(?:, ?\w+)?\)/g;
const PLACEHOLDERS = /^(?:exports\.[\w$]+ = )+void 0;/gm;
const GETTER =
  /Object\.defineProperty\(exports, ["']([\w$]+)["'], \{\s*enumerable: true,\s*get(?:: function ?\w*)? ?\(\) \{\s*return ([\w$.]+);?\s*\}\s*\}\)/g;
const EXPORT_TABLE = /^__export\(\w+, \{([^}]*)\}\);\s*module\.exports = __toCommonJS\(\w+\);/m;
const PASSED_ON = /^((?:module\.)?exports(?:\.[\w$]+)?) = (require\([^()]*\)(?:\.[\w$]+)?)(?=;|$)/gm;
const DEFAULT_AGAIN = /^module\.exports = exports(?:\.default|\[["']default["']\]);?/m;
const WHOLE_EXPORT = /^module\.exports = ([\w$]+);?$/m;

export function withPlainModules(fileName: string, text: string): string {
  if (!/\.c?js$/.test(fileName) || !/\bexports\b/.test(text)) return text;
  const plain = (/typeof (?:define|exports|module)\b/.test(text) ? unwrapped(text) : text)
    .replace(INTEROP, "$1")
    .replace(PLACEHOLDERS, "")
    .replace(DEFAULT_AGAIN, "")
    .replace(/^exports = (?=module\.exports =)|(?<=^module\.exports =) exports =/m, "")
    .replace(PASSED_ON, (_, target: string, source: string, at: number) => `var $${at} = ${source}; ${target} = $${at}`)
    .replace(GETTER, (all, name: string, value: string) => `exports.${name} = ${value}${linesOf(all)}`)
    .replace(EXPORT_TABLE, (all, table: string) => {
      const entries = [...table.matchAll(/([\w$]+): \(\) => ([\w$.]+)/g)];
      return entries.map(([, name, value]) => `exports.${name} = ${value};`).join(" ") + linesOf(all);
    });
  // An importer whose wrapper is gone still asks for `default`.
  return /\bdefault["']?\]? =/.test(plain) ? plain : plain.replace(WHOLE_EXPORT, "$&; module.exports.default = $1;");
}

function linesOf(text: string): string {
  return text.replace(/[^\n]/g, "");
}

/** The body of a UMD factory, or of a function that is called on the spot, as the module's own. */
function unwrapped(text: string): string {
  const file = ts.createSourceFile("script.js", text, ts.ScriptTarget.Latest, true);
  const [only, ...others] = file.statements.filter(
    (node) => !ts.isEmptyStatement(node) && !(ts.isExpressionStatement(node) && ts.isStringLiteral(node.expression)),
  );
  const whole = only && others.length === 0 && ts.isExpressionStatement(only) ? unwrap(only.expression) : undefined;
  const call = whole && ts.isPrefixUnaryExpression(whole) ? unwrap(whole.operand) : whole;
  if (!call || !ts.isCallExpression(call)) return text;
  const callee = unwrap(call.expression);
  const wrapper = ts.isPropertyAccessExpression(callee) ? unwrap(callee.expression) : callee;
  if (!isFunctionLiteral(wrapper)) return text;
  const at = call.arguments.findIndex((node) => isFunctionLiteral(unwrap(node)));
  const { body, parameters } = at < 0 ? wrapper : (unwrap(call.arguments[at]) as ts.FunctionExpression);
  if (!ts.isBlock(body)) return text;

  const factory = wrapper.parameters[at]?.name.getText();
  const isUse = (node: ts.Node): node is ts.CallExpression =>
    ts.isCallExpression(node) && node.expression.getText() === factory;
  const given = findAll([wrapper], isUse)[0]?.arguments.map((node) => node.getText()) ?? [];
  const variables = parameters
    .map(
      ({ name }, index) =>
        `var ${name.getText()} = ${given[index]?.startsWith("require(") ? given[index] : "globalThis"};`,
    )
    .filter((declaration) => !/^var (exports|module|require) /.test(declaration));
  const [start, end] = [body.getStart() + 1, body.end - 1];
  const last = body.statements.at(-1);
  const returned = last && ts.isReturnStatement(last) && last.expression ? last.getStart() : undefined;
  const inner =
    returned === undefined
      ? text.slice(start, end).replace(/\b\w+Module\.exports =/g, "module.exports =")
      : `${text.slice(start, returned)}module.exports =${text.slice(returned + "return".length, end)}`;
  return linesOf(text.slice(0, start)) + variables.join(" ") + inner;
}
