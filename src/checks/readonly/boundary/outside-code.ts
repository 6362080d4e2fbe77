import ts from "#typescript";
import { COMPONENT_FILES } from "../../../knowledge/components.js";
import { IDENTITY_TESTS } from "../../../knowledge/readonly.js";
import { nameText } from "../../../program/syntax/names.js";
import { contains, findAll, isCall, isFunctionLiteral, unwrap, walk } from "../../../program/syntax/nodes.js";
import { writeSitesIn } from "../properties/write-sites.js";
import { codeIn, inlineMarkupOf } from "./templates.js";

/** What some code does with names, as far as its syntax tells. */
export interface NameUses {
  readonly written: ReadonlySet<string>;
  /** Reached by a string, behind a cast or by reflection, which gets past `private`. */
  readonly forced: ReadonlySet<string>;
  /** Used in any way but to import or to call it, so that its type may matter. */
  readonly handled: ReadonlySet<string>;
  /** Whether it writes by a computed key, has a type guard or tests types for identity: any type near it may matter. */
  readonly isDelicate: boolean;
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
    return (this.#uses ??= usesIn(
      this.#parse(),
      IDENTITY_TESTS.some((name) => this.words.has(name)),
    ));
  }

  #parse(): readonly ts.SourceFile[] {
    const parse = (text: string, name = "template.ts"): ts.SourceFile =>
      ts.createSourceFile(name, text, ts.ScriptTarget.Latest, true);
    if (this.isTemplate) return codeIn(this.text).map((code) => parse(code));
    const script = parse(this.text, this.fileName);
    return [script, ...codeIn(inlineMarkupOf(script)).map((code) => parse(code))];
  }
}

/** A name that is no identifier, such as `"x-id"`, is looked up by its first word. */
export function wordsIn(text: string): readonly string[] {
  return text.match(/[\p{ID_Continue}$]+/gu) ?? [];
}

function usesIn(files: readonly ts.SourceFile[], testsIdentity: boolean): NameUses {
  const named = files.flatMap((file) => [...writeSitesIn(file).named]);
  const byCalls = named.filter(([, sites]) => sites.some(({ node }) => isCall(node)));
  return {
    written: new Set(named.map(([name]) => name)),
    forced: new Set([...byCalls.map(([name]) => name), ...files.flatMap(forcedIn)]),
    handled: new Set(files.flatMap(handledIn)),
    isDelicate:
      testsIdentity ||
      files.some((file) => writeSitesIn(file).computed.length > 0 || contains(file, ts.isTypePredicateNode)),
  };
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
