import ts from "#typescript";
import { COMPONENT_FILES } from "../../../knowledge/components.js";
import { IDENTITY_TESTS } from "../../../knowledge/readonly.js";
import { indexOf } from "../../../program/syntax/file-index.js";
import { nameText } from "../../../program/syntax/names.js";
import { contains, findAll, isCall, isFunctionLiteral, unwrap, walk } from "../../../program/syntax/nodes.js";
import { isAssignmentTarget } from "../../../program/syntax/variables.js";
import { writeSitesIn } from "../properties/write-sites.js";
import { codeIn, inlineMarkupOf } from "./templates.js";

/** Spares parsing the files that can have none. A two-way binding ends in a quote or a brace. */
const COMPUTED_WRITE =
  /[\w$)\]!]\[(?!\d*\])(?:[^[\]\n]|\[[^[\]\n]*\])*\](?:[!)\]]*\s*(?:(?:[-+*/%&|^?]*|<<|>>>?)=(?![=>])|\+\+|--)|["'}])|(?:\bdelete\s|(?:\+\+|--)[\w$(])[^\n]*\[/;

/** What some code does with names, as far as its syntax tells. */
export interface NameUses {
  readonly written: ReadonlySet<string>;
  /** Reached by a string, behind a cast or by reflection, which gets past `private`. */
  readonly forced: ReadonlySet<string>;
  /** Used in any way but to import or to call it, so that its type may matter. */
  readonly handled: ReadonlySet<string>;
  /** Whether it writes by a computed key, has a type guard, or needs types to be identical: any type near it may matter. */
  readonly isDelicate: boolean;
  /** Whether it has a computed write that the compiler would hold against `readonly`. */
  readonly assignsByKey: boolean;
}

/** A file or an inline template that the checker does not see. It is parsed only once one of its words is asked about. */
export class OutsideCode {
  readonly words: ReadonlyMap<string, readonly OutsideCode[]>;
  readonly isTemplate: boolean;
  #uses: NameUses | undefined;

  constructor(
    readonly fileName: string,
    private readonly text: string,
    isInline = false,
  ) {
    const self = [this];
    this.words = new Map(wordsIn(text).map((word) => [word, self]));
    this.isTemplate = isInline || COMPONENT_FILES.test(fileName) || fileName.endsWith(".html");
  }

  /** @assumePure it is only worked out on first use */
  get uses(): NameUses {
    return (this.#uses ??= this.#findUses());
  }

  get writesByKey(): boolean {
    return COMPUTED_WRITE.test(this.text) && this.uses.assignsByKey;
  }

  #findUses(): NameUses {
    const script = this.isTemplate ? undefined : parse(this.text, this.fileName);
    const isBraced = /\.(?:svelte|astro)$/.test(this.fileName);
    const code = codeIn(script ? inlineMarkupOf(script) : this.text, isBraced);
    const expressions = code.expressions.map((text) => parse(text));
    const files = [script ?? [], code.scripts.map((text) => parse(text)), expressions].flat();
    const named = files.flatMap((file) => [...writeSitesIn(file).named]);
    const byCalls = named.filter(([, sites]) => sites.some(({ node }) => isCall(node)));
    // In a template, `open = true` writes a member of the component, unless its script has variables to offer.
    const hasVariables = isBraced || /<script\b[^>]*\ssetup\b/.test(this.text);
    const bare = hasVariables ? [] : findAll(expressions, ts.isIdentifier).filter(isAssignmentTarget);
    return {
      written: new Set([...named.map(([name]) => name), ...bare.map(({ text }) => text)]),
      forced: new Set([...byCalls.map(([name]) => name), ...files.flatMap(forcedIn)]),
      handled: new Set(files.flatMap(handledIn)),
      assignsByKey: files.some((file) => writeSitesIn(file).computed.some(({ node }) => !isCall(node))),
      isDelicate: IDENTITY_TESTS.some((name) => this.words.has(name)) || files.some(isDelicate),
    };
  }
}

function parse(text: string, fileName = "template.ts"): ts.SourceFile {
  return ts.createSourceFile(fileName, text, ts.ScriptTarget.Latest, true);
}

/** A name that is no identifier, such as `"x-id"`, is looked up by its first word. */
export function wordsIn(text: string): readonly string[] {
  return text.match(/[\p{ID_Continue}$]+/gu) ?? [];
}

function isDelicate(file: ts.SourceFile): boolean {
  const { typePredicates, redeclarables } = indexOf(file);
  const mayHaveTwins = (node: ts.Node): boolean =>
    ts.isInterfaceDeclaration(node) &&
    (ts.isModuleBlock(node.parent) || (node.heritageClauses?.[0].types.length ?? 0) > 1);
  return writeSitesIn(file).computed.length + typePredicates.length > 0 || redeclarables.some(mayHaveTwins);
}

function forcedIn(file: ts.SourceFile): readonly string[] {
  const isLoose = (receiver: ts.Expression): boolean => unwrap(receiver) !== receiver || ts.isCallExpression(receiver);
  return [
    ...findAll([file], ts.isStringLiteralLike),
    ...findAll([file], ts.isPropertyAccessExpression).flatMap(({ expression, name }) =>
      isLoose(expression) ? name : [],
    ),
  ].map(({ text }) => text);
}

function handledIn(file: ts.SourceFile): readonly string[] {
  const names = new Set<string>();
  const imported: (readonly [local: string, original: string])[] = [];
  walk(file, (node) => {
    const name = nameText(node);
    if (name === undefined) return;
    const { parent } = node;
    if (ts.isImportSpecifier(parent)) imported.push([parent.name.text, (parent.propertyName ?? parent.name).text]);
    else if (ts.isImportClause(parent)) imported.push([name, "default"]);
    else if (!isPlainUse(node)) names.add(name);
  });
  return [...names, ...imported.filter(([local]) => names.has(local)).map(([, original]) => original)];
}

function isPlainUse(name: ts.Node): boolean {
  // The title of a test.
  if (ts.isStringLiteralLike(name)) return isCall(name.parent) && name.parent.arguments?.[0] === name;
  const reference = ts.isPropertyAccessExpression(name.parent) && name.parent.name === name ? name.parent : name;
  const { parent } = reference;
  if (!isCall(parent) || parent.expression !== reference) return ts.isTypeReferenceNode(parent);
  // The parameter's type guides a generic call in the argument, and with it that call's callback.
  return !parent.arguments?.some((argument) => isCall(argument) && contains(argument, isFunctionLiteral));
}
