import ts from "#typescript";
import {
  GLOBAL_WRITERS,
  UNTYPED_MAKERS,
  UTILITY_PACKAGES,
  UTILITY_WRITERS,
  type WrittenKeys,
} from "../../../knowledge/readonly.js";
import { indexOf } from "../../../program/syntax/file-index.js";
import { ANY } from "../../../program/syntax/keys.js";
import type { Groups } from "../../../program/syntax/name-table.js";
import { dottedName, nameText } from "../../../program/syntax/names.js";
import {
  initializerOf,
  isFunctionLiteral,
  isStatic,
  unwrap,
  type Access,
  type Call,
} from "../../../program/syntax/nodes.js";
import { variableOf } from "../../../program/syntax/variables.js";
import { addToGroup, weakly } from "../../../support/memo.js";
import { isProperty, runsOnItsOwn } from "../members.js";

/** Which properties are written: one by name, the one that an expression names, or those that an object has. */
export type Selector =
  | { readonly kind: "name"; readonly name: string }
  | { readonly kind: "key" | "keys-of"; readonly expression: ts.Expression };

export interface WriteSite {
  readonly node: Access | Call;
  readonly receiver: ts.Expression;
  /** The keys that lead from the receiver to the object that is written. */
  readonly path: readonly string[];
  readonly selector: Selector;
}

export interface WriteSites {
  readonly named: Groups<WriteSite>;
  readonly computed: readonly WriteSite[];
}

/** The places in a file that may write a property after construction. */
export const writeSitesIn = weakly((file: ts.SourceFile): WriteSites => {
  const named = new Map<string, WriteSite[]>();
  const computed: WriteSite[] = [];
  for (const site of [...indexOf(file).writtenAccesses.map(siteOfAccess), ...sitesOfCalls(file)]) {
    const { selector } = site;
    if (isConstruction(site) || (site.path.length === 0 && isNewAndUntyped(site.receiver))) continue;
    if (selector.kind === "name") addToGroup(named, selector.name, site);
    else if (!isPlainlyNumeric(selector.expression)) computed.push(site);
  }
  return { named, computed };
});

/** Whether a call is to one of the library functions that write into their first argument. */
export function isWriterCall(call: Call): boolean {
  return writerCallsIn(call.getSourceFile()).has(call);
}

const writerCallsIn = weakly((file: ts.SourceFile) => new Set<ts.Node>(sitesOfCalls(file).map(({ node }) => node)));

function siteOfAccess(node: Access): WriteSite {
  const selector = ts.isPropertyAccessExpression(node) ? byName(node.name.text) : byKey(node.argumentExpression);
  return { node, receiver: node.expression, path: [], selector };
}

const byName = (name: string): Selector => ({ kind: "name", name });

function byKey(expression: ts.Expression): Selector {
  const isLiteral = ts.isStringLiteralLike(expression) || ts.isNumericLiteral(expression);
  return isLiteral ? byName(expression.text) : { kind: "key", expression };
}

function byKeysOf(source: ts.Expression): readonly Selector[] {
  if (!ts.isObjectLiteralExpression(source)) return [{ kind: "keys-of", expression: source }];
  return source.properties.flatMap((member) => {
    if (ts.isSpreadAssignment(member)) return byKeysOf(member.expression);
    return [ts.isComputedPropertyName(member.name) ? byKey(member.name.expression) : byName(member.name.text)];
  });
}

function sitesOfCalls(file: ts.SourceFile): WriteSite[] {
  const utilities = utilitiesImportedBy(file);
  const globals = [...GLOBAL_WRITERS.keys()].map((name) => name.split(".")[1]);
  const names = new Set([...globals, ...(utilities.size > 0 ? [...UTILITY_WRITERS.keys(), ...utilities.keys()] : [])]);
  const keysWrittenBy = (callee: ts.Expression): WrittenKeys | undefined => {
    if (ts.isIdentifier(callee)) {
      const declaration = variableOf(callee)?.declaration;
      return (
        UTILITY_WRITERS.get(utilities.get(callee.text) ?? "") ?? GLOBAL_WRITERS.get(aliasedName(declaration) ?? "")
      );
    }
    const [holder, name] = dottedName(callee).split(".");
    return utilities.has(holder) ? UTILITY_WRITERS.get(name) : GLOBAL_WRITERS.get(`${holder}.${name}`);
  };
  return [...names]
    .flatMap((name) => indexOf(file).calls.get(name) ?? [])
    .flatMap((call) => sitesOfCall(call, keysWrittenBy(call.expression)));
}

/** `Object.assign` for the variable in `const assign = Object.assign` or `const { assign } = Object`. */
function aliasedName(declaration: ts.Node | undefined): string | undefined {
  const value =
    declaration && initializerOf(ts.isBindingElement(declaration) ? declaration.parent.parent : declaration);
  if (!value) return undefined;
  return ts.isBindingElement(declaration)
    ? `${nameText(value)}.${nameText(declaration.name)}`
    : dottedName(unwrap(value));
}

