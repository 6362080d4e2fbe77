import ts from "#typescript";
import { Service } from "../../../program/analysis.js";
import { ModuleGraph } from "../../../program/modules/module-graph.js";
import { isLibraryFile, ownFilesOf } from "../../../program/modules/own-files.js";
import { NameTable, type Groups } from "../../../program/syntax/name-table.js";
import { walk } from "../../../program/syntax/nodes.js";
import { addToGroup, remember, weakly } from "../../../support/memo.js";
import { Outsiders } from "../boundary/outsiders.js";
import { isPlainlyNumeric } from "../properties/write-sites.js";
import { collectionsSpelledBy } from "./collection-types.js";

const { SyntaxKind } = ts;

export type Mention = ts.MemberName | ts.StringLiteralLike;

type ComputedRead = ts.ElementAccessExpression | ts.IndexedAccessTypeNode | ts.ComputedPropertyName;

/** The parts of a file's syntax that only the rule for collections needs. */
export interface FileMentions {
  /** Names and string literals, by their text. */
  readonly names: Groups<Mention>;
  /** `a[key]`, `A[Key]` and `{ [key]: value } = a`, where the key is neither a literal nor plainly a number. */
  readonly computedReads: readonly ComputedRead[];
  readonly spreads: readonly (ts.SpreadAssignment | ts.JsxSpreadAttribute)[];
  /** Index signatures, mapped types, `Record`s, and generic types that are given a collection. */
  readonly dictionaries: readonly ts.Node[];
}

export const mentionsIn = weakly((file: ts.SourceFile): FileMentions => {
  const names = new Map<string, Mention[]>();
  const computedReads: ComputedRead[] = [];
  const spreads: (ts.SpreadAssignment | ts.JsxSpreadAttribute)[] = [];
  const dictionaries: ts.Node[] = [];
  walk(file, (node) => {
    if (ts.isMemberName(node) || ts.isStringLiteralLike(node)) addToGroup(names, node.text, node);
    else if (ts.isSpreadAssignment(node) || ts.isJsxSpreadAttribute(node)) spreads.push(node);
    else if (ts.isElementAccessExpression(node)) {
      const key = node.argumentExpression;
      if (!ts.isLiteralExpression(key) && !isPlainlyNumeric(key)) computedReads.push(node);
    } else if (ts.isIndexedAccessTypeNode(node)) {
      if (!ts.isLiteralTypeNode(node.indexType) && node.indexType.kind !== SyntaxKind.NumberKeyword)
        computedReads.push(node);
    } else if (ts.isComputedPropertyName(node)) {
      if (ts.isBindingElement(node.parent)) computedReads.push(node);
    } else if (mayHoldCollections(valueTypeOfDictionary(node)) || isGivenCollection(node)) dictionaries.push(node);
  });
  return { names, computedReads, spreads, dictionaries };
});

export function valueTypeOfDictionary(node: ts.Node): ts.TypeNode | undefined {
  if (ts.isIndexSignatureDeclaration(node) || ts.isMappedTypeNode(node)) return node.type;
  const isRecord = ts.isTypeReferenceNode(node) && ts.isIdentifier(node.typeName) && node.typeName.text === "Record";
  return isRecord ? node.typeArguments?.[1] : undefined;
}

function isGivenCollection(node: ts.Node): boolean {
  return ts.isTypeReferenceNode(node) && !!node.typeArguments?.some((each) => collectionsSpelledBy(each).length > 0);
}

function mayHoldCollections(type: ts.TypeNode | undefined): boolean {
  return !!type && (ts.isArrayTypeNode(type) || ts.isUnionTypeNode(type) || ts.isTypeReferenceNode(type));
}

interface LibraryMentions {
  readonly properties: Groups<ts.PropertySignature | ts.PropertyDeclaration>;
  readonly dictionaries: readonly ts.Node[];
}

const libraryMentionsIn = weakly((file: ts.SourceFile): LibraryMentions => {
  const properties = new Map<string, (ts.PropertySignature | ts.PropertyDeclaration)[]>();
  const dictionaries: ts.Node[] = [];
  walk(file, (node) => {
    const isProperty = ts.isPropertySignature(node) || ts.isPropertyDeclaration(node);
    if (isProperty && "text" in node.name && mayHoldCollections(node.type))
      addToGroup(properties, node.name.text, node);
    else if (mayHoldCollections(valueTypeOfDictionary(node))) dictionaries.push(node);
  });
  return { properties, dictionaries };
});

/** Where a name occurs in the program. */
export class Mentions extends Service {
  readonly #names = new NameTable(ownFilesOf(this.analysis.program).map((file) => mentionsIn(file).names));
  #libraryProperties: NameTable<ts.PropertySignature | ts.PropertyDeclaration> | undefined;

  everywhere(name: string): readonly Mention[] {
    return this.#names.get(name);
  }

  /** A test of whether a node's file may meet this one. It is for one search, since code outside may change. */
  meeting(file: ts.SourceFile): (node: ts.Node) => boolean {
    const [graph, outsiders] = [this.analysis.get(ModuleGraph), this.analysis.get(Outsiders)];
    const known = new Map<ts.SourceFile, boolean>();
    const meets = (other: ts.SourceFile): boolean => graph.mayMeet(other, file) || outsiders.mayJoin(file, other);
    return (node) => remember(known, node.getSourceFile(), meets);
  }

  libraryProperties(name: string): readonly (ts.PropertySignature | ts.PropertyDeclaration)[] {
    this.#libraryProperties ??= new NameTable(this.#libraries().map(({ properties }) => properties));
    return this.#libraryProperties.get(name);
  }

  dictionaries(): readonly ts.Node[] {
    return [...ownFilesOf(this.analysis.program).map(mentionsIn), ...this.#libraries()].flatMap(
      (each) => each.dictionaries,
    );
  }

  #libraries(): readonly LibraryMentions[] {
    const { program } = this.analysis;
    return program
      .getSourceFiles()
      .filter((file) => isLibraryFile(program, file))
      .map(libraryMentionsIn);
  }
}