function sitesOfCall(node: Call, keys: WrittenKeys | undefined): WriteSite[] {
  const [receiver, ...rest] = node.arguments ?? [];
  if (!keys || rest.length === 0) return [];
  if (keys === "keys-of") return rest.flatMap(byKeysOf).map((selector) => ({ node, receiver, path: [], selector }));
  if (keys === "deep-keys-of") {
    const shallow = sitesOfCall(node, "keys-of");
    const anyKey: Selector = { kind: "keys-of", expression: receiver };
    return [...shallow, ...[[ANY], [ANY, ANY]].map((path) => ({ node, receiver, path, selector: anyKey }))];
  }
  const spelled = ts.isArrayLiteralExpression(rest[0]) ? [...rest[0].elements] : [rest[0]];
  if (keys === "key" || !spelled.every(ts.isStringLiteralLike)) {
    const paths = keys === "key" ? [[]] : [[], [ANY], [ANY, ANY]];
    return paths.map((path) => ({ node, receiver, path, selector: byKey(rest[0]) }));
  }
  // Any step of a path may be written, since those that are missing are created.
  const steps = spelled.flatMap(({ text }) => text.split(/[.[\]]/).filter(Boolean));
  return steps.map((name, index) => ({ node, receiver, path: steps.slice(0, index), selector: byName(name) }));
}

/** Local names for a utility library or one of its functions, with the name that is imported. */
function utilitiesImportedBy(file: ts.SourceFile): ReadonlyMap<string, string> {
  const utilities = new Map<string, string>();
  for (const { moduleSpecifier, importClause } of file.statements.filter(ts.isImportDeclaration)) {
    const from = nameText(moduleSpecifier) ?? "";
    if (!importClause || !UTILITY_PACKAGES.test(from)) continue;
    const { name, namedBindings } = importClause;
    if (name) utilities.set(name.text, from.replace(/\.js$/, "").split(/[/.]/).at(-1) ?? "");
    if (!namedBindings) continue;
    if (ts.isNamespaceImport(namedBindings)) utilities.set(namedBindings.name.text, "");
    else
      for (const each of namedBindings.elements) utilities.set(each.name.text, (each.propertyName ?? each.name).text);
  }
  return utilities;
}

/** A write to `this` in a constructor that the compiler would accept for a readonly property. */
function isConstruction({ node, receiver, path, selector }: WriteSite): boolean {
  if (path.length > 0 || unwrap(receiver).kind !== ts.SyntaxKind.ThisKeyword) return false;
  const container = ts.findAncestor(node, runsOnItsOwn);
  if (!container || !ts.isConstructorDeclaration(container)) return false;
  if (ts.isCallExpression(node)) return true;
  if (receiver.kind !== ts.SyntaxKind.ThisKeyword || ts.findAncestor(node, ts.isDeleteExpression)) return false;
  const declares = (member: ts.NamedDeclaration): boolean => {
    if (!isProperty(member) || isStatic(member)) return false;
    if (selector.kind === "name") return nameText(member.name) === selector.name;
    return ts.isComputedPropertyName(member.name) && member.name.expression.getText() === selector.expression.getText();
  };
  return container.parent.members.some(declares) || container.parameters.some(declares);
}

/** An object or array that is made on the spot or held by a constant, and that no annotation ties to a declared type; or any array. */
export function isNewAndUntyped(expression: ts.Expression): boolean {
  const declaration = variableOf(expression)?.declaration;
  if (!declaration) return isPlainLiteral(expression, true) || isFunctionLiteral(expression);
  const { type, initializer, parent } = declaration as ts.VariableDeclaration;
  if (type && (ts.isArrayTypeNode(type) || (ts.isTypeReferenceNode(type) && nameText(type.typeName) === "Array")))
    return true;
  if (!ts.isVariableDeclaration(declaration)) return false;
  const isUntyped = !type || type.kind === ts.SyntaxKind.AnyKeyword;
  return isUntyped && !!(parent.flags & ts.NodeFlags.Const) && !!initializer && isPlainLiteral(initializer, !!type);
}

function isPlainLiteral(node: ts.Expression, allowSpread = false): boolean {
  if (ts.isCallExpression(node)) return UNTYPED_MAKERS.has(dottedName(node.expression));
  if (ts.isObjectLiteralExpression(node)) return allowSpread || !node.properties.some(ts.isSpreadAssignment);
  if (!ts.isNewExpression(node) || !ts.isIdentifier(node.expression)) return ts.isArrayLiteralExpression(node);
  return node.expression.text.endsWith("Array") && !variableOf(node.expression);
}

/** An index by its looks. Unlike `looksNumeric`, it leaves out constants, which may name a property such as `0`. */
export function isPlainlyNumeric(expression: ts.Expression): boolean {
  if (ts.isPrefixUnaryExpression(expression) || ts.isPostfixUnaryExpression(expression)) return true;
  if (ts.isPropertyAccessExpression(expression)) return expression.name.text === "length";
  if (ts.isBinaryExpression(expression)) {
    const { kind } = expression.operatorToken;
    if (kind === ts.SyntaxKind.PlusToken) return ts.isNumericLiteral(expression.right);
    return kind >= ts.SyntaxKind.MinusToken && kind <= ts.SyntaxKind.CaretToken;
  }
  const declaration = variableOf(expression)?.declaration;
  if (!declaration || !(ts.isVariableDeclaration(declaration) || ts.isParameter(declaration))) return false;
  const { type, initializer, parent } = declaration;
  if (type) return type.kind === ts.SyntaxKind.NumberKeyword;
  if (!initializer || ts.isIdentifier(initializer)) return false;
  if (ts.isNumericLiteral(initializer)) return !(parent.flags & ts.NodeFlags.Const);
  return ts.isBinaryExpression(initializer) && isPlainlyNumeric(initializer);
}
